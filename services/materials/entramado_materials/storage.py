"""Keeps and finds the revisions of catalogue entries.

An organization sees the shipped entries and its own. Should a release ship an id that an
organization already uses, the organization's entry hides it, so that no design changes.
"""

import json
from collections.abc import Collection, Iterable
from functools import lru_cache
from typing import Any, NamedTuple

from sqlalchemy import Select, and_, bindparam, insert, or_, select
from sqlalchemy.orm import Session, aliased

from entramado.i18n import Presentation
from entramado.schemas.materials import Entry
from entramado.schemas.orders import Shelf
from entramado_materials.shelves import SCHEMAS, fold
from entramado_materials.shipped import shipped_entries
from entramado_materials.tables import SHIPPED, Revision

_STORED = Presentation(neutral=True)
_BY_ID = (
    select(Revision.id, Revision.document)
    .where(
        Revision.shelf == bindparam("shelf"),
        Revision.organization.in_(bindparam("owners", expanding=True)),
        Revision.id.in_(bindparam("ids", expanding=True)),
    )
    .order_by(Revision.organization, Revision.revision)
)


class Filters(NamedTuple):
    words: str = ""
    country: str | None = None
    basis: str | None = None
    type: str | None = None
    wood: str | None = None
    own: bool | None = None


def seed(session: Session) -> None:
    """Store the shipped entries. One that a release has corrected gets a new revision."""
    query = select(Revision.shelf, Revision.id, Revision.revision, Revision.document)
    stored = {
        (shelf, id): (revision, document)
        for shelf, id, revision, document in session.execute(
            query.where(Revision.organization == SHIPPED).order_by(Revision.revision)
        )
    }
    for shelf, entries in shipped_entries().items():
        changed = []
        for entry in entries:
            entry.revision, document = stored.get((shelf, entry.id), (0, None))
            if document is None or document != _document(entry):
                entry.revision += 1
                changed.append(entry)
        add(session, SHIPPED, shelf, changed)


def add(session: Session, organization: str, shelf: Shelf, entries: Iterable[Entry]) -> None:
    rows = [{"shelf": shelf, "organization": organization, **_row(entry)} for entry in entries]
    if rows:
        session.connection().execute(insert(Revision), rows)


def same(entry: Entry, other: Entry) -> bool:
    return _document(entry) == _document(other)


def latest(
    session: Session, organization: str, shelf: Shelf, ids: Collection[str]
) -> dict[str, Any]:
    """The newest revision of each of `ids` that is on the shelf."""
    asked = {"shelf": shelf, "owners": [SHIPPED, organization], "ids": list(ids)}
    documents = dict(session.connection().execute(_BY_ID, asked).all())
    return {id: _entry(shelf, document) for id, document in documents.items()}


def history(
    session: Session, organization: str, shelf: Shelf, id: str, after: int, limit: int
) -> list[Any]:
    query = select(Revision.document).where(
        Revision.shelf == shelf,
        Revision.id == id,
        Revision.organization == organization,
        Revision.revision > after,
    )
    documents = session.scalars(query.order_by(Revision.revision).limit(limit))
    return [_entry(shelf, document) for document in documents]


def search(
    session: Session,
    organization: str,
    shelf: Shelf,
    filters: Filters,
    after: str = "",
    limit: int | None = None,
) -> list[Any]:
    query = _current(organization, shelf).where(Revision.id > fold(after))
    for word in fold(filters.words).split():
        query = query.where(Revision.search_text.contains(word, autoescape=True))
    for name in ("country", "basis", "type", "wood"):
        if value := getattr(filters, name):
            query = query.where(getattr(Revision, name) == fold(value))
    if filters.own is not None:
        query = query.where(Revision.organization == (organization if filters.own else SHIPPED))
    return [_entry(shelf, document) for document in session.scalars(query.limit(limit))]


def ids(session: Session, organization: str, shelf: Shelf) -> list[str]:
    query = _current(organization, shelf).with_only_columns(Revision.id)
    return list(session.scalars(query))


def _current(organization: str, shelf: Shelf) -> Select[str]:
    """The documents that no later revision, and no entry of the organization's own, replaces."""
    other = aliased(Revision)
    replacing = select(other.id).where(
        other.shelf == Revision.shelf,
        other.id == Revision.id,
        or_(
            and_(other.organization == Revision.organization, other.revision > Revision.revision),
            and_(other.organization == organization, Revision.organization == SHIPPED),
        ),
    )
    return (
        select(Revision.document)
        .where(Revision.shelf == shelf, Revision.organization.in_([SHIPPED, organization]))
        .where(~replacing.exists())
        .order_by(Revision.id)
    )


def _row(entry: Entry) -> dict[str, Any]:
    values = vars(entry)
    timber = vars(values["major"]) if "major" in values else values  # A layup's are its timber's.
    return {
        "id": entry.id,
        "revision": entry.revision,
        "document": _document(entry),
        "search_text": fold(f"{entry.id} {entry.name} {timber.get('species') or ''}"),
        "country": entry.country and entry.country.lower(),
        "basis": timber.get("basis"),
        "type": values.get("type") or values.get("product"),
        "wood": timber.get("wood"),
    }


def _document(entry: Entry) -> str:
    return entry.to_json(_STORED).decode()


@lru_cache(maxsize=2048)
def _entry(shelf: Shelf, document: str) -> Entry:
    return SCHEMAS[shelf].model_validate(json.loads(document))
