import pytest

from tests.support.joints import PATH, barred, capacity, checked, loaded, merged, warned

MEMBER = {
    "material": "mx-1993-conifer-a",
    "thickness": "38 mm",
    "width": "140 mm",
    "angle": "0 deg",
}
NAILS = {
    "code": "ntc-1993",
    "fastener": "mx-nail-standard-76",
    "main": MEMBER | {"thickness": "87 mm"},
    "side": MEMBER,
    "layout": {"per_row": 4, "spacing": "70 mm", "end_distance": "90 mm", "edge_distance": "70 mm"},
    "options": {"specified_value": "600 N"},
    "forces": loaded(lateral="1 kN"),
}
CLINCHED = merged(
    NAILS, main={"thickness": "40 mm"}, side={"thickness": "26 mm"}, options={"clinched": True}
)
BOLTS = merged(
    NAILS,
    fastener="us-bolt-1-2",
    shear="double",
    layout={"per_row": 1},
    options={"specified_value": "6 kN", "specified_value_across": "3 kN"},
)


@pytest.mark.parametrize(
    ("joint", "changes", "expected"),
    [
        (NAILS, {}, 4 * 600),
        (NAILS, {"forces": loaded("wind_seismic", lateral="1 kN")}, 4 * 600 * 1.33),
        (NAILS, {"side": {"thickness": "19 mm"}}, 4 * 600 * 0.75),
        (CLINCHED, {"options": {"installed_wet": True}}, 4 * 600 * 0.8 * 1.6),
        (BOLTS, {}, 2 * 6000),
        (BOLTS, {"main": {"angle": "45 deg"}}, 2 * 4000),
        (BOLTS, {"main": {"angle": "90 deg"}, "options": {"installed_wet": True}}, 2 * 3000 * 0.4),
        (BOLTS, {"layout": {"per_row": 3}, "options": {"group_factor": 0.9}}, 3 * 2 * 6000 * 0.9),
    ],
)
def test_the_users_value_takes_the_codes_factors(api, joint, changes, expected):
    answer = checked(api, joint, **changes)
    assert capacity(answer) == pytest.approx(0.7 * expected)
    assert {"value_unconfirmed", "recalled_figure", "superseded_edition"} <= warned(answer)


def test_a_lag_screw_in_withdrawal(api):
    lag = {"id": "us-lag-3-8", "length": "120 mm", "thread_length": "70 mm", "tip_length": "5 mm"}
    body = NAILS | {"fastener": lag, "options": {"specified_withdrawal": "60 N/mm"}}
    answer = checked(api, body, layout={"per_row": 1}, forces=loaded(withdrawal="1 kN"))
    assert capacity(answer) == pytest.approx(0.7 * 65 * 60)


def test_nails_too_close_are_not_permitted(api):
    assert barred(checked(api, NAILS, layout={"spacing": "60 mm"})) == {"spacing"}


@pytest.mark.parametrize(
    ("joint", "changes", "pointer"),
    [
        (NAILS, {"options": {"specified_value": None}}, "/options/specified_value"),
        (BOLTS, {"layout": {"per_row": 2}}, "/options/group_factor"),
        (NAILS, {"forces": loaded(withdrawal="1 N")}, "/fastener/type"),
    ],
)
def test_no_value_is_invented(api, joint, changes, pointer):
    assert api.refused(PATH, merged(joint, **changes))["pointer"] == pointer


def test_a_nail_that_stays_inside_cannot_be_clinched(api):
    body = merged(NAILS, options={"clinched": True})
    assert api.refused(PATH, body)["pointer"] == "/options/clinched"


def test_a_lag_screw_needs_four_diameters_in_the_main_member(api):
    lag = merged(BOLTS, shear="single")
    for length, verdict in (("70 mm", "not_permitted"), ("100 mm", "pass")):
        answer = checked(api, lag, fastener={"id": "us-lag-1-2", "length": length})
        assert answer["checks"]["penetration"]["verdict"] == verdict


def test_heat_and_concrete_are_named_as_not_checked(api):
    anchored = merged(BOLTS, shear="single", main={"material": {"type": "concrete"}})
    answer = checked(api, anchored, service={"temperature": "60 degC"})
    assert {"temperature", "anchorage"} <= {item["id"] for item in answer["not_checked"]}
