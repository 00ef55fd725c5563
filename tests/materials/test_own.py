import pytest

from entramado_materials.examples import DRAFTS
from tests.support.details import send
from tests.support.figures import inner
from tests.support.servers import bearer, serving

TIMBER = "/v1/materials/timber"
PINE = {"id": "my-pine", "name": "Piño del taller", "source": "Our tests", "basis": "allowable"}
PINE |= {"fb": "10 MPa", "e": "9000 MPa", "specific_gravity": 0.5}


def put(api, body, status=200, id="my-pine", **query):
    response = api.client.put(f"{TIMBER}/{id}", json=body, params=query)
    assert response.status_code == status, response.text
    return response.json()


def test_every_shelf_takes_an_entry_and_gives_it_back(fresh):
    for shelf, draft in DRAFTS.items():
        added = fresh.post(f"/v1/materials/{shelf}", draft, 201)
        assert (added["revision"], added["own"], added["evidence"]) == (1, True, "user")
        assert fresh.get(f"/v1/materials/{shelf}", own=True)["items"] == [added]


def test_a_revision_never_changes(fresh):
    first = fresh.post(TIMBER, PINE, 201)
    assert put(fresh, PINE)["revision"] == 1, "The same values make no revision"
    second = put(fresh, PINE | {"fb": "8 MPa"})
    assert (second["revision"], inner(second["fb"])) == (2, 8)
    assert fresh.get(f"{TIMBER}/my-pine") == second
    assert fresh.get(f"{TIMBER}/my-pine", revision=1) == first
    assert fresh.get(TIMBER, q="pino taller")["items"] == [second]
    page = fresh.get(f"{TIMBER}/my-pine/revisions", limit=1)
    rest = fresh.get(f"{TIMBER}/my-pine/revisions", cursor=page["next_cursor"])
    assert page["items"] + rest["items"] == [first, second]
    fresh.get(f"{TIMBER}/my-pine", 404, revision=3)


def test_conflicts_lose_nothing(fresh):
    first = fresh.post(TIMBER, PINE, 201)
    fresh.post(TIMBER, PINE | {"id": "MY-PINE", "fb": "20 MPa"}, 409)
    fresh.post(TIMBER, PINE | {"id": "ni-pino"}, 409)
    put(fresh, PINE | {"id": "ni-pino"}, 409, "ni-pino")
    put(fresh, PINE | {"fb": "20 MPa"}, 409, revises=2)
    put(fresh, PINE, 404, "no-such-pine")
    assert fresh.get(f"{TIMBER}/my-pine") == first


@pytest.mark.parametrize(
    ("change", "pointer"),
    [
        ({"id": "a/b"}, "/id"),
        ({"id": "inline"}, "/id"),
        ({"fb": "10 GPa"}, "/fb"),
        ({"e_min": "9500 MPa"}, "/e_min"),
        ({"sections": "none"}, "/sections"),
        ({"country": "1!"}, "/country"),
        ({"evidence": "thesis"}, "/evidence"),
        ({"tests": {"sample_size": 30, "steps": []}}, "/tests"),
    ],
)
def test_an_impossible_entry_is_refused(api, change, pointer):
    assert api.refused(TIMBER, PINE | change)["pointer"] == pointer


def test_a_result_names_the_revision_that_it_used(api):
    api.post(TIMBER, PINE | {"id": "joint-pine"}, 201)
    put(api, PINE | {"id": "joint-pine", "specific_gravity": 0.4}, id="joint-pine")
    member = {"material": "joint-pine", "thickness": "40 mm"}
    body = {"code": "nds-2018-asd", "fastener": "us-common-10d", "main": member, "side": member}
    answer = api.post("/v1/checks/connections", body)
    used = {entry["id"]: entry["revision"] for entry in answer["provenance"]["materials"]}
    assert used["joint-pine"] == 2
    assert inner(answer["values"]["Fem"]) == pytest.approx(inner("16600 psi") * 0.4**1.84)


def test_organizations_do_not_see_each_others_entries(tmp_path):
    with serving(["materials"], data_dir=tmp_path, auth=True) as client:
        ours, theirs = (bearer(client, name, "engineer") for name in ("ours", "theirs"))
        assert client.post(TIMBER, json=PINE, headers=ours).status_code == 201
        for path in ("my-pine", "my-pine/revisions", "my-pine?revision=1"):
            assert client.get(f"{TIMBER}/{path}", headers=theirs).status_code == 404
        assert "my-pine" not in client.get(f"{TIMBER}/my-pin", headers=theirs).text
        assert client.get(f"{TIMBER}?q=taller", headers=theirs).json()["items"] == []
        assert client.put(f"{TIMBER}/my-pine", json=PINE, headers=theirs).status_code == 404
        assert client.post(TIMBER, json=PINE | {"fb": "5 MPa"}, headers=theirs).status_code == 201
        assert inner(client.get(f"{TIMBER}/my-pine", headers=ours).json()["fb"]) == 10
        viewer = bearer(client, "ours", "viewer")
        assert client.post(TIMBER, json=PINE | {"id": "other"}, headers=viewer).status_code == 403


def test_a_published_wall_keeps_its_tests_and_is_revised_by_the_next(fresh):
    wall = {"vs": 10.0, "vw": 14.0, "ga": 1500.0, "length": 2440.0, "height": 2440.0}
    tests = {"series": "s1", "records": ["r1", "r2", "r3"], "sample_size": 3, "steps": []}
    entry = {"id": "Laurel-Wall", "name": "Wall", "source": "Our lab", "evidence": "tested"}
    entry |= {"type": "wall", "wall": wall, "tests": tests}
    path = "/internal/materials/publications"
    assert send(fresh, {"assembly": entry}, path=path)["revision"] == 1
    published = send(fresh, {"assembly": entry | {"ductility": 4.5}}, path=path)
    assert published == {"shelf": "assemblies", "id": "laurel-wall", "revision": 2}
    assert fresh.get("/v1/materials/assemblies/laurel-wall")["tests"] == tests
    send(fresh, {"assembly": entry | {"tests": None}}, 422, path)
