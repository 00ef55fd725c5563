"""The building model: format 1."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from entramado.errors import choose
from entramado.schemas.base import (
    THAT,
    THIS,
    Count,
    Direction,
    IdOr,
    Name,
    Number,
    OrAuto,
    Schema,
    by_shape,
    refuse_repeats,
    sparse,
)
from entramado.schemas.clt_diaphragms import CltDeck
from entramado.schemas.details import Foundation, JointChoices
from entramado.schemas.materials import InlineHoldDown, Material, Section
from entramado.schemas.members import ServiceConditions
from entramado.schemas.quantities import Angle, AreaWeight, Distance, Length, Size, Slope
from entramado.schemas.sheathing import DeckSheathing, PanelOptions, WallSheathing
from entramado.schemas.sites import SeismicSite, Site, SnowSite, WindSite

PlanUnit = Literal["mm", "cm", "m", "in", "ft"]
Distribution = Literal["flexible", "rigid", "envelope"]
WallMethod = Literal["segmented", "perforated", "force_transfer"]
Point = Annotated[
    list[Annotated[Number, Field(ge=-1e10, le=1e10)]], Field(min_length=2, max_length=2)
]
Ring = Annotated[list[Point], Field(min_length=3, max_length=1000)]
SpanDirection = Annotated[
    Annotated[Direction, THIS] | Annotated[Angle, THAT],
    by_shape(lambda given: isinstance(given, str) and not any(map(str.isdigit, given))),
]


class Framing(Schema):
    material: Material
    section: OrAuto[Section] = "auto"
    sections: IdOr[list[Section]] | None = sparse(description='What "auto" picks from.')


class SpacedFraming(Framing):
    spacing: Size


class Trusses(SpacedFraming):
    pattern: Literal["fink", "howe", "pratt", "king_post"]


class WallType(Schema):
    system: Literal["light_frame"] = "light_frame"
    method: Literal["segmented", "perforated", "force_transfer", "none"] = Field(
        description="`none` is a wall that carries gravity load and no shear."
    )
    weight: AreaWeight = Field(description="Per gross area of elevation.")
    studs: SpacedFraming
    sheathing: WallSheathing | None = sparse()
    assembly: Name | None = sparse(description="A tested wall, in place of the code's table.")
    hold_down: IdOr[InlineHoldDown] = Field("auto", description='"auto", an id, or the values.')
    end_posts: OrAuto[Annotated[Count, Field(ge=1, le=12)]] = Field(
        "auto", description="Studs nailed together at each end."
    )
    headers: Framing | None = sparse(description="Unstated, the least in the studs' timber.")
    sill_bolt: Size | None = sparse(description="Diameter. The default is 1/2 in.")


class DeckType(Schema):
    use: Name = Field(description="A use of the load code: `dwelling`, `light_roof`.")
    live: AreaWeight | None = sparse(description="In place of the live load of the use.")
    dead: AreaWeight = Field(description="Per area of slope, with the framing.")
    joists: SpacedFraming | None = sparse(description="Or rafters.")
    trusses: Trusses | None = sparse(description="In place of rafters, across the ridge.")
    clt: CltDeck | None = sparse(description="In place of joists and sheathing.")
    sheathing: DeckSheathing | None = sparse()
    chords: Framing | None = sparse(description="Unstated, the least in the joists' timber.")


class Element(Schema):
    id: Name
    ifc_guid: Name | None = sparse()
    other_ifc_guids: list[Name] | None = sparse(description="Further elements that it was made of.")


class Opening(Schema):
    id: Name | None = sparse()
    ifc_guid: Name | None = sparse()
    offset: Distance = Field(description="From the wall's `start` to the opening's near side.")
    width: Length
    sill: Distance = Field(0.0, description="Nil for a door.")
    height: Length


class Wall(Element):
    type: Name
    start: Point
    end: Point
    openings: list[Opening] = Field(default_factory=list, max_length=200)
    exterior: bool | None = sparse(description="Whether wind acts on it. Unstated, the plan tells.")


class Deck(Element):
    type: Name
    outline: Ring
    holes: list[Ring] = Field(default_factory=list, max_length=100)
    span_direction: SpanDirection = Field(description="Of its joists: `x`, `y` or an angle.")
    slope: Slope | None = sparse()
    ridge: Annotated[list[Point], Field(min_length=2, max_length=2)] | None = sparse(
        description="Two points on its highest line. Unstated, it crosses the middle of the span."
    )


class Beam(Element, Framing):
    """It lies at the top of its storey, on walls, posts or other beams."""

    start: Point
    end: Point


class Post(Element, Framing):
    at: Point


class Storey(Element):
    height: Length = Field(description="Floor to floor, or to the eaves.")
    walls: list[Wall] = Field(default_factory=list, max_length=2000)
    decks: list[Deck] = Field(default_factory=list, max_length=500, description="On top of it.")
    beams: list[Beam] = Field(default_factory=list, max_length=2000)
    posts: list[Post] = Field(default_factory=list, max_length=2000)

    @model_validator(mode="after")
    def _unique_ids(self) -> Self:
        refuse_repeats(
            ((kind, index), element.id)
            for kind in ("walls", "decks", "beams", "posts")
            for index, element in enumerate(getattr(self, kind))
        )
        return self


class DesignBasis(Schema):
    code: Name = Field(description="The timber code.")
    loads: Name = Field(description="The load code.")
    distribution: Distribution = "envelope"
    walls: Name | None = sparse(description="The code for walls and decks, if not the usual one.")
    stiffness: Literal["linear", "load_dependent"] = "linear"
    service: ServiceConditions | None = sparse()
    wall_options: PanelOptions = Field(default_factory=PanelOptions)
    options: dict[str, Any] = Field(default_factory=dict, description="Of the timber code.")


class Template(Schema):
    """A model without storeys: the site and the build-ups."""

    format: Literal[1]
    name: Name = "building"
    notes: list[Annotated[str, Field(max_length=2000)]] = Field(
        default_factory=list, max_length=100
    )
    plan_unit: PlanUnit = Field(description="Of the bare numbers that are plan coordinates.")
    design: DesignBasis
    site: Site | None = sparse()
    seismic: SeismicSite
    wind: WindSite
    snow: SnowSite | None = sparse()
    foundation: Foundation | None = sparse(
        description="With it, footings and anchors are designed."
    )
    joints: JointChoices | None = sparse()
    wall_types: dict[Name, WallType] = Field(default_factory=dict)
    deck_types: dict[Name, DeckType] = Field(default_factory=dict)


class Building(Template):
    storeys: list[Storey] = Field(min_length=1, max_length=30, description="From the ground up.")

    @model_validator(mode="after")
    def _known_names(self) -> Self:
        refuse_repeats((("storeys", index), s.id) for index, s in enumerate(self.storeys))
        for level, storey in enumerate(self.storeys):
            for index, wall in enumerate(storey.walls):
                choose(self.wall_types, wall.type, "storeys", level, "walls", index, "type")
            for index, deck in enumerate(storey.decks):
                choose(self.deck_types, deck.type, "storeys", level, "decks", index, "type")
        return self
