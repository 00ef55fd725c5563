"""NDS rules that no worked case reaches. Douglas fir No. 2: Fb 900, Ft 575, Fv 180, Fc 1350 psi."""

import math

import pytest
from pytest import approx

from tests.checks.members.asking import INCH, MEMBERS, PSI, checks, held, member, warnings
from tests.support.figures import inner

ASD, LRFD = "nds-2018-asd", "nds-2018-lrfd"
B, D = 38.1, 139.7  # A 2 × 6.
EVERYTHING = {"axial": "-1 kN", "moment_strong": "0.1 kN*m", "shear": "1 kN", "reaction": "1 kN"}
GLULAM = {"material": "us-glulam-24f-1.8e", "options": {"zero_moment_length": "21 ft"}}


def stability(ratio, c):
    half = (1 + ratio) / (2 * c)
    return half - math.sqrt(half**2 - ratio / c)


def factors(api, name, **more):
    found = checks(api, member(ASD, B, D, EVERYTHING, bearing={"length": "50 mm"}, **more))
    return [found[id]["factors"][name] for id in ("bending", "compression", "shear", "bearing")]


@pytest.mark.parametrize(("moisture", "CM"), [("19 %", [1] * 4), ("20 %", [0.85, 0.8, 0.97, 0.67])])
def test_wet_service(api, moisture, CM):
    assert factors(api, "CM", service={"moisture": moisture}) == CM


def test_a_low_bending_value_is_spared_when_wet(api):
    body = member(ASD, B, 285.75, {"moment_strong": "1 kN*m"}, service={"moisture": "25 %"})
    assert checks(api, body)["bending"]["factors"]["CM"] == 1  # 900 psi × 1.0 ≤ 1150 psi.


@pytest.mark.parametrize(
    ("temperature", "moisture", "Ct"),
    [("100 degF", "12 %", 1), ("125 degF", "12 %", 0.8), ("150 degF", "25 %", 0.5)],
)
def test_heat(api, temperature, moisture, Ct):
    assert (
        factors(api, "Ct", service={"temperature": temperature, "moisture": moisture}) == [Ct] * 4
    )


def test_more_heat_than_the_table_has_is_not_permitted(api):
    answer = api.post(MEMBERS, member(ASD, B, D, EVERYTHING, service={"temperature": "70 degC"}))
    assert (answer["verdict"], answer["governing"]) == ("not_permitted", "temperature")


@pytest.mark.parametrize(
    ("b", "d", "CF"),
    [(38, 89, 1.5), (38, 140, 1.3), (38, 184, 1.2), (89, 184, 1.3), (38, 337, 0.9), (140, 140, 1)],
)
def test_nominal_sizes_are_inferred(api, b, d, CF):
    assert (
        checks(api, member(ASD, b, d, {"moment_strong": "1 kN*m"}))["bending"]["factors"]["CF"]
        == CF
    )


def test_a_deep_timber_takes_its_own_values_and_size_factor(api):
    b, d = 5.5 * INCH, 15.5 * INCH
    bending = checks(api, member(ASD, b, d, {"moment_strong": "1 kN*m"}, load_sharing=True))[
        "bending"
    ]
    assert inner(bending["capacity"]) == approx(875 * PSI * (12 / 15.5) ** (1 / 9) * b * d**2 / 6)


def test_a_size_with_no_tabulated_values_is_not_permitted(api):
    body = member(ASD, B, 235, {"moment_strong": "1 kN*m"}, material="us-dfl-stud")
    assert api.post(MEMBERS, body)["verdict"] == "not_permitted"


def test_a_piece_laid_flat_is_the_same_piece(api):
    upright = {"axial": "-3 kN", "moment_strong": "0.4 kN*m", "moment_weak": "0.05 kN*m"}
    flat = {"axial": "-3 kN", "moment_weak": "0.4 kN*m", "moment_strong": "0.05 kN*m"}
    one = checks(api, member(ASD, B, D, upright, bracing=held(2400, 900, 900)))
    other = checks(api, member(ASD, D, B, flat, bracing=held(900, 2400, 900)))
    assert {id: c["utilization"] for id, c in one.items()} == approx(
        {id: c["utilization"] for id, c in other.items()}
    )


def test_nailed_plies_buckle_with_kf(api):
    found = checks(api, member(ASD, B, D, {"axial": "-10 kN"}, plies=3, bracing=held(0, 2400)))
    ratio = 0.822 * 580_000 / (2400 / (3 * B)) ** 2 / (1350 * 1.1)
    assert found["compression"]["factors"]["CP"] == approx(0.6 * stability(ratio, 0.8))


def test_a_pack_held_by_sheathing_loses_nothing(api):
    found = checks(api, member(ASD, B, D, {"axial": "-10 kN"}, plies=3))
    assert inner(found["compression"]["capacity"]) == approx(1350 * PSI * 1.1 * 3 * B * D)


def test_tension_with_bending_adds_the_ratios_on_the_net_area(api):
    body = member(ASD, B, D, {"axial": "8 kN", "moment_strong": "0.5 kN*m"}, hole="20 mm")
    tension = 8000 / (B * (D - 20)) / (575 * PSI * 1.3)
    bending = 0.5e6 / (B * D**2 / 6) / (900 * PSI * 1.3)
    assert checks(api, body)["interaction"]["utilization"] == approx(tension + bending)


@pytest.mark.parametrize("force", ["-40 kN", "-4000 kN"])
def test_past_the_buckling_load_fails_with_finite_numbers(api, force):
    body = member(ASD, B, D, {"axial": force, "moment_strong": "1 N*m"}, bracing=held(0, 1800))
    interaction = checks(api, body)["interaction"]
    assert (interaction["verdict"], interaction["utilization"]) == ("fail", 99)


def test_a_slender_beam_is_not_permitted(api):
    answer = api.post(
        MEMBERS, member(ASD, B, 337, {"moment_strong": "1 N*m"}, bracing=held(0, 0, 6000))
    )
    limit = next(check for check in answer["checks"] if check["id"] == "slenderness")
    assert answer["verdict"] == "not_permitted"
    assert limit["factors"]["slenderness"] == approx(math.sqrt(1.84 * 6000 * 337) / B)
    assert "3.3.3" in limit["clause"]


def test_glulam_is_weaker_in_hogging(api):
    b, d = 5.125 * INCH, 12 * INCH
    for moment, Fb in (("9 kN*m", 2400), ("-9 kN*m", 1450)):
        bending = checks(api, member(ASD, b, d, {"moment_strong": moment}, **GLULAM))["bending"]
        assert inner(bending["capacity"]) == approx(Fb * PSI * b * d**2 / 6)


def test_glulam_is_wet_from_16_per_cent_and_loses_shear_at_a_notch(api):
    more = {"service": {"moisture": "16 %"}, "notch": {"depth": "30 mm"}, **GLULAM}
    shear = checks(api, member(ASD, 130, 400, {"shear": "9 kN"}, **more))["shear"]
    expected = 2 / 3 * 265 * PSI * 0.875 * 0.72 * 130 * 370 * (370 / 400) ** 2
    assert inner(shear["capacity"]) == approx(expected)


def test_glulam_needs_its_length(api):
    body = member(ASD, 130, 400, {"moment_strong": "9 kN*m"}, material=GLULAM["material"])
    assert api.refused(MEMBERS, body)["pointer"] == "/options/zero_moment_length"


@pytest.mark.parametrize(
    ("length", "depth"), [("50 mm", D - 50 * 30 / (D - 30)), ("200 mm", D - 30)]
)
def test_a_notch_on_the_compression_face(api, length, depth):
    notch = {"depth": "30 mm", "face": "compression", "length": length}
    shear = checks(api, member(ASD, B, D, {"shear": "1 kN"}, notch=notch))["shear"]
    assert inner(shear["capacity"]) == approx(2 / 3 * 180 * PSI * B * depth)


@pytest.mark.parametrize("depth", ["36 mm", "500 mm"])
def test_a_deep_notch_is_not_permitted(api, depth):
    answer = api.post(MEMBERS, member(ASD, B, D, {"shear": "1 kN"}, notch={"depth": depth}))
    assert (answer["verdict"], answer["governing"]) == ("not_permitted", "notch")


@pytest.mark.parametrize(("end", "Cb"), [("2 in", 1), ("3 in", 1.875 / 1.5)])
def test_a_short_bearing_gains_only_away_from_the_end(api, end, Cb):
    body = member(LRFD, B, D, {"reaction": "1 kN"}, material="us-dfl-no2")
    body["bearing"] = {"length": "1.5 in", "end_distance": end}
    assert inner(checks(api, body)["bearing"]["capacity"]) == approx(
        625 * PSI * 1.67 * 0.9 * Cb * B * B
    )


def test_treated_wood_gets_no_increase_for_impact(api):
    body = member(ASD, B, D, {"axial": "1 kN"}, "impact", options={"treated": True})
    assert checks(api, body)["tension"]["factors"]["CD"] == 1.6


def test_a_local_species_is_warned_of(api):
    body = member(
        LRFD, 50, 150, {"axial": "-1 kN"}, bracing=held(1000), options={"size_factor": "table_4A"}
    )
    expected = {"basis_unconfirmed", "size_factor_unconfirmed", "e_min_estimated"}
    assert expected <= warnings(api.post(MEMBERS, body))


def test_tension_relieves_the_edge_that_buckles_by_its_own_stress_only(api):
    b, d, le = 1.5, 11.25, 300
    forces = {"axial": f"{20 * b * d} lbf", "moment_strong": f"{300 * b * d**2 / 6} lbf*in"}
    options = {"lateral_effective_length": f"{le} in"}
    body = member(ASD, b * INCH, d * INCH, forces, bracing=held(4000), options=options)
    CL = stability(1.2 * 580_000 / (le * d / b**2) / 900, 0.95)
    assert checks(api, body)["interaction"]["utilization"] == approx((300 - 20) / (900 * CL))


@pytest.mark.parametrize("bracing", [None, {"lateral": "0 m"}])
def test_an_effective_length_is_never_ignored(api, bracing):
    options = {"lateral_effective_length": "300 in"}
    body = member(
        ASD, B, 11.25 * INCH, {"moment_strong": "1 kN*m"}, bracing=bracing, options=options
    )
    CL = stability(1.2 * 580_000 / (300 * 11.25 / 1.5**2) / 900, 0.95)
    assert checks(api, body)["bending"]["factors"]["CL"] == approx(CL)


def test_the_least_modulus_of_another_code_is_not_emin(api):
    """Selecta: fc 70 and E 70 000 kgf/cm². Its least E of 40 000 has no factor of safety."""
    body = member(ASD, 100, 100, {"axial": "-1 kN"}, bracing=held(3000), material="mx-1977-selecta")
    Emin = 70_000 * (1 - 1.645 * 0.25) * 1.03 / 1.66
    CP = stability(0.822 * Emin / 30**2 / 70, 0.8)
    assert checks(api, body)["compression"]["factors"]["CP"] == approx(CP)


def test_a_bearing_with_no_reaction_is_said_to_be_unchecked(api):
    body = member(ASD, B, D, {"shear": "1 kN"}, bearing={"length": "50 mm"})
    assert "bearing_not_checked" in warnings(api.post(MEMBERS, body))
