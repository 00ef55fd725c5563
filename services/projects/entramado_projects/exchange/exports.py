"""Exports a designed building in any format that is written."""

from fastapi import Response

from entramado.errors import InvalidInput
from entramado.i18n import Presentation, tr
from entramado.schemas.building import Building
from entramado.schemas.design import BuildingDesign
from entramado.schemas.exchange import ExportFormat, ResultTable
from entramado.service.call import Call
from entramado.service.downloads import download
from entramado_projects.exchange.bcf import write_bcf
from entramado_projects.exchange.formats import identify
from entramado_projects.exchange.imports import require_bim
from entramado_projects.exchange.isolation import run_apart
from entramado_projects.exchange.outcomes import outcomes_of
from entramado_projects.exchange.properties import results_by_guid
from entramado_projects.exchange.tables import write_csv

MEDIA_TYPES: dict[ExportFormat, str] = {
    "ifc": "application/x-step",
    "bcf": "application/zip",
    "dxf": "image/vnd.dxf",
    "csv": "text/csv",
}


async def export(
    building: Building, design: BuildingDesign, format: ExportFormat, table: ResultTable, call: Call
) -> Response:
    content = await call.work(_write, building, design, format, table, call.presentation)
    name = f"{building.name}-{table}" if format == "csv" else building.name
    return download(content, f"{name}.{format}", MEDIA_TYPES[format])


def _write(
    building: Building,
    design: BuildingDesign,
    format: ExportFormat,
    table: ResultTable,
    shown: Presentation,
) -> bytes:
    if format == "csv":
        return write_csv(design, table, shown)
    outcomes = list(outcomes_of(building, design))
    if format == "bcf":
        return write_bcf(building, design, outcomes, shown)
    if format == "dxf":
        from entramado_projects.exchange.dxf.writing import write_dxf

        return write_dxf(building, outcomes, shown)
    require_bim()
    from entramado_projects.exchange.ifc.writing import write_ifc

    return write_ifc(building, design, outcomes, shown)


def own_ifc(data: bytes) -> bytes:
    """The text of an upload that must be IFC."""
    kind, content = identify(data)
    if kind != "ifc":
        raise InvalidInput(tr("Results can be added to an IFC file only. Send one."), "file")
    require_bim()
    return content


def with_results(
    content: bytes, building: Building, design: BuildingDesign, shown: Presentation
) -> bytes:
    results = results_by_guid(list(outcomes_of(building, design)), design, shown)
    return run_apart(f"{__package__}.ifc.annotation:annotate", content, results)
