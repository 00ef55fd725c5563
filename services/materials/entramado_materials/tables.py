"""The materials service's tables."""

from sqlalchemy import String, Text
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column


class Base(DeclarativeBase):
    pass


class Revision(Base):
    """One revision of one catalogue entry. Rows are added, and never changed."""

    __tablename__ = "material_revisions"

    shelf: Mapped[str] = mapped_column(String(40), primary_key=True)
    id: Mapped[str] = mapped_column(String(200), primary_key=True)
    revision: Mapped[int] = mapped_column(primary_key=True)
    search_text: Mapped[str] = mapped_column(Text)
    document: Mapped[str] = mapped_column(Text)
