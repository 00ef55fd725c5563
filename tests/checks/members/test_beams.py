"""Beams against the closed forms of any handbook. Loads are in N/mm, which is kN/m."""

import math

import pytest
from pytest import approx

from tests.checks.members.asking import BEAMS, TIMBERS, warnings
from tests.support.api import by_id
from tests.support.figures import inner
from tests.support.steps import assert_steps_hold

L, E, B, D = 4000, 10_000, 100, 200
EI = E * B * D**3 / 12
TIMBER = {"basis": "allowable", "e": f"{E} MPa", "fc_perp": "3 MPa", "density": "500 kg/m3"}
TIMBER |= dict.fromkeys(("fb", "ft", "fc", "fv"), "10 MPa")
DEAD, LIVE = {"kind": "dead", "line": "1 kN/m"}, {"kind": "live", "line": "1 kN/m"}
CASES = {"dead": "D", "live": "L", "wind": "W", "snow": "S"}


def beam(*loads, spans=(L,), **more):
    factors = {CASES[load["kind"]]: 1 for load in loads}
    return {
        "code": "nds-2018-asd",
        "material": TIMBER,
        "section": {"b": f"{B} mm", "d": f"{D} mm"},
        "spans": [f"{span} mm" for span in spans],
        "loads": list(loads),
        "self_weight": False,
        "bracing": {"top": "0 m", "bottom": "0 m"},
        "combinations": [{"id": "C", "factors": factors, "duration": "occupancy"}],
        **more,
    }


def solve(api, body):
    answer = api.post(BEAMS, body, trace=True)
    assert_steps_hold(answer["steps"])
    values = {name: inner(value) for name, value in answer["values"].items()}
    return answer, values, [inner(support["reaction"]) for support in answer["supports"]]


@pytest.mark.parametrize(
    ("ends", "sagging", "hogging", "sag", "reactions"),
    [
        ({}, 1 / 8, 0, 5 / 384, [1 / 2, 1 / 2]),
        ({"left": "fixed", "right": "fixed"}, 1 / 24, 1 / 12, 1 / 384, [1 / 2, 1 / 2]),
        ({"left": "fixed"}, 9 / 128, 1 / 8, 0.0054161, [5 / 8, 3 / 8]),
        ({"right": "fixed"}, 9 / 128, 1 / 8, 0.0054161, [3 / 8, 5 / 8]),
        ({"left": "fixed", "right": "free"}, 0, 1 / 2, 1 / 8, [1]),
        ({"left": "free", "right": "fixed"}, 0, 1 / 2, 1 / 8, [1]),
    ],
)
def test_one_span_under_uniform_load(api, ends, sagging, hogging, sag, reactions):
    _, values, found = solve(api, beam(LIVE, **ends))
    assert values["sagging_moment"] == approx(sagging * L**2)
    assert values["hogging_moment"] == approx(-hogging * L**2)
    assert values["deflection_live"] == approx(sag * L**4 / EI, rel=2e-4)
    assert values["deflection_live_limit"] == approx(L / 360 * (3 - len(reactions)))
    assert found == approx([share * L for share in reactions])


def test_the_peak_under_a_partial_load_is_exact(api):
    _, values, reactions = solve(api, beam(DEAD | {"end": "1300 mm"}))
    near = 1300 * (1 - 650 / L)
    assert reactions == approx([near, 1300 - near])
    assert values["sagging_moment"] == approx(near**2 / 2, rel=1e-12)


def test_a_point_load_off_centre(api):
    _, values, _ = solve(api, beam({"kind": "live", "point": "1 kN", "at": "3 m"}))
    assert values["sagging_moment"] == approx(1000 * 3000 * 1000 / L)
    assert values["shear"] == approx(750)
    expected = 1000 * 1000 * (L**2 - 1000**2) ** 1.5 / (9 * math.sqrt(3) * L * EI)
    assert values["deflection_live"] == approx(expected, rel=2e-4)


def test_a_load_on_a_support_goes_straight_into_it(api):
    _, values, reactions = solve(api, beam(DEAD, {"kind": "dead", "point": "9 kN", "at": "4 m"}))
    assert (values["shear"], reactions[1]) == approx((2000, 11_000))


@pytest.mark.parametrize(
    ("count", "pattern", "sagging", "hogging", "reaction"),
    [
        (2, False, 9 / 128, 1 / 8, 1.25),
        (2, True, 49 / 512, 1 / 8, 1.25),
        (3, False, 0.08, 0.1, 1.1),
        (3, True, 0.10125, 7 / 60, 1.2),
        (12, True, 0.1001, 0.1198, 1.2188),
    ],
)
def test_equal_spans_with_and_without_patterns(api, count, pattern, sagging, hogging, reaction):
    _, values, reactions = solve(api, beam(LIVE, spans=[L] * count, pattern=pattern))
    found = values["sagging_moment"] / L**2, -values["hogging_moment"] / L**2, max(reactions) / L
    assert found == approx((sagging, hogging, reaction), rel=2e-3)


def test_live_load_on_an_overhang_alone_lifts_the_far_support(api):
    answer, values, _ = solve(api, beam(LIVE, spans=[L, 1500], right="free"))
    assert values["sagging_moment"] == approx(L**2 / 8)
    assert values["deflection_live"] == approx(1500**3 * (4 * L + 3 * 1500) / (24 * EI))
    assert inner(answer["supports"][0]["uplift"]) == approx(1500**2 / 2 / L)
    assert "uplift" in warnings(answer)


def test_wind_uplift_needs_the_bottom_edge_held(api):
    body = beam(DEAD, {"kind": "wind", "line": "-3 kN/m"}, bracing={"top": "0 m"})
    assert api.refused(BEAMS, body)["pointer"] == "/bracing/bottom"
    body["bracing"]["bottom"] = "4 m"
    answer, values, _ = solve(api, body)
    assert values["hogging_moment"] == approx(-2 * L**2 / 8)
    assert by_id(answer["checks"])["bending"]["factors"]["CL"] < 1


@pytest.mark.parametrize(("moisture", "creep"), [("12 %", 1.5), ("25 %", 2 / 0.9)])
def test_only_lasting_load_creeps(api, moisture, creep):
    _, values, _ = solve(api, beam(DEAD, LIVE, service={"moisture": moisture}))
    brief = 1 if creep == 1.5 else 1 / 0.9
    assert values["deflection_total"] == approx((creep + brief) * 5 * L**4 / (384 * EI))


def test_own_weight_joins_the_dead_load(api):
    _, values, _ = solve(api, beam(DEAD, self_weight=True))
    assert values["sagging_moment"] == approx((1 + 500 * 9.80665e-9 * B * D) * L**2 / 8)


def test_a_rafter_under_snow_on_plan(api):
    snow = {"kind": "snow", "area": "2 kPa", "on_plan": True}
    answer, values, _ = solve(api, beam(snow, slope="30 deg", spacing="0.5 m"))
    plan = L * math.cos(math.radians(30))
    assert values["sagging_moment"] == approx(plan**2 / 8)
    assert inner(by_id(answer["checks"])["compression"]["demand"]) == approx(plan / 2)


def test_wind_on_a_purlin_is_square_to_the_roof(api):
    _, values, _ = solve(api, beam(DEAD, {"kind": "wind", "line": "1 kN/m"}, tilt="30 deg"))
    assert values["sagging_moment"] == approx((math.cos(math.radians(30)) + 1) * L**2 / 8)
    assert values["moment_weak"] == approx(0.5 * L**2 / 8)


def test_a_floor_under_eurocode_5_must_not_sway_slowly(api):
    body = beam(DEAD, spans=[6000], code="ec5-2004", material=TIMBER | {"basis": "characteristic"})
    answer, values, _ = solve(api, body)
    frequency = math.pi / (2 * 6**2) * math.sqrt(EI * 1e-6 / (1000 / 9.80665))
    assert values["frequency_hz"] == approx(frequency)
    assert by_id(answer["checks"])["vibration"]["utilization"] == approx(8 / frequency)


def test_chilean_creep_follows_the_share_of_permanent_load(api):
    body = beam(DEAD | {"line": "3 kN/m"}, LIVE, code="nch1198-2024")
    expected = (1 + (1 / 0.75 - 1) * 0.75) * 4 * 5 * L**4 / (384 * EI)
    assert solve(api, body)[1]["deflection_total"] == approx(expected)


def test_the_diagrams_are_envelopes_with_both_sides_of_a_jump(api):
    diagrams = {k: inner(v) for k, v in solve(api, beam(LIVE, spans=[L, L]))[0]["diagrams"].items()}
    middle = [at for at, x in enumerate(diagrams["x"]) if x == approx(L)]
    assert (diagrams["shear_min"][middle[0]], diagrams["shear_max"][middle[1]]) == approx(
        (-2500, 2500)
    )
    assert min(diagrams["moment_min"]) == approx(-(L**2) / 8)
    assert max(diagrams["deflection_max"]) == approx(0.00915 * L**4 / EI, rel=5e-3)


@pytest.mark.parametrize("code", TIMBERS)
def test_auto_gives_the_least_section_with_its_own_weight(api, code):
    load_code = {"ec5": "en1990", "ntc": "rcdf-1993", "nch": "nch433-2011"}.get(code[:3], "rnc-07")
    body = beam(DEAD, LIVE, spans=[3000, 2500], code=code, material=TIMBERS[code], self_weight=True)
    body |= {"combinations": None, "load_code": load_code, "bearing": {"length": "100 mm"}}
    sections = [{"b": "64 mm", "d": f"{d} mm"} for d in range(80, 260, 20)]
    sized = api.post(BEAMS, body | {"section": "auto", "sections": sections})
    at = round((inner(sized["section"]["d"]) - 80) / 20)
    smaller, same = (api.post(BEAMS, body | {"section": sections[n]}) for n in (at - 1, at))
    assert (smaller["verdict"], same["verdict"]) == ("fail", "pass")
    assert same["utilization"] == approx(sized["utilization"], rel=1e-12)


@pytest.mark.parametrize(
    ("body", "pointer"),
    [
        (beam(DEAD, right="free"), "/spans"),
        (beam(DEAD | {"end": "5 m"}), "/loads/0/end"),
        (beam(DEAD | {"start": "3 m", "end": "2 m"}), "/loads/0/end"),
        (beam({"kind": "dead", "point": "1 kN"}), "/loads/0/at"),
        (beam({"kind": "dead", "area": "1 kPa"}), "/loads/0/area"),
        (beam(DEAD, LIVE | {"case": "D"}), "/loads/1/kind"),
        (beam(DEAD) | {"loads": [DEAD, LIVE]}, "/combinations"),
        (beam(DEAD, bracing=None), "/bracing/top"),
        (beam(DEAD, combinations=None), "/load_code"),
        (beam(DEAD, combinations=None, load_code="en1990"), "/load_code"),
    ],
)
def test_bad_input_is_pointed_at(api, body, pointer):
    assert api.refused(BEAMS, body)["pointer"] == pointer


@pytest.mark.parametrize(("spacing", "Cr"), [("24 in", 1.15), ("1.2 m", 1.0)])
def test_joists_far_apart_share_no_load(api, spacing, Cr):
    answer = api.post(BEAMS, beam(DEAD, spacing=spacing, load_sharing=True))
    assert by_id(answer["checks"])["bending"]["factors"]["Cr"] == Cr
    assert ("load_sharing_not_applied" in warnings(answer)) == (Cr == 1)


@pytest.mark.parametrize(
    ("code", "option", "value"),
    [("ntc-1993", "continuous_support", True), ("ec5-2004", "bending_case", "cantilever_uniform")],
)
def test_what_holds_for_only_part_of_a_beam_is_refused(api, code, option, value):
    body = beam(DEAD, spans=(L, L), code=code, material=TIMBERS[code], options={option: value})
    assert api.refused(BEAMS, body)["pointer"] == f"/options/{option}"


@pytest.mark.parametrize(("use", "psi_2"), [("dwelling", 0.3), ("assembly", 0.6), ("storage", 0.8)])
def test_the_use_of_a_floor_sets_how_much_of_its_load_creeps(api, use, psi_2):
    """C24 in service class 2: E 11 000 and G 690 MPa, and k_def 0.8."""
    design = {"code": "ec5-2004", "material": "en338-c24", "load_code": "en1990", "use": use}
    _, values, _ = solve(api, beam(DEAD, LIVE, combinations=None, **design))
    each = 5 * L**4 / (384 * 11_000 * B * D**3 / 12) + 1.2 * L**2 / (8 * 690 * B * D)
    assert values["deflection_total"] == approx(each * (1.8 + 1 + psi_2 * 0.8))
