"""CLT diaphragms, and the CLT build-up of a building's deck."""

from entramado.errors import Fault, inside
from entramado.i18n import tr, verbatim
from entramado.schemas.cases import Combination, LoadCase
from entramado.schemas.clt_diaphragms import (
    CltDeck,
    CltDiaphragm,
    CltDiaphragmResult,
    PanelJoint,
    Shell,
)
from entramado.schemas.connections import ConnectionAnswers, Connections, PlacedConnection
from entramado.schemas.layups import Layup
from entramado.schemas.members import Bracing, Buckling
from entramado.schemas.schedule import ForceSet, Schedule, ScheduledMember
from entramado.service.call import Call
from entramado.service.routes import Current, example, router
from entramado.stock import Stock
from entramado_analysis.clt.codes import CltCode, clt_code
from entramado_analysis.clt.deck import CltBuildUp
from entramado_analysis.clt.diaphragm import LoneDiaphragm
from entramado_analysis.clt.joint import Station, want_joint
from entramado_analysis.drawing import Pen
from entramado_analysis.routes.scheduling import check_schedule, repointed

routes = router("/v1/analysis", "analysis")

_FLOOR = {
    "code": "nch1198-2024",
    "span": "6 m",
    "panel_width": "1.2 m",
    "depth": "3 m",
    "panel": "cl-clt-c24-3x60",
    "joint": {
        "spacing": "auto",
        "fastener": {
            "type": "wood_screw",
            "diameter": "6 mm",
            "root_diameter": "4 mm",
            "length": "100 mm",
            "bending_yield": "900 MPa",
        },
        "spline": {"thickness": "25 mm", "material": {"type": "plywood"}},
    },
    "chords": {"material": "cl-radiata-c24", "section": {"b": "90 mm", "d": "138 mm"}},
    "line_load": "8 kN/m",
    "supports": {"drift": "4 mm"},
}


@routes.post("/clt-diaphragms", openapi_extra=example(_FLOOR))
async def analyse_clt_diaphragm(body: CltDiaphragm, call: Current) -> CltDiaphragmResult:
    """Check a CLT diaphragm, and find its deflection or its pushover by one of three models."""
    code = clt_code(body.code, "code").lasting(body.options.duration_factor) if body.code else None
    stock = Stock()
    want_joint(stock, body.joint, "joint")
    if not isinstance(body.panel, Shell):
        stock.want_layup(body.panel, "panel")
    if body.chords and body.chords.material:
        stock.want_timber(body.chords.material, "chords", "material")
    await stock.fetch(call)
    layup = None if isinstance(body.panel, Shell) else stock.layup(body.panel)
    station = await _rate_station(call, stock, body.joint, layup, code, "panel")
    diaphragm = LoneDiaphragm(body, stock, station, code, Pen(call.presentation))
    answer = await call.work(diaphragm.run, call.progress, call.trace)
    if code:
        await _check_chords(call, diaphragm, code)
    return answer


def want_clt(stock: Stock, deck: CltDeck, *place: str | int) -> None:
    stock.want_layup(deck.layup, *place, "layup")
    want_joint(stock, deck.joint, *place, "joint")


async def resolve_clt(
    call: Call, stock: Stock, deck: CltDeck, code: CltCode, *place: str | int
) -> CltBuildUp:
    """Rate a deck type's joint, once `want_clt`'s materials are fetched."""
    layup = stock.layup(deck.layup)
    station = await _rate_station(call, stock, deck.joint, layup, code, "layup", *place)
    return CltBuildUp(code, layup, station, deck.panel_width)


async def _rate_station(
    call: Call,
    stock: Stock,
    joint: PanelJoint,
    layup: Layup | None,
    code: CltCode | None,
    layup_field: str,
    *place: str | int,
) -> Station:
    with inside(*place, "joint"):
        station = Station.of(joint, layup, stock)
        connections = station.connections(code) if code else []
    if connections:
        root = Fault(place, verbatim("")).pointer
        spline, panel = ("main", "side") if joint.type == "internal_spline" else ("side", "main")
        moves = {f"/{panel}": f"{root}/{layup_field}", f"/{spline}": f"{root}/joint/spline"}
        with repointed(moves | {"/": f"{root}/joint/"}):
            asked = Connections(items=[PlacedConnection(connection=own) for own in connections])
            found = await call.ask("/internal/checks/connections", asked, ConnectionAnswers)
        station.take(*found.items)
    return station


async def _check_chords(call: Call, diaphragm: LoneDiaphragm, code: CltCode) -> None:
    """In tension and in compression, held all along by the panels."""
    chords, answer, force = diaphragm.body.chords, diaphragm.answer, diaphragm.design_chord_force
    if not (chords and chords.material and chords.section):
        return
    action, held = diaphragm.body.action, Buckling(length=0.0)
    schedule = Schedule(
        code=code.timber_code,
        options={"service_class": 2} if code.basis == "characteristic" else {},
        cases=[LoadCase(id=action, kind=action)],
        combinations=[
            Combination(id=action, factors={action: 1}, duration=code.duration, level=code.level)
        ],
        members=[
            ScheduledMember(
                id="chord",
                place=["chords"],
                material=chords.material,
                section=chords.section,
                length=diaphragm.span,
                bracing=Bracing(strong=held, weak=held, lateral=0.0),
                forces=[ForceSet(axial=[force]), ForceSet(axial=[-force])],
            )
        ],
    )
    results = await check_schedule(call, schedule, "chords")
    (chord,) = results.members
    answer.absorb(results.notes)
    answer.conclude(
        check.model_copy(
            update={"id": f"chord_{check.id}", "title": tr("Chord: {title}", title=check.title)}
        )
        for check in chord.checks
    )
    if answer.steps is not None:
        answer.steps += chord.steps or []
