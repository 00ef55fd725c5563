"""The loads on one strip, and the forces in it as a rigid beam on the soil."""

from typing import NamedTuple

import numpy as np

from entramado.numeric import Array
from entramado_checks.details.combining import Combiner
from entramado_checks.details.ground.plan import Line
from entramado_checks.details.ground.site import Site, under
from entramado_checks.foundations.soil import Contact

_STATIONS = 41


class Resultant(NamedTuple):
    """For each way of sharing and each combination, in one row."""

    load: Array
    moment: Array  # At the base, about the strip's middle; positive presses its far end.
    dead: Array


class StripLoads:
    """Places run from the middle of the strip. Arrays end in an axis of load cases."""

    def __init__(self, line: Line, site: Site) -> None:
        self.line, self.site = line, site
        start, end = line.span
        self.length, self.middle = end - start, (start + end) / 2
        walls, nil = line.walls, [0.0] * site.cases
        self._spans = np.array([wall.span for wall in walls]) - self.middle
        self._spread = np.array([wall.base.line_load or nil for wall in walls])
        self._shears = np.stack([w.sense * site.by_sharing(w.base.shear) for w in walls], axis=1)
        self._points = [self._points_under(sharing) for sharing in range(site.sharings)]
        self.shear = self._shears.sum(axis=1)
        walls_load = np.diff(self._spans) * self._spread
        self._load = np.array([forces.sum(axis=0) for _, forces in self._points])
        self._load += walls_load.sum(axis=0)
        self._moment = np.array([at @ forces for at, forces in self._points])
        self._moment += self._spans.mean(axis=1) @ walls_load + self.shear * site.foundation.depth

    def _points_under(self, sharing: int) -> tuple[Array, Array]:
        at, forces = [], []
        for placed in self.line.members:
            for point in under(placed.base.points, sharing) if placed.base.points else ():
                along = placed.sense * point.at if placed.base.kind == "wall" else 0
                at.append(placed.at + along - self.middle)
                forces.append(point.by_case)
        return np.array(at), np.array(forces).reshape(-1, self.site.cases)

    def resultant(self, combine: Combiner) -> Resultant:
        return Resultant(
            combine(self._load).ravel(), combine(self._moment).ravel(), self.site.dead(combine)
        )

    def beam_forces(
        self, length: float, width: float, weight: float, soil: Contact
    ) -> tuple[Array, Array]:
        """The shear and the sagging moment at strength level: a row for each station.

        `weight` is that of the strip and its backfill, per length.
        """
        combine, depth = self.site.strength, self.site.foundation.depth
        loaded = np.unique(np.concatenate([at for at, _ in self._points]))
        evenly = np.linspace(-length / 2, length / 2, _STATIONS)
        x = np.concatenate((evenly, loaded - 1e-3, loaded + 1e-3))[:, None]
        start, end = self._spans.T
        covered = np.clip(x, start, end) - start
        shears, moments = [], []
        for (at, forces), sliding in zip(self._points, self._shears, strict=True):
            shears.append(combine((x > at) @ forces + covered @ self._spread))
            moment = (
                np.maximum(x - at, 0) @ forces
                + (covered * (x - start - covered / 2)) @ self._spread
            )
            moments.append(combine(moment - (covered / (end - start) * depth) @ sliding))
        whole = self.resultant(combine)
        own, run = whole.dead * weight, x + length / 2

        # The soil's line pressure, from where its contact begins.
        rises = whole.moment > 0
        begins = np.where(rises, length - soil.length, 0)
        first = width * np.where(rises, soil.least, soil.peak)
        slope = width * np.where(rises, 1, -1) * (soil.peak - soil.least) / soil.length
        u = np.clip(run - begins, 0, soil.length)
        pushed = u * (first + slope * u / 2)
        lifted = pushed * (run - begins) - u**2 * (first / 2 + slope * u / 3)
        shear = pushed - own * run - np.hstack(shears)
        return shear, lifted - own * run**2 / 2 - np.hstack(moments)
