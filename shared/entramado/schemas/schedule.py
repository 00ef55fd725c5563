"""Many members, checked or sized in one call. Between services only."""

from typing import Literal

from pydantic import Field

from entramado.results import Answer
from entramado.schemas.base import OrAuto, Schema
from entramado.schemas.cases import Combination, LoadCase
from entramado.schemas.materials import Material, Section
from entramado.schemas.members import Bracing, ServiceConditions

# Plain floats here are in N and mm, and lists of them run over the schedule's `cases`.


class Scheduled(Schema):
    id: str
    group: str | None = Field(None, description="Its members, or its beams, get one section.")
    place: list[str | int] = Field(description="Where the user described it; faults point there.")
    material: Material
    section: OrAuto[Section]
    sections: str | list[Section] | None = Field(None, description='What "auto" picks from.')
    most_depth: float | None = Field(None, description='The room that "auto" has.')
    load_sharing: bool = False


class ForceSet(Schema):
    """Forces that act together at one section, by load case, unfactored. Absent means nil."""

    axial: list[float] | None = None
    moment_strong: list[float] | None = None
    moment_weak: list[float] | None = None
    shear: list[float] | None = None
    shear_weak: list[float] | None = None


class ScheduledMember(Scheduled):
    """A stud, post, chord or bar. Every force set is checked under every combination."""

    length: float
    bracing: Bracing
    forces: list[ForceSet]
    hole: float = Field(0, description="The width that a hole takes out of `d`, in tension.")
    bears_on_plate: bool = Field(False, description="Check its end across the grain of a plate.")


class SpreadLoad(Schema):
    start: float
    end: float
    by_case: list[float] = Field(description="Downwards, per length along the beam.")


class PointLoad(Schema):
    at: float
    by_case: list[float]


class ScheduledBeam(Scheduled):
    """A joist, rafter, header or beam on two supports, which may overhang them."""

    length: float
    supports: tuple[float, float]
    spread: list[SpreadLoad] = Field(default_factory=list)
    points: list[PointLoad] = Field(default_factory=list)
    axial: list[float] | None = None
    tilt: float = Field(0, description="Of the section about its axis: a purlin on a slope.")
    top_held: float = Field(description="Between holds on the top edge.")
    bottom_held: float = Field(description="Between holds on the bottom edge.")
    bearing_length: float
    self_weight: bool = False
    serves: Literal["floor", "roof"] = Field(description="Sets the deflection limits.")


class Schedule(Schema):
    code: str
    service: ServiceConditions | None = None
    options: dict[str, object] = Field(default_factory=dict, description="`design.options`.")
    cases: list[LoadCase]
    combinations: list[Combination]
    members: list[ScheduledMember] = Field(default_factory=list)
    beams: list[ScheduledBeam] = Field(default_factory=list)


class ScheduledResult(Answer):
    """If no section passes, the nearest, failing. With a trace, each group's worst has steps."""

    id: str
    section: Section
    modulus: float | None = Field(description="Its adjusted mean E.")


class ScheduleResults(Schema):
    members: list[ScheduledResult]
    beams: list[ScheduledResult]
    notes: Answer = Field(description="The warnings, omissions and provenance of them all.")
