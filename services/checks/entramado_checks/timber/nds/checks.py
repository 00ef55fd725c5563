"""The member checks of NDS chapter 3, with the columns of 15.3 and 15.4."""

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Real, within
from entramado.units.kinds import FORCE, MOMENT, SIZE, STRESS
from entramado.units.symbols import INCH
from entramado_checks.timber import section, words
from entramado_checks.timber.nds.adjustments import Adjuster
from entramado_checks.timber.rows import Flag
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


def check_member(t: Trial, nds: Adjuster) -> None:
    nds.check_scope()
    t.let("d1", tr("Wide side: the depth in edgewise bending"), "max(b, d)", nds.wide, "", SIZE)
    t.let("d2", tr("Narrow side: the depth in flatwise bending"), "min(b, d)", nds.thin, "", SIZE)
    edgewise = section.describe_axis(t, Axis("1", "d1", "d2", nds.on_edge), False)
    flatwise = section.describe_axis(t, Axis("2", "d2", "d1", np.logical_not(nds.on_edge)), False)
    pulled, pushed = t["T"] > 0, t["P"] > 0
    bent = [_is_bent(t, axis) for axis in (edgewise, flatwise)]
    if some(pulled):
        _tension(t, nds)
    if some(pushed):
        _compression(t, nds, edgewise, flatwise)
    for axis, where in zip((edgewise, flatwise), bent, strict=True):
        if some(where):
            _bending(t, nds, axis, where)
    combined = ((pulled | pushed) & (bent[0] | bent[1])) | (bent[0] & bent[1])
    if some(combined):
        _interaction(t, nds, combined)
    _shear(t, nds)
    _bearing(t, nds)


def _is_bent(t: Trial, axis: Axis) -> Flag:
    e, bent = t[axis.symbol("e")], t[axis.symbol("M")] > 0
    return bent | (t["P"] * e > 0) if some(e > 0) else bent


def _tension(t: Trial, nds: Adjuster) -> None:
    nds.adjusted("F't", "ft", "t", nds.reference("Ft", "ft"))
    t.product("Tr", words.TENSION_CAPACITY, ["F't", "An"], "NDS 2018 3.8.1", FORCE)
    t.compare("tension", "NDS 2018 3.8.1", "T", "Tr", t["T"] > 0)


def _compression(t: Trial, nds: Adjuster, *axes: Axis) -> None:
    clause, pushed = "NDS 2018 3.7.1", t["P"] > 0
    nds.adjusted("Fc*", "fc", "c", nds.reference("Fc", "fc"))
    t.given("c", 0.9 if nds.glulam else 0.8)
    for axis in axes:
        _column_stability(t, nds, axis)
    t.let("CP", words.COLUMN_STABILITY, "min(CP1, CP2)", np.minimum(t["CP1"], t["CP2"]), clause)
    t.list_factor("CP")
    t.product("F'c", words.DESIGN["fc"], ["Fc*", "CP"], clause, STRESS)
    t.product("Pr", words.COMPRESSION_CAPACITY, ["F'c", "An"], "NDS 2018 3.6.3", FORCE)
    t.compare("compression", "NDS 2018 3.6.3", "P", "Pr", pushed)
    slenderness = np.maximum(t["λ1"], t["λ2"])
    t.let("λ", words.COLUMN_SLENDERNESS, "max(λ1, λ2)", slenderness, "NDS 2018 3.7.1.4")
    section.limit_slenderness(t, "λ", 50.0, pushed, "NDS 2018 3.7.1.4")


def _column_stability(t: Trial, nds: Adjuster, axis: Axis) -> None:
    """Write CP and FcE about one axis."""
    clause, own, n = "NDS 2018 3.7.1", axis.symbol, t["n"]
    L, k, slender, critical, ratio = map(own, ("L", "k", "λ", "FcE", "β"))
    free = t[L] > 0
    # 15.3: across 2 to 5 nailed plies, the whole thickness counts, and Kf reduces CP.
    pack = np.logical_not(axis.strong) & (n > 1) & (n <= 5) & free
    single = t[k] * t[L] / t[axis.h]
    branches = [
        Branch(pack, f"{k}·{L}/(n·{axis.h})", single / n),
        Branch(True, f"{k}·{L}/{axis.h}", single),
    ]
    t.cases(slender, words.COLUMN_SLENDERNESS, branches, clause)
    if not some(free):
        t.given(own("CP"), 1.0)
        return
    modulus = own("E'min")
    nds.stability_modulus(modulus, nds.major(axis))
    euler = 0.822 * t[modulus] / np.maximum(t[slender], STOCKY) ** 2
    t.let(critical, words.COLUMN_CRITICAL, f"0.822·{modulus}/{slender}^2", euler, clause, STRESS)
    t.let(ratio, words.CRITICAL_RATIO, f"{critical}/Fc*", euler / t["Fc*"], clause)
    CP, formula = stability_factor(t[ratio], t["c"]), stability_formula(ratio, "c")
    branches = [Branch(free, formula, CP), Branch(True, None, 1.0)]
    if some(pack):
        t.factor("Kf", tr("Factor for nailed plies"), 0.6, "NDS 2018 15.3.2")
        plies = stability_formula(f"({ratio}/n^2)", "c")
        value = np.maximum(t["Kf"] * CP, stability_factor(t[ratio] / n**2, t["c"]))
        branches.insert(0, Branch(pack, f"max(Kf·({formula}), {plies})", value))
        reduced = [Branch(pack, f"Kf·{critical}", t["Kf"] * euler), Branch(True, critical, euler)]
        t.cases(own("FcEn"), words.COLUMN_CRITICAL, reduced, "NDS 2018 15.3.2", STRESS)
        reason = tr("The plies of a pack are taken as nailed as NDS 15.3.3 requires.")
        t.notes.skip("pack_nailing", reason)
    t.cases(own("CP"), words.COLUMN_STABILITY, branches, clause)


def _bending(t: Trial, nds: Adjuster, axis: Axis, bent: Flag) -> None:
    own = axis.symbol
    nds.bending(axis)
    terms, edgewise = [own("Fb") + "*"], axis.name == "1"
    if edgewise:
        _beam_stability(t, nds, axis, bent)
    if nds.glulam or not edgewise:
        terms.append(nds.flat_use(axis))
    CV = nds.volume(axis) if nds.glulam else None
    if CV and edgewise:
        t.let(
            "CLV", tr("The lesser of CL and CV"), f"min(CL, {CV})", np.minimum(t["CL"], t[CV]), ""
        )
    terms += ["CLV" if CV else "CL"] if edgewise else [CV] if CV else []
    t.product(own("F'b"), words.DESIGN["fb"], terms, nds.clause, STRESS)
    t.product(own("Mr"), words.BENDING_CAPACITY, [own("F'b"), own("S")], "NDS 2018 3.3.2", MOMENT)
    t.compare("bending", "NDS 2018 3.3.2", own("M"), own("Mr"), t[own("M")] > 0)


def _beam_stability(t: Trial, nds: Adjuster, axis: Axis, bent: Flag) -> None:
    clause = "NDS 2018 3.3.3"
    free = section.unbraced_length(t, axis, bent) > 0
    t.list_factor("CL")
    if not some(free & bent):
        t.given("CL", 1.0)
        return
    le = lateral_effective_length(t, axis, "NDS 2018 Table 3.3.3")
    RB = t.let(
        "RB", words.BEAM_SLENDERNESS, "√(le1·d1/d2^2)", np.sqrt(le * t["d1"]) / t["d2"], clause
    )
    section.limit_slenderness(t, "RB", 50.0, free & bent, "NDS 2018 3.3.3.7")
    modulus = nds.stability_modulus("E'min", False)
    FbE = 1.2 * modulus / np.maximum(RB, STOCKY) ** 2
    t.let("FbE", words.BEAM_CRITICAL, "1.2·E'min/RB^2", FbE, clause, STRESS)
    ratio = t.let("α", words.CRITICAL_RATIO, "FbE/Fb1*", FbE / t["Fb1*"], clause)
    branches = [
        Branch(free, stability_formula("α", "0.95"), stability_factor(ratio, 0.95)),
        Branch(True, None, 1.0),
    ]
    t.cases("CL", words.BEAM_STABILITY, branches, clause)


def _interaction(t: Trial, nds: Adjuster, combined: Flag) -> None:
    bent = [name for name in "12" if f"u_M{name}" in t]
    for name in bent:
        section.bending_stress(t, Axis(name, "", "", True), "fb", "NDS 2018 3.3.2")
    pulled = t["T"] > 0
    if some(pulled & combined):
        _bending_with_tension(t, nds, bent)
        t.combine("interaction", "NDS 2018 3.9.1", "u_t", pulled & combined)
    where = combined & (np.logical_not(pulled) | ((t["M1"] > 0) & (t["M2"] > 0)))
    if some(where):
        eccentric = some(t["P"] * (t["e1"] + t["e2"]) > 0)
        clause = "NDS 2018 15.4.1" if eccentric else "NDS 2018 3.9.2"
        _bending_with_compression(t, bent, eccentric, clause)
        t.combine("interaction", clause, "u_3_9_3", where)


def _bending_with_tension(t: Trial, nds: Adjuster, bent: list[str]) -> None:
    """Eq. 3.9-1 at the tension edge, and Eq. 3.9-2 at the edge that may buckle."""
    formula, value = "u_T", t["u_T"]
    if "1" in bent:
        terms = ["Fb1*", *(["CV1", "Cfu_1"] if nds.glulam else [])]
        strength = t.product("Fb1t", words.BEFORE_BUCKLING, terms, "NDS 2018 3.9.1", STRESS)
        formula, value = f"{formula} + fb1/Fb1t", value + t["fb1"] / strength
    if "2" in bent:
        formula, value = f"{formula} + u_M2", value + t["u_M2"]
    t.let("u_3_9_1", words.TENSION_EDGE, formula, value, "NDS 2018 Eq. 3.9-1")
    edges = ["u_3_9_1"]
    if "1" in bent:
        terms = ["Fb1*", "CL", *(["Cfu_1"] if nds.glulam else [])]
        strength = t.product("Fb1c", words.DESIGN["fb"], terms, "NDS 2018 3.9.1", STRESS)
        value = (t["fb1"] - t["T"] / t["A"]) / strength
        t.let("u_3_9_2", words.COMPRESSION_EDGE, "(fb1 − T/A)/Fb1c", value, "NDS 2018 Eq. 3.9-2")
        edges.append("u_3_9_2")
    worst_of(t, "u_t", edges, "NDS 2018 3.9.1")


def _bending_with_compression(t: Trial, bent: list[str], eccentric: bool, clause: str) -> None:
    """Eq. 3.9-3, or 15.4-1 for an eccentric load. Eq. 3.9-4 is its second bracket."""
    if "u_P" not in t:
        t.given("u_P", 0.0)
    t.let("fc", words.COMPRESSION_STRESS, "P/An", t["P"] / t["An"], clause, STRESS)
    for name in "12":
        critical = f"FcEn{name}" if f"FcEn{name}" in t else f"FcE{name}"
        free = critical in t and t[f"L{name}"] > 0
        share_of_critical(t, f"ρ{name}", "fc", critical, free)
    edge_stress = "fb1"
    if eccentric and "1" in bent:
        edge_stress, value = "fb1e", t["fb1"] + 6 * t["fc"] * t["e1"] / t["d1"]
        t.let(edge_stress, words.BENDING_STRESS, "fb1 + 6·fc·e1/d1", value, clause, STRESS)
    share_of_critical(t, "ρb", edge_stress, "FbE", "FbE" in t and t["lu1"] > 0)
    t.let("B1", words.MARGIN, "1 − ρ1", 1 - t["ρ1"], clause)
    t.let("B2", words.MARGIN, "1 − ρ2 − ρb^2", 1 - t["ρ2"] - t["ρb"] ** 2, "NDS 2018 Eq. 3.9-4")
    terms = []
    for name, growth in (("1", "0.234·ρ1"), ("2", "0.234·ρ2 + 0.234·ρb^2")):
        ratio = f"u_M{name}"
        if name not in bent:
            t.given(ratio, 0.0)
        elif eccentric:
            ratio, e, depth = f"u_e{name}", f"e{name}", f"d{name}"
            added = 6 * t["fc"] * t[e] / t[depth] * (1 + 0.234 * (1 - t[f"B{name}"]))
            formula = f"(fb{name} + 6·fc·{e}/{depth}·(1 + {growth}))/F'b{name}"
            value = (t[f"fb{name}"] + added) / t[f"F'b{name}"]
            t.let(ratio, words.IN_PLANE, formula, value, clause)
        terms.append((ratio, f"B{name}"))
    amplified_sum(t, "u_3_9_3", "u_P", terms, clause)


def _shear(t: Trial, nds: Adjuster) -> None:
    if some(t["Vw"] > 0):
        value = 2 / 3 * nds.shear("F'vw", False) * t["An"]
        t.let("Vrw", words.SHEAR_CAPACITY, "2/3·F'vw·An", value, "NDS 2018 3.4.2", FORCE)
    notch, fastened = t.setting.notch, t.setting.fastened_support
    if notch:
        _limit_notch(t, nds)
    clause = "NDS 2018 3.4.3" if notch or fastened else "NDS 2018 3.4.2"
    if some(t["V"] > 0):
        nds.shear("F'v", True)
        areas = ["An", *([_notched_area(t)] if notch else []), *([_bolted(t)] if fastened else [])]
        least: Real = t["An"]
        for area in areas[1:]:
            least = np.minimum(least, t[area])
        formula = f"2/3·F'v·min({', '.join(areas)})" if areas[1:] else "2/3·F'v·An"
        t.let("Vr", words.SHEAR_CAPACITY, formula, 2 / 3 * t["F'v"] * least, clause, FORCE)
    section.check_shear(t, clause)


def _limit_notch(t: Trial, nds: Adjuster) -> None:
    assert t.setting.notch
    section.notched_depth(t)
    if not nds.glulam:
        section.limit_notch(t, t["d"] / 4, "NDS 2018 4.4.3")
    elif t.setting.notch.face == "tension":
        section.limit_notch(t, np.minimum(t["d"] / 10, 3 * INCH), "NDS 2018 5.4.5")
    else:
        section.limit_notch(t, 2 * t["d"] / 5, "NDS 2018 5.4.5")
        t.recall("NDS 5.4.5")


def _notched_area(t: Trial) -> str:
    assert t.setting.notch
    notch, d, dn, width = t.setting.notch, t["d"], t["dn"], t["n"] * t["b"]
    b = f"{section.times_plies(t)}b"
    if notch.face == "tension":
        branches = [Branch(True, f"{b}·dn·(dn/d)^2", width * dn * (dn / d) ** 2)]
    else:
        branches = [Branch(True, f"{b}·dn", width * dn)]
        if notch.length is not None:
            x = section.notch_length(t)
            value = width * (d - x * (d - dn) / dn)
            branches.insert(0, Branch(x <= dn, f"{b}·(d − x·(d − dn)/dn)", value))
    t.cases("Avn", tr("Effective area in shear"), branches, "NDS 2018 3.4.3.2", t.kind("A"))
    return "Avn"


def _bolted(t: Trial) -> str:
    joint, d = t.setting.fastened_support, t["d"]
    assert joint
    if not some(within(joint.effective_depth, d)):
        raise InvalidInput(
            tr("The effective depth cannot exceed the section's depth."),
            "fastened_support",
            "effective_depth",
        )
    de = t.given("de", np.minimum(joint.effective_depth, d), SIZE)
    b, area = f"{section.times_plies(t)}b", t["n"] * t["b"] * de
    branches = [
        Branch(within(5 * d, joint.end_distance), f"{b}·de", area),
        Branch(True, f"{b}·de·(de/d)^2", area * (de / d) ** 2),
    ]
    t.cases("Ave", tr("Effective area in shear"), branches, "NDS 2018 3.4.3.3", t.kind("A"))
    return "Ave"


def _bearing(t: Trial, nds: Adjuster) -> None:
    clause, where = "NDS 2018 3.10.2", section.describe_bearing(t)
    if not some(where):
        return
    short = (t["lb"] < 6 * INCH * (1 - 1e-9)) & within(3 * INCH, t["la"])
    Cb = either(short, (t["lb"] + 0.375 * INCH) / t["lb"], 1.0)
    t.factor("Cb", words.BEARING_FACTOR, Cb, "NDS 2018 3.10.4")
    nds.adjusted(strength := "F'c⊥", "fc_perp", "p", nds.reference("Fc⊥", "fc_perp"), "Cb")
    if section.is_oblique(t):
        clause, strength = "NDS 2018 3.10.3", "F'θ"
        nds.adjusted("Fc*", "fc", "c", nds.reference("Fc", "fc"))
        section.hankinson(t, strength, "Fc*", "F'c⊥", clause)
        t.recall("NDS 3.10.3")
        reason = tr("End grain that bears over 75 % of its strength needs a metal plate.")
        if t["θ"] == 0:
            t.notes.skip("bearing_plate", reason)
    t.product("Rr", words.BEARING_CAPACITY, [strength, "wb", "lb"], clause, FORCE)
    t.compare("bearing", clause, "R", "Rr", where)
