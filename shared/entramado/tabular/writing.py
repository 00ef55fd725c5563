"""Writes cells so that text stays text: no spreadsheet runs it as a formula."""

import csv
import io
import math
from collections.abc import Iterable
from typing import Any

from entramado.tabular.grid import FORMULA_SIGNS
from entramado.tabular.numerals import Mark

Cell = str | float | int | bool | None


def csv_bytes(rows: Iterable[Iterable[Cell]], decimal: Mark = ".", mark: bool = True) -> bytes:
    """CSV in UTF-8. With a decimal comma, semicolons separate. Excel needs the byte-order mark."""
    file = io.StringIO()
    writer = csv.writer(file, delimiter=";" if decimal == "," else ",")
    writer.writerows([_csv_cell(cell, decimal) for cell in row] for row in rows)
    return file.getvalue().encode("utf-8-sig" if mark else "utf-8", "replace")


def _csv_cell(cell: Cell, decimal: Mark) -> str:
    if isinstance(cell, str):
        return f"'{cell}" if cell.lstrip().startswith(FORMULA_SIGNS) else cell
    if isinstance(cell, float):
        return f"{cell + 0.0:.12g}".replace(".", decimal) if math.isfinite(cell) else ""
    return "" if cell is None else str(cell)


def write_cell(sheet: Any, row: int, column: int, cell: Cell, style: Any = None) -> None:
    """Write on an XlsxWriter sheet. Its own `write` makes formulas and links out of text."""
    if isinstance(cell, str):
        # XlsxWriter copies text of the form <r>…</r> into the file as markup.
        looks_rich = cell.startswith("<r>") and cell.endswith("</r>")
        sheet.write_string(row, column, f"{cell} " if looks_rich else cell, style)
    elif isinstance(cell, bool):
        sheet.write_boolean(row, column, cell, style)
    elif cell is None or not math.isfinite(cell):
        sheet.write_blank(row, column, None, style)
    else:
        sheet.write_number(row, column, cell, style)
