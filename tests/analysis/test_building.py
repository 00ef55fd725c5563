"""A building's forces against statics worked by hand."""

import math

import pytest

from tests.loads.sites import OWN_SEISMIC, OWN_WIND
from tests.support.api import by_id
from tests.support.buildings import DESIGN, box, cabin, element, house, wall
from tests.support.figures import inner

KGF = 9.80665
Q = 0.0479 * (45 * 1.1) ** 2  # kgf/m², by RNC-07 Art. 53.


def kgf(figure):
    return inner(figure) / KGF


def ids(items):
    return {item["id"] for item in items}


def test_the_example_house_passes_with_the_thesis_walls(api):
    design = api.post(DESIGN, house())
    assert design["verdict"] == "pass"
    printed = {
        "1": {
            "A": 4.97,
            "C": 1.63,
            "D": 2.2,
            "K": 4.18,
            "M": 4.6,
            "1": 3.79,
            "2": 3.72,
            "3": 9.43,
            "8": 10.75,
        },
        "2": {"C": 1.06, "M": 5.42, "8": 9.06},
    }
    assert sum(len(level["walls"]) for level in design["storeys"]) == 24
    for level in design["storeys"]:
        for id, sum_Li in printed[level["id"]].items():
            assert inner(by_id(level["walls"])[id]["values"]["sum_Li"]) == pytest.approx(
                sum_Li * 1000, rel=0.005
            )
    # The thesis held wall M down with an HD5B, of 4935 lbf.
    assert max(
        inner(anchor["tension"]) for anchor in element(design, 0, "M")["hold_downs"]
    ) > inner("4935 lbf")
    assert {item["category"] for item in design["quantities"]} >= {
        "timber",
        "panels",
        "nails",
        "hardware",
        "concrete",
    }


def test_overturning_is_stacked_and_relieved_on_the_true_lever_arm(api):
    design = api.post(DESIGN, cabin(2, distribution="flexible"))
    V = [kgf(level["seismic_shear"]["y"]) / 2 for level in design["storeys"]]
    west = element(design, 0, "W")
    moment = 0.7 * 2.5 * sum(V)
    assert kgf(west["values"]["uplift"]) == pytest.approx(moment / 4)
    lever = 4 - 1.5 * 0.05 * west["end_posts"]["plies"] - 0.0381
    resisting = 0.6 * 50 * 5 * 4**2 / 2  # The joists run beside it, so it has its own weight alone.
    assert kgf(by_id(west["checks"])["hold_down"]["demand"]) == pytest.approx(
        (moment - resisting) / lever
    )


def test_wind_lifts_the_walls_that_bear_the_roof(api):
    south = element(api.post(DESIGN, cabin(distribution="flexible")), 0, "S")
    assert kgf(south["values"]["wind_uplift"]) * 1000 == pytest.approx((0.8 * Q - 0.6 * 45) * 2)
    assert "uplift_ties" in ids(south["not_checked"])


def test_a_rafter_takes_the_roof_point_load_with_live_load_and_ash(api):
    joists = element(api.post(DESIGN, cabin()), 0, "D/joists")
    bending = by_id(joists["checks"])["bending"]
    assert kgf(bending["demand"]) / 1000 == pytest.approx(
        (45 + 10 + 20) * 0.4 * 4**2 / 8 + 200 * 4 / 4
    )


def test_a_stud_takes_wind_with_its_axial_load(api):
    studs = element(api.post(DESIGN, cabin()), 0, "S/studs")
    assert kgf(by_id(studs["checks"])["bending"]["demand"]) / 1000 == pytest.approx(
        0.8 * Q * 0.4 * 2.5**2 / 8
    )
    assert "interaction" in ids(studs["checks"])


def test_diaphragm_shear_and_chords_of_one_bay(api):
    design = api.post(DESIGN, cabin(distribution="flexible"))
    deck = element(design, 0, "D")
    w = (
        0.51 * 0.7 * ((45 + 10) * 4 + 2 * 50 * 1.25)
    )  # The end walls shake straight into themselves.
    assert w < 1.2 * Q * 1.25
    assert kgf(deck["values"]["unit_shear"]) * 1000 == pytest.approx(
        1.2 * Q * 1.25 * 8 / 2 / 4, rel=1e-4
    )
    assert kgf(deck["values"]["chord_force"]) == pytest.approx(
        1.2 * Q * 1.25 * 8**2 / 8 / 4, rel=1e-4
    )


def test_a_collector_drags_the_shear_to_a_short_wall(api):
    model = cabin(distribution="flexible")
    model["storeys"][0]["walls"][2:3] = [
        wall("W", [0, 0], [0, 1.5]),
        wall("W2", [0, 1.5], [0, 4], "partition"),
    ]
    deck = element(api.post(DESIGN, model), 0, "D")
    assert kgf(deck["values"]["collector_force"]) == pytest.approx(
        1.2 * Q * 1.25 * 4 * 2.5 / 4, rel=1e-4
    )


def test_a_sloped_roof_adds_its_slope_and_its_gables(api):
    model = cabin(distribution="flexible")
    model["storeys"][0]["decks"][0]["slope"] = "50 %"
    model["storeys"][0]["beams"] = [
        {"id": "ridge", "start": [0, 2], "end": [8, 2], "material": "us-glulam-24f-1.8e"}
    ]
    design = api.post(DESIGN, model)
    level = design["storeys"][0]
    assert design["verdict"] == "pass"
    assert kgf(level["weight"]) == pytest.approx(
        32 * (45 * math.hypot(1, 0.5) + 10) + 24 * 1.25 * 50 + 2 * 2 * 50
    )
    assert kgf(level["wind_force"]["x"]) == pytest.approx(1.2 * Q * (4 * 1.25 + 2))
    assert inner(element(design, 0, "W/studs")["length"]) == pytest.approx(3500)


def test_a_gable_over_trusses_has_its_own_studs(api):
    model = cabin()
    roof = model["deck_types"]["roof"]
    roof["trusses"] = {**roof.pop("joists"), "pattern": "fink"}
    model["storeys"][0]["decks"][0]["slope"] = "100 %"
    design = api.post(DESIGN, model)
    bending = by_id(element(design, 0, "W/gable_studs")["checks"])["bending"]
    assert kgf(bending["demand"]) / 1000 == pytest.approx(0.8 * Q * 0.4 * 2**2 / 8)
    assert "gable_bracing" in ids(design["not_checked"])


def test_a_wall_beside_a_void_gets_a_wind_beam(api):
    model = cabin(2)
    model["storeys"][0]["decks"][0]["outline"] = [
        [0, 0],
        [8, 0],
        [8, 4],
        [6, 4],
        [6, 2],
        [2, 2],
        [2, 4],
        [0, 4],
    ]
    model["storeys"][0]["walls"].append(wall("inner", [2, 2], [6, 2], "partition"))
    bending = by_id(element(api.post(DESIGN, model), 0, "N/wind_beam")["checks"])["bending"]
    assert kgf(bending["demand"]) / 1000 == pytest.approx(0.8 * Q * 2.5 * 4**2 / 8)


def u_plan():
    model = cabin(distribution="flexible")
    corners = [[0, 0], [12, 0], [12, 12], [9, 12], [9, 4], [3, 4], [3, 12], [0, 12]]
    level = model["storeys"][0]
    level["walls"] = [
        wall(str(n), corner, corners[(n + 1) % 8]) for n, corner in enumerate(corners)
    ]
    level["decks"] = [
        {"id": "D", "type": "roof", "outline": box(12, 4), "span_direction": "y"},
        *(
            {
                "id": f"wing {x}",
                "type": "roof",
                "outline": [[x, 4], [x + 3, 4], [x + 3, 12], [x, 12]],
                "span_direction": "x",
            }
            for x in (0, 9)
        ),
    ]
    level["beams"] = [
        {"id": f"B{x}", "start": [x, 4], "end": [x + 3, 4], "material": "ni-pino"} for x in (0, 9)
    ]
    return model


def test_each_wing_spans_alone_between_its_own_walls(api):
    design, w = api.post(DESIGN, u_plan()), 1.2 * Q * 1.25
    assert design["verdict"] == "pass"
    assert kgf(element(design, 0, "wing 9")["values"]["chord_force"]) == pytest.approx(
        w * 8**2 / 8 / 3
    )
    assert kgf(element(design, 0, "2")["values"]["wind_shear"]) == pytest.approx(w * 4)


def test_a_wing_cannot_lean_on_the_wall_of_another(api):
    model = u_plan()
    model["storeys"][0]["walls"][2]["type"] = "partition"
    design = api.post(DESIGN, model)
    assert (design["verdict"], design["governing"]) == ("not_permitted", "deck_cantilever")


def test_wind_pushes_up_under_a_porch_and_an_uplifted_post_says_so(api):
    model = cabin()
    level = model["storeys"][0]
    level["decks"][0]["outline"] = [[0, -3], [8, -3], [8, 4], [0, 4]]
    level["beams"] = [{"id": "B", "start": [0, -3], "end": [8, -3], "material": "ni-pino"}]
    level["posts"] = [{"id": f"P{x}", "at": [x, -3], "material": "ni-pino"} for x in (0, 4, 8)]
    post = element(api.post(DESIGN, model), 0, "P4")
    beam = 650 * 4**2 / 450  # kgf/m, as it is guessed before it is sized.
    assert kgf(post["values"]["uplift"]) == pytest.approx(
        ((1.6 * Q - 0.6 * 45) * 1.5 - 0.6 * beam) * 4
    )


def test_a_ridge_beam_that_lifts_its_wall_gets_a_hold_down(api):
    model = cabin(1, 6, 8)
    model["storeys"][0]["decks"][0]["slope"] = "25 %"
    model["storeys"][0]["beams"] = [
        {"id": "R", "start": [0, 4], "end": [6, 4], "material": "ni-pino"}
    ]
    under_ridge = element(api.post(DESIGN, model), 0, "W")["hold_downs"][2]
    assert under_ridge["at"] == [0, 4]
    assert kgf(under_ridge["tension"]) == pytest.approx(
        ((0.8 * Q - 0.6 * 45 * math.hypot(1, 0.25)) * 4 - 0.6 * 650 * 6**2 / 450) * 3
    )


def test_the_stud_under_a_joist_takes_its_whole_reaction(api):
    model = cabin()
    model["deck_types"]["roof"]["joists"]["spacing"] = "120 cm"
    compression = by_id(element(api.post(DESIGN, model), 0, "S/studs")["checks"])["compression"]
    assert kgf(compression["demand"]) == pytest.approx(75 * 2 * 1.2 + 50 * 2.5 * 0.4 + 200)


def test_eaves_reach_back_past_a_near_partition(api):
    model = cabin()
    model["storeys"][0]["decks"][0]["outline"] = [[0, -0.6], [8, -0.6], [8, 4.6], [0, 4.6]]
    model["storeys"][0]["walls"].append(wall("closet", [0, 1], [2, 1], "partition"))
    assert api.post(DESIGN, model)["verdict"] == "pass"


def test_a_rim_beam_hangs_on_two_cantilevers(api):
    model = cabin()
    level = model["storeys"][0]
    level["decks"].append(
        {
            "id": "canopy",
            "type": "roof",
            "outline": [[2, -1], [6, -1], [6, 0], [2, 0]],
            "span_direction": "y",
        }
    )
    ends = {"L": ([2, 4], [2, -1]), "R": ([6, 4], [6, -1]), "rim": ([2, -1], [6, -1])}
    level["beams"] = [
        {"id": id, "start": a, "end": b, "material": "ni-pino"} for id, (a, b) in ends.items()
    ]
    assert "load_path" not in ids(api.post(DESIGN, model)["checks"])


def test_a_chamfer_does_not_drop_the_flexible_model(api):
    model = cabin(1, 24, 6)
    level = model["storeys"][0]
    level["walls"][0]["end"], level["walls"][3]["start"] = [23, 0], [24, 1]
    level["walls"] += [wall("chamfer", [23, 0], [24, 1]), wall("mid", [12, 0], [12, 1.5])]
    assert kgf(element(api.post(DESIGN, model), 0, "mid")["values"]["wind_shear"]) == pytest.approx(
        1.2 * Q * 1.25 * 12
    )


def test_an_unblocked_deck_is_case_1_only_along_its_joists(api):
    model = cabin(1, 4, 8)
    model["storeys"][0]["walls"].append(wall("inner", [0, 4], [4, 4], "partition"))
    model["deck_types"]["roof"]["sheathing"] |= {"blocked": False, "layout_case": 1}
    shear = by_id(element(api.post(DESIGN, model), 0, "D")["checks"])["shear"]
    assert inner(shear["capacity"]) == pytest.approx(inner(f"{360 / 2} plf"))


def test_a_full_balcony_does_not_relieve_the_far_wall(api):
    model = cabin(2)
    model["storeys"][0]["decks"][0]["outline"] = [[0, -2], [8, -2], [8, 4], [0, 4]]
    compression = by_id(element(api.post(DESIGN, model), 0, "N/studs")["checks"])["compression"]
    assert compression["combination"] == "D+L"
    assert kgf(compression["demand"]) == pytest.approx((200 * 2 + 70 * 1.5 + 45 * 2 + 50 * 5) * 0.4)


def test_rigid_torsion_takes_both_eccentricities_and_gives_no_relief(api):
    model = cabin(distribution="rigid")
    model["storeys"][0]["walls"][3:] = [
        wall("E", [8, 0], [8, 2]),
        wall("E2", [8, 2], [8, 4], "partition"),
    ]
    design = api.post(DESIGN, model)
    level = design["storeys"][0]
    k = {w["id"]: inner(w["values"].get("stiffness", 0)) for w in level["walls"]}
    x_r = 8 * k["E"] / (k["W"] + k["E"])
    J = k["W"] * x_r**2 + k["E"] * (8 - x_r) ** 2 + k["S"] * k["N"] / (k["S"] + k["N"]) * 4**2
    V, es = inner(level["seismic_shear"]["y"]), level["mass_centre"][0] - x_r
    assert level["rigidity_centre"][0] == pytest.approx(x_r, abs=1e-5)
    assert es > 0.8
    east = V * k["E"] * (1 / (k["W"] + k["E"]) + (1.5 * es + 0.8) * (8 - x_r) / J)
    assert inner(element(design, 0, "E")["values"]["seismic_shear"]) == pytest.approx(
        east, rel=1e-5
    )
    assert inner(element(design, 0, "W")["values"]["seismic_shear"]) == pytest.approx(
        V * k["W"] / (k["W"] + k["E"])
    )


def test_a_wall_that_ends_mid_wall_loads_both_ends_below(api):
    model = cabin(2, distribution="flexible")
    model["storeys"][1]["walls"][2:3] = [
        wall("W", [0, 0], [0, 3]),
        wall("W2", [0, 3], [0, 4], "partition"),
    ]
    design = api.post(DESIGN, model)
    upper, lower = (element(design, level, "W") for level in (1, 0))
    moment = (
        0.7 * 2.5 * (kgf(upper["values"]["seismic_shear"]) + kgf(lower["values"]["seismic_shear"]))
    )
    assert kgf(lower["values"]["uplift"]) == pytest.approx(moment / 4)
    assert kgf(lower["values"]["landing_force"]) == pytest.approx(kgf(upper["values"]["uplift"]))
    assert [anchor["at"] for anchor in lower["hold_downs"]] == [[0, 0], [0, 4], [0, 3]]


def test_a_partition_on_joists_is_carried_by_them(api):
    model = cabin(2)
    model["storeys"][1]["walls"].append(wall("P", [3, 0], [3, 4], "partition"))
    design = api.post(DESIGN, model)
    bending = by_id(element(design, 0, "D/joists_under_walls")["checks"])["bending"]
    assert kgf(bending["demand"]) / 1000 == pytest.approx((270 * 0.4 + 30 * 2.5) * 4**2 / 8)
    assert "wall_on_joists" in ids(design["warnings"])


def test_a_beam_carries_the_overturning_of_a_wall_that_stops(api):
    model = cabin(2)
    model["storeys"][1]["walls"].append(wall("X", [4, 1], [4, 3]))
    assert by_id(api.post(DESIGN, model)["checks"])["load_path"]["element"] == "X"
    model["storeys"][0]["beams"] = [
        {"id": "B", "start": [4, 0], "end": [4, 4], "material": "ni-pino"}
    ]
    design = api.post(DESIGN, model)
    assert "load_path" not in ids(design["checks"])
    assert "overstrength" in ids(design["not_checked"])
    assert "offset_walls" in ids(design["warnings"])
    assert "Ey" in by_id(element(design, 0, "B")["checks"])["bending"]["combination"]


def test_auto_fails_and_says_why_when_nothing_passes(api):
    model = cabin(2)
    model["deck_types"]["floor"]["dead"] = "3000 kgf/m2"
    design = api.post(DESIGN, model)
    assert design["verdict"] != "pass"
    assert "resisting length" in by_id(element(design, 0, "W")["checks"])["shear"]["message"]


def test_auto_nailing_is_the_least_that_passes(api):
    model = cabin(2, distribution="flexible")
    model["deck_types"]["floor"]["dead"] = "250 kgf/m2"
    model["seismic"]["Q"] = 1
    spacing = inner(element(api.post(DESIGN, model), 0, "W")["edge_spacing"]) / 25.4
    model["wall_types"]["outer"]["sheathing"]["edge_spacing"] = {2: "3 in", 3: "4 in", 4: "6 in"}[
        round(spacing)
    ]
    assert api.post(DESIGN, model)["verdict"] == "fail"


def test_load_dependent_stiffness_follows_the_four_term_deflection(api):
    model = cabin(distribution="flexible", stiffness="load_dependent")
    west = element(api.post(DESIGN, model), 0, "W")["values"]
    nail_load = inner(west["seismic_shear"]) / 4000 / 2 * 152.4
    slip = 1.2 * 25.4 * (nail_load / inner("616 lbf")) ** 3.018
    assert inner(west["deflection_nails"]) == pytest.approx(2500 * slip / 406.4)


@pytest.mark.parametrize(
    ("design", "timber"),
    [({"code": "nds-2018-lrfd"}, "ni-pino"), ({"walls": "sdpws-2021-asd"}, "us-dfl-no2")],
)
def test_other_codes_design_the_cabin(api, design, timber):
    model = cabin(2, **design)
    for kind in model["wall_types"].values():
        kind["studs"] = {"material": timber, "spacing": "40 cm"}
    answer = api.post(DESIGN, model)
    assert answer["verdict"] == "pass"
    assert design.get("walls", "sdpws-2015-lrfd") in answer["provenance"]["codes"]


def test_a_clt_floor_is_a_slab_and_a_diaphragm(api):
    model = cabin(2, distribution="flexible")
    joint = {"spacing": "auto", "strength": "1 kN", "stiffness": "0.7 kN/mm"}
    clt = {"layup": "cl-clt-c24-3x60", "panel_width": "1.2 m", "joint": joint}
    model["deck_types"]["floor"] = {
        "use": "dwelling",
        "dead": "130 kgf/m2",
        "clt": clt,
        "chords": {"material": "ni-pino"},
    }
    checks = by_id(element(api.post(DESIGN, model, trace="true"), 0, "D")["checks"])
    assert kgf(checks["slab_bending"]["demand"]) == pytest.approx(330 * 4**2 / 8)  # Per width.
    assert {"joint_shear", "panel_shear", "chords"} <= checks.keys()


def test_eurocode_walls_and_decks_serve_a_building(api):
    model = cabin(2, code="ec5-2004", loads="en1990")
    wind = {"code": "custom", **OWN_WIND}
    model |= {"site": None, "seismic": OWN_SEISMIC, "wind": wind}
    for kind in model["wall_types"].values():
        kind["studs"] = {"material": "en338-c24", "spacing": "40 cm"}
        kind["hold_down"] = {"allowable": "40 kN", "deflection": "3 mm"}
    for kind in model["deck_types"].values():
        kind |= {"live": "2 kPa", "joists": {"material": "en338-c24", "spacing": "40 cm"}}
    design = api.post(DESIGN, model)
    assert by_id(element(design, 0, "W")["checks"])["shear"]["clause"] == "EN 1995-1-1 9.2.4.2"
    assert by_id(element(design, 0, "D")["checks"])["shear"]["clause"] == "EN 1995-1-1 9.2.3"


def test_light_framing_has_no_catalogue_hold_down(api):
    model = cabin()
    model["wall_types"]["outer"]["studs"]["material"] = {"id": "ni-pino", "specific_gravity": 0.38}
    design = api.post(DESIGN, model)
    assert (design["verdict"], design["governing"]) == ("not_permitted", "wall_hold_down")
