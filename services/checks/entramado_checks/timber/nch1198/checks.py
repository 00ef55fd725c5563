"""The member checks of NCh1198 clause 8. Axis x is the strong one, and y the weak."""

import math

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Real, within
from entramado.units.kinds import FORCE, MOMENT, STRESS
from entramado_checks.timber import section, words
from entramado_checks.timber.nch1198.modification import (
    allowable,
    depth_factor,
    forbid_out_of_scope,
    load_sharing,
    modulus,
)
from entramado_checks.timber.rows import DURATIONS, Flag
from entramado_checks.timber.section import Axis
from entramado_checks.timber.stability import (
    STOCKY,
    amplified_sum,
    lateral_effective_length,
    share_of_critical,
    stability_factor,
    stability_formula,
    worst_of,
)
from entramado_checks.timber.trial import Branch, Trial, either, some

_BENDING, _COLUMN, _COMBINED = "NCh1198 8.2.2", "NCh1198 8.3.2", "NCh1198"
_K_CT = {"nails": 0.8, "bolts": 0.7, "carpentry": 0.4}


def column_factor(ratio: Real, slenderness: Real, c: float) -> Real:
    """K_λ. `ratio` is F_cE over the strength, and `slenderness` is on the radius of gyration."""
    A = (ratio * (1 + slenderness / 200) + 1) / (2 * c)
    return ratio / c / (A + np.sqrt(A**2 - ratio / c))


def check_member(t: Trial) -> None:
    forbid_out_of_scope(t)
    axes = section.placed_axes(t, ("x", "y"))
    pulled, pushed = t["T"] > 0, t["P"] > 0
    if some(pulled):
        _tension(t)
    if some(pushed):
        _compression(t, axes)
    x, y = (t[axis.symbol("M")] > 0 for axis in axes)
    for axis, bent in zip(axes, (x, y), strict=True):
        _bending(t, axis, bent)
    if some(where := pulled & (x | y)):
        _with_tension(t, where)
    if some(where := (pushed & (x | y)) | (x & y)):
        _with_compression(t, axes, where)
    if some((t["V"] > 0) | (t["Vw"] > 0)):
        value = allowable(t, "F_cz_dis", "fv") * t["A"] / 1.5
        for symbol in ("Vr", "Vrw"):
            t.let(symbol, words.SHEAR_CAPACITY, "F_cz_dis·A/1.5", value, "NCh1198", FORCE)
        section.check_shear(t, "NCh1198")
    _bearing(t)


def _larger_side(t: Trial) -> Real:
    return np.maximum(t["b"], t["d"])


def _tension(t: Trial) -> None:
    clause, kind = "NCh1198", t.options.perforation
    weakened = (t["Ah"] > 0) | bool(kind)
    K_ct = either(weakened, _K_CT[kind or "bolts"], 1.0)
    t.factor("K_ct", tr("Stress concentration factor"), K_ct, clause, recalled=weakened)
    allowable(t, "F_tp_dis", "ft", depth_factor(t, "t", _larger_side(t)), "K_ct")
    t.product("Tr", words.TENSION_CAPACITY, ["F_tp_dis", "An"], clause, FORCE)
    t.compare("tension", clause, "T", "Tr", t["T"] > 0)


def _straightness(t: Trial) -> float:
    """c: the lower value serves G2, and any timber whose grade is not known to be better."""
    grade = (t.timber.grade or "").upper()
    return 0.85 if t.timber.grading == "machine" or grade.startswith(("GS", "G1")) else 0.8


def _compression(t: Trial, axes: tuple[Axis, Axis]) -> None:
    strength, pushed = allowable(t, "F_cp*", "fc"), t["P"] > 0
    for axis in axes:
        k, L, slender = map(axis.symbol, ("k", "L", "λ"))
        value = t[k] * t[L] * math.sqrt(12) / t[axis.h]
        t.let(slender, words.COLUMN_SLENDERNESS, f"{k}·{L}·√12/{axis.h}", value, _COLUMN)
    value = t.let(
        "λ", words.COLUMN_SLENDERNESS, "max(λx, λy)", np.maximum(t["λx"], t["λy"]), _COLUMN
    )
    braces = bool(t.options.bracing_member) & (t.rows.duration == DURATIONS.index("wind_seismic"))
    section.limit_slenderness(t, "λ", either(braces, 200.0, 170.0), pushed, _COLUMN)
    branches, slender_enough = [Branch(True, None, 1.0)], within(10, value)
    if some(slender_enough):
        E = modulus(t, "E_dis", _larger_side(t))
        for name in ("x", "y", ""):
            critical = 3.6 * E / np.maximum(t[f"λ{name}"], STOCKY) ** 2
            formula = f"3.6·E_dis/λ{name}^2"
            t.let(f"F_cE{name}", words.COLUMN_CRITICAL, formula, critical, _COLUMN, STRESS)
        ratio = t.let("r", words.CRITICAL_RATIO, "F_cE/F_cp*", critical / strength, _COLUMN)
        c = t[t.factor("c", words.STRAIGHTNESS, _straightness(t), _COLUMN, recalled=True)]
        half = "(r·(1 + λ/200) + 1)/(2·c)"
        formula = f"{half} − √(({half})^2 − r/c)"
        branches.insert(0, Branch(slender_enough, formula, column_factor(ratio, value, c)))
    t.cases("K_λ", words.COLUMN_STABILITY, branches, _COLUMN)
    t.list_factor("K_λ", "K_lambda")
    value = strength * np.minimum(t["K_λ"] * t["A"], t["An"])
    t.let("Pr", words.COMPRESSION_CAPACITY, "F_cp*·min(K_λ·A, An)", value, _COLUMN, FORCE)
    t.compare("compression", _COLUMN, "P", "Pr", pushed)


def _bending(t: Trial, axis: Axis, bent: Flag) -> None:
    M, S, le, slender, critical, ratio, K, strength, Mr = map(
        axis.symbol, ("M", "S", "le", "λv", "F_fE", "rv", "K_λv", "F_f_dis", "Mr")
    )
    if not some(bent):
        return
    before, h, w = allowable(t, "F_f*", "fb", load_sharing(t)), t[axis.h], t[axis.w]
    deep = np.logical_not(within(h, 2 * w))
    free = section.unbraced_length(t, axis, bent & deep, either(deep, t.rows.lateral, 0.0)) > 0
    branches = [Branch(True, None, 1.0)]
    if some(free & bent):
        value = np.sqrt(lateral_effective_length(t, axis, "NDS 2018 Table 3.3.3") * h) / w
        t.let(slender, words.BEAM_SLENDERNESS, f"√({le}·{axis.h}/{axis.w}^2)", value, _BENDING)
        section.limit_slenderness(t, slender, 50.0, free & bent, _BENDING)
        value = 0.439 * modulus(t, "E_dis", _larger_side(t)) / np.maximum(value, STOCKY) ** 2
        t.let(critical, words.BEAM_CRITICAL, f"0.439·E_dis/{slender}^2", value, _BENDING, STRESS)
        value = t.let(ratio, words.CRITICAL_RATIO, f"{critical}/F_f*", value / before, _BENDING)
        branches.insert(
            0, Branch(free, stability_formula(ratio, "0.95"), stability_factor(value, 0.95))
        )
        if t.options.bending_case != "uniform" and not t.options.lateral_effective_length:
            message = tr(
                "The length for lateral buckling under this loading is taken from the NDS."
            )
            t.notes.warn("borrowed_rule", message)
    t.cases(K, words.BEAM_STABILITY, branches, _BENDING)
    t.list_factor(K, "K_lambda_v")
    K_hf = depth_factor(t, axis.name, h)
    value = before * np.minimum(t[K_hf], t[K])
    t.let(strength, words.DESIGN["fb"], f"F_f*·min({K_hf}, {K})", value, _BENDING, STRESS)
    t.product(Mr, words.BENDING_CAPACITY, [strength, S], _BENDING, MOMENT)
    t.compare("bending", _BENDING, M, Mr, bent)


def _with_tension(t: Trial, where: Flag) -> None:
    bent = [name for name in "xy" if f"u_M{name}" in t]
    formula = " + ".join(f"M{n}/(S{n}·F_f*·K_hf_{n})" for n in bent)
    value = sum(t[f"M{n}"] / (t[f"S{n}"] * t["F_f*"] * t[f"K_hf_{n}"]) for n in bent)
    t.let("u_te", words.TENSION_EDGE, f"u_T + {formula}", t["u_T"] + value, _COMBINED)
    for n in bent:
        formula = f"(M{n}/S{n} − T/A)/(F_f*·K_λv{n})"
        value = (t[f"M{n}"] / t[f"S{n}"] - t["T"] / t["A"]) / (t["F_f*"] * t[f"K_λv{n}"])
        t.let(f"u_ce{n}", words.COMPRESSION_EDGE, formula, value, _COMBINED)
    worst_of(t, "u_t", ["u_te", *(f"u_ce{n}" for n in bent)], _COMBINED)
    t.combine("interaction", _COMBINED, "u_t", where)
    t.recall(words.CHECKS["interaction"])


def _with_compression(t: Trial, axes: tuple[Axis, Axis], where: Flag) -> None:
    t.let("f_c", words.COMPRESSION_STRESS, "P/A", t["P"] / t["A"], _COMBINED, STRESS)
    for ratio in ("u_P", "u_Mx", "u_My"):
        if ratio not in t:
            t.given(ratio, 0.0)
    for axis in axes:
        own = axis.symbol
        section.bending_stress(t, axis, "f_f", _BENDING)
        free = own("F_cE") in t and t[own("L")] > 0
        share_of_critical(t, own("ρ"), "f_c", own("F_cE"), free)
        tips = own("F_fE") in t and t[own("lu")] > 0
        share_of_critical(t, own("ρv"), own("f_f"), own("F_fE"), tips)
    for name, other in ("xy", "yx"):
        value = 1 - t[f"ρ{name}"] - t[f"ρv{other}"] ** 2
        t.let(f"B{name}", words.MARGIN, f"1 − ρ{name} − ρv{other}^2", value, _COMBINED)
    amplified_sum(t, "u_c", "u_P", [("u_Mx", "Bx"), ("u_My", "By")], _COMBINED)
    t.combine("interaction", _COMBINED, "u_c", where)
    t.recall(words.CHECKS["interaction"])


def _bearing(t: Trial) -> None:
    clause, where = "NCh1198", section.describe_bearing(t)
    if not some(where):
        return
    at_end = not within(75, t["la"])
    t.factor("K_cn", words.BEARING_FACTOR, 0.8 if at_end else 1.0, clause, recalled=True)
    allowable(t, strength := "F_cn_dis", "fc_perp", "K_cn")
    if section.is_oblique(t):
        allowable(t, "F_cp*", "fc")
        section.hankinson(t, strength := "F_θ", "F_cp*", "F_cn_dis", clause)
    t.product("Rr", words.BEARING_CAPACITY, [strength, "wb", "lb"], clause, FORCE)
    t.compare("bearing", clause, "R", "Rr", where)
