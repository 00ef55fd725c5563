import pytest

from entramado_analysis.walls import formulas
from tests.support.api import by_id
from tests.support.buildings import PLYWOOD
from tests.support.figures import inner
from tests.support.steps import assert_steps_hold

ROUTE = "/v1/analysis/shear-walls"
WINDOW = {"offset": "4 ft", "width": "4 ft", "sill": "3 ft", "height": "4 ft"}


def wall(shear="2000 lbf", sheathing=None, force=None, **fields):
    return {
        "code": "sdpws-2015-asd",
        "method": "segmented",
        "length": "12 ft",
        "height": "8 ft",
        "sheathing": {**PLYWOOD, "edge_spacing": "6 in", **(sheathing or {})},
        "studs": {
            "material": "us-dfl-no2",
            "section": {"b": "1.5 in", "d": "5.5 in"},
            "spacing": "16 in",
        },
        "forces": [{"id": "E", "action": "seismic", "shear": shear, **(force or {})}],
        **fields,
    }


@pytest.mark.parametrize(("plf", "inches"), [(260, 6), (261, 4), (380, 4), (490, 3), (491, 2)])
def test_auto_takes_the_widest_spacing_of_the_table(api, plf, inches):
    answer = api.post(ROUTE, wall(f"{12 * plf} lbf", {"edge_spacing": "auto"}))
    assert inner(answer["edge_spacing"]) == pytest.approx(inches * 25.4)
    assert by_id(answer["checks"])["shear"]["verdict"] == "pass"


def test_a_negative_shear_is_as_bad_as_a_positive_one(api):
    assert api.post(ROUTE, wall("-4000 lbf"))["verdict"] == "fail"


def test_a_perforated_wall_counts_on_no_more_than_the_cap(api):
    answer = api.post(
        ROUTE, wall(sheathing={"faces": 2, "edge_spacing": "2 in"}, method="perforated")
    )
    assert inner(by_id(answer["checks"])["shear"]["capacity"]) == pytest.approx(
        inner(f"{1740 / 2 * 12} lbf")
    )


def test_2021_takes_8_percent_from_10d_nails_with_inside_hold_downs(api):
    answers = [
        api.post(
            ROUTE,
            wall(sheathing={"nail": "10d", "hold_downs_inside": inside}, code="sdpws-2021-asd"),
        )
        for inside in (None, True)
    ]
    assert [inner(a["values"]["unit_capacity_wind"]) for a in answers] == pytest.approx(
        inner(["435 plf", f"{435 * 0.92} plf"])
    )
    assert "hold_down_side_unstated" in by_id(answers[0]["warnings"])


def test_the_lightest_hold_down_and_the_posts_are_checked(api):
    answer = api.post(
        ROUTE,
        wall("3000 lbf", end_posts=2, hold_down="auto", force={"dead_load": "100 plf"}),
        trace="true",
    )
    lever = 12 - (4.5 + 1.5) / 12
    checks = by_id(answer["checks"])
    assert inner(checks["hold_down"]["demand"]) == pytest.approx(
        inner(f"{(3000 * 8 - 100 * 72) / lever} lbf")
    )
    assert answer["hold_down"] == "us-dtt2z"
    assert checks["end_posts"]["verdict"] == "pass"
    assert inner(checks["sill_bolts"]["capacity"]) == pytest.approx(inner(f"{650 * 1.6} lbf"))
    assert_steps_hold(answer["steps"])


def test_absent_secondary_inputs_are_listed_with_their_forces(api):
    answer = api.post(ROUTE, wall())
    assert answer["verdict"] == "pass"
    assert {"hold_down", "end_posts", "deflection"} <= by_id(answer["not_checked"]).keys()
    assert "hold_down_not_checked" in by_id(answer["warnings"])


def test_auto_stiffens_the_hold_down_to_meet_a_deflection_limit(api):
    body = wall(
        "3 kN",
        length="1.2 m",
        height="2.6 m",
        end_posts=3,
        hold_down="auto",
        deflection_limit="6 mm",
    )
    answer = api.post(ROUTE, body)
    assert answer["verdict"] == "pass"
    assert answer["hold_down"] != api.post(ROUTE, body | {"deflection_limit": None})["hold_down"]


def test_no_force_gives_no_verdict(api):
    assert api.post(ROUTE, wall(forces=[]))["verdict"] is None


def test_four_terms_share_a_line_by_equal_deflection(api):
    parts = {"end_posts": 2, "hold_down": "us-hdu4", "deflection": "four_term"}
    line = api.post(ROUTE, wall(length="16 ft", openings=[WINDOW], **parts))
    alone = [
        api.post(
            ROUTE,
            wall(
                f"{inner(s['shear'])} N",
                length=f"{inner(s['end']) - inner(s['start'])} mm",
                **parts,
            ),
        )
        for s in line["segments"]
    ]
    assert sum(inner(s["shear"]) for s in line["segments"]) == pytest.approx(inner("2000 lbf"))
    assert [inner(a["values"]["deflection"]) for a in alone] == pytest.approx(
        [inner(line["values"]["deflection"])] * 2
    )


@pytest.mark.parametrize(
    ("body", "limit"),
    [
        (wall(length="2 ft"), "aspect_ratio"),
        (wall(sheathing={"edge_spacing": "5 in"}), "sheathing"),
        (wall(sheathing={"edge_spacing": "16 cm"}), "sheathing"),
        (wall(sheathing={"thickness": "1/4 in"}), "sheathing"),
        (wall(sheathing={"thickness": "1 1/4 in"}), "sheathing"),
        (wall(sheathing={"blocked": False, "edge_spacing": "4 in"}), "sheathing"),
        (wall(sheathing={"blocked": False}, height="17 ft"), "sheathing"),
        (wall(method="perforated", height="21 ft"), "method_limits"),
        (wall(method="force_transfer", openings=[{**WINDOW, "sill": "0 ft"}]), "method_limits"),
        (wall(method="force_transfer", openings=[{**WINDOW, "offset": "1 ft"}]), "method_limits"),
        (wall("5500 lbf", end_posts=2, hold_down="auto", deflection="four_term"), "nail_slip"),
        (
            wall(method="force_transfer", openings=[WINDOW], sheathing={"blocked": False}),
            "method_limits",
        ),
        (wall(length="2.5 ft", end_posts=12), "end_post_room"),
        (
            wall(
                studs={
                    "material": "ni-pino",
                    "section": {"b": "2 cm", "d": "10 cm"},
                    "spacing": "40 cm",
                }
            ),
            "sheathing",
        ),
        (wall(end_posts=1, hold_down="us-hdu8"), "hold_down_post"),
    ],
)
def test_outside_the_method_is_not_permitted(api, body, limit):
    answer = api.post(ROUTE, body)
    assert (answer["verdict"], answer["governing"]) == ("not_permitted", limit)


def test_an_option_that_the_code_never_reads_is_refused(api):
    assert (
        api.refused(ROUTE, wall(options={"service_class": 1}))["pointer"]
        == "/options/service_class"
    )


def test_eurocode_works_from_the_nail(api):
    studs = {"material": "en338-c24", "section": {"b": "45 mm", "d": "120 mm"}, "spacing": "600 mm"}
    body = wall(
        "5 kN",
        {"edge_spacing": "150 mm"},
        code="ec5-2004",
        length="2440 mm",
        height="2440 mm",
        studs=studs,
        end_posts=2,
    )
    answer = api.post(ROUTE, body, trace="true")
    nail = inner(next(step["result"] for step in answer["steps"] if step["symbol"] == "F_Rk"))
    assert 500 < nail < 1000
    assert inner(by_id(answer["checks"])["shear"]["capacity"]) == pytest.approx(
        1.2 * 0.9 * nail / 1.3 * 2440 / 150
    )
    assert_steps_hold(answer["steps"])


def test_narrow_segments_never_lift_co_over_one():
    assert (
        formulas.opening_factor_2015(formulas.sheathing_area_ratio(1e6, 3000, 1500), 4000, 1500)
        == 1
    )
