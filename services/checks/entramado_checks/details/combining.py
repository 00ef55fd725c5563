"""Turns forces by load case into forces by combination."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from entramado.numeric import Array
from entramado.schemas.cases import Combination, LoadCase


@dataclass(frozen=True)
class Combiner:
    combinations: Sequence[Combination]
    factors: Array  # A row for each load case, and a column for each combination.
    dead: Array  # Each combination's factor on dead load.
    is_seismic: Array

    @classmethod
    def of(
        cls, cases: Sequence[LoadCase], combinations: Sequence[Combination], overstrength: float = 1
    ) -> "Combiner":
        factors = np.array(
            [
                [combination.factors.get(case.id, 0.0) for combination in combinations]
                for case in cases
            ]
        ).reshape(len(cases), len(combinations))
        kinds = np.array([case.kind for case in cases])
        factors[kinds == "seismic"] *= overstrength
        dead = factors[kinds == "dead"].max(axis=0, initial=0.0)
        return cls(combinations, factors, dead, factors[kinds == "seismic"].any(axis=0))

    def __call__(self, by_case: Array | Sequence[float] | Sequence[Sequence[float]]) -> Array:
        """The last axis goes from load cases to combinations."""
        return np.asarray(by_case, dtype=float) @ self.factors

    @property
    def ids(self) -> list[str]:
        return [combination.id for combination in self.combinations]
