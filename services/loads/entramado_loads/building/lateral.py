"""The earthquake and the wind on a building, in both of its directions."""

import math
from dataclasses import asdict, dataclass
from typing import Literal

from entramado.errors import InvalidInput, inside
from entramado.i18n import tr
from entramado.results import NotPermitted, Step
from entramado.schemas.base import ByDirection, Direction
from entramado.schemas.building_loads import (
    BuildingShape,
    DeckShape,
    DriftRule,
    Eccentricity,
    RoofPressures,
    SeismicForces,
    WindCase,
)
from entramado.schemas.cases import Level
from entramado_loads.building.decks import Decks
from entramado_loads.building.sites import close_action, distinct, open_action
from entramado_loads.code import LoadCode
from entramado_loads.earthquake import Earthquake, Stack, along
from entramado_loads.storey_forces import seismic_forces, seismic_levels
from entramado_loads.weather import Body, Gust, Pitch, Wind, wind_case_id
from entramado_loads.workings import Workings

_ACROSS: dict[Direction, Direction] = {"x": "y", "y": "x"}
_SENSES: tuple[Literal[1, -1], ...] = (1, -1)


@dataclass(frozen=True)
class Shaken:
    x: Earthquake
    y: Earthquake
    forces: ByDirection[SeismicForces]
    eccentricity: Eccentricity
    drift: list[DriftRule]


@dataclass(frozen=True)
class Blown:
    cases: list[WindCase]
    level: Level
    load_factor: float | None
    steps: list[Step]


def shake(
    whole: Workings, code: LoadCode, shape: BuildingShape, decks: Decks, trace: bool
) -> Shaken:
    weights, gravity = [], []
    for index, (level, loads) in enumerate(zip(shape.levels, decks.loads, strict=True)):
        loaded = [(deck.area, load) for deck, load in zip(level.decks, loads, strict=True)]
        weights.append(level.dead + sum(area * load.mass for area, load in loaded))
        gravity.append(level.dead + sum(a * _variable(load.pressures) for a, load in loaded))
        if weights[-1] <= 0:
            raise InvalidInput(
                tr("This storey weighs nothing. Give it walls or a deck."), "storeys", index
            )
    elevations = [level.elevation for level in shape.levels]
    quakes, answers = {}, {}
    with inside("seismic"):
        for direction in _ACROSS:
            stack = Stack(
                direction,
                elevations,
                weights,
                gravity,
                height=(elevations[-1] + shape.height) / 2,
                orthogonal=shape.orthogonal,
                department=shape.site.department if shape.site else None,
                in_model=True,
            )
            method, work = open_action(code, "seismic", shape.seismic)
            quake = quakes[direction] = method(work, shape.seismic, stack)
            if broken := [limit for limit in quake.limits if limit.verdict != "pass"]:
                raise NotPermitted(broken[0], [code.id])
            close_action(whole, work, code, "seismic", quake.level)
            answers[direction] = seismic_forces(work, quake, seismic_levels(stack, quake), trace)
    x, y = quakes["x"], quakes["y"]
    return Shaken(
        x,
        y,
        ByDirection[SeismicForces](x=answers["x"], y=answers["y"]),
        _eccentricity(shape, quakes),
        [
            DriftRule(
                id=in_x.id,
                title=in_x.title,
                clause=in_x.clause,
                at=in_x.at,
                multiplier=ByDirection[float](x=in_x.multiplier, y=in_y.multiplier),
                limits=ByDirection[list[float]](x=in_x.limits, y=in_y.limits),
            )
            for in_x, in_y in zip(x.drift, y.drift, strict=True)
        ],
    )


def _variable(pressures: dict[str, float]) -> float:
    """The variable gravity load that can lie on a deck at one time."""
    on_roof = max(pressures.get("Lr", 0.0), pressures.get("S", 0.0)) + pressures.get("ash", 0.0)
    return pressures.get("L", 0.0) + on_roof


def _eccentricity(shape: BuildingShape, quakes: dict[Direction, Earthquake]) -> Eccentricity:
    accidental = {
        direction: [
            share * level.size.along(_ACROSS[direction])
            for share, level in zip(quake.torsion.accidental, shape.levels, strict=True)
        ]
        for direction, quake in quakes.items()
    }
    strictest = min((quake.torsion for quake in quakes.values()), key=lambda t: t.limit or math.inf)
    return Eccentricity(**asdict(strictest) | {"accidental": accidental})


def blow(whole: Workings, code: LoadCode, shape: BuildingShape, trace: bool) -> Blown:
    cases, steps = [], []
    elevations = [level.elevation for level in shape.levels]
    plan = {axis: max(level.size.along(axis) for level in shape.levels) for axis in _ACROSS}
    period = getattr(shape.seismic, "period", None)
    with inside("wind"):
        method, work = open_action(code, "wind", shape.wind)
        for direction, across in _ACROSS.items():
            pitches = [_pitch(deck, direction) for level in shape.levels for deck in level.decks]
            for sense in _SENSES:
                body = Body(
                    direction,
                    sense,
                    height=max(shape.height, elevations[-1]),
                    eaves=elevations[-1],
                    heights=elevations,
                    roofs=list(dict.fromkeys(pitches)),
                    length=plan[direction],
                    width=plan[across],
                    period=along(period, direction),
                )
                wind: Wind = method(sheet := work.another(), shape.wind, body)
                cases += [_wind_case(shape, body, wind, gust) for gust in wind.gusts]
                steps += sheet.steps() if trace else []
        close_action(whole, work, code, "wind", wind.level)
    return Blown(cases, wind.level, wind.load_factor, distinct(steps))


def _pitch(deck: DeckShape, direction: Direction) -> Pitch:
    return Pitch(deck.slope, deck.ridge == _ACROSS[direction] and deck.slope > 0)


def _wind_case(shape: BuildingShape, body: Body, wind: Wind, gust: Gust) -> WindCase:
    # The top storey's pressure also serves for its gables.
    windward = [*wind.windward[:-1], max(wind.windward[-1], wind.gable)]
    roofs = {
        pitch: RoofPressures(
            windward=on_windward - gust.internal,
            leeward=on_leeward - gust.internal,
            drag=max(wind.roof_drag(index), wind.least_on_roof) if pitch.across else 0.0,
        )
        for index, (pitch, (on_windward, on_leeward)) in enumerate(
            zip(body.roofs, gust.roofs, strict=True)
        )
    }
    return WindCase(
        id=wind_case_id(body.direction, body.sense, gust.label),
        direction=body.direction,
        sense=body.sense,
        windward=[pressure - gust.internal for pressure in windward],
        leeward=[wind.leeward - gust.internal] * len(windward),
        side=[wind.side - gust.internal] * len(windward),
        drag=[max(pressure - wind.leeward, wind.least_on_wall) for pressure in windward],
        roofs=[[roofs[_pitch(d, body.direction)] for d in level.decks] for level in shape.levels],
    )
