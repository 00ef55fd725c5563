"""Withdrawal of nails and screws, and pull-through of their heads (12.2)."""

import math

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import within
from entramado.units.kinds import FORCE, LINE_LOAD, SIZE, STRESS
from entramado.units.symbols import INCH, PSI
from entramado_checks.connections import words
from entramado_checks.connections.joint import Joint
from entramado_checks.connections.nds import factors, wood
from entramado_checks.connections.nds.lateral import gravity, tip_length
from entramado_checks.connections.working import JointWorking
from entramado_checks.working import stated

_CLAUSE = "NDS 2018 12.2"
# W = constant·G^power·D, in lbf/in with D in inches.
_NAILS_AND_SCREWS = {
    "wood_screw": (2850, 2),
    "smooth": (1380, 2.5),
    "stainless": (465, 1.5),
    "ring": (1800, 2),
}


def reference_value(w: JointWorking) -> bool:
    """Write W and WH if the joint is pulled or has no force. Return whether it can be pulled."""
    joint = w.joint
    is_held = joint.is_pointed and (not joint.main.end_grain or joint.fastener.type == "lag_screw")
    if joint.is_withdrawn:
        message = tr(
            "Bolts and dowels have no withdrawal value, nor have nails and wood screws in end "
            "grain. A bolt in tension bears on its washer."
        )
        w.limit("withdrawal", words.WITHDRAWAL, _CLAUSE, is_held, message)
        if is_held and joint.main.kind != "timber":
            message = tr("Withdrawal is covered from timber only.")
            raise InvalidInput(message, "main", "material")
    is_asked = joint.is_withdrawn or (not joint.forces and joint.main.known("specific_gravity"))
    if is_held and is_asked and not joint.double:
        w.given("in", INCH, SIZE)
        w.given("psi", PSI, STRESS)
        _withdrawal_per_length(w)
        if joint.side.is_wooden and joint.fastener.type != "lag_screw":
            _pull_through(w)
    return is_held


def capacity(w: JointWorking) -> list[str]:
    """Write the joint's capacity Wg, and return the symbols of its factors."""
    joint = w.joint
    held = w.given("p", _held_length(joint), SIZE)
    if within(held, 0):
        raise InvalidInput(tr("No thread is left in the main member."), "fastener", "length")
    w.read("CM_W", words.MOISTURE, _moisture_factor(joint), "NDS 2018 11.3.3")
    w.read("Ceg_W", words.END_GRAIN, 0.75 if joint.main.end_grain else 1.0, "NDS 2018 12.5.2")
    w.read("Ctn_W", words.TOE_NAIL, 0.67 if joint.options.toe_nail else 1.0, "NDS 2018 12.5.4")
    common = factors.of_format(joint)
    used = [*common, "CM_W", "Ceg_W", "Ctn_W"]
    value, title = w["W"] * held * w.product(used), tr("Adjusted withdrawal value")
    w.let("W'", title, "·".join(("W", "p", *used)), value, _CLAUSE, FORCE)
    one = "W'"
    if joint.side.is_wooden:
        _adjusted_pull_through(w, common)
        one, value = "min(W', WH')", np.minimum(value, w["WH'"])
    w.let("Wg", words.WITHDRAWAL_CAPACITY, f"N·{one}", w["N"] * value, _CLAUSE, FORCE)
    if joint.is_screw:
        w.answer.skip("steel", words.STEEL_PARTS)
    return used


def _kind(joint: Joint) -> str:
    fastener = joint.fastener
    if joint.is_screw:
        return fastener.type
    return "stainless" if fastener.stainless else "ring" if fastener.shank == "ring" else "smooth"


def _withdrawal_per_length(w: JointWorking) -> None:
    G, D, kind = gravity(w, w.joint.main), w["D"], _kind(w.joint)
    if kind == "lag_screw":
        formula, value = "1800·Gm^1.5·(D/in)^0.75·psi·in", 1800 * G**1.5 * (D / INCH) ** 0.75 * INCH
    else:
        constant, power = _NAILS_AND_SCREWS[kind]
        formula, value = f"{constant}·Gm^{power}·D·psi", constant * G**power * D
    if kind in ("stainless", "ring"):
        w.recalled(tr("the withdrawal of stainless and of ring-shank nails"))
    w.let("W", tr("Withdrawal value per length"), formula, value * PSI, _CLAUSE, LINE_LOAD)
    w.show("W")


def _pull_through(w: JointWorking) -> None:
    joint, side = w.joint, w.joint.side
    is_known = joint.fastener.head_diameter and (
        side.kind != "timber" or side.known("specific_gravity")
    )
    if not (is_known or joint.is_withdrawn):
        return
    head = w.given("DH", stated(joint.fastener.head_diameter, "fastener", "head_diameter"), SIZE)
    if side.kind == "timber" or side.known("specific_gravity"):
        G = gravity(w, side)
    else:
        is_dense = side.kind == "osb" or getattr(side.material, "grade", None) == "structural_1"
        G = w.given("Gs", 0.5 if is_dense else 0.42)
        w.recalled(tr("the specific gravity of panels"))
    t = w.given("tns", joint.held_length(side), SIZE)
    value = 690 * math.pi * head * G**2 * min(t, 2.5 * head) * PSI
    formula = "690·π·DH·Gs^2·min(tns, 2.5·DH)·psi"
    w.let("WH", tr("Head pull-through value"), formula, value, "NDS 2018 12.2.5", FORCE)
    w.show("WH")


def _adjusted_pull_through(w: JointWorking, common: list[str]) -> None:
    joint, title = w.joint, tr("Adjusted head pull-through value")
    if joint.fastener.type != "lag_screw":
        w.read("CM_H", words.MOISTURE, 0.7 if factors.is_wet(joint) else 1.0, "NDS 2018 11.3.3")
        used = ["WH", *common, "CM_H"]
        w.let("WH'", title, "·".join(used), w.product(used), "NDS 2018 12.2.5", FORCE)
        return
    washer = w.given("Dw", stated(joint.washer, "layout", "washer"), SIZE)
    joint.side.needs("fc_perp")
    stress = wood.adjusted(w, joint.side, "fc_perp")
    value = w[stress] * math.pi / 4 * (washer**2 - w["D"] ** 2)
    formula = f"{stress}·π/4·(Dw^2 − D^2)"
    w.let("WH'", tr("Bearing under the washer"), formula, value, "NDS 2018 3.10.2", FORCE)


def _held_length(joint: Joint) -> float:
    fastener, kind = joint.fastener, _kind(joint)
    length, thread = stated(fastener.length, "fastener", "length"), fastener.thread_length
    if kind == "lag_screw":
        return joint.threaded(thread or min(6 * INCH, (length + INCH) / 2), tip_length(joint))
    if kind == "wood_screw":
        return joint.threaded(thread or max(4 * fastener.diameter, 2 * length / 3))
    if kind == "ring":
        return joint.threaded(stated(thread, "fastener", "thread_length"))
    return joint.penetration


def _moisture_factor(joint: Joint) -> float:
    wet, kind = factors.is_wet(joint), _kind(joint)
    if joint.is_screw:
        return 0.7 if wet else 1.0
    changes = wet != bool(joint.options.installed_wet)
    return 0.25 if changes and kind != "ring" and not joint.options.toe_nail else 1.0
