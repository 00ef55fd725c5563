"""The report of one calculation, from its request and its traced answer."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from entramado.i18n import Language, Text, tr
from entramado.results import Answer, severity
from entramado_projects.reports import answers
from entramado_projects.reports.document import Block, Chapter, Document, Heading
from entramado_projects.reports.listing import listing

_SHOWN_APART = (*Answer.model_fields, "assumptions")
_FOR_DRAWING = ("diagram", "diagrams", "stations", "drawings")


class _Part(NamedTuple):
    kind: str
    name: str
    answer: Answer


def calculation_document(
    name: Text | str, request: dict[str, Any], content: dict[str, Any], lang: Language
) -> Document:
    answer = answers.common_part(content)
    parts = _parts(content)
    for part in parts:
        answer.absorb(part.answer)
    checks = answers.checks_table(answers.by_severity(answer.checks))
    own = {key: v for key, v in content.items() if key == "values" or key not in _SHOWN_APART}
    results = listing(None, _without_drawings(own), lang)
    return Document(
        tr("Calculation report"),
        name,
        answer.provenance.codes,
        answer.provenance.version,
        [
            Chapter("summary", tr("Summary"), [*answers.opening(answer), checks]),
            Chapter("data", tr("Data"), list(listing(None, request, lang))),
            Chapter("results", tr("Results"), list(results)),
            Chapter("calculations", tr("Calculations"), list(_working(answer, parts))),
            answers.closing(answer, _assumptions(content)),
            answers.provenance(answer, lang),
        ],
    )


def _assumptions(content: dict[str, Any]) -> list[str]:
    given = content.get("assumptions", [])
    return [item if isinstance(item, str) else item["message"] for item in given]


def _without_drawings(content: Any) -> Any:
    if isinstance(content, list):
        return list(map(_without_drawings, content))
    if not isinstance(content, dict):
        return content
    return {key: _without_drawings(v) for key, v in content.items() if key not in _FOR_DRAWING}


def _parts(content: dict[str, Any]) -> list[_Part]:
    """The answers within an answer: a truss's members and joints, or the codes compared."""
    return [
        _Part(
            str(item.get("role") or item.get("kind") or item.get("code")),
            _name_of(item),
            answers.common_part(item),
        )
        for items in content.values()
        if isinstance(items, list)
        for item in items
        if isinstance(item, dict) and "checks" in item
    ]


def _name_of(item: dict[str, Any]) -> str:
    keys = ("title", "element") if "element" in item else ("id", "code")
    return " · ".join(str(item[key]) for key in keys if key in item)


def _working(answer: Answer, parts: list[_Part]) -> Iterator[Block]:
    """The answer's own steps, and those of the worst part of each kind."""
    yield from answers.working(answer)
    worst = {part.kind: part for part in sorted(parts, key=lambda part: severity(part.answer))}
    for _, name, part in worst.values():
        if part.steps:
            yield Heading(name)
            yield answers.checks_table(part.checks)
            yield from answers.working(part)
