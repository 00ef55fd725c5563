"""From an uploaded file to the rows that are design actions."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from entramado.errors import InvalidInput, choose
from entramado.i18n import tr
from entramado.schemas.force_tables import ForceTableRequest, Source
from entramado.tabular import Grid, read_grids
from entramado_checks.force_tables import csi, plain, rfem, robot, s2k, saf
from entramado_checks.force_tables.layout import Layout
from entramado_checks.force_tables.records import (
    AXIAL,
    STRONG,
    Reading,
    Records,
    Role,
    Step,
    numbered,
)

LAYOUTS: dict[Source, Layout] = {
    "sap2000": csi.SAP2000,
    "etabs": csi.ETABS,
    "robot": robot.ROBOT,
    "rfem": rfem.RFEM,
    "saf": saf.SAF,
    "entramado": plain.PLAIN,
}


def read_records(data: bytes, request: ForceTableRequest, reading: Reading) -> Records:
    separator = request.separator
    if request.source == "sap2000" and s2k.is_s2k(data):
        data, separator = s2k.as_table(data), "\t"
        reading.warn_untried()
    # A SAF workbook's results need its sheet “Model”.
    sheet = None if request.source == "saf" else request.sheet
    grids = read_grids(
        data, sheet=sheet, encoding=request.encoding, separator=separator, decimal=request.decimal
    )
    layout = LAYOUTS[request.source]
    tables = [table for table in layout.find(grids) if len(table)]
    if not tables:
        raise _no_table(grids, request.source)
    return Records.joined([layout.read(table, grids, reading) for table in tables])


def _no_table(grids: Sequence[Grid], source: Source) -> InvalidInput:
    for other, layout in LAYOUTS.items():
        if other != source and any(map(len, layout.find(grids))):
            return InvalidInput(
                tr(
                    "This is not laid out as {source} writes its forces, but as {other} does. "
                    "Name the right “source”: their signs differ.",
                    source=source,
                    other=other,
                )
            )
    firsts = [", ".join(grid.row(0)[:12]) if len(grid) else "" for grid in grids]
    titles = [
        first[6:].strip()[:60] if first.startswith("TABLE:") else grid.sheet or first[:200]
        for grid, first in zip(grids, firsts, strict=True)
    ]
    return InvalidInput(
        tr(
            "The file holds no rows of member forces, only: {titles}. Send {wanted}.",
            titles=titles[:20],
            wanted=LAYOUTS[source].wanted,
        )
    )


def design_actions(records: Records, named: list[str] | None, reading: Reading) -> Records:
    """Leave out mode shapes, and load cases where there are combinations."""
    modal = records.role == Role.MODE
    reading.skip("modes", int(modal.sum()))
    if named:
        cases, places = numbered(records.case)
        known = {name: place for place, name in enumerate(cases)}
        wanted = [
            choose(known, name, "design", "combinations", at) for at, name in enumerate(named)
        ]
        kept, reason = np.isin(places, wanted) & ~modal, "not_asked_for"
    else:
        combined = records.role == Role.COMBINATION
        kept, reason = combined if combined.any() else ~modal, "load_cases"
    reading.skip(reason, int((~kept & ~modal).sum()))
    if not kept.any():
        raise InvalidInput(tr("The table holds only mode shapes, which are not forces."), "file")
    if (records.role[kept] == Role.LOAD_CASE).any():
        message = tr(
            "Load cases were checked one by one, as they stand. They are not factored or "
            "combined: export the combinations for a design."
        )
        reading.notes.warn("load_cases_checked", message)
    return records if kept.all() else records.keep(kept)


def without_envelopes(records: Records, reading: Reading) -> Records:
    """At each station of an envelope, pair both axial extremes with both extremes of the moment."""
    loose = records.step != Step.TOGETHER
    if not loose.any():
        return records
    message = tr(
        "The extremes of an envelope did not occur together. Both axial extremes are checked with "
        "the greatest moments and shears at each station, which is conservative."
    )
    reading.notes.warn("envelope", message)
    rows = records.keep(loose)
    keys = np.nan_to_num(rows.station), numbered(rows.case)[1], numbered(rows.member)[1]
    order = np.lexsort(keys)
    starts = np.flatnonzero(np.diff(np.array(keys)[:, order], prepend=np.nan).any(axis=0))
    forces, signless = rows.forces[order], (rows.step == Step.SIGNLESS)[order, None]
    high = np.maximum.reduceat(np.where(signless, np.abs(forces), forces), starts)
    low = np.minimum.reduceat(np.where(signless, -np.abs(forces), forces), starts)
    stations, corners = rows.keep(order[starts]), []
    for axial in (low, high):
        for moment in (high, low):
            corner = np.where(high >= -low, high, low)
            corner[:, AXIAL], corner[:, STRONG] = axial[:, AXIAL], moment[:, STRONG]
            corners.append(replace(stations, forces=corner))
    return Records.joined([records.keep(~loose), *corners])
