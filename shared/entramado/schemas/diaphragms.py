"""A light-frame diaphragm: one bay, or a cantilever."""

from typing import Literal, Self

from pydantic import Field, model_validator

from entramado.results import Answer
from entramado.schemas.base import Action, Count, Name, Schema, refuse_repeats, sparse
from entramado.schemas.materials import Material, Section
from entramado.schemas.quantities import Distance, Force, Gap, Length, LineLoad, Size, Words
from entramado.schemas.sheathing import DeckSheathing, PanelOptions


class DiaphragmFraming(Schema):
    material: Material
    nominal_face: Size = Field(description="The nailed face: 2 in, or 3 in. 64 mm counts as 3 in.")
    green: bool = Field(False, description="Over 19 % moisture when it is built.")


class SpliceFasteners(Schema):
    diameter: Size
    count: Count = Field(ge=1, le=1000, description="On each side of the joint.")
    side_plates: Literal["wood", "steel"]


class Splice(Schema):
    position: Distance = Field(description="From the first support, or a cantilever's root.")
    slip: Gap | None = sparse(description="With `fasteners`, it is added to theirs.")
    fasteners: SpliceFasteners | None = sparse()


class Chords(Schema):
    material: Material
    section: Section = Field(description="Of one chord.")
    splices: list[Splice] = Field(default_factory=list, max_length=200, description="Of both.")


class DiaphragmPointLoad(Schema):
    position: Distance
    force: Force


class DiaphragmForce(Schema):
    """Combined and factored as the code needs."""

    id: Name
    action: Action
    line_load: LineLoad = 0.0
    point_loads: list[DiaphragmPointLoad] = Field(default_factory=list, max_length=200)


class WallStretch(Schema):
    start: Distance
    end: Length


class SupportLine(Schema):
    walls: list[WallStretch] = Field(
        default_factory=list, max_length=200, description="Along the depth."
    )
    drift: Size | None = sparse(description="Under the largest force, to class the diaphragm.")


class DiaphragmRequest(Schema):
    code: Name
    span: Length = Field(description="Across the load.")
    depth: Length = Field(description="Along the load, between the chords.")
    support: Literal["simple", "cantilever"] = "simple"
    sheathing: DeckSheathing
    framing: DiaphragmFraming
    chords: Chords | None = sparse()
    lines: list[SupportLine] = Field(
        default_factory=list, max_length=2, description="Its supports."
    )
    deflection: Literal["three_term", "four_term"] = "three_term"
    deflection_limit: Size | None = sparse(description="Under the forces as they are given.")
    options: PanelOptions = Field(default_factory=PanelOptions)
    forces: list[DiaphragmForce] = Field(default_factory=list, max_length=500)

    @model_validator(mode="after")
    def _unique_ids(self) -> Self:
        refuse_repeats((("forces", index), force.id) for index, force in enumerate(self.forces))
        return self


class DiaphragmAnswer(Answer):
    sheathing: Words | None = None
    boundary_spacing: Size | None = None
