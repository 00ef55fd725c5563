"""The jobs of every service."""

from fastapi import Response
from sqlalchemy import select

from entramado.schemas.base import Page
from entramado.schemas.jobs import Job, Status
from entramado.service.jobs import store
from entramado.service.paging import Cursor, Limit, newest_first
from entramado.service.routes import AT_ONCE, QUICK, Current, router
from entramado.service.tables import JobRow

routes = router("/v1/jobs", "jobs")
_ANY_ANSWER = {
    "description": "What the route itself answers.",
    "content": {"application/json": {"schema": {"type": "object"}}, "*/*": {}},
}


@routes.get("")
async def list_jobs(
    call: Current, status: Status | None = None, cursor: Cursor = "", limit: Limit = 100
) -> Page[Job]:
    """The organization's jobs, the newest first."""
    jobs = select(JobRow).where(JobRow.organization == call.caller.organization)
    jobs = jobs.where(JobRow.status == status) if status else jobs
    return await call.read(newest_first, jobs, JobRow.id, cursor, limit, Page[Job], store.describe)


@routes.get("/{id}", openapi_extra=QUICK)
async def read_job(id: str, call: Current) -> Job:
    """A job's status and progress."""
    return store.describe(await call.read(store.find, call.caller, id))


@routes.get("/{id}/result", responses={200: _ANY_ANSWER})
async def read_job_result(id: str, call: Current) -> Response:
    """The direct answer, in the units and language that the job was asked in.

    A job that failed answers with its error. One that is unfinished or cancelled answers 409.
    """
    reply = await call.read(store.answer, await call.read(store.find, call.caller, id))
    return Response(reply.content, 200 if reply.status < 300 else reply.status, reply.headers)


@routes.post("/{id}/cancel", openapi_extra=AT_ONCE)
async def cancel_job(id: str, call: Current) -> Job:
    """Cancel a job, which then stores nothing. One that has finished stays as it is."""
    return store.describe(await call.write(store.cancel, call.caller, id))
