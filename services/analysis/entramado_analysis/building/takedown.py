"""Takes every vertical load from the roof to the ground, or names where it finds no way."""

from dataclasses import dataclass
from graphlib import CycleError, TopologicalSorter

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from entramado.i18n import tr
from entramado.numeric import Array
from entramado.units.symbols import KGF, METRE
from entramado_analysis.building import deck_takedown
from entramado_analysis.building.carriers import (
    Bearer,
    BearingWall,
    Carrier,
    Column,
    Framework,
    Girder,
    bear,
    broken_path,
    position_on,
)
from entramado_analysis.building.cases import Cases
from entramado_analysis.building.elements import GABLE_STRIPS, REACH, Line
from entramado_analysis.building.joists import JoistedDeck
from entramado_analysis.building.reading import Axes
from entramado_analysis.building.spans import (
    Load,
    Support,
    between,
    distinct,
    load_spans,
    reactions,
    standing_spans,
    steps_of,
    worst_reactions,
)

_TIMBER = 650 * KGF / METRE**3


@dataclass
class Takedown:
    frameworks: list[Framework]
    decks: list[list[JoistedDeck]]
    cases: Cases
    axes: Axes

    def run(self) -> None:
        for level in reversed(range(len(self.frameworks))):
            framework = self.frameworks[level]
            for deck in self.decks[level]:
                deck_takedown.take_down(deck, framework)
            for girder in self._span_girders(framework):
                self._carry_girder(girder, framework)
            for column in framework.columns:
                self._hand_down(column, level, column.plan.at, column.gravity)
            for wall in framework.walls:
                self._carry_wall(wall)
                for pack in wall.packs:
                    self._hand_down(wall, level, wall.plan.point(pack.at), pack.gravity, wall.plan)
                if level:
                    self._hand_down_studs(wall, level)

    def _span_girders(self, framework: Framework) -> list[Girder]:
        """Find each beam's spans. Those that hang on others come first."""
        order: TopologicalSorter[Girder] = TopologicalSorter()
        for girder in framework.girders:
            supports = _supports_of(girder, framework)
            girder.spans = standing_spans(0, girder.plan.length, supports)
            if not girder.spans or not all(span.stands for span in girder.spans):
                reason = tr(
                    "The beam needs two supports, and may overhang by at most half its span. Add "
                    "a post, a wall or a beam."
                )
                girder.faults.append(broken_path(reason))
            order.add(girder)
            for support in supports:
                if isinstance(support.on, Girder):
                    order.add(support.on, girder)
        try:
            return list(order.static_order())
        except CycleError as cycle:
            for girder in cycle.args[1]:
                girder.faults.append(
                    broken_path(
                        tr(
                            "These beams hang on one another in a ring. Put a post under one of "
                            "them."
                        )
                    )
                )
            for girder in framework.girders:
                girder.spans = [
                    s
                    for s in girder.spans
                    if not any(isinstance(end.on, Girder) for end in (s.first, s.second))
                ]
            return framework.girders

    def _carry_girder(self, girder: Girder, framework: Framework) -> None:
        line, count = girder.plan, len(self.cases)
        loads = steps_of(girder.loads, count) + [load for load in girder.loads if load.is_point]
        if not girder.spans and loads:
            # It has failed. Its load still goes down, so that none is lost.
            nearest = min(
                framework.walls, key=lambda wall: float(np.hypot(*(wall.plan.start - line.start)))
            )
            bear(nearest, line.start, line.end, np.sum([load.force for load in loads], axis=0))
        load_spans(girder.spans, loads)
        for span in girder.spans:
            own = Load(
                span.start,
                span.end,
                _own_weight(girder, span.clear) * (span.end - span.start) * self.cases.dead,
            )
            forces = worst_reactions(
                [*span.loads, own], span.first.at, span.second.at, self.cases.is_live
            )
            for support, force in zip((span.first, span.second), forces, strict=True):
                bear(support.on, line.point(support.at), line.point(support.at), force)
                support.on.roof_point = np.maximum(support.on.roof_point, girder.roof_point)
                support.on.carries_roof_only &= girder.carries_roof_only

    def _carry_wall(self, wall: BearingWall) -> None:
        """Over an opening, loads go to the header and its jambs; elsewhere to studs and packs."""
        plan, count, weight = wall.plan, len(self.cases), wall.plan.type.weight * self.cases.dead
        own = [Load(0.0, plan.length, weight * plan.length * plan.storey_height)]
        if plan.gable.any():
            edges = np.linspace(0, plan.length, GABLE_STRIPS + 1).tolist()
            own += map(Load, edges[:-1], edges[1:], plan.gable_areas[:, None] * weight)
        steps = steps_of(wall.loads + own, count)
        for load in wall.loads:
            if load.is_point and (header := wall.header_at(load.start)):
                header.loads.append(load)
            elif load.is_point:
                pack = wall.pack_at(load.start)
                pack.gravity = pack.gravity + load.force
        start = 0.0
        for header in wall.headers:
            left, right = header.jambs
            header.loads += between(steps, left.at, right.at)
            for jamb, force in zip(
                header.jambs, reactions(header.loads, left.at, right.at, count), strict=True
            ):
                jamb.gravity = jamb.gravity + force
            wall.on_studs += between(steps, start, left.at)
            start = right.at
        wall.on_studs += between(steps, start, plan.length)

    def _hand_down(
        self, source: Bearer, level: int, point: Array, force: Array, along: Line | None = None
    ) -> None:
        if level == 0 or not force.any():
            return
        if carrier := self.frameworks[level - 1].under(point, along):
            bear(carrier, point, point, force)
            carrier.carries_roof_only = False
        else:
            self._stand_on_deck(source, level, point, point, force)

    def _hand_down_studs(self, wall: BearingWall, level: int) -> None:
        plan, bare = wall.plan, [(0.0, wall.plan.length)]
        for carrier in self.frameworks[level - 1].near(shapely.LineString([plan.start, plan.end])):
            if isinstance(carrier, Column) or not (shared := _shared_stretch(plan, carrier.plan)):
                continue
            first, last = shared
            for start, end in bare:
                for load in between(wall.on_studs, max(start, first), min(end, last)):
                    bear(carrier, plan.point(load.start), plan.point(load.end), load.force)
                    carrier.carries_roof_only = False
            bare = [
                (a, b)
                for start, end in bare
                for a, b in ((start, min(end, first)), (max(start, last), end))
                if b > a
            ]
        for start, end in bare:
            for load in between(wall.on_studs, start, end):
                if end - start <= 2 * REACH:
                    self._hand_down(wall, level, plan.point(load.middle), load.force, plan)
                else:
                    self._stand_on_deck(
                        wall, level, plan.point(load.start), plan.point(load.end), load.force
                    )

    def _stand_on_deck(
        self, source: Bearer, level: int, start: Array, end: Array, force: Array
    ) -> None:
        is_point = bool(np.hypot(*(end - start)) < 1)
        left: BaseGeometry = shapely.Point(start) if is_point else shapely.LineString([start, end])
        whole = left.length
        for deck in self.decks[level - 1]:
            if deck.plan.type.trusses or left.is_empty:
                continue
            if is_point and shapely.dwithin(deck.plan.area, left, REACH):
                deck.stand(start, end, force)
                left = shapely.Point()
            elif not is_point and left.length == whole and _runs_beside(deck, left):
                inner = deck.plan.area.buffer(-1)
                ends = shapely.get_coordinates(
                    shapely.shortest_line(inner, shapely.points([start, end]))
                )[::2]
                deck.stand(ends[0], ends[1], force)
                left = shapely.Point()
            elif not is_point:
                for piece in shapely.get_parts(left.intersection(deck.plan.area)):
                    if piece.length > 1e-3:
                        ends = shapely.get_coordinates(piece)
                        deck.stand(ends[0], ends[-1], force * piece.length / whole)
                left = left.difference(deck.plan.area)
        if isinstance(source, BearingWall):
            source.on_joists = True
        for piece in [] if left.is_empty else shapely.get_parts(left):
            middle = np.array(piece.centroid.coords[0])
            share = force if is_point else force * piece.length / whole
            if not is_point and piece.length <= 2 * REACH:
                self._hand_down(source, level, middle, share)
                continue
            reason = tr(
                "Nothing bears it at ({where}). Put a wall, a beam or a post under it.",
                where=self.axes.outward(middle),
            )
            source.faults.append(broken_path(reason))
            nearest = min(
                self.frameworks[level - 1].walls,
                key=lambda wall: float(
                    np.hypot(*(wall.plan.point(wall.plan.position(middle)) - middle))
                ),
            )
            bear(nearest, middle, middle, share)


def _runs_beside(deck: JoistedDeck, line: BaseGeometry) -> bool:
    """Whether a line is partly off a deck, and nowhere by more than plans differ."""
    return deck.plan.area.buffer(REACH).covers(line) and not deck.plan.area.buffer(0.01).covers(
        line
    )


def _own_weight(girder: Girder, span: float) -> float:
    """Per length, for its supports. One yet to be sized is taken as span/15 by span/30."""
    section = girder.plan.model.section
    return _TIMBER * (span**2 / 450 if section == "auto" else section.area)


def _shared_stretch(upper: Line, lower: Line) -> tuple[float, float] | None:
    """The stretch of `upper` that runs along `lower`."""
    first, last = sorted((upper.position(lower.start), upper.position(lower.end)))
    offsets = [abs(float((upper.point(at) - lower.start) @ lower.normal)) for at in (first, last)]
    return (
        (first, last)
        if upper.is_parallel(lower) and last - first > 1e-3 and max(offsets) <= REACH + 1e-3
        else None
    )


def _supports_of(
    girder: Girder, framework: Framework, beams_too: bool = True
) -> list[Support[Carrier]]:
    """Posts bear before walls do, and walls before another beam, which takes only a beam's end."""
    line, found = girder.plan, []
    for carrier in framework.near(shapely.LineString([line.start, line.end])):
        if isinstance(carrier, Column):
            found.append(Support[Carrier](line.position(carrier.plan.at), carrier, 0))
        elif isinstance(carrier, BearingWall):
            other = carrier.plan
            if line.is_parallel(other):
                places = [line.position(other.start), line.position(other.end)]
            else:
                crossing = float(
                    (other.start - line.start) @ other.normal / (line.direction @ other.normal)
                )
                places = [min(max(crossing, 0), line.length)]
            found += [Support[Carrier](at, carrier, 1 + line.is_parallel(other)) for at in places]
        elif beams_too and carrier is not girder and not line.is_parallel(carrier.plan):
            for at in (0.0, line.length):
                on_other = position_on(carrier, line.point(at))
                touches = np.hypot(*(carrier.plan.point(on_other) - line.point(at))) <= REACH + 1e-3
                at_its_tip = not REACH < on_other < carrier.plan.length - REACH
                if touches and (not at_its_tip or _is_cantilever_for(carrier, girder, framework)):
                    found.append(Support[Carrier](at, carrier, 3))
    return distinct(found)


def _is_cantilever_for(beam: Girder, other: Girder, framework: Framework) -> bool:
    """Of two beams that meet end to end, the one that stands by itself bears the other."""
    own, others = (
        len(_supports_of(girder, framework, beams_too=False)) for girder in (beam, other)
    )
    return own >= 2 > others
