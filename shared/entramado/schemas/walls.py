"""A lone shear wall."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from entramado.results import Answer
from entramado.schemas.base import (
    THAT,
    THIS,
    Action,
    Count,
    IdOr,
    Name,
    Schema,
    by_shape,
    refuse_repeats,
    sparse,
)
from entramado.schemas.building import Opening, WallMethod
from entramado.schemas.materials import InlineHoldDown, Material, Section
from entramado.schemas.quantities import Distance, Force, Gap, Length, LineLoad, Size, Weight, Words
from entramado.schemas.sheathing import PanelOptions, WallSheathing

EndPosts = Annotated[
    Annotated[Count, Field(ge=1, le=12), THIS] | Annotated[Section, THAT],
    by_shape(lambda given: not isinstance(given, dict | Section)),
]


class Studs(Schema):
    material: Material
    section: Section
    spacing: Size


class WallForce(Schema):
    """All are combined and factored as the code needs."""

    id: Name
    action: Action
    shear: Force = Field(description="At the wall's top. Its sign does not matter.")
    dead_load: LineLoad = Field(0.0, description="What holds the wall down; negative lifts it.")
    gravity_load: LineLoad | None = sparse(description="For the posts. Unstated, `dead_load`.")
    uplift_from_above: Weight = Field(0.0, description="From a wall above whose ends line up.")


class WallRequest(Schema):
    code: Name
    method: WallMethod
    length: Length
    height: Length
    openings: list[Opening] = Field(default_factory=list, max_length=200)
    sheathing: WallSheathing | None = sparse()
    assembly: Name | None = sparse(description="A tested wall, in place of `sheathing`.")
    studs: Studs
    green: bool = Field(False, description="Framing over 19 % moisture when it is built.")
    end_posts: EndPosts | None = sparse(description="A number of studs, or a section.")
    hold_down: IdOr[InlineHoldDown] | None = sparse(description='"auto", an id, or the values.')
    anchor_slack: Gap = Field(0.0, description="Slack, shrinkage and crushing, for the deflection.")
    lever: Length | None = sparse(description="From the anchor to the compressed post's centre.")
    sill_bolt: Size | None = sparse(description="Diameter.")
    sill_bolt_spacing: Length | None = sparse(description="Unstated, the widest that passes.")
    sharing: Literal["equal_deflection", "capacity"] | None = sparse(
        description="Among segments. Unstated, equal deflection if the stiffness can be found."
    )
    deflection: Literal["three_term", "four_term"] = "three_term"
    deflection_limit: Size | None = sparse(description="Under the forces as they are given.")
    options: PanelOptions = Field(default_factory=PanelOptions)
    forces: list[WallForce] = Field(default_factory=list, max_length=500)

    @model_validator(mode="after")
    def _unique_ids(self) -> Self:
        refuse_repeats((("forces", index), force.id) for index, force in enumerate(self.forces))
        return self


class SegmentResult(Schema):
    """Under the largest shear."""

    start: Distance
    end: Distance
    shear: Force
    uplift: Force = Field(description="By the method's own formula, with no relief.")


class WallAnswer(Answer):
    sheathing: Words | None = None
    faces: int | None = None
    edge_spacing: Size | None = None
    hold_down: str | None = None
    sill_bolt_spacing: Length | None = None
    segments: list[SegmentResult] = Field(default_factory=list)
