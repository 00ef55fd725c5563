import pytest

from tests.support.api import by_id
from tests.support.details import design, joint, request, send
from tests.support.figures import inner
from tests.support.joints import PATH
from tests.support.steps import assert_steps_hold

CODES = [
    ("nds-2018-asd", "ni-pino"),
    ("nds-2018-lrfd", "us-dfl-no2"),
    ("nch1198-2024", "cl-radiata-c24"),
    ("ec5-2004", "en338-c24"),
    ("ec5-2004", "en338-d40"),
]


def one(api, *args, code="nds-2018-asd", **more):
    return design(api, request(code, [joint(*args, **more)]))[0]


def amounts(part):
    return {item["category"]: inner(item["amount"]) for item in part["items"]}


@pytest.mark.parametrize(("code", "material"), CODES)
def test_the_usual_joints_of_a_house_pass_under_every_code(api, code, material):
    joints = [
        joint("joist_end", [300, 0, -600, 0], material),
        joint("joist_end", [300, 0, -3000, 0], material),
        joint("joist_end", [900, 1500, -1500, 0], material, hung=True),
        joint("beam_end", [4000, 6000, 0, 0], material, 100, 250, hung=True),
        joint("chord_splice", [0, 0, 0, 9000], material),
        joint("truss_joint", [2000, 2000, -7000, 0], material, d=101.6, label="web"),
        joint("wall_plate", [0, 0, 0, 3], material, d=101.6, count=4000),
        joint("wall_plate", [0, 0, 0, 6], material, d=101.6, count=4000, label="top"),
    ]
    parts = design(api, request(code, joints), trace=True)
    assert len(by_id(parts)) == len(joints) + 1, "A hung end that lifts has two parts"
    for part in parts:
        assert (part["verdict"], bool(part["items"])) == ("pass", True), part["description"]
        assert not [w for w in part["warnings"] if w["id"].endswith(("not_checked", "may_split"))]
        assert_steps_hold(part["steps"])


@pytest.mark.parametrize(
    ("wind", "words", "uplift"),
    [(0, "no combination lifts it", None), (-600, "driven at 30°", 420), (-3000, "straps", 2820)],
)
def test_an_end_is_held_down_by_what_its_uplift_needs(api, wind, words, uplift):
    part = one(api, "joist_end", [300, 0, wind, 0])
    assert words in part["description"]
    if uplift:
        assert inner(by_id(part["checks"])["fasteners"]["demand"]) == pytest.approx(uplift)


def test_a_splice_is_the_joint_that_its_description_gives(api):
    part = one(api, "chord_splice", [0, 0, 0, 20_000])
    assert "3 rows, 25 mm apart, each of 4 nails of 4.877 mm × 101.6 mm" in part["description"]
    member = {"material": "ni-pino", "thickness": "2 in", "width": "6 in", "angle": "0 deg"}
    alone = api.post(
        PATH,
        {
            "code": "nds-2018-asd",
            "fastener": "us-common-20d",
            "main": member,
            "side": member,
            "layout": {
                "rows": 3,
                "per_row": 4,
                "spacing": "75 mm",
                "row_spacing": "25 mm",
                "end_distance": "75 mm",
            },
            "forces": [{"id": "E", "duration": "wind_seismic", "lateral": "14 kN"}],
        },
    )
    assert alone["utilization"] == pytest.approx(part["utilization"])
    assert alone["values"]["fasteners_needed"] == 12
    assert amounts(part) == pytest.approx({"nails": 10 * 2 * 12, "timber": 10 * 50.8 * 152.4 * 750})


def test_a_plate_that_lifts_as_it_slides_takes_more(api):
    plain, lifting = (
        one(api, "wall_plate", [0, 0, 0, 5], count=4000, lifts_as_it_slides=lifts)
        for lifts in (False, True)
    )
    assert lifting["verdict"] == plain["verdict"] == "pass"
    assert amounts(lifting)["nails"] > amounts(plain)["nails"]


def test_a_deck_is_fixed_to_the_top_plates_by_angles_that_the_weaker_timber_sizes(api):
    def angles(support):
        return one(
            api, "wall_plate", [0, 0, 0, 10], count=12_000, label="top", support_material=support
        )

    strong, weak = angles("ni-pino"), angles("cr-laurel-2")
    shear = inner(by_id(strong["checks"])["fasteners"]["demand"])
    assert shear * amounts(strong)["hardware"] == pytest.approx(0.7 * 10 * 12_000)
    assert amounts(weak)["nails"] > amounts(strong)["nails"]
    assert "cr-laurel-2" in by_id(weak["provenance"]["materials"])


def test_a_hangers_seat_is_long_enough_for_its_reaction(api):
    part = one(api, "joist_end", [2000, 6000, 0, 0], hung=True, support={"b": 100, "d": 300})
    seat = 70  # 8 kN over 50.8 mm at 26 kgf/cm² needs 61.8 mm.
    assert f"seat of {seat} mm" in part["description"]
    assert inner(by_id(part["checks"])["bearing"]["capacity"]) == pytest.approx(
        inner("26 kgf/cm2") * 50.8 * seat
    )


@pytest.mark.parametrize("kind", ["chord_splice", "truss_joint", "wall_plate", "beam_end"])
def test_a_joint_that_nothing_can_make_fails_and_says_so(api, kind):
    part = one(api, kind, [5e5, 0, 0, 5e5], hung=True)
    assert part["verdict"] == "fail"
    assert part["description"].startswith("No usual joint passes")


@pytest.mark.parametrize(
    ("code", "material", "why"),
    [
        ("ntc-1993", "mx-1993-conifer-a", "ntc-1993"),
        ("nds-2018-asd", "ni-guanacaste", "specific_gravity"),
    ],
)
def test_what_cannot_be_designed_has_no_verdict_and_states_its_force(api, code, material, why):
    part = one(api, "chord_splice", [10_000, 0, 0, 0], material, code=code)
    reason = part["not_checked"][0]["reason"]
    assert part["verdict"] is None
    assert why in reason
    assert ("14 kN" if code == "ntc-1993" else "10 kN") in reason


def test_the_models_own_fasteners_are_used(api):
    body = request(joints=[joint("chord_splice", [0, 0, 0, 5000])])
    (part,) = design(api, body | {"choices": {"nails": ["mx-nail-standard-102"]}})
    assert "4.5 mm × 102 mm" in part["description"]
    for wrong in ("us-bolt-1-2", "no-such-nail"):
        refusal = send(api, body | {"choices": {"nails": [wrong]}}, 422)
        assert refusal["errors"][0]["pointer"] == "/joints/nails/0"
