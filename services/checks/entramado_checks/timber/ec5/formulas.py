"""The closed formulas of EN 1995-1-1 section 6. Arrays broadcast; lengths are in mm."""

import numpy as np

from entramado.numeric import Real


def instability_factor(relative_slenderness: Real, beta_c: float) -> Real:
    """k by Eq. 6.27. βc is 0.2 for solid timber and 0.1 for glulam."""
    return 0.5 * (1 + beta_c * (relative_slenderness - 0.3) + relative_slenderness**2)


def buckling_factor(relative_slenderness: Real, k: Real) -> Real:
    """k_c by Eq. 6.25."""
    return np.minimum(1 / (k + np.sqrt(k**2 - relative_slenderness**2)), 1.0)


def critical_bending_stress(b: Real, h: Real, length: Real, E: float, G: float | None) -> Real:
    """By Eq. 6.31 for a rectangle; with no G, by Eq. 6.32 for softwood. Moduli are the 5 % ones."""
    if G is None:
        return 0.78 * b**2 * E / (h * length)
    return np.pi * b**2 * np.sqrt(E * G * np.maximum(1 - 0.63 * b / h, 0.37)) / (h * length)


def notch_factor(h: Real, alpha: Real, x: float, taper: float, k_n: float) -> Real:
    """k_v by Eq. 6.62. `alpha` is the share of the depth left, `x` from reaction to corner."""
    crack = np.sqrt(alpha * (1 - alpha)) + 0.8 * x / h * np.sqrt(1 / alpha - alpha**2)
    return np.minimum(k_n * (1 + 1.1 * taper**1.5 / np.sqrt(h)) / (np.sqrt(h) * crack), 1.0)
