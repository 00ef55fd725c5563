"""Tells a storey's beams from its joists and plates, and brings their ends to their supports."""

import math

from entramado.i18n import tr
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.plan.geometry import covered, neighbours
from entramado_projects.exchange.plan.shapes import DrawnBar, DrawnSlab, DrawnStorey, Run, Vector
from entramado_projects.exchange.plan.storeys import FLOOR_DEPTH
from entramado_projects.exchange.plan.walls import NEAR_MISS, SHORTEST, meeting

_JOIST_SPACING = 850.0
_PLATE = 0.85  # The share of its length that lies on walls.


def without_framing(storey: DrawnStorey, account: Account) -> list[DrawnBar]:
    """Drop the joists and plates, which the types of deck and wall supply."""
    joists = _joists(storey.beams)
    for slab in storey.slabs:
        under = [joist for joist in joists if slab.outline.contains(joist.line.centroid)]
        if under and slab.span is None:
            slab.span = max(under, key=lambda joist: joist.length).direction
    kept = []
    for beam, near in neighbours(storey.beams, storey.walls, 0):
        walled = covered(
            [
                beam.shared(wall)
                for wall in near
                if beam.is_parallel(wall) and abs(beam.offset(wall)) <= wall.thickness / 2
            ]
        )
        if beam.source.stated:
            kept.append(beam)
        elif beam in joists:
            reason = tr("Beams in a close row are joists, which the deck's type supplies.")
            account.left_out.add("joist", reason, beam.source.key)
        elif sum(far - start for start, far in walled) >= _PLATE * beam.length:
            reason = tr("Beams along a wall are plates or lintels, which the wall's type supplies.")
            account.left_out.add("plate", reason, beam.source.key)
        else:
            kept.append(beam)
    return kept


def without_purlins(
    storey: DrawnStorey, trussed: list[DrawnSlab], account: Account
) -> list[DrawnBar]:
    """Trusses span from eaves to eaves, and leave nothing to the beams up in the roof."""
    kept = []
    for beam in storey.beams:
        is_covered = any(roof.outline.contains(beam.line.centroid) for roof in trussed)
        if is_covered and beam.bottom > storey.top + FLOOR_DEPTH and not beam.source.stated:
            reason = tr("Ridge beams and purlins: the trusses of the roof's type take their place.")
            account.left_out.add("purlin", reason, beam.source.key)
        else:
            kept.append(beam)
    return kept


def _joists(beams: list[DrawnBar]) -> list[DrawnBar]:
    """Those with a like beam close by on each side, and the two that end such a row."""
    joists: set[DrawnBar] = set()
    for beam, near in neighbours(beams, beams, _JOIST_SPACING):
        row = [
            other
            for other in near
            if beam.is_parallel(other)
            and beam.overlap(other) > beam.length / 2
            and abs(beam.top - other.top) + abs(beam.bottom - other.bottom) < 10
            and abs(beam.thickness - other.thickness) < 10
            and 2 * beam.thickness < abs(beam.offset(other)) <= _JOIST_SPACING
        ]
        if len({beam.offset(other) > 0 for other in row}) == 2:
            joists.update((beam, *row))
    return [beam for beam in beams if beam in joists]


def seat(storey: DrawnStorey, account: Account) -> None:
    """Bring each end of a beam to the centre of the post, wall or beam that it rests on."""
    supports: list[Run] = [*storey.walls, *storey.beams]
    ends = [
        (beam, [_seat(beam, end, storey.posts, near) for end in (beam.start, beam.end)])
        for beam, near in neighbours(storey.beams, supports, NEAR_MISS)
    ]
    for beam, (start, end) in ends:
        moved = max(math.dist(start, beam.start), math.dist(end, beam.end)) > 1
        if moved and math.dist(start, end) >= SHORTEST:
            beam.start, beam.end = start, end
            account.assumed.add(
                "beam_ends",
                tr("Beam ends are moved to the centre of what they rest on."),
                beam.source.key,
            )


def _seat(beam: DrawnBar, end: Vector, posts: list[DrawnBar], near: list[Run]) -> Vector:
    under = [p.start for p in posts if math.dist(p.start, end) <= p.thickness * 0.75 + NEAR_MISS]
    if under:
        return min(under, key=lambda centre: math.dist(centre, end))
    return meeting(beam, end, near)
