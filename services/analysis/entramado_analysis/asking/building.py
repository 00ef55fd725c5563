"""Takes a building through the stages of its design, asking the other services between them."""

from entramado.errors import InvalidInput
from entramado.governing import keep_governing_steps
from entramado.i18n import tr
from entramado.schemas.analysis import LoadedBuilding
from entramado.schemas.building import Building
from entramado.schemas.building_loads import BuildingLoads
from entramado.schemas.clt_slabs import SlabResults
from entramado.schemas.design import BuildingDesign
from entramado.schemas.details import Details
from entramado.schemas.schedule import ScheduleResults
from entramado.service.call import Call
from entramado_analysis.asking.nail_orders import NailOrder, fetch_nails
from entramado_analysis.building import tracing
from entramado_analysis.building.build_ups import (
    BuildUps,
    deck_framing,
    order_materials,
    used_deck_types,
    used_wall_types,
)
from entramado_analysis.building.designer import Designer
from entramado_analysis.building.pieces import Piece
from entramado_analysis.building.reading import read_plan
from entramado_analysis.building.structure import erect
from entramado_analysis.clt import codes as clt_codes
from entramado_analysis.diaphragms.lone import FRAMING_DEPTH
from entramado_analysis.panels import codes
from entramado_analysis.routes.clt import resolve_clt, want_clt

_SCHEDULE = "/internal/checks/schedule"


async def design_building(request: LoadedBuilding, call: Call) -> BuildingDesign:
    building, loads = request.building, request.loads
    build_ups = await _build_ups(building, loads, call)
    designer = await call.work(
        lambda: Designer(erect(read_plan(building), loads, build_ups), call.trace)
    )

    async def check(pieces: list[Piece]) -> list[Piece]:
        schedule = await call.work(designer.schedule, pieces)
        designer.take(
            pieces,
            await call.ask(_SCHEDULE, schedule, ScheduleResults),
        )
        return pieces

    await check(await call.work(designer.framing))
    designer.fit_hold_downs()
    # A thicker post shortens the lever arm and stiffens its wall, so the shear is shared anew.
    while designer.posts_grew(await check(await call.work(designer.end_posts))):
        pass
    await check(await call.work(designer.the_rest))
    if call.trace:
        traced = tracing.pieces_to_trace(designer.all_pieces(), request.governing_only)
        results = await call.ask(_SCHEDULE, designer.schedule(traced), ScheduleResults, trace=True)
        for result in (*results.members, *results.beams):
            traced[int(result.id)].result.steps = result.steps
    if (slabs := designer.slabs()).slabs:
        designer.take_slabs(
            await call.ask("/internal/checks/slabs", slabs, SlabResults, call.trace)
        )
    design, demands = await call.work(designer.assemble)
    if request.governing_only:
        demands.governing_only = True
        walls = [wall for storey in design.storeys for wall in storey.walls]
        keep_governing_steps(walls, lambda wall: wall.method)
    details = await call.ask("/internal/checks/details", demands, Details, call.trace)
    await call.work(designer.finish, design, details)
    return design


def _panel_code(building: Building, loads: BuildingLoads) -> codes.PanelCode:
    basis, level = building.design, loads.combinations.design[0].level
    if not basis.walls:
        return codes.companion(basis.code, level)
    code = codes.panel_code(basis.walls, "design", "walls")
    if code.level != level:
        fitting = [other.id for other in codes.CODES.values() if other.level == level]
        reason = tr(
            "It does not take the combinations of {code}. These do: {fitting}.",
            code=basis.code,
            fitting=fitting,
        )
        raise InvalidInput(reason, "design", "walls")
    return code


async def _build_ups(building: Building, loads: BuildingLoads, call: Call) -> BuildUps:
    code, stock = _panel_code(building, loads), order_materials(building)
    slabs = {name: deck.clt for name, deck in used_deck_types(building).items() if deck.clt}
    for name, slab in slabs.items():
        want_clt(stock, slab, "deck_types", name, "clt")
    await stock.fetch(call)
    clt_code = clt_codes.companion(building.design.code, code.level)
    clt = {
        name: await resolve_clt(call, stock, slab, clt_code, "deck_types", name, "clt")
        for name, slab in slabs.items()
    }
    orders = {
        ("wall_types", name): NailOrder(
            wall.sheathing, wall.studs.material, FRAMING_DEPTH, ("wall_types", name, "sheathing")
        )
        for name, wall in used_wall_types(building).items()
        if wall.sheathing and wall.method != "none"
    } | {
        ("deck_types", name): NailOrder(
            deck.sheathing,
            deck_framing(name, deck)[0].material,
            FRAMING_DEPTH,
            ("deck_types", name, "sheathing"),
        )
        for name, deck in used_deck_types(building).items()
        if deck.sheathing
    }
    nails = await fetch_nails(
        call, code, building.design.wall_options, list(orders.values()), ("design", "wall_options")
    )
    return BuildUps(building, code, stock, dict(zip(orders, nails, strict=True)), clt)
