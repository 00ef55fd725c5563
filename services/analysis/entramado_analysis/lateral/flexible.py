"""The flexible deck: each bay is a simple span between two lines of walls."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from entramado.numeric import Array
from entramado_analysis.lateral.floors import Blocks, Floor

LINE_WIDTH = 1200.0  # Walls this close, across the load, act as one line.
_SKEW = np.sin(np.radians(2))


@dataclass(frozen=True)
class Lines:
    """The lines of walls that resist a load along one axis."""

    at: Array  # Across the load, in order.
    segments: Array  # The floor's segments that lie on them,
    line: Array  # and the line of each.

    @classmethod
    def of(cls, floor: Floor, axis: int) -> "Lines":
        along = np.abs(floor.along)
        nearer = (along[:, 0] >= along[:, 1]) == (axis == 0)
        own = np.flatnonzero(along[:, 1 - axis] <= _SKEW if floor.square_only else nearer)
        own = own[np.argsort(floor.at[own, 1 - axis], kind="stable")]
        u, length = floor.at[own, 1 - axis], floor.length[own]
        starts = np.zeros(len(own), dtype=int)
        starts[_splits(u, 0)] = 1
        line = np.cumsum(starts)
        return cls(np.bincount(line, u * length) / np.bincount(line, length), own, line)

    def nearest(self, u: Array) -> Array:
        """Each position, moved on to the line that it belongs to, if any."""
        line = self.at[np.abs(u[:, None] - self.at).round(6).argmin(axis=1)]
        return np.where(np.abs(line - u) <= LINE_WIDTH + 1e-6, line, u)

    def reactions(self, loads: Blocks) -> Array:
        """By the lever rule. What lies outside the outer line goes wholly to it."""
        _, moments = loads.before(self.at)
        passed = np.diff(moments, axis=0) / np.diff(self.at)[:, None]
        return np.diff(np.vstack([np.zeros_like(loads.total), passed, loads.total]), axis=0)


def _splits(u: Array, offset: int) -> list[int]:
    """Cut at the widest gaps until no group is wider than a line. A mirror image cuts alike."""
    if len(u) < 2 or u[-1] - u[0] <= LINE_WIDTH + 1e-6:
        return []
    gaps = np.diff(u)
    cuts = [int(cut) + 1 for cut in np.flatnonzero(gaps >= min(gaps.max(), LINE_WIDTH + 1) - 1e-6)]
    groups = zip([0, *cuts], [*cuts, len(u)], strict=True)
    return [offset + cut for cut in cuts] + [
        s for a, b in groups for s in _splits(u[a:b], offset + a)
    ]


def is_skew(floor: Floor, lines: Lines, axis: int) -> bool:
    return bool((np.abs(floor.along[lines.segments, 1 - axis]) > _SKEW).any())


def serves(floor: Floor) -> bool:
    """Whether the model can be used: walls both ways, and skew ones in one of them at most."""
    lines = [Lines.of(floor, axis) for axis in (0, 1)]
    skew = [is_skew(floor, lines[axis], axis) for axis in (0, 1)]
    return all(len(own.at) for own in lines) and not all(skew)


def with_square_walls(floor: Floor) -> Floor:
    """The square walls alone, if they serve where skew ones rule the model out or lie at 45°."""
    square, at_45 = replace(floor, square_only=True), np.ptp(np.abs(floor.along), axis=1) < 1e-4
    return square if (at_45.any() or not serves(floor)) and serves(square) else floor


def from_above(floor: Floor, lines: Lines, axis: int, shears: Array, below: Lines) -> Blocks:
    """The forces that a storey's walls put on the deck under them, along one axis."""
    u = floor.at[:, 1 - axis].copy()
    u[lines.segments] = below.nearest(lines.at)[lines.line]
    return Blocks.points(u, shears * floor.along[:, axis, None])


def share(
    floors: Sequence[Floor], lines: Sequence[Sequence[Lines]], stiffness: Sequence[Array]
) -> list[Array]:
    """Each segment's shear, by storey, segment and load case. A line's walls deflect alike."""
    shears: list[Array] = []
    for level in reversed(range(len(floors))):
        floor, own, k = floors[level], lines[level], stiffness[level]
        V = np.zeros((len(floor.at), floor.loads[0].force.shape[1]))
        # A skew line pushes on the cross lines too, so it goes first.
        for axis in (1, 0) if is_skew(floor, own[1], 1) else (0, 1):
            loads = floor.loads[axis] + Blocks.points(
                floor.at[:, 1 - axis], -V * floor.along[:, axis, None]
            )
            if shears:
                loads += from_above(
                    floors[level + 1], lines[level + 1][axis], axis, shears[0], own[axis]
                )
            segments, line = own[axis].segments, own[axis].line
            along = floor.along[segments, axis, None]
            line_stiffness = np.add.reduceat(
                k[segments] * along**2, np.flatnonzero(np.diff(line, prepend=-1))
            )
            V[segments] = k[segments] * along * (own[axis].reactions(loads) / line_stiffness)[line]
        shears.insert(0, V)
    return shears
