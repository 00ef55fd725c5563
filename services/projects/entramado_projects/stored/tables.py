"""The projects service's tables."""

from datetime import datetime
from typing import Any

from sqlalchemy import JSON, ForeignKey, ForeignKeyConstraint, Index, LargeBinary, String, Text
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

from entramado.service.tables import Moment, new_id, now


class Base(DeclarativeBase):
    pass


class ProjectRow(Base):
    __tablename__ = "projects"
    __table_args__ = (Index("ix_projects_organization", "organization", "id"),)

    id: Mapped[str] = mapped_column(String(32), primary_key=True, default=new_id)
    organization: Mapped[str] = mapped_column(String(100))
    name: Mapped[str] = mapped_column(String(200))
    revision: Mapped[int]
    archived: Mapped[bool] = mapped_column(default=False)
    created_at: Mapped[datetime] = mapped_column(Moment, default=now)
    updated_at: Mapped[datetime] = mapped_column(Moment, default=now)


class RevisionRow(Base):
    __tablename__ = "project_revisions"

    project_id: Mapped[str] = mapped_column(ForeignKey(ProjectRow.id), primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True)
    note: Mapped[str] = mapped_column(Text)
    created_by: Mapped[str] = mapped_column(String(200))
    created_at: Mapped[datetime] = mapped_column(Moment, default=now)
    model: Mapped[dict[str, Any]] = mapped_column(JSON, deferred=True)


class RunRow(Base):
    __tablename__ = "project_runs"
    __table_args__ = (
        ForeignKeyConstraint(
            ["project_id", "revision"], [RevisionRow.project_id, RevisionRow.number]
        ),
        Index("ix_project_runs_project", "project_id", "id"),
    )

    id: Mapped[str] = mapped_column(String(32), primary_key=True, default=new_id)
    project_id: Mapped[str] = mapped_column(String(32))
    revision: Mapped[int]
    verdict: Mapped[str | None] = mapped_column(String(20))
    utilization: Mapped[float | None]
    governing: Mapped[str | None] = mapped_column(Text)
    provenance: Mapped[dict[str, Any]] = mapped_column(JSON)
    created_by: Mapped[str] = mapped_column(String(200))
    created_at: Mapped[datetime] = mapped_column(Moment, default=now)
    # The traced answer in no language, as JSON under zlib: any report can be made from it.
    design: Mapped[bytes] = mapped_column(LargeBinary, deferred=True)
