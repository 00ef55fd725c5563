"""Deflection and floor vibration. A code gives the moduli and the creep; the rest is mechanics."""

import math
from typing import TYPE_CHECKING

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Real
from entramado.units.kinds import ANGLE, EI_DEFLECTION, INERTIA, MOMENT, SIZE, STRESS
from entramado_checks.timber import words
from entramado_checks.timber.rows import Sag
from entramado_checks.timber.section import times_plies
from entramado_checks.timber.trial import Branch, Trial, some

if TYPE_CHECKING:
    from entramado_checks.timber.code import TimberCode

_TITLES = {
    "live": tr("Deflection under variable load"),
    "instant": tr("Deflection under all the load, before creep"),
    "total": tr("Deflection under all the load, with creep"),
}


def check_serviceability(t: Trial, code: "TimberCode") -> None:
    rows = t.rows
    if not rows.sags:
        return
    if t.timber.e is None:
        t.notes.lacks_input("deflection", tr("Deflection is not checked: the material has no “e”."))
        return
    strong, weak = code.moduli(t)
    n, b, d, title = rows.plies, rows.b, rows.d, tr("Moment of inertia")
    t.let("I", title, f"{times_plies(t)}b·d^3/12", n * b * d**3 / 12, "", INERTIA)
    t.let("Iw", title, f"{times_plies(t)}d·b^3/12", n * d * b**3 / 12, "", INERTIA)
    t.given("α_roof", rows.tilt, ANGLE)
    for criterion, sag in rows.sags.items():
        _check_deflection(t, code, criterion, sag, strong, weak)
    if some(rows.swing > 0):
        _check_vibration(t, strong)


def _check_deflection(
    t: Trial, code: "TimberCode", criterion: str, sag: Sag, strong: str, weak: str
) -> None:
    clause, symbol, title = code.deflection_clause, f"Δ_{criterion}", _TITLES[criterion]
    creeps = criterion == "total"
    if creeps:
        t.factor("Kcr", words.CREEP, code.creep_under(t, sag), clause, "", code.creep_is_recalled)

    def with_creep(stem: str, lasting: Real, brief: Real) -> tuple[str, Real]:
        kind = EI_DEFLECTION if stem == "EIΔ" else MOMENT
        if not creeps:
            return f"{stem}_{criterion}", t.given(
                f"{stem}_{criterion}", np.abs(lasting + brief), kind
            )
        t.given(f"{stem}_lasting", lasting, kind)
        t.given(f"{stem}_brief", brief, kind)
        return f"abs(Kcr·{stem}_lasting + {stem}_brief)", np.abs(t["Kcr"] * lasting + brief)

    load, value = with_creep("EIΔ", sag.lasting, sag.brief)
    tilt = t.rows.tilt
    flexibility = np.hypot(np.cos(tilt) / (t[strong] * t["I"]), np.sin(tilt) / (t[weak] * t["Iw"]))
    upright = f"{load}/({strong}·I)"
    tilted = f"{load}·√((cos(α_roof)/({strong}·I))^2 + (sin(α_roof)/({weak}·Iw))^2)"
    value, in_shear = value * flexibility, ""
    if code.adds_shear_deflection:
        modulus = t.given("G", t.timber.shear_modulus or t.value("e") / 16, STRESS)
        load, moment = with_creep("GAΔ", sag.lasting_shear, sag.brief_shear)
        value, in_shear = value + 1.2 * moment / (modulus * t["A"]), f" + 1.2·{load}/(G·A)"
    branches = [Branch(True, upright + in_shear, value)]
    if some(tilt != 0):
        branches.insert(0, Branch(tilt != 0, tilted + in_shear, value))
    t.cases(symbol, title, branches, clause, SIZE)
    t.given(f"{symbol}_max", sag.limit, SIZE)
    t.compare("deflection", clause, symbol, f"{symbol}_max", value > 0, title)
    t.shown[f"deflection_{criterion}"] = symbol
    t.shown[f"deflection_{criterion}_limit"] = f"{symbol}_max"


def _check_vibration(t: Trial, modulus: str) -> None:
    """The first frequency of a simple span, in hertz."""
    clause = "EN 1995-1-1 7.3.3"
    swing = t.given("mL4", np.maximum(t.rows.swing, 1e-9))
    frequency = math.pi / 2 * np.sqrt(t[modulus] * t["I"] / swing)
    t.let("f1", tr("First frequency, in hertz"), f"π/2·√({modulus}·I/mL4)", frequency, clause)
    t.shown["frequency_hz"] = "f1"
    if least := t.rows.least_frequency:
        t.given("f_min", least)
        t.let("u_f", words.UTILIZATION, "f_min/f1", least / frequency, clause)
        t.combine("vibration", clause, "u_f", t.rows.swing > 0)
