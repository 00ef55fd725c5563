"""Which members and elements keep their steps. Writing them costs more than the design does."""

from collections.abc import Callable, Hashable, Iterable
from typing import TypeVar

from entramado.results import Answer, severity
from entramado.schemas.design import BuildingDesign
from entramado_analysis.building.pieces import Piece

T = TypeVar("T")


def worst_of_each_check(
    items: Iterable[T], answer: Callable[[T], Answer], kind: Callable[[T], Hashable]
) -> dict[tuple[Hashable, str], T]:
    """By kind and check id. Among equals, the first."""
    worst: dict[tuple[Hashable, str], tuple[tuple[int, float], T]] = {}
    for item in items:
        for check in answer(item).checks:
            key = (kind(item), check.id)
            if key not in worst or severity(check) > worst[key][0]:
                worst[key] = severity(check), item
    return {key: item for key, (_, item) in worst.items()}


def pieces_to_trace(pieces: list[Piece], governing_only: bool) -> list[Piece]:
    """Each is sent again alone, with the section that it was given."""
    worst = worst_of_each_check(
        pieces,
        lambda piece: piece.result,
        lambda piece: piece.role if governing_only else (piece.owner, piece.name),
    )
    chosen = list(dict.fromkeys(worst.values()))
    for piece in chosen:
        piece.entry = piece.entry.model_copy(
            update={"section": piece.result.section, "sections": None, "group": None}
        )
    return chosen


def keep_governing_steps(design: BuildingDesign) -> None:
    """Of walls, joints and footings: those of the worst of each kind in each check."""
    walls = [(wall.method, wall) for storey in design.storeys for wall in storey.walls]
    elements: list[tuple[str, Answer]] = [
        *walls,
        *((part.kind, part) for part in (*design.joints, *design.foundations)),
    ]
    kept = {
        id(answer)
        for _, answer in worst_of_each_check(elements, lambda e: e[1], lambda e: e[0]).values()
    }
    for _, answer in elements:
        if id(answer) not in kept:
            answer.steps = None
