"""Our own layout: the names and signs of a member check, with each unit in its heading."""

from collections.abc import Sequence

from entramado.errors import InvalidInput, nearest
from entramado.i18n import tr
from entramado.tabular import Grid, Table, name_key, read_unit
from entramado_checks.force_tables.layout import Layout, has, names_in, tables_in, without_totals
from entramado_checks.force_tables.records import KINDS, Mapped, Reader, Reading, Records

_FORCES: Mapped = {name: ([name], 1) for name in KINDS}
_MEMBER = ("member", "id")
_KNOWN = names_in(_FORCES, *_MEMBER, "combination", "duration", "station")


def _find(grids: Sequence[Grid]) -> list[Table]:
    return tables_in(grids, _KNOWN, lambda t: has(t, *_MEMBER) and has(t, *KINDS))


def _refuse_misspelt(table: Table, reading: Reading) -> None:
    """A force under a name that is not known would otherwise go unchecked."""
    known, dimensions = set(map(name_key, _KNOWN)), [kind.dimension for kind in KINDS.values()]
    for column in table.columns:
        if known.isdisjoint(map(name_key, (column.name, column.heading))):
            unit, hint = read_unit(column.unit or ""), nearest(column.name, _KNOWN)
            if (unit and unit.dimension in dimensions) or "name" in hint.slots:
                place = table.grid.place(table.header, column.name)
                raise InvalidInput(
                    tr("In {place}, the name is unknown. {hint}", place=place, hint=hint)
                )
            message = tr("The column “{name}” is not read.", name=column.heading[:60])
            reading.notes.warn("column_ignored", message)


def _read(table: Table, _: Sequence[Grid], reading: Reading) -> Records:
    _refuse_misspelt(table, reading)
    reader = Reader(without_totals(table, reading, "combination"), reading)
    return reader.records(
        reader.texts("member", *_MEMBER),
        reader.texts("combination", "combination"),
        reader.stations("station"),
        reader.forces(_FORCES),
        duration=reader.texts("duration", "duration"),
    )


PLAIN = Layout(tr("columns named “member”, “axial”, “moment_strong” and so on"), _find, _read)
