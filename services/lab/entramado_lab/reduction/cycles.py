"""Splits a noisy record into half cycles. The record is never sorted, smoothed or resampled."""

from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from entramado.numeric import Array

_BLOCK = 64
_NOISE_SAMPLES = 50_000


class Point(NamedTuple):
    d: float
    F: float


@dataclass(frozen=True, slots=True)
class Half:
    """A run from one turning point out to the next, on one side. Its points are magnitudes."""

    sign: int
    turn: int  # Which of the turning points ends it.
    tip: Point
    peak: Point
    phase: int
    repeat: int | None  # None for a trailing cycle.


def noise(d: Array) -> float:
    """The standard deviation of the noise, from the second differences."""
    stride = 1 + len(d) // _NOISE_SAMPLES
    second = d[:-2:stride] - 2 * d[1:-1:stride] + d[2::stride]
    return float(1.4826 * np.median(np.abs(second - np.median(second))) / np.sqrt(6))


def dead_band(d: Array, sigma: float) -> float:
    reach = max(float(d.max()), -float(d.min()))
    return min(max(8 * sigma, 0.005 * reach), 0.02 * reach)


def turning_points(d: Array, band: float) -> list[int]:
    """The first row, each extreme that `d` leaves by more than `band`, and the last extreme."""
    rows = _candidates(d, band)
    turns, direction, extreme, at = [0], 0, float(d[0]), 0
    for row, value in zip(rows.tolist(), d[rows].tolist(), strict=True):
        moved = value - extreme
        if moved * direction > 0:
            extreme, at = value, row
        elif abs(moved) > band:
            if direction:
                turns.append(at)
            direction, extreme, at = (1 if moved > 0 else -1), value, row
    return [*turns, at] if direction else turns


def _candidates(d: Array, band: float) -> Array:
    """Of a block that never turns back by more than the band, only the extremes count."""
    whole = len(d) // _BLOCK * _BLOCK
    blocks, starts = d[:whole].reshape(-1, _BLOCK), np.arange(0, whole, _BLOCK)
    lows, highs = starts + blocks.argmin(axis=1), starts + blocks.argmax(axis=1)
    wide = np.flatnonzero(d[highs] - d[lows] > band)
    rising = blocks[wide] * np.sign(highs - lows)[wide, None]
    setbacks = (np.maximum.accumulate(rising, axis=1) - rising).max(axis=1)
    keep = np.zeros(len(d), dtype=bool)
    keep[:whole].reshape(-1, _BLOCK)[wide[setbacks > band]] = keep[whole:] = True
    keep[lows] = keep[highs] = True
    rows = np.flatnonzero(keep)
    steps = np.sign(np.diff(d[rows]))
    return rows[np.concatenate([[True], steps[1:] != steps[:-1], [True]])[: len(rows)]]


def half_cycles(d: Array, F: Array, turns: list[int], band: float, sigma: float) -> list[Half]:
    """Those of both sides, in the order in which they happened."""
    halves = []
    reach = min(4 * sigma, band / 2)
    primary, phase, repeat = {1: 0.0, -1: 0.0}, {1: 0, -1: 0}, {1: 0, -1: 0}
    for turn, (start, end) in enumerate(pairwise(turns), 1):
        sign = 1 if d[end] > d[start] else -1
        amplitude, last = sign * float(d[end]), primary[sign]
        if amplitude <= band:
            continue
        if amplitude > last + max(0.02 * last, band):
            primary[sign], repeat[sign] = amplitude, 0
            phase[sign] += 1
        trailing = amplitude < last - max(0.05 * last, band)
        if trailing and turn == len(turns) - 1:
            break  # The final unloading.
        repeat[sign] += not trailing
        run, force = d[start : end + 1], F[start : end + 1]
        if sign > 0:
            top, tip_force = force.argmax(), force[run >= amplitude - reach].max()
        else:
            top, tip_force = force.argmin(), force[run <= reach - amplitude].min()
        halves.append(
            Half(
                sign,
                turn,
                Point(amplitude, sign * float(tip_force)),
                Point(sign * float(run[top]), sign * float(force[top])),
                phase[sign],
                None if trailing else repeat[sign],
            )
        )
    return halves


def pair_up(halves: list[Half]) -> list[tuple[Half, ...]]:
    """Join the halves into cycles, led by whichever side pairs like amplitudes."""

    def led_by(sign: int) -> list[tuple[Half, ...]]:
        cycles: list[tuple[Half, ...]] = []
        for half in halves:
            if half.sign != sign and cycles and [h.sign for h in cycles[-1]] == [sign]:
                cycles[-1] += (half,)
            else:
                cycles.append((half,))
        return cycles

    def mismatch(cycles: list[tuple[Half, ...]]) -> float:
        return sum(abs(sum(half.sign * half.tip.d for half in cycle)) for cycle in cycles)

    first = halves[0].sign if halves else 1
    return min(led_by(first), led_by(-first), key=mismatch)
