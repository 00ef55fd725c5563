"""Penetration, spacing, and end and edge distances (12.1 and 12.5.1)."""

import math

import numpy as np

from entramado.i18n import Text, tr
from entramado.numeric import Array, within
from entramado.units.kinds import SIZE
from entramado.units.symbols import INCH
from entramado_checks.connections import words
from entramado_checks.connections.joint import Facing, Piece
from entramado_checks.connections.nds.factors import is_small, is_wet
from entramado_checks.connections.nds.lateral import tip_length
from entramado_checks.connections.working import JointWorking
from entramado_checks.working import stated

_CLAUSE = "NDS 2018 12.5.1"


def check_distances(w: JointWorking) -> Array:
    """Check the hard minimums, and return the geometry factor CΔ for each force."""
    joint = w.joint
    _check_penetration(w)
    if joint.fastener.type == "lag_screw" and joint.is_withdrawn:
        _check_withdrawn_lag_screws(w)
    factors = dict.fromkeys(joint.senses or [1], 1.0)
    for piece in joint.timbers:
        for sense in joint.senses:
            facing = joint.facing(piece, sense)
            if is_small(joint):
                _advise(w, piece, facing)
                continue
            _check_edges(w, piece, facing)
            _check_rows(w, piece)
            factors[sense] = min(factors[sense], _end_factor(w, piece, facing), _spacing_factor(w))
    return w.by_sense(factors)


def _check_penetration(w: JointWorking) -> None:
    joint, D = w.joint, w["D"]
    if joint.fastener.type == "lag_screw":
        held = min(joint.penetration, joint.reach - tip_length(joint))
        w.at_least("penetration", words.PENETRATION, "NDS 2018 12.1.4.6", held, 4 * D)
    elif joint.is_pointed:
        w.at_least("penetration", words.PENETRATION, "NDS 2018 12.1.6.4", joint.penetration, 6 * D)
    elif joint.hole:
        w.at_most("hole", tr("Bolt hole"), "NDS 2018 12.1.3.2", joint.hole, D + INCH / 16 + 0.05)


def _check_withdrawn_lag_screws(w: JointWorking) -> None:
    joint, D, main = w.joint, w["D"], w.joint.main
    facing = joint.facing(main, 1)
    distances = [
        ("edge_distance", words.EDGE_DISTANCE, facing.loaded_edge, 1.5),
        ("edge_distance", words.EDGE_DISTANCE, facing.unloaded_edge or facing.loaded_edge, 1.5),
    ]
    w.check_room(main, "NDS 2018 Table 12.5.1E", 3 * D)
    if not main.end_grain:
        distances.append(("end_distance", words.END_DISTANCE, main.end_distance, 4))
    if joint.per_row > 1:
        distances.append(("spacing", words.SPACING, joint.spacing, 4))
    if joint.rows > 1:
        distances.append(("row_spacing", words.ROW_SPACING, joint.row_spacing, 4))
    for name, title, actual, diameters in distances:
        if w.has(name, main, **{name: actual}) and actual:
            w.at_least(name, title, "NDS 2018 Table 12.5.1E", actual, diameters * D)


def _note_least(w: JointWorking, name: str, least: float) -> None:
    known = w.answer.values.get(name)
    w.answer.values[name] = SIZE(max(least, known.value if known else 0))


def _end_factor(w: JointWorking, piece: Piece, facing: Facing) -> float:
    if piece.end_grain:
        return 1.0
    along = (5 if piece.timber.wood == "hardwood" else 7) if facing.loaded_end else 4
    full = w["D"] * (along + (4 - along) * piece.stated("angle") / (math.pi / 2))
    _note_least(w, "end_distance_full", full)
    _note_least(w, "end_distance_min", full / 2)
    if piece.end_distance is None:
        reason = tr("No end distance is given. The full one, {full}, is presumed.", full=SIZE(full))
        w.answer.lacks_input("end_distance", reason)
        return 1.0
    w.at_least("end_distance", words.END_DISTANCE, _CLAUSE, piece.end_distance, full / 2)
    return min(1.0, piece.end_distance / full)


def _spacing_factor(w: JointWorking) -> float:
    if w.joint.per_row == 1:
        return 1.0
    spacing = stated(w.joint.spacing, "layout", "spacing")
    _note_least(w, "spacing_min", 3 * w["D"])
    w.at_least("spacing", words.SPACING, _CLAUSE, spacing, 3 * w["D"])
    return min(1.0, spacing / (4 * w["D"]))


def _slenderness(w: JointWorking) -> float:
    """l/D, of the lesser bearing length in wood: the main member's, or the side members' sum."""
    joint = w.joint
    pieces = [piece for piece in (joint.main, joint.side) if piece.is_wooden]
    return min(w[f"l{piece.role[0]}"] * joint.copies(piece) for piece in pieces) / w["D"]


def _check_edges(w: JointWorking, piece: Piece, facing: Facing) -> None:
    joint, least = w.joint, 1.5 * w["D"]
    if piece.along and joint.rows > 1 and not within(_slenderness(w), 6):
        least = max(least, stated(joint.row_spacing, "layout", "row_spacing") / 2)
    loaded = max(least, 4 * w["D"]) if piece.across else least
    _note_least(w, "edge_distance_min", loaded)
    for actual, needed in ((facing.loaded_edge, loaded), (facing.unloaded_edge, least)):
        if actual:
            w.at_least("edge_distance", words.EDGE_DISTANCE, _CLAUSE, actual, needed)
    w.check_room(piece, _CLAUSE, loaded + least)
    w.has("edge_distance", piece, edge_distance=piece.edge_distance, width=piece.width)


def _check_rows(w: JointWorking, piece: Piece) -> None:
    joint = w.joint
    if joint.rows > 1:
        across = float(np.clip((5 * _slenderness(w) + 10) / 8, 2.5, 5))
        least = w["D"] * (across if piece.across else 1.5)
        _note_least(w, "row_spacing_min", least)
        spacing = stated(joint.row_spacing, "layout", "row_spacing")
        w.at_least("row_spacing", words.ROW_SPACING, _CLAUSE, spacing, least)
    if (spread := joint.spread(piece)) and not joint.options.shrinkage_allowed:
        most = 5.0
        if piece.timber.product == "glulam" and not (is_wet(joint) or joint.options.installed_wet):
            most = 6.0 if joint.is_pointed else 10.0
        title = tr("Spread of the fasteners across the grain")
        w.at_most("spread", title, "NDS 2018 12.5.1.3", spread, most * INCH)


def _advise(w: JointWorking, piece: Piece, facing: Facing) -> None:
    """Nails and small screws have no minimum but that the wood must not split (Table C12.1.6.6)."""
    joint = w.joint
    relief = 5 if joint.predrilled else 0
    is_along = piece.angle is None or piece.along > 0
    edges = [edge for edge in (facing.loaded_edge, facing.unloaded_edge) if edge]
    advised: list[tuple[Text, float | None, float]] = [
        (words.EDGE_DISTANCE, min(edges, default=None), 2.5),
        (
            words.END_DISTANCE,
            piece.end_distance,
            (15 if is_along and facing.loaded_end else 10) - relief,
        ),
        (
            words.SPACING,
            joint.spacing if joint.per_row > 1 else None,
            (15 if is_along else 10) - relief,
        ),
        (words.ROW_SPACING, joint.row_spacing if joint.rows > 1 else None, 3 if relief else 5),
    ]
    for what, actual, diameters in advised:
        if actual and not within(diameters * w["D"], actual):
            message = tr(
                "{what}: {actual} may split the wood. The Commentary advises {least}.",
                what=what,
                actual=SIZE(actual),
                least=SIZE(diameters * w["D"]),
            )
            w.answer.warn("may_split", message)
