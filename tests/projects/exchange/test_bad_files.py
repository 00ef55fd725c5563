"""What cannot be read is refused at once, with what to send."""

import zipfile
from io import BytesIO

import pytest

from entramado.errors import InvalidInput
from entramado_projects.exchange import formats, imports
from entramado_projects.exchange.isolation import run_apart
from tests.support.drawings import Architect, remarks


@pytest.fixture(scope="module")
def ifc():
    drawing = Architect()
    drawing.room()
    return drawing.bytes()


def zipped(**entries):
    stream = BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in entries.items():
            archive.writestr(name.replace("_", "."), content)
    return stream.getvalue()


@pytest.mark.parametrize(
    ("content", "advice"),
    [
        (b"AC1032\x00\x00\x00", "Save it as DXF"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(600), "From Revit, export IFC"),
        (b"%PDF-1.7", "This is a PDF"),
        (b'<?xml version="1.0"?><ifcXML/>', "ifcXML is not read"),
        (b'{"format": 1}', "needs no import"),
        (b" \n", "empty"),
        (bytes(range(256)), "not an IFC, DXF or SAF"),
        (b"  0\nSECTION\n  2\nENTITIES\n  0\nLINE\n", "cut short"),
        (b"ISO-10303-21;\nnonsense\nEND-ISO-10303-21;", "damaged"),
        (b"PK\x03\x04 and no more", "cut short, damaged or locked"),
        (zipped(a_ifc=b"", b_ifc=b""), "a.ifc, b.ifc"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(upload, content, advice):
    [error] = upload(content, 422)["errors"]
    assert (error["pointer"], advice in error["detail"]) == ("/file", True), error


def test_a_truncated_ifc_is_not_read_in_part(upload, ifc):
    assert "cut short" in upload(ifc[: len(ifc) // 2], 422)["detail"]


def test_a_garbled_ifc_is_never_read_in_part_in_silence(upload, ifc):
    assert "some IfcWall" in upload(ifc.replace(b"IFCWALL(", b"IFCWALL((", 1), 422)["detail"]
    lines = [line for line in ifc.splitlines() if b"IFCEXTRUDEDAREASOLID" not in line]
    answer = upload(b"\n".join(lines))
    assert "file_faults" in remarks(answer, "warnings")
    assert len(remarks(answer, "left_out")["no_shape"]) == 4


def test_an_unknown_schema(upload, ifc):
    assert "IFC2X3, IFC4 or IFC4X3" in upload(ifc.replace(b"'IFC4'", b"'AP214'"), 422)["detail"]


def test_a_zipped_ifc_is_read_by_the_real_parsing_process(api, ifc):
    content = zipped(house_ifc=ifc, readme_txt=b"hello")
    response = api.client.post("/v1/projects/import", files={"file": ("plan.dxf", content)})
    assert response.json()["found"]["walls"] == 4


def test_an_archive_may_not_unpack_past_the_limit(upload, monkeypatch):
    monkeypatch.setattr(formats, "MAX_UNPACKED", 2**20)
    assert "limit of 1 MB" in upload(zipped(a_ifc=bytes(2**21)), 413)["detail"]


def test_without_the_extra_the_answer_says_how_to_install_it(upload, ifc, monkeypatch):
    monkeypatch.setattr(imports, "find_spec", lambda name: None)
    assert 'pip install "entramado[bim]"' in upload(ifc, 422)["detail"]


def test_a_parser_that_dies_or_hangs_costs_one_refusal():
    with pytest.raises(InvalidInput, match="damaged"):
        run_apart("os:_exit", 139)
    with pytest.raises(InvalidInput, match="longer than the limit"):
        run_apart("time:sleep", 60, time_limit=0.2)
    assert run_apart("builtins:print", "noise on standard output") is None
