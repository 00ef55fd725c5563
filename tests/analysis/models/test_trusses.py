import math

import numpy as np
import pytest
from pytest import approx

from entramado_analysis.trusses.statics import TrussLoads, analyse_truss
from tests.support.frames import frame, member, numbers
from tests.support.frames import solve as solve_frame

PATH = "/v1/analysis/trusses"
SPAN = 9000
CASES = [
    {"id": "D", "gravity": "0.5 kPa", "ceiling": "0.1 kPa"},
    {"id": "S", "projected": "0.4 kPa"},
]
ROOF = {"pattern": "fink", "span": "9 m", "slope": "4:12", "spacing": "1 m", "cases": CASES}
DESIGN = {
    "code": "nds-2018-asd",
    "material": "ni-pino",
    "top_bracing": "0.7 m",
    "bottom_bracing": "3 m",
}
DESIGNED = ROOF | {
    "combinations": [{"id": "D+S", "factors": {"D": 1, "S": 1}, "duration": "snow"}],
    "design": DESIGN,
}


def solve(api, body):
    return numbers(api.post(PATH, body))


@pytest.mark.parametrize("pattern", ["fink", "howe", "pratt", "king_post"])
@pytest.mark.parametrize("apex", [None, 0, 3500, SPAN])
def test_statics_agrees_with_the_stiffness_method(api, pattern, apex):
    loads = TrussLoads(vertical=([1.0], [0.6]), normal=([-0.3], [0.5]), ceiling=[0.2])
    truss = analyse_truss(pattern, SPAN, 0.35, loads, apex=apex)
    names, bars, on_bars = truss.layout.names, [], []
    for bar in truss.bars:
        bars.append(member(*bar.id, type="truss"))
        rising = bar.end[1] > bar.start[1]
        down = {"top": 1.0 if rising else 0.6, "bottom": 0.2, "web": 0}[bar.role]
        normal = (-0.3 if rising else 0.5) * (bar.role == "top")
        on_bars.append({"member": bar.id, "wz": f"{-down} N/mm"})
        on_bars.append({"member": bar.id, "wz": f"{-normal} N/mm", "axes": "local"})
    nodes = {joint.id: (joint.at[0], 0, joint.at[1]) for joint in truss.joints}
    supports = {"A": ["ux", "uz"], names[truss.layout.right_support]: ["uz"]}
    body = frame(nodes, bars, supports, plane="xz", cases=[{"id": "P", "member_loads": on_bars}])
    found = solve_frame(api, body)["cases"]["P"]

    for bar in truss.bars:
        own = found["members"][bar.id]
        checked = [forces.axial[0] for forces in bar.forces]
        assert (min(checked), max(checked)) == approx(
            (own["axial"]["min"], own["axial"]["max"]), rel=1e-9, abs=1e-3
        )
        assert abs(bar.moment[0]) == approx(
            max(own["moment_strong"]["max"], -own["moment_strong"]["min"]), rel=1e-9, abs=1e-3
        )
    bottom = sorted((at[0], -found["nodes"][id]["uz"]) for id, at in nodes.items() if not at[2])
    sag = np.interp(SPAN / 2, *np.transpose(bottom))
    assert truss.deflection_times_EA[0] / 2e8 == approx(sag, abs=1e-9)


@pytest.mark.parametrize(("pattern", "sign"), [("howe", -1), ("pratt", 1)])
def test_gravity_presses_a_howes_diagonals_and_pulls_a_pratts(pattern, sign):
    bars = analyse_truss(pattern, SPAN, 0.35, TrussLoads(([1.0], [1.0]))).bars
    diagonals = [bar for bar in bars if bar.role == "web" and bar.start[0] != bar.end[0]]
    assert [np.sign(bar.axial[0]) for bar in diagonals] == [sign] * 4


def test_a_point_load_is_checked_where_it_is_worst():
    truss = analyse_truss("fink", SPAN, math.atan(1 / 3), TrussLoads((0, 0), point=[1000.0]))
    rafter = truss.bars[0]
    assert rafter.axial[0] == approx(-500 * math.sqrt(10))
    assert min(own.axial[0] for own in rafter.forces) == approx(-750 * math.sqrt(10), rel=0.1)
    assert max((own.moment_strong or [0])[0] for own in rafter.forces) == approx(1000 * 2250 / 4)


def test_pressures_act_on_the_slope_or_on_the_plan(api):
    cases = [*CASES, {"id": "half", "projected": "0.4 kPa", "side": "left"}]
    found = solve(api, ROOF | {"cases": cases})
    left = {id: case["reactions"]["A"]["fz"] for id, case in found["cases"].items()}
    assert left == approx({"D": 2250 * math.sqrt(10) / 3 + 450, "S": 1800, "half": 1350})
    assert found["verdict"] is None


def test_bars_are_sized_to_one_width_and_their_joints_designed(api):
    found = solve(api, DESIGNED | {"drawings": True})
    sections = [own["section"] for own in found["members"].values()]
    assert found["verdict"] == "pass"
    assert len({section["b"] for section in sections}) == 1
    assert {
        joint["element"]: joint["verdict"] for joint in found["joints"].values()
    } == dict.fromkeys(found["members"], "pass")
    loadings = found["cases"] | found["combinations"]
    assert loadings["D+S"]["deflection"] == approx(
        loadings["D"]["deflection"] + loadings["S"]["deflection"]
    )
    assert list(found["drawings"]) == ["layout", "D+S/axial", "D+S/deformed"]


def test_a_section_that_is_too_small_fails(api):
    found = solve(api, DESIGNED | {"design": DESIGN | {"top": {"b": "3 in", "d": "2.5 in"}}})
    assert (found["verdict"], found["members"]["AB"]["verdict"]) == ("fail", "fail")


def test_uplift_and_a_deflection_limit(api):
    wind = {"id": "W", "normal_left": "-1 kPa", "normal_right": "-1 kPa"}
    lifted = {"id": "W alone", "factors": {"W": 1}, "duration": "wind_seismic"}
    body = DESIGNED | {"cases": [wind], "combinations": [lifted]}
    found = solve(api, body | {"design": DESIGN | {"deflection_limit": "1 mm"}})
    assert found["values"]["uplift"] == approx(4500)
    assert found["checks"]["deflection"]["verdict"] == "fail"


@pytest.mark.parametrize(
    ("body", "pointer"),
    [
        (ROOF | {"slope": "1 deg"}, "/slope"),
        (ROOF | {"rise": "1 m"}, ""),
        (ROOF | {"apex": "10 m"}, "/apex"),
        (ROOF | {"panels": 3}, "/panels"),
        (ROOF | {"design": DESIGN}, "/combinations"),
        (DESIGNED | {"cases": CASES[:1]}, "/combinations/0/factors/S"),
        (DESIGNED | {"design": DESIGN | {"material": "pine"}}, "/design/material"),
        (DESIGNED | {"design": DESIGN | {"code": "nds"}}, "/design/code"),
        (DESIGNED | {"design": DESIGN | {"joints": {"bolts": ["none"]}}}, "/design/joints/bolts/0"),
    ],
)
def test_bad_input_is_named(api, body, pointer):
    assert api.refused(PATH, body)["pointer"] == pointer
