"""Tests of a fastener and of the wood that it bears on. Each gives its standards' figures."""

from typing import Any

import numpy as np

from entramado.hysteresis.equal_energy import Curve
from entramado.schemas.materials import FASTENER_MOMENT
from entramado.units.kinds import FORCE, STRESS
from entramado_lab.reduction.yielding import chord

Standards = dict[str, dict[str, Any]]


def offset_yield(curve: Curve, diameter: float) -> float:
    """Where the curve meets its initial line moved by 5 % of the diameter, or its earlier peak."""
    if not (initial := chord(curve, 0.1, 0.4)):
        return curve.peak[1]
    past = initial.slope * (curve.d - 0.05 * diameter) + initial.intercept - curve.F
    start = max(0, int(np.argmax(0.4 * curve.peak[1] <= curve.F)) - 1)
    if past[start:].max() < 0:
        return curve.peak[1]
    return curve.cut(Curve(curve.d[start:], past[start:]).reaches(0.0)).peak[1]


def embedment(curve: Curve, diameter: float, thickness: float) -> Standards:
    loads = {"en383": curve.cut(5.0).peak[1], "astm_d5764": offset_yield(curve, diameter)}
    return {
        standard: {"load": FORCE(load), "embedment_strength": STRESS(load / (diameter * thickness))}
        for standard, load in loads.items()
    }


def fastener_bending(curve: Curve, diameter: float, span: float) -> Standards:
    """A load at midspan."""
    load = offset_yield(curve, diameter)
    M_y = load * span / 4
    return {
        "astm_f1575": {
            "load": FORCE(load),
            "yield_moment": FASTENER_MOMENT(M_y),
            "bending_yield": STRESS(6 * M_y / diameter**3),
        }
    }


def withdrawal(curve: Curve, diameter: float, penetration: float) -> Standards:
    load = curve.peak[1]
    f_ax = load / (diameter * penetration)
    return {"en1382": {"load": FORCE(load), "withdrawal_strength": STRESS(f_ax)}}


def pull_through(curve: Curve, diameter: float) -> Standards:
    """`diameter` is the head's."""
    load = curve.peak[1]
    return {"en1383": {"load": FORCE(load), "pull_through_strength": STRESS(load / diameter**2)}}
