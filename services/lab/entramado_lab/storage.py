"""Keeps records and series. Every read starts from the caller's organization."""

import json
from collections.abc import Sequence
from typing import TypeVar

from sqlalchemy import delete, insert, select
from sqlalchemy.orm import Session

from entramado.errors import InvalidInput, Refusal
from entramado.i18n import Presentation, tr
from entramado.schemas.access import Caller
from entramado.schemas.base import Page, Schema
from entramado.schemas.lab.records import Record, RecordHead
from entramado.schemas.lab.series import Series, SeriesHead, SpecimenGiven
from entramado.service.audit import audit
from entramado.service.paging import newest_first
from entramado_lab.tables import MemberRow, PartRow, RecordRow, ReductionRow, SeriesRow

Owned = TypeVar("Owned", RecordRow, SeriesRow)
S = TypeVar("S", RecordHead, SeriesHead)
_PART = 2**20


def add_record(session: Session, caller: Caller, record: Record, content: bytes) -> Record:
    row = RecordRow(
        id=record.id,
        organization=caller.organization,
        file_name=record.file_name,
        size=record.size,
        sha256=record.sha256,
        created_at=record.created,
    )
    stored = _add_reduction(session, row, record)
    for number, start in enumerate(range(0, len(content), _PART)):
        part = {"record_id": row.id, "number": number, "content": content[start : start + _PART]}
        session.connection().execute(insert(PartRow), part)
    audit(session, caller, "lab_record.add", row.id, sha256=row.sha256)
    return stored


def revise_record(session: Session, caller: Caller, record: Record) -> Record:
    row = _owned(session, caller, RecordRow, record.id, lock=True)
    record.revision = row.revision + 1
    audit(session, caller, "lab_record.reduce", row.id, revision=record.revision)
    return _add_reduction(session, row, record)


def read_record(session: Session, caller: Caller, id: str, revision: int | None = None) -> Record:
    row = _owned(session, caller, RecordRow, id)
    reduction = session.get(ReductionRow, (id, revision or row.revision))
    if not reduction:
        raise Refusal(
            404, tr("“{id}” is now at revision {revision}.", id=id, revision=row.revision)
        )
    return Record.model_validate(json.loads(reduction.document))


def read_with_content(
    session: Session, caller: Caller, id: str, revision: int | None = None
) -> tuple[Record, bytes]:
    record = read_record(session, caller, id, revision)
    parts = select(PartRow.content).where(PartRow.record_id == id).order_by(PartRow.number)
    return record, b"".join(session.scalars(parts))


def delete_record(session: Session, caller: Caller, id: str) -> None:
    row = _owned(session, caller, RecordRow, id, lock=True)
    if series := session.scalar(select(MemberRow.series_id).where(MemberRow.record_id == id)):
        raise Refusal(409, tr("The series “{id}” rests on this record, so it is kept.", id=series))
    session.execute(delete(RecordRow).where(RecordRow.id == id))
    audit(session, caller, "lab_record.delete", id, sha256=row.sha256)


def list_records(session: Session, caller: Caller, cursor: str, limit: int) -> Page[RecordHead]:
    rows = select(RecordRow).where(RecordRow.organization == caller.organization)
    return newest_first(
        session, rows, RecordRow.id, cursor, limit, Page[RecordHead], lambda r: _head(RecordHead, r)
    )


def records_of(
    session: Session, caller: Caller, specimens: Sequence[SpecimenGiven]
) -> dict[int, Record]:
    """The records that specimens name, by the specimen's place."""
    records = {}
    for at, specimen in enumerate(specimens):
        if specimen.record:
            try:
                records[at] = read_record(session, caller, specimen.record, specimen.revision)
            except Refusal as refusal:
                raise InvalidInput(refusal.detail, "specimens", at, "record") from None
    return records


def add_series(session: Session, caller: Caller, series: Series) -> Series:
    row = SeriesRow(
        id=series.id,
        organization=caller.organization,
        name=_printable(series.name),
        kind=series.kind,
        sample_size=series.sample_size,
        created_at=series.created,
        document=_document(series),
    )
    session.add(row)
    session.flush()
    session.add_all(
        MemberRow(series_id=row.id, record_id=specimen.record)
        for specimen in series.specimens
        if specimen.record
    )
    audit(session, caller, "lab_series.add", row.id, sample_size=row.sample_size)
    return Series.model_validate(json.loads(row.document))


def read_series(session: Session, caller: Caller, id: str) -> Series:
    return Series.model_validate(json.loads(_owned(session, caller, SeriesRow, id).document))


def list_series(session: Session, caller: Caller, cursor: str, limit: int) -> Page[SeriesHead]:
    rows = select(SeriesRow).where(SeriesRow.organization == caller.organization)
    return newest_first(
        session, rows, SeriesRow.id, cursor, limit, Page[SeriesHead], lambda r: _head(SeriesHead, r)
    )


def _add_reduction(session: Session, row: RecordRow, record: Record) -> Record:
    """Answer with what was stored, so that a later read gives the very same figures."""
    row.name, row.revision, document = _printable(record.name), record.revision, _document(record)
    session.add(row)
    session.flush()
    session.add(ReductionRow(record_id=row.id, revision=row.revision, document=document))
    return Record.model_validate(json.loads(document))


def _owned(
    session: Session, caller: Caller, table: type[Owned], id: str, lock: bool = False
) -> Owned:
    query = select(table).where(table.organization == caller.organization, table.id == id)
    row = session.scalar(query.with_for_update() if lock else query) if id.isalnum() else None
    if row is None:
        raise Refusal(404, tr("The laboratory has nothing with the id “{id}”.", id=id[:100]))
    return row


def _head(schema: type[S], row: RecordRow | SeriesRow) -> S:
    names = schema.model_fields.keys() - {"created"}
    return schema(**{name: getattr(row, name) for name in names}, created=row.created_at)


def _document(answer: Schema) -> str:
    """In SI, with its sentences in no language yet."""
    return answer.to_json(Presentation(neutral=True)).decode()


def _printable(name: str) -> str:
    return name.replace("\0", " ")  # PostgreSQL keeps no NUL in text.
