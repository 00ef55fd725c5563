import pytest

from entramado_materials.examples import PIECE

PATH = "/v1/materials/grading"
CLEAR = PIECE | {"knot_area": "0 mm2", "edge_knot_area": "0 mm2"}  # 87 × 140 mm: 12,180 mm².
HOLED = {"stained_and_light": False}


@pytest.mark.parametrize(
    ("defect", "last_good", "first_bad", "falls_to"),
    [
        ("knot_area", "3045 mm2", "3046 mm2", "G"),
        ("grain_slope_1_in", 10, 9.9, "B"),
        ("wane_fraction", 0.25, 0.26, "B"),
        ("split_length", "139 mm", "140 mm", "G"),
        ("insect_holes", 10, 11, "G"),
        ("larva_holes", 2, 3, "G"),
        ("larva_hole_size", "12 mm", "13 mm", "G"),
        ("distortion_edge", "17.5 mm", "18 mm", "G"),
        ("distortion_centre", "35 mm", "36 mm", "G"),
        ("cup", "2.7 mm", "2.8 mm", "G"),
        ("bow", "9.9 mm", "10 mm", "G"),
        ("crook", "4.9 mm", "5 mm", "G"),
        ("twist", "17 mm", "17.5 mm", "G"),
        ("decay", False, True, "G"),
        ("active_infestation", False, True, "G"),
    ],
)
def test_each_limit(api, defect, last_good, first_bad, falls_to):
    good, bad = (api.post(PATH, CLEAR | HOLED | {defect: v}) for v in (last_good, first_bad))
    assert (good["mark"], good["governing"], good["material"]) == ("A", None, "mx-1993-conifer-a")
    assert (bad["mark"], bad["governing"]) == (falls_to, defect)


def test_every_shortfall_is_listed_and_the_largest_governs(api):
    grade = api.post(PATH, CLEAR | {"grain_slope_1_in": 7, "wane_fraction": 0.9})
    assert [s["defect"] for s in grade["shortfalls"]] == ["wane_fraction", "grain_slope_1_in"]
    assert grade["material"] is None


def test_stain_and_lightness_condemn_only_a_piece_with_holes(api):
    assert api.post(PATH, CLEAR | {"stained_and_light": True})["mark"] == "A"
    assert api.post(PATH, CLEAR | {"stained_and_light": True, "insect_holes": 1})["mark"] == "G"


def test_a_narrow_special_board_takes_no_edge_knot_in_class_a(api):
    board = CLEAR | {"rule": "special", "thickness": "38.5 mm", "knot_area": "10 mm2"}
    assert api.post(PATH, board)["mark"] == "SA"
    assert api.post(PATH, board | {"edge_knot_area": "10 mm2"})["mark"] == "SB"


def test_a_twist_within_the_doubtful_limit_warns(api):
    warnings = api.post(PATH, CLEAR | {"twist": "6 mm"})["warnings"]
    assert "twist_limit_unconfirmed" in [warning["id"] for warning in warnings]


@pytest.mark.parametrize(
    ("change", "pointer"),
    [
        ({"species": "Pinus ayacahuite"}, "/species"),
        ({"species": "Quercus rugosa"}, "/species"),
        ({"moisture": "25 %"}, "/moisture"),
        ({"planed": False}, "/planed"),
        ({"width": "150 mm"}, "/width"),
        ({"rule": "industrial"}, "/rule"),
        ({"edge_knot_area": "1 mm2"}, "/edge_knot_area"),
        ({"knot_area": "13000 mm2"}, "/knot_area"),
        ({"insect_holes": 1}, "/stained_and_light"),
        ({"cup": None}, "/cup"),
    ],
)
def test_what_the_standard_does_not_grade_is_refused(api, change, pointer):
    assert api.refused(PATH, CLEAR | change)["pointer"] == pointer
