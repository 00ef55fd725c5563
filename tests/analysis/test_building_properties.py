"""What must hold of any building."""

import json
import re

import numpy as np
import pytest

from entramado.i18n import Presentation
from tests.support.buildings import DESIGN, house, mapped, random_building, turned, utilizations
from tests.support.figures import inner
from tests.support.steps import assert_steps_hold

MODELS = {"house": house(), **{f"seed-{seed}": random_building(seed) for seed in range(3)}}


@pytest.fixture(scope="module", params=MODELS)
def designed(api, request):
    return MODELS[request.param], api.post(DESIGN, MODELS[request.param])


def assert_same_design(api, model, design):
    assert utilizations(api.post(DESIGN, model)) == pytest.approx(
        utilizations(design), rel=1e-4, abs=1e-6
    )


def test_moving_it_changes_nothing(api, designed):
    assert_same_design(
        api, mapped(designed[0], lambda x, y: [x + 612_345.678, y - 1_245_000.5]), designed[1]
    )


@pytest.mark.parametrize("degrees", [90, 30])
def test_turning_it_changes_nothing(api, designed, degrees):
    assert_same_design(api, turned(designed[0], degrees), designed[1])


def test_other_units_change_nothing(api, designed):
    model = mapped(designed[0], lambda x, y: [x / 0.3048, y / 0.3048]) | {"plan_unit": "ft"}
    units = {"m": "ft", "cm": "in", "kgf/m2": "psf"}

    def converted(found):
        unit = units[found[2]]
        return json.dumps({"value": inner(found[0].strip('"')) / inner(f"1 {unit}"), "unit": unit})

    assert_same_design(
        api,
        json.loads(re.sub(r'"([\d.]+) (m|cm|kgf/m2)"', converted, json.dumps(model))),
        designed[1],
    )


def test_walls_balance_each_storeys_shear(designed):
    for level in designed[1]["storeys"]:
        assert level["equilibrium_residual"] < 1e-8


@pytest.mark.parametrize("seed", range(3))
def test_flexible_wall_shears_add_up_to_the_storey_shear(api, seed):
    model = random_building(seed)
    model["design"]["distribution"] = "flexible"
    for level in api.post(DESIGN, model)["storeys"]:
        shears = {wall["id"]: inner(wall["values"]["seismic_shear"]) for wall in level["walls"]}
        assert shears["S"] + shears["N"] + shears["spine"] == pytest.approx(
            inner(level["seismic_shear"]["x"])
        )
        assert shears["W"] + shears["E"] + shears["cross"] == pytest.approx(
            inner(level["seismic_shear"]["y"])
        )


@pytest.mark.parametrize("name", MODELS)
def test_the_ground_takes_every_load_and_the_whole_overturning(api, monkeypatch, name):
    from entramado_analysis.building.designer import Designer

    sent, assemble = [], Designer.assemble
    monkeypatch.setattr(Designer, "assemble", lambda self: sent.append(assemble(self)) or sent[-1])
    model = MODELS[name]
    design = api.post(DESIGN, model)
    request = json.loads(sent[0][1].to_json(Presentation()))
    cases = [case["id"] for case in request["cases"]]
    total, moment = np.zeros(len(cases)), np.zeros((2, len(cases)))
    for base in (base for base in request["bases"] if base["kind"] == "wall"):
        start, end = np.array(base["start"]), np.array(base["end"])
        total += np.array(base["line_load"]) * base["length"]
        for point in base["points"][0]:
            total += point["by_case"]
            moment += np.outer(
                start + (end - start) * point["at"] / base["length"], point["by_case"]
            )
    if name != "house":  # Its posts are sent by their worst cases alone.
        for axis, case in enumerate(("Ex", "Ey")):
            levels = design["seismic"]["xy"[axis]]["levels"]
            assert moment[axis, cases.index(case)] == pytest.approx(
                sum(inner(n["force"]) * inner(n["elevation"]) for n in levels), rel=1e-6
            )
        x, y = model["storeys"][0]["decks"][0]["outline"][2]
        walls = sum(
            np.hypot(*np.subtract(w["end"], w["start"]))
            for level in model["storeys"]
            for w in level["walls"]
        )
        assert total[cases.index("D")] == pytest.approx(
            inner(f"{x * y * (70 + 45) + walls * 2.5 * 50} kgf")
        )
        assert total[cases.index("L")] == pytest.approx(inner(f"{x * y * 200} kgf"))
    posts = sum(
        np.array(base["points"][0][0]["by_case"])
        for base in request["bases"]
        if base["kind"] == "post"
    )
    if name == "house":
        assert (total + posts)[cases.index("L")] == pytest.approx(
            inner(f"{16.21 * 10.6 * 200} kgf"), rel=1e-6
        )


def test_every_step_of_the_house_gives_its_result(api):
    design = api.post(DESIGN, house(), trace="true")
    parts = [
        part
        for level in design["storeys"]
        for part in (*level["walls"], *level["decks"], *level["members"], level["checks"])
    ]
    assert_steps_hold([step for part in (design, *parts) for step in part.get("steps", [])])
    assert all(wall["steps"] for level in design["storeys"] for wall in level["walls"])
