"""Everything in a building that has checks of its own, under the name that a report gives it."""

from collections.abc import Iterator
from typing import NamedTuple

from entramado.glossary import term
from entramado.i18n import Language, Text, tr
from entramado.results import Answer
from entramado.schemas.design import BuildingDesign, MemberDesign
from entramado.schemas.materials import Section
from entramado.units.kinds import SIZE


class Element(NamedTuple):
    kind: str
    storey: str
    id: str | None
    name: Text
    description: Text | None
    answer: Answer


def elements(design: BuildingDesign, lang: Language) -> Iterator[Element]:
    for storey in design.storeys:
        yield Element("storey", storey.id, None, tr("Drift and load path"), None, storey.checks)
        for wall in storey.walls:
            name = _named(tr("Wall"), wall.id)
            yield Element(f"{wall.method} wall", storey.id, wall.id, name, wall.sheathing, wall)
        for deck in storey.decks:
            name = _named(tr("Deck"), deck.id)
            yield Element("deck", storey.id, deck.id, name, deck.sheathing, deck)
        for member in storey.members:
            slots = {"section": section_name(member.section), "material": member.material}
            built = Text("{section}, {material}", slots)
            yield Element(
                member.role, storey.id, member.id, member_name(member, lang), built, member
            )
    for part in (*design.joints, *design.foundations):
        name = _part_of(part.title, part.element)
        yield Element(part.kind, part.storey, part.element, name, part.description, part)


def member_name(member: MemberDesign, lang: Language) -> Text:
    """The id `A/studs` stands for the studs of wall A."""
    if member.parent and member.id.startswith(f"{member.parent}/"):
        return _part_of(term(member.id[len(member.parent) + 1 :], lang), member.parent)
    return _named(term(member.role, lang), member.id)


def section_name(section: Section | None) -> Text | None:
    if section is None:
        return None
    sizes = {"b": SIZE(section.b), "d": SIZE(section.d), "plies": section.plies}
    return Text("{b} × {d}" if section.plies == 1 else "{plies} × ({b} × {d})", sizes)


def _named(kind: Text | str, id: str) -> Text:
    return Text("{kind} {id}", {"kind": kind, "id": id})


def _part_of(part: Text | str, id: str) -> Text:
    return Text("{part} · {id}", {"part": part, "id": id})
