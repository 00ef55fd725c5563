"""Each program's table of one beam-column must give the same check."""

import io
import json

import pytest
import xlsxwriter
from pytest import approx

from tests.checks.members.asking import MEMBERS, held, warnings
from tests.support.api import by_id
from tests.support.figures import inner

PATH = "/v1/checks/force-tables"
DESIGN = {
    "code": "nds-2018-asd",
    "material": "ni-pino",
    "section": {"b": "100 mm", "d": "200 mm"},
    "bracing": held(3000),
    "duration": "occupancy",
}
FORCES = {"axial": "-20 kN", "moment_strong": "3 kN*m", "moment_weak": "0.5 kN*m", "shear": "4 kN"}


def workbook(**sheets):
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for at, row in enumerate(rows):
                sheet.write_row(at, 0, row)
    return file.getvalue()


def upload(api, content, source, status=200, design=None, **form):
    fields = {"source": source, "design": DESIGN | (design or {}), **form}
    data = {name: v if isinstance(v, str) else json.dumps(v) for name, v in fields.items()}
    response = api.client.post(PATH, data=data, files={"file": ("forces", content)})
    assert response.status_code == status, response.text[:2000]
    return response.json()


def sap(*rows):
    return workbook(
        Sheet1=[
            ["TABLE:  Element Forces - Frames"],
            [
                "Frame",
                "Station",
                "OutputCase",
                "CaseType",
                "StepType",
                "P",
                "V2",
                "V3",
                "T",
                "M2",
                "M3",
            ],
            ["Text", "m", "Text", "Text", "Text", "KN", "KN", "KN", "KN-m", "KN-m", "KN-m"],
            *rows,
        ]
    )


def etabs(label, *rows):
    names = [
        "Story",
        label,
        "Output Case",
        "Case Type",
        "Station",
        "P",
        "V2",
        "V3",
        "T",
        "M2",
        "M3",
    ]
    units = ["", "", "", "", "m", "tonf", "tonf", "tonf", "tonf-m", "tonf-m", "tonf-m"]
    return [[f"TABLE:  Element Forces - {label}s"], names, units, *rows]


SAF_NAMES = ["Result on", "Member", "Result for", "Load case", "Load combination", "Section at"]
SAF_NAMES += ["N", "Vy", "Vz", "Mx", "My", "Mz"]
SAF_ROW = ["On beam", "7", "Load combination", "", "U1", 1.5, -20, 0, 4, 0, 3, 0.5]
SAF_MODEL = [["LCS of cross-section", "ZYX"], ["System of units", "Metric"]]
TF = 9.80665
PLAIN = "member,axial [kN],moment_strong [kN*m],moment_weak [kN*m],shear [kN]\n7,-20,3,0.5,4\n"
FILES = {
    "sap2000": sap(
        ["7", 1.5, "U1", "Combination", "", -20, -4, 0, 0, 0.5, 3],
        ["7", 1.5, "DEAD", "LinStatic", "", -900, 0, 0, 0, 0, 0],
        ["7", 1.5, "MODAL", "LinModal", "Mode", 900, 0, 0, 0, 0, 0],
    ),
    "sap2000 text": (
        'TABLE:  "PROGRAM CONTROL"\n   CurrUnits="N, mm, C"\n\nTABLE:  "ELEMENT FORCES - FRAMES"\n'
        '   Frame=7   Station=1500   OutputCase="U 1"   CaseType=Combination   P=-20000 _\n'
        "        V2=-4000   V3=0   T=0   M2=500000   M3=3000000\n\nEND TABLE DATA\n"
    ),
    "etabs": workbook(
        Beams=etabs("Beam", ["S1", "B1", "U1", "Combination", 0, 0, 0.01, 0, 0, 0, 0]),
        Columns=etabs(
            "Column",
            ["S1", "C1", "U1", "Combination", 0, -20 / TF, -4 / TF, 0, 0, 0.5 / TF, 3 / TF],
            ["S2", "C1", "U1", "Combination", 0, -1, 0, 0, 0, 0, 0],
        ),
    ),
    "robot": (
        "Barra/Nó/Caso;FX (N);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm)\n"
        "7/ 12/ 101 (C);20 000,00;0,0;4,00;0,0;3,00;-0,50\n7/ 12/ 1;900 000,00;0;0;0;0;0\n"
    ).encode("utf-16"),
    "rfem": workbook(
        CO1=[
            ["Member", "Node", "Location", "Forces [kN]", "", "", "Moments [kNm]"],
            ["No.", "No.", "x [m]", "N", "Vy", "Vz", "MT", "My", "Mz"],
            ["Cross-section No. 1: Rectangle 100/200"],
            [7, 1, 0, -19, 0, 4, 0, 0, 0],
            ["", "", 1.5, -20, 0, 4, 0, 3, 0.5],
            ["", "Max N", 0, -19, 0, 4, 0, 0, 0],
            [8, 2, 0, -1, 0, 0, 0, 0, 0],
            ["Total max/min values"],
            ["", "Min N", 1.5, -900, 0, 0, 0, 0, 0],
        ]
    ),
    "saf": workbook(
        Model=SAF_MODEL,
        ResultInternalForce1D=[
            [*SAF_NAMES, "", *SAF_NAMES],
            [*SAF_ROW[:6], -1, 0, 0, 0, 0, 0, "", *SAF_ROW],
            [*SAF_ROW[:6], -2, 0, 0, 0, 0, 0],
        ],
    ),
    "entramado": PLAIN,
    "entramado from a spreadsheet": (
        "Fuerzas\n\n" + PLAIN.replace(",", ";").replace(".", ",")
    ).encode("cp1252"),
}


@pytest.mark.parametrize("name", FILES)
def test_each_layout_is_read_with_its_signs_and_axes(api, name):
    answer = upload(api, FILES[name], name.split()[0])
    body = {key: value for key, value in DESIGN.items() if key != "duration"}
    alone = api.post(MEMBERS, body | {"forces": [{"duration": "occupancy", **FORCES}]})
    worst = max(answer["members"], key=lambda member: member["utilization"])
    assert answer["utilization"] == worst["utilization"] == approx(alone["utilization"])
    assert by_id(answer["checks"])["interaction"]["element"] == worst["id"]
    assert {k: inner(worst["row"]["forces"][k]) for k in FORCES} == approx(
        {k: inner(force) for k, force in FORCES.items()}
    )


def test_what_is_left_out_is_counted_and_the_row_is_the_files_own(api):
    answer = upload(api, FILES["sap2000"], "sap2000")
    assert (answer["found"]["rows"], answer["found"]["skipped"]) == (
        3,
        {"modes": 1, "load_cases": 1},
    )
    row = answer["members"][0]["row"]
    assert (row["sheet"], row["row"], row["combination"], inner(row["station"])) == (
        "Sheet1",
        4,
        "U1",
        1500,
    )


def test_labels_that_repeat_on_each_storey_are_different_members(api):
    assert list(by_id(upload(api, FILES["etabs"], "etabs")["members"])) == [
        "S1/B1",
        "S1/C1",
        "S2/C1",
    ]


@pytest.mark.parametrize(
    "rows",
    [
        [
            ["7", 0, "E", "Combination", "Max", 5, 0, 0, 0, 0, 3],
            ["7", 0, "E", "Combination", "Min", -40, 0, 0, 0, 0, -1],
        ],
        [["7", 0, "E", "LinRespSpec", "Max", 40, 0, 0, 0, 0, 3]],
    ],
)
def test_an_envelope_pairs_the_compression_with_the_greatest_moment(api, rows):
    answer = upload(api, sap(*rows), "sap2000")
    forces = answer["members"][0]["row"]["forces"]
    assert (inner(forces["axial"]), inner(forces["moment_strong"])) == approx((-40_000, 3e6))
    assert "envelope" in warnings(answer)


def test_groups_durations_and_sizing(api):
    table = "member,combination,axial (kN)\nT1,D,30\nT1,W,50\nT2,D,5\nC1,D,-1\nX,D,1\n"
    design = {
        "section": None,
        "duration": "permanent",
        "durations": {"W": "wind_seismic"},
        "members": [
            {"match": ["T*"], "section": "auto"},
            {"match": ["C1"], "section": {"b": "2 cm", "d": "9 cm"}},
        ],
    }
    answer = upload(api, table, "entramado", design=design)
    members = by_id(answer["members"])
    assert [m["verdict"] for m in members.values()] == ["pass", "pass", "not_permitted", None]
    assert members["T1"]["row"]["combination"] == "D"
    assert members["T1"]["utilization"] == approx(30_000 / (78 * 0.0980665 * 0.9 * 50.8 * 101.6))
    assert inner(members["T2"]["section"]["d"]) == approx(76.2)
    assert (answer["verdict"], by_id(answer["checks"])["slenderness"]["element"]) == (
        "not_permitted",
        "C1",
    )
    assert "members_not_checked" in warnings(answer)


def test_a_unit_is_never_assumed(api):
    table = "member,axial\nT1,30\n"
    assert upload(api, table, "entramado", 422)["errors"][0]["pointer"] == "/units/force"
    answer = upload(api, table, "entramado", units={"force": "kip"})
    assert inner(answer["members"][0]["row"]["forces"]["axial"]) == approx(30 * 4448.2216)


@pytest.mark.parametrize(
    ("content", "source", "design", "words"),
    [
        (FILES["sap2000"], "robot", {}, "as sap2000 does"),
        (FILES["sap2000"][:900], "sap2000", {}, "damaged"),
        (FILES["sap2000 text"][:-16], "sap2000", {}, "cut short"),
        (
            sap(["7", 0, "U", "Combination", "", "#REF!", 0, 0, 0, 0, 0]),
            "sap2000",
            {},
            "row 4, column “P”",
        ),
        (sap(["7", 0, "M", "LinModal", "Mode", 1, 0, 0, 0, 0, 0]), "sap2000", {}, "mode shapes"),
        (PLAIN.replace("moment_strong", "momnet_strong"), "entramado", {}, "“moment_strong”"),
        (PLAIN.replace("[kN]", "[m]"), "entramado", {}, "wrong kind of unit"),
        (PLAIN.replace("7,", ","), "entramado", {}, "row 2, the member has no name"),
        (PLAIN, "entramado", {"duration": None}, "how long"),
        (PLAIN, "entramado", {"bracing": None}, "bracing.strong"),
        (PLAIN, "entramado", {"members": [{"match": ["B*"]}]}, "Unknown name “B*”"),
        (workbook(ResultInternalForce1D=[SAF_NAMES, SAF_ROW]), "saf", {}, "LCS of cross-section"),
        ("", "entramado", {}, "empty"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 40 else "",
)
def test_bad_input_names_its_cause(api, content, source, design, words):
    assert words in upload(api, content, source, 422, design)["errors"][0]["detail"]


@pytest.mark.parametrize(
    ("path", "source", "rows", "members", "axial", "moment"),
    [
        (
            "forces/sap2000_frame_forces.xls",
            "sap2000",
            772,
            87,
            (-640.287, 693.76),
            (-122.898, 130.127),
        ),
        ("forces/etabs_beam_envelopes.csv", "etabs", 153, 153, (0, 0), (-178.912, 131.004)),
        (
            "saf/karamba_truss_with_results.xlsx",
            "saf",
            75,
            25,
            (-18.5977, 16.6513),
            (-0.49504, 0.28674),
        ),
        (
            "saf/scia_frame_with_results.xlsx",
            "saf",
            16_430,
            31,
            (-5.35292, 0.127163),
            (-2.63977, 2.85027),
        ),
    ],
)
def test_real_exports(api, samples, path, source, rows, members, axial, moment):
    found = upload(api, (samples / path).read_bytes(), source)["found"]
    assert (found["rows"], found["members"]) == (rows, members)
    assert [end["value"] for end in found["ranges"]["axial"]] == approx(axial, rel=1e-5)
    assert [end["value"] for end in found["ranges"]["moment_strong"]] == approx(moment, rel=2e-5)


@pytest.mark.parametrize(
    ("path", "source", "words"),
    [
        ("forces/etabs_joint_reactions.xlsx", "etabs", "Joint Reactions"),
        ("saf/rfem_z_down.saf", "saf", "ResultInternalForce1D"),
    ],
)
def test_real_files_with_no_member_forces(api, samples, path, source, words):
    assert words in upload(api, (samples / path).read_bytes(), source, 422)["errors"][0]["detail"]


@pytest.mark.parametrize(
    ("content", "source"),
    [
        (PLAIN + "Total,-900,90,,\n", "entramado"),
        (
            sap(["7", 0, "U", "Combination", "", -2, 0, 0, 0, 0, 0], ["SUMA:", *[""] * 4, -900]),
            "sap2000",
        ),
    ],
    ids=["entramado", "sap2000"],
)
def test_a_row_of_totals_is_no_member(api, content, source):
    answer = upload(api, content, source)
    assert list(by_id(answer["members"])) == ["7"]
    assert (answer["found"]["rows"], answer["found"]["skipped"]) == (2, {"totals": 1})
    assert "totals_left_out" in warnings(answer)


def test_a_member_may_be_named_total_if_it_has_a_combination(api):
    answer = upload(api, "member,combination,axial [kN]\n7,D,1\nTotal,D,900\n", "entramado")
    assert by_id(answer["members"])["Total"]["verdict"] == "fail"


def test_a_group_keeps_the_options_and_bracing_that_it_does_not_change(api):
    group = {"match": ["7"], "options": {"bending_case": "uniform"}, "bracing": {"lateral": "1 m"}}
    design = {"options": {"incised": True}, "members": [group]}
    found = by_id(upload(api, PLAIN, "entramado", design=design)["checks"])
    assert found["bending"]["factors"]["Ci"] == 0.8
    assert found["slenderness"]["factors"]["slenderness"] == approx(3000 / 100)


def test_a_misspelt_combination_does_not_lose_its_duration(api):
    design = {"combinations": ["U1"], "durations": {"U 1": "permanent"}}
    error = upload(api, FILES["sap2000"], "sap2000", 422, design)["errors"][0]
    assert error["pointer"] == "/design/durations/U 1"


@pytest.mark.parametrize("name", FILES)
def test_a_layout_that_no_real_export_has_tried_says_so(api, name):
    untried = name in ("sap2000 text", "etabs", "robot", "rfem")
    assert ("layout_untried" in warnings(upload(api, FILES[name], name.split()[0]))) == untried
