"""The results of a Structural Analysis Format workbook. Tension is positive."""

from collections.abc import Iterator, Sequence

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.force_tables import TableUnits
from entramado.tabular import Grid, Table, name_key
from entramado_checks.force_tables.layout import Layout, classify, has, names_in, tables_in
from entramado_checks.force_tables.records import Mapped, Reader, Reading, Records, Role

_FORCES: Mapped = {
    "axial": (["N"], 1),
    "moment_strong": (["My"], 1),
    "moment_weak": (["Mz"], 1),
    "shear": (["Vz"], 1),
    "shear_weak": (["Vy"], 1),
    "torsion": (["Mx"], 1),
}
_METRIC = TableUnits(force="kN", moment="kN*m", length="m")
_DEPTH_ALONG_Z = ("zyx", "minuszminusyx")


def _side_by_side(table: Table) -> Iterator[Table]:
    """A result too long for the sheet goes on in further tables to the right."""
    first = name_key(table.columns[0].heading)
    starts = [at for at, column in enumerate(table.columns) if name_key(column.heading) == first]
    for start, end in zip(starts, [*starts[1:], None], strict=True):
        part = Table(table.grid, table.header, table.columns[start:end], table.rows)
        if starts[1:]:
            part = part.keep(np.array(part.texts(part.require("N")), dtype=object) != "")
        yield part


def _find(grids: Sequence[Grid]) -> list[Table]:
    results = [
        grid for grid in grids if name_key(grid.sheet or "").startswith("resultinternalforce1d")
    ]
    known = names_in(_FORCES, "Member", "Result for")
    tables = tables_in(results, known, lambda t: has(t, "Member") and has(t, "N"))
    return [part for table in tables for part in _side_by_side(table)]


def _model(grids: Sequence[Grid]) -> dict[str, str]:
    sheets = [grid for grid in grids if name_key(grid.sheet or "") == "model"]
    rows = [grid.row(row) for grid in sheets for row in range(min(len(grid), 200))]
    return {name_key(row[0]): name_key(row[1]) for row in rows if len(row) > 1}


def _read(table: Table, grids: Sequence[Grid], reading: Reading) -> Records:
    model = _model(grids)
    axes = model.get("lcsofcrosssection", "")
    if axes not in _DEPTH_ALONG_Z:
        raise InvalidInput(
            tr(
                "The sheet “Model” must give “LCS of cross-section” as ZYX or MinusZMinusYX, so "
                "that My is known to bend the depth. Export the file again with those axes."
            )
        )
    # Which way a member's z points is not in the results.
    reading.knows_sagging = False
    metric = model.get("systemofunits", "").startswith("metric")
    reader = Reader(table, reading, _METRIC if metric else None)
    member, rib = reader.texts("member", "Member"), reader.texts("rib", "Member rib")
    case, combination = (
        reader.texts("case", "Load case"),
        reader.texts("combination", "Load combination"),
    )
    of_case = classify(
        reader.texts("type", "Result for"), lambda text: name_key(text) == "loadcase"
    )
    of_case |= combination == ""
    return reader.records(
        np.where(member == "", rib, member),
        np.where(of_case, case, combination),
        reader.stations("Section at"),
        reader.forces(_FORCES),
        np.where(of_case, Role.LOAD_CASE, Role.COMBINATION),
    )


SAF = Layout(tr("a workbook with the sheet “ResultInternalForce1D”"), _find, _read)
