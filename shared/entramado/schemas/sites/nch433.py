"""A site under NCh433 (Chile)."""

from typing import Annotated, Literal

from pydantic import Field

from entramado.schemas.base import Count, Name, Number, sparse
from entramado.schemas.quantities import Period
from entramado.schemas.sites.common import DIGIT, Overridable, PerDirection

Response = Annotated[Number, Field(ge=1, le=20)]


class Nch433Seismic(Overridable):
    code: Literal["nch433-2011"]
    zone: Annotated[Literal["1", "2", "3"], DIGIT] | None = sparse()
    commune: Name | None = sparse(description="In place of the zone, where Table 4.1 lists it.")
    soil: Literal["A", "B", "C", "D", "E", "F"]
    group: Literal["I", "II", "III", "IV"] = Field(description="The occupancy category.")
    system: Literal["timber_walls", "clt", "other"] | None = sparse()
    R: Response | None = sparse(description="Unstated, the system's.")
    R0: Response | None = sparse(description="For the spectrum. Unstated, the system's.")
    period: PerDirection[Period] | None = sparse(description="T*. Unstated, C is its maximum.")
    storeys: Annotated[Count, Field(ge=1, le=100)] | None = sparse(
        description="For the spectrum of a wall building whose period is not known."
    )
    rigid_roof: bool = Field(False, description="Whether the top level has a rigid diaphragm.")
    one_storey_reduction: bool = Field(False, description="The factor 0.8 of 6.2.7.")
    agrees_with_modal: bool = Field(
        False, description="Shears and moments are within 10 % of a modal analysis (6.2.1 c)."
    )
