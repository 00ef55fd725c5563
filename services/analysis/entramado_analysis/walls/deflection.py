"""A segment's deflection, by term (SDPWS 2015 4.3.2)."""

from typing import NamedTuple

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Array, Real
from entramado.sheet import Sheet
from entramado.units.kinds import FORCE, LENGTH, LINE_LOAD, STIFFNESS
from entramado_analysis.panels.slip import SLIP_LENGTH, SlipLaw
from entramado_analysis.panels.terms import Working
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


def working(
    segment: Segment, V: float, EA: float, Ga: float | None, k_anchor: float | None, lever: float
) -> Working:
    """For the steps. With force transfer each term is a mean over the piers, and has no formula."""
    sheet = Sheet()
    if segment.transfer:
        return sheet, {}
    (v,), (h,), (b,) = segment.bays
    sheet.given("v", V * v, LINE_LOAD)
    sheet.given("EA", EA, FORCE)
    for symbol, length in (
        ("h", h),
        ("b", b),
        ("d", lever if segment.method == "segmented" else b),
    ):
        sheet.given(symbol, length, LENGTH)
    written = {"bending": "2 · v · h^3 / (3 · EA · b)"}
    if Ga:
        sheet.read("Ga", tr("Apparent shear stiffness"), Ga, "SDPWS 2015 Table 4.3A", STIFFNESS)
        written["shear"] = "v · h / Ga"
    if k_anchor:
        sheet.given("k_a", k_anchor, STIFFNESS)
        written["anchorage"] = "v · b · h^2 / (k_a · d^2)"
    return sheet, written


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
