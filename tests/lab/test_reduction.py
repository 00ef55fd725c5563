import math

import numpy as np
import pytest

from tests.support.figures import inner
from tests.support.records import WALL, cyclic, ramps, respond, text, triangles, upload, warned
from tests.support.steps import assert_steps_hold


def figures(found, *names):
    return [inner(found[name]) for name in names]


def plastic(amplitudes, stiffness=5.0, strength=10.0):
    d, F = triangles(amplitudes, 40), [0.0]
    for step in np.diff(d):
        F.append(min(max(F[-1] + stiffness * step, -strength), strength))
    return text(d, F)


def test_an_elastic_plastic_loop_has_its_closed_form_energy_and_damping(api):
    record = upload(api, plastic(np.repeat([2, 4, 10], 3)), query={"trace": True})
    cycle = record["cycles"][-2]
    assert inner(cycle["energy"]) == pytest.approx(4 * 10_000 * (10 - 2))
    assert cycle["damping"] == cycle["positive"]["damping"] == pytest.approx(2 / math.pi * 0.8)
    assert inner(cycle["secant_stiffness"]) == pytest.approx(1000)
    assert record["properties"]["ductility"] == pytest.approx(5)
    assert "drop_not_reached" in warned(record)
    assert_steps_hold(record["steps"])


@pytest.mark.parametrize(("last", "name"), [(7.9, "DCL"), (8, "DCM"), (12, "DCH")])
def test_the_ductility_class_follows_the_amplitude_that_three_cycles_stand(api, last, name):
    found = upload(api, plastic(np.repeat([2, 4, last], 3)))["ductility_class"]
    assert (found["name"], found["ratio"], found["indicative"]) == (
        name,
        pytest.approx(last / 2),
        False,
    )


def test_trailing_cycles_give_no_third_envelope_and_only_an_indicative_class(api):
    amplitudes = [4] * 6 + [a * share for a in (8, 16, 32, 56, 80) for share in (1, 0.75, 0.75)]
    record = upload(api, text(*cyclic(amplitudes)))
    assert record["envelopes"]["third"] is None
    assert record["ductility_class"]["indicative"]
    assert [cycle["positive"]["repeat"] for cycle in record["cycles"][-3:]] == [1, None, None]


def test_the_weaker_of_unlike_sides_stands_for_the_specimen(api):
    d, F = cyclic()
    record = upload(api, text(d, np.where(F < 0, 0.7 * F, F)))
    assert record["headline"] == "negative"
    assert inner(record["properties"]["peak_force"]) == pytest.approx(700 * F.max())


def test_a_record_that_cannot_be_reduced_is_stored_with_the_reason(api):
    d, F = cyclic()
    record = api.get(f"/v1/lab/records/{upload(api, text(d, -F))['id']}")
    assert record["eeep"] is None
    assert "invert_force" in record["warnings"][0]["message"]
    assert inner(record["summary"]["force_max"]) == pytest.approx(1000 * F.max())


def test_en12512_ends_a_joint_at_30_mm_and_a_wall_nowhere(api):
    points = {
        "displacement": {"value": [2, 50], "unit": "mm"},
        "force": {"value": [10, 22], "unit": "kN"},
    }
    parts = {"elastic": ["0 mm", "2 mm"], "plastic": ["5 mm", "25 mm"]}
    for kind, ultimate in (("joint", 30), ("wall", 50)):
        body = {"points": points, "kind": kind, "straight_parts": parts}
        found = api.post("/v1/lab/envelopes", body)["yield_points"]
        for method in ("en12512_a", "en12512_b"):
            assert figures(found[method], "displacement", "force", "ductility") == pytest.approx(
                [2, 10_000, ultimate / 2]
            )


def test_a_wall_s_internal_stiffness_leaves_out_slip_and_rocking(api):
    F, racking = ramps((0, 0), (4, 2), (0, 0), (12, 6), (0, 0), (24, 12), (30, 40), (20, 60))
    slip, uplift = F / 20, F / 40
    content = text(
        F,
        racking + slip + 2 * 2 * uplift,
        slip,
        uplift,
        uplift,
        header="Load (kN),Top (mm),Sill (mm),A (mm),B (mm)",
    )
    record = upload(
        api,
        content,
        kind="wall",
        length="1.2 m",
        height="2.4 m",
        reference_column="Sill",
        uplift_columns=["A", "B"],
    )
    assert record["loading"] == "monotonic"
    found = figures(
        record["standards"]["astm_e564"], "strength", "internal_stiffness", "global_stiffness"
    )
    assert found == pytest.approx([25, 2000 * 2, 2000 / 0.65])
    assert inner(record["standards"]["en594"]["racking_stiffness"]) == pytest.approx(1000 / 0.6)


def test_a_joint_s_strength_is_read_up_to_15_mm_in_either_direction(api):
    d, F = ramps((0, 0), (2, 10), (22, 20), (25, 5))
    record = upload(api, text(-d, -F), kind="joint")
    assert figures(record["standards"]["en26891"], "f_max", "k_s") == pytest.approx([16_500, 5000])
    assert inner(record["properties"]["strength"]) == pytest.approx(16_500)


@pytest.mark.parametrize(
    ("kind", "sizes", "standard", "name", "expected"),
    [
        # The line moved by 0.5 mm meets the second branch at 1 + 0.5/0.95 mm.
        (
            "embedment",
            {"thickness": "20 mm"},
            "astm_d5764",
            "embedment_strength",
            (4000 + 200 * 0.5 / 0.95) / 200,
        ),
        ("embedment", {"thickness": "20 mm"}, "en383", "embedment_strength", 4800 / 200),
        (
            "fastener_bending",
            {"span": "100 mm"},
            "astm_f1575",
            "bending_yield",
            6 * 25 * (4000 + 200 * 0.5 / 0.95) / 1000,
        ),
        ("withdrawal", {"penetration": "60 mm"}, "en1382", "withdrawal_strength", 6000 / 600),
        ("pull_through", {}, "en1383", "pull_through_strength", 6000 / 100),
    ],
)
def test_fastener_tests_match_their_closed_forms(api, kind, sizes, standard, name, expected):
    content = text(*ramps((0, 0), (1, 4), (11, 6)))
    record = upload(api, content, kind=kind, diameter="10 mm", **sizes)
    assert inner(record["standards"][standard][name]) == pytest.approx(expected)
    assert "size_missing" in warned(upload(api, content, kind=kind))


def test_the_fit_gives_back_the_parameters_that_made_a_noisy_record(api):
    d, F = cyclic(steps=40)
    d, F = np.random.default_rng(0).normal([d, F], 0.05)
    fit = api.post(f"/v1/lab/records/{upload(api, text(d, F))['id']}/fit", None, units="mks")
    found = [inner(value) for value in fit["saws"].values()]
    assert found == pytest.approx([2000, 30_000, 5000, *WALL[3:]], rel=0.03)
    assert fit["error"] < 0.01
    assert fit["opensees_units"] == "kgf, cm"
    line = [float(word) for word in fit["opensees"].split()[3:]]
    assert line == pytest.approx([3059, 509.9, 5.8, 2039, *WALL[4:]], rel=0.03)


def test_a_monotonic_record_gives_only_the_envelope_s_parameters(api):
    d = np.linspace(0, 100, 300)
    fit = api.post(f"/v1/lab/records/{upload(api, text(d, respond(d)))['id']}/fit", None)
    assert (fit["saws"], fit["opensees"]) == (None, None)
    assert figures(fit["envelope"], *fit["envelope"]) == pytest.approx(
        [2000, 30_000, 58, 0.09, -0.12], rel=0.02
    )


def test_a_ram_that_returns_past_zero_leaves_a_test_monotonic(api):
    record = upload(api, text(*ramps((0, 0), (2, 10), (22, 20), (30, 4), (29, 0), (-1, -2.5))))
    assert record["loading"] == "monotonic"
    assert inner(record["properties"]["stiffness"]) == pytest.approx(5000)


@pytest.mark.parametrize("slack", [0.1, 10])
def test_travel_before_the_load_begins_is_pointed_out(api, slack):
    record = upload(api, text(*ramps((0, 0), (slack, 0), (slack + 2, 10), (32, 20), (40, 4))))
    assert ("approach_travel" in warned(record)) == (slack == 10)
