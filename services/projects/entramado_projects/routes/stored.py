"""Stored projects and their revisions."""

from typing import Annotated

from fastapi import Path

from entramado.schemas.base import Page
from entramado.schemas.projects import (
    NewProject,
    NewRevision,
    Project,
    ProjectChange,
    Revision,
    RevisionSummary,
)
from entramado.service.paging import Cursor, Limit
from entramado.service.registry import Storage
from entramado.service.routes import Current, example, router
from entramado_projects.example import CABIN
from entramado_projects.routes import runs
from entramado_projects.stored import projects
from entramado_projects.stored.tables import Base

routes = router("/v1/projects", "stored projects")


@routes.post("", status_code=201, openapi_extra=example({"model": CABIN}))
async def create_project(body: NewProject, call: Current) -> Project:
    """Store a building as revision 1 of a new project."""
    return await call.write(projects.create, call.caller, body)


@routes.get("")
async def list_projects(
    call: Current, archived: bool = False, cursor: Cursor = "", limit: Limit = 100
) -> Page[Project]:
    """The organization's projects, the newest first."""
    return await call.read(projects.search, call.caller, archived, cursor, limit)


@routes.get("/{id}")
async def read_project(id: str, call: Current) -> Project:
    """A project's name, and the number of its latest revision."""
    return await call.read(projects.read, call.caller, id)


@routes.patch("/{id}", openapi_extra=example({"name": "Cabin on the lake"}))
async def change_project(id: str, body: ProjectChange, call: Current) -> Project:
    """Rename a project, archive it, or bring it back."""
    return await call.write(projects.change, call.caller, id, body)


@routes.post(
    "/{id}/revisions",
    status_code=201,
    openapi_extra=example({"base_revision": 1, "note": "As built", "model": CABIN}),
)
async def revise_project(id: str, body: NewRevision, call: Current) -> Revision:
    """Add a revision. If someone else added one since `base_revision`, the answer is 409."""
    return await call.write(projects.revise, call.caller, id, body)


@routes.get("/{id}/revisions")
async def list_project_revisions(
    id: str, call: Current, cursor: Cursor = "", limit: Limit = 100
) -> Page[RevisionSummary]:
    """A project's revisions, the newest first."""
    return await call.read(projects.revisions, call.caller, id, cursor, limit)


@routes.get("/{id}/revisions/{number}")
async def read_project_revision(
    id: str, number: Annotated[int, Path(ge=1, lt=2**31, examples=[1])], call: Current
) -> Revision:
    """One revision, with its model as it was typed."""
    return await call.read(projects.revision, call.caller, id, number)


ROUTERS = [routes, runs.routes]
STORAGE = [Storage("projects", "entramado_projects.stored", Base.metadata)]
