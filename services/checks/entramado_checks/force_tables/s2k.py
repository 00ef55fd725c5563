"""SAP2000's text format, whose table of frame forces is rewritten here as a plain one."""

import re

from entramado.documents import decode
from entramado.errors import InvalidInput
from entramado.i18n import tr

_PAIR = re.compile(r'(\w+)=(?:"([^"]*)"|(\S*))')
_TITLE = re.compile(r'\s*TABLE:\s+"([^"]*)"')
_UNITS = re.compile(r'CurrUnits="([^,"]+),\s*([^,"]+),')
_NAMES = (
    "Frame",
    "OutputCase",
    "CaseType",
    "StepType",
    "Station",
    "P",
    "V2",
    "V3",
    "T",
    "M2",
    "M3",
)


def is_s2k(data: bytes) -> bool:
    return re.search(rb'(?m)^\s*TABLE:\s+"[A-Z]', data[:4096].replace(b"\0", b"")) is not None


def as_table(data: bytes) -> bytes:
    """Tab-separated text, with each row on the line where the file starts it."""
    text = decode(data)
    lines, table, start, record = text.splitlines(), "", 0, ""
    rows = [""] * len(lines)
    units = _UNITS.search(text)
    force, length = units.groups() if units else ("", "")
    shown = [""] * 4 + [f" ({unit})" for unit in (length, *[force] * 3, *[f"{force}-{length}"] * 3)]
    heading = "\t".join(name + unit * bool(units) for name, unit in zip(_NAMES, shown, strict=True))
    for at, line in enumerate(lines):
        if title := _TITLE.match(line):
            table = title[1].upper()
            rows[at] = heading if table == "ELEMENT FORCES - FRAMES" else ""
        elif table == "ELEMENT FORCES - FRAMES":
            start, record = start if record else at, f"{record} {line.rstrip()}"
            if not record.endswith(" _"):
                cells = {key: quoted or bare for key, quoted, bare in _PAIR.findall(record)}
                rows[start] = "\t".join(cells.get(name, "") for name in _NAMES) if cells else ""
                record = ""
    if not any(rows):
        raise InvalidInput(
            tr("This SAP2000 file holds no forces. Export “Element Forces - Frames” with it.")
        )
    if "END TABLE DATA" not in text:
        raise InvalidInput(tr("This SAP2000 file is cut short: it has no “END TABLE DATA”."))
    return "\n".join(rows).encode()
