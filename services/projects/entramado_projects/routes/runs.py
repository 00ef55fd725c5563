"""The runs of a stored project: their reports, exports and comparison."""

from dataclasses import replace

from fastapi import Response

from entramado.errors import inside
from entramado.schemas.base import Page
from entramado.schemas.building import Building
from entramado.schemas.exchange import ExportFormat, ResultTable
from entramado.schemas.projects import NewRun, Run, RunComparison, RunSummary
from entramado.service.downloads import download, offers
from entramado.service.paging import Cursor, Limit
from entramado.service.routes import Current, example, router
from entramado.validation import validate
from entramado_projects import reports
from entramado_projects.exchange import exports
from entramado_projects.run import design
from entramado_projects.stored import projects, runs
from entramado_projects.stored.comparison import compare

routes = router("/v1/projects/{id}/runs", "stored projects")


@routes.post("", status_code=201, openapi_extra=example({"revision": 1}))
async def create_run(id: str, body: NewRun, call: Current) -> Run:
    """Design a revision, and keep the answer with the versions of all that went into it."""
    revision = await call.read(projects.revision, call.caller, id, body.revision)
    with inside("model"):
        building = await call.work(validate, Building, revision.model)
        designed = await design(building, replace(call, trace=True))
    packed = await call.work(runs.pack, designed)
    stored = await call.write(runs.add, call.caller, revision, designed, packed)
    return await call.work(stored.answer, call.trace)


@routes.get("")
async def list_runs(
    id: str, call: Current, cursor: Cursor = "", limit: Limit = 100
) -> Page[RunSummary]:
    """A project's runs, the newest first."""
    return await call.read(runs.search, call.caller, id, cursor, limit)


@routes.get("/{run}")
async def read_run(id: str, run: str, call: Current, trace: bool = False) -> Run:
    """A run with its design, in any units and language. `trace` adds the steps."""
    stored = await call.read(runs.find, call.caller, id, run)
    return await call.work(stored.answer, trace)


@routes.get("/{run}/report", responses=offers(*reports.MEDIA_TYPES.values()))
async def read_run_report(
    id: str, run: str, call: Current, format: reports.Format = "html"
) -> Response:
    """The run's report. It is made from what the run kept, whatever has changed since."""
    stored = await call.read(runs.find, call.caller, id, run)
    building, designed = await call.work(stored.building), await call.work(stored.design)
    date = stored.summary.created_at.date()
    report = await call.work(reports.render, building, designed, format, call.presentation, date)
    name = f"{building.name} r{stored.summary.revision}.{format}"
    return download(report, name, reports.MEDIA_TYPES[format], inline=format != "xlsx")


@routes.get("/{run}/export", responses=offers(*exports.MEDIA_TYPES.values()))
async def read_run_export(
    id: str, run: str, call: Current, format: ExportFormat = "ifc", table: ResultTable = "walls"
) -> Response:
    """The run as IFC, BCF or DXF, or one of its tables as CSV."""
    stored = await call.read(runs.find, call.caller, id, run)
    building, designed = await call.work(stored.building), await call.work(stored.design, False)
    return await exports.export(building, designed, format, table, call)


@routes.get("/{run}/compare/{other}")
async def compare_runs(id: str, run: str, other: str, call: Current) -> RunComparison:
    """What differs from `run` to `other`, which may be a run of another project."""
    before = await call.read(runs.find, call.caller, id, run)
    after = await call.read(runs.find, call.caller, None, other)
    return await call.work(compare, before, after)
