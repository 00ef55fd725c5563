"""RFEM. Tension is positive; My > 0 stretches the +z face, which may be either."""

import re
from collections.abc import Sequence

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.tabular import Column, Grid, Table, name_key, split_heading
from entramado_checks.force_tables.layout import Layout, classify, has, names_in, tables_in
from entramado_checks.force_tables.records import Mapped, Reader, Reading, Records, Role, objects

_FORCES: Mapped = {
    "axial": (["N"], 1),
    "moment_strong": (["My", "My/Mu"], 1),
    "moment_weak": (["Mz", "Mz/Mv"], 1),
    "shear": (["Vz", "Vz/Vv"], 1),
    "shear_weak": (["Vy", "Vy/Vu"], 1),
    "torsion": (["MT", "Mx"], 1),
}
_MEMBER = ("member", "barra", "barre", "stab")
_CASE = re.compile(r"\b(LC|CC|LF|CO|LK|RC|CR|EK|DS|SP)\s?\d+")


def _with_upper_row(table: Table) -> Table:
    """Join the two rows of the header. A unit in the upper one spans the columns to its right."""
    above = table.grid.row(table.header - 1) if table.header else []
    named = {column.index: column for column in table.columns}
    columns, unit = [], None
    for index in range(max(len(above), max(named) + 1)):
        upper = above[index] if index < len(above) else ""
        column = named.get(index, Column(index, upper, upper, None))
        unit = split_heading(upper)[1] if upper else unit
        if any(name_key(text).removesuffix("no") in _MEMBER for text in (upper, column.name)):
            column = column._replace(name="Member", heading=f"{upper} {column.heading}".strip())
        if column.heading:
            columns.append(column._replace(unit=column.unit or unit))
    return Table(table.grid, table.header, columns, table.rows)


def _find(grids: Sequence[Grid]) -> list[Table]:
    found = tables_in(grids, names_in(_FORCES), lambda t: has(t, "N") and has(t, "My", "My/Mu"))
    return [table for table in map(_with_upper_row, found) if has(table, "Member")]


def _read(table: Table, _: Sequence[Grid], reading: Reading) -> Records:
    """A member's number stands only on its first row. Its rows of extremes are checked too."""
    grid = table.grid
    forces = [column.index for names, _ in _FORCES.values() if (column := table.find(*names))]
    has_forces = np.isfinite(grid.values[table.rows][:, forces]).sum(axis=1) > 0
    titles = (" ".join(grid.row(row)) for row in range(table.header))
    title = next(filter(None, map(_CASE.search, [grid.sheet or "", *titles])), None)
    member, case, kept, members, cases = "", title[0] if title else grid.sheet or "", [], [], []
    for at, text in enumerate(table.texts(table.require("Member"))):
        if text.isdecimal():
            member = text
        elif text and not name_key(text).startswith(("extrem", "max", "min")):
            member = ""  # A title, or the totals of all members.
        if not has_forces[at]:
            cells = " ".join(grid.row(table.rows[at]))
            case = title[0] if (title := _CASE.search(cells)) else case
        elif member:
            kept.append(at)
            members.append(member)
            cases.append(case)
    if not kept:
        raise InvalidInput(tr("The table has no row of forces with a member's number."))
    reader = Reader(table.keep(np.array(kept)), reading)
    reading.rows += (totals := int(has_forces.sum()) - len(kept))
    reading.skip("totals", totals)
    reading.knows_sagging = False
    reading.warn_untried()
    own = reader.texts("combination", "Load Combination", "Load Case", "Loading", "Case")
    named = np.where(own == "", objects(cases), own)
    role = classify(
        named, lambda n: Role.LOAD_CASE if n[:2] in ("LC", "CC", "LF") else Role.COMBINATION
    )
    station = reader.stations("x", "Location x", "Location")
    return reader.records(objects(members), named, station, reader.forces(_FORCES, 0.0), role)


RFEM = Layout(tr("the table “Members - Internal Forces”"), _find, _read)
