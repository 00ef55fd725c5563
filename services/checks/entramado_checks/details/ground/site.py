"""What every footing and anchor of one building shares."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from entramado.i18n import Text, tr
from entramado.numeric import Array
from entramado.schemas.details import BaseLoads
from entramado.schemas.foundations import Foundation
from entramado.schemas.parts import Item
from entramado.units.kinds import LENGTH, SIZE, STRESS, VOLUME
from entramado_checks.details.combining import Combiner
from entramado_checks.foundations.concrete import bar_area
from entramado_checks.foundations.slab import LEAST_STEEL

T = TypeVar("T")
CODE = "aci318-19"
TOLD_IN_DESCRIPTION = ("hook_bars", "development", "seismic_force_as_given")  # Not warned of again.


@dataclass(frozen=True)
class Site:
    foundation: Foundation
    storey: str
    cases: int
    sharings: int  # The ways in which the storey shear was shared among the walls.
    service: Combiner
    strength: Combiner
    amplified: Combiner  # At strength level, with the overstrength on the earthquake.
    overstrength: float
    trace: bool

    def ids(self, combine: Combiner) -> list[str]:
        return combine.ids * self.sharings

    def dead(self, combine: Combiner) -> Array:
        return np.tile(combine.dead, self.sharings)

    def by_sharing(self, rows: Sequence[Sequence[float]] | None) -> Array:
        if not rows:
            return np.zeros((self.sharings, self.cases))
        return np.array([under(rows, sharing) for sharing in range(self.sharings)])

    def bar_spacing(self, thickness: float, times: int) -> float:
        """The widest round spacing that gives the least steel, and is at most `times` the slab."""
        least = bar_area(self.foundation.bar_diameter) / (LEAST_STEEL * thickness)
        return max(50.0, min(least, times * thickness, 450) // 25 * 25)

    def concrete_item(self, volume: float) -> Item:
        strength = STRESS(self.foundation.concrete.strength)
        description = tr("Concrete of {strength} in the foundation", strength=strength)
        return Item(category="concrete", description=description, amount=VOLUME(volume))

    def bars_item(self, diameter: float, length: float) -> Item:
        description = tr("Reinforcing bars of {d}", d=SIZE(diameter))
        return Item(category="steel", description=description, amount=LENGTH(length))


def under(rows: Sequence[T], sharing: int) -> T:
    """What holds under one way of sharing the shear. One row serves for them all."""
    return rows[min(sharing, len(rows) - 1)]


def total_load(base: BaseLoads, sharings: int, cases: int) -> Array:
    """A base's whole downward load, by way of sharing and by load case."""
    total = np.zeros((sharings, cases))
    if base.kind == "wall" and base.line_load:
        total += np.array(base.line_load) * base.length
    for sharing in range(sharings if base.points else 0):
        for point in under(base.points, sharing):
            total[sharing] += point.by_case
    return total


def nearest(description: Text, passes: bool) -> Text:
    if passes:
        return description
    return tr("No usual size passes. The nearest: {design}", design=description)
