"""The gravity loads on each deck of a building."""

from dataclasses import dataclass

from entramado.errors import InvalidInput, inside
from entramado.i18n import tr
from entramado.results import Step
from entramado.schemas.building_loads import BuildingShape, DeckLoads, DeckShape, LevelShape
from entramado.schemas.cases import CaseKind
from entramado.schemas.sites import Site
from entramado_loads.building.sites import close_action, distinct, open_action
from entramado_loads.code import LoadCode
from entramado_loads.live import LiveLoad, Member, live_load
from entramado_loads.weather import Roof, Snow
from entramado_loads.workings import Workings

KINDS: dict[str, CaseKind] = {
    "D": "dead",
    "L": "live",
    "Lp": "live",
    "La": "live",
    "Lr": "roof_live",
    "Lrp": "roof_live",
    "ash": "snow",
    "S": "snow",
    "Su": "snow",
}
_ALTERNATIVES = {"L": "Lp", "Lr": "Lrp", "S": "Su"}


@dataclass(frozen=True)
class Decks:
    loads: list[list[DeckLoads]]
    cases: list[str]  # Besides the dead load.
    alternatives: dict[str, str]
    categories: frozenset[str]
    heaviest_live: float
    steps: list[Step]


def load_decks(
    work: Workings, code: LoadCode, shape: BuildingShape, site: Site, trace: bool
) -> Decks:
    sheets = [work.another()]
    with inside("site"):
        ash = code.ash(sheets[0], site) if code.ash else 0.0
    if site.department and not code.ash:
        message = tr("{code} has no ash load: the department is not read.", code=code.id)
        work.notes.warn("department_not_read", message)

    lives: dict[tuple[str, float], LiveLoad] = {}
    for deck in (deck for level in shape.levels for deck in level.decks):
        if (deck.type, deck.slope) not in lives:
            sheets.append(work.another())
            lives[deck.type, deck.slope] = _live(sheets[-1], code, deck, site)
    if "tributary_area" in code.options:
        work.assume(
            "live_load", tr("Live loads are not reduced for the area that a member carries.")
        )

    with inside("snow"):
        snows = _snows(work, code, shape, sheets)
    loads = [
        [
            _deck_loads(
                code, deck, lives[deck.type, deck.slope], ash, snows.get(_roof(level, deck))
            )
            for deck in level.decks
        ]
        for level in shape.levels
    ]
    every = [deck for level in loads for deck in level]
    cases = [case for case in KINDS if any(case in d.pressures or case in d.points for d in every)]
    for deck_loads in every:
        if "Su" in cases:  # A roof that takes no unbalanced snow keeps its uniform snow.
            deck_loads.pressures.setdefault("Su", deck_loads.pressures.get("S", 0.0))
        deck_loads.pressures = dict.fromkeys(cases, 0.0) | deck_loads.pressures
    floors = [live for live in lives.values() if live.category != "roof"]
    return Decks(
        loads=loads,
        cases=cases,
        alternatives={case: other for case, other in _ALTERNATIVES.items() if other in cases},
        categories=frozenset(live.category for live in floors),
        heaviest_live=max((live.uniform for live in floors), default=0.0),
        steps=distinct([step for sheet in sheets for step in sheet.steps()]) if trace else [],
    )


def _live(work: Workings, code: LoadCode, deck: DeckShape, site: Site) -> LiveLoad:
    member = Member(slope=deck.slope, partitions=bool(site.partitions))
    try:
        live = live_load(work, deck.use, deck.live)
        return code.live(work, live, member) if code.live else live
    except InvalidInput as error:
        overridden = error.faults[0].place[:1] == ("overrides",)
        with inside(*(("site",) if overridden else ("deck_types", deck.type))):
            raise


def _roof(level: LevelShape, deck: DeckShape) -> Roof:
    if deck.ridge is None:
        return Roof(0.0, max(level.size.x, level.size.y))
    return Roof(deck.slope, level.size.along("y" if deck.ridge == "x" else "x") / 2)


def _snows(
    whole: Workings, code: LoadCode, shape: BuildingShape, sheets: list[Workings]
) -> dict[Roof, Snow]:
    if shape.snow is None:
        if "snow" in code.levels:
            whole.assume("snow", tr("The model gives no snow, so none is applied."))
        return {}
    method, work = open_action(code, "snow", shape.snow)
    exposed = [(level, deck) for level in shape.levels for deck in level.decks if deck.exposed]
    snows: dict[Roof, Snow] = {}
    for roof in dict.fromkeys(_roof(level, deck) for level, deck in exposed):
        sheets.append(work.another())
        snows[roof] = method(sheets[-1], shape.snow, roof)
    if snows:
        close_action(whole, work, code, "snow", next(iter(snows.values())).level)
    if any(snow.unbalanced for snow in snows.values()):
        whole.assume(
            "unbalanced_snow",
            tr(
                "Case Su puts the peak of the unbalanced snow on both slopes, with the ridge at "
                "the middle of the plan."
            ),
        )
        whole.notes.skip("unbalanced_snow", tr("Trusses with unbalanced snow on one slope alone."))
    if len({level.id for level, _ in exposed}) > 1:
        whole.notes.lacks_input(
            "snow_drift",
            tr(
                "The building has a lower roof. Snow that drifts or slides onto it is not included."
            ),
        )
    return snows


def _deck_loads(
    code: LoadCode, deck: DeckShape, live: LiveLoad, ash: float, snow: Snow | None
) -> DeckLoads:
    case = "Lr" if live.category == "roof" else "L"
    pressures, mass = {case: live.uniform}, live.mass
    points = {_ALTERNATIVES[case] if live.point_alone else case: live.point} if live.point else {}
    if code.instantaneous_live:
        pressures["La"] = live.mass
    if deck.exposed and ash:
        pressures["ash"] = ash
    if deck.exposed and snow and snow.uniform:
        drifted = snow.unbalanced
        pressures["S"] = snow.uniform
        if drifted:
            pressures["Su"] = drifted.leeward + drifted.surcharge
        mass += snow.mass
    return DeckLoads(pressures=pressures, points=points, mass=mass)
