"""What holds for a member under every code, and what is refused."""

import pytest

from tests.checks.members.asking import MEMBERS, TIMBERS, checks, held, member, warnings
from tests.support.api import by_id

ASD = "nds-2018-asd"
every_code = pytest.mark.parametrize("code", TIMBERS)


@every_code
def test_no_force_gives_no_verdict(api, code):
    answer = api.post(MEMBERS, member(code, 90, 140, {}) | {"forces": []})
    assert (answer["verdict"], answer["utilization"], answer["checks"]) == (None, None, [])


@every_code
@pytest.mark.parametrize(
    ("forces", "pointer"),
    [({"axial": "-1 kN"}, "/bracing/strong"), ({"moment_strong": "1 kN*m"}, "/bracing/lateral")],
)
def test_bracing_is_never_assumed(api, code, forces, pointer):
    assert api.refused(MEMBERS, member(code, 40, 140, forces, bracing=None))["pointer"] == pointer


@every_code
def test_a_tie_needs_no_bracing(api, code):
    assert (
        api.post(MEMBERS, member(code, 40, 140, {"axial": "1 kN"}, bracing=None))["verdict"]
        == "pass"
    )


@every_code
def test_a_mean_value_is_no_design_value(api, code):
    body = member(code, 40, 140, {"axial": "1 kN"}, material={"basis": "mean", "ft": "40 MPa"})
    assert "mean" in api.refused(MEMBERS, body)["detail"]


@every_code
def test_an_option_that_the_code_never_reads_is_refused(api, code):
    name, value = ("incised", True) if code == "ec5-2004" else ("service_class", 1)
    error = api.refused(MEMBERS, member(code, 40, 140, {"axial": "1 kN"}, options={name: value}))
    assert error["pointer"] == f"/options/{name}"


@every_code
@pytest.mark.parametrize("axial", ["6 kN", "-6 kN"])
@pytest.mark.parametrize(("b", "d", "plies"), [(40, 140, 2), (140, 60, 1)])
def test_the_steps_of_every_check_hold(api, code, axial, b, d, plies):
    forces = {"moment_strong": "0.3 kN*m", "moment_weak": "0.1 kN*m", "shear": "1 kN"}
    forces |= {"axial": axial, "shear_weak": "0.5 kN", "reaction": "2 kN"}
    body = member(code, b, d, forces, plies=plies, bracing=held(2000, 900), hole="12 mm")
    body["bearing"] = {"length": "40 mm", "end_distance": "100 mm", "angle": "60 deg"}
    centred = checks(api, body)
    eccentric = checks(api, body | {"eccentricity": {"strong": "20 mm", "weak": "10 mm"}})
    assert {"bending", "shear", "bearing", "interaction"} <= set(centred)
    assert eccentric["interaction"]["utilization"] > centred["interaction"]["utilization"]


def test_the_largest_force_need_not_govern(api):
    rows = [
        {"id": "D+W", "duration": "wind_seismic", "axial": "15 kN"},
        {"id": "D", "duration": "permanent", "axial": "10 kN"},
    ]
    assert checks(api, member(ASD, 40, 140, {}) | {"forces": rows})["tension"]["combination"] == "D"


def test_a_missing_value_is_refused_for_a_main_check_and_noted_for_bearing(api):
    material = {"basis": "allowable", "fv": "1 MPa"}
    body = member(ASD, 40, 140, {"axial": "1 kN"}, material=material)
    assert api.refused(MEMBERS, body)["pointer"] == "/material/ft"
    body = member(ASD, 40, 140, {"shear": "1 kN", "reaction": "1 kN"}, material=material)
    answer = api.post(MEMBERS, body | {"bearing": {"length": "50 mm"}})
    assert "bearing" in by_id(answer["not_checked"])
    assert "bearing_not_checked" in warnings(answer)


@pytest.mark.parametrize(
    ("change", "pointer"),
    [
        ({"section": {"b": "4 cm", "d": "14 cm", "net_area": "57 cm2"}}, "/section/net_area"),
        ({"options": {"factors": {"lambda": 0.8}}}, "/options/factors/lambda"),
        ({"options": {"nominal_width": "12 in"}}, "/options/nominal_width"),
        ({"bearing": {"length": "5 cm", "angle": "120 deg"}}, "/bearing/angle"),
        ({"code": "nds-2018"}, "/code"),
    ],
)
def test_bad_input_is_pointed_at(api, change, pointer):
    assert (
        api.refused(MEMBERS, member(ASD, 40, 140, {"axial": "1 kN"}) | change)["pointer"] == pointer
    )


def test_holes_that_leave_no_wood_never_pass(api):
    assert (
        api.post(MEMBERS, member(ASD, 40, 140, {"axial": "1 N"}, hole="20 cm"))["verdict"]
        == "not_permitted"
    )


def test_no_section_is_a_valid_answer_that_says_why(api):
    body = member("ntc-1993", 1, 1, {"axial": "-1 kN"}, bracing=held(9000))
    del body["section"]
    answer = api.post(f"{MEMBERS}/size", body)
    assert (answer["verdict"], answer["section"]) == ("not_permitted", None)
    assert answer["nearest"]["b"] == {"value": 140, "unit": "mm"}
    assert "None of the 29 sections" in by_id(answer["checks"])["slenderness"]["message"]


def test_a_comparison_points_at_the_design_at_fault(api):
    design = {"code": "ntc-1977", "load_code": "rcdf-1993", "material": "mx-1977-selecta"}
    body = {
        "actions": [{"kind": "dead", "axial": "5 kN"}],
        "designs": [design, design | {"code": "ntc-1993"}],
    }
    assert api.refused(f"{MEMBERS}/compare", body)["pointer"] == "/designs/1/material"
    body["designs"][1] = design | {"load_code": "rcdf"}
    assert api.refused(f"{MEMBERS}/compare", body)["pointer"] == "/designs/1/load_code"


def test_every_timber_code_is_listed(api):
    assert set(TIMBERS) <= set(by_id(api.get("/v1/codes")["items"]))
