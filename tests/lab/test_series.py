import json
import math
from pathlib import Path

import numpy as np
import pytest

from tests.support.figures import inner
from tests.support.records import WALL, cyclic, ramps, text, upload, warned
from tests.support.steps import assert_steps_hold

EXAMPLES = Path(__file__).parents[2] / "examples/lab"
SERIES = "/v1/lab/series"
FLOOR = math.exp(-0.05 * 25.5 / 8.1)  # EN 14358, for three results that hardly scatter.
SIZE = {"length": "2 m", "height": "2.5 m"}


def series_of(api, kind, specimens, status=201, **more):
    return api.post(SERIES, {"name": "A", "kind": kind, "specimens": specimens, **more}, status)


def publish(api, series, status=201, **body):
    return api.post(f"{SERIES}/{series['id']}/publish", {"id": series["id"], **body}, status)


def recorded(api, d, F, **settings):
    """Three records whose geometric mean is the one given."""
    return [
        {"record": upload(api, text(d, F * scale), **settings)["id"]}
        for scale in (1 / 1.01, 1, 1.01)
    ]


def test_tested_walls_become_an_entry_that_points_back_to_them(api):
    d, F = cyclic()
    specimens = recorded(api, d, F, synthetic=True)
    series = series_of(api, "wall", specimens, **SIZE)
    answer = publish(api, series)
    assert_steps_hold(answer["steps"])
    assert {"needs_acceptance", "synthetic"} <= warned(answer)

    entry = api.get(f"/v1/materials/assemblies/{answer['id']}")
    v_w, K_e = 1000 * F.max() * FLOOR / 2000, inner(series["statistics"]["stiffness"]["mean"])
    assert [inner(entry["wall"][name]) for name in ("vw", "vs", "ga")] == pytest.approx(
        [v_w, v_w / 1.4, 1.25 * K_e]
    )
    assert [inner(value) for value in entry["saws"].values()] == pytest.approx(
        [2000, 30_000, 5000, *WALL[3:]], rel=0.02
    )
    assert entry["tests"]["records"] == [specimen["record"] for specimen in specimens]
    assert (entry["tests"]["series"], entry["tests"]["sample_size"]) == (series["id"], 3)
    assert "synthetic" in entry["source"]
    assert publish(api, series, method="astm_d2915")["revision"] == 2
    assert api.client.delete(f"/v1/lab/records/{specimens[0]['record']}").status_code == 409


def test_the_laurel_walls_are_published_from_their_printed_results(api):
    series = api.post(SERIES, json.loads((EXAMPLES / "laurel-walls.json").read_bytes()), 201)
    answer = publish(api, series)
    v_w = (41_500 * 39_500 * 38_570) ** (1 / 3) * FLOOR / 2440
    assert inner(answer["assembly"]["wall"]["vw"]) == pytest.approx(v_w)
    assert answer["assembly"]["ductility"] == pytest.approx((2.79 + 2.90 + 2.81) / 3, abs=0.01)
    assert {"pooled_loading", "low_ductility", "no_hysteresis"} <= warned(answer)


def test_a_joint_is_published_for_one_fastener_and_15_mm(api):
    series = series_of(api, "joint", recorded(api, *ramps((0, 0), (2, 10), (22, 20), (25, 5))))
    assert publish(api, series, 422)["errors"][0]["pointer"] == "/fasteners"
    answer = publish(api, series, fasteners=4)
    joint = answer["assembly"]["joint"]
    assert inner(joint["strength"]) == pytest.approx(16_500 * FLOOR / 4)
    assert inner(joint["stiffness"]) == pytest.approx(1250, rel=1e-3)
    slip, force = inner(joint["backbone"]["slip"]), inner(joint["backbone"]["force"])
    assert np.interp([1, 12, 22], slip, force) == pytest.approx([1250, 3750, 5000], rel=1e-3)
    assert_steps_hold(answer["steps"])


@pytest.fixture(scope="module")
def timber(api):
    bent = [
        {"values": {"fb": f"{fb} MPa", "e": "10 GPa", "density": "500 kg/m3"}}
        for fb in (36, 40, 44)
    ]
    crushed = [{"values": {"fc": f"{fc} MPa"}} for fc in (28, 29, 30, 31, 32)]
    return series_of(api, "timber", [*bent, *crushed, {"values": {"fv": "4 MPa"}}])


def test_allowable_stresses_are_the_tolerance_limit_over_its_factor(api, timber):
    request = {"basis": "allowable", "pieces": "small_clear", "distribution": "normal"}
    assert publish(api, timber, 422, **request)["errors"][0]["pointer"] == "/strength_ratio"
    answer = publish(api, timber, strength_ratio=0.5, **request)
    entry = api.get(f"/v1/materials/timber/{answer['id']}")
    expected = [
        0.5 * (40 - 3.152 * 4) / 2.1,
        0.5 * (30 - 2.463 * 2.5**0.5) / 1.9,
        10_000 * 0.58875 * 1.03 / 1.66,
    ]
    assert [inner(entry[name]) for name in ("fb", "fc", "e_min")] == pytest.approx(
        expected, rel=2e-4
    )
    assert "fv" not in entry
    assert "too_few_results" in warned(answer)
    assert_steps_hold(answer["steps"])


def test_a_shallow_piece_s_gain_is_not_counted_twice(api, timber):
    request = {"basis": "characteristic", "pieces": "full_size"}
    assert publish(api, timber, 422, **request)["errors"][0]["pointer"] == "/depth"
    answer = publish(api, timber, depth="90 mm", **request)
    f_k = inner(timber["statistics"]["fb"]["en14358"]["lower"])
    assert inner(answer["timber"]["fb"]) == pytest.approx(f_k / (150 / 90) ** 0.2)
    assert answer["timber"]["density_characteristic"]["value"] == pytest.approx(
        500 - 25 * 25.5 / 8.1
    )
    assert_steps_hold(answer["steps"])


def test_a_scatter_that_leaves_no_strength_is_refused(api):
    series = series_of(api, "timber", [{"values": {"fc": f"{fc} MPa"}} for fc in (5, 30, 60)])
    error = publish(api, series, 422, basis="allowable", pieces="full_size", distribution="normal")
    assert "scatter" in error["detail"]


def test_what_would_overstate_the_evidence_is_refused(api):
    d, F = ramps((0, 0), (2, 10), (22, 20), (25, 5))
    a, b, c = recorded(api, d, F)

    def fourth(content, **settings):
        specimens = [a, b, c, {"record": upload(api, content, **settings)["id"]}]
        return series_of(api, "wall", specimens, 422, **SIZE)["errors"][0]["detail"]

    assert "at least 3" in series_of(api, "wall", [a, b], 422, **SIZE)["detail"]
    assert "counts once" in series_of(api, "wall", [a, b, a], 422, **SIZE)["detail"]
    assert "counts once" in fourth(text(d, F))
    assert "counts once" in fourth(text(d, F), first_row=3)
    assert "counts once" in fourth(text(F, d, header="Load (kN);Slip (mm)", separator=";"))
    assert "one size" in fourth(text(d, 2 * F), length="4 m")
    assert "“joint”" in fourth(text(d, 2 * F), kind="joint")
    assert "could not be reduced" in fourth(text(d, -F))
    assert series_of(api, "wall", [a, b, c], 422)["errors"][0]["pointer"] == "/length"
    assert "Only" in publish(api, series_of(api, "diaphragm", [a, b, c]), 422)["detail"]


def test_a_record_s_doubts_reach_the_published_values(api):
    d, F = ramps((0, 0), (2, 10), (22, 20), (25, 5))
    F[90] = 30
    assert "spike" in warned(publish(api, series_of(api, "wall", recorded(api, d, F), **SIZE)))


def example_of(api, path):
    operation = api.get("/openapi.json")["paths"][path]["post"]
    return operation["requestBody"]["content"]["application/json"]["example"]


def test_a_time_history_takes_the_fitted_law(api):
    answer = publish(api, series_of(api, "wall", recorded(api, *cyclic(steps=10)), **SIZE))
    body = example_of(api, path := "/v1/analysis/time-history")
    inline = {"saws": answer["assembly"]["saws"], "length": SIZE["length"]}
    by_id, by_value = (
        api.post(path, body | {"wall_types": dict.fromkeys(body["wall_types"], wall)})
        for wall in ({"assembly": answer["id"]}, inline)
    )
    assert by_id["provenance"]["materials"][0]["id"] == answer["id"]
    assert by_id["storeys"][0]["displacement"] == by_value["storeys"][0]["displacement"]


def test_a_clt_diaphragm_takes_the_tested_backbone(api):
    series = series_of(api, "joint", recorded(api, *ramps((0, 0), (2, 10), (22, 20), (25, 5))))
    answer = publish(api, series, fasteners=4)
    body = example_of(api, path := "/v1/analysis/clt-diaphragms")
    body["joint"] |= {"spacing": "100 mm", "assembly": answer["id"]}
    body |= {"model": "chain", "pushover": True}
    diaphragm = api.post(path, body)
    body["joint"]["backbone"] = answer["assembly"]["joint"]["backbone"]
    assert diaphragm["curve"] == api.post(path, body)["curve"]
    assert answer["id"] in [used["id"] for used in diaphragm["provenance"]["materials"]]
    assert "tested_values" in warned(diaphragm)
