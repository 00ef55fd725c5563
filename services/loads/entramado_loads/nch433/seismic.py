"""The static method (NCh433 6.2) and drift (5.9)."""

import math
from itertools import pairwise

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import within
from entramado.schemas.sites.nch433 import Nch433Seismic
from entramado.units.kinds import FORCE, LENGTH, TIME
from entramado.units.symbols import METRE
from entramado_loads.earthquake import (
    DriftLimit,
    Earthquake,
    Stack,
    Torsion,
    along,
    base_shear,
    beyond_static_method,
    diaphragm_forces,
    share_out,
)
from entramado_loads.nch433.site import CODE, read_site, response_factor
from entramado_loads.workings import Workings

_TABULATED_R = (2, 3, 4, 5.5, 6, 7)
_FLEXIBLE_ROOF = 1.2


def static_method(work: Workings, site: Nch433Seismic, stack: Stack) -> Earthquake:
    zone, period = read_site(work, site), along(site.period, stack.direction)
    _refuse_beyond_range(site, stack, zone, period)
    allowed = response_factor(work, site, "R", site.R)
    _coefficient(work, site, period, len(stack.weights))
    work.let("C_I", tr("Coefficient with importance"), "C·I", work["C"] * work["I"], "NCh433 6-1")
    base_shear(work, stack, "C_I", "NCh433 6-1")
    forces = _distribute(work, stack)
    diaphragms = diaphragm_forces(work, stack, forces)
    rigid_roof, count = site.rigid_roof or site.one_storey_reduction, len(forces)
    if not rigid_roof:
        title, raised = (
            tr("Force on a top level with no rigid diaphragm"),
            _FLEXIBLE_ROOF * forces[-1],
        )
        diaphragms[-1] = work.let("F_top", title, f"1.2·F_{count}", raised, "NCh433 6.2.6", FORCE)
        work.assume(
            "flexible_roof",
            tr(
                "The top level has no rigid diaphragm, so it and the walls under it take 1.2 times "
                "its force. If it has one, set “rigid_roof”."
            ),
        )
        work.notes.skip("top_tie_drift", tr("The drift of the walls' top ties out of their plane."))
    work.notes.skip("separation", tr("The distance to the property line and to other buildings."))
    work.report(
        "A0", "S", "I", "R", "T'", "n", "C_formula", "C_min", "C_max", "C", "W", period="T*"
    )

    centre = work.look_up("drift_centre", tr("Drift limit"))
    beyond = work.look_up("drift_beyond_centre", tr("Drift limit"))
    return Earthquake(
        level="service",
        forces=forces,
        diaphragm_forces=diaphragms,
        torsion=Torsion("NCh433 6.2.8", [0.1 * z / stack.elevations[-1] for z in stack.elevations]),
        drift=[
            DriftLimit(
                "drift",
                tr("Drift at the centre of mass"),
                "NCh433 5.9.2",
                1,
                [centre] * count,
                "centre",
            ),
            DriftLimit(
                "drift_beyond_centre",
                tr("Drift beyond that of the centre of mass"),
                "NCh433 5.9.3",
                1,
                [beyond] * count,
                "edges_less_centre",
            ),
        ],
        top_storey_factor=1.0 if rigid_roof else _FLEXIBLE_ROOF,
        limits=[allowed],
    )


def _refuse_beyond_range(
    site: Nch433Seismic, stack: Stack, zone: str, period: float | None
) -> None:
    count = len(stack.weights)
    if count <= 5:
        met = within(stack.height, 20 * METRE) or (zone == "1" and site.group in ("I", "II"))
    else:  # The distribution of 6.2.5 needs these conditions in zone 1 too.
        stiff = period is not None and within(40 * METRE, stack.elevations[-1] / period)
        met = count <= 15 and stiff and site.agrees_with_modal
    if not met:
        reason = tr(
            "The static method is allowed up to 5 storeys and 20 m. From 6 to 15 storeys it needs "
            "a height over period of 40 m/s or more, and “agrees_with_modal”."
        )
        raise beyond_static_method(CODE, "NCh433 6.2.1", reason)


def _coefficient(work: Workings, site: Nch433Seismic, period: float | None, count: int) -> None:
    clause, R, peak = "NCh433 6.2.3.1", work["R"], work["S"] * work["A0"]
    least = work.let("C_min", tr("Least seismic coefficient"), "S·A0/6", peak / 6, clause)
    column = max((listed for listed in _TABULATED_R if within(listed, R)), default=2)
    factor, formula = (
        work.look_up("k_max", tr("Factor of the greatest coefficient"), str(column)),
        "k_max·S·A0",
    )
    if R < 2:  # Below the table, the cap must not hide the lack of ductility.
        factor, formula = factor * 2 / R, f"2/R·{formula}"
    if not math.isclose(R, column):
        message = tr(
            "Table 6.4 has no column for this R. That of R = {R} is used.", R=float(column)
        )
        work.assume("C_max", message)
    C = work.let("C_max", tr("Greatest seismic coefficient"), formula, factor * peak, clause)
    formula = "C_max"
    if period is None:
        work.assume("period", tr("No period is given, so the greatest coefficient is taken."))
    else:
        ratio = work.look_up("T'", tr("Period of the soil"), site.soil, TIME) / work.given(
            "T*", period, TIME
        )
        value = 2.75 * peak / R * ratio ** work.look_up("n", tr("Exponent of the soil"), site.soil)
        title = tr("Coefficient from the period")
        work.let("C_formula", title, "2.75·S·A0/R·(T'/T*)^n", value, "NCh433 6-2")
        C, formula = min(value, C), "min(C_formula, C_max)"
    if site.one_storey_reduction:
        if count > 1:
            raise InvalidInput(tr("This is for buildings of one storey."), "one_storey_reduction")
        C, formula = 0.8 * C, f"0.8·{formula}"
        work.assume("rigid_roof", tr("The roof is a rigid diaphragm, as the factor 0.8 requires."))
    work.let("C", tr("Seismic coefficient"), f"max({formula}, C_min)", max(C, least), clause)


def _distribute(work: Workings, stack: Stack) -> list[float]:
    H = work.given("H", stack.elevations[-1], LENGTH)
    work.given("h_0", 0.0, LENGTH)
    shares = []
    for n, (foot, top) in enumerate(pairwise([0.0, *stack.elevations]), 1):
        A = math.sqrt(1 - foot / H) - math.sqrt(1 - top / H)
        formula = f"√(1 − h_{n - 1}/H) − √(1 − h_{n}/H)"
        work.let(f"A_{n}", tr("Height factor"), formula, A, "NCh433 6-5")
        shares.append((f"A_{n}·W_{n}", A * stack.weights[n - 1]))
    work.notes.values["A_k"] = [work[f"A_{n}"] for n in range(1, len(shares) + 1)]
    return share_out(work, shares, "NCh433 6-4")
