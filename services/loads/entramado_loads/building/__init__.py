"""The loads of a whole building, and its code's rules as data."""

from typing import get_args

from entramado.errors import InvalidInput, choose, inside
from entramado.i18n import tr
from entramado.schemas.building_loads import BuildingLoads, BuildingShape, Combinations
from entramado.schemas.cases import SEISMIC, Level, LoadCase
from entramado.schemas.sites import Site
from entramado_loads.building.decks import KINDS, Decks, load_decks
from entramado_loads.building.lateral import Blown, Shaken, blow, shake
from entramado_loads.code import LoadCode
from entramado_loads.combining import Actions, borrowed_rules, expand, seismic_patterns, with_own
from entramado_loads.registry import CODES, design_level
from entramado_loads.workings import Workings


def load_building(shape: BuildingShape, trace: bool) -> BuildingLoads:
    code = choose(CODES, shape.code, "design", "loads")
    with inside("design", "code"):
        level = design_level(code, shape.timber_code)
    site = shape.site or Site()
    if not site.department and (department := getattr(shape.seismic, "department", None)):
        site = site.model_copy(update={"department": department})
    with inside("site"):
        code.refuse_unread(site, ("ash", "partitions", "half_live", "expression", "above_1000_m"))
    work = code.begin(site.overrides)

    decks = load_decks(work, code, shape, site, trace)
    shaken = shake(work, code, shape, decks, trace)
    blown = blow(work, code, shape, trace)
    _compare_importance(work, shape)
    with inside("site"):
        combinations = _combine(work, code, site, level, _actions(decks, shaken, blown))
        work.refuse_unread_overrides()

    storeys, psi_2 = len(shape.levels), work.notes.values.get("psi_2")
    return work.answer(
        BuildingLoads,
        trace=False,
        steps=[*decks.steps, *blown.steps] if trace else None,
        cases=[
            *(
                LoadCase(id=case, kind=KINDS[case], psi_2=psi_2 if case == "L" else None)
                for case in ("D", *decks.cases)
            ),
            *(LoadCase(id=case.id, kind="wind") for case in blown.cases),
            *(LoadCase(id=case, kind="seismic") for case in SEISMIC.values()),
        ],
        combinations=combinations,
        decks=decks.loads,
        seismic=shaken.forces,
        diaphragm_forces={"x": shaken.x.diaphragm_forces, "y": shaken.y.diaphragm_forces},
        wind=blown.cases,
        eccentricity=shaken.eccentricity,
        drift=shaken.drift,
        shear_factors=[*[1.0] * (storeys - 1), shaken.x.top_storey_factor],
    )


def _compare_importance(work: Workings, shape: BuildingShape) -> None:
    for name in ("group", "risk_category"):
        given = {getattr(site, name, None) for site in (shape.seismic, shape.wind, shape.snow)}
        if len(given - {None}) > 1:
            message = tr("The loads of one building give different values of “{name}”.", name=name)
            work.notes.warn("importance_differs", message)


def _actions(decks: Decks, shaken: Shaken, blown: Blown) -> Actions:
    both = shaken.x, shaken.y
    gravity = [case for case in ("D", *decks.cases) if case not in decks.alternatives.values()]
    return Actions(
        cases={
            **{case: [{case: 1.0}] for case in gravity},
            "W": [{case.id: 1.0} for case in blown.cases],
            "E": seismic_patterns(max(quake.orthogonal_share for quake in both)),
        },
        alternatives=decks.alternatives,
        categories=decks.categories,
        heaviest_live=decks.heaviest_live,
        seismic_level=shaken.x.level,
        wind_level=blown.level,
        wind_factor=blown.load_factor,
        redundancy=max(quake.redundancy for quake in both),
        vertical=max(quake.vertical for quake in both),
        essential=shaken.x.essential,
    )


def _combine(
    work: Workings, code: LoadCode, site: Site, design: Level, actions: Actions
) -> Combinations:
    # A set that no timber code takes is for deflections: it is not one for allowable stresses.
    rules = [r for r in code.combinations(work, actions, site) if r.level in code.pairs.values()]
    rules = with_own(work, rules, site.combinations, actions)
    sets = {}
    for level in get_args(Level):
        if not (own := [rule for rule in rules if rule.level == level]):
            if level == design:
                raise InvalidInput(
                    tr(
                        "The timber code needs combinations at {level} level. Add them.",
                        level=level,
                    ),
                    "combinations",
                )
            own = borrowed_rules(level, actions)
            work.assume(f"{level}_combinations", _BORROWED[level])
        sets[level] = expand(own, actions)
    return Combinations(design=sets[design], **sets)


_BORROWED = {
    "service": tr(
        "The load code has no allowable-stress combinations. Hold-downs, sill bolts and the soil "
        "take unfactored gravity loads, wind and earthquake at service level (0.625 and 0.7 of "
        "strength level), and 0.6 of the dead load against uplift."
    ),
    "strength": tr(
        "No strength combinations are given. Concrete takes 1.4 D and 1.2 D with 1.6 of the live "
        "loads, wind and earthquake at strength level (1.6 and 1.4 of service level), and 0.9 of "
        "the dead load against uplift."
    ),
}
