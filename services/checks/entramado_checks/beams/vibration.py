"""The mass that sways with a floor beam."""

import numpy as np

from entramado.numeric import Array
from entramado_checks.beams.statics import Beams

GRAVITY = 9806.65  # mm/s²


def swing(beams: Beams, permanent: Array, own_weight: float) -> float:
    """The greatest mass per length times span⁴ of one beam, each span taken as simply supported.

    Loads count by the square of the first mode's shape where they stand, as in Rayleigh's method.
    """
    spread, points, found = beams.spread, beams.points, 0.0
    w, P = (np.maximum(loads.by_case @ permanent, 0.0) for loads in (spread, points))
    for left, right in zip(beams.supports[0], beams.supports[0, 1:], strict=False):
        span = right - left
        start, end, at = (
            np.pi * ((x - left) / span).clip(0, 1) for x in (spread.start, spread.end, points.start)
        )
        shares = (end - start - (np.sin(2 * end) - np.sin(2 * start)) / 2) / np.pi
        weight = own_weight + w @ shares + 2 * P @ np.sin(at) ** 2 / span
        found = max(found, float(weight / GRAVITY * span**4))
    return found
