"""Rules that hold for every route of the OpenAPI document, those added later too."""

import re
from collections import Counter

import jsonschema
import pytest

from entramado.service.routes import Route
from tests.support.servers import LATER, bearer, finished, serving
from tests.system.walk import Walk

NEEDS_NO_KEY = re.compile(r"/(healthz|readyz|openapi\.json|docs(/.*)?|console(/.*)?|favicon\.ico)?")
ADMINS_ONLY = ("/v1/keys", "/v1/audit")


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    with serving(data_dir=tmp_path_factory.mktemp("data"), auth=True) as client:
        yield client


@pytest.fixture(scope="module")
def owner(client):
    return bearer(client, "Oficina A", "admin")


@pytest.fixture(scope="module")
def walk(client, owner):
    return Walk(client, owner)


def test_every_example_works(walk):
    assert walk.failures() == {}
    assert [s.name for s in walk.steps if "requestBody" in s.operation and s.example is None] == []


def test_every_answer_is_as_documented(walk):
    faults = {}
    for step in walk.steps:
        responses = step.operation["responses"]
        documented = responses.get(str(step.response.status_code), responses["default"])
        content = documented.get("content", {})
        media_type = step.response.headers.get("content-type", "").partition(";")[0]
        if media_type and not {media_type, "*/*"} & {one.partition(";")[0] for one in content}:
            faults[step.name] = media_type
        elif media_type == "application/json":
            schema = content[media_type]["schema"] | {"components": walk.document["components"]}
            errors = jsonschema.Draft202012Validator(schema).iter_errors(step.response.json())
            if error := jsonschema.exceptions.best_match(errors):
                faults[step.name] = f"{error.json_path}: {error.message[:200]}"
    assert faults == {}


def test_every_operation_has_an_id_of_its_own_and_a_description(walk):
    assert [name for name, n in Counter(step.name for step in walk.steps).items() if n > 1] == []
    assert [step.name for step in walk.steps if not step.operation.get("description")] == []


def test_every_calculation_gives_the_same_answer_as_a_job(client, owner, walk):
    for step in walk.steps:
        if step.method == "post" and re.match(
            "/v1/(loads|checks|analysis|projects/(design|import))", step.path
        ):
            accepted = step.send(client, headers=owner | LATER)
            assert accepted.status_code == 202, step.name
            id = finished(client, accepted.json()["id"], headers=owner)["id"]
            result = client.get(f"/v1/jobs/{id}/result", headers=owner)
            assert result.content == step.response.content, step.name


def test_no_route_answers_without_a_key(client, walk):
    """Those that the document leaves out are walked too."""
    answered = {}
    for route in client.app.routes:
        assert isinstance(route, Route), f"{route} would check no caller"
        for method in route.methods:
            status = client.request(method, re.sub(r"\{.*?\}", "1", route.path)).status_code
            if status != (404 if route.is_internal else 401) and not NEEDS_NO_KEY.fullmatch(
                route.path
            ):
                answered[method, route.path] = status
    assert answered == {}
    for step in walk.steps:
        assert bool(step.operation["security"]) != bool(NEEDS_NO_KEY.fullmatch(step.template))


def test_a_viewer_reads_and_changes_nothing(client, owner, walk):
    viewer = bearer(client, "Oficina A", "viewer")
    log = client.get("/v1/audit", headers=owner).json()
    for step in walk.steps:
        status = step.send(client, headers=viewer).status_code
        may = step.operation["x-role"] in ("anyone", "viewer")
        assert (status == 403) != may, step.name
        if step.template.startswith(ADMINS_ONLY) or step.response.status_code == 201:
            assert status == 403, step.name
        elif step.method == "get":
            assert status != 403, step.name
    assert client.get("/v1/audit", headers=owner).json() == log


def test_an_engineer_cannot_administer(client, walk):
    engineer = bearer(client, "Oficina A", "engineer")
    steps = [step for step in walk.steps if step.template.startswith(ADMINS_ONLY)]
    assert {step.send(client, headers=engineer).status_code for step in steps} == {403}


def test_another_organization_finds_nothing_of_ours(client, walk):
    stranger = bearer(client, "Oficina B", "admin")
    ours = [str(made["id"]) for made in walk.made.values() if "id" in made] + ["Oficina A"]
    assert len(ours) > 5
    for step in walk.steps:
        if step.is_private or "Oficina A" in step.path:
            assert step.send(client, headers=stranger).status_code == 404, step.name
        elif step.method == "get":
            seen = step.send(client, headers=stranger).text
            assert [id for id in ours if f'"{id}"' in seen] == [], step.name
