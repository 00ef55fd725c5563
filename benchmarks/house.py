"""The example house: on a warm server, from the command line, ten times over, and at rest.

python -m benchmarks.house
"""

import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import psutil

from tests.support.buildings import DESIGN, HOUSE, house, mapped
from tests.system.processes import Machine, connect, environment, free_port

WIDTH = 16.21  # Of the house, in metres.
LIBRARIES = "fastapi, httpx, numpy, pydantic_settings, shapely, sqlalchemy.orm, typer"


def median_seconds(work: Callable[[], object], rounds: int = 5) -> float:
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def terrace(count: int) -> dict[str, Any]:
    """Houses in a row under one floor and one roof."""
    model = house()
    copies = [mapped(model, lambda x, y, n=n: [x + n * (WIDTH + 0.3), y]) for n in range(count)]
    for level, storey in enumerate(model["storeys"]):
        for kind in ("walls", "beams", "posts"):
            storey[kind] = [
                {**element, "id": f"{element['id']}.{n}"}
                for n, copy in enumerate(copies)
                for element in copy["storeys"][level][kind]
            ]
        for corner in storey["decks"][0]["outline"][1:3]:
            corner[0] += (count - 1) * (WIDTH + 0.3)
    return model


def main() -> None:
    with tempfile.TemporaryDirectory() as name, Machine(folder := Path(name)) as machine:
        port = free_port()
        server = machine.entramado(
            "serve", "--data-dir", folder, env=environment(), port=port
        ).ready()
        memory = psutil.Process(server.popen.pid).memory_info
        print(f"Idle server: {memory().rss / 2**20:.0f} MB (goal: under 250)")
        with connect(port) as client:

            def design(model: dict[str, Any]) -> float:
                assert client.post(DESIGN, json=model).json()["storeys"]
                return median_seconds(lambda: client.post(DESIGN, json=model).raise_for_status())

            one = design(house())
            print(f"The house, warm server: {one:.2f} s (goal: under 1)")
            print(f"Idle server after it: {memory().rss / 2**20:.0f} MB (goal: under 250)")
            ten = design(terrace(10))
            print(f"Ten times the walls: {ten:.2f} s, {ten / one:.1f} times (goal: at most 15)")
        command = [Path(sys.executable).with_name("entramado"), "design", HOUSE]
        for title, words in (
            ("Importing the libraries alone", [sys.executable, "-c", f"import {LIBRARIES}"]),
            ("The house, command line (goal: under 3)", command),
            ("The same with its HTML report", [*command, "--report", folder / "house.html"]),
        ):
            seconds = median_seconds(
                partial(subprocess.run, words, check=True, capture_output=True)
            )
            print(f"{title}: {seconds:.2f} s")


if __name__ == "__main__":
    main()
