"""Looks entries up, for users and for the other services."""

from typing import Any

from sqlalchemy.orm import Session

from entramado.errors import Fault, InvalidInput, Refusal, inside, nearest
from entramado.i18n import Text, tr
from entramado.schemas.layups import InlineLayup, Layup
from entramado.schemas.materials import UNLISTED, InlineTimber, Timber, TimberValues
from entramado.schemas.orders import Delivery, Order, Shelf, Wanted
from entramado.stock import timber_with
from entramado_materials import storage
from entramado_materials.layups import work_out
from entramado_materials.shelves import SCHEMAS, fold
from entramado_materials.tables import SHIPPED

_MOST_FAULTS = 20


def read(session: Session, organization: str, shelf: Shelf, id: str) -> Any:
    if entry := find(session, organization, shelf, id):
        return entry
    raise Refusal(404, _unknown(session, organization, [shelf], id))


def revisions(
    session: Session, organization: str, shelf: Shelf, id: str, after: int, limit: int
) -> list[Any]:
    """The revisions of an entry, oldest first."""
    newest = read(session, organization, shelf, id)
    owner = organization if newest.own else SHIPPED
    return storage.history(session, owner, shelf, newest.id, after, limit)


def read_revision(session: Session, organization: str, shelf: Shelf, id: str, revision: int) -> Any:
    if found := revisions(session, organization, shelf, id, revision - 1, 1):
        return found[0]
    raise Refusal(404, tr("“{id}” has no revision {revision}.", id=id, revision=revision))


def find(session: Session, organization: str, shelf: Shelf, id: str) -> Any:
    """Ids ignore case and accents, and a shipped hold-down also answers to its maker's name."""
    spellings = [fold(id)]
    if shelf == "hold-downs":
        spellings.append(f"us-{fold(id).split('-sds')[0]}")
    found = storage.latest(session, organization, shelf, spellings)
    return next((found[spelling] for spelling in spellings if spelling in found), None)


def deliver(session: Session, organization: str, order: Order) -> Delivery:
    delivery, missing = Delivery(), []
    for wanted in order.wanted:
        if not _fill(session, organization, wanted, delivery):
            missing.append(wanted)
    if missing:
        raise InvalidInput.of(
            [
                Fault(tuple(w.place), _unknown(session, organization, w.shelves, w.id or ""))
                for w in missing[:_MOST_FAULTS]
            ]
        )
    for name in {timber.sections for timber in delivery.timber.values() if timber.sections}:
        if name not in delivery.sections:
            delivery.sections[name] = read(session, organization, "sections", name)
    for inline in order.layups:
        with inside(*inline.place):
            delivery.inline_layups.append(lay_up(session, organization, inline.layup, UNLISTED))
    return delivery


def lay_up(session: Session, organization: str, layup: InlineLayup, label: dict[str, Any]) -> Layup:
    major = minor = _lamination(session, organization, layup.material, "material")
    if layup.cross_material:
        minor = _lamination(session, organization, layup.cross_material, "cross_material")
    return work_out(layup, major, minor, label)


def named(session: Session, organization: str, shelf: Shelf, id: str, *place: str | int) -> Any:
    """The entry that a field of a request names."""
    if entry := find(session, organization, shelf, id):
        return entry
    raise InvalidInput(_unknown(session, organization, [shelf], id), *place)


def _lamination(
    session: Session, organization: str, material: str | InlineTimber, field: str
) -> Timber:
    """Of a grade whose values depend on the width of the board, the least of each value."""
    if isinstance(material, str):
        timber: Timber = named(session, organization, "timber", material, field)
    else:
        listed = material.id and named(session, organization, "timber", material.id, field, "id")
        timber = timber_with(listed or None, material)
    boards = [sized for sized in timber.by_size if sized.size_class == "dimension"]
    least = {
        name: min(getattr(board, name) for board in boards)
        for name in TimberValues.model_fields
        if boards and getattr(boards[0], name)
    }
    return timber.model_copy(update={**least, "by_size": []})


def _fill(session: Session, organization: str, wanted: Wanted, delivery: Delivery) -> bool:
    for shelf in wanted.shelves:
        delivered = getattr(delivery, shelf.replace("-", "_"))
        if wanted.id is None:
            entries = storage.search(session, organization, shelf, storage.Filters())
            delivered |= {entry.id: entry for entry in entries}
            return True
        if entry := find(session, organization, shelf, wanted.id):
            delivered[wanted.id] = entry
            return True
    return False


def _unknown(session: Session, organization: str, shelves: list[Shelf], id: str) -> Text:
    for shelf in SCHEMAS:
        if shelf not in shelves and find(session, organization, shelf, id):
            return tr(
                "“{id}” is among the catalogue's {found}. Here one of its {wanted} is needed.",
                id=id,
                found=shelf,
                wanted=shelves,
            )
    known = [id for shelf in shelves for id in storage.ids(session, organization, shelf)]
    return tr("“{id}” is not in the catalogue. {hint}", id=id, hint=nearest(id, known))
