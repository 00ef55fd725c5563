"""`entramado import` and `entramado export`."""

import json

import pytest
from typer.testing import CliRunner

from entramado.cli.main import app
from tests.projects.exchange.conftest import EXAMPLES

HOUSE, TEMPLATE = EXAMPLES / "house.ifc", EXAMPLES / "template.json"


@pytest.fixture
def run(upload):
    return lambda *words: CliRunner().invoke(app, list(map(str, words)))


def test_import_then_add_results_to_the_source(run, tmp_path):
    model, output = tmp_path / "model.json", tmp_path / "results.ifc"
    result = run("import", HOUSE, "--template", TEMPLATE, "-o", model)
    assert "walls 24" in result.stdout
    assert len(json.loads(model.read_text(encoding="utf-8"))["storeys"]) == 2
    assert run("export", model, output, "--source", HOUSE).exit_code == 0
    assert output.read_bytes().count(b"'Entramado_Results'") == HOUSE.read_bytes().count(
        b"'Entramado_Results'"
    )


@pytest.mark.parametrize(
    ("words", "advice"),
    [
        (("design", HOUSE), "needs --template"),
        (("export", HOUSE, HOUSE, "--template", TEMPLATE), "is an input"),
        (("export", HOUSE, "plan.dwg"), ".dxf"),
    ],
)
def test_bad_use_says_what_to_do(run, words, advice):
    result = run(*words)
    assert (result.exit_code, advice in result.stderr) == (2, True)
