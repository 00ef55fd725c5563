"""Organizations, their keys, and the record of who changed what."""

from datetime import datetime
from typing import Annotated, Any, Literal

from pydantic import AwareDatetime, Field

from entramado.schemas.base import Count, Name, Schema

Role = Literal["viewer", "engineer", "admin"]


class Caller(Schema):
    organization: str
    role: Role
    subject: str = Field(description="`key:<id>`, `oidc:<subject>`, or `local`.")
    name: str = Field(description="The key's name, or the person's.")


class Identity(Caller):
    auth: bool = Field(description="Whether this server asks for a key.")


class Organization(Schema):
    id: str
    created_at: datetime
    limits: dict[str, int | None] = Field(description="None where no limit applies.")


class NewKey(Schema):
    role: Role
    name: Name = Field("unnamed", description="Who or what will use it.")
    expires_at: AwareDatetime | None = None
    expires_in_days: Annotated[Count, Field(ge=1, le=3660)] | None = None


class Key(Schema):
    id: str
    organization: str
    role: Role
    name: str
    created_at: datetime
    expires_at: datetime | None
    revoked_at: datetime | None


class IssuedKey(Key):
    key: str = Field(description="Shown this once. Send it as `Authorization: Bearer KEY`.")


class AuditEvent(Schema):
    id: int
    at: datetime
    subject: str
    name: str
    action: str = Field(description="Such as `project.revise` or `key.revoke`.")
    target: str
    details: dict[str, Any]
    request_id: str
