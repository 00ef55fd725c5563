"""Reads the member forces of a SAF workbook."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from entramado.schemas.exchange import ImportedForces
from entramado.tabular import Table, name_key
from entramado_projects.exchange.frames.structure import END_FORCES
from entramado_projects.exchange.plan.shapes import Vector
from entramado_projects.exchange.saf.sheets import FORCE, MOMENT, Sheet, Workbook

_COLUMNS = {"N": FORCE, "Vy": FORCE, "Vz": FORCE, "Mx": MOMENT, "My": MOMENT, "Mz": MOMENT}
Key = tuple[str, str, str]


def read_forces(workbook: Workbook) -> tuple[int, list[ImportedForces]]:
    """The number of rows, and each member's extremes under each case and combination."""
    table = workbook.table("ResultInternalForce1D")
    blocks = list(_blocks(table, workbook.imperial)) if table else []
    if not blocks:
        return 0, []
    groups: dict[Key, int] = {}
    index = [groups.setdefault(key, len(groups)) for keys, _ in blocks for key in keys]
    values = np.concatenate([block for _, block in blocks])
    least, most = (np.full((len(groups), 6), start) for start in (np.inf, -np.inf))
    np.minimum.at(least, index, values)
    np.maximum.at(most, index, values)
    forces = []
    for (member, case, combination), low, high in zip(groups, least, most, strict=True):
        ranges: dict[str, Any] = {
            name: {"min": a, "max": b} for name, a, b in zip(END_FORCES, low, high, strict=True)
        }
        loading = {"combination": combination} if combination else {"case": case}
        forces.append(ImportedForces(member=member, **loading, **ranges))
    return len(values), forces


def _blocks(table: Table, imperial: bool) -> Iterator[tuple[list[Key], Vector]]:
    """A long result goes on in further tables, to the right."""
    first = name_key(table.columns[0].heading)
    starts = [at for at, column in enumerate(table.columns) if name_key(column.heading) == first]
    for start, end in zip(starts, [*starts[1:], None], strict=True):
        sheet = Sheet(table.grid, table.header, table.columns[start:end], imperial)
        sheet.require("Member")

        def texts(own: Table, name: str, sheet: Sheet = sheet) -> list[str]:
            column = sheet.columns.get(name_key(name))
            return own.texts(column) if column else [""] * len(own)

        names = [
            a or b for a, b in zip(texts(table, "Member"), texts(table, "Member rib"), strict=True)
        ]
        own = table.keep(np.array(list(map(bool, names)), dtype=bool))
        if len(own):
            loadings = texts(own, "Load case"), texts(own, "Load combination")
            columns = [(sheet.require(name), measure) for name, measure in _COLUMNS.items()]
            yield (
                list(zip(filter(None, names), *loadings, strict=True)),
                np.column_stack(
                    [own.numbers(c) * sheet.size(c, measure) for c, measure in columns]
                ),
            )
