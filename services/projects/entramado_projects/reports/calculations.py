"""Chooses the calculations that govern a building, and sets out their steps."""

from collections.abc import Iterator
from typing import NamedTuple

from entramado.glossary import term
from entramado.i18n import Language, Text, tr
from entramado.results import Answer, severity
from entramado.schemas.design import BuildingDesign
from entramado_projects.reports.answers import checks_table, working
from entramado_projects.reports.document import Block, Heading, Paragraph
from entramado_projects.reports.schedules import section_name


class _Element(NamedTuple):
    kind: str
    title: Text
    description: Text | None
    answer: Answer


def governing_calculations(design: BuildingDesign, lang: Language) -> Iterator[Block]:
    """For each kind of element, each check is worked once: on the element where it is worst."""
    elements = [element for element in _elements(design, lang) if element.answer.steps]
    worst: dict[tuple[str, str], tuple[tuple[int, float], int]] = {}
    for index, element in enumerate(elements):
        worked = {step.check for step in element.answer.steps or []}
        for check in element.answer.checks:
            key = element.kind, check.id
            if check.id in worked and (key not in worst or severity(check) > worst[key][0]):
                worst[key] = severity(check), index
    chosen: dict[int, set[str]] = {}
    for (_, id), (_, index) in worst.items():
        chosen.setdefault(index, set()).add(id)
    if chosen:
        yield Paragraph(
            tr(
                "For each kind of element, each check is worked out where it is worst. The other "
                "elements follow the same steps, and their results are in the schedules."
            )
        )
    kinds = list(dict.fromkeys(element.kind for element in elements))
    for index in sorted(chosen, key=lambda index: (kinds.index(elements[index].kind), index)):
        _, title, description, answer = elements[index]
        yield Heading(title)
        if description:
            yield Paragraph(description)
        shown = [check for check in answer.checks if check.id in chosen[index]]
        yield checks_table(c.model_copy(update={"storey": None, "element": None}) for c in shown)
        yield from working(answer, chosen[index])


def _elements(design: BuildingDesign, lang: Language) -> Iterator[_Element]:
    def titled(kind: Text | str, id: str, storey: str) -> Text:
        return tr("{kind} {id}, storey {storey}", kind=kind, id=id, storey=storey)

    for storey in design.storeys:
        yield _Element("storey", tr("Storey {storey}", storey=storey.id), None, storey.checks)
    for storey in design.storeys:
        for wall in storey.walls:
            title = titled(tr("Wall"), wall.id, storey.id)
            yield _Element(f"{wall.method} wall", title, wall.sheathing, wall)
    for storey in design.storeys:
        for deck in storey.decks:
            yield _Element("deck", titled(tr("Deck"), deck.id, storey.id), deck.sheathing, deck)
    for storey in design.storeys:
        for member in storey.members:
            title = titled(term(member.role, lang), member.id, storey.id)
            slots = {"section": section_name(member.section), "material": member.material}
            yield _Element(member.role, title, Text("{section}, {material}", slots), member)
    for part in (*design.joints, *design.foundations):
        yield _Element(
            part.kind, titled(part.title, part.element, part.storey), part.description, part
        )
