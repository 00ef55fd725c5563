"""The storeys and wall springs of a building model."""

import math

import numpy as np
import shapely

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.building import Building, Storey
from entramado.schemas.design import BuildingDesign
from entramado.schemas.time_history import ShakenStorey, ShakenWall, WallSpring


def springs_of(building: Building, given: dict[str, WallSpring]) -> dict[str, WallSpring]:
    """The laws that were given, and else those of the types' own tested walls."""
    springs, used = dict(given), {wall.type for storey in building.storeys for wall in storey.walls}
    for name, wall_type in building.wall_types.items():
        if name in used and name not in springs and wall_type.method != "none":
            if not wall_type.assembly:
                raise InvalidInput(
                    tr(
                        "The shear wall type “{name}” needs a law here, or an “assembly”.",
                        name=name,
                    ),
                    "wall_types",
                )
            springs[name] = WallSpring(assembly=wall_type.assembly)
    return springs


def storeys_of(
    building: Building, design: BuildingDesign, springs: dict[str, WallSpring], unit: float
) -> list[ShakenStorey]:
    """A wall counts by its length less its openings."""
    if not design.storeys:
        check = design.governing_check
        reason = check.message if check else ""
        raise InvalidInput(
            tr("The building cannot be weighed. {reason}", reason=reason), "building"
        )
    storeys = []
    for level, (storey, designed) in enumerate(zip(building.storeys, design.storeys, strict=True)):
        walls = []
        for wall in storey.walls:
            holes = [shapely.box(o.offset, 0, o.offset + o.width, 1) for o in wall.openings]
            length = math.dist(wall.start, wall.end) * unit - shapely.union_all(holes).area
            if wall.type in springs and length >= 1:
                walls.append(
                    ShakenWall(
                        id=wall.id, type=wall.type, start=wall.start, end=wall.end, length=length
                    )
                )
        if not walls:
            raise InvalidInput(
                tr("Storey “{id}” has no shear wall.", id=storey.id), "building", "storeys", level
            )
        storeys.append(
            ShakenStorey(
                id=storey.id,
                height=storey.height,
                weight=designed.weight,
                mass_centre=designed.mass_centre,
                radius_of_gyration=_radius_of_gyration(storey, unit),
                walls=walls,
            )
        )
    return storeys


def _radius_of_gyration(storey: Storey, unit: float) -> float:
    """Of the box round its decks and walls."""
    points = [point for deck in storey.decks for point in deck.outline]
    points += [point for wall in storey.walls for point in (wall.start, wall.end)]
    return float(np.hypot(*np.ptp(points, axis=0))) * unit / math.sqrt(12)
