"""Dowel-type joints by NDS-2018 chapters 11 and 12, and by NCh1198, which shares their model."""

import numpy as np

from entramado.i18n import tr
from entramado.numeric import within
from entramado.units.kinds import ANGLE, FORCE, TEMPERATURE
from entramado.units.symbols import INCH
from entramado_checks.connections import words
from entramado_checks.connections.nds import factors, geometry, lateral, withdrawal, wood
from entramado_checks.connections.nds.factors import is_chilean
from entramado_checks.connections.working import JointWorking
from entramado_checks.timber.nds.adjustments import HOTTEST

_LEAST_GRAVITY = 0.31
_TABLE = "NDS 2018 Table 11.3.1"


def check_joint(w: JointWorking) -> None:
    joint = w.joint
    _check_scope(w)
    if joint.senses:
        lateral.reference_value(w)
    is_held = withdrawal.reference_value(w)
    full_distance = geometry.check_distances(w)
    if not joint.forces or (joint.is_withdrawn and not is_held):
        return
    factors.for_duration(w)
    used: list[str] = []
    if joint.senses:
        used += factors.for_lateral_load(w, full_distance)
        value = w["N"] * w["Z"] * w.product(used)
        w.let("Zg", words.LATERAL_CAPACITY, "·".join(("N", "Z", *used)), value, _TABLE, FORCE)
    if joint.is_withdrawn:
        used += withdrawal.capacity(w)
    used = list(dict.fromkeys(used))
    if not joint.is_withdrawn:
        w.compare("fasteners", words.FASTENERS, _clause(w, "12.3"), "F", "Zg", used)
    elif not joint.senses:
        w.compare("fasteners", words.FASTENERS, "NDS 2018 12.2", "T", "Wg", used)
    else:
        _combine(w)
        w.compare("fasteners", words.FASTENERS, "NDS 2018 12.4", "R", "Zα", used)
    if joint.senses:
        wood.check_around(w)


def _clause(w: JointWorking, number: str) -> str:
    return "NCh1198 9.6" if is_chilean(w.joint) else f"NDS 2018 {number}"


def _check_scope(w: JointWorking) -> None:
    joint = w.joint
    w.at_most("diameter", words.DIAMETER, "NDS 2018 12.3.1", joint.fastener.diameter, INCH)
    if joint.temperature:
        title, most = tr("Temperature"), HOTTEST
        w.at_most("temperature", title, "NDS 2018 11.3.4", joint.temperature, most, TEMPERATURE)
    for piece in joint.timbers:
        if (gravity := piece.known("specific_gravity")) and gravity < _LEAST_GRAVITY:
            message = tr(
                "The formulas hold from a specific gravity of {least}.", least=_LEAST_GRAVITY
            )
            w.limit("specific_gravity", tr("Specific gravity"), "NDS 2018 12.3.3", False, message)
    if is_chilean(joint):
        message = tr("NCh1198 is covered here up to 20 % moisture, and not for green timber.")
        w.limit("moisture", tr("Moisture"), "NCh1198 7.1", within(joint.moisture, 0.2), message)
        w.recalled(tr("the whole yield model, as a rule of NCh1198"))
        message = tr("Group action, distances, penetration and withdrawal follow the NDS.")
        w.answer.warn("nds_rules", message)
    if joint.main.kind == "concrete":
        w.at_least(
            "embedment", tr("Embedment"), "NDS 2018 Table 12E", joint.main.thickness, 6 * INCH
        )


def _combine(w: JointWorking) -> None:
    """Lateral load with withdrawal: Eq. 12.4-1 for screws, and Eq. 12.4-2 for nails."""
    w.resultant()
    angle = w.given("α", np.arctan2(w["T"], w["F"]), ANGLE)
    power = 2 if w.joint.is_screw else 1
    raised = "^2" if w.joint.is_screw else ""
    value = (
        w["Wg"] * w["Zg"] / (w["Wg"] * np.cos(angle) ** power + w["Zg"] * np.sin(angle) ** power)
    )
    formula = f"Wg·Zg/(Wg·cos(α){raised} + Zg·sin(α){raised})"
    w.let("Zα", words.COMBINED_CAPACITY, formula, value, "NDS 2018 12.4", FORCE)
