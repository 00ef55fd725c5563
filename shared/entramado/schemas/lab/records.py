"""Test records: how a file is to be read, what it tested, and what came of it."""

from datetime import datetime
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, StringConstraints

from entramado.schemas.base import Count, Name, Schema, sparse
from entramado.schemas.files import File
from entramado.schemas.lab.common import (
    Findings,
    FoundEnergy,
    FoundForce,
    FoundMovement,
    Loading,
)
from entramado.schemas.lab.curves import (
    BySide,
    Cycle,
    DuctilityClass,
    Eeep,
    Envelopes,
    Impairment,
    StraightParts,
    YieldPoints,
)
from entramado.schemas.lab.diaphragms import DiaphragmResult, DiaphragmSetup, Incident
from entramado.schemas.quantities import (
    Density,
    Length,
    Percent,
    Size,
    Strength,
    Values,
    Words,
)

SpecimenKind = Literal[
    "wall", "joint", "diaphragm", "embedment", "fastener_bending", "withdrawal", "pull_through"
]
NameOrNumber = Annotated[Name, BeforeValidator(lambda x: str(x) if type(x) is int else x)]
Remark = Annotated[str, StringConstraints(max_length=4000)]
_COLUMN = "By its name, or by its number from 1."


class ReadingOptions(Schema):
    """What is left out is detected."""

    sheet: NameOrNumber | None = sparse(description=_COLUMN)
    encoding: Name | None = sparse(description="Such as `utf-8`, `cp1252` or `cp932`.")
    separator: Name | None = sparse(description="`tab`, `semicolon`, `comma`, `space` or `|`.")
    decimal: Literal[".", ","] | None = sparse()
    table: Count | None = sparse(ge=1, description="Of several in one sheet; else the longest.")
    header_row: Count | None = sparse(ge=1, description="The row that holds the names.")
    first_row: Count | None = sparse(ge=1, description="Rows count from the file's first line.")
    last_row: Count | None = sparse(ge=1)
    force_column: NameOrNumber | None = sparse(description=_COLUMN)
    force_unit: Name | None = sparse()
    displacement_column: NameOrNumber | None = sparse(description=_COLUMN)
    displacement_unit: Name | None = sparse(description="A drift, in `rad` or `%`, needs `height`.")
    reference_column: NameOrNumber | None = sparse(
        description="A gauge that is subtracted from the displacement, such as the sill's."
    )
    uplift_columns: tuple[NameOrNumber, NameOrNumber] | None = sparse(
        description="A wall's uplift at one end and settlement at the other, both positive."
    )
    support_columns: list[NameOrNumber] | None = sparse(
        min_length=2,
        max_length=3,
        description="A diaphragm's two supports; for a cantilever, the base's slip and then the "
        "two movements that turn it.",
    )
    reaction_column: NameOrNumber | None = sparse(description="At either support of a diaphragm.")
    invert_force: bool | None = sparse()
    invert_displacement: bool | None = sparse()
    zero_force: bool | None = sparse(description="Subtract the first reading from all.")
    zero_displacement: bool | None = sparse(description="Subtract the first reading from all.")


class RecordSettings(ReadingOptions):
    name: Name | None = sparse(description="Of the specimen.")
    description: Remark | None = sparse(description="Its build-up, how it failed, any incident.")
    synthetic: bool | None = sparse(description="True for a record that no test made.")
    kind: SpecimenKind | None = sparse()
    length: Length | None = sparse(description="Of a wall.")
    height: Length | None = sparse(description="Of a wall, or the gauge length of a drift.")
    diameter: Size | None = sparse(description="Of a fastener; in pull-through, of its head.")
    thickness: Size | None = sparse(description="Of an embedment specimen.")
    span: Size | None = sparse(description="Of a fastener in bending.")
    penetration: Size | None = sparse(description="Of a fastener in withdrawal.")
    diaphragm: DiaphragmSetup | None = sparse()
    incidents: list[Incident] | None = sparse(max_length=3)
    moisture: Percent | None = sparse()
    density: Density | None = sparse()
    loading: Loading | None = sparse()
    dead_band: Size | None = sparse(description="A reversal smaller than this is noise.")
    estimated_load: Strength | None = sparse(description="F_est of EN 26891.")
    straight_parts: StraightParts | None = sparse()


class RecordUpload(RecordSettings):
    file: File


class ColumnFound(Schema):
    number: int
    name: str | None
    unit: str | None
    least: float | None = Field(description="As written in the file.")
    most: float | None


class TableFound(Schema):
    number: int
    header_row: int | None
    first_row: int
    last_row: int
    rows: int
    blocks: int = Field(description="How many blocks with the same channels were joined.")


class SkippedRows(Schema):
    reason: Literal["outside_table", "not_a_number", "trimmed"]
    count: int
    rows: list[int] = Field(description="The first of them.")


class Detected(Schema):
    """Each of these that is also a setting can be overridden under the same name."""

    format: Literal["text", "workbook"]
    sheet: str | None
    sheets: list[str]
    encoding: str | None
    separator: str | None
    decimal: Literal[".", ","]
    table: int
    tables: list[TableFound]
    header_row: int | None
    columns: list[ColumnFound]
    force_column: int | None
    force_unit: str | None
    displacement_column: int | None
    displacement_unit: str | None
    reference_column: int | None
    skipped: list[SkippedRows] = Field(default_factory=list)


class Question(Schema):
    pointer: str
    detail: Words


class Preview(Findings):
    detected: Detected
    questions: list[Question] = Field(description="What an upload would be refused for.")


class Summary(Schema):
    """Of the rows as they were read: zeroed, inverted or trimmed only on request."""

    force_max: FoundForce
    force_min: FoundForce
    displacement_at_force_max: FoundMovement
    displacement_at_force_min: FoundMovement
    displacement_max: FoundMovement
    displacement_min: FoundMovement
    energy: FoundEnergy = Field(description="The work done, with what is still elastic at the end.")
    cycles: int


class Reduction(Findings):
    summary: Summary
    loading: Loading
    dead_band: FoundMovement
    half_cycles: dict[str, int] = Field(default_factory=dict, description="On each side.")
    headline: Literal["positive", "negative", "average"] | None = Field(
        None, description="The envelope that stands for the specimen."
    )
    properties: Values = Field(
        default_factory=dict, description="The headline figures, which a series collects."
    )
    eeep: BySide[Eeep] | None = None
    yield_points: BySide[YieldPoints] | None = None
    ductility_class: DuctilityClass | None = None
    standards: dict[str, Values] = Field(
        default_factory=dict, description="The results of the standards for this kind of specimen."
    )
    diaphragm: DiaphragmResult | None = sparse()
    envelopes: Envelopes | None = None
    cycles: list[Cycle] | None = None
    impairment: list[Impairment] | None = None


class RecordHead(Schema):
    id: str
    revision: int = Field(description="Each reduction adds one. A revision never changes.")
    name: str
    file_name: str
    size: int
    sha256: str
    created: datetime


class Record(Reduction, RecordHead):
    rows: int
    settings: RecordSettings
    detected: Detected
