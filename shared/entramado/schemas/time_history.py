"""A building of rigid floors on wall springs, shaken by a recorded earthquake."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.results import Answer
from entramado.schemas.base import (
    ByDirection,
    Count,
    Direction,
    Name,
    Number,
    Schema,
    refuse_repeats,
    sparse,
)
from entramado.schemas.building import Building, PlanUnit, Point, SpanDirection
from entramado.schemas.curves import Drawing, Forces, Moments, Movements, Times
from entramado.schemas.files import File
from entramado.schemas.hysteresis import Saws
from entramado.schemas.quantities import (
    Force,
    Length,
    Measured,
    Movement,
    Period,
    Stiffness,
    Strength,
    Words,
)
from entramado.units.kinds import SPEED

MOST_POINTS = 200_000


class WallSpring(Schema):
    """The law of a wall `length` long. Other walls are scaled from it by their length."""

    saws: Saws | None = sparse()
    stiffness: Stiffness | None = sparse(description="A linear wall.")
    assembly: Name | None = sparse(description="A tested wall with SAWS parameters.")
    length: Length | None = sparse(description="Needed, except with `assembly`.")

    @model_validator(mode="after")
    def _has_one_law(self) -> Self:
        laws = ["saws", "stiffness", "assembly"]
        if sum(getattr(self, name) is not None for name in laws) != 1:
            raise InvalidInput(tr("Give exactly one of: {names}.", names=laws))
        if (self.length is None) == (self.assembly is None):
            raise InvalidInput(
                tr("Give the “length” of the wall that the law is for, unless it is an assembly."),
                "length",
            )
        return self


class ShakenWall(Schema):
    id: Name
    type: Name
    start: Point
    end: Point
    length: Length | None = sparse(description="Of its full-height sheathing, if it has openings.")


class ShakenStorey(Schema):
    """A storey's walls, and the floor on top of them."""

    id: Name
    height: Length
    weight: Strength = Field(description="The seismic weight of the floor.")
    mass_centre: Point | None = sparse(description="Unstated, that of the box round its walls.")
    radius_of_gyration: Length | None = sparse(description="Unstated, that of the same box.")
    walls: list[ShakenWall] = Field(min_length=1, max_length=1000)

    @model_validator(mode="after")
    def _unique_ids(self) -> Self:
        refuse_repeats((("walls", index), wall.id) for index, wall in enumerate(self.walls))
        return self


class ShakenBuilding(Schema):
    """Either `storeys` with their `plan_unit`, or a `building` model."""

    plan_unit: PlanUnit | None = sparse()
    storeys: list[ShakenStorey] | None = sparse(
        min_length=1, max_length=30, description="From the ground up."
    )
    building: Building | None = sparse(description="Its design gives the weights.")
    wall_types: dict[Name, WallSpring] = Field(
        default_factory=dict, description="A building's types that name an `assembly` need none."
    )
    only_along: Direction | None = sparse(description="The floors neither turn nor move across it.")
    damping: Number | None = sparse(
        ge=0,
        le=0.5,
        description="At the first mode. The default is 0.02, or 0.05 if all is linear.",
    )
    loops: Literal["worst", "all", "none"] = Field(
        "worst", description="Whose loops are listed: `worst` is each storey's most drifted wall."
    )
    drawings: bool = False

    @model_validator(mode="after")
    def _is_described_once(self) -> Self:
        if not (self.storeys is None) == (self.plan_unit is None) == (self.building is not None):
            raise InvalidInput(
                tr(
                    "Give either “{first}” or “{second}”.",
                    first="storeys + plan_unit",
                    second="building",
                )
            )
        refuse_repeats((("storeys", at), own.id) for at, own in enumerate(self.storeys or ()))
        return self


class MotionOptions(Schema):
    direction: SpanDirection = Field("x", description="`x`, `y`, or an angle from x.")
    scale: Number = Field(1.0, ge=-100, le=100)
    unit: Name | None = sparse(description="`g`, `m/s2`, `cm/s2`…, if the record does not say.")
    step: Period | None = sparse(description="If the record has no times.")
    column: Count | None = sparse(ge=1, le=100, description="From 1, if it has several.")


class Motion(MotionOptions):
    record: Annotated[str, Field(min_length=1)] | None = sparse(
        description="The text of a PEER AT2 file, or of columns of time and acceleration."
    )
    accelerations: list[Number] | None = sparse(min_length=2, max_length=MOST_POINTS)

    @model_validator(mode="after")
    def _is_given_once(self) -> Self:
        if (self.record is None) == (self.accelerations is None):
            raise InvalidInput(
                tr("Give either “{first}” or “{second}”.", first="record", second="accelerations")
            )
        return self


class TimeHistory(ShakenBuilding):
    motions: list[Motion] = Field(min_length=1, max_length=2, description="They act together.")


class TimeHistoryUpload(MotionOptions):
    file: File = Field(description="A PEER AT2 file, or columns of time and acceleration.")
    model: ShakenBuilding


class RecordSummary(Schema):
    """As it is applied, with its `scale`."""

    points: int
    step: Period
    peak_g: float
    arias_intensity: Annotated[float, Measured(SPEED)]


class WallLoop(Schema):
    displacement: Movements
    force: Forces


class WallResponse(Schema):
    id: str
    peak_displacement: Movement
    peak_drift: float
    peak_force: Force
    failed: bool = Field(description="Whether its law has lost all its strength.")
    loop: WallLoop | None = sparse()


class StoreyResponse(Schema):
    """Drifts are over the height, at the floor's centre of mass unless they are a wall's."""

    id: str
    peak_displacement: ByDirection[Movement] = Field(description="From the ground.")
    peak_drift: ByDirection[float]
    peak_wall_drift: float
    residual_drift: ByDirection[float] | None = Field(description="None if the run ended early.")
    peak_shear: ByDirection[Force]
    displacement: ByDirection[Movements] = Field(description="At each `time`.")
    walls: list[WallResponse]


class EnergyBalance(Schema):
    """Relative to the ground, at each `time`."""

    input: Moments
    kinetic: Moments
    damping: Moments
    walls: Moments = Field(description="Stored and dissipated.")
    error: float = Field(description="The largest imbalance, over the largest input.")


class TimeHistoryResult(Answer):
    """For study: it has no verdict."""

    outcome: Literal["completed", "collapsed", "not_converged"]
    assumptions: list[Words]
    periods: list[Period]
    records: list[RecordSummary]
    time: Times
    storeys: list[StoreyResponse]
    energy: EnergyBalance
    drawings: list[Drawing] | None = sparse()
