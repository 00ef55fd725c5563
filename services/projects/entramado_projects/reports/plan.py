"""Draws a storey's plan, coloured and labelled by utilization."""

import math
from collections.abc import Iterator, Sequence

from entramado.i18n import Presentation, Text, tr
from entramado.results import Answer, severity
from entramado.schemas.building import Building, Deck, Storey, Wall
from entramado.schemas.design import StoreyDesign
from entramado.schemas.parts import Part
from entramado.units.symbols import find_unit
from entramado_projects.reports.document import COLOURS, Drawing, Outcome
from entramado_projects.reports.svg import (
    INK,
    MUTED,
    WIDTH,
    XY,
    element,
    label,
    picture,
    round_down,
    stroke,
    trace,
)

_MARGIN, _TALLEST, _LEGEND = 60, 560, 78
_LETTER = 7.2  # The mean width of a label's letters.
_BANDS = {"low": "≤ 0.50", "mid": "≤ 0.90", "high": "≤ 1.00"}
Box = tuple[float, float, float, float]


def draw_plan(
    building: Building,
    storey: Storey,
    design: StoreyDesign,
    parts: Sequence[Part],
    presentation: Presentation,
) -> Drawing:
    caption = tr(
        "Plan of storey {storey}. Each label gives the element and its utilization, or that of its "
        "joint or footing if that fails.",
        storey=storey.id,
    )
    plan = _Plan(building, storey, design, parts, presentation)
    shapes = [*plan.elements(), *plan.marks(), *plan.labels(), *plan.legend()]
    return Drawing(picture(shapes, plan.height + _LEGEND, presentation.show(caption)), caption)


class _Plan:
    def __init__(
        self,
        building: Building,
        storey: Storey,
        design: StoreyDesign,
        parts: Sequence[Part],
        presentation: Presentation,
    ) -> None:
        self.storey, self.design = storey, design
        self.unit, self.show = building.plan_unit, presentation.show
        self.results: dict[str, Answer] = {
            result.id: result for result in (*design.members, *design.decks, *design.walls)
        }
        for part in sorted(parts, key=severity):
            known = self.results.get(part.element)
            if known and Outcome.of(part).band == "over" and severity(part) > severity(known):
                self.results[part.element] = part
        # One frame for all the storeys, so that walls that line up are seen to.
        points = (point for each in building.storeys for point in _points(each))
        xs, ys = zip(*points, design.mass_centre, strict=True)
        across, up = max(xs) - min(xs) or 1.0, max(ys) - min(ys) or 1.0
        self.scale = min((WIDTH - 2 * _MARGIN) / across, (_TALLEST - 2 * _MARGIN) / up)
        self.height = up * self.scale + 2 * _MARGIN
        self.middle = (max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2
        self.taken: list[Box] = []

    def at(self, point: Sequence[float]) -> XY:
        return (
            WIDTH / 2 + (point[0] - self.middle[0]) * self.scale,
            self.height / 2 - (point[1] - self.middle[1]) * self.scale,
        )

    def outcome(self, id: str) -> Outcome:
        return Outcome.of(self.results[id]) if id in self.results else Outcome(None, None)

    def elements(self) -> Iterator[str]:
        for deck in self.storey.decks:
            rings = (trace(map(self.at, ring), True) for ring in (deck.outline, *deck.holes))
            fill = "#fbe9e7" if self.outcome(deck.id).band == "over" else "#f6f2ea"
            yield element(
                "path", d="".join(rings), fill=fill, fill_rule="evenodd", stroke="#c9bfae"
            )
        for beam in self.storey.beams:
            ends = [self.at(beam.start), self.at(beam.end)]
            yield stroke(ends, COLOURS[self.outcome(beam.id).band], 2.5, stroke_dasharray="9 4")
        for wall in self.storey.walls:
            yield from self.wall(wall)
        for post in self.storey.posts:
            (x, y), colour = self.at(post.at), COLOURS[self.outcome(post.id).band]
            yield element("rect", x=x - 5, y=y - 5, width=10, height=10, fill=colour)

    def wall(self, wall: Wall) -> Iterator[str]:
        start, end = self.at(wall.start), self.at(wall.end)
        band = self.outcome(wall.id).band
        yield stroke([start, end], COLOURS[band], 10 if band == "over" else 7)
        unit = find_unit(self.unit)
        assert unit
        length = math.dist(wall.start, wall.end) * unit.size or 1.0
        for opening in wall.openings:
            sides = (opening.offset, opening.offset + opening.width)
            gap = [_between(start, end, side / length) for side in sides]
            yield stroke(gap, "#fff", 4.5)
        self.taken.append(_box([start, end], 3) if _is_square(start, end) else (0, 0, 0, 0))

    def marks(self) -> Iterator[str]:
        for wall in self.design.walls:
            yield from (_hold_down(self.at(item.at)) for item in wall.hold_downs)
        centres = ((self.design.rigidity_centre, _rigidity), (self.design.mass_centre, _mass))
        for centre, mark in centres:
            if centre:
                self.taken.append(_box([self.at(centre)], 11))
                yield mark(self.at(centre))

    def labels(self) -> Iterator[str]:
        lines = [(item.id, item.start, item.end) for item in self.storey.walls]
        lines += [(item.id, item.start, item.end) for item in self.storey.beams]
        for id, start, end in sorted(lines, key=lambda line: math.dist(line[1], line[2])):
            ends = self.at(start), self.at(end)
            dx, dy = ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]
            angle = (math.degrees(math.atan2(dy, dx)) + 90) % 180 - 90
            across = math.sin(math.radians(angle)), -math.cos(math.radians(angle))
            spots = [
                (x + side * across[0], y + side * across[1])
                for share in (0.5, 0.35, 0.65, 0.2, 0.8)
                for x, y in [_between(*ends, share)]
                for side in (14, -14)
            ]
            yield self.tag(id, spots, angle)
        for post in self.storey.posts:
            x, y = self.at(post.at)
            yield self.tag(post.id, [(x + dx, y + dy) for dx in (0, 34, -34) for dy in (-16, 16)])
        for deck in self.storey.decks:
            x, y = self.at(_inside(deck))
            spots = [(x + dx, y + dy) for dx in (0, 50, -50) for dy in (0, 26, -26, 52, -52)]
            yield self.tag(deck.id, spots, font_style="italic")

    def tag(self, id: str, spots: Sequence[XY], angle: float = 0, **style: str) -> str:
        """Write an element's label at the first of `spots` that overlaps the least."""
        outcome = self.outcome(id)
        name = id if len(id) <= 12 else f"{id[:4]}…{id[-7:]}"
        words = f"{'× ' * (outcome.band == 'over')}{name}: {outcome.figure or '–'}"
        reach = len(words) * _LETTER / 2
        dx, dy = reach * math.cos(math.radians(angle)), reach * math.sin(math.radians(angle))
        boxes = {(x, y): _box([(x - dx, y - dy), (x + dx, y + dy)], 7) for x, y in spots}
        recent = self.taken[-400:]  # Bounds the work on a plan too full to label clearly anyway.
        x, y = min(boxes, key=lambda spot: sum(_overlap(boxes[spot], box) for box in recent))
        self.taken.append(boxes[x, y])
        return label(
            words,
            (x, y),
            13,
            fill=COLOURS[outcome.band],
            text_anchor="middle",
            font_weight="bold",
            transform=f"rotate({angle:.1f} {x:.1f} {y:.1f})",
            **style,
        )

    def legend(self) -> Iterator[str]:
        top = self.height + 8
        keys: dict[str, Text | str] = {**_BANDS, "over": tr("× does not pass")}
        for place, (band, words) in enumerate(keys.items()):
            x = 30 + place * 110
            yield stroke([(x, top), (x + 26, top)], COLOURS[band], 7)
            yield label(self.show(words), (x + 34, top))
        marks = (
            (_mass, tr("Centre of mass")),
            (_rigidity, tr("Centre of rigidity")),
            (_hold_down, tr("Hold-down")),
            (_opening, tr("Opening")),
            (_beam, tr("Beam")),
        )
        for place, (mark, words) in enumerate(marks):
            x = 43 + place * 170
            yield mark((x, top + 34))
            yield label(self.show(words), (x + 21, top + 34))
        bar = round_down(150 / self.scale)
        right = WIDTH - 30
        left = right - bar * self.scale
        yield stroke([(left, top - 5), (left, top), (right, top), (right, top - 5)], INK, 1.2)
        yield label(f"{bar:g} {self.unit}", (left - 8, top - 2), text_anchor="end")
        foot = self.height - 16
        yield stroke([(14, foot - 26), (14, foot), (40, foot)], MUTED, 1)
        yield label("x", (44, foot), fill=MUTED) + label("y", (11, foot - 36), fill=MUTED)


def _mass(at: XY) -> str:
    x, y = at
    quarters = f"M{x - 8:.1f} {y:.1f}h16a8 8 0 0 0-8-8v16a8 8 0 0 1-8-8Z"
    ring = element("circle", cx=x, cy=y, r=8, fill="#fff", stroke=INK)
    return ring + element("path", d=quarters, fill=INK)


def _rigidity(at: XY) -> str:
    x, y = at
    outline = trace([(x - 11, y), (x, y - 11), (x + 11, y), (x, y + 11)], True)
    cross = trace([(x - 11, y), (x + 11, y)]) + trace([(x, y - 11), (x, y + 11)])
    return element("path", d=outline + cross, fill="#fff", stroke=INK, stroke_width=1.3)


def _hold_down(at: XY) -> str:
    x, y = at
    outline = trace([(x - 5.5, y + 4), (x, y - 6), (x + 5.5, y + 4)], True)
    return element("path", d=outline, fill=INK, stroke="#fff", stroke_width=0.8)


def _opening(at: XY) -> str:
    x, y = at
    return stroke([(x - 14, y), (x + 14, y)], MUTED, 7) + stroke(
        [(x - 8, y), (x + 8, y)], "#fff", 4
    )


def _beam(at: XY) -> str:
    return stroke([(at[0] - 14, at[1]), (at[0] + 14, at[1])], MUTED, 2.5, stroke_dasharray="9 4")


def _points(storey: Storey) -> Iterator[Sequence[float]]:
    yield from (end for wall in storey.walls for end in (wall.start, wall.end))
    yield from (end for beam in storey.beams for end in (beam.start, beam.end))
    yield from (corner for deck in storey.decks for corner in deck.outline)
    yield from (post.at for post in storey.posts)


def _inside(deck: Deck) -> Sequence[float]:
    from shapely import Polygon

    return Polygon(deck.outline, deck.holes).representative_point().coords[0]


def _between(start: XY, end: XY, share: float) -> XY:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def _is_square(start: XY, end: XY) -> bool:
    """Whether a line runs along an axis, so that its bounding box is no larger than it is."""
    return min(abs(end[0] - start[0]), abs(end[1] - start[1])) < 10


def _box(points: Sequence[XY], margin: float) -> Box:
    xs, ys = zip(*points, strict=True)
    return min(xs) - margin, min(ys) - margin, max(xs) + margin, max(ys) + margin


def _overlap(one: Box, other: Box) -> float:
    if one[0] >= other[2] or other[0] >= one[2] or one[1] >= other[3] or other[1] >= one[3]:
        return 0.0
    across = min(one[2], other[2]) - max(one[0], other[0])
    return across * (min(one[3], other[3]) - max(one[1], other[1]))
