"""Rectangular sheets in plane stress, meshed with four-node elements."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from entramado.numeric import Array

_CORNERS = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]])


def orthotropic(E1: float, E2: float, G12: float, nu12: float) -> Array:
    """Stress from strain. A stress along 2 strains the sheet along 1 by -ν12/E2 of it."""
    return np.linalg.inv([[1 / E1, -nu12 / E2, 0], [-nu12 / E2, 1 / E2, 0], [0, 0, 1 / G12]])


def element_stiffness(width: float, height: float, rigidity: Array) -> Array:
    """By 2 × 2 Gauss points. `rigidity` is the elasticity matrix times the thickness."""
    stiffness, (xi, eta) = np.zeros((8, 8)), _CORNERS.T
    for at_xi, at_eta in product((-(3**-0.5), 3**-0.5), repeat=2):
        strain = np.zeros((3, 4, 2))
        strain[0, :, 0] = strain[2, :, 1] = xi * (1 + eta * at_eta) / (2 * width)
        strain[1, :, 1] = strain[2, :, 0] = eta * (1 + xi * at_xi) / (2 * height)
        B = strain.reshape(3, 8)
        stiffness += B.T @ rigidity @ B * (width * height / 4)
    return stiffness


def tributary(lines: Array) -> Array:
    """The length that each point of a line stands for."""
    return np.convolve(np.diff(lines), [0.5, 0.5])


@dataclass(frozen=True)
class Membrane:
    """An even grid whose freedoms are numbered from `first`, up each line of constant x."""

    x: Array
    y: Array
    first: int

    @property
    def freedoms(self) -> Array:
        """By column, row and direction."""
        return np.arange(self.first, self.after).reshape(len(self.x), len(self.y), 2)

    @property
    def after(self) -> int:
        return self.first + 2 * len(self.x) * len(self.y)

    def elements(self, rigidity: Array) -> tuple[Array, Array]:
        grid = self.freedoms
        corners = [grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]]
        freedoms = np.concatenate(corners, axis=2).reshape(-1, 8)
        block = element_stiffness(self.x[1] - self.x[0], self.y[1] - self.y[0], rigidity)
        return freedoms, np.broadcast_to(block, (len(freedoms), 8, 8))

    def locate(self, points: Array) -> tuple[Array, Array]:
        """The freedoms (point, 4, 2) of the element round each point, and each corner's share."""
        cells, shares = [], []
        for lines, at, side in zip((self.x, self.y), points.T, _CORNERS.T, strict=True):
            place = np.round((at - lines[0]) / (lines[1] - lines[0]), 9)
            cell = np.clip(place.astype(int), 0, len(lines) - 2)
            cells.append(cell[:, None] + (side > 0))
            shares.append(1 - np.abs(cells[-1] - place[:, None]))
        return self.freedoms[cells[0], cells[1]], shares[0] * shares[1]

    def outline(self, movements: Array) -> Array:
        """The points of its edge, moved."""
        points = np.stack(np.meshgrid(self.x, self.y, indexing="ij"), axis=2)
        points = points + movements[self.freedoms]
        return np.vstack([points[:, 0], points[-1], points[::-1, -1], points[0, ::-1]])
