import pytest

from tests.support.api import by_id
from tests.support.details import CASES, SERVICE, send
from tests.support.figures import inner
from tests.support.joints import barred, capacity, checked, merged, warned

PATH = "/v1/checks/clt-slabs"
SLAB = {
    "code": "nch1198-2024",
    "layup": "cl-clt-c24-3x60",
    "span": "4 m",
    "bearing_length": "50 mm",
    "loads": {"dead": "1 kPa", "live": "2 kPa", "self_weight": "1 kPa"},
}
EI, GA, S = 10200 * 468_000, 120**2 / (60 / 637.5 + 60 / 63.75), 5200  # Per millimetre.


def slab(api, **changes):
    return checked(api, SLAB, PATH, **changes)


def test_dead_load_alone_governs_a_light_live_load(api):
    bending = slab(api, loads={"live": "0.1 kPa"})["checks"]["bending"]
    assert bending["combination"] == "D"
    assert bending["utilization"] == pytest.approx(0.002 * 4000**2 / 8 / (0.9 * 0.85 * 9.3 * S))


def test_a_short_load_raises_bending_and_not_rolling_shear(api):
    usual, short = slab(api), slab(api, loads={"live_duration": "construction"})
    assert capacity(short, "bending") == pytest.approx(1.25 * capacity(usual, "bending"))
    assert capacity(short, "rolling_shear") == capacity(usual, "rolling_shear")
    assert capacity(usual, "bearing") == pytest.approx(2.5 * 50)


@pytest.mark.parametrize(("duration", "kPa"), [("occupancy", 6), ("storage", 8)])
def test_lasting_load_creeps(api, duration, kPa):
    values = slab(api, loads={"live_duration": duration})["values"]
    flexibility = 5 * 4000**4 / (384 * EI) + 1.2 * 4000**2 / (8 * GA)
    assert inner(values["deflection_long_term"]) == pytest.approx(kPa / 1000 * flexibility)


def test_the_gamma_method_adds_no_shear_term(api):
    values = slab(api, method="gamma")["values"]
    expected = 5 * 0.002 * 4000**4 / (384 * inner(values["EI_eff"]))
    assert inner(values["deflection_live"]) == pytest.approx(expected)


def test_declared_values_replace_the_derived_ones(api):
    answer = slab(api, declared={"moment": "20 kN*m/m", "shear": "30 kN/m", "ei": "3000 kN*m2/m"})
    assert (capacity(answer, "bending"), capacity(answer, "rolling_shear")) == pytest.approx(
        (20_000, 30)
    )
    assert inner(answer["values"]["EI_eff"]) == pytest.approx(3e9)


def test_a_long_floor_fails_in_vibration_and_a_roof_is_not_checked_for_it(api):
    floor = slab(api, span="6.5 m")
    assert floor["checks"]["vibration"]["verdict"] == "fail"
    assert {"low_frequency", "thick_layer", "clt_rules_unconfirmed"} <= warned(floor)
    assert "vibration" not in slab(api, span="6.5 m", serves="roof")["checks"]


def test_wet_service_is_not_permitted(api):
    assert barred(slab(api, service={"moisture": "18 %"})) == {"service"}


@pytest.mark.parametrize(
    ("changes", "pointer"),
    [
        ({"code": "ec5-2004"}, "/code"),
        ({"layup": "cl-clt-c24-7x60", "method": "gamma"}, "/method"),
        ({"layup": {"layers": ["30 mm"] * 3, "material": "en338-c24"}}, "/layup"),
        ({"layup": {"layers": ["30 mm"] * 3, "material": "c24"}}, "/layup/material"),
        ({"layup": {"layers": ["30 mm"] * 3, "material": {"e": "9 GPa"}}}, "/layup/material/fb"),
        ({"layup": "us-clt-e1-5", "loads": {"self_weight": None}}, "/loads/self_weight"),
    ],
)
def test_bad_input_is_named(api, changes, pointer):
    assert api.refused(PATH, merged(SLAB, **changes))["pointer"] == pointer


def scheduled(api, code="nch1198-2024", length=4000, points=()):
    strip = {"id": "a", "place": [], "layup": SLAB["layup"], "length": length, "serves": "floor"}
    strip |= {"supports": [0, 4000], "bearing_length": 50, "points": list(points)}
    strip["spread"] = [] if points else [{"start": 0, "end": length, "by_case": [2, 2, 0, 0]}]
    body = {"code": code, "cases": CASES, "combinations": SERVICE, "slabs": [strip]}
    (answer,) = send(api, body, path="/internal/checks/slabs")["items"]
    return answer | {"checks": by_id(answer["checks"])}


def test_a_buildings_slab_equals_the_same_slab_alone(api):
    alone, built = slab(api)["checks"], scheduled(api)["checks"]
    for id in ("bending", "rolling_shear", "bearing", "deflection"):
        assert built[id]["utilization"] == pytest.approx(alone[id]["utilization"])


def test_a_load_on_the_tip_of_an_overhang(api):
    answer = scheduled(api, length=5000, points=[{"at": 5000, "by_case": [0, 3000, 0, 0]}])
    assert inner(answer["checks"]["bending"]["demand"]) == pytest.approx(3000)
    tip = 3 * 1000**2 * 5000 / (3 * EI) + 1.2 * 3 * 1000 * 1.25 / GA
    assert answer["checks"]["deflection"]["utilization"] == pytest.approx(tip / (2000 / 360))


def test_a_code_with_no_rules_for_clt_is_not_permitted(api):
    assert scheduled(api, "ec5-2004")["verdict"] == "not_permitted"
