"""Combinations (2.3, 2.4). Wind and earthquake are at strength level, as is the snow of 7-22."""

from dataclasses import replace

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.loads import CombinationsRequest
from entramado.schemas.sites import CombinationOptions
from entramado_loads.asce7.live import HEAVY
from entramado_loads.combining import Actions, Factors, Rule, companion_live
from entramado_loads.workings import Workings


def combinations(
    edition: str, work: Workings, actions: Actions, options: CombinationOptions
) -> list[Rule]:
    L, ρ, Ev = companion_live(actions, options, HEAVY), actions.redundancy, actions.vertical
    if options.half_live:
        work.unconfirmed(tr("Half the live load beside another load"), "ASCE 7 2.3.1")
    if "H" in actions.cases:
        work.unconfirmed(tr("The factors on earth pressure"), "ASCE 7 2.3, 2.4")

    def snow(symbol: str) -> float:
        if "S" not in actions.cases:
            return 1.0
        return work.look_up(symbol, tr("Factor on the snow"), edition)

    def lrfd(n: int, loads: Factors, companions: Factors, lasts_as: str | None = None) -> Rule:
        clause = f"ASCE 7 2.3 ({n})"
        return Rule("strength", clause, loads, companions | {"H": 1.6}, lasts_as=lasts_as)

    def asd(n: int, loads: Factors, companions: Factors) -> Rule:
        return Rule("service", f"ASCE 7 2.4 ({n})", loads, companions | {"H": 1})

    service = {"Lr": 1.0, "S": snow("S_asd"), "R": 1.0}.items()
    leading = {"Lr": 1.6, "S": snow("S_leading"), "R": 1.6}.items()
    beside = {"Lr": 0.5, "S": snow("S_companion"), "R": 0.5}.items()
    return [
        asd(1, {"D": 1}, {}),
        asd(2, {"D": 1, "L": 1}, {}),
        *(asd(3, {"D": 1, X: γ}, {}) for X, γ in service),
        *(asd(4, {"D": 1, "L": 0.75, X: 0.75 * γ}, {}) for X, γ in service),
        asd(5, {"D": 1, "W": 0.6}, {}),
        *(asd(6, {"D": 1, "W": 0.45}, {"L": 0.75, X: 0.75 * γ}) for X, γ in service),
        asd(7, {"D": 0.6, "W": 0.6}, {}),
        asd(8, {"D": 1 + 0.7 * Ev, "E": 0.7 * ρ}, {}),
        asd(9, {"D": 1 + 0.525 * Ev, "E": 0.525 * ρ}, {"L": 0.75, "S": snow("S_seismic_asd")}),
        asd(10, {"D": 0.6 - 0.7 * Ev, "E": 0.7 * ρ}, {}),
        lrfd(1, {"D": 1.4}, {}),
        *(lrfd(2, {"D": 1.2, "L": 1.6}, {X: γ}, "L") for X, γ in beside),
        *(lrfd(3, {"D": 1.2, X: γ}, {"L": L}, X) for X, γ in leading),
        *(lrfd(3, {"D": 1.2, X: γ, "W": 0.5}, {}, X) for X, γ in leading),
        *(lrfd(4, {"D": 1.2, "W": 1}, {"L": L, X: γ}) for X, γ in beside),
        lrfd(5, {"D": 0.9, "W": 1}, {}),
        lrfd(6, {"D": 1.2 + Ev, "E": ρ}, {"L": L, "S": snow("S_seismic")}),
        lrfd(7, {"D": 0.9 - Ev, "E": ρ}, {}),
    ]


def without_site(work: Workings, actions: Actions, request: CombinationsRequest) -> Actions:
    if "E" not in actions.cases:
        return actions
    if request.SDS is None:
        raise InvalidInput(tr("The vertical earthquake needs this field. Add it."), "SDS")
    if not (ρ := request.Omega0 or request.rho):
        ρ = 1.3
        work.assume("redundancy", tr("The redundancy factor rho is taken as {rho}.", rho=ρ))
    return replace(actions, redundancy=ρ, vertical=0.2 * request.SDS)
