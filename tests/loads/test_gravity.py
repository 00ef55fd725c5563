import math

import pytest

from tests.loads.sites import CODES, ids, said
from tests.support.figures import inner
from tests.support.steps import assert_steps_hold

PATH = "/v1/loads/gravity"
LAYERS = [
    {"material": "zinc_26"},
    {"material": "nicaraguan_pine", "thickness": "1 cm"},
    {"density": "500 kg/m3", "b": "5 cm", "d": "10 cm", "spacing": "50 cm"},
    {"per_length": "3 kgf/m", "spacing": "1 m"},
]


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    "use",
    [
        "dwelling",
        "office",
        "assembly",
        "assembly_fixed_seats",
        "light_roof",
        "flat_roof",
        "sloped_roof",
    ],
)
def test_the_usual_uses_serve_under_every_code(api, code, use):
    body = {"code": code, "use": use, "layers": LAYERS, "slope": "10 %", "spacing": "1 m"}
    answer = api.post(PATH, body, trace="true", units="mks")
    assert answer["dead"]["value"] == pytest.approx(5.4 + 6.6 + 5 + 3)
    assert answer["live"]["value"] >= 10
    assert "zinc_26 = 5.4 kgf/m2 is unconfirmed" in said(answer["warnings"])
    assert_steps_hold(answer["steps"])


def test_dead_load_acts_on_the_slope_and_live_load_and_ash_on_plan(api):
    roof = {"code": "rnc-07", "use": "light_roof", "slope": "30 deg", "department": "leon"}
    answer = api.post(PATH, roof | {"layers": [{"weight": "40 kgf/m2"}]}, units="mks")
    cos = math.sqrt(3) / 2
    assert answer["normal"]["value"] == pytest.approx(40 * cos + (10 + 20) * cos**2)
    assert answer["seismic_weight"]["value"] == pytest.approx(40 / cos + 10)
    assert (answer["point_load"]["value"], answer["point_load_alone"]) == (200, False)


@pytest.mark.parametrize(
    ("place", "ash", "warned"),
    [({"department": "Estelí"}, 0, False), ({"ash": "35 kgf/m2"}, 35, False), ({}, 0, True)],
)
def test_ash(api, place, ash, warned):
    answer = api.post(PATH, {"code": "rnc-07", "use": "light_roof", **place}, units="mks")
    assert answer["ash"]["value"] == ash
    assert ("ash_not_applied" in ids(answer["warnings"])) == warned


@pytest.mark.parametrize(
    ("code", "use", "member", "live"),
    [
        ("asce7-16", "assembly", {}, "100 psf"),
        ("asce7-16", "storage", {}, "125 psf"),
        ("asce7-16", "storage", {"floors": 2}, "100 psf"),
        ("asce7-16", "office", {"partitions": True}, "40 psf"),
        ("asce7-16", "office", {"one_way_span": "10 ft", "K_LL": 1}, "50 psf"),
        ("asce7-16", "light_roof", {"slope": "12:12"}, "12 psf"),
        ("nch433-2011", "garage", {}, "3 kPa"),
        ("nch433-2011", "dwelling", {"floors": 3}, "0.8 kPa"),
        ("nch433-2011", "dwelling", {"tributary_area": "9 m2"}, "2 kPa"),
        ("nch433-2011", "light_roof", {"slope": "40 %"}, "0.3 kPa"),
        ("nch433-2011", "light_roof", {"slope": "40 %", "live": "0.8 kPa"}, "0.8 kPa"),
    ],
)
def test_the_limits_of_a_reduction(api, code, use, member, live):
    body = {"code": code, "use": use, "tributary_area": "900 m2", "K_LL": 4} | member
    answer = api.post(PATH, body, trace="true")
    assert inner(answer["live"]) == pytest.approx(inner(live))
    assert_steps_hold(answer["steps"])


@pytest.mark.parametrize(
    ("changes", "pointer", "words"),
    [
        ({"use": "dweling"}, "/use", "dwelling"),
        ({"use": "other"}, "/live", "live"),
        ({"tributary_area": "40 m2"}, "/tributary_area", "does not read"),
        ({"code": "asce7-16", "department": "Rivas"}, "/department", "does not read"),
        ({"code": "asce7-16", "K_LL": 2}, "/tributary_area", "K_LL"),
        ({"layers": [{"thickness": "1 cm"}]}, "/layers/0", "density"),
        ({"layers": [{"material": "zinc26"}]}, "/layers/0/material", "zinc_26"),
        (
            {"layers": [{"material": "zinc_26", "weight": "1 kPa"}]},
            "/layers/0/material",
            "only one",
        ),
    ],
)
def test_bad_input_is_pointed_at(api, changes, pointer, words):
    fault = api.refused(PATH, {"code": "rnc-07", "use": "dwelling"} | changes)
    assert fault["pointer"] == pointer
    assert words in fault["detail"]
