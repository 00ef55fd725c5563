"""Puts a document into a language and units, as plain data for the page templates.

Users' words reach a template only as data, and so can never become markup.
"""

import re
from collections.abc import Callable, Sequence
from typing import Any

from entramado.glossary import terms
from entramado.i18n import Presentation, Text, tr
from entramado.results import Step
from entramado.units.kinds import Kind, Quantity, show_number
from entramado.units.symbols import find_unit
from entramado_projects.reports import document as parts
from entramado_projects.reports.document import (
    COLOURS,
    VERDICTS,
    Block,
    Cell,
    Clause,
    Document,
    Outcome,
)
from entramado_projects.reports.formulas import Node, parse, symbol_node

_UNIT_AFTER_A_NUMBER = re.compile(r"(?<=\d )(?:k?N|kgf?|lbf?|[mc]?m|in|ft|deg)[\w*/]*")
_REPEATED_UNIT = re.compile(r"(?<=\d) (mm|cm|in) × (?=[\d.]+ \1\b)")
_UNIT_SIGNS = str.maketrans("234*", "²³⁴·")
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_SURELY_FITS = 75  # Characters of a formula with its numbers that fit on one line.
_LETTERS_A_LINE = 140
_LABELS = {
    "contents": tr("Contents"),
    "codes": tr("Codes"),
    "date": tr("Date"),
    "program": tr("Program"),
    "prepared": tr("Prepared by"),
    "reviewed": tr("Reviewed by"),
    "name": tr("Name"),
    "licence": tr("Professional licence"),
    "signature": tr("Signature, seal and date"),
    "responsibility": tr(
        "This report has no standing until the engineer of record has reviewed and signed it."
    ),
}


def printable(words: str) -> str:
    return _CONTROL.sub(" ", words)


def typeset_unit(unit: str) -> str:
    """`kgf/cm2` as `kgf/cm²`, and `kN*m` as `kN·m`."""
    return unit.translate(_UNIT_SIGNS).replace("deg", "°")


def _typeset_units(words: str) -> str:
    words = _REPEATED_UNIT.sub(" × ", words)
    return _UNIT_AFTER_A_NUMBER.sub(
        lambda found: typeset_unit(found[0]) if find_unit(found[0]) else found[0], words
    )


def column_kind(cells: Sequence[Cell]) -> Kind | None:
    """The kind that all of a column's cells share, whose unit can then stand in its heading."""
    found = {getattr(cell, "kind", None) for cell in cells if cell is not None}
    return found.pop() if len(found) == 1 else None


def _widths(headings: Sequence[str], columns: Sequence[Sequence[dict[str, Any]]]) -> list[float]:
    """In letters. A column has room for its longest word, and shares the rest of the line."""
    needs, wants = [], []
    for heading, cells in zip(headings, columns, strict=True):
        texts = [
            f"{cell['text']}__{cell['figure']}" if "band" in cell else cell["text"]
            for cell in cells
        ]
        longest = max(map(len, texts))
        word = max(map(len, " ".join([heading, *texts]).split()), default=0)
        unbroken = longest <= (22 if any("×" in text for text in texts) else 14)
        needs.append(3 + min(max(word, longest if unbroken else 0), 24))
        wants.append(max(needs[-1], 3 + min(longest, 110)))
    spare = max(_LETTERS_A_LINE - sum(needs), 0) / max(sum(wants) - sum(needs), 1)
    return [need + (want - need) * min(spare, 1) for need, want in zip(needs, wants, strict=True)]


class Layout:
    def __init__(self, presentation: Presentation, typeset: Callable[[Node], Any] = list) -> None:
        """`typeset` puts a formula into the form that the template takes."""
        self.presentation, self.typeset = presentation, typeset

    def document(self, document: Document) -> dict[str, Any]:
        return {
            "lang": self.presentation.lang,
            "title": self.words(document.title),
            "subject": self.words(document.subject),
            "codes": ", ".join(document.codes),
            "program": f"Entramado {document.version}",
            "date": document.date.isoformat(),
            "labels": {key: self.words(label) for key, label in _LABELS.items()},
            "colours": COLOURS,
            "chapters": [
                {
                    "id": chapter.id,
                    "title": self.words(chapter.title),
                    "blocks": [self.block(block) for block in chapter.blocks],
                }
                for chapter in document.chapters
            ],
        }

    def words(self, value: Cell) -> str:
        if value is None:
            return ""
        if isinstance(value, Outcome):
            return f"{self.words(VERDICTS[value.verdict])} {value.figure}".strip()
        if isinstance(value, Clause):
            known = terms(self.presentation.lang)
            return re.sub(r"[A-Za-z]+", lambda word: known.get(f"clause.{word[0]}", word[0]), value)
        shown = printable(self.presentation.show(value))
        return _typeset_units(shown) if isinstance(value, Text | Quantity) else shown

    def heading(self, title: Text | str, kind: Kind | None) -> str:
        unit = f" ({typeset_unit(kind.express(0, self.presentation.units)[1])})" if kind else ""
        return self.words(title) + unit

    def block(self, block: Block) -> dict[str, Any]:
        return {"kind": type(block).__name__.lower(), **self._content(block)}

    def _content(self, block: Block) -> dict[str, Any]:
        match block:
            case parts.Banner():
                lines = list(map(self.words, block.lines))
                return {
                    "text": self.words(VERDICTS[block.verdict]),
                    "band": block.band,
                    "lines": lines,
                }
            case parts.Heading():
                return {"text": self.words(block.text), "minor": block.minor}
            case parts.Paragraph():
                return {"text": self.words(block.text)}
            case parts.Notes():
                notes = list(dict.fromkeys(map(self.words, block.items)))
                shown = {"alert": block.alert, "on_cover": block.on_cover}
                return {"title": self.words(block.title), "notes": notes, **shown}
            case parts.Facts():
                rows = [[self.words(label), self.words(cell)] for label, cell in block.rows]
                return {"title": self.words(block.title), "rows": rows}
            case parts.Table():
                return self._table(block)
            case parts.Drawing():
                return {"svg": block.svg, "caption": self.words(block.caption)}
            case parts.Working():
                return {"steps": [self._step(step) for step in block.steps]}

    def _table(self, table: parts.Table) -> dict[str, Any]:
        headings: list[dict[str, Any]] = []
        columns = []
        for title, cells in zip(table.columns, zip(*table.rows, strict=True), strict=True):
            kind = column_kind(cells)
            columns.append(self._numbers(cells) if kind else list(map(self._cell, cells)))
            headings.append(
                {
                    "text": self.heading(title, kind),
                    "numeric": all(isinstance(c, Quantity | float | int | None) for c in cells),
                }
            )
        return {
            "title": self.words(table.title),
            "columns": headings,
            "widths": _widths([heading["text"] for heading in headings], columns),
            "rows": [list(row) for row in zip(*columns, strict=True)],
        }

    def _numbers(self, cells: Sequence[Cell]) -> list[dict[str, Any]]:
        """A column of like quantities, with the decimals that its largest needs."""
        numbers = [
            cell.kind.express(cell.value, self.presentation.units)[0]
            if isinstance(cell, Quantity)
            else None
            for cell in cells
        ]
        given = [number for number in numbers if number is not None]
        whole_digits = len(str(int(max(map(abs, given)))))
        most = max(0, 4 - whole_digits)
        decimals = next(
            count
            for count in range(most + 1)
            if all(round(number, count) == round(number, most) for number in given)
        )
        return [
            {"text": "" if number is None else f"{round(number, decimals) + 0.0:.{decimals}f}"}
            for number in numbers
        ]

    def _cell(self, cell: Cell) -> dict[str, Any]:
        if not isinstance(cell, Outcome):
            return {"text": self.words(cell)}
        return {
            "text": self.words(VERDICTS[cell.verdict]),
            "figure": cell.figure,
            "band": cell.band,
        }

    def _step(self, step: Step) -> dict[str, Any]:
        """`sides` are the members of one chain of equalities: symbol, formula, numbers, result."""
        sides = [symbol_node(step.symbol)]
        if step.formula:
            sides.append(parse(step.formula))
            sides.append(parse(step.formula, lambda name: self._put_in(step, name)))
        sides.append(self._number(step.result))
        distinct = [self.typeset(side) for at, side in enumerate(sides) if side not in sides[:at]]
        long = len(self.words(step.substitution)) > _SURELY_FITS
        return {
            "title": self.words(step.title),
            "clause": self.words(Clause(step.clause)),
            "sides": distinct,
            "long": long,
        }

    def _put_in(self, step: Step, symbol: str) -> Node:
        return self._number(step.inputs[symbol]) if symbol in step.inputs else symbol_node(symbol)

    def _number(self, figure: Quantity | float) -> Node:
        unit = ""
        if isinstance(figure, Quantity):
            figure, unit = figure.kind.express(figure.value, self.presentation.units)
        digits, _, exponent = show_number(figure).partition("e")
        if exponent:
            digits += "×10" + str(int(exponent)).translate(_RAISED)
        return ["number", digits.replace("-", "−"), typeset_unit(unit)]
