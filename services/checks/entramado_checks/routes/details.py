"""The routes for joints, CLT slabs and foundations."""

from entramado.errors import inside
from entramado.results import Answer
from entramado.schemas.clt_slabs import CltSlabCheck, SlabResults, SlabSchedule
from entramado.schemas.connections import (
    ConnectionAnswers,
    ConnectionCheck,
    Connections,
    ConnectorCheck,
)
from entramado.schemas.details import Details, DetailsRequest
from entramado.schemas.foundations import AnchorCheck, FootingCheck
from entramado.service.routes import QUICK, Current, example, router
from entramado.stock import Stock
from entramado_checks.clt import schedule, slab
from entramado_checks.connections import check as joints
from entramado_checks.connections.ec5 import connector
from entramado_checks.connections.reading import want_materials
from entramado_checks.details import design_details
from entramado_checks.details.joints import want_materials as want_for_joints
from entramado_checks.foundations import anchors, footing
from entramado_checks.routes import detail_examples as examples

public = router("/v1/checks", "checks")
internal = router("/internal/checks")


@public.post("/connections", openapi_extra=example(examples.CONNECTION))
async def check_connection(body: ConnectionCheck, call: Current) -> Answer:
    """A joint of nails, screws, bolts or dowels: every yield mode, the group and the wood."""
    stock = Stock()
    want_materials(stock, body)
    await stock.fetch(call)
    return await call.work(joints.check_connection, body, stock, call.trace)


@public.post("/connectors", openapi_extra=example(examples.CONNECTOR, **QUICK))
async def check_connector(body: ConnectorCheck, call: Current) -> Answer:
    """A hold-down or bracket with a declared characteristic resistance, under Eurocode 5."""
    return await call.work(connector.check_connector, body, call.trace)


@public.post("/clt-slabs", openapi_extra=example(examples.CLT_SLAB))
async def check_clt_slab(body: CltSlabCheck, call: Current) -> Answer:
    """A one-way slab: bending, rolling shear, bearing, deflection with creep, and vibration."""
    stock = Stock()
    stock.want_layup(body.layup, "layup")
    await stock.fetch(call)
    return await call.work(slab.check_slab, body, stock.layup(body.layup), call.trace)


@public.post("/footings", openapi_extra=example(examples.FOOTING, **QUICK))
async def check_footing(body: FootingCheck, call: Current) -> Answer:
    """A strip or a pad: the soil under service loads, and the concrete under factored ones."""
    return await call.work(footing.check_footing, body, call.trace)


@public.post("/anchors", openapi_extra=example(examples.ANCHOR, **QUICK))
async def check_anchors(body: AnchorCheck, call: Current) -> Answer:
    """A cast-in anchor, or a row of them, in tension and shear."""
    return await call.work(anchors.check_anchors, body, call.trace)


@internal.post("/connections")
async def check_connections(body: Connections, call: Current) -> ConnectionAnswers:
    stock = Stock()
    for item in body.items:
        want_materials(stock, item.connection, *item.place)
    await stock.fetch(call)

    def check_each() -> ConnectionAnswers:
        answers = []
        for item in body.items:
            with inside(*item.place):
                answers.append(joints.check_connection(item.connection, stock, call.trace))
        return ConnectionAnswers(items=answers)

    return await call.work(check_each)


@internal.post("/slabs")
async def check_scheduled_slabs(body: SlabSchedule, call: Current) -> SlabResults:
    stock = Stock()
    for strip in body.slabs:
        stock.want_layup(strip.layup, *strip.place, "layup")
    await stock.fetch(call)
    return await call.work(schedule.check_slabs, body, stock, call.trace)


@internal.post("/details")
async def design_building_details(body: DetailsRequest, call: Current) -> Details:
    stock = Stock()
    want_for_joints(stock, body)
    await stock.fetch(call)
    return await call.work(design_details, body, stock, call.trace)


ROUTERS = [public, internal]
