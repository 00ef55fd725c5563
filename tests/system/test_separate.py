"""Services in processes of their own with no keys, and the command line against a server."""

import json
import os
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest

from entramado.service import peers
from tests.support.servers import serving
from tests.system.processes import ENTRAMADO, ROOT, command, connect, environment, eventually

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="Needs signals and a terminal")
HOUSE = ROOT / "examples/house.json"


def test_a_peer_is_called_over_http_and_named_when_it_hangs(machine, tmp_path, api, monkeypatch):
    path = "/v1/checks/members"
    member = api.get("/openapi.json")["paths"][path]["post"]["requestBody"]["content"]
    member = member["application/json"]["example"]
    materials = machine.entramado("serve", "materials", "--data-dir", tmp_path, env=environment())
    url = f"http://127.0.0.1:{materials.ready().port}"
    with serving(["checks"], data_dir=tmp_path, materials_url=url) as checks:
        for body in (member, member | {"material": "ni-pinno"}):
            apart, together = (c.post(f"{path}?lang=es", json=body) for c in (checks, api.client))
            assert (apart.status_code, apart.json()) == (together.status_code, together.json())

        monkeypatch.setattr(peers, "_PULSE", 0.1)
        monkeypatch.setattr(peers, "_SILENCE", 0.1)
        materials.popen.send_signal(signal.SIGSTOP)
        answer = checks.post(path, json=member)
        assert (answer.status_code, "materials" in answer.json()["detail"]) == (503, True)


def test_the_command_line_shows_a_jobs_progress_on_a_terminal(machine, tmp_path, api, house):
    # With Redis and as yet no worker, the job waits for as long as the test needs.
    redis = f"redis://127.0.0.1:{machine.redis().port}"
    env = environment({"ENTRAMADO_DATA_DIR": str(tmp_path), "ENTRAMADO_REDIS_URL": redis})
    server = machine.entramado("serve", "portal", "projects", "--auth", env=env)
    key = command("keys", "create", "--organization", "O", "--role", "engineer", env=env)
    key, url = key.stdout.strip(), f"http://127.0.0.1:{server.ready().port}"

    def waiting_design():
        screen, terminal = os.openpty()
        os.set_blocking(screen, False)
        machine.callback(os.close, screen)
        machine.callback(os.close, terminal)
        design = subprocess.Popen(
            [*ENTRAMADO, "design", HOUSE, "--json", "--url", url, "--key", key],
            stdout=subprocess.PIPE,
            stderr=terminal,
            env=environment({"TERM": "xterm"}),
            preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
        )
        machine.callback(design.kill)

        def shown():
            with suppress(BlockingIOError):
                return os.read(screen, 2**16)
            return b""

        eventually(lambda: b"Waiting for a worker" in shown())
        return design, shown

    interrupted, _ = waiting_design()
    interrupted.send_signal(signal.SIGINT)
    assert interrupted.wait(60) == 130
    with connect(server.port, key) as client:
        assert [job["status"] for job in client.get("/v1/jobs").json()["items"]] == ["cancelled"]

    design, shown = waiting_design()
    machine.entramado("worker", env=env)
    with ThreadPoolExecutor() as pool:
        output = pool.submit(design.communicate)
        eventually(lambda: (shown(), output.done())[1])
    assert json.loads(output.result()[0]) == api.post("/v1/projects/design", house)
