"""Surveys a file: which sheet, table and columns hold the record."""

import re
from dataclasses import dataclass

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.schemas.lab.common import Findings
from entramado.schemas.lab.records import ColumnFound, Detected, ReadingOptions, TableFound
from entramado.tabular import Grid, read_grids
from entramado_lab.reading.blocks import NumberTable, find_tables
from entramado_lab.reading.channels import Channel, Choice, choose_channels, listing, named
from entramado_lab.reading.vocabulary import channel_unit

_FEW_ROWS = 10  # A table with fewer is a summary of results, when there is a longer one.
_WITH_UNIT = re.compile(r"[-+]?\d[\d.,]*\s*(\D+)")
_SEPARATORS = {"\t": "tab", ";": "semicolon", ",": "comma", " ": "space", "|": "|"}


@dataclass
class Layout:
    grid: Grid
    table: NumberTable
    rows: Array
    channels: list[Channel]
    choice: Choice
    detected: Detected


def survey(data: bytes, options: ReadingOptions, findings: Findings) -> Layout:
    grids = read_grids(
        data,
        sheet=options.sheet,
        encoding=options.encoding,
        separator=options.separator,
        decimal=options.decimal,
    )
    grid, tables = _sheet(grids, options)
    table = _table(grid, tables, options, findings)
    rows, header = table.rows, table.header
    if header.misaligned:
        findings.warn(
            "header_misaligned",
            tr(
                "The names in {place} are not one for each column, so they were not used.",
                place=grid.place(header.row or 0),
            ),
        )
    columns = [_column(grid, table, rows, index) for index in range(grid.values.shape[1])]
    columns = [column for column in columns if column.least is not None]
    channels = [Channel(column.number - 1, column.name, column.unit) for column in columns]
    choice = choose_channels(channels, options)
    if choice.passed_over:
        findings.warn(
            "channel_chosen",
            tr(
                "The channels were chosen by their names. These have the same kind of unit and "
                "were passed over: {columns}.",
                columns=listing(choice.passed_over),
            ),
        )
    reference = options.reference_column and named(channels, options.reference_column)
    detected = Detected(
        format=grid.format.kind,
        sheet=grid.sheet,
        sheets=[each.sheet for each in grids if each.sheet is not None],
        encoding=grid.format.encoding,
        separator=_SEPARATORS.get(grid.format.separator or ""),
        decimal=grid.format.decimal,
        table=next(number for number, each in enumerate(tables, 1) if each is table),
        tables=[_found(grid, number, each) for number, each in enumerate(tables, 1)],
        header_row=None if header.row is None else grid.line(header.row),
        columns=columns,
        force_column=choice.force.index + 1 if choice.force else None,
        force_unit=choice.force_unit,
        displacement_column=choice.displacement.index + 1 if choice.displacement else None,
        displacement_unit=choice.displacement_unit,
        reference_column=reference.index + 1 if reference else None,
    )
    return Layout(grid, table, rows, channels, choice, detected)


def _sheet(grids: list[Grid], options: ReadingOptions) -> tuple[Grid, list[NumberTable]]:
    found = []
    for grid in grids:
        header_row = grid.row_at(options.header_row) if options.header_row else None
        if tables := find_tables(grid, header_row):
            found.append((grid, tables))
    if not found:
        raise _no_table(grids)
    found = [each for each in found if max(map(len, each[1])) >= _FEW_ROWS] or found
    if len(found) > 1:
        found = [each for each in found if any(t.header.is_telling for t in each[1])] or found
    if len(found) > 1:
        raise InvalidInput(
            tr(
                "Several sheets hold such a table: {sheets}. Name one in “sheet”.",
                sheets=[grid.sheet for grid, _ in found],
            ),
            "sheet",
        )
    return found[0]


def _no_table(grids: list[Grid]) -> InvalidInput:
    for grid in grids:
        if cell := grid.misspelt_number(grid.filled_rows()[:200]):
            return InvalidInput(grid.not_a_number(*cell), "decimal")
        for row in grid.filled_rows()[:200].tolist():
            for column, text in enumerate(grid.row(row)):
                if (match := _WITH_UNIT.fullmatch(text)) and channel_unit(match[1]):
                    return InvalidInput(
                        tr(
                            "The file holds no table of plain numbers. {fault} Put the units in "
                            "the headings.",
                            fault=grid.not_a_number(row, column),
                        ),
                        "file",
                    )
    return InvalidInput(
        tr("The file holds no table with two columns of numbers, so it is no test record."), "file"
    )


def _table(
    grid: Grid, tables: list[NumberTable], options: ReadingOptions, findings: Findings
) -> NumberTable:
    if options.table:
        if options.table > len(tables):
            raise InvalidInput(tr("Must be at most {le}.", le=len(tables)), "table")
        return tables[options.table - 1]
    longest = tables[0] if options.header_row else max(tables, key=len)
    if others := [table for table in tables if table is not longest]:
        findings.warn(
            "other_tables",
            tr(
                "The table that starts in {place} was read. The {count} row(s) of other tables, "
                "which start in row(s) {rows}, were not. To read one, give “table”.",
                place=grid.place(longest.runs[0][0]),
                count=sum(map(len, others)),
                rows=[grid.line(table.runs[0][0]) for table in others[:10]],
            ),
        )
    return longest


def _column(grid: Grid, table: NumberTable, rows: Array, index: int) -> ColumnFound:
    values, header = grid.values[:, index][rows], table.header
    least, most = np.fmin.reduce(values), np.fmax.reduce(values)
    return ColumnFound(
        number=index + 1,
        name=None if header.misaligned else header.name(index),
        unit=header.unit(index),
        least=None if np.isnan(least) else least,
        most=None if np.isnan(most) else most,
    )


def _found(grid: Grid, number: int, table: NumberTable) -> TableFound:
    return TableFound(
        number=number,
        header_row=None if table.header.row is None else grid.line(table.header.row),
        first_row=grid.line(table.runs[0][0]),
        last_row=grid.line(table.runs[-1][-1]),
        rows=len(table),
        blocks=1 + len(table.seams),
    )
