"""Materials: catalogue entries, and the same values given inline."""

from typing import Annotated, Any, Literal

from pydantic import Field

from entramado.results import MaterialUsed, Step
from entramado.schemas.base import Count, IdOr, Name, Number, Schema, sparse
from entramado.schemas.quantities import (
    Area,
    Density,
    Gap,
    Measured,
    Size,
    Stiffness,
    Strength,
    Stress,
)
from entramado.units.kinds import Kind

Basis = Literal["allowable", "specified", "characteristic", "mean"]
Product = Literal["sawn", "dimension_lumber", "timber", "glulam"]
SizeFactor = Literal["none", "table_4A", "table_4B"]
SizeClass = Literal["dimension", "beams_stringers", "posts_timbers"]
MadeFor = Literal["nds", "ec5", "nch1198", "ntc-1977", "ntc-1993", "ntc-2004"]
FastenerType = Literal["nail", "wood_screw", "lag_screw", "bolt", "dowel"]
Gravity = Annotated[Number, Field(gt=0.05, le=1.5)]
INLINE = "inline"

FASTENER_MOMENT = Kind("fastener_moment", "N*mm", "kgf*cm", "lbf*in", 1.0, 1e9)
YieldMoment = Annotated[float, Measured(FASTENER_MOMENT, "positive")]


class Section(Schema):
    b: Size = Field(description="The width of one ply, as placed.")
    d: Size = Field(description="The depth, as placed. `strong` bending is across it.")
    plies: Count = Field(1, ge=1, le=12, description="Pieces nailed side by side.")
    net_area: Area | None = sparse(description="What is left at the holes.")

    @property
    def area(self) -> float:
        return self.b * self.d * self.plies


class TimberValues(Schema):
    """Reference design values. `weak` ones are for flat use; absent, the others serve."""

    fb: Stress | None = sparse()
    fb_negative: Stress | None = sparse(description="Glulam under a hogging moment.")
    fb_weak: Stress | None = sparse()
    ft: Stress | None = sparse()
    fv: Stress | None = sparse()
    fv_weak: Stress | None = sparse()
    fc: Stress | None = sparse()
    fc_perp: Stress | None = sparse()
    fc_perp_weak: Stress | None = sparse()
    ft_perp: Stress | None = sparse()
    rolling_shear: Stress | None = sparse()
    e: Stress | None = sparse(description="The mean modulus along the grain.")
    e_weak: Stress | None = sparse()
    e_min: Stress | None = sparse(description="The modulus for stability; not the mean.")
    e_min_weak: Stress | None = sparse()
    e_perp: Stress | None = sparse()
    shear_modulus: Stress | None = sparse(description="The mean. Absent, it is `e`/16.")
    shear_modulus_min: Stress | None = sparse(description="The fifth percentile.")


class TimberProperties(TimberValues):
    product: Product | None = sparse(description="`sawn` is classed by its size.")
    basis: Basis | None = sparse()
    wood: Literal["softwood", "hardwood"] | None = sparse()
    species: Annotated[str, Field(max_length=500)] | None = sparse()
    grade: Name | None = sparse()
    grading: Literal["visual", "machine"] | None = sparse()
    specific_gravity: Gravity | None = sparse(description="Oven-dry.")
    density: Density | None = sparse(description="The mean, in service.")
    density_characteristic: Density | None = sparse(description="ρk of Eurocode 5.")
    cov_e: Number | None = sparse(ge=0, le=0.5)
    volume_exponent: Number | None = sparse(ge=5, le=40, description="Glulam: x of CV.")
    sections: Name | None = sparse(description='The section catalogue from which "auto" picks.')


class InlineTimber(TimberProperties):
    """A timber's own values. With an `id`, they override those of that catalogue entry."""

    id: Name | None = sparse()


class LabBasis(Schema):
    """The tests that an entry's values come from."""

    series: str | None = sparse(description="The laboratory series, if one was published.")
    records: list[str] = Field(default_factory=list, description="Ids of laboratory records.")
    sample_size: int
    steps: list[Step] = Field(description="From the test results to the design values.")


class Entry(Schema):
    """What every catalogue entry has. A revision never changes."""

    id: str
    revision: int = 1
    name: str
    country: str | None = sparse(description="ISO 3166 letters; `EU` for Europe.")
    source: str
    evidence: str = Field(
        description="`thesis`, `public`, `recalled`, `project`, `user` or `tested`."
    )
    note: str | None = sparse()
    own: bool = Field(False, description="Whether the caller's organization added it.")
    tests: LabBasis | None = sparse()

    @property
    def used(self) -> MaterialUsed:
        return MaterialUsed(
            id=self.id,
            revision=self.revision,
            name=self.name,
            source=self.source,
            evidence=self.evidence,
        )


UNLISTED: dict[str, Any] = dict.fromkeys(("id", "name", "source", "evidence"), INLINE)


class SizedValues(TimberValues):
    """A grade's values for one class of sizes. Widths are nominal inches."""

    size_class: SizeClass
    least_width: float = 0
    most_width: float | None = None
    evidence: str


class Timber(InlineTimber, Entry):
    id: str
    made_for: MadeFor | None = sparse(description="The code whose factors its values presume.")
    size_factor: SizeFactor = "none"
    size_factor_grade: str | None = sparse(description="The grade's rows in the size factor table.")
    by_size: list[SizedValues] = Field(
        default_factory=list, description="If any, only these sizes have values."
    )
    basis_confirmed: bool = Field(
        True, description="False if its values may not share the basis of the code that uses them."
    )


class InlineHoldDown(Schema):
    allowable: Strength = Field(description="Allowable tension, load duration included.")
    deflection: Size = Field(description="At the allowable tension.")
    post_thickness: Size | None = sparse(description="The least post, along the wall.")
    post_width: Size | None = sparse(description="The least post, across the wall.")
    hole: Size | None = sparse(description="The hole that one fastener takes out of the post.")
    anchor_diameter: Size | None = sparse(
        description="With it, the rod in the concrete is designed."
    )


class HoldDownRating(InlineHoldDown):
    allowable_light: Strength = Field(description="In framing of specific gravity 0.42 to 0.50.")


class HoldDownValues(Schema):
    fasteners: Name
    anchor_diameter: Size
    ratings: list[HoldDownRating] = Field(min_length=1, max_length=20)


class HoldDown(HoldDownValues, Entry):
    pass


class CatalogueValues(Schema):
    sections: list[Section] = Field(min_length=1, max_length=1000)
    full_size: bool = Field(False, description="Sawn sizes, from which planing takes some away.")


class SectionCatalogue(CatalogueValues, Entry):
    pass


class FastenerOptions(Schema):
    """What a fastener may state beside its type and diameter."""

    length: Size | None = sparse(description="Under the head, the tip included.")
    head_diameter: Size | None = sparse()
    root_diameter: Size | None = sparse(description="At the bottom of the thread.")
    thread_length: Size | None = sparse(description="Or the ringed length; the tip included.")
    tip_length: Gap | None = sparse()
    shank: Literal["smooth", "ring", "square"] | None = sparse(description="A nail's; `smooth`.")
    stainless: bool | None = sparse()
    bending_yield: Stress | None = sparse(description="Fyb of the NDS and NCh1198.")
    tensile_strength: Stress | None = sparse(description="Eurocode 5: fu.")
    yield_moment: YieldMoment | None = sparse(description="Eurocode 5: the declared My,Rk.")
    withdrawal_strength: Stress | None = sparse(description="Eurocode 5: the declared fax,k.")
    head_strength: Stress | None = sparse(description="Eurocode 5: the declared fhead,k.")
    declared_at: Density | None = sparse(description="Eurocode 5: ρa of the declared strengths.")
    tensile_capacity: Strength | None = sparse(description="Eurocode 5: the declared ftens,k.")
    approval: Literal["eta-11/0030"] | None = sparse(description="Its rules replace the code's.")


class FastenerValues(FastenerOptions):
    type: FastenerType
    diameter: Size


class Fastener(FastenerValues, Entry):
    pass


class PanelValues(Schema):
    type: Literal["plywood", "osb"]
    grade: Literal["sheathing", "structural_1"] | None = sparse(description="Absent if ungraded.")
    thickness: Size | None = sparse()
    plies: Count | None = sparse(ge=3, le=31)
    basis: Basis | None = sparse()
    fb: Stress | None = sparse()
    ft: Stress | None = sparse()
    fc: Stress | None = sparse()
    fc_perp: Stress | None = sparse()
    fv: Stress | None = sparse(description="Through the thickness.")
    rolling_shear: Stress | None = sparse()
    e: Stress | None = sparse()
    shear_modulus: Stress | None = sparse()
    shear_rigidity: Stiffness | None = sparse(description="Gv·tv.")
    specific_gravity: Gravity | None = sparse()
    density: Density | None = sparse()
    density_characteristic: Density | None = sparse()


class Panel(PanelValues, Entry):
    pass


class SteelValues(Schema):
    fy: Stress
    fu: Stress
    e: Stress
    dowel_bearing: Stress = Field(description="Fe of the NDS.")
    density: Density


class Steel(SteelValues, Entry):
    pass


Material = Annotated[IdOr[InlineTimber], Field(description="A catalogue id, or the values.")]
