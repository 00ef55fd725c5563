"""The one reader of delimited text and workbooks, and the safe way to write their cells.

`read_grids` tells the type from the bytes and gives a `Grid` for each sheet. `find_table` finds
the named columns under a grid's titles. Faults name the sheet, the row and the column.
"""

from entramado.tabular.grid import Format, Grid
from entramado.tabular.headings import Column, name_key, read_unit, split_heading
from entramado.tabular.reading import read_grids, read_table_file
from entramado.tabular.table import Table, find_table
from entramado.tabular.writing import csv_bytes, write_cell

__all__ = [
    "Column",
    "Format",
    "Grid",
    "Table",
    "csv_bytes",
    "find_table",
    "name_key",
    "read_grids",
    "read_table_file",
    "read_unit",
    "split_heading",
    "write_cell",
]
