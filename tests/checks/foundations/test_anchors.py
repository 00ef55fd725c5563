import math

import pytest

from tests.support.joints import barred, capacity, checked, merged

PATH = "/v1/checks/anchors"
ROD = {"diameter": "16 mm", "embedment": "200 mm", "yield_strength": "250 MPa"}
ROD |= {"tensile_strength": "400 MPa", "stress_area": "157 mm2", "bearing_area": "1000 mm2"}
ANCHOR = {
    "code": "aci318-19",
    "anchor": ROD,
    "concrete": {"strength": "25 MPa"},
    "thickness": "600 mm",
    "edges": {},
    "forces": [{"id": "C", "tension": "10 kN"}],
}
QUAKE = {"forces": [{"id": "E", "tension": "10 kN", "seismic": True}]}
NB = 10 * 5 * 200**1.5
VB = 0.6 * 8**0.2 * 4 * 5 * 100**1.5
PEDESTAL = dict.fromkeys(("front", "back", "left", "right"), "150 mm")


@pytest.mark.parametrize(
    ("changes", "id", "expected"),
    [
        ({}, "steel_tension", 0.75 * 157 * 400),
        (
            {"anchor": {"tensile_strength": "600 MPa", "ductile": False}},
            "steel_tension",
            0.65 * 157 * 475,
        ),
        ({"grout_pad": True}, "steel_shear", 0.65 * 0.8 * 0.6 * 157 * 400),
        ({}, "breakout", 0.7 * NB),
        ({"cracked": False, "supplementary_bars": True}, "breakout", 0.75 * 1.25 * NB),
        ({"edges": {"left": "150 mm"}}, "breakout", 0.7 * 0.75 * 0.85 * NB),
        ({"edges": PEDESTAL}, "breakout", 0.7 * 10 * 5 * 100**1.5),
        ({"count": 2, "spacing": "300 mm"}, "breakout", 0.7 * 1.5 * NB),
        ({"count": 2, "spacing": "900 mm"}, "breakout", 0.7 * 2 * NB),
        (QUAKE | {"seismic_design": "overstrength"}, "breakout", 0.75 * 0.7 * NB),
        (QUAKE | {"seismic_design": "overstrength"}, "pryout", 0.7 * 2 * NB),
        ({}, "pullout", 0.7 * 8 * 1000 * 25),
        (
            {"anchor": {"bearing_area": None, "hook_length": "100 mm"}},
            "pullout",
            0.7 * 0.9 * 25 * 72 * 16,
        ),
        ({"edges": {"left": "75 mm"}}, "blowout", 0.7 * 13 * 75 * math.sqrt(25_000)),
        (
            {"edges": {"left": "75 mm", "back": "150 mm"}},
            "blowout",
            0.7 * 0.75 * 13 * 75 * math.sqrt(25_000),
        ),
    ],
)
def test_strengths(api, changes, id, expected):
    assert capacity(checked(api, ANCHOR, PATH, **changes), id) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("direction", "changes", "times"),
    [
        ("shear_across", {}, 1),
        ("shear", {}, 2),
        ("shear_across", {"edge_bars": "bar"}, 1.2),
        ("shear_across", {"count": 2, "spacing": "150 mm"}, 1.5),
        ("shear_across", {"edges": {"left": "100 mm", "front": "120 mm"}}, 0.9 * 0.94),
        ("shear", {"edges": {"back": "100 mm"}, "count": 3, "spacing": "150 mm"}, 1),
    ],
)
def test_breakout_in_shear(api, direction, changes, times):
    body = ANCHOR | {"edges": {"left": "100 mm"}, "forces": [{"id": "C", direction: "5 kN"}]}
    answer = checked(api, body | changes, PATH)
    assert capacity(answer, "shear_breakout") == pytest.approx(0.7 * times * VB)


def test_tension_and_shear_that_each_pass_can_fail_together(api):
    forces = [{"id": "C", "tension": f"{0.7 * 47100} N", "shear": f"{0.7 * 24492} N"}]
    answer = checked(api, ANCHOR, PATH, forces=forces)
    assert (answer["verdict"], answer["governing"]) == ("fail", "interaction")
    assert answer["utilization"] == pytest.approx(1.4 / 1.2)


def test_a_ductile_anchor_must_break_before_its_concrete(api):
    ductile = merged(ANCHOR, anchor={"stretch_length": "128 mm"}, seismic_design="ductile", **QUAKE)
    answer = checked(api, ductile, PATH)
    assert answer["checks"]["ductility"]["utilization"] == pytest.approx(1.2 * 157 * 400 / NB)
    assert checked(api, ductile, PATH, edges=PEDESTAL)["verdict"] == "fail"
    assert barred(checked(api, ductile, PATH, anchor={"stretch_length": None})) == {
        "stretch_length"
    }


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"concrete": {"strength": "75 MPa"}}, "concrete_strength"),
        ({"edges": {"left": "70 mm"}}, "edge_distance"),
        ({"edges": {"left": "90 mm"}, "anchor": {"torqued": True}}, "edge_distance"),
        ({"count": 2, "spacing": "60 mm"}, "spacing"),
        ({"anchor": {"bearing_area": None, "hook_length": "40 mm"}}, "hook"),
    ],
)
def test_outside_the_rules_is_not_permitted(api, changes, limit):
    assert barred(checked(api, ANCHOR, PATH, **changes)) == {limit}


@pytest.mark.parametrize(
    ("changes", "pointer"),
    [
        ({"thickness": "200 mm"}, "/anchor/embedment"),
        ({"anchor": {"bearing_area": None}}, "/anchor"),
        ({"anchor": {"stress_area": "157 cm2"}}, "/anchor/stress_area"),
        ({"count": 2}, "/spacing"),
        (QUAKE, "/seismic_design"),
    ],
)
def test_bad_input_is_named(api, changes, pointer):
    assert api.refused(PATH, merged(ANCHOR, **changes))["pointer"] == pointer


def test_with_no_force_the_strengths_are_given_and_no_verdict(api):
    answer = checked(api, ANCHOR, PATH, forces=[])
    assert answer["verdict"] is None
    assert answer["values"]["phiNsa"] == {"value": 47.1, "unit": "kN"}


def test_every_failing_check_says_what_would_mend_it(api):
    forces = [{"id": "C", "tension": "900 kN", "shear": "900 kN"}]
    answer = checked(api, ANCHOR, PATH, edges={"left": "75 mm"}, forces=forces)
    failing = [check for check in answer["checks"].values() if check["verdict"] == "fail"]
    assert len(failing) == 8
    assert all(check["message"] for check in failing)
