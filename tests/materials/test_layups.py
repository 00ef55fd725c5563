import pytest

from tests.support.figures import inner

PATH = "/v1/materials/layups/properties"
PLAIN = {"layers": ["30 mm"] * 3, "material": {"e": "12000 MPa"}}


@pytest.mark.parametrize(
    ("id", "ei", "ga", "moment"),
    [  # The major direction of PRG 320 Table A2, to its two or three digits.
        ("us-clt-e1-3", 115e6, 0.46e6, 4525),
        ("us-clt-e1-5", 440e6, 0.92e6, 10400),
        ("us-clt-v2-7", 898e6, 1.4e6, 8275),
    ],
)
def test_the_basic_grades_have_their_published_properties(api, id, ei, ga, moment):
    layup = api.get(f"/v1/materials/layups/{id}", units="us")
    strip = layup["properties"]["major"]
    assert strip["ei"]["value"] == pytest.approx(ei, rel=0.005)
    assert strip["ga"]["value"] == pytest.approx(ga, rel=0.03)
    allowable = 0.85 * layup["major"]["fb"]["value"] * strip["section_modulus"]["value"] / 12
    assert allowable == pytest.approx(moment, rel=0.005)


def test_across_the_outer_grain_three_layers_bend_as_the_middle_one_alone(api):
    strip = api.post(PATH, PLAIN)["minor"]
    assert inner(strip["ei"]) == pytest.approx(12000 * 30**3 / 12)
    assert inner(strip["section_modulus"]) == pytest.approx(30**2 / 6)
    assert inner(strip["rolling_shear_depth"]) == pytest.approx(2 / 3 * 30)


def test_an_asymmetric_layup_bends_about_its_own_centroid(api):
    strip = api.post(PATH, PLAIN | {"layers": ["40 mm", "20 mm", "20 mm"]})["major"]
    centroid = (40 * 20 + 20 * 70) / 60
    inertia = 40**3 / 12 + 40 * (centroid - 20) ** 2 + 20**3 / 12 + 20 * (70 - centroid) ** 2
    assert inner(strip["ei"]) == pytest.approx(12000 * inertia)
    assert inner(strip["section_modulus"]) == pytest.approx(inertia / (80 - centroid))


def test_boards_that_are_not_edge_glued_are_softer_in_shear(api):
    loose = api.post(PATH, PLAIN | {"board_width": "150 mm"})
    assert inner(loose["g12"]) == pytest.approx(750 / (1 + 6 * 0.53 * 0.2**1.21))


@pytest.mark.parametrize(
    ("change", "pointer"),
    [
        ({"layers": ["30 mm"] * 2}, "/layers"),
        ({"layers": ["30 mm"] * 4}, "/layers"),
        ({"angles": [0, 45, 0]}, "/angles/1"),
        ({"angles": [0, 0, 0]}, "/angles"),
        ({"material": {"fb": "9 MPa"}}, "/material/e"),
        ({"cross_material": "cl-radiata-c25"}, "/cross_material"),
    ],
)
def test_what_is_not_a_layup_is_refused(api, change, pointer):
    assert api.refused(PATH, PLAIN | change)["pointer"] == pointer
