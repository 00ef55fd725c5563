"""Lists are paged by cursor."""

from collections.abc import Callable
from typing import Annotated, Any, TypeVar

from fastapi import Query
from sqlalchemy import Select
from sqlalchemy.orm import InstrumentedAttribute, Session

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.base import Page

T = TypeVar("T")

Cursor = Annotated[str, Query(max_length=200, description="The last page's `next_cursor`.")]
Limit = Annotated[int, Query(ge=1, le=500, description="The most items in one page.")]


def newest_first(
    session: Session,
    rows: Select[Any],
    key: InstrumentedAttribute[Any],
    cursor: str,
    limit: int,
    page: type[Page[T]],
    describe: Callable[[Any], T],
) -> Page[T]:
    """One page of `rows`, by falling `key`."""
    if cursor:
        is_number = key.type.python_type is int
        if is_number and not (cursor.isdecimal() and len(cursor) < 16):
            raise InvalidInput(tr("This cursor is not from this list."), "query", "cursor")
        rows = rows.where(key < (int(cursor) if is_number else cursor))
    found = session.scalars(rows.order_by(key.desc()).limit(limit + 1)).all()
    return page(
        items=[describe(row) for row in found[:limit]],
        next_cursor=str(getattr(found[limit - 1], key.key)) if found[limit:] else None,
    )
