"""DXF plans become models. The drawings are in metres."""

from io import BytesIO, StringIO

import ezdxf
import pytest
import shapely

from tests.support.drawings import box, corners, ends, openings, remarks
from tests.support.figures import inner

OUTER = [[0.1, 0.1, 7.9, 0.1], [0.1, 4.9, 7.9, 4.9], [0.1, 0.1, 0.1, 4.9], [7.9, 0.1, 7.9, 4.9]]


def plan(*cuts, units=6, version="R2010"):
    """8 m by 5 m over walls of 200 mm, with a partition of 100 mm, as outlines."""
    drawing = ezdxf.new(version, units=units)
    walls = shapely.box(0, 0, 8, 5) - shapely.box(0.2, 0.2, 7.8, 4.8) | shapely.box(
        3, 0.1, 3.1, 4.9
    )
    walls -= shapely.union_all([shapely.box(*cut) for cut in cuts])
    for ring in shapely.get_rings(shapely.get_parts(walls)):
        drawing.modelspace().add_polyline2d(ring.coords, dxfattribs={"layer": "casa$0$MUROS"})
    return drawing


def saved(drawing):
    stream = StringIO()
    drawing.write(stream)
    return drawing.encode(stream.getvalue())


@pytest.fixture
def read(upload, template):
    def imported(drawing, **fields):
        answer = upload(saved(drawing), template=template, **fields)
        return answer, {tuple(ends(w)): w for w in answer["model"]["storeys"][0]["walls"]}

    return imported


def test_faces_pair_into_centre_lines_and_a_gap_is_a_door(read):
    answer, walls = read(plan((5, -1, 5.9, 0.3)))
    assert sorted(walls) == sorted(map(tuple, [*OUTER, [3.05, 0.1, 3.05, 4.9]]))
    assert openings(walls[0.1, 0.1, 7.9, 0.1]) == [(4900, 900, 0, 2100)]
    assert walls[3.05, 0.1, 3.05, 4.9]["type"] == "inner"
    [deck] = answer["model"]["storeys"][0]["decks"]
    assert corners(deck["outline"]) == set(box(0.1, 0.1, 7.9, 4.9))
    assert {"no_symbols", "unit_unconfirmed"} == set(remarks(answer, "warnings"))


def test_symbols_in_mirrored_blocks_open_a_whole_wall(read):
    drawing = plan()
    drawing.blocks.new("V1").add_lwpolyline(box(0, 0.08, 1.2, 0.12), close=True)
    drawing.blocks.new("P1").add_arc((0, 0), 0.8, 0, 90)
    space = drawing.modelspace()
    space.add_blockref("V1", (-6, 0), dxfattribs={"layer": "VENTANAS", "extrusion": (0, 0, -1)})
    space.add_blockref("P1", (3.1, 2), dxfattribs={"layer": "PUERTAS"})
    _, walls = read(drawing)
    assert openings(walls[0.1, 0.1, 7.9, 0.1]) == [(4700, 1200, 900, 1200)]
    assert openings(walls[3.05, 0.1, 3.05, 4.9]) == [(1900, 800, 0, 2100)]
    assert len(walls) == 5


def test_lines_drawn_twice_and_finishes_make_no_second_wall(read):
    drawing = plan()
    for y in (0, 0.02, 0.1):
        drawing.modelspace().add_line((0.2, y), (7.8, y), dxfattribs={"layer": "MUROS"})
    drawing.modelspace().add_line((5, 2), (7, 2), dxfattribs={"layer": "MUROS"})
    answer, walls = read(drawing)
    assert len(walls) == 5
    assert (0.1, 0.1, 7.9, 0.1) in walls
    assert remarks(answer, "left_out")["single_line"] == ["(5.00, 2.00) – (7.00, 2.00) m"]


def test_centre_lines_of_two_plans_side_by_side(upload, template):
    drawing = ezdxf.new(units=6)
    for x in (0, 20):
        drawing.modelspace().add_lwpolyline(
            box(x, 0, x + 6, 4), close=True, dxfattribs={"layer": "EJES"}
        )
    drawing.modelspace().add_lwpolyline(
        box(19.5, -0.5, 26.5, 4.5), close=True, dxfattribs={"layer": "TECHO"}
    )
    storey = {"height": "2.5 m", "wall_layers": ["ejes"]}
    upper = {"within": [[15, -5], [30, 9]], "origin": [20, 0], "deck_layers": ["TECHO"]}
    template["mapping"]["dxf"] = {
        "walls_as": "centre_lines",
        "storeys": [
            {"id": "1", **storey, "within": [[-5, -5], [10, 9]]},
            {"id": "2", **storey, **upper, "slope": "20 deg"},
        ],
    }
    ground, top = upload(saved(drawing), template=template)["model"]["storeys"]
    assert [ends(wall) for wall in top["walls"]] == [ends(wall) for wall in ground["walls"]]
    assert [corners(s["decks"][0]["outline"]) for s in (ground, top)] == [
        set(box(0, 0, 6, 4)),
        set(box(-0.5, -0.5, 6.5, 4.5)),
    ]
    assert [s["decks"][0]["type"] for s in (ground, top)] == ["floor", "roof"]
    assert (top["decks"][0]["slope"]["value"], top["decks"][0]["span_direction"]) == (20, "y")


def test_dimensions_expose_a_false_unit(upload, template, read):
    drawing = plan(units=4)
    drawing.modelspace().add_linear_dim((0, -1), (0, 0), (8, 0), text="8.00 m").render()
    found = upload(saved(drawing))["found"]
    assert (found["declared_unit"], found["dimension_unit"]) == ("mm", "m")
    assert upload(saved(drawing), 422, template=template)["errors"][0]["pointer"] == "/mapping/unit"
    assert len(read(drawing, mapping={"unit": "m"})[1]) == 5


@pytest.mark.parametrize(
    ("drawing", "cause"),
    [
        ({"units": 0}, "declares no unit"),
        ({"version": "R12"}, "declares no unit"),
        ({"units": 4}, "no building"),
    ],
)
def test_a_missing_or_absurd_unit_is_refused(upload, template, drawing, cause):
    assert cause in upload(saved(plan(**drawing)), 422, template=template)["detail"]


def test_wrong_layers_are_named_with_the_right_ones(upload, template):
    template["mapping"]["dxf"]["storeys"][0]["wall_layers"] = ["PAREDES"]
    [error] = upload(saved(plan()), 422, template=template)["errors"]
    assert error["pointer"] == "/mapping/dxf/storeys/0/wall_layers"
    assert "casa$0$MUROS" in error["detail"]
    del template["mapping"]["dxf"]
    assert "casa$0$MUROS" in upload(saved(plan()), 422, template=template)["detail"]


def test_binary_dxf(upload):
    stream = BytesIO()
    plan().write(stream, fmt="bin")
    assert inner(upload(stream.getvalue())["found"]["size"]) == [8000, 5000]


@pytest.mark.parametrize("version", ["R2000", "R2018"])
@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-16"])
def test_a_drawing_saved_again_by_a_text_editor(upload, version, encoding):
    drawing, stream = plan(version=version), StringIO()
    drawing.layers.add("Baños")
    drawing.write(stream)
    found = upload(stream.getvalue().replace("\n", " \r\n").encode(encoding))["found"]
    assert found["unit"] == "m"
    assert "Baños" in [layer["name"] for layer in found["layers"]]


SOUTH = (0.1, 0.1, 7.9, 0.1)


@pytest.mark.parametrize(
    ("cuts", "doors"),
    [
        ([(6.8, 7.7)], [(6700, 900)]),
        ([(3.1, 4)], [(2900, 1000)]),  # The partition's thickness goes with the doorway.
        ([(5, 5.9), (6.1, 7)], [(4900, 900), (6000, 900)]),
    ],
    ids=["by-a-corner", "by-a-partition", "a-short-pier"],
)
def test_a_doorway_needs_no_long_pier(read, cuts, doors):
    _, walls = read(plan(*((west, -1, east, 0.2) for west, east in cuts)))
    assert [size[:2] for size in openings(walls[SOUTH])] == doors


def test_a_row_of_posts_is_no_wall(read):
    drawing = plan()
    for x in (1, 3, 5):
        drawing.modelspace().add_lwpolyline(
            box(x, -2, x + 0.15, -1.85), close=True, dxfattribs={"layer": "MUROS"}
        )
    assert len(read(drawing)[1]) == 5


def test_a_window_on_the_walls_own_layer_opens_the_wall(read):
    drawing = plan((5, -1, 6.2, 0.3))
    for y in (0, 0.1, 0.2):
        drawing.modelspace().add_line((5, y), (6.2, y), dxfattribs={"layer": "MUROS"})
    assert openings(read(drawing)[1][SOUTH]) == [(4900, 1200, 900, 1200)]


def test_hidden_states_of_a_block_are_not_read_and_unread_symbols_are_named(read):
    drawing = plan()
    block = drawing.blocks.new("V")
    for width in (1.2, 2.4):
        block.add_line((0, 0.1), (width, 0.1), dxfattribs={"invisible": int(width > 2)})
    drawing.modelspace().add_blockref("V", (4, 0), dxfattribs={"layer": "VENTANAS"})
    drawing.modelspace().add_blockref("V", (4, 4.8), dxfattribs={"layer": "JANELAS"})
    answer, walls = read(drawing)
    assert openings(walls[SOUTH]) == [(3900, 1200, 900, 1200)]
    assert remarks(answer, "warnings")["symbols_not_read"] == ["JANELAS"]


@pytest.mark.parametrize("form", ["wide-polyline", "hatch"])
def test_walls_drawn_as_filled_bands(read, form):
    drawing, layer = ezdxf.new(units=6), {"layer": "MUROS"}
    if form == "hatch":
        paths = drawing.modelspace().add_hatch(dxfattribs=layer).paths
        for ring in (box(0, 0, 8, 5), box(0.2, 0.2, 7.8, 4.8)):
            paths.add_polyline_path(ring)
    else:
        drawing.modelspace().add_lwpolyline(
            box(0.1, 0.1, 7.9, 4.9), close=True, dxfattribs=layer | {"const_width": 0.2}
        )
    assert sorted(read(drawing)[1]) == sorted(map(tuple, OUTER))


def test_a_false_unit_that_leaves_most_faces_unpaired_is_refused(upload, template):
    drawing = plan(units=6)
    for entity in drawing.modelspace():
        entity.scale_uniform(2.54)
    assert "Check the unit" in upload(saved(drawing), 422, template=template)["detail"]
