"""Loads a deck's joists, and puts their reactions on the walls and beams under it."""

from itertools import pairwise

import numpy as np

from entramado.numeric import Array
from entramado_analysis.building.carriers import (
    BearingWall,
    Carrier,
    Framework,
    Girder,
    bear,
    broken_path,
)
from entramado_analysis.building.elements import REACH
from entramado_analysis.building.joists import Bearing, Joist, JoistedDeck
from entramado_analysis.building.spans import (
    Load,
    Span,
    Support,
    load_spans,
    worst_reactions,
)
from entramado_analysis.building.strips import Scan


def take_down(deck: JoistedDeck, framework: Framework) -> None:
    """Find the deck's joists, and put their reactions on the walls and beams under it."""
    scan = Scan(deck, framework)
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
    scan: Scan, strip: tuple[float, float], start: float, end: float, concentrated: list[Load]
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
    scan: Scan, across: float, start: float, end: float, spans: list[Span[Carrier]]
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
