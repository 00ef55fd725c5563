"""Earthquake (Title II): the spectrum and the static method."""

from entramado.i18n import tr
from entramado.results import NotPermitted
from entramado.schemas.base import Direction
from entramado.schemas.sites.rnc07 import Rnc07Seismic
from entramado.units.kinds import LENGTH, TIME
from entramado.units.symbols import METRE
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
    drift_limit_for_finishes,
    refuse_if_taller,
    second_order,
    site_study,
)
from entramado_loads.rnc07.gravity import department_named
from entramado_loads.workings import Workings

CODE = "rnc-07"
ORTHOGONAL_SHARE = 0.3  # Art. 32 f.
TA, TB, TC = 0.1, 0.6, 2.0


def static_method(work: Workings, site: Rnc07Seismic, stack: Stack) -> Earthquake:
    _read_site(work, site, stack.direction, site.department or stack.department)
    regular = "regular" if site.regularity == "regular" else "irregular"
    limit = work.look_up("H_max", tr("Height limit of the static method"), regular, LENGTH)
    refuse_if_taller(stack, limit, CODE, "RNC-07 Art. 30")
    period = along(site.period, stack.direction)
    S, a0, Ω, I = (work[symbol] for symbol in ("S", "a0", "Ω", "I"))
    reduced = _reduced_ductility(work, period)
    title = tr("Seismic coefficient")
    if period is None:
        c = I * max(2.7 * S * a0 / (reduced * Ω), S * a0)
        work.let("c", title, "I·max(2.7·S·a0/(Q'·Ω), S·a0)", c, "RNC-07 Art. 24, 32 a")
    else:
        c = I * max(_ordinate(work, period), S * a0) / (reduced * Ω)
        work.let("c", title, "I·max(a, S·a0)/(Q'·Ω)", c, "RNC-07 Art. 32 b")
        _doubt_period(work, period, stack)
    base_shear(work, stack, "c", "RNC-07 Art. 26")
    forces = by_weight_and_height(work, stack, "RNC-07 Art. 32")
    work.report("S", "a0", "Q", "I", "a", "c", "W", "Q'", "Ω", period="T")
    return Earthquake(
        level="strength",
        forces=forces,
        diaphragm_forces=diaphragm_forces(work, stack, forces),
        torsion=_torsion(work, site, len(forces)),
        drift=_drift(work, site, stack, forces, period_used=period is not None),
        orthogonal_share=ORTHOGONAL_SHARE,
        essential=site.group == "A",
        inelastic=work["Q"] * Ω,
    )


def spectrum(work: Workings, site: Rnc07Seismic, direction: Direction) -> Spectrum:
    _read_site(work, site, direction, site.department)
    work.report("S", "a0", "Q", "I", "Ω")

    def at(period: float, n: str) -> tuple[float, float]:
        elastic = work["I"] * _ordinate(work, period, n)
        design = elastic / (_reduced_ductility(work, period, n) * work["Ω"])
        formula = f"I·a{n}/(Q'{n}·Ω)"
        return elastic, work.let(f"Sa{n}", tr("Design ordinate"), formula, design, "RNC-07 Art. 27")

    return at


def _read_site(
    work: Workings, site: Rnc07Seismic, direction: Direction, department: str | None
) -> None:
    if site.soil == "IV":
        raise site_study(CODE, site.soil, "RNC-07 Art. 25")
    if department and department_named(department)["department"] == "Managua":
        message = tr(
            "Since 2022 NSCM-22 replaces the seismic rules of RNC-07 in Managua. RNC-07 is applied "
            "there only with “confirm_managua”."
        )
        if not site.confirm_managua:
            raise NotPermitted.because("scope", tr("Scope of the code"), "NSCM-22", message, CODE)
        work.notes.warn("edition_superseded", message)
    title = tr("Ground acceleration")
    if site.a0 is None:
        work.look_up("a0", title, site.zone)
    else:
        work.read("a0", title, site.a0, "RNC-07 Annex C")
    work.look_up("S", tr("Soil amplification"), f"{site.zone}-{site.soil}")
    work.look_up("I", tr("Importance factor"), site.group)
    work.look_up("Ω", tr("Overstrength"))
    work.look_up("f_irr", tr("Correction for irregularity"), site.regularity)
    Q = work.read("Q", tr("Ductility factor"), along(site.Q, direction), "RNC-07 Art. 21")
    if Q > 3:
        message = tr("Q = {Q} is more than the 3 that Annex B gives to any timber system.", Q=Q)
        work.notes.warn("ductility_high", message)


def _reduced_ductility(work: Workings, period: float | None, n: str = "") -> float:
    Q, formula = work["Q"], "Q"
    if period is not None and period < TA:
        work.given(f"T{n}", period, TIME)
        work.given("Ta", TA, TIME)
        Q, formula = 1 + period / TA * (Q - 1), f"(1 + T{n}/Ta·(Q − 1))"
    value = max(1.0, work["f_irr"] * Q)
    title = tr("Reduced ductility factor")
    return work.let(f"Q'{n}", title, f"max(1, f_irr·{formula})", value, "RNC-07 Art. 21, 23")


def _ordinate(work: Workings, period: float, n: str = "") -> float:
    S, a0, T = work["S"], work["a0"], work.given(f"T{n}", period, TIME)
    for symbol, corner in (("Ta", TA), ("Tb", TB), ("Tc", TC)):
        work.given(symbol, corner, TIME)
    if T < TA:
        formula, a = f"S·a0·(1 + 1.7·T{n}/Ta)", S * a0 * (1 + 1.7 * T / TA)
    elif T <= TB:
        formula, a = "2.7·S·a0", 2.7 * S * a0
    elif T <= TC:
        formula, a = f"2.7·S·a0·Tb/T{n}", 2.7 * S * a0 * TB / T
    else:
        formula, a = f"2.7·S·a0·(Tb/Tc)·(Tc/T{n})^2", 2.7 * S * a0 * (TB / TC) * (TC / T) ** 2
    return work.let(f"a{n}", tr("Elastic ordinate"), formula, a, "RNC-07 Art. 27")


def _doubt_period(work: Workings, period: float, stack: Stack) -> None:
    if work["c"] < (least := work["I"] * work["S"] * work["a0"]):
        message = tr(
            "With the period the coefficient is {c}, under the {least} that is the least without "
            "it. That it may be so low rests on one transcription of Art. 32 b.",
            c=work["c"],
            least=least,
        )
        work.notes.warn("coefficient_low", message)
    if period > max(TB, usual := 1.4 * 0.0488 * (stack.height / METRE) ** 0.75):
        message = tr(
            "The period lowers the force, and is longer than the {cap} at which ASCE 7 12.8.2 "
            "would cap it for this height.",
            cap=TIME(usual),
        )
        work.notes.warn("period_long", message)


def _torsion(work: Workings, site: Rnc07Seismic, count: int) -> Torsion:
    limit = regular_up_to = None
    if work["Q"] >= 3:
        limit = work.look_up("es_max", tr("Greatest static eccentricity over the plan size"))
    if site.regularity != "strongly_irregular":
        title = tr("Static eccentricity that the declared regularity allows")
        regular = "regular" if site.regularity == "regular" else "irregular"
        regular_up_to = work.look_up("es_class", title, regular)
    return Torsion(
        "RNC-07 Art. 32 d",
        accidental=[0.1] * count,
        amplification=0.5,
        of_storey=True,
        no_relief=True,
        limit=limit,
        regular_up_to=regular_up_to,
    )


def _drift(
    work: Workings, site: Rnc07Seismic, stack: Stack, forces: list[float], period_used: bool
) -> list[DriftLimit]:
    clause, Q = "RNC-07 Art. 34", "Q'" if period_used else "Q"
    title = tr("Multiplier of the drift in service")
    service = work.let("m_s", title, f"{Q}·Ω/2.5", work[Q] * work["Ω"] / 2.5, clause)
    title = tr("Multiplier of the drift at collapse")
    collapse = work.let("m_c", title, "Q·Ω", work["Q"] * work["Ω"], clause)
    title = tr("Drift limit in service")
    in_service = drift_limit_for_finishes(work, "drift_service", title, site.brittle_elements)
    at_collapse = work.look_up("drift_collapse", tr("Drift limit at collapse"))
    work.assume(
        "collapse_drift",
        tr(
            "Table 4 of RNC-07 has no row for timber. The drift limit at collapse is taken as "
            "{limit}.",
            limit=at_collapse,
        ),
    )
    count = len(forces)
    return [
        DriftLimit("drift_service", tr("Drift in service"), clause, service, [in_service] * count),
        DriftLimit(
            "drift_collapse", tr("Drift at collapse"), clause, collapse, [at_collapse] * count
        ),
        second_order(stack, forces, collapse, "RNC-07 Art. 32 e"),
    ]
