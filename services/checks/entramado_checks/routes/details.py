"""The routes for joints."""

from entramado.errors import inside
from entramado.results import Answer
from entramado.schemas.connections import (
    ConnectionAnswers,
    ConnectionCheck,
    Connections,
    ConnectorCheck,
)
from entramado.service.routes import QUICK, Current, example, router
from entramado.stock import Stock
from entramado_checks.connections import check as joints
from entramado_checks.connections.ec5 import connector
from entramado_checks.connections.joint import want_materials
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


ROUTERS = [public, internal]
