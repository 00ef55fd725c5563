"""What an import answers, and what an export can be asked for."""

from typing import Literal

from pydantic import Field

from entramado.schemas.base import Schema, sparse
from entramado.schemas.building import Building, PlanUnit
from entramado.schemas.files import File
from entramado.schemas.frames import Frame
from entramado.schemas.mapping import ImportTemplate, Mapping
from entramado.schemas.materials import Section
from entramado.schemas.quantities import Distance, Force, Moment, Position, Size, Words

ExportFormat = Literal["ifc", "bcf", "dxf", "csv"]
ResultTable = Literal[
    "walls", "decks", "members", "checks", "storeys", "hold_downs", "parts", "quantities"
]


class Import(Schema):
    file: File = Field(description="IFC, zipped or not, DXF or SAF.")
    template: ImportTemplate | None = Field(None, description="With it, the answer has a model.")
    mapping: Mapping | None = Field(None, description="In place of the template's own.")


class IfcExport(Schema):
    file: File = Field(description="The IFC that the model came from.")
    model: Building | None = Field(None, description="The imported model, perhaps since edited.")
    template: ImportTemplate | None = Field(None, description="In place of `model`.")


class Remark(Schema):
    id: str
    message: Words
    elements: list[str] = Field(description="As the file knows them: GUIDs, handles or names.")


class FoundLevel(Schema):
    name: str
    elevation: Position
    ifc_guid: str | None = sparse()


class FoundLayer(Schema):
    name: str
    entities: dict[str, int] = Field(description="In model space, by DXF type.")
    size: list[Distance] | None = sparse(description="Along x and y.")


class Found(Schema):
    """What the file holds, before anything is mended. What its format cannot hold is absent."""

    unit: PlanUnit | None = Field(None, description="Of length, as the file was read.")
    declared_unit: PlanUnit | None = sparse()
    dimension_unit: PlanUnit | None = sparse(description="What a drawing's dimensions show.")
    size: list[Distance] | None = sparse(description="Of the plan, along x and y.")
    storeys: int | None = sparse()
    levels: list[FoundLevel] | None = sparse()
    walls: int | None = sparse()
    wall_length: Distance | None = sparse(description="Along the file's own axes.")
    wall_openings: int | None = sparse()
    openings: int | None = sparse()
    doors: int | None = sparse()
    windows: int | None = sparse()
    slabs: int | None = sparse()
    roofs: int | None = sparse()
    beams: int | None = sparse()
    columns: int | None = sparse()
    members: int | None = sparse(description="Rafters, studs, mullions and parts of stairs.")
    materials: list[str] | None = sparse()
    entities: int | None = sparse()
    layers: list[FoundLayer] | None = sparse()
    sheets: int | None = sparse()
    vertical_axis: str | None = sparse()
    analysis_models: int | None = sparse()
    nodes: int | None = sparse()
    bars: int | None = sparse()
    bar_length: Distance | None = sparse()
    surfaces: int | None = sparse()
    sections: int | None = sparse()
    supports: int | None = sparse()
    load_cases: int | None = sparse()
    combinations: int | None = sparse()
    loads: int | None = sparse()
    results: int | None = sparse(description="Rows of member forces, or IFC reactions.")


class FoundElement(Schema):
    """What the mapping's rules can ask of an element."""

    kind: Literal["wall", "slab", "beam", "column", "member"]
    ifc_guid: str
    name: str
    type_name: str | None = sparse()
    storey: str | None = sparse()
    materials: list[str]
    layers: list[str]
    load_bearing: bool | None = sparse()
    exterior: bool | None = sparse()
    length: Distance | None = sparse()
    thickness: Size | None = sparse()
    section: Section | None = sparse()


class Used(Schema):
    """What the model or the frame holds."""

    storeys: int | None = sparse()
    walls: int | None = sparse()
    wall_length: Distance | None = sparse(description="Along their centre lines.")
    wall_openings: int | None = sparse()
    decks: int | None = sparse()
    beams: int | None = sparse()
    posts: int | None = sparse()
    nodes: int | None = sparse()
    bars: int | None = sparse()


class ForceExtremes(Schema):
    min: Force
    max: Force


class MomentExtremes(Schema):
    min: Moment
    max: Moment


class ImportedForces(Schema):
    """One member's extremes under one loading, with the file's own signs and member axes."""

    member: str
    case: str | None = sparse()
    combination: str | None = sparse()
    axial: ForceExtremes = Field(description="N")
    shear_weak: ForceExtremes = Field(description="Vy")
    shear_strong: ForceExtremes = Field(description="Vz")
    torsion: MomentExtremes = Field(description="Mx")
    moment_strong: MomentExtremes = Field(description="My")
    moment_weak: MomentExtremes = Field(description="Mz")


class Imported(Schema):
    format: Literal["ifc", "dxf", "saf"]
    version: str = Field(description="Of the file's format.")
    found: Found
    used: Used = Field(default_factory=Used)
    assumed: list[Remark]
    left_out: list[Remark]
    warnings: list[Remark]
    elements: list[FoundElement] | None = sparse()
    model: Building | None = sparse(description="With a template.")
    frame: Frame | None = sparse(description="From an analysis model.")
    forces: list[ImportedForces] | None = sparse(description="From SAF results.")
