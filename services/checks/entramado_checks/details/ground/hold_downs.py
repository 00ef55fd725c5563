"""The anchor rods of hold-downs: their steel, and the concrete that they need around them."""

from dataclasses import dataclass
from typing import Literal, NamedTuple

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Array, within
from entramado.results import severity
from entramado.schemas.foundations import AnchorBolt, AnchorCheck, AnchorEdges, AnchorForces
from entramado.schemas.parts import Item, Part
from entramado.units.kinds import SIZE
from entramado.units.symbols import PSI
from entramado_checks.details.ground.site import TOLD_IN_DESCRIPTION, Site, nearest, under
from entramado_checks.details.ground.strips import Strip
from entramado_checks.details.parts import Label, rounded_up
from entramado_checks.foundations import anchors
from entramado_checks.foundations.anchor_strengths import Row, cone, stress_area, usable_strength
from entramado_checks.foundations.concrete import bar_area
from entramado_checks.working import Working


class Grade(NamedTuple):
    name: str
    fya: float
    futa: float


GRADES = [
    Grade(f"ASTM F1554-{fy}", fy * 1000 * PSI, fu * 1000 * PSI)
    for fy, fu in ((36, 58), (55, 75), (105, 125))
]
_HALF_BLOCKS = [side / 2 for side in range(300, 2001, 100)]
_UNDER_THE_HEAD = 100.0
_SAME_PLACE = 300.0


@dataclass
class _Rod:
    strip: Strip
    wall: str
    at: float  # Along the strip's line.
    diameter: float
    by_case: Array  # Its tension, by way of sharing and by load case.


class _Design(NamedTuple):
    w: Working
    grade: Grade
    block: float | None
    is_ductile: bool


def design_hold_down_anchors(strips: list[Strip], site: Site) -> list[Part]:
    """One part for each wall and size of rod, in which all the rods get the design of the worst."""
    rods = [rod for strip in strips for rod in _rods_of(strip, site)]
    if not rods:
        return []
    places = np.array([rod.strip.loads.line.point(rod.at) for rod in rods])
    apart = np.linalg.norm(places[:, None] - places[None], axis=2)
    by_case = np.array([rod.by_case for rod in rods])
    plain, amplified = (
        np.maximum(combine(by_case), 0).reshape(len(rods), -1)
        for combine in (site.strength, site.amplified)
    )
    alike: dict[tuple[str, float], list[int]] = {}
    for index, rod in enumerate(rods):
        alike.setdefault((rod.wall, rod.diameter), []).append(index)
    parts, poured = [], np.zeros(len(rods))
    for group in alike.values():
        own = [rods[index] for index in group]
        design = _design(own, site, amplified, group, apart[group], is_ductile=False)
        if not design.w.passes and site.strength.is_seismic.any():
            ductile = _design(own, site, plain, group, apart[group], is_ductile=True)
            design = min(design, ductile, key=lambda one: max(map(severity, one.w.checks)))
        volume = 0.0
        for index in group:  # Rods that stand together share one block.
            whole = _block_volume(rods[index].strip, design.block)
            volume += max(0.0, whole - poured[apart[index] <= _SAME_PLACE].max())
            poured[index] = whole
        parts.append(_part(own, design, volume, site))
    return parts


def _rods_of(strip: Strip, site: Site) -> list[_Rod]:
    rods: dict[tuple[str, int], _Rod] = {}
    for wall in strip.loads.line.walls:
        for sharing in range(site.sharings if wall.base.points else 0):
            for point in under(wall.base.points, sharing):
                if point.anchor_diameter:
                    at, nil = wall.at + wall.sense * point.at, np.zeros((site.sharings, site.cases))
                    new = _Rod(strip, wall.base.element, at, point.anchor_diameter, nil)
                    rods.setdefault((new.wall, round(at)), new).by_case[sharing] -= point.by_case
    return list(rods.values())


def _design(
    rods: list[_Rod], site: Site, tensions: Array, group: list[int], apart: Array, is_ductile: bool
) -> _Design:
    """The stem alone if it serves, or the least block. Rods whose cones meet add their pull."""
    strip, diameter, concrete = rods[0].strip, rods[0].diameter, site.foundation.concrete
    embedment = site.foundation.depth - _UNDER_THE_HEAD
    is_seismic = np.tile(site.strength.is_seismic, site.sharings)
    own = tensions[group].max(axis=0)
    strengths = [stress_area(diameter) * usable_strength(g.fya, g.futa) for g in GRADES]
    steel = next((at for at, Nsa in enumerate(strengths) if within(own.max(), 0.75 * Nsa)), -1)
    to_ends = np.sort([[rod.at - strip.ends[0], strip.ends[1] - rod.at] for rod in rods]).min(
        axis=0
    )
    rows = [Row(float(to_ends[0]), float(to_ends[1]), strip.stem_width / 2, strip.stem_width / 2)]
    rows += [Row(half, half, half, half) for half in _HALF_BLOCKS if 2 * half > strip.stem_width]
    for row in rows:
        found = cone(row, embedment)
        held = found.strength(concrete.strength)
        if not within(own.max(), 0.7 * held) and row is not rows[-1]:
            continue
        shared = ((apart <= 3 * found.depth) @ tensions).max(axis=0)
        needed = (shared / np.where(is_seismic, 0.75 * 0.7, 0.7)).max()
        if is_ductile:
            needed = max(needed, 1.2 * strengths[steel] * max(1, shared.max() / max(own.max(), 1)))
        if within(needed, held):
            break
    worst = sorted(
        {
            int(own.argmax()),
            int(shared.argmax()),
            int((shared * is_seismic).argmax()),
            int((own * is_seismic).argmax()),
        }
    )
    ids = site.ids(site.strength)
    route: Literal["ductile", "overstrength"] = "ductile" if is_ductile else "overstrength"
    request = AnchorCheck(
        code="aci318-19",
        anchor=AnchorBolt(
            diameter=diameter,
            embedment=embedment,
            yield_strength=GRADES[steel].fya,
            tensile_strength=GRADES[steel].futa,
            bearing_area=_plate(diameter) ** 2 - bar_area(diameter + 3),
            stretch_length=8 * diameter,
        ),
        concrete=concrete,
        thickness=site.foundation.depth,
        edges=AnchorEdges(front=row.front, back=row.back, left=row.left, right=row.right),
        seismic_design=route,
        forces=[
            AnchorForces(id=ids[at], tension=float(own[at]), seismic=bool(is_seismic[at]))
            for at in worst
        ],
    )
    block = None if row is rows[0] else 2 * row.left
    return _Design(anchors.work(request, shared[worst]), GRADES[steel], block, is_ductile)


def _plate(diameter: float) -> float:
    """The side of the plate on the rod's lower end."""
    return rounded_up(3 * diameter, 5)


def _block_volume(strip: Strip, side: float | None) -> float:
    """What a block adds to the strip that runs through it."""
    if side is None:
        return 0.0
    depth = strip.loads.site.foundation.depth
    return side * (side * depth - float(strip.concrete_area(min(strip.width, side))))


def _part(rods: list[_Rod], design: _Design, volume: float, site: Site) -> Part:
    diameter, depth = rods[0].diameter, site.foundation.depth
    rod = tr(
        "threaded rods of {d}, {grade}, embedded {embedment}, each with a plate of {side} × {side} "
        "× {t} between two nuts",
        d=SIZE(diameter),
        grade=design.grade.name,
        embedment=SIZE(depth - _UNDER_THE_HEAD),
        side=SIZE(_plate(diameter)),
        t=SIZE(rounded_up(0.75 * diameter, 1)),
    )
    if design.block:
        description = tr(
            "{count} {rods}. Round each, widen the stem to a block of {side} × {side}, down to the "
            "base and cast with it.",
            count=len(rods),
            rods=rod,
            side=SIZE(design.block),
        )
    else:
        description = tr("{count} {rods}, on the axis of the stem.", count=len(rods), rods=rod)
    if design.is_ductile:
        description = tr(
            "{anchors} Sleeve the top {length} of each, so that it is free to stretch.",
            anchors=description,
            length=SIZE(rounded_up(8 * diameter, 10)),
        )
    items = [Item(category="hardware", description=rod, amount=float(len(rods)))]
    if volume:
        items.append(site.concrete_item(volume))
    answer = design.w.finish(site.trace)
    answer.warnings = [notice for notice in answer.warnings if notice.id not in TOLD_IN_DESCRIPTION]
    answer.values["overstrength"] = 1.0 if design.is_ductile else site.overstrength
    answer.values["block"] = SIZE(design.block) if design.block else None
    label = Label("hold_down_anchor", tr("Hold-down anchors"), site.storey, rods[0].wall)
    return label.part(answer, nearest(description, design.w.passes), items)
