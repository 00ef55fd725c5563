"""Sorts elements into storeys by where they are, not by where the file keeps them."""

from copy import copy
from itertools import pairwise

import numpy as np

from entramado.i18n import tr
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.plan.geometry import neighbours
from entramado_projects.exchange.plan.shapes import (
    DrawnBar,
    DrawnSlab,
    DrawnStorey,
    DrawnWall,
    Elements,
    Level,
)

HEADROOM = 1800.0  # Below it lie foundations, parapets and knee walls.
FLOOR_DEPTH = 600.0
RING_BEAM = 450.0  # The most that a wall may stop short of the deck that it carries.
_LOWEST_WALL = 300.0


def stack(levels: list[Level], drawn: Elements, account: Account) -> list[DrawnStorey]:
    """The storeys from the ground up, each with its walls and with the slabs on top of it."""
    floors = _floors(levels, drawn)
    storeys = [DrawnStorey(level=level) for level in floors]
    if not storeys:
        return []
    for storey, above in pairwise(storeys):
        storey.height = above.level.elevation - storey.level.elevation
    storeys[-1].height = _top_height(floors[-1].elevation, drawn)
    if floors[0].elevation < -HEADROOM:
        account.assumed.add(
            "basement",
            tr(
                "The storey “{name}” lies below zero and is taken to stand above ground. If it "
                "is a basement, skip its walls in the mapping.",
                name=floors[0].name,
            ),
        )
    for slab in drawn.slabs:
        _place_slab(slab, storeys, account)
    _place_walls(drawn.walls, storeys, account)
    for beam in drawn.beams:
        _place_beam(beam, storeys, account)
    for post in drawn.posts:
        _place_post(post, storeys, account)
    return storeys


def mark_roofs(slabs: list[DrawnSlab]) -> None:
    """A slab of no stated role is a roof if it slopes, or if no other lies higher."""
    highest = max((slab.top for slab in slabs), default=0)
    for slab in slabs:
        if slab.slope > 0.1 or slab.source.roof is None:
            slab.source.roof = bool(slab.slope) or slab.top > highest - FLOOR_DEPTH


def _floors(levels: list[Level], drawn: Elements) -> list[Level]:
    """The levels on which a storey stands. Files also have levels for plates and footings."""
    uprights: list[DrawnWall | DrawnBar] = [*drawn.walls, *drawn.posts]
    flat_tops = [slab.top for slab in drawn.slabs if not slab.slope]
    levels = list(levels)
    for height in sorted(u.bottom for u in uprights if u.top - u.bottom >= HEADROOM) + flat_tops:
        if all(abs(height - level.elevation) > 1000 for level in levels):
            levels.append(Level(f"{height / 1000:+.2f}", height))

    def support(level: Level) -> tuple[int, int]:
        return (
            sum(abs(u.bottom - level.elevation) < 50 for u in uprights),
            sum(abs(top - level.elevation) < 50 for top in flat_tops),
        )

    floors: list[Level] = []
    for level in sorted(levels, key=support, reverse=True):
        if _bears_a_storey(level.elevation, drawn) and all(
            abs(level.elevation - floor.elevation) > FLOOR_DEPTH for floor in floors
        ):
            floors.append(level)
    floors.sort(key=lambda level: level.elevation)
    # What is too low to stand in is a foundation, or a step in the floor above it.
    return [
        floor
        for floor, above in zip(floors, [*floors[1:], None], strict=False)
        if above is None or above.elevation - floor.elevation >= HEADROOM
    ]


def _bears_a_storey(elevation: float, drawn: Elements) -> bool:
    uprights: list[DrawnWall | DrawnBar] = [*drawn.walls, *drawn.posts]
    reaching = [u for u in uprights if u.bottom - FLOOR_DEPTH < elevation < u.top + FLOOR_DEPTH]
    rising = [upright for upright in reaching if _eaves(upright) > elevation + _LOWEST_WALL]
    starting = [upright for upright in rising if upright.bottom > elevation - FLOOR_DEPTH]
    if any(_eaves(upright) >= elevation + HEADROOM for upright in starting):
        return True
    # Knee walls, or walls that run through several storeys, need a floor here and a deck above.
    outer = [upright for upright in reaching if upright.source.exterior]
    through = bool(outer) and len(set(outer) & set(rising)) >= 0.75 * len(outer)
    floored = any(not s.slope and abs(s.top - elevation) < FLOOR_DEPTH for s in drawn.slabs)
    roofed = any(slab.top > elevation + HEADROOM / 2 for slab in drawn.slabs)
    return (bool(starting) or through) and floored and roofed


def _eaves(upright: DrawnWall | DrawnBar) -> float:
    return upright.eaves if isinstance(upright, DrawnWall) else upright.top


def _top_height(floor: float, drawn: Elements) -> float:
    """To the eaves of a sloped roof, or to the top of most walls under a flat one."""
    roofs = [slab for slab in drawn.slabs if slab.top > floor + FLOOR_DEPTH]
    walls = [wall for wall in drawn.walls if wall.eaves > floor + _LOWEST_WALL]
    walls = [wall for wall in walls if wall.bottom < floor + HEADROOM]
    if not walls:
        return max(post.top for post in drawn.posts) - floor
    sloped = any(roof.slope for roof in roofs)
    if sloped:
        walls = [wall for wall in walls if wall.source.exterior] or walls
    if any(wall.eaves >= floor + HEADROOM for wall in walls) and not sloped:
        walls = [wall for wall in walls if wall.eaves >= floor + HEADROOM]
    top = float(
        np.quantile(
            [wall.eaves for wall in walls],
            0.25 if sloped else 0.75,
            weights=[wall.length for wall in walls],
            method="inverted_cdf",
        )
    )
    if roofs and not sloped:
        main = max(roofs, key=lambda roof: roof.outline.area)
        if abs(main.top - top) < HEADROOM:
            top = min(max(top, main.bottom), main.top)
    return top - floor


def _place_slab(slab: DrawnSlab, storeys: list[DrawnStorey], account: Account) -> None:
    key = slab.source.key
    if slab.top < storeys[0].level.elevation + FLOOR_DEPTH:
        reason = tr("Slabs at ground level: they are taken to rest on the ground.")
        return account.left_out.add("ground_slab", reason, key)
    height = slab.bottom if slab.slope else slab.top
    storey = min(storeys, key=lambda storey: abs(storey.top - height))
    if slab.slope and slab.top > storeys[-1].top:
        # Long eaves may hang nearer to the storey below than to the walls that bear them.
        storey = storeys[-1] if _covers_walls(slab, storeys[-1].level.elevation) else storey
    if not slab.slope and abs(storey.top - height) > FLOOR_DEPTH:
        account.assumed.add(
            "slab_level",
            tr("Slabs that lie between two levels are put on top of the nearest storey."),
            key,
        )
    return storey.slabs.append(slab)


def _covers_walls(roof: DrawnSlab, floor: float) -> bool:
    return (roof.bottom + roof.top) / 2 > floor + HEADROOM / 2


def _place_walls(walls: list[DrawnWall], storeys: list[DrawnStorey], account: Account) -> None:
    placed = set()
    for wall, near in neighbours(walls, walls, 0):
        pile = [wall, *(other for other in near if _is_stacked(wall, other))]
        for storey in storeys:
            # Of walls drawn one on another within a storey, the tallest stands for them all.
            if _rise(wall, storey) <= 0 or wall is not max(
                pile, key=lambda part: (_rise(part, storey), part.bottom)
            ):
                continue
            parts = [part for part in pile if _rise(part, storey) > 0]
            if _spans(wall, parts, storey):
                piece = copy(wall)
                piece.voids = [void for part in parts for void in part.voids]
                storey.walls.append(piece)
                placed.add(wall)
                _note_height(wall, parts, storey, account)
    slopes = [slab.outline.buffer(150) for slab in storeys[-1].slabs if slab.slope]
    for wall in walls:
        if wall not in placed:
            _leave_out(wall, storeys, account)
        elif wall.top > storeys[-1].top + FLOOR_DEPTH and not any(
            map(wall.line.intersects, slopes)
        ):
            account.warnings.add(
                "tall_wall",
                tr(
                    "Walls that rise above the top storey are cut there. The weight and the wind "
                    "of the rest are not counted, nor its height in their studs."
                ),
                wall.source.key,
            )


def _is_stacked(wall: DrawnWall, other: DrawnWall) -> bool:
    return (
        min(abs(wall.top - other.bottom), abs(other.top - wall.bottom)) < 50
        and wall.is_parallel(other)
        and wall.overlap(other) > 0.9 * max(wall.length, other.length)
        and abs(wall.offset(other)) <= max(wall.thickness, other.thickness) / 2
    )


def _rise(upright: DrawnWall | DrawnBar, storey: DrawnStorey) -> float:
    return min(upright.top, storey.top) - max(upright.bottom, storey.level.elevation)


def _spans(wall: DrawnWall, parts: list[DrawnWall], storey: DrawnStorey) -> bool:
    if min(part.bottom for part in parts) > storey.level.elevation + min(
        FLOOR_DEPTH, storey.height / 2
    ):
        return False
    # The gable of a lower wing is no wall of the storey that it rises beside.
    from_below = wall.bottom < storey.level.elevation - FLOOR_DEPTH
    rise = max(part.eaves if from_below else part.top for part in parts) - storey.level.elevation
    if rise < storey.height / 2:
        return False
    if wall.source.exterior and rise >= HEADROOM:
        return True
    over = [s.bottom for s in storey.slabs if s.outline.distance(wall.line) <= wall.thickness]
    soffit = min([*over, storey.top]) if over else storey.top - FLOOR_DEPTH / 2
    return storey.level.elevation + rise >= soffit - RING_BEAM


def _note_height(
    wall: DrawnWall, parts: list[DrawnWall], storey: DrawnStorey, account: Account
) -> None:
    key, eaves = wall.source.key, max(part.eaves for part in parts)
    if wall.source.stated:
        return
    if wall.top - wall.eaves > FLOOR_DEPTH and wall.eaves < storey.top + FLOOR_DEPTH:
        account.assumed.add(
            "gable_wall",
            tr("Walls with a sloping top end at the eaves: their gables follow from the roof."),
            key,
        )
    elif eaves < storey.top - FLOOR_DEPTH:
        account.assumed.add(
            "wall_height", tr("Outer walls that stop short are given their storey's height."), key
        )


def _leave_out(wall: DrawnWall, storeys: list[DrawnStorey], account: Account) -> None:
    key = wall.source.key
    if wall.top < storeys[0].level.elevation + FLOOR_DEPTH:
        account.left_out.add("foundation_wall", tr("Walls below the ground floor."), key)
    elif wall.bottom > storeys[-1].top - FLOOR_DEPTH / 2:
        account.left_out.add(
            "above_the_eaves",
            tr(
                "Walls above the top storey. A gable follows from the roof; a parapet's weight "
                "and wind are not counted."
            ),
            key,
        )
    else:
        account.left_out.add(
            "partial_wall",
            tr(
                "Walls that do not reach from the floor to the deck above. They carry nothing; "
                "allow for their weight in the deck's dead load."
            ),
            key,
        )


def _place_beam(beam: DrawnBar, storeys: list[DrawnStorey], account: Account) -> None:
    if beam.top < storeys[0].level.elevation + FLOOR_DEPTH:
        account.left_out.add("ground_beam", tr("Beams at ground level."), beam.source.key)
    else:
        min(storeys, key=lambda storey: abs(storey.top - beam.top)).beams.append(beam)


def _place_post(post: DrawnBar, storeys: list[DrawnStorey], account: Account) -> None:
    within = [storey for storey in storeys if _rise(post, storey) > storey.height / 2]
    for storey in within:
        storey.posts.append(copy(post))
    if not within:
        reason = tr("Columns that stand in no storey, or in less than half of one.")
        account.left_out.add("short_column", reason, post.source.key)
    elif post.top > storeys[-1].top + FLOOR_DEPTH:
        account.warnings.add(
            "tall_column",
            tr(
                "Columns that rise above the eaves are designed with their storey's height. "
                "Check their buckling over the true length."
            ),
            post.source.key,
        )
