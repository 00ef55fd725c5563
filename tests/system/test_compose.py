"""The shared service as docker-compose.yml starts it, on real PostgreSQL, Redis and nginx."""

import http.client
import json
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.servers import LATER, finished, serving
from tests.system.compose import NGINX, Installation
from tests.system.processes import Machine, connect, eventually
from tests.system.walk import SERVICES, Walk

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="Needs PostgreSQL and Redis")
through_nginx = pytest.mark.skipif(not NGINX, reason="nginx is not installed")


@pytest.fixture(scope="module")
def installation(tmp_path_factory):
    with Machine(tmp_path_factory.mktemp("compose")) as machine:
        yield Installation(machine)


@pytest.fixture(scope="module")
def key(installation):
    return installation.run("keys", "create", "--organization", "Oficina", "--role", "admin")


@pytest.fixture(scope="module")
def to(installation, key):
    """A client of a service: through nginx if that is installed."""
    return lambda service: connect(installation.ports["nginx" if NGINX else service], key)


def logged(process, **facts):
    lines = [json.loads(line) for line in process.log.read_text().splitlines() if line[:1] == "{"]
    return [line for line in lines if facts.items() <= line.items()]


def test_every_container_passes_its_own_health_check(installation):
    assert all(map(installation.is_healthy, [*SERVICES, "worker"]))


def test_the_house_is_the_same_from_separate_services_a_worker_and_one_process(
    installation, to, house, api
):
    embedded = api.post("/v1/projects/design", house, trace=True, lang="es")
    request = {"json": house, "params": {"trace": True, "lang": "es"}}
    direct = to("projects").post("/v1/projects/design", **request, headers={"X-Request-Id": "d"})
    assert embedded["verdict"] == "pass"
    assert direct.json() == embedded

    later = LATER | {"X-Request-Id": "j"}
    id = to("projects").post("/v1/projects/design", **request, headers=later).json()["id"]
    assert finished(to("portal"), id)["status"] == "succeeded"
    assert to("portal").get(f"/v1/jobs/{id}/result").json() == embedded

    for name in ("projects", "materials", "loads", "analysis", "checks"):
        assert logged(installation.processes[name], request_id="d", organization="Oficina"), name
    assert logged(installation.processes["worker"], request_id="j", job=id)


def test_the_documents_are_those_of_the_embedded_server(to, api):
    for path in ("/openapi.json", "/v1/codes"):
        assert to("portal").get(path).json() == api.get(path)


@through_nginx
def test_every_example_works(to):
    assert Walk(to("nginx")).failures() == {}


@pytest.mark.parametrize("name", SERVICES)
def test_each_service_checks_the_caller_itself(installation, key, name):
    with connect(installation.ports[name]) as direct:
        assert direct.get("/metrics").status_code == 401
        carried = {"Authorization": f"Bearer {key}"}
        assert direct.get("/metrics", headers=carried).status_code == 200
        for headers in ({}, carried):
            assert direct.get(f"/internal/{name}/codes", headers=headers).status_code == 404


def test_of_many_who_edit_one_revision_one_gets_through(to, house):
    client = to("projects")
    id = client.post("/v1/projects", json={"model": house}).json()["id"]
    edit = {"base_revision": 1, "model": house}
    with ThreadPoolExecutor(8) as pool:
        sent = pool.map(lambda _: client.post(f"/v1/projects/{id}/revisions", json=edit), range(8))
    assert sorted(answer.status_code for answer in sent) == [201] + [409] * 7


def test_text_that_postgresql_cannot_hold_is_refused(to):
    assert to("portal").post("/v1/keys", json={"role": "viewer", "name": "\0"}).status_code == 422


@pytest.mark.parametrize("connection", ["close", "keep-alive"])
@pytest.mark.parametrize("door", ["projects", pytest.param("nginx", marks=through_nginx)])
def test_a_client_that_sends_too_much_is_told_the_limit(installation, key, door, connection):
    client = http.client.HTTPConnection("127.0.0.1", installation.ports[door])
    headers = {"Authorization": f"Bearer {key}", "Connection": connection}
    client.request("POST", "/v1/projects/design", b" " * (30 * 2**20), headers)
    answer = client.getresponse()
    assert (answer.status, b"20971520 bytes" in answer.read()) == (413, True)
    client.close()


def test_a_dump_restores_keys_projects_and_reports(installation, to, key, house):
    client, postgres = to("projects"), installation.postgres
    project = client.post("/v1/projects", json={"model": house}).json()["id"]
    run = client.post(f"/v1/projects/{project}/runs").json()["id"]
    report = f"/v1/projects/{project}/runs/{run}/report"
    dump = postgres.tool("pg_dump", "-Fc", "entramado").stdout

    url = postgres.database("restored")
    postgres.tool("pg_restore", "--single-transaction", "-d", "restored", input=dump)
    with serving(["projects"], database_url=url, auth=True) as restored:
        again = restored.get(report, headers={"Authorization": f"Bearer {key}"})
    assert (again.status_code, again.content) == (200, client.get(report).content)


def test_a_service_that_is_down_is_named(installation, to, house):
    loads = installation.processes["loads"].kill()
    try:
        assert not installation.is_healthy("loads")
        answers = [to("projects").post("/v1/projects/design", json=house)]
        answers += [to("nginx").post("/v1/loads/seismic", json={})] if NGINX else []
    finally:
        loads.start()
    for answer in answers:
        assert answer.headers["content-type"] == "application/problem+json"
        assert (answer.status_code, answer.json()["status"]) == (503, 503)
        assert answer.json()["detail"] == "The loads service does not answer."
    eventually(lambda: to("projects").post("/v1/projects/design", json=house).is_success)
