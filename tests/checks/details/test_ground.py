import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.support.api import by_id
from tests.support.details import FOUNDATION, design, post, request, send, wall
from tests.support.figures import inner
from tests.support.joints import merged
from tests.support.steps import assert_steps_hold

CONCRETE, SOIL = inner("2400 kg/m3"), inner("1750 kg/m3")


def parts(api, *bases, **changes):
    found = design(api, request(bases=bases, foundation=merged(FOUNDATION, **changes)), trace=True)
    for part in found:
        assert_steps_hold(part["steps"])
    return {part["id"]: part | {"checks": by_id(part["checks"])} for part in found}


def size(part):
    return tuple(inner(part["values"][name]) for name in ("width", "length"))


def demand(part, id):
    return inner(part["checks"][id]["demand"])


def weight(width):
    """Of a strip 250 mm thick with its 200 mm stem and backfill, 750 mm deep, per millimetre."""
    return (width * 250 + 200 * 500) * CONCRETE + (width - 200) * 500 * SOIL


def test_a_strip_is_the_narrowest_that_the_soil_bears(api):
    strip = parts(api, wall("A", [0, 0], [6000, 0], dead=30, live=25))["strip_footing:A"]
    width, length = size(strip)

    def pressure(width):
        return (55 * 6000 / length + weight(width)) / width

    assert demand(strip, "soil_pressure") == pytest.approx(pressure(width))
    assert pressure(width) <= inner("1 kgf/cm2") < pressure(width - 100)
    concrete = next(item for item in strip["items"] if item["category"] == "concrete")
    assert inner(concrete["amount"]) == pytest.approx((width * 250 + 200 * 500) * length)


def test_overturning_holds_the_shear_over_the_depth_and_only_the_factored_weight(api):
    strip = parts(api, wall("A", [0, 0], [2000, 0], shear=12_000))["strip_footing:A"]
    width, length = size(strip)
    held = 0.6 * (5 * 2000 + weight(width) * length) * length / 2
    assert strip["verdict"] == "pass"
    assert strip["checks"]["overturning"]["utilization"] == pytest.approx(
        0.7 * 12_000 * 3750 / held
    )


def test_the_stem_takes_the_moment_of_a_post_at_its_middle(api):
    line = wall("A", [0, 0], [5700, 0], dead=0, live=0)
    found = parts(api, line, post("P", [2850, 0], [20_000, 0, 0, 0]))
    strip = found["strip_footing:A"]
    assert "pad_footing:P" not in found
    assert demand(strip, "stem_flexure") == pytest.approx(1.4 * 20_000 * 6000 / 8, rel=1e-4)
    assert demand(strip, "stem_shear") == pytest.approx(1.4 * 10_000, rel=1e-4)


def test_the_stem_of_a_strip_that_rocks_matches_a_numerical_integration(api):
    strip = parts(api, wall("A", [0, 0], [2000, 0], live=0, shear=12_000))["strip_footing:A"]
    width, length = size(strip)
    x, step = np.linspace(-length / 2, length / 2, 40_001, retstep=True)
    under_wall, worst = abs(x) <= 1000, 0
    for dead in (0.9, 1.2):
        N = dead * (10_000 + weight(width) * length)
        e = 12_000 * 3750 / N
        reach = 3 * (length / 2 - e)
        soil = (
            np.maximum(1 - (length / 2 - x) / reach, 0)
            if reach < length
            else 1 + 12 * e * x / length**2
        )
        load = soil * N / (soil.sum() * step) - dead * (weight(width) + 5 * under_wall)
        shear = np.cumsum(load) * step + 18_000 * under_wall
        moment = np.cumsum(shear + 12_000 * 750 / 2000 * under_wall) * step
        assert moment[-1] == pytest.approx(0, abs=2e4), "The beam is in equilibrium"
        worst = max(worst, abs(moment).max())
    assert demand(strip, "stem_flexure") == pytest.approx(worst, rel=0.01)


def test_walls_in_line_share_a_strip_whichever_way_they_are_drawn(api):
    first = wall("A", [0, 0], [3000, 0], shear=15_000)
    onwards = parts(api, first, wall("B", [4000, 0], [8000, 0], shear=20_000))
    backwards = parts(api, first, wall("B", [8000, 0], [4000, 0], shear=-20_000))
    assert onwards["strip_footing:A"]["values"]["elements"] == ["A", "B"]
    for id, check in onwards["strip_footing:A"]["checks"].items():
        assert backwards["strip_footing:A"]["checks"][id]["utilization"] == pytest.approx(
            check["utilization"]
        )
    assert "strip_footing:B" in parts(api, first, wall("B", [6000, 0], [9000, 0]))


def test_strips_that_meet_or_are_tied_slide_as_one(api):
    pushed = wall("A", [0, 0], [4000, 0], shear=40_000, height=500)
    near, far = (wall("B", [x, -5000], [x, 5000]) for x in (0, 9000))
    alone, meeting, tied = (
        parts(api, pushed, other, tied=tied)["strip_footing:A"]
        for other, tied in ((far, False), (near, False), (far, True))
    )
    width, length = size(alone)
    assert alone["verdict"] == "pass"
    friction = 0.35 * 0.6 * (5 * 4000 + weight(width) * length)
    assert alone["checks"]["sliding"]["utilization"] == pytest.approx(28_000 / friction)
    assert size(meeting) == size(tied) == (400, 4300)


@pytest.mark.parametrize(
    "bases",
    [
        [wall(id, [0, y], [6000, y], dead=20, live=12) for id, y in (("A", 0), ("B", 100))],
        [post(id, [x, 0], [40_000, 20_000, 0, 0]) for id, x in (("A", 0), ("B", 100))],
    ],
    ids=["strips", "pads"],
)
def test_footings_that_overlap_never_count_the_same_soil_twice(api, bases):
    footings = [part for id, part in parts(api, *bases).items() if "footing" in id]
    width = max(inner(part["values"]["width"]) for part in footings)
    length = inner(footings[0]["values"].get("length", width))
    load = 2 * 32 * 6000 if bases[0]["kind"] == "wall" else 2 * 60_000
    pressure = load / ((width + 100) * length) + 250 * CONCRETE + 500 * SOIL
    assert pressure <= inner("1 kgf/cm2")
    for part in footings:
        assert part["verdict"] == "pass"
        assert 0.5 <= part["values"]["soil_share"] < 0.6
        assert "shared_soil" in by_id(part["warnings"])


def test_a_pad_is_as_heavy_as_its_uplift_needs(api):
    pad = parts(api, post("P", [0, 0], [5000, 0, -15_000, 0]))["pad_footing:P"]
    side, overburden = inner(pad["values"]["width"]), 250 * CONCRETE + 500 * SOIL
    assert pad["verdict"] == "pass"
    uplift = 1.6 * 15_000 - 0.9 * 5000
    assert 0.9 * overburden * (side - 100) ** 2 < uplift < 0.9 * overburden * side**2
    assert "post_base" in by_id(pad["not_checked"])


@pytest.mark.parametrize(("changes", "times"), [({}, 2), ({"overstrength": 2.5}, 2.5)])
def test_a_hold_downs_anchor_takes_the_amplified_strength_level_force(api, changes, times):
    anchor = parts(api, wall("A", [0, 0], [3000, 0], shear=20_000), **changes)["hold_down_anchor:A"]
    block = inner(anchor["values"]["block"])

    def breakout(side):
        return 0.75 * 0.7 * 10 * inner("210 kgf/cm2") ** 0.5 * (side / 3) ** 1.5

    assert demand(anchor, "steel_tension") == pytest.approx(times * 20_000)
    assert inner(anchor["checks"]["breakout"]["capacity"]) == pytest.approx(breakout(block))
    assert breakout(block - 100) < times * 20_000 <= breakout(block)


def test_two_anchors_at_a_corner_pull_on_the_same_concrete(api):
    walls = [wall("A", [0, 0], [3000, 0], shear=20_000), wall("B", [0, 0], [0, 3000], shear=10_000)]
    anchor = parts(api, *walls)["hold_down_anchor:B"]
    assert demand(anchor, "steel_tension") == pytest.approx(2 * 10_000)
    assert demand(anchor, "breakout") == pytest.approx(2 * 30_000)


def test_a_rod_too_small_for_the_overstrength_is_made_ductile(api):
    anchor = parts(api, wall("A", [0, 0], [9000, 0], shear=150_000))["hold_down_anchor:A"]
    assert (anchor["verdict"], demand(anchor, "steel_tension")) == ("pass", pytest.approx(50_000))
    assert "ductility" in anchor["checks"]
    assert "Sleeve" in anchor["description"]


def test_sill_bolts_close_up_when_the_concrete_needs_it(api):
    perforated = wall("A", [0, 0], [6000, 0], dead=2, shear=48_000) | {"lifts_as_it_slides": True}
    bolts = parts(api, perforated)["sill_bolts:A"]
    spacing = inner(bolts["values"]["spacing"])
    assert bolts["verdict"] == "pass"
    assert spacing < 1200
    assert demand(bolts, "steel_shear") == pytest.approx(2 * 8 * spacing)
    assert demand(bolts, "steel_tension") == pytest.approx((2 * 8 - 0.9 * 2) * spacing)
    assert bolts["items"][0]["amount"] == bolts["values"]["count"] - perforated["sill_bolts"]


def test_a_lifted_stud_with_no_hold_down_is_reported(api):
    jamb = {"points": [[{"at": 1000, "by_case": [1000, 0, -6000, 0]}]]}
    bolts = parts(api, wall("A", [0, 0], [4000, 0]) | jamb)["sill_bolts:A"]
    assert "2.4 kN" in by_id(bolts["not_checked"])["stud_uplift"]["reason"]


def test_a_soil_too_weak_fails_and_says_so(api):
    found = parts(
        api,
        wall("A", [0, 0], [4000, 0]),
        post("P", [0, 9000], [9e4, 0, 0, 0]),
        soil={"allowable_pressure": "0.1 kgf/cm2"},
    )
    for id in ("strip_footing:A", "pad_footing:P"):
        assert (found[id]["verdict"], found[id]["governing"]) == ("fail", "soil_pressure")
        assert found[id]["description"].startswith("No usual size passes")


def test_with_no_foundation_the_forces_are_stated_and_there_is_no_verdict(api):
    (part,) = design(
        api, request(bases=[wall("A", [0, 0], [3000, 0], shear=15_000)], foundation=None)
    )
    assert part["verdict"] is None
    assert "24 kN and a shear of 10.5 kN" in part["not_checked"][0]["reason"]


@pytest.mark.parametrize(
    ("changes", "pointer"),
    [
        ({"depth": "0.3 m"}, "/foundation/depth"),
        ({"concrete": {"rebar_yield": None}}, "/foundation/concrete/rebar_yield"),
    ],
)
def test_faults_point_into_the_model(api, changes, pointer):
    body = request(bases=[wall("A", [0, 0], [3000, 0])], foundation=merged(FOUNDATION, **changes))
    assert send(api, body, 422)["errors"][0]["pointer"] == pointer


@settings(max_examples=10, derandomize=True, deadline=None)
@given(st.floats(0, 6.28), st.integers(0, 30_000))
def test_turning_the_plan_changes_nothing(api, angle, shear):
    def turned(by):
        u, v = float(np.cos(by)), float(np.sin(by))
        line = wall("A", [0, 0], [4000 * u, 4000 * v], shear=shear)
        return parts(api, line, wall("B", [0, 0], [-3000 * v, 3000 * u]))

    straight = turned(0)
    for id, part in turned(angle).items():
        assert part["utilization"] == pytest.approx(straight[id]["utilization"])
