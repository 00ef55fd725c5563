"""What must be true of any member, under every code."""

import random
from itertools import pairwise

import pytest
from pytest import approx

from entramado_checks.members.outcomes import CHUNK
from tests.checks.members.asking import MEMBERS, TIMBERS, held, member
from tests.support.api import by_id
from tests.support.figures import inner

BATCH = f"{MEMBERS}/batch"
DURATIONS = ["permanent", "storage", "occupancy", "snow", "construction", "wind_seismic", "impact"]
UNITS = {"axial": "N", "moment_strong": "N*mm", "moment_weak": "N*mm", "shear": "N"}
every_code = pytest.mark.parametrize("code", TIMBERS)


def column(values, unit):
    return {"value": list(values), "unit": unit}


def random_rows(seed, count):
    draw = random.Random(seed)

    def maybe(most):
        return draw.choice([0, draw.uniform(-most, most)])

    return [
        {
            "b": draw.choice([38, 64, 89, 140, 190]),
            "d": draw.choice([64, 89, 140, 190, 290]),
            "length": draw.choice([0, draw.uniform(300, 4000)]),
            "duration": draw.choice(DURATIONS),
            "axial": maybe(4e4),
            "moment_strong": maybe(3e6),
            "moment_weak": maybe(4e5),
            "shear": maybe(6e3),
        }
        for _ in range(count)
    ]


def batch_of(code, rows):
    def of(name, unit):
        return column((row[name] for row in rows), unit)

    length = of("length", "mm")
    return {
        "code": code,
        "material": TIMBERS[code],
        "section": {"b": of("b", "mm"), "d": of("d", "mm")},
        "bracing": {"strong": {"length": length}, "weak": {"length": length}, "lateral": length},
        "forces": {
            "duration": [row["duration"] for row in rows],
            **{name: of(name, unit) for name, unit in UNITS.items()},
        },
        "by_check": True,
    }


def single(code, row):
    forces = {name: {"value": row[name], "unit": unit} for name, unit in UNITS.items()}
    return member(code, row["b"], row["d"], forces, row["duration"], bracing=held(row["length"]))


@every_code
def test_a_batch_equals_its_rows_sent_singly(api, code):
    rows = random_rows(code, 60)
    batch = api.post(BATCH, batch_of(code, rows))
    assert {"pass", "fail"} <= set(batch["verdict"])
    for at, row in enumerate(rows):
        alone = api.post(MEMBERS, single(code, row))
        assert (batch["verdict"][at], batch["governing"][at]) == (
            alone["verdict"],
            alone["governing"],
        )
        assert batch["utilization"][at] == approx(alone["utilization"])
        ratios = {c["id"]: c["utilization"] for c in alone["checks"] if c["utilization"]}
        assert {id: own[at] for id, own in batch["checks"].items() if own[at]} == approx(ratios)


def test_a_long_batch_is_its_rows_over_again(api):
    rows = random_rows(1, 7)
    times = CHUNK // len(rows) + 2
    short, long = (api.post(BATCH, batch_of("ec5-2004", rows * n)) for n in (1, times))
    assert long["utilization"] == approx(short["utilization"] * times)
    assert long["worst"]["checks"] == short["worst"]["checks"]


def test_the_worst_row_is_named(api):
    body = batch_of("ec5-2004", random_rows(2, 9))
    body["forces"]["id"] = [f"row {at}" for at in range(9)]
    answer = api.post(BATCH, body)
    governing = by_id(answer["worst"]["checks"])[answer["worst"]["governing"]]
    at = int(governing["combination"].removeprefix("row "))
    assert answer["utilization"][at] == max(filter(None, answer["utilization"]))


@every_code
def test_a_longer_column_is_never_stronger(api, code):
    for row in random_rows(code, 12):
        row["axial"] = -abs(row["axial"]) - 500
        rows = [row | {"length": length} for length in range(0, 9000, 20)]
        answer = api.post(BATCH, batch_of(code, rows))
        for shorter, longer in pairwise(answer["utilization"]):
            assert longer >= shorter * (1 - 1e-12)
        order = ["pass", "fail", "not_permitted"]
        assert answer["verdict"] == sorted(answer["verdict"], key=order.index)


@every_code
def test_the_sized_section_passes_and_no_smaller_one_does(api, code):
    sizes = [(b, d) for b in (38, 64, 89, 140) for d in (89, 140, 184, 235, 286) if b <= d]
    sections = [{"b": f"{b} mm", "d": f"{d} mm"} for b, d in sizes]
    for seed in range(10):
        rows = [
            row | {"length": 150 * seed, "shear": 900} for row in random_rows(f"{code}{seed}", 4)
        ]
        body = single(code, rows[0]) | {"sections": sections}
        body["forces"] = [single(code, row)["forces"][0] for row in rows]
        del body["section"]
        sized = api.post(f"{MEMBERS}/size", body)["section"]
        each = [row | {"b": b, "d": d} for b, d in sizes for row in rows]
        verdicts = api.post(BATCH, batch_of(code, each))["verdict"]
        passing = [
            size for at, size in enumerate(sizes) if set(verdicts[4 * at : 4 * at + 4]) == {"pass"}
        ]
        least = min(passing, key=lambda size: size[0] * size[1], default=None)
        assert (sized and (round(inner(sized["b"])), round(inner(sized["d"])))) == least


@every_code
def test_units_do_not_change_a_ratio(api, code):
    rows = random_rows(code, 200)
    metric, other = batch_of(code, rows), batch_of(code, rows)
    sizes = {"mm": ("in", 25.4), "N": ("kgf", 9.80665), "N*mm": ("kip*ft", 4448.2216152605 * 304.8)}
    for part in (other["section"], other["forces"], other["bracing"], *other["bracing"].values()):
        for name, given in list(part.items()):
            if isinstance(given, dict) and given.get("unit") in sizes:
                unit, size = sizes[given["unit"]]
                part[name] = column((value / size for value in given["value"]), unit)
    one, two = api.post(BATCH, metric), api.post(BATCH, other, units="us")
    assert two["utilization"] == approx(one["utilization"])
    assert two["verdict"] == one["verdict"]


@pytest.mark.parametrize(
    ("part", "name", "given", "pointer"),
    [
        ("section", "d", column([100, -1, 100], "mm"), "/section/d/value/1"),
        ("section", "d", column([100, 100], "mm"), "/section/d"),
        ("section", "d", [100, 100, 100], "/section/d/0"),
        ("section", "plies", [1, 1.5, 1], "/section/plies/1"),
        ("forces", "axial", column([1, None, 1], "kN"), "/forces/axial/value/1"),
        ("forces", "axial", column([1, 1, True], "kN"), "/forces/axial/value/2"),
        ("forces", "axial", column([1, 1, 1], "m"), "/forces/axial/value/0"),
        ("forces", "axial", column([], "kN"), "/forces/axial/value"),
        ("forces", "duration", ["snow", "snow", "snwo"], "/forces/duration/2"),
    ],
)
def test_a_bad_cell_of_a_batch_is_pointed_at(api, part, name, given, pointer):
    body = batch_of("nds-2018-asd", random_rows(1, 3))
    body[part][name] = given
    assert api.refused(BATCH, body)["pointer"] == pointer
