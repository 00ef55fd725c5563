"""The shear wall equations of the SDPWS (clauses of 2015) and of Eurocode 5. Arrays broadcast.

h is the wall's height, b the length of a full-height segment, and v a shear per length.
"""

import numpy as np

from entramado.numeric import Real
from entramado.units.symbols import INCH


def aspect_factor(h: Real, b: Real) -> Real:
    """On strength, for a lone wall or a line shared by equal deflection (4.3.4.2)."""
    return np.minimum(1.0, 1.25 - 0.125 * h / b)


def narrow_factor(h: Real, b: Real) -> Real:
    """On a perforated wall's segment, or on strength in a line shared by capacity (4.3.4.3)."""
    return np.minimum(1.0, 2 * b / h)


def sheathing_area_ratio(Ao: Real, h: Real, sum_Li: Real) -> Real:
    """r, Eq. 4.3-6. It is not Co."""
    return 1 / (1 + Ao / (h * sum_Li))


def opening_factor_2015(r: Real, L: Real, sum_Li: Real) -> Real:
    """Co, Eq. 4.3-5. Narrow segments can lift the equation over 1, which Co never is."""
    return np.minimum(1.0, r / (3 - 2 * r) * L / sum_Li)


def opening_factor_2021(Ao: Real, h: Real, L: Real, sum_b: Real) -> Real:
    """Co of 2021, in which the full-height area is not reduced for narrow segments."""
    return np.minimum(1.0, h * L / (3 * Ao + h * sum_b))


def bending_deflection(v: Real, h: Real, b: Real, EA: Real) -> Real:
    """The first term of Eq. 4.3-1. EA is that of the posts at one end."""
    return 2 * v * h**3 / (3 * EA * b)


def rocking_deflection(anchor_movement: Real, h: Real, d: Real) -> Real:
    """The last term of Eq. 4.3-1. d runs from the anchor to the centre of the compressed post."""
    return h * anchor_movement / d


def crushing(stress_ratio: Real) -> Real:
    """How far a post sinks into its plate, at a bearing stress over Fc⊥."""
    straight = np.interp(stress_ratio, (0, 0.73, 1), (0, 0.02, 0.04))
    return INCH * np.where(stress_ratio > 1, 0.04 * stress_ratio**3, straight)


def sheet_length(h: Real, b: Real) -> Real:
    """bi·ci of one sheet, by Eurocode 5 Eq. 9.21. A sheet under h/4 gives nothing."""
    return np.where(4 * b >= h * (1 - 1e-9), b * np.minimum(1.0, 2 * b / h), 0.0)


def sheet_flexibility(h: Real, b: Real, k_edge: float, k_inner: float) -> Real:
    """Drift per force of a rigid sheet on a pinned frame. k is Kser over the spacing."""
    return 2 / (k_edge * (b + h / 3) + k_inner * h / 6) + 2 * h**2 / (k_edge * b**2 * (h + b / 3))
