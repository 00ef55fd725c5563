"""Where a model's deck lies in space."""

import math

import numpy as np
import shapely

from entramado.schemas.building import Deck, Storey
from entramado_projects.exchange.plan.geometry import corners, polygons
from entramado_projects.exchange.plan.shapes import Run, Vector, left_of


def span_angle(deck: Deck) -> float:
    direction = deck.span_direction
    return {"x": 0.0, "y": math.pi / 2}[direction] if isinstance(direction, str) else direction


class Surface:
    """A deck in mm. Heights are from the top of its storey, which the lowest wall meets."""

    def __init__(self, deck: Deck, storey: Storey, unit: float) -> None:
        holes = [np.array(hole) * unit for hole in deck.holes]
        self.outline = shapely.Polygon(np.array(deck.outline) * unit, holes)
        self.span = np.array([math.cos(span_angle(deck)), math.sin(span_angle(deck))])
        self.slope = deck.slope or 0.0
        places = corners(self.outline) @ self.span
        middle = self.span * (places.min() + places.max()) / 2
        ends = np.array(deck.ridge) * unit if deck.ridge else (middle, middle + left_of(self.span))
        self.ridge = Run(ends[0], ends[1], 0)
        near = self.outline.buffer(150)
        walls = [np.array(end) * unit for wall in storey.walls for end in (wall.start, wall.end)]
        under = [end for end in walls if near.contains(shapely.Point(end))]
        self._run = max(abs(self.ridge.across(end)) for end in under or corners(self.outline))

    def height(self, point: Vector) -> float:
        return (self._run - abs(self.ridge.across(point))) * math.tan(self.slope)

    def planes(self) -> list[tuple[shapely.Polygon, Vector]]:
        """Each side of the ridge, with the direction in which it falls."""
        across = left_of(self.ridge.direction)
        if not self.slope:
            return [(self.outline, across)]
        reach = self.outline.length + self.outline.distance(self.ridge.line)
        line = self.ridge.at(-reach), self.ridge.at(self.ridge.length + reach)
        return [
            (part, fall)
            for fall in (across, -across)
            for part in polygons(
                self.outline
                & shapely.Polygon([*line, *(end + reach * fall for end in line[::-1])]),
                least_area=1e4,
            )
        ]
