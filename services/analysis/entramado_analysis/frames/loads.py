"""The loads of every case, as arrays."""

from dataclasses import dataclass
from operator import attrgetter

import numpy as np
from scipy import sparse

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.schemas.frames import FrameCase, FrameMember, MemberLoad
from entramado.units.kinds import LENGTH
from entramado_analysis.fem.beams import TORSION
from entramado_analysis.fem.sparse import Matrix
from entramado_analysis.frames.spans import Segments, cut, integrate, place_keys
from entramado_analysis.frames.structure import FREEDOMS, OUT_OF_PLANE, Structure, look_up

ACTIONS = ("fx", "fy", "fz", "mx", "my", "mz")
_MOST_PIECES = 2_000_000  # Of line loads, once they are cut at one another's ends.
_MOST_CUTS = 500  # In one element.
_actions, _movements = attrgetter(*ACTIONS), attrgetter(*FREEDOMS)
_numbers = attrgetter("wx", "wy", "wz", "wx_end", "wy_end", "wz_end", *ACTIONS)


@dataclass(frozen=True)
class Loads:
    """The last axis of each array runs over the cases."""

    on_nodes: Array  # By freedom.
    settlements: Array
    segments: Segments
    on_segments: Matrix  # Twelve rows for each segment: see `integrate`.
    on_ends: Array  # What each element's rigid ends would pass to its nodes.


@dataclass(frozen=True)
class _Placed:
    """Member loads in the members' axes. A line load has 3 + 3 values, at its two ends."""

    case: Array
    member: Array
    start: Array
    end: Array
    line: Array
    point: Array


def gather_loads(structure: Structure) -> Loads:
    cases = structure.frame.cases
    on_nodes, settlements = np.zeros((2, len(structure.points), 6, len(cases)))
    placed = [_member_loads(structure, 0, [])]
    for number, case in enumerate(cases):
        if case.node_loads:
            place = ("cases", number, "node_loads")
            nodes = look_up(structure.node_index, case.node_loads, "node", *place)
            actions = np.array([_actions(load) for load in case.node_loads])
            _refuse_out_of_plane(structure, actions, *place)
            np.add.at(on_nodes[:, :, number], nodes, actions)
        _settle(structure, case, number, settlements[:, :, number])
        if case.member_loads:
            placed.append(_member_loads(structure, number, case.member_loads))
        if case.self_weight:
            placed.append(_self_weight(structure, number))
    joined = _Placed(*map(np.concatenate, zip(*(vars(p).values() for p in placed), strict=True)))
    segments, on_segments, on_ends = _spread(structure, joined)
    beams = structure.beams
    for case_number in np.unique(joined.case):
        loading = on_segments[:, [case_number]].toarray().reshape(-1, 12)
        on_ends[:, :, case_number] += integrate(segments, beams, loading).loads_on_held_ends(beams)
    shape = (6 * len(structure.points), len(cases))
    return Loads(
        on_nodes.reshape(shape), settlements.reshape(shape), segments, on_segments, on_ends
    )


def own_weight(structure: Structure) -> Array:
    """Of each member, per length."""
    for index in np.flatnonzero(np.isnan(structure.member_weight)).tolist():
        raise InvalidInput(
            tr(
                "The weight of member “{id}” needs its material's “density”. Add it.",
                id=structure.frame.members[index].id,
            ),
            *("members", index, "material", "density"),
        )
    return structure.member_weight


def _settle(structure: Structure, case: FrameCase, number: int, settled: Array) -> None:
    place = ("cases", number, "settlements")
    nodes = look_up(structure.node_index, case.settlements, "node", *place)
    for index, (node, settlement) in enumerate(zip(nodes, case.settlements, strict=True)):
        settled[node] += _movements(settlement)
        if settled[node, ~structure.fixed[node]].any():
            raise InvalidInput(
                tr("Node “{id}” can settle only in a direction that is fixed.", id=settlement.node),
                *(*place, index),
            )


def _refuse_out_of_plane(structure: Structure, actions: Array, *place: str | int) -> None:
    if plane := structure.frame.plane:
        size = np.abs(actions)
        for index in np.flatnonzero(size[:, OUT_OF_PLANE[plane]].max(1) > 1e-9 * size.max(1)):
            raise InvalidInput(
                tr("This load acts out of the frame's plane, {plane}.", plane=plane),
                *(*place, int(index)),
            )


def _self_weight(structure: Structure, case: int) -> _Placed:
    weight, count = own_weight(structure), len(structure.member_length)
    if structure.frame.plane == "xy":
        raise InvalidInput(
            tr("This load acts out of the frame's plane, {plane}.", plane="xy"),
            *("cases", case, "self_weight"),
        )
    local = -weight[:, None] * structure.beams.axes[structure.first_element[:-1], :, 2]
    return _Placed(
        *(np.full(count, case), np.arange(count), np.zeros(count), structure.member_length),
        *(np.tile(local, 2), np.zeros((count, 6))),
    )


def _member_loads(structure: Structure, case: int, loads: list[MemberLoad]) -> _Placed:
    place = ("cases", case, "member_loads")
    member = look_up(structure.member_index, loads, "member", *place) if loads else np.zeros(0, int)
    start, end = _extents(structure.member_length[member], loads, place)
    element = structure.first_element[member]
    axes = structure.beams.axes[element]
    # Rows of three: a line load at its start and at its end, a force, a couple.
    given = np.array([_numbers(load) for load in loads], dtype=float).reshape(-1, 4, 3)
    given[:, 1] = np.where(np.isnan(given[:, 1]), given[:, 0], given[:, 1])
    given = np.nan_to_num(given)
    frames = np.array([load.axes for load in loads], dtype=str)
    local, projected = frames == "local", frames == "projected"
    given[local] = given[local] @ axes[local][:, [0, 2, 1]]
    given[projected, :2] *= np.sqrt(np.maximum(0, 1 - axes[projected, :1] ** 2))
    forces = np.abs(given[:, :3]).sum(axis=1)
    _refuse_out_of_plane(structure, np.hstack([forces, given[:, 3]]), *place)

    line = (given[:, :2] @ axes.transpose(0, 2, 1)).reshape(-1, 6)
    actions = given[:, 2:].reshape(-1, 6)
    point = np.einsum("lij,lj->li", structure.beams.to_local[element, :6, :6], actions)
    twists = np.abs(point[:, TORSION]) > 1e-9 * np.abs(point[:, TORSION:]).max(axis=1)
    for index in np.flatnonzero(twists).tolist():
        if _spins(structure.frame.members[member[index]]):
            raise InvalidInput(
                tr(
                    "Member “{id}” is free to spin, and cannot take a torque.",
                    id=loads[index].member,
                ),
                *(*place, index),
            )
    return _Placed(np.full(len(loads), case), member, start, end, line, point)


def _spins(member: FrameMember) -> bool:
    ends = member.releases
    return member.type == "truss" or bool(
        ends and "torsion" in ends.start and "torsion" in ends.end
    )


def _extents(
    length: Array, loads: list[MemberLoad], place: tuple[str | int, ...]
) -> tuple[Array, Array]:
    given = np.array([(load.at, load.start, load.end) for load in loads], dtype=float)
    at, start, end = given.reshape(-1, 3).T
    is_line = np.isnan(at)
    start = np.where(is_line, np.nan_to_num(start), at)
    end = np.where(is_line, np.where(np.isnan(end), length, end), at)
    beyond = end > length * 1.001  # A sloping member's length is typed rounded.
    end = np.minimum(end, length)
    for index in np.flatnonzero(beyond | (is_line & (start >= end))).tolist():
        raise InvalidInput(
            tr(
                "The load must lie on member “{id}”, which is {length} long, and start before it "
                "ends.",
                id=loads[index].member,
                length=LENGTH(length[index]),
            ),
            *(*place, index),
        )
    return np.minimum(start, length), end


def _spread(structure: Structure, loads: _Placed) -> tuple[Segments, Matrix, Array]:
    """Cut the members at every load, and put each load on its segments."""
    cases = len(structure.frame.cases)
    keys = [place_keys(structure, loads.member, at) for at in (loads.start, loads.end)]
    segments = cut(structure, np.concatenate(keys))
    first, last = (np.searchsorted(segments.keys, key) for key in keys)
    counts = last - first
    if counts.sum() > _MOST_PIECES or len(segments.by_rank) > _MOST_CUTS:
        raise InvalidInput(
            tr(
                "The loads cut a member into more than {cuts} lengths, or all of them into more "
                "than {pieces} pieces. Merge some loads.",
                cuts=_MOST_CUTS,
                pieces=_MOST_PIECES,
            ),
            "cases",
        )
    load = np.repeat(np.arange(len(counts)), counts)
    segment = np.arange(len(load)) - (np.cumsum(counts) - last)[load]
    slope = (loads.line[load, 3:] - loads.line[load, :3]) / (loads.end - loads.start)[load, None]
    begins = loads.line[load, :3] + slope * (segments.at[segment] - loads.start[load])[:, None]

    points = loads.point.any(axis=1)
    # No segment begins at a member's far end: a load there goes straight to that end.
    at_end = points & (first == segments.first_of_member[loads.member + 1])
    on_ends = np.zeros((len(structure.member), 12, cases))
    element = structure.first_element[loads.member[at_end] + 1] - 1
    np.add.at(on_ends[:, 6:].transpose(0, 2, 1), (element, loads.case[at_end]), loads.point[at_end])
    points &= ~at_end

    rows = np.concatenate([12 * segment, 12 * first[points] + 6])[:, None] + np.arange(6)
    columns = np.repeat(np.concatenate([loads.case[load], loads.case[points]]), 6)
    values = np.concatenate([np.hstack([begins, slope]), loads.point[points]])
    shape = (12 * len(segments.keys), cases)
    return segments, sparse.csc_array((values.ravel(), (rows.ravel(), columns)), shape), on_ends
