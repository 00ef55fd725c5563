"""Chooses the calculations that govern a building, and sets out their steps."""

from collections.abc import Iterator, Sequence

from entramado.i18n import tr
from entramado.results import Check, severity
from entramado_projects.reports.answers import checks_table, working
from entramado_projects.reports.document import Block, Heading, Paragraph
from entramado_projects.reports.elements import Element

_WORTH_SHOWING = 0.5


def governing_calculations(elements: Sequence[Element]) -> Iterator[Block]:
    by_kind: dict[str, list[Element]] = {}
    for element in elements:
        if element.answer.steps:
            by_kind.setdefault(element.kind, []).append(element)
    if by_kind:
        yield Paragraph(
            tr(
                "For each kind of element, these are its governing check and every other that "
                "exceeds a utilization of {ratio}, each worked out where it is worst. The other "
                "elements follow the same steps, and their results are in the schedules.",
                ratio=_WORTH_SHOWING,
            )
        )
    for alike in by_kind.values():
        for index, checks in sorted(_worst(alike).items()):
            _, storey, _, name, description, answer = alike[index]
            yield Heading(tr("{element}, storey {storey}", element=name, storey=storey))
            if description:
                yield Paragraph(description)
            yield checks_table(
                c.model_copy(update={"storey": None, "element": None}) for c in checks
            )
            yield from working(answer, {check.id for check in checks})


def _worst(alike: Sequence[Element]) -> dict[int, list[Check]]:
    """The checks to show, by the index of the element in which each is worst."""
    worst: dict[str, tuple[int, Check]] = {}
    for index, element in enumerate(alike):
        worked = {step.check for step in element.answer.steps or []}
        for check in element.answer.checks:
            known = worst.get(check.id)
            if check.id in worked and (not known or severity(check) > severity(known[1])):
                worst[check.id] = index, check
    ranked = sorted(worst.values(), key=lambda found: severity(found[1]), reverse=True)
    chosen: dict[int, list[Check]] = {}
    for index, check in ranked:
        if not chosen or check.verdict != "pass" or (check.utilization or 0) > _WORTH_SHOWING:
            chosen.setdefault(index, []).append(check)
    return chosen
