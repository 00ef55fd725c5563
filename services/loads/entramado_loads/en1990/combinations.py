"""Combinations (6.4.3, 6.5.3). Each variable action leads in turn."""

from entramado.i18n import tr
from entramado.schemas.cases import Level
from entramado.schemas.sites import CombinationOptions
from entramado_loads.combining import Actions, Factors, Rule
from entramado_loads.workings import Workings

# The first of these that the building has gives the factors of its live load.
_MOST_LASTING_FIRST = ("storage", "garage", "assembly", "shop", "office", "dwelling")


def combinations(work: Workings, actions: Actions, options: CombinationOptions) -> list[Rule]:
    γG, γQ = (work.look_up(symbol, tr("Load factor")) for symbol in ("γG", "γQ"))
    ψ0, ψ1, ψ2 = (_psi(work, n, actions, options) for n in range(3))
    if "L" in ψ2:
        work.notes.values["psi_2"] = ψ2["L"]
    factored = {symbol: γQ * ψ for symbol, ψ in ψ0.items()}
    full = dict.fromkeys(("L", "Lr", "S", "W"), 1.0)
    leading = dict.fromkeys(full, γQ)
    if options.expression == "6.10ab":
        ξ = work.look_up("xi", tr("Load factor"))
        strength = [
            Rule("strength", "EN 1990 6.10a", {"D": γG}, factored),
            *_in_turn("strength", "EN 1990 6.10b", ξ * γG, leading, factored),
        ]
    else:
        strength = [
            Rule("strength", "EN 1990 6.10", {"D": γG}),
            *_in_turn("strength", "EN 1990 6.10", γG, leading, factored),
        ]
    least, most = (work.look_up(s, tr("Load factor")) for s in ("γG_inf_EQU", "γG_sup_EQU"))
    return [
        *strength,
        Rule("strength", "EN 1990 6.10", {"D": 1, "W": γQ}),
        *(Rule("strength", "EN 1990 Table A1.2(A)", {"D": γ, "W": γQ}) for γ in (least, most)),
        Rule("strength", "EN 1990 6.12b", {"D": 1, "E": 1}, ψ2),
        *_in_turn("service", "EN 1990 6.14b", 1, full, ψ0),
        *_in_turn("service", "EN 1990 6.15b", 1, ψ1, ψ2),
        Rule("service", "EN 1990 6.16b", {"D": 1}, ψ2),
    ]


def _psi(work: Workings, n: int, actions: Actions, options: CombinationOptions) -> Factors:
    floors = next((c for c in _MOST_LASTING_FIRST if c in actions.categories), "dwelling")
    keys = {"L": floors, "S": "high" if options.above_1000_m else "low", "W": ""}
    if "S" in actions.cases and options.above_1000_m is None:
        work.assume("altitude", tr("The site is not above 1000 m."))
    return {
        symbol: work.look_up(f"ψ{n}_{symbol}", tr("Combination factor"), key, may_be_nil=True)
        for symbol, key in keys.items()
        if symbol in actions.cases
    }


def _in_turn(
    level: Level, clause: str, dead: float, leading: Factors, beside: Factors
) -> list[Rule]:
    """A roof's imposed load never meets snow or wind."""
    return [
        Rule(
            level,
            clause,
            {"D": dead, lead: factor},
            {s: ψ for s, ψ in beside.items() if s != lead and (lead != "Lr" or s == "L")},
        )
        for lead, factor in leading.items()
    ]
