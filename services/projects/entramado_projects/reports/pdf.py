"""Writes a document as a PDF. Typst gets it as JSON, so that no user's word is read as markup."""

import json
import subprocess
import sys
import threading
from pathlib import Path

from entramado.i18n import Presentation
from entramado_projects.reports.document import Document
from entramado_projects.reports.formulas import Node
from entramado_projects.reports.layout import Layout

# A process of its own: Typst keeps some 70 MB of each of its last ten documents, and a server must
# not. -P keeps this folder's modules from hiding the standard library's.
_TYPESETTER = (sys.executable, "-P", Path(__file__).with_name("typesetter.py"))
_TURNS = threading.Semaphore(2)


def write_pdf(document: Document, presentation: Presentation) -> bytes:
    content = json.dumps(Layout(presentation, _compact).document(document))
    with _TURNS:
        done = subprocess.run(_TYPESETTER, input=content.encode("ascii"), capture_output=True)
    if done.returncode:
        raise RuntimeError(f"Typst failed: {done.stderr.decode(errors='replace')[-2000:]}")
    return done.stdout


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
