import io

import openpyxl
import pytest

from entramado_materials.examples import FILES
from tests.support.figures import inner

PLAIN = (
    "name,basis,fb (MPa),e (MPa),specific_gravity\n"
    "Cedro añejo,allowable,8.5,9000,0.45\n"
    "Teca,allowable,16.25,11000,0.58\n"
)
SPANISH = (
    "Maderas del aserradero;;;;\r\n;;;;\r\n"
    "Nombre;Base;Fb [MPa];E [MPa];Gravedad específica\r\n"
    "Cedro añejo;Allowable;8,5;9000;0,45\r\n"
    "Teca;Allowable;16,25;11000;0,58\r\n"
)


def upload(api, content, status=200, shelf="timber", **form):
    response = api.client.post(
        f"/v1/materials/{shelf}/import", files={"file": ("stock.csv", content)}, data=form
    )
    assert response.status_code == status, response.text
    return response.json()


def own(api, shelf="timber"):
    return api.get(f"/v1/materials/{shelf}", own=True)["items"]


def workbook(*rows):
    book = openpyxl.Workbook()
    book.active.title = "Notes"
    book.active.append(["Read me first"])
    sheet = book.create_sheet("Maderas")
    for row in rows:
        sheet.append(row)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


HEADINGS = ["name", "basis", "fb", "e", "specific_gravity"], [None, None, "MPa", "GPa"]
BOOK = workbook(
    *HEADINGS, ["Cedro añejo", "allowable", 8.5, 9, 0.45], ["Teca", "allowable", 16.25, 11, 0.58]
)
OWN_UNITS = (
    PLAIN.replace(" (MPa)", "")
    .replace("8.5,9000", "8.5 MPa,9 GPa")
    .replace("16.25,11000", "16.25 N/mm2,11 GPa")
)


@pytest.mark.parametrize(
    "content",
    [PLAIN.encode("utf-8-sig"), PLAIN.encode("utf-16"), SPANISH.encode("cp1252"), BOOK, OWN_UNITS],
    ids=["bom", "utf-16", "semicolons-and-titles", "workbook", "units-in-the-cells"],
)
def test_a_table_reads_the_same_however_it_was_saved(fresh, content):
    assert [item["id"] for item in upload(fresh, content)["items"]] == ["cedro-anejo", "teca"]
    assert [
        (t["name"], inner(t["fb"]), inner(t["e"]), t["specific_gravity"]) for t in own(fresh)
    ] == [
        ("Cedro añejo", 8.5, 9000, 0.45),
        ("Teca", 16.25, 11000, 0.58),
    ]


def test_every_error_names_its_sheet_row_and_column_and_nothing_is_stored(fresh):
    rows = (
        ["A", "allowable", 8, 9],
        ["B", "allowed", 8, 9],
        ["C", "allowable", "n/a", 9],
        ["D", "allowable", -1, 9],
    )
    errors = upload(fresh, workbook(*HEADINGS, *rows), 422)["errors"]
    for error, place in zip(
        errors, ("4, column “basis”", "5, column “fb”", "6, column “fb”"), strict=True
    ):
        assert f"sheet “Maderas”, row {place}" in error["detail"]
    assert own(fresh) == []


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (PLAIN.replace("fb (MPa)", "fb"), "no unit"),
        (PLAIN.replace("(MPa)", "(kN)", 1), "wrong kind of unit"),
        (PLAIN.replace("(MPa)", "(MPx)", 1), "Did you mean “fb”"),
        (PLAIN.replace("specific_gravity", "specific_gravty"), "Did you mean “specific_gravity”"),
        (PLAIN.replace("8.5", "8,5"), "row 2"),
        (PLAIN.replace("Teca", "cedro anejo"), "used twice"),
        (PLAIN.replace("Teca", "ni pino"), "comes with the product"),
        (PLAIN.replace("basis,", "").replace("allowable,", ""), "column “basis”"),
        (PLAIN.split("\n")[0], "rows of data"),
        ("", "empty"),
    ],
)
def test_a_table_that_cannot_be_trusted_is_refused_whole(api, content, words):
    assert words in upload(api, content, 422)["errors"][0]["detail"]
    api.get("/v1/materials/timber/cedro-anejo", 404)


def test_an_import_revises_only_when_asked_and_only_what_changed(fresh):
    upload(fresh, PLAIN)
    changed = PLAIN.replace("16.25", "15")
    assert "already exists" in upload(fresh, changed, 422)["errors"][0]["detail"]
    assert [item["revision"] for item in upload(fresh, changed, revise="true")["items"]] == [1, 2]


def test_columns_of_the_users_own_are_named_in_the_answer(fresh):
    assert upload(fresh, "name,basis,price\nTeca,mean,12\n")["ignored_columns"] == ["price"]


def test_rows_that_share_a_name_make_one_list(fresh):
    upload(fresh, "name,b (in),d (in)\nYard,1 1/2,3 1/2\n,1.5,5.5\nMill,2,4\n", shelf="sections")
    depths = {c["id"]: [inner(s["d"]) for s in c["sections"]] for c in own(fresh, "sections")}
    assert depths == {"mill": [101.6], "yard": [88.9, 139.7]}


def test_every_shelf_can_be_imported(fresh):
    for shelf, content in FILES.items():
        upload(fresh, content, shelf=shelf)
        assert [entry["source"] for entry in own(fresh, shelf)] == ["stock.csv"]
    assert inner(own(fresh, "layups")[0]["properties"]["thickness"]) == 120
