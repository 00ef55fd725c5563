"""The reduction of live loads (NCh1537 8)."""

import math
from dataclasses import replace

from entramado.i18n import tr
from entramado.numeric import within
from entramado.units.kinds import ANGLE, PLAN_AREA, PRESSURE
from entramado.units.symbols import METRE
from entramado_loads.live import LiveLoad, Member, reduced_floor, with_partitions
from entramado_loads.workings import Workings

KPA = 1e-3


def live(work: Workings, load: LiveLoad, member: Member) -> LiveLoad:
    if load.category == "roof":
        return _roof(work, load, member)
    reduced = reduced_floor(
        work,
        load,
        member,
        length=4.57 * METRE,
        least_area=36 * METRE**2,
        heavy=5 * KPA,
        clause="NCh1537 8.1",
    )
    return with_partitions(work, reduced, member, needless_from=4 * KPA)


def _roof(work: Workings, load: LiveLoad, member: Member) -> LiveLoad:
    """A roof that is reached only for maintenance."""
    if load.own:
        return load
    clause = "NCh1537 8.2"
    area = work.given("A_T", member.tributary_area or 0.0, PLAN_AREA)
    R1 = max(0.6, 1 - 0.008 * area / work.given("A_ref", METRE**2, PLAN_AREA))
    work.let("R1", tr("Reduction for area"), "max(0.6, 1 − 0.008·A_T/A_ref)", R1, clause)
    slope = math.tan(work.given("θ", member.slope, ANGLE))
    if within(0.3, slope):
        R2 = work.read("R2", tr("Reduction for slope"), 0.3, clause)
    else:
        R2 = work.let("R2", tr("Reduction for slope"), "1 − 2.33·tan(θ)", 1 - 2.33 * slope, clause)
    if within(0.84, R1 * R2):
        return load
    Lr = load.uniform * max(R1 * R2, 0.3)
    work.let("Lr", tr("Reduced live load"), "L0·max(R1·R2, 0.3)", Lr, clause, PRESSURE)
    return replace(load, uniform=Lr)
