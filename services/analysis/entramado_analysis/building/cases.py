"""Every force in a building is a vector over its load cases, and is factored only at a check."""

from collections.abc import Mapping, Sequence

import numpy as np

from entramado.numeric import Array
from entramado.schemas.base import Action
from entramado.schemas.building_loads import BuildingLoads
from entramado.schemas.cases import DEAD, SEISMIC, Combination


class Factors:
    """A set of combinations as a matrix."""

    def __init__(self, combinations: Sequence[Combination], cases: "Cases") -> None:
        self.ids = [combination.id for combination in combinations]
        self.matrix = np.array(
            [cases.vector(combination.factors) for combination in combinations]
        ).T
        self.is_wind = self.matrix[cases.is_wind].any(axis=0) & ~self.matrix[cases.is_seismic].any(
            axis=0
        )

    def combine(self, forces: Array) -> Array:
        """The last axis goes from load cases to combinations."""
        return forces @ self.matrix

    def action(self, combination: int) -> Action:
        return "wind" if self.is_wind[combination] else "seismic"


class Cases:
    def __init__(self, loads: BuildingLoads) -> None:
        self.index = {case.id: place for place, case in enumerate(loads.cases)}
        kinds = np.array([case.kind for case in loads.cases])
        self.is_wind, self.is_seismic = kinds == "wind", kinds == "seismic"
        self.is_live = kinds == "live"
        self.is_variable_gravity = ~(self.is_wind | self.is_seismic | (kinds == "dead"))
        self.seismic = [self.index[SEISMIC[axis]] for axis in ("x", "y")]
        self.dead = self.vector({DEAD: 1.0})
        self.design = Factors(loads.combinations.design, self)
        self.service = Factors(loads.combinations.service, self)
        self.level = loads.combinations.design[0].level

    def __len__(self) -> int:
        return len(self.index)

    def vector(self, by_case: Mapping[str, float] | None = None) -> Array:
        vector = np.zeros(len(self))
        for case, value in (by_case or {}).items():
            vector[self.index[case]] = value
        return vector

    def critical(self, rows: Array) -> Array:
        """The rows that are the largest or the least under some combination."""
        rows = rows.reshape(-1, len(self)).round(6)
        rows = rows[np.lexsort(rows.T[::-1])]  # So that the order they came in settles no tie.
        combined = np.hstack([self.design.combine(rows), self.service.combine(rows)]).round(6)
        return rows[sorted({*combined.argmax(axis=0).tolist(), *combined.argmin(axis=0).tolist()})]
