"""The member checks of 1977. Axis x is the strong one, and y the weak."""

import numpy as np

from entramado.i18n import tr
from entramado.numeric import within
from entramado.units.kinds import FORCE, MOMENT, SIZE, STRESS
from entramado_checks.timber import ntc, section, words
from entramado_checks.timber.ntc1977.increments import CLAUSE, allowable, modulus
from entramado_checks.timber.rows import Flag
from entramado_checks.timber.section import Axis
from entramado_checks.timber.stability import STOCKY, worst_of
from entramado_checks.timber.trial import Branch, Trial, either, some

_TENSION = "NTC 1977 (Rosas IV.IV.1.1)"
_BENDING = "NTC 1977 (Rosas IV.IV.1.2)"


def check_member(t: Trial) -> None:
    density = t.options.relative_density or t.timber.specific_gravity
    ntc.forbid_light_wood(t, bool(density and within(density, 0.35)), CLAUSE)
    # The increments start from green wood under dead load, and would overstate dry values.
    section.forbid_other_codes_values(t, "ntc-1977", CLAUSE)
    axes = section.placed_axes(t, ("x", "y"), eccentric_compression=False)
    pulled, pushed = t["T"] > 0, t["P"] > 0
    if some(pulled):
        allowable(t, "ftp", "ft")
        t.product("Tr", words.TENSION_CAPACITY, ["ftp", "An"], _TENSION, FORCE)
        t.compare("tension", _TENSION, "T", "Tr", pulled)
    if some(pushed):
        _compression(t)
    x, y = (t[axis.symbol("M")] > 0 for axis in axes)
    for axis, bent in zip(axes, (x, y), strict=True):
        _bending(t, axis, bent | pushed)
    if some(pushed):
        _with_compression(t, axes)
    if some(pulled & (x | y)):
        _with_tension(t, pulled & (x | y))
    if some(x & y):
        t.let("u_b", words.UTILIZATION, "u_Mx + u_My", t["u_Mx"] + t["u_My"], _BENDING)
        t.combine("interaction", _BENDING, "u_b", x & y)
    _shear(t)
    _bearing(t)


def _compression(t: Trial) -> None:
    fcp, E = allowable(t, "fcp", "fc"), modulus(t)
    slenderness = np.maximum(t["kx"] * t["Lx"] / t["d"], t["ky"] * t["Ly"] / t["b"])
    t.let("λ", words.COLUMN_SLENDERNESS, "max(kx·Lx/d, ky·Ly/b)", slenderness, _BENDING)
    section.limit_slenderness(t, "λ", 50.0, t["P"] > 0, _BENDING)
    t.recall("KL/b ≤ 50", (t["P"] > 0) & np.logical_not(within(slenderness, 50)))
    elastic = 0.3 * E / np.maximum(slenderness, STOCKY) ** 2
    short = within(fcp, elastic)
    branches = [Branch(short, "fcp", fcp), Branch(True, "min(fcp, 0.3·E/λ^2)", elastic)]
    t.cases("fcd", words.DESIGN["fc"], branches, _BENDING, STRESS)
    t.factor("β", tr("Factor on the eccentricity"), either(short, 1.0, 1.25), _BENDING)
    t.product("Pr", words.COMPRESSION_CAPACITY, ["fcd", "An"], _BENDING, FORCE)
    t.compare("compression", _BENDING, "P", "Pr", t["P"] > 0)


def _bending(t: Trial, axis: Axis, needed: Flag) -> None:
    M, S, lu, Cs, fbd, Cf, Mr = map(axis.symbol, ("M", "S", "lu", "Cs", "fbd", "Cf", "Mr"))
    if not some(needed):
        return
    fbp, h = allowable(t, "fbp", "fb"), t[axis.h]
    free = section.unbraced_length(t, axis, needed, ntc.lateral_length(t, axis)) > 0
    branches = [Branch(True, "fbp", fbp)]
    if some(free & needed):
        value = 1.4 * np.sqrt(h * t[lu]) / t[axis.w]
        t.let(Cs, words.BEAM_SLENDERNESS, f"1.4·√({axis.h}·{lu}/{axis.w}^2)", value, _BENDING)
        section.limit_slenderness(t, Cs, 50.0, free & needed, _BENDING)
        E = modulus(t)
        Ck = t.let("Ck", words.TRANSITION, "√(0.6·E/fbp)", np.sqrt(0.6 * E / fbp), _BENDING)
        branches = [
            Branch(within(value, 10), "fbp", fbp),
            Branch(value <= Ck, f"fbp·(1 − ({Cs}/Ck)^4/3)", fbp * (1 - (value / Ck) ** 4 / 3)),
            Branch(True, f"0.4·E/{Cs}^2", 0.4 * E / np.maximum(value, STOCKY) ** 2),
        ]
    t.cases(fbd, words.DESIGN["fb"], branches, _BENDING, STRESS)
    t.given("cm", 10.0, SIZE)
    formula = f"min(1, 0.81·(({axis.h}/cm)^2 + 922)/(({axis.h}/cm)^2 + 568))"
    value = np.minimum(0.81 * (h**2 + 92200) / (h**2 + 56800), 1.0)
    branches = [Branch(within(h, 300), None, 1.0), Branch(True, formula, value)]
    t.cases(Cf, words.SIZE_FACTOR, branches, _BENDING)
    t.list_factor(Cf, "Cf")
    t.product(Mr, words.BENDING_CAPACITY, [fbd, Cf, S], _BENDING, MOMENT)
    t.compare("bending", _BENDING, M, Mr, t[M] > 0)


def _with_compression(t: Trial, axes: tuple[Axis, Axis]) -> None:
    """Every column is bent by an eccentricity of at least a tenth of its side."""
    for axis in axes:
        M, S, e, fbd, Cf = map(axis.symbol, ("M", "S", "e", "fbd", "Cf"))
        formula = f"({M}/{S} + P/An·6·β·max({e}/{axis.h}, 0.1))/({fbd}·{Cf})"
        eccentric = t["P"] / t["An"] * 6 * t["β"] * np.maximum(t[e] / t[axis.h], 0.1)
        value = (t[M] / t[S] + eccentric) / (t[fbd] * t[Cf])
        t.let(axis.symbol("m"), tr("Bending ratio"), formula, value, _BENDING)
    branches = [
        Branch(ntc.both_applied(t), "u_P + mx + my", t["u_P"] + t["mx"] + t["my"]),
        Branch(True, "u_P + max(mx, my)", t["u_P"] + np.maximum(t["mx"], t["my"])),
    ]
    t.cases("u_c", words.UTILIZATION, branches, _BENDING)
    t.combine("interaction", _BENDING, "u_c", t["P"] > 0)


def _with_tension(t: Trial, where: Flag) -> None:
    clause, bent = "NTC 1977 (Rosas IV.IV.1.3)", [name for name in "xy" if f"u_M{name}" in t]
    formula = " + ".join(f"M{n}/(S{n}·fbp·Cf{n})" for n in bent)
    value = sum(t[f"M{n}"] / (t[f"S{n}"] * t["fbp"] * t[f"Cf{n}"]) for n in bent)
    t.let("u_te", words.TENSION_EDGE, f"u_T + {formula}", t["u_T"] + value, clause)
    formula, value = " + ".join(f"u_M{n}" for n in bent), sum(t[f"u_M{n}"] for n in bent)
    t.let("u_ce", words.COMPRESSION_EDGE, f"{formula} − u_T", value - t["u_T"], clause)
    worst_of(t, "u_t", ["u_te", "u_ce"], clause)
    t.combine("interaction", clause, "u_t", where)


def _shear(t: Trial) -> None:
    clause, notch = "NTC 1977 (Rosas IV.IV.1.4)", t.setting.notch
    if notch:
        section.notched_depth(t)
    if not some((t["V"] > 0) | (t["Vw"] > 0)):
        return
    formula, value = "vp·A/1.5", allowable(t, "vp", "fv") * t["A"] / 1.5
    t.let("Vrw", words.SHEAR_CAPACITY, formula, value, clause, FORCE)
    if notch:
        power = 2 if notch.face == "tension" else 1
        formula, value = f"{formula}·(dn/d)^{power}", value * (t["dn"] / t["d"]) ** power
    t.let("Vr", words.SHEAR_CAPACITY, formula, value, clause, FORCE)
    section.check_shear(t, clause)


def _bearing(t: Trial) -> None:
    clause, where = "NTC 1977 (Rosas IV.IV.1.5)", section.describe_bearing(t)
    if not some(where):
        return
    clear = not within(t["la"], ntc.CLEAR_OF_THE_END)
    short = ntc.short_bearing_factor("1977", t["lb"]) - 1 if clear else 0.0
    t.factor("i_bearing", tr("Increment for a short bearing"), short, CLAUSE)
    allowable(t, strength := "fnp", "fc_perp", "i_bearing")
    if section.is_oblique(t):
        allowable(t, "fcp", "fc")
        section.hankinson(t, strength := "fθ", "fcp", "fnp", clause)
    t.product("Rr", words.BEARING_CAPACITY, [strength, "wb", "lb"], clause, FORCE)
    t.compare("bearing", clause, "R", "Rr", where)
