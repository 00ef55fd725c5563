"""Rules of Eurocode 5, the NTC and NCh1198 that no worked case reaches."""

import math

import pytest
from pytest import approx

from tests.checks.members.asking import KGF_CM2, MEMBERS, checks, held, member, warnings
from tests.support.figures import inner

EC5, NTC77, NTC93, NCH = "ec5-2004", "ntc-1977", "ntc-1993", "nch1198-2024"


@pytest.mark.parametrize(("moisture", "k_mod"), [("12 %", 0.8), ("20 %", 0.8), ("21 %", 0.65)])
def test_moisture_sets_the_service_class(api, moisture, k_mod):
    found = checks(api, member(EC5, 60, 200, {"axial": "9 kN"}, service={"moisture": moisture}))
    assert inner(found["tension"]["capacity"]) == approx(k_mod * 14.5 / 1.3 * 60 * 200)


def test_a_service_class_drier_than_the_moisture_is_refused(api):
    body = member(EC5, 60, 200, {}, service={"moisture": "25 %"}, options={"service_class": 1})
    assert api.refused(MEMBERS, body)["pointer"] == "/options/service_class"


def test_a_code_may_be_given_its_own_duration_class(api):
    options = {"duration_classes": {"wind_seismic": "instantaneous"}}
    found = checks(api, member(EC5, 45, 100, {"axial": "9 kN"}, "wind_seismic", options=options))
    assert found["tension"]["factors"]["k_mod"] == 1.1
    assert found["tension"]["factors"]["k_h"] == approx(1.5**0.2)


def test_a_stocky_column_squares_its_compression(api):
    body = member(EC5, 200, 200, {"axial": "-200 kN", "moment_strong": "5 kN*m"}, bracing=held(500))
    c, m = 5 / (0.8 * 21 / 1.3), 3.75 / (0.8 * 24 / 1.3)
    assert checks(api, body)["interaction"]["utilization"] == approx(c**2 + m)


def test_hardwood_buckles_sideways_by_the_general_formula(api):
    material = {"basis": "characteristic", "wood": "hardwood", "fb": "30 MPa", "e_min": "9200 MPa"}
    body = member(
        EC5, 50, 300, {"moment_strong": "1 kN*m"}, material=material, bracing=held(0, 0, 6000)
    )
    Iz, It, W = 300 * 50**3 / 12, 300 * 50**3 * (1 - 0.63 / 6) / 3, 50 * 300**2 / 6
    critical = math.pi * math.sqrt(9200 * Iz * 9200 / 16 * It) / (6600 * W)
    assert checks(api, body)["bending"]["factors"]["k_crit"] == approx(critical / 30)


def test_a_notch_under_eurocode_5(api):
    body = member(EC5, 75, 200, {"shear": "3 kN"}, notch={"depth": "50 mm", "length": "75 mm"})
    k_v = 5 / (200**0.5 * ((0.75 * 0.25) ** 0.5 + 0.8 * 75 / 200 * (1 / 0.75 - 0.75**2) ** 0.5))
    expected = 0.67 * 75 * 150 * k_v * 0.8 * 4 / 1.3 / 1.5
    assert inner(checks(api, body)["shear"]["capacity"]) == approx(expected)


@pytest.mark.parametrize(("moisture", "increment"), [("17 %", 0.2), ("18 %", 0)])
def test_only_dry_wood_gets_the_increment_of_1977(api, moisture, increment):
    more = {"service": {"moisture": moisture}, "options": {"treated": True}, "load_sharing": True}
    found = checks(api, member(NTC77, 87, 140, {"axial": "-1 kN"}, "permanent", **more))
    expected = 70 * KGF_CM2 * 0.9 * (1.2 + increment) * 87 * 140
    assert inner(found["compression"]["capacity"]) == approx(expected)


def test_a_deep_beam_of_1977_takes_the_form_factor(api):
    found = checks(api, member(NTC77, 140, 400, {"moment_strong": "1 kN*m"}))
    assert found["bending"]["factors"]["Cf"] == approx(0.81 * (1600 + 922) / (1600 + 568))


@pytest.mark.parametrize("code", [NTC77, NTC93])
def test_light_wood_is_outside_the_mexican_rules(api, code):
    answer = api.post(
        MEMBERS, member(code, 87, 140, {"axial": "1 kN"}, options={"relative_density": 0.3})
    )
    assert answer["verdict"] == "not_permitted"
    assert "superseded_edition" in warnings(answer)


def test_wet_service_in_1993(api):
    forces = {"axial": "-1 kN", "shear": "1 kN", "reaction": "1 kN"}
    more = {"service": {"moisture": "19 %"}, "bearing": {"length": "50 mm"}}
    found = checks(api, member(NTC93, 87, 140, forces, **more))
    assert [found[id]["factors"]["Kh"] for id in ("compression", "shear", "bearing")] == [
        0.8,
        0.85,
        0.45,
    ]


@pytest.mark.parametrize(
    ("options", "amplified"),
    [
        ({}, True),
        ({"end_moment_ratio_strong": -0.5}, False),  # λ = 62 ≤ 60 + 20 × 0.5.
        ({"end_moment_ratio_strong": -0.5, "transverse_load": True}, True),
    ],
)
def test_end_moments_in_1993(api, options, amplified):
    forces = {"axial": "-30 kN", "moment_strong": "1 kN*m"}
    body = member(NTC93, 140, 140, forces, bracing=held(2500, sway=False), options=options)
    critical = 0.7 * math.pi**2 * 65_000 * KGF_CM2 * 140**4 / 12 / 2500**2
    delta = 1 / (1 - 30_000 / critical) if amplified else 1
    assert checks(api, body)["interaction"]["factors"]["delta_x"] == approx(delta)


def test_end_moments_need_to_know_of_sway(api):
    body = member(NTC93, 140, 140, {"axial": "-1 kN"}, options={"end_moment_ratio_weak": 0})
    assert api.refused(MEMBERS, body)["pointer"] == "/bracing/sway"


def test_a_column_of_1993_past_its_critical_load_fails(api):
    found = checks(api, member(NTC93, 87, 87, {"axial": "-30 kN"}, bracing=held(3000)))
    assert found["compression"]["verdict"] == "pass"
    assert (found["interaction"]["verdict"], found["interaction"]["utilization"]) == ("fail", 99)


@pytest.mark.parametrize(("b", "verdict"), [(38, "pass"), (64, "not_permitted")])
def test_the_industrial_rule_covers_only_thin_stock(api, b, verdict):
    body = member(NTC93, b, 140, {"axial": "1 kN"}, options={"grading_rule": "industrial"})
    assert api.post(MEMBERS, body)["verdict"] == verdict


def test_a_declared_restraint_spares_a_deep_beam_of_1993(api):
    body = member(NTC93, 38, 140, {"moment_strong": "0.5 kN*m"}, bracing=held(0, 0, 3000))
    assert checks(api, body)["bending"]["factors"]["phi"] < 1
    assert (
        checks(api, body | {"options": {"lateral_support": "a"}})["bending"]["factors"]["phi"] == 1
    )


def test_chilean_tension_takes_moisture_depth_and_holes(api):
    body = member(NCH, 41, 138, {"axial": "5 kN"}, service={"moisture": "16 %"}, hole="14 mm")
    expected = 4.7 * (1 - 4 * 0.025) * (90 / 138) ** 0.2 * 0.7 * 41 * 124
    assert inner(checks(api, body)["tension"]["capacity"]) == approx(expected)
    assert "recalled_figure" in warnings(api.post(MEMBERS, body))
    body["options"] = {"factors": {"K_H_tp": 1, "K_hf": 1, "K_ct": 1}}
    assert inner(checks(api, body)["tension"]["capacity"]) == approx(4.7 * 41 * 124)
    assert "recalled_figure" not in warnings(api.post(MEMBERS, body))


def test_chilean_compression_with_bending(api):
    body = member(NCH, 90, 90, {"axial": "-10 kN", "moment_strong": "0.3 kN*m"}, bracing=held(2400))
    critical = 3.6 * 8577 / 92.376**2 * 8100
    expected = (10_000 / 21_188.2) ** 2 + 0.3e6 / (90**3 / 6 * 9.3) / (1 - 10_000 / critical)
    assert checks(api, body)["interaction"]["utilization"] == approx(expected, rel=1e-4)


@pytest.mark.parametrize(
    ("change", "governing"),
    [
        ({"service": {"moisture": "21 %"}}, "moisture"),
        ({"notch": {"depth": "10 mm"}}, "notch"),
        ({"material": "us-dfl-no2"}, "material"),
        ({"bracing": held(4500)}, "slenderness"),
    ],
)
def test_what_nch1198_does_not_permit(api, change, governing):
    answer = api.post(MEMBERS, member(NCH, 90, 90, {"axial": "-1 kN"}, **change))
    assert (answer["verdict"], answer["governing"]) == ("not_permitted", governing)


def test_a_near_load_shortens_the_spread_on_both_sides_of_a_bearing(api):
    bearing = {"length": "100 mm", "end_distance": "500 mm", "clear_distance": "20 mm"}
    found = checks(api, member(EC5, 60, 200, {"reaction": "5 kN"}, bearing=bearing))
    assert inner(found["bearing"]["capacity"]) == approx(0.8 * 2.5 / 1.3 * 60 * (10 + 100 + 10))


@pytest.mark.parametrize("material", ["us-dfl-no2", "cl-radiata-c24"])
def test_dry_values_of_another_code_take_no_increments_of_1977(api, material):
    answer = api.post(MEMBERS, member(NTC77, 64, 140, {"axial": "1 kN"}, material=material))
    assert (answer["verdict"], answer["governing"]) == ("not_permitted", "material")


@pytest.mark.parametrize(
    ("duration", "verdict"), [("wind_seismic", "pass"), ("occupancy", "not_permitted")]
)
def test_only_wind_and_earthquake_may_load_a_slender_brace(api, duration, verdict):
    bracing, options = held(185 * 90 / math.sqrt(12)), {"bracing_member": True}
    body = member(NCH, 90, 90, {"axial": "-1 kN"}, duration, bracing=bracing, options=options)
    assert api.post(MEMBERS, body)["verdict"] == verdict


def test_a_listed_timber_is_radiata_only_if_it_says_so(api):
    found = checks(api, member(NCH, 41, 90, {"axial": "1 kN"}, material="ni-pino"))
    assert found["tension"]["factors"]["K_hf"] == approx((50 / 90) ** (1 / 9))


def test_chilean_tension_with_bending_checks_the_edge_that_buckles(api):
    b, h = 33, 185
    forces = {"axial": f"{0.1 * b * h} N", "moment_strong": f"{2 * b * h**2 / 6} N*mm"}
    options = {"lateral_effective_length": "8 m"}
    r = 0.439 * 10_200 / (8000 * h / b**2) / 9.3
    K = (1 + r) / 1.9 - math.sqrt(((1 + r) / 1.9) ** 2 - r / 0.95)
    found = checks(api, member(NCH, b, h, forces, bracing=held(4000), options=options))
    assert found["interaction"]["utilization"] == approx((2 - 0.1) / (9.3 * K))


def test_chilean_plies_are_separate_pieces_and_say_so(api):
    one, two = (
        api.post(MEMBERS, member(NCH, 41, 90, {"axial": f"-{n} kN"}, plies=n, bracing=held(1500)))
        for n in (1, 2)
    )
    assert two["utilization"] == approx(one["utilization"])
    assert warnings(two) - warnings(one) == {"built_up"}
