"""Writes a document as a workbook: a sheet to a chapter, with numbers stored as numbers."""

import datetime
import io
import re
from collections.abc import Sequence

import xlsxwriter

from entramado.i18n import Presentation, Text, tr
from entramado.tabular import write_cell
from entramado.units.kinds import Kind, Quantity
from entramado_projects.reports import document as parts
from entramado_projects.reports.document import COLOURS, VERDICTS, Block, Cell, Document, Outcome
from entramado_projects.reports.layout import Layout, column_kind, typeset_unit

_NOT_IN_A_NAME = re.compile(r"[\[\]:*?/\\']")
_STYLES = {
    "title": {"bold": True, "font_size": 13},
    "strong": {"bold": True},
    "heading": {"bold": True, "bg_color": "#efeae2", "bottom": 1, "text_wrap": True},
    "number": {"num_format": "0.000"},
    "plain": {},
    **{band: {"bold": True, "font_color": colour} for band, colour in COLOURS.items()},
}


def write_workbook(document: Document, presentation: Presentation) -> bytes:
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        book.set_properties({"created": datetime.datetime.combine(document.date, datetime.time())})
        for chapter in document.chapters:
            sheet = _Sheet(book, chapter.title, Layout(presentation))
            sheet.line([document.subject], "title")
            for block in chapter.blocks:
                sheet.block(block)
            sheet.fit_columns()
    return file.getvalue()


class _Sheet:
    def __init__(self, book: xlsxwriter.Workbook, title: Text, layout: Layout) -> None:
        self.layout, self.row = layout, 0
        self.sheet = book.add_worksheet(_NOT_IN_A_NAME.sub(" ", layout.words(title))[:31])
        self.styles = {name: book.add_format(style) for name, style in _STYLES.items()}
        self.widths: dict[int, int] = {}

    def block(self, block: Block) -> None:
        if isinstance(block, parts.Drawing):
            return
        self.row += 1
        if title := getattr(block, "title", None):
            self.line([title], "strong")
        match block:
            case parts.Banner():
                self.line([VERDICTS[block.verdict]], block.band)
                for text in block.lines:
                    self.line([text])
            case parts.Heading():
                self.line([block.text], "strong")
            case parts.Paragraph():
                self.line([block.text])
            case parts.Notes():
                for note in dict.fromkeys(map(self.layout.words, block.items)):
                    self.line([note])
            case parts.Facts():
                for label, cell in block.rows:
                    self.line([label, *self._number_and_unit(cell)])
            case parts.Table():
                self.table(block)
            case parts.Working():
                self.table(_steps_table(block))

    def table(self, table: parts.Table) -> None:
        columns: list[Sequence[Cell]] = []
        for title, cells in zip(table.columns, zip(*table.rows, strict=True), strict=True):
            columns += self._columns(title, cells, column_kind(cells))
        for index, row in enumerate(zip(*columns, strict=True)):
            self.line(row, "plain" if index else "heading")

    def _columns(
        self, title: Text | str, cells: Sequence[Cell], kind: Kind | None
    ) -> list[Sequence[Cell]]:
        """A column with its heading; or two, where a number has a verdict or a unit of its own."""
        if all(isinstance(cell, Outcome) for cell in cells):
            ratios = [cell.utilization for cell in cells if isinstance(cell, Outcome)]
            return [[title, *cells], [tr("Utilization"), *ratios]]
        numbers, units = zip(*map(self._number_and_unit, cells), strict=True)
        if kind or not any(units):
            return [[self.layout.heading(title, kind), *numbers]]
        return [[title, *numbers], [tr("Unit"), *units]]

    def _number_and_unit(self, cell: Cell) -> tuple[Cell, str]:
        if not isinstance(cell, Quantity):
            return cell, ""
        number, unit = cell.kind.express(cell.value, self.layout.presentation.units)
        return number, typeset_unit(unit)

    def line(self, cells: Sequence[Cell], style: str = "plain") -> None:
        for column, cell in enumerate(cells):
            if isinstance(cell, float | int):
                whole = abs(cell - round(cell)) < 1e-9
                shown = self.styles["plain" if whole else "number"]
                write_cell(self.sheet, self.row, column, float(f"{cell:.12g}"), shown)
                continue
            band = cell.band if isinstance(cell, Outcome) else style
            words = self.layout.words(VERDICTS[cell.verdict] if isinstance(cell, Outcome) else cell)
            if words:
                write_cell(self.sheet, self.row, column, words, self.styles[band])
            if len(cells) > 1:
                self.widths[column] = max(self.widths.get(column, 10), len(words))
        self.row += 1

    def fit_columns(self) -> None:
        for column, width in self.widths.items():
            self.sheet.set_column(column, column, min(width, 60) + 2)


def _steps_table(working: parts.Working) -> parts.Table:
    return parts.Table.of(
        None,
        (
            [
                (tr("Step"), step.title),
                (tr("Symbol"), step.symbol),
                (tr("Formula"), step.formula),
                (tr("With the numbers"), step.substitution),
                (tr("Result"), step.result),
                (tr("Clause"), parts.Clause(step.clause)),
            ]
            for step in working.steps
        ),
    )
