import json

import pytest
from typer.testing import CliRunner

from entramado.cli.main import app
from tests.support.buildings import DESIGN, HOUSE, cabin


def run(*arguments):
    return CliRunner().invoke(app, ["design", *map(str, arguments)], catch_exceptions=False)


@pytest.fixture
def saved(tmp_path):
    def save(model, encoding="utf-8"):
        path = tmp_path / "model.json"
        path.write_text(
            json.dumps(model, ensure_ascii=False, indent=1), encoding=encoding, newline="\r\n"
        )
        return path

    return save


def test_the_house_passes_and_gets_its_report(tmp_path):
    result = run(HOUSE, "--report", tmp_path / "house.html", "--lang", "es", "--units", "mks")
    assert result.exit_code == 0
    assert "CUMPLE" in result.stdout
    assert "<svg" in (tmp_path / "house.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_json_is_the_apis_answer_however_the_model_was_saved(api, saved, encoding):
    model = cabin() | {"name": "Cabaña de Peñas Blancas"}
    assert json.loads(run(saved(model, encoding), "--json").stdout) == api.post(DESIGN, model)


def test_a_report_changes_nothing_in_the_json(api, saved, tmp_path):
    result = run(saved(cabin()), "--json", "--report", tmp_path / "cabin.pdf")
    assert json.loads(result.stdout) == api.post(DESIGN, cabin())
    assert (tmp_path / "cabin.pdf").read_bytes().startswith(b"%PDF")


def test_a_building_that_fails_exits_with_1_and_says_why(saved):
    model = cabin()
    del model["storeys"][0]["walls"][1]
    result = run(saved(model))
    assert result.exit_code == 1
    assert "do not reach two supports" in result.stdout


def test_bad_input_exits_with_2_and_points_at_it(saved):
    model = cabin()
    model["storeys"][0]["height"] = 2.5
    result = run(saved(model))
    assert (result.exit_code, result.stdout) == (2, "")
    assert result.stderr.startswith("/storeys/0/height: 2.5 has no unit")


@pytest.mark.parametrize(
    "content", [b"", b"{", b"[]", b'{"a": 1, "a": 2}', b"\x00\x81\x8d\xff", b"[" * 100_000]
)
def test_a_file_that_is_no_model_exits_with_2(tmp_path, content):
    (tmp_path / "model.json").write_bytes(content)
    result = run(tmp_path / "model.json")
    assert result.exit_code == 2
    assert result.stderr.strip()


@pytest.mark.parametrize("report", ["report.doc", "absent/report.html"])
def test_a_report_that_cannot_be_written_is_refused_first(tmp_path, report):
    assert run(HOUSE, "--report", tmp_path / report).exit_code == 2


def test_the_published_schema_takes_the_example(api):
    import jsonschema

    schema = api.get("/v1/projects/schema")
    jsonschema.validate(json.loads(HOUSE.read_text(encoding="utf-8")), schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(cabin() | {"storeys": [{"id": "1", "height": 3}]}, schema)


def test_a_report_with_a_trace_keeps_every_step(api):
    answer = api.post(DESIGN, cabin(), trace="true", report="html")
    assert answer.pop("report")
    assert answer == api.post(DESIGN, cabin(), trace="true")
    assert all(member["steps"] for member in answer["storeys"][0]["members"])
