"""What each load code needs to know of a site: the bodies of the load routes, less the geometry."""

from typing import Annotated, Literal

from pydantic import Field

from entramado.schemas.base import Duration, Name, Number, Schema, sparse
from entramado.schemas.cases import Level
from entramado.schemas.quantities import AreaWeight
from entramado.schemas.sites.asce7 import Asce7Seismic, Asce7Snow, Asce7Wind
from entramado.schemas.sites.common import ByCode, Overridable
from entramado.schemas.sites.cscr2010 import Cscr2010Seismic, Cscr2010Wind
from entramado.schemas.sites.custom import CustomSeismic, CustomSnow, CustomWind
from entramado.schemas.sites.nch433 import Nch433Seismic
from entramado.schemas.sites.rcdf1993 import Rcdf1993Seismic, Rcdf1993Wind
from entramado.schemas.sites.rnc07 import Rnc07Seismic, Rnc07Wind

SeismicSite = Annotated[
    Rnc07Seismic | Cscr2010Seismic | Nch433Seismic | Rcdf1993Seismic | Asce7Seismic | CustomSeismic,
    ByCode(),
]
WindSite = Annotated[Rnc07Wind | Cscr2010Wind | Rcdf1993Wind | Asce7Wind | CustomWind, ByCode()]
SnowSite = Annotated[Asce7Snow | CustomSnow, ByCode()]

Symbol = Literal["D", "L", "Lr", "La", "ash", "S", "R", "H", "W", "E"]


class OwnCombination(Schema):
    """`W` stands for each wind case in turn, and `E` for each sense and direction."""

    factors: dict[Symbol, Annotated[Number, Field(ge=0, le=10)]] = Field(min_length=1)
    level: Level
    duration: Duration | None = sparse(description="Unstated, that of its shortest load.")


class GravityOptions(Overridable):
    department: Name | None = sparse(description="RNC-07: it tells whether ash falls there.")
    ash: AreaWeight | None = sparse(description="RNC-07: in place of the department's.")
    partitions: bool | None = sparse(description="ASCE 7, NCh1537: allow for movable partitions.")


class CombinationOptions(Overridable):
    combinations: Annotated[list[OwnCombination], Field(min_length=1, max_length=50)] | None = (
        sparse(description="Your own. They replace the code's at each level that they have.")
    )
    half_live: bool | None = sparse(description="ASCE 7, NCh3171: 0.5 L as a companion load.")
    expression: Literal["6.10", "6.10ab"] | None = sparse(description="EN 1990.")
    above_1000_m: bool | None = sparse(description="EN 1990: the site's altitude, for snow.")


class Site(GravityOptions, CombinationOptions):
    """What belongs to no one action: the place, and how loads are combined."""
