"""Turns arguments into a request, and a response into its schema."""

import json
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from email.message import EmailMessage
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import quote

import httpx

from entramado.client.errors import NotPermitted
from entramado.i18n import Presentation
from entramado.results import Answer
from entramado.schemas.base import Schema

A = TypeVar("A")
Json = dict[str, Any]
_SLOT = re.compile(r"\{\w+\}")


@dataclass(frozen=True)
class Download:
    """A file that the server answered with."""

    name: str
    media_type: str
    content: bytes = field(repr=False)

    def save(self, path: str | Path) -> Path:
        """Write it to `path`, or under its own name if that is a folder."""
        path = Path(path) / self.name if Path(path).is_dir() else Path(path)
        path.write_bytes(self.content)
        return path


@dataclass(frozen=True)
class Ask:
    """A request, in a form that can be sent any number of times."""

    method: str
    path: str
    query: Mapping[str, Any] = field(default_factory=dict)
    body: Mapping[str, Any] = field(default_factory=dict)  # Keyword arguments for httpx.
    headers: Mapping[str, str] = field(default_factory=dict)


def ask(method: str, template: str, arguments: Sequence[Any], query: Mapping[str, Any]) -> Ask:
    """`arguments` are the path's parameters in order, and then the body if there is one."""
    slots = len(_SLOT.findall(template))
    if not slots <= len(arguments) <= slots + (method != "GET"):
        raise TypeError(f"{method} {template} cannot take {len(arguments)} positional argument(s)")
    given = iter(arguments)
    path = _SLOT.sub(lambda _: quote(str(next(given)), safe=""), template)
    query = {name: value for name, value in query.items() if value is not None}
    return Ask(method, path, query, _body(next(given, None)))


def read(response: httpx.Response, answer: type[A]) -> A:
    """A field that a newer server adds is passed over."""
    if isinstance(answer, type) and issubclass(answer, Schema):
        document = response.json()
        if document.get("verdict") == "not_permitted" and not _has_room_for(answer, document):
            raise NotPermitted(Answer.model_validate(document, extra="ignore"))
        return answer.model_validate(document, extra="ignore")
    found: Any = _download(response) if answer is Download else json.loads(response.content or "{}")
    return found


def _has_room_for(answer: type[Schema], document: Json) -> bool:
    """Whether `answer` can show this verdict, and asks for no figure that the document lacks."""
    fields = answer.model_fields
    return "verdict" in fields and all(n in document for n in fields if fields[n].is_required())


def _download(response: httpx.Response) -> Download:
    headers = EmailMessage()
    # The plain name comes first, for old browsers. The exact one is the one to read.
    disposition = response.headers.get("content-disposition", "attachment")
    headers["content-disposition"] = re.sub(r'filename="[^"]*"; (?=filename\*)', "", disposition)
    name = re.split(r"[\\/:]", headers.get_filename() or "")[-1].strip(". ") or "download"
    return Download(name, response.headers.get("content-type", ""), response.content)


def _body(body: Any) -> dict[str, Any]:
    if body is None:
        return {}
    if isinstance(body, Path):  # A JSON file. The server reads it, however it was saved.
        return {"content": body.read_bytes()}
    fields = body.items() if isinstance(body, Mapping) else ()
    files = [(name, file) for name, value in fields for file in _files(value)]
    if not files:
        return {"content": _json(body).encode()}
    form = {
        name: value if isinstance(value, str) else _json(value)
        for name, value in fields
        if value is not None and not _files(value)
    }
    return {"files": files, "data": form}


def _files(value: Any) -> list[tuple[str, bytes]]:
    match value:
        case Path():
            return [(value.name, value.read_bytes())]
        case (str(name), bytes(content)):
            return [(name, content)]
        case [Path() | (str(), bytes()), *_]:
            return [file for item in value for file in _files(item)]
    return []


def _json(value: Any) -> str:
    return json.dumps(value, default=_plain, allow_nan=False)


def _plain(value: Any) -> Any:
    if isinstance(value, Schema):
        return value.model_dump(mode="json", exclude_unset=True, context=Presentation())
    if hasattr(value, "tolist"):  # NumPy's numbers and arrays.
        return value.tolist()
    raise TypeError(f"A {type(value).__name__} cannot be sent as JSON")
