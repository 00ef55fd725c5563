"""Shear, moment and deflection of many prismatic beams at once, exactly, for each load case.

Each beam is cut at its supports and wherever a load starts or ends, and is copied for each pattern
of live load. Its diagrams are integrated from the left end; the reactions follow from the
conditions at the supports. Loads and deflections are positive downwards, sagging moments positive.
"""

from dataclasses import dataclass, replace
from functools import cache
from itertools import product
from typing import NamedTuple, Self

import numpy as np

from entramado.numeric import Array

_SNAP = 0.5  # mm: a point load this near a support stands on it.
_ALL_PATTERNS_UP_TO = 8


class Loads(NamedTuple):
    """Loads on many beams. A point load ends where it starts."""

    beam: Array
    start: Array
    end: Array
    by_case: Array


@dataclass(frozen=True)
class Beams:
    """Beams with the same number of supports. A fixed end lies on a support."""

    length: Array
    supports: Array  # Beams by supports, in order.
    spread: Loads
    points: Loads
    patterned: Array  # For each case, whether it may be absent from any span.
    fixed: tuple[bool, bool] = (False, False)


class Extremes(NamedTuple):
    """Beams by combinations, over all patterns. `reactions` and `uplifts` add the supports."""

    sagging: Array
    hogging: Array
    shear: Array
    reactions: Array
    uplifts: Array


@dataclass(frozen=True)
class Diagrams:
    """Values just past each node of each copy of a beam, by case. Slope and sag are times EI."""

    beam: Array  # Of each copy.
    first: Array  # Each copy's first node.
    x: Array
    step: Array
    load: Array
    shear: Array
    moment: Array
    slope: Array
    sag: Array
    reactions: Array  # Copies by supports by cases.

    @property
    def copy(self) -> Array:
        return np.repeat(np.arange(len(self.first)), np.diff(self.first, append=len(self.x)))

    def combined(self, factors: Array) -> Self:
        """With the columns of `factors`, cases by combinations, in place of the cases."""
        return replace(self, **{name: getattr(self, name) @ factors for name in _LINEAR})

    def with_last_case_in(self, case: int, amount: Array) -> Self:
        """Add the last case, times each beam's `amount`, to another."""
        by_copy, changed = amount[self.beam], {}
        by_node = by_copy[self.copy]
        for name in _LINEAR:
            changed[name] = values = getattr(self, name).copy()
            scale = by_copy[:, None] if name == "reactions" else by_node
            values[..., case] += scale * values[..., -1]
        return replace(self, **changed)

    def extremes(self, factors: Array) -> Extremes:
        w, V, M = self.load @ factors, self.shear @ factors, self.moment @ factors
        far = V - w * self.step[:, None]
        # Where the shear changes sign under a spread load, the moment peaks between two nodes.
        peak = M + np.divide(V * V, 2 * w, out=np.zeros_like(V), where=V * far < 0)
        copies = np.flatnonzero(np.diff(self.beam, prepend=-1))
        nodes, reactions = self.first[copies], self.reactions @ factors
        return Extremes(
            np.maximum.reduceat(np.maximum(M, peak), nodes).clip(min=0),
            np.minimum.reduceat(np.minimum(M, peak), nodes).clip(max=0),
            np.maximum.reduceat(np.maximum(np.abs(V), np.abs(far)), nodes),
            np.maximum.reduceat(reactions, copies).clip(min=0),
            (-np.minimum.reduceat(reactions, copies)).clip(min=0),
        )

    def _located(self, x: Array) -> tuple[Array, Array]:
        """The node before each of `x`, which is copies by points, and the distance from it."""
        stride = self.x.max() + 1
        wanted = x + stride * np.arange(len(self.first))[:, None]
        node = np.searchsorted(self.x + stride * self.copy, wanted, "right") - 1
        node = np.maximum(node, self.first[:, None])
        return node, (x - self.x[node])[..., None]

    def forces_at(self, x: Array) -> tuple[Array, Array]:
        """The shear and the moment."""
        node, s = self._located(x)
        w, V = self.load[node], self.shear[node]
        return V - w * s, self.moment[node] + s * (V - w * s / 2)

    def sag_at(self, x: Array) -> Array:
        """EI times the deflection."""
        node, s = self._located(x)
        sag = (self.load / 24).take(node, axis=0)
        for term in (-self.shear / 6, -self.moment / 2, self.slope, self.sag):
            sag *= s
            sag += term.take(node, axis=0)
        return sag


_LINEAR = ("load", "shear", "moment", "slope", "sag", "reactions")


@cache
def patterns(supports: int, left_overhang: bool, right_overhang: bool) -> Array:
    """Patterns by zones: which are loaded. Zone 0 is the left overhang, zone 1 the first span…"""
    zones = list(range(0 if left_overhang else 1, supports + right_overhang))
    count = len(zones)
    if count == 1:
        chosen = np.ones((1, 1), dtype=bool)
    elif count <= _ALL_PATTERNS_UP_TO:
        chosen = np.array(list(product((True, False), repeat=count)))
    else:
        # All spans; alternate ones; and each pair of neighbours with alternate ones beyond it.
        place = np.arange(count)
        pairs = [np.where(place <= at, at - place, place - at - 1) % 2 == 0 for at in place]
        some = np.array([place >= 0, *pairs])
        chosen = np.concatenate([some, ~some])
    loaded = np.ones((len(chosen), supports + 1), dtype=bool)
    loaded[:, zones] = chosen
    return loaded


def solve(beams: Beams) -> Diagrams:
    beam, x, load, point, at_support = _nodes(beams)
    counts = np.bincount(beam)
    starts = np.cumsum(counts) - counts
    supports, last = beams.supports, beams.supports.shape[1]
    has_live = np.maximum.reduceat(
        ((load != 0) | (point != 0))[:, beams.patterned].any(axis=1), starts
    )
    overhangs = zip(supports[:, 0] > 0, supports[:, -1] < beams.length, has_live, strict=True)
    by_beam = [patterns(last, bool(a), bool(b))[: None if live else 1] for a, b, live in overhangs]
    of_copy = np.repeat(np.arange(len(counts)), [len(own) for own in by_beam])
    first = np.cumsum(counts[of_copy]) - counts[of_copy]
    copy = np.repeat(np.arange(len(of_copy)), counts[of_copy])
    node = starts[of_copy][copy] + np.arange(len(copy)) - first[copy]

    zone = (x[:, None] >= supports[beam]).sum(axis=1)[node]
    present = np.concatenate(by_beam)[copy, zone][:, None] | ~beams.patterned
    step = np.where(np.diff(beam, append=-1) == 0, np.diff(x, append=0.0), 0.0)[node]
    load, point = load[node] * present, point[node] * present
    held = at_support[of_copy] - starts[of_copy][:, None] + first[:, None]
    ends = first + counts[of_copy] - 1

    free = _integrate(step, load, point, first, copy)
    unknowns = _end_values(beams, of_copy, free, held, ends)
    reactions, (moment, slope, sag) = unknowns[:, :last], unknowns[:, last:].transpose(1, 0, 2)
    point[held] -= reactions
    V, M, θ, y = _integrate(step, load, point, first, copy)
    s, moment, slope = x[node, None], moment[copy], slope[copy]
    y += sag[copy] + s * (slope - s * moment / 2)
    V[ends] = 0.0
    return Diagrams(
        of_copy, first, x[node], step, load, V, M + moment, θ + slope - s * moment, y, reactions
    )


def _nodes(beams: Beams) -> tuple[Array, Array, Array, Array, Array]:
    """Each node's beam and place, the spread load past it, the point load on it; the supports'."""
    spread, points, supports = beams.spread, beams.points, beams.supports
    count, cases = len(beams.length), len(beams.patterned)
    at = points.start.clip(0, beams.length[points.beam])
    gaps = supports[points.beam] - at[:, None]
    nearest = np.abs(gaps).argmin(axis=1)
    at = np.where(np.abs(gaps).min(axis=1) <= _SNAP, supports[points.beam, nearest], at)
    start, end = (place.clip(0, beams.length[spread.beam]) for place in (spread.start, spread.end))
    every = np.arange(count)
    owners = [
        np.repeat(every, supports.shape[1]),
        points.beam,
        spread.beam,
        spread.beam,
        every,
        every,
    ]
    places = [supports.ravel(), at, start, end, np.zeros(count), beams.length]
    # Complex numbers sort by their real part first: by beam, and then along it.
    nodes, where = np.unique(
        np.concatenate(owners) + 1j * np.concatenate(places), return_inverse=True
    )
    held, pressed, begins, ends, *_ = np.split(where, np.cumsum([len(own) for own in owners]))
    load, point = np.zeros((2, len(nodes), cases))
    np.add.at(point, pressed, points.by_case)
    covered = (ends - begins).clip(min=0)
    within = np.arange(covered.sum()) - np.repeat(np.cumsum(covered) - covered, covered)
    np.add.at(load, np.repeat(begins, covered) + within, np.repeat(spread.by_case, covered, axis=0))
    return nodes.real.astype(int), nodes.imag, load, point, held.reshape(supports.shape)


def _integrate(
    step: Array, w: Array, point: Array, first: Array, copy: Array
) -> tuple[Array, Array, Array, Array]:
    """Shear, moment, slope and sag past each node, starting from nil at each copy's left end."""

    def before(change: Array) -> Array:
        total = np.cumsum(change, axis=0) - change
        return total - total[first][copy]

    h = step[:, None]
    V = -before(w * h + point) - point
    M = before(h * (V - w * h / 2))
    slope = -before(h * (M + h * (V / 2 - w * h / 6)))
    return V, M, slope, before(h * (slope - h * (M / 2 + h * (V / 6 - w * h / 24))))


def _end_values(
    beams: Beams, of_copy: Array, free: tuple[Array, ...], held: Array, ends: Array
) -> Array:
    """Copies by unknowns by cases: the reactions, then the left end's moment, slope and sag."""
    V, M, slope, sag = free
    L = beams.length[of_copy][:, None]
    a, n = beams.supports[of_copy] / L, beams.supports.shape[1]
    # Lengths are in units of the beam's own, which keeps the equations well scaled.
    matrix, known = np.zeros((len(L), n + 3, n + 3)), np.zeros((len(L), n + 3, V.shape[1]))
    matrix[:, :n, :n] = -((a[:, :, None] - a[:, None, :]).clip(min=0) ** 3) / 6
    matrix[:, :n, n], matrix[:, :n, n + 1], matrix[:, :n, n + 2] = -(a**2) / 2, a, 1
    known[:, :n] = -sag[held] / L[..., None] ** 3
    matrix[:, n, :n], known[:, n] = 1, -V[ends]
    if beams.fixed[1]:
        matrix[:, n + 1, :n], matrix[:, n + 1, n : n + 2] = -((1 - a) ** 2) / 2, (-1, 1)
        known[:, n + 1] = -slope[ends] / L**2
    else:
        matrix[:, n + 1, :n], matrix[:, n + 1, n] = 1 - a, 1
        known[:, n + 1] = -M[ends] / L
    matrix[:, n + 2, n + 1 if beams.fixed[0] else n] = 1
    return np.linalg.solve(matrix, known) * (L ** np.array([0] * n + [1, 2, 3]))[..., None]
