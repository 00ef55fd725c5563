"""Stored projects, revisions and runs."""

import copy
import json

import pytest

from entramado import __version__
from entramado_projects.example import CABIN
from tests.support.api import Api
from tests.support.servers import LATER, finished, serving

OUR_PINE = {
    "id": "our-pine",
    "name": "Our pine",
    "source": "A test",
    "basis": "allowable",
    "wood": "softwood",
    "sections": "ca-full-inch",
    "specific_gravity": 0.5,
    **{"fb": "116 kgf/cm2", "ft": "78 kgf/cm2", "fv": "7 kgf/cm2", "fc": "81 kgf/cm2"},
    **{"fc_perp": "26 kgf/cm2", "e": "130000 kgf/cm2", "e_min": "47000 kgf/cm2"},
}


@pytest.fixture(scope="module")
def api(tmp_path_factory):
    with serving(data_dir=tmp_path_factory.mktemp("data")) as client:
        yield Api(client)


def store(api, model=CABIN):
    return "/v1/projects/" + api.post("/v1/projects", {"model": model}, 201)["id"]


def run(api, project, **wanted):
    return f"{project}/runs/" + api.post(f"{project}/runs", wanted, 201)["id"]


def compared(api, before, after, **query):
    return api.get(f"{before}/compare/{after.rpartition('/')[2]}", **query)


def test_a_revision_is_kept_as_typed_and_a_stale_one_is_refused(api):
    project, renamed = store(api), CABIN | {"name": "Cabaña"}
    second = api.post(f"{project}/revisions", {"base_revision": 1, "model": renamed}, 201)
    assert second["number"] == api.get(project)["revision"] == 2
    for base in (1, 3):
        stale = api.post(f"{project}/revisions", {"base_revision": base, "model": CABIN}, 409)
        assert "the latest is 2" in stale["detail"]
    assert api.refused(f"{project}/revisions", {"model": CABIN})["pointer"] == "/base_revision"
    assert [api.get(f"{project}/revisions/{n}")["model"] for n in (1, 2)] == [CABIN, renamed]
    api.get(f"{project}/revisions/3", 404)
    first = api.get(f"{project}/revisions", limit=1)
    rest = api.get(f"{project}/revisions", cursor=first["next_cursor"])
    assert [one["number"] for one in first["items"] + rest["items"]] == [2, 1]
    events = api.get("/v1/audit", target=second["project_id"])["items"]
    assert [event["action"] for event in events] == ["project.revise", "project.create"]


def test_a_bad_model_is_not_stored(api):
    model = copy.deepcopy(CABIN)
    model["storeys"][0]["height"] = 2.6
    assert api.refused("/v1/projects", {"model": model})["pointer"] == "/model/storeys/0/height"


def test_an_archived_project_is_kept_and_leaves_the_list(api):
    project = store(api)
    changed = api.client.patch(project, json={"archived": True, "name": "Old"}).json()
    assert api.get(project) == changed and changed["name"] == "Old"
    assert api.get("/v1/projects", archived=True)["items"] == [changed]
    assert changed not in api.get("/v1/projects")["items"]


def assert_alike(stored, direct):
    """A run keeps 14 figures of each SI value, so the last may differ in other units."""
    if isinstance(direct, dict):
        assert list(stored) == list(direct)
        stored, direct = list(stored.values()), list(direct.values())
    if isinstance(direct, list):
        for pair in zip(stored, direct, strict=True):
            assert_alike(*pair)
    else:
        assert stored == (pytest.approx(direct, rel=1e-12) if type(direct) is float else direct)


@pytest.mark.parametrize("query", [{}, {"units": "us", "lang": "es", "trace": True}])
def test_a_run_is_the_design_of_its_revision(api, query):
    project = store(api)
    api.post(f"{project}/revisions", {"base_revision": 1, "model": CABIN | {"name": "Later"}}, 201)
    stored = api.get(run(api, project, revision=1), **query)
    assert_alike(stored["design"], api.post("/v1/projects/design", CABIN, **query))
    assert (stored["revision"], stored["verdict"]) == (1, "pass")
    assert stored["provenance"]["version"] == __version__


def test_a_run_needs_no_body_and_may_be_a_job(api):
    project = store(api)
    job = finished(api.client, api.client.post(f"{project}/runs", headers=LATER).json()["id"])
    (listed,) = api.get(f"{project}/runs")["items"]
    assert api.get(f"/v1/jobs/{job['id']}/result") == api.get(f"{project}/runs/{listed['id']}")
    api.get(f"{store(api)}/runs/{listed['id']}", 404)


def test_a_run_stays_the_same_after_its_material_is_revised(api):
    api.post("/v1/materials/timber", OUR_PINE, 201)
    project = store(api, json.loads(json.dumps(CABIN).replace("ni-pino", "our-pine")))
    before = run(api, project)
    paths = [
        before,
        f"{before}/report",
        f"{before}/report?format=pdf",
        f"{before}/export?format=csv",
    ]
    answers = [api.client.get(path) for path in paths]
    assert [answer.status_code for answer in answers] == [200] * 4

    weaker = OUR_PINE | {"fb": "29 kgf/cm2"}
    assert api.client.put("/v1/materials/timber/our-pine", json=weaker).status_code == 200
    assert [api.client.get(path).content for path in paths] == [one.content for one in answers]

    changes = compared(api, before, run(api, project))
    assert changes["inputs"] == []
    assert changes["materials"] == [{"id": "our-pine", "before": 1, "after": 2}]
    roof = next(one for one in changes["elements"] if (one["kind"], one["id"]) == ("deck", "roof"))
    assert roof["before"]["build"] != roof["after"]["build"]  # Larger rafters.
    assert changes["quantities"]


def test_a_comparison_names_what_changed_and_nothing_else(api):
    before = run(api, store(api))
    same = compared(api, before, before)
    assert [same[part] for part in ("inputs", "materials", "elements", "quantities")] == [[]] * 4

    model = copy.deepcopy(CABIN)
    walls = model["storeys"][0]["walls"]
    walls.insert(0, {"id": "M", "type": "outer", "start": [3, 0], "end": [3, 4]})
    walls[1]["openings"][0]["width"] = "1.8 m"
    changes = compared(api, before, run(api, store(api, model)))
    assert changes["inputs"] == [
        {"pointer": "/storeys/0/walls/1/openings/0/width", "before": "1.5 m", "after": "1.8 m"},
        {"pointer": "/storeys/0/walls/0", "before": None, "after": walls[0]},
    ]
    added = [
        one["id"] for one in changes["elements"] if one["kind"] == "wall" and not one["before"]
    ]
    assert added == ["M"]
