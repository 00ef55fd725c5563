"""A deck as it carries vertical load: the pressures on it, and its joists."""

from dataclasses import dataclass, field
from math import atan, cos, tan
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from entramado.numeric import Array
from entramado.results import Check
from entramado.schemas.building_loads import BuildingLoads
from entramado_analysis.building.carriers import (
    Carrier,
)
from entramado_analysis.building.cases import Cases
from entramado_analysis.building.elements import REACH, PlanDeck
from entramado_analysis.building.reading import Axes
from entramado_analysis.building.spans import (
    Span,
)
from entramado_analysis.lateral.floors import AXES


class Bearing(NamedTuple):
    """What stands on a deck: a force spread between two points, across and along its joists."""

    start: Array
    end: Array
    force: Array


@dataclass
class Joist:
    """A span, with the loads of one joist or truss, as vertical forces over its plan."""

    span: Span[Carrier]
    across: float
    count: float
    under_wall: bool


@dataclass(eq=False)
class JoistedDeck:
    plan: PlanDeck
    level: int
    index: int
    spacing: float
    loads: BuildingLoads
    cases: Cases
    axes: Axes
    enclosure: BaseGeometry
    standing: list[Bearing] = field(default_factory=list)
    joists: list[Joist] = field(default_factory=list)
    faults: list[Check] = field(default_factory=list)
    has_verge: bool = False

    def __post_init__(self) -> None:
        own, span = self.loads.decks[self.level][self.index], self.plan.span
        self.frame = np.column_stack([[span[1], -span[0]], span])  # To (across, along).
        self.gravity = self.plan.dead_on_plan * self.cases.dead + self.cases.vector(own.pressures)
        self.point = self.cases.vector(own.points)
        roof = self.plan.roof
        rise = tan(roof.slope) if roof else 0.0
        self.pitch = atan(rise * abs(roof.ridge.normal @ span)) if roof else 0.0
        self.tilt = atan(rise * abs(roof.ridge.direction @ span)) if roof else 0.0
        self.is_roof = self.plan.open_to_sky.area > 0.5 * self.plan.area.area and not any(
            own.pressures.get(case.id) for case in self.loads.cases if case.kind == "live"
        )

    def stand(self, start: Array, end: Array, force: Array) -> None:
        self.standing.append(Bearing(start @ self.frame, end @ self.frame, force))

    def place(self, across: float, along: float) -> Array:
        return self.frame @ (across, along)

    def ridge_at(self, across: float) -> float | None:
        """Where a joist's line crosses the ridge."""
        roof = self.plan.roof
        if not roof or abs(slant := float(roof.ridge.normal @ self.plan.span)) < 0.02:
            return None
        return -float(roof.offset(self.place(across, 0.0))) / slant

    def pressure(self, across: float, along: float, eave: int) -> Array:
        """Downwards, on plan. `eave` is the sense, along the joist, in which it overhangs there."""
        point, pressure = self.place(across, along), self.gravity.copy()
        if not (
            self.plan.exposed
            and shapely.dwithin(self.plan.open_to_sky, shapely.Point(point), REACH)
        ):
            return pressure
        roof = self.plan.roof
        downhill = roof.ridge.normal * np.sign(roof.offset(point)) if roof else np.zeros(2)
        # Outside the walls, a wind that blows at the building also pushes up from below.
        inwards = np.diff(
            shapely.get_coordinates(shapely.shortest_line(shapely.Point(point), self.enclosure)),
            axis=0,
        )[0]
        inwards = (
            inwards / distance if (distance := np.hypot(*inwards)) > 1 else -eave * self.plan.span
        )
        for wind in self.loads.wind:
            axis, own = AXES.index(wind.direction), wind.roofs[self.level][self.index]
            on_top = own.leeward if downhill[axis] * wind.sense > 1e-6 else own.windward
            from_below = wind.windward[self.level] * (inwards[axis] * wind.sense > 0.5)
            pressure[self.cases.index[wind.id]] = on_top - max(0.0, from_below)
        return pressure

    @property
    def to_transverse(self) -> Array:
        """By case: from a vertical force over the plan to one square to a sloping joist."""
        return np.where(self.cases.is_wind, 1 / cos(self.tilt) / cos(self.pitch), cos(self.pitch))
