"""A segment's deflection, by term (SDPWS 2015 4.3.2)."""

from typing import NamedTuple

import numpy as np

from entramado.numeric import Array, Real
from entramado_analysis.panels.slip import SLIP_LENGTH, SlipLaw
from entramado_analysis.walls import formulas
from entramado_analysis.walls.layout import Segment


class Flexibility(NamedTuple):
    """The three terms under a unit shear, with no relief by dead load and no slack."""

    bending: float
    shear: float
    rocking: float


def flexibility(
    segment: Segment, EA: float, shear: float, k_anchor: float, lever: float
) -> Flexibility:
    v, h, b = segment.bays
    d = lever if segment.method == "segmented" else b
    return Flexibility(
        float(np.mean(formulas.bending_deflection(v, h, b, EA))),
        shear,
        float(np.mean(formulas.rocking_deflection(v * h * b / d / k_anchor, h, d))),
    )


class NailedPanels(NamedTuple):
    """The two middle terms of the four-term equation, which stand for the one with Ga."""

    law: SlipLaw
    rigidity: float
    spacing: float
    faces: int

    def nail_load(self, segment: Segment, V: Real) -> Real:
        return np.abs(V) * segment.bays.v.max() * self.spacing / self.faces

    def panel_shear(self, segment: Segment, V: Real) -> Real:
        return np.abs(V) * np.mean(segment.bays.v * segment.bays.h) / self.faces / self.rigidity

    def nail_slip(self, segment: Segment, V: Real) -> Array:
        loads = np.multiply.outer(V, segment.bays.v * self.spacing / self.faces)
        return np.mean(self.law.slip(loads) * segment.bays.h, axis=-1) / SLIP_LENGTH

    def deflection(self, segment: Segment, V: Real) -> Array:
        return self.panel_shear(segment, V) + self.nail_slip(segment, V)
