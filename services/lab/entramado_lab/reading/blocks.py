"""Finds the tables of numbers among a file's preambles, repeated headers and remarks."""

import re
from dataclasses import dataclass, field
from itertools import takewhile

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.tabular import Grid
from entramado.tabular.numerals import is_numeral
from entramado_lab.reading.headers import Header, read_header
from entramado_lab.reading.vocabulary import NO_READING, TOTAL_NAME, is_named

MAX_TABLES = 200
MAX_INTERRUPTIONS = 20_000
_LABEL_REACH = 50
_SUMMARY_ROWS = 10
_CLOCK = re.compile(r"\d+[:/.-]\d+[:/.-]\d+|\d+:\d\d")


@dataclass
class NumberTable:
    """The blocks of rows that hold the same channels."""

    header: Header
    numeric: list[int]
    runs: list[Array] = field(default_factory=list)
    seams: list[int] = field(default_factory=list)  # The rows at which a repeated header ends.
    strays: list[int] = field(default_factory=list)  # Rows amid the data that hold too few numbers.

    @property
    def rows(self) -> Array:
        return np.concatenate(self.runs)

    def __len__(self) -> int:
        return sum(map(len, self.runs))


def find_tables(grid: Grid, header_row: int | None = None) -> list[NumberTable]:
    filled = grid.filled_rows()
    is_number = ~np.isnan(grid.values)
    is_data = is_number.sum(axis=1) >= 2
    if header_row is not None:
        is_data[: header_row + 1] = False
    edges = np.flatnonzero(np.diff(is_data[filled], prepend=False, append=False)).reshape(-1, 2)
    if len(edges) > MAX_INTERRUPTIONS:
        raise InvalidInput(
            tr(
                "Rows with fewer than two numbers break the table more than {limit} times, first "
                "in {place}. Delete them.",
                limit=MAX_INTERRUPTIONS,
                place=grid.place(filled[edges[0, 1]]),
            )
        )
    tables: list[NumberTable] = []
    current, done = None, 0
    for start, end in edges.tolist():
        run = filled[start:end]
        if len(edges) > 1 and len(run) <= 3 and all(_is_word(grid.cell(r, 0)) for r in run):
            continue  # Lines of a preamble, or names, that happen to hold numbers.
        numeric = np.flatnonzero(is_number[run[:: 1 + len(run) // 1000]].mean(axis=0) >= 0.5)
        columns = numeric.tolist() or np.flatnonzero(is_number[run[0]]).tolist()
        first, last = _without_labelled_rows(grid, run, columns, is_number)
        if first >= last:
            continue
        above = filled[done : start + first].tolist()
        named_row = None if tables else header_row
        header = read_header(grid, above, int(run[first]), columns, named_row)
        repeated = next((table for table in tables if header.repeats(table.header)), None)
        if repeated is not None:
            current = repeated
            current.seams.append(int(run[first]))
        elif current is not None and _goes_on(current, header, columns):
            current.strays += above
        else:
            if len(tables) == MAX_TABLES:
                raise InvalidInput(tr("The file holds more than {limit} tables.", limit=MAX_TABLES))
            tables.append(current := NumberTable(header, columns))
            if header.row is not None:
                partial = takewhile(lambda row: is_number[row].any(), reversed(above))
                current.strays += [row for row in partial if row > header.row]
        current.runs.append(run[first:last])
        done = start + last
    if current is not None:
        current.strays += [row for row in filled[done:][:_LABEL_REACH] if is_number[row].any()]
    for table in tables:
        _set_summaries_aside(grid, table)
    return tables


def _set_summaries_aside(grid: Grid, table: NumberTable) -> None:
    """A few rows that stand apart at either end, and do not follow on, are settings or results."""
    if len(table) < 5 * _SUMMARY_ROWS:
        return
    rows = table.rows
    gaps = np.flatnonzero(np.diff(rows) > 1) + 1
    if not 0 < len(gaps) < len(rows) / 4:
        return
    heads, tails = gaps[gaps <= _SUMMARY_ROWS], gaps[gaps >= len(rows) - _SUMMARY_ROWS]
    if not len(heads) + len(tails):
        return
    body = grid.values[rows[_SUMMARY_ROWS:-_SUMMARY_ROWS]][:, table.numeric]
    usual = np.fmax.reduce(np.abs(np.diff(body, axis=0)))
    complete = ~np.isnan(body).any(axis=0)

    def breaks_off(at: int) -> bool:
        step = np.abs(np.diff(grid.values[rows[at - 1 : at + 1]][:, table.numeric], axis=0))[0]
        leaps = ((step > 5 * usual) & (usual > 0)) | (np.isnan(step) & complete)
        return rows[at] not in table.seams and leaps.sum() >= 2

    first = max(filter(breaks_off, heads), default=0)
    last = min(filter(breaks_off, tails), default=len(rows))
    table.strays += [*rows[:first].tolist(), *rows[last:].tolist()]
    table.runs = [rows[first:last]]


def is_label(cell: str) -> bool:
    """Whether a cell names its row, as no clock and no missing reading does."""
    return _is_word(cell) and not _CLOCK.search(cell)


def _is_word(cell: str) -> bool:
    return not (is_numeral(cell) or NO_READING.fullmatch(cell) or _CLOCK.match(cell))


def _without_labelled_rows(
    grid: Grid, run: Array, numeric: list[int], is_number: Array
) -> tuple[int, int]:
    """Names with numbers among them may head a run, and totals may end it. Neither is data."""

    def has_word(row: int) -> bool:
        return any(not is_number[row, c] and _is_word(grid.cell(row, c)) for c in numeric)

    def is_total(row: int) -> bool:
        leading = zip(grid.row(row)[: numeric[0] + 1], grid.row(run[len(run) // 2]), strict=False)
        remarks = grid.row(row)[len(grid.row(run[len(run) // 2])) :]
        return any(is_named(TOTAL_NAME, cell) for cell in remarks) or any(
            _is_word(cell) and (is_named(TOTAL_NAME, cell) or (usual and not _is_word(usual)))
            for cell, usual in leading
        )

    first, last = 0, len(run)
    while first < min(last, _LABEL_REACH) and has_word(run[first]):
        first += 1
    while last > max(first, len(run) - _LABEL_REACH) and is_total(run[last - 1]):
        last -= 1
    return first, last


def _goes_on(table: NumberTable, header: Header, numeric: list[int]) -> bool:
    """Whether a run only resumes `table` after a remark or a lost reading."""
    is_renamed = bool(header.names) and not header.misaligned and not table.header.is_telling
    if header.is_telling or is_renamed:
        return False
    return len(set(numeric) ^ set(table.numeric)) <= len(table.numeric) // 3
