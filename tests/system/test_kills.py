"""No job is lost, and none is done twice, whatever dies."""

import json
import signal
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.servers import LATER, finished, job_when
from tests.system import probe
from tests.system.processes import ENTRAMADO, connect, environment, eventually

TASKS = "/v1/probe/tasks"


@pytest.fixture
def env(tmp_path):
    settings = {
        "ENTRAMADO_DATA_DIR": str(tmp_path),
        "ENTRAMADO_JOB_LEASE_SECONDS": "2",
        "ENTRAMADO_JOB_ATTEMPTS": "2",
        "ENTRAMADO_SHUTDOWN_SECONDS": "1",
    }
    return environment(settings, [probe.install(tmp_path)])


def submit(client, name, **task):
    accepted = client.post(TASKS, json={"name": name, "store": True, **task}, headers=LATER)
    assert accepted.status_code == 202, accepted.text
    return accepted.json()["id"]


def stored(client):
    events = client.get("/v1/audit", params={"action": "probe.store"}).json()["items"]
    return sorted(event["target"] for event in events)


def test_jobs_outlive_the_embedded_server(machine, env, tmp_path):
    server = machine.entramado("serve", "portal", "probe", env=env).ready()
    go = tmp_path / "go"
    with connect(server.port) as client:
        ids = [submit(client, name, until=str(go)) for name in ("a", "b", "waiting")]
        job_when(client, ids[1], "running")
        # Both threads calculate until they are told to stop, so these overtake them.
        assert client.get("/readyz").status_code == 200
        assert client.post(TASKS, json={}).status_code == 201

        server.kill()
        go.touch()
        server.start().ready()
        jobs = [finished(client, id) for id in ids]
        assert [job["status"] for job in jobs] == ["succeeded"] * 3
        assert [job["attempts"] for job in jobs] == [2, 2, 1]
        assert stored(client) == ["a", "b", "waiting"]


def test_a_server_that_is_asked_to_stop_answers_first_and_hands_its_jobs_back(
    machine, env, tmp_path
):
    env["ENTRAMADO_SHUTDOWN_SECONDS"] = "3"
    server = machine.entramado("serve", "portal", "probe", env=env).ready()
    soon, late = tmp_path / "soon", tmp_path / "late"
    with connect(server.port) as client, ThreadPoolExecutor() as pool:
        id = job_when(client, submit(client, "long", until=str(late)), "running")["id"]
        key = {"Idempotency-Key": "shows it in the list of jobs"}
        direct = pool.submit(client.post, TASKS, json={"until": str(soon)}, headers=key)
        eventually(lambda: len(client.get("/v1/jobs").json()["items"]) == 2)

        server.popen.send_signal(signal.SIGTERM)
        soon.touch()
        assert direct.result().status_code == 201
        assert server.popen.wait(60) == 0
        late.touch()
        server.start().ready()
        job = finished(client, id)
        assert (job["status"], job["attempts"]) == ("succeeded", 1)


def test_jobs_outlive_workers_the_api_and_redis(machine, env, postgres, tmp_path):
    redis = machine.redis()
    env["ENTRAMADO_DATABASE_URL"] = postgres.database("kills")
    env["ENTRAMADO_REDIS_URL"] = f"redis://127.0.0.1:{redis.port}"
    api = machine.entramado("serve", "portal", "probe", env=env)
    worker = machine.entramado("worker", env=env)
    go = tmp_path / "go"

    def finished_despite_deaths(id):
        def done():
            if not worker.alive:
                worker.start()
            job = client.get(f"/v1/jobs/{id}").json()
            return job["finished_at"] and job

        return eventually(done)

    with connect(api.ready().port) as client:
        running = submit(client, "running", until=str(go))
        job_when(client, running, "running")
        queued = submit(client, "queued")
        worker.kill()
        redis.kill()
        unready = client.get("/readyz")
        assert (unready.status_code, "Redis" in unready.text) == (503, True)
        unannounced = submit(client, "unannounced")
        api.kill()

        go.touch()
        redis.start()
        api.start().ready("/readyz")
        jobs = [finished_despite_deaths(id) for id in (running, queued, unannounced)]
        assert [job["status"] for job in jobs] == ["succeeded"] * 3

        # These die between their write and their result.
        poison = submit(client, "poison", then="die")
        once = submit(client, "once", then="die_once", until=str(go))
        behind = submit(client, "behind")
        jobs = [finished_despite_deaths(id) for id in (poison, once, behind)]
        outcomes = [(job["status"], job["attempts"]) for job in jobs]
        assert outcomes == [("failed", 2), ("succeeded", 2), ("succeeded", 1)]
        assert "started 2 times" in client.get(f"/v1/jobs/{poison}/result").json()["detail"]
        assert stored(client) == ["behind", "once", "queued", "running", "unannounced"]

    with connect(worker.ready().port) as client:
        assert client.get("/v1/jobs").status_code == 404
    assert worker.stop() == 0
    lines = [json.loads(line) for line in worker.log.read_text().splitlines()]
    assert any(line.get("request_id") == jobs[2]["request_id"] for line in lines)


def test_a_job_that_never_stops_fails_and_its_worker_makes_way_for_a_new_one(
    machine, env, tmp_path
):
    env |= {"ENTRAMADO_JOB_TIMEOUT_SECONDS": "0.5", "ENTRAMADO_JOB_LEASE_SECONDS": "1"}
    redis = machine.redis()
    env["ENTRAMADO_REDIS_URL"] = f"redis://127.0.0.1:{redis.port}"
    api = machine.entramado("serve", "portal", "probe", env=env)
    worker = machine.start("worker", [*ENTRAMADO, "worker"], env=env)
    with connect(api.ready().port) as client:
        job = finished(client, submit(client, "stuck", pause=600, store=False))
        assert (job["status"], job["attempts"]) == ("failed", 1)
        assert worker.popen.wait(60) == 1
