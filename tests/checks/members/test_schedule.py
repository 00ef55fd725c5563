"""A building's schedule gives what its members give one by one."""

import pytest
from pytest import approx

from tests.checks.members.asking import BEAMS, MEMBERS, TIMBERS
from tests.checks.schedules import CASES, COMBINATIONS, beam, by_case, house, schedule, send, stud
from tests.support.api import by_id
from tests.support.figures import inner
from tests.support.steps import assert_steps_hold

JOIST = [{"start": 0, "end": 3000, "by_case": by_case(D=0.3, L=1.0)}]
SECTION = {"b": "50 mm", "d": "150 mm"}


def ratios(answer):
    return {c["id"]: c["utilization"] for c in answer["checks"] if c["utilization"] is not None}


def mm(value):
    return {"value": value, "unit": "mm"}


@pytest.mark.parametrize("code", TIMBERS)
def test_every_code_designs_a_house_with_no_options(api, code):
    body = house(24, code, TIMBERS[code])
    answer = send(api, body, trace=True)
    for kind in ("members", "beams"):
        assert [result["id"] for result in answer[kind]] == [item["id"] for item in body[kind]]
        groups = {}
        for item, result in zip(body[kind], answer[kind], strict=True):
            groups.setdefault(item["group"], []).append(result)
        for results in groups.values():
            assert all(result["section"] == results[0]["section"] for result in results)
            (traced,) = [result for result in results if "steps" in result]
            assert traced["utilization"] == max(result["utilization"] for result in results)
            assert_steps_hold(traced["steps"])
    assert {result["verdict"] for result in answer["members"]} == {"pass"}
    assert answer["notes"]["provenance"]["codes"] == [code]


def test_a_scheduled_member_equals_the_member_check(api):
    forces = {"axial": by_case(D=-5e3, L=-4e3, E=9e3), "moment_strong": by_case(W=6e5)}
    (scheduled,) = send(api, schedule(members=[stud(section=SECTION, forces=[forces])]))["members"]

    def combined(values, factors):
        return sum(factors.get(case["id"], 0) * v for case, v in zip(CASES, values, strict=True))

    rows = [
        {
            "duration": own["duration"],
            "axial": {"value": combined(forces["axial"], own["factors"]), "unit": "N"},
            "moment_strong": {
                "value": combined(forces["moment_strong"], own["factors"]),
                "unit": "N*mm",
            },
        }
        for own in COMBINATIONS
    ]
    bracing = {"strong": {"length": "2.7 m"}, "weak": {"length": "0 m"}, "lateral": "0 m"}
    body = {"code": "nds-2018-asd", "material": "ni-pino", "section": SECTION, "bracing": bracing}
    assert ratios(scheduled) == approx(ratios(api.post(MEMBERS, body | {"forces": rows})))


def test_scheduled_beams_equal_the_beam_check(api):
    body = house(12)
    for item, scheduled in zip(body["beams"], send(api, body)["beams"], strict=True):
        span, overhang = item["supports"][1], item["length"] - item["supports"][1]
        loads = [
            {"kind": case["kind"], "line": {"value": load, "unit": "N/mm"}}
            for case, load in zip(CASES, item["spread"][0]["by_case"], strict=True)
        ]
        alone = {
            "code": "nds-2018-asd",
            "material": "ni-pino",
            "section": {side: mm(scheduled["section"][side]) for side in "bd"},
            "spans": [mm(span), mm(overhang)] if overhang else [mm(span)],
            "right": "free" if overhang else "pinned",
            "loads": [*loads, {"kind": "roof_live", "point": "1 kN", "at": mm(item["length"] / 2)}],
            "self_weight": item["self_weight"],
            "bracing": {"top": "0 m", "bottom": mm(item["length"])},
            "bearing": {"length": "75 mm"},
            "combinations": [
                {name: own[name] for name in ("id", "factors", "duration")}
                for own in body["combinations"]
            ],
        }
        assert ratios(scheduled) == approx(ratios(api.post(BEAMS, alone)), rel=1e-3)


def test_deflection_is_at_service_load_whatever_the_combinations(api):
    factored = [
        {"id": "U", "factors": {"D": 1.2, "L": 1.6}, "duration": "occupancy", "level": "strength"}
    ]
    body = schedule(
        "nds-2018-lrfd", beams=[beam(section=SECTION, spread=JOIST)], combinations=factored
    )
    (result,) = send(api, body)["beams"]
    checks, EI = by_id(result["checks"]), 130_000 * 0.0980665 * 50 * 150**3 / 12
    assert inner(checks["bending"]["demand"]) == approx(1.96 * 3000**2 / 8)
    assert checks["deflection"]["utilization"] == approx(5 * 3000**4 / (384 * EI) / (3000 / 360))
    assert result["modulus"] == approx(130_000 * 0.0980665)


def test_a_hole_weakens_only_in_tension_and_a_plate_bears_the_compression(api):
    post = stud(section=SECTION | {"plies": 2}, hole=30, bears_on_plate=True)
    post["forces"] = [{"axial": by_case(D=-1e3, E=2e4)}]
    checks = by_id(send(api, schedule(members=[post]))["members"][0]["checks"])
    assert inner(checks["tension"]["capacity"]) == approx(78 * 0.0980665 * 1.6 * 100 * 120)
    assert inner(checks["bearing"]["capacity"]) == approx(26 * 0.0980665 * 100 * 150)


def test_auto_with_no_room_gives_the_nearest_and_says_why(api):
    heavy = [{"start": 0, "end": 3000, "by_case": by_case(D=30)}]
    (result,) = send(api, schedule(beams=[beam(spread=heavy, most_depth=160)]))["beams"]
    assert (result["verdict"], inner(result["section"]["d"])) == ("fail", approx(152.4))
    assert "None of the" in by_id(result["checks"])[result["governing"]]["message"]["template"]


def test_an_unloaded_member_has_no_verdict(api):
    answer = send(api, schedule(members=[stud(forces=[])], beams=[beam()]))
    assert [answer[kind][0]["verdict"] for kind in ("members", "beams")] == [None, None]


@pytest.mark.parametrize(
    ("change", "pointer"),
    [
        ({"options": {"service_class": 1}}, "/design/options/service_class"),
        ({"options": {"incized": True}}, "/design/options/incized"),
        ({"code": "ec5-2004"}, "/beams/B/material"),
    ],
)
def test_faults_point_into_the_model(api, change, pointer):
    problem = send(api, schedule(beams=[beam(spread=JOIST)]) | change, 422)
    assert problem["errors"][0]["pointer"] == pointer


def test_a_member_that_sways_needs_its_longer_buckling_length(api):
    posts = [
        stud(
            id=str(sway),
            material=TIMBERS["ntc-1993"],
            section=SECTION,
            bracing={"strong": {"length": "2 m"}, "weak": {"length": "0 m"}, "sway": sway},
            forces=[{"axial": by_case(D=-1e3)}],
        )
        for sway in (False, True)
    ]
    results = send(api, schedule("ntc-1993", members=posts))["members"]
    assert [result["verdict"] for result in results] == ["pass", "not_permitted"]
