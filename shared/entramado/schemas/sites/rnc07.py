"""A site under RNC-07 (Nicaragua)."""

from typing import Annotated, Literal

from pydantic import Field

from entramado.schemas.base import Name, sparse
from entramado.schemas.quantities import Period
from entramado.schemas.sites.common import DIGIT, Acceleration, Ductility, Overridable, PerDirection

Group = Literal["A", "B", "C"]


class Rnc07Seismic(Overridable):
    code: Literal["rnc-07"]
    zone: Literal["A", "B", "C"]
    soil: Literal["I", "II", "III", "IV"]
    group: Group
    a0: Acceleration | None = sparse(description="From the map, in g. Unstated, the zone's.")
    Q: PerDirection[Ductility] = Field(description="Ductility. 1.5 is a prudent value for timber.")
    regularity: Literal[
        "regular", "one_condition_failed", "two_or_more_failed", "strongly_irregular"
    ]
    period: PerDirection[Period] | None = sparse(description="With it, Art. 32 b applies.")
    brittle_elements: bool | None = sparse(description="Whether any are tied to the structure.")
    department: Name | None = sparse(description="In a model, `site.department` serves.")
    confirm_managua: bool = Field(False, description="Use RNC-07 there, although it is replaced.")


class Rnc07Wind(Overridable):
    code: Literal["rnc-07"]
    zone: Annotated[Literal["1", "2", "3"], DIGIT]
    group: Group
    terrain: Literal["R1", "R2", "R3", "R4"]
    topography: Literal["T1", "T2", "T3", "T4", "T5"]
    openings: Literal["few", "all_round", "x_min", "x_max", "y_min", "y_max"] | None = sparse(
        description="Where openings exceed 30 % of a wall: `x_min` is the wall of least x."
    )
