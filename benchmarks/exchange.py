"""An IFC house from file to report, and how an import grows with the number of walls.

python -m benchmarks.exchange

With ENTRAMADO_SAMPLES set the house is AC20-FZK-Haus.ifc; without, it is the example.
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from entramado.schemas.mapping import ImportTemplate
from entramado.validation import validate
from entramado_projects.exchange.ifc.document import Document
from entramado_projects.exchange.ifc.reading import read
from tests.support.drawings import Architect, box

EXAMPLES = Path(__file__).parents[1] / "examples"
TEMPLATE = EXAMPLES / "template.json"
COMMAND = [sys.executable, "-c", "from entramado.cli.main import app; app()"]
REPORT_GOAL, GROWTH_GOAL = 10, 15


def seconds(work, *arguments, repeats=3):
    def once():
        start = time.perf_counter()
        work(*arguments)
        return time.perf_counter() - start

    return min(once() for _ in range(repeats))


def design(path, *options):
    done = subprocess.run(
        [*COMMAND, "design", path, "--template", TEMPLATE, *options], capture_output=True, text=True
    )
    assert done.returncode in (0, 1), done.stderr


def rooms(columns, rows):
    """One storey of rooms, 3 m by 3 m, each side of which is a wall with a door."""
    drawing, door = Architect(), [(1.8, 0.8, 0, 2)]
    for x in range(0, 3 * columns + 1, 3):
        for y in range(0, 3 * rows + 1, 3):
            if x < 3 * columns:
                drawing.wall(f"X{x}-{y}", (x, y), (x + 3, y), thickness=0.1, openings=door)
            if y < 3 * rows:
                drawing.wall(f"Y{x}-{y}", (x, y), (x, y + 3), thickness=0.1, openings=door)
    drawing.slab("Top", 2.7, box(-0.1, 0, 3 * columns, 3 * rows + 0.1), PredefinedType="FLOOR")
    return drawing.bytes()


def mesh_alone(data):
    document = Document(data, None)
    return [document.mesh(element) for element in document.all("IfcElement")]


def main():
    house = Path(os.environ.get("ENTRAMADO_SAMPLES", "")) / "ifc/AC20-FZK-Haus.ifc"
    house = house if house.exists() else EXAMPLES / "house.ifc"
    template = validate(ImportTemplate, json.loads(TEMPLATE.read_text(encoding="utf-8")))
    with tempfile.TemporaryDirectory() as folder:
        for kind in ("html", "pdf"):
            took = seconds(design, house, "--report", Path(folder) / f"report.{kind}", repeats=2)
            print(f"{house.name} to {kind:4} {took:6.2f} s (goal {REPORT_GOAL} s)")
        figures = []
        for walls, grid in ((40, (4, 4)), (400, (4, 44))):
            data, path = rooms(*grid), Path(folder) / "rooms.ifc"
            path.write_bytes(data)
            own, floor = seconds(read, data, template, template.mapping), seconds(mesh_alone, data)
            whole = seconds(design, path, repeats=1)
            figures.append((own, whole))
            print(
                f"{walls:3} walls: import {own:5.2f} s, meshing alone {floor:5.2f} s "
                f"({own / floor:.1f} times); import and design {whole:5.2f} s"
            )
    for name, small, large in zip(("import", "import and design"), *figures, strict=True):
        print(f"Ten times the walls, {name}: {large / small:.1f} times (goal {GROWTH_GOAL})")


if __name__ == "__main__":
    main()
