"""The member checks of EN 1995-1-1 section 6. Axis y is the strong one, and z the weak."""

import math

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Real, within
from entramado.units.kinds import FORCE, LENGTH, MOMENT, SIZE, STRESS
from entramado_checks.timber import section, words
from entramado_checks.timber.ec5 import formulas
from entramado_checks.timber.ec5.strengths import (
    depth_factor,
    describe_factors,
    design_strength,
    is_glulam,
)
from entramado_checks.timber.rows import Flag
from entramado_checks.timber.section import Axis
from entramado_checks.timber.stability import worst_of
from entramado_checks.timber.trial import Branch, Trial, either, some

# Table 6.1: the effective length over the unbraced one, and what the load's position adds, in h.
_LATERAL_LENGTH = {
    "uniform": 0.9,
    "centre_point": 0.8,
    "cantilever_uniform": 0.5,
    "cantilever_end_point": 0.8,
}
_LOAD_POSITION = {"compression_edge": 2.0, "centroid": 0.0, "tension_edge": -0.5}
_K_C90 = {
    ("continuous", False): 1.25,
    ("continuous", True): 1.5,
    ("discrete", False): 1.5,
    ("discrete", True): 1.75,
}
_RELATIVE = tr("Relative slenderness")


def check_member(t: Trial) -> None:
    describe_factors(t)
    axes = section.placed_axes(t, ("_y", "_z"))
    pulled, pushed = t["T"] > 0, t["P"] > 0
    if some(pulled):
        k_h = depth_factor(t, "t", np.maximum(t["b"], t["d"]))
        design_strength(t, "f_t0d", "ft", "f_t0k", k_h)
        t.product("Tr", words.TENSION_CAPACITY, ["f_t0d", "An"], "EN 1995-1-1 6.1.2", FORCE)
        t.compare("tension", "EN 1995-1-1 6.1.2", "T", "Tr", pulled)
    if some(pushed):
        _compression(t, axes)
    bent = [t[axis.symbol("M")] > 0 for axis in axes]
    for axis, where in zip(axes, bent, strict=True):
        _bending(t, axis, where)
    combined = ((pulled | pushed) & (bent[0] | bent[1])) | (bent[0] & bent[1])
    if some(combined):
        _interaction(t, combined)
    _shear(t)
    _bearing(t)


def _compression(t: Trial, axes: tuple[Axis, Axis]) -> None:
    clause = "EN 1995-1-1 6.3.2"
    strength = design_strength(t, "f_c0d", "fc", "f_c0k")
    beta = t.given("β_c", 0.1 if is_glulam(t) else 0.2)
    for axis in axes:
        L, K, slender, relative, k, k_c = map(axis.symbol, ("L", "k", "λ", "λ_rel", "κ", "k_c"))
        t.list_factor(k_c)
        if not some(t[L] > 0):
            t.given(relative, 0.0)
            t.given(k_c, 1.0)
            continue
        value = t[K] * t[L] * math.sqrt(12) / t[axis.h]
        t.let(slender, words.COLUMN_SLENDERNESS, f"{K}·{L}·√12/{axis.h}", value, clause)
        value = value / math.pi * math.sqrt(t["f_c0k"] / t.reference("E_005", "e_min"))
        t.let(relative, _RELATIVE, f"{slender}/π·√(f_c0k/E_005)", value, clause)
        formula = f"0.5·(1 + β_c·({relative} − 0.3) + {relative}^2)"
        t.let(
            k, tr("Instability factor"), formula, formulas.instability_factor(value, beta), clause
        )
        formula = f"min(1, 1/({k} + √({k}^2 − {relative}^2)))"
        t.let(k_c, words.COLUMN_STABILITY, formula, formulas.buckling_factor(value, t[k]), clause)
    area = np.minimum(np.minimum(t["k_c_y"], t["k_c_z"]) * t["A"], t["An"])
    formula = "f_c0d·min(k_c_y·A, k_c_z·A, An)"
    t.let("Pr", words.COMPRESSION_CAPACITY, formula, strength * area, clause, FORCE)
    t.compare("compression", clause, "P", "Pr", t["P"] > 0)


def _bending(t: Trial, axis: Axis, bent: Flag) -> None:
    """Write m, the stress over the strength, and u_M, which counts lateral buckling too."""
    M, S, strength, k_crit, m = map(axis.symbol, ("M", "S", "f_md", "k_crit", "m"))
    if not some(bent):
        t.given(m, 0.0)
        return
    k_h = depth_factor(t, axis.name[1], t[axis.h], bool(axis.strong) or not is_glulam(t))
    design_strength(t, strength, "fb", "f_mk", k_h)
    t.let(m, tr("Bending ratio"), f"{M}/({strength}·{S})", t[M] / (t[strength] * t[S]), "")
    free = section.unbraced_length(t, axis, bent) > 0
    t.list_factor(k_crit, "k_crit")
    if some(free & bent):
        _lateral_buckling(t, axis, free)
    else:
        t.given(k_crit, 1.0)
    clause = "EN 1995-1-1 6.1.6, 6.3.3"
    t.product(axis.symbol("Mr"), words.BENDING_CAPACITY, [k_crit, strength, S], clause, MOMENT)
    t.compare("bending", clause, M, axis.symbol("Mr"), bent)


def _lateral_buckling(t: Trial, axis: Axis, free: Flag) -> None:
    clause, timber, h, w = "EN 1995-1-1 6.3.3", t.timber, axis.h, axis.w
    lu, le, critical, slender = map(axis.symbol, ("lu", "l_ef", "σ_crit", "λ_m"))
    if own := t.options.lateral_effective_length:
        t.given(le, own, LENGTH)
    else:
        share = _LATERAL_LENGTH.get(t.options.bending_case or "other", 1.0)
        added = _LOAD_POSITION[t.options.load_position or "compression_edge"]
        value = np.maximum(share * t[lu] + added * t[h], 1.0)
        formula = f"{share}·{lu} {'−' if added < 0 else '+'} {abs(added):g}·{h}"
        branches = [Branch(value > 1, formula, value), Branch(True, None, value)]
        t.cases(le, words.LATERAL_LENGTH, branches, "EN 1995-1-1 Table 6.1", LENGTH)
    E, G, formula = t.reference("E_005", "e_min"), None, f"0.78·{w}^2·E_005/({h}·{le})"
    if timber.wood == "hardwood":
        ratio = timber.shear_modulus / timber.e if timber.shear_modulus and timber.e else 1 / 16
        G = t.given("G_005", timber.shear_modulus_min or ratio * E, STRESS)
        formula = f"π·{w}^2·√(E_005·G_005·(1 − 0.63·{w}/{h}))/({h}·{le})"
    value = formulas.critical_bending_stress(t[w], t[h], t[le], E, G)
    t.let(critical, words.BEAM_CRITICAL, formula, value, clause, STRESS)
    value = t.let(slender, _RELATIVE, f"√(f_mk/{critical})", np.sqrt(t["f_mk"] / value), clause)
    branches = [
        Branch(np.logical_not(free), None, 1.0),
        Branch(value <= 0.75, f"min(1, 0.75/{slender})", 1.0),
        Branch(value <= 1.4, f"1.56 − 0.75·{slender}", 1.56 - 0.75 * value),
        Branch(True, f"1/{slender}^2", 1 / value**2),
    ]
    t.cases(axis.symbol("k_crit"), words.BEAM_STABILITY, branches, clause)


def _interaction(t: Trial, combined: Flag) -> None:
    clause, pushed = "EN 1995-1-1 6.2, 6.3", t["P"] > 0
    t.given("k_m", 0.7)
    parts, m_y, m_z = ["u_y", "u_z"], t["m_y"], t["m_z"]
    if some(pushed):
        c = t.let("c", tr("Compression ratio"), "P/(f_c0d·A)", t["P"] / (t["f_c0d"] * t["A"]), "")
        stocky = np.maximum(t["λ_rel_y"], t["λ_rel_z"]) <= 0.3
    for name, bending, value in (
        ("y", "m_y + k_m·m_z", m_y + 0.7 * m_z),
        ("z", "k_m·m_y + m_z", 0.7 * m_y + m_z),
    ):
        branches = []
        if some(pushed):
            branches.append(Branch(pushed & stocky, f"c^2 + {bending}", c**2 + value))
            buckling = c / t[f"k_c_{name}"]
            branches.append(Branch(pushed, f"c/k_c_{name} + {bending}", buckling + value))
        if "u_T" in t:
            branches.append(Branch(t["T"] > 0, f"u_T + {bending}", t["u_T"] + value))
        t.cases(f"u_{name}", words.IN_PLANE, [*branches, Branch(True, bending, value)], clause)
    for name, other in ("yz", "zy"):
        if some(pushed) and f"λ_m_{name}" in t:
            value = t[f"u_M_{name}"] ** 2 + c / t[f"k_c_{other}"]
            branches = [
                Branch(pushed & (t[f"lu_{name}"] > 0), f"u_M_{name}^2 + c/k_c_{other}", value),
                Branch(True, None, 0.0),
            ]
            title = tr("Lateral buckling with compression")
            t.cases(f"u_ltb_{name}", title, branches, "EN 1995-1-1 Eq. 6.35")
            parts.append(f"u_ltb_{name}")
    worst_of(t, "u", parts, clause)
    t.combine("interaction", clause, "u", combined)


def _shear(t: Trial) -> None:
    notch, clause = t.setting.notch, "EN 1995-1-1 6.1.7"
    if notch:
        section.notched_depth(t)
    if not some((t["V"] > 0) | (t["Vw"] > 0)):
        return
    t.factor("k_cr", tr("Crack factor"), t.options.k_cr or 0.67, clause)
    whole = t["k_cr"] * design_strength(t, "f_vd", "fv", "f_vk") * t["An"] / 1.5
    formula, value = "k_cr·f_vd·An/1.5", whole
    t.let("Vrw", words.SHEAR_CAPACITY, formula, whole, clause, FORCE)
    if notch:
        clause = "EN 1995-1-1 6.5.2"
        formula, value = f"{formula}·k_v·dn/d", whole * _notch_factor(t) * t["dn"] / t["d"]
    t.let("Vr", words.SHEAR_CAPACITY, formula, value, clause, FORCE)
    section.check_shear(t, clause)


def _notch_factor(t: Trial) -> Real:
    notch, clause = t.setting.notch, "EN 1995-1-1 Eq. 6.62"
    assert notch
    t.list_factor("k_v")
    if notch.face == "compression":
        return t.given("k_v", 1.0)
    alpha = t.let("α", tr("Share of the depth left"), "dn/d", t["dn"] / t["d"], clause)
    k_n, taper = t.given("k_n", 6.5 if is_glulam(t) else 5.0), t.given("i", notch.taper)
    value = formulas.notch_factor(t["d"], alpha, section.notch_length(t), taper, k_n)
    t.given("mm", 1.0, SIZE)
    formula = "min(1, k_n·(1 + 1.1·i^1.5/√(d/mm))/(√(d/mm)·(√(α·(1 − α)) + 0.8·x/d·√(1/α − α^2))))"
    return t.let("k_v", words.NOTCH_FACTOR, formula, value, clause)


def _bearing(t: Trial) -> None:
    clause, where = "EN 1995-1-1 6.1.5", section.describe_bearing(t)
    if not some(where):
        return
    bearing, lb = t.setting.bearing, t["lb"]
    clear = bearing.clear_distance if bearing else None
    k_c90: Real = 1.0
    if bearing and bearing.support and clear is not None and t.timber.wood != "hardwood":
        raised = _K_C90[bearing.support, is_glulam(t)]
        k_c90 = either(within(2 * t["d"], clear) & (raised < 1.75 or within(lb, 400)), raised, 1.0)
    t.factor("k_c90", words.BEARING_FACTOR, k_c90, clause)
    strength = design_strength(t, "f_c90d", "fc_perp", "f_c90k")
    if section.is_oblique(t):
        clause = "EN 1995-1-1 6.2.2"
        design_strength(t, "f_c0d", "fc", "f_c0k")
        t.let(
            "f_90", words.DESIGN["fc_perp"], "k_c90·f_c90d", t["k_c90"] * strength, clause, STRESS
        )
        section.hankinson(t, "f_cθd", "f_c0d", "f_90", clause)
        terms = ["f_cθd", "wb", "lb"]
    else:
        spread = t.given("l_s", 30.0, SIZE)
        beyond = t.given("l_1", 2 * spread if clear is None else clear, SIZE)
        most = np.minimum(min(spread, beyond / 2), lb)
        value = lb + np.minimum(most, t["la"]) + most
        formula = "lb + min(l_s, lb, l_1/2, la) + min(l_s, lb, l_1/2)"
        t.let("l_ef", tr("Effective bearing length"), formula, value, clause, SIZE)
        t.recall(clause)
        terms = ["k_c90", "f_c90d", "wb", "l_ef"]
    t.product("Rr", words.BEARING_CAPACITY, terms, clause, FORCE)
    t.compare("bearing", clause, "R", "Rr", where)
