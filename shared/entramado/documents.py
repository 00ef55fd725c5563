"""The one reader of JSON, for request bodies and files alike, however they were saved."""

import json
import re
from typing import Any

from pydantic_core import from_json

from entramado.errors import InvalidInput
from entramado.i18n import tr

MAX_NESTING = 32
_LONG = 200_000
_CONTAINERS = frozenset({dict, list})
_ESCAPED_SURROGATE = re.compile(r"\\u[dD][89a-fA-F]")


def decode(data: bytes) -> str:
    """Return text saved as UTF-8, UTF-16 or UTF-32, with or without a mark, or as Windows-1252."""
    encoding = json.detect_encoding(data)
    for attempt in (encoding, "cp1252") if encoding == "utf-8" else (encoding,):
        try:
            return data.decode(attempt)
        except UnicodeDecodeError:
            continue
    raise InvalidInput(
        tr("This is not text in UTF-8, UTF-16 or Windows-1252. Send a JSON document.")
    )


def read_json(data: bytes) -> Any:
    text = decode(data).rstrip("\x1a")  # The end-of-file mark that some Windows tools append.
    if not text.strip():
        raise InvalidInput(tr("The document is empty. Send a JSON object."))
    if len(text) > _LONG and (document := _read_quickly(text)) is not None:
        return document
    try:
        document = json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise InvalidInput(
            tr(
                "Not valid JSON at line {line}, column {column}, near “{near}”. Look for a missing "
                "or extra comma, bracket or straight double quote.",
                line=error.lineno,
                column=error.colno,
                near=" ".join(text[max(0, error.pos - 20) : error.pos + 20].split()),
            )
        ) from None
    except RecursionError:
        raise _too_deep() from None
    except InvalidInput:
        raise
    except ValueError:
        raise InvalidInput(tr("A number in the document has too many digits.")) from None
    _count_fields(document)
    if _ESCAPED_SURROGATE.search(text):
        _check_characters(document)
    return document


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                raise InvalidInput(
                    tr(
                        "The field “{name}” is given twice in one object. Keep one.",
                        name=ascii(key)[1:-1],
                    )
                )
            seen.add(key)
    return found


def _read_quickly(text: str) -> Any:
    """Pydantic's parser is three times as quick on long lists, but keeps the last of two like keys.

    Every field has a colon. So if the text has no more colons than the document has fields, none
    was lost. In any doubt this returns None, and the careful reader takes over.
    """
    try:
        document = from_json(text)
    except ValueError:
        return None
    return document if _count_fields(document) == text.count(":") else None


def _count_fields(document: Any) -> int:
    """Refuses a document that is nested too deeply."""
    level, fields = [document] if type(document) in _CONTAINERS else [], 0
    for _ in range(MAX_NESTING):
        fields += sum(len(parent) for parent in level if type(parent) is dict)
        contents = (parent.values() if type(parent) is dict else parent for parent in level)
        level = [
            child
            for children in contents
            if len(children) < 50 or not _CONTAINERS.isdisjoint(map(type, children))
            for child in children
            if type(child) in _CONTAINERS
        ]
        if not level:
            return fields
    raise _too_deep()


def _check_characters(document: Any) -> None:
    try:
        json.dumps(document, ensure_ascii=False).encode()
    except UnicodeEncodeError:
        raise InvalidInput(
            tr("The document holds a \\u escape that is half a character.")
        ) from None


def _too_deep() -> InvalidInput:
    return InvalidInput(
        tr("The document is nested more than {limit} levels deep.", limit=MAX_NESTING)
    )
