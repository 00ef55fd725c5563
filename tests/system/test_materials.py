from tests.support.api import Api
from tests.support.servers import serving

TIMBER = "/v1/materials/timber"


def test_own_entries_search_and_paging_on_postgresql(postgres, tmp_path):
    with serving(["materials"], database_url=postgres.database(tmp_path.name)) as client:
        api = Api(client)
        pine = {"id": "a.pine_1", "name": "Piño\x00 100%", "source": "Ours", "basis": "mean"}
        api.post(TIMBER, pine, 201)
        assert client.put(f"{TIMBER}/a.pine_1", json=pine | {"fb": "9 MPa"}).json()["revision"] == 2
        assert [entry["revision"] for entry in api.get(TIMBER, q="PINO 100%")["items"]] == [2]
        seen, cursor = [], ""
        while cursor is not None:
            page = api.get(TIMBER, limit=50, cursor=cursor)
            seen += [entry["id"] for entry in page["items"]]
            cursor = page["next_cursor"]
        assert seen == [entry["id"] for entry in api.get(TIMBER, limit=500)["items"]]
