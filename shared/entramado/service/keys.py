"""API keys. Only a digest is stored: a key is random and long, so a fast hash is enough."""

import hashlib
import secrets
from contextlib import suppress
from datetime import timedelta

from sqlalchemy import Select, select
from sqlalchemy.exc import IntegrityError
from sqlalchemy.orm import Session

from entramado.errors import InvalidInput, Refusal
from entramado.i18n import tr
from entramado.schemas.access import Caller, IssuedKey, Key, NewKey
from entramado.service.audit import audit
from entramado.service.tables import KeyRow, OrganizationRow, now

PREFIX = "ent_"


def issue(session: Session, caller: Caller, wanted: NewKey) -> IssuedKey:
    """Make a key for the caller's organization, and the organization if it is new."""
    if wanted.expires_at and wanted.expires_in_days:
        raise InvalidInput(tr("Give “expires_at” or “expires_in_days”, not both."), "expires_at")
    if wanted.expires_at and wanted.expires_at <= now():
        raise InvalidInput(tr("This time has already passed."), "expires_at")
    days = wanted.expires_in_days
    found_organization(session, caller.organization)
    key = PREFIX + secrets.token_urlsafe(32)
    row = KeyRow(
        digest=_digest(key),
        organization=caller.organization,
        role=wanted.role,
        name=wanted.name,
        expires_at=now() + timedelta(days=days) if days else wanted.expires_at,
    )
    session.add(row)
    session.flush()
    audit(session, caller, "key.create", row.id, role=row.role, name=row.name)
    return IssuedKey(**dict(describe(row)), key=key)


def found_organization(session: Session, name: str) -> None:
    if not session.get(OrganizationRow, name):
        with suppress(IntegrityError), session.begin_nested():  # Another process may be first.
            session.add(OrganizationRow(id=name))


def of_organization(caller: Caller) -> Select[KeyRow]:
    return select(KeyRow).where(KeyRow.organization == caller.organization)


def find(session: Session, caller: Caller, id: str) -> KeyRow:
    row = session.get(KeyRow, id)
    if not row or row.organization != caller.organization:
        raise Refusal(404, tr("There is no key “{id}”.", id=id))
    return row


def revoke(session: Session, caller: Caller, id: str) -> Key:
    row = find(session, caller, id)
    if not row.revoked_at:
        row.revoked_at = now()
        audit(session, caller, "key.revoke", id, name=row.name)
    return describe(row)


def holder(session: Session, key: str) -> Caller | None:
    """Whose key this is, unless it is unknown, revoked or expired."""
    row = session.scalar(select(KeyRow).where(KeyRow.digest == _digest(key)))
    if not row or row.revoked_at or (row.expires_at and row.expires_at <= now()):
        return None
    return Caller.model_validate(
        {
            "organization": row.organization,
            "role": row.role,
            "subject": f"key:{row.id}",
            "name": row.name,
        }
    )


def describe(row: KeyRow) -> Key:
    return Key.model_validate(row, from_attributes=True)


def _digest(key: str) -> str:
    return hashlib.sha256(key.encode()).hexdigest()
