"""The materials of one request: gathered, fetched in one call, and then looked up."""

from typing import Any, Protocol, TypeVar

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.results import Answer
from entramado.schemas.assemblies import Assembly, JointValues, WallValues
from entramado.schemas.base import Schema
from entramado.schemas.layups import InlineLayup, Layup
from entramado.schemas.materials import (
    INLINE,
    UNLISTED,
    Entry,
    InlineTimber,
    Section,
    SectionCatalogue,
    Timber,
)
from entramado.schemas.orders import Delivery, Order, Shelf, Wanted, WantedLayup
from entramado.tables import is_recalled

__all__ = ["INLINE", "Asks", "Stock", "credit", "require", "timber_with"]
S = TypeVar("S", bound=Schema)


class Asks(Protocol):
    async def look_up(self, path: str, request: Schema, answer: type[S]) -> S: ...


class Stock:
    def __init__(self) -> None:
        self._wanted: dict[tuple[tuple[Shelf, ...], str | None], Wanted] = {}
        self._layups: list[WantedLayup] = []
        self.delivery = Delivery()

    def want(self, shelf: Shelf, id: str | None, *place: str | int) -> None:
        self.want_any((shelf,), id, *place)

    def want_any(self, shelves: tuple[Shelf, ...], id: str | None, *place: str | int) -> None:
        """Ask for an id from the first of `shelves` that holds it."""
        if (shelves, id) not in self._wanted:
            self._wanted[shelves, id] = Wanted(shelves=list(shelves), id=id, place=list(place))

    def want_layup(self, layup: str | InlineLayup, *place: str | int) -> None:
        if isinstance(layup, str):
            self.want("layups", layup, *place)
        elif all(wanted.layup != layup for wanted in self._layups):
            self._layups.append(WantedLayup(layup=layup, place=list(place)))

    def want_timber(self, material: str | InlineTimber, *place: str | int) -> None:
        if isinstance(material, str):
            self.want("timber", material, *place)
            return
        if material.id:
            self.want("timber", material.id, *place, "id")
        if material.sections:
            self.want("sections", material.sections, *place, "sections")

    async def fetch(self, call: Asks) -> None:
        if self._wanted or self._layups:
            order = Order(wanted=list(self._wanted.values()), layups=self._layups)
            self.delivery = await call.look_up("/internal/materials/orders", order, Delivery)

    def timber(self, material: str | InlineTimber) -> Timber:
        if isinstance(material, str):
            return self.delivery.timber[material]
        return timber_with(self.delivery.timber[material.id] if material.id else None, material)

    def layup(self, layup: str | InlineLayup) -> Layup:
        if isinstance(layup, str):
            return self.delivery.layups[layup]
        return self.delivery.inline_layups[[wanted.layup for wanted in self._layups].index(layup)]

    def tested_wall(self, id: str, *place: str | int) -> tuple[Assembly, WallValues]:
        assembly = self.delivery.assemblies[id]
        if not assembly.wall:
            raise InvalidInput(tr("“{id}” is a tested joint, not a wall.", id=id), *place)
        return assembly, assembly.wall

    def tested_joint(self, id: str, *place: str | int) -> tuple[Assembly, JointValues]:
        assembly = self.delivery.assemblies[id]
        if not assembly.joint:
            raise InvalidInput(tr("“{id}” is a tested wall, not a joint.", id=id), *place)
        return assembly, assembly.joint

    def catalogue(self, timber: Timber, sections: str | list[Section] | None) -> SectionCatalogue:
        """The sections from which "auto" picks: those listed, those named, or the timber's own."""
        if isinstance(sections, list):
            return SectionCatalogue(sections=sections, **UNLISTED)
        if name := sections or timber.sections:
            return self.delivery.sections[name]
        raise InvalidInput(
            tr(
                '"auto" needs sections to pick from. Name a catalogue, or list them, in "sections".'
            ),
            "sections",
        )


def timber_with(entry: Timber | None, inline: InlineTimber) -> Timber:
    """The caller's values, over those of a catalogue entry if there is one."""
    own = {name: value for name, value in inline if value is not None and name != "id"}
    if entry is None:
        return Timber(**UNLISTED, **own)
    return _overridden(entry, own).model_copy(
        update={"by_size": [_overridden(sized, own) for sized in entry.by_size]}
    )


_FOLLOWERS = {
    "fb": ("fb_negative", "fb_weak"),
    "fv": ("fv_weak", "rolling_shear"),
    "fc_perp": ("fc_perp_weak",),
    "density": ("density_characteristic",),
    "e": ("e_weak", "e_min", "e_min_weak", "e_perp", "shear_modulus", "shear_modulus_min"),
    "e_min": ("e_min_weak",),
}


def _overridden(values: S, own: dict[str, Any]) -> S:
    """Put in the caller's values. Lowering one lowers those that go with it, in proportion."""
    update = {name: value for name, value in own.items() if name in type(values).model_fields}
    for leader, followers in _FOLLOWERS.items():
        if leader in own and (listed := getattr(values, leader, None)):
            for name in followers:
                if name not in own and (value := getattr(values, name)):
                    update[name] = value * min(1.0, own[leader] / listed)
    return values.model_copy(update=update)


def credit(answer: Answer, entry: Entry, evidence: str | None = None) -> None:
    """Name a catalogue entry in an answer, and warn if its figures rest on memory or few tests."""
    if isinstance(entry, Layup):
        credit(answer, entry.major)
        credit(answer, entry.minor)
    if entry.id == INLINE:
        return
    answer.cite(materials=[entry.used])
    if entry.tests:
        answer.warn(
            "tested_values",
            tr(
                "The values of “{id}” come from {count} test(s), not from a code's table. "
                "An engineer must accept them.",
                id=entry.id,
                count=entry.tests.sample_size,
            ),
        )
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
