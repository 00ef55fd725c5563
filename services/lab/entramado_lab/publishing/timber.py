"""The design values of a tested timber: characteristic, or allowable for a ten-year load."""

from typing import Any

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.units.kinds import SIZE, STRESS
from entramado_lab.publishing.derivation import RULE, Derivation

_ASTM = "ASTM D245, D1990"
# Across the grain, D245 divides the mean by 1.67. Dividing the 5 % value errs on the safe side.
_TO_ALLOWABLE = {"fb": 2.1, "ft": 2.1, "fv": 2.1, "fc": 1.9, "fc_perp": 1.67}
_DEPTH_MATTERS = ("fb", "ft")


def timber_entry(work: Derivation) -> dict[str, Any]:
    request = work.request
    _check_request(work)
    strengths = [name for name in _TO_ALLOWABLE if work.has(name)]
    if not strengths:
        work.characteristic("fb", "fb")  # Refuses, with the number that is needed.
    values: dict[str, Any] = {name: _strength(work, name) for name in strengths}
    if work.has("e"):
        values |= _moduli(work)
    if work.has("density"):
        values["density"] = work.mean("density", "ρ", tr("Mean density"))
        if request.basis == "characteristic":
            values["density_characteristic"] = work.characteristic("density", "ρk", "normal")
    if work.has("specific_gravity"):
        values["specific_gravity"] = work.mean("specific_gravity", "G", tr("Mean specific gravity"))
    work.findings.recalls(_ASTM if request.basis == "allowable" else "EN 384")
    work.findings.warn(
        "tested_range",
        tr(
            "The values are not adjusted for moisture or for the number of samples, and assign no "
            "strength class. They hold for pieces graded like the specimens, and no deeper."
        ),
    )
    return values | {
        "basis": request.basis,
        "made_for": "nds" if request.basis == "allowable" else "ec5",
        "product": "sawn",
        "wood": request.wood,
        "sections": request.sections,
    }


def _check_request(work: Derivation) -> None:
    request = work.request
    needed = ["basis", "pieces"]
    if request.pieces == "small_clear":
        needed.append("strength_ratio")
    if request.basis == "characteristic" and any(map(work.has, _DEPTH_MATTERS)):
        needed.append("depth")
    for name in needed:
        if getattr(request, name) is None:
            raise InvalidInput(tr("This field is required. Add it."), name)
    work.refuse_unused(*needed, "wood", "sections")


def _strength(work: Derivation, name: str) -> float:
    request, sheet = work.request, work.sheet
    value, formula, clause = work.characteristic(name, name), f"{name}_05", "EN 384"
    if request.strength_ratio and name != "fc_perp":
        value, formula = value * sheet.given("r", request.strength_ratio), f"r·{formula}"
    if request.basis == "allowable":
        value, clause = value / _TO_ALLOWABLE[name], _ASTM
        formula += f"/{_TO_ALLOWABLE[name]}"
    elif request.depth and name in _DEPTH_MATTERS:
        # Eurocode 5 credits a shallow piece again, so the test's own gain is taken out.
        sheet.given("h", request.depth, SIZE)
        sheet.given("h_ref", 150.0, SIZE)
        k_h = min(max((150 / request.depth) ** 0.2, 1.0), 1.3)
        sheet.let("k_h", tr("Depth factor"), "min(max((h_ref/h)^0.2, 1), 1.3)", k_h, clause)
        value, formula = value / k_h, f"{formula}/k_h"
    return sheet.let(name, tr("Published value"), formula, value, clause, STRESS)


def _moduli(work: Derivation) -> dict[str, float]:
    sheet, title = work.sheet, tr("Modulus for stability")
    E = work.mean("e", "E", tr("Mean modulus of elasticity"))
    # A few specimens may scatter less than the grade does, so the usual scatter is a floor.
    cov = max(
        work.series.statistics["e"].cov or 0.0, 0.25 if work.request.basis == "allowable" else 0.2
    )
    if cov > 0.5:
        raise InvalidInput(
            tr("The scatter of “{name}” is so wide that its 5 % value is nil.", name="e")
        )
    sheet.read("COV", tr("Coefficient of variation of the modulus"), cov, RULE)
    fifth, formula = E * (1 - 1.645 * cov), "E·(1 − 1.645·COV)"
    if work.request.basis == "allowable":
        E_min = sheet.let(
            "E_min", title, f"{formula}·1.03/1.66", fifth * 1.03 / 1.66, "NDS 2018 D.2", STRESS
        )
        return {"e": E, "e_min": E_min, "cov_e": cov}
    return {"e": E, "e_min": sheet.let("E_05", title, formula, fifth, RULE, STRESS)}
