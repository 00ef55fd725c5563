"""The modification factors of NCh1198 (7.1 and 8.2.2.3)."""

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Real, within
from entramado.stock import INLINE
from entramado.units.kinds import STRESS
from entramado_checks.timber import words
from entramado_checks.timber.section import forbid_other_codes_values
from entramado_checks.timber.trial import Trial, either, some

K_D = np.array([0.9, 1.0, 1.0, 1.15, 1.25, 1.6, 2.0])  # For each of DURATIONS.
WETTEST = 20.0
_SUFFIX = {"fb": "f", "ft": "tp", "fc": "cp", "fc_perp": "cn", "fv": "cz", "e": "E"}
# ΔR, the loss for each per cent of moisture over 12.
RADIATA = {"fb": 0.025, "ft": 0.025, "fc": 0.048, "fc_perp": 0.033, "fv": 0.015, "e": 0.017}
OTHERS = {"fb": 0.0205, "ft": 0.0205, "fc": 0.043, "fc_perp": 0.0267, "fv": 0.016, "e": 0.0148}


def is_radiata(t: Trial) -> bool:
    if t.options.species:
        return t.options.species == "radiata"
    if t.timber.species:
        return "radiata" in t.timber.species.lower()
    return t.timber.id == INLINE or t.timber.own  # The catalogue names its radiata.


def forbid_out_of_scope(t: Trial) -> None:
    clause = "NCh1198 7.1"
    message = tr("These rules are for wood of at most 20 % moisture.")
    t.forbid("moisture", clause, not within(t.setting.moisture or 0, WETTEST), message)
    forbid_other_codes_values(t, "nch1198", clause)
    message = tr("Notched members are not covered under NCh1198.")
    t.forbid("notch", "NCh1198", t.setting.notch is not None, message)
    if some(t.rows.plies > 1):
        message = tr("Built-up members are not covered. Each ply is checked alone, with its share.")
        t.notes.warn("built_up", message)


def allowable(t: Trial, symbol: str, name: str, *more: str) -> Real:
    """Write a tabulated value times K_H, K_D where it applies, and `more`."""
    on, radiata = _SUFFIX[name], is_radiata(t)
    excess = min(max((t.setting.moisture or 0) - 12, 0), WETTEST - 12)
    K_H = 1 - excess * (RADIATA if radiata else OTHERS)[name]
    recalled = excess > 0 and (radiata or name in ("ft", "fc_perp"))
    t.reference(tabulated := "E_f" if name == "e" else f"F_{on}", name)
    terms = [tabulated, t.factor("K_H", words.MOISTURE, K_H, "NCh1198 7.1", on, recalled), *more]
    if name not in ("e", "fc_perp"):
        if "K_D" not in t:
            value = K_D[t.rows.duration]
            t.factor("K_D", words.DURATION, value, "NCh1198 7.1.2", recalled=value != 1)
        terms.append("K_D")
    title = words.BEFORE_BUCKLING if symbol.endswith("*") else words.DESIGN[name]
    return t.product(symbol, title, terms, "NCh1198 7.1", STRESS)


def load_sharing(t: Trial) -> str:
    shared = t.rows.load_sharing
    return t.factor("K_C", words.LOAD_SHARING, either(shared, 1.15, 1.0), "NCh1198", "", shared)


def depth_factor(t: Trial, on: str, h: Real) -> str:
    radiata = is_radiata(t)
    value = np.minimum((90 / h) ** 0.2 if radiata else (50 / h) ** (1 / 9), 1.0)
    return t.factor("K_hf", words.SIZE_FACTOR, value, "NCh1198 8.2.2.3", on, radiata & (h > 90))


def modulus(t: Trial, symbol: str, h: Real) -> Real:
    value = np.minimum((h / 180) ** 0.25, 1.0)
    title = tr("Size factor on the modulus")
    return allowable(t, symbol, "e", t.factor("K_hE", title, value, "NCh1198", symbol))
