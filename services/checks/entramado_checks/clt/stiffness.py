"""A slab's stiffness, section modulus and shear depth, per width, by either method."""

import math

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.clt_slabs import CltSlabCheck
from entramado.schemas.layups import PLATE_MODULUS, PLATE_STIFFNESS, Layup
from entramado.units.kinds import LINE_LOAD, SIZE, STRESS
from entramado_checks.working import Working

_ANALOGY = "PRG 320, shear analogy"
_GAMMA = "EN 1995-1-1 Annex B"
_EI, _MODULUS = tr("Effective bending stiffness"), tr("Effective section modulus")


def describe(w: Working, slab: CltSlabCheck, layup: Layup) -> None:
    """Write EI, S and hs, and GA unless the method's EI already holds the shear deformation."""
    strip, declared = getattr(layup.properties, slab.direction), slab.declared
    w.read("hs", tr("Depth that resists rolling shear"), strip.rolling_shear_depth, _ANALOGY, SIZE)
    if slab.method == "gamma":
        _gamma_method(w, slab, layup)
    else:
        w.read("EI", _EI, declared.ei or strip.ei, _ANALOGY, PLATE_STIFFNESS)
        w.read("GA", tr("Effective shear stiffness"), declared.ga or strip.ga, _ANALOGY, LINE_LOAD)
        w.read("S", _MODULUS, strip.section_modulus, _ANALOGY, PLATE_MODULUS)
        w.show(GA_eff="GA")
    w.show(EI_eff="EI", S_eff="S")


def _gamma_method(w: Working, slab: CltSlabCheck, layup: Layup) -> None:
    t, count = layup.layers, len(layup.layers)
    alternates = layup.is_major == [place % 2 == 0 for place in range(count)]
    is_symmetric = all(map(math.isclose, t, reversed(t)))
    if not (count in (3, 5) and alternates and is_symmetric and slab.direction == "major"):
        message = tr(
            "The gamma method is for three or five alternating layers, laid symmetrically, that "
            "span along the outer grain. Use “shear_analogy”."
        )
        raise InvalidInput(message, "method")
    if slab.declared.ei or slab.declared.ga:
        raise InvalidInput(tr("Declared stiffnesses go with “shear_analogy”."), "method")
    w.recalled(tr("the gamma method"))
    E, cross = w.given("E", layup.major.e or 0, STRESS), layup.minor
    rolling = w.given("GR", (cross.shear_modulus or (cross.e or 0) / 16) / 10, STRESS)
    t1, ts = w.given("t1", t[0], SIZE), w.given("ts", t[1] if count == 5 else t[1] / 2, SIZE)
    core, z = (
        w.given("t3", t[2] if count == 5 else 0.0, SIZE),
        w.given("z", (sum(t) - t1) / 2, SIZE),
    )
    γ = 1 / (1 + math.pi**2 * E * t1 * ts / (w["l"] ** 2 * rolling))
    w.let("γ", tr("Connection efficiency"), "1/(1 + π^2·E·t1·ts/(l^2·GR))", γ, _GAMMA)
    EI = E * (2 * (t1**3 / 12 + γ * t1 * z**2) + core**3 / 12)
    w.let("EI", _EI, "E·(2·(t1^3/12 + γ·t1·z^2) + t3^3/12)", EI, _GAMMA, PLATE_STIFFNESS)
    value = EI / (E * (γ * z + t1 / 2))
    w.let("S", _MODULUS, "EI/(E·(γ·z + t1/2))", value, _GAMMA, PLATE_MODULUS)
    w.show(gamma="γ")
