"""Delimited text as a grid."""

import re
from collections.abc import Sequence
from itertools import zip_longest

import numpy as np

from entramado.numeric import Array
from entramado.tabular.decoding import read_lines
from entramado.tabular.grid import Format, Grid, check_extent, trimmed, without_empty_end
from entramado.tabular.numerals import Mark, Numerals
from entramado.tabular.separators import BLANKS, find_separator, join_quoted, split

_CHUNK = 4096
_DECLARED = re.compile(r'"?sep=([\t;,|])"?[\t;,|]*\s*', re.I)


class TextGrid(Grid):
    def __init__(
        self, data: bytes, encoding: str | None, separator: str | None, decimal: Mark | None
    ) -> None:
        lines, encoding = read_lines(data, encoding)
        if lines and (declared := _DECLARED.fullmatch(lines[0])):
            separator, lines[0] = separator or declared[1], ""
        self._separator = separator or find_separator(_sample(lines, 100))
        self._lines, self._starts = join_quoted(lines, self._separator)
        if decimal:
            self._numerals = Numerals(decimal, settled=True)
        else:
            cells = (cell for line in _sample(self._lines, 600) for cell in self._split(line))
            self._numerals = Numerals.of(cells, comma_is_likely=self._separator == ";")
        self.format = Format("text", self._numerals.mark, encoding, self._separator)

    def __len__(self) -> int:
        return len(self._lines)

    def line(self, row: int) -> int:
        return (self._starts[row] if self._starts else int(row)) + 1

    def row(self, row: int) -> list[str]:
        return without_empty_end([trimmed(cell) for cell in self._split(self._lines[row])])

    def width(self, row: int) -> int:
        return len(self._split(self._lines[row]))

    def texts(self, column: int, rows: Sequence[int]) -> list[str]:
        seen: dict[str, str] = {}  # A name that fills a million rows is kept once.
        texts = []
        for row in rows:
            cells = self._split(self._lines[row])
            cell = cells[column] if column < len(cells) else ""
            if (text := seen.get(cell)) is None:
                text = seen[cell] = trimmed(cell)
            texts.append(text)
        return texts

    def _filled(self) -> Array:
        padding = f'{self._separator}" \t\xa0'
        filled = np.asarray(~np.isnan(self.values).all(axis=1))
        worded = np.flatnonzero(~filled)
        filled[worded] = [bool(self._lines[row].strip(padding)) for row in worded.tolist()]
        return filled

    def _split(self, line: str) -> list[str]:
        return split(line, self._separator)

    def _numbers(self) -> Array:
        chunks = [self._chunk(self._lines[at : at + _CHUNK]) for at in range(0, len(self), _CHUNK)]
        width = max((chunk.shape[1] for chunk in chunks), default=0)
        values = np.full((len(self), width), np.nan, order="F")
        for at, chunk in zip(range(0, len(self), _CHUNK), chunks, strict=True):
            values[at : at + _CHUNK, : chunk.shape[1]] = chunk
        return values

    def _chunk(self, lines: list[str]) -> Array:
        if lines[-1].endswith(self._separator):
            lines = [line.rstrip(self._separator) for line in lines]
        if (plain := self._all_numbers(lines)) is not None:
            check_extent(len(self), plain.shape[1])
            return plain
        columns = [self._numerals.read_all(cells) for cells in self._columns(lines)]
        return np.column_stack(columns) if columns else np.empty((len(lines), 0))

    def _columns(self, lines: list[str]) -> list[Sequence[str]]:
        separator = self._separator
        widths = {line.count(separator) + 1 for line in lines}
        if separator != BLANKS and len(widths) == 1 and '"' not in (whole := separator.join(lines)):
            check_extent(len(self), width := widths.pop())
            cells = whole.split(separator)
            return [cells[column::width] for column in range(width)]
        rows = [self._split(line.rstrip(separator + " ")) for line in lines]
        check_extent(len(self), max(map(len, rows)))
        return list(zip_longest(*rows, fillvalue=""))

    def _all_numbers(self, lines: list[str]) -> Array | None:
        """The fast way, for lines that hold nothing but plain numbers."""
        if not lines[0].strip():
            return None
        if self._numerals.mark == ",":
            joined = "\0".join(lines)
            if self._separator == "," or "." in joined:
                return None
            lines = joined.replace(",", ".").split("\0")
        delimiter = None if self._separator == BLANKS else self._separator
        try:
            values = np.loadtxt(lines, delimiter=delimiter, comments=None, quotechar='"', ndmin=2)
        except ValueError:
            return None
        return values if len(values) == len(lines) else None


def _sample(lines: list[str], size: int) -> list[str]:
    """The first lines, and as many again spread over the rest."""
    return [line[:4000] for line in lines[:size] + lines[size :: max(1, len(lines) // size)]]
