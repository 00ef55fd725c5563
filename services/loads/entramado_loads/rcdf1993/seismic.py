"""Earthquake: the static method, V = c·W/Q, and the spectrum."""

from entramado.i18n import tr
from entramado.schemas.base import Direction
from entramado.schemas.sites.rcdf1993 import Rcdf1993Seismic
from entramado.units.kinds import LENGTH, TIME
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
)
from entramado_loads.workings import Workings

ORTHOGONAL_SHARE = 0.3
_NTC = "NTC-Sismo 1987"


def static_method(work: Workings, site: Rcdf1993Seismic, stack: Stack) -> Earthquake:
    _read_site(work, site, stack.direction)
    limit = work.look_up("H_max", tr("Height limit of the static method"), kind=LENGTH)
    refuse_if_taller(stack, limit, site.code, f"{_NTC}, 2")
    Q, count = work["Q"], len(stack.weights)
    reduced = max(1.0, work["f_irr"] * Q)
    work.let("Q'", tr("Reduced ductility factor"), "max(1, f_irr·Q)", reduced, f"{_NTC}, 4")
    C = work["I"] * work["c"] / reduced
    work.let("C", tr("Seismic coefficient"), "I·c/Q'", C, f"{_NTC}, 8.1")
    base_shear(work, stack, "C", f"{_NTC}, 8.1")
    forces = by_weight_and_height(work, stack, f"{_NTC}, 8.1")
    work.unconfirmed(
        tr("The share of each level, torsion, second-order effects and the 30 % rule"), f"{_NTC}, 8"
    )
    drift = drift_limit_for_finishes(work, "drift_limit", tr("Drift limit"), site.brittle_elements)
    title = tr("Static eccentricity that the declared regularity allows")
    regular_up_to = None if site.regularity == "irregular" else work.look_up("es_class", title)
    title = tr("Greatest static eccentricity over the plan size")
    work.report("c", "I", "Q", "Q'", "C", "W")
    return Earthquake(
        level="strength",
        forces=forces,
        diaphragm_forces=diaphragm_forces(work, stack, forces),
        torsion=Torsion(
            f"{_NTC}, 8.6",
            accidental=[work.look_up("e_accidental", tr("Accidental eccentricity"))] * count,
            amplification=0.5,
            of_storey=True,
            no_relief=True,
            limit=work.look_up("es_max", title) if Q >= 3 else None,
            regular_up_to=regular_up_to,
        ),
        drift=[
            DriftLimit("drift", tr("Storey drift"), "RCDF 1993 art. 209", Q, [drift] * count),
            second_order(stack, forces, Q, f"{_NTC}, 8.7"),
        ],
        orthogonal_share=ORTHOGONAL_SHARE,
        essential=site.group == "A",
        inelastic=Q,
    )


def spectrum(work: Workings, site: Rcdf1993Seismic, direction: Direction) -> Spectrum:
    _read_site(work, site, direction)
    Ta = work.look_up("Ta", tr("Start of the plateau"), site.zone, TIME)
    Tb = work.look_up("Tb", tr("End of the plateau"), site.zone, TIME)
    r = work.look_up("r", tr("Exponent of the soil"), site.zone)
    work.report("c", "I", "Q", "Ta", "Tb", "r")

    def at(period: float, n: str) -> tuple[float, float]:
        T, peak, Q = work.given(f"T{n}", period, TIME), work["I"] * work["c"], work["Q"]
        if Ta > T:
            formula, a = f"I·c·(1 + 3·T{n}/Ta)/4", peak * (1 + 3 * T / Ta) / 4
        else:
            formula, a = f"I·c·min(1, (Tb/T{n})^r)", peak * min(1.0, (Tb / T) ** r)
        work.let(f"a{n}", tr("Elastic ordinate"), formula, a, f"{_NTC}, 3")
        design = a / max(1.0, work["f_irr"] * (1 + min(1.0, T / Ta) * (Q - 1)))
        formula = f"a{n}/max(1, f_irr·(1 + min(1, T{n}/Ta)·(Q − 1)))"
        return a, work.let(f"Sa{n}", tr("Design ordinate"), formula, design, f"{_NTC}, 4")

    return at


def _read_site(work: Workings, site: Rcdf1993Seismic, direction: Direction) -> None:
    work.look_up("c", tr("Seismic coefficient of the zone"), site.zone)
    work.look_up("I", tr("Importance factor"), site.group)
    work.read("Q", tr("Ductility factor"), along(site.Q, direction), f"{_NTC}, 5")
    work.look_up("f_irr", tr("Correction for irregularity"), site.regularity or "regular")
    if site.regularity is None:
        work.assume("regularity", tr("The building is regular in plan and in height."))
