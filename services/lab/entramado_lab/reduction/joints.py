"""Monotonic tests of joints, by EN 26891."""

from typing import Any

import numpy as np

from entramado.hysteresis.equal_energy import Curve
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.schemas.lab.common import Findings
from entramado.units.kinds import FORCE, SIZE, STIFFNESS
from entramado_lab.reduction.cycles import turning_points

STRENGTH_SLIP = 15.0


def joint_strength(envelope: Curve) -> float:
    """The greatest load up to 15 mm of slip."""
    return envelope.cut(STRENGTH_SLIP).peak[1]


def en26891(
    d: Array, F: Array, envelope: Curve, estimate: float | None, findings: Findings
) -> dict[str, Any]:
    findings.recalls("EN 26891")
    F_max = joint_strength(envelope)
    figures: dict[str, Any] = {"f_max": FORCE(F_max)}
    if not estimate:
        findings.warn(
            "no_estimated_load",
            tr("With no “estimated_load”, the slips are read at shares of the greatest load."),
        )
    elif abs(F_max - estimate) > 0.2 * estimate:
        findings.warn(
            "estimate_off",
            tr("The greatest load is more than 20 % from the estimate. Revise the estimate."),
        )
    F_est = estimate or F_max
    if not 0 < 0.4 * F_est <= F.max():
        return figures
    slips = _slips(d, F / F_est)
    figures |= {"f_est": FORCE(F_est)} | {name: SIZE(slip) for name, slip in slips.items()}
    v_i_mod = 4 / 3 * (slips["v04"] - slips["v01"])
    if min(v_i_mod, slips["v04"]) > 1e-9:
        figures |= {
            "v_i_mod": SIZE(v_i_mod),
            "v_s": SIZE(slips["v04"] - v_i_mod),
            "k_i": STIFFNESS(0.4 * F_est / slips["v04"]),
            "k_s": STIFFNESS(0.4 * F_est / v_i_mod),
        }
    if "v24" in slips:
        figures["v_e"] = SIZE(2 / 3 * (slips["v14"] + slips["v24"] - slips["v11"] - slips["v21"]))
    return figures


def _slips(d: Array, load: Array) -> dict[str, float]:
    """`load` is over the estimate. Without the standard's unloading loop there are only two."""
    first = Curve(d, load)
    turns = [row for row in turning_points(load, 0.1) if row]
    if not (
        len(turns) > 2
        and 0.39 <= load[turns[0]] <= 0.45
        and load[turns[1]] <= 0.11
        and load[turns[2]] >= 0.4
    ):
        return {"v01": first.reaches(0.1), "v04": first.reaches(0.4)}
    top, bottom, end = turns[:3]
    down, up = np.arange(top, bottom + 1), np.arange(bottom, end + 1)

    def arrival(rows: Array, sign: int, level: float) -> float:
        # A hold hovers about its load, so its ends are found by carrying on the ramp beside it.
        ramp = Curve(d[rows], sign * load[rows])
        far, near = ramp.reaches(sign * level - 0.05), ramp.reaches(sign * level - 0.01)
        return near + (near - far) / 4

    return {
        "v01": first.reaches(0.1),
        "v04": arrival(np.arange(top + 1), 1, 0.4),
        "v14": arrival(down[::-1], 1, 0.4),
        "v11": arrival(down, -1, 0.1),
        "v21": arrival(up[::-1], -1, 0.1),
        "v24": Curve(d[up], load[up]).reaches(0.4),
    }
