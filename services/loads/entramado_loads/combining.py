"""Turns a code's rules, written in symbols, into the combinations of the cases at hand.

Symbols: D dead, L live, Lr roof live, La instantaneous live, ash, S snow, R rain, H earth or fluid
pressure, W each wind case in turn, E each sense and direction of the earthquake.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import get_args

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import within
from entramado.schemas.base import Duration
from entramado.schemas.cases import SEISMIC, Combination, Level
from entramado.schemas.sites import CombinationOptions, OwnCombination, Symbol
from entramado.units.kinds import PRESSURE
from entramado_loads.workings import Workings

Factors = dict[str, float]
SYMBOLS: tuple[str, ...] = get_args(Symbol)
_LONGEST_FIRST: tuple[Duration, ...] = get_args(Duration)
_DURATIONS: dict[str, Duration] = {
    "D": "permanent",
    "H": "permanent",
    "S": "snow",
    "ash": "snow",
    "Lr": "construction",
    "R": "construction",
    "W": "wind_seismic",
    "E": "wind_seismic",
}


@dataclass(frozen=True)
class Actions:
    """The loads at hand, and what a code's factors depend on."""

    cases: Mapping[str, Sequence[Factors]]  # By symbol: what it stands for, in turn.
    # By symbol: a case that replaces it where only gravity acts (a point load, drifted snow).
    alternatives: Mapping[str, str] = field(default_factory=dict)
    categories: frozenset[str] = frozenset()  # Of the floors' uses.
    heaviest_live: float = 0.0
    seismic_level: Level = "strength"
    wind_level: Level = "service"
    wind_factor: float | None = None
    redundancy: float = 1.0
    vertical: float = 0.0
    essential: bool = False

    def duration(self, symbol: str) -> Duration:
        return _DURATIONS.get(symbol, "storage" if "storage" in self.categories else "occupancy")


@dataclass(frozen=True)
class Rule:
    """It applies if all of its `loads` are at hand. Its `companions` join it if they are."""

    level: Level
    clause: str
    loads: Factors
    companions: Factors = field(default_factory=dict)
    each_absent: bool = True  # Whether it is also tried without each companion.
    lasts_as: str | None = None  # The load whose duration it takes, if not its shortest.
    duration: Duration | None = None


def seismic_patterns(orthogonal_share: float) -> list[Factors]:
    """Each direction in both senses, with a share of the other in both of its senses."""
    others = (orthogonal_share, -orthogonal_share) if orthogonal_share else (0.0,)
    return [
        {SEISMIC[main]: sense, SEISMIC[other]: share}
        for main, other in ("xy", "yx")
        for sense in (1.0, -1.0)
        for share in others
    ]


def expand(rules: Sequence[Rule], actions: Actions) -> list[Combination]:
    """The combinations of these rules. Of two with the same factors the longer-lasting stays."""
    found: dict[tuple[Level, str], Combination] = {}
    for rule in rules:
        for symbols in _variants(rule, actions):
            lasting = map(actions.duration, [rule.lasts_as] if rule.lasts_as else symbols)
            duration = rule.duration or max(lasting, key=_LONGEST_FIRST.index)
            for factors in filter(None, _cases(symbols, actions)):
                key = rule.level, name_of(factors)
                rank = _LONGEST_FIRST.index
                if key not in found or rank(duration) < rank(found[key].duration):
                    found[key] = Combination(
                        id=key[1],
                        factors=factors,
                        duration=duration,
                        level=rule.level,
                        clause=rule.clause or None,
                    )
    return list(found.values())


def _variants(rule: Rule, actions: Actions) -> Iterator[Factors]:
    if not all(symbol in actions.cases for symbol in rule.loads):
        return
    companions = [s for s, factor in rule.companions.items() if factor and s in actions.cases]
    presence = (True, False) if rule.each_absent else (True,)
    for present in product(presence, repeat=len(companions)):
        kept = {
            s: rule.companions[s] for s, there in zip(companions, present, strict=True) if there
        }
        factors = rule.loads | kept
        if symbols := {symbol: factors[symbol] for symbol in SYMBOLS if factors.get(symbol)}:
            yield symbols


def _cases(symbols: Factors, actions: Actions) -> Iterator[Factors]:
    lateral = "W" in symbols or "E" in symbols
    choices = [
        [*actions.cases[symbol], {actions.alternatives[symbol]: 1.0}]
        if symbol in actions.alternatives and not lateral
        else actions.cases[symbol]
        for symbol in symbols
    ]
    for chosen in product(*choices):
        yield {
            case: round(factor * share, 10)
            for factor, cases in zip(symbols.values(), chosen, strict=True)
            for case, share in cases.items()
            if share
        }


def name_of(factors: Factors) -> str:
    """`0.6D+0.7Ex-0.21Ey`."""
    terms = (
        f"{'-' if factor < 0 else '+'}{'' if abs(factor) == 1 else f'{abs(factor):.4g}'}{case}"
        for case, factor in factors.items()
    )
    return "".join(terms).removeprefix("+")


def with_own(
    work: Workings, rules: list[Rule], own: Sequence[OwnCombination] | None, actions: Actions
) -> list[Rule]:
    """Put the user's `own` combinations in place of the code's, at each level that they have."""
    for level in dict.fromkeys(combination.level for combination in own or []):
        theirs = [_own_rule(one) for one in own or [] if one.level == level]
        variants = [variant for rule in theirs for variant in _variants(rule, actions)]
        used = {symbol for variant in variants for symbol in variant}
        if missing := [s for s in actions.cases if s not in used and s != "La"]:
            raise InvalidInput(
                tr(
                    "No {level} combination holds {loads}, so that load would be lost. Add it.",
                    level=level,
                    loads=missing,
                ),
                "combinations",
            )
        for symbol in sorted(used & {"W", "E"}):
            if not any(
                v.keys() <= {"D", symbol} and symbol in v and v.get("D", 0) <= 1 for v in variants
            ):
                message = tr(
                    "No {level} combination has {load} with the dead load alone, at a factor of 1 "
                    "or less. Uplift and overturning may be underestimated.",
                    level=level,
                    load=symbol,
                )
                work.notes.warn("no_uplift_combination", message)
        if not any(variant.keys() <= {"D", "H"} for variant in variants):
            message = tr("No combination is permanent. Dead load alone may govern: add it.")
            work.notes.warn("no_permanent_combination", message)
        work.notes.warn(
            "own_combinations", tr("The {level} combinations are your own.", level=level)
        )
        if "E" in used and (actions.redundancy != 1 or actions.vertical):
            message = tr(
                "Your own factors must include the redundancy and the vertical earthquake."
            )
            work.notes.warn("own_combinations", message)
        rules = [rule for rule in rules if rule.level != level] + theirs
    return rules


def _own_rule(own: OwnCombination) -> Rule:
    factors: Factors = {symbol: factor for symbol, factor in own.factors.items() if factor}
    lateral: Factors = {symbol: factors.pop(symbol) for symbol in ("W", "E") if symbol in factors}
    return Rule(own.level, "", lateral, factors, each_absent=False, duration=own.duration)


def borrowed_rules(level: Level, actions: Actions) -> list[Rule]:
    """For a code with no set at this level: ASCE 7's pattern, with full companion loads."""
    clause = "ASCE 7 2.4" if level == "service" else "ASCE 7 2.3"
    strong_wind, strong_quake = (
        actions.wind_level == "strength",
        actions.seismic_level == "strength",
    )
    if level == "service":
        dead, least_dead, live, alone = 1.0, 0.6, 1.0, 1.0
        lateral = {"W": 1 / 1.6 if strong_wind else 1.0, "E": 0.7 if strong_quake else 1.0}
    else:
        dead, least_dead, live, alone = 1.2, 0.9, 1.6, 1.4
        lateral = {"W": 1.0 if strong_wind else 1.6, "E": 1.0 if strong_quake else 1.4}
    rules = [
        Rule(level, clause, {"D": alone}),
        Rule(level, clause, {"D": dead, "L": live}),
        *(Rule(level, clause, {"D": dead, roof: live}, {"L": live}) for roof in ("Lr", "S")),
    ]
    for symbol, factor in lateral.items():
        rules += [
            Rule(level, clause, {"D": dead, symbol: factor}, {"L": 1, "S": 1}, each_absent=False),
            Rule(level, clause, {"D": least_dead, symbol: factor}),
        ]
    return rules


def companion_live(actions: Actions, options: CombinationOptions, heaviest: float) -> float:
    """The factor on L beside another load: 0.5 if that is asked for and allowed, else 1."""
    if not options.half_live:
        return 1.0
    if actions.categories & {"assembly", "garage"} or not within(actions.heaviest_live, heaviest):
        raise InvalidInput(
            tr(
                "Half the live load is not allowed for assembly, garages, or loads over {limit}.",
                limit=PRESSURE(heaviest),
            ),
            "half_live",
        )
    return 0.5
