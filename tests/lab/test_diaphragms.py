import json
from pathlib import Path

import numpy as np
import pytest

from tests.support.api import by_id
from tests.support.figures import inner
from tests.support.records import ramps, text, upload, warned

EXAMPLES = Path(__file__).parents[2] / "examples/lab"
SETUP = {"span": "6 m", "width": "2 m", "rigidity": "2e5 kN*m2", "wind_shear": "7.5 kN/m"}
# Deflection per kN of the jack, with G' = 2 kN/mm.
FLEXIBILITY = 500 * (23 * 6000**3 / (648 * 2e14) + 6000 / (3 * 2000 * 2000))


def reduce_test(api, slide=0.0, tail=()):
    F, residual = ramps((0, 0), (10, 0), (0, 0.3), (20, 0.3), (0, 0.8), (40, 0.8), *tail)
    left, right = F / 10 + slide * (F > 35), F / 5
    mid = FLEXIBILITY * F + residual + (left + right) / 2
    content = text(
        F, mid, left, right, 0.4 * F, header="Jack (kN),Mid (mm),L (mm),R (mm),Cell (kN)"
    )
    record = upload(
        api, content, diaphragm=SETUP, support_columns=["L", "R"], reaction_column="Cell"
    )
    return record, {level["level"]: level for level in record["diaphragm"]["levels"]}


def test_a_record_gives_the_stiffness_that_made_it(api):
    record, levels = reduce_test(api)
    assert list(levels) == ["third_of_peak", "wind_nominal", "peak"]
    assert [inner(level["shear_stiffness"]) for level in levels.values()] == pytest.approx(
        [2000] * 3
    )
    assert inner(record["diaphragm"]["residual_set"]) == pytest.approx(0.8)
    assert inner(record["diaphragm"]["strength"]) == pytest.approx(10)
    assert levels["peak"]["reaction_imbalance"] == pytest.approx(0.2)
    assert warned(record) == {"reaction_imbalance", "ductility_not_determined"}
    assert record["eeep"] is None


def test_a_record_past_the_peak_has_a_ductility(api):
    record, _ = reduce_test(api, tail=[(40, 12), (20, 22)])
    assert record["properties"]["ductility"] > 1.9


def test_a_support_that_jumps_voids_later_deflections_and_no_load(api):
    record, levels = reduce_test(api, slide=9)
    assert "support_jump" in warned(record)
    assert inner(levels["wind_nominal"]["shear_stiffness"]) == pytest.approx(2000)
    assert (levels["peak"]["shear_stiffness"], inner(levels["peak"]["load"])) == (None, 40_000)


def test_a_cantilever_loses_its_base_slip_and_rotation(api):
    bending = 10_000 * 6000**3 / (3 * 2e14)
    reading = {
        "load": "10 kN",
        "deflection": f"{bending + 15 + 1 + 3 * 0.5} mm",
        "supports": ["1 mm", "0.2 mm", "0.3 mm"],
    }
    body = SETUP | {
        "arrangement": "cantilever",
        "ga": "2 kN/mm",
        "specimens": [{"name": "C", "readings": [reading]}],
    }
    level = api.post("/v1/lab/diaphragm-tests", body)["specimens"][0]["levels"][0]
    assert inner(level["shear_stiffness"]) == pytest.approx(10_000 * 6000 / (2000 * 15))
    assert level["measured_over_predicted"] == pytest.approx(1)
    error = api.refused("/v1/lab/diaphragm-tests", body | {"arrangement": "third_points"})
    assert error["pointer"] == "/specimens/0/readings/0/supports"


def test_no_stiffness_is_given_without_shear_deflection(api):
    specimen = {"name": "A", "readings": [{"load": "40 kN", "deflection": "0.1 mm"}]}
    answer = api.post("/v1/lab/diaphragm-tests", SETUP | {"specimens": [specimen]})
    assert answer["specimens"][0]["levels"][0]["shear_stiffness"] is None
    assert "no_shear_deflection" in by_id(answer["warnings"])


def test_fonseca_s_diaphragms_against_the_third_point_prediction(api):
    answer = api.post(
        "/v1/lab/diaphragm-tests", json.loads((EXAMPLES / "blocked-diaphragms.json").read_bytes())
    )
    ratios = [
        [level["measured_over_predicted"] for level in each["levels"]]
        for each in answer["specimens"]
    ]
    assert ratios == pytest.approx(
        np.array([[0.66, 0.79, 0.89], [0.64, 0.84, 1.14], [0.75, 0.9, 1.12]]), abs=0.006
    )
    assert warned(answer) == {"crushing", "extrapolated", "rerun", "reaction_imbalance"}
