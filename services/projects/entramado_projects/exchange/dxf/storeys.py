"""Makes a storey of the strokes on its layers, and of what the mapping says that a plan cannot."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from entramado.errors import InvalidInput, nearest
from entramado.i18n import tr
from entramado.schemas.mapping import Drawing, PlanLayers
from entramado.schemas.materials import Section
from entramado.units.kinds import LENGTH
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.dxf.strokes import Stroke
from entramado_projects.exchange.dxf.walls import DOOR, WINDOW, Mark, find_walls
from entramado_projects.exchange.plan.decks import SMALLEST
from entramado_projects.exchange.plan.geometry import (
    corners,
    filled,
    main_direction,
    merged,
    polygons,
)
from entramado_projects.exchange.plan.rules import on_layer
from entramado_projects.exchange.plan.shapes import (
    DrawnBar,
    DrawnSlab,
    DrawnStorey,
    DrawnWall,
    Level,
    Run,
    Source,
    left_of,
)
from entramado_projects.exchange.plan.walls import NEAR_MISS, join, mark_exterior

_PLAN_SIZES = (1_500.0, 500_000.0)
_WIDEST_PEN = 75.0  # A wider polyline is the wall itself, and no face of it.


class Plan:
    """One storey's part of the drawing, in mm."""

    def __init__(
        self, strokes: list[Stroke], scale: float, layers: PlanLayers, account: Account
    ) -> None:
        self._layers, self._account = layers, account
        self._known = sorted({stroke.layer for stroke in strokes})
        if layers.within:
            low, high = np.sort(layers.within, axis=0)
            strokes = [s for s in strokes if ((s.points >= low) & (s.points <= high)).all()]
        origin = np.array(layers.origin or (0.0, 0.0))
        self._strokes = [
            stroke._replace(
                points=(stroke.points - origin) * scale,
                centre=None if stroke.centre is None else (stroke.centre - origin) * scale,
                width=stroke.width * scale,
            )
            for stroke in strokes
        ]

    def storey(self, elevation: float, is_top: bool, rules: Drawing) -> DrawnStorey:
        storey = DrawnStorey(level=Level(self._layers.id, elevation), height=self._layers.height)
        storey.walls = self._walls(storey, rules)
        join(storey.walls, self._account)
        mark_exterior(storey.walls)
        storey.slabs = self._slabs(storey, is_top)
        storey.beams = [
            DrawnBar(run.start, run.end, 0, self._source("B", n, s), storey.top, storey.top, None)
            for n, (s, run) in enumerate(_segments(self._on(self._layers.beam_layers)), 1)
        ]
        storey.posts = [
            self._post(number, stroke, storey)
            for number, stroke in enumerate(self._outlines(self._layers.post_layers), 1)
        ]
        return storey

    def _on(self, patterns: list[str], with_blocks: bool = False) -> list[Stroke]:
        names = {name for s in self._strokes for name in (s.layer, *s.holders[::2])}
        chosen = {name for name in names if on_layer(patterns, name)}
        return [
            stroke
            for stroke in self._strokes
            if stroke.layer in chosen
            or (with_blocks and not chosen.isdisjoint(stroke.holders[::2]))
        ]

    def _outlines(self, patterns: list[str]) -> list[Stroke]:
        return [stroke for stroke in self._on(patterns) if stroke.closed]

    def _source(self, letter: str, number: int, *strokes: Stroke) -> Source:
        name = f"{letter}{number}"
        layers = sorted({stroke.layer for stroke in strokes})
        return Source(f"{self._layers.id}/{name}", name, layers=layers, storey=self._layers.id)

    def _walls(self, storey: DrawnStorey, rules: Drawing) -> list[DrawnWall]:
        strokes = self._on(self._layers.wall_layers)
        if rules.walls_as == "faces":
            strokes = [face for stroke in strokes for face in _faces(stroke)]
        segments = list(_segments(strokes))
        self._check([run for _, run in segments])
        found = find_walls([run for _, run in segments], list(self._marks()), rules, self._account)
        if not found:
            raise InvalidInput(
                tr(
                    "No two lines on these layers make the faces of a wall. Check the unit, or "
                    'set "walls_as" to "centre_lines".'
                ),
                "wall_layers",
            )
        tree, floor = shapely.STRtree([run.line for _, run in segments]), storey.level.elevation
        found.sort(
            key=lambda wall: (abs(wall[0].direction[1]).round(1), *wall[0].start[::-1].round())
        )
        walls = []
        for number, (run, voids) in enumerate(found, 1):
            near = (segments[at] for at in tree.query(run.line, "dwithin", run.thickness / 2 + 1))
            source = self._source("W", number, *(s for s, face in near if run.is_parallel(face)))
            for void in voids:
                void.bottom, void.top = void.bottom + floor, void.top + floor
            if voids:
                self._note_heights(rules, source.key)
            heights = floor, storey.top, storey.top
            walls.append(DrawnWall(run.start, run.end, run.thickness, source, *heights, voids))
        return walls

    def _check(self, faces: list[Run]) -> None:
        if not faces:
            raise InvalidInput(
                tr(
                    "No line lies on the layers {layers}. {hint}",
                    layers=self._layers.wall_layers,
                    hint=nearest(self._layers.wall_layers[0], self._known, listed=40),
                ),
                "wall_layers",
            )
        size = float(np.ptp([p for face in faces for p in (face.start, face.end)], axis=0).max())
        if not _PLAN_SIZES[0] <= size <= _PLAN_SIZES[1]:
            raise InvalidInput(
                tr(
                    "The walls measure {size} overall, which is no building. State the drawing's "
                    "true unit as “unit” in the mapping, or bound the plan with “within”.",
                    size=LENGTH(size),
                ),
                "wall_layers",
            )

    def _note_heights(self, rules: Drawing, key: str) -> None:
        self._account.assumed.add(
            "opening_heights",
            tr(
                "A plan gives no heights. Openings reach {head}; they start at {sill} where their "
                "layer or block says that they are windows, and at the floor elsewhere.",
                head=LENGTH(rules.opening_head),
                sill=LENGTH(rules.window_sill),
            ),
            key,
        )

    def _marks(self) -> Iterator[Mark]:
        windows = self._layers.window_layers
        strokes = self._on([*self._layers.opening_layers, *windows], with_blocks=True)
        self._warn_of_other_symbols(strokes)
        if not strokes:
            self._account.warnings.add(
                "no_symbols",
                tr(
                    "No door or window lies on the opening layers. Only gaps in the walls' lines "
                    "are found: a window drawn over a whole wall is missed."
                ),
                self._layers.id,
            )
        for stroke in strokes:
            names = (stroke.layer, *stroke.holders)
            window = any(WINDOW.search(name) or on_layer(windows, name) for name in names)
            lines = list(pairwise(stroke.points))
            if stroke.centre is not None:  # A door's swing: one of its radii is the shut leaf.
                lines = [(stroke.centre, stroke.points[end]) for end in (0, -1)]
            yield from (mark for a, b in lines if (mark := Mark(a, b, 0, window)).length > 1)

    def _warn_of_other_symbols(self, read: list[Stroke]) -> None:
        others = {stroke.layer for stroke in self._strokes} - {stroke.layer for stroke in read}
        if names := sorted(name for name in others if WINDOW.search(name) or DOOR.search(name)):
            self._account.warnings.add(
                "symbols_not_read",
                tr(
                    "Layers named for doors or windows that are not among the opening layers. If "
                    "they belong to this storey, add them: its walls may be read as solid there."
                ),
                names,
            )

    def _slabs(self, storey: DrawnStorey, is_top: bool) -> list[DrawnSlab]:
        drawn = self._outlines(self._layers.deck_layers)
        if self._layers.deck_layers and not drawn:
            raise InvalidInput(tr("No closed outline lies on these layers."), "deck_layers")
        figures = [part for s in drawn for part in polygons(shapely.Polygon(s.points).buffer(0))]
        holes = [f for f in figures if any(other.contains_properly(f) for other in figures)]
        outlines = [f - shapely.union_all([h for h in holes if h is not f]) for f in figures]
        slope = self._layers.slope or 0.0
        slabs: list[DrawnSlab] = []
        for outline in outlines if drawn else [self._over_the_walls(storey.walls)]:
            for part in polygons(outline, SMALLEST):
                source = self._source("D", len(slabs) + 1, *drawn)
                source.roof = is_top
                span = left_of(main_direction(part)) if slope else None
                slabs.append(DrawnSlab(source, part, storey.top, storey.top, slope, span=span))
        return slabs

    def _over_the_walls(self, walls: list[DrawnWall]) -> BaseGeometry:
        bands = [wall.line.buffer(wall.thickness / 2, cap_style="square") for wall in walls]
        inside = filled(merged(bands, gap=2 * NEAR_MISS))
        # Walls that stick out, and enclose nothing, are no part of it.
        rooms = inside.buffer(-400, join_style="mitre").buffer(400, join_style="mitre")
        self._account.assumed.add(
            "deck_outline",
            tr("No deck is drawn: one is laid over the outer walls, with no eaves and no holes."),
            self._layers.id,
        )
        return rooms if rooms.area > 0.4 * inside.convex_hull.area else inside.convex_hull

    def _post(self, number: int, stroke: Stroke, storey: DrawnStorey) -> DrawnBar:
        low, high = stroke.points.min(axis=0), stroke.points.max(axis=0)
        (depth, width), centre = (high - low).round(2).tolist(), (low + high) / 2
        square = shapely.Polygon(stroke.points).area > 0.98 * depth * width > 0
        return DrawnBar(
            centre,
            centre,
            max(depth, width),
            self._source("P", number, stroke),
            storey.level.elevation,
            storey.top,
            Section(b=width, d=depth) if square else None,
        )


def _faces(stroke: Stroke) -> list[Stroke]:
    if stroke.width < _WIDEST_PEN:
        return [stroke]
    line = shapely.LineString(stroke.points)
    body = line.buffer(stroke.width / 2, cap_style="flat", join_style="mitre")
    return [stroke._replace(points=corners(ring)) for ring in shapely.get_rings(polygons(body))]


def _segments(strokes: list[Stroke]) -> Iterator[tuple[Stroke, Run]]:
    for stroke in strokes:
        runs = (Run(a, b, 0) for a, b in pairwise(stroke.points))
        yield from ((stroke, run) for run in runs if run.length > 1)
