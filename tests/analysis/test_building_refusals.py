"""Buildings with no load path, and models that cannot be read."""

import pytest

from tests.support.buildings import DESIGN, box, cabin, wall


def no_walls_along_y(level):
    del level["walls"][2:]


def no_deck(level):
    level["decks"] = []


def no_walls(level):
    level["walls"] = []


def edge_in_the_air(level):
    level["decks"][0]["outline"] = box(8, 7)


def ridge_in_the_air(level):
    level["decks"][0]["slope"] = "30 %"


def one_wall_missing(level):
    del level["walls"][1]


def decks_apart(level):
    level["decks"].append(
        {**level["decks"][0], "id": "far", "outline": [[20, 0], [24, 0], [24, 4], [20, 4]]}
    )


def beam_in_the_air(level):
    level["beams"] = [{"id": "B", "start": [2, 2], "end": [6, 2], "material": "ni-pino"}]


def walls_in_the_air(level):
    level["walls"].append(wall("out", [0, 6], [8, 6], "partition"))


def garden_wall(level):
    level["walls"].append(wall("G", [8, 0], [16, 0]))


def post_in_the_air(level):
    level["posts"] = [{"id": "P", "at": [4, 6], "material": "ni-pino"}]
    level["beams"] = [{"id": "B", "start": [4, 4], "end": [4, 6], "material": "ni-pino"}]
    level["decks"].append(
        {
            "id": "porch",
            "type": "roof",
            "outline": [[0, 4], [4, 4], [4, 6], [0, 6]],
            "span_direction": "x",
        }
    )


@pytest.mark.parametrize(
    "spoil",
    [
        no_walls_along_y,
        no_deck,
        no_walls,
        edge_in_the_air,
        ridge_in_the_air,
        one_wall_missing,
        decks_apart,
        beam_in_the_air,
        walls_in_the_air,
        garden_wall,
        post_in_the_air,
    ],
)
def test_a_building_with_no_load_path_never_passes(api, spoil):
    model = cabin(2)
    spoil(model["storeys"][1])
    design = api.post(DESIGN, model)
    (broken,) = [check for check in design["checks"] if check["id"] in ("load_path", "stability")]
    assert design["verdict"] in ("fail", "not_permitted")
    assert broken["verdict"] != "pass"
    assert broken["storey"] == "2"
    assert broken["message"]


def change(path, value):
    model = target = cabin()
    *parents, last = [int(key) if key.isdigit() else key for key in path.split("/")[1:]]
    for key in parents:
        target = target[key]
    target[last] = value
    return model


@pytest.mark.parametrize(
    ("path", "value", "pointer", "says"),
    [
        ("/storeys/0/height", 2.5, "", "no unit"),
        ("/storeys/0/height", "2,500 m", "", "two ways"),
        ("/storeys/0/height", "250 m", "", "Check the unit"),
        ("/storeys/0/hieght", "2.5 m", "", "Unknown field"),
        ("/wall_types/outer/studs/material", "ni-pinno", "", "ni-pino"),
        ("/wall_types/outer/hold_down", "us-hdu9", "", "Did you mean"),
        ("/wall_types/outer/sheathing", None, "", "needs its"),
        ("/deck_types/roof/use", "lite_roof", "", "light_roof"),
        ("/deck_types/roof/joists", None, "", "either"),
        ("/design/walls", "sdpws-2015-lrfd", "", "sdpws-2015-asd"),
        ("/design/code", "nds-2019", "", "nds-2018"),
        ("/storeys/0/walls/0/end", [0, 0], "", "two different points"),
        ("/storeys/0/walls/0/type", "outter", "", "outer"),
        ("/storeys/0/walls/1/id", "S", "", "twice"),
        ("/storeys/0/walls/1", wall("again", [1, 0], [5, 0]), "", "overlaps"),
        (
            "/storeys/0/walls/0/openings",
            [{"offset": "7.5 m", "width": "1 m", "height": "2 m"}],
            "/0",
            "8 m long",
        ),
        (
            "/storeys/0/walls/0/openings",
            [{"offset": "1 m", "width": "1 m", "sill": "1 m", "height": "2 m"}],
            "/0",
            "high",
        ),
        (
            "/storeys/0/walls/0/openings",
            [{"offset": "1 m", "width": "1 m", "height": "2 m"}] * 2,
            "/1",
            "overlaps",
        ),
        ("/storeys/0/decks/0/outline", [[0, 0], [8, 4], [8, 0], [0, 4]], "", "crosses"),
        ("/storeys/0/decks/0/outline", [[0, 0], [4, 0], [8, 0]], "", "no area"),
        ("/storeys/0/decks/0/holes", [[[7, 1], [9, 1], [9, 2]]], "/0", "inside"),
    ],
)
def test_bad_input_points_at_its_place_and_says_how_to_mend_it(api, path, value, pointer, says):
    error = api.refused(DESIGN, change(path, value))
    assert error["pointer"] == path + pointer
    assert says in error["detail"]


@pytest.mark.parametrize(
    ("path", "value"),
    [("/seismic/soil", "IV"), ("/wall_types/outer/sheathing/edge_spacing", "5 in")],
)
def test_what_the_code_forbids_is_not_permitted(api, path, value):
    design = api.post(DESIGN, change(path, value))
    assert (design["verdict"], design["name"]) == ("not_permitted", "cabin")
