"""Batches of member checks beside timber_nds, and a building's schedule.

pip install timber_nds==0.1.2 pandas tqdm
python -m benchmarks.members

timber_nds works out no buckling. Every row here has it, about both axes and in bending.
"""

import contextlib
import io
import json
import statistics
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np

from entramado.i18n import Presentation
from entramado.schemas.member_batches import BatchRequest
from entramado.schemas.schedule import Schedule
from entramado.stock import Stock
from entramado.validation import validate
from entramado_checks.members.batch import check_batch
from entramado_checks.members.schedule import check_schedule
from entramado_materials.shipped import shipped_entries
from tests.checks.schedules import house
from tests.system.processes import Machine, connect, environment

ROWS, MILLION, PEER_ROWS = 100_000, 1_000_000, 5_000
IN_PROCESS_GOAL, HTTP_GOAL, MEMORY_GOAL_MB = 300, 60, 1500
PATH = "/v1/checks/members/batch"


def seconds(work: Callable[[], object], repeats: int = 5) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def batch(rows: int) -> dict[str, Any]:
    draw = np.random.default_rng(1)

    def column(low: float, high: float, unit: str) -> dict[str, Any]:
        return {"value": draw.uniform(low, high, rows).round(2).tolist(), "unit": unit}

    length = column(0.5, 3, "m")
    return {
        "code": "nds-2018-asd",
        "material": "us-dfl-no2",
        "section": {
            "b": "89 mm",
            "d": {"value": draw.choice([89, 140, 184], rows).tolist(), "unit": "mm"},
        },
        "bracing": {"strong": {"length": length}, "weak": {"length": length}, "lateral": length},
        "forces": {
            "duration": draw.choice(["permanent", "occupancy", "snow"], rows).tolist(),
            "axial": column(-40, 40, "kN"),
            "moment_strong": column(-3, 3, "kN*m"),
            "moment_weak": column(-0.5, 0.5, "kN*m"),
            "shear": column(-6, 6, "kN"),
        },
    }


def peer_rate() -> float:
    from timber_nds import design, settings

    draw = np.random.default_rng(1)
    names = ("axial", "shear_y", "shear_z", "moment_yy", "moment_zz")
    forces = [
        settings.Forces(name=str(at), **dict(zip(names, draw.uniform(-1e3, 1e3, 5), strict=True)))
        for at in range(100)
    ]
    members = [settings.MemberDefinition(name=str(at)) for at in range(PEER_ROWS // len(forces))]
    kinds = ("Tension", "Bending", "Bending", "Shear", "Compression", "Compression")
    kinds += ("Perpendicular", "ElasticModulus")
    factors = [getattr(settings, f"{kind}AdjustmentFactors")() for kind in kinds]

    def check() -> None:
        with contextlib.redirect_stdout(io.StringIO()), contextlib.redirect_stderr(io.StringIO()):
            sections, material = [settings.RectangularSection()], settings.WoodMaterial()
            table = design.check_for_all_elements(sections, members, forces, material, *factors, {})
        assert len(table) == PEER_ROWS

    return PEER_ROWS / seconds(check, 3)


def peak_mb(pid: int) -> float:
    status = Path(f"/proc/{pid}/status").read_text()
    return int(status.split("VmHWM:")[1].split()[0]) / 1024


def over_http() -> tuple[float, float, float]:
    """Rows a second; and for a million rows, the seconds and the server's peak memory."""
    with tempfile.TemporaryDirectory() as name, Machine(folder := Path(name)) as machine:
        server = machine.entramado("serve", "--data-dir", folder, env=environment()).ready()
        with connect(server.port) as client:

            def post(content: str) -> None:
                response = client.post(PATH, content=content, timeout=300)
                assert response.status_code == 200, response.text[:500]

            body, large = (json.dumps(batch(rows)) for rows in (ROWS, MILLION))
            rate = ROWS / seconds(lambda: post(body))
            return rate, seconds(lambda: post(large), 1), peak_mb(server.popen.pid)


def main() -> None:
    stock, shelves = Stock(), shipped_entries()
    for shelf in ("timber", "sections"):
        getattr(stock.delivery, shelf).update({entry.id: entry for entry in shelves[shelf]})
    request = validate(BatchRequest, batch(ROWS))
    peer = peer_rate()
    own = ROWS / seconds(lambda: check_batch(request, stock.timber(request.material)))
    served, long, memory = over_http()
    print(f"timber_nds: {peer:,.0f} rows/s")
    print(f"In process: {own:,.0f} rows/s, {own / peer:.0f} × (goal {IN_PROCESS_GOAL} ×)")
    print(f"Over HTTP:  {served:,.0f} rows/s, {served / peer:.0f} × (goal {HTTP_GOAL} ×)")
    print(f"A million rows over HTTP: {long:.1f} s, {memory:.0f} MB (goal {MEMORY_GOAL_MB} MB)")
    for count in (300, 3000):
        text = json.dumps(house(count))

        def design(text: str = text) -> bytes:
            schedule = Schedule.model_validate(json.loads(text))
            return check_schedule(schedule, stock, False).to_json(Presentation(neutral=True))

        print(f"Sizing {count} members under 48 combinations: {seconds(design) * 1000:.0f} ms")


if __name__ == "__main__":
    main()
