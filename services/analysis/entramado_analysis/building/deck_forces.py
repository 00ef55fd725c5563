"""A level's decks as one deep beam: its shear, chord and collector forces along each axis."""

from dataclasses import dataclass

import numpy as np
import shapely

from entramado.numeric import Array
from entramado_analysis.building.elements import REACH, PlanStorey
from entramado_analysis.diaphragms.formulas import collector_forces
from entramado_analysis.lateral.floors import Blocks, Floor, crossings, depths, subdivided
from entramado_analysis.lateral.sharing import Shares, Structure
from entramado_analysis.plan import edges_of


@dataclass(frozen=True)
class DeckForces:
    """Under loads along one axis. Forces are by station or line, then by way and load case."""

    stations: Array  # Across the load.
    depth: Array  # Net of holes.
    lever: Array  # Between the chords.
    shear: Array
    chord: Array
    lines: Array  # Where the walls below are.
    collectors: list[tuple[float, Array]]  # Each line's place, and its forces by point.
    offsets: Array  # Lines of walls above that have none below.

    def mean_depth(self, start: float, end: float) -> float:
        stations = np.linspace(start, end, 33)
        return float(
            np.interp((stations[:-1] + stations[1:]) / 2, self.stations, self.depth).mean()
        )


def deck_forces(
    storey: PlanStorey, structure: Structure, shares: Shares, level: int, axis: int, scale: Array
) -> DeckForces:
    """`scale` is by load case: a code may ask more of a deck than its level's force."""
    floor, lines, edges = (
        structure.floors[level],
        structure.lines[level][axis],
        edges_of(storey.deck_area),
    )
    u, stretches, forces = _walls(floor, axis, -shares.shears[level])
    u[lines.segments] = lines.at[lines.line]
    collecting, above_at = [lines.segments], np.zeros(0)
    if level + 1 < len(structure.floors):
        upper = structure.lines[level + 1][axis]
        above = _walls(structure.floors[level + 1], axis, shares.shears[level + 1])
        above_at = lines.nearest(upper.at) if len(lines.at) else upper.at
        above[0][upper.segments] = above_at[upper.line]
        collecting.append(len(u) + upper.segments)
        u, stretches, forces = (
            np.concatenate(pair) for pair in zip((u, stretches, forces), above, strict=True)
        )
    on_lines = np.concatenate(collecting)

    low, high = floor.low[1 - axis], floor.high[1 - axis]
    corners, places = np.unique(edges[:, :, 1 - axis].round(2)), np.unique(u[on_lines])
    breaks = np.unique(np.clip([low, high, *places], low, high))
    stations = np.concatenate(
        [
            subdivided(breaks, 8),
            places - 0.01,
            places + 0.01,
            corners - REACH - 1,
            corners + REACH + 1,
        ]
    )
    stations = np.unique(
        np.clip(
            stations[np.abs(stations[:, None] - places).min(axis=1, initial=1) > 0.005],
            low + 0.01,
            high - 0.01,
        ).round(4)
    )

    def diagrams(at: Array) -> tuple[Array, Array]:
        own = floor.loads[axis].before(at)
        walls = Blocks.points(u, forces.reshape(len(u), -1)).before(at)
        shear, moment = (
            a[:, None] + b.reshape(len(at), *forces.shape[1:])
            for a, b in zip(own, walls, strict=True)
        )
        return shear, moment

    shear, moment = diagrams(stations)
    ends = np.array([min(low, u.min()) - 1, max(high, u.max()) + 1])
    closing = diagrams(np.append(lines.at, ends[1]))[1]
    if structure.flexible:
        # Each bay is a simple span, and each overhang a cantilever.
        hinges = _interpolated(stations, lines.at, closing[:-1, 0])
        hinges[stations < lines.at[0]], hinges[stations > lines.at[-1]] = 0, closing[-1, 0]
        moment[:, 0] -= hinges
    # In the rigid model the cross walls close the diagram.
    moment[:, shares.rigid] -= ((stations - ends[0]) / np.ptp(ends))[:, None, None] * closing[
        -1, shares.rigid
    ]

    nearby = [stations + shift for shift in (-REACH, 0, REACH)]
    depth = np.maximum(np.max([depths(edges, axis, at) for at in nearby], axis=0), 2 * REACH)
    cuts = np.clip(
        np.hstack([crossings(edges, axis, at) for at in nearby]), *storey.facade[:, axis]
    )
    lever = np.maximum(
        np.nan_to_num(np.fmax.reduce(cuts, axis=1) - np.fmin.reduce(cuts, axis=1)), 2 * REACH
    )
    collectors = []
    for place in places.tolist():
        own = on_lines[u[on_lines] == place]
        deck = _stretches_at(storey, axis, min(max(place, low), high))
        collectors.append(
            (place, collector_forces(deck, stretches[own].tolist(), forces[own]) * scale)
        )
    return DeckForces(
        stations,
        depth,
        lever,
        shear * scale,
        moment / lever[:, None, None] * scale,
        lines.at,
        collectors,
        np.setdiff1d(above_at, lines.at),
    )


def _walls(floor: Floor, axis: int, shears: Array) -> tuple[Array, Array, Array]:
    """By segment: its place across the load, its stretch along it, and its force along it."""
    half = np.abs(floor.along[:, axis]) * floor.length / 2
    stretches = floor.at[:, axis, None] + half[:, None] * (-1, 1)
    return (
        floor.at[:, 1 - axis].copy(),
        stretches,
        shears.transpose(1, 0, 2) * floor.along[:, axis, None, None],
    )


def _interpolated(stations: Array, at: Array, values: Array) -> Array:
    return np.column_stack([np.interp(stations, at, column) for column in values.T])


def _stretches_at(storey: PlanStorey, axis: int, place: float) -> list[tuple[float, float]]:
    corners = storey.bounds.copy()
    corners[:, 1 - axis] = place - REACH, place + REACH
    pieces = shapely.get_parts(shapely.clip_by_rect(storey.deck_area, *corners.ravel()))
    return [(box[axis], box[axis + 2]) for box in shapely.bounds(pieces).tolist()] or [
        tuple(storey.bounds[:, axis])
    ]
