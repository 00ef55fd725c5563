"""Roof trusses."""

from entramado.schemas.details import Details
from entramado.schemas.schedule import Schedule, ScheduleResults
from entramado.schemas.trusses import RoofTruss, RoofTrussResult, TrussDesign
from entramado.service.call import Call
from entramado.service.routes import Current, example, router
from entramado.stock import Stock
from entramado_analysis.drawing import Pen
from entramado_analysis.routes.scheduling import check_schedule, repointed
from entramado_analysis.trusses.drawings import draw_truss
from entramado_analysis.trusses.roof import LoneTruss

routes = router("/v1/analysis", "analysis")

_ROOF = {
    "pattern": "fink",
    "span": "7.92 m",
    "slope": "4:12",
    "spacing": "1.2 m",
    "cases": [
        {"id": "D", "gravity": "45 kgf/m2"},
        {"id": "Lr", "projected": "40 kgf/m2"},
        {"id": "W", "normal_left": "-34 kgf/m2", "normal_right": "-38 kgf/m2"},
    ],
    "combinations": [
        {"id": "D+Lr", "factors": {"D": 1, "Lr": 1}, "duration": "construction"},
        {"id": "0.6D+W", "factors": {"D": 0.6, "W": 1}, "duration": "wind_seismic"},
    ],
    "design": {
        "code": "nds-2018-asd",
        "material": "ni-pino",
        "top_bracing": "0.7 m",
        "bottom_bracing": "2.64 m",
    },
}


@routes.post("/trusses", openapi_extra=example(_ROOF))
async def analyse_roof_truss(body: RoofTruss, call: Current) -> RoofTrussResult:
    """Lay out a Fink, Howe, Pratt or king post truss, load it, size its bars and join them."""
    lone = await call.work(LoneTruss, body)
    if body.design:
        schedule, results = await _size(call, lone, body.design)
        with repointed({"/joints": "/design/joints"}):
            demands = lone.joint_demands(schedule, results)
            details = await call.ask("/internal/checks/details", demands, Details, call.trace)
        lone.conclude(results, details)
    if body.drawings:
        lone.answer.drawings = await call.work(draw_truss, Pen(call.presentation), lone)
    return lone.answer


async def _size(
    call: Call, lone: LoneTruss, design: TrussDesign
) -> tuple[Schedule, ScheduleResults]:
    """Size the bars freely and then, if their widths differ, again at the widest."""
    schedule = lone.schedule(design, design.sections)
    results = await check_schedule(call, schedule, "design")
    widths = {own.section.b * own.section.plies for own in results.members}
    if design.section != "auto" or len(widths) == 1:
        return schedule, results
    stock = Stock()
    stock.want_timber(design.material, "design", "material")
    if isinstance(design.sections, str):
        stock.want("sections", design.sections, "design", "sections")
    await stock.fetch(call)
    if not (design.sections or stock.timber(design.material).sections):
        return schedule, results
    listed = stock.catalogue(stock.timber(design.material), design.sections).sections
    alike = [own for own in listed if abs(own.b * own.plies - max(widths)) < 0.5]
    if not alike:
        return schedule, results
    again = await check_schedule(call, lone.schedule(design, alike), "design")
    if any(own.verdict not in ("pass", None) for own in again.members):
        return schedule, results
    again.notes.absorb(results.notes)
    return schedule, again
