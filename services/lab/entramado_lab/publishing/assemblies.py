"""The design values of a tested wall, and of a tested joint."""

from typing import Any

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.hysteresis import Saws
from entramado.units.kinds import FORCE, LENGTH, LINE_LOAD, SIZE, STIFFNESS
from entramado_lab.publishing.derivation import RULE, Derivation
from entramado_lab.reduction.bilinear import curve_of

_BACKBONE_SHARES = np.array([0, 2, 4, 7, 10, 15, 20, 30, 40, 50, 60, 70, 80, 90, 100]) / 100


def wall_entry(work: Derivation, saws: Saws | None) -> dict[str, Any]:
    work.refuse_unused()
    sheet, series = work.sheet, work.series
    assert series.length and series.height
    L, H = sheet.given("L", series.length, LENGTH), sheet.given("H", series.height, LENGTH)
    P_05 = work.characteristic("peak_force", "P")
    v_w = sheet.let("v_w", tr("Nominal unit shear for wind"), "P_05/L", P_05 / L, RULE, LINE_LOAD)
    title = tr("Nominal unit shear for earthquake")
    v_s = sheet.let("v_s", title, "v_w/1.4", v_w / 1.4, RULE, LINE_LOAD)
    title = tr("Apparent shear stiffness")
    if work.has("stiffness"):
        K = work.mean("stiffness", "K_e", tr("Mean stiffness at 40 % of the peak"))
        G_a = sheet.let("G_a", title, "K_e·H/L", K * H / L, RULE, STIFFNESS)
    else:
        G_a = work.mean("shear_stiffness", "G_a", title)
    work.findings.warn(
        "tested_range",
        tr("The values hold for the tested build-up, in walls no more slender than the specimens."),
    )
    ductility = _ductility(work)
    values = {"vs": v_s, "vw": v_w, "ga": G_a, "length": L, "height": H}
    return {"type": "wall", "wall": values, "ductility": ductility, "saws": saws}


def joint_entry(work: Derivation, saws: Saws | None) -> dict[str, Any]:
    work.refuse_unused("fasteners")
    if not (count := work.request.fasteners):
        raise InvalidInput(tr("Say how many fasteners shared the load in a specimen."), "fasteners")
    sheet, values = work.sheet, dict[str, Any]()
    sheet.given("m", float(count))
    if work.has("slip_modulus"):
        K = work.mean("slip_modulus", "K_mean", tr("Mean slip modulus"))
    else:
        K = work.mean("stiffness", "K_mean", tr("Mean stiffness at 40 % of the peak"))
    title = tr("Stiffness of one fastener")
    values["stiffness"] = sheet.let("K", title, "K_mean/m", K / count, RULE, STIFFNESS)
    if work.has("strength"):
        F_05, title = work.characteristic("strength", "F"), tr("Strength of one fastener")
        values["strength"] = sheet.let("F_k", title, "F_05/m", F_05 / count, RULE, FORCE)
    else:
        work.findings.warn(
            "no_strength",
            tr("The entry has no strength: that needs each specimen's greatest load up to 15 mm."),
        )
    values["backbone"] = _backbone(work, count)
    ductility = _ductility(work)
    scaled = saws.scaled(1 / count) if saws else None
    return {"type": "joint", "joint": values, "ductility": ductility, "saws": scaled}


def _backbone(work: Derivation, count: int) -> dict[str, list[float]] | None:
    """The mean of the envelopes, as far as the first of them to fail."""
    curves = [curve_of(specimen.points) for specimen in work.series.specimens if specimen.points]
    if len(curves) == len(work.series.specimens):
        end = min(curve.ultimate()[0] for curve in curves)
        marks = [
            np.mean([curve.peak[0] for curve in curves]),
            np.mean([c.reaches(0.4 * c.peak[1]) for c in curves]),
        ]
        slips = np.unique(np.round([*(end * _BACKBONE_SHARES), *np.minimum(marks, end)], 3))
        forces = np.mean([np.interp(slips, c.d, c.F) for c in curves], axis=0) / count
        bearing = (slips > 0) & (forces >= FORCE.least)  # A joint may take up slack first.
        if bearing.any() and end >= SIZE.least:
            return {
                "slip": [0.0, *slips[bearing].tolist()],
                "force": [0.0, *forces[bearing].tolist()],
            }
    work.findings.warn(
        "no_backbone", tr("The entry has no backbone: that needs every specimen's envelope.")
    )
    return None


def _ductility(work: Derivation) -> float | None:
    ductility = work.mean("ductility", "D", tr("Mean ductility")) if work.has("ductility") else None
    if ductility is None or ductility < 4:
        work.findings.warn(
            "low_ductility",
            tr("The tests do not show a ductility of 4, and justify no ductility factor."),
        )
    return ductility
