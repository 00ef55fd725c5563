"""A diaphragm as a deep beam: the sheathing takes the shear, and the chords the moment."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from entramado.numeric import Array, Real
from entramado_analysis.panels.slip import SLIP_LENGTH

FLEXIBLE_OVER = 2.0  # Its own deflection over its supports' mean drift (SDPWS 2015 4.2.5).


@dataclass(frozen=True)
class Bay:
    """A simple span, or a cantilever with its root at 0, under a line load and point loads."""

    span: float
    cantilever: bool
    w: float
    at: Array
    P: Array

    def moment(self, x: Real) -> Array:
        x, L = np.asarray(x, dtype=float), self.span
        column = x[..., None]
        if self.cantilever:
            return self.w * (L - x) ** 2 / 2 + np.maximum(0, self.at - column) @ self.P
        return (
            self.w * x * (L - x) / 2
            + (np.minimum(column, self.at) * (L - np.maximum(column, self.at)) / L) @ self.P
        )

    @property
    def reactions(self) -> tuple[float, ...]:
        total = self.w * self.span + float(self.P.sum())
        if self.cantilever:
            return (total,)
        second = self.w * self.span / 2 + float(self.P @ self.at) / self.span
        return total - second, second

    def most_shear(self) -> float:
        edges = self._edges()
        lengths = np.diff(edges)
        mean = np.abs(np.diff(self.moment(edges))) / lengths
        return float(np.max(mean + abs(self.w) * lengths / 2))

    def most_moment(self) -> float:
        edges = self._edges()
        peaks = edges[:-1]
        if self.w:
            slope = np.diff(self.moment(edges)) / np.diff(edges) * (-1 if self.cantilever else 1)
            peaks = np.clip((edges[:-1] + edges[1:]) / 2 + slope / self.w, edges[:-1], edges[1:])
        return float(np.abs(self.moment(np.append(edges, peaks))).max())

    def _edges(self) -> Array:
        return np.unique([0.0, self.span, *self.at])

    def unit_moment(self, x: Real) -> Real:
        """Under a unit load where the deflection is read: mid-span, or the free end."""
        return self.span - x if self.cantilever else np.minimum(x, self.span - x) / 2

    def bending_deflection(self, EA: float, W: float) -> float:
        """By virtual work, with EI = E·A·W²/2. Simpson's rule is exact between the loads."""
        edges = np.union1d(self._edges(), [self.span / 2])
        points = np.stack([edges[:-1], (edges[:-1] + edges[1:]) / 2, edges[1:]])
        work = (
            np.array([1, 4, 1])
            @ (self.moment(points) * self.unit_moment(points))
            @ np.diff(edges)
            / 6
        )
        return float(work) / (EA * W**2 / 2)

    def shear_deflection(self, G: float, W: float) -> float:
        """G is Ga, or Gv·tv."""
        return float(self.moment(0.0 if self.cantilever else self.span / 2)) / (G * W)

    def nail_deflection(self, en: float) -> float:
        """Of a simple span of 4 × 8 ft sheets under uniform load, whose nails slip by en."""
        return self.span * en / (4 * SLIP_LENGTH)

    def splice_deflection(self, x: float, slip: float, W: float) -> float:
        return float(self.unit_moment(x)) * slip / W


def slip_modulus(diameter: float, steel_sides: bool) -> float:
    """γ of one dowel-type fastener (NDS 2018 11.3.6), for a diameter in mm."""
    return (369.4 if steel_sides else 246.3) * diameter**1.5


def splice_slip(T: float, gamma: float, count: int) -> float:
    return 2 * T / (gamma * count)


def collector_forces(
    deck: Sequence[tuple[float, float]], walls: Sequence[tuple[float, float]], forces: Array
) -> Array:
    """The axial force at each end of the walls and the deck's lengths, along one line.

    `forces` are by wall, then by any other axes; a wall of the storey above counts negative. The
    deck delivers their sum evenly along its lengths.
    """
    stations = np.unique([*deck, *walls])[:, None]

    def passed(stretches: Sequence[tuple[float, float]]) -> Array:
        start, end = np.array(stretches).T
        return np.clip(stations, start, end) - start

    delivered = passed(deck).sum(axis=1) / sum(end - start for start, end in deck)
    taken = passed(walls) / np.maximum(np.diff(walls).ravel(), 1e-9)
    return np.tensordot(delivered[:, None] - taken, forces, axes=1)
