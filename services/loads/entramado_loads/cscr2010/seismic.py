"""Earthquake: the seismic coefficient (chapter 5), the static method (7.4) and drift (7.8)."""

import math

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import within
from entramado.schemas.base import Direction
from entramado.schemas.sites.cscr2010 import Cscr2010Seismic
from entramado.schemas.sites.custom import Ordinate
from entramado.units.kinds import FORCE, LENGTH, TIME
from entramado_loads.earthquake import (
    DriftLimit,
    Earthquake,
    Spectrum,
    Stack,
    Torsion,
    along,
    base_shear,
    beyond_static_method,
    by_weight_and_height,
    diaphragm_forces,
    rayleigh_period,
    refuse_if_taller,
    refuse_outside,
    site_study,
)
from entramado_loads.workings import Workings

CODE = "cscr-2010"
ORTHOGONAL_SHARE = 0.3
_CHAPTER_5, _STATIC = "CSCR-2010 5", "CSCR-2010 7.4"
_RIGID, _PLATEAU, _LONGEST = 0.0303, 0.125, 2.0  # The periods of the reconstructed shape.


def static_method(work: Workings, site: Cscr2010Seismic, stack: Stack) -> Earthquake:
    _read_site(work, site, stack.direction)
    _refuse_beyond_range(work, site, stack)
    scale = 1.0
    if site.FED_table:
        scale = _read_table(work, site, site.FED_table, stack)
    else:
        _read_without_period(work, site)
    if site.reconstructed:
        message = tr("The reconstructed spectrum is for study. The forces use the envelope.")
        work.notes.warn("spectrum_not_used", message)
    _coefficient(work, "")
    base_shear(work, stack, "C", _STATIC)
    forces = by_weight_and_height(work, stack, _STATIC)

    count, μ, SR = len(forces), work["μ"], work["SR"]
    groups = "AC" if site.group in "AC" else "BDE"
    limit = work.look_up("drift_limit", tr("Drift limit"), f"{site.system}-{groups}")
    α = work.look_up("α", tr("Factor on the inelastic displacement"), site.system)
    title = tr("Static eccentricity that the declared regularity allows")
    regular_up_to = work.look_up("es_class", title)
    accidental = work.look_up("e_accidental", tr("Accidental eccentricity"), may_be_nil=True)
    work.assume(
        "accidental_torsion",
        tr(
            "The code's accidental torsion is not known here. An eccentricity of {share} of the "
            "plan size is taken.",
            share=accidental,
        ),
    )
    diaphragms = diaphragm_forces(work, stack, forces)
    work.report("a_ef", "I", "μ", "SR", "FED", "C", "W", "α", period="T")
    work.notes.values["diaphragm_forces_times_SR"] = [FORCE(SR * force) for force in diaphragms]
    work.notes.skip(
        "brittle_parts", tr("The increase by SR of the forces on collectors and anchorages.")
    )
    return Earthquake(
        level="strength",
        forces=forces,
        diaphragm_forces=diaphragms,
        torsion=Torsion(_STATIC, [accidental] * count, regular_up_to=regular_up_to),
        drift=[DriftLimit("drift", tr("Storey drift"), "CSCR-2010 7.8", μ * SR, [limit] * count)],
        orthogonal_share=ORTHOGONAL_SHARE,
        inelastic=α * μ * SR,
        displacement_scale=scale,
    )


def spectrum(work: Workings, site: Cscr2010Seismic, direction: Direction) -> Spectrum:
    _read_site(work, site, direction)
    if site.reconstructed:
        work.look_up("Ts", tr("End of the plateau"), f"{site.zone}-{site.soil}", TIME)
        _plateau(work)
        work.notes.values["FED_mode"] = "reconstructed"
        message = tr("This spectrum is a reconstruction, for study. Never lower a force with it.")
        work.notes.warn("spectrum_reconstructed", message)
    elif site.FED_table:
        work.notes.values["FED_mode"] = "given"
    else:
        _read_without_period(work, site)
    work.report("a_ef", "I", "μ", "SR", "Ts")

    def at(period: float, n: str) -> tuple[None, float]:
        if site.reconstructed:
            _reconstruct(work, period, n)
        elif site.FED_table:
            FED = _interpolate(site.FED_table, period, "periods")
            work.read(f"FED{n}", tr("Dynamic spectral factor"), FED, "CSCR-2010 Annex E")
        else:
            return None, _coefficient(work, "")
        return None, _coefficient(work, n)

    return at


def _read_site(work: Workings, site: Cscr2010Seismic, direction: Direction) -> None:
    if site.soil == "special":
        raise site_study(CODE, site.soil, "CSCR-2010 2.2")
    work.look_up("a_ef", tr("Effective peak acceleration"), f"{site.zone}-{site.soil}")
    work.look_up("I", tr("Importance factor"), site.group)
    work.look_up("SR", tr("Overstrength"), site.system)
    title, regularity = tr("Global ductility"), site.regularity or "regular"
    if site.ductility is None:
        work.look_up("μ", title, f"{site.system}-{regularity}-{site.local_ductility or 'moderate'}")
        if site.local_ductility is None:
            work.assume("local_ductility", tr("The details have moderate local ductility."))
        return
    μ = work.read("μ", title, along(site.ductility, direction), "CSCR-2010 Table 4.3")
    most = Workings(work.package).look_up("μ", title, f"{site.system}-{regularity}-optimal")
    if μ > most:
        message = tr(
            "A ductility of {given} is more than the {most} that is recalled for this system.",
            given=μ,
            most=most,
        )
        work.notes.warn("ductility_high", message)


def _refuse_beyond_range(work: Workings, site: Cscr2010Seismic, stack: Stack) -> None:
    if site.regularity is None:
        work.assume("regularity", tr("The building is regular in plan and in height."))
    elif site.regularity != "regular":
        reason = tr("The static method is for regular buildings. This one needs a modal analysis.")
        raise beyond_static_method(CODE, _STATIC, reason)
    most = work.look_up("N_max", tr("Most storeys of the static method"))
    if len(stack.weights) > most:
        reason = tr("The static method is allowed up to {count} storeys.", count=most)
        raise beyond_static_method(CODE, _STATIC, reason)
    limit = work.look_up("H_max", tr("Height limit of the static method"), kind=LENGTH)
    refuse_if_taller(stack, limit, CODE, _STATIC)


def _plateau(work: Workings) -> float:
    value = work.look_up("FED_0", tr("Elastic plateau of the FED")) / math.sqrt(2 * work["μ"] - 1)
    return work.let("p", tr("Plateau of the FED"), "FED_0/√(2·μ − 1)", value, _CHAPTER_5)


def _read_without_period(work: Workings, site: Cscr2010Seismic) -> None:
    title = tr("Dynamic spectral factor")
    work.notes.values["FED_mode"] = "given" if site.FED else "envelope"
    if site.FED:
        work.read("FED", title, site.FED, _CHAPTER_5)
        return
    work.let("FED", title, "max(1, p)", max(1.0, _plateau(work)), _CHAPTER_5)
    work.assume("FED", tr("The FED is the top of the spectrum, whatever the period."))


def _read_table(
    work: Workings, site: Cscr2010Seismic, table: list[Ordinate], stack: Stack
) -> float:
    """Read the FED, again at Rayleigh's period if that is known. Return the ratio of the two."""
    work.notes.values["FED_mode"] = "given"
    title, period = tr("Dynamic spectral factor"), along(site.period, stack.direction)
    if period is None and stack.in_model:
        work.assume("period", tr("No period is given, so the peak of the spectrum is taken."))
        work.read("FED", title, max(point.value for point in table), "CSCR-2010 Annex E")
        return 1.0
    if period is None:
        each = work.look_up("T_storey", tr("Period for each storey"), site.system, TIME)
        period = each * len(stack.weights)
    first = FED = _interpolate(table, period, "FED_table")
    if stack.displacements:
        shear = work["a_ef"] * work["I"] * first / work["SR"] * sum(stack.weights)
        moments = [w * h for w, h in zip(stack.weights, stack.elevations, strict=True)]
        forces = [shear * moment / sum(moments) for moment in moments]
        period = rayleigh_period(stack.weights, forces, stack.displacements) or period
        FED = _interpolate(table, period, "FED_table")
    elif site.period is None:
        message = tr("The period is an estimate. Give the displacements, to read the FED again.")
        work.notes.warn("period_estimated", message)
    work.read("T", tr("Period"), period, _STATIC, TIME)
    return work.read("FED", title, FED, "CSCR-2010 Annex E") / first


def _interpolate(table: list[Ordinate], period: float, place: str) -> float:
    refuse_outside(table, period, place)
    *periods, at = np.log(np.maximum([*(point.period for point in table), period], 1e-9))
    return math.exp(np.interp(at, periods, np.log([point.value for point in table])))


def _reconstruct(work: Workings, period: float, n: str) -> None:
    if not within(period, _LONGEST):
        raise InvalidInput(tr("The reconstructed spectrum ends at 2 s."), "periods")
    p, T = work["p"], work.given(f"T{n}", period, TIME)
    work.given("T_a", _RIGID, TIME)
    work.given("T_b", _PLATEAU, TIME)
    if T <= _RIGID:
        formula, FED = "1", 1.0
    elif T < _PLATEAU:
        formula = f"p^(ln(T{n}/T_a)/ln(T_b/T_a))"
        FED = p ** (math.log(T / _RIGID) / math.log(_PLATEAU / _RIGID))
    else:
        formula = f"min(p, FED_0·Ts/(μ·T{n}))"
        FED = min(p, work["FED_0"] * work["Ts"] / (work["μ"] * T))
    work.let(f"FED{n}", tr("Dynamic spectral factor"), formula, FED, _CHAPTER_5)


def _coefficient(work: Workings, n: str) -> float:
    C = work["a_ef"] * work["I"] * work[f"FED{n}"] / work["SR"]
    return work.let(f"C{n}", tr("Seismic coefficient"), f"a_ef·I·FED{n}/SR", C, "CSCR-2010 5-1")
