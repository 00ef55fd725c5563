"""Hands the two end forces of each shear wall down to whatever lies beneath, to the ground.

Nothing is clipped on the way, and the path is linear: it is traced once, and then gives the force
at every spot for any shears.
"""

from collections import defaultdict

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Array
from entramado_analysis.building.carriers import (
    BearingWall,
    Carrier,
    Column,
    Framework,
    Girder,
    Pack,
    Spot,
    broken_path,
    position_on,
)
from entramado_analysis.building.reading import Axes

Shares = dict[Spot, float]


class Overturning:
    def __init__(self, frameworks: list[Framework], axes: Axes) -> None:
        self._frameworks, self._axes = frameworks, axes
        self._beneath: dict[Pack, Shares] = {}
        self.lands_mid_wall: set[Pack] = set()
        found: dict[Spot, dict[int, float]] = defaultdict(lambda: defaultdict(float))
        segments = [
            (level, wall, s)
            for level, f in enumerate(frameworks)
            for wall in f.walls
            for s in wall.segments
        ]
        for source, (level, wall, segment) in enumerate(segments):
            # A shear along the wall lifts its start, and presses its end down.
            for sign, pack in zip((-1, 1), wall.ends_of(segment), strict=True):
                for spot, share in self._below(level, wall, pack).items():
                    found[spot][source] += sign * share
        self.spots = list(found)
        self.row = {spot: row for row, spot in enumerate(self.spots)}
        self._sources = np.array(
            [source for shares in found.values() for source in shares], dtype=int
        )
        self._shares = np.array([share for shares in found.values() for share in shares.values()])
        self._firsts = np.cumsum([0, *map(len, found.values())])[:-1]

    def received(self, end_forces: Array) -> Array:
        """Downwards, by spot and with a last row of zeros, from each segment's end force."""
        received = np.zeros((len(self.spots) + 1, *end_forces.shape[1:]))
        if self.spots:
            received[:-1] = np.add.reduceat(
                end_forces[self._sources] * self._shares[:, None, None], self._firsts
            )
        return received

    def _below(self, level: int, wall: BearingWall, pack: Pack) -> Shares:
        if pack not in self._beneath:
            self._beneath[pack] = self._land(level, wall, wall.plan.point(pack.at))
        return self._beneath[pack]

    def _land(self, level: int, source: BearingWall | Column, point: Array) -> Shares:
        if level == 0:
            return {}
        carrier = self._frameworks[level - 1].under(
            point, source.plan if isinstance(source, BearingWall) else None
        )
        if carrier is None:
            reason = tr(
                "The overturning force at ({where}) has nothing but joists under it, or nothing. "
                "Put a "
                "wall, a beam or a post there, or give the wall a type whose method is `none`.",
                where=self._axes.outward(point),
            )
            source.faults.append(broken_path(reason))
            return {}
        return self._through(level - 1, carrier, point)

    def _through(self, level: int, carrier: Carrier, point: Array) -> Shares:
        at = position_on(carrier, point)
        if isinstance(carrier, Column):
            return {carrier.spot: 1.0} | self._land(level, carrier, carrier.plan.at)
        if isinstance(carrier, Girder):
            carrier.spots.append(spot := Spot(at))
            span = next(
                (span for span in carrier.spans if at < span.end),
                carrier.spans[-1] if carrier.spans else None,
            )
            if span is None:
                return {spot: 1.0}
            ends = [
                self._through(level, end.on, carrier.plan.point(end.at))
                for end in (span.first, span.second)
            ]
            return _levered(spot, at, (span.first.at, span.second.at), ends)
        if header := carrier.header_at(at):
            header.spots.append(spot := Spot(at))
            ends = [self._down_pack(level, carrier, jamb) for jamb in header.jambs]
            return _levered(spot, at, (header.jambs[0].at, header.jambs[1].at), ends)
        return self._down_pack(level, carrier, carrier.pack_at(at), at)

    def _down_pack(
        self, level: int, wall: BearingWall, pack: Pack, at: float | None = None
    ) -> Shares:
        """`at` is where the force really lands, beside the pack that takes it."""
        at, segment = pack.at if at is None else at, pack.ends or wall.segment_at(pack.at)
        if segment is None or (pack.ends and abs(at - pack.at) < 1):
            return {pack: 1.0} | self._below(level, wall, pack)
        if not pack.ends:
            self.lands_mid_wall.add(pack)
        ends = [self._down_pack(level, wall, end) for end in wall.ends_of(segment)]
        return _levered(Spot(at) if pack.ends else pack, at, (segment.start, segment.end), ends)


def _levered(spot: Spot, at: float, supports: tuple[float, float], ends: list[Shares]) -> Shares:
    second = (at - supports[0]) / (supports[1] - supports[0])
    shares: Shares = defaultdict(float, {spot: 1.0})
    for lever, end in zip((1 - second, second), ends, strict=True):
        for other, share in end.items():
            shares[other] += lever * share
    return shares
