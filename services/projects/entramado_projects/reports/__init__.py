"""Reports. A subject becomes one `Document`, which each format then writes in its own way."""

import datetime
from typing import Literal

from entramado.i18n import Presentation
from entramado.schemas.building import Building
from entramado.schemas.design import BuildingDesign
from entramado_projects.reports.building import building_document
from entramado_projects.reports.document import Document

Format = Literal["html", "pdf", "xlsx"]
MEDIA_TYPES: dict[Format, str] = {
    "html": "text/html; charset=utf-8",
    "pdf": "application/pdf",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


def render(
    building: Building,
    design: BuildingDesign,
    format: Format,
    presentation: Presentation,
    date: datetime.date | None = None,
) -> bytes:
    """The report of a building. Only a traced design has calculations to show.

    It is dated today unless `date` is given; for one date, it is the same bytes every time.
    """
    document = building_document(building, design, presentation)
    document.date = date or document.date
    return write(document, format, presentation)


def write(document: Document, format: Format, presentation: Presentation) -> bytes:
    # Writers are imported late, so that a server that writes no report never loads their libraries.
    if format == "pdf":
        from entramado_projects.reports.pdf import write_pdf

        return write_pdf(document, presentation)
    if format == "xlsx":
        from entramado_projects.reports.workbook import write_workbook

        return write_workbook(document, presentation)
    from entramado_projects.reports.html import write_html

    return write_html(document, presentation)
