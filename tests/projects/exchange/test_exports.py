"""A design, written for other programs and read back by their libraries."""

import csv
import json
from io import StringIO

import ezdxf
import ifcopenshell
import pytest
from bcf.bcfxml import load as load_bcf
from ifcopenshell import validate
from ifcopenshell.util.element import get_pset

from entramado_projects.example import CABIN
from tests.projects.exchange.conftest import EXAMPLES
from tests.support.api import by_id
from tests.support.drawings import Architect
from tests.support.figures import inner

HOUSE = json.loads((EXAMPLES / "house.json").read_text(encoding="utf-8"))


def exported(api, model, format, **query):
    response = api.client.post(
        "/v1/projects/export", json=model, params={"format": format, **query}
    )
    assert response.status_code == 200, response.text[:2000]
    return response.content


def faults(content):
    log = validate.json_logger()
    validate.validate(ifcopenshell.file.from_string(content.decode()), log)
    return log.statements


def utilizations(design):
    return {
        (storey["id"], element["id"], check["id"]): check["utilization"]
        for storey in design["storeys"]
        for element in (*storey["walls"], *storey["decks"], *storey["members"])
        for check in element["checks"]
        if check["utilization"] is not None
    }


@pytest.fixture(scope="module")
def weak():
    """The cabin with laths for studs in one wall, whose name looks like a formula."""
    model = json.loads(json.dumps(CABIN))
    wall = model["storeys"][0]["walls"][0]
    laths = {"material": "ni-pino", "section": {"b": "38 mm", "d": "50 mm"}, "spacing": "60 cm"}
    model["wall_types"]["laths"] = model["wall_types"][wall["type"]] | {"studs": laths}
    wall["type"] = "laths"
    wall["id"] = "=A1<&>'ñ"
    return model


def test_the_house_comes_back_from_ifc_with_the_same_design(api, upload, template):
    content = exported(api, HOUSE, "ifc")
    assert faults(content) == []
    answer = upload(content, template=template)
    assert answer["assumed"] == answer["left_out"] == answer["warnings"] == []
    before, after = (api.post("/v1/projects/design", model) for model in (HOUSE, answer["model"]))
    assert after["verdict"] == before["verdict"]
    assert utilizations(after) == pytest.approx(utilizations(before), rel=1e-6)

    def unsigned(storeys):
        return json.loads(json.dumps(storeys), object_hook=lambda o: {**o, "ifc_guid": None})

    shipped = upload((EXAMPLES / "house.ifc").read_bytes(), template=template)
    assert unsigned(shipped["model"]["storeys"]) == unsigned(answer["model"]["storeys"])


def test_a_turned_mono_pitch_in_feet_comes_back(api, upload):
    plan = [[0, 0], [16, 12], [10, 20], [-6, 8]]
    model = json.loads(json.dumps(CABIN)) | {"plan_unit": "ft"}
    [storey] = model.pop("storeys")
    wall_type, deck_type = storey["walls"][0]["type"], storey["decks"][0]["type"]
    walls = [
        {"id": str(n), "type": wall_type, "start": plan[n], "end": plan[(n + 1) % 4]}
        for n in range(4)
    ]
    deck = {"id": "R", "type": deck_type, "outline": plan, "slope": "15 deg", "ridge": plan[2:]}
    deck |= {
        "span_direction": "126.869898 deg",
        "holes": [[[4, 8], [6, 9.5], [4.5, 11.5], [2.5, 10]]],
    }
    storeys = [{"id": "1", "height": "8 ft", "walls": walls, "decks": [deck]}]
    content = exported(api, model | {"storeys": storeys}, "ifc")
    [back] = upload(content, template=model)["model"]["storeys"]
    assert inner(back["height"]) == pytest.approx(8 * 304.8)
    assert [wall["start"] for wall in back["walls"]] == [pytest.approx(at, abs=1e-5) for at in plan]
    [roof] = back["decks"]
    assert (roof["slope"]["value"], len(roof["holes"])) == (pytest.approx(15), 1)
    assert sorted(roof["ridge"]) == [pytest.approx(at, abs=1e-4) for at in sorted(plan[2:])]


@pytest.mark.parametrize("schema", ["IFC4", "IFC2X3"])
def test_the_users_ifc_gains_results_and_keeps_every_byte(api, upload, template, schema):
    drawing = Architect(schema=schema)
    south = drawing.room(openings=[(1, 1.2, 0.9, 1.1)])[0]
    drawing.slab("Top", 2.7)
    original = drawing.bytes()
    model = upload(original, template=template)["model"]
    wall = by_id(api.post("/v1/projects/design", model)["storeys"][0]["walls"])["S"]
    content = upload(original, route="export/ifc", template=template)
    head, _, tail = original.rpartition(b"ENDSEC;")
    assert content.startswith(head)
    assert content.endswith(b"ENDSEC;" + tail)
    again = ifcopenshell.file.from_string(upload(content, route="export/ifc", model=model).decode())
    assert len(again.by_type("IfcPropertySet")) == 5
    results = get_pset(again.by_guid(south.GlobalId), "Entramado_Results")
    assert results["Verdict"] == wall["verdict"]
    assert results["Sheathing"] == wall["sheathing"]
    assert results["Utilization"] >= round(wall["utilization"], 4)


def test_results_go_only_on_the_file_that_the_model_came_from(upload):
    drawing = Architect()
    drawing.room()
    assert "GUID" in upload(drawing.bytes(), 422, route="export/ifc", model=CABIN)["detail"]
    assert "either" in upload(drawing.bytes(), 422, route="export/ifc")["detail"]


def test_fzk_haus_is_designed_and_annotated(api, upload, samples, template):
    original = (samples / "ifc/AC20-FZK-Haus.ifc").read_bytes()
    file = ifcopenshell.file.from_string(
        upload(original, route="export/ifc", template=template).decode()
    )
    verdicts = [get_pset(wall, "Entramado_Results", "Verdict") for wall in file.by_type("IfcWall")]
    assert len(verdicts) == 13
    assert set(verdicts) <= {"pass", "fail", "not_permitted"}
    roofs = [slab for slab in file.by_type("IfcSlab") if slab.PredefinedType == "ROOF"]
    assert [bool(get_pset(roof, "Entramado_Results")) for roof in roofs] == [True, True]


def test_bcf_selects_what_fails_by_the_guids_of_the_ifc(api, weak, tmp_path):
    content = exported(api, weak, "ifc")
    assert faults(content) == []
    file = ifcopenshell.file.from_string(content.decode())
    verdicts = {
        e.GlobalId: get_pset(e, "Entramado_Results", "Verdict")
        for e in file.by_type("IfcBuildingElement")
    }
    failing = {guid for guid, verdict in verdicts.items() if verdict != "pass"}
    assert "=A1<&>'ñ" in {file.by_guid(guid).Name for guid in failing}
    (tmp_path / "a.bcf").write_bytes(exported(api, weak, "bcf", lang="es"))
    archive = load_bcf(tmp_path / "a.bcf")
    topics = archive.topics.values()
    views = [view.visualization_info for topic in topics for view in topic.viewpoints.values()]
    assert {
        one.ifc_guid for view in views for one in view.components.selection.component
    } == failing
    assert any(topic.topic.title.startswith("=A1<&>'ñ, piso 1, no") for topic in topics)


def test_the_plan_has_tags_nailing_and_hold_downs(api, weak):
    drawing = ezdxf.read(StringIO(exported(api, weak, "dxf").decode()))
    audit = drawing.audit()
    assert (audit.errors, audit.fixes, drawing.units) == ([], [], 6)
    walls = api.post("/v1/projects/design", weak)["storeys"][0]["walls"]
    space = drawing.modelspace()
    assert {wall["id"] for wall in walls} <= {
        t.dxf.text for t in space.query("TEXT[layer=='S-TAG']")
    }
    assert len(space.query("CIRCLE")) == sum(len(wall["hold_downs"]) for wall in walls) > 0
    schedule = " ".join(text.dxf.text for text in space.query("TEXT[layer=='S-SCHEDULE']"))
    assert walls[1]["sheathing"] in schedule


def test_csv_has_the_answers_figures_and_no_formula(api, weak):
    content = exported(api, weak, "csv", units="mks").decode("utf-8-sig")
    rows = list(csv.DictReader(StringIO(content)))
    walls = api.post("/v1/projects/design", weak, units="mks")["storeys"][0]["walls"]
    assert rows[0]["id"] == "'=A1<&>'ñ"
    assert [row["verdict"] for row in rows] == [wall["verdict"] for wall in walls]
    shear = walls[1]["values"]["seismic_shear"]["value"]
    assert float(rows[1]["seismic_shear [kgf]"]) == pytest.approx(shear)


@pytest.mark.parametrize(
    "table", ["decks", "members", "checks", "storeys", "hold_downs", "quantities"]
)
def test_every_table_is_flat(api, table):
    heading, *rows = csv.reader(
        StringIO(exported(api, CABIN, "csv", table=table).decode("utf-8-sig"))
    )
    assert rows
    assert {len(row) for row in rows} == {len(heading)}
    assert not any(cell.startswith(("(", "{", "Text(")) for row in rows for cell in row)


def test_a_design_that_stops_early_exports_its_reason(api, tmp_path):
    model = json.loads(json.dumps(CABIN))
    model["storeys"][0]["walls"] = model["storeys"][0]["walls"][:1]
    [row] = csv.DictReader(StringIO(exported(api, model, "csv").decode("utf-8-sig")))
    assert (row["check"], row["verdict"]) == (
        api.post("/v1/projects/design", model)["governing"],
        "not_permitted",
    )
    (tmp_path / "a.bcf").write_bytes(exported(api, model, "bcf"))
    archive = load_bcf(tmp_path / "a.bcf")
    assert [row["message"] in one.topic.description for one in archive.topics.values()] == [True]
    file = ifcopenshell.file.from_string(exported(api, model, "ifc").decode())
    assert get_pset(file.by_type("IfcWall")[0], "Entramado_Results", "Verdict") == "not_checked"
