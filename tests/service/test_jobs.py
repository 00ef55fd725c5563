from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.servers import LATER, bearer, finished, job_when
from tests.system.processes import eventually

TASKS = "/v1/probe/tasks"


def submit(client, task, **headers):
    response = client.post(TASKS, json=task, headers=LATER | headers)
    assert response.status_code == 202, response.text
    return response.json()["id"]


def stored(client):
    events = client.get("/v1/audit", params={"action": "probe.store"}).json()["items"]
    return sorted(event["target"] for event in events)


def test_the_result_is_the_direct_answer_in_the_units_asked_for(client):
    task, query = {"length": "3.048 m"}, {"units": "us"}
    accepted = client.post(TASKS, json=task, params=query, headers=LATER)
    id = accepted.json()["id"]
    assert (accepted.status_code, accepted.headers["location"]) == (202, f"/v1/jobs/{id}")
    job = finished(client, id)
    assert (job["status"], job["progress"], job["operation"]) == ("succeeded", 1, "do_task")
    result = client.get(f"/v1/jobs/{id}/result")
    assert result.status_code == 200
    assert result.content == client.post(TASKS, json=task, params=query).content
    assert result.json()["length"] == {"value": 10, "unit": "ft"}


@pytest.mark.parametrize(
    ("prefer", "status"),
    [("wait=5, respond-async", 202), ("Respond-Async; x=1", 202), ("return=minimal", 201)],
)
def test_prefer_is_read_as_a_list(client, prefer, status):
    assert client.post(TASKS, json={}, headers={"Prefer": prefer}).status_code == status


def test_a_malformed_request_is_refused_and_never_queued(client):
    assert client.post(TASKS, json={"length": 3}, headers=LATER).status_code == 422
    assert client.get("/v1/jobs").json()["items"] == []


def test_a_job_that_is_refused_fails_with_the_problem_and_stores_nothing(client):
    id = submit(client, {"store": True, "then": "refuse"})
    job, result = finished(client, id), client.get(f"/v1/jobs/{id}/result")
    assert (job["status"], result.status_code) == ("failed", 422)
    assert job["error"] == result.json()
    assert job["error"]["errors"] == [{"pointer": "/then", "detail": "Refused"}]
    assert stored(client) == []


def test_progress_shows_and_a_cancelled_job_stops_and_stores_nothing(client, tmp_path):
    ids = [submit(client, {"until": str(tmp_path / "never"), "store": True}) for _ in range(3)]
    eventually(lambda: client.get(f"/v1/jobs/{ids[0]}").json()["progress"] == 0.5)
    assert client.get(f"/v1/jobs/{ids[0]}/result").status_code == 409
    assert client.get(f"/v1/jobs/{ids[2]}").json()["status"] == "queued"
    for id in reversed(ids):
        assert client.post(f"/v1/jobs/{id}/cancel").json()["status"] == "cancelled"
    last = submit(client, {"name": "last", "store": True})  # It needs one of them to let go.
    assert finished(client, last)["status"] == "succeeded"
    assert client.post(f"/v1/jobs/{last}/cancel").json()["status"] == "succeeded"
    assert client.get(f"/v1/jobs/{ids[0]}/result").json()["detail"] == "The job was cancelled."
    assert stored(client) == ["last"]


def test_a_job_past_its_time_limit_fails(serve, tmp_path):
    client = serve(job_timeout_seconds=0.1)
    job = finished(client, submit(client, {"until": str(tmp_path / "never")}))
    assert "limit of 0.1 s" in job["error"]["detail"]


def test_the_same_idempotency_key_gives_the_same_job(client):
    key = {"Idempotency-Key": "a"}
    with ThreadPoolExecutor(6) as pool:
        ids = set(pool.map(lambda _: submit(client, {"store": True}, **key), range(6)))
    assert len(ids) == 1
    finished(client, *ids)
    assert stored(client) == ["task"]
    other = client.post(TASKS, json={"name": "other"}, headers=LATER | key)
    assert (other.status_code, other.json()["errors"][0]["pointer"]) == (
        422,
        "/header/Idempotency-Key",
    )


def test_a_direct_request_with_a_key_is_done_once(client):
    def post(_):
        return client.post(TASKS, json={"store": True}, headers={"Idempotency-Key": "a"})

    with ThreadPoolExecutor(4) as pool:
        answers = {(one.status_code, one.content) for one in pool.map(post, range(4))}
    assert [status for status, _ in answers] == [201]
    assert stored(client) == ["task"]


def test_a_fault_of_the_server_is_not_kept_under_the_key(client):
    key = {"Idempotency-Key": "a"}
    assert client.post(TASKS, json={"then": "raise"}, headers=key).status_code == 500
    assert client.post(TASKS, json={}, headers=key).status_code == 201


def test_an_upload_is_a_job_too_and_its_retry_is_known_despite_a_new_boundary(client):
    files = {"file": ("big.csv", b"0123456789" * 300_000 + b"end")}
    headers = LATER | {"Idempotency-Key": "upload"}
    first, again = (client.post("/v1/probe/forms", files=files, headers=headers) for _ in "12")
    id = first.json()["id"]
    assert again.json()["id"] == id
    finished(client, id)
    assert client.get(f"/v1/jobs/{id}/result").json()["files"]["big.csv"].endswith("789end")


def test_a_file_is_a_result_too(client):
    id = client.post("/v1/probe/files", json={"name": "a.bin"}, headers=LATER).json()["id"]
    finished(client, id)
    result = client.get(f"/v1/jobs/{id}/result")
    assert result.content == b"\x00\xff"
    assert result.headers["content-disposition"] == 'attachment; filename="a.bin"'


def test_jobs_are_listed_newest_first_by_pages(client):
    ids = [finished(client, submit(client, {}))["id"] for _ in range(3)]
    first = client.get("/v1/jobs", params={"limit": 2}).json()
    rest = client.get("/v1/jobs", params={"cursor": first["next_cursor"]}).json()
    assert [job["id"] for job in first["items"] + rest["items"]] == ids[::-1]
    assert rest["next_cursor"] is None
    assert client.get("/v1/jobs", params={"status": "failed"}).json()["items"] == []


def test_finished_jobs_are_cleared_away_after_the_retention(serve):
    client = serve(job_retention_hours=0.2 / 3600)
    id = submit(client, {})
    assert eventually(lambda: client.get(f"/v1/jobs/{id}").status_code == 404)


def test_the_queue_limit_and_idempotency_keys_are_each_organizations_own(serve, tmp_path):
    client = serve(auth=True, max_queued_jobs=1)
    ours, theirs = bearer(client, "a", "engineer"), bearer(client, "b", "engineer")
    slow, key = {"until": str(tmp_path / "never")}, {"Idempotency-Key": "k"}
    for _ in range(2):
        job_when(client, submit(client, slow, **ours), "running", headers=ours)
    queued = submit(client, slow, **ours, **key)
    refused = client.post(TASKS, json=slow, headers=LATER | ours)
    assert (refused.status_code, "limit of 1 queued" in refused.text) == (429, True)
    assert submit(client, slow, **theirs, **key) != queued
