"""A site under the RCDF of 1993 (Mexico City)."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from entramado.schemas.base import Number, sparse
from entramado.schemas.sites.common import Ductility, Factor, Overridable, PerDirection, one_of


class Rcdf1993Seismic(Overridable):
    code: Literal["rcdf-1993"]
    zone: Literal["I", "II", "III"]
    group: Literal["A", "B"]
    Q: PerDirection[Ductility] = Field(description="1.5 for timber frames and trusses.")
    regularity: Literal["regular", "irregular"] | None = sparse()
    brittle_elements: bool | None = sparse(description="Whether any are tied to the structure.")


class Rcdf1993Wind(Overridable):
    code: Literal["rcdf-1993"]
    group: Literal["A", "B"]
    zone: Literal["A", "B", "C"] | None = sparse(description="Dense, urban or open ground.")
    K: Factor | None = sparse(description="The exposure factor, in place of the zone.")
    Cz: Annotated[Number, Field(ge=1, le=10)] | None = sparse(description="Needed above 10 m.")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        one_of(self, "zone", "K")
        return self
