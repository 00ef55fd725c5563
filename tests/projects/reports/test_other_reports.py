import json
from typing import get_args

import pytest

from entramado.schemas.reports import Calculation
from entramado_projects.example import CABIN
from tests.system.processes import ROOT

JOIST = {
    "code": "nds-2018-asd",
    "material": "ni-pino",
    "section": {"b": "5 cm", "d": "15 cm"},
    "bracing": {"lateral": "0 m"},
    "load_sharing": True,
    "forces": [{"id": "D+L", "duration": "occupancy", "moment_strong": "143.94 kgf*m"}],
}


@pytest.fixture(scope="module")
def examples(api):
    paths = api.get("/openapi.json")["paths"]
    return lambda route: paths[f"/v1/{route}"]["post"]["requestBody"]["content"][
        "application/json"
    ]["example"]


@pytest.mark.parametrize("calculation", get_args(Calculation))
def test_every_calculation_has_a_report(report, examples, calculation):
    body = {"calculation": calculation, "name": "Trial", "request": examples(calculation)}
    text = " ".join(report("/calculation", body, "pdf", lang="es", units="us"))
    assert "Trial" in text
    assert "Datos" in text
    assert "Resultados" in text or "Verificación" in text
    assert "{" not in text
    assert "Datos" in report("/calculation", body, "xlsx", lang="es").sheetnames


def test_a_joist_is_worked_with_its_numbers(report):
    """Obregón 2023, 5.3: S = 5 × 15² / 6 = 187.5 cm³."""
    page = report("/calculation", {"calculation": "checks/members", "request": JOIST}, units="mks")
    assert "187.5\u202fcm³" in page.words
    assert "Utilization 0.58" in page.text
    assert "143.94 kgf*m" in page.words


def test_a_fault_points_into_the_request(api):
    body = {"calculation": "checks/members", "request": JOIST | {"material": "ni-pinno"}}
    assert api.refused("/v1/projects/report/calculation", body)["pointer"] == "/request/material"


def test_a_series_is_reported_and_a_building_cites_it(api, report):
    given = json.loads((ROOT / "examples/lab/laurel-walls.json").read_text(encoding="utf-8"))
    series = api.post("/v1/lab/series", given, 201)
    text = " ".join(report(f"/series/{series['id']}", None, "pdf"))
    assert f"{series['statistics']['peak_force']['en14358']['lower']['value']:.2f} kN" in text
    assert all(specimen["name"] in text for specimen in given["specimens"])
    assert "Tolerance factor" in text

    api.post(f"/v1/lab/series/{series['id']}/publish", {"id": "reported-laurel"}, 201)
    types = {
        name: {**kind, "sheathing": None, "assembly": "reported-laurel", "method": "segmented"}
        for name, kind in CABIN["wall_types"].items()
    }
    page = report("", CABIN | {"wall_types": types})
    provenance = page.text[page.text.rindex("Provenance") :]
    assert series["id"] in provenance
    assert "n = 3" in provenance


def test_an_unknown_series_is_not_found(api):
    assert api.get("/v1/projects/report/series/absent", 404)["status"] == 404
