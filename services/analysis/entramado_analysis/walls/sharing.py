"""Shares a line's shear among its segments (SDPWS 2015 4.3.3.4)."""

from collections.abc import Callable, Sequence

import numpy as np

from entramado.numeric import Array

Law = Callable[[float], float]  # A segment's deflection under a shear. It rises with the shear.


def by_equal_deflection(laws: Sequence[Law], V: float) -> Array:
    """The shears, adding up to V, under which all deflect alike. One with more slack takes none."""
    if len(laws) == 1 or V == 0:
        return np.full(len(laws), V)

    def shears(deflection: float) -> Array:
        return np.array([_inverse(law, deflection, V) for law in laws])

    deflection = _inverse(lambda drift: float(shears(drift).sum()), V, min(law(V) for law in laws))
    found = shears(deflection)
    return found * V / found.sum()


def _inverse(rising: Law, wanted: float, most: float) -> float:
    from scipy.optimize import brentq

    if rising(0.0) >= wanted:
        return 0.0
    if rising(most) <= wanted:
        return most
    return brentq(lambda x: rising(x) - wanted, 0.0, most, xtol=1e-12 * most)
