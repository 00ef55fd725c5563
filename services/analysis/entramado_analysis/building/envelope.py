"""What the weather meets: exterior walls, gables, and the decks that are open to the sky."""

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from entramado.numeric import Array
from entramado_analysis.building.elements import REACH, PlanStorey, PlanWall, line_strings
from entramado_analysis.plan import LARGEST_PLAN

_PAST_THE_EAVES = 1300.0
_FREE_END = 900.0


def describe(storeys: list[PlanStorey]) -> None:
    cover: BaseGeometry = Polygon()
    upper_walls: BaseGeometry = Polygon()
    for storey in reversed(storeys):
        roofs = shapely.union_all([deck.area for deck in storey.decks if deck.roof])
        for deck in storey.decks:
            deck.open_to_sky = deck.area.difference(cover if deck.roof else cover.union(roofs))
        cover = cover.union(storey.deck_area.buffer(REACH, join_style="mitre"))
        if storey.walls:
            lines = line_strings(storey.walls)
            _find_exterior(storey.walls, lines, cover)
            _find_unheld(storey, lines)
            storey.enclosure = _find_enclosure(storey, lines)
            _raise_gables(storey, upper_walls)
            upper_walls = shapely.MultiLineString(list(lines))
        for post in storey.posts:
            post.height += float(
                _rise(storey, post.at[None])[0] * ~_has_ceiling(storey, post.at[None])[0]
            )


def _find_unheld(storey: PlanStorey, lines: Array) -> None:
    reached = storey.deck_area.buffer(2 * REACH, join_style="mitre")
    for wall, line in zip(storey.walls, lines, strict=True):
        wall.under_deck = reached.intersects(line)
        for part in shapely.get_parts(line.difference(reached)):
            if part.length:
                wall.unheld = max(wall.unheld, min(wall.length, part.length + 4 * REACH))
            for end in (
                map(shapely.Point, (wall.start, wall.end)) if part.length > _FREE_END else ()
            ):
                # An end that neither a deck nor another wall holds leaves the wall standing free.
                if part.distance(end) < 1 and np.sum(shapely.dwithin(lines, end, REACH)) < 2:
                    wall.stands_free = True


def _find_enclosure(storey: PlanStorey, lines: Array) -> BaseGeometry:
    """What the walls close in or, where a model leaves gaps in them, their hull."""
    drawn = shapely.MultiLineString(list(lines)).buffer(
        REACH, cap_style="square", join_style="mitre"
    )
    closed = shapely.union_all([Polygon(part.exterior) for part in shapely.get_parts(drawn)])
    return closed if closed.area > drawn.convex_hull.area / 2 else drawn.convex_hull


def _find_exterior(walls: list[PlanWall], lines: Array, cover: BaseGeometry) -> None:
    """A face is outside where no other wall stands before it, or no deck lies over it."""
    starts = np.array(
        [[wall.point(wall.length * share) for share in (0.1, 0.3, 0.5, 0.7, 0.9)] for wall in walls]
    )
    normals = np.array([[wall.normal, -wall.normal] for wall in walls])[:, :, None, :]
    near, probes, far = (
        starts[:, None] + reach * normals for reach in (1, _PAST_THE_EAVES, 4 * LARGEST_PLAN)
    )
    rays = shapely.linestrings(np.stack([near, far], axis=-2).reshape(-1, 2, 2))
    whole = shapely.multilinestrings(lines)
    shapely.prepare(whole)
    open_faces = ~shapely.intersects(whole, rays).reshape(near.shape[:-1])
    short = shapely.linestrings(np.stack([near, probes], axis=-2).reshape(-1, 2, 2))
    uncovered = ~shapely.contains_xy(filled(cover), probes[..., 0], probes[..., 1])
    open_faces |= uncovered & ~shapely.intersects(whole, short).reshape(near.shape[:-1])
    for wall, (left, right) in zip(walls, open_faces.any(axis=-1), strict=True):
        wall.exterior = bool(left or right) if wall.model.exterior is None else wall.model.exterior
        if wall.exterior and left != right:
            wall.outward = wall.normal if left else -wall.normal


def filled(cover: BaseGeometry) -> BaseGeometry:
    """A hole under 10 m² is a skylight or a shaft. A larger one is a courtyard."""
    parts = shapely.get_parts(cover)
    return shapely.union_all(
        [Polygon(p.exterior, [h for h in p.interiors if Polygon(h).area > 1e7]) for p in parts]
    )


def _rise(storey: PlanStorey, points: Array) -> Array:
    rise, spots = np.zeros(points.shape[:-1]), shapely.points(points)
    for deck in storey.decks:
        if deck.roof:
            rise = np.maximum(
                rise, deck.roof.rise(points) * shapely.dwithin(deck.area, spots, REACH)
            )
    return rise


def _has_ceiling(storey: PlanStorey, points: Array) -> Array:
    """Where a flat deck, or the trusses' bottom chords, lie at the storey's top."""
    ceiling = shapely.union_all(
        [deck.area for deck in storey.decks if not deck.roof or deck.type.trusses]
    )
    return np.asarray(shapely.dwithin(ceiling, shapely.points(points), REACH))


def _raise_gables(storey: PlanStorey, upper_walls: BaseGeometry) -> None:
    if not any(deck.roof for deck in storey.decks):
        return
    edges = np.array([wall.strip_edges for wall in storey.walls])
    middles = (edges[:, :-1] + edges[:, 1:]) / 2
    rises = _rise(storey, middles) * ~shapely.dwithin(upper_walls, shapely.points(middles), REACH)
    for wall, rise, ceiling in zip(storey.walls, rises, _has_ceiling(storey, middles), strict=True):
        wall.gable = np.where(rise > 1, rise, 0) * (wall.exterior | ~ceiling)
        wall.studs_reach_roof = bool((wall.gable * ~ceiling).any())
