"""Many springs that follow the SAWS law. It imports Numba: import it late."""

import numpy as np

from entramado.hysteresis.compiling import compiled
from entramado.hysteresis.saws import STATE_SIZE, prepare, step
from entramado.numeric import Array
from entramado.schemas.hysteresis import Saws


@compiled
def _respond(law: Array, committed: Array, slip: Array, trial: Array) -> Array:
    found = np.empty((2, len(slip)))
    for at in range(len(slip)):
        found[0, at], found[1, at] = step(law, committed[at], slip[at], trial[at])
    return found


class SawsSprings:
    def __init__(self, saws: Saws, count: int) -> None:
        self._law = prepare(saws.to_array())
        self._committed, self._trial = np.zeros((2, count, STATE_SIZE))

    def respond(self, slip: Array) -> tuple[Array, Array]:
        force, tangent = _respond(self._law, self._committed, slip, self._trial)
        return force, tangent

    def commit(self) -> None:
        self._committed[:] = self._trial
