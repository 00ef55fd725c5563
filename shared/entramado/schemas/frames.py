"""A frame or a truss in space, and its loads.

A member's own axes: x runs from `start` to `end`; z lies along the depth `d`, upwards, or along
global x in a vertical member; y lies along the width `b`. `rotation` turns y towards z.
"""

from typing import Annotated, Any, Literal, Self

from pydantic import Discriminator, Field, Tag, model_validator

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.base import (
    Count,
    Duration,
    IdOr,
    Name,
    Number,
    Schema,
    refuse_repeats,
    sparse,
)
from entramado.schemas.building import PlanUnit
from entramado.schemas.cases import Level
from entramado.schemas.curves import Times
from entramado.schemas.materials import InlineTimber, Section
from entramado.schemas.members import Bracing, ServiceConditions
from entramado.schemas.quantities import (
    Angle,
    Area,
    Distance,
    Force,
    LineLoad,
    Measured,
    Moment,
    Movement,
    Size,
    Stiffness,
    Stress,
    Weight,
)
from entramado.units.kinds import INERTIA
from entramado.units.rotations import ROTATION, ROTATIONAL_STIFFNESS

MOST_NODES = 25_000
MOST_MEMBERS = 60_000

Freedom = Literal["ux", "uy", "uz", "rx", "ry", "rz"]
EndForce = Literal["axial", "shear_strong", "shear_weak", "torsion", "moment_strong", "moment_weak"]
Inertia = Annotated[float, Measured(INERTIA, "positive")]
Rotation = Annotated[float, Measured(ROTATION)]
RotationalStiffness = Annotated[float, Measured(ROTATIONAL_STIFFNESS, "positive")]
Factor = Annotated[Number, Field(ge=-1e6, le=1e6)]
Coordinate = Annotated[Number, Field(ge=-1e10, le=1e10)]


class Node(Schema):
    id: Name
    at: list[Coordinate] = Field(min_length=3, max_length=3, description="x, y, z in `plan_unit`.")
    weight: Weight | None = sparse(description="A mass for the modes, as its weight. Not a load.")


class FrameMaterial(InlineTimber):
    """Any elastic material needs only `e` and `g`, and `density` for its weight."""

    g: Stress | None = sparse(description="The shear modulus. The default is a timber's, e/16.")


class RoundSection(Schema):
    diameter: Size


class SectionProperties(Schema):
    """Any shape. A truss bar needs only its `area`."""

    area: Area
    i_strong: Inertia | None = sparse(description="For bending along the member's z.")
    i_weak: Inertia | None = sparse(description="For bending along the member's y.")
    j: Inertia | None = sparse(description="The torsion constant.")
    shear_area_strong: Area | None = sparse(description="The default is 5/6 of the area.")
    shear_area_weak: Area | None = sparse()


def _shape(given: Any) -> str:
    fields = given if isinstance(given, dict) else getattr(given, "__dict__", ())
    return "<any>" if "area" in fields else "<round>" if "diameter" in fields else "<rectangle>"


FrameSection = Annotated[
    Annotated[Section, Tag("<rectangle>")]
    | Annotated[RoundSection, Tag("<round>")]
    | Annotated[SectionProperties, Tag("<any>")],
    Discriminator(_shape),
]


class Releases(Schema):
    """The forces that each end does not pass to its node."""

    start: list[EndForce] = Field(default_factory=list, max_length=6)
    end: list[EndForce] = Field(default_factory=list, max_length=6)


class EndStiffness(Schema):
    axial: Stiffness | None = sparse()
    shear_strong: Stiffness | None = sparse()
    shear_weak: Stiffness | None = sparse()
    torsion: RotationalStiffness | None = sparse()
    moment_strong: RotationalStiffness | None = sparse()
    moment_weak: RotationalStiffness | None = sparse()


class EndSprings(Schema):
    """Semi-rigid joints between the member and its nodes."""

    start: EndStiffness | None = sparse()
    end: EndStiffness | None = sparse()


class FrameMember(Schema):
    id: Name
    start: Name
    end: Name
    material: IdOr[FrameMaterial] = Field(description="A catalogue id, or the values.")
    section: FrameSection
    type: Literal["frame", "truss"] = Field("frame", description="A truss bar is pinned.")
    rotation: Angle = Field(0.0, description="Of the section, right-handed about the member.")
    releases: Releases | None = sparse()
    springs: EndSprings | None = sparse()
    bracing: Bracing | None = sparse(description="For `check`.")
    load_sharing: bool = Field(False, description="For `check`.")
    ifc_guid: Name | None = sparse()


class Springs(Schema):
    """Along and about the global axes."""

    ux: Stiffness | None = sparse()
    uy: Stiffness | None = sparse()
    uz: Stiffness | None = sparse()
    rx: RotationalStiffness | None = sparse()
    ry: RotationalStiffness | None = sparse()
    rz: RotationalStiffness | None = sparse()


class Support(Schema):
    node: Name
    fixed: list[Freedom] = Field(default_factory=list, max_length=6)
    springs: Springs | None = sparse(description="To the ground.")


class Link(Springs):
    """Springs between two nodes at one point."""

    id: Name
    start: Name
    end: Name


class Actions(Schema):
    fx: Force = 0.0
    fy: Force = 0.0
    fz: Force = 0.0
    mx: Moment = 0.0
    my: Moment = 0.0
    mz: Moment = 0.0


class NodeLoad(Actions):
    node: Name


class MemberLoad(Schema):
    """A line load `wx`, `wy`, `wz`; or, with `at`, a force and a couple."""

    member: Name
    axes: Literal["global", "local", "projected"] = Field(
        "global", description="`projected`: global, per length seen along the load."
    )
    wx: LineLoad | None = sparse()
    wy: LineLoad | None = sparse()
    wz: LineLoad | None = sparse()
    wx_end: LineLoad | None = sparse(description="At `end`, if the load varies linearly.")
    wy_end: LineLoad | None = sparse()
    wz_end: LineLoad | None = sparse()
    start: Distance | None = sparse(description="Where a line load begins, along the member.")
    end: Distance | None = sparse(description="Where it ends, from the member's start too.")
    at: Distance | None = sparse(description="From the member's start.")
    fx: Force | None = sparse()
    fy: Force | None = sparse()
    fz: Force | None = sparse()
    mx: Moment | None = sparse()
    my: Moment | None = sparse()
    mz: Moment | None = sparse()

    @model_validator(mode="after")
    def _of_one_kind(self) -> Self:
        given = {name for name, value in self.__dict__.items() if value is not None}
        point = given & {"fx", "fy", "fz", "mx", "my", "mz"}
        line = given - point - {"member", "axes", "at"}
        if point and self.at is None:
            raise InvalidInput(tr("A force or a couple on a member needs its place, “at”."), "at")
        if self.at is not None and (line or self.axes == "projected"):
            raise InvalidInput(
                tr("“at” places a force or a couple. Give the line load as a load of its own."),
                "at",
            )
        return self


class Settlement(Schema):
    """A movement of a support, in directions that it fixes."""

    node: Name
    ux: Movement = 0.0
    uy: Movement = 0.0
    uz: Movement = 0.0
    rx: Rotation = 0.0
    ry: Rotation = 0.0
    rz: Rotation = 0.0


class FrameCase(Schema):
    id: Name
    self_weight: bool = False
    node_loads: list[NodeLoad] = Field(default_factory=list, max_length=200_000)
    member_loads: list[MemberLoad] = Field(default_factory=list, max_length=200_000)
    settlements: list[Settlement] = Field(default_factory=list, max_length=MOST_NODES)


class FrameCombination(Schema):
    id: Name
    factors: dict[Name, Factor] = Field(min_length=1, description="By case or spectrum.")
    duration: Duration | None = sparse(description="Needed by `check`.")
    level: Level | None = sparse(
        description="`check` takes every combination; a limit-state code needs a factored one."
    )


class Modes(Schema):
    count: Count = Field(6, ge=1, le=200)
    mass: dict[Name, Annotated[Number, Field(ge=0, le=1e6)]] = Field(
        default_factory=dict,
        description="Cases whose downward loads are mass, each with its factor. Unstated, the "
        "members' own weight is. The nodes' `weight` is always added.",
    )


class Spectrum(Schema):
    """A response spectrum. It is read linearly between its points, and never beyond them."""

    id: Name
    direction: Literal["x", "y", "z"]
    periods: Times
    accelerations: list[Annotated[Number, Field(ge=0, le=100)]] = Field(
        min_length=2, max_length=10_000, description="In g, already reduced."
    )
    damping: Number = Field(0.05, gt=0, lt=1)
    rule: Literal["cqc", "srss"] = "cqc"

    @model_validator(mode="after")
    def _is_a_curve(self) -> Self:
        periods = self.periods
        if len(periods) != len(self.accelerations) or periods[0] < 0 or not _rising(periods):
            raise InvalidInput(
                tr("Give one period for each acceleration, rising from zero or more."), "periods"
            )
        return self


def _rising(values: Any) -> bool:
    return bool((values[1:] > values[:-1]).all())


class FrameCheck(Schema):
    """Check every timber member under every combination."""

    code: Name
    service: ServiceConditions | None = sparse()
    options: dict[str, Any] = Field(default_factory=dict, description="Of the timber code.")
    bracing: Bracing | None = sparse(description="For the members that state none.")


class Selection(Schema):
    """What the answer lists. Unstated, all. The checks always cover everything."""

    results: list[Name] | None = sparse(description="Cases, combinations and spectra.")
    nodes: list[Name] | None = sparse()
    members: list[Name] | None = sparse()


class Frame(Schema):
    plan_unit: PlanUnit = Field(description="Of the nodes' coordinates.")
    plane: Literal["xz", "yz", "xy"] | None = sparse(
        description="A plane frame: every node is held out of this plane."
    )
    nodes: list[Node] = Field(min_length=2, max_length=MOST_NODES)
    members: list[FrameMember] = Field(min_length=1, max_length=MOST_MEMBERS)
    links: list[Link] = Field(default_factory=list, max_length=MOST_NODES)
    supports: list[Support] = Field(default_factory=list, max_length=MOST_NODES)
    cases: list[FrameCase] = Field(default_factory=list, max_length=200)
    combinations: list[FrameCombination] = Field(default_factory=list, max_length=500)
    shear_deformation: bool = False
    p_delta: bool = Field(False, description="Solve each case and combination to second order.")
    divisions: Count | None = sparse(
        ge=1, le=32, description="Elements to a member, for P-delta and modes. The default is 8."
    )
    modes: Modes | None = sparse()
    spectra: list[Spectrum] = Field(default_factory=list, max_length=12)
    check: FrameCheck | None = sparse()
    only: Selection | None = sparse()
    diagrams: bool = Field(False, description="List the forces along each member.")
    drawings: bool = Field(False, description="Draw deformed shapes, diagrams and modes as SVG.")

    @property
    def load_ids(self) -> list[str]:
        """What a combination may name."""
        return [case.id for case in self.cases] + [spectrum.id for spectrum in self.spectra]

    @model_validator(mode="after")
    def _unique_ids(self) -> Self:
        for lists in (("nodes",), ("members",), ("links",), ("cases", "spectra", "combinations")):
            refuse_repeats(
                ((name, index), item.id)
                for name in lists
                for index, item in enumerate(getattr(self, name))
            )
        return self
