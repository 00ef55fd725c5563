import pytest
from sqlalchemy import update

from entramado.service.database import Database
from entramado.service.settings import Settings
from entramado_materials import storage
from entramado_materials.service import SERVICE
from entramado_materials.shelves import SCHEMAS
from entramado_materials.tables import Revision
from tests.support.details import send
from tests.support.figures import inner

ORDERS = "/internal/materials/orders"


def ids(api, shelf="timber", **query):
    found = api.get(f"/v1/materials/{shelf}", own=False, limit=500, **query)
    return [entry["id"] for entry in found["items"]]


@pytest.mark.parametrize(
    ("id", "field", "value", "basis"),
    [
        ("ni-pino", "fb", "116 kgf/cm2", "allowable"),
        ("cr-teca-2", "e_min", "9500 MPa", "allowable"),
        ("cr-1983-gavilan-1", "fv", "8.4 kgf/cm2", "allowable"),
        ("cr-radiata-means", "fb", "87.77 MPa", "mean"),
        ("cl-radiata-c24", "ft", "4.7 MPa", "allowable"),
        ("mx-1977-v75", "e_min", "40000 kgf/cm2", "allowable"),
        ("mx-1993-conifer-b", "fc", "95 kgf/cm2", "specified"),
        ("us-dfl-no2", "fb", "900 psi", "allowable"),
        ("us-glulam-24f-1.8e", "fb_negative", "1450 psi", "allowable"),
        ("en338-c24", "density_characteristic", "350 kg/m3", "characteristic"),
        ("en14080-gl24h", "e_min", "9600 MPa", "characteristic"),
    ],
)
def test_a_timber_keeps_its_sources_value_and_basis(api, id, field, value, basis):
    timber = api.get(f"/v1/materials/timber/{id}")
    assert inner(timber[field]) == pytest.approx(inner(value))
    assert timber["basis"] == basis


@pytest.mark.parametrize("shelf", SCHEMAS)
def test_every_entry_has_its_source_and_evidence(api, shelf):
    entries = api.get(f"/v1/materials/{shelf}", own=False, limit=500)["items"]
    assert entries
    assert all(entry["source"] and entry["evidence"] and entry["country"] for entry in entries)


def test_a_value_that_the_source_miscopied_is_left_out(api):
    assert "fc_perp" not in api.get("/v1/materials/timber/cr-1983-almendra-1")


def test_the_mexican_catalogue_is_every_pair_no_thicker_than_wide(api):
    assert len(api.get("/v1/materials/sections/mx-nom-c224")["sections"]) == 29


@pytest.mark.parametrize("words", ["genízaro", "GENIZARO", "  nicaragua  geniz "])
def test_search_ignores_case_and_accents(api, words):
    assert ids(api, q=words) == ["ni-genizaro"]


def test_search_finds_a_species_by_its_botanical_or_common_name(api):
    assert ids(api, q="chicozapote") == ["mx-1993-hardwood-i"]
    assert ids(api, q="tectona") == ["cr-teca-1", "cr-teca-2", "cr-teca-3"]


@pytest.mark.parametrize("words", ["%", "_", "' OR 1=1 --"])
def test_search_words_stay_text(api, words):
    assert ids(api, q=words) == []


def test_filters_combine(api):
    found = ids(api, country="eu", type="sawn", wood="hardwood", basis="characteristic")
    assert len(found) == 14
    assert all(id.startswith("en338-d") for id in found)
    assert all("bolt" in id for id in ids(api, "fasteners", type="bolt"))


def test_pages_hold_every_entry_once(api):
    seen, cursor = [], ""
    while cursor is not None:
        page = api.get("/v1/materials/timber", own=False, limit=37, cursor=cursor)
        seen += [entry["id"] for entry in page["items"]]
        cursor = page["next_cursor"]
    assert seen == ids(api)


def test_an_unknown_id_suggests_the_nearest(api):
    assert "ni-pino" in api.get("/v1/materials/timber/ni-pinno", 404)["detail"]


def test_a_hold_down_answers_to_its_makers_name(api):
    assert api.get("/v1/materials/hold-downs/HDU2-SDS2.5")["id"] == "us-hdu2"


def test_an_order_brings_a_timbers_sections_and_points_at_what_is_unknown(api):
    wanted = [{"shelves": ["steels", "timber"], "id": "NI-Pino", "place": ["a"]}]
    delivery = send(api, {"wanted": wanted}, path=ORDERS)
    assert (list(delivery["timber"]), list(delivery["sections"])) == (["NI-Pino"], ["ca-full-inch"])
    wanted.append({"shelves": ["timber"], "id": "steel-a36", "place": ["b", 1]})
    (error,) = send(api, {"wanted": wanted}, 422, ORDERS)["errors"]
    assert error["pointer"] == "/b/1"


def test_a_release_that_corrects_an_entry_revises_it_and_keeps_the_old_one(tmp_path):
    database = Database(Settings(data_dir=tmp_path))
    database.prepare(SERVICE.storage)
    with database.writing() as session:
        older = Revision.document.concat(" ")
        session.execute(update(Revision).where(Revision.id == "ni-pino").values(document=older))
    for _ in range(2):
        database.prepare(SERVICE.storage)
    with database.reading() as session:
        kept = storage.history(session, "", "timber", "ni-pino", 0, 10)
        untouched = storage.latest(session, "local", "timber", ["en338-c24"])["en338-c24"]
    database.engine.dispose()
    assert [entry.revision for entry in kept] == [1, 2]
    assert untouched.revision == 1
