import json
import math

import numpy as np
import pytest
from pytest import approx
from scipy.signal import StateSpace, lsim

from entramado.hysteresis.saws import prepare, respond
from tests.support.figures import inner
from tests.support.frames import numbers
from tests.support.sentences import ROOT

PATH = "/v1/analysis/time-history"
GRAVITY, WEIGHT = 9806.65, 120_000
MASS = WEIGHT / GRAVITY
SAWS = {"k0": "1800 N/mm", "f0": "32000 N", "fi": "4000 N", "du": "58 mm"}
SAWS |= {"r1": 0.08, "r2": -0.1, "r3": 1.2, "r4": 0.03, "alpha": 0.75, "beta": 1.1}
TIMES = np.arange(0, 6, 0.01)
SHAKING = 0.2 * np.sin(np.pi * TIMES / 6) * (np.sin(13 * TIMES) + np.sin(7.3 * TIMES))
MOTION = {"accelerations": SHAKING.tolist(), "step": "0.01 s", "unit": "g"}
CORNERS = [[0, 0], [6, 0], [6, 4], [0, 4]]


def storey(id="1", **more):
    walls = [
        {"id": name, "type": "wall", "start": CORNERS[at - 1], "end": CORNERS[at], "length": "2 m"}
        for at, name in enumerate(("west", "south", "east", "north"))
    ]
    return {"id": id, "height": "2.5 m", "weight": f"{WEIGHT} N", "walls": walls, **more}


def building(law=None, storeys=None, **more):
    wall_types = {"wall": {"length": "2 m", **(law or {"saws": SAWS})}}
    return {"plan_unit": "m", "wall_types": wall_types, "storeys": storeys or [storey()], **more}


def oscillator(period):
    return building({"stiffness": f"{MASS * (2 * math.pi / period) ** 2 / 2} N/mm"}, only_along="x")


def solve(api, body, motion=MOTION):
    return numbers(api.post(PATH, body | {"motions": [motion]}))


@pytest.mark.parametrize(
    ("name", "points", "peak", "arias", "spectrum"),
    [
        ("RSN6_IMPVALL.I_I-ELC180.AT2", 5372, 0.28080, 1556, (0.625, 0.738, 0.470, 0.198)),
        ("elcentro_1940_ns_two_column.csv", 1560, 0.31882, 1801, (0.820, 0.919, 0.455, 0.137)),
    ],
)
def test_one_linear_storey_gives_el_centros_spectrum(
    api, samples, name, points, peak, arias, spectrum
):
    file = {"file": (name, (samples / "motions" / name).read_bytes())}
    for period, expected in zip((0.2, 0.5, 1, 2), spectrum, strict=True):
        form = {"model": json.dumps(oscillator(period))}
        found = api.client.post(f"{PATH}/upload", files=file, data=form).json()
        shear = numbers(found)["storeys"]["1"]["peak_shear"]["x"]
        assert shear / WEIGHT == approx(expected, rel=0.01)
    record = numbers(found["records"][0])
    assert (record["points"], record["peak_g"], record["arias_intensity"]) == approx(
        (points, peak, arias), rel=1e-3
    )


def test_a_sudden_steady_acceleration_doubles_the_static_drift(api):
    motion = MOTION | {"accelerations": [0.1] * 101}
    found = solve(api, oscillator(0.5) | {"damping": 0}, motion)["storeys"]["1"]
    assert found["peak_shear"]["x"] == approx(2 * 0.1 * WEIGHT, rel=1e-3)


def test_two_twisting_storeys_agree_with_the_exact_linear_solution(api):
    k, radius, centres = 3000, 2000, [(3500, 2400), (2000, 1500)]
    storeys = [
        storey(str(at), mass_centre=[x / 1000, y / 1000], radius_of_gyration="2 m")
        for at, (x, y) in enumerate(centres)
    ]
    found = solve(
        api, building({"stiffness": f"{k} N/mm"}, storeys), MOTION | {"direction": "30 deg"}
    )

    def at_walls(x, y):
        return np.array([[0, 1, -x], [1, 0, y], [0, 1, 6000 - x], [1, 0, y - 4000]])

    low, high = (at_walls(*centre) for centre in centres)
    racking = np.block([[low, 0 * low], [-low, high]])
    per_mass = k * racking.T @ racking / (MASS * np.array([1, 1, radius**2] * 2))[:, None]
    omega = np.sort(np.sqrt(np.linalg.eigvals(per_mass).real))
    motion = np.block([[np.zeros((6, 6)), np.eye(6)], [-per_mass, -0.1 * omega[0] * np.eye(6)]])
    ground = np.r_[np.zeros(6), -GRAVITY * np.array([math.sqrt(3) / 2, 0.5, 0] * 2)][:, None]
    exact = lsim(StateSpace(motion, ground, np.eye(12)[:6], np.zeros((6, 1))), SHAKING, TIMES)[1]

    assert [period["value"] for period in found["periods"]] == approx(2 * np.pi / omega)
    roof = np.interp(TIMES, found["time"], found["storeys"]["1"]["displacement"]["y"])
    assert roof == approx(exact[:, 4], abs=0.01 * np.abs(exact[:, 4]).max())
    peaks = [
        w["peak_displacement"] for own in found["storeys"].values() for w in own["walls"].values()
    ]
    assert peaks == approx(np.abs(exact @ racking.T).max(axis=0), rel=0.01)


def test_saws_walls_follow_their_law_and_the_energy_balances(api):
    found = solve(api, building(drawings=True))
    own = found["storeys"]["1"]
    (loop,) = [wall["loop"] for wall in own["walls"].values() if "loop" in wall]
    law = prepare(np.array([1800, 32000, 4000, 58, 0.08, -0.1, 1.2, 0.03, 0.75, 1.1]))
    assert loop["force"] == approx(respond(law, np.array(loop["displacement"])), abs=50)
    assert found["outcome"] == "completed"
    assert found["energy"]["error"] < 1e-6
    assert found["energy"]["walls"][-1] == approx(
        2 * np.trapezoid(loop["force"], loop["displacement"]), rel=1e-3
    )
    assert own["residual_drift"]["x"] == approx(own["displacement"]["x"][-1] / 2500, abs=1e-4)
    assert own["peak_drift"]["x"] > 0.01
    assert {"displacement/x", "energy"} < found["drawings"].keys()


def test_collapse_ends_the_run(api):
    found = solve(api, building(), MOTION | {"scale": 6})
    assert (found["outcome"], found["storeys"]["1"]["residual_drift"]) == ("collapsed", None)
    assert found["storeys"]["1"]["peak_wall_drift"] == approx(0.07, rel=0.05)
    assert found["time"][-1] < 6


def test_a_tested_wall_is_scaled_by_length(api):
    wall = {"vs": "10 kN/m", "vw": "14 kN/m", "ga": "1 kN/mm", "length": "1 m", "height": "2 m"}
    entry = {"id": "shaken-wall", "name": "A wall", "source": "A test", "type": "wall"}
    api.post("/v1/materials/assemblies", entry | {"wall": wall, "saws": SAWS}, 201)
    found = solve(api, building() | {"wall_types": {"wall": {"assembly": "shaken-wall"}}})
    assert found["periods"][0]["value"] == approx(2 * math.pi * math.sqrt(MASS / (4 * 1800)))
    assert "other_height" in found["warnings"]


PARALLEL = storey(walls=storey()["walls"][1::2])


@pytest.mark.parametrize(
    ("body", "pointer", "words"),
    [
        (
            building(storeys=[storey(), PARALLEL | {"id": "2"}]),
            "/storeys/1/walls",
            "“2” is free in “y”",
        ),
        (building(storeys=[storey(walls=storey()["walls"][:2])]), "/storeys/0/walls", "mechanism"),
        (building(only_along="y"), "/only_along", "must move"),
        (building(storeys=[storey(weight="0.01 N")]), "", "steps"),
        (building() | {"wall_types": {}}, "/storeys/0/walls/0/type", "Unknown"),
        (
            building({"assembly": "cl-clt-butt-joint", "length": None}),
            "/wall_types/wall/assembly",
            "not a wall",
        ),
    ],
)
def test_bad_input_is_named(api, body, pointer, words):
    error = api.refused(PATH, body | {"motions": [MOTION]})
    assert error["pointer"] == pointer
    assert words in error["detail"]


def test_a_building_model_is_weighed_by_its_design(api):
    house = json.loads((ROOT / "examples/house.json").read_text(encoding="utf-8"))
    assert "needs a law" in api.refused(PATH, {"building": house, "motions": [MOTION]})["detail"]

    house["storeys"] = house["storeys"][-1:]
    laws = {name: {"stiffness": "1 kN/mm", "length": "1 m"} for name in house["wall_types"]}
    found = solve(api, {"building": house, "wall_types": laws, "only_along": "x"})
    (designed,) = numbers(api.post("/v1/projects/design", house))["storeys"].values()
    along_x = [wall for wall in house["storeys"][0]["walls"] if wall["start"][1] == wall["end"][1]]
    sheathed = sum(
        designed["walls"][wall["id"]]["length"]
        - sum(inner(o["width"]) for o in wall.get("openings", []))
        for wall in along_x
    )
    period = 2 * math.pi * math.sqrt(designed["weight"] / GRAVITY / sheathed)
    assert found["periods"][0]["value"] == approx(period)
