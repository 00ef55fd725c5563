"""What the loads service needs to know of a building."""

from entramado.schemas.base import ByDirection
from entramado.schemas.building_loads import BuildingShape, DeckShape, LevelShape
from entramado.schemas.quantities import Length
from entramado_analysis.building.elements import PlanDeck, PlanWall
from entramado_analysis.building.reading import Plan


def walls_at(plan: Plan, level: int) -> list[PlanWall]:
    """The walls that give half their weight to a level: those below it and those above."""
    return [wall for storey in plan.storeys[level : level + 2] for wall in storey.walls]


def shape_of(plan: Plan) -> BuildingShape:
    building, levels = plan.building, []
    for level, storey in enumerate(plan.storeys):
        decks = sum(deck.dead_on_plan * deck.area.area for deck in storey.decks)
        gables = sum(wall.type.weight * float(wall.gable_areas.sum()) for wall in storey.walls)
        x, y = storey.bounds[1] - storey.bounds[0]
        levels.append(
            LevelShape(
                id=storey.id,
                elevation=storey.elevation,
                dead=decks + gables + sum(wall.weight for wall in walls_at(plan, level)) / 2,
                size=ByDirection[Length](x=x, y=y),
                decks=[_deck_shape(deck) for deck in storey.decks],
            )
        )
    return BuildingShape(
        code=building.design.loads,
        timber_code=building.design.code,
        site=building.site,
        seismic=building.seismic,
        wind=building.wind,
        snow=building.snow,
        height=max(
            s.elevation + (d.roof.peak if d.roof else 0) for s in plan.storeys for d in s.decks
        ),
        orthogonal=all(abs(wall.direction).min() < 0.02 for s in plan.storeys for wall in s.walls),
        levels=levels,
    )


def _deck_shape(deck: PlanDeck) -> DeckShape:
    roof = deck.roof
    return DeckShape(
        type=deck.model.type,
        use=deck.type.use,
        live=deck.type.live,
        area=deck.area.area,
        slope=roof.slope if roof else 0.0,
        ridge=("x" if abs(roof.ridge.direction).argmax() == 0 else "y") if roof else None,
        exposed=deck.exposed,
    )
