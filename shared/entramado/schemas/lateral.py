"""One storey's shear, shared among walls of known stiffness."""

from typing import Self

from pydantic import Field, model_validator

from entramado.results import Answer
from entramado.schemas.base import Direction, Name, Number, Schema, refuse_repeats, sparse
from entramado.schemas.building import Distribution, PlanUnit, Point, Ring
from entramado.schemas.quantities import Angle, Force, Length, LineLoad, Movement, Stiffness


class Spring(Schema):
    id: Name
    at: Point = Field(description="Its midpoint.")
    angle: Angle = Field(description="Anticlockwise from x.")
    stiffness: Stiffness
    length: Length | None = sparse(description="Places a line that has walls a little apart.")


class StripLoad(Schema):
    """Its ends are plan coordinates across the load."""

    start: Number = Field(ge=-1e10, le=1e10)
    end: Number = Field(ge=-1e10, le=1e10)
    line_load: LineLoad


class WallAbove(Schema):
    at: Number = Field(ge=-1e10, le=1e10, description="A plan coordinate across the load.")
    force: Force


class LateralRequest(Schema):
    plan_unit: PlanUnit
    distribution: Distribution = "envelope"
    outline: Ring
    holes: list[Ring] = Field(default_factory=list, max_length=100)
    direction: Direction
    shear: Force = Field(0.0, description="Spread as the deck's area is, about `mass_centre`.")
    mass_centre: Point | None = sparse(description="Unstated, the centroid.")
    line_loads: list[StripLoad] = Field(default_factory=list, max_length=1000)
    point_loads: list[WallAbove] = Field(default_factory=list, max_length=1000)
    accidental_eccentricity: Number = Field(0.05, ge=0, le=0.5, description="Over the plan's size.")
    eccentricity_factor: Number = Field(
        1.0, ge=1, le=3, description="On the static one: 1.5 in RNC-07."
    )
    torsion_relief: bool = Field(
        True, description="False keeps each wall's direct shear as a floor."
    )
    amplify_irregular: bool = Field(False, description="Ax, as in ASCE 7 12.8.4.3.")
    height: Length | None = sparse(description="Of the storey, for its drift.")
    drift_multiplier: Number = Field(1.0, gt=0, le=100)
    drift_limit: Number | None = sparse(ge=1e-5, le=1, description="Over the height.")
    walls: list[Spring] = Field(max_length=5000)

    @model_validator(mode="after")
    def _unique_ids(self) -> Self:
        refuse_repeats((("walls", index), wall.id) for index, wall in enumerate(self.walls))
        return self


class SpringForce(Schema):
    id: str
    shear: Force = Field(description="The largest, without its sign.")
    deflection: Movement
    flexible: Force | None = Field(description="Positive along the wall's angle.")
    rigid: Force | None = Field(description="The largest of the rigid model, without its sign.")
    rigid_inherent: Force | None = Field(description="With the static eccentricity alone; signed.")


class LateralAnswer(Answer):
    walls: list[SpringForce] = Field(default_factory=list)
    mass_centre: Point | None = None
    rigidity_centre: Point | None = None
