"""Mends a storey's slabs: one in each place, with edges on the walls and a way to span."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon, STRtree
from shapely.geometry.base import BaseGeometry

from entramado.i18n import tr
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.plan.geometry import corners, main_direction, polygons
from entramado_projects.exchange.plan.shapes import (
    PARALLEL,
    DrawnSlab,
    Run,
    Vector,
    cross,
    left_of,
)

SMALLEST = 0.25e6  # mm², for a deck and for a hole in one.
_SLACK = 60.0
_BEARING = 150.0
_TRIAL_JOISTS = 40


def without_finishes(slabs: list[DrawnSlab], account: Account) -> list[DrawnSlab]:
    """Drop screeds, floorings and roofings that lie on another slab."""
    kept: list[DrawnSlab] = []
    for slab in sorted(
        slabs, key=lambda s: (not s.source.load_bearing, -round(s.top - s.bottom), -s.outline.area)
    ):
        hosts = [other.outline for other in kept if _lies_against(slab, other)]
        if slab.outline.intersection(shapely.union_all(hosts)).area < 0.8 * slab.outline.area:
            kept.append(slab)
        else:
            account.left_out.add(
                "finish",
                tr("Slabs that lie on or under another. Allow for them in the deck's dead load."),
                slab.source.key,
            )
    return [slab for slab in slabs if slab in kept]


def _lies_against(slab: DrawnSlab, other: DrawnSlab) -> bool:
    return (
        abs(slab.slope - other.slope) < math.radians(2)
        and max(slab.bottom - other.top, other.bottom - slab.top) < 300
        and slab.outline.intersects(other.outline)
    )


def snap(slab: DrawnSlab, walls: Sequence[Run], account: Account) -> None:
    """Move edges that were drawn to a wall's face to its centre line. Eaves stay."""
    tree = STRtree([wall.line for wall in walls])
    reach = max((wall.thickness for wall in walls), default=0) / 2 + _SLACK

    def snapped(ring: shapely.LinearRing) -> BaseGeometry:
        edges = [Run(a, b, 0) for a, b in pairwise(corners(ring)) if math.dist(a, b) > 1]
        moved = [
            _onto_wall(edge, [walls[i] for i in sorted(tree.query(edge.line, "dwithin", reach))])
            for edge in edges
        ]
        points = [p for pair in pairwise([moved[-1], *moved]) for p in _corner(*pair)]
        return shapely.make_valid(Polygon(points), method="structure", keep_collapsed=False)

    holes = [ring for ring in slab.outline.interiors if Polygon(ring).area >= SMALLEST]
    figure = snapped(slab.outline.exterior).difference(
        shapely.union_all([snapped(hole) for hole in holes])
    )
    # Two edges that land on one wall leave a sliver.
    figure = figure.buffer(-1, join_style="mitre").buffer(1, join_style="mitre").simplify(0.5)
    parts = polygons(figure, SMALLEST / 4)
    if len(parts) != 1 or parts[0].hausdorff_distance(slab.outline) <= 1:
        return
    slab.outline = parts[0]
    account.assumed.add(
        "slab_edges",
        tr(
            "Slab edges at a wall's face are moved to its centre line, and holes of less than "
            "0.25 m² are closed."
        ),
        slab.source.key,
    )


def _onto_wall(edge: Run, walls: list[Run]) -> Run:
    beside = [
        wall
        for wall in walls
        if edge.is_parallel(wall)
        and edge.overlap(wall) > min(edge.length, wall.length) / 4
        and abs(edge.offset(wall)) <= wall.thickness / 2 + _SLACK
    ]
    if not beside:
        return edge
    wall = max(beside, key=edge.overlap)
    return Run(wall.at(wall.along(edge.start)), wall.at(wall.along(edge.end)), 0)


def _corner(before: Run, after: Run) -> list[Vector]:
    sine = cross(before.direction, after.direction)
    if abs(sine) < 5 * PARALLEL:
        return [before.end, after.start]
    return [before.at(cross(after.start - before.start, after.direction) / sine)]


def shortest_span(outline: Polygon, supports: Sequence[Run]) -> Vector:
    """Of the deck's two main directions, the one in which joists would bend least."""
    bearing = outline.buffer(_BEARING, join_style="mitre")
    lines = [support for support in supports if bearing.intersects(support.line)]
    main = max(lines, key=lambda line: line.length).direction if lines else main_direction(outline)
    return min(left_of(main), main, key=lambda span: round(_bending(outline, span, lines)))


def _bending(outline: Polygon, span: Vector, supports: list[Run]) -> float:
    """The mean of span³ over trial joists; an overhang counts as a span three times as long."""
    frame = np.array([span, left_of(span)]).T
    local = shapely.transform(outline, lambda points: points @ frame)
    ends = np.array([[s.start @ frame, s.end @ frame] for s in supports]).reshape(-1, 2, 2)
    ends = ends[np.abs(ends[:, 1, 1] - ends[:, 0, 1]) > 1]
    west, south, east, north = local.bounds
    total = length = 0.0
    for y in np.linspace(south, north, 2 * _TRIAL_JOISTS + 1)[1::2]:
        share = (y - ends[:, 0, 1]) / (ends[:, 1, 1] - ends[:, 0, 1])
        xs = (ends[:, 0, 0] + share * (ends[:, 1, 0] - ends[:, 0, 0]))[(share >= 0) & (share <= 1)]
        for joist in shapely.get_parts(local & shapely.LineString([(west, y), (east, y)])):
            near, _, far, _ = joist.bounds
            rests = np.sort(xs[(xs >= near - _BEARING) & (xs <= far + _BEARING)])
            overhangs = [rests[0] - near, far - rests[-1]] if len(rests) else [far - near]
            spans = np.array([*np.diff(rests), *(3 * np.maximum(overhangs, 0))])
            total += float(np.sum(spans**4))
            length += joist.length
    return (total / length) ** (1 / 3) if length else math.inf
