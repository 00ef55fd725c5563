"""Receives the body of a request, within its limit, and validates it."""

import shutil
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from tempfile import mkdtemp

from anyio import to_thread
from fastapi import Request
from pydantic import ValidationError
from pydantic_core import from_json

from entramado.documents import read_json
from entramado.errors import InvalidInput, Refusal
from entramado.i18n import Text, tr
from entramado.schemas.base import Schema
from entramado.service.forms import read_form
from entramado.service.settings import Settings
from entramado.validation import MAX_FAULTS, faults_of, validate

PIECE = 2**20


@dataclass
class Document:
    """A JSON body."""

    content: bytes

    @property
    def size(self) -> int:
        return len(self.content)

    def pieces(self) -> Iterator[bytes]:
        return (self.content[at : at + PIECE] for at in range(0, self.size, PIECE))

    def read(self, schema: type[Schema]) -> Schema:
        if not self.content and not any(one.is_required() for one in schema.model_fields.values()):
            return validate(schema, {})
        return validate(schema, read_json(self.content))

    def discard(self) -> None:
        pass


class PeerDocument(Document):
    """Values that another service worked out. The bounds on users' typing do not apply."""

    def read(self, schema: type[Schema]) -> Schema:
        try:
            document = from_json(self.content)
        except ValueError:
            return super().read(schema)  # It words the fault.
        try:
            return schema.model_validate(document)
        except ValidationError as error:
            found = error.errors(include_url=False)[:MAX_FAULTS]
            raise InvalidInput.of([fault for item in found for fault in faults_of(item)]) from None


class Upload:
    """A multipart body. It and its files lie in a folder of their own until it is discarded."""

    def __init__(self, content_type: str, field_limit: int) -> None:
        self.content_type, self.size, self._field_limit = content_type, 0, field_limit
        self._folder = Path(mkdtemp(prefix="entramado-"))
        self.path = self._folder / "body"

    def pieces(self) -> Iterator[bytes]:
        with self.path.open("rb") as file:
            yield from iter(lambda: file.read(PIECE), b"")

    def read(self, schema: type[Schema]) -> Schema:
        return read_form(schema, self.content_type, self.pieces(), self._folder, self._field_limit)

    def discard(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)


Body = Document | Upload


async def receive_document(request: Request, limit: int) -> Document:
    def too_large() -> Text:
        return tr("The body is larger than the limit of {limit} bytes.", limit=limit)

    if _declared_size(request) > limit:
        raise Refusal(413, too_large())
    chunks, size = [], 0
    async for chunk in request.stream():
        chunks.append(chunk)
        if (size := size + len(chunk)) > limit:
            raise Refusal(413, too_large())
    return Document(b"".join(chunks))


async def receive_upload(request: Request, settings: Settings) -> Upload:
    limit = settings.max_upload_bytes
    too_large = tr("The upload is larger than the limit of {limit} bytes.", limit=limit)
    if _declared_size(request) > limit:
        raise Refusal(413, too_large)
    upload = Upload(request.headers.get("content-type", ""), settings.max_body_bytes)
    try:
        with upload.path.open("wb") as file:
            async for chunk in request.stream():
                upload.size += len(chunk)
                if upload.size > limit:
                    raise Refusal(413, too_large)
                await to_thread.run_sync(file.write, chunk)
    except BaseException:
        upload.discard()
        raise
    return upload


def _declared_size(request: Request) -> int:
    declared = request.headers.get("content-length", "")
    return int(declared) if declared.isdecimal() else 0
