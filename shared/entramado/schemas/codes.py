"""What each design code covers here, and how far that is confirmed."""

from typing import Literal

from entramado.schemas.base import Schema
from entramado.schemas.quantities import Words


class CodeDescription(Schema):
    id: str
    kind: Literal["loads", "timber", "lateral", "concrete"]
    edition: Words
    superseded: bool = False
    covered: Words
    not_covered: Words
    confirmation: Words


class CodeList(Schema):
    items: list[CodeDescription]
