"""The routes of the materials service."""

from typing import Annotated, Any

from fastapi import Query

from entramado.schemas.base import Page
from entramado.schemas.orders import Delivery, Order, Shelf
from entramado.service.registry import Service, Storage
from entramado.service.routes import Current, router
from entramado_materials import catalogue, storage
from entramado_materials.shelves import SCHEMAS
from entramado_materials.tables import Base

public = router("/v1/materials", "materials")
internal = router("/internal/materials")


def _add_shelf(shelf: Shelf) -> None:
    schema: Any = SCHEMAS[shelf]
    page, name = Page[schema], shelf.replace("-", "_")

    @public.get(f"/{shelf}", name=f"search_{name}", response_model=page)
    async def search(
        call: Current,
        q: Annotated[str, Query(max_length=200, description="Case and accents are ignored.")] = "",
        cursor: Annotated[str, Query(max_length=200)] = "",
        limit: Annotated[int, Query(ge=1, le=500)] = 100,
    ) -> Any:
        """The entries whose id or name holds every word of `q`."""
        found = await call.read(
            storage.search, "local", shelf, storage.Filters(q), cursor, limit + 1
        )
        return page(items=found[:limit], next_cursor=found[limit - 1].id if found[limit:] else None)

    @public.get(f"/{shelf}/{{id}}", name=f"read_{name}", response_model=schema)
    async def read(id: str, call: Current) -> Any:
        """One entry, with its source and evidence."""
        return await call.read(catalogue.read, "local", shelf, id)


for _shelf in SCHEMAS:
    _add_shelf(_shelf)


@internal.post("/orders")
async def deliver_order(body: Order, call: Current) -> Delivery:
    return await call.read(catalogue.deliver, "local", body)


SERVICE = Service(
    "materials",
    [public, internal],
    storage=[Storage("materials", "entramado_materials", Base.metadata, storage.seed)],
)
