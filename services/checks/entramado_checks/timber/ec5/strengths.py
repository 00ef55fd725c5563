"""Design strengths by EN 1995-1-1 2.4.1, with the factors of section 3."""

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Real, within
from entramado.schemas.base import Duration
from entramado.tables import Row, read_table
from entramado.units.kinds import SIZE, STRESS
from entramado.units.symbols import KGF, METRE
from entramado_checks.timber import words
from entramado_checks.timber.code import by_duration
from entramado_checks.timber.rows import Flag, Setting
from entramado_checks.timber.trial import Branch, Trial, either

CLASSES: dict[Duration, str] = {
    "permanent": "permanent",
    "storage": "long",
    "occupancy": "medium",
    "snow": "medium",
    "construction": "short",
    "wind_seismic": "short",
    "impact": "instantaneous",
}
COLUMNS = {
    "permanent": "permanent",
    "long": "long_term",
    "medium": "medium_term",
    "short": "short_term",
    "instantaneous": "instantaneous",
}
_DENSEST_FOR_K_H = 700 * KGF / METRE**3


def is_glulam(t: Trial) -> bool:
    return t.timber.product == "glulam"


def class_by_moisture(setting: Setting) -> int | None:
    if setting.moisture is None:
        return None
    return 1 if within(setting.moisture, 12) else 2 if within(setting.moisture, 20) else 3


def factors_of(setting: Setting) -> Row:
    material = "glulam" if setting.timber.product == "glulam" else "solid"
    service = setting.options.service_class or class_by_moisture(setting) or 2
    rows = read_table("entramado_checks.timber", "ec5_factors")
    return next(r for r in rows if (r["material"], r["service_class"]) == (material, str(service)))


def describe_factors(t: Trial) -> None:
    row = factors_of(t.setting)
    k_mod = by_duration(t.options, CLASSES, {k: float(row[v]) for k, v in COLUMNS.items()})
    title = tr("Factor for load duration and moisture")
    t.factor("k_mod", title, k_mod[t.rows.duration], "EN 1995-1-1 Table 3.1")
    t.factor("k_sys", words.LOAD_SHARING, either(t.rows.load_sharing, 1.1, 1.0), "EN 1995-1-1 6.6")
    gamma = t.options.gamma_M or float(row["gamma_M"])
    t.factor("gamma_M", tr("Partial factor of the material"), gamma, "EN 1995-1-1 Table 2.3")


def depth_factor(t: Trial, on: str, h: Real, applies: Flag = True) -> str:
    """k_h by 3.2(3) and 3.3(3). `h` is the depth in bending, or the larger side in tension."""
    symbol, timber = f"k_h_{on}", t.timber
    if t.own_factor("k_h") is not None:
        return t.factor("k_h", words.SIZE_FACTOR, 1.0, "", on)
    base, power, most = (600.0, 0.1, 1.1) if is_glulam(t) else (150.0, 0.2, 1.3)
    density = timber.density_characteristic
    light = within(density, _DENSEST_FOR_K_H) if density else timber.wood != "hardwood"
    t.given("h_ref", base, SIZE)
    t.given(f"h_{on}", h, SIZE)
    branches = [
        Branch(
            applies & bool(light or is_glulam(t)) & (h < base),
            f"min((h_ref/h_{on})^{power}, {most})",
            np.minimum((base / h) ** power, most),
        ),
        Branch(True, None, 1.0),
    ]
    clause = "EN 1995-1-1 3.3" if is_glulam(t) else "EN 1995-1-1 3.2"
    t.cases(symbol, words.SIZE_FACTOR, branches, clause)
    t.list_factor(symbol, "k_h")
    return symbol


def design_strength(t: Trial, symbol: str, name: str, characteristic: str, *more: str) -> Real:
    terms = [characteristic, *more, "k_sys"]
    value = t.reference(characteristic, name) / t["gamma_M"]
    for term in (*terms[1:], "k_mod"):
        value = value * t[term]
    formula = f"k_mod·{'·'.join(terms)}/gamma_M"
    return t.let(symbol, words.DESIGN[name], formula, value, "EN 1995-1-1 2.4.1", STRESS)
