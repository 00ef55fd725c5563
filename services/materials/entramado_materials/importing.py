"""Reads drafts of entries from a CSV file or a workbook.

The columns are the fields of the shelf's draft, those of its inner objects included. Where an
entry holds a list of objects (ratings, sections), the rows that share its name make up the list.
"""

import difflib
import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

from entramado.errors import Fault, InvalidInput
from entramado.i18n import Text, tr
from entramado.schemas.orders import Shelf
from entramado.schemas.own_materials import Draft, MaterialsFile
from entramado.tabular import Column, Table, name_key, read_table_file
from entramado.tabular.numerals import is_numeral
from entramado.validation import validate
from entramado_materials.columns import Leaf, leaves_of
from entramado_materials.shelves import DRAFTS, fold

MOST_ROWS = 5000
_MOST_FAULTS = 50
_SWITCH = dict.fromkeys(("true", "yes", "si", "verdadero", "1"), True) | dict.fromkeys(
    ("false", "no", "falso", "0"), False
)
_GROUPED = re.compile(r"\d\.\d{3}(?!\d)")
_SET_BY_THE_SERVICE = ("evidence", "revision", "own")


@dataclass
class _Source:
    """The rows of a table that make up one entry."""

    table: Table
    columns: dict[Leaf, Column]
    rows: list[int]

    def locate(self, fault: Fault) -> Fault:
        path = tuple(key for key in fault.place if isinstance(key, str))
        leaf = next((leaf for leaf in self.columns if leaf.path == path), None)
        item = next((key for key in fault.place if isinstance(key, int)), 0)
        row = self.table.rows[self.rows[item if leaf and leaf.repeats else 0]]
        name = self.columns[leaf].name if leaf else (path[-1] if path else None)
        return _at(self.table.grid.place(row, name), fault.detail)


class Imported(NamedTuple):
    draft: Draft
    source: _Source

    def locate(self, fault: Fault) -> Fault:
        """Restate a fault of the draft as one of the file's sheet, row and column."""
        return self.source.locate(fault)


def read_drafts(shelf: Shelf, upload: MaterialsFile) -> tuple[list[Imported], list[str]]:
    """Return the file's drafts, and the headings of the columns that were not read."""
    leaves = leaves_of(DRAFTS[shelf])
    table = read_table_file(
        upload.file.read(),
        [name for leaf in leaves for name in leaf.names],
        sheet=upload.sheet,
        encoding=upload.encoding,
        separator=upload.separator,
        decimal=upload.decimal,
    )
    if not 0 < len(table) <= MOST_ROWS:
        message = tr(
            "The table has {count} rows. It may have from 1 to {most}.",
            count=len(table),
            most=MOST_ROWS,
        )
        raise InvalidInput(message, "file")
    columns = {leaf: column for leaf in leaves if (column := table.find(*leaf.names))}
    ignored = _unread_columns(table, leaves, columns)
    _refuse_unnamed_cells(table)
    imported: list[Imported] = []
    faults: list[Fault] = []
    for source in _sources(table, columns):
        document = {"source": upload.file.name}
        if unreadable := list(_fill(document, source)):
            faults += unreadable
        else:
            try:
                imported.append(Imported(validate(DRAFTS[shelf], document), source))
            except InvalidInput as error:
                faults += map(source.locate, error.faults)
        if len(faults) >= _MOST_FAULTS:
            break
    if faults:
        raise InvalidInput.of(faults)
    return imported, ignored


def _at(place: Text, detail: Text) -> Fault:
    return Fault(("file",), tr("In {place}: {detail}", place=place, detail=detail))


def _unread_columns(table: Table, leaves: list[Leaf], columns: dict[Leaf, Column]) -> list[str]:
    """Columns of the user's own are passed over, but one that looks misspelt is refused."""
    read = {column.index for column in columns.values()}
    unread = [column for column in table.columns if column.index not in read]
    absent = {name_key(leaf.names[0]): leaf.names[0] for leaf in leaves if leaf not in columns}
    for column in unread:
        key = name_key(re.split(r"[(\[]", column.name)[0])
        close = difflib.get_close_matches(key[:60], absent, n=1, cutoff=0.8)
        if close and key not in _SET_BY_THE_SERVICE:
            hint = tr(
                "This name, or its unit, is not known. Did you mean “{name}”?",
                name=absent[close[0]],
            )
            raise InvalidInput.of([_at(table.grid.place(table.header, column.heading), hint)])
    return [column.heading for column in unread]


def _refuse_unnamed_cells(table: Table) -> None:
    """A cell past the last heading means that a stray separator has shifted its row."""
    width = max(column.index for column in table.columns) + 1
    for row in table.rows.tolist():
        if len(table.grid.row(row)) > width:
            detail = tr("The row has more cells than there are column names.")
            raise InvalidInput.of([_at(table.grid.place(row, width), detail)])


def _sources(table: Table, columns: dict[Leaf, Column]) -> list[_Source]:
    keys = [table.texts(c) for leaf, c in columns.items() if leaf.path in (("id",), ("name",))]
    if not (keys and any(leaf.repeats for leaf in columns)):
        return [_Source(table, columns, [at]) for at in range(len(table))]
    groups: dict[str, list[int]] = {}
    key = ""
    for at, text in enumerate(keys[0]):
        key = fold(text) or key  # A blank name continues the entry above, as merged cells do.
        groups.setdefault(key, []).append(at)
    return [_Source(table, columns, rows) for rows in groups.values()]


def _fill(document: dict[str, Any], source: _Source) -> Iterator[Fault]:
    """Put an entry's cells into its document, and yield the fault of each that cannot be read."""
    table = source.table
    seen: dict[Leaf, Any] = {}
    for item, at in enumerate(source.rows):
        for leaf, column in source.columns.items():
            try:
                value = _cell(table, at, column, leaf)
            except InvalidInput as error:
                yield Fault(("file",), error.faults[0].detail)
                continue
            if value is None:
                continue
            if not leaf.repeats and seen.setdefault(leaf, value) != value:
                detail = tr("This differs from the entry's first row.")
                yield _at(table.place(at, column), detail)
            holder: Any = document
            for name in leaf.path[:-1]:
                holder = holder.setdefault(name, [{} for _ in source.rows] if leaf.repeats else {})
            (holder[item] if leaf.repeats else holder)[leaf.path[-1]] = value


def _cell(table: Table, at: int, column: Column, leaf: Leaf) -> Any:
    grid, row = table.grid, int(table.rows[at])
    text = grid.cell(row, column.index)
    if not text or leaf.sort == "text":
        return text or None
    if leaf.sort == "switch":
        return _SWITCH.get(fold(text), text)
    if leaf.sort == "word":
        return fold(text).replace(" ", "_")
    if leaf.is_list:
        parts = re.split(r"[\s/;|]+", text)
        if leaf.sort == "quantity":
            return [f"{part} {column.unit or ''}" for part in parts]
        return [int(part) if part.isdecimal() and len(part) < 9 else part for part in parts]
    number = float(grid.values[row, column.index])
    if not math.isnan(number):
        if leaf.sort != "quantity":
            return int(number) if leaf.sort == "count" and number.is_integer() else number
        if column.unit:
            return {"value": number, "unit": column.unit}
        detail = tr("The number has no unit. Put one in the heading, as “fb (MPa)”.")
        raise InvalidInput(_at(table.place(at, column), detail).detail)
    grouped = grid.format.decimal == "," and _GROUPED.search(text)
    if leaf.sort != "quantity" or is_numeral(text) or grouped or not re.match(r"[\d.,¼-¾]", text):
        raise InvalidInput(grid.not_a_number(row, column.index, column.name))
    # A cell may bring its own unit, or be a fraction in the unit of its column.
    return text if re.search(r"[^\W\d¼-¾]|[\"'”″]", text) else f"{text} {column.unit or ''}"
