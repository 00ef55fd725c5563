"""The loads of a whole building, and its load code's rules as data. Between services only."""

from typing import Literal

from pydantic import Field

from entramado.results import Answer, Notice
from entramado.schemas.base import ByDirection, Direction, Schema, sparse
from entramado.schemas.cases import Combination, LoadCase
from entramado.schemas.quantities import (
    AreaWeight,
    Force,
    Length,
    Moment,
    Movement,
    PlanArea,
    Position,
    Pressure,
    Slope,
    Weight,
    Words,
)
from entramado.schemas.sites import SeismicSite, Site, SnowSite, WindSite


class DeckShape(Schema):
    type: str = Field(description="Its key in the model's `deck_types`, for pointers.")
    use: str
    live: AreaWeight | None = Field(description="The user's own, in place of that of the use.")
    area: PlanArea = Field(description="On plan.")
    slope: Slope
    ridge: Direction | None = Field(description="The axis nearest to the ridge; None if flat.")
    exposed: bool = Field(description="Whether some of it is open to the sky.")


class LevelShape(Schema):
    id: str
    elevation: Length
    dead: Weight = Field(description="Its decks, and half of the walls below and above.")
    size: ByDirection[Length]
    decks: list[DeckShape]


class BuildingShape(Schema):
    """The request. Faults point into the model: /design/code, /seismic/…, /deck_types/T/use."""

    code: str
    timber_code: str
    site: Site | None
    seismic: SeismicSite
    wind: WindSite
    snow: SnowSite | None
    height: Length = Field(description="To the highest ridge.")
    levels: list[LevelShape]
    orthogonal: bool = Field(False, description="Whether every wall runs along x or y.")


class DeckLoads(Schema):
    pressures: dict[str, AreaWeight] = Field(description="On plan, by gravity case; not dead.")
    points: dict[str, Weight] = Field(description="At the middle of each joist, rafter or beam.")
    mass: AreaWeight = Field(description="What joins the dead load in the seismic weight.")


class RoofPressures(Schema):
    """Net of internal pressure; positive pushes on the roof. A flat roof has one value in both."""

    windward: Pressure
    leeward: Pressure
    drag: Pressure = Field(0, description="Along the wind, on its vertical projection. At least 0.")


class WindCase(Schema):
    id: str
    direction: Direction
    sense: Literal[1, -1] = Field(description="1 blows towards the positive axis.")
    windward: list[Pressure] = Field(description="On walls, by storey, net of internal pressure.")
    leeward: list[Pressure]
    side: list[Pressure]
    drag: list[Pressure] = Field(description="By storey: windward less leeward, and any minimum.")
    roofs: list[list[RoofPressures]] = Field(description="By level and deck.")


class SeismicLevel(Schema):
    elevation: Length
    weight: Weight
    force: Force
    shear: Force
    overturning: Moment | None = sparse(description="At the foot of the storey below it.")
    diaphragm_force: Force | None = sparse()
    accidental_torsion: Moment | None = sparse(description="In both senses. Needs the `width`.")
    eccentricities: list[Position] | None = sparse(description="The two for design.")
    Ax: float | None = sparse(description="The amplification of the accidental torsion.")
    drifts: dict[str, Movement] | None = sparse(description="Of the storey below it, by check.")
    inelastic_displacement: Movement | None = sparse()


class LoadsAnswer(Answer):
    assumptions: list[Notice] = Field(default_factory=list)


class SeismicForces(LoadsAnswer):
    coefficient: float = Field(description="Base shear over weight, importance included.")
    base_shear: Force
    levels: list[SeismicLevel]


class Eccentricity(Schema):
    """e = es + amplification·|es| + accidental, if es lies on the side in hand; else without it."""

    amplification: float = Field(0, description="0.5 where the code takes 1.5 es.")
    accidental: ByDirection[list[Position]] = Field(description="By load direction and level.")
    of_storey: bool = Field(False, description="It acts on the storey's shear, not on each force.")
    no_relief: bool = Field(False, description="No wall takes less than its direct shear.")
    amplify_irregular: bool = Field(False, description="Ax, as in ASCE 7 12.8.4.3.")
    limit: float | None = Field(None, description="The most that es may be, over the plan size.")
    regular_up_to: float | None = Field(None, description="es/b that the declared class allows.")
    irregularity_limit: float | None = Field(None, description="The most for edge ÷ mean drift.")
    clause: str


class DriftRule(Schema):
    """multiplier × the storey's movement under case Ex or Ey ÷ its height ≤ limit."""

    id: str
    title: Words
    clause: str
    at: Literal["edges", "centre", "edges_less_centre"] = "edges"
    multiplier: ByDirection[float]
    limits: ByDirection[list[float]] = Field(description="By storey.")


class Combinations(Schema):
    design: list[Combination] = Field(description="For the timber code. All of one level.")
    service: list[Combination] = Field(description="For hold-downs, sill bolts and the soil.")
    strength: list[Combination] = Field(description="For concrete.")


class BuildingLoads(LoadsAnswer):
    """Cases Ex and Ey push towards +x and +y; the combinations hold their signs."""

    cases: list[LoadCase]
    combinations: Combinations
    decks: list[list[DeckLoads]] = Field(description="By level and deck.")
    seismic: ByDirection[SeismicForces]
    diaphragm_forces: ByDirection[list[Force]] = Field(description="By level; at least its force.")
    wind: list[WindCase]
    eccentricity: Eccentricity
    drift: list[DriftRule]
    shear_factors: list[float] = Field(
        description="By storey: on its walls' seismic shear. Not carried down, and not for drift."
    )
