"""A table of member forces from an analysis program, and how its members are to be checked."""

from typing import Literal

from pydantic import Field

from entramado.results import Answer, Verdict
from entramado.schemas.base import Duration, Name, OrAuto, Schema, sparse
from entramado.schemas.files import File
from entramado.schemas.materials import Material, Section
from entramado.schemas.members import (
    Bracing,
    MemberOptions,
    Placed,
    SectionForces,
    Sections,
    TimberCodeId,
)
from entramado.schemas.quantities import Position, Values

Source = Literal["sap2000", "etabs", "robot", "rfem", "saf", "entramado"]


class MemberGroup(Schema):
    """What differs for some members. What it leaves out, they take from the design."""

    match: list[Name] = Field(min_length=1, max_length=5000, description="Names; * is any text.")
    material: Material | None = sparse()
    section: OrAuto[Section] | None = sparse()
    bracing: Bracing | None = sparse()
    options: MemberOptions | None = sparse()
    load_sharing: bool | None = sparse()


class TableDesign(Placed):
    """What a force table does not say."""

    code: TimberCodeId
    material: Material | None = sparse()
    section: OrAuto[Section] | None = sparse(description='"auto" sizes each member.')
    sections: Sections | None = sparse(description='What "auto" picks from.')
    options: MemberOptions | None = sparse()
    duration: Duration | None = sparse(description="Of every combination not in `durations`.")
    durations: dict[Name, Duration] = Field(default_factory=dict, description="By combination.")
    combinations: list[Name] | None = sparse(min_length=1, description="Check only these.")
    members: list[MemberGroup] = Field(
        default_factory=list, max_length=200, description="The first that matches applies."
    )


class TableUnits(Schema):
    """In place of the file's own."""

    force: Name | None = sparse()
    moment: Name | None = sparse()
    length: Name | None = sparse()


class ForceTableRequest(Schema):
    file: File
    source: Source = Field(description="The program that wrote it, which sets signs and axes.")
    design: TableDesign
    units: TableUnits | None = sparse()
    sheet: Name | None = sparse(description="The default is every sheet with member forces.")
    encoding: Name | None = sparse()
    separator: Name | None = sparse()
    decimal: Literal[".", ","] | None = sparse()


class FoundTable(Schema):
    sheet: str | None
    header_row: int
    encoding: str | None
    separator: str | None
    decimal: str
    columns: dict[str, str] = Field(description="The heading that each quantity was read from.")
    units: dict[str, str]


class FoundForces(Schema):
    rows: int = Field(description="All the rows of data.")
    members: int
    combinations: list[str] = Field(description="Those that were checked.")
    skipped: dict[str, int] = Field(description="Rows that were left out, by the reason.")
    ranges: Values = Field(description="Each force's least and greatest value, in our signs.")
    tables: list[FoundTable]


class GoverningRow(Schema):
    sheet: str | None
    row: int = Field(description="As the file numbers it. Of an envelope, its station's first.")
    combination: str
    station: Position | None
    envelope: bool = Field(description="Whether these forces were put together from extremes.")
    forces: SectionForces


class TableMember(Schema):
    id: str
    verdict: Verdict | None
    utilization: float | None
    governing: str | None
    section: Section | None
    row: GoverningRow | None


class ForceTableAnswer(Answer):
    """`checks` holds the worst of each check, with its member as `element`."""

    found: FoundForces
    members: list[TableMember]
