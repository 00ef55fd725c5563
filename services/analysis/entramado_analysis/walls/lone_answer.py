"""The checks and values of a lone wall."""

from entramado.i18n import tr
from entramado.results import Check, Step
from entramado.schemas.walls import SegmentResult, WallAnswer, WallForce
from entramado.stock import credit
from entramado.units.kinds import FORCE, LENGTH, LINE_LOAD, PLAN_AREA, SIZE, STIFFNESS
from entramado_analysis.panels import slip
from entramado_analysis.panels.terms import note_terms
from entramado_analysis.walls import anchorage, strength
from entramado_analysis.walls.anchorage import SillBolt
from entramado_analysis.walls.layout import Segment
from entramado_analysis.walls.lone import RELIEF_TO_SERVICE, TO_SERVICE, LoneWall


def answer_for(wall: LoneWall, trace: bool) -> WallAnswer:
    """All but the posts, which the checks service judges."""
    nailing, request = wall.nailing, wall.request
    answer = WallAnswer(
        sheathing=nailing.describe(), faces=nailing.faces, edge_spacing=nailing.spacing
    )
    steps = answer.steps = [] if trace else None
    wall.code.qualify(answer)
    credit(answer, wall.timber)
    nailing.qualify(answer, request.height)
    strength.note_layout(answer, wall.layout, nailing)
    if all(limit.verdict == "pass" for limit in wall.layout.limits):
        answer.conclude([strength.check_aspect(wall.layout, nailing)])
    if wall.segments:
        _note_strength(answer, wall)
        answer.conclude(strength.check_post_room(wall.segments, wall.post) if wall.post else ())
    if rows := wall.loaded():
        force, segment, V = max(rows, key=lambda row: wall.shear_ratio(*row))
        check = strength.check_shear(segment, nailing, V, force.action, force.id, steps)
        if check.utilization and len(wall.segments) > 1:
            check.demand, check.capacity = (
                FORCE(abs(force.shear)),
                FORCE(abs(force.shear) / check.utilization),
            )
        answer.conclude([check])
        _note_forces(answer, wall)
        _check_hold_down(answer, wall, steps)
        _check_sill(answer, wall, steps)
        _check_deflection(answer, wall)
    elif answer.verdict == "pass":
        answer.verdict = answer.governing = None
    return answer


def _note_strength(answer: WallAnswer, wall: LoneWall) -> None:
    segment, nailing = min(wall.segments, key=lambda segment: segment.length), wall.nailing
    answer.values |= segment.factors
    for action in ("seismic", "wind"):
        unit = nailing.capacity(segment, action) / segment.base_length
        answer.values[f"unit_capacity_{action}"] = LINE_LOAD(unit)
    if nailing.Ga:
        answer.values["Ga"] = STIFFNESS(nailing.Ga)
    if segment.method == "perforated":
        answer.values |= {
            "sum_Li": LENGTH(segment.sheet["ΣLi"]),
            "Ao": PLAN_AREA(segment.sheet["Ao"]),
        }
    if not wall.code.edition and wall.request.method != "segmented":
        answer.warn(
            "method_substituted",
            tr("Eurocode 5 method A counts only the full-height lengths between openings."),
        )
    if len(wall.segments) > 1 and not wall.stiffness_known and not wall.request.sharing:
        answer.warn(
            "shared_by_capacity",
            tr("The segments share the shear by capacity, since their stiffness cannot be found."),
        )


def _note_forces(answer: WallAnswer, wall: LoneWall) -> None:
    def uplift(force: WallForce, segment: Segment, V: float) -> float:
        return V * segment.height / segment.base_length + force.uplift_from_above

    rows = wall.loaded()
    largest = max(wall.request.forces, key=lambda force: abs(force.shear))
    answer.segments = [
        SegmentResult(start=row[1].start, end=row[1].end, shear=row[2], uplift=uplift(*row))
        for row in rows
        if row[0] is largest
    ]
    answer.values["uplift"] = FORCE(max(uplift(*row) for row in rows))
    answer.values["unit_shear"] = LINE_LOAD(max(V / segment.base_length for _, segment, V in rows))
    answer.values["tension"] = FORCE(max(wall.tension(*row) for row in rows))
    answer.values["compression"] = FORCE(max(wall.compression(*row) for row in rows))
    if forces := wall.segments[0].transfer:
        V = abs(largest.shear)
        answer.values |= {
            "strap_force": FORCE(V * forces.straps.max()),
            "strap_forces": [FORCE(V * unit) for unit in forces.straps],
            "pier_shears": [LINE_LOAD(V * unit) for unit in forces.piers],
            "corner_shears": [LINE_LOAD(V * unit) for unit in forces.corners],
            "shear_above_below": LINE_LOAD(V * forces.above_below),
        }
        answer.lacks_input("straps", strength.straps_reason(V * forces.straps.max()))


def _check_hold_down(answer: WallAnswer, wall: LoneWall, steps: list[Step] | None) -> None:
    row = max(wall.loaded(), key=lambda row: wall.tension(*row, service=True))
    if not wall.anchor:
        reason = tr(
            "No `hold_down` was given. Each end must be held down for {tension}.",
            tension=FORCE(wall.tension(*row)),
        )
        return answer.lacks_input("hold_down", reason)
    tension = wall.tension(*row, service=True)
    answer.hold_down = wall.anchor.id
    answer.conclude([anchorage.check_hold_down(wall.anchor, tension, row[0].id)])
    if wall.anchor.entry:
        credit(answer, wall.anchor.entry)
    if wall.post:
        answer.conclude([wall.anchor.check_fit(wall.post)])
    if wall.code.level == "strength":
        reason = tr(
            "Hold-downs and sill bolts are rated at service level. They are checked under 0.7 of "
            "the lateral force and 0.6 of the dead load."
        )
        answer.warn("anchorage_at_service_level", reason)
    if steps is not None:
        force, segment, V = row
        scale = wall.to_service(force)
        steps += strength.overturning_steps(
            segment,
            scale * V,
            segment.height,
            wall.lever(segment),
            scale * force.uplift_from_above,
            tension,
            wall.anchor,
        )
    return None


def _check_sill(answer: WallAnswer, wall: LoneWall, steps: list[Step] | None) -> None:
    request, scale = wall.request, TO_SERVICE if wall.code.level == "strength" else 1.0
    relief = RELIEF_TO_SERVICE if wall.code.level == "strength" else 1.0
    shears = [(scale * V / segment.base_length, force.id) for force, segment, V in wall.loaded()]
    uplifts = [
        (
            v * (segment.method == "perforated")
            - force.dead_load * (relief if force.dead_load > 0 else scale),
            force.id,
        )
        for (v, _), (force, segment, _) in zip(shears, wall.loaded(), strict=True)
    ]
    (shear, sheared), (uplift, lifted) = max(shears), max(uplifts)
    offered = SillBolt.offered(
        request.sill_bolt, request.studs.section, wall.timber.specific_gravity, wall.timber.fc_perp
    )
    if not offered:
        return answer.lacks_input("sill_bolts", anchorage.untabulated_sill(shear, uplift))
    bolt = anchorage.pick_bolt(offered, shear, uplift)
    spacing = answer.sill_bolt_spacing = request.sill_bolt_spacing or bolt.spacing(shear, uplift)
    answer.values["sill_bolt"] = SIZE(bolt.diameter)
    return bolt.check(answer, spacing, (shear, sheared), (uplift, lifted), steps)


def _check_deflection(answer: WallAnswer, wall: LoneWall) -> None:
    if not wall.stiffness_known:
        reason = tr("The deflection needs `end_posts`, `hold_down` and the studs' modulus `e`.")
        return answer.lacks_input("deflection", reason)
    force, segment, V = max(wall.loaded(), key=lambda row: wall.deflection(*row[1:]) * bool(row[2]))
    if wall.request.deflection == "four_term":
        slip.warn_of_recalled_slip(answer)
        load = max(float(wall.panels.nail_load(*row[1:])) for row in wall.loaded())
        limit = wall.panels.law.check(load, wall.timber.specific_gravity or 0)
        answer.conclude([limit])
        if limit.verdict != "pass":
            return None
    clause = wall.code.clause("4.3.2", "9.2.4")
    total = note_terms(answer, wall.terms(segment, V), clause, wall.working(segment, V))
    if total > 0:
        answer.values["stiffness"] = STIFFNESS(abs(force.shear) / total)
    if most := wall.request.deflection_limit:
        answer.conclude(
            [
                Check.compare(
                    "deflection", tr("Deflection"), clause, SIZE, total, most, combination=force.id
                )
            ]
        )
    return None
