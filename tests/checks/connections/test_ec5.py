import math

import pytest

from tests.support.details import send
from tests.support.figures import inner
from tests.support.joints import PATH, barred, capacity, checked, loaded, merged, warned

MEMBER = {"material": "en338-c24", "thickness": "45 mm", "width": "145 mm", "angle": "0 deg"}
NAILS = {
    "code": "ec5-2004",
    "fastener": {"type": "nail", "diameter": "3.1 mm", "length": "90 mm", "head_diameter": "7 mm"},
    "main": MEMBER,
    "side": MEMBER,
    "layout": {"per_row": 2, "spacing": "45 mm", "end_distance": "50 mm", "edge_distance": "70 mm"},
    "forces": loaded(lateral="500 N"),
}
DOWELS = NAILS | {"fastener": {"type": "dowel", "diameter": "12 mm", "tensile_strength": "360 MPa"}}
DOWELS = merged(
    DOWELS, shear="double", layout={"per_row": 1, "end_distance": "84 mm", "spacing": "60 mm"}
)
PLATE = {"material": "steel-a36", "thickness": "9 mm"}

FAX = 20e-6 * 350**2 * 3.1 * 45
TWO_HINGES = 1.15 * math.sqrt(2 * 0.3 * 600 * 3.1**2.6 * 0.082 * 350 * 3.1**-0.3 * 3.1)
FV = TWO_HINGES + FAX / 4
FH, MY = 0.082 * 0.88 * 350, 0.3 * 360 * 12**2.6


@pytest.mark.parametrize(
    ("changes", "factor"),
    [
        ({}, 2 * 0.8 / 1.3),
        ({"forces": loaded("permanent", lateral="1 N")}, 2 * 0.6 / 1.3),
        ({"service": {"moisture": "25 %"}}, 2 * 0.65 / 1.3),
        ({"options": {"gamma_M": 1, "duration_classes": {"occupancy": "instantaneous"}}}, 2 * 1.1),
        ({"layout": {"per_row": 6, "spacing": "31 mm"}}, 6**0.85 * 0.8 / 1.3),
        (
            {"layout": {"per_row": 6, "spacing": "31 mm"}, "options": {"staggered": True}},
            6 * 0.8 / 1.3,
        ),
    ],
)
def test_design_capacity_of_nails_with_their_rope_effect(api, changes, factor):
    answer = checked(api, NAILS, **changes)
    assert answer["values"]["mode"] == "f"
    assert capacity(answer) == pytest.approx(FV * factor)


def test_a_nail_whose_head_is_unknown_has_no_rope_effect(api):
    answer = checked(api, NAILS, fastener={"head_diameter": None})
    assert inner(answer["values"]["F_v_Rk"]) == pytest.approx(TWO_HINGES)


def test_osb_takes_the_mean_of_the_two_kmods(api):
    answer = checked(api, NAILS | {"side": {"material": {"type": "osb"}, "thickness": "11 mm"}})
    assert answer["checks"]["fasteners"]["factors"]["kmod"] == pytest.approx(math.sqrt(0.8 * 0.55))
    assert inner(answer["values"]["f_h1_k"]) == pytest.approx(65 * 3.1**-0.7 * 11**0.1)


def test_a_slotted_in_plate_has_two_planes(api):
    answer = checked(api, DOWELS | {"main": PLATE})
    mode_g = FH * 45 * 12 * (math.sqrt(2 + 4 * MY / (FH * 12 * 45**2)) - 1)
    assert (answer["values"]["mode"], capacity(answer)) == (
        "g",
        pytest.approx(2 * mode_g * 0.8 / 1.3),
    )


@pytest.mark.parametrize(("hole", "share"), [("13 mm", 0.5), ("13.2 mm", 0), (None, 0)])
def test_a_plate_counts_as_thick_only_with_tight_holes(api, hole, share):
    answer = checked(
        api, DOWELS | {"side": PLATE}, main={"thickness": "200 mm"}, layout={"hole": hole}
    )
    thin, thick = 1.15 * math.sqrt(2 * MY * FH * 12), 2.3 * math.sqrt(MY * FH * 12)
    assert inner(answer["values"]["F_v_Rk"]) == pytest.approx(thin + share * (thick - thin))


def test_the_timber_around_the_dowels(api):
    assert capacity(checked(api, DOWELS), "net_section") == pytest.approx(
        0.8 * 14.5 / 1.3 * 45 * 133
    )
    splitting = 0.8 * 14 * 45 * math.sqrt(70 / (1 - 70 / 145)) / 1.3
    assert capacity(checked(api, DOWELS, main={"angle": "90 deg"}), "splitting") == pytest.approx(
        splitting
    )


def test_the_ratios_of_a_smooth_nail_add(api):
    answer = checked(api, NAILS, forces=loaded(lateral="300 N", withdrawal="100 N"))
    expected = (300 / FV + 100 / FAX) / (2 * 0.8 / 1.3)
    assert answer["checks"]["fasteners"]["utilization"] == pytest.approx(expected)


@pytest.mark.parametrize(("steel", "governs"), [("20 kN", None), ("5 kN", 5000)])
def test_screws_in_withdrawal(api, steel, governs):
    screw = {
        "type": "wood_screw",
        "diameter": "8 mm",
        "root_diameter": "5.4 mm",
        "length": "109 mm",
    }
    screw |= {"thread_length": "80 mm", "tensile_capacity": steel}
    layout = {"per_row": 4, "spacing": "60 mm", "end_distance": "80 mm", "predrilled": True}
    body = NAILS | {"fastener": screw, "side": PLATE, "forces": loaded(withdrawal="5 kN")}
    answer = checked(api, body, main={"thickness": "140 mm"}, layout=layout)
    wood = 0.8 * 0.52 * 8**-0.5 * 80**-0.1 * 350**0.8 * 8 * 80
    assert answer["verdict"] == "pass"
    assert capacity(answer) == pytest.approx(4**0.9 * (governs or wood) / 1.3)


def test_a_bolt_in_tension_bears_on_its_washer(api):
    bolt = merged(
        DOWELS,
        fastener={"type": "bolt"},
        shear="single",
        layout={"washer": "36 mm", "hole": "13 mm"},
    )
    answer = checked(api, bolt, forces=loaded(withdrawal="1 kN"))
    assert capacity(answer) == pytest.approx(0.8 * 3 * 2.5 * math.pi / 4 * (36**2 - 13**2) / 1.3)


@pytest.mark.parametrize(
    ("joint", "changes", "limit"),
    [
        (NAILS, {"layout": {"per_row": 1}}, "count"),
        (NAILS, {"layout": {"spacing": "30 mm"}}, "spacing"),
        (NAILS, {"layout": {"end_distance": "46 mm"}}, "end_distance"),
        (NAILS, {"layout": {"edge_distance": "15 mm"}}, "edge_distance"),
        (NAILS, {"fastener": {"length": "69 mm"}}, "penetration"),
        (NAILS, {"side": {"thickness": "21 mm"}}, "predrilling"),
        (
            NAILS,
            {
                "main": {"material": "en338-d40"},
                "layout": {"spacing": "50 mm", "end_distance": "70 mm"},
            },
            "predrilling",
        ),
        (NAILS, {"main": {"end_grain": True}}, "end_grain"),
        (NAILS, {"forces": loaded("permanent", withdrawal="10 N")}, "withdrawal"),
        (
            NAILS,
            {"side": {"material": "cr-radiata-plywood-12"}, "fastener": {"head_diameter": "6 mm"}},
            "head",
        ),
        (DOWELS, {"layout": {"end_distance": "83 mm"}}, "end_distance"),
        (DOWELS, {"layout": {"per_row": 2, "spacing": "59 mm"}}, "spacing"),
        (DOWELS, {"main": {"angle": "90 deg", "edge_distance": "47 mm"}}, "edge_distance"),
    ],
)
def test_outside_the_rules_is_not_permitted(api, joint, changes, limit):
    assert barred(checked(api, joint, **changes)) == {limit}


@pytest.mark.parametrize(
    ("changes", "pointer"),
    [
        ({"main": {"material": "cr-laurel-2"}}, "/main/material"),
        ({"main": {"material": {"density": "420 kg/m3"}}}, "/main/material/density_characteristic"),
        ({"options": {"toe_nail": True}}, "/options/toe_nail"),
        ({"options": {"duration_classes": {"snow": "brief"}}}, "/options/duration_classes/snow"),
        (
            {"options": {"service_class": 1}, "service": {"moisture": "18 %"}},
            "/options/service_class",
        ),
        (
            {"options": {"service_class": 3}, "side": {"material": {"type": "osb"}}},
            "/options/service_class",
        ),
        (
            {"fastener": {"shank": "ring"}, "forces": loaded(withdrawal="1 N")},
            "/fastener/thread_length",
        ),
    ],
)
def test_bad_input_is_named(api, changes, pointer):
    assert api.refused(PATH, merged(NAILS, **changes))["pointer"] == pointer


def test_a_list_of_joints_answers_as_each_does_alone_and_points_at_its_faults(api):
    path, joints = "/internal/checks/connections", [NAILS, DOWELS]
    items = [{"connection": joint, "place": ["joints", at]} for at, joint in enumerate(joints)]
    together = [answer["utilization"] for answer in send(api, {"items": items}, path=path)["items"]]
    assert together == [api.post(PATH, joint)["utilization"] for joint in joints]
    items[1]["connection"] = merged(DOWELS, main={"angle": None})
    assert send(api, {"items": items}, 422, path)["errors"][0]["pointer"] == "/joints/1/main/angle"


def test_a_screw_s_approval_does_not_spare_a_nail_its_pre_drilling(api):
    body = merged(NAILS, fastener={"approval": "eta-11/0030"})
    assert api.refused(PATH, body)["pointer"] == "/fastener/approval"


def test_a_smooth_nail_may_be_called_so(api):
    answer = checked(api, NAILS, fastener={"type": "smooth_nail"})
    assert inner(answer["values"]["F_v_Rk"]) == pytest.approx(FV)


def test_dowels_need_room_for_two_edges_of_three_diameters(api):
    unplaced = DOWELS | {"layout": {"end_distance": "84 mm"}}
    assert barred(checked(api, unplaced, main={"width": "71 mm"})) == {"edge_distance"}
    assert not barred(checked(api, unplaced, main={"width": "72 mm"}))


def test_a_dowel_in_a_loose_hole_warns(api):
    assert "loose_hole" in warned(checked(api, DOWELS, layout={"hole": "14 mm"}))
    assert "loose_hole" not in warned(checked(api, DOWELS, layout={"hole": "12 mm"}))
