import copy
import datetime
import json
import re

import pytest

from entramado.i18n import Presentation
from entramado.schemas.building import Building
from entramado.schemas.design import BuildingDesign
from entramado.validation import validate
from entramado_projects.example import CABIN
from entramado_projects.reports import render
from entramado_projects.reports.document import Outcome
from tests.system.processes import ROOT

HOUSE = json.loads((ROOT / "examples/house.json").read_text(encoding="utf-8"))
ROUTE = "/v1/projects/report"
NAMES = ["<script>alert(1)</script>", '#panic("x") $a^b$ *c* @d \\', "=HYPERLINK(1)", "m2\x00{id}"]


@pytest.fixture(scope="module")
def design(api):
    return api.post("/v1/projects/design", CABIN, trace="true")


def rows_of(sheet):
    return [[cell for cell in row if cell is not None] for row in sheet.values]


def test_the_house_report_holds_everything_that_the_design_says(api, report):
    design, page = (
        api.post("/v1/projects/design", HOUSE, units="mks"),
        report("", HOUSE, units="mks"),
    )
    chapters = [attributes["id"] for tag, attributes in page.tags if tag == "section"]
    assert chapters == [
        *("summary", "plans", "basis", "loads", "walls", "members", "parts", "quantities"),
        *("calculations", "reservations", "provenance"),
    ]
    governing = next(check for check in design["checks"] if check["id"] == design["governing"])
    assert f"Governs: {governing['title']}" in page.text[: page.text.index("2. Plans")]
    assert f"{design['seismic']['x']['base_shear']['value']:.0f} kgf" in page.text
    for storey in design["storeys"]:
        for wall in storey["walls"]:
            assert f"{wall['id']}: {wall['utilization']:.2f}" in page.words
    sentences = [notice["message"] for notice in design["warnings"] + design["assumptions"]]
    plain = page.text.translate(str.maketrans("²³⁴·", "234*"))
    for sentence in sentences + [item["reason"] for item in design["not_checked"]]:
        assert sentence.replace("·", "*").replace(" deg", " °").split(" mm × ")[0] in plain
    assert all(used["source"] in page.text for used in design["provenance"]["materials"])
    assert all(note in page.text for note in HOUSE["notes"])
    assert governing["clause"] in page.text[page.text.index("9. Governing calculations") :]


def test_the_page_needs_nothing_from_outside(report):
    tags = report("", CABIN).tags
    addresses = [
        value for _, given in tags for key, value in given.items() if key in ("src", "href")
    ]
    assert all(address.startswith(("#", "data:")) for address in addresses)
    assert {"svg", "mfrac"} <= {tag for tag, _ in tags}


def test_the_pdf_opens_with_the_verdict_the_doubts_and_the_signatures(report):
    cover, contents, *rest = report("", CABIN, "pdf", lang="es")
    for words in ("MEMORIA DE CÁLCULO", "CUMPLE", "Confirmar antes de firmar", "ni-pino", "Firma"):
        assert words in cover
    assert "NO CUMPLE" not in cover
    assert "Cálculos que rigen" in contents
    assert re.search(r"SDPWS 2015 4\.3", " ".join(rest))


def test_the_workbook_stores_numbers_as_numbers(report, design):
    book = report("", CABIN, "xlsx")
    rows = rows_of(book["Walls"])
    headings = next(row for row in rows if "Seismic shear (kN)" in row)
    wall = design["storeys"][0]["walls"][0]
    row = dict(zip(headings, rows[rows.index(headings) + 1], strict=True))
    assert row["Seismic shear (kN)"] == pytest.approx(wall["values"]["seismic_shear"]["value"])
    assert row["Utilization"] == pytest.approx(wall["utilization"])
    amounts = [row[2] for row in rows_of(book["Quantities"]) if len(row) > 2][1:]
    given = [item["amount"] for item in design["quantities"]]
    assert amounts == pytest.approx([a["value"] if isinstance(a, dict) else a for a in given])


def test_names_stay_text_in_every_format(report):
    model = copy.deepcopy(CABIN) | {"name": NAMES[1], "notes": NAMES}
    for wall, name in zip(model["storeys"][0]["walls"], NAMES, strict=False):
        wall["id"] = name
    shown = [name.replace("\x00", " ") for name in NAMES]

    page = report("", model)
    assert "script" not in {tag for tag, _ in page.tags}
    assert set(shown) <= set(page.words)
    pdf = " ".join(report("", model, "pdf"))
    assert all(name in pdf for name in shown)
    cells = [cell for sheet in report("", model, "xlsx") for row in sheet for cell in row]
    assert set(shown) <= {cell.value for cell in cells}
    assert "f" not in {cell.data_type for cell in cells}


def test_a_failure_is_named_first_and_marked_on_the_plan(report):
    model = copy.deepcopy(CABIN)
    for kind in model["wall_types"].values():
        kind["hold_down"] = {"allowable": "0.05 kN", "deflection": "2 mm"}
    page = report("", model)
    summary = page.text[: page.text.index("2. Plans")]
    assert "Fails" in summary
    assert "What does not pass Hold-down" in summary
    assert any(re.fullmatch(r"× \w+: \d+\.\d\d", word) for word in page.words)


@pytest.mark.parametrize("format", ["html", "pdf", "xlsx"])
def test_a_building_with_no_load_path_has_a_report_that_says_so(report, format):
    model = copy.deepcopy(CABIN)
    del model["storeys"][0]["walls"][1:]
    read = report("", model, format)
    text = {
        "html": lambda: read.text,
        "pdf": lambda: read[0],
        "xlsx": lambda: str(rows_of(read["Summary"])),
    }
    assert re.search("not permitted|fails", text[format]().lower())


@pytest.mark.parametrize("format", ["html", "pdf", "xlsx"])
def test_one_design_and_one_date_give_the_same_bytes(design, format):
    given = validate(Building, CABIN), BuildingDesign.model_validate(design), format, Presentation()
    first, again, later = (render(*given, datetime.date(2024, 5, day)) for day in (1, 1, 2))
    assert first == again != later


def test_the_route_works_out_the_same_checks_as_a_full_trace(api, design):
    """The route asks for fewer steps, which must be all that the report would have chosen."""
    given = validate(Building, CABIN), BuildingDesign.model_validate(design)
    pages = render(*given, "html", Presentation()), api.client.post(ROUTE, json=CABIN).content
    # By check and utilization, not by element: of two like walls, either is the worst.
    row = re.compile(r"<tr><td>(.*?)</td>.*<b>(.*?)</b>")
    full, short = (sorted(row.findall(p.decode().split('id="calculations"')[1])) for p in pages)
    assert len(full) > 10
    assert short == full


def test_a_bare_failure_never_reads_as_one():
    assert Outcome("fail", 1.002).figure == "1.01"
    assert Outcome("pass", 0.998).figure == "1.00"


def test_an_unknown_format_is_refused(api):
    assert "format" in api.refused(ROUTE, CABIN, format="docx")["pointer"]
