"""Other programs' files give the facts that were counted from them independently."""

import math

import pytest

from tests.support.drawings import ends, openings, remarks
from tests.support.figures import inner

LBF = 4.4482216
FACTS = {
    "ifc/AC20-FZK-Haus.ifc": "storeys 2 walls 13 wall_length 113.8 openings 17 wall_openings 16 "
    "doors 5 windows 11 beams 4 columns 0 members 42 slabs 4",
    "ifc/revit_duplex_2x3.ifc": "storeys 4 walls 57 wall_length 327.063 openings 50 "
    "wall_openings 36 doors 14 windows 24 beams 8 members 4 slabs 21",
    "ifc/revit_sample_house_ifc4.ifc": "storeys 2 walls 5 wall_length 38.862 openings 7 doors 3 "
    "windows 4 members 20 slabs 2",
    "ifc/revit_tall_building_2x3.ifc": "storeys 5 walls 24 wall_length 174.4 openings 26 doors 5 "
    "windows 21 slabs 5",
    "ifc/freecad_test_house_2x3.ifc": "storeys 1 walls 8 openings 6 wall_openings 4 doors 3 "
    "windows 3 beams 7 columns 8 slabs 8",
    "ifc/analysis_building_01.ifc": "storeys 5 walls 0 analysis_models 1 bars 32 bar_length 129 "
    "surfaces 13 nodes 40 supports 8 load_cases 4 loads 14",
    "ifc/analysis_portal_01.ifc": "bars 3 bar_length 10.973 nodes 4 supports 2 load_cases 1 "
    "loads 1 results 9",
    "saf/karamba_truss_with_results.xlsx": "sheets 11 nodes 14 bars 25 bar_length 36.307 "
    "sections 4 supports 9 load_cases 1 loads 6 results 75",
    "saf/scia_frame_with_results.xlsx": "sheets 11 nodes 24 bars 31 bar_length 116.985 sections 2 "
    "supports 10 load_cases 3 combinations 2 results 16430",
    "saf/rfem_z_down.saf": "sheets 16 nodes 75 bars 0 surfaces 6 supports 4 load_cases 2 "
    "combinations 1 loads 2 results 0",
}


@pytest.fixture
def sample(samples, upload):
    return lambda name, *status, **fields: upload((samples / name).read_bytes(), *status, **fields)


def extremes(answer, name):
    ranges = [row[name] for row in answer["forces"]]
    return min(r["min"]["value"] for r in ranges), max(r["max"]["value"] for r in ranges)


@pytest.mark.parametrize("name", FACTS)
def test_counts(sample, template, name):
    answer, facts = sample(name, template=template), FACTS[name].split()
    for key, wanted in zip(facts[::2], facts[1::2], strict=True):
        found = answer["found"][key]
        assert (found["value"] if "length" in key else found) == pytest.approx(
            float(wanted), abs=1e-3
        )
    if "model" in answer:
        # Every element is in the model or is named as left out.
        told = {guid for guids in remarks(answer, "left_out").values() for guid in guids}
        kept = str(answer["model"]["storeys"])
        guids = [element["ifc_guid"] for element in answer["elements"]]
        assert [guid for guid in guids if guid not in told and guid not in kept] == []


def test_fzk_haus(sample, template):
    answer = sample("ifc/AC20-FZK-Haus.ifc", template=template)
    ground, attic = answer["model"]["storeys"]
    assert [len(ground["walls"]), len(attic["walls"]), inner(ground["height"])] == [9, 4, 2700]
    [west] = [wall for wall in ground["walls"] if wall["ifc_guid"] == "3rPX_Juz59peXXY6wDJl18"]
    assert ends(west) == [0.15, 0.15, 0.15, 9.85]  # Its axis is its outer face; it is 300 thick.
    assert sorted(size[1::2] for size in openings(west)) == [(1010, 2010), *[(2000, 1200)] * 2]
    assert inner(attic["decks"][0]["slope"]) == pytest.approx(math.radians(30))
    for rafter in (element for element in answer["elements"] if element["kind"] == "member"):
        assert [inner(rafter["section"][side]) for side in "bd"] == [80, 160]


def test_the_duplex_has_two_storeys_between_its_foundation_and_its_parapet(sample, template):
    answer = sample("ifc/revit_duplex_2x3.ifc", template=template)
    assert [level["elevation"]["value"] for level in answer["found"]["levels"]] == [
        -1.25,
        0,
        3.1,
        6,
    ]
    assert [inner(storey["height"]) for storey in answer["model"]["storeys"]] == [3100, 2900]
    walls = [element for element in answer["elements"] if element["kind"] == "wall"]
    assert sum(wall.get("load_bearing", False) for wall in walls) == 7


def test_the_portal_solves_to_its_own_published_reactions(sample, api):
    frame = sample("ifc/analysis_portal_01.ifc")["frame"]
    reactions = api.post("/v1/analysis/frames", frame)["cases"][0]["reactions"]
    assert sum(inner(reaction["fz"]) for reaction in reactions) == pytest.approx(9600 * LBF)
    # The file's results are those of the W10X30 that its IFC4X3 twin still has.
    frame = sample(
        "ifc/analysis_curve_member_4x3.ifc", mapping={"bars": [{"material": {"e": "29000 ksi"}}]}
    )["frame"]
    left, right = api.post("/v1/analysis/frames", frame)["cases"][0]["reactions"]
    assert [inner(left["fz"]), inner(right["fz"])] == pytest.approx(
        [2278.53 * LBF, 7321.47 * LBF], rel=0.001
    )


def test_a_modulus_in_the_wrong_unit_is_caught(sample):
    assert "modulus_implausible" in remarks(sample("ifc/analysis_curve_member_4x3.ifc"), "warnings")


def test_eccentric_bars_reach_their_nodes(sample):
    answer = sample("ifc/analysis_building_01.ifc")
    members = answer["frame"]["members"]
    nodes = {node["id"]: node["at"] for node in answer["frame"]["nodes"]}
    assert {round(math.dist(nodes[m["start"]], nodes[m["end"]]), 6) for m in members} <= {3, 4, 8}
    assert [case["self_weight"] for case in answer["frame"]["cases"]] == [True, False, False, False]
    assert "frame_incomplete" in remarks(answer, "warnings")


def test_saf_results_become_member_forces(sample, api):
    truss = sample("saf/karamba_truss_with_results.xlsx")
    assert extremes(truss, "axial") == pytest.approx((-18.5977, 16.6513), abs=1e-4)
    assert extremes(truss, "moment_strong") == pytest.approx((-0.49504, 0.28674), abs=1e-5)
    assert len(remarks(truss, "warnings")["section_doubtful"]) == 4
    solved = api.post("/v1/analysis/frames", truss["frame"])["cases"][0]["members"]
    for ours, theirs in zip(
        sorted(solved, key=lambda m: m["id"]),
        sorted(truss["forces"], key=lambda m: m["member"]),
        strict=True,
    ):
        assert ours["axial"]["min"]["value"] == pytest.approx(
            theirs["axial"]["min"]["value"], abs=0.1
        )
    frame = sample("saf/scia_frame_with_results.xlsx")
    assert extremes(frame, "axial") == pytest.approx((-5.35292, 0.127163), abs=1e-5)
    assert extremes(frame, "moment_weak") == pytest.approx((-0.826554, 0.826554), abs=1e-5)
    assert remarks(frame, "left_out")["combination"] == ["Combi1", "Combi2"]


def test_a_sheet_with_values_under_the_wrong_headings_is_refused(sample):
    assert "combination_sheet" in remarks(sample("saf/rfem_z_down.saf"), "left_out")


def test_a_plan_that_misstates_its_unit(sample, template):
    found = sample("dxf/floorplan.dxf")["found"]
    assert (found["declared_unit"], found["dimension_unit"]) == ("mm", "in")
    assert (len(found["layers"]), found["entities"]) == (24, 967)
    [layer] = [layer for layer in found["layers"] if layer["name"].endswith("$A-WALL")]
    assert layer["entities"] == {"LINE": 170, "LWPOLYLINE": 7}
    assert inner(layer["size"]) == pytest.approx([20_218, 14_326], abs=1)
    assert "drawn in “in”" in sample("dxf/floorplan.dxf", 422, template=template)["detail"]
    model = sample("dxf/floorplan.dxf", template=template, mapping={"unit": "in"})["model"]
    garage = model["storeys"][0]["walls"][0]
    assert [size[1] for size in openings(garage)] == [round(192 * 25.4)]
