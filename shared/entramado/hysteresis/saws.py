"""The SAWS (MSTEW) hysteresis law of Folz and Filiatrault. It imports Numba: import it late.

A spring is two rows of numbers: its `law`, from `prepare`, and its state, `STATE_SIZE` zeros at
rest. `step` reads one state and writes another, so a solver tries as often as it likes and commits
by copying. x is the displacement towards the side that is being loaded.
"""

import math

import numpy as np

from entramado.hysteresis.compiling import compiled
from entramado.numeric import Array

K0, F0, FI, DU, R1, R2, R3, R4, ALPHA, BETA, FU, X_PINCH, X_FAILURE = range(13)
LAW_SIZE = 13
DISPLACEMENT, FORCE, TANGENT, BRANCH, DIRECTION, FURTHEST_POSITIVE, FURTHEST_NEGATIVE = range(7)
STATE_SIZE = 7
UNCYCLED, ENVELOPE, UNLOADING, BOUND, FAILED = range(5)


@compiled
def _rise(law: Array, x: float) -> tuple[float, float]:
    decay = math.exp(-law[K0] * x / law[F0])
    asymptote = law[F0] + law[R1] * law[K0] * x
    return asymptote * (1 - decay), law[K0] * (law[R1] * (1 - decay) + asymptote * decay / law[F0])


@compiled
def _envelope(law: Array, x: float) -> tuple[float, float]:
    if x <= law[DU]:
        return _rise(law, x)
    return law[FU] + law[R2] * law[K0] * (x - law[DU]), law[R2] * law[K0]


@compiled
def _pinch(law: Array, x: float) -> float:
    return law[FI] + law[R4] * law[K0] * x


@compiled
def _bound(law: Array, x: float, furthest: float) -> tuple[float, float, bool]:
    """The most force that reloading can reach, its slope, and whether that is the envelope."""
    pinch = _pinch(law, x)
    if x <= law[X_PINCH]:
        return pinch, law[R4] * law[K0], False
    if furthest > 0:
        x_m = law[BETA] * furthest
        F_m = min(_rise(law, x_m)[0], law[FU]) if furthest <= law[DU] else _envelope(law, x_m)[0]
        K_p = law[K0] * (law[F0] / (law[K0] * x_m)) ** law[ALPHA]
        reload = F_m + K_p * (x - x_m)
        if reload <= pinch:
            return pinch, law[R4] * law[K0], False
        if x <= x_m:
            return reload, K_p, False
    force, slope = _envelope(law, x)
    return force, slope, True


@compiled
def prepare(parameters: Array) -> Array:
    """The law of one spring, from K0, F0, FI, DU, R1, R2, R3, R4, α and β in that order."""
    law = np.zeros(LAW_SIZE)
    law[:FU] = parameters
    law[FU] = _rise(law, law[DU])[0]
    low, high = 0.0, law[DU]
    for _ in range(60):
        middle = (low + high) / 2
        if _rise(law, middle)[0] < _pinch(law, middle):
            low = middle
        else:
            high = middle
    law[X_PINCH] = high
    descent = law[R2] * law[K0]
    law[X_FAILURE] = min(
        law[DU] - law[FU] / descent,
        (law[FU] + law[FI] - descent * law[DU]) / (law[R4] * law[K0] - descent),
    )
    return law


@compiled
def step(law: Array, committed: Array, d: float, trial: Array) -> tuple[float, float]:
    """Move from `committed` to `d`, write the new state in `trial`, return force and tangent.

    The two states may be one array, which commits at once.
    """
    branch, moved = committed[BRANCH], d - committed[DISPLACEMENT]
    for slot in range(STATE_SIZE):
        trial[slot] = committed[slot]
    if branch == FAILED or abs(d) >= law[X_FAILURE]:
        branch, side, force, tangent = FAILED, 1.0, 0.0, 0.0
    elif branch == UNCYCLED:
        side = math.copysign(1.0, d)
        force, tangent = _envelope(law, abs(d))
        branch = ENVELOPE if abs(d) > 1.05 * law[X_PINCH] else UNCYCLED
    elif moved == 0:
        return trial[FORCE], trial[TANGENT]
    else:
        side = math.copysign(1.0, moved)
        onwards = side == trial[DIRECTION]
        if branch == ENVELOPE and onwards:
            force, tangent = _envelope(law, side * d)
        else:
            furthest = trial[FURTHEST_POSITIVE if side > 0 else FURTHEST_NEGATIVE]
            force, tangent, on_envelope = _bound(law, side * d, furthest)
            elastic = side * trial[FORCE] + law[R3] * law[K0] * abs(moved)
            if (branch == BOUND and onwards) or elastic >= force:
                branch = ENVELOPE if on_envelope else BOUND
            else:
                branch, force, tangent = UNLOADING, elastic, law[R3] * law[K0]
    if branch == ENVELOPE:
        slot = FURTHEST_POSITIVE if side > 0 else FURTHEST_NEGATIVE
        trial[slot] = max(trial[slot], side * d)
    trial[DISPLACEMENT], trial[FORCE], trial[TANGENT] = d, side * force, tangent
    trial[BRANCH], trial[DIRECTION] = branch, side
    return side * force, tangent


@compiled
def respond(law: Array, displacements: Array) -> Array:
    """The forces along a history of displacements, from rest."""
    state, forces = np.zeros(STATE_SIZE), np.empty(len(displacements))
    for at in range(len(displacements)):
        forces[at] = step(law, state, displacements[at], state)[0]
    return forces
