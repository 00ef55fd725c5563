"""Opens a file of any tabular kind."""

from entramado.errors import InvalidInput, choose
from entramado.i18n import tr
from entramado.tabular.delimited import TextGrid
from entramado.tabular.grid import Grid
from entramado.tabular.numerals import Mark
from entramado.tabular.separators import named_separator
from entramado.tabular.table import Known, Table, find_table, header_merit
from entramado.tabular.workbooks import COMPOUND, ZIP, read_sheets


def read_grids(
    data: bytes,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    decimal: Mark | None = None,
) -> list[Grid]:
    """One grid for a text file, or one for each sheet. What is not given is detected.

    A sheet is chosen by its name, or by its number from 1.
    """
    if not data.startswith((ZIP, COMPOUND)):
        grid = TextGrid(data, encoding, named_separator(separator) if separator else None, decimal)
        if not len(grid):
            raise InvalidInput(tr("The file is empty."))
        return [grid]
    grids = read_sheets(data, decimal)
    if sheet is None:
        return grids
    by_name = {(grid.sheet or "").strip(): grid for grid in grids}
    numbered = {str(number): grid for number, grid in enumerate(grids, 1)}
    name = sheet.strip()
    return [choose(numbered | by_name if name in numbered else by_name, name, "sheet")]


def read_table_file(
    data: bytes,
    known: Known = (),
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
    decimal: Mark | None = None,
) -> Table:
    """The file's one table: that with most `known` names. Between equal sheets, ask."""
    grids = read_grids(data, sheet=sheet, encoding=encoding, separator=separator, decimal=decimal)
    tables = [table for grid in grids if (table := find_table(grid, known))]
    if not tables:
        raise InvalidInput(
            tr(
                "No table was found: it needs a row of column names that are known, and rows of "
                "data under it."
            )
        )
    merits = [header_merit(table.grid.row(table.header), known) for table in tables]
    best = [table for table, merit in zip(tables, merits, strict=True) if merit == max(merits)]
    if len(best) > 1:
        raise InvalidInput(
            tr(
                "Several sheets hold such a table: {sheets}. Name one in “sheet”.",
                sheets=[table.grid.sheet for table in best],
            ),
            "sheet",
        )
    return best[0]
