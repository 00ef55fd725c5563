"""Tells a file's format from its bytes, and refuses what cannot be read with what to send."""

import re
import zipfile
import zlib
from io import BytesIO
from pathlib import Path
from typing import Literal

from entramado.documents import decode
from entramado.errors import InvalidInput, Refusal
from entramado.i18n import Text, tr

Format = Literal["ifc", "dxf", "saf"]
MAX_UNPACKED = 500 * 2**20
_HEAD = 4096
_STEP = re.compile(r"\s*(/\*.*?\*/\s*)*ISO-10303-21\s*;", re.DOTALL)
_DXF = re.compile(r"\s*(999\s*\n.*\n\s*)*0\s*\n\s*SECTION\s")
_BINARY_DXF = b"AutoCAD Binary DXF"
_WIDE_MARKS = (b"\xff\xfe", b"\xfe\xff")
_FOREIGN: dict[bytes, Text] = {
    rb"AC1\d\d\d": tr("This is a DWG drawing. Save it as DXF, and send that."),
    rb"\xd0\xcf\x11\xe0": tr(
        "This is a Revit model (RVT) or an old Office file. From Revit, export IFC; "
        "save a SAF workbook as xlsx."
    ),
    rb"%PDF": tr("This is a PDF, which holds no model. Send the IFC or the DXF that it shows."),
    rb"3D Geometry File": tr("This is a Rhino model. Export it as IFC or DXF, and send that."),
    rb"\s*<": tr("This is XML. ifcXML is not read: send the model as .ifc or .ifczip."),
    rb"\s*\{": tr("This is JSON. A building model needs no import: send it to be designed."),
}


def identify(data: bytes) -> tuple[Format, bytes]:
    """Return the format, and the content out of any archive and ready for its parser."""
    if data.startswith(b"PK"):
        return _unpack(data)
    return _identify_plain(data)


def _identify_plain(data: bytes) -> tuple[Format, bytes]:
    if data.startswith(_BINARY_DXF):
        return "dxf", data
    if data.startswith(_WIDE_MARKS) or data[:40].count(0) == 20:
        data = decode(data).encode()
    data = data.removeprefix(b"\xef\xbb\xbf").rstrip(b"\x1a\x00")
    if b"\n" not in data[:_HEAD]:
        data = data.replace(b"\r", b"\n")
    head = data[:_HEAD].decode("latin-1")
    if _STEP.match(head):
        if b"END-ISO-10303-21" not in data[-_HEAD:]:
            raise _cut_short("END-ISO-10303-21;")
        return "ifc", _escaped(data.lstrip())
    if _DXF.match(head):
        if not re.search(rb"\n\s*EOF\b", data[-_HEAD:]):
            raise _cut_short("EOF")
        return "dxf", data.lstrip()
    if not data.strip():
        raise InvalidInput(tr("The file is empty. Send an IFC, DXF or SAF file."), "file")
    for mark, advice in _FOREIGN.items():
        if re.match(mark, data[:_HEAD]):
            raise InvalidInput(advice, "file")
    raise InvalidInput(tr("This is not an IFC, DXF or SAF file. Send one of those."), "file")


def _escaped(step: bytes) -> bytes:
    """Write accents as STEP asks. Many programs leave them bare, and the parser drops those."""
    if step.isascii():
        return step
    return re.sub(
        r"[^\x00-\x7f]+",
        lambda found: "\\X2\\" + found[0].encode("utf-16-be").hex().upper() + "\\X0\\",
        decode(step),
    ).encode()


def _unpack(data: bytes) -> tuple[Format, bytes]:
    try:
        with zipfile.ZipFile(BytesIO(data)) as archive:
            entries = archive.infolist()
            # An entry yields no more than it declares, so the sum bounds what is unpacked.
            if sum(entry.file_size for entry in entries) > MAX_UNPACKED:
                raise Refusal(
                    413,
                    tr(
                        "The archive unpacks to more than the limit of {limit} MB. Export only "
                        "the walls, slabs, roofs, beams and columns.",
                        limit=MAX_UNPACKED // 2**20,
                    ),
                )
            if "xl/workbook.xml" in archive.namelist():
                return "saf", data
            return _identify_plain(archive.read(_only_model(archive)))
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError):
        raise InvalidInput(
            tr("The archive is cut short, damaged or locked. Save it again, with no password."),
            "file",
        ) from None


def _only_model(archive: zipfile.ZipFile) -> str:
    names = [n for n in archive.namelist() if not n.endswith("/") and "__MACOSX" not in n]
    models = [name for name in names if Path(name).suffix.lower() in (".ifc", ".dxf")] or names
    if len(models) != 1:
        raise InvalidInput(
            tr("The archive must hold one IFC or DXF file. It holds: {names}.", names=models[:10]),
            "file",
        )
    return models[0]


def _cut_short(ending: str) -> InvalidInput:
    return InvalidInput(
        tr(
            "The file is cut short: it does not end with “{ending}”. Export or copy it again.",
            ending=ending,
        ),
        "file",
    )
