import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.loads.sites import CODES, LEVELS, ids, said, seismic, storeys
from tests.support.api import by_id
from tests.support.figures import inner
from tests.support.steps import assert_steps_hold

PATH = "/v1/loads/seismic"
FED_TABLE = [{"period": f"{T} s", "value": v} for T, v in ((0.05, 1), (0.2, 2), (2, 0.2))]
OWN_SPECTRUM = [{"period": "0 s", "value": 0.2}, {"period": "1 s", "value": 0.4}]


def body(code, /, **more):
    return seismic(code, **{"levels": LEVELS, **more})


@pytest.mark.parametrize("code", CODES)
@settings(max_examples=15, derandomize=True, deadline=None)
@given(st.lists(st.tuples(st.floats(2, 3.8), st.floats(1, 5000)), min_size=1, max_size=5))
def test_forces_sum_to_the_base_shear_and_no_diaphragm_takes_less(api, code, stack):
    top, levels = 0, []
    for height, weight in stack:
        levels.append({"elevation": f"{(top := top + height)} m", "weight": f"{weight} kN"})
    answer = api.post(PATH, body(code, levels=levels))
    forces = inner([level["force"] for level in answer["levels"]])
    total = answer["coefficient"] * 1000 * sum(weight for _, weight in stack)
    assert sum(forces) == pytest.approx(inner(answer["base_shear"])) == total
    for index, level in enumerate(answer["levels"]):
        assert inner(level["shear"]) == pytest.approx(sum(forces[index:]))
        assert inner(level["diaphragm_force"]) >= forces[index] * (1 - 1e-12) > 0


@pytest.mark.parametrize(
    ("code", "changes", "coefficient"),
    [
        ("rnc-07", {"Q": 1}, 2.7 * 1.5 * 0.3 / 2),
        ("rnc-07", {"Q": 1, "regularity": "strongly_irregular"}, 2.7 * 1.5 * 0.3 / 2),
        ("rnc-07", {"group": "A"}, 1.5 * 1.5 * 0.3),
        ("rnc-07", {"zone": "A", "soil": "III"}, 2.4 * 0.1),
        ("rnc-07", {"period": "0.05 s"}, 1.5 * 0.3 * 1.85 / (1.25 * 2)),
        ("rnc-07", {"period": "3 s"}, 1.5 * 0.3 / (1.5 * 2)),
        ("rnc-07", {"Q": {"x": 3, "y": 1}, "direction": "y"}, 2.7 * 1.5 * 0.3 / 2),
        ("rnc-07", {"department": "managua", "confirm_managua": True}, 1.5 * 0.3),
        ("cscr-2010", {}, 0.36 * 2.5 / 3**0.5 / 2),
        ("cscr-2010", {"local_ductility": "optimal", "group": "A"}, 0.36 * 1.25 * 1.25**0.5 / 2),
        ("cscr-2010", {"system": "frame", "ductility": 6}, 0.36 / 2),
        ("cscr-2010", {"FED": 1.2}, 0.36 * 1.2 / 2),
        ("cscr-2010", {"FED_table": FED_TABLE}, 0.36 * 2**0.5 / 2),
        ("cscr-2010", {"FED_table": FED_TABLE, "period": "0.8 s"}, 0.36 * 0.5 / 2),
        ("cscr-2010", {"reconstructed": True, "period": "1.5 s"}, 0.36 * 2.5 / 3**0.5 / 2),
        ("nch433-2011", {"group": "III"}, 0.4 * 1.05 * 0.4 * 1.2),
        ("nch433-2011", {"system": "clt"}, 0.9 * 1.05 * 0.4),
        ("nch433-2011", {"R": 3.5}, 0.6 * 1.05 * 0.4),
        ("nch433-2011", {"R": 1}, 1.8 * 1.05 * 0.4),
        ("nch433-2011", {"period": "3 s"}, 1.05 * 0.4 / 6),
        ("nch433-2011", {"one_storey_reduction": True, "levels": LEVELS[:1]}, 0.8 * 0.168),
        ("rcdf-1993", {"zone": "III", "group": "A"}, 0.4 * 1.5 / 1.5),
        ("rcdf-1993", {"regularity": "irregular"}, 0.16 / 1.2),
        ("asce7-16", {"Ie": None, "risk_category": "IV"}, 1.5 / 6.5),
        ("asce7-22", {"R": None, "system": "clt"}, 1 / 3),
        ("asce7-16", {"SDS": 1.5, "cap_SDS": True}, 1.05 / 6.5),
        ("asce7-16", {"SD1": 0.1}, 0.1 / (0.02 * (6 / 0.3048) ** 0.75) / 6.5),
        ("asce7-16", {"SD1": 0.1, "period": "9 s"}, 0.1 / (0.034 * (6 / 0.3048) ** 0.75) / 6.5),
        ("asce7-16", {"SD1": 0.02}, 0.044),
        ("asce7-16", {"SD1": 0.02, "S1": 0.7}, 0.35 / 6.5),
        ("asce7-16", {"TL": "0.05 s"}, 0.6 * 0.05 / (0.02 * (6 / 0.3048) ** 0.75) ** 2 / 6.5),
        ("asce7-16", {"SDS": 0.1, "SD1": 0.05, "S1": 0.04}, 0.01),
        ("custom", {"coefficient": None, "spectrum": OWN_SPECTRUM}, 0.4),
        ("custom", {"coefficient": None, "spectrum": OWN_SPECTRUM, "period": "0.5 s"}, 0.3),
    ],
)
def test_coefficient_and_its_steps(api, code, changes, coefficient):
    answer = api.post(PATH, body(code, **changes), trace="true")
    assert answer["coefficient"] == pytest.approx(coefficient)
    assert answer["verdict"] is None
    assert_steps_hold(answer["steps"])


def test_a_long_period_shifts_force_to_the_top(api):
    site = body("asce7-16", SDS=0.3, SD1=0.15, period="9 s", levels=storeys(10))
    answer = api.post(PATH, site)
    k = 1 + (1.6 * 0.02 * (30 / 0.3048) ** 0.75 - 0.5) / 2
    share = 10**k / sum(n**k for n in range(1, 11))
    assert inner(answer["levels"][-1]["force"]) == pytest.approx(
        share * inner(answer["base_shear"])
    )


@pytest.mark.parametrize(
    ("code", "changes", "check"),
    [
        ("rnc-07", {"soil": "IV"}, "soil"),
        ("rnc-07", {"department": "MANAGUA"}, "scope"),
        ("rnc-07", {"levels": storeys(14)}, "static_method"),
        ("rnc-07", {"levels": storeys(11), "regularity": "one_condition_failed"}, "static_method"),
        ("cscr-2010", {"soil": "special"}, "soil"),
        ("cscr-2010", {"regularity": "moderately_irregular"}, "static_method"),
        ("cscr-2010", {"levels": storeys(6)}, "static_method"),
        ("cscr-2010", {"levels": storeys(5, 4.1)}, "static_method"),
        ("nch433-2011", {"soil": "F"}, "soil"),
        ("nch433-2011", {"levels": storeys(6), "period": "0.3 s"}, "static_method"),
        ("nch433-2011", {"levels": storeys(6), "agrees_with_modal": True}, "static_method"),
        ("nch433-2011", {"levels": storeys(5, 4.1)}, "static_method"),
        ("nch433-2011", {"R": 7}, "system"),
        ("nch433-2011", {"R": 3, "system": "clt"}, "system"),
        ("rcdf-1993", {"levels": storeys(21)}, "static_method"),
        ("asce7-16", {"levels": storeys(7)}, "system_height"),
        ("asce7-16", {"R": 8}, "system"),
        ("asce7-16", {"R": None, "system": "light_frame_other_panels", "S1": 0.8}, "system"),
    ],
)
def test_what_the_code_does_not_allow(api, code, changes, check):
    answer = api.post(PATH, body(code, **changes))
    assert (answer["verdict"], answer["governing"]) == ("not_permitted", check)
    assert answer["checks"][0]["message"]


@pytest.mark.parametrize(
    ("code", "changes"),
    [
        ("rnc-07", {"levels": storeys(10, 4.0)}),
        ("cscr-2010", {"levels": storeys(5, 4.0)}),
        ("nch433-2011", {"levels": storeys(5, 5.0), "zone": 1}),
        ("nch433-2011", {"levels": storeys(6), "period": "0.45 s", "agrees_with_modal": True}),
        ("asce7-16", {"levels": [{"elevation": "65 ft", "weight": "1 kN"}]}),
    ],
)
def test_a_building_at_the_limit_is_allowed(api, code, changes):
    assert api.post(PATH, body(code, **changes))["verdict"] is None


@pytest.mark.parametrize(
    ("code", "changes", "pointer", "words"),
    [
        ("rnc-07", {"code": "rnc07"}, "/code", "rnc-07"),
        ("rnc-07", {"code": None}, "/code", "asce7-22"),
        ("rnc-07", {"zone": "D"}, "/zone", '"C"'),
        ("rnc-07", {"Q": 5}, "/Q", "at most 4"),
        ("rnc-07", {"Q": {"x": 2, "y": 0.5}, "direction": "x"}, "/Q/y", "at least 1"),
        ("rnc-07", {"Q": {"x": 2, "y": 1}}, "/direction", "Q"),
        ("rnc-07", {"period": {"x": 1, "y": "1 s"}, "direction": "x"}, "/period/x", "unit"),
        ("rnc-07", {"a0": 0}, "/a0", "at least"),
        ("rnc-07", {"department": "Ribas"}, "/department", "Rivas"),
        ("rnc-07", {"levels": LEVELS[::-1]}, "/levels/1/elevation", "lowest"),
        ("rnc-07", {"levels": LEVELS[:1] * 2}, "/levels/1/elevation", "lowest"),
        ("rnc-07", {"levels": [{"elevation": 3, "weight": "1 kN"}]}, "/levels/0/elevation", "unit"),
        (
            "rnc-07",
            {"levels": [{"elevation": "3 m", "weight": "0 kN"}]},
            "/levels/0/weight",
            "zero",
        ),
        ("rnc-07", {"levels": [{"elevation": "3 m"}]}, "/levels/0/weight", "dead"),
        ("rnc-07", {"height": "5 m"}, "/height", "top level"),
        ("rnc-07", {"SDS": 1}, "/SDS", "Unknown field"),
        ("rnc-07", {"overrides": {"omega": 1}}, "/overrides/omega", "Omega"),
        ("rnc-07", {"overrides": {"Omega": 0}}, "/overrides/Omega", "sign"),
        ("rnc-07", {"overrides": {"H_max": 50}}, "/overrides/H_max", "unit"),
        ("rnc-07", {"overrides": {"S": "2 m"}}, "/overrides/S", "plain number"),
        ("cscr-2010", {"zone": "I"}, "/zone", '"II"'),
        ("cscr-2010", {"ductility": 7}, "/ductility", "at most 6"),
        ("cscr-2010", {"FED_table": FED_TABLE, "period": "3 s"}, "/FED_table", "outside"),
        ("nch433-2011", {"zone": None}, "/zone", "commune"),
        ("nch433-2011", {"zone": None, "commune": "Valparaizo"}, "/commune", "Valparaíso"),
        ("nch433-2011", {"zone": "1", "commune": "Talca"}, "/zone", "zone 3"),
        ("nch433-2011", {"system": None}, "/system", "R"),
        ("nch433-2011", {"one_storey_reduction": True}, "/one_storey_reduction", "one storey"),
        ("asce7-16", {"R": None, "system": "clt"}, "/system", "does not list"),
        ("asce7-16", {"risk_category": "IV"}, "/Ie", "II"),
        ("asce7-16", {"cap_SDS": True, "rho": 1.3}, "/cap_SDS", "rho"),
        ("custom", {"drift_limit": None}, "/drift_limit", "together"),
    ],
)
def test_bad_input_is_pointed_at(api, code, changes, pointer, words):
    fault = api.refused(PATH, body(code, **changes))
    assert fault["pointer"] == pointer
    assert words in fault["detail"]


@pytest.mark.parametrize("code", CODES[:4])
def test_no_zone_is_assumed(api, code):
    site = body(code)
    del site["zone"]
    assert api.refused(PATH, site)["pointer"] == "/zone"


@pytest.mark.parametrize(
    ("commune", "zone"),
    [("ÑUÑOA", "2"), ("nunoa", "2"), (" vina del  mar", "3"), ("Pucón", "1"), ("Llay-Llay", "3")],
)
def test_a_commune_gives_its_zone_however_it_is_typed(api, commune, zone):
    answer = api.post(PATH, body("nch433-2011", zone=None, commune=commune))
    assert answer["values"]["zone"] == zone


def test_penco_takes_the_zone_of_its_neighbours_and_says_so(api):
    answer = api.post(PATH, body("nch433-2011", zone=None, commune="Penco"))
    assert answer["values"]["zone"] == "3"
    assert "zone_corrected" in ids(answer["warnings"])


def test_an_unconfirmed_figure_is_named_until_it_is_overridden(api):
    plain = api.post(PATH, body("cscr-2010"))
    assert "a_ef = 0.36 is unconfirmed" in said(plain["warnings"])
    own = api.post(PATH, body("cscr-2010", overrides={"a_ef": 0.18}))
    assert own["coefficient"] == pytest.approx(plain["coefficient"] / 2)
    assert "a_ef = 0.36 is unconfirmed" not in said(own["warnings"])
    assert "your value a_ef = 0.18 is used in place of 0.36" in said(own["warnings"])


def test_a_superseded_edition_warns_and_a_confirmed_figure_does_not(api):
    assert "edition_superseded" in ids(api.post(PATH, body("rcdf-1993"))["warnings"])
    site = body("rnc-07", regularity="one_condition_failed")
    assert api.post(PATH, site)["warnings"] == []


@pytest.mark.parametrize(
    ("code", "share"),
    [
        ("rnc-07", 0.4),
        ("cscr-2010", 0.15),
        ("nch433-2011", 0.25),
        ("rcdf-1993", 90 / 170),
        ("asce7-16", 0),
    ],
)
def test_each_code_has_its_own_mass_rule(api, code, share):
    level = {"elevation": "3 m", "dead": "100 kN", "live": "50 kN", "use": "dwelling"}
    weight = api.post(PATH, body(code, levels=[level]))["levels"][0]["weight"]
    assert weight["value"] == pytest.approx(100 + 50 * share)


def test_chile_refuses_a_share_of_live_load_under_its_minimum(api):
    level = {"elevation": "3 m", "dead": "100 kN", "live": "50 kN", "use": "dwelling"}
    site = body("nch433-2011", levels=[level], overrides={"dwelling.seismic_share": 0.2})
    assert api.refused(PATH, site)["pointer"] == "/overrides/dwelling.seismic_share"
    raised = api.post(PATH, site | {"overrides": {"dwelling.seismic_share": 0.6}})
    assert raised["levels"][0]["weight"]["value"] == pytest.approx(130)


def moved(*millimetres, edges=None):
    levels = [
        {**level, "width": "10 m", "displacement": f"{moved} mm"}
        for level, moved in zip(LEVELS, millimetres, strict=True)
    ]
    for level, pair in zip(levels, edges or (), strict=False):
        level["edge_displacements"] = {"value": pair, "unit": "mm"}
    return levels


@pytest.mark.parametrize(
    ("code", "changes", "check", "utilization"),
    [
        ("rnc-07", {}, "drift_service", 1.2 * 10 / 12),
        ("rnc-07", {"brittle_elements": True}, "drift_service", 1.2 * 10 / 6),
        ("rnc-07", {}, "drift_collapse", 3 * 10 / 45),
        ("cscr-2010", {}, "drift", 4 * 10 / 30),
        ("nch433-2011", {}, "drift", 10 / 6),
        ("rcdf-1993", {}, "drift", 1.5 * 10 / 36),
        ("asce7-16", {}, "drift", 4 * 10 / 60),
        ("asce7-16", {"tolerant_finishes": True}, "drift", 4 * 10 / 75),
        ("asce7-16", {"Ie": 1.5}, "drift", 4 / 1.5 * 10 / 30),
        ("custom", {}, "drift", 3 * 10 / 60),
    ],
)
def test_each_code_has_its_own_drift_rule(api, code, changes, check, utilization):
    answer = api.post(PATH, body(code, levels=moved(-4, -14), **changes), trace="true")
    found = by_id(answer["checks"])[check]
    assert (found["utilization"], found["storey"]) == (pytest.approx(utilization), "2")
    assert found["verdict"] == ("pass" if utilization < 1.001 else "fail")
    assert_steps_hold(answer["steps"])


def test_chile_limits_the_drift_of_the_edge_over_that_of_the_centre(api):
    answer = api.post(PATH, body("nch433-2011", levels=moved(4, 8, edges=[[0, 8], [4, 12]])))
    assert by_id(answer["checks"])["drift_beyond_centre"]["utilization"] == pytest.approx(4 / 3)


def test_torsion_is_amplified_in_an_irregular_building_and_forbidden_if_extreme(api):
    levels = moved(4, 8, edges=[[2, 6], [4, 12]])
    answer = api.post(PATH, body("asce7-16", levels=levels), trace="true")
    top = answer["levels"][1]
    assert top["Ax"] == pytest.approx((1.5 / 1.2) ** 2)
    assert inner(top["accidental_torsion"]) == pytest.approx(top["Ax"] * 500 * inner(top["force"]))
    assert_steps_hold(answer["steps"])
    assert api.post(PATH, body("asce7-16", levels=levels, S1=0.8))["governing"] == "torsion"


def test_an_eccentricity_beyond_the_declared_regularity_is_not_permitted(api):
    level = {**LEVELS[0], "width": "10 m", "eccentricity": "-1.5 m"}
    answer = api.post(PATH, body("rnc-07", levels=[level]))
    assert inner(answer["levels"][0]["eccentricities"]) == pytest.approx([-3250, -500])
    assert (answer["verdict"], answer["governing"]) == ("not_permitted", "eccentricity")


def test_a_table_of_fed_is_read_again_at_rayleighs_period(api):
    level = {"elevation": "3 m", "weight": "100 kN", "displacement": "20 mm"}
    answer = api.post(PATH, body("cscr-2010", FED_table=FED_TABLE, levels=[level]))
    period = 6.283185 * (20 / (9806.65 * 0.18)) ** 0.5  # The first reading is FED = 1.
    assert answer["coefficient"] == pytest.approx(0.18 * 0.4 / period, rel=1e-5)
    assert inner(answer["levels"][0]["drifts"]["drift"]) == pytest.approx(4 * 20 * 0.4 / period)
