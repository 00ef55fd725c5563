"""A site under ASCE 7-16 or 7-22 (United States)."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from entramado.schemas.base import Number, sparse
from entramado.schemas.quantities import AreaWeight, Period, Position
from entramado.schemas.sites.common import (
    Acceleration,
    Overridable,
    PerDirection,
    Share,
    Speed,
    one_of,
)

Edition = Literal["asce7-16", "asce7-22"]
RiskCategory = Literal["I", "II", "III", "IV"]
Exposure = Literal["B", "C", "D"]
SystemFactor = Annotated[Number, Field(ge=1, le=10)]
Redundancy = Annotated[Number, Field(ge=1, le=1.3)]


class Asce7Seismic(Overridable):
    code: Edition
    SDS: Acceleration
    SD1: Acceleration
    S1: Acceleration
    TL: Period
    risk_category: RiskCategory | None = sparse()
    Ie: Annotated[Number, Field(ge=1, le=1.5)] | None = sparse(description="Or the risk category.")
    system: (
        Literal[
            "light_frame",
            "light_frame_other_panels",
            "building_frame",
            "building_frame_other_panels",
            "cantilevered_columns",
            "clt",
            "clt_high_aspect",
        ]
        | None
    ) = sparse(description="`light_frame` is bearing walls with wood structural panels.")
    R: PerDirection[SystemFactor] | None = sparse(description="Unstated, the system's.")
    period: PerDirection[Period] | None = sparse(description="Calculated; capped at Cu·Ta.")
    rho: Redundancy | None = sparse(description="Unstated, 1.3 in categories D to F.")
    cap_SDS: bool = Field(
        False, description="12.8.1.3, for a regular building on site class A to D."
    )
    tolerant_finishes: bool = Field(False, description="Whether they are made to take the drift.")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.Ie is None:
            one_of(self, "risk_category", "Ie")
        if self.R is None:
            one_of(self, "system", "R")
        return self


class Asce7Wind(Overridable):
    code: Edition
    speed: Speed = Field(description="V, read from the map of the risk category.")
    exposure: Exposure
    enclosure: Literal["enclosed", "partly_enclosed", "open"] | None = sparse()
    Kzt: Annotated[Number, Field(ge=1, le=5)] | None = sparse(description="1 on flat ground.")
    site_elevation: Position | None = sparse(description="Above the sea, for Ke.")


class Asce7Snow(Overridable):
    code: Edition
    ground_load: AreaWeight = Field(description="pg, from the map of this edition.")
    risk_category: RiskCategory
    terrain: Exposure
    exposure: Literal["fully_exposed", "partly_exposed", "sheltered"]
    thermal: Literal["heated", "cold_roof", "unheated", "freezer", "greenhouse"] = Field(
        description="`cold_roof` is ventilated, or over a space kept just above freezing."
    )
    roof_R: Annotated[Number, Field(ge=0, le=200)] | None = sparse(
        description="The roof's thermal resistance, in ft²·h·°F/Btu."
    )
    ventilated: bool = False
    slippery: bool = Field(False, description="Unobstructed metal, slate, glass or membrane.")
    simple_rafters: bool = Field(True, description="Whether they span from eave to ridge.")
    W2: Annotated[Share, Field(gt=0)] | None = sparse(description="7-22: the winter wind.")
