import csv
import io
import zipfile

import numpy as np
import openpyxl
import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st

from entramado.errors import InvalidInput
from entramado.tabular import csv_bytes, read_grids, read_table_file, split_heading, write_cell

ROWS = [
    ["Especie", "Flexión (MPa)", "E"],
    ["Pino; seco", "24.5", "11000"],
    ["Ñire", "-0.25", "9500"],
]


def delimited(separator=",", mark=".", title="", end="\n", **dialect):
    file = io.StringIO()
    rows = ([cell.replace(".", mark) for cell in row] for row in ROWS)
    csv.writer(file, delimiter=separator, lineterminator=end, **dialect).writerows(rows)
    return title + file.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def refusal(work):
    with pytest.raises(InvalidInput) as error:
        work()
    return str(error.value.faults[0].detail)


def column(data, name, **options):
    table = read_table_file(data.encode() if isinstance(data, str) else data, [name], **options)
    return table.numbers(table.require(name)).tolist()


SAVED = {
    "plain": delimited().encode(),
    "excel-utf8": delimited(end="\r\n").encode("utf-8-sig"),
    "excel-spanish": delimited(";", ",", end="\r\n").encode("cp1252"),
    "unicode-text": delimited("\t", ",").encode("utf-16"),
    "utf16-without-mark": delimited("\t").encode("utf-16-le"),
    "quoted-decimal-comma": delimited(",", ",", quoting=csv.QUOTE_ALL).encode(),
    "utf8-with-a-stray-byte": b"A\xf1o 2024\n" + delimited().encode(),
    "dashes-for-units": delimited().replace("\n", "\n,-,[-]\n", 1).encode(),
    "old-mac": delimited("|", end="\r").encode(),
    "declared": delimited(";", title="sep=;\n").encode(),
    "titles": (delimited(title="Tabla 3, maderas,,\n,,\n", end=",,\n") + ",,\n\x1a").encode(),
    "repeated-header": delimited().replace("Ñire", "Especie,Flexión (MPa),E\nÑire").encode(),
    "workbook": workbook(
        Notas=[["Leer"]],
        Datos=[
            ["Tabla"],
            [],
            [None, *ROWS[0]],
            [None, ROWS[1][0], 24.5, 11000],
            [None, "Ñire", "-0,25", 9500],
        ],
    ),
}


@pytest.mark.parametrize("form", SAVED)
def test_a_table_reads_alike_however_it_was_saved(form):
    table = read_table_file(SAVED[form], ["especie", "flexion"])
    bending = table.require("FLEXION")
    assert (bending.unit, table.numbers(bending).tolist()) == ("MPa", [24.5, -0.25])
    assert table.texts(table.require("especie")) == ["Pino; seco", "Ñire"]
    assert table.texts(table.require("e")) == ["11000", "9500"]


@pytest.mark.parametrize(
    ("cells", "numbers"),
    [
        (["1.234,5", "2.000"], [1234.5, 2000]),
        (["1,234.5", "2,000"], [1234.5, 2000]),
        (["1 234,5", "−0,5"], [1234.5, -0.5]),
        (["1.234", "2.000"], [1.234, 2]),
        (["1,5E-03", "+2"], [0.0015, 2]),
    ],
)
def test_the_cells_that_read_one_way_settle_the_others(cells, numbers):
    assert column("id\tx\n" + "".join(f"a\t{cell}\n" for cell in cells), "x") == numbers


def test_what_reads_two_ways_is_refused_until_the_mark_is_named():
    data = "id\tx\na\t14,394\n"
    assert "row 2, column “x”, “14,394” reads two ways" in refusal(lambda: column(data, "x"))
    assert column(data, "x", decimal=",") == [14.394]


@pytest.mark.parametrize("cell", ["abc", "1_0", "nan", "inf", "1e999", "1.2.3", ""])
def test_a_cell_that_is_no_number_is_named_by_its_line(cell):
    data = f'id,x\n"two\nlines",1\n\nb,{cell}\n'
    assert "row 5, column “x”" in refusal(lambda: column(data, "x"))


def test_a_fault_in_a_workbook_names_its_sheet():
    data = workbook(Vigas=[[], ["id", "x"], ["a", True]])
    assert "sheet “Vigas”, row 3, column “x”" in refusal(lambda: column(data, "x"))


def test_a_blank_stands_in_for_empty_cells_only():
    table = read_table_file(b"id,x,y\na,,1\nb,2,high\n", ["x"])
    assert table.numbers(table.require("x"), blank=0).tolist() == [0, 2]
    assert "“high”" in refusal(lambda: table.numbers(table.require("y"), blank=0))


def test_an_open_quote_swallows_no_row():
    assert column('id,size,x\na,2",1\nb,3/8",2\nc,1,3\n', "x") == [1, 2, 3]


def test_a_row_of_units_is_no_data():
    table = read_table_file(b"TABLE: Forces\nFrame,P,M3\nText,KN,KN-m\nB1,1,2\n", ["frame", "p"])
    assert [c.unit for c in table.columns] == [None, "KN", "KN-m"]
    assert len(table) == 1


def test_like_sheets_and_like_columns_are_asked_about():
    data = workbook(A=[["x"], [1]], B=[["x"], [2]])
    assert "A, B" in refusal(lambda: column(data, "x"))
    assert column(data, "x", sheet="B") == column(data, "x", sheet="2") == [2]
    assert "two columns" in refusal(lambda: column("x,X\n1,2\n", "x"))


def test_long_files_keep_every_row_in_its_place():
    rows = [f"{n};{n},5" for n in range(10_000)]
    rows[5000] = ""
    values = read_grids("\n".join(rows).encode())[0].values
    assert np.isnan(values[5000]).all()
    assert values[[4999, 5001, 9999], 1].tolist() == [4999.5, 5001.5, 9999.5]


@pytest.mark.parametrize(
    ("heading", "parts"),
    [
        ("Load [kN]", ("Load", "kN")),
        ("Mu_max_kNm", ("Mu_max", "kNm")),
        ("fb N/mm2", ("fb", "N/mm2")),
        ("Carga en kgf", ("Carga", "kgf")),
        ("e_min", ("e_min", None)),
        ("Width (nominal)", ("Width (nominal)", None)),
    ],
)
def test_a_heading_parts_into_name_and_unit(heading, parts):
    assert split_heading(heading) == parts


def test_files_that_would_exhaust_memory_are_refused(monkeypatch):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 1
    book.save(far := io.BytesIO())
    assert "limit of 40000000 cells" in refusal(lambda: read_grids(far.getvalue()))
    monkeypatch.setattr("entramado.tabular.workbooks.MAX_UNPACKED", 2**20)
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", bytes(2**21))
    assert "limit of 1 MB" in refusal(lambda: read_grids(packed.getvalue()))


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (SAVED["workbook"][:900], "damaged"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "damaged"),
        (b"%PDF-1.7\n1 0 obj", "neither"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "neither"),
    ],
    ids=["empty", "cut-short", "false-xls", "pdf", "png"],
)
def test_other_files_are_refused_with_the_cause(data, cause):
    assert cause in refusal(lambda: read_grids(data))


def test_an_encoding_can_be_named():
    data = "荷重,x\n1,2\n".encode("cp932")
    assert column(data, "荷重", encoding="cp932") == [1]
    assert "Line 1" in refusal(lambda: read_grids(data, encoding="utf-8"))
    assert "Unknown encoding" in refusal(lambda: read_grids(data, encoding="hex"))


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(st.binary(max_size=80) | st.text('01.,;"\t\n\r -ax(m)', max_size=80).map(str.encode))
def test_any_bytes_give_a_table_or_a_refusal(data):
    try:
        table = read_table_file(data)
        assert all(len(table.numbers(c, blank=0)) == len(table.texts(c)) for c in table.columns)
    except InvalidInput as error:
        assert str(error.faults[0].detail)


def test_written_text_stays_text():
    cells = ["=1+1", "@a", "-x", "https://example.org", "<r>&</r>"]
    written = csv_bytes([["name", "x"], *([cell, -1.5] for cell in cells)], decimal=",")
    assert "'=1+1;-1,5" in written.decode()
    table = read_table_file(written, ["name"])
    assert table.texts(table.require("name")) == cells

    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        for row, cell in enumerate(cells):
            write_cell(sheet, row, 0, cell)
    read = [
        (c.data_type, c.value.strip(), c.hyperlink)
        for c in openpyxl.load_workbook(file).active["A"]
    ]
    assert read == [("s", cell, None) for cell in cells]
