"""SAF and IFC analysis models become frames, which solve to the closed forms."""

from io import BytesIO

import openpyxl
import pytest

from tests.support.api import by_id
from tests.support.drawings import Architect, remarks
from tests.support.figures import inner

HELD = dict.fromkeys(("ux", "uy", "uz", "fix", "fiy", "fiz"), "Rigid")


def cantilever(vertical="Z vertical", up=(0, 0, 1), system="Metric"):
    """2 long, 200 deep and 100 wide, with 3 downwards on each unit of its length."""
    coordinates = [f"Coordinate {axis}" for axis in "XYZ"]
    bar = {"Name": "B1", "Cross section": "CS", "Nodes": "A; B", "LCS": "z by vector"}
    load = {
        "Name": "Q",
        "Force action": "On beam",
        "Distribution": "Uniform",
        "Direction": "Vector",
        "Vector 1(X;Y;Z)": "({};{};{})".format(*(-3 * value for value in up)),
        "Member": "B1",
        "Load case": "D",
        "Coordinate system": "Global",
        "Coordinate definition": "Relative",
        "Start point": 0,
        "End point": 1,
    }
    section = {"Cross-section type": "Parametric", "Shape": "Rectangle", "Parameters": "200;100"}
    return {
        "Model": {
            "Global coordinate system": vertical,
            "LCS of cross-section": "ZYX",
            "System of units": system,
        },
        "StructuralMaterial": [{"Name": "M", "Type": "Timber", "E modulus": "10000"}],
        "StructuralCrossSection": [{"Name": "CS", "Material": "M", **section}],
        "StructuralPointConnection": [
            {"Name": name, **dict(zip(coordinates, (x, 0, 0), strict=True))}
            for name, x in (("A", 0), ("B", 2), ("M", 0.5))
        ],
        "StructuralCurveMember": [bar | dict(zip(coordinates, up, strict=True))],
        "StructuralPointSupport": [{"Name": "S", "Node": "A", **HELD}],
        "StructuralLoadCase": [{"Name": "D"}],
        "StructuralCurveAction": [load],
    }


def saved(sheets):
    workbook, stream = openpyxl.Workbook(), BytesIO()
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        cells = rows.items() if name == "Model" else [rows[0], *(row.values() for row in rows)]
        for row in cells:
            sheet.append(list(row))
    workbook.save(stream)
    return stream.getvalue()


def tip(api, frame):
    return inner(by_id(api.post("/v1/analysis/frames", frame)["cases"][0]["nodes"])["B"]["uz"])


DEFLECTION = -3 * 2000**4 / (8 * 10_000 * 100 * 200**3 / 12)


@pytest.mark.parametrize(
    ("vertical", "up"),
    [
        ("Z vertical", (0, 0, 1)),
        ("minus Z vertical", (0, 0, -1)),
        ("Y vertical", (0, 1, 0)),
        ("minus Y vertical", (0, -1, 0)),
    ],
)
def test_any_vertical_axis_gives_the_same_deflection(api, upload, vertical, up):
    assert tip(api, upload(saved(cantilever(vertical, up)))["frame"]) == pytest.approx(DEFLECTION)


def test_a_section_turned_on_its_side_and_a_node_along_the_bar(api, upload):
    sheets = cantilever()
    sheets["StructuralCurveMember"][0] |= {"LCS Rotation [deg]": 90, "Internal nodes": "M"}
    frame = upload(saved(sheets))["frame"]
    assert [member["id"] for member in frame["members"]] == ["B1/1", "B1/2"]
    assert tip(api, frame) == pytest.approx(4 * DEFLECTION)


def test_imperial_units(api, upload):
    frame = upload(saved(cantilever(system="Imperial")))["frame"]
    inches = -(3 / 12) * 24**4 / (8 * 10_000 * 100 * 200**3 / 12)
    assert tip(api, frame) == pytest.approx(25.4 * inches, rel=1e-6)


def test_a_trapezoid_from_the_end(api, upload):
    sheets = cantilever()
    sheets["StructuralCurveAction"][0] |= {
        "Distribution": "Trapez",
        "Vector 2(X;Y;Z)": "(0;0;0)",
        "Origin": "From end",
    }
    # A triangle that peaks at the tip: 11·w·L⁴/(120·E·I).
    assert tip(api, upload(saved(sheets))["frame"]) == pytest.approx(DEFLECTION * 8 * 11 / 120)


def test_a_named_grade_is_the_catalogues_and_a_rule_outranks_it(upload):
    sheets = cantilever()
    sheets["StructuralMaterial"][0]["Quality"] = "GL 30c (EN 14080)"
    assert upload(saved(sheets))["frame"]["members"][0]["material"] == "en14080-gl30c"
    mapping = {"bars": [{"where": {"material": "m"}, "material": "ni-pino"}]}
    assert upload(saved(sheets), mapping=mapping)["frame"]["members"][0]["material"] == "ni-pino"


@pytest.mark.parametrize(
    ("sheet", "change", "words"),
    [
        ("Model", {"System of units": None}, "System of units"),
        ("Model", {"Global coordinate system": None}, "Global coordinate system"),
        ("Model", {"LCS of cross-section": "YMinusZX"}, "LCS of cross-section"),
        (
            "StructuralCurveMember",
            {"Nodes": "A;C"},
            "“StructuralCurveMember”, row 2, column “Nodes”",
        ),
        ("StructuralCrossSection", {"Parameters": "200"}, "2 number(s)"),
        ("StructuralMaterial", {"E modulus": "stiff"}, "“stiff” is not a number"),
        ("StructuralMaterial", {"G modulus [ksi]": 90}, "contradicts"),
        ("StructuralPointSupport", {"uz": None}, "column “uz”"),
        ("StructuralCurveAction", {"End point": 100}, "beyond the bar's end"),
    ],
)
def test_faults_name_their_place(upload, sheet, change, words):
    sheets = cantilever()
    (sheets[sheet] if sheet == "Model" else sheets[sheet][0]).update(change)
    assert words in upload(saved(sheets), 422)["detail"]


def test_a_frame_comes_back_from_saf_with_the_same_forces(api, upload):
    timber = {"material": "en338-c24", "section": {"b": "100 mm", "d": "240 mm"}}
    pole = {"material": {"e": "9000 MPa", "density": "500 kg/m3"}, "section": {"diameter": "15 cm"}}
    places = {"A": [0, 0, 0], "B": [0, 0, 10], "=C": [12, 3, 13], "D": [12, 3, 0]}
    frame = {
        "plan_unit": "ft",
        "nodes": [{"id": name, "at": at} for name, at in places.items()],
        "members": [
            {"id": "=1+1", "start": "A", "end": "B", **timber, "rotation": "20 deg"},
            {
                "id": "2",
                "start": "B",
                "end": "=C",
                **timber,
                "releases": {"end": ["moment_strong"]},
            },
            {
                "id": "3",
                "start": "D",
                "end": "=C",
                **pole,
                "springs": {"start": {"moment_weak": "500 kN*m/rad"}},
            },
            {"id": "4", "start": "A", "end": "=C", **pole, "type": "truss"},
        ],
        "supports": [
            {"node": "A", "fixed": ["ux", "uy", "uz", "rx", "ry", "rz"]},
            {"node": "D", "fixed": ["uy", "uz", "rx", "ry", "rz"], "springs": {"ux": "2 kN/mm"}},
        ],
        "cases": [
            {
                "id": "D",
                "self_weight": True,
                "node_loads": [{"node": "B", "fx": "2 kN", "my": "1 kN*m"}],
            },
            {
                "id": "L",
                "member_loads": [
                    {
                        "member": "2",
                        "axes": "projected",
                        "wz": "-2 kN/m",
                        "wz_end": "-1 kN/m",
                        "start": "1 m",
                    },
                    {"member": "=1+1", "axes": "local", "at": "1 m", "fy": "3 kN", "mz": "1 kN*m"},
                ],
            },
        ],
        "combinations": [{"id": "U", "factors": {"D": 1.2, "L": 1.6}}],
    }
    content = api.client.post("/v1/projects/export/saf", json=frame).content
    cells = [c for sheet in openpyxl.load_workbook(BytesIO(content)) for row in sheet for c in row]
    assert {cell.data_type for cell in cells if str(cell.value).startswith("=")} == {"s"}
    answer = upload(content)
    assert answer["left_out"] == []
    before, after = (
        api.post("/v1/analysis/frames", own)["combinations"][0] for own in (frame, answer["frame"])
    )
    for one, other in zip(before["members"], after["members"], strict=True):
        for force in ("axial", "moment_strong", "moment_weak", "torsion"):
            assert inner(other[force]["start"]) == pytest.approx(
                inner(one[force]["start"]), rel=1e-6, abs=1
            )
    frame["cases"][0]["settlements"] = [{"node": "A", "uz": "-1 mm"}]
    assert api.refused("/v1/projects/export/saf", frame)["pointer"] == "/cases/0/settlements"


def test_an_ifc_beam_over_three_supports(api, upload):
    """Two spans of 3 m under 2 kN/m, in metres and kilonewtons: 10·w·L/8 in the middle."""
    model = Architect(prefix=None)
    f = model.file
    assignment = f.by_type("IfcUnitAssignment")[0]
    assignment.Units = [*assignment.Units, f.createIfcSIUnit(None, "FORCEUNIT", "KILO", "NEWTON")]

    def shape(kind, item):
        topology = f.createIfcTopologyRepresentation(model.context, "Reference", kind, [item])
        return f.createIfcProductDefinitionShape(None, None, [topology])

    vertices = [f.createIfcVertexPoint(model.point((x, 0, 0))) for x in (0, 3, 6)]
    beam = model.root(
        "IfcStructuralCurveMember",
        "V",
        Representation=shape("Edge", f.createIfcEdge(vertices[0], vertices[2])),
        Axis=f.createIfcDirection((0.0, 0.0, 1.0)),
    )
    pin = f.createIfcBoundaryNodeCondition(None, *(f.createIfcBoolean(i < 4) for i in range(6)))
    for name, vertex in zip("ABC", vertices, strict=True):
        node = model.root(
            "IfcStructuralPointConnection",
            name,
            Representation=shape("Vertex", vertex),
            AppliedCondition=pin,
        )
        model.root(
            "IfcRelConnectsStructuralMember",
            RelatingStructuralMember=beam,
            RelatedStructuralConnection=node,
        )
    profile = f.createIfcRectangleProfileDef("AREA", None, None, 0.1, 0.2)
    material = f.createIfcMaterialProfile(None, None, f.createIfcMaterial("Pino"), profile)
    model.root("IfcRelAssociatesMaterial", RelatedObjects=[beam], RelatingMaterial=material)
    load = f.createIfcStructuralLoadLinearForce(None, None, None, -2.0)
    action = model.root(
        "IfcStructuralLinearAction", AppliedLoad=load, GlobalOrLocal="GLOBAL_COORDS"
    )
    model.root(
        "IfcRelConnectsStructuralActivity", RelatingElement=beam, RelatedStructuralActivity=action
    )
    case = model.root("IfcStructuralLoadCase", "D", PredefinedType="LOAD_CASE")
    model.root("IfcRelAssignsToGroup", RelatedObjects=[action], RelatingGroup=case)
    combination = model.root("IfcStructuralLoadGroup", "U", PredefinedType="LOAD_COMBINATION")
    model.root(
        "IfcRelAssignsToGroupByFactor", RelatedObjects=[case], RelatingGroup=combination, Factor=1.4
    )

    unmapped = upload(model.bytes())
    assert "frame" not in unmapped
    assert remarks(unmapped, "warnings")["bar_unmapped"] == [beam.GlobalId]
    frame = upload(model.bytes(), mapping={"bars": [{"material": "ni-pino"}]})["frame"]
    assert [inner(frame["members"][0]["section"][side]) for side in "bd"] == [100, 200]
    reactions = by_id(api.post("/v1/analysis/frames", frame)["combinations"][0]["reactions"])
    assert inner(reactions["B"]["fz"]) == pytest.approx(1.4 * 7500)


def test_a_case_lasts_as_long_as_the_longest_combination_that_it_is_in(api):
    operation = api.get("/openapi.json")["paths"][path := "/v1/projects/export/saf"]["post"]
    frame = operation["requestBody"]["content"]["application/json"]["example"]
    frame["cases"] = [{"id": name} for name in "DLWX"]
    frame["combinations"] = [
        {"id": f"C{cases}", "factors": dict.fromkeys(cases, 1), "duration": duration}
        for cases, duration in (("D", "permanent"), ("DL", "occupancy"), ("DLW", "wind_seismic"))
    ]
    book = openpyxl.load_workbook(BytesIO(api.client.post(path, json=frame).content))
    headings, *rows = book["StructuralLoadCase"].values
    cases = [dict(zip(headings, row, strict=True)) for row in rows]
    assert [(case["Action type"], case["Duration"]) for case in cases] == [
        ("Permanent", None),
        ("Variable", "Medium"),
        ("Variable", "Short"),
        ("Permanent", None),
    ]
    groups = {row[0]: row[1] for row in book["StructuralLoadGroup"].values}
    assert all(groups[case["Load group"]] == case["Action type"] for case in cases)
