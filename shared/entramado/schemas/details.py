"""A building's joints and foundations: what they carry, and how they come out."""

from typing import Literal

from pydantic import Field

from entramado.schemas.base import Name, Schema
from entramado.schemas.building_loads import Combinations
from entramado.schemas.cases import LoadCase
from entramado.schemas.foundations import Foundation
from entramado.schemas.materials import Material, Section
from entramado.schemas.members import ServiceConditions
from entramado.schemas.parts import Part

__all__ = [
    "BaseForce",
    "BaseLoads",
    "Details",
    "DetailsRequest",
    "Foundation",
    "JointChoices",
    "JointDemand",
]


class JointChoices(Schema):
    """What a building's joints are made from: catalogue ids, each list in order of preference."""

    nails: list[Name] = Field(
        ["us-common-10d", "us-common-16d", "us-common-20d", "us-common-40d"], max_length=10
    )
    bolts: list[Name] = Field(["us-bolt-1-2", "us-bolt-5-8", "us-bolt-3-4"], max_length=10)
    lag_screws: list[Name] = Field(["us-lag-3-8", "us-lag-1-2"], max_length=10)
    steel: Name = Field("steel-a36", description="Of straps, hangers and splice plates.")


# Plain floats here are in N and mm, and lists of them run over the request's `cases`, unfactored.


class JointDemand(Schema):
    """Joints of one build. Each row of `forces` is one of them; all get the design of the worst."""

    kind: Literal["joist_end", "beam_end", "chord_splice", "wall_plate", "truss_joint"]
    storey: str
    element: str
    label: str | None = Field(None, description="Tells apart like joints of one element: `web`.")
    count: float = Field(description="How many there are; for a wall plate, its length.")
    material: Material
    section: Section = Field(description="Of the member that is joined.")
    hung: bool = Field(False, description="An end that hangs on a beam, and does not bear.")
    support: Section | None = Field(None, description="Of the beam that it hangs on.")
    support_material: Material | None = Field(None, description="Of what it hangs or rests on.")
    forces: list[list[float]] = Field(
        description="An end's reaction, downwards; a splice's or a truss bar's tension; a plate's "
        "shear per length."
    )
    lifts_as_it_slides: bool = Field(False, description="Under a perforated wall, t = vmax.")


class BaseForce(Schema):
    at: float = Field(description="Along the wall from its start.")
    by_case: list[float] = Field(description="Downwards.")
    anchor_diameter: float | None = Field(None, description="Of the hold-down here, if any.")
    balancing: bool = Field(False, description="It restores statics, and is no stud's own force.")


class BaseLoads(Schema):
    """What a wall or a post of the ground storey puts on its footing."""

    kind: Literal["wall", "post"]
    element: str
    start: tuple[float, float] | None = Field(None, description="In plan. A post's place.")
    end: tuple[float, float] | None = Field(None, description="Walls in line share one strip.")
    length: float = Field(description="Of the wall; a post's larger side.")
    thickness: float
    line_load: list[float] = Field(description="Downwards, uniform along a wall.")
    points: list[list[BaseForce]] = Field(description="One list for each way of sharing the shear.")
    shear: list[list[float]] = Field(description="On the footing, towards `end`; likewise.")
    unit_shear: list[list[float]] | None = Field(None, description="The sill's largest; likewise.")
    lifts_as_it_slides: bool = Field(False, description="Under a perforated wall, t = vmax.")
    sill_bolt_spacing: float | None = None
    sill_bolts: int = 0
    sill_bolt_diameter: float | None = None


class DetailsRequest(Schema):
    """Faults point into the model: /foundation/…, /joints/…."""

    code: str
    load_code: str | None = None
    options: dict[str, object] = Field(default_factory=dict, description="`design.options`.")
    service: ServiceConditions | None
    cases: list[LoadCase]
    combinations: Combinations
    foundation: Foundation | None
    choices: JointChoices | None
    joints: list[JointDemand]
    ground_storey: str
    bases: list[BaseLoads]
    governing_only: bool = Field(False, description="Of a trace, keep what a report shows.")


class Details(Schema):
    """What cannot be designed is a part with no verdict, and its forces in `not_checked`."""

    joints: list[Part]
    foundations: list[Part]
