"""The specified values of 1993, times their modification factors (NTC 2.4)."""

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Real, within
from entramado.schemas.base import Duration
from entramado.units.kinds import STRESS
from entramado_checks.timber import words
from entramado_checks.timber.code import by_duration
from entramado_checks.timber.rows import Flag
from entramado_checks.timber.trial import Trial, either

CLAUSE = "NTC 1993 2.4"
CLASSES: dict[Duration, str] = {
    "permanent": "continuous",
    "storage": "continuous",
    "occupancy": "normal",
    "snow": "normal",
    "construction": "formwork_or_flat_roof",
    "wind_seismic": "wind_or_seismic",
    "impact": "impact",
}
KD = {
    "continuous": 0.9,
    "normal": 1.0,
    "formwork_or_flat_roof": 1.25,
    "sloped_roof": 1.33,
    "wind_or_seismic": 1.33,
    "impact": 1.6,
}
_WET = {"fc": 0.8, "fc_perp": 0.45, "fv": 0.85}
_SHALLOW = {"fb": 1.25, "ft": 1.15, "fc": 1.15, "e": 1.1}
_GRADING = {"general": (0.8, 0.9), "special": (1.0, 1.0), "industrial": (1.25, 1.15)}


def describe_factors(t: Trial) -> None:
    t.factor("Kd", words.DURATION, by_duration(t.options, CLASSES, KD)[t.rows.duration], CLAUSE)
    t.factor("Kc", words.LOAD_SHARING, either(t.rows.load_sharing, 1.15, 1.0), CLAUSE)
    rule = t.options.grading_rule or "general"
    if rule == "general" or t.timber.wood == "hardwood":
        return

    def measures(side: Real, size: float) -> Flag:
        return np.abs(side - size) <= 1 + 1e-9

    thin, wide = np.minimum(t["b"], t["d"]), np.maximum(t["b"], t["d"])
    covered = measures(thin, 38)
    if rule == "special":
        covered = covered | (measures(thin, 87) & (measures(wide, 87) | measures(wide, 190)))
    message = tr(
        "The industrial grading rule covers stock 38 mm thick; the special rule also 87 × 87 and "
        "87 × 190 mm. Use the general rule for this size."
    )
    t.forbid("material", CLAUSE, np.logical_not(covered), message)


def modified(t: Trial, symbol: str, name: str, h: str = "", w: str = "", *more: str) -> Real:
    """Write a modified value. `h` and `w` name the depth and width in bending and deflection."""
    hardwood = t.timber.wood == "hardwood"
    wet = not within(t.setting.moisture or 0, 18)
    Kh = (0.8 if hardwood and name == "e" else _WET.get(name, 1.0)) if wet else 1.0
    t.reference(specified := f"{symbol}'", name)
    terms = [specified, t.factor("Kh", words.MOISTURE, Kh, CLAUSE, symbol)]
    if name != "e":
        terms += ["Kd", "Kc"]
    if name in _SHALLOW:
        depth = t[h] if h else np.maximum(t["b"], t["d"])
        Kp = either(within(depth, 140), _SHALLOW[name], 1.0)
        graded, general = (
            _GRADING[r][name == "e"] for r in (t.options.grading_rule or "general", "general")
        )
        # The stricter rules grade a piece for use on edge only.
        Kcl = 1.0 if hardwood else either(within(t[w], t[h]), graded, general) if h else graded
        terms.append(t.factor("Kp", words.SIZE_FACTOR, Kp, CLAUSE, symbol))
        terms.append(t.factor("Kcl", tr("Grading factor"), Kcl, CLAUSE, symbol))
    return t.product(symbol, words.DESIGN[name], [*terms, *more], CLAUSE, STRESS)


def resistance_factor(t: Trial, on: str) -> str:
    value = {"b": 0.8, "n": 0.9}.get(on, 0.7)
    return t.factor("FR", words.RESISTANCE_FACTOR, value, "NTC 1993 2.3", on)
