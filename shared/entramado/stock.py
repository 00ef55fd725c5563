"""The materials of one request: gathered, fetched in one call, and then looked up."""

from typing import Any, Protocol, TypeVar

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.results import Answer
from entramado.schemas.base import Schema
from entramado.schemas.materials import (
    Delivery,
    Entry,
    InlineTimber,
    Order,
    Section,
    SectionCatalogue,
    Shelf,
    Timber,
    Wanted,
)
from entramado.tables import is_recalled

S = TypeVar("S", bound=Schema)
INLINE = "inline"


class Asks(Protocol):
    async def ask(self, path: str, request: Schema, answer: type[S]) -> S: ...


class Stock:
    def __init__(self) -> None:
        self._wanted: dict[tuple[Shelf, str | None], Wanted] = {}
        self.delivery = Delivery()

    def want(self, shelf: Shelf, id: str | None, *place: str | int) -> None:
        if (shelf, id) not in self._wanted:
            self._wanted[shelf, id] = Wanted(shelf=shelf, id=id, place=list(place))

    def want_timber(self, material: str | InlineTimber, *place: str | int) -> None:
        if isinstance(material, str):
            self.want("timber", material, *place)
            return
        if material.id:
            self.want("timber", material.id, *place, "id")
        if material.sections:
            self.want("sections", material.sections, *place, "sections")

    async def fetch(self, call: Asks) -> None:
        if self._wanted:
            order = Order(wanted=list(self._wanted.values()))
            self.delivery = await call.ask("/internal/materials/orders", order, Delivery)

    def timber(self, material: str | InlineTimber) -> Timber:
        if isinstance(material, str):
            return self.delivery.timber[material]
        own = {name: value for name, value in material if value is not None and name != "id"}
        if not material.id:
            return Timber(id=INLINE, name=INLINE, source=INLINE, evidence=INLINE, **own)
        entry = self.delivery.timber[material.id]
        return _overridden(entry, own).model_copy(
            update={"by_size": [_overridden(sized, own) for sized in entry.by_size]}
        )

    def catalogue(self, timber: Timber, sections: str | list[Section] | None) -> SectionCatalogue:
        """The sections from which "auto" picks: those listed, those named, or the timber's own."""
        if isinstance(sections, list):
            return SectionCatalogue(
                id=INLINE, name=INLINE, source=INLINE, evidence=INLINE, sections=sections
            )
        if name := sections or timber.sections:
            return self.delivery.sections[name]
        raise InvalidInput(
            tr(
                '"auto" needs sections to pick from. Name a catalogue, or list them, in "sections".'
            ),
            "sections",
        )


_FOLLOWERS = {
    "fb": ("fb_negative", "fb_weak"),
    "fv": ("fv_weak",),
    "e": ("e_weak", "e_min", "e_min_weak"),
    "e_min": ("e_min_weak",),
}


def _overridden(values: S, own: dict[str, Any]) -> S:
    """Put in the caller's values. Lowering one lowers those that go with it, in proportion."""
    update = {name: value for name, value in own.items() if name in type(values).model_fields}
    for leader, followers in _FOLLOWERS.items():
        if leader in own and (listed := getattr(values, leader)):
            for name in followers:
                if name not in own and (value := getattr(values, name)):
                    update[name] = value * min(1.0, own[leader] / listed)
    return values.model_copy(update=update)


def credit(answer: Answer, entry: Entry, evidence: str | None = None) -> None:
    """Name a catalogue entry in an answer, and warn if its figures rest on memory alone."""
    if entry.id == INLINE:
        return
    answer.cite(materials=[entry.used])
    if is_recalled(evidence or entry.evidence):
        answer.warn(
            "recalled_figure",
            tr(
                "Some figures of “{id}” were recalled from memory and are unconfirmed. Compare "
                "them with {source}, or give your own.",
                id=entry.id,
                source=entry.source,
            ),
        )


def require(timber: Timber, name: str, *place: str | int) -> float:
    """A value of a timber that a main check cannot do without."""
    value = getattr(timber, name)
    if value is None:
        raise InvalidInput(
            tr("This check needs the material's “{name}”. Add it to the material.", name=name),
            *place,
            name,
        )
    return value
