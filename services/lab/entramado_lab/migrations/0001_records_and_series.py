"""Records, their bytes and reductions, and series."""

from typing import Any

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def _key_to(name: str, target: str, ondelete: str | None = None) -> sa.Column[str]:
    return sa.Column(
        name, sa.String(32), sa.ForeignKey(target, ondelete=ondelete), primary_key=True
    )


def _create_owned(table: str, **columns: sa.types.TypeEngine[Any]) -> None:
    op.create_table(
        table,
        sa.Column("id", sa.String(32), primary_key=True),
        sa.Column("organization", sa.String(100), nullable=False),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("created_at", sa.DateTime, nullable=False),
        *(sa.Column(name, kind, nullable=False) for name, kind in columns.items()),
    )
    op.create_index(f"ix_{table}_organization", table, ["organization", "id"])


def upgrade() -> None:
    _create_owned(
        "lab_records",
        revision=sa.Integer(),
        file_name=sa.Text(),
        size=sa.BigInteger(),
        sha256=sa.String(64),
    )
    _create_owned("lab_series", kind=sa.String(40), sample_size=sa.Integer(), document=sa.Text())
    op.create_table(
        "lab_record_parts",
        _key_to("record_id", "lab_records.id", "CASCADE"),
        sa.Column("number", sa.Integer, primary_key=True),
        sa.Column("content", sa.LargeBinary, nullable=False),
    )
    op.create_table(
        "lab_reductions",
        _key_to("record_id", "lab_records.id", "CASCADE"),
        sa.Column("revision", sa.Integer, primary_key=True),
        sa.Column("document", sa.Text, nullable=False),
    )
    op.create_table(
        "lab_series_records",
        _key_to("record_id", "lab_records.id"),
        _key_to("series_id", "lab_series.id"),
    )
