"""SAP2000 and ETABS. Tension is positive; M3 and V2 act in the plane of the depth."""

from collections.abc import Sequence

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Array
from entramado.tabular import Grid, Table, name_key
from entramado_checks.force_tables.layout import (
    Layout,
    classify,
    has,
    names_in,
    tables_in,
    without_totals,
)
from entramado_checks.force_tables.records import Mapped, Reader, Reading, Records, Role, Step

# M3 > 0 compresses the face on axis 2, which points up, and V2 = −dM3/dx.
_FORCES: Mapped = {
    "axial": (["P"], 1),
    "moment_strong": (["M3"], 1),
    "moment_weak": (["M2"], 1),
    "shear": (["V2"], -1),
    "shear_weak": (["V3"], -1),
    "torsion": (["T"], 1),
}
_UNIQUE = ("Unique Name", "Frame")
_LABELS = ("Beam", "Column", "Brace", "Pier", "Spandrel", "Label")
_CASES = ("Output Case", "Load Case/Combo", "Load Case", "Load")
_STEMS = {
    "axial": ("P", "Pu"),
    "moment_strong": ("M3", "Mu"),
    "moment_weak": ("M2",),
    "shear": ("V2", "Vu"),
    "shear_weak": ("V3",),
}


def _extremes(*ends: str) -> Mapped:
    """The columns of a table with a row for each member, such as `Mu_max` and `Mu_min`."""
    return {
        what: ([f"{stem} {end}" for end in ends for stem in stems] + list(stems), 1)
        for what, stems in _STEMS.items()
    }


def _is_by_station(table: Table) -> bool:
    return all(has(table, name) for name in ("P", "V2", "M3"))


def _find(grids: Sequence[Grid]) -> list[Table]:
    def fits(table: Table) -> bool:
        summary = has(table, "Mu max", "M3 max") and has(table, "Mu min", "M3 min")
        return has(table, *_UNIQUE, *_LABELS) and (summary or _is_by_station(table))

    known = names_in(_extremes("max", "min"), "T", *_UNIQUE, *_LABELS, *_CASES)
    return tables_in(grids, known, fits)


def _members(reader: Reader) -> Array:
    """Labels repeat on every storey."""
    if has(reader.table, *_UNIQUE):
        return reader.texts("member", *_UNIQUE)
    label, storey = reader.texts("member", *_LABELS), reader.texts("storey", "Story")
    return np.where((storey == "") | (label == ""), label, storey + "/" + label)


def _role(case_type: str) -> Role:
    key = name_key(case_type)
    if key in ("linmodeigen", "linmodritz", "linmodal", "modal", "linbuckling", "buckling"):
        return Role.MODE
    return Role.COMBINATION if key in ("", "combination") else Role.LOAD_CASE


def _read(table: Table, _: Sequence[Grid], reading: Reading) -> Records:
    reader = Reader(without_totals(table, reading, *_CASES), reading)
    member, case = _members(reader), reader.texts("combination", *_CASES)
    station = reader.stations("Station", "Loc")
    if not _is_by_station(table):
        sides = (reader.forces(_extremes(*ends)) for ends in (("max", "min"), ("min", "max")))
        return Records.joined(
            [reader.records(member, case, station, forces, step=Step.ENVELOPE) for forces in sides]
        )
    case_type, step_type = reader.texts("type", "Case Type"), reader.texts("step", "Step Type")
    role = classify(case_type, _role)
    role[classify(step_type, lambda text: name_key(text) == "mode")] = Role.MODE
    envelope = classify(step_type, lambda text: name_key(text) in ("max", "min"))
    if not has(table, "Step Type"):  # Older versions end the case's name with Max or Min.
        envelope = classify(case, lambda text: text.lower().endswith((" max", " min")))
        case[envelope] = [name[:-4] for name in case[envelope]]
    step = np.where(envelope, Step.ENVELOPE, Step.TOGETHER)
    step[classify(case_type, lambda text: "respspec" in name_key(text))] = Step.SIGNLESS
    return reader.records(member, case, station, reader.forces(_FORCES), role, step)


def _read_etabs(table: Table, grids: Sequence[Grid], reading: Reading) -> Records:
    if _is_by_station(table):
        reading.warn_untried()
    return _read(table, grids, reading)


SAP2000 = Layout(tr("the table “Element Forces - Frames”"), _find, _read)
ETABS = Layout(tr("the tables “Element Forces” of beams, columns or braces"), _find, _read_etabs)
