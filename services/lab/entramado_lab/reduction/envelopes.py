"""The envelopes of a record."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from entramado.hysteresis.equal_energy import Curve
from entramado.numeric import Array
from entramado_lab.reduction.cycles import Half, Point


def monotonic_envelope(d: Array, F: Array) -> Curve:
    """The origin, and every row that sets a new greatest displacement."""
    furthest = np.maximum.accumulate(np.append(0.0, d))
    onwards = d > furthest[:-1]
    return Curve.through(d[onwards], F[onwards])


def cyclic_envelope(halves: list[Half], sign: int, repeat: int, band: float) -> Curve:
    """Through the first, second or third cycle of each phase on one side."""
    chosen = (half for half in halves if half.sign == sign and half.repeat == repeat)
    return _through(((half.peak, half.tip) for half in chosen), band)


def average_envelope(halves: list[Half], repeat: int, band: float) -> Curve:
    """Each positive cycle with the negative one just before or after it, of like amplitude."""
    chosen = [half for half in halves if half.repeat == repeat]
    neighbours = [
        (abs(one.tip.d - other.tip.d), at)
        for at, (one, other) in enumerate(pairwise(chosen))
        if one.sign != other.sign
        and abs(one.tip.d - other.tip.d) <= max(0.2 * max(one.tip.d, other.tip.d), band)
    ]
    paired: set[int] = set()
    for _, at in sorted(neighbours):
        if paired.isdisjoint((at - 1, at + 1)):
            paired.add(at)
    pairs = (chosen[at : at + 2] for at in sorted(paired))
    return _through(((_mean(a.peak, b.peak), _mean(a.tip, b.tip)) for a, b in pairs), band)


def _mean(one: Point, other: Point) -> Point:
    return Point((one.d + other.d) / 2, (one.F + other.F) / 2)


def _through(peaks_and_tips: Iterable[tuple[Point, Point]], band: float) -> Curve:
    points, reached = [Point(0.0, 0.0)], 0.0
    for peak, tip in peaks_and_tips:
        if peak.d > reached:
            # The tip shows a failure within the cycle.
            points += [peak, tip] if tip.d > peak.d + band else [peak]
        elif tip.d > reached:
            points.append(tip)
        reached = max(reached, tip.d)
    return Curve.through(*zip(*points, strict=True))


def thinned(d: Array, F: Array, most: int) -> Array:
    """The rows to draw: the extremes of both channels in each of many equal stretches."""
    if len(d) <= most:
        return np.arange(len(d))
    size = -(-4 * len(d) // most)
    whole = len(d) // size * size
    rows = [np.array([0, len(d) - 1])]
    for channel in (d, F):
        stretches, rest = channel[:whole].reshape(-1, size), channel[whole - 1 :]
        starts = np.arange(0, whole, size)
        rows += [starts + stretches.argmin(axis=1), starts + stretches.argmax(axis=1)]
        rows.append(whole - 1 + np.array([rest.argmin(), rest.argmax()]))
    return np.unique(np.concatenate(rows))
