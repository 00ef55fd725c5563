"""Answers for one storey whose walls are given as springs."""

from dataclasses import replace

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.results import Answer, Check
from entramado.schemas.building import Distribution
from entramado.schemas.lateral import LateralAnswer, LateralRequest, SpringForce
from entramado.sheet import Sheet
from entramado.units.kinds import FORCE, LENGTH, SIZE
from entramado.units.symbols import FOOT
from entramado_analysis.lateral import flexible
from entramado_analysis.lateral.floors import AXES, Blocks, Floor, polygon_blocks, subdivided
from entramado_analysis.lateral.sharing import Structure, Torsion
from entramado_analysis.plan import PLAN_UNITS, edges_of, sound_polygon

OPEN_FRONT = 6 * FOOT  # A longer cantilever needs the rigid model (SDPWS 2015 4.2.5.2).


def choose_models(floors: list[Floor], asked: Distribution, answer: Answer) -> tuple[bool, bool]:
    """Whether the flexible and the rigid model are used. One that cannot serve gives way."""
    if asked == "rigid":
        return False, True
    if not all(map(flexible.serves, floors)):
        answer.warn(
            "rigid_model_only", tr("Walls are skew to both axes, so only the rigid model is used.")
        )
        return False, True
    if any(floor.square_only for floor in floors):
        answer.warn(
            "skew_walls",
            tr(
                "The flexible model counts only the walls along the axes. Skew walls take their "
                "force from the rigid model."
            ),
        )
        return True, True
    for floor in floors if asked == "flexible" else []:
        for axis in (0, 1):
            at = flexible.Lines.of(floor, axis).at
            if (
                len(at) < 2
                or max(at[0] - floor.low[1 - axis], floor.high[1 - axis] - at[-1]) > OPEN_FRONT
            ):
                reason = tr(
                    "A deck is open at the front or cantilevers, so the rigid model is used "
                    "beside the flexible one."
                )
                answer.warn("rigid_model_added", reason)
                return True, True
    return True, asked == "envelope"


def share_storey(request: LateralRequest, trace: bool) -> LateralAnswer:
    unit, axis = PLAN_UNITS[request.plan_unit], AXES.index(request.direction)
    deck = sound_polygon(
        np.array(request.outline) * unit, [np.array(hole) * unit for hole in request.holes]
    )
    centre = (
        np.array(request.mass_centre) * unit
        if request.mass_centre
        else np.array(deck.centroid.coords[0])
    )
    low, high = np.reshape(deck.bounds, (2, 2))
    if (centre < low).any() or (centre > high).any():
        raise InvalidInput(tr("The mass centre lies outside the plan."), "mass_centre")
    loads = _loads(request, edges_of(deck), axis, centre[1 - axis], unit)
    none = Blocks.points(np.zeros(0), np.zeros((0, 1)))
    at = np.reshape([wall.at for wall in request.walls], (-1, 2)) * unit
    for index in np.flatnonzero(
        (np.abs(at - (low + high) / 2) > (high - low) / 2 + flexible.LINE_WIDTH).any(axis=1)
    ):
        raise InvalidInput(tr("The wall lies outside the plan."), "walls", int(index), "at")
    angle = np.array([wall.angle for wall in request.walls])
    length = np.array([wall.length or 1.0 for wall in request.walls])
    floor = Floor(at, angle, length, low, high, (loads, none) if axis == 0 else (none, loads))
    accidental = request.accidental_eccentricity * floor.size[::-1, None]
    torsion = Torsion(
        {axis: 0},
        accidental,
        request.eccentricity_factor - 1,
        False,
        not request.torsion_relief,
        request.amplify_irregular,
    )

    answer = LateralAnswer(mass_centre=list(centre / unit))
    structure = Structure([floor], torsion, True, True)
    if answer.conclude([structure.decks[0].check_stability()]).verdict != "pass":
        return answer
    structure.flexible, structure.rigid = choose_models([floor], request.distribution, answer)
    k = np.array([wall.stiffness for wall in request.walls])
    shares = structure.share([k])
    V = shares.shears[0][:, :, 0]
    plain = (
        replace(structure, torsion=Torsion({}, accidental), flexible=False, rigid=True)
        .share([k])
        .shears[0][0, :, 0]
    )
    answer.walls = [
        SpringForce(
            id=wall.id,
            shear=np.abs(V[:, i]).max(),
            deflection=np.abs(V[:, i]).max() / k[i],
            flexible=V[0, i] if structure.flexible else None,
            rigid=np.abs(V[shares.rigid, i]).max() if structure.rigid else None,
            rigid_inherent=plain[i] if structure.rigid else None,
        )
        for i, wall in enumerate(request.walls)
    ]
    answer.rigidity_centre = list(
        structure.decks[0].centre_of_rigidity(k[:, None])[:, 0].round(6) / unit
    )
    displacement = (
        structure.flexible_drifts(shares, 0, axis, 0).max() if structure.flexible else 0.0
    )
    if shares.irregularity is not None:
        displacement = max(
            displacement, np.abs(structure.decks[0].edge_movements(shares.moved[0], axis)).max()
        )
        answer.values["irregularity_ratio"] = float(shares.irregularity[0, axis])
    es = float(structure.static_eccentricity(0, axis, k[:, None])[0])
    answer.values |= {
        "static_eccentricity": LENGTH(es),
        "displacement": SIZE(displacement),
        "equilibrium_residual": round(structure.residual(shares, 0), 9),
    }
    sheet = _working(
        request, float(loads.total[0]), es, float(floor.size[1 - axis]), float(displacement), answer
    )
    answer.steps = sheet.steps() if trace else None
    return answer


def _loads(request: LateralRequest, edges: Array, axis: int, centre: float, unit: float) -> Blocks:
    """The shear follows the deck's area, tilted so that its resultant is at the mass centre."""
    strips = polygon_blocks(edges, axis, 1.0)
    stations = subdivided(np.append(strips.start, strips.end[-1]), 16)
    area, middle = np.repeat(strips.force[:, 0], 16), (stations[:-1] + stations[1:]) / 2
    area /= area.sum()
    arm = middle - area @ middle
    share = area * (1 + arm * (centre - area @ middle) / (area @ arm**2))
    loads = Blocks(stations[:-1], stations[1:], request.shear * share[:, None])
    for strip in request.line_loads:
        start, end = sorted((strip.start * unit, strip.end * unit))
        loads += Blocks(
            np.array([start]), np.array([end]), np.array([[strip.line_load * (end - start)]])
        )
    for point in request.point_loads:
        loads += Blocks.points(np.array([point.at * unit]), np.array([[point.force]]))
    return loads


def _working(
    request: LateralRequest, V: float, es: float, b: float, displacement: float, answer: Answer
) -> Sheet:
    sheet, clause = Sheet(), "SDPWS 2015 4.2.5"
    sheet.read("V", tr("Storey shear"), V, clause, FORCE)
    sheet.read("es", tr("Static eccentricity"), abs(es), clause, LENGTH)
    sheet.given("b", b, LENGTH)
    f, a = (
        sheet.given("f", request.eccentricity_factor),
        sheet.given("a", request.accidental_eccentricity),
    )
    sheet.let(
        "e1",
        tr("Larger design eccentricity"),
        "f · es + a · b",
        f * abs(es) + a * b,
        clause,
        LENGTH,
    )
    sheet.let(
        "e2", tr("Smaller design eccentricity"), "es − a · b", abs(es) - a * b, clause, LENGTH
    )
    if request.height:
        answer.values["drift"] = request.drift_multiplier * displacement / request.height
    if request.drift_limit:
        if not request.height:
            raise InvalidInput(tr("A drift limit needs the storey's height. Add it."), "height")
        moved, most = request.drift_multiplier * displacement, request.drift_limit * request.height
        answer.conclude([Check.compare("drift", tr("Storey drift"), clause, SIZE, moved, most)])
    else:
        answer.skip("drift", tr("No `drift_limit` was given."))
    answer.skip("walls", tr("The forces are shared here, and the walls are not checked."))
    return sheet
