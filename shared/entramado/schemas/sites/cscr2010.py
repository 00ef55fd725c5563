"""A site under CSCR-2010 (Costa Rica)."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from entramado.schemas.base import Name, Number, sparse
from entramado.schemas.quantities import Period
from entramado.schemas.sites.common import (
    Factor,
    Overridable,
    PerDirection,
    Speed,
    one_of,
    refuse_unless_rising,
)
from entramado.schemas.sites.custom import GivenWind, Ordinate

GlobalDuctility = Annotated[Number, Field(ge=1, le=6)]


class Cscr2010Seismic(Overridable):
    code: Literal["cscr-2010"]
    zone: Literal["II", "III", "IV"]
    soil: Literal["S1", "S2", "S3", "S4", "special"] = Field(
        description="`special` is a site that needs its own study: liquefiable soil, peat."
    )
    group: Literal["A", "B", "C", "D", "E"]
    system: Literal["frame", "dual", "wall", "cantilever", "other"]
    ductility: PerDirection[GlobalDuctility] | None = sparse(description="μ, if not the table's.")
    local_ductility: Literal["optimal", "moderate"] | None = sparse()
    regularity: Literal["regular", "moderately_irregular", "severely_irregular"] | None = sparse()
    period: PerDirection[Period] | None = sparse(description="Where `FED_table` is read.")
    FED: Factor | None = sparse(description="Read from the code's charts.")
    FED_table: Annotated[list[Ordinate], Field(min_length=2, max_length=1000)] | None = sparse(
        description="From Annex E, for this zone, site and μ. Interpolated log-log."
    )
    reconstructed: bool | None = sparse(description="A spectrum for study. It lowers no force.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        one_of(self, "ductility", "local_ductility", required=False)
        one_of(self, "FED", "FED_table", "reconstructed", required=False)
        periods = [point.period for point in self.FED_table or []]
        refuse_unless_rising(periods, "FED_table", "period")
        return self


class Cscr2010Wind(GivenWind):
    code: Literal["cscr-2010"]
    speed: Speed | None = sparse(description="The peak gust, in place of `pressure`.")
    factors: dict[Name, Factor] = Field(
        default_factory=dict, max_length=8, description="On q: exposure, recurrence, topography…"
    )
    load_factor: Annotated[Number, Field(ge=1, le=3)] | None = sparse(
        description="On the wind in the ultimate combinations."
    )

    @model_validator(mode="after")
    def _complete(self) -> Self:
        self._refuse_gaps("speed", "pressure")
        return self
