"""The rate of single member checks, beside a bare FastAPI echo. Needs `wrk`.

python -m benchmarks.serving
"""

import json
import re
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

import httpx
from fastapi import FastAPI
from pydantic import BaseModel

from tests.system.processes import Machine, environment, free_port

GOAL, ROUNDS, SECONDS = 0.25, 3, 3
ECHOED = {"name": "J1", "b": 50.0, "d": 150.0, "span": 3.2, "braced": True}
JOIST = {
    "code": "nds-2018-asd",
    "material": "ni-pino",
    "section": {"b": "5 cm", "d": "15 cm"},
    "bracing": {"lateral": "0 m"},
    "forces": [{"duration": "occupancy", "moment_strong": "1.4 kN*m", "shear": "1.8 kN"}],
}


class Echoed(BaseModel):
    name: str
    b: float
    d: float
    span: float
    braced: bool


echo = FastAPI()


@echo.post("/echo")
async def repeat(body: Echoed) -> Echoed:
    return body


def rate(folder: Path, port: int, path: str, body: object) -> float:
    script = folder / "post.lua"
    script.write_text(
        f'wrk.method = "POST"\nwrk.body = [==[{json.dumps(body)}]==]\n'
        'wrk.headers["Content-Type"] = "application/json"\n'
    )
    url = f"http://127.0.0.1:{port}{path}"
    httpx.post(url, json=body, trust_env=False, timeout=60).raise_for_status()  # Warms it.
    load = ["wrk", "-t1", "-c32", f"-d{SECONDS}s", "--timeout", "10s", "-s", script, url]
    report = subprocess.run(load, capture_output=True, text=True, check=True).stdout
    assert "Non-2xx" not in report and "Socket errors" not in report, report
    return float(re.findall(r"Requests/sec:\s*([\d.]+)", report)[0])


def main() -> None:
    with tempfile.TemporaryDirectory() as name, Machine(folder := Path(name)) as machine:
        port = free_port()
        uvicorn = ["-m", "uvicorn", "benchmarks.serving:echo", "--port", port, "--no-access-log"]
        machine.start("echo", [sys.executable, *uvicorn], port, env=environment()).ready("/docs")
        targets = {"FastAPI echo": (port, "/echo", ECHOED)}
        for title, level in (("Member check", "warning"), ("Member check, logged", "info")):
            env = environment({"ENTRAMADO_LOG_LEVEL": level})
            server = machine.entramado("serve", "--data-dir", folder, env=env).ready()
            targets[title] = (server.port, "/v1/checks/members", JOIST)
        rounds = [
            {title: rate(folder, *to) for title, to in targets.items()} for _ in range(ROUNDS)
        ]

    for title in targets:
        measured = statistics.median(one[title] for one in rounds)
        ratio = statistics.median(one[title] / one["FastAPI echo"] for one in rounds)
        goal = f"  (goal {GOAL:.0%} or more)" if title == "Member check" else ""
        print(f"{title:22} {measured:7.0f} requests/s  {ratio:4.0%}{goal}")


if __name__ == "__main__":
    main()
