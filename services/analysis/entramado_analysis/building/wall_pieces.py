"""A wall's studs, end posts, jambs and headers, with their forces."""

from collections.abc import Iterator

import numpy as np

from entramado.numeric import Array, within
from entramado.schemas.building import Framing
from entramado.schemas.materials import Section
from entramado.schemas.members import Bracing, Buckling
from entramado.schemas.schedule import ForceSet, ScheduledBeam, ScheduledMember
from entramado_analysis.building.carriers import Pack
from entramado_analysis.building.lateral_system import Forces, LateralSystem
from entramado_analysis.building.level_forces import wall_pressure
from entramado_analysis.building.pieces import (
    BLOCKING,
    Piece,
    beam_loads,
    described,
    overturning_loads,
)
from entramado_analysis.building.shear_walls import LEAST_PLIES, MOST_PLIES, ShearWall
from entramado_analysis.building.spans import Load, between, steps_of
from entramado_analysis.building.structure import Skeleton

_LEAST_ROOM = 305.0  # Where a wall leaves less over an opening, its header rises into the deck.


def _place(wall: ShearWall, part: str) -> tuple[str, ...]:
    return "wall_types", wall.bearing.plan.model.type, part


def _group(wall: ShearWall, name: str) -> str:
    return f"{wall.level}/{name}/{wall.bearing.plan.model.id}"


def _bracing(wall: ShearWall) -> Bracing:
    plan = wall.bearing.plan
    sheathing, blocking = plan.type.sheathing, min(BLOCKING, plan.stud_length)
    weak = 0 if sheathing or plan.type.assembly else blocking
    lateral = 0 if sheathing and sheathing.faces == 2 else blocking
    return Bracing(
        strong=Buckling(length=plan.stud_length), weak=Buckling(length=weak), lateral=lateral
    )


def _pressure(skeleton: Skeleton, wall: ShearWall) -> Array:
    """Across a wall, by load case: the wind, and the shaking of its own weight."""
    plan, cases, loads = wall.bearing.plan, skeleton.cases, skeleton.loads
    pressure = cases.vector({wind.id: wall_pressure(plan, wind, wall.level) for wind in loads.wind})
    for axis, seismic in enumerate((loads.seismic.x, loads.seismic.y)):
        level = seismic.levels[wall.level]
        shaking = max(seismic.coefficient, level.force / (level.weight or 1))
        pressure[cases.seismic[axis]] = shaking * plan.type.weight * plan.normal[axis]
    return pressure


def _simple_span(w: Array, span: float) -> dict[str, list[float]]:
    return {"moment_strong": (w * span**2 / 8).tolist(), "shear": (w * span / 2).tolist()}


def _force_sets(
    skeleton: Skeleton, wall: ShearWall, downward: Array, width: float
) -> list[ForceSet]:
    bending = _simple_span(_pressure(skeleton, wall) * width, wall.bearing.plan.stud_length)
    rows = skeleton.cases.critical(downward + wall.bearing.roof_point)
    return [ForceSet(axial=(-row).tolist(), **bending) for row in rows]


def studs(skeleton: Skeleton, wall: ShearWall) -> Piece:
    bearing, plan = wall.bearing, wall.bearing.plan
    spacing, place = plan.type.studs.spacing, _place(wall, "studs")
    # A stud bears what lies within its own width, however narrow a heavier step is.
    windows = [
        (max(0.0, step.middle - spacing / 2), min(plan.length, step.middle + spacing / 2))
        for step in bearing.on_studs
    ]
    rows = [
        step.force / (step.end - step.start)
        if step.end - step.start >= spacing
        else bearing.line_load(*window)
        for step, window in zip(bearing.on_studs, windows, strict=True)
    ]
    for row, step in enumerate(bearing.on_studs):
        more = sum(load.force for load in between(bearing.under_joists, step.start, step.end))
        rows.append(rows[row] + more / max(step.end - step.start, spacing))
    entry = ScheduledMember(
        **described(
            plan.type.studs,
            place,
            f"{wall.level}/studs/{place[1]}",
            sections=skeleton.build_ups.offered_studs(place[1]),
        ),
        load_sharing=within(spacing, 610) and plan.length >= 2 * spacing,
        length=plan.stud_length,
        bracing=_bracing(wall),
        forces=_force_sets(
            skeleton, wall, np.array(rows or [skeleton.cases.vector()]) * spacing, spacing
        ),
        bears_on_plate=True,
    )
    glazed = sum(opening.width * opening.height for opening in plan.openings)
    count = (plan.length * plan.arm - glazed) / spacing / plan.stud_length
    return Piece(entry, wall, "studs", "stud", count, spacing)


def wind_members(skeleton: Skeleton, wall: ShearWall) -> Iterator[Piece]:
    """What wind alone calls for: the studs of a gable over a ceiling, and a beam beside a void."""
    plan, name = wall.bearing.plan, wall.bearing.plan.model.type
    framing, place, pressure = plan.type.studs, _place(wall, "studs"), _pressure(skeleton, wall)
    if plan.exterior and not plan.studs_reach_roof and (rise := plan.gable_peak) > _LEAST_ROOM:
        w, held = pressure * framing.spacing, min(BLOCKING, rise)
        weight = -plan.type.weight * framing.spacing * rise * skeleton.cases.dead
        entry = ScheduledMember(
            **described(
                framing,
                place,
                _group(wall, "gable"),
                sections=skeleton.build_ups.offered_studs(name),
            ),
            load_sharing=within(framing.spacing, 610),
            length=rise,
            bracing=Bracing(strong=Buckling(length=rise), weak=Buckling(length=held), lateral=held),
            forces=[ForceSet(axial=weight.tolist(), **_simple_span(w, rise))],
        )
        yield Piece(entry, wall, "gable_studs", "stud", 0, framing.spacing)
    if plan.exterior and plan.under_deck and plan.unheld > 2 * BLOCKING:
        above = sum(
            storey.height for storey in skeleton.plan.storeys[wall.level + 1 : wall.level + 2]
        )
        own = Framing(material=framing.material, sections=framing.sections)
        if not skeleton.build_ups.has_catalogue(own):
            own.sections = [wall.stud.model_copy(update={"plies": plies}) for plies in range(2, 7)]
        entry = ScheduledMember(
            **described(own, place, _group(wall, "wind_beam")),
            length=plan.unheld,
            bracing=Bracing(lateral=0),  # It lies flat, between the studs below and above.
            forces=[ForceSet(**_simple_span(pressure * (plan.arm + above) / 2, plan.unheld))],
        )
        yield Piece(entry, wall, "wind_beam", "beam", 1)


def _beside(wall: ShearWall, pack: Pack, plies: int) -> Array:
    """The line load that a pack takes: over its own length, and half a stud space."""
    spacing, plan = wall.bearing.plan.type.studs.spacing, wall.bearing.plan
    sides = [(max(0.0, pack.at - spacing), pack.at), (pack.at, min(plan.length, pack.at + spacing))]
    loads = [wall.bearing.line_load(start, end) for start, end in sides if end - start > 1]
    return (
        sum(loads) * spacing / 2
        + max(loads, key=lambda load: float(np.abs(load).sum())) * plies * wall.stud.b
    )


def _packs(
    skeleton: Skeleton,
    wall: ShearWall,
    name: str,
    packs: list[Pack],
    rows: list[Array],
    plies: range,
) -> ScheduledMember:
    plan = wall.bearing.plan
    width = max(pack.opening_width for pack in packs) / 2 + plan.type.studs.spacing
    sections = [Section(b=wall.stud.b, d=wall.stud.d, plies=count) for count in plies]
    choice = (
        {"section": "auto", "sections": sections}
        if len(sections) > 1
        else {"section": sections[0], "sections": None}
    )
    return ScheduledMember(
        **described(plan.type.studs, _place(wall, "studs"), _group(wall, name), **choice),
        length=plan.stud_length,
        bracing=_bracing(wall),
        forces=_force_sets(
            skeleton, wall, np.concatenate([np.atleast_2d(row) for row in rows]), width
        ),
        hole=(wall.anchor.rating.hole or 0) if name == "end_posts" else 0,
        bears_on_plate=True,
    )


def end_posts(skeleton: Skeleton, system: LateralSystem, forces: Forces, wall: ShearWall) -> Piece:
    """In compression a post takes what bears on it; in tension, no more relief than that."""
    own = system.anchorages_of[wall]
    packs = [system.anchorages[row].pack for row in own]
    rows = [
        forces.pushes[row] + pack.gravity + _beside(wall, pack, wall.plies)
        for row, pack in zip(own, packs, strict=True)
    ]
    plies = range(wall.plies, (MOST_PLIES if wall.posts_are_auto else wall.plies) + 1)
    return Piece(
        _packs(skeleton, wall, "end_posts", packs, rows, plies),
        wall,
        "end_posts",
        "end_post",
        len(packs),
    )


def jambs(
    skeleton: Skeleton, system: LateralSystem, forces: Forces, wall: ShearWall
) -> Iterator[Piece]:
    """The packs with no hold-down. In a perforated wall each carries the segment's compression."""
    anchored = {system.anchorages[row].pack for row in system.anchorages_of.get(wall, [])}
    packs, rows = [pack for pack in wall.bearing.packs if pack not in anchored], []
    for pack in packs:
        row = (
            pack.gravity
            + _beside(wall, pack, LEAST_PLIES)
            + (0 if pack.overturning is None else pack.overturning)
        )
        segment = wall.bearing.segment_at(pack.at)
        if segment and segment.method == "perforated" and pack.opening_width:
            own = forces.shears[system.rows[wall].start] * segment.height / segment.base_length
            rows += [row + own, row - own]
        else:
            rows.append(row)
    if packs:
        entry = _packs(skeleton, wall, "jambs", packs, rows, range(LEAST_PLIES, MOST_PLIES + 1))
        yield Piece(entry, wall, "jambs", "jamb", len(packs))


def _header_sections(
    skeleton: Skeleton, wall: ShearWall, framing: Framing, place: tuple[str, ...]
) -> list[Section]:
    """No wider than the wall: one piece, or several side by side."""
    build_ups = skeleton.build_ups
    pieces = (
        build_ups.catalogue(framing, place) if build_ups.has_catalogue(framing) else [wall.stud]
    )
    return [
        piece.model_copy(update={"plies": plies})
        for piece in pieces
        for plies in (1, 2, 3)
        if within(piece.b * plies, 1.02 * wall.stud.d)
    ] or pieces


def headers(skeleton: Skeleton, wall: ShearWall) -> Iterator[Piece]:
    bearing, plan = wall.bearing, wall.bearing.plan
    framing = plan.type.headers or Framing(
        material=plan.type.studs.material, sections=plan.type.studs.sections
    )
    place, seat = (
        _place(wall, "headers" if plan.type.headers else "studs"),
        LEAST_PLIES * wall.stud.b,
    )
    sections = (
        _header_sections(skeleton, wall, framing, place)
        if bearing.headers and framing.section == "auto"
        else None
    )
    for header in bearing.headers:
        left, right = header.jambs
        span, middle = right.at - left.at + seat, (left.at + right.at) / 2
        loads = steps_of(header.loads, len(skeleton.cases)) + [
            load for load in header.loads if load.is_point
        ]
        loads += [Load(middle, middle, bearing.roof_point)] * bool(bearing.roof_point.any())
        for way, arriving in enumerate(overturning_loads(header.spots)):
            entry = ScheduledBeam(
                **described(framing, place, _group(wall, "headers"), sections=sections),
                **beam_loads(loads + arriving, left.at - seat / 2),
                most_depth=max(
                    _LEAST_ROOM,
                    plan.storey_height
                    - header.opening.sill
                    - header.opening.height
                    - 2 * wall.stud.b,
                ),
                length=span,
                supports=(0, span),
                top_held=span,
                bottom_held=span,
                bearing_length=seat,
                serves="roof" if bearing.carries_roof_only else "floor",
            )
            yield Piece(entry, wall, "headers", "header", way == 0)
