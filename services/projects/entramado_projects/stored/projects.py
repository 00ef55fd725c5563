"""Projects and their revisions. Every query starts from the caller's own organization."""

from typing import Any

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from entramado.errors import Refusal
from entramado.i18n import tr
from entramado.schemas.access import Caller
from entramado.schemas.base import Page
from entramado.schemas.projects import (
    NewProject,
    NewRevision,
    Project,
    ProjectChange,
    Revision,
    RevisionSummary,
)
from entramado.service.audit import audit
from entramado.service.paging import newest_first
from entramado.service.tables import now
from entramado_projects.stored.tables import ProjectRow, RevisionRow


def create(session: Session, caller: Caller, new: NewProject) -> Project:
    row = ProjectRow(organization=caller.organization, name=new.name or new.model.name, revision=1)
    session.add(row)
    session.flush()
    _add_revision(session, caller, row.id, 1, new.model_as_typed, new.note)
    audit(session, caller, "project.create", row.id, name=row.name)
    return _project(row)


def search(
    session: Session, caller: Caller, archived: bool, cursor: str, limit: int
) -> Page[Project]:
    rows = select(ProjectRow).filter_by(organization=caller.organization, archived=archived)
    return newest_first(session, rows, ProjectRow.id, cursor, limit, Page[Project], _project)


def find(session: Session, caller: Caller, id: str) -> ProjectRow:
    row = session.get(ProjectRow, id)
    if not row or row.organization != caller.organization:
        raise Refusal(404, tr("There is no project “{id}”.", id=id))
    return row


def read(session: Session, caller: Caller, id: str) -> Project:
    return _project(find(session, caller, id))


def change(session: Session, caller: Caller, id: str, wanted: ProjectChange) -> Project:
    row = find(session, caller, id)
    if changes := wanted.model_dump(exclude_none=True):
        for name, value in (changes | {"updated_at": now()}).items():
            setattr(row, name, value)
        audit(session, caller, "project.change", id, **changes)
        session.flush()
    return _project(row)


def revise(session: Session, caller: Caller, id: str, new: NewRevision) -> Revision:
    project, number = find(session, caller, id), new.base_revision + 1
    # One guarded UPDATE: of two who edited the same revision, only the first gets through.
    advance = update(ProjectRow).filter_by(id=id, revision=new.base_revision)
    if not session.connection().execute(advance.values(revision=number, updated_at=now())).rowcount:
        session.refresh(project)
        raise Refusal(
            409,
            tr(
                "You edited revision {base}, but the latest is {latest}. Read it, make your "
                "change there, and send it again.",
                base=new.base_revision,
                latest=project.revision,
            ),
        )
    row = _add_revision(session, caller, id, number, new.model_as_typed, new.note)
    audit(session, caller, "project.revise", id, revision=number)
    return Revision.model_validate(row, from_attributes=True)


def revisions(
    session: Session, caller: Caller, id: str, cursor: str, limit: int
) -> Page[RevisionSummary]:
    rows = select(RevisionRow).filter_by(project_id=find(session, caller, id).id)
    page = Page[RevisionSummary]
    return newest_first(session, rows, RevisionRow.number, cursor, limit, page, _summary)


def revision(session: Session, caller: Caller, id: str, number: int | None) -> Revision:
    """The revision with this number, or the latest."""
    project = find(session, caller, id)
    row = session.get(RevisionRow, (id, number or project.revision))
    if not row:
        raise Refusal(
            404,
            tr(
                "There is no revision {number}. The latest is {latest}.",
                number=number,
                latest=project.revision,
            ),
        )
    return Revision.model_validate(row, from_attributes=True)


def _add_revision(
    session: Session, caller: Caller, id: str, number: int, model: dict[str, Any], note: str
) -> RevisionRow:
    row = RevisionRow(
        project_id=id, number=number, model=model, note=note, created_by=caller.subject
    )
    session.add(row)
    session.flush()
    return row


def _project(row: ProjectRow) -> Project:
    return Project.model_validate(row, from_attributes=True)


def _summary(row: RevisionRow) -> RevisionSummary:
    return RevisionSummary.model_validate(row, from_attributes=True)
