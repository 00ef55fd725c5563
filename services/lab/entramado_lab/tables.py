"""The lab service's tables."""

from datetime import datetime

from sqlalchemy import BigInteger, ForeignKey, Index, LargeBinary, String, Text
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column

from entramado.service.tables import Moment


class Base(DeclarativeBase):
    pass


class RecordRow(Base):
    """An uploaded file. `name` and `revision` are those of its latest reduction."""

    __tablename__ = "lab_records"
    __table_args__ = (Index("ix_lab_records_organization", "organization", "id"),)

    id: Mapped[str] = mapped_column(String(32), primary_key=True)
    organization: Mapped[str] = mapped_column(String(100))
    name: Mapped[str] = mapped_column(Text)
    revision: Mapped[int]
    file_name: Mapped[str] = mapped_column(Text)
    size: Mapped[int] = mapped_column(BigInteger)
    sha256: Mapped[str] = mapped_column(String(64))
    created_at: Mapped[datetime] = mapped_column(Moment)


class PartRow(Base):
    """A piece of the original bytes. They are in the database so that every replica has them."""

    __tablename__ = "lab_record_parts"

    record_id: Mapped[str] = mapped_column(
        ForeignKey(RecordRow.id, ondelete="CASCADE"), primary_key=True
    )
    number: Mapped[int] = mapped_column(primary_key=True)
    content: Mapped[bytes] = mapped_column(LargeBinary)


class ReductionRow(Base):
    """One revision of a record's answer. Rows are added, and never changed."""

    __tablename__ = "lab_reductions"

    record_id: Mapped[str] = mapped_column(
        ForeignKey(RecordRow.id, ondelete="CASCADE"), primary_key=True
    )
    revision: Mapped[int] = mapped_column(primary_key=True)
    document: Mapped[str] = mapped_column(Text)


class SeriesRow(Base):
    __tablename__ = "lab_series"
    __table_args__ = (Index("ix_lab_series_organization", "organization", "id"),)

    id: Mapped[str] = mapped_column(String(32), primary_key=True)
    organization: Mapped[str] = mapped_column(String(100))
    name: Mapped[str] = mapped_column(Text)
    kind: Mapped[str] = mapped_column(String(40))
    sample_size: Mapped[int]
    created_at: Mapped[datetime] = mapped_column(Moment)
    document: Mapped[str] = mapped_column(Text, deferred=True)


class MemberRow(Base):
    """A record that a series rests on, and that therefore cannot be deleted."""

    __tablename__ = "lab_series_records"

    record_id: Mapped[str] = mapped_column(ForeignKey(RecordRow.id), primary_key=True)
    series_id: Mapped[str] = mapped_column(ForeignKey(SeriesRow.id), primary_key=True)
