"""Stored projects, their revisions and their runs."""

from datetime import datetime
from typing import Annotated, Any, Literal, Self

from pydantic import Field, ModelWrapValidatorHandler, PrivateAttr, model_validator

from entramado.results import Provenance, Verdict
from entramado.schemas.base import Count, Name, Schema
from entramado.schemas.building import Building
from entramado.schemas.design import BuildingDesign
from entramado.schemas.quantities import Figure, Words

RevisionNumber = Annotated[Count, Field(ge=1, lt=2**31)]


class _WithModel(Schema):
    model: Building
    note: Annotated[str, Field(max_length=2000)] = ""
    _as_typed: Any = PrivateAttr(None)

    @model_validator(mode="wrap")
    @classmethod
    def _keep_typing(cls, given: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        valid = validate(given)
        if isinstance(given, dict):
            valid._as_typed = given["model"]
        return valid

    @property
    def model_as_typed(self) -> dict[str, Any]:
        """The model in its author's own units, which is how it is stored."""
        return self._as_typed


class NewProject(_WithModel):
    name: Name | None = Field(None, description="The default is the model's own.")


class NewRevision(_WithModel):
    base_revision: RevisionNumber = Field(
        description="The revision that you edited. If there is a later one, the answer is 409."
    )


class ProjectChange(Schema):
    name: Name | None = None
    archived: Annotated[bool, Field(strict=True)] | None = Field(
        None, description="An archived project is kept whole, and left out of the list."
    )


class Project(Schema):
    id: str
    name: str
    revision: int = Field(description="The number of the latest.")
    archived: bool
    created_at: datetime
    updated_at: datetime


class RevisionSummary(Schema):
    project_id: str
    number: int
    note: str
    created_by: str
    created_at: datetime


class Revision(RevisionSummary):
    model: dict[str, Any] = Field(description="The building, as it was typed.")


class NewRun(Schema):
    revision: RevisionNumber | None = Field(None, description="The default is the latest.")


class RunSummary(Schema):
    id: str
    project_id: str
    revision: int = Field(description="Its input.")
    verdict: Verdict | None
    utilization: float | None
    governing: str | None
    provenance: Provenance
    created_by: str
    created_at: datetime


class Run(RunSummary):
    design: BuildingDesign


class InputChange(Schema):
    pointer: str = Field(description="Into the later model; the earlier one for what was removed.")
    before: Any
    after: Any


class MaterialChange(Schema):
    id: str
    before: int | None = Field(description="Its revision; None where it was not used.")
    after: int | None


class ElementState(Schema):
    verdict: Verdict | None
    utilization: float | None
    governing: str | None
    build: Words | None = Field(description="Its sections, nailing and hardware.")


class ElementChange(Schema):
    storey: str
    kind: Literal["storey", "wall", "deck", "member", "joint", "foundation"]
    id: str
    before: ElementState | None
    after: ElementState | None


class QuantityChange(Schema):
    description: Words
    before: Figure | None
    after: Figure | None


class RunComparison(Schema):
    """Only what differs is listed."""

    before: RunSummary
    after: RunSummary
    inputs: list[InputChange]
    materials: list[MaterialChange]
    elements: list[ElementChange]
    quantities: list[QuantityChange]
