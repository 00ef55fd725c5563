"""How the elements of an IFC, DXF or SAF file become those of a model."""

from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from entramado.errors import InvalidInput, choose
from entramado.i18n import tr
from entramado.schemas.base import THAT, THIS, IdOr, Name, Schema, by_shape, refuse_repeats, sparse
from entramado.schemas.building import PlanUnit, Point, SpanDirection, Template
from entramado.schemas.materials import Material, Section
from entramado.schemas.quantities import Distance, Length, Size, Slope

Layers = Annotated[list[Name], Field(max_length=100)]
DrawnSection = Annotated[
    Annotated[Literal["drawn", "auto"], THIS] | Annotated[Section, THAT],
    by_shape(lambda given: isinstance(given, str)),
]


class Where(Schema):
    """All that is stated must hold. Case is ignored, and `*` stands for any text."""

    guid: Name | None = sparse()
    name: Name | None = sparse()
    type_name: Name | None = sparse(description="The name of its IFC type object.")
    material: Name | None = sparse(description="Any one of its materials.")
    layer: Name | None = sparse()
    storey: Name | None = sparse()
    exterior: bool | None = sparse(description="Walls only.")
    load_bearing: bool | None = sparse(description="As the file states it, if it does.")
    roof: bool | None = sparse(description="Decks only.")
    sloped: bool | None = sparse(description="Decks only.")


class Rule(Schema):
    where: Where = Field(default_factory=Where, description="Unstated, every element.")
    skip: bool = Field(False, description="Leave these elements out.")

    def _needs(self, field: str) -> Self:
        if self.skip == (getattr(self, field) is not None):
            raise InvalidInput(tr('Give either “{field}” or "skip": true.', field=field))
        return self


class WallRule(Rule):
    type: Name | None = sparse(description="One of the template's types.")

    @model_validator(mode="after")
    def _has_a_type(self) -> Self:
        return self._needs("type")


class DeckRule(WallRule):
    span_direction: SpanDirection | None = sparse(description="Of a flat deck's joists.")


class BarRule(Rule):
    material: Material | None = sparse()
    section: DrawnSection = "drawn"
    sections: IdOr[list[Section]] | None = sparse(description='What "auto" picks from.')

    @model_validator(mode="after")
    def _has_a_material(self) -> Self:
        return self._needs("material")


class PlanLayers(Schema):
    """What a plan does not say of one storey, and the layers on which it is drawn."""

    id: Name
    height: Length
    wall_layers: Layers = Field(min_length=1)
    opening_layers: Layers = Field(default_factory=list, description="Doors and windows.")
    window_layers: Layers = Field(default_factory=list, description="Windows alone.")
    beam_layers: Layers = Field(default_factory=list, description="Centre lines.")
    post_layers: Layers = Field(default_factory=list, description="Closed outlines.")
    deck_layers: Layers = Field(
        default_factory=list, description="Closed outlines. With none, the deck covers the walls."
    )
    slope: Slope | None = sparse(description="Of a gable roof on top of it.")
    within: Annotated[list[Point], Field(min_length=2, max_length=2)] | None = sparse(
        description="Opposite corners of its plan, in drawing units, if plans lie side by side."
    )
    origin: Point | None = sparse(description="The drawing's point that becomes (0, 0).")


class Drawing(Schema):
    walls_as: Literal["faces", "centre_lines"]
    storeys: list[PlanLayers] = Field(min_length=1, max_length=30, description="From the ground.")
    thickest_wall: Size = Field(400.0, description="Faces farther apart are not one wall.")
    widest_opening: Length = Field(5000.0, description="A wider gap parts two walls.")
    opening_head: Length = Field(2100.0, description="From the floor to the top of an opening.")
    window_sill: Distance = 900.0

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        refuse_repeats((("storeys", index), s.id) for index, s in enumerate(self.storeys))
        if self.window_sill >= self.opening_head:
            raise InvalidInput(tr("The sill must lie below the opening's head."), "window_sill")
        return self


Rules: Any = Field(
    default_factory=list, max_length=5000, description="The first that fits applies."
)


class Mapping(Schema):
    unit: PlanUnit | None = sparse(description="The file's unit of length, whatever it declares.")
    walls: list[WallRule] = Rules
    decks: list[DeckRule] = Rules
    beams: list[BarRule] = Rules
    posts: list[BarRule] = Rules
    bars: list[BarRule] = Field(
        default_factory=list, max_length=5000, description="For the bars of an analysis model."
    )
    dxf: Drawing | None = sparse()

    @model_validator(mode="after")
    def _bars_have_sizes(self) -> Self:
        for index, rule in enumerate(self.bars):
            if rule.section == "auto" or rule.sections:
                reason = tr("A frame's bars are not sized. Give the sizes, or keep those drawn.")
                raise InvalidInput(reason, "bars", index, "section")
        return self


class ImportTemplate(Template):
    """A model without storeys, and the rules that give a file's elements its build-ups."""

    mapping: Mapping = Field(default_factory=Mapping)

    @model_validator(mode="after")
    def _known_types(self) -> Self:
        self.check_types()
        return self

    def check_types(self) -> None:
        for kind, types in (("walls", self.wall_types), ("decks", self.deck_types)):
            for index, rule in enumerate(getattr(self.mapping, kind)):
                if rule.type is not None:
                    choose(dict.fromkeys(types), rule.type, "mapping", kind, index, "type")
