"""The rows of a force table in our own signs and axes, and how a table's columns are read."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from enum import IntEnum
from typing import Self

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.results import Answer
from entramado.schemas.force_tables import FoundTable, TableUnits
from entramado.tabular import Column, Table
from entramado.units.kinds import FORCE, LENGTH, MOMENT, Kind
from entramado.units.typed import read_quantity

KINDS = {
    "axial": FORCE,
    "moment_strong": MOMENT,
    "moment_weak": MOMENT,
    "shear": FORCE,
    "shear_weak": FORCE,
    "reaction": FORCE,
    "torsion": MOMENT,
}
AXIAL, STRONG, TORSION = 0, 1, 6
# For each force, the names of its column, and the sign that turns it into ours.
Mapped = Mapping[str, tuple[Sequence[str], int]]


class Role(IntEnum):
    COMBINATION = 0
    LOAD_CASE = 1
    MODE = 2


class Step(IntEnum):
    TOGETHER = 0  # The row's forces act at one time.
    ENVELOPE = 1
    SIGNLESS = 2


@dataclass(frozen=True)
class Records:
    """An item of each array for each row. Texts are arrays of objects."""

    member: Array
    case: Array
    role: Array
    step: Array
    station: Array
    forces: Array  # Rows by KINDS.
    duration: Array  # The file's own word for it, or "".
    sheet: Array
    line: Array

    def __len__(self) -> int:
        return len(self.member)

    def keep(self, chosen: Array) -> Self:
        return replace(self, **{f.name: getattr(self, f.name)[chosen] for f in fields(self)})

    @classmethod
    def joined(cls, parts: Sequence[Self]) -> Self:
        return cls(*(np.concatenate([getattr(p, f.name) for p in parts]) for f in fields(cls)))


@dataclass
class Reading:
    """What is learnt while a file is read."""

    units: TableUnits
    notes: Answer = field(default_factory=Answer)
    tables: list[FoundTable] = field(default_factory=list)
    rows: int = 0
    skipped: dict[str, int] = field(default_factory=dict)
    knows_sagging: bool = True  # Whether the sign of the strong moment tells which edge stretches.

    def skip(self, reason: str, count: int) -> None:
        if count:
            self.skipped[reason] = self.skipped.get(reason, 0) + count

    def warn_untried(self) -> None:
        message = tr(
            "This layout was never tried on a real export. Compare a few rows with your model."
        )
        self.notes.warn("layout_untried", message)


def objects(texts: Iterable[str | None]) -> Array:
    return np.array(list(texts), dtype=object)


def numbered(texts: Array) -> tuple[list[str], Array]:
    """The distinct texts in their order of appearance, and each row's place among them."""
    places = {text: place for place, text in enumerate(dict.fromkeys(texts))}
    return list(places), np.fromiter(map(places.__getitem__, texts), np.intp, len(texts))


class Reader:
    """Reads one table's columns, and keeps account of where each quantity came from."""

    def __init__(self, table: Table, reading: Reading, units: TableUnits | None = None) -> None:
        """`units` are those that the format fixes, for columns that do not state theirs."""
        self.table, self._reading, self._usual = table, reading, units or TableUnits()
        grid = table.grid
        self._found = FoundTable(
            sheet=grid.sheet,
            header_row=grid.line(table.header),
            encoding=grid.format.encoding,
            separator=grid.format.separator,
            decimal=grid.format.decimal,
            columns={},
            units={},
        )
        reading.tables.append(self._found)
        reading.rows += len(table)

    def texts(self, what: str, *names: str) -> Array:
        """A column's texts; empty ones if there is no such column."""
        column = self.table.find(*names)
        if not column:
            return np.full(len(self.table), "", dtype=object)
        self._found.columns[what] = column.heading
        return objects(self.table.texts(column))

    def measured(self, what: str, column: Column, kind: Kind, blank: float | None = None) -> Array:
        unit = (
            getattr(self._reading.units, kind.name)
            or column.unit
            or getattr(self._usual, kind.name)
        )
        place = self.table.grid.place(self.table.header, column.name)
        if not unit:
            raise InvalidInput(
                tr(
                    "In {place}, no unit is given. Put it in the heading, or name it in “units”.",
                    place=place,
                ),
                "units",
                kind.name,
            )
        try:
            size = read_quantity({"value": 1, "unit": unit}, kind)
        except InvalidInput as error:
            message = tr("In {place}: {fault}", place=place, fault=error.faults[0].detail)
            raise InvalidInput(message, "units", kind.name) from None
        self._found.columns[what], self._found.units[what] = column.heading, unit
        values = self.table.numbers(column, blank)
        if (huge := np.abs(values) > kind.most / size).any():
            place = self.table.place(int(huge.argmax()), column)
            raise InvalidInput(
                tr("In {place}, the value is too large. Check the unit.", place=place)
            )
        return values * size

    def stations(self, *names: str) -> Array:
        column = self.table.find(*names)
        if not column or not (column.unit or self._reading.units.length or self._usual.length):
            return np.full(len(self.table), np.nan)
        return self.measured("station", column, LENGTH, np.nan)

    def forces(self, mapped: Mapped, blank: float | None = None) -> Array:
        forces, absent = np.zeros((len(self.table), len(KINDS)), order="F"), []
        for place, (what, kind) in enumerate(KINDS.items()):
            names, sign = mapped.get(what, ((), 1))
            if column := self.table.find(*names):
                forces[:, place] = sign * self.measured(what, column, kind, blank)
            elif what not in ("reaction", "torsion"):
                absent.append(what)
        if absent:
            message = tr(
                "The table has no column for: {names}. They are taken as nil.", names=absent
            )
            self._reading.notes.warn("columns_absent", message)
        return forces

    def records(
        self,
        member: Array,
        case: Array,
        station: Array,
        forces: Array,
        role: Array | Role = Role.COMBINATION,
        step: Array | Step = Step.TOGETHER,
        duration: Array | str = "",
    ) -> Records:
        grid, count = self.table.grid, len(self.table)
        if (nameless := member == "").any():
            place = self.table.place(int(nameless.argmax()))
            raise InvalidInput(tr("In {place}, the member has no name.", place=place))
        return Records(
            member,
            case,
            np.full(count, role),
            np.full(count, step),
            station,
            forces,
            np.full(count, duration, dtype=object),
            np.full(count, grid.sheet, dtype=object),
            np.fromiter(map(grid.line, self.table.rows.tolist()), int, count),
        )
