"""The forces in a pin-jointed roof truss, on a pin at the left and a roller at the right.

A chord passes its load to its joints as a simple beam. Arrays run over the load cases, in N and mm.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from entramado.i18n import Text, tr
from entramado.numeric import Array
from entramado.schemas.members import Bracing, Buckling
from entramado.schemas.schedule import ForceSet
from entramado.units.kinds import LENGTH
from entramado_analysis.trusses.layout import ROLES, Layout, Pattern, Point, Role, lay_out

ByCase = Sequence[float] | Array | float


class TrussLoads(NamedTuple):
    """Line loads on one truss. A pair is for the left slope and the right one."""

    vertical: tuple[ByCase, ByCase]  # Downwards, per length of slope.
    normal: tuple[ByCase, ByCase] = (0.0, 0.0)  # Towards the roof; a suction is negative.
    point: ByCase = 0.0  # Downwards, wherever on the top chord it is worst for each bar.
    ceiling: ByCase = 0.0  # Downwards, on the bottom chord.


@dataclass(frozen=True)
class Bar:
    id: str
    role: Role
    start: Point
    end: Point
    length: float
    bracing: Bracing
    axial: Array  # At mid-length, with the point load at the apex.
    moment: Array  # Of a simple beam under its line load.
    forces: list[ForceSet]


@dataclass(frozen=True)
class Joint:
    """`forces` holds, for each bar that meets here, its axial force in each of its force sets."""

    id: str
    at: Point
    forces: dict[str, list[list[float]]]


@dataclass(frozen=True)
class Truss:
    layout: Layout
    bars: list[Bar]
    joints: list[Joint]
    left_reaction: Array  # Upwards, with the point load at the apex.
    right_reaction: Array
    horizontal_reaction: Array  # At the left support, towards the right one.
    deflection_by_role: dict[Role, Array]  # Downwards at mid-span, times the EA of those bars.
    movements_by_role: dict[Role, Array]  # Of each joint, by x and z and by case, times EA.
    assumptions: Text

    @property
    def deflection_times_EA(self) -> Array:
        """With one section throughout. It holds neither the joints' slip nor creep."""
        return np.sum(list(self.deflection_by_role.values()), axis=0)


def analyse_truss(
    pattern: Pattern,
    span: float,
    slope: float,
    loads: TrussLoads,
    *,
    apex: float | None = None,
    panels: int | None = None,
    top_held: float | None = None,
    bottom_held: float | None = None,
) -> Truss:
    """Solve a truss whose `apex` is at mid-span, or that far from the left support.

    `top_held` and `bottom_held` are the distances between the holds that keep each chord in the
    truss's plane (0 under sheathing). Unstated, a chord is held at its joints.
    """
    layout = lay_out(pattern, span, slope, apex, panels)
    ends = np.array([link[:2] for link in layout.links])
    roles = np.array([link.role for link in layout.links])
    chord = np.diff(layout.points[ends], axis=1)[:, 0]
    length = np.hypot(*chord.T)
    along = chord / length[:, None]
    inward = np.stack([along[:, 1], -along[:, 0]], axis=1)

    *slopes, point, ceiling = np.broadcast_arrays(
        *np.atleast_1d(*loads.vertical, *loads.normal, loads.point, loads.ceiling)
    )
    rising, top = (along[:, 1] > 0)[:, None], (roles == "top")[:, None]
    vertical = top * np.where(rising, *slopes[:2]) + (roles == "bottom")[:, None] * ceiling
    spread = inward[:, :, None] * (top * np.where(rising, *slopes[2:]))[:, None]
    spread[:, 1] -= vertical
    on_joints = np.zeros((len(layout.points), 2, len(point)))
    np.add.at(on_joints, ends, (spread * length[:, None, None] / 2)[:, None])

    influence = _influence(layout, ends, along)
    of_lines = influence @ on_joints.reshape(-1, len(point))
    of_unit_load = -influence[:, 1::2]
    forces = of_lines + of_unit_load[:, [layout.apex]] * point
    across, lengthwise = (np.einsum("bd,bdc->bc", way, spread) for way in (inward, along))

    names, top_joints = layout.names, np.unique(ends[roles == "top"])
    held = {"top": top_held, "bottom": bottom_held, "web": None}
    bars = []
    for index, (start, end, role) in enumerate(layout.links):
        own = of_unit_load[index]
        panel = _Panel(length[index], along[index], across[index], lengthwise[index])
        sets = [
            found
            for share in dict.fromkeys((own[top_joints].min(), own[top_joints].max()))
            for found in panel.force_sets(of_lines[index] + share * point, role)
        ]
        if role == "top" and point.any():
            sets += panel.under_point(of_lines[index] + own[[start, end]].mean() * point, point)
        bars.append(
            Bar(
                id=names[start] + names[end],
                role=role,
                start=tuple(layout.points[start].tolist()),
                end=tuple(layout.points[end].tolist()),
                length=float(length[index]),
                bracing=_bracing(float(length[index]), held[role]),
                axial=forces[index],
                moment=panel.moment,
                forces=list({repr(found): found for found in sets}.values()),
            )
        )

    # By virtual work: the influence of a load on a bar is that of the bar's stretch on the joint.
    stretch = forces[:-3] * length[:, None]
    movements = {
        role: (influence[:-3][roles == role].T @ stretch[roles == role]).reshape(on_joints.shape)
        for role in ROLES
    }
    mid_span = _mid_span_shares(layout)
    return Truss(
        layout,
        bars,
        _joints(layout, bars),
        horizontal_reaction=forces[-3],
        left_reaction=forces[-2],
        right_reaction=forces[-1],
        deflection_by_role={role: -mid_span @ moved[:, 1] for role, moved in movements.items()},
        movements_by_role=movements,
        assumptions=_assumptions(top_held, bottom_held),
    )


def _influence(layout: Layout, ends: Array, along: Array) -> Array:
    """The bar forces, and then the three reactions, under a unit load on each joint each way."""
    count = len(ends)
    equilibrium = np.zeros((len(layout.points), 2, count + 3))
    equilibrium[ends[:, 0], :, np.arange(count)] = along
    equilibrium[ends[:, 1], :, np.arange(count)] = -along
    equilibrium[[0, 0, layout.right_support], [0, 1, 1], count + np.arange(3)] = 1
    return -np.linalg.inv(equilibrium.reshape(count + 3, count + 3))


class _Panel(NamedTuple):
    """A bar between two joints, with its line load across it and along it."""

    length: float
    along: Array
    across: Array
    lengthwise: Array

    @property
    def moment(self) -> Array:
        return self.across * self.length**2 / 8

    def force_sets(self, axial: Array, role: Role) -> list[ForceSet]:
        """A chord sags as a simple beam, and hogs at its joints as a beam of two spans."""
        if role == "web" or not (self.across.any() or self.lengthwise.any()):
            return [ForceSet(axial=axial.tolist())]
        change, shear = self.lengthwise * self.length / 2, self.across * self.length * 5 / 8
        return [
            _force_set(axial, self.moment),
            _force_set(axial + change, -self.moment, shear),
            _force_set(axial - change, -self.moment, shear),
        ]

    def under_point(self, axial: Array, point: Array) -> list[ForceSet]:
        """The point load at mid-panel for bending, and beside a joint for shear."""
        cosine, sine = self.along
        moment = self.moment + point * cosine * self.length / 4
        shear = self.across * self.length * 5 / 8 + point * cosine
        return [_force_set(axial + side * point * sine / 2, moment, shear) for side in (-1, 1)]


def _force_set(axial: Array, moment: Array, shear: Array | None = None) -> ForceSet:
    return ForceSet(
        axial=axial.tolist(),
        moment_strong=moment.tolist(),
        shear=None if shear is None else shear.tolist(),
    )


def _bracing(length: float, held: float | None) -> Bracing:
    sideways = length if held is None else held
    # Purlins hold one edge only, and either edge may be the compressed one.
    return Bracing(
        strong=Buckling(length=length),
        weak=Buckling(length=sideways),
        lateral=max(length, sideways),
    )


def _mid_span_shares(layout: Layout) -> Array:
    """How the joints of the bottom chord share a load at mid-span."""
    x, z = layout.points.T
    bottom = np.flatnonzero(z == 0)
    bottom = bottom[np.argsort(x[bottom])]
    shares = np.zeros(len(x))
    shares[bottom] = [np.interp(x.max() / 2, x[bottom], unit) for unit in np.eye(len(bottom))]
    return shares


def _joints(layout: Layout, bars: list[Bar]) -> list[Joint]:
    joints = [
        Joint(name, (x, z), {})
        for name, (x, z) in zip(layout.names, layout.points.tolist(), strict=True)
    ]
    for link, bar in zip(layout.links, bars, strict=True):
        rows = dict.fromkeys(tuple(found.axial or ()) for found in bar.forces)
        for joint in (link.start, link.end):
            joints[joint].forces[bar.id] = [list(row) for row in rows]
    return joints


def _assumptions(top_held: float | None, bottom_held: float | None) -> Text:
    def holds(distance: float | None) -> Text:
        if distance is None:
            return tr("at each of its joints")
        return tr("every {distance}", distance=LENGTH(distance)) if distance else tr("all along")

    return tr(
        "The truss is pin-jointed, and its chords also bend between the joints. The top chord must "
        "be braced out of the truss's plane {top}, and the bottom chord {bottom}. That bracing is "
        "not designed here.",
        top=holds(top_held),
        bottom=holds(bottom_held),
    )
