"""The cells of one sheet or text file, seen as text or as numbers."""

import unicodedata
from abc import ABC, abstractmethod
from bisect import bisect_left
from collections.abc import Sequence
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import Text, tr
from entramado.numeric import Array
from entramado.tabular.numerals import Mark, is_numeral, reads_two_ways

MAX_CELLS = 40_000_000
FORMULA_SIGNS = ("=", "+", "-", "@")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f"))


class Format(NamedTuple):
    """What was detected. A workbook has no encoding and no separator."""

    kind: Literal["text", "workbook"]
    decimal: Mark
    encoding: str | None = None
    separator: str | None = None


class Grid(ABC):
    """Rows and columns count from 0 here, and from 1 in what the user reads."""

    sheet: str | None = None
    format: Format

    @abstractmethod
    def __len__(self) -> int: ...

    @abstractmethod
    def row(self, row: int) -> list[str]:
        """The cells of a row as trimmed text, less the empty ones at its end."""

    @abstractmethod
    def width(self, row: int) -> int:
        """How many cells a row has, the empty ones included."""

    @abstractmethod
    def texts(self, column: int, rows: Sequence[int]) -> list[str]:
        """The cells of a column as trimmed text."""

    @abstractmethod
    def _filled(self) -> Array: ...

    @abstractmethod
    def _numbers(self) -> Array: ...

    @cached_property
    def values(self) -> Array:
        """Every cell as a number: NaN where it is empty, text or not finite."""
        values = self._numbers()
        values[np.isinf(values)] = np.nan
        return values

    @cached_property
    def _filled_rows(self) -> Array:
        return np.flatnonzero(self._filled())

    def filled_rows(self) -> Array:
        """The rows that hold anything."""
        return self._filled_rows

    def cell(self, row: int, column: int) -> str:
        cells = self.row(row)
        return cells[column] if column < len(cells) else ""

    def line(self, row: int) -> int:
        """The number by which the user's editor knows a row."""
        return int(row) + 1

    def row_at(self, line: int) -> int:
        """The first row that starts on or after a line of the user's editor."""
        return bisect_left(range(len(self)), line, key=self.line)

    def misspelt_number(self, rows: Array, columns: Sequence[int] = ()) -> tuple[int, int] | None:
        """The first cell that is a number, but not one that the file's decimal mark can read."""
        for row in rows.tolist():
            for column, cell in enumerate(self.row(row)):
                wanted = not columns or column in columns
                if wanted and is_numeral(cell) and np.isnan(self.values[row, column]):
                    return row, column
        return None

    def place(self, row: int, column: int | str | None = None) -> Text:
        """Where a row or a cell is, in words. A column is its index or its name."""
        place = tr("row {row}", row=self.line(row))
        if column is not None:
            name = f"“{column}”" if isinstance(column, str) else column + 1
            place = tr("{row}, column {column}", row=place, column=name)
        if self.sheet is None:
            return place
        return tr("sheet “{sheet}”, {place}", sheet=self.sheet, place=place)

    def not_a_number(self, row: int, column: int, name: str = "") -> Text:
        """Why a cell gave no number."""
        text, place = self.cell(row, column)[:60], self.place(row, name or column)
        if not text:
            return tr("In {place}, a number is missing.", place=place)
        if reads_two_ways(text):
            return tr(
                "In {place}, “{text}” reads two ways: as thousands or as a decimal. Name the "
                "decimal mark, or save the file without thousands separators.",
                place=place,
                text=text,
            )
        if is_numeral(text):
            return tr(
                "In {place}, “{text}” is not a finite number with the file's decimal mark, "
                "“{mark}”.",
                place=place,
                text=text,
                mark=self.format.decimal,
            )
        return tr("In {place}, “{text}” is not a number.", place=place, text=text)


def trimmed(cell: str) -> str:
    if not cell.isascii():
        cell = unicodedata.normalize("NFC", cell.translate(_INVISIBLE)).replace("\xa0", " ")
    cell = cell.strip()
    # The apostrophe that keeps a spreadsheet from running a cell is no part of its text.
    return cell[1:] if cell[:1] == "'" and cell[1:2] in FORMULA_SIGNS else cell


def without_empty_end(cells: list[str]) -> list[str]:
    while cells and not cells[-1]:
        cells.pop()
    return cells


def check_extent(rows: int, columns: int) -> None:
    if rows * columns > MAX_CELLS:
        raise InvalidInput(
            tr(
                "The table spans {rows} rows and {columns} columns, more than the limit of "
                "{limit} cells. Delete the columns or the stray cells that are not needed.",
                rows=rows,
                columns=columns,
                limit=MAX_CELLS,
            )
        )
