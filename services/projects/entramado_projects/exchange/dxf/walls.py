"""Finds walls and their openings among the lines of a plan."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.mapping import Drawing
from entramado.units.kinds import LENGTH
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.plan.faces import centre_lines, in_line, spanning, whole_lines
from entramado_projects.exchange.plan.geometry import covered, neighbours
from entramado_projects.exchange.plan.shapes import Run, Vector, Void
from entramado_projects.exchange.plan.walls import NEAR_MISS, SHORTEST

WINDOW = re.compile(r"window|(?<![a-z])win(?![a-z])|glaz|ventan|janela", re.I)
DOOR = re.compile(r"(?<![a-z])(door|puerta|portas?(?![a-z]))", re.I)
_LINE_WALL = 100.0  # The thickness of a wall that is drawn as one line.
_NARROWEST_OPENING = 300.0
_DOORWAY = 1250.0
_BAY = 2500.0  # The widest opening between two piers that are no more than posts.
_ON_FACE = 15.0
Stretch = tuple[float, float]


@dataclass(eq=False)
class Mark(Run):
    """A line of a door's or a window's symbol."""

    window: bool


def find_walls(
    segments: Sequence[Run], marks: Sequence[Mark], rules: Drawing, account: Account
) -> list[tuple[Run, list[Void]]]:
    """The heights of the openings are from the floor."""
    if rules.walls_as == "faces":
        pieces, single = centre_lines(segments, rules.thickest_wall)
        _note_single(single, pieces, rules, account)
    else:
        pieces = [Run(line.start, line.end, _LINE_WALL) for line in whole_lines(segments)]
    groups = in_line(pieces, rules.widest_opening, tolerance=30)
    lines = [spanning(group) for group in groups]
    crossing = neighbours(lines, pieces, _DOORWAY + rules.thickest_wall)
    marked = neighbours(lines, marks, NEAR_MISS)
    inlaid = neighbours(lines, segments if rules.walls_as == "faces" else [], _DOORWAY)
    walls = []
    for group, (line, others), (_, near), (_, own) in zip(
        groups, crossing, marked, inlaid, strict=True
    ):
        across = [other for other in others if not line.is_parallel(other)]
        walls += _Line(line, across, near, own, rules).walls(group)
    return walls


def _note_single(single: list[Run], pieces: list[Run], rules: Drawing, account: Account) -> None:
    tree = shapely.STRtree([piece.footprint for piece in pieces])
    stray = [
        line
        for line in single
        if line.length > 2 * rules.thickest_wall and not len(tree.query(line.line.centroid))
    ]
    if pieces and sum(line.length for line in stray) > 2 * sum(piece.length for piece in pieces):
        raise InvalidInput(
            tr(
                "Most lines on these layers have no second face within {thickest}. Check the "
                "unit, the layers and “thickest_wall”.",
                thickest=LENGTH(rules.thickest_wall),
            ),
            "wall_layers",
        )
    if stray:
        account.left_out.add(
            "single_line",
            tr(
                "Lines on the wall layers with no second face within {thickest}; {length} in all.",
                thickest=LENGTH(rules.thickest_wall),
                length=LENGTH(sum(line.length for line in stray)),
            ),
            [f"{_shown(line.start)} – {_shown(line.end)} m" for line in stray],
        )


def _shown(point: Vector) -> str:
    return f"({point[0] / 1000:.2f}, {point[1] / 1000:.2f})"


@dataclass
class _Line:
    """Pieces of wall that are in line, with the walls that meet them and the symbols near them."""

    line: Run
    across: list[Run]
    marks: list[Mark]
    strokes: list[Run]  # The lines of the wall layers that lie near it.
    rules: Drawing

    def walls(self, pieces: list[Run]) -> list[tuple[Run, list[Void]]]:
        solid = covered([self.line.shared(piece) for piece in pieces], gap=NEAR_MISS / 2)
        solid = covered([*solid, *self._nibs(solid)])
        junctions = [
            (near, far)
            for (_, near), (far, _) in pairwise(solid)
            if far - near < _NARROWEST_OPENING
            or (far - near <= self.rules.thickest_wall and self._is_met(near, far, NEAR_MISS))
        ]
        solid = covered([*solid, *junctions])
        self.marks = [*self.marks, *self._panes(solid)]
        drawn = self._drawn_over(self.marks)
        openings = [ends for ends in drawn if all(self._is_jamb(end, solid) for end in ends)]
        openings += [
            (before[1], after[0])
            for before, after in pairwise(solid)
            if self._is_opening((before[1], after[0]), before, after, solid=solid)
        ]
        openings = covered(openings, gap=1)
        walls = []
        for near, far in covered([*solid, *openings], gap=NEAR_MISS / 2):
            own = [piece for piece in pieces if near <= sum(self.line.shared(piece)) / 2 <= far]
            thickness = max(own, key=lambda piece: piece.length).thickness if own else 0
            if own and far - near > max(1.5 * thickness, SHORTEST):
                run = Run(self.line.at(near), self.line.at(far), thickness)
                walls.append((run, [self._void(o) for o in openings if near <= o[0] < far]))
        return walls

    def _nibs(self, solid: list[Stretch]) -> Iterator[Stretch]:
        """Between a doorway and a corner there may be a jamb, and too little wall to pair."""
        line, half = self.line, self.line.thickness / 2
        for stroke in self.strokes:
            low, high = sorted((line.across(stroke.start), line.across(stroke.end)))
            jamb = line.along(stroke.start)
            if max(abs(low + half), abs(high - half)) > _ON_FACE:
                continue
            end = min((end for ends in solid for end in ends), key=lambda end: abs(end - jamb))
            if not _NARROWEST_OPENING <= abs(jamb - end) <= _DOORWAY:
                continue
            for other in self.across:
                corner = line.along(other.start)
                is_beyond = 0 < (corner - jamb) * np.sign(jamb - end) <= self.rules.thickest_wall
                if is_beyond and other.line.distance(shapely.Point(line.at(corner))) <= 2 * half:
                    yield min(jamb, corner), max(jamb, corner)

    def _panes(self, solid: list[Stretch]) -> list[Mark]:
        """Windows on the walls' own layer: a line between the faces, from jamb to jamb."""
        line, inside = self.line, self.line.thickness / 2 - _ON_FACE
        jambs, panes = [], []
        for stroke in self.strokes:
            low, high = sorted((line.across(stroke.start), line.across(stroke.end)))
            if line.is_parallel(stroke):
                panes += [stroke] if -inside < low and high < inside else []
            elif low <= -inside and high >= inside:
                jambs.append(line.along(stroke.start))

        def is_pane(near: float, far: float) -> bool:
            return (
                _NARROWEST_OPENING <= far - near <= self.rules.widest_opening
                and all(any(abs(end - jamb) <= NEAR_MISS for jamb in jambs) for end in (near, far))
                and any(a < near - NEAR_MISS and far + NEAR_MISS < b for a, b in solid)
                and not self._is_met(near, far, _ON_FACE)
            )

        return [Mark(p.start, p.end, 0, True) for p in panes if is_pane(*line.shared(p))]

    def _drawn_over(self, marks: list[Mark]) -> list[Stretch]:
        """Where symbols lie along the wall, between its faces."""
        reach = self.line.thickness / 2 + _ON_FACE
        stretches = [
            (min(ends := (self.line.along(m.start), self.line.along(m.end))), max(ends))
            for m in marks
            if self.line.is_parallel(m)
            and max(abs(self.line.across(m.start)), abs(self.line.across(m.end))) <= reach
        ]
        return [s for s in covered(stretches, gap=5) if s[1] - s[0] >= _NARROWEST_OPENING]

    def _is_jamb(self, place: float, solid: list[Stretch]) -> bool:
        """An open door's leaf may lie in line with a wall, but it ends in the air."""
        on_wall = any(a - NEAR_MISS / 2 <= place <= b + NEAR_MISS / 2 for a, b in solid)
        return on_wall or self._is_met(place, place, 1.5 * NEAR_MISS)

    def _is_met(self, near: float, far: float, reach: float) -> bool:
        """Whether another wall comes in between two places."""
        stretch = Run(self.line.at(near - 1), self.line.at(far + 1), self.line.thickness)
        return any(other.footprint.distance(stretch.footprint) <= reach for other in self.across)

    def _is_opening(self, gap: Stretch, *piers: Stretch, solid: list[Stretch]) -> bool:
        """A gap is one if a symbol lies in it, or if its sides are jambs. A door needs but one."""
        near, far = gap
        if far - near > self.rules.widest_opening:
            return False
        if self._share(gap, self.marks) > 0.6:
            return True
        long = [(a, b) for a, b in solid if b - a > 1.5 * self.line.thickness]
        if not long:
            return False  # A row of posts.
        if self._is_met(near, far, _ON_FACE):
            beside = ((near, (near + far) / 2), ((near + far) / 2, far))
            return far - near <= _DOORWAY and not all(self._is_met(*s, _ON_FACE) for s in beside)
        return far - near <= _BAY or all(pier in long for pier in piers)

    def _share(self, stretch: Stretch, marks: list[Mark]) -> float:
        """How much of a stretch the symbols cover."""
        near, far = stretch
        over = sum(max(min(far, b) - max(near, a), 0) for a, b in self._drawn_over(marks))
        return over / (far - near)

    def _void(self, stretch: Stretch) -> Void:
        glazed = self._share(stretch, [mark for mark in self.marks if mark.window]) > 0.8
        jambs = self.line.at(stretch[0]), self.line.at(stretch[1])
        return Void(jambs, self.rules.window_sill if glazed else 0.0, self.rules.opening_head)
