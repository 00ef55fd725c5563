"""Adds and revises an organization's own entries."""

import re
from collections.abc import Sequence
from typing import Any

from sqlalchemy.orm import Session

from entramado.errors import Fault, InvalidInput, Refusal
from entramado.i18n import Text, tr
from entramado.schemas.access import Caller
from entramado.schemas.materials import INLINE, Entry
from entramado.schemas.orders import Publication, Published, Shelf
from entramado.schemas.own_materials import Draft, LayupDraft, TimberDraft
from entramado.service.audit import audit
from entramado_materials import catalogue, storage
from entramado_materials.importing import Imported
from entramado_materials.shelves import SCHEMAS, fold

_ID = re.compile(r"[a-z0-9][a-z0-9._-]{0,99}")
_RESERVED = (INLINE, "auto")
_MOST_FAULTS = 50


def add(session: Session, caller: Caller, shelf: Shelf, draft: Draft) -> Any:
    entry = _entry_of(session, caller, shelf, draft)
    last = catalogue.find(session, caller.organization, shelf, entry.id)
    if conflict := _conflict(last, may_revise=False):
        raise Refusal(409, conflict)
    return _store(session, caller, shelf, "material.add", [(entry, None)])[0]


def revise(
    session: Session, caller: Caller, shelf: Shelf, id: str, draft: Draft, revises: int | None
) -> Any:
    last = catalogue.read(session, caller.organization, shelf, id)
    if conflict := _conflict(last, may_revise=True):
        raise Refusal(409, conflict)
    if revises not in (None, last.revision):
        raise Refusal(
            409, tr("“{id}” is now at revision {revision}.", id=id, revision=last.revision)
        )
    if draft.id and fold(draft.id) != last.id:
        raise InvalidInput(tr("An id cannot change. Add another entry instead."), "id")
    entry = _entry_of(session, caller, shelf, draft.model_copy(update={"id": last.id}))
    return _store(session, caller, shelf, "material.revise", [(entry, last)])[0]


def take_in(
    session: Session, caller: Caller, shelf: Shelf, rows: Sequence[Imported], may_revise: bool
) -> list[Entry]:
    """Store every row of a file, or none."""
    changes: dict[str, tuple[Entry, Entry | None]] = {}
    faults: list[Fault] = []
    for row in rows:
        try:
            entry = _entry_of(session, caller, shelf, row.draft)
            last = catalogue.find(session, caller.organization, shelf, entry.id)
            if conflict := _conflict(last, may_revise):
                raise InvalidInput(conflict, "id")
            if entry.id in changes:
                raise InvalidInput(
                    tr("The id “{id}” is used twice. Rename one.", id=entry.id), "id"
                )
            changes[entry.id] = entry, last
        except InvalidInput as error:
            faults += map(row.locate, error.faults)
        if len(faults) >= _MOST_FAULTS:
            break
    if faults:
        raise InvalidInput.of(faults)
    return _store(session, caller, shelf, "material.import", list(changes.values()))


def publish(session: Session, caller: Caller, publication: Publication) -> Published:
    shelf: Shelf = "timber" if publication.timber else "assemblies"
    tested = publication.timber or publication.assembly
    if tested is None or tested.tests is None:
        raise InvalidInput(tr("Only an entry that rests on tests can be published."))
    entry = tested.model_copy(update={"id": _checked_id(tested.id), "own": True})
    if publication.timber and publication.timber.sections:
        sections = publication.timber.sections
        catalogue.named(session, caller.organization, "sections", sections, "sections")
    last = catalogue.find(session, caller.organization, shelf, entry.id)
    if conflict := _conflict(last, may_revise=True):
        raise Refusal(409, conflict)
    stored = _store(session, caller, shelf, "material.publish", [(entry, last)])[0]
    return Published(shelf=shelf, id=stored.id, revision=stored.revision)


def _entry_of(session: Session, caller: Caller, shelf: Shelf, draft: Draft) -> Entry:
    slug = re.sub(r"[^a-z0-9.]+", "-", fold(draft.name)).strip("-.")[:100]
    label = {name: getattr(draft, name) for name in Draft.model_fields}
    label |= {"id": _checked_id(draft.id or slug), "evidence": "user", "own": True}
    if draft.country:
        if not re.fullmatch("[A-Za-z]{2}", draft.country):
            raise InvalidInput(tr("Write the two letters of the country, as NI or CR."), "country")
        label["country"] = draft.country.upper()
    if isinstance(draft, LayupDraft):
        return catalogue.lay_up(session, caller.organization, draft, label)
    if isinstance(draft, TimberDraft) and draft.sections:
        catalogue.named(session, caller.organization, "sections", draft.sections, "sections")
    return SCHEMAS[shelf](**dict(draft) | label)


def _checked_id(given: str) -> str:
    id = fold(given)
    if not _ID.fullmatch(id) or id in _RESERVED:
        raise InvalidInput(
            tr(
                "“{id}” cannot be an id. Use up to 100 letters, digits, hyphens, underscores and "
                "points, and neither “auto” nor “inline”.",
                id=given,
            ),
            "id",
        )
    return id


def _conflict(last: Entry | None, may_revise: bool) -> Text | None:
    if last is None or (last.own and may_revise):
        return None
    if last.own:
        return tr("“{id}” already exists. Revise it, or choose another id.", id=last.id)
    return tr("“{id}” comes with the product and cannot change. Choose another id.", id=last.id)


def _store(
    session: Session,
    caller: Caller,
    shelf: Shelf,
    action: str,
    changes: list[tuple[Entry, Entry | None]],
) -> list[Entry]:
    """Store each entry after its last revision, unless it says the same."""
    changed = []
    for entry, last in changes:
        entry.revision = last.revision if last else 0
        if last is None or not storage.same(entry, last):
            entry.revision += 1
            changed.append(entry)
            audit(session, caller, action, entry.id, shelf=shelf, revision=entry.revision)
    storage.add(session, caller.organization, shelf, changed)
    return [entry for entry, _ in changes]
