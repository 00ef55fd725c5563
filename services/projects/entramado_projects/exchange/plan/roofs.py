"""Merges the planes of a roof into gables, which the model holds as one deck each."""

import math

import numpy as np

from entramado.i18n import tr
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.plan.geometry import corners, merged, polygons
from entramado_projects.exchange.plan.shapes import DrawnSlab, Vector, left_of

_TOUCHING = 100.0
_SAME_SLOPE = math.radians(5)


def as_gables(slabs: list[DrawnSlab], account: Account) -> list[DrawnSlab]:
    """Give every sloped slab its ridge. The two sides of a gable become one slab."""
    planes = sorted((s for s in slabs if s.fall is not None), key=lambda s: -s.outline.area)
    absorbed: set[DrawnSlab] = set()
    for plane in planes:
        if plane in absorbed:
            continue
        free = [other for other in planes if other not in absorbed and other.ridge is None]
        height = _high_line(plane, _fall(plane))
        if twin := next((other for other in free if _is_opposite(plane, other)), None):
            height = (height + _high_line(twin, _fall(plane))) / 2
            hips = [other for other in free if _is_hip(other, plane, twin)]
            _absorb(plane, [twin, *hips], account)
            absorbed.update((twin, *hips))
        strike = left_of(_fall(plane))
        places = corners(plane.outline) @ strike
        near, far = (height * _fall(plane) + at * strike for at in (places.min(), places.max()))
        plane.ridge, plane.span = (near, far), plane.fall
    return [slab for slab in slabs if slab not in absorbed]


def _fall(plane: DrawnSlab) -> Vector:
    assert plane.fall is not None
    return plane.fall


def _high_line(plane: DrawnSlab, axis: Vector) -> float:
    """Where along `axis` its upper edge lies."""
    points = corners(plane.outline)
    return float(points[np.argmin(points @ _fall(plane))] @ axis)


def _is_opposite(plane: DrawnSlab, other: DrawnSlab) -> bool:
    fall = _fall(plane)
    return bool(
        fall @ _fall(other) < -0.99
        and abs(plane.slope - other.slope) < _SAME_SLOPE
        and abs(plane.top - other.top) < 3 * _TOUCHING
        and abs(_high_line(plane, fall) - _high_line(other, fall)) < 5 * _TOUCHING
        and plane.outline.distance(other.outline) < _TOUCHING
    )


def _is_hip(end: DrawnSlab, *sides: DrawnSlab) -> bool:
    """Whether `end` closes the gable, and falls away from it."""
    middle = np.mean([corners(side.outline.centroid)[0] for side in sides], axis=0)
    outward = corners(end.outline.centroid)[0] - middle
    return bool(
        abs(_fall(end) @ _fall(sides[0])) < 0.2
        and outward @ _fall(end) > 0.7 * np.linalg.norm(outward)
        and end.top < sides[0].top + 3 * _TOUCHING
        and all(end.outline.distance(side.outline) < _TOUCHING for side in sides)
    )


def _absorb(plane: DrawnSlab, others: list[DrawnSlab], account: Account) -> None:
    parts = [plane, *others]
    keys = [part.source.key for part in parts]
    if len(others) > 1:
        account.assumed.add(
            "hip_as_gable",
            tr(
                "A hipped roof is designed as a gable over the same plan. Hip rafters, and what "
                "they put on the end walls, are not designed."
            ),
            keys,
        )
    if abs(plane.slope - others[0].slope) > math.radians(0.5):
        reason = tr("The two sides of a gable differ in slope: the steeper is taken for both.")
        account.assumed.add("gable_slope", reason, keys)
    plane.outline = polygons(merged([part.outline for part in parts], 2 * _TOUCHING))[0]
    plane.slope = max(plane.slope, others[0].slope)
    plane.bottom = min(part.bottom for part in parts)
    plane.others = list(
        {o.source.key: o.source for o in others if o.source.key != keys[0]}.values()
    )
