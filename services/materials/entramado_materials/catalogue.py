"""Keeps and finds catalogue entries."""

import json
from functools import lru_cache
from typing import Any

from sqlalchemy import Select, func, select
from sqlalchemy.orm import Session, aliased

from entramado.errors import Fault, InvalidInput, Refusal, nearest
from entramado.i18n import Presentation, Text, tr
from entramado.schemas.materials import (
    Delivery,
    Entry,
    Fastener,
    HoldDown,
    Order,
    SectionCatalogue,
    Shelf,
    Timber,
)
from entramado_materials.shipped import fold, shipped_entries
from entramado_materials.tables import Revision

SCHEMAS: dict[Shelf, type[Entry]] = {
    "timber": Timber,
    "hold-downs": HoldDown,
    "sections": SectionCatalogue,
    "fasteners": Fastener,
}


def seed(session: Session) -> None:
    """Store the shipped entries. One that a release has corrected gets a new revision."""
    stored = {(row.shelf, row.id): row for row in session.scalars(_latest())}
    for shelf, entry in shipped_entries():
        last = stored.get((shelf, entry.id))
        entry.revision = last.revision if last else 0
        if last and last.document == _document(entry):
            continue
        entry.revision += 1
        session.add(
            Revision(
                shelf=shelf,
                id=entry.id,
                revision=entry.revision,
                search_text=fold(f"{entry.id} {entry.name}"),
                document=_document(entry),
            )
        )
    session.flush()


def search(session: Session, shelf: Shelf, words: str, after: str, limit: int) -> list[Any]:
    query = _latest().where(Revision.shelf == shelf, Revision.id > after)
    for word in fold(words).split():
        query = query.where(Revision.search_text.contains(word, autoescape=True))
    return [_entry(shelf, row.document) for row in session.scalars(query.limit(limit))]


def read(session: Session, shelf: Shelf, id: str) -> Any:
    documents = _documents(session, shelf)
    if (document := documents.get(fold(id))) is None:
        raise Refusal(404, _unknown(id, documents))
    return _entry(shelf, document)


def deliver(session: Session, order: Order) -> Delivery:
    shelves = {shelf: _documents(session, shelf) for shelf in {w.shelf for w in order.wanted}}
    delivery, faults = Delivery(), []
    for wanted in order.wanted:
        documents = shelves[wanted.shelf]
        delivered = getattr(delivery, wanted.shelf.replace("-", "_"))
        for id in documents if wanted.id is None else [wanted.id]:
            if document := documents.get(_canonical(wanted.shelf, id)):
                delivered[id] = _entry(wanted.shelf, document)
            else:
                faults.append(Fault(tuple(wanted.place), _unknown(id, documents)))
    if faults:
        raise InvalidInput.of(faults)
    for name in {timber.sections for timber in delivery.timber.values() if timber.sections}:
        delivery.sections[name] = read(session, "sections", name)
    return delivery


def _canonical(shelf: Shelf, id: str) -> str:
    """Ids ignore case and accents, and a hold-down also answers to its maker's name."""
    id = fold(id).strip()
    return f"us-{id.split('-')[0]}" if shelf == "hold-downs" and not id.startswith("us-") else id


def _latest() -> Select[Revision]:
    other = aliased(Revision)
    newest = select(func.max(other.revision)).where(
        other.shelf == Revision.shelf, other.id == Revision.id
    )
    return (
        select(Revision).where(Revision.revision == newest.scalar_subquery()).order_by(Revision.id)
    )


def _documents(session: Session, shelf: Shelf) -> dict[str, str]:
    query = select(Revision.id, Revision.document).where(Revision.shelf == shelf)
    return dict(session.execute(query.order_by(Revision.revision)).all())


def _document(entry: Entry) -> str:
    return entry.to_json(Presentation()).decode()


@lru_cache(maxsize=2048)
def _entry(shelf: Shelf, document: str) -> Entry:
    return SCHEMAS[shelf].model_validate(json.loads(document))


def _unknown(id: str, documents: dict[str, str]) -> Text:
    return tr("“{id}” is not in the catalogue. {hint}", id=id, hint=nearest(id, documents))
