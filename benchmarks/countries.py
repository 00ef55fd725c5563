"""Each country's example house, designed on a warm server.

python -m benchmarks.countries
"""

import statistics
import tempfile
import time
from pathlib import Path

import httpx

from tests.system.processes import Machine, environment

GOAL, ROUNDS = 1.0, 5
EXAMPLES = Path(__file__).parents[1] / "examples"


def seconds_to_design(client: httpx.Client, model: Path) -> float:
    content = model.read_bytes()
    start = time.perf_counter()
    response = client.post("/v1/projects/design", content=content)
    elapsed = time.perf_counter() - start
    assert response.json().get("verdict") == "pass", response.text[:500]
    return elapsed


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, Machine(Path(folder)) as machine:
        server = machine.entramado("serve", "--data-dir", folder, env=environment()).ready()
        url = f"http://127.0.0.1:{server.port}"
        with httpx.Client(base_url=url, timeout=60, trust_env=False) as client:
            for model in sorted(EXAMPLES.glob("house-*.json")):
                seconds_to_design(client, model)  # Loads the tables of its codes.
                median = statistics.median(seconds_to_design(client, model) for _ in range(ROUNDS))
                print(f"{model.name:24} {median:5.2f} s  {median / GOAL:4.0%} (goal {GOAL:g} s)")


if __name__ == "__main__":
    main()
