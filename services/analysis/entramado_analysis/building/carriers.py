"""Walls, beams and posts as they carry vertical load, and what each of them stands on."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from entramado.i18n import Text, tr
from entramado.numeric import Array
from entramado.results import Check
from entramado.schemas.building import Opening
from entramado_analysis.building.elements import (
    REACH,
    Line,
    PlanBeam,
    PlanPost,
    PlanStorey,
    PlanWall,
)
from entramado_analysis.building.spans import Load, Span
from entramado_analysis.walls.layout import Segment

SAME_PACK = 200.0  # A load this near a pack of studs bears on it.


def broken_path(reason: Text) -> Check:
    return Check(
        id="load_path",
        title=tr("Load path"),
        clause="SDPWS 2015 4.1.1",
        verdict="fail",
        message=reason,
    )


@dataclass(eq=False)
class Spot:
    """A place where the overturning forces of the walls above arrive, by way and load case."""

    at: float
    overturning: Array | None = None


@dataclass(eq=False)
class Pack(Spot):
    """Studs nailed together: a segment's end post, an opening's jamb, or a post under a load."""

    gravity: Array = field(default_factory=lambda: np.zeros(0))
    ends: Segment | None = None
    opening_width: float = 0.0


@dataclass(eq=False)
class Header:
    opening: Opening
    jambs: tuple[Pack, Pack]
    loads: list[Load] = field(default_factory=list)
    spots: list[Spot] = field(default_factory=list)


@dataclass(eq=False)
class Bearer:
    roof_point: Array  # The point load of the roofs that it bears, which acts on it alone.
    loads: list[Load] = field(default_factory=list, init=False)  # On its top.
    faults: list[Check] = field(default_factory=list, init=False)
    carries_roof_only: bool = field(default=True, init=False)


@dataclass(eq=False)
class BearingWall(Bearer):
    plan: PlanWall
    segments: list[Segment]
    packs: list[Pack] = field(default_factory=list)
    headers: list[Header] = field(default_factory=list)
    on_studs: list[Load] = field(default_factory=list)  # Steps at its foot, between the openings.
    under_joists: list[Load] = field(default_factory=list)  # More, on the studs right under them.
    on_joists: bool = False

    def __post_init__(self) -> None:
        for segment in self.segments:
            self.packs += [
                Pack(at, None, self.roof_point * 0, segment) for at in (segment.start, segment.end)
            ]
        for opening in self.plan.openings:
            edges = (opening.offset, min(opening.offset + opening.width, self.plan.length))
            left, right = (self.pack_at(edge, within=2.0) for edge in edges)
            left.opening_width += opening.width
            right.opening_width += opening.width
            if left is not right:
                self.headers.append(Header(opening, (left, right)))

    def pack_at(self, at: float, within: float = SAME_PACK) -> Pack:
        nearest = min(self.packs, key=lambda pack: abs(pack.at - at), default=None)
        if nearest is None or abs(nearest.at - at) > within + 1e-3:
            self.packs.append(nearest := Pack(at, None, self.roof_point * 0))
        return nearest

    def header_at(self, at: float) -> Header | None:
        return next((h for h in self.headers if h.jambs[0].at + 1 < at < h.jambs[1].at - 1), None)

    def ends_of(self, segment: Segment) -> list[Pack]:
        return [pack for pack in self.packs if pack.ends is segment]

    def segment_at(self, at: float) -> Segment | None:
        return next(
            (segment for segment in self.segments if segment.start <= at <= segment.end), None
        )

    def line_load(self, start: float, end: float) -> Array:
        """The mean at its foot, over a stretch."""
        covered = [
            max(0.0, min(end, step.end) - max(start, step.start)) / (step.end - step.start)
            for step in self.on_studs
        ]
        return sum(
            (share * step.force for share, step in zip(covered, self.on_studs, strict=True)),
            self.roof_point * 0,
        ) / (end - start)


@dataclass(eq=False)
class Girder(Bearer):
    plan: PlanBeam
    spans: "list[Span[Carrier]]" = field(default_factory=list)
    spots: list[Spot] = field(default_factory=list)
    holds_joists: bool = False


@dataclass(eq=False)
class Column(Bearer):
    plan: PlanPost
    spot: Spot = field(default_factory=lambda: Spot(0.0))

    @property
    def gravity(self) -> Array:
        return sum((load.force for load in self.loads), self.roof_point * 0)


Carrier = BearingWall | Girder | Column


def position_on(carrier: Carrier, point: Array) -> float:
    return 0.0 if isinstance(carrier, Column) else carrier.plan.position(point)


def bear(carrier: Carrier, start: Array, end: Array, force: Array) -> None:
    """Put a force on a carrier, spread between two points of the plan."""
    first, second = sorted((position_on(carrier, start), position_on(carrier, end)))
    carrier.loads.append(Load(first, second, force))


@dataclass(eq=False)
class Framework:
    """The carriers of one storey."""

    storey: PlanStorey
    walls: list[BearingWall]
    girders: list[Girder]
    columns: list[Column]

    @cached_property
    def lines(self) -> list[BearingWall | Girder]:
        return [*self.walls, *self.girders]

    @cached_property
    def _index(self) -> shapely.STRtree:
        lines = [shapely.LineString([line.plan.start, line.plan.end]) for line in self.lines]
        return shapely.STRtree(
            [*lines, *(shapely.Point(column.plan.at) for column in self.columns)]
        )

    def near(self, shape: BaseGeometry, reach: float = REACH) -> list[Carrier]:
        found, count = np.sort(self._index.query(shape, "dwithin", reach + 1e-3)), len(self.lines)
        return [self.lines[i] if i < count else self.columns[i - count] for i in found]

    def under(self, point: Array, along: Line | None = None) -> Carrier | None:
        """What bears a point: a post, else what runs the same way, else the nearest."""

        def rank(carrier: Carrier) -> tuple[bool, bool, float, bool]:
            if isinstance(carrier, Column):
                return False, False, float(np.hypot(*(carrier.plan.at - point))), False
            line = carrier.plan
            miss = round(float(np.hypot(*(line.point(line.position(point)) - point))), 2)
            return True, not (along and along.is_parallel(line)), miss, isinstance(carrier, Girder)

        return min(self.near(shapely.Point(point)), key=rank, default=None)
