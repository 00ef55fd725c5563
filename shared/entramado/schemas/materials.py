"""Materials: catalogue entries, and the same values given inline."""

from typing import Annotated, Literal

from pydantic import Field

from entramado.results import MaterialUsed
from entramado.schemas.base import Count, IdOr, Name, Number, Schema, sparse
from entramado.schemas.quantities import Area, Density, Size, Strength, Stress

Basis = Literal["allowable", "specified", "characteristic", "mean"]
Product = Literal["sawn", "dimension_lumber", "timber", "glulam"]
SizeFactor = Literal["none", "table_4A", "table_4B"]
SizeClass = Literal["dimension", "beams_stringers", "posts_timbers"]
Shelf = Literal["timber", "hold-downs", "sections", "fasteners"]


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
    e: Stress | None = sparse()
    e_weak: Stress | None = sparse()
    e_min: Stress | None = sparse(description="The modulus for stability; not the mean.")
    e_min_weak: Stress | None = sparse()


class InlineTimber(TimberValues):
    """A timber's own values. With an `id`, they override those of that catalogue entry."""

    id: Name | None = sparse()
    product: Product | None = sparse(description="`sawn` is classed by its size.")
    basis: Basis | None = sparse()
    wood: Literal["softwood", "hardwood"] | None = sparse()
    specific_gravity: Number | None = sparse(gt=0.05, le=1.5, description="Oven-dry.")
    density: Density | None = sparse()
    cov_e: Number | None = sparse(ge=0, le=0.5)
    volume_exponent: Number | None = sparse(ge=5, le=40, description="Glulam: x of CV.")
    sections: Name | None = sparse(description='The section catalogue from which "auto" picks.')


class Entry(Schema):
    """What every catalogue entry has. A revision never changes."""

    id: str
    revision: int = 1
    name: str
    source: str
    evidence: str

    @property
    def used(self) -> MaterialUsed:
        return MaterialUsed(id=self.id, revision=self.revision)


class SizedValues(TimberValues):
    """A grade's values for one class of sizes. Widths are nominal inches."""

    size_class: SizeClass
    least_width: float = 0
    most_width: float | None = None
    evidence: str


class Timber(Entry, InlineTimber):
    id: str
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


class HoldDownRating(InlineHoldDown):
    allowable_light: Strength = Field(description="In framing of specific gravity 0.42 to 0.50.")


class HoldDown(Entry):
    fasteners: str
    anchor_diameter: Size
    ratings: list[HoldDownRating]


class SectionCatalogue(Entry):
    sections: list[Section]
    full_size: bool = Field(False, description="Sawn sizes, from which planing takes some away.")


class Fastener(Entry):
    type: str
    length: Size
    diameter: Size
    head_diameter: Size
    bending_yield: Stress


Material = Annotated[IdOr[InlineTimber], Field(description="A catalogue id, or the values.")]


class Wanted(Schema):
    shelf: Shelf
    id: str | None = Field(description="None asks for the whole shelf.")
    place: list[str | int] = Field(description="Where the user named it.")


class Order(Schema):
    wanted: list[Wanted]


class Delivery(Schema):
    """Entries by the id that was asked for. Each timber's section catalogue comes with it."""

    timber: dict[str, Timber] = Field(default_factory=dict)
    hold_downs: dict[str, HoldDown] = Field(default_factory=dict)
    sections: dict[str, SectionCatalogue] = Field(default_factory=dict)
    fasteners: dict[str, Fastener] = Field(default_factory=dict)
