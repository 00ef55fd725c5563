"""Vertical loads along a member, and the simple spans that a member is cut into."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Generic, NamedTuple, TypeVar

import numpy as np

from entramado.numeric import Array
from entramado_analysis.building.elements import REACH

T = TypeVar("T")
_ONE_SUPPORT = 100.0  # Supports this close are one.


class Load(NamedTuple):
    """A downward force, by load case, spread evenly from `start` to `end`, or at a point."""

    start: float
    end: float
    force: Array

    @property
    def is_point(self) -> bool:
        return self.end - self.start < 1e-3

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


def between(loads: Iterable[Load], start: float, end: float) -> list[Load]:
    """What lies in a stretch. A point load at its very end is left to the next stretch."""
    found = []
    for load in loads:
        if load.is_point:
            if start <= load.start < end:
                found.append(load)
        elif (last := min(end, load.end)) > (first := max(start, load.start)):
            found.append(Load(first, last, load.force * ((last - first) / (load.end - load.start))))
    return found


def reactions(
    loads: Sequence[Load], first: float, second: float, cases: int
) -> tuple[Array, Array]:
    """Of a beam on two supports, by the lever rule."""
    forces = np.reshape([load.force for load in loads], (-1, cases))
    on_second = (np.array([load.middle for load in loads]) - first) / (second - first) @ forces
    return forces.sum(axis=0) - on_second, on_second


def worst_reactions(
    loads: Sequence[Load], first: float, second: float, movable: Array, sense: int = 1
) -> tuple[Array, Array]:
    """The most that each support is pressed down or, with a sense of -1, the least.

    A `movable` case lies only where it makes things worse: an empty balcony relieves nothing.
    """
    parts = [
        load
        for stretch in ((-np.inf, first), (first, second), (second, np.inf))
        for load in between(loads, *stretch)
    ]
    forces = np.reshape([load.force for load in parts], (-1, len(movable)))
    on_second = (np.array([load.middle for load in parts]) - first) / (second - first)
    each = np.array([1 - on_second, on_second])[:, :, None] * forces
    one, other = np.where(movable & (sense * each < 0), 0, each).sum(axis=1)
    return one, other


def steps_of(loads: Sequence[Load], cases: int) -> list[Load]:
    """The spread loads as steps that do not overlap."""
    spread = [load for load in loads if not load.is_point]
    if not spread:
        return []
    start, end = np.array([load[:2] for load in spread]).T
    edges = np.unique(np.append(start, end).round(3))
    covered = np.clip(edges[1:, None], start, end) - np.clip(edges[:-1, None], start, end)
    forces = covered / (end - start) @ np.reshape([load.force for load in spread], (-1, cases))
    intensity = forces / np.diff(edges)[:, None]
    firsts = np.flatnonzero(
        np.append(
            True, ~np.isclose(intensity[1:], intensity[:-1], rtol=1e-6, atol=1e-9).all(axis=1)
        )
    )
    bounds = np.append(edges[firsts], edges[-1]).tolist()
    return list(map(Load, bounds[:-1], bounds[1:], np.add.reduceat(forces, firsts)))


class Support(NamedTuple, Generic[T]):
    at: float
    on: T
    miss: float = (
        0.0  # How far from the member it really is. Of two in one place, the nearer bears.
    )


def distinct(supports: Iterable[Support[T]]) -> list[Support[T]]:
    kept: list[Support[T]] = []
    for support in sorted(supports, key=lambda support: round(support.miss, 3)):
        if all(abs(support.at - other.at) > _ONE_SUPPORT for other in kept):
            kept.append(support)
    return sorted(kept, key=lambda support: support.at)


@dataclass
class Span(Generic[T]):
    """The first and the last span of a member take its overhangs."""

    start: float
    end: float
    first: Support[T]
    second: Support[T]
    loads: list[Load] = field(default_factory=list)

    @property
    def clear(self) -> float:
        return self.second.at - self.first.at

    @property
    def overhang(self) -> float:
        return max(self.first.at - self.start, self.end - self.second.at)

    @property
    def stands(self) -> bool:
        return self.overhang <= max(REACH, self.clear / 2) + 1e-3


def spans_of(start: float, end: float, supports: Sequence[Support[T]]) -> list[Span[T]]:
    spans = [Span(first.at, second.at, first, second) for first, second in pairwise(supports)]
    if spans:
        spans[0].start, spans[-1].end = min(start, spans[0].start), max(end, spans[-1].end)
    return spans


def standing_spans(start: float, end: float, supports: Sequence[Support[T]]) -> list[Span[T]]:
    """An overhang reaches back past any support too near its root, and does not count on it."""
    kept = list(supports)
    while len(kept) > 2 and kept[0].at - start > max(REACH, (kept[1].at - kept[0].at) / 2) + 1e-3:
        del kept[1]
    while len(kept) > 2 and end - kept[-1].at > max(REACH, (kept[-1].at - kept[-2].at) / 2) + 1e-3:
        del kept[-2]
    spans = spans_of(start, end, kept)
    return spans if all(span.stands for span in spans) else spans_of(start, end, supports)


def load_spans(spans: Sequence[Span[T]], loads: Sequence[Load]) -> None:
    for span in spans:
        span.loads += between(
            loads,
            -np.inf if span is spans[0] else span.start,
            np.inf if span is spans[-1] else span.end,
        )
