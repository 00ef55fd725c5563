"""Routes for one wall, one diaphragm and one storey."""

from entramado.errors import choose
from entramado.i18n import tr
from entramado.schemas.codes import CodeList
from entramado.schemas.diaphragms import DiaphragmAnswer, DiaphragmRequest
from entramado.schemas.lateral import LateralAnswer, LateralRequest
from entramado.schemas.members import Bracing, Buckling
from entramado.schemas.schedule import ScheduledMember
from entramado.schemas.walls import WallAnswer, WallRequest
from entramado.service.routes import Current, example, router
from entramado.stock import Stock
from entramado_analysis.asking import edge_members
from entramado_analysis.asking.nail_orders import NailOrder, fetch_nails
from entramado_analysis.diaphragms import lone as diaphragm
from entramado_analysis.lateral.storey import share_storey
from entramado_analysis.panels import codes
from entramado_analysis.walls.anchorage import want_hold_down
from entramado_analysis.walls.lone import AxialPair, choose_wall
from entramado_analysis.walls.lone_answer import answer_for

public = router("/v1/analysis", "analysis")
internal = router("/internal/analysis")
ROUTERS = [public, internal]

_HELD = Buckling(length=0)
_PLYWOOD = {"panel": "plywood", "grade": "sheathing", "thickness": "15/32 in", "nail": "8d"}
_WALL = {
    "code": "sdpws-2015-asd",
    "method": "perforated",
    "length": "6 m",
    "height": "2.6 m",
    "openings": [{"offset": "2.4 m", "width": "1.2 m", "sill": "0.9 m", "height": "1.2 m"}],
    "sheathing": {**_PLYWOOD, "faces": 1, "edge_spacing": "auto"},
    "studs": {"material": "ni-pino", "section": {"b": "5 cm", "d": "10 cm"}, "spacing": "40 cm"},
    "end_posts": 2,
    "hold_down": "auto",
    "forces": [{"id": "0.6D+0.7E", "action": "seismic", "shear": "22 kN", "dead_load": "1.5 kN/m"}],
}
_DIAPHRAGM = {
    "code": "sdpws-2015-asd",
    "span": "9 m",
    "depth": "4.5 m",
    "sheathing": {**_PLYWOOD, "boundary_spacing": "auto", "blocked": True},
    "framing": {"material": "ni-pino", "nominal_face": "2 in"},
    "chords": {"material": "ni-pino", "section": {"b": "5 cm", "d": "15 cm"}},
    "forces": [{"id": "0.7E", "action": "seismic", "line_load": "4 kN/m"}],
}
_STOREY = {
    "plan_unit": "m",
    "outline": [[0, 0], [12, 0], [12, 8], [0, 8]],
    "direction": "y",
    "shear": "100 kN",
    "walls": [
        {"id": "A", "at": [0, 4], "angle": "90 deg", "stiffness": "6 kN/mm"},
        {"id": "B", "at": [12, 4], "angle": "90 deg", "stiffness": "3 kN/mm"},
        {"id": "1", "at": [6, 0], "angle": "0 deg", "stiffness": "4 kN/mm"},
        {"id": "2", "at": [6, 8], "angle": "0 deg", "stiffness": "4 kN/mm"},
    ],
}


@public.post("/shear-walls", openapi_extra=example(_WALL))
async def design_shear_wall(body: WallRequest, call: Current) -> WallAnswer:
    """Check or design a light-frame shear wall: nailing, posts, anchorage and deflection."""
    code = choose({id: c for id, c in codes.CODES.items() if id != "cscr-2010"}, body.code, "code")
    stock, studs = Stock(), body.studs
    stock.want_timber(studs.material, "studs", "material")
    want_hold_down(stock, body.hold_down, "hold_down")
    if body.assembly:
        stock.want("assemblies", body.assembly, "assembly")
    await stock.fetch(call)
    orders = (
        [NailOrder(body.sheathing, studs.material, studs.section.d, ("sheathing",))]
        if body.sheathing
        else []
    )
    nail = next(iter(await fetch_nails(call, code, body.options, orders)), None)
    wall = await call.work(choose_wall, body, code, stock, nail)
    answer = await call.work(answer_for, wall, call.trace)
    if forces := wall.post_forces():
        needs = edge_members.lacking(wall.timber, "fc_perp") + ["end_posts"] * (not wall.post)
        if needs or not wall.post:
            answer.lacks_input("end_posts", edge_members.unchecked(forces, needs))
            return answer
        post = ScheduledMember(
            id="end_posts",
            place=["studs"],
            material=studs.material,
            section=wall.post,
            length=body.height,
            bracing=Bracing(strong=Buckling(length=body.height), weak=_HELD, lateral=0),
            forces=[],
            hole=(wall.anchor and wall.anchor.rating.hole) or 0,
            bears_on_plate=True,
        )
        await edge_members.check_member(
            call, answer, code, body.options, post, tr("End posts"), forces
        )
    return answer


@public.post("/diaphragms", openapi_extra=example(_DIAPHRAGM))
async def design_diaphragm(body: DiaphragmRequest, call: Current) -> DiaphragmAnswer:
    """Check or design a light-frame diaphragm: nailing, chords, collectors and deflection."""
    code, stock, chords = codes.panel_code(body.code, "code"), Stock(), body.chords
    stock.want_timber(body.framing.material, "framing", "material")
    if chords:
        stock.want_timber(chords.material, "chords", "material")
    await stock.fetch(call)
    order = NailOrder(
        body.sheathing, body.framing.material, diaphragm.FRAMING_DEPTH, ("sheathing",)
    )
    (nail,) = await fetch_nails(call, code, body.options, [order])
    answer = await call.work(diaphragm.design, body, code, stock, nail, call.trace)
    if body.forces:
        axial = [diaphragm.edge_force(body, force) for force in body.forces]
        forces = [AxialPair(force.id, T, T) for force, T in zip(body.forces, axial, strict=True)]
        needs = edge_members.lacking(stock.timber(chords.material)) if chords else ["chords"]
        if needs or not chords:
            answer.lacks_input("chords", edge_members.unchecked(forces, needs))
            return answer
        chord = ScheduledMember(
            id="chords",
            place=["chords"],
            material=chords.material,
            section=chords.section,
            length=body.span,
            bracing=Bracing(strong=_HELD, weak=_HELD, lateral=0),
            forces=[],
        )
        answer.warn(
            "chords_held",
            tr("The chords are taken as held both ways all along, with no gravity load."),
        )
        await edge_members.check_member(
            call, answer, code, body.options, chord, tr("Chords and collectors"), forces
        )
    return answer


@public.post("/lateral", openapi_extra=example(_STOREY))
async def share_lateral_force(body: LateralRequest, call: Current) -> LateralAnswer:
    """Share a storey's shear among its walls, through a flexible deck, a rigid one, or both."""
    return await call.work(share_storey, body, call.trace)


@internal.get("/codes")
async def list_analysis_codes(call: Current) -> CodeList:
    return CodeList(items=codes.descriptions())
