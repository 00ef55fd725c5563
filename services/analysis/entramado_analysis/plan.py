"""Plan geometry that a request brings: its unit, and polygons that must be sound."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.schemas.building import PlanUnit
from entramado.units.kinds import LENGTH
from entramado.units.symbols import FOOT, INCH, METRE

PLAN_UNITS: dict[PlanUnit, float] = {"mm": 1.0, "cm": 10.0, "m": METRE, "in": INCH, "ft": FOOT}
LARGEST_PLAN = 1000 * METRE


def sound_polygon(outline: Array, holes: Sequence[Array]) -> Polygon:
    """Faults point at `outline` or `holes`. Coordinates are in mm."""
    whole = _ring(outline, "outline")
    for index, hole in enumerate(holes):
        cut = _ring(hole, "holes", index)
        if cut.difference(whole).area > 1e-3 * cut.area:
            raise InvalidInput(
                tr("The hole must lie inside the outline, and clear of the other holes."),
                "holes",
                index,
            )
        left = whole.difference(cut)
        if not isinstance(left, Polygon) or left.area < 1e4:
            raise InvalidInput(
                tr("The hole cuts the deck in two, or leaves none of it. Draw separate decks."),
                "holes",
                index,
            )
        whole = left
    return whole


def _ring(points: Array, *place: str | int) -> Polygon:
    ring = Polygon(points)
    if (size := float(np.ptp(points, axis=0).max())) > LARGEST_PLAN:
        raise InvalidInput(tr("It is {size} across. Check `plan_unit`.", size=LENGTH(size)), *place)
    if ring.convex_hull.area < 1e4:
        raise InvalidInput(
            tr("It encloses next to no area. Check its corners, and `plan_unit`."), *place
        )
    if not ring.is_valid:
        raise InvalidInput(
            tr("The polygon crosses or touches itself. List its corners in order round its edge."),
            *place,
        )
    return ring


def edges_of(area: BaseGeometry) -> Array:
    """By edge, end and coordinate."""
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(area))]
    return np.concatenate([np.stack([ring[:-1], ring[1:]], axis=1) for ring in rings])
