"""The design of a building. Plan coordinates are bare numbers in the model's `plan_unit`."""

from collections.abc import Iterator
from typing import Literal

from pydantic import Field

from entramado.results import Answer, Notice
from entramado.schemas.base import ByDirection, Schema, sparse
from entramado.schemas.building import PlanUnit, Point
from entramado.schemas.building_loads import SeismicForces, WindCase
from entramado.schemas.cases import Combination, LoadCase
from entramado.schemas.materials import Section
from entramado.schemas.parts import Item, Part
from entramado.schemas.quantities import (
    AreaWeight,
    Distance,
    Force,
    Length,
    Movement,
    Size,
    Weight,
    Words,
)

Role = Literal[
    "joist", "rafter", "truss", "beam", "header", "stud", "jamb", "end_post", "post", "chord"
]


class ElementDesign(Answer):
    id: str
    ifc_guid: str | None = sparse()


class HoldDownDesign(Schema):
    at: Point
    model: str = Field(description="A catalogue id, or `inline`.")
    name: str
    tension: Force = Field(description="At service level, after relief by dead load.")


class WallDesign(ElementDesign):
    """Its verdict covers its studs, end posts and headers, which `members` also lists."""

    type: str
    method: str
    length: Length
    sheathing: Words | None = Field(
        None, description="Panels and nailing, as a drawing notes them."
    )
    faces: int | None = None
    edge_spacing: Size | None = None
    studs: Section | None = None
    end_posts: Section | None = None
    hold_downs: list[HoldDownDesign] = Field(default_factory=list)
    sill_bolt_spacing: Length | None = None


class DeckDesign(ElementDesign):
    """Its verdict covers its joists and chords, which `members` also lists."""

    type: str
    dead: AreaWeight
    loads: dict[str, AreaWeight] = Field(description="By gravity load case.")
    sheathing: Words | None = None
    boundary_spacing: Size | None = None
    joists: Section | None = None


class MemberDesign(ElementDesign):
    """A beam or post of the model, or the worst of the like members of a wall or deck."""

    role: Role
    parent: str | None = Field(None, description="The wall or deck that it belongs to.")
    material: str
    section: Section
    length: Distance
    spacing: Size | None = sparse()
    start: Point | None = sparse()
    end: Point | None = sparse()


class StoreyDesign(Schema):
    id: str
    ifc_guid: str | None = sparse()
    elevation: Length = Field(description="Of its top.")
    height: Length
    weight: Weight = Field(description="The seismic weight of the level on top of it.")
    mass_centre: Point
    rigidity_centre: Point | None
    seismic_force: ByDirection[Force]
    seismic_shear: ByDirection[Force]
    wind_force: ByDirection[Force]
    wind_shear: ByDirection[Force]
    displacement: ByDirection[Movement] | None = Field(description="Largest, under Ex and Ey.")
    drift: ByDirection[float] | None = Field(description="`displacement` over the height.")
    irregularity: ByDirection[float] | None = Field(description="Edge drift over mean drift.")
    equilibrium_residual: float = Field(description="Of the wall forces, over the storey shear.")
    checks: Answer = Field(description="Drift, torsion and load path.")
    walls: list[WallDesign]
    decks: list[DeckDesign]
    members: list[MemberDesign]


class BuildingDesign(Answer):
    """`checks` holds the worst of each kind, with its `storey` and `element`.

    A building that no number can follow from (a forbidden site, a storey with no wall one way) has
    its verdict and the reason, and no storeys. With `?trace=true` the loads' steps are in `steps`
    and `seismic`, and each element's are its own.
    """

    name: str
    plan_unit: PlanUnit
    assumptions: list[Notice] = Field(default_factory=list)
    seismic: ByDirection[SeismicForces] | None = None
    wind: list[WindCase] = Field(default_factory=list)
    cases: list[LoadCase] = Field(default_factory=list)
    combinations: list[Combination] = Field(default_factory=list)
    storeys: list[StoreyDesign] = Field(default_factory=list)
    joints: list[Part] = Field(default_factory=list)
    foundations: list[Part] = Field(default_factory=list)
    quantities: list[Item] = Field(default_factory=list)
    report: str | None = sparse(description="With `?report=`: the file, in base64.")

    def answers(self) -> Iterator[Answer]:
        """Itself, and every answer within it."""
        yield from (self, *self.joints, *self.foundations)
        yield from (self.seismic.x, self.seismic.y) if self.seismic else ()
        for storey in self.storeys:
            yield from (storey.checks, *storey.walls, *storey.decks, *storey.members)
