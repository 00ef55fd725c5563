"""Forces and movements along the members, as exact polynomials.

Members are cut into segments, on each of which the load is linear. A polynomial's coefficients
run along its last axis, in powers of the distance from the segment's start.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from entramado.numeric import Array
from entramado_analysis.fem.beams import AXIAL, MOMENTS, SHEARS, TORSION, Beams
from entramado_analysis.frames.structure import Structure

# How each internal force jumps at a load on it.
JUMP = np.array([-1.0, 1, 1, -1, -1, -1])
_TICKS = 2**40  # Places are whole numbers, so many to an element, so that equal ones compare equal.


@dataclass(frozen=True)
class Segments:
    keys: Array
    element: Array
    member: Array
    offset: Array  # From the element's start.
    at: Array  # From the member's start.
    length: Array
    first_of_member: Array  # And one past the last.
    by_rank: list[Array]  # The first segment of each element, then the second ones, and so on.


def place_keys(structure: Structure, member: Array, at: Array) -> Array:
    first, count = structure.first_element[member], np.diff(structure.first_element)[member]
    share = np.round(at / structure.member_length[member], 12)
    return first * _TICKS + np.rint(share * count * _TICKS).astype(np.int64)


def cut(structure: Structure, places: Array) -> Segments:
    count = len(structure.member)
    bounds = np.union1d(np.arange(count + 1) * _TICKS, places)
    keys = bounds[:-1]
    element, ticks = np.divmod(keys, _TICKS)
    member, tick = structure.member[element], structure.beams.length[element] / _TICKS
    rank = np.arange(len(keys)) - np.searchsorted(keys, element * _TICKS)
    return Segments(
        keys,
        element,
        member,
        offset=ticks * tick,
        at=(keys - structure.first_element[member] * _TICKS) * tick,
        length=np.diff(bounds) * tick,
        first_of_member=np.searchsorted(keys, structure.first_element * _TICKS),
        by_rank=np.split(np.argsort(rank, kind="stable"), np.cumsum(np.bincount(rank))[:-1]),
    )


class Integrals(NamedTuple):
    forces: Array  # (segment, 6, 4)
    movements: Array  # (segment, 3, 6), along the element's axes.
    end_forces: Array  # (element, 6), at the far end.
    end_movements: Array

    def loads_on_held_ends(self, beams: Beams) -> Array:
        """After an integration from rest, what brings the far end back is the fixed-end load."""
        loads = np.einsum("eij,ej->ei", beams.stiffness[:, :, 6:], self.end_movements)
        loads[:, 6:] += JUMP * self.end_forces
        return loads


def integrate(
    segments: Segments, beams: Beams, loading: Array, start: tuple[Array, Array] | None = None
) -> Integrals:
    """Integrate each element from the forces and movements at its `start`, or from rest.

    A row of `loading` holds a line load at the segment's start (3), its slope (3), and the force
    and couple that act there (6).
    """
    force, moved = np.zeros((2, len(beams.length), 6)) if start is None else np.array(start)
    forces, movements = np.zeros((len(loading), 6, 4)), np.zeros((len(loading), 3, 6))
    for own in segments.by_rank:
        at, length = segments.element[own], segments.length[own, None]
        begins = force[at] + JUMP * loading[own, 6:]
        line = loading[own, :6].reshape(-1, 2, 3).transpose(0, 2, 1) * JUMP[:3, None]
        F, U = np.zeros((len(own), 6, 4)), np.zeros((len(own), 6, 6))
        F[:, :3, :3] = _integral(begins[:, :3], line)
        F[:, TORSION, 0] = begins[:, TORSION]
        F[:, MOMENTS] = _integral(begins[:, MOMENTS], F[:, SHEARS, :3])
        U[:, AXIAL, :5] = _integral(moved[at, AXIAL], F[:, AXIAL] / beams.EA[at, None])
        U[:, TORSION, :5] = _integral(moved[at, TORSION], F[:, TORSION] / beams.GJ[at, None])
        U[:, MOMENTS, :5] = _integral(moved[at, MOMENTS], F[:, MOMENTS] / beams.EI[at, :, None])
        slope = U[:, MOMENTS, :5].copy()
        slope[:, :, :4] -= F[:, SHEARS] * beams.shear_flexibility[at, :, None]
        U[:, SHEARS] = _integral(moved[at, SHEARS], slope)
        forces[own], movements[own] = F, U[:, :3]
        force[at], moved[at] = evaluate(F, length), evaluate(U, length)
    return Integrals(forces, movements, force, moved)


def _integral(constant: Array, polynomials: Array) -> Array:
    powers = np.arange(1, polynomials.shape[-1] + 1)
    return np.concatenate([constant[..., None], polynomials / powers], axis=-1)


def derivative(polynomials: Array) -> Array:
    return polynomials[..., 1:] * np.arange(1, polynomials.shape[-1])


def evaluate(polynomials: Array, x: Array) -> Array:
    value = polynomials[..., -1]
    for power in range(polynomials.shape[-1] - 2, -1, -1):
        value = value * x + polynomials[..., power]
    return value
