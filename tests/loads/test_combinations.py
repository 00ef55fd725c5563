import pytest

from tests.loads.sites import CODES, OWN_COMBINATIONS, ids
from tests.support.api import by_id
from tests.support.steps import assert_steps_hold

PATH = "/v1/loads/combinations"
NEEDED = {
    "asce7-16": {"SDS": 1},
    "asce7-22": {"SDS": 1},
    "custom": {"combinations": OWN_COMBINATIONS},
}


def combinations(api, code, /, **more):
    return api.post(PATH, {"code": code, **NEEDED.get(code, {}), **more})["combinations"]


@pytest.mark.parametrize("code", CODES)
def test_every_lateral_action_appears_in_both_senses(api, code):
    found = [(c["level"], c["factors"]) for c in combinations(api, code)]
    assert any("Ex" in factors for _, factors in found)
    for level, factors in found:
        for case, factor in factors.items():
            if case[0] == "E":
                assert (level, factors | {case: -factor}) in found
            elif case[0] == "W":
                assert factor > 0
                rest = {other: f for other, f in factors.items() if other != case}
                for side in ("+x", "-x", "+y", "-y"):
                    assert (level, rest | {f"W({side})": factor}) in found


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("rnc-07", ["0.6D+W(+x)", "0.6D+0.7Ex-0.21Ey", "0.9D+1.6W(+x)", "0.9D-Ex+0.3Ey"]),
        ("cscr-2010", ["0.95D-Ex+0.3Ey", "0.9D+1.6W(+x)"]),
        ("nch433-2011", ["0.6D+W(+x)", "0.6D-Ex", "0.9D+1.6W(+x)", "0.9D-1.4Ex"]),
        ("rcdf-1993", ["0.9D+1.1W(+x)", "0.9D-1.1Ex+0.33Ey", "0.6D+W(+x)"]),
        ("asce7-16", ["0.6D+0.6W(+x)", "0.46D-0.91Ex", "0.9D+W(+x)", "0.7D-1.3Ex"]),
        ("asce7-22", ["0.6D+0.6W(+x)", "0.46D-0.91Ex", "0.9D+W(+x)", "0.7D-1.3Ex"]),
        ("en1990", ["0.9D+1.5W(+x)", "D+1.5W(+x)", "D-Ex+0.3Ey"]),
    ],
)
def test_each_code_has_its_uplift_combinations(api, code, expected):
    found = by_id(combinations(api, code))
    assert {found[name]["duration"] for name in expected} == {"wind_seismic"}


@pytest.mark.parametrize(
    ("code", "more", "name", "duration"),
    [
        ("rnc-07", {}, "D", "permanent"),
        ("rnc-07", {}, "D+L", "occupancy"),
        ("rnc-07", {"loads": ["L", "Lr", "ash"]}, "D+L+Lr+ash", "construction"),
        ("rnc-07", {"loads": ["Lr", "ash"]}, "D+ash", "snow"),
        ("asce7-16", {}, "D+0.75L+0.75S", "snow"),
        ("asce7-22", {}, "D+0.7S", "snow"),
        ("asce7-16", {}, "1.2D+1.6Lr+0.5W(+x)", "construction"),
        ("asce7-16", {"use": "storage"}, "1.2D+1.6L+0.5Lr", "storage"),
        ("asce7-16", {"half_live": True}, "1.2D+0.5L+W(+x)", "wind_seismic"),
        ("asce7-16", {"Omega0": 3}, "0.7D+3Ex", "wind_seismic"),
        ("nch433-2011", {}, "1.2D+1.6S+0.8W(-y)", "snow"),
        ("cscr-2010", {}, "1.05D+0.5L+Ex+0.3Ey", "wind_seismic"),
        ("cscr-2010", {"use": "assembly"}, "1.05D+L+Ex+0.3Ey", "wind_seismic"),
        ("cscr-2010", {"wind_load_factor": 1.3}, "0.9D+1.3W(+x)", "wind_seismic"),
        ("rcdf-1993", {}, "1.1D+1.1La+1.1W(+x)", "wind_seismic"),
        ("rcdf-1993", {"loads": ["L", "W"]}, "1.1D+1.1L+1.1W(+x)", "wind_seismic"),
        ("rcdf-1993", {"group": "A"}, "1.5D+1.5L", "occupancy"),
        ("en1990", {}, "1.35D", "permanent"),
        ("en1990", {}, "1.35D+1.5L+0.75S+0.9W(+x)", "wind_seismic"),
        ("en1990", {"above_1000_m": True}, "1.35D+1.5L+1.05S", "snow"),
        ("en1990", {"use": "storage"}, "D+0.8L", "storage"),
        ("en1990", {"expression": "6.10ab"}, "1.35D+1.05L", "occupancy"),
    ],
)
def test_a_combination_and_its_duration(api, code, more, name, duration):
    assert by_id(combinations(api, code, **more))[name]["duration"] == duration


def test_a_roofs_imposed_load_never_meets_snow_or_wind(api):
    with_roof = [c["factors"] for c in combinations(api, "en1990") if "Lr" in c["factors"]]
    assert {case for factors in with_roof for case in factors} == {"D", "L", "Lr"}


def test_named_cases_for_a_timber_code(api):
    kinds = {"own": "dead", "tiles": "dead", "people": "live", "up": "wind", "quake": "seismic"}
    cases = [{"id": name, "kind": kind} for name, kind in kinds.items()]
    found = combinations(api, "rnc-07", cases=cases, timber_code="nds-2018-asd")
    assert {c["level"] for c in found} == {"service"}
    assert {"own+tiles+people", "0.6own+0.6tiles+up", "own+tiles-0.7quake"} <= by_id(found).keys()


def test_effects_of_any_kind_are_combined_with_their_steps(api):
    effects = {"D": "10 kN*m", "W": {"value": [4, -9], "unit": "kN*m"}, "Ex": "5 kN*m"}
    answer = api.post(PATH, {"code": "rnc-07", "effects": effects}, trace="true")
    least = answer["envelope"]["service"]
    assert (least["min"], least["min_combination"]) == ({"value": -3, "unit": "kN*m"}, "0.6D+W2")
    assert_steps_hold(answer["steps"])


def test_one_wind_effect_is_reversed_only_where_the_code_says(api):
    effects = {"D": "1 kN", "W": "5 kN"}
    chile = api.post(PATH, {"code": "nch433-2011", "effects": effects})
    assert chile["envelope"]["service"]["min"]["value"] == pytest.approx(0.6 - 5)
    nicaragua = api.post(PATH, {"code": "rnc-07", "effects": effects})
    assert nicaragua["envelope"]["service"]["min"]["value"] == 1
    assert "one_wind_case" in ids(nicaragua["warnings"])


def test_own_combinations_replace_one_level_and_warn_without_uplift(api):
    own = [{"level": "strength", "factors": {"D": 1.3, "W": 1.5}}]
    answer = api.post(PATH, {"code": "rnc-07", "loads": ["W"], "combinations": own})
    dead = {(c["level"], c["factors"]["D"]) for c in answer["combinations"]}
    assert dead == {("strength", 1.3), ("service", 1), ("service", 0.6)}
    assert "no_uplift_combination" in ids(answer["warnings"])


@pytest.mark.parametrize(
    ("body", "pointer"),
    [
        ({"code": "asce7-16"}, "/SDS"),
        ({"code": "rnc-07", "SDS": 1}, "/SDS"),
        ({"code": "rnc-07", "effects": {"S": "1 kN"}}, "/effects/S"),
        ({"code": "rnc-07", "effects": {"D": "1 kN", "L": "1 kPa"}}, "/effects/L"),
        ({"code": "rnc-07", "effects": {"D": 1}}, "/effects/D"),
        ({"code": "rnc-07", "effects": {"L": ["1 kN", "2 kN"]}}, "/effects/L"),
        ({"code": "rnc-07", "orthogonal_share": 0}, "/orthogonal_share"),
        ({"code": "cscr-2010", "level": "service"}, "/level"),
        ({"code": "cscr-2010", "timber_code": "nds-2018-asd"}, "/timber_code"),
        ({"code": "nch433-2011", "half_live": True, "use": "garage"}, "/half_live"),
        ({"code": "custom"}, "/combinations"),
        ({"code": "custom", "loads": ["S"], "combinations": OWN_COMBINATIONS}, "/combinations"),
    ],
)
def test_bad_input_is_pointed_at(api, body, pointer):
    assert api.refused(PATH, body)["pointer"] == pointer


@pytest.mark.parametrize(
    ("own", "warned"), [(OWN_COMBINATIONS, False), (OWN_COMBINATIONS[1:], True)]
)
def test_own_combinations_without_the_dead_load_alone_warn(api, own, warned):
    answer = api.post(PATH, {"code": "custom", "combinations": own})
    assert ("no_permanent_combination" in by_id(answer["warnings"])) == warned
