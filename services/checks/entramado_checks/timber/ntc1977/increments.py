"""Allowable stresses of 1977: the green value, times one plus the sum of its increments."""

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Real, within
from entramado.schemas.base import Duration
from entramado.units.kinds import STRESS
from entramado_checks.timber import words
from entramado_checks.timber.code import by_duration
from entramado_checks.timber.trial import Trial, either, some

CLAUSE = "NTC 1977 (Rosas IV.III.1)"
_CLASSES: dict[Duration, str] = {
    "permanent": "dead",
    "storage": "dead",
    "occupancy": "dead_live",
    "snow": "dead_live",
    "construction": "dead_live",
    "wind_seismic": "wind_or_seismic",
    "impact": "impact",
}
_DURATION = {"dead": 0.0, "dead_live": 0.15, "wind_or_seismic": 0.5, "impact": 1.0}
_DRY = {"fb": 0.1, "ft": 0.1, "fc": 0.2, "fc_perp": 0.5, "fv": 0.0, "e": 0.1}
_PER_DENSITY = {"fb": 3.0, "ft": 3.0, "fc": 3.0, "fc_perp": 6.0, "fv": 3.0, "e": 1.5}


def _of_the_wood(t: Trial, name: str) -> list[str]:
    """The increments for dryness and density."""
    dry = t.setting.moisture is None or not within(18, t.setting.moisture)
    dry = dry and not (name == "e" and t.options.installed_wet)
    small = within(np.maximum(t["b"], t["d"]), 150)
    denser = max((t.options.relative_density or 0) - 0.4, 0)
    return [
        t.factor("i_dry", tr("Increment for dry wood"), dry * small * _DRY[name], CLAUSE, name),
        t.factor(
            "i_density", tr("Increment for density"), denser * _PER_DENSITY[name], CLAUSE, name
        ),
    ]


def _increased(t: Trial, symbol: str, name: str, green: list[str], increments: list[str]) -> Real:
    value = t[green[0]] * (t[green[1]] if green[1:] else 1) * sum((t[i] for i in increments), 1.0)
    formula = f"{'·'.join(green)}·(1 + {' + '.join(increments)})"
    return t.let(symbol, words.DESIGN[name], formula, value, CLAUSE, STRESS)


def allowable(t: Trial, symbol: str, name: str, *more: str) -> Real:
    if "i_duration" not in t:
        shared = either(t.rows.load_sharing, 0.2, 0.0)
        t.factor("i_sharing", tr("Increment for load sharing"), shared, CLAUSE)
        duration = by_duration(t.options, _CLASSES, _DURATION)[t.rows.duration]
        t.factor("i_duration", tr("Increment for load duration"), duration, CLAUSE)
        t.factor("K_treated", tr("Treatment factor"), 0.9 if t.options.treated else 1.0, CLAUSE)
    t.reference(green := f"{symbol}_green", name)
    increments = [*_of_the_wood(t, name), *more, "i_sharing", "i_duration"]
    return _increased(t, symbol, name, [green, "K_treated"], increments)


def modulus(t: Trial) -> Real:
    """Members that share their load start from the mean modulus, and others from the least."""
    shared = t.rows.load_sharing
    mean = t.value("e") if some(shared) else 0.0
    least = t.value("e_min") if some(np.logical_not(shared)) else 0.0
    t.read("E_green", words.REFERENCE["e"], either(shared, mean, least), "", STRESS)
    return _increased(t, "E", "e", ["E_green"], _of_the_wood(t, "e"))
