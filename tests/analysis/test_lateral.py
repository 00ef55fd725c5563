import math
import random

import pytest

from tests.support.api import by_id
from tests.support.buildings import box
from tests.support.figures import inner

ROUTE = "/v1/analysis/lateral"


def spring(id, x, y, angle, k=3):
    return {"id": id, "at": [x, y], "angle": f"{angle} deg", "stiffness": f"{k} kN/mm"}


def storey(walls, **fields):
    cross = [spring("S", 6, 0, 0), spring("N", 6, 8, 0)]
    return {
        "plan_unit": "m",
        "outline": box(12, 8),
        "direction": "y",
        "shear": "120 kN",
        "walls": walls + cross,
        **fields,
    }


def kN(answer, name):
    return {wall["id"]: inner(wall[name]) / 1000 for wall in answer["walls"]}


def test_walls_of_one_line_share_by_stiffness(api):
    walls = [spring("a", 0, 1, 90, 1), spring("b", 0, 6, 90, 3), spring("c", 12, 4, 270)]
    shears = kN(api.post(ROUTE, storey(walls, distribution="flexible")), "flexible")
    assert shears == pytest.approx({"a": 15, "b": 45, "c": -60, "S": 0, "N": 0})


def test_the_flexible_load_follows_the_plan_and_its_mass_centre(api):
    walls = [spring("W", 0, 4, 90), spring("E", 12, 4, 90)]
    assert kN(api.post(ROUTE, storey(walls, mass_centre=[5, 4])), "flexible")["E"] == pytest.approx(
        50
    )
    triangle = storey(walls, outline=[[0, 0], [12, 0], [0, 8]])
    assert kN(api.post(ROUTE, triangle), "flexible")["E"] == pytest.approx(40)


def test_a_skew_line_pushes_on_the_cross_lines(api):
    shears = kN(
        api.post(ROUTE, storey([spring("W", 0, 4, 90), spring("E", 12, 2, 60)])), "flexible"
    )
    assert shears["E"] == pytest.approx(60 / math.cos(math.radians(30)))
    assert (shears["S"], shears["N"]) == pytest.approx(
        (-0.75 * shears["E"] / 2, -0.25 * shears["E"] / 2)
    )


def test_an_open_front_brings_in_the_rigid_model(api):
    answer = api.post(ROUTE, storey([spring("W", 0, 4, 90)], distribution="flexible"))
    assert "rigid_model_added" in by_id(answer["warnings"])
    assert kN(answer, "shear")["S"] == pytest.approx(120 * (6 + 0.6) / 8)


@pytest.mark.parametrize("seed", range(10))
def test_walls_at_any_angle_balance_force_and_moment(api, seed):
    dice = random.Random(seed)
    walls = [
        (dice.uniform(0, 12), dice.uniform(0, 8), dice.uniform(0, 360), dice.uniform(1, 9))
        for _ in range(5)
    ]
    body = storey([spring(str(n), *wall) for n, wall in enumerate(walls)], distribution="rigid")
    shears = kN(api.post(ROUTE, body), "rigid_inherent").values()
    walls += [(6, 0, 0, 3), (6, 8, 0, 3)]
    forces = [
        (V * math.cos(math.radians(a)), V * math.sin(math.radians(a)), x, y)
        for V, (x, y, a, _) in zip(shears, walls, strict=True)
    ]
    totals = [
        sum(f[0] for f in forces),
        sum(f[1] for f in forces),
        sum(f[1] * f[2] - f[0] * f[3] for f in forces),
    ]
    assert totals == pytest.approx([0, 120, 720], abs=1e-6)


def test_drift_is_checked_at_the_worse_of_the_models(api):
    body = storey(
        [spring("W", 0, 4, 90), spring("E", 12, 4, 90)],
        height="3 m",
        drift_limit=0.005,
        accidental_eccentricity=0,
    )
    assert api.post(ROUTE, body)["utilization"] == pytest.approx(20 / 15)


def test_a_direction_with_no_walls_is_not_permitted(api):
    assert api.post(ROUTE, storey([]))["verdict"] == "not_permitted"
