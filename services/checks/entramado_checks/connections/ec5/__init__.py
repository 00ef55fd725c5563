"""Dowel-type joints by EN 1995-1-1 section 8. Its formulas hold in N, mm and kg/m³."""

import numpy as np

from entramado.i18n import tr
from entramado.units.kinds import ANGLE, FORCE
from entramado_checks.connections import words
from entramado_checks.connections.ec5 import axial, factors, geometry, lateral, wood
from entramado_checks.connections.working import JointWorking

_DESIGN = "EN 1995-1-1 2.4.3"


def check_joint(w: JointWorking) -> None:
    joint = w.joint
    lateral.check_scope(w)
    axial.characteristic_value(w)
    if joint.senses:
        lateral.characteristic_value(w)
        lateral.slip_modulus(w)
    geometry.check_distances(w)
    factors.for_duration(w)
    if not joint.forces or (joint.is_withdrawn and "Fax" not in w):
        return
    used = ["kmod", "γM"]
    if joint.senses:
        w.given("planes", joint.planes)
        value = joint.rows * w["nef"] * joint.planes * w["kmod"] * w["Fv"] / w["γM"]
        formula = "rows·nef·planes·kmod·Fv/γM"
        w.let("Fv_Rd", words.LATERAL_CAPACITY, formula, value, _DESIGN, FORCE)
        wood.check_around(w)
    if joint.is_withdrawn:
        axial.capacity(w)
    if not joint.is_withdrawn:
        w.compare("fasteners", words.FASTENERS, "EN 1995-1-1 8.2", "F", "Fv_Rd", [*used, "nef"])
    elif not joint.senses:
        w.compare("fasteners", words.FASTENERS, axial.clause(joint), "T", "Fax_Rd", used)
    else:
        _combine(w)
        w.compare("fasteners", words.FASTENERS, "EN 1995-1-1 8.3.3", "R", "Rα", [*used, "nef"])


def _combine(w: JointWorking) -> None:
    """The two ratios add for smooth nails; for every other fastener their squares do."""
    w.resultant()
    w.recalled(tr("the interaction of lateral and axial load"))
    angle = w.given("α", np.arctan2(w["T"], w["F"]), ANGLE)
    sideways, lengthways = np.cos(angle) / w["Fv_Rd"], np.sin(angle) / w["Fax_Rd"]
    if axial.is_smooth_nail(w.joint):
        formula, value = "1/(cos(α)/Fv_Rd + sin(α)/Fax_Rd)", 1 / (sideways + lengthways)
    else:
        formula = "1/√((cos(α)/Fv_Rd)^2 + (sin(α)/Fax_Rd)^2)"
        value = 1 / np.hypot(sideways, lengthways)
    w.let("Rα", words.COMBINED_CAPACITY, formula, value, "EN 1995-1-1 8.3.3", FORCE)
