"""Draws each storey's plan, with wall tags, nailing and hold-downs, and a schedule under it."""

import math
from io import StringIO
from itertools import groupby

import numpy as np
from ezdxf import units, zoom
from ezdxf.enums import TextEntityAlignment
from ezdxf.filemanagement import new

from entramado.i18n import Presentation, Text, tr
from entramado.schemas.building import Beam, Building, Deck, Post, Wall
from entramado.schemas.design import WallDesign
from entramado.units.kinds import SIZE
from entramado_projects.exchange.lengths import unit_size
from entramado_projects.exchange.outcomes import VERDICTS, Outcome, printable
from entramado_projects.exchange.plan.geometry import corners, covered
from entramado_projects.exchange.plan.shapes import Run, Vector, left_of
from entramado_projects.exchange.roof_planes import Surface

_UNITS = {"mm": units.MM, "cm": units.CM, "m": units.M, "in": units.IN, "ft": units.FT}
_COLOURS = {
    "S-WALL": 7,
    "S-DOOR": 4,
    "S-GLAZ": 4,
    "S-DECK": 8,
    "S-SPAN": 8,
    "S-BEAM": 3,
    "S-POST": 3,
    "S-HOLD-DOWN": 6,
    "S-TAG": 7,
    "S-NAILING": 5,
    "S-SCHEDULE": 7,
}
_RED, _BY_LAYER = 1, 256
_TEXT = 125.0  # 2.5 mm at 1:50.
_NARROWEST_PLAN = 16_000.0  # Room for the schedule.


def write_dxf(building: Building, outcomes: list[Outcome], shown: Presentation) -> bytes:
    """The ground storey has the model's coordinates; the others follow to its right."""
    sheet = _Sheet(building, shown)
    points = [
        point
        for storey in building.storeys
        for points in (
            *((wall.start, wall.end) for wall in storey.walls),
            *(deck.outline for deck in storey.decks),
        )
        for point in points
    ]
    plan = np.array(points or [[0.0, 0.0]]) * unit_size(building.plan_unit)
    low, high = plan.min(axis=0), plan.max(axis=0)
    for name, own in groupby(outcomes, lambda outcome: outcome.storey.id):
        title = tr("{building}: storey {storey}", building=building.name, storey=name)
        sheet.text(title, np.array([low[0], high[1] + 8 * _TEXT]), "S-TAG", size=2 * _TEXT)
        for row, outcome in enumerate(own):
            sheet.draw(outcome)
            sheet.schedule(outcome, low - (0, (10 + 4 * row) * _TEXT))
        sheet.shift[0] += max(high[0] - low[0], _NARROWEST_PLAN) + 3000
    return sheet.finish()


class _Sheet:
    """Takes mm, and draws in the model's unit."""

    def __init__(self, building: Building, shown: Presentation) -> None:
        self._drawing = new("R2010", units=_UNITS[building.plan_unit])
        self._drawing.styles.get("Standard").dxf.font = "arial.ttf"
        for layer, colour in _COLOURS.items():
            self._drawing.layers.add(layer, color=colour)
        self._space, self._shown = self._drawing.modelspace(), shown
        self._unit, self._colour = unit_size(building.plan_unit), _BY_LAYER
        self.shift = np.zeros(2)

    def finish(self) -> bytes:
        zoom.extents(self._space, 1.05)
        stream = StringIO()
        self._drawing.write(stream)
        return self._drawing.encode(stream.getvalue())

    def draw(self, outcome: Outcome) -> None:
        element = outcome.element
        self._colour = _BY_LAYER if outcome.verdict == "pass" else _RED
        width = outcome.section.b * outcome.section.plies if outcome.section else 100.0
        depth = outcome.section.d if outcome.section else 100.0
        if isinstance(element, Wall):
            self._wall(outcome, element, self._run(element, depth))
        elif isinstance(element, Deck):
            self._deck(element, Surface(element, outcome.storey, self._unit))
        elif isinstance(element, Post):
            at = np.array(element.at) * self._unit
            self._box(Run(at - (depth / 2, 0), np.add(at, (depth / 2, 0)), width), "S-POST")
            self.text(element.id, at + depth, "S-TAG")
        else:
            run = self._run(element, width)
            self._line([run.start, run.end], "S-BEAM")
            self._beside(run, element.id, 1, "S-TAG")
        self._colour = _BY_LAYER

    def schedule(self, outcome: Outcome, at: Vector) -> None:
        self._colour = _BY_LAYER if outcome.verdict == "pass" else _RED
        ratio = "" if outcome.utilization is None else f" ({outcome.utilization:.2f})"
        verdict = self._shown.show(VERDICTS[outcome.verdict])
        self.text(f"{outcome.element.id}: {verdict}{ratio}", at, "S-SCHEDULE")
        labels = {
            "EndPosts": tr("end posts"),
            "HoldDowns": tr("hold-downs"),
            "SillBoltSpacing": tr("sill bolts at"),
        }
        parts = [
            f"{self._shown.show(labels[name])} {words}" if name in labels else words
            for name, words in outcome.specification(self._shown).items()
        ]
        self.text("; ".join(parts), at - (-2 * _TEXT, 1.6 * _TEXT), "S-SCHEDULE", size=0.8 * _TEXT)
        self._colour = _BY_LAYER

    def _run(self, element: Wall | Beam, thickness: float) -> Run:
        start, end = (np.array(point) * self._unit for point in (element.start, element.end))
        return Run(start, end, thickness)

    def _wall(self, outcome: Outcome, wall: Wall, run: Run) -> None:
        gaps = covered(
            [(opening.offset, opening.offset + opening.width) for opening in wall.openings]
        )
        edges = [0.0, *(edge for gap in gaps for edge in gap), run.length]
        for near, far in zip(edges[::2], edges[1::2], strict=True):
            if far - near > 1:
                self._box(Run(run.at(near), run.at(far), run.thickness), "S-WALL")
        for opening in wall.openings:
            jambs = [run.at(opening.offset), run.at(opening.offset + opening.width)]
            self._line(jambs, "S-GLAZ" if opening.sill else "S-DOOR")
        self._beside(run, wall.id, 1, "S-TAG")
        if not isinstance(result := outcome.result, WallDesign):
            return
        if result.edge_spacing:
            nailing = tr(
                "{faces} face(s) @ {spacing}", faces=result.faces, spacing=SIZE(result.edge_spacing)
            )
            self._beside(run, nailing, -1, "S-NAILING", size=0.7 * _TEXT)
        for held in result.hold_downs:
            # Drawn a little inside the wall, so that those of two walls at a corner stay apart.
            place = min(max(run.along(np.array(held.at) * self._unit), 100), run.length - 100)
            centre = self._placed(run.at(place))
            self._space.add_circle(centre, 60 / self._unit, dxfattribs={"layer": "S-HOLD-DOWN"})
            inward = 250 if place < run.length / 2 else -250
            spot = Run(run.at(place + inward - 1), run.at(place + inward + 1), run.thickness)
            self._beside(spot, held.name, -1, "S-HOLD-DOWN", size=0.55 * _TEXT)

    def _deck(self, deck: Deck, surface: Surface) -> None:
        for ring in (surface.outline.exterior, *surface.outline.interiors):
            self._line(list(corners(ring)[:-1]), "S-DECK", closed=True)
        centre, span = corners(surface.outline.representative_point())[0], surface.span
        centre = centre + left_of(span) * 600
        start, end, barb = centre - 600 * span, centre + 600 * span, 90 * left_of(span) - 200 * span
        self._line([start - barb, start, end, end + barb], "S-SPAN")
        self._beside(Run(start, end, 100), deck.id, 1, "S-TAG")

    def _box(self, run: Run, layer: str) -> None:
        self._line(list(corners(run.footprint)[:-1]), layer, closed=True)

    def _line(self, points: list[Vector], layer: str, closed: bool = False) -> None:
        attributes = {"layer": layer, "color": self._colour}
        self._space.add_lwpolyline(map(self._placed, points), close=closed, dxfattribs=attributes)

    def _beside(
        self, run: Run, words: Text | str, side: int, layer: str, size: float = _TEXT
    ) -> None:
        at = run.at(run.length / 2) + side * left_of(run.direction) * (run.thickness / 2 + size)
        angle = math.degrees(math.atan2(run.direction[1], run.direction[0]))
        self.text(words, at, layer, size, angle=(angle + 89) % 180 - 89)

    def text(
        self,
        words: Text | str,
        at: Vector,
        layer: str,
        size: float = _TEXT,
        angle: float | None = None,
    ) -> None:
        """From the left; or, with an `angle`, centred."""
        # A caret and a pair of percent signs are control codes in DXF text.
        plain = printable(self._shown.show(words)).replace("^", "^ ").replace("%%", "%%%%%%")
        text = self._space.add_text(
            plain,
            height=size / self._unit,
            rotation=angle,
            dxfattribs={"layer": layer, "color": self._colour},
        )
        align = TextEntityAlignment.LEFT if angle is None else TextEntityAlignment.MIDDLE_CENTER
        text.set_placement(self._placed(at), align=align)

    def _placed(self, point: Vector) -> tuple[float, float]:
        x, y = (point + self.shift) / self._unit
        return float(x), float(y)
