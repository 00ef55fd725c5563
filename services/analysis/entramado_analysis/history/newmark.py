"""Newmark's average acceleration for floors on wall springs. It imports Numba: import it late.

Each step iterates on the initial stiffness, which is inverted once. At these steps the masses
outweigh the springs forty times or more, so each iteration gains a digit or two, whatever the walls do.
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
_WORK_IN_A_CHUNK = 2e7


class _System(NamedTuple):
    deformation: Array  # (wall, freedom)
    laws: Array
    linear: Array
    mass: Array
    viscosity: float  # The damping over the mass.
    inverses: Array  # Of the effective stiffness, for the step and each halving of it.
    dt: float
    watched: Array  # Rows whose peaks are kept: on the movements, and on the walls' forces.
    shears: Array
    limits: Array  # The deformation of each wall at which the building collapses.


class _State(NamedTuple):
    motion: Array  # Movement, velocity and acceleration.
    walls: Array
    energy: Array


class Run(NamedTuple):
    outcome: int
    steps: Array  # At which the next three were kept.
    movements: Array
    walls: Array  # (kept step, wall, displacement and force)
    energy: Array
    peaks: Array  # Of the watched rows, and then of the shears.
    wall_peaks: Array
    failed: Array


@compiled
def _advance(system: _System, state: _State, start: Array, end: Array, halvings: int) -> bool:
    """One step in place, with the ground's forces going from `start` to `end`."""
    dt, m, c = system.dt / 2**halvings, system.mass, system.viscosity
    u0, v0, a0 = state.motion[0], state.motion[1], state.motion[2]
    trial, force = state.walls.copy(), np.empty(len(system.laws))
    du = dt * v0 + dt * dt / 2 * a0
    for _ in range(_MOST_ROUNDS):
        d = system.deformation @ (u0 + du)
        for wall in range(len(d)):
            if system.linear[wall]:
                force[wall] = system.laws[wall, K0] * d[wall]
                trial[wall, DISPLACEMENT], trial[wall, FORCE] = d[wall], force[wall]
            else:
                force[wall] = step(system.laws[wall], state.walls[wall], d[wall], trial[wall])[0]
        v = 2 / dt * du - v0
        a = 2 / dt * (v - v0) - a0
        correction = system.inverses[halvings] @ (
            end - m * (a + c * v) - force @ system.deformation
        )
        if correction @ correction <= _TOLERANCE**2 * (1e-6 + u0 @ u0 + du @ du):
            state.energy[_INPUT] += (start + end) @ du / 2
            state.energy[_KINETIC] = (m * v) @ v / 2
            state.energy[_DAMPING] += c * (m * du) @ du / dt
            for wall in range(len(d)):
                before = state.walls[wall]
                state.energy[_WALLS] += (
                    (before[FORCE] + force[wall]) * (d[wall] - before[DISPLACEMENT]) / 2
                )
            _copy(trial, state.walls)
            for at in range(len(du)):
                u0[at], v0[at], a0[at] = u0[at] + du[at], v[at], a[at]
            return True
        du = du + correction
    return False


@compiled
def _copy(source: Array, target: Array) -> None:
    for row in range(source.shape[0]):
        for column in range(source.shape[1]):
            target[row, column] = source[row, column]


@compiled
def _cross(system: _System, state: _State, start: Array, end: Array) -> bool:
    """One whole step, in shorter ones from wherever it does not converge."""
    done, halvings = 0.0, 0
    while done < 1:
        reach = done + 0.5**halvings
        if _advance(
            system, state, start + done * (end - start), start + reach * (end - start), halvings
        ):
            done = reach
        elif halvings == _HALVINGS:
            return False
        else:
            halvings += 1
    return True


@compiled
def _march(
    system: _System,
    state: _State,
    loads: Array,
    every: int,
    kept: Array,
    peaks: Array,
    wall_peaks: Array,
) -> tuple[int, int]:
    """Go through `loads`, and keep a row for `every` few. Return the outcome and the steps made."""
    count = len(system.laws)
    for at in range(1, len(loads)):
        if not _cross(system, state, loads[at - 1], loads[at]):
            return NOT_CONVERGED, at - 1
        d, force = state.walls[:, DISPLACEMENT].copy(), state.walls[:, FORCE].copy()
        now = np.concatenate((system.watched @ state.motion[0], system.shears @ force))
        for row in range(len(now)):
            peaks[row] = max(peaks[row], abs(now[row]))
        collapsed = False
        for wall in range(count):
            wall_peaks[0, wall] = max(wall_peaks[0, wall], abs(d[wall]))
            wall_peaks[1, wall] = max(wall_peaks[1, wall], abs(force[wall]))
            collapsed = collapsed or abs(d[wall]) >= system.limits[wall]
        if collapsed or at % every == 0:
            whole = np.concatenate((state.energy, d, force, state.motion[0]))
            for column in range(len(whole)):
                kept[(at - 1) // every, column] = whole[column]
        if collapsed:
            return COLLAPSED, at
    return COMPLETED, len(loads) - 1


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
    """`ground` gives the acceleration (time, x and y). `steps` is a multiple of `every`."""
    system, count = _system(model, dt, damping, collapse), len(model.stiffness)
    moved = (model.kept[:, None] % 3 == np.arange(2)).T
    state = _State(np.zeros((3, len(model.mass))), np.zeros((count, STATE_SIZE)), np.zeros(4))
    state.motion[2] = -ground(np.zeros(1))[0] @ moved
    kept = np.zeros((steps // every + 1, 4 + 2 * count + len(model.mass)))
    peaks, wall_peaks = np.zeros(len(system.watched) + len(system.shears)), np.zeros((2, count))
    chunk = every * max(1, min(20_000, int(_WORK_IN_A_CHUNK / system.deformation.size)) // every)
    outcome = done = 0
    while done < steps and outcome == COMPLETED:
        progress(done / steps)
        times = dt * np.arange(done, min(done + chunk, steps) + 1)
        loads = -(ground(times) @ moved) * model.mass
        outcome, made = _march(
            system, state, loads, every, kept[done // every + 1 :], peaks, wall_peaks
        )
        done += made
    at = np.arange(0, done + 1, every)
    if outcome == COLLAPSED and done % every:
        at = np.append(at, done)
    energy, d, force, movements = np.split(kept[: len(at)], [4, 4 + count, 4 + 2 * count], axis=1)
    failed = state.walls[:, BRANCH] == FAILED
    return Run(outcome, at, movements, np.stack([d, force], 2), energy, peaks, wall_peaks, failed)


def _system(model: StickModel, dt: float, damping: float, collapse: float) -> _System:
    laws = np.zeros((len(model.saws), LAW_SIZE))
    laws[:, K0] = model.stiffness
    for wall, saws in enumerate(model.saws):
        if saws:
            laws[wall] = prepare(saws.to_array())
    stiffness = model.deformation.T @ (model.stiffness[:, None] * model.deformation)
    viscosity, levels = 2 * damping * float(model.omega[0]), np.arange(len(model.storeys))
    own = dt / 2.0 ** np.arange(_HALVINGS + 1)[:, None, None]
    floors = model.spread(np.eye(len(model.mass)))[:, :, :2].reshape(len(model.mass), -1).T
    shears = (levels[:, None, None] == model.storey) * model.along.T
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
        watched=np.ascontiguousarray(np.vstack([floors, model.storey_drift])),
        shears=np.ascontiguousarray(shears.reshape(-1, len(laws))),
        limits=collapse * model.heights[model.storey],
    )
