"""The straight, prismatic beam element, for many elements at once.

Each end has six freedoms in the order of its forces: along the axis, across it in the strong plane
and in the weak one, the twist, and the slope in each plane. Both planes then have the same signs.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from entramado.numeric import Array

AXIAL, TORSION = 0, 3
SHEARS, MOMENTS = slice(1, 3), slice(4, 6)
_PLANES = (np.array([1, 4, 7, 10]), np.array([2, 5, 8, 11]))
_BAR = np.array([[1.0, -1.0], [-1.0, 1.0]])


def bending_stiffness(EI: Array, L: Array, phi: Array | float = 0.0) -> Array:
    """For the movement and slope of each end. phi = 12·EI/(GA·L²), or 0 for Euler-Bernoulli."""
    return _in_plane(EI / (L**3 * (1 + phi)), 12 + 0 * L, 6 * L, (4 + phi) * L**2, (2 - phi) * L**2)


def _geometric_stiffness(N: Array, L: Array, phi: Array) -> Array:
    shear = phi / 6 + phi**2 / 12
    return _in_plane(
        N / (L * (1 + phi) ** 2),
        6 / 5 + 12 * shear,
        L / 10,
        (2 / 15 + shear) * L**2,
        -(1 / 30 + shear) * L**2,
    )


def _in_plane(scale: Array, sway: Array, cross: Array, near: Array, far: Array) -> Array:
    terms = [
        [sway, cross, -sway, cross],
        [cross, near, -cross, far],
        [-sway, -cross, sway, -cross],
        [cross, far, -cross, near],
    ]
    return np.moveaxis(np.array(terms) * scale, -1, 0)


@dataclass(frozen=True)
class Beams:
    """`EI` and `shear_flexibility` (1/GA) have a column for each plane."""

    length: Array
    axes: Array  # Rows: along the beam, across it in the strong plane, and in the weak one.
    EA: Array
    GJ: Array
    EI: Array
    shear_flexibility: Array

    @cached_property
    def to_local(self) -> Array:
        """Takes the twelve global movements of the ends into the element's own."""
        along, strong, weak = self.axes.transpose(1, 0, 2)
        turns = np.stack([along, -weak, strong], axis=1)
        matrix = np.zeros((len(self.length), 12, 12))
        for first, block in zip(range(0, 12, 3), (self.axes, turns) * 2, strict=True):
            matrix[:, first : first + 3, first : first + 3] = block
        return matrix

    @cached_property
    def _phi(self) -> Array:
        return 12 * self.EI * self.shear_flexibility / self.length[:, None] ** 2

    @cached_property
    def stiffness(self) -> Array:
        matrix = np.zeros((len(self.length), 12, 12))
        for first, rigidity in ((AXIAL, self.EA), (TORSION, self.GJ)):
            matrix[:, first::6, first::6] = (rigidity / self.length)[:, None, None] * _BAR
        for plane, at in enumerate(_PLANES):
            matrix[:, at[:, None], at] = bending_stiffness(
                self.EI[:, plane], self.length, self._phi[:, plane]
            )
        return matrix

    def stiffness_under(self, tension: Array) -> Array:
        """With the consistent geometric stiffness of an axial force."""
        matrix = self.stiffness.copy()
        for plane, at in enumerate(_PLANES):
            matrix[:, at[:, None], at] += _geometric_stiffness(
                tension, self.length, self._phi[:, plane]
            )
        return matrix


class Jointed:
    """Elements as their nodes feel them, through ends that are released or on springs.

    `joints` holds the stiffness at each of the twelve freedoms: infinite if rigid, 0 if released.
    """

    def __init__(self, own: Array, joints: Array) -> None:
        self.own = self.stiffness = own
        self.eased = np.flatnonzero(np.isfinite(joints).any(axis=1))
        own, joints = own[self.eased], joints[self.eased]
        loose = np.isfinite(joints)
        both = loose[:, :, None] & loose[:, None, :]
        self._inner = own * both + np.where(loose, joints, 1.0)[:, :, None] * np.eye(12)
        self._flexibility = np.linalg.inv(self._inner) * both
        if len(self.eased):
            condensed = own - own @ self._flexibility @ own
            # What a release cancels must be nil: noise there would pass for a stiffness.
            size = np.sqrt(np.abs(np.einsum("eii->ei", own)))
            condensed[np.abs(condensed) < 1e-12 * size[:, :, None] * size[:, None, :]] = 0
            self.stiffness = self.own.copy()
            self.stiffness[self.eased] = condensed

    @property
    def buckled(self) -> bool:
        """Whether an element buckles between its own released ends."""
        try:
            np.linalg.cholesky(self._inner)
        except np.linalg.LinAlgError:
            return True
        return False

    def loads_on_nodes(self, held: Array) -> Array:
        """From the loads (element, 12, case) that the ends would pass on if they were rigid."""
        loads = held.copy()
        loads[self.eased] -= self.own[self.eased] @ (self._flexibility @ held[self.eased])
        return loads

    def end_movements(self, of_nodes: Array, held: Array) -> Array:
        """The movements of the elements' own ends, beyond their releases and springs."""
        moved = of_nodes.copy()
        unbalanced = held[self.eased] - self.own[self.eased] @ of_nodes[self.eased]
        moved[self.eased] += self._flexibility @ unbalanced
        return moved
