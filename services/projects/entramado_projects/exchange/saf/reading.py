"""Imports a SAF workbook."""

import re

from entramado.errors import InvalidInput, inside
from entramado.i18n import tr
from entramado.schemas.exchange import Found, Imported
from entramado.schemas.mapping import ImportTemplate, Mapping
from entramado.tabular import name_key
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.frames.conversion import as_frame, leave_out
from entramado_projects.exchange.saf.loads import Loads
from entramado_projects.exchange.saf.members import Members
from entramado_projects.exchange.saf.results import read_forces
from entramado_projects.exchange.saf.sheets import Workbook

_LOADS = ("StructuralCurveAction", "StructuralPointAction", "StructuralPointMoment")
_COUNTED = {
    "nodes": "StructuralPointConnection",
    "bars": "StructuralCurveMember",
    "surfaces": "StructuralSurfaceMember",
    "sections": "StructuralCrossSection",
    "load_cases": "StructuralLoadCase",
    "combinations": "StructuralLoadCombination",
}
_SUPPORTS = ("StructuralPointSupport", "StructuralEdgeConnection", "StructuralCurveConnection")
_READ = (
    *_LOADS,
    *("StructuralMaterial", "StructuralCrossSection", "StructuralPointConnection"),
    *("StructuralCurveMember", "StructuralPointSupport", "RelConnectsStructuralMember"),
    *("StructuralLoadCase", "StructuralLoadCombination"),
    *(
        "StructuralLoadGroup",
        "StructuralStorey",
        "StructuralProxyElement",
    ),  # These change no force.
)


def read(data: bytes, template: ImportTemplate | None, mapping: Mapping) -> Imported:
    if mapping.unit:
        raise InvalidInput(tr("SAF fixes its own units. Remove this."), "mapping", "unit")
    account = Account()
    with inside("file"):
        workbook = Workbook(data)
        members = Members(workbook, account)
        Loads(workbook, members, account).read()
        _note_other_sheets(workbook, account)
        rows, forces = read_forces(workbook)
        structure = members.structure
        found = Found(
            unit="ft" if workbook.imperial else "m",
            sheets=len(workbook.grids),
            vertical_axis=workbook.text("Global coordinate system"),
            bar_length=sum(map(structure.length, structure.bars.values())),
            materials=[row.name for row in workbook.rows("StructuralMaterial")],
            supports=sum(len(workbook.rows(sheet)) for sheet in _SUPPORTS),
            loads=sum(len(workbook.rows(sheet)) for sheet in _LOADS),
            results=rows,
        ).model_copy(update={key: len(workbook.rows(sheet)) for key, sheet in _COUNTED.items()})
    if members.turn.trace() < 3:
        reason = tr("The model is turned so that z points up.")
        account.assumed.add("turned_upright", reason)
    frame = as_frame(structure, mapping, account)
    return Imported(
        format="saf",
        version=workbook.text("SAF Version"),
        found=found,
        frame=frame,
        forces=forces or None,
        **account.fields(),
    )


def _note_other_sheets(workbook: Workbook, account: Account) -> None:
    for key, grid in workbook.grids.items():
        unread = re.match("structural|relconnects", key) and key not in map(name_key, _READ)
        if unread and len(grid.filled_rows()) > 1:
            reason = tr("Sheets of objects that a frame of bars does not hold.")
            leave_out(account, "sheet", reason, grid.sheet or key)
