"""The record of who changed what."""

from typing import Any

from sqlalchemy.orm import Session

from entramado.schemas.access import Caller
from entramado.service.context import request_id
from entramado.service.tables import AuditRow


def audit(session: Session, caller: Caller, action: str, target: str, /, **details: Any) -> None:
    """Record a change in the transaction that makes it, so that neither is kept alone."""
    session.add(
        AuditRow(
            organization=caller.organization,
            subject=caller.subject,
            name=caller.name,
            action=action,
            target=target,
            details=details,
            request_id=request_id.get(),
        )
    )
