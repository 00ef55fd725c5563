"""Named columns, found under whatever titles a grid has."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass
from itertools import takewhile

import numpy as np

from entramado.errors import Fault, InvalidInput
from entramado.i18n import Text, tr
from entramado.numeric import Array
from entramado.tabular.grid import Grid
from entramado.tabular.headings import Column, bare_unit, name_key, read_unit, split_heading
from entramado.tabular.numerals import is_numeral

Known = Collection[str] | Callable[[str], bool]
MAX_TITLE_ROWS = 200
MAX_FAULTS = 20
_NO_UNIT = ("", "text", "unitless", "yesno")  # What analysis programs put under other columns.


@dataclass
class Table:
    """`rows` are the grid's rows that hold data. Methods count within them, from 0."""

    grid: Grid
    header: int
    columns: list[Column]
    rows: Array

    def __len__(self) -> int:
        return len(self.rows)

    def find(self, *names: str) -> Column | None:
        """The column with the first of `names` that is there. Two of one name are refused."""
        for key in map(name_key, names):
            found = [column for column in self.columns if name_key(column.name) == key] or [
                column._replace(name=column.heading, unit=None)
                for column in self.columns
                if name_key(column.heading) == key
            ]
            if len(found) > 1:
                raise InvalidInput(
                    tr(
                        "In {place}, two columns are named “{name}”. Rename or delete one.",
                        place=self.grid.place(self.header),
                        name=found[0].name,
                    )
                )
            if found:
                return found[0]
        return None

    def require(self, *names: str) -> Column:
        if column := self.find(*names):
            return column
        raise InvalidInput(
            tr(
                "No column is named “{name}”. The names in {place} are: {found}.",
                name=names[0],
                place=self.grid.place(self.header),
                found=[column.heading[:60] for column in self.columns[:60]],
            )
        )

    def texts(self, column: Column) -> list[str]:
        return self.grid.texts(column.index, self.rows.tolist())

    def numbers(self, column: Column, blank: float | None = None) -> Array:
        """A column's numbers as written. An empty cell is refused, unless `blank` stands in."""
        values = self.grid.values
        if column.index < values.shape[1]:
            numbers = values[self.rows, column.index]
        else:
            numbers = np.full(len(self), np.nan)
        missing = np.isnan(numbers)
        wrong = self.rows[missing].tolist()
        if blank is not None:
            numbers[missing] = blank
            texts = self.grid.texts(column.index, wrong)
            wrong = [row for row, text in zip(wrong, texts, strict=True) if text]
        if wrong:
            raise InvalidInput.of(
                [
                    Fault((), self.grid.not_a_number(row, column.index, column.name))
                    for row in wrong[:MAX_FAULTS]
                ]
            )
        return numbers

    def records(self) -> Iterator[dict[Column, str]]:
        """Each row's cells that are not empty, as text."""
        for row in self.rows.tolist():
            cells = self.grid.row(row)
            yield {
                column: cells[column.index]
                for column in self.columns
                if column.index < len(cells) and cells[column.index]
            }

    def keep(self, chosen: Array) -> "Table":
        """The same table with only some of its rows: a mask, or their places."""
        return Table(self.grid, self.header, self.columns, self.rows[chosen])

    def place(self, at: int, column: Column | None = None) -> Text:
        return self.grid.place(self.rows[at], column.name if column else None)


def find_table(grid: Grid, known: Known = ()) -> Table | None:
    """Find the row with most `known` names; with none given, the first of the widest text rows.

    A row of units under it is taken in. Empty rows, and repeats of the header, are left out.
    """
    filled = grid.filled_rows()
    merits = [header_merit(grid.row(row), known) for row in filled[:MAX_TITLE_ROWS].tolist()]
    if not any(merits):
        return None
    at = merits.index(max(merits))
    headings = grid.row(filled[at])
    below = grid.row(filled[at + 1]) if at + 1 < len(filled) else []
    units = below if is_unit_row(below) else []
    columns = [column for column in name_columns(headings, units) if column.heading]
    rows = filled[at + 1 + bool(units) :]
    for header in filter(None, (headings, units)):
        first = next(index for index, cell in enumerate(header) if cell)
        if first < grid.values.shape[1]:
            worded = rows[np.isnan(grid.values[rows, first])].tolist()
            alike = zip(worded, grid.texts(first, worded), strict=True)
            repeats = [r for r, text in alike if text == header[first] and grid.row(r) == header]
            rows = np.setdiff1d(rows, repeats, assume_unique=True) if repeats else rows
    return Table(grid, int(filled[at]), columns, rows)


def header_merit(cells: list[str], known: Known) -> int:
    names = {cell for cell in cells if cell and not is_numeral(cell)}
    if not known:
        return len(names)
    if callable(known):
        return sum(known(split_heading(name)[0]) or known(name) for name in names)
    keys = set(map(name_key, known))
    return sum(not keys.isdisjoint(map(name_key, (n, split_heading(n)[0]))) for n in names)


def is_unit_row(cells: list[str]) -> bool:
    """Whether most cells are units, up to where any figures of the user's own begin."""
    if cells and not "".join(cells).strip("-–—[]()"):
        return True  # A dash stands for no unit.
    words = list(takewhile(lambda cell: not is_numeral(cell), cells))
    filled = [cell for cell in words if name_key(cell) not in _NO_UNIT or read_unit(cell)]
    units = sum(read_unit(cell) is not None for cell in filled)
    return 2 * units > len(filled) and (units > 2 or len(words) == len(cells))


def name_columns(headings: list[str], units: list[str]) -> list[Column]:
    columns = []
    for index, heading in enumerate(headings):
        below = bare_unit(units[index]) if index < len(units) else ""
        if read_unit(below) or name_key(below) not in _NO_UNIT:
            columns.append(Column(index, heading, heading, below))
        else:
            columns.append(Column(index, heading, *split_heading(heading)))
    return columns
