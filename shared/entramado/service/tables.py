"""The tables that every service reads: organizations, keys, jobs and the audit log."""

import secrets
import time
from datetime import UTC, datetime
from typing import Any

from sqlalchemy import (
    JSON,
    BigInteger,
    DateTime,
    ForeignKey,
    Index,
    Integer,
    LargeBinary,
    String,
    Text,
    TypeDecorator,
)
from sqlalchemy.orm import DeclarativeBase, Mapped, Session, mapped_column

from entramado.service.registry import Storage


def now() -> datetime:
    return datetime.now(UTC)


def new_id() -> str:
    """32 characters that cannot be guessed, and that sort by the time they were made."""
    return f"{time.time_ns() // 1000:014x}{secrets.token_hex(9)}"


class Moment(TypeDecorator[datetime]):
    """A time in UTC, alike on every database. In a migration it is `sa.DateTime`."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, _: Any) -> datetime | None:
        return value and value.astimezone(UTC).replace(tzinfo=None)

    def process_result_value(self, value: datetime | None, _: Any) -> datetime | None:
        return value and value.replace(tzinfo=UTC)


class Base(DeclarativeBase):
    pass


class OrganizationRow(Base):
    __tablename__ = "organizations"

    id: Mapped[str] = mapped_column(String(100), primary_key=True)
    created_at: Mapped[datetime] = mapped_column(Moment, default=now)


class KeyRow(Base):
    __tablename__ = "api_keys"

    id: Mapped[str] = mapped_column(String(32), primary_key=True, default=new_id)
    digest: Mapped[str] = mapped_column(String(64), unique=True)
    organization: Mapped[str] = mapped_column(ForeignKey(OrganizationRow.id), index=True)
    role: Mapped[str] = mapped_column(String(20))
    name: Mapped[str] = mapped_column(String(200))
    created_at: Mapped[datetime] = mapped_column(Moment, default=now)
    expires_at: Mapped[datetime | None] = mapped_column(Moment)
    revoked_at: Mapped[datetime | None] = mapped_column(Moment)


class SecretRow(Base):
    """What the services of one installation know, and nobody else."""

    __tablename__ = "secrets"

    name: Mapped[str] = mapped_column(String(40), primary_key=True)
    value: Mapped[str] = mapped_column(String(200))


class AuditRow(Base):
    __tablename__ = "audit_events"
    __table_args__ = (Index("ix_audit_events_organization", "organization", "id"),)

    id: Mapped[int] = mapped_column(BigInteger().with_variant(Integer, "sqlite"), primary_key=True)
    organization: Mapped[str] = mapped_column(String(100))
    at: Mapped[datetime] = mapped_column(Moment, default=now)
    subject: Mapped[str] = mapped_column(String(200))
    name: Mapped[str] = mapped_column(String(200))
    action: Mapped[str] = mapped_column(String(100))
    target: Mapped[str] = mapped_column(Text)
    details: Mapped[dict[str, Any]] = mapped_column(JSON)
    request_id: Mapped[str] = mapped_column(String(100))


class JobRow(Base):
    """A request, kept so that any worker can make it again, and the head of its answer."""

    __tablename__ = "jobs"
    __table_args__ = (
        Index("ix_jobs_organization", "organization", "id"),
        Index("ix_jobs_status", "status", "id"),
        Index("ix_jobs_idempotency_key", "organization", "idempotency_key", unique=True),
    )

    id: Mapped[str] = mapped_column(String(32), primary_key=True, default=new_id)
    organization: Mapped[str] = mapped_column(String(100))
    caller: Mapped[dict[str, Any]] = mapped_column(JSON)
    request_id: Mapped[str] = mapped_column(String(100))
    idempotency_key: Mapped[str | None] = mapped_column(String(255))
    fingerprint: Mapped[str] = mapped_column(String(64))

    service: Mapped[str] = mapped_column(String(40))
    operation: Mapped[str] = mapped_column(String(100))
    path: Mapped[str] = mapped_column(Text)
    query: Mapped[str] = mapped_column(Text)
    headers: Mapped[dict[str, str]] = mapped_column(JSON)

    status: Mapped[str] = mapped_column(String(20))
    progress: Mapped[float] = mapped_column(default=0.0)
    attempts: Mapped[int] = mapped_column(default=0)
    created_at: Mapped[datetime] = mapped_column(Moment, default=now)
    started_at: Mapped[datetime | None] = mapped_column(Moment)
    leased_until: Mapped[datetime | None] = mapped_column(Moment)
    finished_at: Mapped[datetime | None] = mapped_column(Moment, index=True)

    answer_status: Mapped[int | None]
    answer_headers: Mapped[dict[str, str] | None] = mapped_column(JSON(none_as_null=True))
    error: Mapped[str | None] = mapped_column(Text)


class JobPartRow(Base):
    """A piece of the body of a job's `request` or `answer`."""

    __tablename__ = "job_parts"

    job_id: Mapped[str] = mapped_column(ForeignKey(JobRow.id, ondelete="CASCADE"), primary_key=True)
    side: Mapped[str] = mapped_column(String(10), primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True)
    content: Mapped[bytes] = mapped_column(LargeBinary)


LOCAL_ORGANIZATION = "local"
PEER_SECRET = "peers"


def _seed(session: Session) -> None:
    if not session.get(OrganizationRow, LOCAL_ORGANIZATION):
        session.add(OrganizationRow(id=LOCAL_ORGANIZATION))
    if not session.get(SecretRow, PEER_SECRET):
        session.add(SecretRow(name=PEER_SECRET, value=secrets.token_hex(32)))


STORAGE = Storage("platform", "entramado.service", Base.metadata, _seed)
