"""A beam from its spans and loads, and one member compared under several codes."""

from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from entramado.errors import InvalidInput, choose
from entramado.i18n import tr
from entramado.results import Answer, Provenance
from entramado.schemas.base import Duration, Name, Number, OrAuto, Schema, refuse_repeats, sparse
from entramado.schemas.cases import CaseKind, LoadCase
from entramado.schemas.curves import Forces, Moments, Movements, Positions
from entramado.schemas.materials import Section
from entramado.schemas.members import (
    Placed,
    SectionForces,
    Sections,
    Situation,
    SizedMember,
    TimberCodeId,
    UnderCode,
)
from entramado.schemas.quantities import (
    Area,
    Distance,
    Force,
    Frequency,
    Length,
    LineLoad,
    Percent,
    Position,
    Pressure,
    Size,
    Slope,
)

End = Literal["pinned", "fixed", "free"]
SpanRatio = Annotated[Number, Field(ge=50, le=5000)]
_USUAL_IDS = {"dead": "D", "live": "L", "roof_live": "Lr", "snow": "S", "wind": "W", "seismic": "E"}


class OfCase(Schema):
    kind: CaseKind
    case: Name | None = sparse(description="The default is D, L, Lr, S, W or E, by its kind.")

    @property
    def case_id(self) -> str:
        return self.case or _USUAL_IDS[self.kind]


def cases_of(loads: Sequence[OfCase], field: str) -> list[LoadCase]:
    cases: dict[str, LoadCase] = {}
    for at, load in enumerate(loads):
        case = cases.setdefault(load.case_id, LoadCase(id=load.case_id, kind=load.kind))
        if case.kind != load.kind:
            message = tr(
                "The case “{id}” is already of the kind “{kind}”.", id=case.id, kind=case.kind
            )
            raise InvalidInput(message, field, at, "kind")
    if len(cases) > 50:
        raise InvalidInput(tr("At most {most} load cases are read.", most=50), field)
    return list(cases.values())


class FactoredCases(Schema):
    id: Name
    factors: dict[Name, Annotated[Number, Field(ge=-10, le=10)]] = Field(description="By case.")
    duration: Duration


class Combined(UnderCode):
    """A timber code, with the combinations of a load code or the caller's own."""

    load_code: Name | None = sparse()
    use: Name | None = sparse(description="Of the floor, for the load code. Unstated, `dwelling`.")
    combinations: list[FactoredCases] | None = sparse(min_length=1, max_length=200)
    sections: Sections | None = sparse(description="The default is the material's catalogue.")

    @model_validator(mode="after")
    def _has_combinations(self) -> Self:
        if (self.load_code is None) == (self.combinations is None):
            raise InvalidInput(
                tr("Give either “load_code” or your own “combinations”."), "load_code"
            )
        if self.use and not self.load_code:
            raise InvalidInput(tr("Only a load code reads “use”. Remove it."), "use")
        listed = enumerate(self.combinations or ())
        refuse_repeats((("combinations", at), own.id) for at, own in listed)
        return self

    def refuse_unknown_cases(self, cases: list[LoadCase]) -> None:
        known = {case.id: case for case in cases}
        for at, own in enumerate(self.combinations or ()):
            for name in own.factors:
                choose(known, name, "combinations", at, "factors", name)
        for name in known:
            if self.combinations and not any(own.factors.get(name) for own in self.combinations):
                message = tr("The case “{id}” is in no combination.", id=name)
                raise InvalidInput(message, "combinations")


class BeamLoad(OfCase):
    """Unfactored, and positive downwards. Wind is square to the roof; the others are vertical."""

    line: LineLoad | None = sparse()
    area: Pressure | None = sparse(description="It is multiplied by the beam's `spacing`.")
    point: Force | None = sparse()
    at: Distance | None = sparse(description="Of a point load, along the beam from its left end.")
    start: Distance | None = sparse(description="Of a spread load. The default is the left end.")
    end: Distance | None = sparse(description="The default is the right end.")
    on_plan: bool = Field(False, description="A spread load given per length or area of plan.")

    @model_validator(mode="after")
    def _is_one_load(self) -> Self:
        if sum(value is not None for value in (self.line, self.area, self.point)) != 1:
            raise InvalidInput(tr("Give one of “line”, “area” and “point”."))
        if (self.point is None) != (self.at is None):
            raise InvalidInput(
                tr("A point load has “at”; a spread one has “start” and “end”."), "at"
            )
        if self.point is not None and (self.start, self.end, self.on_plan) != (None, None, False):
            raise InvalidInput(
                tr("A point load has “at”; a spread one has “start” and “end”."), "at"
            )
        if self.on_plan and self.kind == "wind":
            raise InvalidInput(
                tr("Wind acts on the roof's own surface, not on its plan."), "on_plan"
            )
        return self


class BeamBracing(Schema):
    """Between holds on each edge; "0 m" if held all along. Needed once that edge is compressed."""

    top: Distance | None = sparse()
    bottom: Distance | None = sparse()


class DeflectionLimits(Schema):
    """n of L/n, in place of the code's. A cantilever's L is twice its length."""

    live: SpanRatio | None = sparse(description="Under variable load.")
    instant: SpanRatio | None = sparse(description="Under all the load, before creep.")
    total: SpanRatio | None = sparse(description="Under all the load, with creep.")


class BeamRequest(Situation, Combined):
    section: OrAuto[Section]
    spans: list[Length] = Field(min_length=1, max_length=20, description="Along the beam.")
    left: End = Field("pinned", description="A `free` end makes its span an overhang.")
    right: End = "pinned"
    slope: Slope = Field(0.0, description="Of the beam along its length: a rafter.")
    tilt: Slope = Field(0.0, description="Of the section about the beam's axis: a purlin.")
    spacing: Size | None = sparse(description="Along the surface that it carries.")
    loads: list[BeamLoad] = Field(min_length=1, max_length=100)
    self_weight: bool = Field(True, description="Add the beam's own weight to the dead load.")
    pattern: bool = Field(True, description="Place live load on every pattern of spans.")
    bracing: BeamBracing | None = sparse()
    serves: Literal["floor", "roof"] = "floor"
    brittle_finishes: bool = Field(False, description="Takes the code's stricter limits.")
    deflection_limits: DeflectionLimits | None = sparse()
    least_frequency: Frequency | None = sparse(description="Eurocode 5 floors: 8 Hz by default.")


class Support(Schema):
    """Reactions are square to the beam, and positive when the beam presses down."""

    at: Position
    reaction: Force = Field(description="The greatest of any combination and pattern.")
    uplift: Force = Field(description="The greatest pull; nil if there is none.")
    by_case: dict[str, Force] = Field(description="Unfactored, with every span loaded.")


class BeamDiagrams(Schema):
    """Envelopes of all combinations and patterns. A place comes twice where the shear jumps."""

    x: Positions
    shear_max: Forces
    shear_min: Forces
    moment_max: Moments
    moment_min: Moments
    deflection_max: Movements | None = Field(description="In bending along `d`, with creep; down.")
    deflection_min: Movements | None


class BeamAnswer(SizedMember):
    supports: list[Support] = Field(default_factory=list)
    diagrams: BeamDiagrams | None = None


class ServiceAction(SectionForces, OfCase):
    """The forces of one load case, unfactored."""


class ComparisonRequest(Placed):
    actions: list[ServiceAction] = Field(min_length=1, max_length=50)
    designs: list[Combined] = Field(min_length=2, max_length=12)
    sections: Sections | None = sparse(description="For each design that names none.")
    section: Section | None = sparse(description="Also check this one under each design.")


class Compared(SizedMember):
    code: TimberCodeId
    area: Area | None = None
    saving: Percent | None = Field(None, description="Of area, against the largest of the designs.")
    given_section: Answer | None = sparse(description="The checks of the request's `section`.")


class Comparison(Schema):
    designs: list[Compared]
    lightest: list[TimberCodeId] = Field(description="The codes that give the least area.")
    saving: Percent | None = Field(description="100 (1 − least area/largest); null under two.")
    provenance: Provenance
