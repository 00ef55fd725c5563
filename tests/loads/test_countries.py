"""The example house under each load code, and each country's own example."""

import json
from pathlib import Path

import pytest

from tests.loads.sites import CODES, OWN_COMBINATIONS, TIMBER, ids, said, seismic, wind

DESIGN = "/v1/projects/design"
EXAMPLES = Path(__file__).parents[2] / "examples"
MATERIALS = {
    "ntc-1993": {"id": "mx-1993-conifer-a", "specific_gravity": 0.45},
    "ec5-2004": {"id": "en338-c40", "specific_gravity": 0.42},
}
WARNED_OF = {
    "rnc-07": "es_class = 0.1 is unconfirmed",
    "cscr-2010": "a_ef = 0.36 is unconfirmed",
    "nch433-2011": "A 2026 edition",
    "rcdf-1993": "The RCDF of 1993 is superseded",
    "asce7-16": "chapter 30",
    "asce7-22": "H_max = 19.81 m is unconfirmed",
    "en1990": "dwelling.live = 2 kPa is unconfirmed",
    "custom": "combinations are your own",
}


def example(name):
    return json.loads((EXAMPLES / f"{name}.json").read_text(encoding="utf-8"))


def house_under(code, timber):
    material = json.dumps(MATERIALS.get(timber, "ni-pino"))
    house = json.loads(json.dumps(example("house")).replace('"ni-pino"', material))
    if code == "custom":
        house["site"]["combinations"] = OWN_COMBINATIONS
    design = {"code": timber, "loads": code}
    return house | {"design": design, "seismic": seismic(code), "wind": wind(code)}


@pytest.mark.parametrize("code", CODES)
def test_the_house_designs_under_each_code_and_its_warnings_reach_the_top(api, code):
    answer = api.post(DESIGN, house_under(code, TIMBER[code]))
    assert answer["verdict"] in ("pass", "fail")
    assert all(wall["utilization"] > 0 for storey in answer["storeys"] for wall in storey["walls"])
    assert {code, TIMBER[code]} <= set(answer["provenance"]["codes"])
    assert WARNED_OF[code] in said(answer["warnings"])
    assert ("wall_method_substituted" in ids(answer["warnings"])) == (TIMBER[code] == "ntc-1993")


def test_factored_loads_never_meet_allowable_stresses(api):
    fault = api.refused(DESIGN, house_under("cscr-2010", "nds-2018-asd"))
    assert fault["pointer"] == "/design/code"
    assert "nds-2018-lrfd" in fault["detail"]


@pytest.mark.parametrize(
    ("country", "coefficient"),
    [
        ("costa-rica", 0.36 * 2.5 / 3**0.5 / 2),
        ("chile", 0.4 * 1.2 * 0.4),
        ("mexico", 0.16 / 1.5),
        ("us", 1 / 6.5),
    ],
)
def test_each_countrys_example_passes(api, country, coefficient):
    answer = api.post(DESIGN, example(f"house-{country}"))
    assert answer["verdict"] == "pass"
    assert answer["seismic"]["x"]["coefficient"] == pytest.approx(coefficient)
    assert "regularity_doubtful" not in ids(answer["warnings"])


def test_an_override_reaches_the_buildings_forces_and_its_warnings(api):
    house = example("house-costa-rica")
    house["seismic"]["overrides"] = {"a_ef": 0.3}
    answer = api.post(DESIGN, house | {"site": {"overrides": {"f1": 1}}})
    assert answer["seismic"]["y"]["coefficient"] == pytest.approx(0.3 * 2.5 / 3**0.5 / 2)
    assert "1.05D+L+Ex+0.3Ey" in ids(answer["combinations"])
    assert "your value a_ef = 0.3 " in said(answer["warnings"])
