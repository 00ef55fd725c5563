"""Monotonic tests of walls, by ASTM E564 and EN 594."""

from typing import Any

from entramado.hysteresis.equal_energy import Curve
from entramado.units.kinds import FORCE, LINE_LOAD, STIFFNESS
from entramado_lab.reduction.signals import Signals


def astm_e564(signals: Signals, P_max: float, length: float, height: float) -> dict[str, Any]:
    """Global stiffness takes the whole top displacement; internal, that less slip and rocking."""
    figures: dict[str, Any] = {"strength": LINE_LOAD(P_max / length)}
    d, P = signals.displacement, 0.33 * P_max
    displacements = {"global_stiffness": d if signals.reference is None else d + signals.reference}
    if signals.uplifts:
        displacements["internal_stiffness"] = d - sum(signals.uplifts) * height / length
    for name, displacement in displacements.items():
        if (delta := Curve(displacement, signals.force).reaches(P)) > 1e-9:
            figures[name] = STIFFNESS(P / delta * height / length)
    return figures


def en594(envelope: Curve) -> dict[str, Any]:
    """The test ends at 100 mm."""
    racked = envelope.cut(100.0)
    F_max = racked.peak[1]
    figures: dict[str, Any] = {"racking_strength": FORCE(F_max)}
    if F_max > 0 and (travel := racked.reaches(0.4 * F_max) - racked.reaches(0.2 * F_max)) > 1e-9:
        figures["racking_stiffness"] = STIFFNESS(0.2 * F_max / travel)
    return figures
