"""A rigid base on the soil: its contact pressure, and its uplift, overturning and sliding."""

from typing import NamedTuple

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Array, Real, within
from entramado.schemas.foundations import Concrete, Soil
from entramado.units.kinds import DENSITY, FORCE, LENGTH, MOMENT, PRESSURE, SIZE
from entramado_checks.working import Working

STATICS = ""  # In place of a clause.
# What stands in for no load and no contact, so that a base that has lifted fails by a number.
_SLIVER = 1e-3


class Contact(NamedTuple):
    """Under one moment. The pressure falls in a straight line from `peak`, to nil if it lifts."""

    load: Array
    eccentricity: Array
    length: Array
    peak: Array
    least: Array


def contact(N: Real, M: Real, L: Real, B: Real) -> Contact:
    """The pressure under a base L by B, from its load N and its moment M in the plane of L."""
    load = np.maximum(N, _SLIVER)
    e = np.minimum(np.abs(M) / load, (1 - _SLIVER) * L / 2)
    length = np.minimum(L, 3 * (L / 2 - e))
    mean = load / (B * length)
    share = np.minimum(6 * e / L, 1)
    return Contact(load, e, length, mean * (1 + share), mean * (1 - share))


def overburden(soil: Soil, concrete: Concrete, thickness: float, depth: float) -> float:
    return concrete.unit_weight * thickness + soil.unit_weight * (depth - thickness)


def gross_allowable(soil: Soil, overburden: float) -> float:
    return soil.allowable_pressure + (overburden if soil.pressure_basis == "net" else 0)


def describe_ground(
    w: Working, soil: Soil, concrete: Concrete, thickness: float, depth: float
) -> None:
    """Write the overburden qo and the gross allowable pressure qa."""
    w.given("γc", concrete.unit_weight, DENSITY)
    w.given("γs", soil.unit_weight, DENSITY)
    w.given("h", thickness, SIZE)
    w.given("Df", depth, LENGTH)
    title, qo = tr("Weight of footing and backfill"), overburden(soil, concrete, thickness, depth)
    w.let("qo", title, "γc·h + γs·(Df − h)", qo, STATICS, PRESSURE)
    if soil.pressure_basis == "net":
        w.given("qn", soil.allowable_pressure, PRESSURE)
        title = tr("Gross allowable pressure")
        w.let("qa", title, "qn + qo", gross_allowable(soil, qo), STATICS, PRESSURE)
    else:
        net = w.given("qa", soil.allowable_pressure, PRESSURE) - qo
        w.let("qn", tr("Net allowable pressure"), "qa − qo", net, STATICS, PRESSURE)
    w.answer.skip("settlement", tr("Bearing capacity and settlement are not calculated."))


def check_pressure(w: Working, length: str, width: str, across: Array | None = None) -> None:
    """From the load `P`, the base moment `M`, the weight `W` and its factor `fD` on the sheet."""
    L, B = w[length], w[width]
    found = contact(w["P"] + w["fD"] * w["W"], w["M"], L, B)
    w.let("N", tr("Load on the soil"), f"max(P + fD·W, {_SLIVER})", found.load, STATICS, FORCE)
    formula = f"min(M/N, {(1 - _SLIVER) / 2}·{length})"
    w.let("e", tr("Eccentricity"), formula, found.eccentricity, STATICS, SIZE)
    formula = f"min({length}, 3·({length}/2 − e))"
    w.let("Lc", tr("Length in contact"), formula, found.length, STATICS, SIZE)
    swing, term = np.minimum(6 * found.eccentricity / L, 1), f"min(6·e/{length}, 1)"
    if across is not None and across.any():
        w.given("Mb", across, MOMENT)
        swing = swing + 6 * across / (found.load * B)
        term = f"({term} + 6·Mb/(N·{width}))"
        refuse_lifted_corner(w, swing[across > 0])
    mean = found.load / (B * found.length)
    title = tr("Largest soil pressure")
    w.let("q_max", title, f"N/({width}·Lc)·(1 + {term})", mean * (1 + swing), STATICS, PRESSURE)
    formula, value = f"N/({width}·Lc)·max(0, 1 − {term})", mean * np.maximum(0, 1 - swing)
    w.let("q_min", tr("Least soil pressure"), formula, value, STATICS, PRESSURE)
    cell = w.compare("soil_pressure", tr("Soil pressure"), STATICS, "q_max", "qa")
    w.show("q_max", "q_min", "e", cell=cell)
    if not within(L, found.length.min()):
        w.answer.warn(
            "partial_contact", tr("Under some loads, part of a footing lifts off the soil.")
        )


def refuse_lifted_corner(w: Working, swing: Array) -> None:
    message = tr(
        "Under a moment across the footing, all of its base must stay on the soil. Enlarge it, "
        "or turn it so that a lone moment acts along its length."
    )
    w.limit("contact", tr("Contact with the soil"), STATICS, within(swing, 1).all(), message)


def check_stability(w: Working, P: str, M: str, factor: str, length: str) -> None:
    """The margin is in the combination's factor on the weights, `factor`·W."""
    lift, held = np.maximum(-w[P], 0), w[factor] * w["W"]
    if lift.any():
        w.let(f"U{P}", tr("Uplift"), f"max(−{P}, 0)", lift, STATICS, FORCE)
        w.let(f"W{P}", tr("Weight that holds it down"), f"{factor}·W", held, STATICS, FORCE)
        w.compare("uplift", tr("Uplift"), STATICS, f"U{P}", f"W{P}")
    if w[M].any():
        arm = w[length] / 2
        formula, value = f"{M} + max(−{P}, 0)·{length}/2", w[M] + lift * arm
        w.let(f"{M}o", tr("Overturning moment"), formula, value, STATICS, MOMENT)
        formula, value = (
            f"(max({P}, 0) + {factor}·W)·{length}/2",
            (np.maximum(w[P], 0) + held) * arm,
        )
        w.let(f"{M}r", tr("Restoring moment"), formula, value, STATICS, MOMENT)
        w.compare("overturning", tr("Overturning"), STATICS, f"{M}o", f"{M}r")


def check_sliding(w: Working, soil: Soil, shear: Array, pressing: Array) -> None:
    """Friction alone: the soil beside the footing is not counted on."""
    if not shear.any():
        return
    if soil.friction is None:
        reason = tr(
            "Sliding under {shear} is not checked. Give the soil's “friction”.",
            shear=FORCE(shear.max()),
        )
        w.answer.lacks_input("sliding", reason)
        return
    w.given("H", shear, FORCE)
    value = w.given("μ", soil.friction) * w.given("Ns", np.maximum(pressing, _SLIVER), FORCE)
    w.let("Hr", tr("Friction under the base"), "μ·Ns", value, STATICS, FORCE)
    w.compare("sliding", tr("Sliding"), STATICS, "H", "Hr")
