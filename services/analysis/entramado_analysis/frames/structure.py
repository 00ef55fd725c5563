"""A frame as arrays: its nodes, elements and supports, with every impossible one named."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import get_args

import numpy as np

from entramado.errors import InvalidInput, choose
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.schemas.base import Schema
from entramado.schemas.frames import EndForce, Frame, FrameMember, Freedom
from entramado.units.symbols import find_unit
from entramado_analysis.fem.beams import TORSION, Beams
from entramado_analysis.frames.sections import Properties

FREEDOMS: tuple[Freedom, ...] = get_args(Freedom)
END_FORCES: tuple[EndForce, ...] = get_args(EndForce)
MOST_ELEMENTS = 100_000
OUT_OF_PLANE = {"yz": [0, 4, 5], "xz": [1, 3, 5], "xy": [2, 3, 4]}
_SAME_PLACE = 0.1  # mm
_PLUMB = 1e-4  # A member that leans less is vertical, so that rounding cannot turn its section.
_PINNED = [3, 4, 5, 9, 10, 11]


@dataclass(frozen=True)
class Structure:
    """The frame's own nodes come first, then those inside members. A member's elements adjoin."""

    frame: Frame
    node_index: dict[str, int]
    points: Array
    member_length: Array
    member_weight: Array
    first_element: Array  # Of each member, and one past the last.
    member: Array  # Of each element.
    nodes: Array
    beams: Beams
    joints: Array  # The stiffness at each element's twelve freedoms; infinite if rigid.
    fixed: Array  # By node and freedom, as are the next two.
    held: Array  # Fixed, or out of the plane.
    springs: Array
    link_nodes: Array
    link_springs: Array

    @cached_property
    def member_index(self) -> dict[str, int]:
        return {member.id: index for index, member in enumerate(self.frame.members)}

    @cached_property
    def freedoms(self) -> Array:
        return freedoms_of(self.nodes)

    @cached_property
    def supported(self) -> Array:
        found = dict.fromkeys(self.node_index[support.node] for support in self.frame.supports)
        return np.array(list(found), dtype=int)


def freedoms_of(nodes: Array) -> Array:
    return (6 * nodes[:, :, None] + np.arange(6)).reshape(len(nodes), 6 * nodes.shape[1])


def look_up(index: dict[str, int], items: Iterable[Schema], field: str, *place: str | int) -> Array:
    """The numbers of the nodes or members that `items` name in `field`."""
    names = [getattr(item, field) for item in items]
    try:
        return np.array([index[name] for name in names], dtype=int)
    except KeyError as error:
        choose(index, error.args[0], *place, names.index(error.args[0]), field)
        raise


def build_structure(frame: Frame, properties: Properties) -> Structure:
    unit = find_unit(frame.plan_unit)
    assert unit
    index = {node.id: number for number, node in enumerate(frame.nodes)}
    points = np.array([node.at for node in frame.nodes]) * unit.size
    ends, link_nodes = (
        np.stack([look_up(index, getattr(frame, name), end, name) for end in ("start", "end")], 1)
        for name in ("members", "links")
    )
    chord = points[ends[:, 1]] - points[ends[:, 0]]
    length = np.linalg.norm(chord, axis=1)
    _refuse_bad_geometry(frame, points, ends, length, link_nodes)

    # A bar known only by its area gets an inertia too large to bend or buckle.
    plain = np.isnan(properties.EI.sum(axis=1))
    EI = np.where(np.isnan(properties.EI), (properties.EA * length**2)[:, None], properties.EI)
    counts = np.where(plain, 1, _divisions(frame))
    if counts.sum() > MOST_ELEMENTS:
        raise InvalidInput(
            tr(
                "The model would have {count} elements, and the limit is {limit}. Ask for fewer "
                "“divisions”, or split the model.",
                count=int(counts.sum()),
                limit=MOST_ELEMENTS,
            ),
            "divisions",
        )
    first = np.concatenate([[0], np.cumsum(counts)])
    member = np.repeat(np.arange(len(counts)), counts)
    rank = np.arange(len(member)) - first[member]
    inner = rank > 0
    nodes = ends[member]
    nodes[inner, 0] = nodes[np.roll(inner, -1), 1] = len(points) + np.arange(inner.sum())
    along = (points[ends[member, 0]] + chord[member] * (rank / counts[member])[:, None])[inner]
    points = np.concatenate([points, along])

    rotation = np.array([member.rotation for member in frame.members])
    beams = Beams(
        length=(length / counts)[member],
        axes=_axes(chord / length[:, None], rotation)[member],
        EA=properties.EA[member],
        GJ=np.where(np.isnan(properties.GJ), EI[:, 0], properties.GJ)[member],
        EI=EI[member],
        shear_flexibility=((frame.shear_deformation & ~plain)[:, None] / properties.GA)[member],
    )
    fixed, springs = _supports(frame, index, len(points))
    held = fixed.copy()
    if frame.plane:
        held[:, OUT_OF_PLANE[frame.plane]] = True
    link_springs = np.array([_stiffnesses(link, FREEDOMS) for link in frame.links]).reshape(-1, 6)
    return Structure(
        *(frame, index, points, length, properties.weight, first, member, nodes, beams),
        *(_joints(frame, first), fixed, held, springs, link_nodes, link_springs),
    )


def _divisions(frame: Frame) -> Array | int:
    """One element is exact for a linear, static member. Bowing and vibration need more."""
    count = frame.divisions or (8 if len(frame.members) <= 500 else 4)
    if frame.p_delta:
        return count
    if frame.modes or frame.spectra:
        return np.array([1 if member.type == "truss" else count for member in frame.members])
    return 1


def _axes(along: Array, rotation: Array) -> Array:
    vertical = np.hypot(along[:, 0], along[:, 1]) < _PLUMB
    y = np.cross(np.where(vertical[:, None], [1.0, 0, 0], [0, 0, 1.0]), along)
    y /= np.linalg.norm(y, axis=1, keepdims=True)
    z = np.cross(along, y)
    # Rounded, so that a quarter turn leaves no trace of the other axis.
    cos, sin = (np.round(turn(rotation), 15)[:, None] for turn in (np.cos, np.sin))
    return np.stack([along, z * cos - y * sin, y * cos + z * sin], axis=1)


def _refuse_bad_geometry(
    frame: Frame, points: Array, ends: Array, length: Array, link_nodes: Array
) -> None:
    for index in np.flatnonzero(length < _SAME_PLACE).tolist():
        member = frame.members[index]
        raise InvalidInput(
            tr(
                "Member “{id}” has no length: nodes “{start}” and “{end}” are at one place.",
                id=member.id,
                start=member.start,
                end=member.end,
            ),
            *("members", index),
        )
    for index in np.setdiff1d(np.arange(len(points)), np.concatenate([ends, link_nodes])).tolist():
        raise InvalidInput(
            tr("Node “{id}” is loose: no member ends at it.", id=frame.nodes[index].id),
            *("nodes", index),
        )
    apart = np.linalg.norm(points[link_nodes[:, 1]] - points[link_nodes[:, 0]], axis=1)
    for index in np.flatnonzero((apart > _SAME_PLACE) | (np.ptp(link_nodes, axis=1) == 0)).tolist():
        raise InvalidInput(
            tr("Link “{id}” must join two nodes that are at one place.", id=frame.links[index].id),
            *("links", index),
        )
    if frame.plane:
        across = points[:, OUT_OF_PLANE[frame.plane][0]]
        for index in np.flatnonzero(np.abs(across - across[0]) > _SAME_PLACE).tolist():
            raise InvalidInput(
                tr("Node “{id}” is not in the plane of the others.", id=frame.nodes[index].id),
                *("nodes", index, "at"),
            )


def _stiffnesses(springs: Schema | None, names: Iterable[str], absent: float = 0) -> list[float]:
    return [getattr(springs, name, None) or absent for name in names]


def _supports(frame: Frame, index: dict[str, int], count: int) -> tuple[Array, Array]:
    fixed, springs = np.zeros((count, 6), dtype=bool), np.zeros((count, 6))
    nodes = look_up(index, frame.supports, "node", "supports")
    for number, (node, support) in enumerate(zip(nodes, frame.supports, strict=True)):
        fixed[node, [FREEDOMS.index(name) for name in support.fixed]] = True
        if support.springs:
            springs[node] += _stiffnesses(support.springs, FREEDOMS)
        if springs[node, fixed[node]].any():
            raise InvalidInput(
                tr("Node “{id}” is fixed and on a spring in one direction.", id=support.node),
                *("supports", number),
            )
    return fixed, springs


def _joints(frame: Frame, first_element: Array) -> Array:
    joints = np.full((first_element[-1], 12), np.inf)
    for index, member in enumerate(frame.members):
        if member.type == "frame" and not (member.releases or member.springs):
            continue
        ends = _member_joints(member, index)
        own = joints[first_element[index] : first_element[index + 1]]
        own[0, :6], own[-1, 6:] = ends[:6], ends[6:]
        if not ends[TORSION::6].any():
            # Free to spin, which harms nothing: no piece takes torque, and each has one end held.
            own[:, TORSION::6] = np.inf, 0
    return joints


def _member_joints(member: FrameMember, index: int) -> Array:
    ends = np.full(12, np.inf)
    if springs := member.springs:
        ends[:] = [
            k for end in (springs.start, springs.end) for k in _stiffnesses(end, END_FORCES, np.inf)
        ]
    released = list(_PINNED) if member.type == "truss" else []
    if releases := member.releases:
        released += [END_FORCES.index(name) for name in releases.start]
        released += [6 + END_FORCES.index(name) for name in releases.end]
    if np.isfinite(ends[released]).any():
        raise InvalidInput(
            tr("Member “{id}” has a spring for a force that it releases.", id=member.id),
            *("members", index, "springs"),
        )
    ends[released] = 0
    loose = (ends.reshape(2, 6) == 0).sum(axis=0)
    for force in range(3):
        if loose[force] == 2 or (force and loose[force] and loose[force + 3] == 2):
            raise InvalidInput(
                tr(
                    "Member “{id}” is a mechanism: with these releases nothing holds it in "
                    "“{force}” between nodes “{start}” and “{end}”.",
                    id=member.id,
                    force=END_FORCES[force],
                    start=member.start,
                    end=member.end,
                ),
                *("members", index, "releases"),
            )
    return ends
