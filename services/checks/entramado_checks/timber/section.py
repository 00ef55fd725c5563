"""The section's properties and the forces on it, which every code starts from.

The plies of a pack do not act as one across their joints: about that axis their properties add.
"""

import math
from typing import NamedTuple

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Real
from entramado.schemas.materials import MadeFor
from entramado.units.kinds import ANGLE, AREA, FORCE, LENGTH, MOMENT, SECTION_MODULUS, SIZE, STRESS
from entramado_checks.timber import words
from entramado_checks.timber.rows import Flag
from entramado_checks.timber.trial import Branch, Trial, either, some

_LEAST_LEFT = 0.01  # Of an area or a depth: what stands in for none, so that results stay finite.


class Axis(NamedTuple):
    """A plane of bending and of buckling. Its symbols end in `name`; its depth is `h`."""

    name: str
    h: str
    w: str
    strong: Flag

    def symbol(self, stem: str) -> str:
        return stem + self.name


def describe_section(t: Trial) -> None:
    """Write b, d, A, An, and the forces T, P, V, Vw and R as magnitudes."""
    rows = t.rows
    b, d, n = t.given("b", rows.b, SIZE), t.given("d", rows.d, SIZE), t.given("n", rows.plies)
    area = t.let("A", tr("Area"), f"{times_plies(t)}b·d", n * b * d, "", AREA)
    holes = t.given("Ah", rows.lost_area + rows.hole * n * b, AREA)
    gone = holes > (1 - _LEAST_LEFT) * area
    branches = [
        Branch(holes == 0, "A", area),
        Branch(gone, None, _LEAST_LEFT * area),
        Branch(True, "A − Ah", area - holes),
    ]
    t.cases("An", tr("Net area"), branches, "", AREA)
    t.forbid("net_section", "", gone, tr("The holes leave no wood. Use a larger section."))
    t.given("T", np.maximum(rows.axial, 0.0), FORCE)
    t.given("P", np.maximum(-rows.axial, 0.0), FORCE)
    t.given("V", np.abs(rows.shear), FORCE)
    t.given("Vw", np.abs(rows.shear_weak), FORCE)
    t.given("R", rows.reaction, FORCE)
    t.shown["area"] = "A"


def times_plies(t: Trial) -> str:
    return "n·" if some(t.rows.plies != 1) else ""


def describe_axis(t: Trial, axis: Axis, eccentric_compression: bool = True) -> Axis:
    """Write an axis's M, S, e, L and k. `strong` says where it is the request's strong axis.

    A code with its own rule for eccentric compression leaves that moment out of M.
    """
    rows, own = t.rows, axis.symbol
    h, w = t[axis.h], t[axis.w]
    applied = np.abs(either(axis.strong, rows.moment_strong, rows.moment_weak))
    e = either(axis.strong, rows.eccentricity_strong, rows.eccentricity_weak)
    t.given(own("e"), e, SIZE)
    if some(e > 0):
        t.given(own("Ma"), applied, MOMENT)
        forces, axial = ("(T + P)", t["T"] + t["P"]) if eccentric_compression else ("T", t["T"])
        formula = f"{own('Ma')} + {forces}·{own('e')}"
        t.let(
            own("M"), tr("Moment with the eccentricity"), formula, applied + axial * e, "", MOMENT
        )
    else:
        t.given(own("M"), applied, MOMENT)
    formula = f"{times_plies(t)}{axis.w}·{axis.h}^2/6"
    t.let(own("S"), tr("Section modulus"), formula, rows.plies * w * h**2 / 6, "", SECTION_MODULUS)
    if some((t["Ah"] > 0) & (applied > 0)):
        t.notes.skip(
            "bending_at_holes", tr("Bending is checked on the full section, not at holes.")
        )
    if some(t["P"] > 0):
        strong = t.stated(rows.length_strong, t["P"] > 0, "strong")
        weak = t.stated(rows.length_weak, t["P"] > 0, "weak")
        t.given(own("L"), either(axis.strong, strong, weak), LENGTH)
        t.given(own("k"), either(axis.strong, rows.k_strong, rows.k_weak))
    return axis


def placed_axes(
    t: Trial, names: tuple[str, str], eccentric_compression: bool = True
) -> tuple[Axis, Axis]:
    """The strong and the weak axis, as the section is placed."""
    return (
        describe_axis(t, Axis(names[0], "d", "b", True), eccentric_compression),
        describe_axis(t, Axis(names[1], "b", "d", False), eccentric_compression),
    )


def bending_stress(t: Trial, axis: Axis, stem: str, clause: str) -> Real:
    M, S = axis.symbol("M"), axis.symbol("S")
    return t.let(axis.symbol(stem), words.BENDING_STRESS, f"{M}/{S}", t[M] / t[S], clause, STRESS)


def unbraced_length(t: Trial, axis: Axis, needed: Flag, lateral: Real | None = None) -> Real:
    """Write the length between holds on the compressed edge; 0 where the beam cannot tip."""
    can_tip = t[axis.h] > t[axis.w] * (1 + 1e-9)
    length = t.stated(t.rows.lateral if lateral is None else lateral, can_tip & needed, "lateral")
    return t.given(axis.symbol("lu"), either(can_tip, length, 0.0), LENGTH)


def notched_depth(t: Trial) -> Real:
    """Write the notch's depth dr, and the depth dn that it leaves."""
    assert t.setting.notch
    cut, d = t.given("dr", t.setting.notch.depth, SIZE), t["d"]
    through = cut > (1 - _LEAST_LEFT) * d
    t.forbid("notch", "", through, tr("The notch cuts through the member."))
    branches = [Branch(through, None, _LEAST_LEFT * d), Branch(True, "d − dr", d - cut)]
    return t.cases("dn", words.REMAINING_DEPTH, branches, "", SIZE)


def limit_notch(t: Trial, most: Real, clause: str) -> None:
    message = tr("The notch is {value} deep, and at most {most} is allowed.")
    t.limit("notch", clause, "dr", most, True, message)


def limit_slenderness(t: Trial, symbol: str, most: Real, where: Flag, clause: str) -> None:
    message = tr("The slenderness is {value}, over the limit of {most}. Brace or thicken it.")
    t.limit("slenderness", clause, symbol, most, where, message)


def forbid_other_codes_values(t: Trial, family: MadeFor, clause: str) -> None:
    message = tr("“{id}” was tabulated for another code. Give values for this one.", id=t.timber.id)
    t.forbid("material", clause, t.timber.made_for not in (None, family), message)


def check_shear(t: Trial, clause: str) -> None:
    """Check V against Vr, and Vw against Vrw. Both peak at the centre, so they add as vectors."""
    along, across = t["V"] > 0, t["Vw"] > 0
    ratio = t.compare("shear", clause, "V", "Vr", along) if some(along) else 0.0
    if some(across):
        weak = t.compare("shear", clause, "Vw", "Vrw", across)
        if some(both := along & across):
            t.let("u_v", words.UTILIZATION, "√(u_V^2 + u_Vw^2)", np.hypot(ratio, weak), clause)
            t.combine("shear", clause, "u_v", both)


def describe_bearing(t: Trial) -> Flag:
    """Write the bearing's lb, wb, θ and end distance la. Return the rows that can be checked."""
    rows, bearing, pressed = t.rows, t.setting.bearing, t["R"] > 0
    if not some(pressed):
        return False
    width = rows.plies * rows.b
    length = either(rows.on_plate, width, rows.bearing_length)
    unknown = np.isnan(length)
    if some(unknown & pressed):
        t.notes.lacks_input("bearing", tr("Bearing is not checked: give the “bearing” length."))
    if t.timber.fc_perp is None:
        t.notes.lacks_input("bearing", tr("Bearing is not checked: the material has no “fc_perp”."))
        return False
    if bearing and bearing.width:
        width = np.minimum(width, bearing.width)
    t.given("lb", either(unknown, 1.0, length), SIZE)
    t.given("wb", either(rows.on_plate, rows.d, width), SIZE)
    t.given("la", bearing.end_distance if bearing else 0.0, SIZE)
    t.given("θ", bearing.angle if bearing else math.pi / 2, ANGLE)
    return pressed & ~unknown


def is_oblique(t: Trial) -> bool:
    return bool(t["θ"] < math.pi / 2 - 1e-9)


def hankinson(t: Trial, symbol: str, along: str, across: str, clause: str) -> Real:
    """The strength at θ to the grain."""
    f0, f90, angle = t[along], t[across], t["θ"]
    value = f0 * f90 / (f0 * math.sin(angle) ** 2 + f90 * math.cos(angle) ** 2)
    formula = f"{along}·{across}/({along}·sin(θ)^2 + {across}·cos(θ)^2)"
    return t.let(symbol, words.AT_AN_ANGLE, formula, value, clause, STRESS)


def notch_length(t: Trial) -> float:
    assert t.setting.notch
    if t.setting.notch.length is None:
        raise InvalidInput(tr("This code needs the notch's “length”. Add it."), "notch", "length")
    return t.given("x", t.setting.notch.length, SIZE)
