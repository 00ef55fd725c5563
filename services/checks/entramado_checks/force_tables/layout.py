"""What a program's table looks like."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass

import numpy as np

from entramado.i18n import Text, tr
from entramado.numeric import Array
from entramado.tabular import Grid, Table, find_table, name_key
from entramado_checks.force_tables.records import Mapped, Reading, Records, numbered

_TOTALS = {
    *("total", "totals", "totales", "totais", "subtotal", "grandtotal", "totalgeneral"),
    *("sum", "suma", "sumas", "sumatoria", "soma"),
}


@dataclass(frozen=True)
class Layout:
    """`find` gives the tables of member forces among a file's sheets, and `read` reads one."""

    wanted: Text
    find: Callable[[Sequence[Grid]], list[Table]]
    read: Callable[[Table, Sequence[Grid], Reading], Records]


def names_in(mapped: Mapped, *more: str) -> list[str]:
    return [*(name for names, _ in mapped.values() for name in names), *more]


def has(table: Table, *names: str) -> bool:
    """Whether any of the names heads a column."""
    keys = {name_key(text) for column in table.columns for text in (column.name, column.heading)}
    return not keys.isdisjoint(map(name_key, names))


def tables_in(
    grids: Sequence[Grid], known: Collection[str], fits: Callable[[Table], bool]
) -> list[Table]:
    found = (find_table(grid, known) for grid in grids)
    return [table for table in found if table and fits(table)]


def without_totals(table: Table, reading: Reading, *case_names: str) -> Table:
    """Leave out a spreadsheet's sums. A row that names a combination is a member's, not a sum."""
    labels = np.array(table.texts(table.columns[0]), dtype=object)
    totals = classify(labels, lambda text: name_key(text) in _TOTALS)
    if (cases := table.find(*case_names)) and cases.index != table.columns[0].index:
        totals &= np.array(table.texts(cases), dtype=object) == ""
    if not totals.any() or totals.all():
        return table
    count = int(totals.sum())
    reading.rows += count
    reading.skip("totals", count)
    message = tr(
        "{count} row(s) of totals are left out, the first in {place}. If one is a member, "
        "rename it.",
        count=count,
        place=table.place(int(totals.argmax())),
    )
    reading.notes.warn("totals_left_out", message)
    return table.keep(~totals)


def classify(texts: Array, rule: Callable[[str], int]) -> Array:
    """Apply `rule` once to each distinct text."""
    distinct, places = numbered(texts)
    return np.array([rule(text) for text in distinct])[places]
