"""Energy, damping and impairment, cycle by cycle."""

import math

from entramado.numeric import Array
from entramado.schemas.lab.curves import Cycle, HalfCycle, Impairment
from entramado_lab.reduction.cycles import Half, pair_up


def work(d: Array, F: Array) -> float:
    """The trapezoid sum in the order of the rows, with its signs."""
    steps = d[1:] - d[:-1]
    return float(F[1:] @ steps + F[:-1] @ steps) / 2


def half_cycle_energy(d: Array, F: Array, turns: list[int], half: Half) -> float:
    """From the last zero of force before the tip to the first after it.

    Where the force does not reach zero, the neighbouring turning point serves.
    """
    before, tip = turns[half.turn - 1], turns[half.turn]
    after = turns[half.turn + 1] if half.turn + 1 < len(turns) else len(d) - 1
    outwards = _until_zero(d[before : tip + 1][::-1], F[before : tip + 1][::-1], half.sign)
    return _until_zero(d[tip : after + 1], F[tip : after + 1], half.sign) - outwards


def _until_zero(d: Array, F: Array, sign: int) -> float:
    spent = F <= 0 if sign > 0 else F >= 0
    at = int(spent.argmax())
    if not spent[at]:
        return work(d, F)
    if at == 0:
        return 0.0
    share = F[at - 1] / (F[at - 1] - F[at])
    return work(d[:at], F[:at]) + float(F[at - 1] * share * (d[at] - d[at - 1]) / 2)


def damping(energy: float, halves: tuple[Half, ...]) -> float | None:
    """E_d/(2π·E_p) of EN 12512, where each half cycle's E_p is ½·F·d at its tip."""
    potential = sum(half.tip.F * half.tip.d for half in halves) / 2
    return energy / (2 * math.pi * potential) if potential > 0 else None


def cycle_table(d: Array, F: Array, turns: list[int], halves: list[Half]) -> list[Cycle]:
    cycles, cumulative = [], 0.0
    for number, pair in enumerate(pair_up(halves), 1):
        sides = {half.sign: _described(half, half_cycle_energy(d, F, turns, half)) for half in pair}
        energy = sum(side.energy for side in sides.values())
        cumulative += energy
        cycles.append(
            Cycle(
                number=number,
                positive=sides.get(1),
                negative=sides.get(-1),
                energy=energy,
                cumulative_energy=cumulative,
                damping=damping(energy, pair),
                secant_stiffness=sum(h.tip.F for h in pair) / sum(h.tip.d for h in pair),
            )
        )
    return cycles


def _described(half: Half, energy: float) -> HalfCycle:
    return HalfCycle(
        phase=half.phase,
        repeat=half.repeat,
        displacement=half.tip.d,
        force=half.tip.F,
        energy=energy,
        damping=damping(energy, (half,)),
    )


def impairments(halves: list[Half]) -> list[Impairment]:
    firsts = {(half.sign, half.phase): half.tip for half in halves if half.repeat == 1}
    return [
        Impairment(
            side="positive" if half.sign > 0 else "negative",
            phase=half.phase,
            displacement=first.d,
            first_force=first.F,
            third_force=half.tip.F,
            loss=first.F - half.tip.F,
            ratio=1 - half.tip.F / first.F,
        )
        for half in halves
        if half.repeat == 3 and (first := firsts[half.sign, half.phase]).F > 0
    ]
