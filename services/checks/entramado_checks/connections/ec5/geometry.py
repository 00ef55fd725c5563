"""Least distances (Tables 8.2, 8.4 and 8.5), pre-drilling, and the effective number in a row."""

import math
from typing import NamedTuple

import numpy as np

from entramado.i18n import Text, tr
from entramado.numeric import within
from entramado.units.kinds import SIZE
from entramado_checks.connections import words
from entramado_checks.connections.ec5.axial import is_smooth_nail
from entramado_checks.connections.ec5.factors import density
from entramado_checks.connections.ec5.lateral import follows_nails
from entramado_checks.connections.joint import Joint, Piece
from entramado_checks.connections.working import JointWorking
from entramado_checks.working import stated


class Least(NamedTuple):
    """Along and across the grain; to a loaded and an unloaded end; likewise to an edge."""

    a1: float
    a2: float
    a3t: float
    a3c: float
    a4t: float
    a4c: float


def nail_distances(d: float, ρk: float, predrilled: bool, c: float, s: float) -> Least:
    """Table 8.2. `c` and `s` are the cosine and the sine of the angle between force and grain."""
    thick = bool(within(5, d))
    if predrilled:
        least = Least(4 + c, 3 + s, 7 + 5 * c, 7, 3 + (4 if thick else 2) * s, 3)
    elif within(ρk, 420):
        least = Least(
            5 + (7 if thick else 5) * c, 5, 10 + 5 * c, 10, 5 + (5 if thick else 2) * s, 5
        )
    else:
        least = Least(7 + 8 * c, 7, 15 + 5 * c, 15, 7 + (5 if thick else 2) * s, 7)
    return Least(*(diameters * d for diameters in least))


def bolt_distances(d: float, is_dowel: bool, c: float, s: float) -> Least:
    """Tables 8.4 and 8.5."""
    end, edge = max(7 * d, 80), max(2 + 2 * s, 3) * d
    if is_dowel:
        unloaded = max(3.5 * d, 40) if within(s, 0.5) else end * s
        return Least((3 + 2 * c) * d, 3 * d, end, unloaded, edge, 3 * d)
    return Least((4 + c) * d, 4 * d, end, max(1 + 6 * s, 4) * d, edge, 3 * d)


def least_distances(joint: Joint, piece: Piece) -> Least:
    """With no angle stated, the larger of each distance along and across the grain."""
    d, (c, s) = (
        joint.fastener.diameter,
        (1, 1) if piece.angle is None else (piece.along, piece.across),
    )
    if follows_nails(joint):
        least = nail_distances(d, density(piece), joint.predrilled, c, s)
        closer = {"timber": 1.0, "steel": 0.7}.get(joint.side.kind, 0.85)
        least = least._replace(a1=closer * least.a1, a2=closer * least.a2)
    else:
        least = bolt_distances(d, joint.fastener.type == "dowel", c, s)
    if not (joint.is_screw and joint.is_withdrawn):
        return least
    pulled = Least(7 * d, 5 * d, 10 * d, 10 * d, 4 * d, 4 * d)  # Table 8.6
    return Least(*map(max, least, pulled)) if joint.senses else pulled


def check_distances(w: JointWorking) -> None:
    joint = w.joint
    if joint.is_pointed:
        least = (8 if is_smooth_nail(joint) else 6) * w["D"]
        w.at_least("penetration", words.PENETRATION, _clause(joint), joint.penetration, least)
    if joint.fastener.type == "nail" and joint.forces:
        w.limit("count", words.FASTENERS, "EN 1995-1-1 8.3.1.1", joint.count > 1, words.TWO_NAILS)
    if joint.fastener.type != "bolt":
        w.recalled(tr("the rule for pre-drilling, and some of the least distances"))
    for piece in joint.timbers:
        _check_predrilling(w, piece)
        _check_piece(w, piece)
    _warn_of_play(w)
    if joint.senses:
        _effective_number(w)


def _clause(joint: Joint) -> str:
    if follows_nails(joint):
        return "EN 1995-1-1 8.3.1.2"
    return "EN 1995-1-1 8.6" if joint.fastener.type == "dowel" else "EN 1995-1-1 8.5.1.1"


def _warn_of_play(w: JointWorking) -> None:
    joint, d = w.joint, w["D"]
    in_timber = 1.0 if joint.fastener.type == "bolt" else 0.0
    most = d + (in_timber if joint.main.is_wooden and joint.side.is_wooden else max(2, d / 10))
    if joint.hole and not joint.is_pointed and not within(joint.hole, most):
        w.recalled(tr("the largest hole"))
        message = tr("The hole is over the {most} of EN 1995-1-1 10.4.", most=SIZE(most))
        w.answer.warn("loose_hole", message)


def _check_predrilling(w: JointWorking, piece: Piece) -> None:
    joint, d = w.joint, w["D"]
    if (
        joint.is_screw
        and joint.is_withdrawn
        and not joint.fastener.approval
        and piece is joint.main
    ):
        title = tr("Thickness of the timber")
        w.at_least("thickness", title, "EN 1995-1-1 8.7.2", piece.thickness, 12 * d)
    if not joint.is_pointed or joint.predrilled or joint.fastener.approval:
        return
    ρk = density(piece)
    thinnest = max(7 * d, (13 * d - 30) * ρk / 400)
    message = tr(
        "Pre-drill the holes: the fastener is over 6 mm, or the timber is over 500 kg/m³ or "
        "thinner than {thickness}.",
        thickness=SIZE(thinnest),
    )
    is_safe = within(ρk, 500) and within(d, 6) and within(thinnest, piece.thickness)
    w.limit("predrilling", tr("Pre-drilling"), _clause(joint), is_safe, message)


def _check_piece(w: JointWorking, piece: Piece) -> None:
    joint, least = w.joint, least_distances(w.joint, piece)
    if piece is joint.timbers[0]:
        w.answer.values |= {f"{name}_min": SIZE(a) for name, a in least._asdict().items()}
    needs: list[tuple[str, Text, float | None, float]] = []
    if joint.per_row > 1:
        along = piece.angle is None or piece.along
        needs.append(("spacing", words.SPACING, joint.spacing, least.a1 if along else least.a2))
    if joint.rows > 1:
        across = piece.angle is None or piece.across
        needs.append(
            (
                "row_spacing",
                words.ROW_SPACING,
                joint.row_spacing,
                max(least.a1 * bool(across), least.a2),
            )
        )
    for sense in joint.senses or [1]:
        facing = joint.facing(piece, sense)
        end = least.a3t if facing.loaded_end or piece.along == 0 else least.a3c
        needs += [
            ("end_distance", words.END_DISTANCE, piece.end_distance, end),
            ("edge_distance", words.EDGE_DISTANCE, facing.loaded_edge, least.a4t),
            ("edge_distance", words.EDGE_DISTANCE, facing.unloaded_edge, least.a4c),
        ]
    w.check_room(piece, _clause(joint), least.a4t + least.a4c)
    for name, title, actual, needed in needs:
        if actual:
            w.at_least(name, title, _clause(joint), actual, needed)
        elif joint.forces:
            absent = "width" if name == "edge_distance" and piece.edge_distance else name
            w.answer.lacks_input(name, words.lacking(piece, absent))


def _effective_number(w: JointWorking) -> None:
    """Of one row. For nails, any force along the grain takes the full reduction."""
    joint, n, d = w.joint, w.joint.per_row, w["D"]
    title, clause = tr("Effective number in a row"), "EN 1995-1-1 8.1.2"
    angle = min((piece.angle or 0.0 for piece in joint.timbers), default=math.pi / 2)
    is_staggered = joint.options.staggered and follows_nails(joint)
    if n == 1 or is_staggered or within(math.pi / 2, angle):
        w.given("nef", n)
    elif follows_nails(joint):
        spacing = stated(joint.spacing, "layout", "spacing")
        w.at_least(
            "spacing",
            words.SPACING,
            "EN 1995-1-1 Table 8.1",
            spacing,
            (4 if joint.predrilled else 7) * d,
        )
        kef = float(np.interp(spacing / d, (4, 7, 10, 14), (0.5, 0.7, 0.85, 1.0)))
        w.read("kef", tr("Exponent of the effective number"), kef, "EN 1995-1-1 Table 8.1")
        w.let("nef", title, "n^kef", n**kef, clause)
        w.show(k_ef="kef")
    else:
        spacing = w.given("a1", stated(joint.spacing, "layout", "spacing"), SIZE)
        along = min(n, n**0.9 * (spacing / (13 * d)) ** 0.25)
        w.let("nef0", title, "min(n, n^0.9·(a1/(13·D))^0.25)", along, "EN 1995-1-1 8.5.1.1")
        share = w.given("share", angle / (math.pi / 2))
        w.let("nef", title, "nef0 + share·(n − nef0)", along + share * (n - along), clause)
    w.show(n_ef="nef")
