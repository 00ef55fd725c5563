"""Runs. Each keeps its whole answer, so nothing that changes later can change its report."""

import json
import zlib
from dataclasses import dataclass
from typing import Any

from sqlalchemy import select
from sqlalchemy.orm import Session

from entramado.errors import Refusal
from entramado.i18n import Presentation, tr
from entramado.schemas.access import Caller
from entramado.schemas.base import Page
from entramado.schemas.building import Building
from entramado.schemas.design import BuildingDesign
from entramado.schemas.projects import Revision, Run, RunSummary
from entramado.service.audit import audit
from entramado.service.paging import newest_first
from entramado.validation import validate
from entramado_projects.stored import projects
from entramado_projects.stored.tables import ProjectRow, RevisionRow, RunRow


@dataclass(frozen=True)
class StoredRun:
    summary: RunSummary
    model: dict[str, Any]
    packed_design: bytes

    def building(self) -> Building:
        return validate(Building, self.model)

    def design(self, trace: bool = True) -> BuildingDesign:
        hook = None if trace else _without_steps
        document = json.loads(zlib.decompress(self.packed_design), object_hook=hook)
        return BuildingDesign.model_validate(document)

    def answer(self, trace: bool) -> Run:
        return Run(**dict(self.summary), design=self.design(trace))


def pack(design: BuildingDesign) -> bytes:
    return zlib.compress(design.to_json(Presentation(neutral=True)), 3)


def add(
    session: Session, caller: Caller, revision: Revision, design: BuildingDesign, packed: bytes
) -> StoredRun:
    row = RunRow(
        project_id=revision.project_id,
        revision=revision.number,
        verdict=design.verdict,
        utilization=design.utilization,
        governing=design.governing,
        provenance=design.provenance.model_dump(mode="json"),
        created_by=caller.subject,
        design=packed,
    )
    session.add(row)
    session.flush()
    audit(session, caller, "run.create", row.project_id, run=row.id, revision=row.revision)
    return StoredRun(_summary(row), revision.model, packed)


def search(session: Session, caller: Caller, id: str, cursor: str, limit: int) -> Page[RunSummary]:
    rows = select(RunRow).filter_by(project_id=projects.find(session, caller, id).id)
    return newest_first(session, rows, RunRow.id, cursor, limit, Page[RunSummary], _summary)


def find(session: Session, caller: Caller, project_id: str | None, id: str) -> StoredRun:
    """A run of this project, or of any of the organization's."""
    row = session.scalar(
        select(RunRow)
        .join(ProjectRow, ProjectRow.id == RunRow.project_id)
        .where(RunRow.id == id, ProjectRow.organization == caller.organization)
    )
    if not row or project_id not in (None, row.project_id):
        raise Refusal(404, tr("There is no run “{id}”.", id=id))
    model = session.get_one(RevisionRow, (row.project_id, row.revision)).model
    return StoredRun(_summary(row), model, row.design)


def _summary(row: RunRow) -> RunSummary:
    return RunSummary.model_validate(row, from_attributes=True)


def _without_steps(part: dict[str, Any]) -> dict[str, Any]:
    if isinstance(part.get("steps"), list):
        del part["steps"]
    return part
