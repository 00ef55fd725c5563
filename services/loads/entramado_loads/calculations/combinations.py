"""A code's combinations, and the envelope of given effects under them."""

from numpy import format_float_positional

from entramado.errors import InvalidInput, choose, inside
from entramado.i18n import tr
from entramado.schemas.cases import SEISMIC, Level, NamedCase
from entramado.schemas.loads import (
    CombinationsAnswer,
    CombinationsRequest,
    CombinedEffect,
    Extremes,
)
from entramado.schemas.sites.common import Typed
from entramado.units import kinds
from entramado.units.kinds import Kind
from entramado_loads.code import LoadCode
from entramado_loads.combining import Actions, Factors, expand, seismic_patterns, with_own
from entramado_loads.live import listed_load, uses
from entramado_loads.registry import CODES, design_level
from entramado_loads.weather import wind_case_id
from entramado_loads.workings import Workings, read_typed

_OPTIONS = (
    *("half_live", "expression", "above_1000_m"),
    *("SDS", "rho", "Omega0", "group", "wind_load_factor"),
)
_KINDS = (kinds.FORCE, kinds.MOMENT, kinds.LINE_LOAD, kinds.PRESSURE, kinds.SIZE)
_SYMBOLS = {"dead": "D", "live": "L", "roof_live": "Lr", "snow": "S", "wind": "W", "seismic": "E"}
Cases = dict[str, list[Factors]]


def combine(request: CombinationsRequest, trace: bool) -> CombinationsAnswer:
    code = choose(CODES, request.code, "code")
    code.refuse_unread(request, _OPTIONS)
    level = request.level
    if request.timber_code:
        with inside("timber_code"):
            level = design_level(code, request.timber_code)
    work = code.begin(request.overrides)
    share = code.orthogonal_share if request.orthogonal_share is None else request.orthogonal_share
    if share < code.orthogonal_share:
        raise InvalidInput(
            tr("Must be at least {ge}.", ge=code.orthogonal_share), "orthogonal_share"
        )
    kind: Kind | None = None
    effects: Factors = {}
    if request.effects:
        with inside("effects"):
            kind, effects, cases = _read_effects(work, code, request, share)
    elif request.cases:
        cases = _named_cases(code, request.cases)
    else:
        cases = _usual_cases(code, request, share)

    actions = _actions(work, code, request, cases)
    rules = with_own(work, code.combinations(work, actions, request), request.combinations, actions)
    if not rules:
        raise InvalidInput(tr("This field is required. Add it."), "combinations")
    read = {symbol for rule in rules for symbol in (*rule.loads, *rule.companions)}
    for symbol in cases:
        if symbol not in read:
            place = (
                ["effects", symbol] if request.effects else ["cases" if request.cases else "loads"]
            )
            message = tr("{code} has no combination with {load}.", code=code.id, load=symbol)
            raise InvalidInput(message, *place)
    if not (rules := [rule for rule in rules if level in (None, rule.level)]):
        raise InvalidInput(tr("{code} has no combinations at this level.", code=code.id), "level")
    work.refuse_unread_overrides()

    combinations = [CombinedEffect(**dict(found)) for found in expand(rules, actions)]
    envelope = _envelope(work, combinations, kind, effects) if kind else None
    return work.answer(CombinationsAnswer, trace, combinations=combinations, envelope=envelope)


def _usual_cases(code: LoadCode, request: CombinationsRequest, share: float) -> Cases:
    symbols: list[str] = [*(request.loads or [])]
    if not symbols and request.combinations:
        symbols = [symbol for own in request.combinations for symbol in own.factors]
    elif not symbols:
        symbols = ["L", "Lr", "W", "E", *["S"] * ("snow" in code.levels)]
        symbols += ["La"] * code.instantaneous_live
    lateral = {
        "W": [{wind_case_id(axis, sense): 1.0} for axis in "xy" for sense in (1, -1)],
        "E": seismic_patterns(share),
    }
    return {symbol: lateral.get(symbol, [{symbol: 1.0}]) for symbol in ("D", *symbols)}


def _named_cases(code: LoadCode, named: list[NamedCase]) -> Cases:
    cases: Cases = {"D": [{}]}
    for case in named:
        choices = cases.setdefault(symbol := _SYMBOLS[case.kind], [])
        if symbol in ("D", "L", "Lr") and choices:
            choices[0][case.id] = 1.0
            continue
        choices.append({case.id: 1.0})
        if symbol == "E" or (symbol == "W" and code.wind_reverses):
            choices.append({case.id: -1.0})
    return cases


def _read_effects(
    work: Workings, code: LoadCode, request: CombinationsRequest, share: float
) -> tuple[Kind | None, Factors, Cases]:
    kind: Kind | None = None
    effects: Factors = {"D": 0.0}
    cases: Cases = {"D": [{"D": 1.0}]}
    for symbol, given in (request.effects or {}).items():
        if isinstance(given, list) and symbol != "W":
            raise InvalidInput(tr("Only the wind may list several cases."), symbol)
        listed = given if isinstance(given, list) else [given]
        names = [f"W{n}" for n in range(1, len(listed) + 1)] if len(listed) > 1 else [symbol]
        for index, (name, effect) in enumerate(zip(names, listed, strict=True)):
            with inside(symbol, *[index] * isinstance(given, list)):
                kind = kind or _kind_of(effect)
                effects[name] = read_typed(effect, kind)
        cases[symbol] = [{name: 1.0} for name in names]
    if "W" in effects and code.wind_reverses:
        cases["W"].append({"W": -1.0})
    elif "W" in effects:
        message = tr(
            "One wind case is given, and its sign is never changed: suction does not reverse. "
            "List the effect of the wind from each side."
        )
        work.notes.warn("one_wind_case", message)
    if "E" in cases:
        cases["E"].append({"E": -1.0})
    if by_direction := [cases.pop(case) for case in SEISMIC.values() if case in cases]:
        if "E" in cases:
            raise InvalidInput(tr("Give only one of: {names}.", names=["E", "Ex + Ey"]), "E")
        cases["E"] = seismic_patterns(share)
        if len(by_direction) == 1:
            effects = dict.fromkeys(SEISMIC.values(), 0.0) | effects
    return kind, effects, cases


def _kind_of(effect: Typed) -> Kind:
    for kind in _KINDS:
        try:
            read_typed(effect, kind)
        except InvalidInput:
            continue
        return kind
    return kinds.FORCE  # Reading it as one words the fault.


def _actions(work: Workings, code: LoadCode, request: CombinationsRequest, cases: Cases) -> Actions:
    use = choose(uses(code.package), request.use or "dwelling", "use")
    if request.use is None and "L" in cases:
        work.assume("use", tr("The live load is that of a dwelling."))
    actions = Actions(
        cases,
        categories=frozenset({use["category"]} - {"roof"}),
        heaviest_live=listed_load(use) or float("inf"),
        wind_factor=request.wind_load_factor,
    )
    return code.without_site(work, actions, request) if code.without_site else actions


def _envelope(
    work: Workings, combinations: list[CombinedEffect], kind: Kind, effects: Factors
) -> dict[Level, Extremes]:
    for case, effect in effects.items():
        work.given(case, effect, kind)
    by_level: dict[Level, dict[str, float]] = {}
    for n, combination in enumerate(combinations, 1):
        terms = combination.factors.items()
        total = sum(factor * effects[case] for case, factor in terms)
        formula = " + ".join(
            f"{format_float_positional(factor, trim='-')}·{case}" for case, factor in terms
        ).replace("+ -", "− ")
        title = tr("Combination {id}", id=combination.id)
        work.let(f"U_{n}", title, formula, total, combination.clause or "", kind)
        combination.effect = kind(total)
        by_level.setdefault(combination.level, {})[combination.id] = total
    return {
        level: Extremes(
            max=kind(max(totals.values())),
            min=kind(min(totals.values())),
            max_combination=max(totals, key=totals.__getitem__),
            min_combination=min(totals, key=totals.__getitem__),
        )
        for level, totals in by_level.items()
    }
