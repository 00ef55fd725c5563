"""BIM and CAD files, in and out."""

from fastapi import Response

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.building import Building
from entramado.schemas.exchange import ExportFormat, IfcExport, Import, Imported, ResultTable
from entramado.schemas.frames import Frame
from entramado.service.downloads import download, offers
from entramado.service.routes import Current, example, router
from entramado.stock import Stock
from entramado_projects.example import CABIN
from entramado_projects.exchange import examples
from entramado_projects.exchange.exports import MEDIA_TYPES, export, own_ifc, with_results
from entramado_projects.exchange.imports import import_file
from entramado_projects.routes.hops import hops
from entramado_projects.run import design

_WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"

exchange = router("/v1/projects", "projects")
ROUTERS = [exchange, hops]


@exchange.post("/import", openapi_extra=example(examples.IMPORT))
async def import_model(body: Import, call: Current) -> Imported:
    """Read an IFC, DXF or SAF file, and say what was found, used, assumed and left out.

    With a `template`, a building's answer has a `model` to design. An analysis model's answer has
    a `frame`.
    """
    return await call.work(
        lambda: import_file(body.file.read(), body.template, body.mapping, call.presentation)
    )


@exchange.post("/export", responses=offers(*MEDIA_TYPES.values()), openapi_extra=example(CABIN))
async def export_design(
    body: Building, call: Current, format: ExportFormat = "ifc", table: ResultTable = "walls"
) -> Response:
    """Design a building, and write it with its results: a new IFC, BCF topics, DXF plans or CSV."""
    return await export(body, await design(body, call), format, table, call)


@exchange.post(
    "/export/ifc", responses=offers(MEDIA_TYPES["ifc"]), openapi_extra=example(examples.ADD_RESULTS)
)
async def add_results_to_ifc(body: IfcExport, call: Current) -> Response:
    """Return your own IFC file with a property set of results on each designed element."""
    if (body.model is None) == (body.template is None):
        raise InvalidInput(tr("Send either “model” or “template”."), "model")
    content = await call.work(lambda: own_ifc(body.file.read()))
    model = (
        body.model
        or (await call.work(import_file, content, body.template, None, call.presentation)).model
    )
    if model is None:
        raise InvalidInput(tr("The file holds an analysis model, and no building."), "file")
    designed = await design(model, call)
    annotated = await call.work(with_results, content, model, designed, call.presentation)
    stem = body.file.name.rpartition(".")[0] or body.file.name
    return download(annotated, f"{stem}-results.ifc", MEDIA_TYPES["ifc"])


@exchange.post("/export/saf", responses=offers(_WORKBOOK), openapi_extra=example(examples.FRAME))
async def export_frame(body: Frame, call: Current) -> Response:
    """Write a frame, with its loads and combinations, as a SAF workbook."""
    from entramado_projects.exchange.saf.writing import write_saf

    stock = Stock()
    for index, member in enumerate(body.members):
        name = member.material if isinstance(member.material, str) else member.material.id
        if name:
            stock.want("timber", name, "members", index, "material")
    await stock.fetch(call)
    return download(
        await call.work(write_saf, body, stock.delivery.timber), "frame.xlsx", _WORKBOOK
    )
