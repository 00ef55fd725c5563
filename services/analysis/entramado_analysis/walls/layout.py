"""Reduces a wall with openings to the segments that resist shear, by each of the three methods."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import Text, tr
from entramado.numeric import Array, within
from entramado.results import Check
from entramado.schemas.building import Opening, WallMethod
from entramado.sheet import Sheet
from entramado.units.kinds import LENGTH, PLAN_AREA
from entramado.units.symbols import FOOT
from entramado_analysis.panels.codes import PanelCode
from entramado_analysis.walls import formulas
from entramado_analysis.walls.force_transfer import Transfer, transfer

SHEET_WIDTH = 1220.0
_TOUCH = 1.0  # Typed dimensions that meet to a millimetre do meet.


class Stretch(NamedTuple):
    start: float
    end: float

    @property
    def length(self) -> float:
        return self.end - self.start


class Bays(NamedTuple):
    """The cantilevers whose mean deflection is the segment's. `v` is per unit of its shear."""

    v: Array
    h: Array
    b: Array


@dataclass
class Segment:
    """What acts as one piece between two hold-downs: a pier, or a whole wall with its openings."""

    method: WallMethod
    start: float
    end: float
    height: float
    piers: list[Stretch]
    shear_length: float  # Its strength is the design unit shear times this.
    base_length: float  # Its shear over this is the unit shear at the sill, and h times that is T.
    bays: Bays
    sheet: Sheet  # How `b_v`, the shear length, and `b_s`, the base length, were found.
    factors: dict[str, float] = field(default_factory=dict)
    transfer: Transfer | None = None

    @property
    def length(self) -> float:
        return self.end - self.start


@dataclass
class Layout:
    segments: list[Segment]
    ignored: list[Stretch]  # Full-height lengths that take no shear.
    limits: list[Check]
    has_long_opening: bool = False


def check_openings(openings: Sequence[Opening], length: float, height: float) -> None:
    for index, opening in enumerate(openings):
        if opening.offset + opening.width > length + _TOUCH:
            reason = tr(
                "The opening ends {end} from the wall's start, but the wall is {length} long. "
                "Shorten its offset or its width.",
                end=LENGTH(opening.offset + opening.width),
                length=LENGTH(length),
            )
            raise InvalidInput(reason, "openings", index)
        if opening.sill + opening.height > height + _TOUCH:
            reason = tr(
                "The opening's top is at {top}, but the wall is {height} high. Lower its sill or "
                "its height.",
                top=LENGTH(opening.sill + opening.height),
                height=LENGTH(height),
            )
            raise InvalidInput(reason, "openings", index)
        for other, earlier in enumerate(openings[:index]):
            along = min(o.offset + o.width for o in (opening, earlier)) - max(
                opening.offset, earlier.offset
            )
            up = min(o.sill + o.height for o in (opening, earlier)) - max(
                opening.sill, earlier.sill
            )
            if min(along, up) > _TOUCH:
                reason = tr(
                    "It overlaps opening {other} of this wall. Move one, or join them.", other=other
                )
                raise InvalidInput(reason, "openings", index)


def merged(openings: Sequence[Opening]) -> list[Opening]:
    """In order along the wall. Those that touch or lie one over another become one box."""
    boxes: list[Opening] = []
    for opening in sorted(openings, key=lambda opening: opening.offset):
        if boxes and opening.offset <= boxes[-1].offset + boxes[-1].width + _TOUCH:
            pair = (boxes.pop(), opening)
            sill = min(o.sill for o in pair)
            opening = Opening(
                offset=pair[0].offset,
                width=max(o.offset + o.width for o in pair) - pair[0].offset,
                sill=sill,
                height=max(o.sill + o.height for o in pair) - sill,
            )
        boxes.append(opening)
    return boxes


def piers_between(openings: Sequence[Opening], length: float) -> list[Stretch]:
    edges = [0.0, *(x for o in openings for x in (o.offset, o.offset + o.width)), length]
    piers = map(Stretch, edges[::2], edges[1::2])
    return [pier for pier in piers if pier.length > _TOUCH]


def lay_out(
    code: PanelCode,
    method: WallMethod,
    length: float,
    height: float,
    openings: Sequence[Opening],
    most_aspect: float,
    by_capacity: bool = False,
) -> Layout:
    """`openings` are `merged`. `by_capacity` is for a line that is shared that way."""
    piers = piers_between(openings, length)
    if method == "force_transfer" and openings and code.edition:
        return _force_transfer(code, length, height, openings, most_aspect)
    fit = [pier for pier in piers if within(height / pier.length, most_aspect)]
    ignored = [pier for pier in piers if pier not in fit]
    if not code.edition:
        return Layout([_method_a(code, pier, height) for pier in fit], ignored, [])
    if method != "perforated" or not fit:
        return Layout([_pier(code, pier, height, by_capacity) for pier in fit], ignored, [])
    reason = tr("A perforated wall may be at most {most} high.", most=LENGTH(20 * FOOT))
    limit = _limit(code, "4.3.5.3", within(height, 20 * FOOT), reason)
    return Layout([_perforated(code, fit, height, openings)], ignored, [limit])


def _limit(code: PanelCode, clause: str, met: bool, reason: Text) -> Check:
    return Check.limit(
        "method_limits", tr("Limits of the wall method"), code.clause(clause), met, reason
    )


def _single(v: float, h: float, b: float) -> Bays:
    return Bays(np.array([v]), np.array([h]), np.array([b]))


def _begin(height: float, length: float) -> Sheet:
    sheet = Sheet()
    sheet.given("h", height, LENGTH)
    sheet.given("b", length, LENGTH)
    sheet.given("b_s", length, LENGTH)
    return sheet


_SHEAR_LENGTH = tr("Length that resists shear")


def _pier(code: PanelCode, pier: Stretch, h: float, by_capacity: bool) -> Segment:
    b, clause = pier.length, code.clause("4.3.4")
    sheet, title = _begin(h, b), tr("Aspect ratio factor")
    if by_capacity:
        factor = sheet.let("C_a", title, "min(1, 2 · b / h)", formulas.narrow_factor(h, b), clause)
    else:
        factor = sheet.let(
            "C_a", title, "min(1, 1.25 − 0.125 · h / b)", formulas.aspect_factor(h, b), clause
        )
    b_v = float(sheet.let("b_v", _SHEAR_LENGTH, "C_a · b", factor * b, clause, LENGTH))
    factors = {"aspect_factor": float(factor)}
    return Segment("segmented", *pier, h, [pier], b_v, b, _single(1 / b, h, b), sheet, factors)


def sheet_widths(b: float) -> Array:
    """Whole sheets from one end, and what is left."""
    whole, rest = divmod(b + 1e-6, SHEET_WIDTH)
    return np.array([SHEET_WIDTH] * int(whole) + ([rest] if rest > _TOUCH else []))


def _method_a(code: PanelCode, pier: Stretch, h: float) -> Segment:
    b = pier.length
    sheet = _begin(h, b)
    b_v = float(np.sum(formulas.sheet_length(h, sheet_widths(b)))) or float(
        formulas.sheet_length(h, b)
    )
    sheet.read("b_v", tr("Sum of bi·ci over the sheets"), b_v, code.clause("", "9.2.4.2"), LENGTH)
    return Segment("segmented", *pier, h, [pier], b_v, b, _single(1 / b, h, b), sheet)


def _perforated(
    code: PanelCode, piers: list[Stretch], h: float, openings: Sequence[Opening]
) -> Segment:
    start, end, clause = piers[0].start, piers[-1].end, code.clause("4.3.3.5")
    sheet, b = _begin(h, end - start), np.array([pier.length for pier in piers])
    L = sheet.given("L", end - start, LENGTH)
    sum_Li = float(np.sum(b * formulas.narrow_factor(h, b)))
    Ao = sum(
        o.width * max(o.height, h / 3) for o in openings if start < o.offset + o.width / 2 < end
    )
    sheet.read("ΣLi", tr("Full-height length, narrow segments reduced"), sum_Li, clause, LENGTH)
    sheet.read("Ao", tr("Area of the openings, each at least h/3 high"), Ao, clause, PLAN_AREA)
    r = formulas.sheathing_area_ratio(Ao, h, sum_Li)
    sheet.let("r", tr("Sheathing area ratio"), "1 / (1 + Ao / (h · ΣLi))", r, clause)
    if code.edition == 2021:
        sheet.given("Σb", b.sum(), LENGTH)
        formula, Co = "h · L / (3 · Ao + h · Σb)", formulas.opening_factor_2021(Ao, h, L, b.sum())
    else:
        formula, Co = "r / (3 − 2 · r) · L / ΣLi", formulas.opening_factor_2015(r, L, sum_Li)
    sheet.let("Co", tr("Opening adjustment factor"), f"min(1, {formula})", Co, clause)
    b_v = float(sheet.let("b_v", _SHEAR_LENGTH, "Co · ΣLi", Co * sum_Li, clause, LENGTH))
    sheet.given("b_s", b_v, LENGTH)
    factors = {"Co": float(Co), "r": float(r)}
    return Segment(
        "perforated", start, end, h, piers, b_v, b_v, _single(1 / b_v, h, sum_Li), sheet, factors
    )


def _force_transfer(
    code: PanelCode, L: float, h: float, openings: Sequence[Opening], most_aspect: float
) -> Layout:
    piers = piers_between(openings, L)
    below = min(o.sill for o in openings)
    h_o = max(o.sill + o.height for o in openings) - below
    b = np.array([pier.length for pier in piers])
    objection = None
    if len(piers) != len(openings) + 1 or not within(2 * FOOT, b.min()):
        objection = tr(
            "Force transfer needs a pier at least {least} long on both sides of every opening.",
            least=LENGTH(2 * FOOT),
        )
    elif not within(FOOT, min(below, h - h_o - below)):
        objection = tr(
            "Force transfer needs {least} of sheathing over and under every opening. Split the "
            "wall at a door.",
            least=LENGTH(FOOT),
        )
    elif not within(max(h_o / b.min(), h / L), most_aspect):
        objection = tr(
            "A pier beside an opening, or the whole wall, is more slender than {most} to 1.",
            most=most_aspect,
        )
    if objection:
        return Layout([], piers, [_limit(code, "4.3.5.2", False, objection)])
    forces = transfer(
        b, np.array([right.start - left.end for left, right in pairwise(piers)]), h, h_o
    )
    beside = forces.piers / formulas.aspect_factor(h_o, b)
    peak = max(forces.above_below, np.abs(forces.corners).max(), beside.max())
    b_v = float(formulas.aspect_factor(h, L) / peak)
    sheet, clause = _begin(h, L), code.clause("4.3.5.2")
    sheet.read(
        "b_v", tr("Shear over the largest unit shear round the openings"), b_v, clause, LENGTH
    )
    heights = np.full(2 * len(b), h - below)
    heights[[0, -1]] = h
    bays = Bays(np.repeat(forces.piers, 2), heights, np.repeat(b, 2))
    segment = Segment("force_transfer", 0, L, h, piers, b_v, L, bays, sheet, transfer=forces)
    long = max(o.width for o in openings) > 6.5 * min(below, h - h_o - below)
    return Layout([segment], [], [], long)
