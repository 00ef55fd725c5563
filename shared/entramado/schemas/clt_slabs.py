"""A one-way floor or roof slab of cross-laminated timber."""

from typing import Annotated, Literal

from pydantic import Field

from entramado.results import Answer
from entramado.schemas.base import Duration, Number, Schema, sparse
from entramado.schemas.cases import Combination, LoadCase
from entramado.schemas.layups import LayupChoice, PlateStiffness
from entramado.schemas.members import ServiceConditions
from entramado.schemas.quantities import AreaWeight, Length, Measured, Size
from entramado.schemas.schedule import PointLoad, SpreadLoad
from entramado.units.kinds import LINE_LOAD, Kind

PLATE_MOMENT = Kind("plate_moment", "kN*m/m", "kgf*m/m", "lbf*ft/ft", 1e-3, 1e13)
PerWidth = Annotated[float, Measured(LINE_LOAD, "positive")]
Ratio = Annotated[Number, Field(ge=50, le=5000)]


class SlabLoads(Schema):
    """Unfactored, uniform and downwards."""

    dead: AreaWeight = Field(description="Beyond the panel's own weight.")
    live: AreaWeight
    live_duration: Duration = "occupancy"
    self_weight: AreaWeight | None = sparse(description="Unstated, that of the layup.")


class DeclaredValues(Schema):
    """A maker's values per width, in the direction of the span. Each replaces the derived one."""

    ei: PlateStiffness | None = sparse()
    ga: PerWidth | None = sparse()
    moment: Annotated[float, Measured(PLATE_MOMENT, "positive")] | None = sparse(
        description="Allowable, for ten years."
    )
    shear: PerWidth | None = sparse(description="Allowable rolling shear.")


class SlabLimits(Schema):
    """The span over each deflection."""

    live: Ratio = 360
    long_term: Ratio = 300


class CltSlabCheck(Schema):
    code: Literal["nch1198-2024", "nds-2018-asd"]
    layup: LayupChoice
    span: Length = Field(description="Between two simple supports.")
    direction: Literal["major", "minor"] = Field("major", description="`major`: the outer grain's.")
    method: Literal["shear_analogy", "gamma"] = "shear_analogy"
    serves: Literal["floor", "roof"] = Field("floor", description="A floor's vibration is checked.")
    loads: SlabLoads | None = sparse()
    bearing_length: Size | None = sparse(description="On each support.")
    creep_factor: Number | None = sparse(ge=1, le=5, description="Unstated, 2.")
    limits: SlabLimits = Field(default_factory=SlabLimits)
    declared: DeclaredValues = Field(default_factory=DeclaredValues)
    service: ServiceConditions | None = sparse()


# Between services only. Plain floats are in N and mm, and lists of them run over the `cases`.


class ScheduledSlab(Schema):
    """A strip 1000 mm wide on two supports, which it may overhang. Its loads hold its weight."""

    id: str
    place: list[str | int] = Field(description="Where the user described it; faults point there.")
    layup: LayupChoice
    length: float
    supports: tuple[float, float]
    spread: list[SpreadLoad] = Field(default_factory=list)
    points: list[PointLoad] = Field(default_factory=list)
    bearing_length: float
    serves: Literal["floor", "roof"]


class SlabSchedule(Schema):
    code: str
    service: ServiceConditions | None = None
    options: dict[str, object] = Field(default_factory=dict, description="None is read.")
    cases: list[LoadCase]
    combinations: list[Combination]
    slabs: list[ScheduledSlab]


class SlabResults(Schema):
    items: list[Answer]
