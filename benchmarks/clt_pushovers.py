"""The 36 CLT pushovers of the example, one after another over HTTP.

python -m benchmarks.clt_pushovers
"""

import tempfile
import time
from pathlib import Path

from examples.clt_study import models
from tests.system.processes import Machine, connect, environment

GOAL = 180


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, Machine(Path(folder)) as machine:
        server = machine.entramado("serve", "--data-dir", folder, env=environment()).ready()
        client, start = connect(server.port), time.perf_counter()
        curves = [
            client.post("/v1/analysis/clt-diaphragms", json=body).raise_for_status().json()["curve"]
            for _, body in models()
        ]
        seconds = time.perf_counter() - start
    assert all(curve["converged"] for curve in curves)
    print(f"{len(curves)} pushovers: {seconds:.1f} s, {seconds / GOAL:.0%} of the goal of {GOAL} s")


if __name__ == "__main__":
    main()
