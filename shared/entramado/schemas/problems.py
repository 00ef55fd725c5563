"""Errors, as RFC 9457 problem documents."""

from pydantic import Field

from entramado.schemas.base import Schema
from entramado.schemas.quantities import Words

MEDIA_TYPE = "application/problem+json"


class ProblemItem(Schema):
    pointer: str = Field(description="A JSON Pointer into the request's body; empty for all of it.")
    detail: Words


class Problem(Schema):
    type: str = "about:blank"
    title: Words
    status: int
    detail: Words
    errors: list[ProblemItem] = Field(default_factory=list)
