"""Reads a `multipart/form-data` body into a schema: files to disk, and fields as text or JSON."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, BinaryIO, Literal, Union, get_args, get_origin

from python_multipart import MultipartParser
from python_multipart.exceptions import FormParserError
from python_multipart.multipart import parse_options_header

from entramado.documents import decode, read_json
from entramado.errors import InvalidInput, Refusal, inside
from entramado.i18n import tr
from entramado.schemas.base import Schema
from entramado.schemas.files import NOT_A_FILE, File
from entramado.validation import validate

MAX_PARTS = 100


def file_fields(schema: type[Schema]) -> list[str]:
    return [name for name, about in schema.model_fields.items() if _holds_file(about.annotation)]


def boundary_of(content_type: str) -> bytes:
    media_type, options = parse_options_header(content_type)
    if media_type.lower() != b"multipart/form-data" or not options.get(b"boundary"):
        raise InvalidInput(
            tr("This route takes a file, as multipart/form-data. With curl, write -F file=@name.")
        )
    return options[b"boundary"]


def read_form(
    schema: type[Schema], content_type: str, pieces: Iterable[bytes], folder: Path, field_limit: int
) -> Schema:
    by_name: dict[str, list[_Part]] = {}
    for part in _split(boundary_of(content_type), pieces, folder):
        if part.filename or part.path.stat().st_size:  # A browser sends its blank fields too.
            by_name.setdefault(part.name, []).append(part)
    document: dict[str, Any] = {}
    for name, parts in by_name.items():
        about = schema.model_fields.get(name)
        with inside(name):
            document[name] = _field(about.annotation if about else str, parts, field_limit)
    return validate(schema, document)


@dataclass
class _Part:
    path: Path
    name: str = ""
    filename: str | None = None


def _field(annotation: Any, parts: list[_Part], limit: int) -> Any:
    sides = set(_sides(annotation))
    values = [
        _file(part) if _holds_file(annotation) else _value(sides, part, limit) for part in parts
    ]
    if list in sides and (len(values) > 1 or (len(sides) == 1 and type(values[0]) is not list)):
        return values
    if len(values) > 1:
        raise InvalidInput(tr("This is given more than once. Send one."))
    return values[0]


def _file(part: _Part) -> File:
    if part.filename is None:
        raise InvalidInput(NOT_A_FILE)
    name = re.split(r"[\\/]", part.filename)[-1]
    return File("".join(c for c in name if c.isprintable())[-200:] or "file", part.path)


def _value(sides: set[Any], part: _Part, limit: int) -> Any:
    if part.path.stat().st_size > limit:
        raise Refusal(
            413,
            tr("“{name}” is larger than the limit of {limit} bytes.", name=part.name, limit=limit),
        )
    content = part.path.read_bytes()
    if sides == {str}:
        return _words(content)
    text = decode(content)
    if text.lstrip().startswith(("{", "[")):
        if str not in sides or sides - {str, int, float, bool}:
            return read_json(content)
    elif str not in sides:
        try:
            return read_json(content)
        except InvalidInput:
            pass  # A quantity, such as 3 m.
    return text


def _sides(annotation: Any) -> Iterator[Any]:
    """The plain types that a field may take."""
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        yield from _sides(arguments[0])
    elif origin in (Union, UnionType):
        yield from (side for argument in arguments for side in _sides(argument))
    elif origin is Literal:
        yield from map(type, arguments)
    elif annotation is not NoneType:
        yield origin or annotation


def _holds_file(annotation: Any) -> bool:
    return annotation is File or any(map(_holds_file, get_args(annotation)))


def _words(content: bytes) -> str:
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1252", "replace")


@dataclass
class _Splitter:
    """Takes the parser's events, and writes each part to a file."""

    folder: Path
    parts: list[_Part] = field(default_factory=list)
    file: BinaryIO | None = None
    header: bytes = b""
    value: bytes = b""
    ended: bool = False

    def on_part_begin(self) -> None:
        if len(self.parts) == MAX_PARTS:
            raise InvalidInput(
                tr("The form has more than the limit of {limit} files and fields.", limit=MAX_PARTS)
            )
        self.parts.append(_Part(self.folder / f"part-{len(self.parts)}"))
        self.file = self.parts[-1].path.open("wb")

    def on_header_field(self, data: bytes, start: int, end: int) -> None:
        self.header += data[start:end]

    def on_header_value(self, data: bytes, start: int, end: int) -> None:
        self.value += data[start:end]

    def on_header_end(self) -> None:
        if self.header.lower() == b"content-disposition":
            options, part = parse_options_header(self.value)[1], self.parts[-1]
            part.name = _words(options.get(b"name", b""))
            part.filename = _words(options[b"filename"]) if b"filename" in options else None
        self.header = self.value = b""

    def on_part_data(self, data: bytes, start: int, end: int) -> None:
        assert self.file
        self.file.write(data[start:end])

    def on_part_end(self) -> None:
        if self.file:
            self.file.close()

    def on_end(self) -> None:
        self.ended = True


def _split(boundary: bytes, pieces: Iterable[bytes], folder: Path) -> list[_Part]:
    splitter = _Splitter(folder)
    events: Any = {name: getattr(splitter, name) for name in dir(splitter) if name[:3] == "on_"}
    try:
        parser = MultipartParser(boundary, events)
        for piece in pieces:
            parser.write(piece)
    except FormParserError:
        splitter.ended = False
    finally:
        splitter.on_part_end()
    if not splitter.ended:
        raise InvalidInput(tr("The upload is cut short or malformed. Send it again."))
    return splitter.parts
