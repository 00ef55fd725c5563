"""One loading's results all along the members, and their true extremes."""

from typing import NamedTuple

import numpy as np

from entramado.numeric import Array
from entramado_analysis.fem.beams import MOMENTS, SHEARS
from entramado_analysis.frames.spans import JUMP, Segments, derivative, evaluate, integrate
from entramado_analysis.frames.statics import State, axial_forces
from entramado_analysis.frames.structure import Structure


class Response(NamedTuple):
    movements: Array  # (node, 6), as are the reactions.
    reactions: Array
    link_forces: Array
    total_reaction: Array
    forces: Array  # Polynomials on each segment, as are the next two.
    shape: Array  # Along the global axes.
    sag: Array  # In each plane, from the line between the member's ends.

    def plus(self, other: "Response", factor: float) -> "Response":
        return Response(*(own + factor * more for own, more in zip(self, other, strict=True)))


def respond(
    structure: Structure,
    segments: Segments,
    state: State,
    loading: Array | None = None,
    second_order: bool = False,
) -> Response:
    beams = structure.beams
    loading = np.zeros((len(segments.keys), 12)) if loading is None else loading.copy()
    forces, moved = JUMP * state.end_forces[:, :6], state.end_movements[:, :6]
    if second_order:
        _add_bowing(structure, segments, state, loading, forces)
    found = integrate(segments, beams, loading, (forces, moved))

    first = structure.first_element
    near, far = moved[first[:-1], SHEARS], found.end_movements[first[1:] - 1, SHEARS]
    lean = ((far - near) / structure.member_length[:, None])[segments.member]
    sag = found.movements[:, SHEARS].copy()
    sag[:, :, 0] -= near[segments.member] + lean * segments.at[:, None]
    sag[:, :, 1] -= lean

    movements, reactions = state.movements.reshape(-1, 6), state.reactions.reshape(-1, 6)
    start, end = structure.link_nodes.T
    total = reactions.sum(axis=0)
    total[3:] += np.cross(structure.points, reactions[:, :3]).sum(axis=0)
    return Response(
        movements,
        reactions,
        structure.link_springs * (movements[end] - movements[start]),
        total,
        found.forces,
        beams.axes[segments.element].transpose(0, 2, 1) @ found.movements,
        sag,
    )


def _add_bowing(
    structure: Structure, segments: Segments, state: State, loading: Array, forces: Array
) -> None:
    """An axial force N on a bent element acts as a line load N·v″ and an end shear N·v′."""
    beams, at = structure.beams, segments.element
    N = axial_forces(structure, state)[:, None]
    elastic = JUMP * np.einsum("eij,ej->ei", beams.stiffness[:, :6], state.end_movements)
    V, M = elastic[:, SHEARS], elastic[:, MOMENTS]
    forces[:, SHEARS] += N * (state.end_movements[:, MOMENTS] - V * beams.shear_flexibility)
    load, slope = (N * M / beams.EI)[at], (N * V / beams.EI)[at]
    loading[:, 1:3] += load + slope * segments.offset[:, None]
    loading[:, 4:6] += slope


class Extremes(NamedTuple):
    """By member and force."""

    min: Array
    max: Array
    start: Array
    end: Array
    min_at: Array
    max_at: Array


def extremes(segments: Segments, forces: Array) -> Extremes:
    places = _candidates(forces, segments.length[:, None])
    values = evaluate(forces, places)
    first = segments.first_of_member
    least, least_at = _largest(segments, -values, places)
    most, most_at = _largest(segments, values, places)
    return Extremes(
        -least, most, values[0, first[:-1]], values[1, first[1:] - 1], least_at, most_at
    )


def _candidates(cubics: Array, length: Array) -> Array:
    """Where a cubic may be extreme on a segment: its ends, and the roots of its slope."""
    c, b, a = np.moveaxis(derivative(cubics), -1, 0)
    q = -(b + np.copysign(np.sqrt(np.maximum(b * b - 4 * a * c, 0)), b)) / 2
    with np.errstate(all="ignore"):
        roots = np.stack([0 * q, 0 * q + length, q / a, c / q])
    return np.where((roots > 0) & (roots <= length), roots, 0)


def _largest(segments: Segments, values: Array, places: Array) -> tuple[Array, Array]:
    """The largest value on each member, and the first place that has it."""
    first = segments.first_of_member[:-1]
    largest = np.maximum.reduceat(values.max(axis=0), first)
    reached = values >= (largest - 1e-12 * np.abs(largest))[segments.member]
    at = np.where(reached, places + segments.at[:, None], np.inf).min(axis=0)
    return largest, np.minimum.reduceat(at, first)


def largest_sag(segments: Segments, sag: Array) -> Array:
    """By member and plane, with its sign: the best of some samples, polished by Newton's method."""
    length = segments.length[:, None]
    samples = np.linspace(0, 1, 9)[:, None, None] * length
    x = np.abs(evaluate(sag, samples)).argmax(axis=0) / 8 * length
    sampled, slope = evaluate(sag, x), derivative(sag)
    curvature = derivative(slope)
    for _ in range(3):
        bend = evaluate(curvature, x)
        step = np.divide(evaluate(slope, x), bend, out=np.zeros_like(x), where=abs(bend) > 1e-200)
        x = np.clip(x - step, 0, length)
    found, first = np.stack([sampled, evaluate(sag, x)]), segments.first_of_member[:-1]
    up = np.maximum.reduceat(found.max(axis=0), first)
    down = np.minimum.reduceat(found.min(axis=0), first)
    return np.where(up > -down, up, down)


class Stations(NamedTuple):
    member: Array
    at: Array
    forces: Array
    movements: Array


def stations(segments: Segments, response: Response, members: Array) -> Stations:
    """Points along some members, in order: evenly spread, at every cut, and at every extreme."""
    own = np.flatnonzero(np.isin(segments.member, members))
    length, forces = segments.length[own, None], response.forces[own]
    count = 21 if len(own) < 2 * len(members) else 11 if len(own) < 4 * len(members) else 4
    roots = _candidates(forces, length)[2:].transpose(1, 0, 2).reshape(len(own), -1)
    places = np.sort(np.hstack([np.linspace(0, 1, count) * length, roots]), axis=1)
    row, column = np.nonzero(np.diff(places, axis=1, prepend=-np.inf) > 1e-7 * length)
    x, segment = places[row, column], own[row]
    return Stations(
        segments.member[segment],
        segments.at[segment] + x,
        evaluate(response.forces[segment], x[:, None]),
        evaluate(response.shape[segment], x[:, None]),
    )
