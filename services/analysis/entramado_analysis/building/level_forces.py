"""The earthquake and the wind on each level, spread as its mass and its exposed faces are."""

from math import tan

import numpy as np
import shapely

from entramado.numeric import Array
from entramado.schemas.building_loads import BuildingLoads, WindCase
from entramado_analysis.building.cases import Cases
from entramado_analysis.building.elements import PlanDeck, PlanWall
from entramado_analysis.building.reading import Plan
from entramado_analysis.building.shape import walls_at
from entramado_analysis.lateral.floors import AXES, Blocks, polygon_blocks
from entramado_analysis.plan import edges_of


def _blocks(ends: Array, force: Array) -> Blocks:
    ends = np.reshape(ends, (-1, 2))
    return Blocks(ends.min(axis=1), ends.max(axis=1), np.reshape(force, (-1, 1)))


def _gable_blocks(wall: PlanWall, axis: int, pressure: float) -> Blocks:
    u = wall.strip_edges[:, 1 - axis]
    return _blocks(np.column_stack([u[:-1], u[1:]]), wall.gable_areas * pressure)


def masses(plan: Plan, loads: BuildingLoads, level: int, axis: int) -> Blocks:
    storey, walls = plan.storeys[level], walls_at(plan, level)
    ends = np.array([(wall.start[1 - axis], wall.end[1 - axis]) for wall in walls])
    blocks = _blocks(ends, np.array([wall.weight / 2 for wall in walls]))
    for deck, own in zip(storey.decks, loads.decks[level], strict=True):
        blocks += polygon_blocks(edges_of(deck.area), axis, deck.dead_on_plan + own.mass)
    for wall in storey.walls:
        if wall.gable.any():
            blocks += _gable_blocks(wall, axis, wall.type.weight)
    return blocks


def level_loads(plan: Plan, loads: BuildingLoads, cases: Cases, level: int, axis: int) -> Blocks:
    mass = masses(plan, loads, level, axis)
    force = loads.seismic.along("x" if axis == 0 else "y").levels[level].force
    by_case = np.eye(len(cases))
    blocks = Blocks(
        mass.start,
        mass.end,
        mass.force / max(mass.total[0], 1e-9) * force * by_case[cases.seismic[axis]],
    )
    for wind in loads.wind:
        if wind.direction == AXES[axis]:
            push = _wind(plan, wind, level, axis)
            blocks += Blocks(
                push.start, push.end, push.force * wind.sense * by_case[cases.index[wind.id]]
            )
    return blocks


def wall_pressure(wall: PlanWall, wind: WindCase, level: int) -> float:
    """On a wall's outer face. One that is skew, or open on both sides, takes the worst it could."""
    windward, leeward, side = wind.windward[level], wind.leeward[level], wind.side[level]
    if not wall.exterior:
        return 0.0
    if wall.outward is None:
        across = wind.drag[level] * abs(wall.normal[AXES.index(wind.direction)])
        return max(across, windward, leeward, side, key=abs)
    facing = float(wall.outward[AXES.index(wind.direction)]) * wind.sense
    square = windward if facing < 0 else leeward
    return (
        square if abs(facing) > 0.98 else side if abs(facing) < 0.2 else max(square, side, key=abs)
    )


def _wind(plan: Plan, wind: WindCase, level: int, axis: int) -> Blocks:
    """Along the wind: half the walls below and above, the gables, and the roof's slopes."""
    storey, halves = plan.storeys[level], plan.storeys[level : level + 2]
    ends = np.array([half.facade[:, 1 - axis] for half in halves])
    heights = np.array([half.height / 2 for half in halves])
    blocks = _blocks(ends, np.diff(ends).ravel() * heights * wind.drag[level : level + 2])
    on_gables = 0.0
    for wall in storey.walls:
        if wall.exterior and wall.gable.any():
            facing = 0.0 if wall.outward is None else float(wall.outward[axis]) * wind.sense
            pressure = (
                wind.windward[level]
                if facing < 0
                else -wind.leeward[level]
                if facing
                else wind.drag[level]
            )
            gable = _gable_blocks(wall, axis, pressure * abs(wall.normal[axis]))
            blocks, on_gables = blocks + gable, on_gables + gable.total[0]
    sections = [0.0]
    for deck, pressures in zip(storey.decks, wind.roofs[level], strict=True):
        if deck.roof and deck.exposed:
            windward, leeward = _projected_slopes(deck, axis)[:: wind.sense]
            push = max(
                pressures.windward * windward - pressures.leeward * leeward,
                pressures.drag * max(windward, leeward),
                0,
            )
            blocks += _blocks(np.reshape(deck.area.bounds, (2, 2))[:, 1 - axis], np.array(push))
            sections.append(_attic_section(deck) * abs(deck.roof.ridge.direction[axis]))
    # An attic catches the wind along its ridge even where the model has no wall under its gables.
    missing = max(0.0, max(sections) * wind.drag[level] - on_gables)
    return blocks + _blocks(storey.facade[:, 1 - axis], np.array(missing))


def _projected_slopes(deck: PlanDeck, axis: int) -> tuple[float, float]:
    """The areas that a wind along `axis` sees, of the slope that faces it and of the other."""
    assert deck.roof
    ridge, far = deck.roof.ridge, 1e7
    towards = ridge.normal * np.sign(ridge.normal[axis] or 1)
    ends = (ridge.point(-far), ridge.point(far))
    behind = deck.area.intersection(
        shapely.Polygon([*ends, ends[1] + far * towards, ends[0] + far * towards])
    ).area
    scale = tan(deck.roof.slope) * abs(ridge.normal[axis])
    return (deck.area.area - behind) * scale, behind * scale


def _attic_section(deck: PlanDeck) -> float:
    assert deck.roof
    offsets, eaves = deck.roof.offset(shapely.get_coordinates(deck.area)), deck.roof.eaves
    ends = np.clip([offsets.min(), offsets.max()], -eaves, eaves)
    return tan(deck.roof.slope) * float(np.diff(eaves * ends - ends * np.abs(ends) / 2)[0])
