"""From three machines' files to a building's report, over HTTP, on each database."""

import copy

import pytest

from entramado_projects.example import CABIN
from tests.support.api import Api, by_id
from tests.support.figures import inner
from tests.support.records import upload
from tests.system.processes import ROOT, connect, environment


@pytest.mark.parametrize("database", ["sqlite", "postgresql"])
def test_a_building_is_designed_with_a_tested_wall(machine, request, database):
    settings = {"ENTRAMADO_DATA_DIR": str(machine.folder / "data")}
    if database == "postgresql":
        settings["ENTRAMADO_DATABASE_URL"] = request.getfixturevalue("postgres").database("lab")
    server = machine.entramado("serve", env=environment(settings)).ready()
    with connect(server.port) as client:
        api = Api(client)
        files = sorted(ROOT.glob("examples/lab/synthetic-wall-*.csv"))
        wall = {"kind": "wall", "length": "1.22 m", "height": "2.44 m", "synthetic": True}
        records = [upload(api, file.read_bytes(), name=file.stem, **wall) for file in files]
        assert (
            client.get(f"/v1/lab/records/{records[1]['id']}/file").content == files[1].read_bytes()
        )
        specimens = [{"record": record["id"]} for record in records]
        body = {"name": "Pine walls", "kind": "wall", "specimens": specimens}
        series = api.post("/v1/lab/series", body, 201)
        published = api.post(f"/v1/lab/series/{series['id']}/publish", {"id": "pine-wall"}, 201)
        P_k = inner(series["statistics"]["peak_force"]["en14358"]["lower"])
        assert inner(published["assembly"]["wall"]["vs"]) == pytest.approx(P_k / 1220 / 1.4)

        model = copy.deepcopy(CABIN)
        for wall_type in model["wall_types"].values():
            del wall_type["sheathing"]
            wall_type["assembly"] = "pine-wall"
        design = api.post("/v1/projects/design", model)
        assert by_id(design["provenance"]["materials"])["pine-wall"]["revision"] == 1
        assert any("pine-wall" in warning["message"] for warning in design["warnings"])

        report = client.post("/v1/projects/report", json=model)
        assert report.status_code == 200, report.text[:2000]
        for cited in (
            "pine-wall",
            "Pine walls (synthetic)",
            series["id"],
            *(file.stem for file in files),
        ):
            assert cited in report.text
