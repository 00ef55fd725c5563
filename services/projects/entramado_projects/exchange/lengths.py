"""The units of length in which files and plans are drawn."""

import math
from typing import get_args

from entramado.schemas.building import PlanUnit
from entramado.units.symbols import find_unit


def unit_size(unit: PlanUnit) -> float:
    """In mm."""
    found = find_unit(unit)
    assert found
    return found.size


def unit_named(size: float, tolerance: float = 1e-3) -> PlanUnit | None:
    units: tuple[PlanUnit, ...] = get_args(PlanUnit)
    return next((u for u in units if math.isclose(size, unit_size(u), rel_tol=tolerance)), None)
