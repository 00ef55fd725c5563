"""The model's elements in mm, in the building's own axes."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from math import cos, tan

import numpy as np
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from entramado.numeric import Array
from entramado.schemas.building import Beam, Deck, DeckType, Opening, Post, Storey, Wall, WallType

REACH = 150.0  # What lies this near a support is on it: plans are drawn to faces, or to axes.
GABLE_STRIPS = 16


@dataclass(eq=False)
class Line:
    start: Array
    end: Array

    @cached_property
    def length(self) -> float:
        return float(np.hypot(*(self.end - self.start)))

    @cached_property
    def direction(self) -> Array:
        return (self.end - self.start) / self.length

    @cached_property
    def normal(self) -> Array:
        return np.array([-self.direction[1], self.direction[0]])

    def point(self, at: float) -> Array:
        return self.start + at * self.direction

    def position(self, point: Array) -> float:
        """How far along the line its nearest point lies."""
        return min(max(float((point - self.start) @ self.direction), 0.0), self.length)

    def is_parallel(self, other: "Line") -> bool:
        return abs(float(self.normal @ other.direction)) < 0.1


def line_strings(lines: Sequence[Line]) -> Array:
    return np.array([LineString([line.start, line.end]) for line in lines], dtype=object)


@dataclass(eq=False)
class PlanWall(Line):
    model: Wall
    type: WallType
    storey_height: float
    openings: list[Opening]  # Merged, and in order.
    gable: Array = field(
        default_factory=lambda: np.zeros(GABLE_STRIPS)
    )  # Over the eaves, by strip.
    studs_reach_roof: bool = False
    exterior: bool = False
    outward: Array | None = None  # None if the wind reaches both faces, or neither.
    under_deck: bool = False
    stands_free: bool = False
    unheld: float = 0.0  # The longest stretch of its top that no deck reaches.

    @property
    def height(self) -> float:
        """As a shear wall."""
        return self.storey_height + self.studs_reach_roof * float(self.gable.mean())

    @property
    def stud_length(self) -> float:
        return self.storey_height + self.studs_reach_roof * self.gable_peak

    @property
    def gable_peak(self) -> float:
        """The strips are measured at their middles, and the peak lies between two."""
        highest = float(self.gable.max())
        return min(highest + float(np.abs(np.diff(self.gable)).max()) / 2, 1.1 * highest)

    @property
    def arm(self) -> float:
        """The height at which the deck hands it its shear."""
        return self.storey_height + float(self.gable.mean())

    @property
    def weight(self) -> float:
        return self.type.weight * self.length * self.storey_height

    @property
    def gable_areas(self) -> Array:
        return self.gable * self.length / GABLE_STRIPS

    @property
    def strip_edges(self) -> Array:
        return self.start + np.linspace(0, 1, GABLE_STRIPS + 1)[:, None] * (self.end - self.start)


@dataclass(frozen=True)
class Roof:
    slope: float
    ridge: Line
    eaves: float  # From the ridge to where the roof meets the top of the storey.

    def offset(self, points: Array) -> Array:
        return (points - self.ridge.start) @ self.ridge.normal

    def rise(self, points: Array) -> Array:
        return tan(self.slope) * np.maximum(0, self.eaves - np.abs(self.offset(points)))

    @property
    def peak(self) -> float:
        return tan(self.slope) * self.eaves


@dataclass(eq=False)
class PlanDeck:
    model: Deck
    type: DeckType
    area: Polygon
    span: Array  # The direction of its joists.
    roof: Roof | None = None
    open_to_sky: BaseGeometry = field(default_factory=Polygon)

    @property
    def dead_on_plan(self) -> float:
        return self.type.dead / cos(self.roof.slope if self.roof else 0)

    @property
    def exposed(self) -> bool:
        return bool(self.open_to_sky.area > 0.02 * self.area.area)


@dataclass(eq=False)
class PlanBeam(Line):
    model: Beam


@dataclass(eq=False)
class PlanPost:
    model: Post
    at: Array
    height: float


@dataclass(eq=False)
class PlanStorey:
    model: Storey
    elevation: float  # Of its top.
    walls: list[PlanWall]
    decks: list[PlanDeck]
    beams: list[PlanBeam]
    posts: list[PlanPost]
    deck_area: BaseGeometry  # All its decks as one.
    enclosure: BaseGeometry = field(default_factory=Polygon)

    @property
    def id(self) -> str:
        return self.model.id

    @property
    def height(self) -> float:
        return self.model.height

    @cached_property
    def bounds(self) -> Array:
        """The low and the high corner of its decks."""
        return np.reshape(self.deck_area.bounds, (2, 2))

    @cached_property
    def facade(self) -> Array:
        """The corners of what the wind meets: its walls, and decks that are more than eaves."""
        if not self.walls:
            return self.bounds
        ends = np.array([end for wall in self.walls for end in (wall.start, wall.end)])
        walls = np.array([ends.min(axis=0), ends.max(axis=0)])
        return np.where((self.bounds - walls) * [[-1], [1]] > 1200, self.bounds, walls)
