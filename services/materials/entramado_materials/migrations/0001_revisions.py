"""The revisions of catalogue entries."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "material_revisions",
        sa.Column("shelf", sa.String(40), primary_key=True),
        sa.Column("id", sa.String(200), primary_key=True),
        sa.Column("organization", sa.String(100), primary_key=True),
        sa.Column("revision", sa.Integer, primary_key=True),
        sa.Column("document", sa.Text, nullable=False),
        sa.Column("search_text", sa.Text, nullable=False),
        sa.Column("country", sa.String(2)),
        sa.Column("basis", sa.String(40)),
        sa.Column("type", sa.String(40)),
        sa.Column("wood", sa.String(40)),
    )
