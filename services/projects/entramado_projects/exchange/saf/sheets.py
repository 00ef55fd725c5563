"""The sheets of a SAF workbook, whose columns come in any order and any case."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple, TypeVar

import numpy as np

from entramado.errors import InvalidInput, nearest
from entramado.i18n import tr
from entramado.tabular import Column, Grid, Table, find_table, name_key, read_grids
from entramado.units.symbols import find_unit
from entramado_projects.exchange.plan.shapes import Vector

T = TypeVar("T")
_BRACKET = re.compile(r"\s*\[([^\]]*)\]\s*$")


class Measure(NamedTuple):
    """The unit that the format fixes for a column, under each system."""

    metric: str
    imperial: str | None  # None where only a heading can tell.


LENGTH, SIZE = Measure("m", "ft"), Measure("mm", "in")
AREA, INERTIA = Measure("m2", "ft2"), Measure("m4", "ft4")
STRESS, DENSITY = Measure("MPa", "ksi"), Measure("kg/m3", "lb/ft3")
FORCE, MOMENT = Measure("kN", "kip"), Measure("kN*m", "kip*ft")
LINE_LOAD, ANGLE = Measure("kN/m", "kip/ft"), Measure("deg", "deg")
STIFFNESS, TURNING_STIFFNESS = Measure("MN/m", None), Measure("MN*m/rad", None)


def size_of(unit: str) -> float | None:
    found = find_unit(re.sub(r"(?i)\bMNm\b", "MN*m", unit))
    return found.size if found else None


class Workbook:
    def __init__(self, data: bytes) -> None:
        self.grids = {name_key(grid.sheet or ""): grid for grid in read_grids(data)}
        if "model" not in self.grids:
            raise InvalidInput(
                tr(
                    "This workbook is not SAF: it has no sheet “Model”. A table of member forces "
                    "goes to /v1/checks/force-tables."
                )
            )
        model = self.grids["model"]
        rows = ([*filter(None, model.row(row)), ""] for row in model.filled_rows().tolist())
        self._settings = {name_key(row[0]): row[1] for row in rows if len(row) > 1}
        self.imperial = self.setting(
            "System of units",
            {"Metric": False, "Metric units": False} | {"Imperial": True, "Imperial units": True},
        )

    def text(self, name: str) -> str:
        return self._settings.get(name_key(name), "")

    def setting(self, name: str, meanings: Mapping[str, T]) -> T:
        known = {name_key(value): meaning for value, meaning in meanings.items()}
        if name_key(self.text(name)) not in known:
            raise InvalidInput(
                tr(
                    "In sheet “Model”, “{name}” is “{value}”. It must be one of: {options}.",
                    name=name,
                    value=self.text(name),
                    options=list(meanings),
                )
            )
        return known[name_key(self.text(name))]

    def table(self, name: str) -> Table | None:
        grid = self.grids.get(name_key(name))
        if grid is None or not len(grid.filled_rows()):
            return None
        table = find_table(grid, ["Name", "Member", "Result on", "Section at"])
        if table is None:
            raise InvalidInput(tr("In sheet “{sheet}”, no column is named “Name”.", sheet=name))
        return table

    def rows(self, name: str) -> list["Row"]:
        table = self.table(name)
        if table is None:
            return []
        sheet = Sheet(table.grid, table.header, table.columns, self.imperial)
        return [Row(sheet, row) for row in table.rows.tolist()]


class Sheet:
    def __init__(self, grid: Grid, header: int, columns: list[Column], imperial: bool) -> None:
        self.grid, self._header, self._imperial = grid, header, imperial
        self.columns = {name_key(_BRACKET.sub("", c.heading)): c for c in reversed(columns)}

    def require(self, name: str) -> Column:
        if name_key(name) not in self.columns:
            place = self.grid.place(self._header)
            raise InvalidInput(
                tr("In {place}, no column is named “{name}”.", place=place, name=name)
            )
        return self.columns[name_key(name)]

    def size(self, column: Column, measure: Measure) -> float:
        """Of the column's unit. A heading that contradicts the system of units is refused."""
        own, other = measure[::-1] if self._imperial else measure
        bracket = _BRACKET.search(column.heading)
        unit = bracket[1] if bracket else own
        size = size_of(unit) if unit else None
        if size is None or (other and other != own and size == size_of(other)):
            raise InvalidInput(
                tr(
                    "In {place}, the unit is unknown, or contradicts the “System of units” of "
                    "sheet “Model”.",
                    place=self.grid.place(self._header, column.heading),
                )
            )
        return size


class Row:
    def __init__(self, sheet: Sheet, row: int) -> None:
        self.sheet, self._row, self._cells = sheet, row, sheet.grid.row(row)

    @property
    def name(self) -> str:
        return self.text("Name")

    def text(self, name: str) -> str:
        column = self.sheet.columns.get(name_key(name))
        return self._cells[column.index] if column and column.index < len(self._cells) else ""

    def word(self, name: str) -> str:
        """An enumerated value, as `name_key` spells it."""
        return name_key(self.text(name))

    def items(self, name: str) -> list[str]:
        return [item.strip() for item in self.text(name).strip("()").split(";") if item.strip()]

    def number(
        self, name: str, measure: Measure | None = None, blank: float | None = None
    ) -> float:
        if blank is not None and not self.text(name):
            return blank
        column, grid = self.sheet.require(name), self.sheet.grid
        value = float(grid.values[self._row, column.index])
        if math.isnan(value):
            raise InvalidInput(grid.not_a_number(self._row, column.index, column.heading))
        return value * self.sheet.size(column, measure) if measure and value else value

    def numbers(self, name: str, measure: Measure, count: int) -> Vector:
        """The first `count` of a list such as `200; 80`."""
        size = self.sheet.size(self.sheet.require(name), measure)
        try:
            values = np.array([float(item.replace(",", ".")) for item in self.items(name)[:count]])
        except ValueError:
            values = np.empty(0)
        if len(values) < count or not np.isfinite(values).all():
            raise self.fault(
                name, tr("it must list {count} number(s), parted by “;”.", count=count)
            )
        return values * size

    def one_of(self, name: str, known: Mapping[str, T], value: str | None = None) -> T:
        """What a cell, or one item of its list, refers to."""
        value = self.text(name) if value is None else value
        if value not in known:
            raise self.fault(
                name, tr("“{name}” is unknown. {hint}", name=value, hint=nearest(value, known))
            )
        return known[value]

    def meaning(self, name: str, meanings: Mapping[str, T]) -> T:
        same = (value for value in meanings if name_key(value) == self.word(name))
        return self.one_of(name, meanings, next(same, None))

    def fault(self, name: str, cause: object) -> InvalidInput:
        place = self.sheet.grid.place(self._row, name)
        return InvalidInput(tr("In {place}, {cause}", place=place, cause=cause))


def by_name(rows: list[Row]) -> Iterator[tuple[str, Row]]:
    seen = set()
    for row in rows:
        if not row.name or row.name in seen:
            raise row.fault("Name", tr("the name is missing, or is used twice."))
        seen.add(row.name)
        yield row.name, row
