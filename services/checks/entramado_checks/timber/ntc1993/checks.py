"""The member checks of 1993. Axis x is the strong one, and y the weak."""

import math

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Real, within
from entramado.units.kinds import FORCE, MOMENT
from entramado_checks.timber import ntc, section, words
from entramado_checks.timber.ntc1993.modification import (
    CLAUSE,
    describe_factors,
    modified,
    resistance_factor,
)
from entramado_checks.timber.rows import Flag
from entramado_checks.timber.section import Axis
from entramado_checks.timber.stability import STOCKY
from entramado_checks.timber.trial import BUCKLED, Branch, Trial, either, some

_BENDING, _COLUMN = "NTC 1993 3.2", "NTC 1993 3.3"
_DEEPEST_UNREDUCED = {"a": 4.0, "b": 5.0, "c": 6.5, "d": 7.5, "e": 9.0}  # d/b, by restraint.


def check_member(t: Trial) -> None:
    density = t.options.relative_density or t.timber.specific_gravity
    ntc.forbid_light_wood(t, bool(density and not within(0.35, density)), "NTC 1993")
    describe_factors(t)
    axes = section.placed_axes(t, ("x", "y"))
    pulled, pushed = t["T"] > 0, t["P"] > 0
    if some(pulled):
        modified(t, "ftu", "ft")
        terms = [resistance_factor(t, "t"), "ftu", "An"]
        t.product("TR", words.TENSION_CAPACITY, terms, "NTC 1993 3.1", FORCE)
        t.compare("tension", "NTC 1993 3.1", "T", "TR", pulled)
    x, y = (t[axis.symbol("M")] > 0 for axis in axes)
    for axis, bent in zip(axes, (x, y), strict=True):
        _bending(t, axis, bent | pushed)
    if some(pushed):
        _beam_column(t, axes)
    if some(where := (pulled & (x | y)) | (x & y & np.logical_not(pushed))):
        parts = [name for name in ("u_T", "u_Mx", "u_My") if name in t]
        value = sum(t[name] for name in parts)
        t.let("u_t", words.UTILIZATION, " + ".join(parts), value, "NTC 1993 3.4")
        t.combine("interaction", "NTC 1993 3.4", "u_t", where)
    _shear(t)
    _bearing(t)


def _bending(t: Trial, axis: Axis, needed: Flag) -> None:
    if not some(needed):
        return
    M, S, lu, ffu, Cs, Ck, phi, MR = map(
        axis.symbol, ("M", "S", "lu", "ffu", "Cs", "Ck", "φ", "MR")
    )
    modified(t, ffu, "fb", axis.h, axis.w)
    if case := t.options.lateral_support:
        needed = needed & np.logical_not(within(t[axis.h] / t[axis.w], _DEEPEST_UNREDUCED[case]))
    free = needed & (section.unbraced_length(t, axis, needed, ntc.lateral_length(t, axis)) > 0)
    branches = [Branch(True, None, 1.0)]
    if some(free):
        value = np.sqrt(t[lu] * t[axis.h]) / t[axis.w]
        t.let(Cs, words.BEAM_SLENDERNESS, f"√({lu}·{axis.h}/{axis.w}^2)", value, _BENDING)
        section.limit_slenderness(t, Cs, 30.0, free, _BENDING)
        limit = np.sqrt(t.reference("E_005", "e_min") / t[ffu])
        t.let(Ck, words.TRANSITION, f"√(E_005/{ffu})", limit, _BENDING)
        branches = [
            Branch(np.logical_not(free) | within(value, 6), None, 1.0),
            Branch(value <= limit, f"1 − 0.3·({Cs}/{Ck})^4", 1 - 0.3 * (value / limit) ** 4),
            Branch(True, f"0.7·({Ck}/{Cs})^2", 0.7 * (limit / np.maximum(value, STOCKY)) ** 2),
        ]
    t.cases(phi, words.BEAM_STABILITY, branches, _BENDING)
    t.list_factor(phi, "phi")
    t.product(
        MR, words.BENDING_CAPACITY, [resistance_factor(t, "b"), ffu, S, phi], _BENDING, MOMENT
    )
    t.compare("bending", _BENDING, M, MR, t[M] > 0)


def _beam_column(t: Trial, axes: tuple[Axis, Axis]) -> None:
    """PR holds no buckling: every compressed member is checked with its amplified moments."""
    pushed = t["P"] > 0
    modified(t, "fcu", "fc")
    t.product(
        "PR", words.COMPRESSION_CAPACITY, [resistance_factor(t, "c"), "fcu", "A"], _COLUMN, FORCE
    )
    t.compare("compression", _COLUMN, "P", "PR", pushed)
    slenderness = math.sqrt(12) * np.maximum(t["kx"] * t["Lx"] / t["d"], t["ky"] * t["Ly"] / t["b"])
    t.let("λ", words.COLUMN_SLENDERNESS, "√12·max(kx·Lx/d, ky·Ly/b)", slenderness, _COLUMN)
    section.limit_slenderness(t, "λ", 120.0, pushed, _COLUMN)
    _limit_length_factor(t)
    buckled: Flag = False
    for axis in axes:
        buckled = buckled | _amplify(t, axis)
    one_plane = np.maximum(t["ux"], t["uy"])
    both = t["ux"] + t["Mcy"] / t["MRy"]
    branches = [
        Branch(buckled | (both > BUCKLED), f"{BUCKLED:g}", BUCKLED),
        Branch(ntc.both_applied(t), "u_P + Mcx/MRx + Mcy/MRy", both),
        Branch(True, "max(ux, uy)", one_plane),
    ]
    t.cases("u_c", words.UTILIZATION, branches, _COLUMN)
    t.combine("interaction", _COLUMN, "u_c", pushed)


def _limit_length_factor(t: Trial) -> None:
    pushed, sway = t["P"] > 0, t.setting.sway
    x, y = (either(t[f"L{name}"] > 0, t[f"k{name}"], np.inf) for name in "xy")
    # A frame may sway in one plane and be braced in the other.
    low = np.minimum(x, y) < 0.65
    if sway:
        low = low | (np.maximum(t["kx"], t["ky"]) < 1.25)
        message = tr("Amplified moments were meant for braced members. Check a frame that sways.")
        t.notes.warn("sway_frame", message)
    message = tr("k must be at least 0.65, and at least 1.25 for a member that sways.")
    t.forbid("effective_length", _COLUMN, pushed & low, message)


def _amplify(t: Trial, axis: Axis) -> Flag:
    """Write the amplified moment in one plane, and its ratio. Return where the column buckles."""
    M, S, L, k, Mo, Pcr, delta, Mc, MR = map(
        axis.symbol, ("M", "S", "L", "k", "Mo", "Pcr", "δ", "Mc", "MR")
    )
    P, h, options = t["P"], t[axis.h], t.options
    formula = f"max({M}, 0.05·{axis.h}·P) + P·{L}/300"
    value = np.maximum(t[M], 0.05 * h * P) + P * t[L] / 300
    t.let(Mo, tr("Moment with the least eccentricity and the bow"), formula, value, _COLUMN, MOMENT)
    given = options.end_moment_ratio_strong if axis.strong else options.end_moment_ratio_weak
    if given is not None and t.setting.sway is None:
        message = tr("End moments count only in a braced member. Say whether this one sways.")
        raise InvalidInput(message, "bracing", "sway")
    ends: Real = 1.0
    if given is not None and not options.transverse_load and not t.setting.sway:
        ends = either(t[M] > 0.05 * h * P, given, 1.0)
    value, free = np.maximum(0.6 + 0.4 * ends, 0.4), t[L] > 0
    Cm = t.factor("Cm", tr("Moment distribution factor"), value, _COLUMN, axis.name)
    branches: list[Branch] = [Branch(True, None, 1.0)]
    buckled: Flag = False
    if some(free):
        stiffness = t.reference("E_005", "e_min") * t[S] * h / 2 * t["Kc"] * t["Kh_fcu"]
        value = 0.7 * math.pi**2 * stiffness / np.maximum(t[k] * t[L], 1.0) ** 2 * t["Kd"]
        formula = f"FR_c·π^2·E_005·{S}·{axis.h}/2/({k}·{L})^2·Kd·Kc·Kh_fcu"
        t.let(Pcr, tr("Critical load"), formula, value, _COLUMN, FORCE)
        buckled = free & (value <= P)
        amplified = np.maximum(t[Cm] / np.maximum(1 - P / value, 1e-6), 1.0)
        short = np.logical_not(free) | within(t["λ"], 60 - 20 * ends)
        branches = [
            Branch(short, None, 1.0),
            Branch(True, f"max(1, {Cm}/(1 − P/{Pcr}))", amplified),
        ]
    t.cases(delta, tr("Moment amplification factor"), branches, _COLUMN)
    t.list_factor(delta, f"delta_{axis.name}")
    t.product(Mc, tr("Amplified moment"), [delta, Mo], _COLUMN, MOMENT)
    t.let(axis.symbol("u"), words.IN_PLANE, f"u_P + {Mc}/{MR}", t["u_P"] + t[Mc] / t[MR], _COLUMN)
    return buckled


def _shear(t: Trial) -> None:
    clause, notch = "NTC 1993 3.2.4", t.setting.notch
    if notch:
        section.notched_depth(t)
        section.limit_notch(t, t["d"] / 4, clause)
    if not some((t["V"] > 0) | (t["Vw"] > 0)):
        return
    Kv = either(t.rows.load_sharing | bool(t.options.continuous_support), 2.0, 1.0)
    more = [t.factor("Kv", tr("Shear factor"), Kv, CLAUSE), *([_notch_factor(t)] if notch else [])]
    fvu, FR = modified(t, "fvu", "fv", "", "", *more), resistance_factor(t, "v")
    value = t[FR] * fvu * t["A"] / 1.5
    for symbol in ("Vr", "Vrw"):
        t.let(symbol, words.SHEAR_CAPACITY, f"{FR}·fvu·A/1.5", value, clause, FORCE)
    section.check_shear(t, clause)


def _notch_factor(t: Trial) -> str:
    notch, d, dn = t.setting.notch, t["d"], t["dn"]
    assert notch
    branches = [Branch(True, "(dn/d)^2", (dn / d) ** 2)]
    if notch.face == "compression":
        branches = [Branch(True, "dn/d", dn / d)]
        if notch.length is not None:
            value = 1 - t["dr"] * section.notch_length(t) / (d * dn)
            branches.insert(0, Branch((t["x"] < d) & (value > 0), "1 − dr·x/(d·dn)", value))
    t.cases("Kr", words.NOTCH_FACTOR, branches, "NTC 1993 3.2.4.3")
    t.list_factor("Kr")
    return "Kr"


def _bearing(t: Trial) -> None:
    clause, where = "NTC 1993 3.5", section.describe_bearing(t)
    if not some(where):
        return
    clear = within(ntc.CLEAR_OF_THE_END, t["la"])
    Ka = ntc.short_bearing_factor("1993", t["lb"]) if clear else 1.0
    modified(t, "fnu", "fc_perp", "", "", t.factor("Ka", words.BEARING_FACTOR, Ka, CLAUSE))
    terms = [resistance_factor(t, "n"), "fnu"]
    if section.is_oblique(t):
        modified(t, "fcu", "fc")
        section.hankinson(t, "fθ", "fcu", "fnu", clause)
        terms = [resistance_factor(t, "c"), "fcu"] if t["θ"] == 0 else [terms[0], "fθ"]
    t.product("NR", words.BEARING_CAPACITY, [*terms, "wb", "lb"], clause, FORCE)
    t.compare("bearing", clause, "R", "NR", where)
