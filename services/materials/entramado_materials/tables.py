"""The materials service's tables."""

from sqlalchemy import String, Text
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

SHIPPED = ""  # The organization of the entries that come with the product.


class Base(DeclarativeBase):
    pass


class Revision(Base):
    """One revision of one catalogue entry. Rows are added, and never changed."""

    __tablename__ = "material_revisions"

    shelf: Mapped[str] = mapped_column(String(40), primary_key=True)
    id: Mapped[str] = mapped_column(String(200), primary_key=True)
    organization: Mapped[str] = mapped_column(String(100), primary_key=True)
    revision: Mapped[int] = mapped_column(primary_key=True)
    document: Mapped[str] = mapped_column(Text)

    # Copied out of the document, for searches.
    search_text: Mapped[str] = mapped_column(Text)
    country: Mapped[str | None] = mapped_column(String(2))
    basis: Mapped[str | None] = mapped_column(String(40))
    type: Mapped[str | None] = mapped_column(String(40))
    wood: Mapped[str | None] = mapped_column(String(40))
