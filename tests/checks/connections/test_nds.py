import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.figures import inner
from tests.support.joints import PATH, barred, capacity, checked, loaded, merged, warned

LBF, PSI = inner("1 lbf"), inner("1 psi")
FIR = {"specific_gravity": 0.5, "e": "1600000 psi", "wood": "softwood", "basis": "allowable"}
FIR |= {"fv": "180 psi", "ft": "575 psi", "fc_perp": "625 psi"}
MEMBER = {"material": FIR, "thickness": "1.5 in", "width": "5.5 in", "angle": "0 deg"}
BOLT = {  # Table 12A: Z = 483.25 lbf before rounding.
    "code": "nds-2018-asd",
    "fastener": {"id": "us-bolt-1-2"},
    "main": MEMBER,
    "side": MEMBER,
    "layout": {"end_distance": "3.5 in", "edge_distance": "2.75 in", "spacing": "3.5 in"},
    "forces": loaded(lateral="400 lbf"),
}
NAIL = merged(BOLT, fastener={"id": "us-common-16d"}, main={"thickness": "3.5 in"})
ACROSS = merged(BOLT, main={"angle": "90 deg"})
Z = 483.25 * LBF
W = 1380 * 0.5**2.5 * 0.162 * 2 * LBF  # A 16d nail, 2 in deep.


@pytest.mark.parametrize(
    ("changes", "factor"),
    [
        ({}, 1),
        ({"forces": loaded("permanent", lateral="1 kN")}, 0.9),
        ({"forces": loaded("impact", lateral="1 kN")}, 1.6),
        ({"code": "nds-2018-lrfd"}, 3.32 * 0.65 * 0.8),
        ({"code": "nds-2018-lrfd", "forces": loaded("impact", lateral="1 kN")}, 3.32 * 0.65),
        ({"service": {"moisture": "19 %"}}, 1),
        ({"service": {"moisture": "22 %"}}, 0.7),
        ({"service": {"moisture": "22 %", "temperature": "140 degF"}}, 0.7 * 0.5),
        ({"service": {"temperature": "120 degF"}}, 0.8),
        ({"options": {"installed_wet": True}}, 1),
        (
            {"options": {"installed_wet": True}, "layout": {"rows": 2, "row_spacing": "1.5 in"}},
            2 * 0.4,
        ),
        ({"layout": {"end_distance": "1.75 in"}}, 0.5),
        ({"layout": {"end_distance": "2 in", "loaded_end": False}}, 1),
        (
            {
                "layout": {"end_distance": "2 in", "loaded_end": False},
                "forces": loaded(lateral="-1 kN"),
            },
            2 / 3.5,
        ),
    ],
)
def test_factors_on_a_bolt(api, changes, factor):
    assert capacity(checked(api, BOLT, **changes)) == pytest.approx(Z * factor, rel=1e-4)


def test_group_action_of_four_bolts_is_that_of_table_11_3_6a(api):
    """1 in bolts at 4 in, E = 1,400,000 psi, As = Am = 5 in²: Cg is 0.91."""
    member = {"material": FIR | {"e": "1400000 psi"}, "thickness": "1 in", "width": "5 in"}
    layout = {"per_row": 4, "spacing": "4 in", "end_distance": "7 in", "edge_distance": "2.5 in"}
    answer = checked(
        api, BOLT, fastener={"id": "us-bolt-1"}, main=member, side=member, layout=layout
    )
    assert answer["checks"]["fasteners"]["factors"]["Cg"] == pytest.approx(0.91, abs=0.005)


def test_a_sill_bolt_in_concrete_has_the_value_of_table_12e(api):
    concrete = {"material": {"type": "concrete"}, "thickness": "7 in"}
    answer = checked(api, BOLT | {"main": concrete})
    assert inner(answer["values"]["Z"]) == pytest.approx(650 * LBF, rel=0.01)


def test_a_16d_nail_has_the_value_of_table_12n(api):
    assert capacity(checked(api, NAIL)) == pytest.approx(141 * LBF, rel=0.005)


def test_an_oblique_bolt_bears_by_hankinson(api):
    across = 6100 * 0.5**1.45 / math.sqrt(0.5)
    answer = checked(api, BOLT, main={"angle": "30 deg"})
    expected = 5600 * across / (5600 * 0.25 + across * 0.75) * PSI
    assert inner(answer["values"]["Fem"]) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, W),
        ({"service": {"moisture": "25 %"}}, 0.25 * W),
        ({"options": {"installed_wet": True}}, 0.25 * W),
        ({"options": {"toe_nail": True}}, 0.67 * W / 2 * 3.5 * (math.cos(math.pi / 6) - 1 / 3)),
        ({"side": {"thickness": "5/16 in"}}, 690 * math.pi * 0.344 * 0.25 * 5 / 16 * LBF),
    ],
    ids=["dry", "wet", "dries", "toe-nail", "pull-through"],
)
def test_withdrawal_of_a_nail(api, changes, expected):
    answer = checked(api, NAIL, forces=loaded(withdrawal="50 lbf"), **changes)
    assert capacity(answer) == pytest.approx(expected, rel=1e-6)


def test_a_lag_screw_holds_by_its_thread_less_its_tip_or_by_its_washer(api):
    lag = merged(
        NAIL, fastener={"id": "us-lag-3-8", "length": "5 in"}, forces=loaded(withdrawal="1 kN")
    )
    thread = 1800 * 0.5**1.5 * 0.375**0.75 * (3 - 7 / 32) * LBF
    assert capacity(checked(api, lag, layout={"washer": "2 in"})) == pytest.approx(thread)
    washer = 625 * math.pi / 4 * (1 - 0.375**2) * LBF
    assert capacity(checked(api, lag, layout={"washer": "1 in"})) == pytest.approx(washer)


def test_under_combined_load_a_nails_two_ratios_add(api):
    lateral = capacity(checked(api, NAIL))
    answer = checked(api, NAIL, forces=loaded(lateral="300 N", withdrawal="100 N"))
    assert answer["checks"]["fasteners"]["utilization"] == pytest.approx(300 / lateral + 100 / W)


def test_under_combined_load_a_screw_follows_hankinson(api):
    screw = merged(NAIL, fastener={"id": "us-screw-10", "length": "3 in"})
    Z1, W1, both = (
        capacity(checked(api, screw, forces=loaded(**parts)))
        for parts in (
            {"lateral": "3 N"},
            {"withdrawal": "4 N"},
            {"lateral": "3 N", "withdrawal": "4 N"},
        )
    )
    assert both == pytest.approx(W1 * Z1 / (W1 * 0.36 + Z1 * 0.64))


@pytest.mark.parametrize(("end", "reduction"), [("3.5 in", (3 / 5.5) ** 2), ("28 in", 1)])
def test_shear_at_a_connection_counts_the_depth_from_the_loaded_edge(api, end, reduction):
    answer = checked(api, ACROSS, main={"edge_distance": "3 in", "end_distance": end})
    assert capacity(answer, "shear") == pytest.approx(2 / 3 * 180 * 1.5 * 3 * reduction * LBF)


def test_a_force_that_reverses_loads_the_other_edge(api):
    joint = merged(ACROSS, main={"edge_distance": "4.5 in"})
    assert not barred(checked(api, joint))
    both = [*loaded(lateral="100 lbf"), *loaded(lateral="-100 lbf")]
    assert barred(checked(api, joint, forces=both)) == {"edge_distance"}


@pytest.mark.parametrize(
    ("joint", "changes", "limit"),
    [
        (BOLT, {"layout": {"end_distance": "1.7 in"}}, "end_distance"),
        (BOLT, {"layout": {"edge_distance": "0.7 in"}}, "edge_distance"),
        (BOLT, {"layout": {"edge_distance": "4.8 in"}}, "edge_distance"),
        (BOLT, {"layout": {"per_row": 2, "spacing": "1.4 in"}}, "spacing"),
        (BOLT, {"layout": {"rows": 2, "row_spacing": "0.7 in"}}, "row_spacing"),
        (
            ACROSS,
            {"layout": {"per_row": 3, "spacing": "3 in"}, "main": {"width": "12 in"}},
            "spread",
        ),
        (BOLT, {"layout": {"hole": "5/8 in"}}, "hole"),
        (
            BOLT,
            {"fastener": {"diameter": "1.125 in"}, "layout": {"end_distance": "9 in"}},
            "diameter",
        ),
        (BOLT, {"service": {"temperature": "160 degF"}}, "temperature"),
        (BOLT, {"main": {"material": FIR | {"specific_gravity": 0.3}}}, "specific_gravity"),
        (BOLT, {"forces": loaded(withdrawal="1 kN")}, "withdrawal"),
        (NAIL, {"side": {"thickness": "2.6 in"}}, "penetration"),
        (NAIL, {"main": {"end_grain": True}, "forces": loaded(withdrawal="1 N")}, "withdrawal"),
        (BOLT, {"code": "nch1198-2024", "service": {"moisture": "21 %"}}, "moisture"),
    ],
)
def test_outside_the_rules_is_not_permitted_with_its_clause(api, joint, changes, limit):
    answer = checked(api, joint, **changes)
    assert (answer["verdict"], barred(answer)) == ("not_permitted", {limit})
    assert answer["checks"][limit]["clause"]


@pytest.mark.parametrize(
    ("changes", "pointer"),
    [
        ({"code": "nds-2015"}, "/code"),
        ({"code": "ntc-1977"}, "/code"),
        ({"options": {"service_class": 1}}, "/options/service_class"),
        ({"options": {"toe_nail": True}}, "/options/toe_nail"),
        ({"main": {"material": "en338-c24"}}, "/main/material"),
        ({"side": {"material": "cr-okoume-9.5"}}, "/side/material"),
        ({"main": {"material": "ni-pinno"}}, "/main/material"),
        ({"main": {"material": {"e": "10 GPa"}}}, "/main/material/specific_gravity"),
        ({"main": {"angle": None}}, "/main/angle"),
        ({"main": {"axis_angle": "45 deg"}}, "/main/axis_angle"),
        ({"main": {"angle": "100 deg"}}, "/main/angle"),
        ({"layout": {"per_row": 2, "spacing": None}}, "/layout/spacing"),
        ({"layout": {"edge_distance": "6 in"}}, "/main/width"),
        ({"fastener": {"length": "2 in"}}, "/fastener/length"),
        ({"fastener": {"id": "us-screw-8"}}, "/fastener/length"),
        ({"main": {"material": "steel-a36"}, "side": {"material": "steel-a36"}}, "/main/material"),
    ],
)
def test_bad_input_is_named(api, changes, pointer):
    assert api.refused(PATH, merged(BOLT, **changes))["pointer"] == pointer


def test_what_cannot_be_checked_is_listed_and_warned_of(api):
    bare = {"material": {"specific_gravity": 0.8}, "thickness": "1.5 in", "angle": "0 deg"}
    answer = checked(api, BOLT | {"main": bare, "layout": {}})
    skipped = {item["id"] for item in answer["not_checked"]}
    assert skipped == {"end_distance", "edge_distance", "net_section", "tear_out"}
    assert warned(answer) == {"specific_gravity_capped", *(f"{id}_not_checked" for id in skipped)}
    assert inner(answer["values"]["Fem"]) == pytest.approx(11200 * 0.73 * PSI)


def test_with_no_force_there_is_no_verdict(api):
    assert checked(api, BOLT, forces=[])["verdict"] is None


def test_nails_too_close_are_warned_of(api):
    assert "may_split" in warned(checked(api, NAIL, layout={"per_row": 2, "spacing": "1 in"}))


def test_nch1198_is_the_same_model_in_si_units(api):
    answer = checked(api, BOLT, code="nch1198-2024")
    assert capacity(answer) == pytest.approx(Z, rel=0.002)
    assert {"recalled_figure", "nds_rules"} <= warned(answer)


@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.sampled_from([BOLT, NAIL]), st.integers(50, 4000))
def test_auto_passes_and_one_fewer_does_not(api, joint, force):
    joint = merged(joint, forces=loaded(lateral=f"{force} lbf"))
    answer = checked(api, joint, layout={"per_row": "auto"})
    needed = answer["values"]["fasteners_needed"]
    assert (answer["verdict"], answer["values"]["per_row"]) == ("pass", needed)
    if needed > 1:
        fewer = checked(api, joint, layout={"per_row": needed - 1})
        assert (fewer["verdict"], fewer["values"]["fasteners_needed"]) == ("fail", needed)


def test_no_count_mends_a_net_section(api):
    answer = checked(api, BOLT, layout={"per_row": "auto"}, forces=loaded(lateral="5000 lbf"))
    assert (answer["verdict"], answer["values"]["fasteners_needed"]) == ("fail", None)


def test_units_do_not_change_a_ratio(api):
    member = {"thickness": "3.81 cm", "width": "139.7 mm"}
    metric = merged(BOLT, main=member, side=member, forces=loaded(lateral="181.436948 kgf"))
    assert api.post(PATH, metric, units="mks")["utilization"] == pytest.approx(
        400 / 483.25, rel=1e-4
    )


def test_a_member_too_narrow_for_its_bolts_is_barred_with_no_edge_distance_given(api):
    """Across the grain the two edges need 4D + 1.5D = 2.75 in."""
    unplaced = ACROSS | {"layout": {"end_distance": "3.5 in"}}
    assert barred(checked(api, unplaced, main={"width": "2.7 in"})) == {"edge_distance"}
    assert not barred(checked(api, unplaced, main={"width": "2.75 in"}))
    crowded = merged(unplaced, layout={"per_row": 4, "spacing": "2 in"})
    assert api.refused(PATH, crowded)["pointer"] == "/main/width"


def test_incising_weakens_the_wood_and_not_the_bolt(api):
    answer = checked(api, BOLT, options={"incised": True})
    assert capacity(answer, "row_tear_out") == pytest.approx(0.8 * 180 * 1.5 * 3.5 * LBF)
    assert capacity(answer, "net_section") == pytest.approx(0.8 * 575 * 1.5 * 4.9375 * LBF)
    assert capacity(answer) == pytest.approx(Z, rel=1e-3)


def test_a_dowel_s_own_hole_leaves_the_net_section(api):
    dowel = BOLT | {"fastener": {"type": "dowel", "diameter": "0.5 in"}}
    answer = checked(api, dowel, layout={"hole": "0.55 in"})
    assert capacity(answer, "net_section") == pytest.approx(575 * 1.5 * (5.5 - 0.55) * LBF)


@pytest.mark.parametrize(
    ("type", "inches", "root", "KD"),
    [("lag_screw", 0.25, 0.173, 2.23), ("screw", 0.19, 0.152, 2.2)],
)
def test_a_screw_of_a_standard_diameter_takes_its_standard_root(api, type, inches, root, KD):
    screw = {"type": type, "diameter": f"{inches} in", "length": "4 in", "bending_yield": "70 ksi"}
    answer = checked(api, NAIL | {"fastener": screw})
    Fe = 11200 * 0.5 if inches >= 0.25 else 16600 * 0.5**1.84
    two_hinges = root**2 / KD * math.sqrt(Fe * 70_000 / 3)
    assert inner(answer["values"]["Z_IV"]) == pytest.approx(two_hinges * LBF)
    assert "standard_screw" in warned(answer)
    odd = NAIL | {"fastener": screw | {"diameter": "6 mm"}}
    assert api.refused(PATH, odd)["pointer"] == "/fastener/root_diameter"


def test_what_is_presumed_or_left_unread_warns(api):
    plain = {name: value for name, value in FIR.items() if name != "basis"}
    body = BOLT | {"main": MEMBER | {"material": plain}}
    answer = checked(api, body, fastener={"tensile_strength": "200 MPa"})
    assert {"basis_assumed", "unread_value"} <= warned(answer)
    assert not {"basis_assumed", "unread_value"} & warned(checked(api, BOLT))
    assert "basis_unconfirmed" in warned(checked(api, BOLT, main={"material": "cl-radiata-c24"}))


def test_a_panel_in_the_middle_is_named_as_not_checked(api):
    body = BOLT | {"main": {"material": {"type": "plywood"}, "thickness": "3/4 in"}}
    answer = checked(api, body, shear="double")
    assert "panel" in {item["id"] for item in answer["not_checked"]}
