"""A static method on the user's coefficient or spectrum."""

import numpy as np

from entramado.i18n import tr
from entramado.schemas.base import Direction
from entramado.schemas.sites.custom import CustomSeismic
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
    refuse_outside,
)
from entramado_loads.workings import Workings


def static_method(work: Workings, site: CustomSeismic, stack: Stack) -> Earthquake:
    title, count = tr("Seismic coefficient"), len(stack.weights)
    if site.coefficient is not None:
        c = along(site.coefficient, stack.direction)
    elif site.period is not None:
        c = _ordinate(site, along(site.period, stack.direction), "period")
    else:
        c = max(point.value for point in site.spectrum or [])
        work.assume("period", tr("No period is given, so the peak of the spectrum is taken."))
    work.read("c", title, c, "")
    work.given("k", site.exponent)
    base_shear(work, stack, "c", "")
    forces = by_weight_and_height(work, stack, "")
    work.report("c", "k", "W")
    work.assume(
        "own_earthquake",
        tr(
            "The earthquake is your own. It acts with {share} of the other direction, and at an "
            "accidental eccentricity of {eccentricity} of the plan size.",
            share=site.orthogonal_share,
            eccentricity=site.accidental_eccentricity,
        ),
    )
    drift = []
    if site.drift_limit and site.drift_multiplier:
        limits = [site.drift_limit] * count
        drift = [DriftLimit("drift", tr("Storey drift"), "", site.drift_multiplier, limits)]
    elif stack.in_model:
        work.notes.lacks_input("drift", tr("Drift: no limit is given."))
    return Earthquake(
        level=site.level,
        forces=forces,
        diaphragm_forces=diaphragm_forces(work, stack, forces),
        torsion=Torsion("", [site.accidental_eccentricity] * count),
        drift=drift,
        orthogonal_share=site.orthogonal_share,
        inelastic=site.drift_multiplier,
    )


def spectrum(work: Workings, site: CustomSeismic, direction: Direction) -> Spectrum:
    def at(period: float, n: str) -> tuple[None, float]:
        if site.coefficient is None:
            design = _ordinate(site, period, "periods")
        else:
            design = along(site.coefficient, direction)
        return None, work.read(f"Sa{n}", tr("Design ordinate"), design, "")

    return at


def _ordinate(site: CustomSeismic, period: float, place: str) -> float:
    points = site.spectrum or []
    refuse_outside(points, period, place)
    return float(np.interp(period, [p.period for p in points], [p.value for p in points]))
