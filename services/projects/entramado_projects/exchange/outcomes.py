"""Each element of a model beside its result, which is what every export shows."""

import uuid
from collections.abc import Iterator
from dataclasses import dataclass, field

from entramado.i18n import Presentation, Text, tr, verbatim
from entramado.results import Answer, Check, most_severe
from entramado.schemas.building import Beam, Building, Deck, Post, Storey, Wall
from entramado.schemas.design import BuildingDesign, DeckDesign, MemberDesign, WallDesign
from entramado.schemas.materials import Section
from entramado.units.kinds import LENGTH, SIZE

_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
_NAMESPACE = uuid.UUID("6f1d3c52-8a47-4b0e-9c35-2e7a5d90b1c4")
VERDICTS = {
    "pass": tr("passes"),
    "fail": tr("fails"),
    "not_permitted": tr("is not permitted"),
    "not_checked": tr("was not checked"),
}
Element = Wall | Deck | Beam | Post
Result = WallDesign | DeckDesign | MemberDesign


def stable_uuid(*names: str) -> uuid.UUID:
    """The same for the same names, so that one export can refer to another."""
    return uuid.uuid5(_NAMESPACE, repr(names))


def ifc_guid(*names: str) -> str:
    number = stable_uuid(*names).int
    return "".join(_DIGITS[number >> shift & 63] for shift in range(126, -1, -6))


def is_guid(text: str | None) -> bool:
    return text is not None and len(text) == 22 and text[0] in "0123" and not text.strip(_DIGITS)


def printable(text: str) -> str:
    return "".join(letter if letter.isprintable() else " " for letter in text)


@dataclass
class Outcome:
    storey: Storey
    floor: float
    element: Element
    guids: list[str]
    result: Result | None
    checks: list[Check] = field(
        default_factory=list
    )  # Its own, its joints' and its storey's of it.

    @property
    def governing(self) -> Check | None:
        return most_severe(self.checks) if self.checks else None

    @property
    def verdict(self) -> str:
        return self.governing.verdict if self.governing else "not_checked"

    @property
    def utilization(self) -> float | None:
        return max((c.utilization for c in self.checks if c.utilization is not None), default=None)

    @property
    def section(self) -> Section | None:
        """Of its studs, its joists or itself."""
        if isinstance(self.result, WallDesign):
            return self.result.studs
        if isinstance(self.result, DeckDesign):
            return self.result.joists
        return self.result.section if self.result else None

    def specification(self, shown: Presentation) -> dict[str, str]:
        """What to build, by property name."""
        result = self.result
        words: dict[str, object] = {"Section": section_text(self.section)}
        if isinstance(result, WallDesign | DeckDesign):
            words["Sheathing"] = result.sheathing
        if isinstance(result, WallDesign):
            words["EndPosts"] = section_text(result.end_posts)
            words["HoldDowns"] = list(dict.fromkeys(held.name for held in result.hold_downs))
            words["SillBoltSpacing"] = result.sill_bolt_spacing and LENGTH(result.sill_bolt_spacing)
        return {name: printable(shown.show(value)) for name, value in words.items() if value}


def section_text(section: Section | None) -> Text | None:
    if section is None:
        return None
    plies = f"{section.plies} × " if section.plies > 1 else ""
    return Text("{plies}{b} × {d}", {"plies": plies, "b": SIZE(section.b), "d": SIZE(section.d)})


def check_text(check: Check) -> Text:
    ratio = "" if check.utilization is None else f" {check.utilization:.2f}"
    slots = {"title": check.title, "ratio": ratio, "clause": check.clause}
    return Text("{title}{ratio} ({clause}). {why}", {**slots, "why": check.message or verbatim("")})


def outcomes_of(building: Building, design: BuildingDesign) -> Iterator[Outcome]:
    designed = {storey.id: storey for storey in design.storeys}
    floor = 0.0
    for storey in building.storeys:
        results: dict[str, Result] = {}
        more: dict[str | None, list[Check]] = {}
        if own := designed.get(storey.id):
            free = [member for member in own.members if member.parent is None]
            listed: list[Result] = [*free, *own.walls, *own.decks]
            results = {result.id: result for result in listed}
            for check in own.checks.checks:
                more.setdefault(check.element, []).append(check)
        else:  # The design stopped early, at a fault that may name an element.
            for check in design.checks:
                if check.storey == storey.id:
                    more.setdefault(check.element, []).append(check)
        for part in (*design.joints, *design.foundations):
            if part.storey == storey.id:
                more.setdefault(part.element, []).extend(part.checks)
        elements: list[Element] = [*storey.walls, *storey.decks, *storey.beams, *storey.posts]
        for element in elements:
            guids = [g for g in (element.ifc_guid, *(element.other_ifc_guids or ())) if g]
            guids = [*filter(is_guid, guids)] or [ifc_guid(building.name, storey.id, element.id)]
            result = results.get(element.id)
            checks = [*(result or Answer()).checks, *more.get(element.id, ())]
            yield Outcome(storey, floor, element, guids, result, checks)
        floor += storey.height
