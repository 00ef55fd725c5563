import math

import pytest

from tests.support.figures import inner
from tests.support.joints import barred, capacity, checked, merged, warned

PATH = "/v1/checks/footings"
PAD = {
    "code": "aci318-19",
    "type": "pad",
    "length": "1200 mm",
    "width": "1000 mm",
    "thickness": "300 mm",
    "depth": "1 m",
    "pedestal": {"length": "300 mm"},
    "soil": {"allowable_pressure": "150 kPa", "pressure_basis": "gross", "unit_weight": "20 kN/m3"},
    "concrete": {"strength": "25 MPa", "rebar_yield": "420 MPa", "unit_weight": "20 kN/m3"},
    "bars": {"diameter": "12 mm", "spacing": "175 mm"},
}
WEIGHT, D = 24_000, 213  # 20 kPa over 1.2 m²; the mean depth of the two layers.


def under(api, level="service", changes=None, **force):
    return checked(api, PAD, PATH, forces=[{"id": "C", "level": level, **force}], **changes or {})


def demand(answer, id):
    return inner(answer["checks"][id]["demand"])


@pytest.mark.parametrize(
    ("force", "kPa"),
    [
        ({}, 100),
        ({"dead_factor": 0.6}, 92),
        ({"moment": "12 kN*m"}, 150),
        ({"moment": "7 kN*m", "shear": "5 kN"}, 150),
        ({"moment": "-12 kN*m", "moment_across": "4 kN*m"}, 170),
        ({"moment": "36 kN*m"}, 2 * 120 / (3 * 0.3)),
    ],
)
def test_soil_pressure(api, force, kPa):
    assert demand(under(api, load="96 kN", **force), "soil_pressure") == pytest.approx(kPa / 1000)


def test_a_net_allowable_pressure_takes_the_overburden(api):
    answer = under(api, changes={"soil": {"pressure_basis": "net"}}, load="1 kN")
    assert capacity(answer, "soil_pressure") == pytest.approx(0.17)


def test_stability_counts_on_six_tenths_of_the_weight(api):
    rough = {"soil": {"friction": 0.4}}
    answer = under(api, changes=rough, load="-5 kN", shear="2 kN")
    assert capacity(answer, "uplift") == pytest.approx(0.6 * WEIGHT)
    assert answer["checks"]["overturning"]["utilization"] == pytest.approx(
        (2 + 5 * 0.6) / (14.4 * 0.6)
    )
    assert capacity(answer, "sliding") == pytest.approx(0.4 * (0.6 * WEIGHT - 5000))
    assert "sliding_not_checked" in warned(under(api, load="5 kN", shear="2 kN"))


@pytest.mark.parametrize("level", ["service", "strength"])
@pytest.mark.parametrize("force", [{"load": "-100 kN"}, {"load": "10 kN", "moment": "90 kN*m"}])
def test_a_footing_that_lifts_or_tips_fails_with_finite_numbers(api, level, force):
    answer = under(api, level, **force)
    assert answer["verdict"] == "fail"
    assert 1 < answer["utilization"] < math.inf


def test_a_lifted_corner_is_not_permitted(api):
    assert barred(under(api, load="96 kN", moment="20 kN*m", moment_across="10 kN*m")) == {
        "contact"
    }


def test_concrete_under_a_central_load(api):
    answer = under(api, "strength", load="240 kN")
    As = 6 * math.pi * 36
    assert inner(answer["values"]["Mu_face"]) == pytest.approx(0.2 * 1000 * 450**2 / 2)
    assert inner(answer["values"]["phiMn"]) == pytest.approx(
        0.9 * As * 420 * (D - As * 420 / 42500)
    )
    assert demand(answer, "shear") == pytest.approx(0.2 * 1000 * (450 - D))
    assert capacity(answer, "shear") == pytest.approx(
        0.75 * 0.66 * (As / D / 1000) ** (1 / 3) * 5000 * D
    )
    assert demand(answer, "punching") == pytest.approx(240_000 - 0.2 * (300 + D) ** 2)
    assert capacity(answer, "punching") == pytest.approx(0.75 * 0.33 * 5 * 4 * (300 + D) * D)
    assert capacity(answer, "bearing") == pytest.approx(0.65 * 0.85 * 25 * 300**2 * 2)


def test_a_triangle_of_pressure_shorter_than_the_cantilever(api):
    """N = 100 kN at e = 500 mm presses 300 mm, and its resultant is 350 mm past the face."""
    answer = under(api, "strength", load="76 kN", moment="50 kN*m", dead_factor=1)
    hanging = 0.02 * 1000 * 450**2 / 2
    assert inner(answer["values"]["Mu_face"]) == pytest.approx(100_000 * 350 - hanging)
    assert demand(answer, "top_flexure") == pytest.approx(hanging)


@pytest.mark.parametrize(
    ("pedestal", "projection"),
    [({"type": "masonry"}, 525), ({"type": "base_plate", "column_length": "100 mm"}, 500)],
)
def test_the_critical_face_follows_what_stands_on_the_footing(api, pedestal, projection):
    answer = under(api, "strength", {"pedestal": pedestal}, load="240 kN")
    assert inner(answer["values"]["Mu_face"]) == pytest.approx(0.2 * 1000 * projection**2 / 2)


@pytest.mark.parametrize(
    ("changes", "limits"),
    [
        ({"concrete": {"strength": "16 MPa"}}, {"concrete_strength"}),
        ({"concrete": {"rebar_yield": "550 MPa"}}, {"rebar_yield"}),
        ({"concrete": {"cover": "50 mm"}}, {"cover"}),
        ({"thickness": "230 mm"}, {"depth"}),
        ({"bars": {"spacing": "300 mm"}}, {"least_steel"}),
        ({"bars": {"diameter": "25 mm", "spacing": "500 mm"}}, {"bar_spacing"}),
        ({"bars": {"diameter": "25 mm", "spacing": "60 mm"}}, {"ductility"}),
    ],
)
def test_outside_the_rules_is_not_permitted(api, changes, limits):
    assert barred(under(api, "strength", changes, load="50 kN")) == limits


@pytest.mark.parametrize(
    ("changes", "pointer"),
    [
        ({"pedestal": {"length": "1100 mm"}}, "/pedestal"),
        ({"thickness": "1.1 m"}, "/thickness"),
        ({"bars": None}, "/bars"),
        ({"bars": {"area": "5 cm2"}}, "/bars"),
        ({"concrete": {"rebar_yield": None}}, "/concrete/rebar_yield"),
        ({"concrete": {"cover": "290 mm"}}, "/concrete/cover"),
        ({"soil": {"pressure_basis": None}}, "/soil/pressure_basis"),
    ],
)
def test_bad_input_is_named(api, changes, pointer):
    body = merged(PAD, forces=[{"id": "C", "level": "strength", "load": "50 kN"}], **changes)
    assert api.refused(PATH, body)["pointer"] == pointer


@pytest.mark.parametrize("level", ["service", "strength"])
@pytest.mark.parametrize("load", ["9000 kN", "-9000 kN"])
def test_every_failing_check_says_what_would_mend_it(api, level, load):
    changes = {"soil": {"friction": 0.1}}
    answer = under(api, level, changes, load=load, moment="6000 kN*m", shear="2000 kN")
    failing = [check for check in answer["checks"].values() if check["verdict"] == "fail"]
    assert len(failing) > 2
    assert all(check["message"] for check in failing)


def test_a_column_s_sides_are_refused_on_a_concrete_pedestal(api):
    body = merged(PAD, pedestal={"column_length": "100 mm"})
    assert api.refused(PATH, body)["pointer"] == "/pedestal/type"
