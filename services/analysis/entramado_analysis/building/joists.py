"""Cuts a deck into strips along its joists, and spans each between the supports that it crosses."""

from dataclasses import dataclass, field
from itertools import pairwise
from math import atan, ceil, cos, tan
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from entramado.i18n import Text, tr
from entramado.numeric import Array
from entramado.results import Check
from entramado.schemas.building_loads import BuildingLoads
from entramado.units.kinds import LENGTH
from entramado_analysis.building.carriers import (
    BearingWall,
    Carrier,
    Column,
    Framework,
    Girder,
    bear,
    broken_path,
)
from entramado_analysis.building.cases import Cases
from entramado_analysis.building.elements import REACH, PlanDeck
from entramado_analysis.building.reading import Axes
from entramado_analysis.building.spans import (
    Load,
    Span,
    Support,
    distinct,
    load_spans,
    standing_spans,
    worst_reactions,
)
from entramado_analysis.lateral.floors import AXES, crossings
from entramado_analysis.plan import edges_of

VERGE = 900.0  # How far a roof may reach past the ends of its supports, on outriggers.
_MOST_STRIPS = 40  # Between two corners of a skew plan.


class Bearing(NamedTuple):
    """What stands on a deck: a force spread between two points, across and along its joists."""

    start: Array
    end: Array
    force: Array


@dataclass
class Joist:
    """A span, with the loads of one joist or truss, as vertical forces over its plan."""

    span: Span[Carrier]
    across: float
    count: float
    under_wall: bool


@dataclass(eq=False)
class JoistedDeck:
    plan: PlanDeck
    level: int
    index: int
    spacing: float
    loads: BuildingLoads
    cases: Cases
    axes: Axes
    enclosure: BaseGeometry
    standing: list[Bearing] = field(default_factory=list)
    joists: list[Joist] = field(default_factory=list)
    faults: list[Check] = field(default_factory=list)
    has_verge: bool = False

    def __post_init__(self) -> None:
        own, span = self.loads.decks[self.level][self.index], self.plan.span
        self.frame = np.column_stack([[span[1], -span[0]], span])  # To (across, along).
        self.gravity = self.plan.dead_on_plan * self.cases.dead + self.cases.vector(own.pressures)
        self.point = self.cases.vector(own.points)
        roof = self.plan.roof
        rise = tan(roof.slope) if roof else 0.0
        self.pitch = atan(rise * abs(roof.ridge.normal @ span)) if roof else 0.0
        self.tilt = atan(rise * abs(roof.ridge.direction @ span)) if roof else 0.0
        self.is_roof = self.plan.open_to_sky.area > 0.5 * self.plan.area.area and not any(
            own.pressures.get(case.id) for case in self.loads.cases if case.kind == "live"
        )

    def stand(self, start: Array, end: Array, force: Array) -> None:
        self.standing.append(Bearing(start @ self.frame, end @ self.frame, force))

    def place(self, across: float, along: float) -> Array:
        return self.frame @ (across, along)

    def ridge_at(self, across: float) -> float | None:
        """Where a joist's line crosses the ridge."""
        roof = self.plan.roof
        if not roof or abs(slant := float(roof.ridge.normal @ self.plan.span)) < 0.02:
            return None
        return -float(roof.offset(self.place(across, 0.0))) / slant

    def pressure(self, across: float, along: float, eave: int) -> Array:
        """Downwards, on plan. `eave` is the sense, along the joist, in which it overhangs there."""
        point, pressure = self.place(across, along), self.gravity.copy()
        if not (
            self.plan.exposed
            and shapely.dwithin(self.plan.open_to_sky, shapely.Point(point), REACH)
        ):
            return pressure
        roof = self.plan.roof
        downhill = roof.ridge.normal * np.sign(roof.offset(point)) if roof else np.zeros(2)
        # Outside the walls, a wind that blows at the building also pushes up from below.
        inwards = np.diff(
            shapely.get_coordinates(shapely.shortest_line(shapely.Point(point), self.enclosure)),
            axis=0,
        )[0]
        inwards = (
            inwards / distance if (distance := np.hypot(*inwards)) > 1 else -eave * self.plan.span
        )
        for wind in self.loads.wind:
            axis, own = AXES.index(wind.direction), wind.roofs[self.level][self.index]
            on_top = own.leeward if downhill[axis] * wind.sense > 1e-6 else own.windward
            from_below = wind.windward[self.level] * (inwards[axis] * wind.sense > 0.5)
            pressure[self.cases.index[wind.id]] = on_top - max(0.0, from_below)
        return pressure

    @property
    def to_transverse(self) -> Array:
        """By case: from a vertical force over the plan to one square to a sloping joist."""
        return np.where(self.cases.is_wind, 1 / cos(self.tilt) / cos(self.pitch), cos(self.pitch))


class _Scan:
    """Finds, for a line along the joists, the deck's stretches and the supports under them."""

    def __init__(self, deck: JoistedDeck, framework: Framework) -> None:
        self.deck, self.framework = deck, framework
        self.edges = edges_of(deck.plan.area) @ deck.frame
        nearby = [c for c in framework.near(deck.plan.area) if not isinstance(c, Column)]
        self.carriers = [c for c in nearby if abs(c.plan.normal @ deck.plan.span) > 0.1]
        self.ends = (
            np.reshape([(c.plan.start, c.plan.end) for c in self.carriers], (-1, 2, 2)) @ deck.frame
        )
        self.across = [b for b in deck.standing if abs(b.end[0] - b.start[0]) >= deck.spacing]

    def strips(self) -> list[tuple[float, float]]:
        lines = np.concatenate(
            [self.edges, self.ends, np.reshape([b[:2] for b in self.across], (-1, 2, 2))]
        )
        u, (low, high) = lines[:, :, 0], (self.edges[:, :, 0].min(), self.edges[:, :, 0].max())
        cuts = u.ravel().tolist()
        skew = u[(np.ptp(lines, axis=1) > 1).all(axis=1)]
        if roof := self.deck.plan.roof:
            if self.deck.ridge_at(low) is None:
                cuts.append(float((roof.ridge.start @ self.deck.frame)[0]))
            elif self.deck.tilt > 1e-3:
                skew = np.array([[low, high]])
        edges = np.unique(np.clip(cuts, low, high).round(2))
        strips = []
        for start, end in pairwise(edges.tolist()):
            is_skew = ((skew.min(axis=1) < end) & (skew.max(axis=1) > start)).any()
            parts = (
                min(_MOST_STRIPS, ceil(2 * (end - start) / self.deck.spacing - 1e-6))
                if is_skew
                else 1
            )
            strips += [
                (start + (end - start) * n / parts, start + (end - start) * (n + 1) / parts)
                for n in range(parts)
            ]
        return strips

    def stretches(self, across: float) -> list[tuple[float, float]]:
        cuts = crossings(self.edges, 1, np.array([across]))[0]
        return [(a, b) for a, b in cuts[~np.isnan(cuts)].reshape(-1, 2).tolist() if b - a > 1]

    def supports(
        self, strip: tuple[float, float], start: float, end: float, reach: float
    ) -> list[Support[Carrier]]:
        (u0, u1), (v0, v1) = self.ends[:, :, 0].T, self.ends[:, :, 1].T
        low, high = np.minimum(u0, u1), np.maximum(u0, u1)
        miss = np.maximum(0, np.maximum(low - strip[0], strip[1] - high))
        at = v0 + (np.clip(sum(strip) / 2, low, high) - u0) * (v1 - v0) / (u1 - u0)
        slack = (
            (strip[1] - strip[0]) / 2 if reach == REACH else 0
        )  # A gap is spanned from both sides.
        found = np.flatnonzero(
            (miss <= reach + min(slack, REACH) + 0.01)
            & (at >= start - REACH - 0.01)
            & (at <= end + REACH + 0.01)
        )
        return distinct(Support(float(at[i]), self.carriers[i], float(miss[i])) for i in found)

    def spans(
        self, strip: tuple[float, float], start: float, end: float
    ) -> tuple[list[Span[Carrier]], Text | None]:
        """The spans of one stretch, and what is wrong with them."""
        deck = self.deck
        tried = []
        for reach in (REACH, VERGE) if deck.is_roof else (REACH,):
            supports = self.supports(strip, start, end, reach)
            if deck.plan.type.trusses:
                supports = supports[:1] + supports[1:][-1:]
            spans = standing_spans(start, end, supports)
            tried.append((spans, self._objection(spans, sum(strip) / 2, start, end)))
            if tried[-1][1] is None:
                deck.has_verge |= reach == VERGE
                return tried[-1]
        return max(tried, key=lambda pair: bool(pair[0]))

    def _objection(
        self, spans: list[Span[Carrier]], across: float, start: float, end: float
    ) -> Text | None:
        deck = self.deck
        if not spans:
            where = deck.axes.outward(deck.place(across, (start + end) / 2))
            return tr(
                "Near ({where}) its joists do not reach two supports. Add a wall or a beam, or "
                "turn `span_direction`.",
                where=where,
            )
        for span in spans:
            if not span.stands:
                tip = span.start if span.first.at - span.start == span.overhang else span.end
                return tr(
                    "Its edge at ({where}) has no support: the joists overhang by {overhang}, "
                    "more than half their span. Add a wall or a beam.",
                    where=deck.axes.outward(deck.place(across, tip)),
                    overhang=LENGTH(span.overhang),
                )
        ridge = deck.ridge_at(across)
        if ridge is not None and not deck.plan.type.trusses:
            for span in spans:
                if span.first.at + REACH < ridge < span.second.at - REACH:
                    where = deck.axes.outward(deck.place(across, ridge))
                    return tr(
                        "Its ridge at ({where}) has no support. Add a wall or a beam under it, or "
                        "use `trusses`.",
                        where=where,
                    )
        return None


def take_down(deck: JoistedDeck, framework: Framework) -> None:
    """Find the deck's joists, and put their reactions on the walls and beams under it."""
    scan = _Scan(deck, framework)
    for strip in scan.strips():
        for start, end in scan.stretches(sum(strip) / 2):
            _carry(scan, strip, start, end, [])
    lines: list[list[Bearing]] = []
    for bearing in sorted(
        (b for b in deck.standing if abs(b.end[0] - b.start[0]) < deck.spacing),
        key=lambda b: b.start[0] + b.end[0],
    ):
        if (
            lines
            and (bearing.start + bearing.end - lines[-1][0].start - lines[-1][0].end)[0]
            < deck.spacing
        ):
            lines[-1].append(bearing)
        else:
            lines.append([bearing])
    low, high = scan.edges[:, :, 0].min() + 1, scan.edges[:, :, 0].max() - 1
    for line in lines:
        across = float(np.clip(np.mean([(b.start[0] + b.end[0]) / 2 for b in line]), low, high))
        stretches = scan.stretches(across) or [
            (scan.edges[:, :, 1].min(), scan.edges[:, :, 1].max())
        ]
        loads = [Load(min(b.start[1], b.end[1]), max(b.start[1], b.end[1]), b.force) for b in line]
        nearest = [
            min(stretches, key=lambda s: max(s[0] - load.middle, load.middle - s[1]))
            for load in loads
        ]
        for stretch in dict.fromkeys(nearest):
            _carry(
                scan,
                (across, across),
                *stretch,
                [load for load, own in zip(loads, nearest, strict=True) if own == stretch],
            )


def _carry(
    scan: _Scan, strip: tuple[float, float], start: float, end: float, concentrated: list[Load]
) -> None:
    """One stretch of a strip, or of the one joist under a wall that runs along it."""
    deck, across, width = scan.deck, sum(strip) / 2, strip[1] - strip[0]
    spans, objection = scan.spans(strip, start, end)
    if objection and not deck.faults and (concentrated or width * (end - start) > REACH**2):
        deck.faults.append(broken_path(objection))
    per_width = _loads_per_width(scan, across, start, end, spans)
    handed = concentrated or [Load(*load[:2], load.force * width) for load in per_width]
    ends = deck.place(strip[0], (start + end) / 2), deck.place(strip[1], (start + end) / 2)
    if not spans:
        # It has failed. Its weight still goes down, by the nearest wall, so that none is lost.
        walls = scan.framework.walls
        wall = min(
            walls,
            key=lambda w: float(np.hypot(*(w.plan.point(w.plan.position(ends[0])) - ends[0]))),
        )
        bear(wall, *ends, np.sum([load.force for load in handed], axis=0))
        return
    load_spans(spans, handed)
    for span in spans:
        for support, force in zip(
            (span.first, span.second),
            worst_reactions(span.loads, span.first.at, span.second.at, deck.cases.is_live),
            strict=True,
        ):
            _bear(deck, support, strip, force)
        span.loads = []
    load_spans(
        spans, [Load(*load[:2], load.force * deck.spacing) for load in per_width] + concentrated
    )
    deck.joists += [
        Joist(span, across, 1.0 if concentrated else width / deck.spacing, bool(concentrated))
        for span in spans
        if not concentrated
        or any(span.start <= load.end and load.start <= span.end for load in concentrated)
    ]


def _bear(
    deck: JoistedDeck, support: Support[Carrier], strip: tuple[float, float], force: Array
) -> None:
    carrier = support.on
    assert isinstance(carrier, BearingWall | Girder)
    line = carrier.plan
    u0, u1 = float((line.start @ deck.frame)[0]), float((line.end @ deck.frame)[0])
    first, second = sorted((u - u0) / (u1 - u0) * line.length for u in strip)
    if strip[1] > strip[0] and (second < REACH or first > line.length - REACH):
        # Past the support's end, a strip bears on its last stretch and not on one point.
        width = min(max(second - first, deck.spacing), line.length)
        first, second = (
            (0.0, width) if first + second < line.length else (line.length - width, line.length)
        )
    carrier.loads.append(
        Load(min(max(first, 0.0), line.length), max(min(second, line.length), 0.0), force)
    )
    if (
        isinstance(carrier, BearingWall)
        and not deck.plan.type.clt
        and not carrier.loads[-1].is_point
    ):
        # The stud under a joist takes that joist's whole reaction, if the joists are further apart.
        more = deck.spacing / carrier.plan.type.studs.spacing - 1
        if more > 0:
            carrier.under_joists.append(carrier.loads[-1]._replace(force=force * more))
    carrier.roof_point = np.maximum(carrier.roof_point, deck.point)
    carrier.carries_roof_only &= deck.is_roof
    if isinstance(carrier, Girder):
        carrier.holds_joists = True


def _loads_per_width(
    scan: _Scan, across: float, start: float, end: float, spans: list[Span[Carrier]]
) -> list[Load]:
    deck, ridge = scan.deck, scan.deck.ridge_at(across)
    inner = (
        [span.first.at for span in spans]
        + [span.second.at for span in spans[-1:]]
        + ([ridge] if ridge is not None else [])
    )
    cuts = sorted({start, end, *(cut for cut in inner if start + 1 < cut < end - 1)})
    loads = []
    for first, second in pairwise(cuts):
        middle, eave = (first + second) / 2, 0
        if spans and second - first > REACH:
            eave = -1 if middle < spans[0].first.at else int(middle > spans[-1].second.at)
        loads.append(Load(first, second, deck.pressure(across, middle, eave) * (second - first)))
    for (u0, v0), (u1, v1), force in scan.across:
        at = v0 + (across - u0) * (v1 - v0) / (u1 - u0)
        if min(u0, u1) < across < max(u0, u1) and start - 1 <= at <= end + 1:
            loads.append(Load(at, at, force / abs(u1 - u0)))
    return loads
