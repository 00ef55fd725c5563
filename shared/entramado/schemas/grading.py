"""Visual grading of one piece of Mexican pine."""

from typing import Annotated, Literal

from pydantic import Field

from entramado.results import Notice
from entramado.schemas.base import Count, Name, Number, Schema, sparse
from entramado.schemas.quantities import Figure, Gap, Measured, Percent, Size, Words
from entramado.units.kinds import AREA

KnotArea = Annotated[float, Measured(AREA, "not_negative")]
GradingRule = Literal["general", "special", "industrial"]


class GradingRequest(Schema):
    """A dry, planed piece. Every defect must be stated: one that is left out is not nil."""

    standard: Literal["nom-c239-1985"]
    rule: GradingRule
    species: Name | None = sparse(description="Any Mexican pine but Pinus ayacahuite.")
    moisture: Percent | None = sparse()
    planed: bool = True
    thickness: Size
    width: Size
    knot_area: KnotArea = Field(description="The knots of the worst 150 mm, on the cross-section.")
    edge_knot_area: KnotArea = Field(description="The part in both edge strips, each w/8 deep.")
    grain_slope_1_in: Number = Field(gt=0, le=1e6, description="The n of a slope of 1 in n.")
    wane_fraction: Number = Field(ge=0, le=1, description="Of the thickness or the width.")
    split_length: Gap
    insect_holes: Count = Field(ge=0, le=10_000, description="In the worst 60 mm square.")
    larva_holes: Count = Field(ge=0, le=10_000)
    larva_hole_size: Gap
    distortion_edge: Gap = Field(description="Of the grain, across the width, in an edge strip.")
    distortion_centre: Gap
    cup: Gap
    bow: Gap = Field(description="Over 2 m, as are `crook` and `twist`.")
    crook: Gap
    twist: Gap
    decay: bool
    active_infestation: bool
    stained_and_light: bool | None = sparse(
        description="Blue stain on over half the piece, and markedly light. Needed with any holes."
    )


class Shortfall(Schema):
    defect: str = Field(description="The field of the request.")
    title: Words
    measured: Figure
    limit: Figure
    keeps_from: Literal["A", "B"]


class Grade(Schema):
    standard: str
    rule: GradingRule
    mark: str
    strength_class: Literal["A", "B", "G"] = Field(description="G is not structural.")
    material: str | None = Field(description="Its catalogue id. Check it under the same `rule`.")
    governing: str | None = Field(description="The defect furthest from the next class up.")
    shortfalls: list[Shortfall] = Field(description="Every limit that keeps it from that class.")
    warnings: list[Notice]
