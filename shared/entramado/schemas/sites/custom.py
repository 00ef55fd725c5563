"""The user's own loads, for any place."""

from typing import Annotated, Generic, Literal, Self, TypeVar

from pydantic import Field, model_validator

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.base import Number, Schema, sparse
from entramado.schemas.cases import Level
from entramado.schemas.quantities import AreaWeight, Period, Pressure
from entramado.schemas.sites.common import (
    Acceleration,
    Factor,
    Instant,
    PerDirection,
    Share,
    one_of,
    refuse_unless_rising,
)

T = TypeVar("T")
Coefficient = Annotated[Number, Field(ge=-10, le=10)]


class Surfaces(Schema, Generic[T]):
    windward_wall: T
    leeward_wall: T
    side_wall: T
    windward_roof: T
    leeward_roof: T


class SurfaceCoefficients(Surfaces[Coefficient]):
    """Positive pushes on the surface."""


class SurfacePressures(Surfaces[Pressure]):
    """Positive pushes on the surface."""


class Ordinate(Schema):
    period: Instant
    value: Annotated[Number, Field(ge=0.001, le=10)]


class CustomSeismic(Schema):
    code: Literal["custom"]
    level: Level = Field(description="That of the forces which the coefficient gives.")
    coefficient: PerDirection[Acceleration] | None = sparse(description="Base shear over weight.")
    spectrum: Annotated[list[Ordinate], Field(min_length=2, max_length=1000)] | None = sparse(
        description="Design ordinates in g, reduced and with importance. Linear between them."
    )
    period: PerDirection[Period] | None = sparse(description="Unstated, the spectrum's peak.")
    exponent: Number = Field(1.0, ge=0, le=2, description="Forces go as weight × height^exponent.")
    orthogonal_share: Share = Field(0.3, description="Of the other direction, acting at once.")
    accidental_eccentricity: Number = Field(0.05, ge=0, le=0.5, description="Over the plan size.")
    drift_multiplier: Factor | None = sparse(description="On the elastic displacements.")
    drift_limit: Annotated[Number, Field(ge=1e-4, le=0.1)] | None = sparse()

    @model_validator(mode="after")
    def _complete(self) -> Self:
        one_of(self, "coefficient", "spectrum")
        one_of(self, "coefficient", "period", required=False)
        refuse_unless_rising([point.period for point in self.spectrum or []], "spectrum", "period")
        if (self.drift_limit is None) != (self.drift_multiplier is None):
            raise InvalidInput(
                tr("Give drift_limit and drift_multiplier together."),
                "drift_limit" if self.drift_limit is None else "drift_multiplier",
            )
        return self


class GivenWind(Schema):
    level: Level = Field(description="That of the pressures.")
    pressure: AreaWeight | None = sparse(description="q, which the coefficients multiply.")
    coefficients: SurfaceCoefficients | None = sparse(description="External, gust included.")
    pressures: SurfacePressures | None = sparse(description="In place of q and coefficients.")
    internal: Annotated[Number, Field(ge=0, le=2)] | None = sparse(
        description="The internal pressure coefficient. Both of its signs are tried."
    )

    def _refuse_gaps(self, *sources: str) -> None:
        one_of(self, *sources, "pressures")
        one_of(self, "coefficients", "pressures")
        one_of(self, "pressures", "internal", required=False)
        if walls := self.coefficients or self.pressures:
            name = "coefficients" if self.coefficients else "pressures"
            if walls.windward_wall < 0:
                raise InvalidInput(tr("Must not be negative."), name, "windward_wall")
            for surface in ("leeward_wall", "side_wall"):
                if getattr(walls, surface) > 0:
                    raise InvalidInput(
                        tr("This wall is in suction. Write it as a negative value."), name, surface
                    )


class CustomWind(GivenWind):
    code: Literal["custom", "nch433-2011", "en1990"]

    @model_validator(mode="after")
    def _complete(self) -> Self:
        self._refuse_gaps("pressure")
        return self


class CustomSnow(Schema):
    code: Literal["custom", "nch433-2011", "en1990"]
    level: Level = Field(description="That of the load.")
    load: AreaWeight = Field(description="On the roof, per area of plan.")
    seismic_share: Share = Field(description="The part of it that joins the seismic weight.")
