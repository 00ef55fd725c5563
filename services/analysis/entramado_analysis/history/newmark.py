"""Newmark's average acceleration for floors on wall springs. It imports Numba: import it late.

Each step iterates on the initial stiffness, which is inverted once. At these steps the masses
outweigh the springs forty times or more, so an iteration gains a digit or two in any state.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from entramado.hysteresis.compiling import compiled
from entramado.hysteresis.saws import (
    BRANCH,
    DISPLACEMENT,
    FAILED,
    FORCE,
    K0,
    LAW_SIZE,
    STATE_SIZE,
    prepare,
    step,
)
from entramado.numeric import Array
from entramado_analysis.history.model import StickModel

COMPLETED, COLLAPSED, NOT_CONVERGED = range(3)
_INPUT, _KINETIC, _DAMPING, _WALLS = range(4)
_HALVINGS, _MOST_ROUNDS, _TOLERANCE = 8, 25, 1e-10
_VALUES_IN_A_CHUNK = 1_000_000


class _System(NamedTuple):
    deformation: Array  # (wall, freedom)
    laws: Array
    linear: Array
    mass: Array
    viscosity: float  # The damping over the mass.
    inverses: Array  # Of the effective stiffness, for the step and each halving of it.
    dt: float
    limits: Array  # The deformation of each wall at which the building collapses.


class _State(NamedTuple):
    u: Array
    v: Array
    a: Array
    walls: Array
    trial: Array
    energy: Array


class Run(NamedTuple):
    outcome: int
    steps: Array  # At which the next three were kept.
    movements: Array
    walls: Array  # (kept step, wall, displacement and force)
    energy: Array
    peaks: Array  # Displacement, drift and shear, by storey and direction.
    wall_peaks: Array
    failed: Array


# These are plain loops, which Numba compiles several times faster than array expressions.


@compiled
def _dot(first: Array, second: Array) -> float:
    total = 0.0
    for at in range(len(first)):
        total += first[at] * second[at]
    return total


@compiled
def _advance(system: _System, state: _State, start: Array, end: Array, halvings: int) -> bool:
    """One step, with the ground's forces going from `start` to `end`. Kept only if it converges."""
    dt, m, c, size = system.dt / 2.0**halvings, system.mass, system.viscosity, len(start)
    u0, v0, a0, walls, trial, energy = state
    u, v, a, unbalanced = np.empty(size), np.empty(size), np.empty(size), np.empty(size)
    for at in range(size):
        u[at] = u0[at] + dt * v0[at] + dt * dt / 2 * a0[at]
    for _ in range(_MOST_ROUNDS):
        for at in range(size):
            v[at] = 2 / dt * (u[at] - u0[at]) - v0[at]
            a[at] = 2 / dt * (v[at] - v0[at]) - a0[at]
            unbalanced[at] = end[at] - m[at] * (a[at] + c * v[at])
        for wall in range(len(walls)):
            d = _dot(system.deformation[wall], u)
            if system.linear[wall]:
                trial[wall, DISPLACEMENT], trial[wall, FORCE] = d, system.laws[wall, K0] * d
            else:
                step(system.laws[wall], walls[wall], d, trial[wall])
            for at in range(size):
                unbalanced[at] -= trial[wall, FORCE] * system.deformation[wall, at]
        error = 0.0
        for at in range(size):
            correction = _dot(system.inverses[halvings, at], unbalanced)
            u[at] += correction
            error += correction**2
        if error <= _TOLERANCE**2 * (1e-6 + _dot(u, u)):
            break
    else:
        return False

    energy[_KINETIC] = 0
    for at in range(size):
        du = u[at] - u0[at]
        energy[_INPUT] += (start[at] + end[at]) / 2 * du
        energy[_KINETIC] += m[at] * v[at] ** 2 / 2
        energy[_DAMPING] += c * m[at] * du**2 / dt
        u0[at], v0[at], a0[at] = u[at], v[at], a[at]
    for wall in range(len(walls)):
        moved = trial[wall, DISPLACEMENT] - walls[wall, DISPLACEMENT]
        energy[_WALLS] += (walls[wall, FORCE] + trial[wall, FORCE]) / 2 * moved
        for slot in range(STATE_SIZE):
            walls[wall, slot] = trial[wall, slot]
    return True


@compiled
def _cross(system: _System, state: _State, start: Array, end: Array) -> bool:
    """One whole step, in shorter ones from wherever it does not converge."""
    before, after, done = np.empty(len(start)), np.empty(len(start)), 0.0
    for halvings in range(_HALVINGS + 1):
        while done < 1:
            reach = done + 0.5**halvings
            for at in range(len(start)):
                before[at] = start[at] + done * (end[at] - start[at])
                after[at] = start[at] + reach * (end[at] - start[at])
            if not _advance(system, state, before, after, halvings):
                break
            done = reach
        if done == 1:
            return True
    return False


@compiled
def _march(system: _System, state: _State, loads: Array, rows: Array) -> tuple[int, int]:
    """Go through `loads`, with a row of results for each step. Return the outcome and the steps."""
    count = len(state.walls)
    for at in range(len(rows)):
        if not _cross(system, state, loads[at], loads[at + 1]):
            return NOT_CONVERGED, at
        collapsed = False
        for kind in range(4):
            rows[at, kind] = state.energy[kind]
        for wall in range(count):
            rows[at, 4 + wall] = state.walls[wall, DISPLACEMENT]
            rows[at, 4 + count + wall] = state.walls[wall, FORCE]
            collapsed = collapsed or abs(state.walls[wall, DISPLACEMENT]) >= system.limits[wall]
        for freedom in range(len(state.u)):
            rows[at, 4 + 2 * count + freedom] = state.u[freedom]
        if collapsed:
            return COLLAPSED, at + 1
    return COMPLETED, len(rows)


def integrate(
    model: StickModel,
    ground: Callable[[Array], Array],
    *,
    dt: float,
    steps: int,
    every: int,
    damping: float,
    collapse: float,
    progress: Callable[[float], None],
) -> Run:
    """`ground` gives the acceleration (time, x and y). A row is kept for `every` few steps."""
    system, count, size = _system(model, dt, damping, collapse), len(model.storey), len(model.mass)
    moved = (model.kept[:, None] % 3 == np.arange(2)).T
    at_rest, walls = np.zeros((2, size)), np.zeros((2, count, STATE_SIZE))
    state = _State(
        at_rest[0], at_rest[1], -ground(np.zeros(1))[0] @ moved, walls[0], walls[1], np.zeros(4)
    )
    cuts, width = [4, 4 + count, 4 + 2 * count], 4 + 2 * count + size
    shears = (np.arange(len(model.storeys))[:, None, None] == model.storey) * model.along.T
    kept, at = [np.zeros((1, width))], [np.zeros(1, dtype=int)]
    peaks, wall_peaks = np.zeros((3, len(model.storeys), 2)), np.zeros((2, count))
    chunk, outcome, done = min(20_000, _VALUES_IN_A_CHUNK // width), COMPLETED, 0
    while done < steps and outcome == COMPLETED:
        progress(done / steps)
        numbers = np.arange(done, min(done + chunk, steps) + 1)
        rows = np.empty((len(numbers) - 1, width))
        outcome, made = _march(system, state, -(ground(dt * numbers) @ moved) * model.mass, rows)
        if not made:
            break
        rows, numbers, done = rows[:made], numbers[1 : made + 1], done + made
        _, d, force, u = np.split(rows, cuts, axis=1)
        of_floors = (
            model.spread(u)[:, :, :2],
            (u @ model.storey_drift.T).reshape(made, -1, 2),
            np.tensordot(force, shears, (1, 2)),
        )
        peaks = np.maximum(peaks, np.abs(of_floors).max(axis=1))
        wall_peaks = np.maximum(wall_peaks, np.abs([d, force]).max(axis=1))
        keep = (numbers % every == 0) | ((numbers == done) & (outcome != COMPLETED))
        kept.append(rows[keep])
        at.append(numbers[keep])
    energy, d, force, u = np.split(np.vstack(kept), cuts, axis=1)
    loops, failed = np.stack([d, force], axis=2), state.walls[:, BRANCH] == FAILED
    return Run(outcome, np.concatenate(at), u, loops, energy, peaks, wall_peaks, failed)


def _system(model: StickModel, dt: float, damping: float, collapse: float) -> _System:
    laws = np.zeros((len(model.saws), LAW_SIZE))
    laws[:, K0] = model.stiffness
    for wall, saws in enumerate(model.saws):
        if saws:
            laws[wall] = prepare(saws.to_array())
    stiffness = model.deformation.T @ (model.stiffness[:, None] * model.deformation)
    viscosity = 2 * damping * float(model.omega[0])
    own = dt / 2.0 ** np.arange(_HALVINGS + 1)[:, None, None]
    return _System(
        deformation=model.deformation,
        laws=laws,
        linear=np.array([saws is None for saws in model.saws]),
        mass=model.mass,
        viscosity=viscosity,
        inverses=np.linalg.inv(
            stiffness + (4 / own**2 + 2 * viscosity / own) * np.diag(model.mass)
        ),
        dt=dt,
        limits=collapse * model.heights[model.storey],
    )
