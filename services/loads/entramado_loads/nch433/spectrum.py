"""The design spectrum (NCh433 6.3.5)."""

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.results import NotPermitted
from entramado.schemas.base import Direction
from entramado.schemas.sites.nch433 import Nch433Seismic
from entramado.units.kinds import TIME
from entramado_loads.earthquake import Spectrum, along
from entramado_loads.nch433.site import CODE, read_site, response_factor
from entramado_loads.workings import Workings


def spectrum(work: Workings, site: Nch433Seismic, direction: Direction) -> Spectrum:
    read_site(work, site)
    if site.system in ("clt", "other"):
        message = tr("Table 5.1 gives this system no R0. Only the static method is allowed.")
        title = tr("Response modification factor")
        raise NotPermitted.because("system", title, "NCh433 Table 5.1", message, CODE)
    if (allowed := response_factor(work, site, "R0", site.R0)).verdict != "pass":
        work.notes.checks.append(allowed)
    T0 = work.look_up("T0", tr("Period of the soil"), site.soil, TIME)
    p = work.look_up("p", tr("Exponent of the soil"), site.soil)
    reduction = _reduction(work, site, direction)
    work.report("A0", "S", "I", "T0", "p", "R0", R_star="R*")

    def at(period: float, n: str) -> tuple[float, float]:
        ratio = work.given(f"T_n{n}", period, TIME) / T0
        α = (1 + 4.5 * ratio**p) / (1 + ratio**3)
        formula = f"(1 + 4.5·(T_n{n}/T0)^p)/(1 + (T_n{n}/T0)^3)"
        work.let(f"α{n}", tr("Amplification factor"), formula, α, "NCh433 6-9")
        elastic = work["S"] * work["A0"] * α * work["I"]
        formula, design = f"S·A0·α{n}·I/R*", elastic / reduction
        return elastic, work.let(f"Sa{n}", tr("Design ordinate"), formula, design, "NCh433 6-8")

    return at


def _reduction(work: Workings, site: Nch433Seismic, direction: Direction) -> float:
    title, T0, R0 = tr("Reduction factor"), work["T0"], work["R0"]
    if site.period is not None:
        T = work.given("T*", along(site.period, direction), TIME)
        value = 1 + T / (0.1 * T0 + T / R0)
        return work.let("R*", title, "1 + T*/(0.1·T0 + T*/R0)", value, "NCh433 6-10")
    if site.storeys is None:
        raise InvalidInput(tr("Give one of: {names}.", names=["period", "storeys"]), "period")
    N = work.given("N", float(site.storeys))
    work.given("T_ref", 1.0, TIME)
    value = 1 + N * R0 / (4 * T0 * R0 + N)
    return work.let("R*", title, "1 + N·R0/(4·T0/T_ref·R0 + N)", value, "NCh433 6-11")
