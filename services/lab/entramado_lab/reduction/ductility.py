"""The ductility class of EN 1998-1:2004, 8.3."""

from entramado.numeric import within
from entramado.schemas.lab.curves import DuctilityClass
from entramado_lab.reduction.cycles import Half


def sustained_amplitude(halves: list[Half], sign: int) -> float:
    """The largest up to which every third cycle keeps 80 % of the highest force so far."""
    highest = amplitude = sustained = 0.0
    for half in halves:
        if half.sign == sign and half.repeat == 1:
            highest, amplitude = max(highest, half.peak.F), half.tip.d
        elif half.sign == sign and half.repeat == 3:
            if not within(0.8 * highest, half.tip.F):
                break
            sustained = amplitude
    return sustained


def ductility_class(ratio: float, indicative: bool) -> DuctilityClass:
    if within(6.0, ratio):
        return DuctilityClass(name="DCH", ratio=ratio, indicative=indicative, highest_q=(3, 5))
    if within(4.0, ratio):
        return DuctilityClass(name="DCM", ratio=ratio, indicative=indicative, highest_q=(2, 2.5))
    return DuctilityClass(name="DCL", ratio=ratio, indicative=indicative, highest_q=(1.5, 1.5))
