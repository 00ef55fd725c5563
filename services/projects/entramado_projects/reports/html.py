"""Writes a document as one HTML file that needs nothing else, with its formulas in MathML."""

from functools import cache
from html import escape

from jinja2 import Environment, PackageLoader, StrictUndefined, Template

from entramado.i18n import Presentation
from entramado_projects.reports.document import Document
from entramado_projects.reports.formulas import Node
from entramado_projects.reports.layout import Layout

_ELEMENTS = {"row": "mrow", "frac": "mfrac", "power": "msup", "root": "msqrt"}
_FENCES = {"group": ("(", ")"), "abs": ("|", "|")}


def write_html(document: Document, presentation: Presentation) -> bytes:
    return _template().render(Layout(presentation, mathml).document(document)).encode()


def mathml(node: Node) -> str:
    kind, *content = node
    if kind in _ELEMENTS:
        return f"<{_ELEMENTS[kind]}>{''.join(map(mathml, content))}</{_ELEMENTS[kind]}>"
    if kind in _FENCES:
        left, right = _FENCES[kind]
        return f"<mrow><mo>{left}</mo>{mathml(content[0])}<mo>{right}</mo></mrow>"
    first, *rest = map(escape, content)
    if kind == "symbol":
        below, marks = rest
        if marks:
            return f"<msubsup><mi>{first}</mi><mtext>{below}</mtext><mo>{marks}</mo></msubsup>"
        return f"<msub><mi>{first}</mi><mtext>{below}</mtext></msub>"
    if kind == "number":
        return f"<mn>{first}&#8239;{rest[0]}</mn>" if rest[0] else f"<mn>{first}</mn>"
    return f"<mo>{first}</mo>" if kind == "sign" else f"<mtext>{first}</mtext>"


@cache
def _template() -> Template:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    return environment.get_template("report.html")
