"""The checks and steps of a segment that a lone wall and a building share."""

import numpy as np

from entramado.i18n import Text, tr
from entramado.numeric import Real, within
from entramado.results import Answer, Check, Step
from entramado.schemas.base import Action
from entramado.schemas.materials import Section
from entramado.sheet import Sheet
from entramado.units.kinds import FORCE, LENGTH
from entramado_analysis.walls.anchorage import HOLD_DOWN_CLAUSE, Anchor
from entramado_analysis.walls.layout import Layout, Segment
from entramado_analysis.walls.nailing import Nailing


def check_shear(
    segment: Segment,
    nailing: Nailing,
    V: float,
    action: Action,
    combination: str,
    steps: list[Step] | None,
) -> Check:
    """Adds its working to `steps`, if they are kept."""
    clause = nailing.code.clause("4.3.3", "9.2.4.2")
    sheet = Sheet()
    v_d = nailing.write_strength(sheet, action, segment.method == "perforated")
    sheet.given("b_v", segment.shear_length, LENGTH)
    capacity = sheet.let(
        "V_d", tr("Design shear strength"), "v_d · b_v", v_d * segment.shear_length, clause, FORCE
    )
    sheet.given("V", V, FORCE)
    sheet.let("u", tr("Utilization"), "V / V_d", V / capacity, clause)
    if steps is not None:
        steps += segment.sheet.steps(check="shear") + sheet.steps(check="shear")
    factors = {
        **segment.factors,
        **{name: float(sheet[name]) for name in ("k_G", "C_ub") if name in sheet},
    }
    check = Check.compare(
        "shear",
        tr("Wall shear"),
        clause,
        FORCE,
        V,
        capacity,
        combination=combination,
        factors=factors,
    )
    if check.verdict == "fail":
        check.message = tr(
            "For this shear it needs a resisting length of {needed}, and has {length}. Nail it "
            "closer, sheathe both faces, or add walls.",
            needed=LENGTH(V / v_d),
            length=LENGTH(segment.shear_length),
        )
    return check


def note_layout(answer: Answer, layout: Layout, nailing: Nailing) -> None:
    answer.conclude(layout.limits)
    if any(segment.transfer for segment in layout.segments) and not nailing.blocked:
        reason = tr("Force transfer needs a blocked wall.")
        answer.conclude(
            [
                Check.limit(
                    "method_limits",
                    tr("Limits of the wall method"),
                    nailing.code.clause("4.3.5.2"),
                    False,
                    reason,
                )
            ]
        )
    if layout.has_long_opening:
        answer.warn(
            "long_opening",
            tr("An opening is over 6.5 times as long as the sheathing over or under it is high."),
        )
    if layout.ignored and layout.segments:
        answer.warn(
            "segments_ignored",
            tr(
                "Full-height lengths more slender than {most} to 1 take no shear.",
                most=nailing.most_aspect,
            ),
        )
        answer.values["ignored_lengths"] = [LENGTH(pier.length) for pier in layout.ignored]


def check_aspect(layout: Layout, nailing: Nailing) -> Check:
    reason = tr(
        "No full-height length is wide enough to take shear: its height may be at most {most} "
        "times its length.",
        most=nailing.most_aspect,
    )
    clause = nailing.code.clause("4.3.4", "9.2.4.2")
    return Check.limit("aspect_ratio", tr("Aspect ratio"), clause, bool(layout.segments), reason)


def check_post_room(segments: list[Segment], post: Section) -> list[Check]:
    if all(2 * post.b * post.plies <= segment.length for segment in segments):
        return []
    reason = tr(
        "Its two end posts do not fit in its shortest segment. Lengthen it, or use deeper studs."
    )
    return [
        Check.limit(
            "end_post_room", tr("Room for the end posts"), "SDPWS 2015 4.3.6.1", False, reason
        )
    ]


def own_lever_factor(segment: Segment, lever: float) -> float:
    """What the method's own T, V·h over the base length, grows by on the true lever arm."""
    return 1.0 if within(segment.base_length, lever) else segment.base_length / lever


def perforated_relief(w: Real, v_max: Real, end_pier: Real) -> Real:
    """Dead load is spent once: on the uplift along the sill, and only its surplus on the end."""
    return (np.maximum(0, w - v_max) + np.minimum(0, w)) * end_pier / 2


def overturning_steps(
    segment: Segment,
    V: float,
    arm: float,
    lever: float,
    above: float,
    tension: float,
    anchor: Anchor,
) -> list[Step]:
    """All at service level. `above` is what the walls above add to the tension."""
    sheet, clause = Sheet(), "SDPWS 2015 4.3.6.1"
    sheet.given("V", V, FORCE)
    sheet.given("h", arm, LENGTH)
    sheet.given("b", segment.base_length, LENGTH)
    sheet.read("d", tr("Lever arm, from the anchor to the compressed post"), lever, clause, LENGTH)
    own = V * arm / min(segment.base_length, lever)
    sheet.let(
        "T_V",
        tr("Overturning force of this storey's shear"),
        "V · h / min(b, d)",
        own,
        clause,
        FORCE,
    )
    sheet.read(
        "T_up",
        tr("Overturning force handed down by the walls above"),
        above,
        "SDPWS 2015 4.3.6.4.4",
        FORCE,
    )
    sheet.read(
        "R", tr("Relief by dead load, less any wind uplift"), own + above - tension, clause, FORCE
    )
    sheet.let("T", tr("Tension in the hold-down"), "T_V + T_up − R", tension, clause, FORCE)
    source = anchor.entry.name if anchor.entry else anchor.id
    sheet.read("T_a", tr("Allowable tension of the hold-down"), anchor.allowable, source, FORCE)
    sheet.let("u", tr("Utilization"), "T / T_a", tension / anchor.allowable, HOLD_DOWN_CLAUSE)
    return sheet.steps(check="hold_down")


def straps_reason(force: float) -> Text:
    return tr(
        "The straps and blocking over and under the openings must carry {force}.",
        force=FORCE(force),
    )
