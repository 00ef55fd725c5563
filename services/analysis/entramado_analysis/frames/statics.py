"""Solves a frame: to first order for all its cases at once, or to second order for one loading."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array
from entramado_analysis.fem.beams import AXIAL, Jointed
from entramado_analysis.fem.sparse import (
    Matrix,
    Mechanism,
    NotDefinite,
    Solve,
    assemble,
    factor,
    factor_stable,
)
from entramado_analysis.frames.loads import Loads
from entramado_analysis.frames.structure import FREEDOMS, Structure, freedoms_of

_MOST_ROUNDS = 50
_SETTLED = 1e-8


class State(NamedTuple):
    """A solved frame. With several loadings, each array has a last axis for them."""

    movements: Array  # By freedom.
    reactions: Array
    end_movements: Array  # (element, 12), in the element's axes.
    end_forces: Array

    def combined(self, factors: Array) -> "State":
        used = np.flatnonzero(factors)
        return State(*(values[..., used] @ factors[used] for values in self))


@dataclass(frozen=True)
class Stiffness:
    structure: Structure
    elements: Jointed
    matrix: Matrix
    free: Array
    solve: Solve
    hinges: tuple[Array, Array]  # Nodes that nothing holds from turning, and about which axes.

    def applied(self, on_nodes: Array, on_ends: Array) -> Array:
        """The loads by freedom, with those of the members carried to their nodes."""
        total = on_nodes.copy()
        loaded = np.flatnonzero(on_ends.any(axis=(1, 2)))
        to_global = self.structure.beams.to_local[loaded].transpose(0, 2, 1)
        passed = self.elements.loads_on_nodes(on_ends)[loaded]
        np.add.at(total, self.structure.freedoms[loaded], to_global @ passed)
        return total

    def state(self, on_nodes: Array, on_ends: Array, settlements: Array) -> State:
        loads = self.applied(on_nodes, on_ends)
        self._refuse_couples_on_hinges(loads, on_ends)
        movements = settlements.copy()
        unbalanced = loads - self.matrix @ settlements if settlements.any() else loads
        movements[self.free] = self.solve(unbalanced[self.free])
        return self._state_at(movements, loads, on_ends)

    def deformed(self, movements: Array) -> State:
        """The state in which only forces on the nodes hold the frame in this shape."""
        column, unloaded = movements[:, None], np.zeros((len(self.structure.member), 12, 1))
        return self._state_at(column, 0 * column, unloaded).combined(np.ones(1))

    def _state_at(self, movements: Array, loads: Array, on_ends: Array) -> State:
        structure = self.structure
        reactions = -structure.springs.reshape(-1, 1) * movements
        fixed = np.flatnonzero(structure.fixed)
        reactions[fixed] = self.matrix[fixed] @ movements - loads[fixed]
        of_nodes = structure.beams.to_local @ movements[structure.freedoms]
        moved = self.elements.end_movements(of_nodes, on_ends)
        forces = self.elements.own @ moved - on_ends
        forces[structure.joints == 0] = 0
        return State(movements, reactions, moved, forces)

    def _refuse_couples_on_hinges(self, loads: Array, on_ends: Array) -> None:
        nodes, axes = self.hinges
        couples = loads.reshape(-1, 6, loads.shape[1])[:, 3:]
        noise = 1e-9 * np.maximum(
            np.abs(couples).max(axis=(0, 1)), np.abs(on_ends).max(axis=(0, 1))
        )
        unheld = (np.abs(axes @ couples[nodes]) > noise).any(axis=2)
        if unheld.any():
            motion = np.zeros_like(self.structure.springs)
            motion[nodes, 3:] = unheld
            raise _mechanism(self.structure, motion)


def elastic_stiffness(structure: Structure) -> Stiffness:
    """Assemble and factor the frame, or refuse it as a mechanism."""
    elements = Jointed(structure.beams.stiffness, structure.joints)
    blocks = _to_global(structure, elements)
    hinges = _hinges(structure, elements, blocks)
    matrix = _assemble(structure, blocks, hinges)
    free = np.flatnonzero(~structure.held)
    try:
        solve = factor_stable(matrix[free][:, free])
    except Mechanism as found:
        motion = np.zeros(structure.held.size)
        motion[free] = found.motion
        raise _mechanism(structure, motion.reshape(-1, 6)) from None
    return Stiffness(structure, elements, matrix, free, solve, hinges)


def first_order(stiffness: Stiffness, loads: Loads) -> State:
    return stiffness.state(loads.on_nodes, loads.on_ends, loads.settlements)


def axial_forces(structure: Structure, state: State) -> Array:
    """The mean tension of each element."""
    stretch = state.end_movements[:, 6 + AXIAL] - state.end_movements[:, AXIAL]
    return structure.beams.EA / structure.beams.length * stretch


def second_order(elastic: Stiffness, loads: Loads, factors: Array, start: State) -> State | None:
    """Iterate on the axial forces. None if the frame buckles under this loading."""
    structure, free = elastic.structure, elastic.free
    column = factors[:, None]
    loading = (loads.on_nodes @ column, loads.on_ends @ column, loads.settlements @ column)
    tension = axial_forces(structure, start)
    noise = 1e-12 * np.abs(start.end_movements[:, AXIAL::6]).max() * structure.beams.EA
    for _ in range(_MOST_ROUNDS):
        try:
            elements = Jointed(structure.beams.stiffness_under(tension), structure.joints)
            matrix = _assemble(structure, _to_global(structure, elements), elastic.hinges)
            solve = factor(matrix[free][:, free])
        except (NotDefinite, np.linalg.LinAlgError):
            return None
        if elements.buckled:
            return None
        stiffness = Stiffness(structure, elements, matrix, free, solve, elastic.hinges)
        state = stiffness.state(*loading).combined(np.ones(1))
        previous, tension = tension, axial_forces(structure, state)
        scale = max(np.abs(tension).max(), np.abs(state.end_forces[:, :3]).max())
        if (np.abs(tension - previous) <= _SETTLED * scale + noise / structure.beams.length).all():
            return state
    return None


def _to_global(structure: Structure, elements: Jointed) -> Array:
    to_local = structure.beams.to_local
    return to_local.transpose(0, 2, 1) @ elements.stiffness @ to_local


def _assemble(structure: Structure, blocks: Array, hinges: tuple[Array, Array]) -> Matrix:
    sprung = np.flatnonzero(structure.springs)
    links = np.kron([[1, -1], [-1, 1]], structure.link_springs[:, :, None] * np.eye(6))
    nodes, axes = hinges
    # Any stiffness holds a hinge, since it is coupled to nothing. This one is of the frame's size.
    holding = np.median(structure.beams.stiffness[:, 4, 4]) if len(nodes) else 0
    return assemble(
        structure.held.size,
        (structure.freedoms, blocks),
        (sprung[:, None], structure.springs.ravel()[sprung]),
        (freedoms_of(structure.link_nodes), links),
        (freedoms_of(nodes[:, None])[:, 3:], holding * axes),
    )


def _hinges(structure: Structure, elements: Jointed, blocks: Array) -> tuple[Array, Array]:
    """The nodes whose turning strains nothing, each with the projector on its idle axes.

    The joint of a truss is such a node. It is no mechanism until a couple is put on it.
    """
    nodes = np.union1d(structure.nodes[elements.eased], structure.link_nodes)
    if not len(nodes):
        return nodes, np.zeros((0, 3, 3))
    springs = structure.springs[:, 3:].copy()
    np.add.at(springs, structure.link_nodes, structure.link_springs[:, None, 3:])
    turning = springs[:, :, None] * np.eye(3)
    for end, own in enumerate((slice(3, 6), slice(9, 12))):
        np.add.at(turning, structure.nodes[:, end], blocks[:, own, own])
    turning, free = turning[nodes], ~structure.held[nodes, 3:]
    size = np.maximum(np.einsum("nii->n", turning), 1e-6)[:, None, None]
    values, vectors = np.linalg.eigh(
        np.where(free[:, :, None] & free[:, None, :], turning / size, np.eye(3))
    )
    idle = vectors * (values < 1e-12)[:, None, :]
    found = idle.any(axis=(1, 2))
    return nodes[found], (idle @ idle.transpose(0, 2, 1))[found]


def _mechanism(structure: Structure, motion: Array) -> InvalidInput:
    frame = structure.frame
    size = np.abs(motion[: len(frame.nodes)])
    # Name a movement rather than a turn, unless the nodes only turn.
    size[:, 3:] *= 1e-3 * structure.member_length.min()
    node, freedom = divmod(int(np.argmax(size >= size.max() * (1 - 1e-6))), 6)
    return InvalidInput(
        tr(
            "The structure is a mechanism, or too nearly one: node “{node}” is free in "
            "“{direction}”. Add a support or a member, or take away a release.",
            node=frame.nodes[node].id,
            direction=FREEDOMS[freedom],
        ),
        *("nodes", node),
    )
