"""What the other services ask of the materials service. Between services only."""

from typing import Literal

from pydantic import Field

from entramado.schemas.assemblies import Assembly
from entramado.schemas.base import Schema
from entramado.schemas.layups import InlineLayup, Layup
from entramado.schemas.materials import Fastener, HoldDown, Panel, SectionCatalogue, Steel, Timber

Shelf = Literal[
    "timber", "panels", "steels", "fasteners", "hold-downs", "sections", "layups", "assemblies"
]


class Wanted(Schema):
    shelves: list[Shelf] = Field(description="The first that holds the id serves.")
    id: str | None = Field(description="None asks for the whole shelf.")
    place: list[str | int] = Field(description="Where the user named it.")


class WantedLayup(Schema):
    layup: InlineLayup
    place: list[str | int]


class Order(Schema):
    wanted: list[Wanted]
    layups: list[WantedLayup] = Field(default_factory=list, description="To be worked out.")


class Delivery(Schema):
    """Entries by the id that was asked for. Each timber's section catalogue comes with it."""

    timber: dict[str, Timber] = Field(default_factory=dict)
    panels: dict[str, Panel] = Field(default_factory=dict)
    steels: dict[str, Steel] = Field(default_factory=dict)
    fasteners: dict[str, Fastener] = Field(default_factory=dict)
    hold_downs: dict[str, HoldDown] = Field(default_factory=dict)
    sections: dict[str, SectionCatalogue] = Field(default_factory=dict)
    layups: dict[str, Layup] = Field(default_factory=dict)
    assemblies: dict[str, Assembly] = Field(default_factory=dict)
    inline_layups: list[Layup] = Field(default_factory=list)


class Publication(Schema):
    """One tested entry: the next revision of the organization's entry of that id, or its first."""

    timber: Timber | None = None
    assembly: Assembly | None = None


class Published(Schema):
    shelf: Shelf
    id: str
    revision: int
