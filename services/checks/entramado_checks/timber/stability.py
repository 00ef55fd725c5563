"""The stability rules of the NDS, which NCh1198 shares. Arrays broadcast."""

from collections.abc import Sequence

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Real
from entramado.units.kinds import LENGTH
from entramado_checks.timber import words
from entramado_checks.timber.rows import Flag
from entramado_checks.timber.section import Axis
from entramado_checks.timber.trial import BUCKLED, Branch, Trial

STOCKY = 1e-3  # The slenderness that stands in for none, so that a critical stress stays finite.

# NDS Table 3.3.3: le/lu below lu/d = 7, and the factor on lu to which 3d is added from there.
_LATERAL_LENGTHS = {
    "cantilever_uniform": (1.33, 0.90),
    "cantilever_end_point": (1.87, 1.44),
    "uniform": (2.06, 1.63),
    "centre_point": (1.80, 1.37),
    "other": (2.06, 1.63),
}


def stability_factor(ratio: Real, c: Real) -> Real:
    """CP by NDS Eq. 3.7-1, and with c = 0.95, CL by Eq. 3.3-6.

    Args:
        ratio: The critical stress over the strength.
        c: 0.8 for a sawn column, 0.9 for one of glulam.
    """
    # The printed difference of two nearly equal terms, rearranged so that no digits are lost.
    return 2 * ratio / (1 + ratio + np.sqrt((1 + ratio) ** 2 - 4 * c * ratio))


def stability_formula(ratio: str, c: str) -> str:
    return f"(1 + {ratio})/(2·{c}) − √(((1 + {ratio})/(2·{c}))^2 − {ratio}/{c})"


def lateral_effective_length(t: Trial, axis: Axis, clause: str) -> Real:
    """Write le from the unbraced length, by NDS Table 3.3.3."""
    name = axis.symbol("lu")
    lu, depth, case = t[name], t[axis.h], t.options.bending_case or "other"
    branches = [Branch(lu == 0, None, 0.0)]
    if own := t.options.lateral_effective_length:
        branches.append(Branch(True, None, own))
    elif case == "equal_end_moments":
        branches.append(Branch(True, f"1.84·{name}", 1.84 * lu))
    else:
        short, long = _LATERAL_LENGTHS[case]
        branches.append(Branch(lu < 7 * depth * (1 - 1e-9), f"{short}·{name}", short * lu))
        if case == "other":
            t.recall(tr("the effective length under “other” loading"))
            branches.append(Branch(lu > 14.3 * depth * (1 + 1e-9), f"1.84·{name}", 1.84 * lu))
        branches.append(Branch(True, f"{long}·{name} + 3·{axis.h}", long * lu + 3 * depth))
    return t.cases(axis.symbol("le"), words.LATERAL_LENGTH, branches, clause, LENGTH)


def share_of_critical(t: Trial, symbol: str, stress: str, critical: str, free: Flag) -> Real:
    """A stress over its critical value; 0 where the member is held against that buckling."""
    value = t[stress] / t[critical] if critical in t else 0.0
    branches = [Branch(free, f"{stress}/{critical}", value), Branch(True, None, 0.0)]
    return t.cases(symbol, tr("Share of the critical stress"), branches, "")


def amplified_sum(
    t: Trial, symbol: str, axial: str, terms: Sequence[tuple[str, str]], clause: str
) -> Real:
    """Write NDS Eq. 3.9-3: `axial` squared, plus each bending ratio over its bracket.

    A bracket at or below zero means that the member has buckled, and must never lower the sum.
    """
    total, buckled, formula = t[axial] ** 2, np.False_, f"{axial}^2"
    for ratio, bracket in terms:
        total = total + t[ratio] / np.maximum(t[bracket], 1e-12)
        buckled = buckled | (t[bracket] <= 0)
        formula += f" + {ratio}/{bracket}"
    branches = [
        Branch(buckled | (total > BUCKLED), f"{BUCKLED:g}", BUCKLED),
        Branch(True, formula, total),
    ]
    return t.cases(symbol, tr("Bending with compression, or about both axes"), branches, clause)


def worst_of(t: Trial, symbol: str, parts: Sequence[str], clause: str) -> Real:
    value = t[parts[0]]
    for part in parts[1:]:
        value = np.maximum(value, t[part])
    formula = f"max({', '.join(parts)})" if parts[1:] else parts[0]
    return t.let(symbol, words.UTILIZATION, formula, value, clause)
