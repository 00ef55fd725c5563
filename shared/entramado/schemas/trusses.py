"""A pitched roof truss, from its span, slope and pattern."""

import math
from typing import Any, Literal, Self

from pydantic import Field, model_validator

from entramado.errors import InvalidInput, choose
from entramado.i18n import tr
from entramado.results import Answer
from entramado.schemas.base import Count, Name, Schema, refuse_repeats, sparse
from entramado.schemas.building import Framing
from entramado.schemas.curves import Drawing
from entramado.schemas.details import JointChoices
from entramado.schemas.frames import FrameCombination
from entramado.schemas.materials import Section
from entramado.schemas.members import ServiceConditions
from entramado.schemas.parts import Part
from entramado.schemas.quantities import (
    Distance,
    Force,
    Length,
    Moment,
    Movement,
    Position,
    Pressure,
    Size,
    Slope,
    Words,
)

Role = Literal["top", "bottom", "web"]


class RoofCase(Schema):
    """Pressures on the roof. The truss's own weight is not added: put it in one of them."""

    id: Name
    gravity: Pressure = Field(0.0, description="Downwards, per area of slope.")
    projected: Pressure = Field(0.0, description="Downwards, per area of plan.")
    side: Literal["both", "left", "right"] = Field("both", description="Where those two act.")
    normal_left: Pressure = Field(0.0, description="Square to the slope. A suction is negative.")
    normal_right: Pressure = 0.0
    ceiling: Pressure = Field(0.0, description="Downwards, on the bottom chord.")
    point: Force = Field(
        0.0, description="Downwards. It is listed at the apex, and checked where it is worst."
    )


class TrussDesign(Framing):
    """The bars of a role share a section, and all share a width, for the joints' plates."""

    code: Name
    top: Section | None = sparse(description="In place of `section`, as are the next two.")
    bottom: Section | None = sparse()
    web: Section | None = sparse()
    top_bracing: Distance = Field(description='Between purlins; "0 m" under nailed sheathing.')
    bottom_bracing: Distance = Field(description="Between the ties that hold it sideways.")
    deflection_limit: Size | None = sparse(description="Under the combinations as they are given.")
    joints: JointChoices | None = sparse(description="The fasteners to choose from.")
    service: ServiceConditions | None = sparse()
    options: dict[str, Any] = Field(default_factory=dict, description="Of the timber code.")


class RoofTruss(Schema):
    """It is pinned at its left support, and rolls on its right one."""

    pattern: Literal["fink", "howe", "pratt", "king_post"]
    span: Length
    slope: Slope | None = sparse(description="Of the longer side. Or give the `rise`.")
    rise: Length | None = sparse()
    apex: Distance | None = sparse(description="From the left support; at an end, a mono-pitch.")
    panels: Count | None = sparse(ge=2, le=12, description="On each slope of a Howe or a Pratt.")
    spacing: Length = Field(description="Between trusses.")
    cases: list[RoofCase] = Field(min_length=1, max_length=50)
    combinations: list[FrameCombination] = Field(default_factory=list, max_length=200)
    design: TrussDesign | None = sparse(description="With it, bars and joints are designed.")
    drawings: bool = False

    @property
    def angle(self) -> float:
        if self.rise is None:
            return self.slope or 0.0
        apex = self.span / 2 if self.apex is None else self.apex
        return math.atan2(self.rise, max(apex, self.span - apex))

    @model_validator(mode="after")
    def _is_one_truss(self) -> Self:
        if (self.slope is None) == (self.rise is None):
            raise InvalidInput(
                tr("Give either “{first}” or “{second}”.", first="slope", second="rise")
            )
        if (self.apex or 0) > self.span * (1 + 1e-9):
            raise InvalidInput(tr("The apex must lie within the span."), "apex")
        if self.panels and self.pattern in ("fink", "king_post"):
            raise InvalidInput(tr("This pattern has its own number of panels."), "panels")
        refuse_repeats(
            ((name, index), item.id)
            for name in ("cases", "combinations")
            for index, item in enumerate(getattr(self, name))
        )
        cases = {case.id: case for case in self.cases}
        for index, combination in enumerate(self.combinations):
            for name in combination.factors:
                choose(cases, name, "combinations", index, "factors", name)
        return self


class TrussNode(Schema):
    id: str
    x: Position
    z: Position


class TrussMember(Answer):
    """With `design` it has a section and a verdict."""

    id: str
    role: Role
    start: str
    end: str
    length: Distance
    section: Section | None = sparse()


class BarForces(Schema):
    id: str
    axial: Force = Field(description="At mid-length. Tension is positive.")
    moment: Moment = Field(description="Of its line load, as a simple beam between its joints.")


class TrussReaction(Schema):
    id: str
    fx: Force
    fz: Force


class TrussLoading(Schema):
    id: str
    members: list[BarForces]
    reactions: list[TrussReaction]
    deflection: Movement | None = sparse(description="Down at mid-span; no slip and no creep.")


class RoofTrussResult(Answer):
    nodes: list[TrussNode] = Field(description="Clockwise from the left support.")
    members: list[TrussMember]
    cases: list[TrussLoading]
    combinations: list[TrussLoading]
    joints: list[Part] | None = sparse(description="How each bar is fixed at both its ends.")
    assumptions: list[Words]
    drawings: list[Drawing] | None = sparse()
