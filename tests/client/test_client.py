import asyncio
import json

import httpx
import pytest

from entramado import results
from entramado.client import (
    ApiError,
    AsyncClient,
    Client,
    Download,
    JobTimeout,
    NotPermitted,
    Unreachable,
    flows,
)
from entramado.client.operations import Operations
from entramado.i18n import Presentation, verbatim
from entramado.schemas.base import Schema
from entramado.schemas.members import MemberRequest
from entramado.validation import validate
from tests.client.table import operations
from tests.support.servers import serving
from tests.system.processes import ROOT
from tests.system.walk import Walk

HOUSE = ROOT / "examples/house.json"
# 50 × 100 mm in tension, dry and under a ten-year load: 5000 mm² × 8 MPa = 40 kN.
TIE = {
    "code": "nds-2018-asd",
    "material": {"basis": "allowable", "ft": "8 MPa"},
    "section": {"b": "50 mm", "d": "100 mm"},
    "forces": [{"axial": "10 kN", "duration": "occupancy"}],
}


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    with serving(data_dir=tmp_path_factory.mktemp("data")) as server:
        yield server


class Line:
    """The way to the server. Each entry of `faults` spoils one exchange."""

    def __init__(self, server):
        self.server, self.faults, self.sent = server, [], 0

    def __call__(self, request):
        self.sent += 1
        fault = self.faults.pop(0) if self.faults else None
        if isinstance(fault, httpx.Response):
            return fault
        if fault is httpx.ConnectError:
            raise fault("refused")
        answer = self.server.request(
            request.method, request.url, content=request.read(), headers=request.headers
        )
        if fault:
            raise fault("The answer was lost on its way back")
        return httpx.Response(answer.status_code, headers=answer.headers, content=answer.content)


@pytest.fixture
def line(server, monkeypatch):
    monkeypatch.setattr(flows, "_LONGEST_PAUSE", 0)
    return Line(server)


@pytest.fixture
def client(line):
    with Client(
        "http://localhost", http=httpx.Client(transport=httpx.MockTransport(line))
    ) as client:
        yield client


@pytest.fixture(scope="module")
def house():
    return json.loads(HOUSE.read_text(encoding="utf-8"))


def test_the_client_has_every_operation_and_no_id_has_changed():
    """A new route: run `python -m tests.client.table`. A changed id: change it back."""
    own = {id: f"{one.method} {one.path}" for id, one in vars(Operations).items() if id[0] != "_"}
    assert own == {id: address for id, address, _ in operations()}


def test_every_examples_answer_reads_as_its_schema(server, client):
    for step in Walk(server).steps:
        assert step.response.is_success, step.name
        answer = flows.read(step.response, getattr(client, step.name).answer)
        if isinstance(answer, Schema):
            assert answer.model_fields_set == step.response.json().keys(), step.name
        elif step.response.status_code != 204:
            assert answer.content if isinstance(answer, Download) else answer, step.name


def test_a_request_is_a_mapping_or_a_schema(client):
    for request in (TIE, validate(MemberRequest, TIE)):
        answer = client.check_member(request, units="us", trace=True)
        assert answer.utilization == pytest.approx(10 / 40)
        assert answer.governing_check.capacity.value == pytest.approx(40_000)  # Always N and mm.
        assert answer.steps
    raw = client.request("POST", "/v1/checks/members", TIE)
    assert raw["checks"][0]["capacity"] == {"value": 40, "unit": "kN"}


def test_an_error_carries_the_problem_document_and_is_not_retried(client, line):
    with pytest.raises(ApiError, match="422 /section/b: 5 has no unit") as raised:
        client.check_member(TIE | {"section": {"b": 5, "d": "10 cm"}})
    assert raised.value.problem.errors[0].pointer == "/section/b"
    assert (line.sent, len(raised.value.request_id)) == (1, 32)


def test_a_retry_never_stores_twice(client, line, house):
    before = len(list(client.list_projects.all()))
    line.faults = [httpx.ReadError, httpx.Response(503), httpx.ConnectError, httpx.ReadTimeout]
    project = client.create_project({"model": house})
    assert len(list(client.list_projects.all())) == before + 1
    line.faults = [httpx.ReadError]
    assert client.revise_project(project.id, {"base_revision": 1, "model": house}).number == 2


def test_a_key_whose_answer_was_lost_is_not_made_again(client, line):
    line.faults = [httpx.ConnectError, httpx.Response(429), httpx.ReadError]
    with pytest.raises(Unreachable):
        client.create_key({"role": "viewer", "name": "lost"})
    assert [key.name for key in client.list_keys.all(limit=1)].count("lost") == 1


def test_retries_end_and_a_proxys_page_becomes_a_problem(client, line):
    line.faults = [httpx.Response(502, text="<h1>Bad Gateway</h1>")] * 9
    with pytest.raises(ApiError, match="Bad Gateway") as raised:
        client.read_identity()
    assert (line.sent, raised.value.problem.status) == (5, 502)


def test_a_field_from_a_newer_server_is_passed_over(client, line):
    line.faults = [httpx.Response(200, json={"verdict": "fail", "provenance": {"new": 1}, "x": 2})]
    assert client.check_member(TIE).verdict == "fail"


def test_a_forbidden_structure_with_no_figures_is_never_an_empty_answer(client, line):
    refusal = results.NotPermitted.because(
        "site", verbatim("Site"), "1", verbatim("Too soft"), "code"
    )
    line.faults = [httpx.Response(200, content=refusal.answer.to_json(Presentation()))] * 2
    assert client.check_member(TIE).verdict == "not_permitted"
    with pytest.raises(NotPermitted, match="Too soft"):
        client.seismic_loads({})


def test_a_job_is_waited_for(client, line):
    seen = []
    job = client.design_building.submit(HOUSE)
    assert job.wait(on_progress=seen.append) == client.design_building(HOUSE)
    assert (seen[-1].status, seen[-1].progress) == ("succeeded", 1)

    line.faults = [
        httpx.Response(200, json=seen[-1].model_dump(mode="json") | {"status": "queued"})
    ]
    with pytest.raises(JobTimeout):
        job.wait(timeout=0)
    with pytest.raises(ApiError, match="/material"):
        client.check_member.submit(TIE | {"material": "unobtainium"}).wait()


def test_files_go_up_and_come_down(client, house, tmp_path):
    project = client.create_project({"model": house | {"name": "Casa Peña"}})
    run = client.create_run(project.id)
    saved = client.read_run_export(project.id, run.id, format="ifc").save(tmp_path)
    assert saved.name == "Casa Peña.ifc"
    assert client.import_model({"file": saved}).found.storeys == 2


def test_the_asynchronous_client_does_the_same(line):
    async def use():
        http = httpx.AsyncClient(transport=httpx.MockTransport(line))
        async with AsyncClient("http://localhost", http=http) as client:
            line.faults = [httpx.ReadError]
            direct = await client.check_member(TIE)
            later = await (await client.check_member.submit(TIE)).wait()
            paged = [timber.id async for timber in client.search_timber.all(q="en338", limit=5)]
            return direct, later, paged, await client.search_timber(q="en338")

    direct, later, paged, whole = asyncio.run(use())
    assert direct == later and direct.utilization == pytest.approx(10 / 40)
    assert paged == [timber.id for timber in whole.items] and len(paged) > 5


def test_the_manuals_example_runs(line, monkeypatch, capsys):
    manual = (ROOT / "docs/clients.md").read_text(encoding="utf-8")
    monkeypatch.chdir(ROOT)
    monkeypatch.setattr(
        Client, "_kind", lambda *_, **__: httpx.Client(transport=httpx.MockTransport(line))
    )
    exec(manual.split("```python")[1].split("```")[0], {})
    lines = capsys.readouterr().out.splitlines()
    assert lines[0].startswith("pass 0.") and "ni-pino" in lines and lines[-1].startswith("404 ")
