"""From the bytes of a text file to its lines."""

import codecs
import json
import re

from entramado.errors import InvalidInput
from entramado.i18n import tr

MAX_LINES = 10_000_000
_NO_CHARACTER_SETS = ("idna", "punycode", "raw-unicode-escape", "unicode-escape", "utf-7")
_STRAY_BYTES = {0xDC00 + b: bytes([b]).decode("cp1252", "replace") for b in range(0x80, 0x100)}
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_MARKUP = re.compile(r"\s*(<\?xml|<!doctype|<html|<table|%pdf-|iso-10303-21;|\{\\rtf)", re.I)


def read_lines(data: bytes, encoding: str | None) -> tuple[list[str], str]:
    """Return the lines, and the encoding that was used."""
    text, encoding = _as_named(data, encoding) if encoding else _as_found(data)
    # Ctrl-Z and NUL are how some loggers end a file.
    text = text.replace("\x1a", "").rstrip("\0").lstrip("\ufeff")
    if "\0" in text or len(_CONTROL.findall(text, 0, 4096)) > 8 or _MARKUP.match(text, 0, 200):
        raise InvalidInput(
            tr("This file is neither delimited text nor a workbook. Save it as CSV or XLSX.")
        )
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if text.count("\n") > MAX_LINES:
        raise InvalidInput(tr("The file has more than {limit} lines.", limit=MAX_LINES))
    lines = text.split("\n")
    while lines and not lines[-1].strip():
        lines.pop()
    return lines, encoding


def _as_found(data: bytes) -> tuple[str, str]:
    encoding: str = json.detect_encoding(data)  # By its mark, or by where its zeros lie.
    if not encoding.startswith("utf-8"):
        return data.decode(encoding, "replace"), encoding
    try:
        return data.decode(encoding), encoding
    except UnicodeDecodeError:
        valid = data.decode("utf-8", "ignore")
    strays = len(data) - len(valid.encode())
    if encoding == "utf-8" and len(valid) - len(valid.encode("ascii", "ignore")) < strays:
        return data.decode("cp1252", "replace"), "cp1252"
    # UTF-8 into which an older program has put a few bytes of its own.
    return data.decode(encoding, "surrogateescape").translate(_STRAY_BYTES), encoding


def _as_named(data: bytes, encoding: str) -> tuple[str, str]:
    try:
        name = codecs.lookup(encoding.strip()).name
        if name not in _NO_CHARACTER_SETS:
            return data.decode(name), name
    except UnicodeDecodeError as error:
        raise InvalidInput(
            tr(
                "Line {line} is not text in the encoding “{encoding}”. Name another, or none.",
                line=data.count(b"\n", 0, error.start) + 1,
                encoding=encoding,
            ),
            "encoding",
        ) from None
    except (LookupError, ValueError):
        pass
    raise InvalidInput(
        tr("Unknown encoding “{encoding}”. Try utf-8, cp1252 or utf-16.", encoding=encoding),
        "encoding",
    )
