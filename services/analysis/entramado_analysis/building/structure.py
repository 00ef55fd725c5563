"""Turns a plan and its loads into a structure: carriers, shear walls and the lateral models."""

from dataclasses import dataclass

import numpy as np
import shapely

from entramado.i18n import tr
from entramado.results import Answer, NotPermitted
from entramado.schemas.building_loads import BuildingLoads
from entramado.schemas.materials import Section
from entramado_analysis.building.build_ups import (
    SLAB_STRIP,
    BuildUps,
    deck_framing,
    used_wall_types,
)
from entramado_analysis.building.carriers import BearingWall, Column, Framework, Girder, broken_path
from entramado_analysis.building.cases import Cases
from entramado_analysis.building.elements import REACH, PlanWall
from entramado_analysis.building.joists import JoistedDeck
from entramado_analysis.building.level_forces import level_loads
from entramado_analysis.building.overturning import Overturning
from entramado_analysis.building.reading import Plan
from entramado_analysis.building.shear_walls import LEAST_PLIES, ShearWall
from entramado_analysis.building.takedown import Takedown
from entramado_analysis.building.wings import Wing, wings_of
from entramado_analysis.lateral.flexible import with_square_walls
from entramado_analysis.lateral.floors import Floor
from entramado_analysis.lateral.rigid import RigidDeck
from entramado_analysis.lateral.sharing import Structure, Torsion
from entramado_analysis.lateral.storey import choose_models
from entramado_analysis.walls.layout import Layout, lay_out
from entramado_analysis.walls.nailing import Nailing


@dataclass
class Skeleton:
    plan: Plan
    loads: BuildingLoads
    cases: Cases
    build_ups: BuildUps
    walls: list[ShearWall]  # Every wall, from the ground up. Some have no segments.
    frameworks: list[Framework]
    decks: list[list[JoistedDeck]]
    lateral: Structure
    overturning: Overturning
    wings: list[list[Wing]]
    notes: Answer


def erect(plan: Plan, loads: BuildingLoads, build_ups: BuildUps) -> Skeleton:
    cases, notes = Cases(loads), Answer()
    nailings = {name: build_ups.wall_nailings(name) for name in used_wall_types(plan.building)}
    walls, frameworks, decks, floors = [], [], [], []
    for level, storey in enumerate(plan.storeys):
        own = [
            _wall(plan, level, wall, nailings[wall.model.type], build_ups, cases)
            for wall in storey.walls
        ]
        walls += own
        floors.append(_floor(plan, loads, cases, level, own))
        girders = [Girder(cases.vector(), beam) for beam in storey.beams]
        columns = [Column(cases.vector(), post) for post in storey.posts]
        frameworks.append(Framework(storey, [wall.bearing for wall in own], girders, columns))
        decks.append(
            [
                JoistedDeck(
                    deck,
                    level,
                    index,
                    SLAB_STRIP
                    if deck.type.clt
                    else deck_framing(deck.model.type, deck.type)[0].spacing,
                    loads,
                    cases,
                    plan.axes,
                    storey.enclosure,
                )
                for index, deck in enumerate(storey.decks)
            ]
        )
    Takedown(frameworks, decks, cases, plan.axes).run()
    rule = loads.eccentricity
    torsion = Torsion(
        dict(enumerate(cases.seismic)),
        np.abs([rule.accidental.x, rule.accidental.y]),
        rule.amplification,
        rule.of_storey,
        rule.no_relief,
        rule.amplify_irregular,
    )
    lateral = Structure(
        floors, torsion, *choose_models(floors, plan.building.design.distribution, notes)
    )
    return Skeleton(
        plan,
        loads,
        cases,
        build_ups,
        walls,
        frameworks,
        decks,
        lateral,
        Overturning(frameworks, plan.axes),
        wings_of(plan.storeys, floors, loads, cases),
        notes,
    )


def _wall(
    plan: Plan,
    level: int,
    wall: PlanWall,
    nailings: list[Nailing],
    build_ups: BuildUps,
    cases: Cases,
) -> ShearWall:
    layout, kind = Layout([], [], []), wall.type
    if kind.method != "none" and (wall.under_deck or _carries_a_wall(plan, level, wall)):
        method = kind.method
        if (
            wall.openings
            and wall.studs_reach_roof
            and np.ptp(wall.gable) > REACH
            and method != "segmented"
        ):
            reason = tr(
                "Some walls slope with the roof. A perforated or force-transfer wall needs a "
                "level top, so they are designed as segmented."
            )
            build_ups.notes.warn("gable_is_segmented", reason)
            method = "segmented"
        layout = lay_out(
            build_ups.code,
            method,
            wall.length,
            wall.height,
            wall.openings,
            nailings[0].most_aspect,
        )
    bearing = BearingWall(cases.vector(), wall, layout.segments)
    if wall.exterior and (wall.stands_free or not wall.under_deck):
        bearing.faults.append(
            broken_path(
                tr(
                    "No deck holds the top of this exterior wall against the wind. Extend a deck "
                    "to it."
                )
            )
        )
    stud = Section(b=1.0, d=1.0) if kind.studs.section == "auto" else kind.studs.section
    plies = LEAST_PLIES if kind.end_posts == "auto" else kind.end_posts
    return ShearWall(
        bearing,
        level,
        layout,
        build_ups.nailed_timber(kind.studs.material),
        nailings,
        stud,
        plies=plies,
    )


def _carries_a_wall(plan: Plan, level: int, wall: PlanWall) -> bool:
    line = shapely.LineString([wall.start, wall.end])
    return any(
        wall.is_parallel(upper)
        and line.distance(shapely.LineString([upper.start, upper.end])) <= REACH
        for storey in plan.storeys[level + 1 : level + 2]
        for upper in storey.walls
    )


def _floor(
    plan: Plan, loads: BuildingLoads, cases: Cases, level: int, walls: list[ShearWall]
) -> Floor:
    storey = plan.storeys[level]
    segments = [(wall.bearing.plan, segment) for wall in walls for segment in wall.segments]
    floor = Floor(
        np.reshape(
            [line.point((segment.start + segment.end) / 2) for line, segment in segments], (-1, 2)
        ),
        np.array([np.arctan2(line.direction[1], line.direction[0]) for line, _ in segments]),
        np.array([segment.length for _, segment in segments]),
        storey.bounds[0],
        storey.bounds[1],
        (level_loads(plan, loads, cases, level, 0), level_loads(plan, loads, cases, level, 1)),
    )
    if (stability := RigidDeck(floor).check_stability()).verdict != "pass":
        broken = [
            (wall, limit)
            for wall in walls
            for limit in wall.layout.limits
            if limit.verdict != "pass"
        ]
        cause = (
            broken[0][1].model_copy(update={"element": broken[0][0].bearing.plan.model.id})
            if broken
            else stability
        )
        raise NotPermitted(cause.model_copy(update={"storey": storey.id}))
    return with_square_walls(floor)
