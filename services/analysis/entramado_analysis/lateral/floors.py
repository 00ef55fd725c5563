"""A level as the lateral models see it: the walls under it, and the loads in its plane."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from entramado.numeric import Array

AXES = ("x", "y")


@dataclass(frozen=True)
class Blocks:
    """Forces along one axis, each spread evenly from `start` to `end` across it."""

    start: Array
    end: Array
    force: Array  # By block and load case.

    @classmethod
    def points(cls, at: Array, force: Array) -> Self:
        return cls(at, at, force)

    def __add__(self, other: "Blocks") -> "Blocks":
        return Blocks(
            np.append(self.start, other.start),
            np.append(self.end, other.end),
            np.vstack([self.force, other.force]),
        )

    def tiled(self, times: int) -> "Blocks":
        return Blocks(self.start, self.end, np.tile(self.force, times))

    @property
    def total(self) -> Array:
        return self.force.sum(axis=0)

    def moment_about(self, u: float) -> Array:
        return ((self.start + self.end) / 2 - u) @ self.force

    def before(self, stations: Array) -> tuple[Array, Array]:
        """The load that lies before each station, and its moment about it."""
        u, width = stations[:, None], self.end - self.start
        reach = np.clip(u, self.start, self.end)
        share = np.where(
            width > 1e-6, (reach - self.start) / np.maximum(width, 1e-6), u >= self.start
        )
        return share @ self.force, (share * (u - (self.start + reach) / 2)) @ self.force


@dataclass(frozen=True)
class Floor:
    at: Array  # The midpoint of each wall segment under it.
    angle: Array  # A segment's force is positive along its angle.
    length: Array
    low: Array  # The corners of the box round its plan.
    high: Array
    loads: tuple[Blocks, Blocks]  # Along x and along y.
    square_only: bool = False  # Whether the flexible model leaves out the skew walls.

    @property
    def size(self) -> Array:
        return self.high - self.low

    @property
    def along(self) -> Array:
        """By segment and axis: the part of its force that lies along the axis."""
        return np.column_stack([np.cos(self.angle), np.sin(self.angle)]).round(12)


def polygon_blocks(edges: Array, axis: int, weight_per_area: float) -> Blocks:
    """A polygon's weight, in strips along `axis`. `edges` are by edge, end and coordinate."""
    u = edges[:, :, 1 - axis]
    corners = np.unique(u.round(6))
    skew = (np.ptp(edges, axis=1) > 1e-6).all(axis=1).any()
    stations = subdivided(corners, 16 if skew else 1)
    area = depths(edges, axis, (stations[:-1] + stations[1:]) / 2) * np.diff(stations)
    return Blocks(stations[:-1], stations[1:], (area * weight_per_area)[:, None])


def subdivided(stations: Array, parts: int) -> Array:
    inner = stations[:-1, None] + np.diff(stations)[:, None] * np.arange(parts) / parts
    return np.append(inner, stations[-1])


def crossings(edges: Array, axis: int, stations: Array) -> Array:
    """Where lines along `axis` cut the edges: by station, in order, padded with NaN."""
    (u0, u1), (v0, v1), u = edges[:, :, 1 - axis].T, edges[:, :, axis].T, stations[:, None]
    cut = (u0 <= u) != (u1 <= u)
    v = v0 + (u - u0) * (v1 - v0) / np.where(u1 == u0, 1, u1 - u0)
    found = np.sort(np.where(cut, v, np.nan), axis=1)
    return found[:, : max(2, cut.sum(axis=1).max(initial=0))]


def depths(edges: Array, axis: int, stations: Array) -> Array:
    """The length inside the polygon of each line along `axis`."""
    cuts = crossings(edges, axis, stations)
    return np.nansum(cuts[:, 1::2] - cuts[:, ::2], axis=1)
