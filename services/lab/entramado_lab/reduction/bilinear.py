"""The equal-energy curve as an answer: its figures, its steps and its warnings."""

from dataclasses import asdict

from entramado.hysteresis.equal_energy import Curve, equal_energy, plateau
from entramado.i18n import Text, tr
from entramado.results import Step
from entramado.schemas.lab.common import ENERGY, Findings
from entramado.schemas.lab.curves import Eeep, EnvelopeSummary, GivenEnvelope, Points
from entramado.sheet import Sheet
from entramado.units.kinds import FORCE, SIZE, STIFFNESS
from entramado_lab.reduction.envelopes import thinned

_CLAUSE = "ASTM E2126"


def eeep_of_curve(curve: Curve) -> Eeep:
    found = equal_energy(curve)
    return Eeep(
        **asdict(found), yield_displacement=found.yield_displacement, ductility=found.ductility
    )


def eeep_of_summary(summary: EnvelopeSummary) -> Eeep:
    P_max, d_u = summary.peak_force, summary.ultimate_displacement
    K_e = 0.4 * P_max / summary.elastic_displacement
    level = plateau(K_e, d_u, summary.area)
    P_yield = level or 0.85 * P_max
    return Eeep(
        peak_force=P_max,
        peak_displacement=summary.peak_displacement,
        stiffness=K_e,
        yield_force=P_yield,
        yield_displacement=P_yield / K_e,
        ultimate_force=0.8 * P_max,
        ultimate_displacement=d_u,
        ductility=d_u * K_e / P_yield,
        area=summary.area,
        drop_reached=True,
        fallback=not level,
    )


def eeep_of_given(given: GivenEnvelope) -> Eeep:
    if given.summary:
        return eeep_of_summary(given.summary)
    assert given.points
    return eeep_of_curve(curve_of(given.points))


def curve_of(points: Points) -> Curve:
    return Curve.through(points.displacement, points.force)


def points_of(curve: Curve, most: int = 400) -> Points:
    rows = thinned(curve.d, curve.F, most)
    return Points(displacement=curve.d[rows], force=curve.F[rows])


def add_wall_figures(eeep: Eeep, length: float | None, height: float | None) -> None:
    if length:
        eeep.unit_shear = eeep.peak_force / length
    if length and height:
        eeep.shear_stiffness = eeep.stiffness * height / length
        if eeep.peak_displacement:
            secant = eeep.peak_force / eeep.peak_displacement
            eeep.shear_stiffness_at_peak = secant * height / length


def eeep_steps(eeep: Eeep) -> list[Step]:
    sheet = Sheet()
    d_04 = 0.4 * eeep.peak_force / eeep.stiffness
    sheet.read("P_max", tr("Peak force"), eeep.peak_force, _CLAUSE, FORCE)
    sheet.read("Δ_04", tr("Displacement at 40 % of the peak"), d_04, _CLAUSE, SIZE)
    sheet.read("Δ_u", tr("Ultimate displacement"), eeep.ultimate_displacement, _CLAUSE, SIZE)
    sheet.read("A", tr("Area under the envelope"), eeep.area, _CLAUSE, ENERGY)
    sheet.let("K_e", tr("Elastic stiffness"), "0.4·P_max/Δ_04", eeep.stiffness, _CLAUSE, STIFFNESS)
    level = "0.85·P_max" if eeep.fallback else "K_e·(Δ_u − √(Δ_u^2 − 2·A/K_e))"
    sheet.let("P_y", tr("Yield force"), level, eeep.yield_force, _CLAUSE, FORCE)
    sheet.let("Δ_y", tr("Yield displacement"), "P_y/K_e", eeep.yield_displacement, _CLAUSE, SIZE)
    sheet.let("D", tr("Ductility"), "Δ_u/Δ_y", eeep.ductility, _CLAUSE)
    return sheet.steps()


def warn_of(eeep: Eeep, which: Text, findings: Findings) -> None:
    if not eeep.drop_reached:
        findings.warn(
            "drop_not_reached",
            tr(
                "{which} never falls to 80 % of its peak, so its ultimate displacement and its "
                "ductility are lower bounds.",
                which=which,
            ),
        )
    if eeep.fallback:
        findings.warn(
            "yield_fallback",
            tr(
                "{which} has no plateau of equal area, so its yield force is 85 % of the peak.",
                which=which,
            ),
        )
    if eeep.ductility < 1:
        findings.warn("brittle", tr("{which} is brittle: its ductility is under 1.", which=which))
