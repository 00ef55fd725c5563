"""Writes a document as a PDF. Typst gets it as JSON, so that no user's word is read as markup."""

import json
from importlib.resources import files

import typst

from entramado.i18n import Presentation
from entramado_projects.reports.document import Document
from entramado_projects.reports.layout import Layout


def write_pdf(document: Document, presentation: Presentation) -> bytes:
    template = files(__package__).joinpath("templates/report.typ").read_bytes()
    content = json.dumps(Layout(presentation).document(document))
    # Typst's own fonts alone: the same pages on every machine, and no scan of the system's.
    return typst.compile(template, sys_inputs={"document": content}, ignore_system_fonts=True)
