"""The factors that adjust a joint's reference values (Table 11.3.1)."""

import itertools
import math

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Array, within
from entramado.units.symbols import INCH, LBF
from entramado_checks.connections import words
from entramado_checks.connections.joint import Joint, Piece
from entramado_checks.connections.working import JointWorking
from entramado_checks.timber.nds.adjustments import CD, HOT, LAMBDA, WARM
from entramado_checks.timber.rows import DURATIONS
from entramado_checks.working import stated


def is_chilean(joint: Joint) -> bool:
    return joint.code.startswith("nch1198")


def is_lrfd(joint: Joint) -> bool:
    return joint.code.endswith("lrfd")


def is_small(joint: Joint) -> bool:
    """Under 1/4 in, a fastener bears alike at every angle and has no group or geometry factor."""
    return not within(INCH / 4, joint.fastener.diameter)


def is_wet(joint: Joint) -> bool:
    return not within(joint.moisture, 0.19)


def load_slip_modulus(joint: Joint) -> float:
    """γ of 11.3.6."""
    on_wood = joint.main.is_wooden and joint.side.is_wooden
    return (180_000 if on_wood else 270_000) * (joint.fastener.diameter / INCH) ** 1.5 * LBF / INCH


def group_action_factor(n: int, spacing: float, γ: float, EAm: float, EAs: float) -> float:
    """Cg by Eq. 11.3-1, for n fasteners in a row."""
    excess = γ * spacing / 2 * (1 / EAm + 1 / EAs)
    if excess < 1e-12:
        return 1.0
    m = 1 / (1 + excess + math.sqrt(excess * (2 + excess)))  # u − √(u² − 1), without cancellation.
    REA = min(EAs / EAm, EAm / EAs)
    row = m * (1 - m ** (2 * n)) / (n * ((1 + REA * m**n) * (1 + m) - 1 + m ** (2 * n)))
    return min(1.0, row * (1 + REA) / (1 - m))


def for_duration(w: JointWorking) -> None:
    """Write the factors that lateral load, withdrawal and the wood around them all take."""
    joint, at = w.joint, [DURATIONS.index(duration) for duration in w.durations]
    if is_lrfd(joint):
        w.read("λ", tr("Time effect factor"), np.minimum(LAMBDA[at], 1.0), "NDS 2018 Table N3")
        w.read("KF", tr("Format conversion factor"), 3.32, "NDS 2018 Table N1")
        w.read("φ", tr("Resistance factor"), 0.65, "NDS 2018 Table N2")
        if (LAMBDA[at] > 1).any():
            w.recalled(tr("the limit of 1 on λ"))
    else:
        w.read("CD", words.DURATION, np.minimum(CD[at], 1.6), "NDS 2018 11.3.2")
    warm, hot = (0.7, 0.5) if is_wet(joint) else (0.8, 0.7)
    heat = (
        1.0 if within(joint.temperature, WARM) else warm if within(joint.temperature, HOT) else hot
    )
    w.read("Ct", tr("Temperature factor"), heat, "NDS 2018 11.3.4")


def of_format(joint: Joint) -> list[str]:
    return ["KF", "φ", "λ", "Ct"] if is_lrfd(joint) else ["CD", "Ct"]


def for_lateral_load(w: JointWorking, full_distance: Array) -> list[str]:
    """Write the factors on Z, and return their symbols."""
    joint, options = w.joint, w.joint.options
    w.read("CM", words.MOISTURE, _lateral_moisture_factor(w), "NDS 2018 11.3.3")
    w.read("Cg", words.GROUP, _group_factor(joint), "NDS 2018 11.3.6")
    w.read("CΔ", tr("Geometry factor"), full_distance, "NDS 2018 12.5.1")
    w.read("Ceg", words.END_GRAIN, 0.67 if joint.main.end_grain else 1.0, "NDS 2018 12.5.2")
    w.read("Cdi", words.DIAPHRAGM, 1.1 if options.diaphragm else 1.0, "NDS 2018 12.5.3")
    w.read("Ctn", words.TOE_NAIL, 0.83 if options.toe_nail else 1.0, "NDS 2018 12.5.4")
    return [*of_format(joint), "CM", "Cg", "CΔ", "Ceg", "Cdi", "Ctn"]


def _lateral_moisture_factor(w: JointWorking) -> float:
    joint = w.joint
    if is_wet(joint):
        return 0.7
    if not joint.options.installed_wet:
        return 1.0
    if is_chilean(joint):
        return 0.4
    if is_small(joint):
        return 0.7
    along_grain = not any(piece.across for piece in joint.timbers)
    if joint.count == 1 or (along_grain and (joint.rows == 1 or joint.options.shrinkage_allowed)):
        w.recalled(tr("the wet service factor of a joint that is free to shrink"))
        return 1.0
    return 0.4


def _group_factor(joint: Joint) -> float:
    if is_small(joint) or joint.per_row == 1:
        return 1.0
    spacing, γ = stated(joint.spacing, "layout", "spacing"), load_slip_modulus(joint)
    return min(
        group_action_factor(joint.per_row, spacing, γ, EAm, EAs)
        for EAm, EAs in itertools.product(
            *(_stiffnesses(joint, p) for p in (joint.main, joint.side))
        )
    )


def _stiffnesses(joint: Joint, piece: Piece) -> list[float]:
    """E·A of a member. At an oblique angle it has two: as if along the grain, and as if across."""
    widths = []
    if piece.kind != "timber" or piece.along:
        widths.append(piece.stated("width"))
    if piece.kind == "timber" and piece.across:
        widths.append(
            (joint.rows - 1) * stated(joint.row_spacing, "layout", "row_spacing")
            if joint.rows > 1
            else 3 * joint.fastener.diameter
        )
    return [piece.needs("e") * piece.thickness * joint.copies(piece) * width for width in widths]
