"""A SAP2000 table of 100,000 rows, checked, beside reading it with python-calamine alone.

python -m benchmarks.force_tables
"""

import json
import tempfile
from pathlib import Path

import numpy as np
import xlsxwriter
from python_calamine import CalamineWorkbook

from benchmarks.members import seconds
from tests.system.processes import Machine, connect, environment

MEMBERS, COMBINATIONS, STATIONS, GOAL = 1000, 20, 5, 3
DESIGN = {
    "code": "nds-2018-asd",
    "material": "us-dfl-no2",
    "section": {"b": "89 mm", "d": "184 mm"},
    "duration": "occupancy",
    "bracing": {"strong": {"length": "3 m"}, "weak": {"length": "3 m"}, "lateral": "3 m"},
}


def write_table(path: Path) -> int:
    shape = MEMBERS, COMBINATIONS, STATIONS
    forces = np.random.default_rng(1).uniform(-1, 1, (*shape, 6)) * [40, 6, 1, 0.1, 0.5, 3]
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["TABLE:  Element Forces - Frames"])
        sheet.write_row(
            1, 0, ["Frame", "Station", "OutputCase", "CaseType", "P", "V2", "V3", "T", "M2", "M3"]
        )
        sheet.write_row(2, 0, ["Text", "m", "Text", "Text", *["KN"] * 3, *["KN-m"] * 3])
        for row, cell in enumerate(np.ndindex(shape), 3):
            named = [str(cell[0] + 1), 0.75 * cell[2], f"U{cell[1] + 1}", "Combination"]
            sheet.write_row(row, 0, [*named, *forces[cell].round(4).tolist()])
    return MEMBERS * COMBINATIONS * STATIONS


def main() -> None:
    with tempfile.TemporaryDirectory() as name, Machine(folder := Path(name)) as machine:
        rows = write_table(path := folder / "forces.xlsx")
        server = machine.entramado("serve", "--data-dir", folder, env=environment()).ready()
        with connect(server.port) as client:

            def check() -> None:
                form = {"source": "sap2000", "design": json.dumps(DESIGN)}
                files = {"file": path.read_bytes()}
                answer = client.post("/v1/checks/force-tables", data=form, files=files, timeout=300)
                assert answer.json()["found"]["rows"] == rows

            own = seconds(check, 3)
        floor = seconds(
            lambda: CalamineWorkbook.from_path(path).get_sheet_by_index(0).to_python(), 3
        )
    print(f"python-calamine alone: {floor:.2f} s")
    print(
        f"{rows:,} rows checked over HTTP: {own:.2f} s, {own / floor:.1f} × (goal {GOAL} × or less)"
    )


if __name__ == "__main__":
    main()
