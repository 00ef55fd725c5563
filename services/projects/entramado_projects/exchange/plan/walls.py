"""Mends a storey's walls: one wall in each place, over the wall below, with ends that meet."""

import math
from collections.abc import Sequence

import shapely

from entramado.i18n import tr
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.plan.geometry import filled, merged, neighbours
from entramado_projects.exchange.plan.shapes import DrawnWall, Run, Vector, cross, left_of

NEAR_MISS = 100.0  # A gap between faces that is taken for a slip of the pen.
SHORTEST = 200.0
_SHALLOWEST = math.sin(math.radians(15))


def mark_exterior(walls: Sequence[DrawnWall]) -> None:
    """Tell outer walls by the plan at their own height, since files often misstate it."""
    for height in {_waist(wall) for wall in walls}:
        cut = [wall for wall in walls if wall.bottom <= height <= wall.top]
        plan = merged([wall.footprint for wall in cut], gap=2 * NEAR_MISS)
        inside = filled(plan)
        closed = inside.area > 0.5 * plan.convex_hull.area
        shapely.prepare(inside)
        for wall in cut:
            if _waist(wall) == height and (closed or wall.source.exterior is None):
                side = left_of(wall.direction) * (wall.thickness / 2 + NEAR_MISS)
                probes = [
                    wall.at(share * wall.length) + sign * side
                    for share in (0.1, 0.3, 0.5, 0.7, 0.9)
                    for sign in (1, -1)
                ]
                wall.source.exterior = not shapely.contains(inside, shapely.points(probes)).all()


def _waist(wall: DrawnWall) -> float:
    """A height near its foot that its neighbours share."""
    return min(math.floor(wall.bottom / 250) * 250 + 600, wall.top)


def without_linings(walls: list[DrawnWall], account: Account) -> list[DrawnWall]:
    """Drop a wall that lies in or against another. Counted twice, it would double the strength."""
    near = dict(neighbours(walls, walls, NEAR_MISS / 2))
    kept: set[DrawnWall] = set()
    for wall in sorted(
        walls, key=lambda w: (not w.source.load_bearing, -round(w.thickness), -w.length)
    ):
        hosts = [
            other
            for other in near[wall]
            if other in kept
            and wall.is_parallel(other)
            and wall.overlap(other) > max(wall.thickness, other.thickness) / 2
            and abs(wall.offset(other)) <= (wall.thickness + other.thickness + NEAR_MISS) / 2
        ]
        if _keeps_a_part(wall, hosts):
            kept.add(wall)
        elif hosts:
            account.left_out.add(
                "lining",
                tr(
                    "Walls that lie in or against another wall. Allow for their weight in that "
                    "wall's type."
                ),
                wall.source.key,
            )
        else:
            reason = tr("Walls that are shorter than 200 mm.")
            account.left_out.add("short_wall", reason, wall.source.key)
        for host in hosts:
            host.voids = [*host.voids, *wall.voids]
    return [wall for wall in walls if wall in kept]


def _keeps_a_part(wall: DrawnWall, hosts: list[DrawnWall]) -> bool:
    """Cut `wall` back to the longest stretch that no host lies beside."""
    free = [(0.0, wall.length)]
    for low, high in (wall.shared(host) for host in hosts):
        free = [part for a, b in free for part in ((a, min(b, low)), (max(a, high), b))]
    near, far = max(free, key=lambda part: part[1] - part[0])
    if far - near < max([SHORTEST, *(host.thickness + NEAR_MISS for host in hosts)]):
        return False
    wall.start, wall.end = wall.at(near), wall.at(far)
    return True


def align(walls: list[DrawnWall], below: list[DrawnWall], account: Account) -> None:
    """Centre a wall on the one that it stands on, as when their outer faces are flush."""
    for wall, near in neighbours(walls, below, 0):
        bearers = [
            other
            for other in near
            if wall.is_parallel(other)
            and wall.overlap(other) > min(wall.length, other.length) / 2
            and abs(wall.offset(other)) <= max(wall.thickness, other.thickness) / 2
        ]
        if not bearers:
            continue
        bearer = max(bearers, key=wall.overlap)
        if max(abs(bearer.across(wall.start)), abs(bearer.across(wall.end))) > 1:
            wall.start, wall.end = (bearer.at(bearer.along(p)) for p in (wall.start, wall.end))
            account.assumed.add(
                "wall_aligned",
                tr("Walls that stand off centre on a wall below are centred on it."),
                wall.source.key,
            )


def join(walls: list[DrawnWall], account: Account) -> None:
    """Bring each end to the centre line of the wall that it meets."""
    ends = [
        (wall, meeting(wall, wall.start, near), meeting(wall, wall.end, near))
        for wall, near in neighbours(walls, walls, 3 * NEAR_MISS)
    ]
    for wall, start, end in ends:
        if (end - start) @ wall.direction < SHORTEST / 2:
            continue
        if max(math.dist(start, wall.start), math.dist(end, wall.end)) > 1:
            account.assumed.add(
                "wall_ends_joined",
                tr("Wall ends are moved to the centre line of the wall that they meet."),
                wall.source.key,
            )
        wall.start, wall.end = start, end


def meeting(run: Run, end: Vector, others: Sequence[Run]) -> Vector:
    """Where `end` belongs: on a crossing centre line, or halfway to the run that continues it."""
    crossings, butts = [], []
    for other in others:
        sine = cross(run.direction, other.direction)
        if abs(sine) >= _SHALLOWEST:
            point = run.at(cross(other.start - run.start, other.direction) / sine)
            mitre = (run.thickness + other.thickness) / 2 * math.sqrt(1 - min(sine**2, 1))
            reach, overrun = (
                (thickness / 2 + mitre) / abs(sine) + NEAR_MISS
                for thickness in (other.thickness, run.thickness)
            )
            if math.dist(point, end) <= reach and (
                -overrun <= other.along(point) <= other.length + overrun
            ):
                crossings.append(point)
        else:
            tip = min(other.start, other.end, key=lambda point: math.dist(point, end))
            slip = abs(run.across(tip)) <= max(run.thickness, other.thickness) / 2
            if slip and abs(run.along(tip) - run.along(end)) <= NEAR_MISS:
                butts.append(run.at((run.along(tip) + run.along(end)) / 2))
    return min(crossings or butts or [end], key=lambda point: math.dist(point, end))
