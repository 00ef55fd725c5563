"""Snow on flat and gable roofs (chapter 7)."""

import math

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import within
from entramado.schemas.cases import Level
from entramado.schemas.sites.asce7 import Asce7Snow
from entramado.tables import read_table
from entramado.units.kinds import ANGLE, DENSITY, LENGTH, PRESSURE
from entramado.units.symbols import FOOT
from entramado_loads.asce7.live import PSF
from entramado_loads.weather import DEGREE, Roof, Snow, Unbalanced
from entramado_loads.workings import Workings

SNOW_LEVEL: dict[str, Level] = {"asce7-16": "service", "asce7-22": "strength"}
_PCF = PSF / FOOT
_GROUND_LOADS = range(10, 80, 10)  # The columns of Table 7.3-3, in psf.


def roof_snow(work: Workings, site: Asce7Snow, roof: Roof) -> Snow:
    newer = site.code == "asce7-22"
    if site.W2 is not None and not newer:
        raise InvalidInput(tr("{code} does not read this field. Remove it.", code=site.code), "W2")
    pg = work.read("pg", tr("Ground snow load"), site.ground_load, "ASCE 7 7.2", PRESSURE)
    work.given("θ", roof.slope, ANGLE)
    work.given("psf", PSF, PRESSURE)
    work.given("ft", FOOT, LENGTH)
    Ce = work.look_up("Ce", tr("Exposure factor"), f"{site.terrain}-{site.exposure}")
    Ct = _thermal_factor(work, site, newer)
    title = tr("Importance factor")
    Is = work.given("Is", 1.0) if newer else work.look_up("Is", title, site.risk_category)
    pf = 0.7 * Ce * Ct * Is * pg
    work.let("pf", tr("Snow on a flat roof"), "0.7·Ce·Ct·Is·pg", pf, "ASCE 7 7.3", PRESSURE)
    ps = _slope_factor(work, site, newer) * pf
    work.let("ps", tr("Balanced snow"), "Cs·pf", ps, "ASCE 7 7.4", PRESSURE)

    uniform = max(ps, *_low_slope_cases(work, site, roof))
    unbalanced = None
    if pg > 0 and 2.38 * DEGREE <= roof.slope <= 30.2 * DEGREE:
        unbalanced = _unbalanced(work, site, _eave_to_ridge(work, roof), newer)
    mass = 0.0
    title = tr("Snow from which a share joins the seismic weight")
    if not within(pf, work.look_up("pf_seismic", title, site.code, PRESSURE)):
        mass = pf * work.look_up("ψ_snow", tr("Share of the snow in the seismic weight"), site.code)
    work.report("Ce", "Ct", "Is", "pf", "Cs", "ps", "pm", "p_rain", "hd", density="γ")
    work.notes.skip("snow_drift", tr("Snow drifts at steps and parapets, and sliding snow."))
    return Snow(SNOW_LEVEL[site.code], uniform, mass, unbalanced)


def _thermal_factor(work: Workings, site: Asce7Snow, newer: bool) -> float:
    title = tr("Thermal factor")
    insulated = site.roof_R is None or site.roof_R > 25
    if site.thermal == "heated" and site.ventilated and insulated:  # So the roof is a cold one.
        return work.look_up("Ct", title, f"{site.code}-cold_roof")
    if not newer or site.thermal != "heated":
        return work.look_up("Ct", title, f"{site.code}-{site.thermal}")
    if site.ventilated or site.roof_R is None or site.roof_R > 50:
        if site.roof_R is None and not site.ventilated:
            work.assume("roof_R", tr("The roof's R-value is not given: it is taken as over 50."))
        return work.look_up("Ct", title, f"{site.code}-cold_roof")
    rows = read_table(work.package, "snow_thermal")
    by_row = [
        np.interp(
            site.ground_load / PSF, _GROUND_LOADS, [float(row[f"{pg}"]) for pg in _GROUND_LOADS]
        )
        for row in rows
    ]
    Ct = float(np.interp(site.roof_R, [float(row["roof_R"]) for row in rows], by_row))
    return work.adopt("Ct", title, Ct, "ASCE 7-22 Table 7.3-3", rows[0]["evidence"])


def _slope_factor(work: Workings, site: Asce7Snow, newer: bool) -> float:
    Ct = work["Ct"]
    if within(1.2, Ct):
        start = 15 if site.slippery else 45.0
    elif not within(Ct, 1.1 if newer else 1.0):
        start = 10 if site.slippery else 37.5
    else:  # Snow slides off a warm roof only if no ice dams form at its eaves.
        insulated = (site.roof_R or 0) >= (20 if site.ventilated else 30)
        start = 5 if site.slippery and insulated and not newer else 30
    θ0, θ1 = work.given("θ0", start * DEGREE, ANGLE), work.given("θ1", 70 * DEGREE, ANGLE)
    Cs = min(1.0, max(0.0, (θ1 - work["θ"]) / (θ1 - θ0)))
    return work.let(
        "Cs", tr("Slope factor"), "min(1, max(0, (θ1 − θ)/(θ1 − θ0)))", Cs, "ASCE 7 7.4"
    )


def _low_slope_cases(work: Workings, site: Asce7Snow, roof: Roof) -> list[float]:
    """The minimum load and rain on snow, each a case of its own."""
    if roof.slope >= 15 * DEGREE:
        return [0.0]
    key = site.code if site.code == "asce7-16" else f"{site.code}-{site.risk_category}"
    pg, most = work["pg"], work.look_up("pm_max", tr("Greatest minimum snow"), key, PRESSURE)
    least = work["Is"] * min(pg, most)
    cases = [
        work.let("pm", tr("Minimum snow"), "Is·min(pg, pm_max)", least, "ASCE 7 7.3", PRESSURE)
    ]
    if pg > 0 and within(pg, most):
        flat = not roof.slope or roof.slope / DEGREE < _eave_to_ridge(work, roof) / FOOT / 50
        if flat:
            wet = work["ps"] + work.look_up("pr", tr("Rain on snow"), site.code, PRESSURE)
            cases.append(
                work.let("p_rain", tr("Snow with rain"), "ps + pr", wet, "ASCE 7 7.10", PRESSURE)
            )
    return cases


def _eave_to_ridge(work: Workings, roof: Roof) -> float:
    if roof.eave_to_ridge is None:
        raise InvalidInput(
            tr("“{name}” needs this field. Add it.", name="roof_slope"), "eave_to_ridge"
        )
    return work.given("W", roof.eave_to_ridge, LENGTH)


def _unbalanced(work: Workings, site: Asce7Snow, W: float, newer: bool) -> Unbalanced:
    clause, pg, Is = "ASCE 7 7.6.1", work["pg"], work["Is"]
    if site.simple_rafters and within(W, 20 * FOOT):
        message = tr(
            "The rafters span simply from eave to ridge. For trusses, turn off “simple_rafters”."
        )
        work.assume("simple_rafters", message)
        title = tr("Snow on the leeward slope")
        return Unbalanced(0.0, work.let("p_leeward", title, "Is·pg", Is * pg, clause, PRESSURE))
    γ = work.given("pcf", _PCF, DENSITY) * min(0.13 * pg / PSF + 14, 30)
    work.let("γ", tr("Density of the snow"), "pcf·min(0.13·pg/psf + 14, 30)", γ, clause, DENSITY)
    if not newer:
        formula = "ft·√(Is)·(0.43·max(W/ft, 20)^(1/3)·(pg/psf + 10)^(1/4) − 1.5)"
        hd = math.sqrt(Is) * (0.43 * max(W / FOOT, 20) ** (1 / 3) * (pg / PSF + 10) ** 0.25 - 1.5)
    elif site.W2 is None:
        raise InvalidInput(tr("Unbalanced snow needs the winter wind parameter. Add it."), "W2")
    else:
        formula = "ft·1.5·√((pg/psf)^0.74·(W/ft)^0.7·W2^1.7/(γ/pcf))"
        W2 = work.given("W2", site.W2)
        hd = 1.5 * math.sqrt((pg / PSF) ** 0.74 * (W / FOOT) ** 0.7 * W2**1.7 / (γ / _PCF))
    hd = work.let("hd", tr("Height of the drift"), formula, hd * FOOT, clause, LENGTH)
    root, ps = math.sqrt(math.tan(work["θ"])), work["ps"]
    return Unbalanced(
        work.let(
            "p_windward", tr("Snow on the windward slope"), "0.3·ps", 0.3 * ps, clause, PRESSURE
        ),
        ps,
        work.let("pd", tr("Surcharge"), "hd·γ·√(tan(θ))", hd * γ * root, clause, PRESSURE),
        work.let(
            "wd",
            tr("Width of the surcharge"),
            "8·hd/(3·√(tan(θ)))",
            8 * hd / (3 * root),
            clause,
            LENGTH,
        ),
    )
