"""Who the caller is, their organization, its keys and its audit log."""

from typing import Annotated

from fastapi import Path, Query
from sqlalchemy import select
from sqlalchemy.orm import Session

from entramado.documents import MAX_NESTING
from entramado.errors import Refusal
from entramado.i18n import tr
from entramado.schemas.access import AuditEvent, Identity, IssuedKey, Key, NewKey, Organization
from entramado.schemas.base import Page
from entramado.service import keys
from entramado.service.call import Call
from entramado.service.paging import Cursor, Limit, newest_first
from entramado.service.routes import ADMIN, AT_ONCE, Current, example, router
from entramado.service.tables import AuditRow, KeyRow, OrganizationRow

routes = router("/v1", "organizations")
Filter = Annotated[str | None, Query(max_length=200, description="Only events with this value.")]


@routes.get("/me")
async def read_identity(call: Current) -> Identity:
    """Whom the server takes you for."""
    return Identity(**dict(call.caller), auth=call.host.settings.auth)


@routes.get("/organizations")
async def list_organizations(call: Current) -> Page[Organization]:
    """The organizations that you may see: your own."""
    return Page[Organization](items=[await call.read(_own, call)], next_cursor=None)


@routes.get("/organizations/{id}")
async def read_organization(
    id: Annotated[str, Path(examples=["local"])], call: Current
) -> Organization:
    """Your organization, and the limits that apply to it."""
    if id != call.caller.organization:
        raise Refusal(404, tr("There is no organization “{id}”.", id=id))
    return await call.read(_own, call)


@routes.post(
    "/keys",
    status_code=201,
    openapi_extra=example(
        {"role": "engineer", "name": "Grasshopper", "expires_in_days": 90}, **ADMIN, **AT_ONCE
    ),
)
async def create_key(body: NewKey, call: Current) -> IssuedKey:
    """Make a key for your organization. This answer is the only place where it is ever shown."""
    return await call.write(keys.issue, call.caller, body)


@routes.get("/keys", openapi_extra=ADMIN)
async def list_keys(call: Current, cursor: Cursor = "", limit: Limit = 100) -> Page[Key]:
    """The organization's keys, the newest first."""
    own = keys.of_organization(call.caller)
    return await call.read(newest_first, own, KeyRow.id, cursor, limit, Page[Key], keys.describe)


@routes.get("/keys/{id}", openapi_extra=ADMIN)
async def read_key(id: str, call: Current) -> Key:
    """One key's role and state."""
    return keys.describe(await call.read(keys.find, call.caller, id))


@routes.delete("/keys/{id}", openapi_extra=ADMIN)
async def revoke_key(id: str, call: Current) -> Key:
    """Revoke a key, at once. It stays in the list, so that the audit log can name it."""
    return await call.write(keys.revoke, call.caller, id)


@routes.get("/audit", openapi_extra=ADMIN)
async def list_audit_events(
    call: Current,
    action: Filter = None,
    target: Filter = None,
    subject: Filter = None,
    cursor: Cursor = "",
    limit: Limit = 100,
) -> Page[AuditEvent]:
    """Who changed what, the newest first."""
    wanted = {"action": action, "target": target, "subject": subject}
    events = select(AuditRow).filter_by(
        organization=call.caller.organization,
        **{name: value for name, value in wanted.items() if value},
    )
    return await call.read(
        newest_first, events, AuditRow.id, cursor, limit, Page[AuditEvent], _event
    )


def _event(row: AuditRow) -> AuditEvent:
    return AuditEvent.model_validate(row, from_attributes=True)


def _own(session: Session, call: Call) -> Organization:
    row, settings = session.get_one(OrganizationRow, call.caller.organization), call.host.settings
    limits = {
        "body_bytes": settings.max_body_bytes,
        "batch_bytes": settings.max_batch_bytes,
        "upload_bytes": settings.max_upload_bytes,
        "nesting": MAX_NESTING,
        "requests_per_minute": settings.request_rate,
        "queued_jobs": settings.max_queued_jobs,
    }
    return Organization(id=row.id, created_at=row.created_at, limits=limits)
