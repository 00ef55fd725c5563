"""The number types of the formulas, and how results are compared."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
Real = float | Array

# A value at a code's limit must pass in any unit, whatever the last digit of its conversion.
TOLERANCE = 1e-9


def within(value: Real, limit: Real = 1.0) -> Any:
    """Whether `value` does not exceed `limit`. Never true of NaN."""
    return value <= limit + TOLERANCE * np.abs(limit)


def worst(values: Array) -> int:
    """Index of the largest value. Among equals, rounding noise does not decide: the first does."""
    largest = values.max()
    return int(np.argmax(values >= largest - TOLERANCE * abs(largest)))
