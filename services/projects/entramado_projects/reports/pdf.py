"""Writes a document as a PDF. Typst gets it as JSON, so that no user's word is read as markup."""

import json
from importlib.resources import files

import typst

from entramado.i18n import Presentation
from entramado_projects.reports.document import Document
from entramado_projects.reports.formulas import Node
from entramado_projects.reports.layout import Layout


def write_pdf(document: Document, presentation: Presentation) -> bytes:
    template = files(__package__).joinpath("templates/report.typ").read_bytes()
    content = json.dumps(Layout(presentation, _compact).document(document))
    # Typst's own fonts alone: the same pages on every machine, and no scan of the system's.
    # Tags for screen readers would double the time and the size; the HTML report serves them.
    return typst.compile(
        template, sys_inputs={"document": content}, ignore_system_fonts=True, pdf_tags=False
    )


def _compact(node: Node) -> Node | str:
    """Join each run of numbers and signs into one string: Typst's time goes with its elements."""
    kind, *content = node
    if kind == "number":
        return "\u202f".join(filter(None, content))
    if kind == "sign":
        return ", " if content[0] == "," else f" {content[0]} "
    if kind == "name":
        return content[0]
    if kind == "symbol":
        return node
    parts = [_compact(part) for part in content]
    if kind == "group" and isinstance(parts[0], str):
        return f"({parts[0]})"
    if kind != "row":
        return [kind, *parts]
    runs: list[Node | str] = []
    for part in parts:
        for piece in part[1:] if isinstance(part, list) and part[0] == "row" else [part]:
            if runs and isinstance(piece, str) and isinstance(runs[-1], str):
                runs[-1] += piece
            else:
                runs.append(piece)
    return runs[0] if len(runs) == 1 else ["row", *runs]
