"""Jobs on real PostgreSQL and Redis: two workers beside one, and 1,000 jobs under kills.

python -m benchmarks.jobs
"""

import json
import random
import tempfile
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from entramado.client import Client
from entramado.client.synchronous import Method
from tests.system import probe
from tests.system.processes import ROOT, Machine, environment

GOAL, HOUSES, JOBS = 1.6, 16, 1000


def client_of(server, retries=4):
    return Client(f"http://127.0.0.1:{server.port}", retries=retries)


def idle(client):
    return not any(client.list_jobs(status=one, limit=1).items for one in ("queued", "running"))


def houses_a_second(client):
    """From the first job's start to the last one's end, by the jobs' own clock."""
    house = json.loads((ROOT / "examples/house.json").read_text(encoding="utf-8"))
    pending = [client.design_building.submit(house) for _ in range(HOUSES)]
    while not idle(client):
        time.sleep(0.5)
    jobs = [one.status() for one in pending]
    assert {job.status for job in jobs} == {"succeeded"}
    span = max(job.finished_at for job in jobs) - min(job.started_at for job in jobs)
    return HOUSES / span.total_seconds()


def scaling(machine, env):
    with client_of(machine.entramado("serve", "portal", "projects", env=env).ready()) as client:
        rates = []
        for _ in range(2):
            machine.entramado("worker", env=env).ready()
            houses_a_second(client)  # Warms the new worker.
            rates.append(houses_a_second(client))
    print(f"One worker   {rates[0]:6.2f} houses/s")
    print(f"Two workers  {rates[1]:6.2f} houses/s  {rates[1] / rates[0]:.2f} times (goal {GOAL})")


def kills(machine, env, redis):
    """Each job writes one audit event and then lingers, so one that was done twice would show."""
    api = machine.entramado("serve", "portal", "probe", env=env).ready()
    workers = [machine.entramado("worker", env=env).ready() for _ in range(2)]
    victims = {"worker": workers, "API": [api], "Redis": [redis]}
    chance, killed = random.Random(1), Counter()

    with client_of(api, retries=20) as client, ThreadPoolExecutor(2) as pool:

        def submit(number):
            task = {"name": str(number), "store": True, "pause": 0.08}
            return Method(client, "POST", "/v1/probe/tasks", dict).submit(task).id

        submissions = [pool.submit(submit, number) for number in range(JOBS)]
        while not (all(one.done() for one in submissions) and idle(client)):
            time.sleep(chance.uniform(0.2, 1.0))
            kind = ("worker", "API", "worker", "Redis")[killed.total() % 4]
            chance.choice(victims[kind]).kill().start().ready(
                None if kind == "Redis" else "/healthz"
            )
            killed[kind] += 1
        jobs = {job.id: job for job in client.list_jobs.all(limit=500)}
        done = Counter(e.target for e in client.list_audit_events.all(action="probe.store"))

    lost = sum(jobs[one.result()].status != "succeeded" for one in submissions)
    twice = sum(count > 1 for count in done.values()) + len(jobs) - JOBS
    print(f"{JOBS} jobs under kills: {dict(killed)}")
    print(f"  started more than once: {sum(job.attempts > 1 for job in jobs.values())}")
    print(f"  lost: {max(lost, JOBS - len(done))}, with two results: {twice} (goal 0 and 0)")


def main():
    with tempfile.TemporaryDirectory() as name, Machine(folder := Path(name)) as shared:
        postgres, redis = shared.postgres(), shared.redis()

        def settings(database, **more):
            urls = {
                "ENTRAMADO_DATABASE_URL": postgres.database(database),
                "ENTRAMADO_REDIS_URL": f"redis://127.0.0.1:{redis.port}",
            }
            return environment(urls | more, [probe.install(folder)])

        with Machine(folder) as machine:
            scaling(machine, settings("scaling"))
        with Machine(folder) as machine:
            kills(machine, settings("kills", ENTRAMADO_JOB_LEASE_SECONDS="2"), redis)


if __name__ == "__main__":
    main()
