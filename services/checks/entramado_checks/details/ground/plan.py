"""Sets the ground storey out on strips. Walls in line, and the posts among them, share one."""

import math
from dataclasses import dataclass, field

import numpy as np

from entramado.numeric import Array
from entramado.schemas.details import BaseLoads

LONGEST_EXTENSION = 1200.0
_IN_LINE = 50.0
_APART = 1e6  # Between bases whose place is not given.


@dataclass(frozen=True)
class Placed:
    """A wall or a post on a strip. It starts at `at`, and runs along the strip or against it."""

    base: BaseLoads
    at: float
    sense: int = 1

    @property
    def span(self) -> tuple[float, float]:
        end = self.at + self.sense * self.base.length * (self.base.kind == "wall")
        return min(self.at, end), max(self.at, end)


@dataclass
class Line:
    origin: Array
    direction: Array
    members: list[Placed] = field(default_factory=list)

    @property
    def walls(self) -> list[Placed]:
        return [placed for placed in self.members if placed.base.kind == "wall"]

    @property
    def span(self) -> tuple[float, float]:
        spans = [placed.span for placed in self.members]
        return min(start for start, _ in spans), max(end for _, end in spans)

    def point(self, at: float) -> Array:
        return self.origin + at * self.direction

    def project(self, point: tuple[float, float], within: float) -> float | None:
        """How far along the line a point is, if it lies on it."""
        (x, y), (u, v) = (point[0] - self.origin[0], point[1] - self.origin[1]), self.direction
        return float(x * u + y * v) if abs(x * v - y * u) <= within else None


def set_out(bases: list[BaseLoads], stem: float) -> tuple[list[Line], list[BaseLoads]]:
    """Return the strips' lines, and the posts that need pads."""
    straight: list[Line] = []
    for index, wall in enumerate(base for base in bases if base.kind == "wall"):
        start, end = wall.start, wall.end
        if start is None or end is None:
            start, end = (0.0, -_APART * (index + 1)), (wall.length, -_APART * (index + 1))
        for line in straight:
            first, last = line.project(start, _IN_LINE), line.project(end, _IN_LINE)
            if first is not None and last is not None:
                line.members.append(Placed(wall, first, 1 if last > first else -1))
                break
        else:
            direction = np.subtract(end, start) / math.dist(start, end)
            straight.append(Line(np.array(start), direction, [Placed(wall, 0.0)]))
    lines = [piece for line in straight for piece in _split_at_gaps(line)]
    posts = [base for base in bases if base.kind == "post"]
    return lines, [post for post in posts if not _stands_on_a_strip(post, lines, stem)]


def _split_at_gaps(line: Line) -> list[Line]:
    """A strip runs on under any gap that the extensions of two strips could fill."""
    pieces: list[Line] = []
    reached = -math.inf
    for placed in sorted(line.members, key=lambda placed: placed.span):
        if placed.span[0] - reached > 2 * LONGEST_EXTENSION:
            pieces.append(Line(line.origin, line.direction))
        pieces[-1].members.append(placed)
        reached = max(reached, placed.span[1])
    return pieces


def _stands_on_a_strip(post: BaseLoads, lines: list[Line], stem: float) -> bool:
    for line in lines:
        at, (start, end) = post.start and line.project(post.start, _IN_LINE), line.span
        if isinstance(at, float) and start - stem <= at <= end + stem:
            line.members.append(Placed(post, at))
            return True
    return False


def cast_together(axes: list[tuple[Array, Array]], stem: float) -> list[list[int]]:
    """The groups of strips that meet, and so slide as one."""
    import shapely  # Late: only a design with a foundation pays for it.

    lines = np.asarray(shapely.linestrings(np.array(axes)))
    meets = shapely.dwithin(lines[:, None], lines[None, :], stem)
    group = np.arange(len(lines))
    for one, other in np.argwhere(np.triu(meets, 1)):
        group[group == group[other]] = group[one]
    return [np.flatnonzero(group == label).tolist() for label in np.unique(group)]


def soil_shares(axes: list[tuple[Array, Array]], widths: list[float]) -> Array:
    """The share of its base that each footing may count on. Where bases overlap, they divide it."""
    import shapely

    bases = shapely.buffer(
        shapely.linestrings(np.array(axes)), np.array(widths) / 2, cap_style="flat"
    )
    one, other = shapely.STRtree(bases).query(bases, "intersects")
    one, other = one[one != other], other[one != other]
    shared = shapely.area(shapely.intersection(bases[one], bases[other]))
    overlap = np.bincount(one, shared, len(widths)) / shapely.area(bases)
    # Both are lower bounds: the first is exact for pairs, the second where all bases coincide.
    share = np.maximum(1 - overlap / 2, 1 / (1 + overlap))
    return np.maximum(np.floor(100 * share + 1e-6), 1) / 100
