"""Reads the model's geometry, and refuses what cannot be built."""

from dataclasses import dataclass
from math import cos, pi, sin

import numpy as np
import shapely

from entramado.errors import Fault, InvalidInput, inside
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.results import Check, NotPermitted
from entramado.schemas.building import Building, Deck, Point, Storey
from entramado.units.kinds import LENGTH
from entramado.units.symbols import METRE
from entramado_analysis.building import envelope
from entramado_analysis.building.elements import (
    REACH,
    Line,
    PlanBeam,
    PlanDeck,
    PlanPost,
    PlanStorey,
    PlanWall,
    Roof,
    line_strings,
)
from entramado_analysis.plan import LARGEST_PLAN, PLAN_UNITS, sound_polygon
from entramado_analysis.walls.layout import check_openings, merged

_SHORTEST = 50.0
_HEIGHTS = (0.2 * METRE, 20 * METRE)


@dataclass(frozen=True)
class Axes:
    """The building's own axes: along most of its walls, so that wind meets its faces squarely."""

    unit: float
    origin: Array
    angle: float

    @classmethod
    def of(cls, building: Building) -> "Axes":
        unit = PLAN_UNITS[building.plan_unit]
        ends = (
            np.reshape([(w.start, w.end) for s in building.storeys for w in s.walls], (-1, 2, 2))
            * unit
        )
        if not len(ends):
            return cls(unit, np.zeros(2), 0.0)
        run = ends[:, 1] - ends[:, 0]
        angles = (np.arctan2(run[:, 1], run[:, 0]) + pi / 4) % (pi / 2) - pi / 4
        tried = np.unique(angles.round(9))
        tried = tried[np.argsort(np.abs(tried), kind="stable")][:500]
        along = (np.abs(np.sin(2 * (angles - tried[:, None]))) < 1e-3) @ np.hypot(*run.T)
        angle = float(tried[np.argmax(along.round(3))])
        return cls(unit, ends[0, 0], angle if abs(angle) > 1e-3 else 0.0)

    @property
    def _turn(self) -> Array:
        return np.array([[cos(self.angle), -sin(self.angle)], [sin(self.angle), cos(self.angle)]])

    def inward(self, points: Point | list[Point]) -> Array:
        return ((np.array(points) * self.unit - self.origin) @ self._turn).round(4) + 0.0

    def outward(self, point: Array) -> Point:
        return [
            round(float(value), 6) + 0.0 for value in (self._turn @ point + self.origin) / self.unit
        ]


@dataclass(frozen=True)
class Plan:
    building: Building
    axes: Axes
    storeys: list[PlanStorey]


def read_plan(building: Building) -> Plan:
    axes, elevation = Axes.of(building), 0.0
    storeys: list[PlanStorey] = []
    faults: list[Fault] = []
    for level, storey in enumerate(building.storeys):
        elevation += storey.height
        try:
            with inside("storeys", level):
                storeys.append(_read_storey(building, storey, axes, elevation))
        except InvalidInput as error:
            faults += error.faults
    if faults:
        raise InvalidInput.of(faults)
    for read in storeys:
        _check_decks(read)
    envelope.describe(storeys)
    return Plan(building, axes, storeys)


def _read_storey(building: Building, storey: Storey, axes: Axes, elevation: float) -> PlanStorey:
    if not _HEIGHTS[0] <= storey.height <= _HEIGHTS[1]:
        reason = tr(
            "A storey must be {least} to {most} high. Check the unit.",
            least=LENGTH(_HEIGHTS[0]),
            most=LENGTH(_HEIGHTS[1]),
        )
        raise InvalidInput(reason, "height")
    walls, beams, posts, decks = [], [], [], []
    for index, wall in enumerate(storey.walls):
        with inside("walls", index):
            line = _line(axes, wall.start, wall.end)
            check_openings(wall.openings, line.length, storey.height)
        walls.append(
            PlanWall(
                line.start,
                line.end,
                wall,
                building.wall_types[wall.type],
                storey.height,
                merged(wall.openings),
            )
        )
    _check_overlaps(walls)
    for index, beam in enumerate(storey.beams):
        with inside("beams", index):
            line = _line(axes, beam.start, beam.end)
        beams.append(PlanBeam(line.start, line.end, beam))
    for index, post in enumerate(storey.posts):
        with inside("posts", index, "at"):
            posts.append(PlanPost(post, _near(axes.inward(post.at)), storey.height))
    for index, deck in enumerate(storey.decks):
        with inside("decks", index):
            decks.append(_read_deck(building, deck, axes, [*walls, *beams]))
    # Decks drawn to the two faces of a wall are one diaphragm.
    grown = shapely.union_all([deck.area.buffer(REACH, join_style="mitre") for deck in decks])
    return PlanStorey(
        storey,
        elevation,
        walls,
        decks,
        beams,
        posts,
        shapely.set_precision(grown.buffer(-REACH, join_style="mitre"), 1e-3),
    )


def _near(points: Array) -> Array:
    if np.abs(points).max() > 2 * LARGEST_PLAN:
        raise InvalidInput(
            tr("It lies kilometres from the first wall. Check its coordinates, and `plan_unit`.")
        )
    return points


def _line(axes: Axes, start: Point, end: Point) -> Line:
    line = Line(*_near(axes.inward([start, end])))
    if not _SHORTEST <= line.length <= LARGEST_PLAN:
        reason = tr(
            "From `start` to `end` its length is {length}. Give two different points, and check "
            "`plan_unit`.",
            length=LENGTH(line.length),
        )
        raise InvalidInput(reason, "end")
    return line


def _check_overlaps(walls: list[PlanWall]) -> None:
    """A wall that is drawn twice would be counted on twice."""
    lines = line_strings(walls)
    for first, second in shapely.STRtree(lines).query(lines, "dwithin", 20).T:
        one, other = walls[first], walls[second]
        if first < second and abs(one.normal @ other.direction) < 0.02:
            shared = abs(one.position(other.start) - one.position(other.end))
            if shared > 2 * REACH:
                reason = tr(
                    "It overlaps wall “{id}” for {length}. Shorten or remove one.",
                    id=one.model.id,
                    length=LENGTH(shared),
                )
                raise InvalidInput(reason, "walls", int(second))


def _read_deck(building: Building, deck: Deck, axes: Axes, supports: list[Line]) -> PlanDeck:
    area = sound_polygon(axes.inward(deck.outline), [axes.inward(hole) for hole in deck.holes])
    _near(np.array(area.bounds))
    angle = (
        {"x": 0.0, "y": pi / 2}[deck.span_direction]
        if isinstance(deck.span_direction, str)
        else deck.span_direction
    )
    angle -= axes.angle
    span = np.array([cos(angle), sin(angle)]).round(9)
    read = PlanDeck(deck, building.deck_types[deck.type], area, span)
    if deck.slope:
        read.roof = _read_roof(read, deck.slope, axes, supports)
    elif deck.ridge and deck.slope is None:
        raise InvalidInput(tr("A deck with a `ridge` needs its `slope`. Add it."), "slope")
    if read.type.trusses and not (read.roof and abs(read.roof.ridge.direction @ span) < 0.02):
        raise InvalidInput(
            tr("Trusses need a `slope`, and a `span_direction` square to the ridge."),
            "span_direction" if read.roof else "slope",
        )
    return read


def _read_roof(deck: PlanDeck, slope: float, axes: Axes, supports: list[Line]) -> Roof:
    corners = shapely.get_coordinates(deck.area)
    if deck.model.ridge:
        ridge = Line(*axes.inward(deck.model.ridge))
        if ridge.length < _SHORTEST:
            raise InvalidInput(tr("Give two different points."), "ridge")
    else:
        along = corners @ deck.span
        middle = deck.span * (along.min() + along.max()) / 2
        ridge = Line(middle, middle + METRE * np.array([-deck.span[1], deck.span[0]]))
    covered = deck.area.buffer(REACH, join_style="mitre")
    under = shapely.get_coordinates(shapely.intersection(line_strings(supports), covered))
    reach = [
        np.abs((points - ridge.start) @ ridge.normal).max(initial=0) for points in (under, corners)
    ]
    if np.abs((corners - ridge.start) @ ridge.normal).max() * np.tan(slope) > 30 * METRE:
        raise InvalidInput(
            tr("The roof would rise over 30 m. Check its `slope` and its `ridge`."), "slope"
        )
    return Roof(slope, ridge, float(min(reach)))


def _check_decks(storey: PlanStorey) -> None:
    if not storey.decks:
        reason = tr(
            "The storey has no deck on top of it, so nothing ties its walls together. Add its "
            "floor or roof."
        )
    elif shapely.get_num_geometries(storey.deck_area) > 1:
        reason = tr(
            "The storey's decks do not touch, so they are not one diaphragm. Join them, or design "
            "each part as a building."
        )
    else:
        return
    raise NotPermitted(
        Check.limit(
            "load_path", tr("Load path"), "SDPWS 2015 4.1.1", False, reason, storey=storey.id
        )
    )
