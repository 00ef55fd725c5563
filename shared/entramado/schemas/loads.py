"""The requests and answers of the load routes."""

from dataclasses import dataclass
from functools import reduce
from operator import or_
from typing import Annotated, Any, Literal, Self, get_args

from pydantic import (
    BeforeValidator,
    ConfigDict,
    Field,
    GetCoreSchemaHandler,
    RootModel,
    create_model,
    model_validator,
)
from pydantic_core import CoreSchema

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import within
from entramado.schemas.base import (
    THAT,
    THIS,
    ByDirection,
    Count,
    Direction,
    Duration,
    Name,
    Number,
    Schema,
    by_shape,
    refuse_repeats,
    sparse,
)
from entramado.schemas.building_loads import LoadsAnswer
from entramado.schemas.cases import Combination, Level, NamedCase
from entramado.schemas.quantities import (
    AnyQuantity,
    AreaWeight,
    Density,
    Force,
    Length,
    LineLoad,
    Measured,
    Moment,
    Movement,
    Period,
    PlanArea,
    Position,
    Pressure,
    Size,
    Slope,
    Strength,
    Weight,
)
from entramado.schemas.sites import (
    CombinationOptions,
    GravityOptions,
    SeismicSite,
    SnowSite,
    Symbol,
    WindSite,
)
from entramado.schemas.sites.asce7 import Redundancy
from entramado.schemas.sites.common import (
    Acceleration,
    ByCode,
    Instant,
    Share,
    Typed,
    one_of,
    refuse_unless_rising,
)
from entramado.schemas.sites.custom import SurfacePressures
from entramado.units import kinds


def _one_by_one(given: Any) -> Any:
    """`{"value": [1, 2], "unit": "m"}` is a list of quantities."""
    if isinstance(given, dict) and isinstance(given.get("value"), list):
        return [{**given, "value": value} for value in given["value"]]
    return given


_LISTED = BeforeValidator(_one_by_one)
_PER_AREA = "Per area of the surface."


@dataclass(frozen=True, eq=False)
class _OnAny:
    """Marks a shape as sharing one object with any of these sites."""

    sites: Any

    def __get_pydantic_core_schema__(self, shape: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        joined = [
            create_model(f"{site.__name__}With{shape.__name__}", __base__=(shape, site))
            for site in get_args(get_args(self.sites)[0])
        ]
        return ByCode().__get_pydantic_core_schema__(reduce(or_, joined), handler)


class _Joined(RootModel[Any], Schema):
    model_config = ConfigDict(extra=None, defer_build=True)


class Layer(Schema):
    """A sheet (`weight` or `thickness`), or members at a `spacing` (`b`, `d` or `per_length`)."""

    name: Name | None = sparse()
    material: Name | None = sparse(description="A listed material, for its weight or density.")
    weight: AreaWeight | None = sparse()
    density: Density | None = sparse()
    thickness: Size | None = sparse()
    b: Size | None = sparse()
    d: Size | None = sparse()
    per_length: Annotated[float, Measured(kinds.LINE_LOAD, "not_negative")] | None = sparse()
    spacing: Size | None = sparse()


class GravityRequest(GravityOptions):
    code: Name
    use: Name
    live: AreaWeight | None = sparse(description="In place of the live load of the use.")
    layers: list[Layer] = Field(default_factory=list, max_length=100)
    slope: Slope | None = sparse()
    spacing: Size | None = sparse(description="The width that one member carries, on the slope.")
    tributary_area: PlanArea | None = sparse(description="With it, the live load is reduced.")
    K_LL: Annotated[Number, Field(ge=1, le=4)] | None = sparse(
        description="4 for columns, 2 for beams. Unstated, 1."
    )
    floors: Annotated[Count, Field(ge=1, le=200)] | None = sparse(description="That it carries.")
    one_way_span: Length | None = sparse(description="Of a one-way slab: it caps the area.")


class LayerWeight(Schema):
    name: str | None
    weight: AreaWeight = Field(description=_PER_AREA)
    per_length: LineLoad | None = sparse(description="Of one member.")


class GravityLoads(LoadsAnswer):
    layers: list[LayerWeight]
    dead: AreaWeight = Field(description=_PER_AREA)
    live: AreaWeight = Field(description="On plan, after any reduction.")
    live_duration: Duration
    ash: AreaWeight = Field(description="On plan.")
    point_load: Weight
    point_load_alone: bool = Field(description="Whether it replaces the live load, or joins it.")
    seismic_weight: AreaWeight = Field(description="On plan: dead load and the share of live.")
    total: AreaWeight = Field(description="Vertical and unfactored, per area of the surface.")
    normal: AreaWeight = Field(description="The part of `total` that is normal to the surface.")
    line_load: LineLoad | None = sparse(description="`total` × `spacing`.")


class WeighedLevel(Schema):
    elevation: Length = Field(description="Above the base.")
    weight: Strength | None = sparse(description="Seismic. Or give `dead`, `live` and `use`.")
    dead: Strength | None = sparse()
    live: Weight | None = sparse()
    use: Name | None = sparse(description="It tells the share of `live` that counts.")
    width: Length | None = sparse(description="The plan size across the force, for torsion.")
    eccentricity: Position | None = sparse(description="Static, of the storey below it.")
    displacement: Movement | None = sparse(description="Elastic, under these forces, for drift.")
    edge_displacements: (
        Annotated[list[Movement], Field(min_length=2, max_length=2), _LISTED] | None
    ) = sparse(description="The same at the two edges of the plan, with accidental torsion.")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        one_of(self, "weight", "dead")
        one_of(self, "weight", "live", required=False)
        for name, needs in (
            ("live", "use"),
            ("use", "live"),
            ("eccentricity", "width"),
            ("edge_displacements", "displacement"),
        ):
            if getattr(self, name) is not None and getattr(self, needs) is None:
                raise InvalidInput(tr("“{name}” needs this field. Add it.", name=name), needs)
        return self


class Directed(Schema):
    direction: Direction | None = sparse(description="Needed if a value is given by direction.")

    @model_validator(mode="after")
    def _has_direction(self) -> Self:
        for name, value in self:
            if self.direction is None and isinstance(value, ByDirection):
                raise InvalidInput(tr("“{name}” needs this field. Add it.", name=name), "direction")
        return self


class Levels(Directed):
    levels: list[WeighedLevel] = Field(min_length=1, max_length=100, description="Lowest first.")
    height: Length | None = sparse(description="To the middle of the roof, if above the top level.")

    @model_validator(mode="after")
    def _stacked(self) -> Self:
        refuse_unless_rising([level.elevation for level in self.levels], "levels", "elevation")
        if self.height is not None and not within(self.levels[-1].elevation, self.height):
            raise InvalidInput(tr("Must not be below the top level."), "height")
        for name in ("displacement", "edge_displacements"):
            given = [getattr(level, name) is not None for level in self.levels]
            if any(given) and not all(given):
                raise InvalidInput(
                    tr("Give this at every level, or at none."), "levels", given.index(False), name
                )
        return self


class SeismicRequest(_Joined):
    root: Annotated[Levels, _OnAny(SeismicSite)]


class Periods(Directed):
    periods: Annotated[list[Instant], Field(min_length=1, max_length=2000), _LISTED] | None = (
        sparse(description="Unstated, from 0 to 2 s by 0.05 s.")
    )


class SpectrumRequest(_Joined):
    root: Annotated[Periods, _OnAny(SeismicSite)]


class SpectrumPoint(Schema):
    period: Instant
    elastic: float | None = Field(description="In g, unreduced. None where it is not known.")
    design: float = Field(description="In g, reduced and with importance.")


class SpectrumAnswer(LoadsAnswer):
    points: list[SpectrumPoint]


class Envelope(Schema):
    height: Length = Field(description="To the ridge.")
    eave_height: Length | None = sparse(description="Unstated, the top level's, or `height`.")
    roof_slope: Slope | None = sparse(description="Unstated, the roof is flat.")
    ridge: Literal["across", "along"] = Field("across", description="How it lies to the wind.")
    length: Length | None = sparse(description="The plan size along the wind.")
    width: Length | None = sparse(description="The plan size across the wind.")
    elevations: Annotated[list[Length], Field(min_length=1, max_length=100), _LISTED] | None = (
        sparse(description="Of the levels, up to the eaves, for their forces.")
    )
    direction: Literal["+x", "-x", "+y", "-y"] = Field("+x", description="Towards which it blows.")
    period: Period | None = sparse(description="Of the building, to see if it is stiff enough.")

    @property
    def eaves(self) -> float:
        return self.elevations[-1] if self.elevations else self.eave_height or self.height

    @model_validator(mode="after")
    def _stacked(self) -> Self:
        one_of(self, "elevations", "eave_height", required=False)
        refuse_unless_rising(self.elevations or [], "elevations")
        if not within(self.eaves, self.height):
            raise InvalidInput(tr("Must not be below the eaves."), "height")
        if self.elevations and self.width is None:
            raise InvalidInput(tr("“{name}” needs this field. Add it.", name="elevations"), "width")
        return self


class WindRequest(_Joined):
    root: Annotated[Envelope, _OnAny(WindSite)]


class WindPressures(Schema):
    id: str
    internal: Pressure
    external: SurfacePressures
    net: SurfacePressures


class WindLevel(Schema):
    elevation: Length
    force: Force
    line_load: LineLoad = Field(description="On its diaphragm: the force over the width.")
    minimum_force: Force | None = sparse(description="The code's minimum, as a case of its own.")


class WindPattern(Schema):
    """A share of the wind, off centre or on both axes at once."""

    share: float
    both_axes: bool
    forces: list[Force] = Field(description="By level, along this axis.")
    torsion: list[Moment] = Field(description="By level, from this axis, in both senses.")


class WindLoads(LoadsAnswer):
    level: Level
    pressures: SurfacePressures = Field(description="Net; on each surface, the largest in size.")
    cases: list[WindPressures]
    levels: list[WindLevel]
    patterns: list[WindPattern]


class RoofShape(Schema):
    roof_slope: Slope
    eave_to_ridge: Length | None = sparse(description="On plan.")


class SnowRequest(_Joined):
    root: Annotated[RoofShape, _OnAny(SnowSite)]


class UnbalancedSnow(Schema):
    windward: AreaWeight
    leeward: AreaWeight
    surcharge: AreaWeight = Field(description="On top of `leeward`, next to the ridge.")
    surcharge_width: Position


class SnowLoads(LoadsAnswer):
    level: Level
    uniform: AreaWeight = Field(description="On plan: the worst of the uniform cases.")
    unbalanced: UnbalancedSnow | None
    seismic_weight: AreaWeight


Effects = Annotated[
    Annotated[Annotated[list[Typed], Field(min_length=1, max_length=16)], THIS]
    | Annotated[Typed, THAT],
    by_shape(lambda given: isinstance(given, list)),
    _LISTED,
]


class CombinationsRequest(CombinationOptions):
    code: Name
    level: Level | None = sparse(description="Unstated, every set that the code has.")
    timber_code: Name | None = sparse(description="In place of `level`: the set that it takes.")
    cases: Annotated[list[NamedCase], Field(min_length=1, max_length=50)] | None = sparse(
        description="Your own. Snow, wind and seismic ones act one at a time; others together."
    )
    loads: Annotated[list[Symbol], Field(min_length=1, max_length=20)] | None = sparse(
        description="Those at hand. Unstated, the code's usual ones."
    )
    effects: dict[Literal[Symbol, "Ex", "Ey"], Effects] | None = sparse(
        description="Of each load, all of one kind, to be combined. `W` may list its cases."
    )
    use: Name | None = sparse(description="Of the floors. Unstated, `dwelling`.")
    orthogonal_share: Share | None = sparse(description="Of the other earthquake direction.")
    SDS: Acceleration | None = sparse(description="ASCE 7: for the vertical earthquake.")
    rho: Redundancy | None = sparse(description="ASCE 7. Unstated, 1.3.")
    Omega0: Annotated[Number, Field(ge=1, le=4)] | None = sparse(
        description="ASCE 7: overstrength, in place of rho."
    )
    group: Literal["A", "B"] | None = sparse(description="RCDF: A is an essential building.")
    wind_load_factor: Annotated[Number, Field(ge=1, le=3)] | None = sparse(description="CSCR.")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        one_of(self, "loads", "cases", "effects", required=False)
        one_of(self, "level", "timber_code", required=False)
        refuse_repeats((("cases", index), case.id) for index, case in enumerate(self.cases or []))
        one_of(self, "rho", "Omega0", required=False)
        return self


class CombinedEffect(Combination):
    effect: AnyQuantity | None = sparse()


class Extremes(Schema):
    max: AnyQuantity
    min: AnyQuantity
    max_combination: str
    min_combination: str


class CombinationsAnswer(LoadsAnswer):
    combinations: list[CombinedEffect]
    envelope: dict[Level, Extremes] | None = sparse(description="Of the effects, by level.")
