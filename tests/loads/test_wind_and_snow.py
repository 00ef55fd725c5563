import math

import pytest

from tests.loads.sites import BOX, CODES, SNOW, SURFACES, ids, wind
from tests.support.figures import inner
from tests.support.steps import assert_steps_hold

WIND, SNOWS = "/v1/loads/wind", "/v1/loads/snow"
KGF_M2, PSF = inner("1 kgf/m2"), inner("1 psf")
Q = 0.0479 * 45**2 * KGF_M2


def pressures(api, body):
    return {name: inner(value) for name, value in api.post(WIND, body)["pressures"].items()}


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(
    "roof", [{}, {"roof_slope": "30 deg"}, {"roof_slope": "1:2", "ridge": "along"}]
)
def test_steps_hold_and_the_wind_lifts_the_roof(api, code, roof):
    answer = api.post(WIND, wind(code, **BOX, **roof), trace="true")
    assert_steps_hold(answer["steps"])
    assert inner(answer["pressures"]["leeward_roof"]) < 0 < inner(answer["levels"][0]["force"])


@pytest.mark.parametrize(("degrees", "Cp"), [(10, -0.8), (30, -0.4), (50, 0.4), (75, 1.4)])
def test_the_windward_slope_of_nicaragua(api, degrees, Cp):
    found = pressures(api, wind("rnc-07", height="6 m", roof_slope=f"{degrees} deg"))
    assert (found["windward_roof"], found["leeward_roof"]) == pytest.approx((Cp * Q, -0.7 * Q))


def test_above_ten_metres_the_leeward_wall_is_read_at_half_the_height(api):
    found = pressures(api, wind("rnc-07", height="30 m", group="A"))
    q = 0.0479 * 60**2 * KGF_M2
    assert found["windward_wall"] == pytest.approx(0.8 * q * 3**0.256)
    assert found["leeward_wall"] == pytest.approx(-0.4 * q * 1.5**0.256)


@pytest.mark.parametrize(
    ("direction", "openings", "Cp"),
    [
        ("+x", "x_min", 0.75),
        ("-x", "x_min", -0.6),
        ("+y", "x_min", -0.5),
        ("-y", "all_round", -0.3),
    ],
)
def test_internal_pressure_follows_the_open_wall(api, direction, openings, Cp):
    found = pressures(api, wind("rnc-07", height="6 m", direction=direction, openings=openings))
    assert found["windward_roof"] == pytest.approx((-0.8 - Cp) * Q)


def test_levels_take_half_the_storeys_and_the_top_one_the_gable(api):
    levels = api.post(WIND, wind("rnc-07", **BOX, roof_slope="1:6", ridge="along"))["levels"]
    areas = [12e3 * 3e3, 12e3 * (1.5e3 + 0.5e3)]
    assert [inner(level["force"]) for level in levels] == pytest.approx(
        [1.2 * Q * a for a in areas]
    )


def test_suction_on_a_roof_never_lowers_the_force(api):
    top = api.post(WIND, wind("rnc-07", **BOX, roof_slope="1:4"))["levels"][1]
    assert inner(top["force"]) == pytest.approx(1.2 * Q * 12e3 * 1.5e3)


def test_a_flat_roof_has_zones_and_the_minimum_load_is_a_case(api):
    box = {"height": "4 m", "elevations": ["4 m"], "length": "20 m", "width": "10 m"}
    answer = api.post(WIND, wind("asce7-16", speed="90 mph", exposure="B", **box))
    assert [zone["Cp"] for zone in answer["values"]["roof_zones"]] == [-0.9, -0.9, -0.5, -0.3]
    assert answer["values"]["Cp_leeward_wall"] == -0.3
    assert inner(answer["levels"][0]["minimum_force"]) == pytest.approx(16 * PSF * 10e3 * 2e3)
    assert {"minimum_wind", "cladding_not_checked"} <= set(ids(answer["warnings"]))
    torsion = inner(answer["patterns"][0]["torsion"][0])
    assert torsion == pytest.approx(0.75 * 0.15 * 10e3 * inner(answer["levels"][0]["force"]))


def test_own_wind_tries_both_signs_of_internal_pressure(api):
    found = pressures(api, wind("custom", height="5 m", roof_slope="20 deg", internal=0.2))
    assert list(found.values()) == pytest.approx(
        [0.6e-3 * Cp for Cp in (1, -0.7, -0.9, -1.1, -0.8)]
    )


def test_costa_rica_multiplies_the_given_factors(api):
    found = pressures(api, wind("cscr-2010", height="5 m", factors={"Ce": 1.2, "Cd": 0.85}))
    assert found["windward_wall"] == pytest.approx(0.8 * 1.2 * 0.85 * 0.005 * 115**2 * KGF_M2)


@pytest.mark.parametrize(
    "body",
    [
        wind("rnc-07", height="21 m", length="4 m"),
        wind("rnc-07", height="9 m", period="1.1 s"),
        wind("asce7-22", height="61 ft", length="20 m", width="20 m"),
        wind("asce7-22", **BOX, enclosure="open"),
        wind("asce7-22", **BOX, period="1.2 s"),
    ],
)
def test_beyond_the_method(api, body):
    assert api.post(WIND, body)["verdict"] == "not_permitted"


@pytest.mark.parametrize(
    ("body", "pointer"),
    [
        (wind("rcdf-1993", height="11 m"), "/Cz"),
        (wind("rcdf-1993", height="5 m", K=None), "/zone"),
        (wind("cscr-2010", height="5 m", zone="III"), "/zone"),
        (wind("cscr-2010", height="5 m", speed=None), "/speed"),
        (wind("cscr-2010", height="5 m", coefficients=None), "/coefficients"),
        (wind("asce7-16", height="5 m"), "/length"),
        (wind("rnc-07", height="5 m", eave_height="6 m"), "/height"),
        (wind("rnc-07", height="5 m", elevations=["3 m"]), "/width"),
        (
            wind("custom", height="5 m", coefficients=SURFACES | {"leeward_wall": 0.5}),
            "/coefficients/leeward_wall",
        ),
    ],
)
def test_bad_wind_is_pointed_at(api, body, pointer):
    assert api.refused(WIND, body)["pointer"] == pointer


@pytest.mark.parametrize(
    ("changes", "psf"),
    [
        ({"roof_slope": "0 deg"}, 21),
        ({"roof_slope": "5 deg", "ground_load": "25 psf"}, 20),
        ({"roof_slope": "0 deg", "ground_load": "20 psf", "thermal": "unheated"}, 16.8 + 5),
        ({"roof_slope": "50 deg"}, 21 * 20 / 40),
        ({"roof_slope": "72 deg"}, 0),
        ({"roof_slope": "31 deg", "slippery": True, "roof_R": 30}, 21 * 39 / 65),
        ({"roof_slope": "40 deg", "thermal": "cold_roof"}, 23.1 * 30 / 32.5),
        ({"roof_slope": "20 deg", "risk_category": "IV"}, 25.2),
        ({"roof_slope": "20 deg", "risk_category": "IV", "code": "asce7-22"}, 21 * 1.2),
        ({"roof_slope": "0 deg", "code": "asce7-22", "roof_R": 25}, 21 * 1.095 + 8),
    ],
)
def test_uniform_snow(api, changes, psf):
    answer = api.post(SNOWS, SNOW | {"eave_to_ridge": "15 ft"} | changes, trace="true")
    assert inner(answer["uniform"]) == pytest.approx(psf * PSF)
    assert_steps_hold(answer["steps"])


def test_short_rafters_take_the_ground_load_to_leeward(api):
    drifted = api.post(SNOWS, SNOW | {"roof_slope": "4:12", "eave_to_ridge": "20 ft"})["unbalanced"]
    assert inner([drifted["windward"], drifted["leeward"]]) == pytest.approx([0, 30 * PSF])


@pytest.mark.parametrize("edition", [{}, {"code": "asce7-22", "W2": 0.5}])
def test_the_steps_of_a_drift_hold(api, edition):
    body = SNOW | edition | {"roof_slope": f"{math.tan(0.3):.4f}:1", "eave_to_ridge": "40 ft"}
    assert_steps_hold(api.post(SNOWS, body, trace="true")["steps"])


def test_only_heavy_snow_joins_the_seismic_weight(api):
    flat = SNOW | {"roof_slope": "0 deg"}
    assert inner(api.post(SNOWS, flat)["seismic_weight"]) == 0
    heavy = api.post(SNOWS, flat | {"ground_load": "50 psf"})
    assert inner(heavy["seismic_weight"]) == pytest.approx(0.2 * 35 * PSF)


def test_unbalanced_snow_of_2022_needs_the_winter_wind(api):
    body = SNOW | {"code": "asce7-22", "roof_slope": "4:12", "eave_to_ridge": "30 ft"}
    assert api.refused(SNOWS, body)["pointer"] == "/W2"


@pytest.mark.parametrize(("roof_R", "Ct"), [(20, 1.0), (38, 1.1)])
def test_a_ventilated_roof_over_thick_insulation_is_cold(api, roof_R, Ct):
    body = SNOW | {"ventilated": True, "roof_R": roof_R, "roof_slope": "0 deg"}
    assert inner(api.post(SNOWS, body)["uniform"]) == pytest.approx(0.7 * Ct * 30 * PSF)
