"""Cuts a deck into strips along its joists, and finds the supports that each one crosses."""

from itertools import pairwise
from math import ceil

import numpy as np

from entramado.i18n import Text, tr
from entramado.units.kinds import LENGTH
from entramado_analysis.building.carriers import (
    Carrier,
    Column,
    Framework,
)
from entramado_analysis.building.elements import REACH
from entramado_analysis.building.joists import JoistedDeck
from entramado_analysis.building.spans import (
    Span,
    Support,
    distinct,
    standing_spans,
)
from entramado_analysis.lateral.floors import crossings
from entramado_analysis.plan import edges_of

VERGE = 900.0  # How far a roof may reach past the ends of its supports, on outriggers.
_MOST_STRIPS = 40  # Between two corners of a skew plan.


class Scan:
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
