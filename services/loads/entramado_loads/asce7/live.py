"""The reduction of live loads (4.7, 4.8)."""

import math
from dataclasses import replace

from entramado.i18n import tr
from entramado.units.kinds import ANGLE, PLAN_AREA, PRESSURE
from entramado.units.symbols import FOOT, PSI
from entramado_loads.live import LiveLoad, Member, reduced_floor, with_partitions
from entramado_loads.workings import Workings

PSF = PSI / 144
HEAVY = 100 * PSF


def live(work: Workings, load: LiveLoad, member: Member) -> LiveLoad:
    if load.category == "roof":
        return load if load.own else _roof(work, load, member)
    reduced = reduced_floor(
        work,
        load,
        member,
        length=15 * FOOT,
        least_area=400 * FOOT**2,
        heavy=HEAVY,
        clause="ASCE 7 4.7",
    )
    if reduced.uniform < load.uniform:
        work.unconfirmed(tr("The limits on the reduction of live load"), "ASCE 7 4.7")
    return with_partitions(work, reduced, member, needless_from=80 * PSF)


def _roof(work: Workings, load: LiveLoad, member: Member) -> LiveLoad:
    clause = "ASCE 7 4.8.2"
    area = work.given("A_T", member.tributary_area or 0.0, PLAN_AREA)
    R1 = min(1.0, max(0.6, 1.2 - 0.001 * area / work.given("A_ref", FOOT**2, PLAN_AREA)))
    R2 = min(1.0, max(0.6, 1.2 - 0.6 * math.tan(work.given("θ", member.slope, ANGLE))))
    if R1 * R2 == 1:
        return load
    work.let("R1", tr("Reduction for area"), "min(1, max(0.6, 1.2 − 0.001·A_T/A_ref))", R1, clause)
    work.let("R2", tr("Reduction for slope"), "min(1, max(0.6, 1.2 − 0.05·12·tan(θ)))", R2, clause)
    work.unconfirmed(tr("The reduction of roof live load"), clause)
    Lr = load.uniform * max(0.6, R1 * R2)
    work.let("Lr", tr("Reduced live load"), "L0·max(0.6, R1·R2)", Lr, clause, PRESSURE)
    return replace(load, uniform=Lr)
