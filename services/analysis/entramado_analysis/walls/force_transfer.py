"""Force transfer around openings (SDPWS 4.3.5.2), by Diekmann's method as in APA T555."""

from dataclasses import dataclass

import numpy as np

from entramado.numeric import Array


@dataclass(frozen=True)
class Transfer:
    """The forces in a wall under a unit shear at its top."""

    above_below: float  # The unit shear over and under the openings.
    straps: Array  # The corner forces, left and right of each opening.
    piers: Array  # The unit shears beside the openings.
    corners: Array  # The unit shears over and under each pier. They may be negative.


def transfer(piers: Array, widths: Array, h: float, h_opening: float) -> Transfer:
    """Opening j lies between piers j and j + 1. All openings take the height `h_opening`."""
    L = piers.sum() + widths.sum()
    above_below = h / L / (h - h_opening)
    to_left = widths * piers[:-1] / (piers[:-1] + piers[1:])
    to_right = widths - to_left
    received = np.append(to_left, 0) + np.append(0, to_right)
    beside = (piers + received) / piers / L
    return Transfer(
        above_below,
        above_below * np.column_stack([to_left, to_right]).ravel(),
        beside,
        beside - above_below * received / piers,
    )
