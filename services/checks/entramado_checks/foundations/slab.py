"""The concrete of a footing, as a cantilever each way from its pedestal (chapter 13).

The sheet holds the base `L` by `B`, its thickness `h`, the overburden `qo`, and the factored
`Pu`, `Mu` and dead factor `fU`.
"""

import math
from typing import NamedTuple

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array, within
from entramado.schemas.foundations import Bars, FootingCheck
from entramado.units.kinds import AREA, FORCE, MOMENT, PRESSURE, SIZE, STRESS
from entramado_checks.foundations import concrete, soil
from entramado_checks.working import Working, stated

LEAST_STEEL = 0.0018
_SHEAR = tr("One-way shear")
_PUNCHING = tr("Punching shear")
_MINIMUM = tr("Least steel")


class _Way(NamedTuple):
    """One direction of bending. `span` and `breadth` are symbols; its own symbols end in `x`."""

    x: str
    span: str
    breadth: str
    loaded: float  # The side of the pedestal, between its critical faces.
    steel: float
    moment: Array


def check_slab(w: Working, footing: FootingCheck, across: Array) -> None:
    if (bars := footing.bars) is None:
        raise InvalidInput(tr("This check needs “{name}”. Add it.", name="bars"), "bars")
    is_pad = footing.type == "pad"
    concrete.describe_materials(w, footing.concrete)
    _describe_depth(w, footing, bars)
    along, other = _steel(w, footing, bars)
    c1, c2 = _critical_sides(footing)
    ways = [_Way("", "L", "B", c1, along, w["Mu"])]
    if is_pad:
        ways.append(_Way("b", "B", "L", c2, other, across))
    for way in ways:
        _check_cantilever(w, footing, bars, way)
    if across.any():
        load = np.maximum(w["Pu"] + w["fU"] * w["qo"] * w["B"] * w["L"], 1e-3)
        swing = 6 * (w["Mu"] / w["L"] + across / w["B"]) / load
        soil.refuse_lifted_corner(w, swing[(across > 0) & (w["Mu"] > 0)])
    if is_pad:
        _check_punching(w, *ways)
    else:
        least = LEAST_STEEL * w["L"] * w["h"]
        w.answer.values["As_min_along"] = AREA(least)
        w.at_least("least_steel", _MINIMUM, "ACI 318-19 24.4.3.2", other, least, AREA)
    _check_bearing(w, footing)


def _describe_depth(w: Working, footing: FootingCheck, bars: Bars) -> None:
    layers = 1 if footing.type == "pad" else 0.5
    cover, db = w.given("cover", footing.concrete.cover, SIZE), w.given("db", bars.diameter, SIZE)
    d = footing.thickness - cover - layers * db
    if within(d, db) or within(min(w["L"], w["B"]), 2 * cover):
        raise InvalidInput(tr("The cover leaves no room for the bars."), "concrete", "cover")
    title = tr("Effective depth")
    w.let("d", title, f"h − cover − {layers}·db", d, "ACI 318-19 13.3.1.2", SIZE)
    w.at_least("depth", title, "ACI 318-19 13.3.1.2", d, 150)
    w.at_least("cover", tr("Cover"), "ACI 318-19 20.5.1.3", cover, 75)
    w.show("d")


def bar_count(width: float, cover: float, spacing: float) -> int:
    """The bars that fit across a width, none further apart than `spacing`."""
    return math.ceil((width - 2 * cover) / spacing - 1e-9) + 1


def _steel(w: Working, footing: FootingCheck, bars: Bars) -> tuple[float, float]:
    """The area of the bars that run along `L`, and of those that run along `B`."""
    if (bars.spacing is None) == (bars.area is None):
        raise InvalidInput(tr("Give “spacing” or “area”, and not both."), "bars")
    L, B, one, cover = w["L"], w["B"], concrete.bar_area(bars.diameter), footing.concrete.cover
    if bars.spacing:
        along = one * (
            bar_count(B, cover, bars.spacing) if footing.type == "pad" else B / bars.spacing
        )
        return along, bars.area_across or one * bar_count(L, cover, bars.spacing)
    along = stated(bars.area, "bars", "area")
    return along, bars.area_across or along * L / B


def _critical_sides(footing: FootingCheck) -> tuple[float, float]:
    """The pedestal's sides as 13.2.7.1 counts them."""
    pedestal = footing.pedestal
    c1, c2 = pedestal.length, pedestal.width or pedestal.length
    if pedestal.type == "base_plate":
        column = stated(pedestal.column_length, "pedestal", "column_length")
        across = pedestal.column_width or column
        if not (within(column, c1) and within(across, c2)):
            raise InvalidInput(tr("The column is larger than its base plate."), "pedestal")
        return (c1 + column) / 2, (c2 + across) / 2
    return (c1 / 2, c2 / 2) if pedestal.type == "masonry" else (c1, c2)


def _check_cantilever(w: Working, footing: FootingCheck, bars: Bars, way: _Way) -> None:
    x, L, B, d = way.x, w[way.span], w[way.breadth], w["d"]
    weight = w["fU"] * w["qo"]
    under = soil.contact(w["Pu"] + weight * B * L, way.moment, L, B)
    title = tr("Factored soil pressure at the edge")
    q = w.read(f"q1{x}", title, under.peak, soil.STATICS, PRESSURE)
    fall = w.given(f"Δq{x}", under.peak - under.least, PRESSURE) / w.given(
        f"Lu{x}", under.length, SIZE
    )
    w.given(f"c1{x}", way.loaded, SIZE)
    formula, clause = f"({way.span} − c1{x})/2", "ACI 318-19 13.2.7.1"
    a = w.let(f"a{x}", tr("Projection"), formula, (L - way.loaded) / 2, clause, SIZE)
    w.given(f"As{x}", way.steel, AREA)

    reach = w.let(
        f"x{x}",
        tr("Length beyond the shear section"),
        f"max(0, a{x} − d)",
        max(0, a - d),
        "ACI 318-19 13.2.7.2",
        SIZE,
    )
    pressed = w.given(f"xp{x}", np.minimum(reach, under.length), SIZE)
    formula = f"{way.breadth}·abs(xp{x}·(q1{x} − Δq{x}/Lu{x}·xp{x}/2) − fU·qo·x{x})"
    value = B * np.abs(pressed * (q - fall * pressed / 2) - weight * reach)
    w.let(f"Vu{x}", tr("Factored shear"), formula, value, "ACI 318-19 13.2.7.2", FORCE)
    formula = f"0.75·min(0.66·(As{x}/({way.breadth}·d))^(1/3), 0.42)·rfc·{way.breadth}·d"
    value = 0.75 * min(0.66 * (way.steel / (B * d)) ** (1 / 3), 0.42) * w["rfc"] * B * d
    w.let(f"φVc{x}", tr("Design shear strength"), formula, value, "ACI 318-19 22.5.5.1", FORCE)
    sheared = w.compare("shear", _SHEAR, "ACI 318-19 22.5.5.1", f"Vu{x}", f"φVc{x}")

    pressed = w.given(f"ap{x}", np.minimum(a, under.length), SIZE)
    upwards = q * pressed * (a - pressed / 2) - fall * pressed**2 * (a / 2 - pressed / 3)
    formula = (
        f"{way.breadth}·max(0, q1{x}·ap{x}·(a{x} − ap{x}/2)"
        f" − Δq{x}/Lu{x}·ap{x}^2·(a{x}/2 − ap{x}/3) − fU·qo·a{x}^2/2)"
    )
    value = B * np.maximum(0, upwards - weight * a**2 / 2)
    w.let(f"Mf{x}", tr("Factored moment at the face"), formula, value, clause, MOMENT)
    # Bars spread evenly the short way leave less in the central band than 13.3.3.3 asks for.
    β = max(B / L, 1) if footing.type == "pad" else 1
    w.given(f"Ae{x}", way.steel * (β + 1) / (2 * β), AREA)
    concrete.flexural_strength(w, f"φMn{x}", f"Ae{x}", way.breadth, "d")
    bent = w.compare("flexure", concrete.FLEXURE, "ACI 318-19 22.2", f"Mf{x}", f"φMn{x}")

    _check_top(w, way, np.maximum(weight - under.least, 0))
    _check_detailing(w, footing, bars, way)
    if not x:
        w.show(cell=sheared, Vu_one_way="Vu", phiVc_one_way="φVc")
        w.show(cell=bent, Mu_face="Mf", phiMn="φMn")
        needed = concrete.required_steel(w.number("Mf", bent), B, d, w["fc"], w["fy"])
        w.answer.values["As_required"] = None if needed is None else AREA(needed)
        w.answer.values["As_min"] = AREA(LEAST_STEEL * B * w["h"])


def _check_top(w: Working, way: _Way, hanging: Array) -> None:
    """Where the base lifts, it hangs from the pedestal, and its top has no bars."""
    if not within(hanging.max(), 1e-9):
        x, title = way.x, tr("Flexure with the top in tension")
        value = w[way.breadth] * w.given(f"qt{x}", hanging, PRESSURE) * w[f"a{x}"] ** 2 / 2
        w.let(f"Mt{x}", title, f"{way.breadth}·qt{x}·a{x}^2/2", value, soil.STATICS, MOMENT)
        concrete.plain_strength(w, f"φMp{x}", way.breadth)
        w.compare("top_flexure", title, "ACI 318-19 14.5.2", f"Mt{x}", f"φMp{x}")


def _check_detailing(w: Working, footing: FootingCheck, bars: Bars, way: _Way) -> None:
    B, h, x, cover = w[way.breadth], w["h"], way.x, footing.concrete.cover
    w.at_least("least_steel", _MINIMUM, "ACI 318-19 7.6.1.1", way.steel, LEAST_STEEL * B * h, AREA)
    spacing = bars.spacing or concrete.bar_area(bars.diameter) * B / way.steel
    most = min((2 if footing.type == "pad" else 3) * h, 450)
    w.at_most("bar_spacing", tr("Spacing of the bars"), "ACI 318-19 7.7.2.3", spacing, most)
    straight, hooked = concrete.development_lengths(w, bars.diameter, spacing, cover)
    room = w[f"a{x}"] - cover
    if not x:
        w.answer.values |= {"ld": SIZE(straight), "ldh": SIZE(hooked), "ld_available": SIZE(room)}
    if within(straight, room):
        return
    if within(hooked, room):
        w.answer.warn(
            "hook_bars", tr("A footing's bars are too short to develop straight. Hook them.")
        )
        return
    # Bars that cannot develop are no help, so the concrete alone must take the moment.
    w.answer.warn(
        "development",
        tr("A footing's bars cannot develop even when hooked, so its concrete is checked alone."),
    )
    concrete.plain_strength(w, f"φMp{x}", way.breadth)
    title = tr("Flexure without the bars")
    w.compare("development", title, "ACI 318-19 14.5.2", f"Mf{x}", f"φMp{x}")


def _check_punching(w: Working, along: _Way, across: _Way) -> None:
    d, clause = w["d"], "ACI 318-19 22.6.5.2"
    b1, b2 = along.loaded + d, across.loaded + d
    if within(w["L"], b1) or within(w["B"], b2):
        return
    side = tr("Side of the critical perimeter")
    w.let("b1", side, "c1 + d", b1, clause, SIZE)
    w.let("b2", side, "c1b + d", b2, clause, SIZE)
    bo = w.let("bo", tr("Critical perimeter"), "2·(b1 + b2)", 2 * (b1 + b2), clause, SIZE)
    # Where part of the base has lifted, none of the soil is taken to press inside the perimeter.
    is_whole = within(w["L"], w["Lu"]) & within(w["B"], w["Lub"])
    inside = w.given("inside", is_whole * b1 * b2 / (w["B"] * w["L"]))
    Vu = w.let(
        "Vp",
        tr("Factored shear"),
        "abs(Pu)·(1 − inside)",
        np.abs(w["Pu"]) * (1 - inside),
        clause,
        FORCE,
    )
    stress, formula = Vu / (bo * d), "Vp/(bo·d)"
    for way, (p, q), (first, second) in ((along, (b1, b2), "12"), (across, (b2, b1), "21")):
        if way.moment.any():
            w.given(f"Ms{way.x}", way.moment, MOMENT)
            γv = 1 - 1 / (1 + 2 / 3 * math.sqrt(p / q))
            title = tr("Share of the moment that shear transfers")
            w.let(
                f"γv{way.x}",
                title,
                f"1 − 1/(1 + 2/3·√(b{first}/b{second}))",
                γv,
                "ACI 318-19 8.4.4.2",
            )
            polar = d * p**3 / 6 + p * d**3 / 6 + d * q * p**2 / 2
            stress = stress + γv * way.moment * p / 2 / polar
            formula += (
                f" + γv{way.x}·Ms{way.x}·b{first}/2/(d·b{first}^3/6 + b{first}·d^3/6"
                f" + d·b{second}·b{first}^2/2)"
            )
    w.let("vu", tr("Punching stress"), formula, stress, "ACI 318-19 8.4.4.2", STRESS)
    β = w.given("β", max(along.loaded / across.loaded, across.loaded / along.loaded))
    value = 0.75 * w["rfc"] * min(0.33, 0.17 * (1 + 2 / β), 0.083 * (2 + 40 * d / bo))
    formula = "0.75·rfc·min(0.33, 0.17·(1 + 2/β), 0.083·(2 + 40·d/bo))"
    w.let("φvc", tr("Design punching stress"), formula, value, clause, STRESS)
    w.let("Ve", _PUNCHING, "vu·bo·d", stress * bo * d, clause, FORCE)
    w.let("φVp", tr("Design shear strength"), "φvc·bo·d", value * bo * d, clause, FORCE)
    cell = w.compare("punching", _PUNCHING, clause, "Ve", "φVp")
    w.show("vu", cell=cell, Vu_punching="Vp", phi_vc="φvc")
    if not within(direct := Vu.max() / (bo * d), 0.75 * 0.17 * w["rfc"]):
        for way in (along, across):
            least = 5 * direct * bo / (0.75 * 40 * w["fy"]) * w[way.breadth]
            w.at_least("least_steel", _MINIMUM, "ACI 318-19 8.6.1.2", way.steel, least, AREA)


def _check_bearing(w: Working, footing: FootingCheck) -> None:
    pedestal, clause = footing.pedestal, "ACI 318-19 22.8"
    c1 = pedestal.length
    c2 = (pedestal.width or c1) if footing.type == "pad" else w["B"]
    spread = min(2, w["L"] / c1, w["B"] / c2, 1 + 4 * w["h"] / max(c1, c2))
    w.read("kb", tr("Confinement factor"), spread, clause)
    value = 0.65 * 0.85 * w["fc"] * w.given("A1", c1 * c2, AREA) * spread
    w.let("φBn", tr("Design bearing strength"), "0.65·0.85·fc·A1·kb", value, clause, FORCE)
    w.given("Pb", np.maximum(w["Pu"], 0), FORCE)
    w.compare("bearing", tr("Bearing on the footing"), clause, "Pb", "φBn")
    if footing.type == "pad":
        w.answer.skip(
            "pedestal", tr("The pedestal and its joint with the footing are not checked.")
        )
        if pedestal.type == "concrete":
            w.answer.values["dowels_min"] = AREA(0.005 * c1 * c2)
