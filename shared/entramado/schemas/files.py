"""A file in a request. A schema with a `File` field is sent as `multipart/form-data`."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic_core import core_schema

from entramado.errors import InvalidInput
from entramado.i18n import tr

NOT_A_FILE = tr("Must be a file. With curl, write -F file=@name.")


@dataclass(frozen=True)
class File:
    """`name` is the sender's own word for it. The bytes stay at `path` until the route returns."""

    name: str
    path: Path

    @property
    def size(self) -> int:
        return self.path.stat().st_size

    def read(self) -> bytes:
        return self.path.read_bytes()

    @classmethod
    def __get_pydantic_core_schema__(cls, *_: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(
            _require_file,
            serialization=core_schema.plain_serializer_function_ser_schema(lambda file: file.name),
        )

    @classmethod
    def __get_pydantic_json_schema__(cls, *_: Any) -> dict[str, Any]:
        return {"type": "string", "format": "binary"}


def _require_file(given: Any) -> File:
    if not isinstance(given, File):
        raise InvalidInput(NOT_A_FILE)
    return given
