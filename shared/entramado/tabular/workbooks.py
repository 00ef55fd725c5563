"""The sheets of a workbook (XLSX, XLS or ODS) as grids."""

import io
import math
import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.tabular.grid import Format, Grid, check_extent, trimmed, without_empty_end
from entramado.tabular.numerals import Mark, Numerals

ZIP, COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
MAX_UNPACKED = 400 * 2**20
# Without such a reference, a sheet lies within 26 columns and a million rows.
_FAR_CELL = re.compile(rb"""r=["'][A-Za-z](?:[A-Za-z]{1,2}\d|\d{7})""")
_FILLED_CELL = re.compile(rb"""[<:]c\s[^<>]*?\br=["']([A-Za-z]{1,3})(\d{1,9})["'][^<>/]*>""")


class SheetGrid(Grid):
    """A sheet is read only when its cells are first asked for."""

    def __init__(self, workbook: Any, sheet: str, decimal: Mark | None) -> None:
        self._workbook, self.sheet, self._decimal = workbook, sheet, decimal

    @cached_property
    def _rows(self) -> list[list[Any]]:
        with _readable():
            sheet = self._workbook.get_sheet_by_name(self.sheet)
            if sheet.end:
                check_extent(sheet.end[0] + 1, sheet.end[1] + 1)
            return sheet.to_python(skip_empty_area=False)

    @cached_property
    def _numerals(self) -> Numerals:
        """For numbers that were typed or pasted as text."""
        if self._decimal:
            return Numerals(self._decimal, settled=True)
        return Numerals.of({cell for row in self._rows for cell in row if type(cell) is str})

    @property
    def format(self) -> Format:  # type: ignore[override]
        return Format("workbook", self._numerals.mark)

    def __len__(self) -> int:
        return len(self._rows)

    def row(self, row: int) -> list[str]:
        return without_empty_end([_text(cell) for cell in self._rows[row]])

    def width(self, row: int) -> int:
        return len(self._rows[row])

    def texts(self, column: int, rows: Sequence[int]) -> list[str]:
        cells = self._rows
        text = lru_cache(maxsize=None, typed=True)(_text)
        return [text(cells[row][column]) for row in rows]

    def _filled(self) -> Array:
        return np.array([any(type(c) is not str or c.strip() for c in row) for row in self._rows])

    def _numbers(self) -> Array:
        values = np.full((len(self), len(self._rows[0]) if self._rows else 0), np.nan, order="F")
        for at, cells in enumerate(zip(*self._rows, strict=True)):
            words = {c: self._numerals.read(c) for c in set(cells) if type(c) is str}
            values[:, at] = [
                cell if type(cell) in (float, int) else words.get(cell, math.nan) for cell in cells
            ]
        return values


def _text(cell: Any) -> str:
    if type(cell) is float:
        return f"{cell:.15g}"  # What the spreadsheet shows: member 12 is not "12.0".
    return trimmed(str(cell))


def read_sheets(data: bytes, decimal: Mark | None) -> list[Grid]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    with _readable():
        if data.startswith(ZIP):
            _check_archive(data)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
    return [
        SheetGrid(workbook, sheet.name, decimal)
        for sheet in workbook.sheets_metadata
        if sheet.typ == SheetTypeEnum.WorkSheet
    ]


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED:
            raise InvalidInput(
                tr(
                    "The workbook unpacks to more than the limit of {limit} MB. Save the sheet "
                    "that is needed as CSV.",
                    limit=MAX_UNPACKED // 2**20,
                )
            )
        if "xl/workbook.bin" in archive.namelist():
            raise InvalidInput(tr("A binary workbook (XLSB) is not read. Save it as XLSX."))
        for part in archive.infolist():
            if any(map(_FAR_CELL.search, _chunks(archive, part))):
                check_extent(*_extent(_chunks(archive, part)))


def _chunks(archive: zipfile.ZipFile, part: zipfile.ZipInfo) -> Iterator[bytes]:
    """They overlap, so that no tag is cut. At the part's end, a false size shows."""
    with archive.open(part) as file:
        tail = b""
        while chunk := file.read(2**20):
            yield tail + chunk
            tail = chunk[-200:]


def _extent(chunks: Iterator[bytes]) -> tuple[int, int]:
    """How far a sheet's cells reach. The reader sets aside memory for the whole rectangle."""
    rows, letters = 0, {b""}
    for chunk in chunks:
        if cells := _FILLED_CELL.findall(chunk):
            columns, numbers = zip(*cells, strict=True)
            letters.update(columns)
            rows = max(rows, *map(int, set(numbers)))
    last = max(letters, key=lambda name: (len(name), name.upper())).upper()
    return rows, sum((letter - 64) * 26**place for place, letter in enumerate(reversed(last)))


@contextmanager
def _readable() -> Iterator[None]:
    from python_calamine import CalamineError

    expected = (CalamineError, zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError)
    try:
        yield
    except InvalidInput:
        raise
    except BaseException as error:
        # A panic in the reader's compiled code is no Exception, and its class cannot be imported.
        panic = type(error).__name__ == "PanicException"
        if not panic and not isinstance(error, (*expected, ValueError, OverflowError)):
            raise
        raise InvalidInput(
            tr(
                "The file cannot be opened as a workbook: it is damaged, has a password, or is "
                "another kind of archive. Save it again as XLSX or CSV."
            )
        ) from None
