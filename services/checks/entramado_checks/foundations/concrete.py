"""Strengths of a rectangular concrete section with bars, and their development lengths."""

import math

from entramado.i18n import tr
from entramado.numeric import within
from entramado.schemas.foundations import Concrete
from entramado.units.kinds import MOMENT, SIZE, STRESS
from entramado_checks.working import Working, stated

LEAST_STRENGTH = 17.0
STEEL_MODULUS = 200_000.0
FLEXURE = tr("Flexure")


def bar_area(diameter: float) -> float:
    return math.pi * diameter**2 / 4


def check_strength(w: Working, concrete: Concrete) -> None:
    w.given("fc", concrete.strength, STRESS)
    title = tr("Strength of the concrete")
    w.at_least("concrete_strength", title, "ACI 318-19 19.2.1.1", w["fc"], LEAST_STRENGTH, STRESS)


def describe_materials(w: Working, concrete: Concrete) -> None:
    """Write fc, fy and `rfc`, the root of fc as shear and development may count it."""
    check_strength(w, concrete)
    fy = w.given("fy", stated(concrete.rebar_yield, "concrete", "rebar_yield"), STRESS)
    w.at_most(
        "rebar_yield", tr("Yield strength of the bars"), "ACI 318-19 20.2.2.4", fy, 420, STRESS
    )
    value, title = min(math.sqrt(concrete.strength), 8.3), tr("Root of the concrete's strength")
    w.let("rfc", title, "min(√(fc), 8.3)", value, "ACI 318-19 22.5.3.1", STRESS)
    w.recalled(tr("the rules of ACI 318 for one-way shear, flexure, least steel and development"))


def design_moment(As: float, b: float, d: float, fc: float, fy: float) -> float:
    """φMn of a tension-controlled section."""
    return 0.9 * As * fy * max(d - As * fy / (1.7 * fc * b), d / 2)


def flexural_strength(w: Working, symbol: str, As: str, b: str, d: str) -> None:
    """Write φMn, and check that the bars yield well before the concrete crushes."""
    fc, fy = w["fc"], w["fy"]
    formula = f"0.9·{As}·fy·max({d} − {As}·fy/(1.7·fc·{b}), {d}/2)"
    value = design_moment(w[As], w[b], w[d], fc, fy)
    w.let(symbol, tr("Design moment strength"), formula, value, "ACI 318-19 22.2", MOMENT)
    β1 = min(0.85, max(0.65, 0.85 - 0.05 * (fc - 28) / 7))
    c = w[As] * fy / (0.85 * β1 * fc * w[b])
    is_ductile = within(fy / STEEL_MODULUS + 0.003, 0.003 * (w[d] - c) / c)
    message = tr("There is too much steel for the section to be tension-controlled.")
    w.limit("ductility", tr("Tension-controlled section"), "ACI 318-19 21.2.2", is_ductile, message)


def required_steel(Mu: float, b: float, d: float, fc: float, fy: float) -> float | None:
    """None if no amount of steel is enough."""
    left = 1 - 2 * Mu / (0.9 * 0.85 * fc * b * d**2)
    return 0.85 * fc / fy * b * d * (1 - math.sqrt(left)) if left >= 0 else None


def plain_strength(w: Working, symbol: str, b: str) -> None:
    """Write φMn of the concrete alone, which loses 50 mm when it is cast against the soil."""
    w.given("lost", min(50.0, w["h"] / 2), SIZE)
    value = 0.6 * 0.42 * w["rfc"] * w[b] * (w["h"] - w["lost"]) ** 2 / 6
    title, formula = tr("Moment strength without bars"), f"0.6·0.42·rfc·{b}·(h − lost)^2/6"
    w.let(symbol, title, formula, value, "ACI 318-19 14.5.2", MOMENT)


def development_lengths(w: Working, db: float, spacing: float, cover: float) -> tuple[float, float]:
    """ld of a straight bottom bar and ldh of a hooked one, uncoated (25.4.2.3 and 25.4.3.1)."""
    fy, root = w["fy"], w["rfc"]
    straight = max(300.0, fy * db / ((2.1 if within(db, 19.1) else 1.7) * root))
    ψ = (1 if within(6 * db, spacing) else 1.6) * (1 if within(6 * db, cover) else 1.25)
    hooked = fy * ψ * min(1, w["fc"] / 105 + 0.6) * db**1.5 / (23 * root)
    return straight, max(hooked, 8 * db, 150.0)
