"""Wings: parts of a deck that lie side by side across a load, with open air between them.

The lateral models take a level as one beam, where one wing could lean on another's walls. So
each wing is also taken alone, as simple spans between its own walls and its root.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from entramado.numeric import Array
from entramado.schemas.building_loads import BuildingLoads
from entramado_analysis.building.cases import Cases
from entramado_analysis.building.elements import REACH, PlanStorey
from entramado_analysis.building.envelope import filled
from entramado_analysis.lateral.flexible import LINE_WIDTH, Lines
from entramado_analysis.lateral.floors import AXES, Blocks, Floor, crossings
from entramado_analysis.lateral.storey import OPEN_FRONT
from entramado_analysis.plan import edges_of


class WingBay(NamedTuple):
    length: float
    cantilever: bool


@dataclass
class Wing:
    axis: int
    area: BaseGeometry
    depth: float
    line_load: Array  # By load case.
    bays: list[WingBay]
    reactions: list[tuple[float, Array, Array]]  # A line's place, its segments, and their force.


def wings_of(
    storeys: list[PlanStorey], floors: list[Floor], loads: BuildingLoads, cases: Cases
) -> list[list[Wing]]:
    """By level. A line's reaction takes in that of the wing above it."""
    found: list[list[Wing]] = []
    for level in reversed(range(len(storeys))):
        own = []
        for axis in (0, 1):
            for area in _side_by_side(storeys[level], axis):
                pressure = _line_load(storeys, level, area, axis, loads, cases)
                own.append(wing := _span(storeys[level], floors[level], area, axis, pressure))
                for above in found[0] if found else ():
                    if above.axis == axis and above.area.intersects(area):
                        _take_from_above(wing, above)
        found.insert(0, own)
    return found


def _side_by_side(storey: PlanStorey, axis: int) -> Iterator[BaseGeometry]:
    whole = filled(storey.deck_area)
    edges = edges_of(whole)
    corners = np.unique(edges[:, :, 1 - axis].round(2))
    pieces = (~np.isnan(crossings(edges, axis, (corners[:-1] + corners[1:]) / 2))).sum(axis=1) // 2
    for count, run in groupby(
        zip(pieces, pairwise(corners), strict=True), key=lambda strip: strip[0]
    ):
        strips, box = [strip for _, strip in run], storey.bounds + np.array([[-1], [1]])
        box[:, 1 - axis] = strips[0][0], strips[-1][1]
        if count > 1 and strips[-1][1] - strips[0][0] > REACH:
            for part in shapely.get_parts(whole.intersection(shapely.box(*box.ravel()))):
                if part.area > 1:
                    yield part


def _line_load(
    storeys: list[PlanStorey],
    level: int,
    area: BaseGeometry,
    axis: int,
    loads: BuildingLoads,
    cases: Cases,
) -> Array:
    """Its share of the earthquake, and the whole wind: it has a windward and a leeward face."""
    load, length = cases.vector(), float(np.ptp(np.reshape(area.bounds, (2, 2))[:, 1 - axis]))
    force = (loads.seismic.x, loads.seismic.y)[axis].levels[level].force
    load[cases.seismic[axis]] = force * area.area / storeys[level].deck_area.area / length
    for wind in loads.wind:
        if wind.direction == AXES[axis]:
            halves = zip(storeys[level : level + 2], wind.drag[level : level + 2], strict=True)
            load[cases.index[wind.id]] = wind.sense * sum(
                storey.height / 2 * drag for storey, drag in halves
            )
    return load


def _span(
    storey: PlanStorey, floor: Floor, area: BaseGeometry, axis: int, line_load: Array
) -> Wing:
    low, high = np.reshape(area.bounds, (2, 2))[:, 1 - axis].tolist()
    lines, half = Lines.of(floor, axis), floor.along * floor.length[:, None] / 2
    walls = shapely.linestrings(
        np.stack([floor.at - half, floor.at + half], axis=1)[lines.segments]
    )
    touching = np.asarray(shapely.dwithin(walls, area, 2 * REACH))
    own = {
        float(lines.at[line]): lines.segments[touching & (lines.line == line)]
        for line in np.unique(lines.line[touching])
    }
    joined = shapely.get_coordinates(
        storey.deck_area.difference(area.buffer(1, join_style="mitre")).intersection(
            area.buffer(2, join_style="mitre")
        )
    )
    roots = [
        end
        for end, out in ((low, -1), (high, 1))
        if ((joined[:, 1 - axis] - end) * out > 0.5).any()
    ]
    supports = sorted(
        [*own, *(root for root in roots if all(abs(root - at) > LINE_WIDTH for at in own))]
    ) or [low]
    bays = [WingBay(b - a, False) for a, b in pairwise(supports)]
    bays += [
        WingBay(length, True)
        for end, length in ((low, supports[0] - low), (high, high - supports[-1]))
        if end not in roots and length > OPEN_FRONT
    ]
    spread = Blocks(np.array([low]), np.array([high]), line_load[None] * (high - low))
    forces = Lines(np.array(supports), lines.segments, lines.line).reactions(spread)
    reactions = [
        (at, own[at], force) for at, force in zip(supports, forces, strict=True) if at in own
    ]
    return Wing(axis, area, area.area / (high - low), line_load, bays, reactions)


def _take_from_above(wing: Wing, above: Wing) -> None:
    for place, _, force in above.reactions:
        for at, _, own in wing.reactions:
            if abs(at - place) <= LINE_WIDTH:
                own += force
                break
