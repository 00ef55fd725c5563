"""Small operations on plan figures."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

import numpy as np
import shapely
from shapely import Polygon, STRtree
from shapely.geometry.base import BaseGeometry

from entramado_projects.exchange.plan.shapes import Run, Vector

R = TypeVar("R", bound=Run)
S = TypeVar("S", bound=Run)
HAIRLINE = 0.5  # A crack between two faces of a mesh that is not meant.


def polygons(figure: BaseGeometry, least_area: float = 1.0) -> list[Polygon]:
    """The polygons in a figure, the largest first."""
    parts = shapely.get_parts(shapely.get_parts(figure))
    found = [part for part in parts if isinstance(part, Polygon) and part.area >= least_area]
    return sorted(found, key=lambda polygon: -polygon.area)


def merged(figures: Sequence[BaseGeometry], gap: float = 2 * HAIRLINE) -> BaseGeometry:
    """The union of figures, with cracks narrower than `gap` closed."""
    grown = shapely.union_all(shapely.buffer(figures, gap / 2, join_style="mitre"))
    return grown.buffer(-gap / 2, join_style="mitre").simplify(HAIRLINE)


def shadow(triangles: Vector) -> BaseGeometry:
    """The figure that triangles cover. Their shape is (count, 3, 2)."""
    figures = np.asarray(shapely.polygons(triangles))
    return merged(list(figures[shapely.area(figures) > 1]))


def filled(figure: BaseGeometry) -> BaseGeometry:
    return shapely.union_all([Polygon(part.exterior) for part in polygons(figure)])


def corners(figure: BaseGeometry) -> Vector:
    return shapely.get_coordinates(figure)


def main_direction(figure: BaseGeometry) -> Vector:
    """Along the longer side of the least rectangle around a figure."""
    sides = np.diff(corners(shapely.oriented_envelope(figure))[:3], axis=0)
    longer = max(sides, key=np.linalg.norm)
    longer = longer / np.linalg.norm(longer)
    return longer if longer[np.abs(longer).argmax()] > 0 else -longer


def neighbours(runs: Sequence[R], others: Sequence[S], gap: float) -> Iterator[tuple[R, list[S]]]:
    """Each run, with the others whose faces may come within `gap` of its own."""
    tree = STRtree([other.line for other in others])
    thickest = max((other.thickness for other in others), default=0.0)
    for run in runs:
        reach = gap + (run.thickness + thickest) / 2
        near = sorted(tree.query(run.line, "dwithin", reach))
        yield run, [others[index] for index in near if others[index] is not run]


def covered(stretches: Sequence[tuple[float, float]], gap: float = 0) -> list[tuple[float, float]]:
    """The union of intervals, with gaps of up to `gap` closed."""
    union: list[tuple[float, float]] = []
    for near, far in sorted(stretch for stretch in stretches if stretch[1] > stretch[0]):
        if union and near <= union[-1][1] + gap:
            union[-1] = union[-1][0], max(far, union[-1][1])
        else:
            union.append((near, far))
    return union
