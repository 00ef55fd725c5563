"""Reports of a building, of one calculation and of a series of tests. Nothing is stored."""

import json
from typing import Annotated, Any

from fastapi import Path, Query, Response

from entramado.i18n import tr
from entramado.schemas.building import Building
from entramado.schemas.lab.curves import Loops
from entramado.schemas.lab.series import Series, Specimen
from entramado.schemas.reports import CalculationReport
from entramado.service.call import Call
from entramado.service.downloads import download, offers
from entramado.service.problems import Relayed
from entramado.service.routes import Current, example, router
from entramado_projects import reports
from entramado_projects.example import CABIN
from entramado_projects.reports.series import series_document
from entramado_projects.reports.single import calculation_document
from entramado_projects.run import design_for_report

public = router("/v1/projects/report", "projects")

FormatQuery = Annotated[reports.Format, Query(description="A page, a PDF or a workbook.")]
_SeriesId = Annotated[str, Path(pattern="^[A-Za-z0-9_-]+$", max_length=200)]
_FILES = offers(*reports.MEDIA_TYPES.values())
_MOST_DRAWN = 30
_JOIST = {
    "calculation": "checks/members",
    "name": "Floor joist",
    "request": {
        "code": "nds-2018-asd",
        "material": "ni-pino",
        "section": {"b": "5 cm", "d": "15 cm"},
        "bracing": {"lateral": "0 m"},
        "forces": [{"id": "D+L", "duration": "occupancy", "moment_strong": "1.4 kN*m"}],
    },
}


@public.post("", responses=_FILES, openapi_extra=example(CABIN))
async def report_building(body: Building, call: Current, format: FormatQuery = "html") -> Response:
    """Design a building, and answer with its calculation report."""
    result = await design_for_report(body, call)
    content = await call.work(reports.render, body, result, format, call.presentation)
    return _file(content, body.name, format)


@public.post("/calculation", responses=_FILES, openapi_extra=example(_JOIST))
async def report_calculation(
    body: CalculationReport, call: Current, format: FormatQuery = "html"
) -> Response:
    """Run one check or analysis, and answer with its calculation report."""
    service, request = body.calculation.split("/")[0], json.dumps(body.request).encode()
    try:
        answer = await call.forward(
            service, "POST", f"/v1/{body.calculation}", request, {"trace": "true"}
        )
    except Relayed as refusal:
        for fault in refusal.problem.errors:
            fault.pointer = "/request" + fault.pointer
        raise
    name = body.name or call.presentation.show(tr("Single calculation"))

    def write() -> bytes:
        lang = call.presentation.lang
        document = calculation_document(name, body.request, json.loads(answer), lang)
        return reports.write(document, format, call.presentation)

    return _file(await call.work(write), name, format)


@public.get("/series/{id}", responses=_FILES)
async def report_series(id: _SeriesId, call: Current, format: FormatQuery = "html") -> Response:
    """The report of a series of tests: its statistics, its specimens and their loops."""
    series = Series.model_validate(await _from_lab(call, f"series/{id}", trace="true"))
    loops = [await _loops(call, specimen) for specimen in series.specimens[:_MOST_DRAWN]]

    def write() -> bytes:
        document = series_document(series, loops, call.presentation)
        return reports.write(document, format, call.presentation)

    return _file(await call.work(write), series.name, format)


async def _loops(call: Call, specimen: Specimen) -> Loops | None:
    if not specimen.record:
        return None
    path = f"records/{specimen.record}/curves"
    return Loops.model_validate(await _from_lab(call, path, revision=str(specimen.revision)))


async def _from_lab(call: Call, path: str, **query: str) -> Any:
    return json.loads(await call.forward("lab", "GET", f"/v1/lab/{path}", params=query))


def _file(content: bytes, name: str, format: reports.Format) -> Response:
    return download(content, f"{name}.{format}", reports.MEDIA_TYPES[format], format == "html")


ROUTERS = [public]
