"""Earthquake: the equivalent lateral force (12.8), diaphragms (12.10) and the spectrum (11.4)."""

from itertools import pairwise

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import within
from entramado.schemas.base import Direction
from entramado.schemas.sites.asce7 import Asce7Seismic
from entramado.units.kinds import LENGTH, TIME
from entramado.units.symbols import FOOT
from entramado_loads.asce7.systems import (
    TABLE,
    design_category,
    read_system,
    risk_category,
    system_limits,
)
from entramado_loads.earthquake import (
    DriftLimit,
    Earthquake,
    Spectrum,
    Stack,
    Torsion,
    along,
    base_shear,
    by_weight_and_height,
    diaphragm_forces,
    from_above,
)
from entramado_loads.workings import Workings


def equivalent_lateral_force(work: Workings, site: Asce7Seismic, stack: Stack) -> Earthquake:
    risk = _read_site(work, site)
    category = work.notes.values["design_category"] = design_category(work, site, risk)
    system = read_system(work, site, stack.direction)
    title = tr("Deflection amplification factor")
    Cd = work.adopt("Cd", title, float(system["Cd"]), TABLE, system["Cd_evidence"])
    T, count = _period(work, site, stack), len(stack.weights)
    SDS = _capped(work, site, risk, count) if site.cap_SDS else "SDS"
    if category == "A":
        work.read("Cs", tr("Seismic coefficient"), 0.01, "ASCE 7 11.7")
        work.given("k", 0.0)
    else:
        _coefficient(work, SDS)
        work.given("T_ref", 1.0, TIME)
        formula, k = "min(2, max(1, 0.75 + 0.5·T/T_ref))", min(2.0, max(1.0, 0.75 + 0.5 * T))
        work.let("k", tr("Exponent of the height"), formula, k, "ASCE 7 12.8.3")
    base_shear(work, stack, "Cs", "ASCE 7 12.8.1")
    forces = by_weight_and_height(work, stack, "ASCE 7 12.8.3")
    title = tr("Bound on the diaphragm's acceleration")
    for bound, share in (("Cp_min", 0.2), ("Cp_max", 0.4)):
        work.let(bound, title, f"{share}·SDS·Ie", share * site.SDS * work["Ie"], "ASCE 7 12.10.1.1")
    ρ = _redundancy(work, site, stack, category)
    work.report("Ie", "R", "Cd", "Ta", "Cu", "T", "Cs", "k", "W")
    work.notes.values |= {"rho": ρ, "Omega0": float(system["Omega0"])}
    _state_irregularities(work, site, stack, category)
    return Earthquake(
        level="strength",
        forces=forces,
        diaphragm_forces=diaphragm_forces(work, stack, forces, ("Cp_min", "Cp_max")),
        torsion=Torsion(
            "ASCE 7 12.8.4",
            [0.05] * count,
            amplify_irregular=category >= "C",
            irregularity_limit=1.4 if category >= "E" else None,
        ),
        drift=_drift(work, site, stack, risk, forces),
        orthogonal_share=0.3 if category >= "C" and not stack.orthogonal else 0.0,
        redundancy=ρ,
        vertical=0.2 * work[SDS],
        essential=risk == "IV",
        inelastic=Cd / work["Ie"],
        limits=system_limits(work, site, system, category, stack.height),
    )


def spectrum(work: Workings, site: Asce7Seismic, direction: Direction) -> Spectrum:
    _read_site(work, site)
    read_system(work, site, direction)
    clause, SDS, SD1 = "ASCE 7 11.4", site.SDS, site.SD1
    work.given("T_ref", 1.0, TIME)
    Ts = work.let("Ts", tr("End of the plateau"), "T_ref·SD1/SDS", SD1 / SDS, clause, TIME)
    T0 = work.let("T0", tr("Start of the plateau"), "0.2·Ts", 0.2 * Ts, clause, TIME)
    work.report("Ie", "R", "T0", "Ts")

    def at(period: float, n: str) -> tuple[float, float]:
        T = work.given(f"T{n}", period, TIME)
        if T0 > T:
            formula, Sa = f"SDS·(0.4 + 0.6·T{n}/T0)", SDS * (0.4 + 0.6 * T / T0)
        else:
            formula = f"min(SDS, SD1·T_ref/T{n}·min(1, TL/T{n}))"
            Sa = min(SDS, SD1 / T * min(1.0, site.TL / T))
        work.let(f"Sa{n}", tr("Elastic ordinate"), formula, Sa, clause)
        design = Sa * work["Ie"] / work["R"]
        return Sa, work.let(f"Sd{n}", tr("Design ordinate"), f"Sa{n}·Ie/R", design, "ASCE 7 12.9")

    return at


def _read_site(work: Workings, site: Asce7Seismic) -> str:
    for symbol in ("SDS", "SD1", "S1"):
        work.given(symbol, getattr(site, symbol))
    work.given("TL", site.TL, TIME)
    return risk_category(work, site)


def _period(work: Workings, site: Asce7Seismic, stack: Stack) -> float:
    clause = "ASCE 7 12.8.2"
    feet = work.given("hn", stack.height, LENGTH) / work.given("ft", FOOT, LENGTH)
    Ta = work.given("Ct", 0.02, TIME) * feet**0.75
    work.let("Ta", tr("Approximate period"), "Ct·(hn/ft)^0.75", Ta, clause, TIME)
    if site.period is None:
        return work.let("T", tr("Period"), "Ta", Ta, clause, TIME)
    Cu = float(np.interp(site.SD1, (0.1, 0.15, 0.2, 0.3), (1.7, 1.6, 1.5, 1.4)))
    work.read("Cu", tr("Limit on the calculated period"), Cu, clause)
    T = min(work.given("Tc", along(site.period, stack.direction), TIME), Cu * Ta)
    return work.let("T", tr("Period"), "min(Tc, Cu·Ta)", T, clause, TIME)


def _capped(work: Workings, site: Asce7Seismic, risk: str, storeys: int) -> str:
    if storeys > 5 or not within(work["T"], 0.5) or risk not in ("I", "II") or (site.rho or 1) > 1:
        raise InvalidInput(
            tr(
                "SDS may be capped only up to five storeys and a period of 0.5 s, with rho = 1, in "
                "risk category I or II."
            ),
            "cap_SDS",
        )
    work.assume(
        "cap_SDS",
        tr(
            "SDS is capped: the building is regular, qualifies for rho = 1, and is on class A to D."
        ),
    )
    capped = min(site.SDS, max(1.0, 0.7 * site.SDS))
    work.let("SDS'", tr("Capped SDS"), "min(SDS, max(1, 0.7·SDS))", capped, "ASCE 7 12.8.1.3")
    return "SDS'"


def _coefficient(work: Workings, SDS: str) -> None:
    clause = "ASCE 7 12.8.1.1"
    T, TL, Ie, R, S1 = (work[symbol] for symbol in ("T", "TL", "Ie", "R", "S1"))
    work.given("T_ref", 1.0, TIME)
    most = work["SD1"] * Ie / (T * R) * min(1.0, TL / T)
    formula = "SD1·T_ref·Ie/(T·R)·min(1, TL/T)"
    work.let("Cs_max", tr("Greatest seismic coefficient"), formula, most, clause)
    if T > TL:
        work.unconfirmed(tr("The coefficient beyond the period TL"), clause)
    least, formula = max(0.044 * work[SDS] * Ie, 0.01), f"0.044·{SDS}·Ie, 0.01"
    if within(0.6, S1):
        least, formula = max(least, 0.5 * S1 * Ie / R), f"{formula}, 0.5·S1·Ie/R"
    work.let("Cs_min", tr("Least seismic coefficient"), f"max({formula})", least, clause)
    Cs = max(min(work[SDS] * Ie / R, most), least)
    work.let("Cs", tr("Seismic coefficient"), f"max(min({SDS}·Ie/R, Cs_max), Cs_min)", Cs, clause)


def _redundancy(work: Workings, site: Asce7Seismic, stack: Stack, category: str) -> float:
    ρ = site.rho or (1.3 if category >= "D" else 1.0)
    if site.rho is None or category >= "D":
        work.assume("redundancy", tr("The redundancy factor rho is taken as {rho}.", rho=ρ))
    if ρ > 1 and stack.in_model:
        work.assume(
            "redundant_diaphragms", tr("Diaphragms take rho too, which is on the safe side.")
        )
    return ρ


def _drift(
    work: Workings, site: Asce7Seismic, stack: Stack, risk: str, forces: list[float]
) -> list[DriftLimit]:
    tolerant = site.tolerant_finishes and len(forces) <= 4
    key = f"{'tolerant' if tolerant else 'other'}-{'II' if risk == 'I' else risk}"
    limit, Cd = work.look_up("drift_limit", tr("Drift limit"), key), work["Cd"]
    # θ = P·δ/(V·h). Above this value forces must be amplified, which is not done here.
    θ = min(work.look_up("theta_max", tr("Greatest stability coefficient")), 0.5 / Cd)
    storeys = zip(from_above(forces), from_above(stack.gravity), strict=True)
    stable = [θ * shear / load for shear, load in storeys]
    return [
        DriftLimit(
            "drift", tr("Storey drift"), "ASCE 7 12.12.1", Cd / work["Ie"], [limit] * len(forces)
        ),
        DriftLimit("second_order", tr("Second-order effects"), "ASCE 7 12.8.7", 1.0, stable),
    ]


def _state_irregularities(work: Workings, site: Asce7Seismic, stack: Stack, category: str) -> None:
    # A roof that is lighter than the floor below it does not count.
    pairs = list(pairwise(stack.weights))
    uneven = any(upper > 1.5 * lower for lower, upper in pairs) or any(
        lower > 1.5 * upper for lower, upper in pairs[:-1]
    )
    if uneven:
        message = tr("A level weighs over 1.5 times its neighbour: a weight irregularity.")
        work.notes.warn("weight_irregularity", message)
    if category >= "D":
        work.notes.skip(
            "irregularities",
            tr(
                "Soft and weak storeys, re-entrant corners and offset walls, and the 25 % that "
                "they add to collectors and connections (ASCE 7 12.3)."
            ),
        )
    if site.code == "asce7-22":
        work.assume(
            "rules_of_7_16",
            tr("Irregularity, accidental torsion and redundancy follow the rules of ASCE 7-16."),
        )
