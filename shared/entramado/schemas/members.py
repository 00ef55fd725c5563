"""A timber member and the forces on it."""

import math
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.results import Answer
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
from entramado.schemas.materials import Material, Section
from entramado.schemas.quantities import (
    Angle,
    Distance,
    Force,
    Gap,
    Length,
    Moment,
    Percent,
    Size,
    Temperature,
    Weight,
)

TimberCodeId = Literal[
    "nds-2018-asd", "nds-2018-lrfd", "ec5-2004", "ntc-1977", "ntc-1993", "nch1198-2024"
]
BendingCase = Literal[
    "uniform",
    "centre_point",
    "equal_end_moments",
    "cantilever_uniform",
    "cantilever_end_point",
    "other",
]
Sections = IdOr[Annotated[list[Section], Field(min_length=1, max_length=500)]]


class Buckling(Schema):
    length: Distance = Field(description='"0 m" if it is held all along.')
    k: Number = Field(1.0, gt=0, le=10)


class Bracing(Schema):
    strong: Buckling | None = sparse(description="Against buckling across `d`.")
    weak: Buckling | None = sparse(description="Against buckling across `b`.")
    lateral: Distance | None = sparse(description="Between holds on the compressed edge.")
    sway: bool | None = sparse(description="Whether its ends can move sideways.")


class ServiceConditions(Schema):
    moisture: Percent | None = sparse()
    temperature: Temperature | None = sparse()


class MemberOptions(Schema):
    """Each code reads some of these, and refuses the others."""

    factors: dict[Name, Annotated[Number, Field(ge=0.01, le=10)]] | None = sparse(
        description="All codes: your own value for a factor, by its symbol."
    )
    duration_classes: dict[Duration, Name] | None = sparse(
        description="Eurocode 5, NTC: the code's own class for a duration."
    )
    installed_wet: bool | None = sparse(description="All but NCh1198: it dries under load.")
    bending_case: BendingCase | None = sparse(
        description="NDS, Eurocode 5, NCh1198: sets the length for lateral buckling."
    )
    lateral_effective_length: Length | None = sparse(description="In place of `bending_case`.")
    treated: bool | None = sparse(description="NDS, NTC 1977: pressure or heat treated.")

    size_factor: Literal["none", "table_4A", "table_4B"] | None = sparse(description="NDS.")
    nominal_thickness: Size | None = sparse(description="NDS. Unstated, it is inferred.")
    nominal_width: Size | None = sparse(description="NDS. Unstated, it is inferred.")
    incised: bool | None = sparse(description="NDS: slit to take preservative.")
    zero_moment_length: Length | None = sparse(description="NDS glulam: L of the volume factor.")
    cyclic: bool | None = sparse(description="NDS glulam: the load repeats.")

    service_class: Count | None = sparse(ge=1, le=3, description="Eurocode 5.")
    gamma_M: Number | None = sparse(ge=1, le=3, description="Eurocode 5.")
    k_cr: Number | None = sparse(ge=0.1, le=1, description="Eurocode 5.")
    psi_2: Number | None = sparse(ge=0, le=1, description="Eurocode 5: of the variable load.")
    load_position: Literal["compression_edge", "centroid", "tension_edge"] | None = sparse(
        description="Eurocode 5: where on the depth the load acts."
    )

    relative_density: Number | None = sparse(gt=0.05, le=1.5, description="NTC.")
    grading_rule: Literal["general", "special", "industrial"] | None = sparse(
        description="NTC 1993."
    )
    continuous_support: bool | None = sparse(description="NTC 1993: the shear is at one.")
    lateral_support: Literal["a", "b", "c", "d", "e"] | None = sparse(
        description="NTC 1993: the case of restraint under which a deep beam needs no reduction."
    )
    transverse_load: bool | None = sparse(description="NTC 1993: load between the ends.")
    end_moment_ratio_strong: Number | None = sparse(
        ge=-1, le=1, description="NTC 1993: M1/M2, negative in double curvature."
    )
    end_moment_ratio_weak: Number | None = sparse(ge=-1, le=1, description="NTC 1993.")

    species: Literal["radiata", "other"] | None = sparse(description="NCh1198.")
    perforation: Literal["nails", "bolts", "carpentry"] | None = sparse(
        description="NCh1198: what weakens a member in tension."
    )
    bracing_member: bool | None = sparse(description="NCh1198: only wind or earthquake loads it.")


class Notch(Schema):
    """A cut at a support, at the end of the member."""

    depth: Size = Field(description="How much of `d` is cut away.")
    face: Literal["tension", "compression"] = Field("tension", description="`tension` bears.")
    length: Gap | None = sparse(
        description="How far it runs past the support's inner face; in Eurocode 5, its centre."
    )
    taper: Number = Field(0.0, ge=0, le=20, description="Eurocode 5: run over rise of the cut.")


class FastenedSupport(Schema):
    """NDS: the shear is carried by bolts or lag screws across the grain."""

    effective_depth: Size = Field(description="`d`, less the unloaded edge's nearest distance.")
    end_distance: Gap


class Bearing(Schema):
    length: Size = Field(description="Along the member.")
    width: Size | None = sparse(description="The default is the member's own.")
    end_distance: Gap = Field(0.0, description="From the member's end to the bearing's near side.")
    angle: Angle = Field(math.pi / 2, description="Of the force to the grain.")
    clear_distance: Gap | None = sparse(description="Eurocode 5: to the next load or support.")
    support: Literal["discrete", "continuous"] | None = sparse(
        description="Eurocode 5: with `clear_distance`, it raises k_c90."
    )

    @model_validator(mode="after")
    def _angle_is_acute(self) -> Self:
        if not 0 <= self.angle <= math.pi / 2 + 1e-9:
            raise InvalidInput(tr("The angle must lie between 0 and 90 degrees."), "angle")
        return self


class Eccentricity(Schema):
    """Of the axial force. Its moment always adds to the one given."""

    strong: Gap = Field(0.0, description="Along `d`.")
    weak: Gap = Field(0.0, description="Along `b`.")


class SectionForces(Schema):
    axial: Force = Field(0.0, description="Tension is positive.")
    moment_strong: Moment = Field(0.0, description="Across `d`. Sagging is positive.")
    moment_weak: Moment = 0.0
    shear: Force = Field(0.0, description="Along `d`.")
    shear_weak: Force = 0.0
    reaction: Weight = Field(0.0, description="What presses on the `bearing`.")


class MemberForces(SectionForces):
    """One combination, factored as the code needs."""

    id: Name | None = sparse()
    duration: Duration


class Situation(Schema):
    """How a member is placed, whatever its timber and its code."""

    service: ServiceConditions | None = sparse()
    load_sharing: bool = Field(False, description="One of three or more, tied by a deck.")
    notch: Notch | None = sparse()
    bearing: Bearing | None = sparse()


class Placed(Situation):
    bracing: Bracing | None = sparse(description="Required once a force needs it.")
    eccentricity: Eccentricity | None = sparse()
    hole: Size | None = sparse(description="The width that holes take out of `d`.")


class UnderCode(Schema):
    code: TimberCodeId
    material: Material
    options: MemberOptions | None = sparse()


class LoadedMember(Placed, UnderCode):
    fastened_support: FastenedSupport | None = sparse()
    forces: list[MemberForces] = Field(default_factory=list, max_length=2000)

    @model_validator(mode="after")
    def _ids_differ(self) -> Self:
        refuse_repeats((("forces", at), row.id) for at, row in enumerate(self.forces) if row.id)
        return self


class MemberRequest(LoadedMember):
    section: Section


class SizingRequest(LoadedMember):
    sections: Sections | None = sparse(description="The default is the material's catalogue.")


class SizedMember(Answer):
    section: Section | None = Field(description="The least that passes; None if none does.")
    nearest: Section | None = sparse(description="If none passes, the one whose checks these are.")
