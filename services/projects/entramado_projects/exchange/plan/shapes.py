"""The elements of a file as they were drawn, whatever its format."""

import math
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray
from shapely import LineString, Polygon

from entramado.schemas.materials import Section

Vector = NDArray[np.float64]
PARALLEL = math.sin(math.radians(2))


def cross(a: Vector, b: Vector) -> float:
    return float(a[0] * b[1] - a[1] * b[0])


def left_of(direction: Vector) -> Vector:
    return np.array([-direction[1], direction[0]])


@dataclass
class Source:
    """What the file says of an element, for the mapping's rules to read."""

    key: str  # What the file calls it: a GUID, a handle, a name.
    name: str
    guid: str | None = None
    type_name: str | None = None
    materials: list[str] = field(default_factory=list)
    layers: list[str] = field(default_factory=list)
    storey: str | None = None
    exterior: bool | None = None
    load_bearing: bool | None = None
    roof: bool | None = None
    sloped: bool | None = None
    stated: dict[str, Any] = field(default_factory=dict)  # What our own export wrote on it.


@dataclass(eq=False)
class Run:
    """Anything that lies along a segment in plan."""

    start: Vector
    end: Vector
    thickness: float

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def direction(self) -> Vector:
        return (self.end - self.start) / self.length

    @property
    def line(self) -> LineString:
        return LineString([self.start, self.end])

    @property
    def footprint(self) -> Polygon:
        return self.line.buffer(max(self.thickness, 1) / 2, cap_style="flat")

    def along(self, point: Vector) -> float:
        return float((point - self.start) @ self.direction)

    def across(self, point: Vector) -> float:
        return cross(self.direction, point - self.start)

    def at(self, distance: float) -> Vector:
        return self.start + distance * self.direction

    def is_parallel(self, other: "Run") -> bool:
        return abs(cross(self.direction, other.direction)) < PARALLEL

    def shared(self, other: "Run") -> tuple[float, float]:
        """The stretch of this run that `other` lies beside; reversed where there is a gap."""
        near, far = sorted((self.along(other.start), self.along(other.end)))
        return max(near, 0.0), min(far, self.length)

    def overlap(self, other: "Run") -> float:
        near, far = self.shared(other)
        return far - near

    def offset(self, other: "Run") -> float:
        """How far to the left `other` lies, where the two are side by side."""
        middle = self.at(sum(self.shared(other)) / 2)
        return self.across(other.at(other.along(middle)))


@dataclass
class Void:
    """An opening, by its jambs in plan, so that it stays put when its wall's ends move."""

    jambs: tuple[Vector, Vector]
    bottom: float
    top: float
    guid: str | None = None
    id: str | None = None


@dataclass(eq=False)
class DrawnWall(Run):
    source: Source
    bottom: float
    top: float
    eaves: float  # The lowest point of its top edge.
    voids: list[Void] = field(default_factory=list)


@dataclass(eq=False)
class DrawnBar(Run):
    """A beam, or a post whose `start` and `end` are one point."""

    source: Source
    bottom: float
    top: float
    section: Section | None  # None unless it is a solid rectangle.


@dataclass(eq=False)
class DrawnSlab:
    source: Source
    outline: Polygon
    bottom: float
    top: float
    slope: float = 0.0
    fall: Vector | None = None  # The direction in plan in which it goes down.
    ridge: tuple[Vector, Vector] | None = None
    others: list[Source] = field(default_factory=list)  # The slabs that were merged into it.
    span: Vector | None = None

    def __post_init__(self) -> None:
        # One element may have flat and sloped planes, which rules tell apart.
        self.source = replace(self.source, sloped=bool(self.slope))


@dataclass
class Level:
    name: str
    elevation: float
    guid: str | None = None


@dataclass
class Elements:
    walls: list[DrawnWall] = field(default_factory=list)
    slabs: list[DrawnSlab] = field(default_factory=list)
    beams: list[DrawnBar] = field(default_factory=list)
    posts: list[DrawnBar] = field(default_factory=list)


@dataclass(kw_only=True)
class DrawnStorey(Elements):
    level: Level
    height: float = 0.0

    @property
    def top(self) -> float:
        return self.level.elevation + self.height
