"""The joints and bars of a pitched truss. Every pattern is statically determinate."""

import math
from dataclasses import dataclass
from itertools import pairwise
from string import ascii_uppercase
from typing import Literal, NamedTuple

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.units.kinds import LENGTH

Pattern = Literal["fink", "howe", "pratt", "king_post"]
Role = Literal["top", "bottom", "web"]
Point = tuple[float, float]
ROLES: tuple[Role, ...] = ("top", "bottom", "web")
LONGEST_PANEL = 2000.0  # In plan, where the number of panels is ours to choose.
MOST_PANELS = 12  # On one slope.
LEAST_PITCH = 0.02  # Rise over span.
_AT_AN_END = 0.02  # An apex this near a support, over the span, makes a mono-pitch.


class Link(NamedTuple):
    start: int
    end: int
    role: Role


@dataclass(frozen=True)
class Layout:
    """Joints run clockwise from the left support. Chords run from left to right."""

    points: Array
    links: list[Link]
    apex: int
    right_support: int

    @property
    def names(self) -> list[str]:
        count = len(self.points)
        return list(ascii_uppercase[:count]) if count <= 26 else [f"J{n + 1}" for n in range(count)]


def lay_out(
    pattern: Pattern,
    span: float,
    slope: float,
    apex: float | None = None,
    panels: int | None = None,
) -> Layout:
    """`slope` is that of the longer side; `panels` are those of each slope of a Howe or Pratt."""
    crown = span / 2 if apex is None else apex
    if min(crown, span - crown) < _AT_AN_END * span:
        crown = 0.0 if crown < span / 2 else span
    rise = max(crown, span - crown) * math.tan(slope)
    if rise < LEAST_PITCH * span:
        raise InvalidInput(
            tr(
                "A truss of this span needs a rise of at least {least}. Make the roof steeper.",
                least=LENGTH(LEAST_PITCH * span),
            ),
            "slope",
        )
    top, bottom, webs = {(crown, rise)}, {(0.0, 0.0), (span, 0.0)}, set()
    for eave in (0.0, span):
        if eave == crown:
            webs.add(((crown, 0.0), (crown, rise)))
            continue
        count = panels or min(MOST_PANELS, max(2, math.ceil(abs(crown - eave) / LONGEST_PANEL)))
        top.add((eave, 0.0))
        for low, high in _webs(pattern, eave, (crown, rise), count):
            bottom.add(low)
            top.add(high)
            webs.add((low, high))
    points = list(dict.fromkeys([(0.0, 0.0), *sorted(top), *sorted(bottom, reverse=True)]))
    number = {point: index for index, point in enumerate(points)}
    pairs = (pairwise(sorted(top)), pairwise(sorted(bottom)), sorted(map(sorted, webs)))
    links = [
        Link(number[start], number[end], role)
        for role, bars in zip(ROLES, pairs, strict=True)
        for start, end in bars
    ]
    return Layout(np.array(points), links, number[crown, rise], number[span, 0.0])


def _webs(pattern: Pattern, eave: float, apex: Point, panels: int) -> list[tuple[Point, Point]]:
    """The webs under one slope, each from the bottom chord to the top one."""

    def over(share: float) -> Point:
        return apex if share == 1 else (eave + share * (apex[0] - eave), share * apex[1])

    def under(share: float) -> Point:
        return over(share)[0], 0.0

    if pattern == "king_post":
        return [(under(1), apex)]
    if pattern == "fink":
        return [(under(2 / 3), over(1 / 2)), (under(2 / 3), apex)]
    shares = [panel / panels for panel in range(1, panels + 1)]
    diagonals = [
        (under(inner), over(outer)) if pattern == "howe" else (under(outer), over(inner))
        for outer, inner in pairwise(shares)
    ]
    return [(under(share), over(share)) for share in shares] + diagonals
