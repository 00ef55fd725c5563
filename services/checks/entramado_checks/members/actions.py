"""Load cases and their combinations, as matrices."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from entramado.numeric import Array
from entramado.results import Answer
from entramado.schemas.base import Duration
from entramado.schemas.cases import Combination, LoadCase
from entramado_checks.timber.rows import DURATIONS


class Loading(NamedTuple):
    cases: list[LoadCase]
    combinations: list[Combination]
    notes: Answer


class Actions:
    """`factors` is cases by combinations."""

    def __init__(self, cases: Sequence[LoadCase], combinations: Sequence[Combination]) -> None:
        self.kinds = np.array([case.kind for case in cases])
        self.psi_2 = [case.psi_2 for case in cases]
        self.names = [combination.id for combination in combinations]
        self.factors = np.array(
            [[own.factors.get(case.id, 0.0) for own in combinations] for case in cases]
        ).reshape(len(cases), len(combinations))
        self.durations = np.array([[DURATIONS.index(own.duration) for own in combinations]])

    def longest_duration(self, case: int) -> Duration:
        """A case lasts as long as the longest combination that holds it."""
        return DURATIONS[self.durations[0, self.factors[case] != 0].min(initial=len(DURATIONS) - 1)]


def without_noise(values: Array, least: float) -> Array:
    """Nil for what is only rounding noise, which must not call for a check or for bracing."""
    return np.where(np.abs(values) > least, values, 0.0)
