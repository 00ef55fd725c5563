import math

import pytest
from pytest import approx

from tests.support.frames import numbers
from tests.support.steps import assert_steps_hold

PATH = "/v1/analysis/clt-diaphragms"
BACKBONE = {
    "slip": {"value": [0, 4, 15, 35, 60], "unit": "mm"},
    "force": {"value": [0, 2.84, 5, 6.5, 4], "unit": "kN"},
}
LINEAR = {"spacing": "200 mm", "stiffness": "0.71 kN/mm"}
YIELDING = {"spacing": "200 mm", "backbone": BACKBONE, "normal": "tied"}
A2 = {
    "span": "6 m",
    "panel_width": "1.2 m",
    "depth": "3 m",
    "panel": "cl-clt-c24-3x60",
    "joint": LINEAR,
    "line_load": "20 kN/m",
}
THESIS = A2 | {"model": "finite_element", "edges": "pinned", "joint": YIELDING}
PEAK = 6500 * 3000 / (200 * 1800)  # Every station of an outer joint at its peak, N/mm.
SCREW = {"type": "wood_screw", "diameter": "6 mm", "root_diameter": "4 mm", "length": "100 mm"}
SCREWED = {
    "spacing": "auto",
    "fastener": SCREW | {"bending_yield": "900 MPa"},
    "spline": {"thickness": "25 mm", "material": {"type": "plywood"}},
}
CHORDS = {"material": "cl-radiata-c24", "section": {"b": "90 mm", "d": "138 mm"}}
DESIGNED = A2 | {"code": "nch1198-2024", "joint": SCREWED, "chords": CHORDS, "line_load": "8 kN/m"}


def solve(api, body):
    return numbers(api.post(PATH, body))


def test_the_mesh_has_converged_and_the_reactions_balance(api):
    coarse, fine = (
        solve(api, THESIS | {"element_size": size})["values"] for size in ("200 mm", "75 mm")
    )
    assert coarse["deflection"] == approx(fine["deflection"], rel=2e-3)
    assert [reaction["value"] for reaction in fine["reactions"]] == approx([60, 60])


def test_panels_that_cannot_bend_make_the_chain(api):
    panel = {"thickness": "180 mm", "g12": "637.5 MPa", "e1": "5000 GPa", "e2": "5000 GPa"}
    found = solve(api, THESIS | {"panel": panel})["values"]["deflection"]
    slips = 20 * (1800 + 600) * 200 / 3000 / 710
    assert found == approx(slips + 20 * 6000**2 / (8 * 637.5 * 180 * 3000), rel=2e-3)


def test_chords_stiffen_a_floor_and_their_splices_soften_it(api):
    splice = {"position": "3 m", "stiffness": "5 kN/mm"}
    bare, spliced, whole = (
        solve(api, A2 | {"model": "finite_element", "chords": chords})["values"]
        for chords in (None, CHORDS | {"splices": [splice] * 2}, CHORDS)
    )
    assert whole["deflection"] < spliced["deflection"] < bare["deflection"]
    assert (
        0 < whole["chord_force_in_model"] < whole["chord_force"] == approx(20 * 6000**2 / 8 / 3000)
    )


def test_a_splice_adds_its_term(api):
    splices = [{"position": "4 m", "slip": "1.5 mm"}, {"position": "3 m", "stiffness": "30 kN/mm"}]
    values = solve(api, A2 | {"chords": CHORDS | {"splices": splices}})["values"]
    assert values["deflection_splices"] == approx((2000 * 1.5 + 3000 * 1) / (2 * 3000))


@pytest.mark.parametrize(
    ("layout", "arm"),
    [
        ({}, 1800),
        ({"span": None, "panel_width": None, "panel_widths": ["1 m", "2 m", "3 m"]}, 2000),
    ],
)
@pytest.mark.parametrize("normal", ["tied", "spring"])
def test_a_pushover_passes_the_peak_that_statics_gives(api, layout, arm, normal):
    body = THESIS | layout | {"pushover": True, "joint": YIELDING | {"normal": normal}}
    found = solve(api, body | {"edges": "sliding", "chords": CHORDS})
    assert found["curve"]["converged"]
    assert found["eeep"]["peak_force"] == approx(6500 * 15 / arm * 6000, rel=0.01)
    assert found["curve"]["force"][-1] == approx(0.8 * found["eeep"]["peak_force"])


def test_the_pushover_of_the_thesis_model_is_near_the_chains(api):
    found = solve(api, THESIS | {"pushover": True, "drawings": True})
    assert found["eeep"]["peak_force"] == approx(PEAK * 6000, rel=3e-3)
    assert found["eeep"]["ductility"] == approx(4.728, rel=0.12)
    assert list(found["drawings"]) == ["deformed_at_peak", "curve", "deformed"]


@pytest.mark.parametrize("model", ["four_term", "chain", "finite_element"])
def test_a_backbone_is_never_extrapolated(api, model):
    found = solve(api, THESIS | {"model": model, "line_load": f"{1.001 * PEAK} N/mm"})
    assert (found["verdict"], found["governing"]) == ("fail", "capacity")
    assert "deflection" not in found["values"]


def test_a_pushover_ends_with_its_backbone(api):
    rising = {"slip": ["0 mm", "4 mm", "15 mm"], "force": ["0 kN", "2.84 kN", "5 kN"]}
    found = solve(api, THESIS | {"joint": YIELDING | {"backbone": rising}, "pushover": True})
    assert max(found["curve"]["force"]) <= 5000 * 15 / 1800 * 6000
    assert "drop_not_reached" in found["warnings"]


def test_a_run_that_breaks_off_gives_only_its_converged_part(api, monkeypatch):
    from entramado_analysis.fem.nonlinear import LinkedModel

    iterate = LinkedModel._iterate
    monkeypatch.setattr(
        LinkedModel,
        "_iterate",
        lambda model, to, *more: iterate(model, to, *more) if to < 5 else None,
    )
    found = solve(api, THESIS | {"pushover": True, "line_load": None})
    assert not found["curve"]["converged"]
    assert "not_converged" in found["warnings"]
    assert "eeep" not in found


def test_with_no_code_there_is_no_verdict(api):
    found = solve(api, A2 | {"model": "chain"})
    assert found["verdict"] is None
    assert "no_chords" in found["warnings"]


def test_a_floor_over_four_times_its_depth_is_not_permitted(api):
    assert solve(api, A2 | {"span": "12.5 m"})["verdict"] == "not_permitted"


def mode_IV():
    """NDS Table 12.3.1A for the screw's root, in radiata (G = 0.45) through plywood."""
    psi, D = 0.006894757, 4
    Fem, Fes = 16600 * 0.45**1.84 * psi, 3350 * psi
    return D**2 / 2.2 * math.sqrt(2 * Fem * 900 / (3 * (1 + Fem / Fes)))


@pytest.mark.parametrize(
    ("code", "action", "factor", "overstrength"),
    [
        ("nds-2018-asd", "seismic", 1.6, 1),
        ("sdpws-2021-asd", "seismic", 4.5 / 2.8, 2),
        ("sdpws-2021-asd", "wind", 4.5 / 2, 1.5),
        ("sdpws-2021-lrfd", "seismic", 4.5 * 0.5, 2),
    ],
)
def test_a_screwed_spline_is_designed(api, code, action, factor, overstrength):
    timber = {"basis": "allowable", "fv": "1.1 MPa", "e": "10 GPa", "specific_gravity": 0.45}
    body = DESIGNED | {
        "code": code,
        "action": action,
        "panel": {"layers": ["40 mm"] * 3, "material": timber},
        "joint": SCREWED
        | {"stiffness": "1 kN/mm", "spline": SCREWED["spline"] | {"thickness": "38 mm"}},
        "chords": CHORDS | {"material": "ni-pino"},
    }
    answer = api.post(PATH, body, trace="true")
    assert_steps_hold(answer["steps"])
    found = numbers(answer)
    assert found["values"]["station_capacity"] == approx(factor * mode_IV(), rel=0.01)
    assert found["values"]["spacing"] == 5 * math.floor(factor * mode_IV() / 8 / 5)
    assert found["checks"]["panel_shear"]["demand"] == approx(8 * overstrength)
    assert found["checks"]["chord_tension"]["demand"] == approx(12_000 * overstrength)
    assert found["verdict"] == "pass"


@pytest.mark.parametrize(
    "type", ["surface_spline", "double_surface_spline", "internal_spline", "half_lap"]
)
@pytest.mark.parametrize("code", ["nch1198-2024", "ec5-2004"])
def test_every_joint_with_a_yield_model_has_a_capacity(api, type, code):
    timber = "en338-c24" if code == "ec5-2004" else "cl-radiata-c24"
    plywood = {"type": "plywood", "density_characteristic": "440 kg/m3"}
    joint = {
        "type": type,
        "spacing": "auto",
        "fastener": SCREW
        | {"length": "120 mm", "bending_yield": "900 MPa", "tensile_strength": "900 MPa"},
        "spline": {"thickness": "25 mm", "material": plywood},
    }
    panel = {"layers": ["40 mm"] * 3, "material": timber}
    found = solve(api, DESIGNED | {"code": code, "joint": joint, "panel": panel, "chords": None})
    assert found["verdict"] == "pass"
    assert 400 < found["values"]["station_capacity"] < 3000


def test_a_spacing_under_five_diameters_is_never_rounded_up_to_a_pass(api):
    found = solve(api, DESIGNED | {"line_load": "60 kN/m"})
    assert found["checks"]["joint_shear"]["verdict"] == "fail"
    assert (found["values"]["spacing"], found["values"]["feasible"]) == (30, False)


def test_a_short_screw_is_not_permitted(api):
    joint = SCREWED | {"fastener": SCREWED["fastener"] | {"length": "55 mm"}}
    assert (
        solve(api, DESIGNED | {"joint": joint})["checks"]["penetration"]["verdict"]
        == "not_permitted"
    )


def test_a_tested_joint_comes_from_the_catalogue(api):
    joint = {"spacing": "200 mm", "assembly": "cl-clt-surface-spline"}
    found = solve(api, A2 | {"model": "chain", "joint": joint})
    assert found["values"]["deflection"] == approx(4.76848, rel=1e-4)
    assert "cl-clt-surface-spline" in found["provenance"]["materials"]


@pytest.mark.parametrize(
    ("body", "pointer"),
    [
        (A2 | {"model": "chain", "pushover": True}, "/joint/backbone"),
        (A2 | {"joint": {"spacing": "200 mm"}}, "/joint/stiffness"),
        (A2 | {"joint": LINEAR | {"spacing": "auto"}}, "/code"),
        (A2 | {"code": "nch1198-2024", "joint": LINEAR | {"type": "butt"}}, "/joint/strength"),
        (A2 | {"code": "nch1198"}, "/code"),
        (A2 | {"line_load": "0 kN/m"}, "/line_load"),
        (A2 | {"panel_width": "10 mm"}, "/panel_width"),
        (A2 | {"panel": {"layers": ["60 mm"] * 2, "material": "cl-radiata-c24"}}, "/panel/layers"),
        (THESIS | {"element_size": "5 mm"}, "/element_size"),
        (THESIS | {"panel": {"thickness": "180 mm", "g12": "600 MPa"}}, "/panel"),
        (
            THESIS
            | {
                "joint": YIELDING
                | {"backbone": {"slip": ["1 mm", "2 mm"], "force": ["1 N", "2 N"]}}
            },
            "/joint/backbone/force",
        ),
        (
            A2
            | {"model": "chain", "span": None, "panel_width": None, "panel_widths": ["1 m", "2 m"]},
            "/panel_widths",
        ),
        (DESIGNED | {"joint": SCREWED | {"fastener": "no-such-screw"}}, "/joint/fastener"),
        (
            DESIGNED | {"joint": SCREWED | {"spline": {"thickness": "25 mm", "material": "ply"}}},
            "/joint/spline/material",
        ),
    ],
)
def test_bad_input_is_named(api, body, pointer):
    assert api.refused(PATH, body)["pointer"] == pointer


def test_an_organizations_tested_joint_gives_the_backbone_and_the_strength(api):
    backbone = {
        "slip": ["0 mm", "4 mm", "35 mm", "60 mm"],
        "force": ["0 N", "3 kN", "6.5 kN", "4 kN"],
    }
    values = {"stiffness": "0.75 kN/mm", "strength": "5.6 kN", "backbone": backbone}
    entry = {"id": "pushed-joint", "name": "A joint", "source": "A test", "type": "joint"}
    api.post("/v1/materials/assemblies", entry | {"joint": values}, 201)
    joint = {"spacing": "200 mm", "assembly": "pushed-joint"}
    found = solve(api, DESIGNED | {"joint": joint, "model": "chain", "pushover": True})
    assert found["eeep"]["peak_force"] == approx(PEAK * 6000)
    assert found["checks"]["joint_shear"]["capacity"] == approx(5600 / 2.8 / 200)


@pytest.mark.parametrize(("given", "taken"), [(1.0, 1.0), (1.33, 1.25), (0.9, 0.9)])
def test_the_chords_take_no_more_than_the_duration_factor_given(api, given, taken):
    short, lasting = (
        solve(api, DESIGNED | {"options": options})["checks"]["chord_tension"]["capacity"]
        for options in ({}, {"duration_factor": given})
    )
    assert lasting == approx(short * taken / 1.6)
