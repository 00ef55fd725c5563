"""What the analyses of structural models share: lists of quantities, curves and drawings."""

from typing import Annotated, Any

from pydantic import Field, field_validator

from entramado.numeric import Array
from entramado.schemas.arrays import Listed, one_by_one
from entramado.schemas.assemblies import Backbone
from entramado.schemas.base import Schema
from entramado.schemas.quantities import Force, Movement, Stiffness, Words
from entramado.units import kinds

Movements = Annotated[Array, Listed(kinds.SIZE)]
Positions = Annotated[Array, Listed(kinds.LENGTH)]
Forces = Annotated[Array, Listed(kinds.FORCE)]
Moments = Annotated[Array, Listed(kinds.MOMENT)]
Times = Annotated[Array, Listed(kinds.TIME)]


class Drawing(Schema):
    id: str
    title: Words
    svg: str = Field(description="A whole SVG document, in the answer's units and language.")


class SlipCurve(Backbone):
    """Straight lines from the origin. It is never read beyond its last point."""

    @field_validator("slip", "force", mode="before")
    @classmethod
    def _with_one_unit(cls, given: Any) -> Any:
        return one_by_one(given)


class LoadCurve(Schema):
    displacement: Movements
    force: Forces
    converged: bool = Field(description="If false, these are only the steps that did converge.")


class Bilinear(Schema):
    """The equivalent energy elastic-plastic curve of ASTM E2126."""

    peak_force: Force
    peak_displacement: Movement
    stiffness: Stiffness = Field(description="The secant at 40 % of the peak.")
    yield_force: Force
    yield_displacement: Movement
    ultimate_displacement: Movement
    ductility: float
    drop_reached: bool = Field(description="Whether the curve falls to 80 % of its peak.")
