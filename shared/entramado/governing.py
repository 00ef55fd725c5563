"""Among many elements, those that govern: the ones whose steps a report shows."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from typing import TypeVar

from entramado.results import Answer, severity

T = TypeVar("T")
A = TypeVar("A", bound=Answer)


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


def keep_governing_steps(answers: Sequence[A], kind: Callable[[A], Hashable]) -> None:
    """Drop the steps of all but the worst of each kind in each check."""
    kept = {id(answer) for answer in worst_of_each_check(answers, lambda a: a, kind).values()}
    for answer in answers:
        if id(answer) not in kept:
            answer.steps = None
