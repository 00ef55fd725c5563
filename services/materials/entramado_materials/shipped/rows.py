"""Reads the shipped tables."""

from typing import Any

from entramado.tables import Row, read_table
from entramado.units.symbols import find_unit

PACKAGE = "entramado_materials"


def rows(name: str) -> list[Row]:
    return read_table(PACKAGE, name)


def fields_of(row: Row) -> dict[str, Any]:
    """A row's cells by field, in inner units. `joint.stiffness [kN/mm]` is a field in a field."""
    fields: dict[str, Any] = {}
    for heading, cell in row.items():
        if cell:
            path, _, unit_name = heading.removesuffix("]").partition(" [")
            unit = find_unit(unit_name) if unit_name else None
            parent, _, name = path.rpartition(".")
            holder = fields.setdefault(parent, {}) if parent else fields
            holder[name] = float(cell) * unit.size if unit else cell
    return fields
