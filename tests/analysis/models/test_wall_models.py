import math

import numpy as np
import pytest
from pytest import approx

from tests.support.frames import numbers

PATH = "/v1/analysis/wall-models"
H, WIDTH, K, F = 2440, 1220, 1246.41, 26_390
SPACINGS = {"edge_spacing": "150 mm", "field_spacing": "300 mm"}
FRAME = {"material": {"e": "10 GPa"}, "section": {"b": "65 mm", "d": "90 mm"}, "spacing": "610 mm"}
SHEETS = {"width": "1220 mm", "thickness": "12 mm", "e": "4000 MPa", "g": "500 MPa"}
WALL = {
    "length": "2440 mm",
    "height": "2440 mm",
    "frame": FRAME,
    "sheets": SHEETS,
    "nails": SPACINGS | {"stiffness": f"{K} N/mm"},
    "force": f"{F} N",
}
RIGID = WALL | {
    "frame": FRAME | {"material": {"e": "1000 GPa"}, "section": {"b": "1 m", "d": "1 m"}},
    "sheets": SHEETS | {"e": "1000 GPa", "g": "1000 GPa"},
}
SAWS = {"k0": "700 N/mm", "f0": "1500 N", "fi": "200 N", "du": "11 mm"}
SAWS |= {"r1": 0.03, "r2": -0.12, "r3": 1.3, "r4": 0.03, "alpha": 0.8, "beta": 1.1}
PANEL = WALL | {"length": "1220 mm", "nails": SPACINGS | {"saws": SAWS}, "force": None}
WINDOW = {"offset": "1220 mm", "width": "1220 mm", "sill": "900 mm", "height": "1000 mm"}


def solve(api, body):
    return numbers(api.post(PATH, body))


def about_the_sheets_centre(found):
    x, z = np.array([found["nails"]["x"], found["nails"]["z"]])
    return x - WIDTH / 2, z - H / 2


def test_a_rigid_sheet_on_a_pinned_frame_turns_as_its_nail_pattern_says(api):
    found = solve(api, RIGID | {"length": "1220 mm"})
    x, z = about_the_sheets_centre(found)
    exact = F * H**2 / K * (1 / (x @ x) + 1 / (z @ z))
    assert found["values"]["displacement"] == approx(exact, rel=1e-3)


def test_two_faces_on_a_rigid_frame_are_twice_as_stiff(api):
    one, two = (
        solve(api, RIGID | {"sheets": SHEETS | {"faces": faces}})["values"] for faces in (1, 2)
    )
    assert (two["stiffness"], two["nails"]) == approx((2 * one["stiffness"], 220), rel=1e-3)


@pytest.mark.parametrize(("nail", "moved"), [(K, 14.08), (489, 25.48)])
def test_the_laurel_wall_on_its_hold_downs(api, nail, moved):
    """The figures are those of a separate script of the same model."""
    nails = SPACINGS | {"stiffness": f"{nail} N/mm"}
    found = solve(api, WALL | {"nails": nails, "hold_downs": {"stiffness": "2447 N/mm"}})
    assert found["values"]["displacement"] == approx(moved, rel=2e-3)


def test_weight_holds_a_wall_down_and_free_studs_let_it_lift(api):
    body = WALL | {"hold_downs": {"stiffness": "2447 N/mm"}}
    free = {"frame": FRAME | {"inner_studs": "free"}}
    weighted, held, lifting = (
        solve(api, body | more)["values"]["uplift"]
        for more in ({"vertical_load": "20 kN/m"}, {}, free)
    )
    assert weighted < held < lifting


def test_an_opening_leaves_a_wall_between_the_whole_one_and_its_piers(api):
    def stiffness(**more):
        return solve(api, WALL | more)["values"]["stiffness"]

    door = WINDOW | {"sill": "0 mm", "height": "2440 mm"}
    gap, window, whole = (
        stiffness(length="3660 mm", openings=own) for own in ([door], [WINDOW], [])
    )
    assert gap == approx(2 * stiffness(length="1220 mm"), rel=0.03)
    assert gap < window < whole


def test_plastic_nails_reach_the_load_of_limit_analysis(api):
    """The upper bound of a rigid sheet, at the turn that makes it least."""
    flat = {"slip": ["0 mm", "0.5 mm", "200 mm"], "force": ["0 kN", "1 kN", "1 kN"]}
    push = {"analysis": "pushover", "displacement": "150 mm", "force": None, "length": "1220 mm"}
    found = solve(api, RIGID | push | {"nails": SPACINGS | {"backbone": flat}})
    x, z = about_the_sheets_centre(found)
    bound = min(
        1000 * np.hypot((1 - turn) * z, turn * x).sum() / H for turn in np.linspace(0, 1, 201)
    )
    assert found["eeep"]["peak_force"] == approx(bound, rel=0.02)


def test_a_pushover_stops_where_a_backbone_ends(api):
    short = {"slip": ["0 mm", "1 mm", "5 mm"], "force": ["0 kN", "1 kN", "1.5 kN"]}
    found = solve(api, PANEL | {"analysis": "pushover", "nails": SPACINGS | {"backbone": short}})
    assert "backbone_ended" in found["warnings"]
    assert max(found["nails"]["slip"]) <= 5


def test_cycles_pinch_and_their_envelope_follows_the_pushover(api):
    pushed = solve(api, PANEL | {"analysis": "pushover"})
    assert pushed["curve"]["converged"] and pushed["eeep"]["drop_reached"]
    assert max(pushed["nails"]["force"]) < math.sqrt(2) * 1731

    amplitudes = ["10 mm", "30 mm", "20 mm", "60 mm"]
    cycled = solve(api, PANEL | {"analysis": "cyclic", "amplitudes": amplitudes, "drawings": True})
    envelope, curve = cycled["envelope"], pushed["curve"]
    assert envelope["displacement"] == approx([0, 10, 30, 60])
    on_the_push = np.interp(envelope["displacement"], curve["displacement"], curve["force"])
    assert envelope["force"] == approx(on_the_push, rel=0.1)
    assert 0 < cycled["curve"]["force"][-1] < 0.3 * max(envelope["force"])
    assert cycled["values"]["energy"] > 0
    assert all(own["svg"].rstrip().endswith("</svg>") for own in cycled["drawings"].values())


@pytest.mark.parametrize(
    ("body", "pointer"),
    [
        (WALL | {"force": None}, "/force"),
        (WALL | {"amplitudes": ["1 mm"]}, "/amplitudes"),
        (WALL | {"force": None, "analysis": "pushover"}, "/nails"),
        (WALL | {"force": None, "analysis": "cyclic", "amplitudes": ["9 mm"]}, "/nails/saws"),
        (PANEL | {"analysis": "pushover", "displacement": "1 m"}, "/displacement"),
        (WALL | {"nails": SPACINGS}, "/nails"),
        (WALL | {"nails": WALL["nails"] | {"edge_spacing": "1 mm"}}, "/nails/edge_spacing"),
        (WALL | {"openings": [WINDOW]}, "/openings/0"),
        (WALL | {"length": "5 m", "openings": [WINDOW, WINDOW]}, "/openings/1"),
        (WALL | {"length": "100 m"}, "/length"),
        (WALL | {"length": "9000 m"}, "/length"),
    ],
)
def test_bad_input_is_named(api, body, pointer):
    assert api.refused(PATH, body)["pointer"] == pointer


def test_tested_joints_serve_as_nails_and_hold_downs(api):
    for id, stiffness in (("wall-model-nail", K), ("wall-model-hold-down", 2447)):
        joint = {"stiffness": f"{stiffness} N/mm"}
        entry = {"id": id, "name": id, "source": "Our tests", "type": "joint", "joint": joint}
        api.post("/v1/materials/assemblies", entry, 201)
    laws = {
        "nails": SPACINGS | {"assembly": "wall-model-nail"},
        "hold_downs": {"assembly": "wall-model-hold-down"},
    }
    found = solve(api, WALL | laws)
    assert found["values"]["displacement"] == approx(14.08, rel=2e-3)
    assert set(found["provenance"]["materials"]) == {"wall-model-nail", "wall-model-hold-down"}
    pushed = WALL | laws | {"analysis": "pushover", "force": None}
    assert api.refused(PATH, pushed)["pointer"] == "/nails"
    unknown = WALL | {"hold_downs": {"assembly": "wall-model-hold-dwon"}}
    assert api.refused(PATH, unknown)["pointer"] == "/hold_downs/assembly"
