"""Architects' IFC files become models. Expected values are worked from each test's drawing."""

import math

import pytest

from tests.support.api import by_id
from tests.support.drawings import Architect, box, corners, ends, openings, remarks
from tests.support.figures import inner

CENTRE_LINES = {(0.1, 0.1), (7.9, 0.1), (7.9, 4.9), (0.1, 4.9)}


@pytest.fixture
def house():
    drawing = Architect()
    drawing.walls = drawing.room(openings=[(1, 1.2, 0.9, 1.1)])
    drawing.roof = drawing.slab("Top", 2.7)
    return drawing


@pytest.fixture
def read(upload, template):
    def imported(drawing, **fields):
        answer = upload(drawing.bytes(), template=template, **fields)
        return answer, answer["model"]["storeys"]

    return imported


@pytest.mark.parametrize(
    ("prefix", "schema"), [("MILLI", "IFC4"), (None, "IFC2X3"), (None, "IFC4X3")]
)
def test_walls_lie_on_their_centre_lines_and_meet(read, prefix, schema):
    drawing = Architect(prefix=prefix, schema=schema)
    south = drawing.room(openings=[(1, 1.2, 0.9, 1.1)])[0]
    drawing.slab("Top", 2.7)
    answer, [storey] = read(drawing)
    walls = by_id(storey["walls"])
    assert ends(walls["S"]) == [0.1, 0.1, 7.9, 0.1]
    assert ends(walls["W"]) == [0.1, 4.9, 0.1, 0.1]
    assert walls["S"]["ifc_guid"] == south.GlobalId
    assert openings(walls["S"]) == [(900, 1200, 900, 1100)]
    assert inner(answer["found"]["wall_length"]) == pytest.approx(26_000)
    assert inner(answer["used"]["wall_length"]) == pytest.approx(25_200)
    [deck] = storey["decks"]
    assert corners(deck["outline"]) == CENTRE_LINES
    assert (deck["type"], deck["span_direction"]) == ("flat_roof", "y")


def test_a_turned_site_turns_the_walls_and_the_span(read):
    drawing = Architect(turned=30)
    drawing.room()
    drawing.slab("Top", 2.7)
    _, [storey] = read(drawing)
    south = by_id(storey["walls"])["S"]
    assert math.dist(south["start"], south["end"]) == pytest.approx(7.8, abs=1e-5)
    assert south["start"] == pytest.approx(
        [0.1 * (3**0.5 - 1) / 2, 0.1 * (3**0.5 + 1) / 2], abs=1e-5
    )
    assert storey["decks"][0]["span_direction"] == {"value": 120, "unit": "deg"}


def test_an_end_that_nearly_meets_is_joined_and_a_passage_is_not(house, read):
    house.wall("Near", (4, 0.25), (4, 4.0), thickness=0.1)
    _, [storey] = read(house)
    wall = by_id(storey["walls"])["Near"]
    assert (ends(wall), wall["type"]) == ([3.95, 0.1, 3.95, 4.0], "inner")


def test_storeys_follow_the_building_and_not_the_files_levels(read):
    drawing = Architect(levels=(5.4, -0.8, 2.4, 0, 2.7))
    footing = drawing.room(-0.8, 0)
    ground = drawing.slab("Ground", 0)
    drawing.room(0, 2.5, thickness=0.3)
    drawing.slab("Floor", 2.7)
    screed = drawing.slab("Screed", 2.75, box(0.3, 0.3, 7.7, 4.7), depth=0.05)
    drawing.room(2.7, 5.2)
    drawing.slab("Top", 5.4)
    parapet = drawing.room(5.4, 6.2)
    answer, storeys = read(drawing)
    assert [(s["id"], inner(s["height"])) for s in storeys] == [("L0", 2700), ("L2.7", 2500)]
    assert [[deck["type"] for deck in s["decks"]] for s in storeys] == [["floor"], ["flat_roof"]]
    assert ends(storeys[1]["walls"][0]) == ends(storeys[0]["walls"][0]) == [0.15, 0.15, 7.85, 0.15]
    assert remarks(answer, "left_out") == {
        "ground_slab": [ground.GlobalId],
        "foundation_wall": [wall.GlobalId for wall in footing],
        "above_the_eaves": [wall.GlobalId for wall in parapet],
        "finish": [screed.GlobalId],
    }
    assert any("parapet" in note for note in answer["model"]["notes"])


def test_a_wall_through_two_storeys_is_cut_at_the_floor_even_with_no_levels(read):
    drawing = Architect(levels=())
    south = drawing.room(0, 5.4, openings=[(1, 1, 0, 2), (4, 1, 3.6, 1)])[0]
    drawing.slab("Floor", 2.7, box(0.2, 0.2, 7.8, 4.8))
    drawing.slab("Top", 5.6)
    _, storeys = read(drawing)
    cut = [by_id(storey["walls"])["S"] for storey in storeys]
    assert [wall["ifc_guid"] for wall in cut] == [south.GlobalId] * 2
    assert [openings(wall) for wall in cut] == [[(900, 1000, 0, 2000)], [(3900, 1000, 900, 1000)]]
    assert corners(storeys[0]["decks"][0]["outline"]) == CENTRE_LINES


def test_what_would_add_false_strength_is_left_out(house, read):
    lining = house.wall("Lining", (0.2, 0.2), (7.8, 0.2), thickness=0.05)
    twin = house.wall("Twin", (8, 5), (0, 5))
    counter = house.wall("Counter", (2, 2), (5, 2), top=1.1)
    answer, [storey] = read(house)
    assert [wall["id"] for wall in storey["walls"]] == list("SENW")
    left_out = remarks(answer, "left_out")
    assert set(left_out["lining"]) == {lining.GlobalId, twin.GlobalId}
    assert left_out["partial_wall"] == [counter.GlobalId]


def test_walls_drawn_one_on_another_are_one_wall(house, read):
    house.wall("Plinth", (4, 0.2), (4, 4.8), top=0.9, openings=[(1, 0.9, 0, 2)])
    house.wall("Upper", (4, 0.2), (4, 4.8), bottom=0.9)
    _, [storey] = read(house)
    assert openings(by_id(storey["walls"])["Upper"]) == [(1100, 900, 0, 2000)]
    assert len(storey["walls"]) == 5


def test_holes_with_no_opening_element_are_found(house, read):
    notched = [(0.2, 0), (1, 0), (1, 2), (1.9, 2), (1.9, 0), (4.8, 0), (4.8, 2.5), (0.2, 2.5)]
    house.surface("IfcWall", "Cut", [[(x, y, z) for y, z in notched] for x in (3.95, 4.05)])
    house.prism("IfcWindow", "Loose", box(2, 4.87, 3, 4.93), 1, 2)
    _, [storey] = read(house)
    walls = by_id(storey["walls"])
    assert openings(walls["Cut"]) == [(900, 900, 0, 2000)]
    assert openings(walls["N"]) == [(4900, 1000, 1000, 1000)]


def test_one_body_that_turns_a_corner_is_two_walls(house, read):
    outline = [(2, 1), (5, 1), (5, 1.2), (2.2, 1.2), (2.2, 4), (2, 4)]
    house.prism("IfcWall", "L", outline, 0, 2.5)
    _, [storey] = read(house)
    cut = [{tuple(ends(w)[:2]), tuple(ends(w)[2:])} for w in storey["walls"] if "L" in w["id"]]
    assert sorted(cut, key=max) == [{(2.1, 1.1), (2.1, 4)}, {(2.1, 1.1), (5, 1.1)}]


def test_two_roof_slabs_are_one_gable_and_gable_walls_end_at_the_eaves(read):
    drawing = Architect()
    drawing.wall("S", (0, 0), (8, 0))
    drawing.wall("N", (8, 5), (0, 5))
    gable = [(0, 0), (5, 0), (5, 2.5), (2.5, 3.75), (0, 2.5)]
    for name, faces in {"W": (0, 0.2), "E": (7.8, 8)}.items():
        drawing.surface("IfcWall", name, [[(x, y, z) for y, z in gable] for x in faces])
    sides = [
        drawing.surface(
            "IfcSlab", "R", [[(-0.5, y, 2.25), (8.5, y, 2.25), (8.5, 2.5, 3.75), (-0.5, 2.5, 3.75)]]
        )
        for y in (-0.5, 5.5)
    ]
    _, [storey] = read(drawing)
    [roof] = storey["decks"]
    assert inner(storey["height"]) == 2500
    assert inner(roof["slope"]) == pytest.approx(math.atan(0.5))
    assert corners(roof["outline"]) == set(box(-0.5, -0.5, 8.5, 5.5))
    assert corners(roof["ridge"]) == {(-0.5, 2.5), (8.5, 2.5)}
    assert roof["span_direction"] == "y"
    assert {roof["ifc_guid"], *roof["other_ifc_guids"]} == {side.GlobalId for side in sides}


def test_a_hipped_roof_is_said_to_be_taken_as_a_gable(read):
    drawing = Architect()
    drawing.room()
    a, b, c, d = ((x, y, 2.5) for x, y in box(-0.5, -0.5, 8.5, 5.5))
    e, f = (2.5, 2.5, 4), (5.5, 2.5, 4)
    roof = drawing.surface("IfcRoof", "Hip", [[a, b, f, e], [b, c, f], [c, d, e, f], [d, a, e]])
    answer, [storey] = read(drawing)
    assert [corners(deck["outline"]) for deck in storey["decks"]] == [
        set(box(-0.5, -0.5, 8.5, 5.5))
    ]
    assert remarks(answer, "assumed")["hip_as_gable"] == [roof.GlobalId]


def test_joists_set_the_span_and_a_girder_and_its_post_are_kept(house, read, template):
    template["mapping"]["beams"] = template["mapping"]["posts"] = [{"material": "ni-pino"}]
    for y in (1, 1.5, 2, 2.5):
        house.prism("IfcBeam", "Joist", box(0.2, y, 7.8, y + 0.05), 2.3, 2.5)
    house.prism("IfcBeam", "Girder", box(3.95, 0.2, 4.05, 2.95), 2.0, 2.3)
    house.prism("IfcColumn", "Post", box(3.9, 2.95, 4.1, 3.05), 0, 2.3)
    answer, [storey] = read(house)
    [girder], [post] = storey["beams"], storey["posts"]
    assert storey["decks"][0]["span_direction"] == "x"
    assert len(remarks(answer, "left_out")["joist"]) == 4
    assert corners([girder["start"], girder["end"]]) == {(4, 0.1), (4, 3)}
    assert [inner(girder["section"][side]) for side in "bd"] == [100, 300]
    assert [inner(post["section"][side]) for side in "bd"] == [100, 200]


def test_a_beam_is_given_no_timber_that_the_mapping_does_not_name(house, read):
    beam = house.prism("IfcBeam", "Steel", box(3.95, 0.2, 4.05, 4.8), 2.2, 2.5)
    answer, [storey] = read(house, mapping={"beams": []})
    assert storey["beams"] == []
    assert remarks(answer, "left_out")["unmapped"] == [beam.GlobalId]


def test_a_stairwell_is_a_hole(house, read):
    house.cut(house.roof, house.prism("IfcOpeningElement", None, box(2, 2, 3, 4), 2, 3))
    _, [storey] = read(house)
    assert [corners(hole) for hole in storey["decks"][0]["holes"]] == [set(box(2, 2, 3, 4))]


def test_rules_go_by_material_name_and_guid(house, read):
    material = house.file.createIfcMaterial("Tabique de pino")
    house.root(
        "IfcRelAssociatesMaterial", RelatedObjects=house.walls[:1], RelatingMaterial=material
    )
    rules = [
        {"where": {"material": "*PINO"}, "type": "inner"},
        {"where": {"guid": house.walls[1].GlobalId}, "skip": True},
        {"type": "shear"},
    ]
    _, [storey] = read(house, mapping={"walls": rules})
    types = {wall["id"]: wall["type"] for wall in storey["walls"]}
    assert types == {"S": "inner", "N": "shear", "W": "shear"}


def test_with_no_rule_a_type_follows_from_its_name_or_is_asked_for(house, upload, template):
    del template["mapping"]
    answer = upload(house.bytes(), template=template)
    assert {wall["type"] for wall in answer["model"]["storeys"][0]["walls"]} == {"shear"}
    assert len(remarks(answer, "assumed")["type_by_role"]) == 5
    template["wall_types"] = dict(zip("AB", template["wall_types"].values(), strict=True))
    [error] = upload(house.bytes(), 422, template=template)["errors"]
    assert error["pointer"] == "/template/mapping/walls"
    assert house.walls[0].GlobalId in error["detail"]


def test_a_unit_is_never_assumed(house, upload, template):
    text = house.bytes()
    in_metres = text.replace(b".MILLI.", b"$")
    assert "2500 m high" in upload(in_metres, 422, template=template)["detail"]
    assert "no unit" in upload(text.replace(b"LENGTHUNIT", b"AREAUNIT"), 422)["detail"]
    mended = upload(in_metres, template=template, mapping={"unit": "mm"})
    assert mended["model"]["storeys"] == upload(text, template=template)["model"]["storeys"]


@pytest.mark.parametrize("encoding", ["utf-8", "cp1252", "utf-8-sig", "utf-16"])
def test_bare_accents_survive(house, upload, encoding):
    text = house.bytes().decode().replace("'S'", "'Muro baño'").encode(encoding)
    assert upload(text)["elements"][0]["name"] == "Muro baño"


def test_layers_place_a_wall_whose_body_has_a_pier(house, read):
    f, outline = house.file, [(0, 0), (4.6, 0), (4.6, 0.1), (2.4, 0.1), (2.4, 0.4), (2, 0.4)]
    place = house.place((4, 0.2, 0), math.pi / 2)
    wall = house.prism("IfcWall", "P", [*outline, (2, 0.1), (0, 0.1)], 0, 2.5, place, outline[:2])
    layers = f.createIfcMaterialLayerSet([f.createIfcMaterialLayer(None, 100.0)])
    usage = f.createIfcMaterialLayerSetUsage(layers, "AXIS2", "NEGATIVE", 100.0)
    house.root("IfcRelAssociatesMaterial", RelatedObjects=[wall], RelatingMaterial=usage)
    _, [storey] = read(house)
    assert ends(by_id(storey["walls"])["P"]) == [3.95, 0.1, 3.95, 4.9]


@pytest.mark.parametrize("with_axis", [True, False])
def test_a_curved_wall_becomes_chords_on_its_centre_line(house, read, with_axis):
    def arc(radius):
        return [
            (4 + radius * math.cos(n * math.pi / 36), 1 + radius * math.sin(n * math.pi / 36))
            for n in range(37)
        ]

    outline = arc(2.1) + arc(1.9)[::-1]
    house.prism("IfcWall", "Apse", outline, 0, 2.5, axis=arc(2.1) if with_axis else None)
    _, [storey] = read(house)
    chords = [wall for wall in storey["walls"] if wall["id"].startswith("Apse")]
    radii = [math.dist(wall[end], (4, 1)) for wall in chords for end in ("start", "end")]
    assert radii == pytest.approx([2] * len(radii), abs=0.06)
    assert sum(math.dist(w["start"], w["end"]) for w in chords) == pytest.approx(
        2 * math.pi, rel=0.05
    )


def test_a_framed_wall_is_read_from_its_parts(house, read):
    wall = house.root("IfcWall", "Framed", ObjectPlacement=house.place((0, 0, 0)))
    studs = (0.2, 0.75, 1.3, 2.25, 2.8, 3.35, 3.9, 4.4, 4.75)
    parts = [house.prism("IfcMember", None, box(3.95, y, 4.05, y + 0.05), 0, 2.45) for y in studs]
    parts.append(house.prism("IfcMember", None, box(3.95, 0.2, 4.05, 4.8), 2.45, 2.5))
    parts.append(house.prism("IfcBeam", None, box(3.95, 1.35, 4.05, 2.25), 2.1, 2.45))
    house.root("IfcRelAggregates", RelatingObject=wall, RelatedObjects=parts)
    _, [storey] = read(house)
    framed = by_id(storey["walls"])["Framed"]
    assert (ends(framed), openings(framed)) == ([4, 0.1, 4, 4.9], [(1250, 900, 0, 2100)])
    assert storey["beams"] == []


def test_a_wall_that_rises_past_the_roof_is_warned_of(house, read):
    wall = house.wall("Tower", (4, 0.2), (4, 2), top=4)
    assert remarks(read(house)[0], "warnings") == {"tall_wall": [wall.GlobalId]}


def test_an_opening_with_no_shape_takes_that_of_its_door(house, read):
    opening = house.root("IfcOpeningElement")
    door = house.prism("IfcDoor", "D", box(4, 0.05, 4.9, 0.15), 0, 2.1)
    house.cut(house.walls[0], opening)
    house.root("IfcRelFillsElement", RelatingOpeningElement=opening, RelatedBuildingElement=door)
    _, [storey] = read(house)
    assert openings(by_id(storey["walls"])["S"])[1] == (3900, 900, 0, 2100)


@pytest.mark.parametrize(("roof", "beams"), [("roof", 0), ("flat_roof", 1)])
def test_a_ridge_beam_stays_under_rafters_and_gives_way_to_trusses(read, template, roof, beams):
    drawing = Architect()
    drawing.room()
    for eaves in (0, 5):
        side = [(0, eaves, 2.5), (8, eaves, 2.5), (8, 2.5, 4), (0, 2.5, 4)]
        drawing.surface("IfcRoof", f"R{eaves}", [side])
    ridge = drawing.prism("IfcBeam", "Ridge", box(0, 2.45, 8, 2.55), 3.7, 3.95)
    template["mapping"]["decks"] = [{"type": roof}]
    answer, [storey] = read(drawing)
    assert len(storey["beams"]) == beams
    assert remarks(answer, "left_out").get("purlin", []) == [ridge.GlobalId] * (1 - beams)


@pytest.mark.parametrize("name", ["IFC4_ADD2", "IFC4X1", "IFC4X3", "IFC4X3_RC2"])
def test_a_draft_or_a_corrigendum_is_read_as_its_edition(house, upload, name):
    content = house.bytes().replace(b"'IFC4'", f"'{name}'".encode())
    assert inner(upload(content)["found"]["wall_length"]) == pytest.approx(26_000)


def test_a_loose_plate_is_named_as_left_out(house, read):
    plate = house.prism("IfcPlate", "CLT", box(4, 0, 4.1, 5), 0, 2.5)
    assert remarks(read(house)[0], "left_out") == {"panel": [plate.GlobalId]}
