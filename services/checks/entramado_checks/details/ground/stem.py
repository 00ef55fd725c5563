"""The stem of a strip, as the beam that spreads its loads and holds its anchors down."""

from typing import NamedTuple

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Array, within
from entramado.units.kinds import AREA, FORCE, MOMENT, SIZE
from entramado_checks.foundations import concrete
from entramado_checks.working import Working

STIRRUP = 9.5
_COVER = 50.0
_LAYER = 50.0
_LARGER_BARS = (15.9, 19.1, 25.4)
_STIRRUP_SPACINGS = (300.0, 250.0, 200.0, 150.0, 100.0)


class Reinforcement(NamedTuple):
    """The same bars at the top and at the bottom, two to a layer."""

    bars: int
    diameter: float
    stirrup_spacing: float


def design(
    w: Working, width: float, height: float, bar: float, shear: Array, moment: Array
) -> Reinforcement:
    """The sheet holds the materials. Forces have a row for each station."""
    Mu = w.given("Mu_s", np.abs(moment).max(axis=0), MOMENT)
    Vu = w.given("Vu_s", np.abs(shear).max(axis=0), FORCE)
    w.given("bw", width, SIZE)
    sizes = [bar, *(larger for larger in _LARGER_BARS if larger > bar + 1)]
    options = sorted(((n, db) for db in sizes for n in (2, 4)), key=lambda o: o[0] * o[1] ** 2)
    for count, diameter in options:
        d = height - w["cover"] - STIRRUP - diameter / 2 - (count - 2) * _LAYER / 4
        As = count * concrete.bar_area(diameter)
        # Under the least steel of a beam, a third more than is needed is enough (9.6.1.3).
        least = max(0.25 * w["rfc"], 1.4) * width * d / w["fy"]
        share = 1.0 if As >= least else 0.75
        if within(Mu.max(), share * concrete.design_moment(As, width, d, w["fc"], w["fy"])):
            break
    w.given("ds", d, SIZE)
    w.given("As_s", As, AREA)
    concrete.flexural_strength(w, "φMn_s", "As_s", "bw", "ds")
    title, clause = tr("Flexure of the stem"), "ACI 318-19 9.6.1"
    w.let("Mr_s", title, f"{share}·φMn_s", share * w["φMn_s"], clause, MOMENT)
    w.compare("stem_flexure", title, clause, "Mu_s", "Mr_s")

    Av, root, fy = w.given("Av", 2 * concrete.bar_area(STIRRUP), AREA), w["rfc"], w["fy"]
    widest = min(d / 2, Av * fy / (max(0.062 * root, 0.35) * width))
    for spacing in [s for s in _STIRRUP_SPACINGS if s <= widest] or [max(widest // 10 * 10, 10.0)]:
        strength = 0.75 * (
            0.17 * root * width * d + min(Av * fy * d / spacing, 0.33 * root * width * d)
        )
        if within(Vu.max(), strength):
            break
    w.given("s_s", spacing, SIZE)
    title, clause = tr("Shear in the stem"), "ACI 318-19 22.5"
    formula = "0.75·(0.17·rfc·bw·ds + min(Av·fy·ds/s_s, 0.33·rfc·bw·ds))"
    w.let("φVn_s", title, formula, strength, clause, FORCE)
    w.compare("stem_shear", title, clause, "Vu_s", "φVn_s")
    return Reinforcement(count, diameter, spacing)


def stirrup_length(width: float, height: float, cover: float) -> float:
    """With its two hooks."""
    return 2 * (width - 2 * _COVER + height - cover - _COVER) + 150
