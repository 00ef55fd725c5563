"""The routes of the materials service. Every shelf has the same ones."""

from typing import Annotated, Any, Literal

from fastapi import Path, Query

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.base import Page
from entramado.schemas.grading import Grade, GradingRequest
from entramado.schemas.layups import InlineLayup, LayupProperties
from entramado.schemas.materials import UNLISTED, Basis
from entramado.schemas.orders import Delivery, Order, Publication, Published, Shelf
from entramado.schemas.own_materials import ImportedMaterials, MaterialsFile
from entramado.service.paging import Cursor, Limit
from entramado.service.routes import QUICK, Current, example, router
from entramado_materials import catalogue, examples, grading, importing, own, storage
from entramado_materials.shelves import DRAFTS, SCHEMAS

public = router("/v1/materials", "materials")
internal = router("/internal/materials")

Words = Annotated[str, Query(max_length=200, description="Case and accents are ignored.")]
Country = Annotated[str | None, Query(max_length=2, description="As `NI`; `EU` for Europe.")]
Type = Annotated[str | None, Query(max_length=40, description="Its `type`, or timber's `product`.")]
Own = Annotated[bool | None, Query(description="Only your entries, or only the shipped ones.")]
Revision = Annotated[int | None, Query(ge=1, le=10**9, description="Unstated, the newest.")]
Revises = Annotated[
    int | None, Query(ge=1, le=10**9, description="Answer 409 unless this is still the newest.")
]
_SHIPPED: dict[Shelf, str] = {
    "timber": "ni-pino",
    "panels": "us-osb-sheathing-24-0",
    "steels": "steel-a36",
    "fasteners": "us-common-8d",
    "hold-downs": "us-hdu2",
    "sections": "mx-nom-c224",
    "layups": "cl-clt-c24-3x60",
    "assemblies": "cl-clt-surface-spline",
}


def _add_reading(shelf: Shelf, name: str, schema: Any) -> None:
    page, id_in_path = Page[schema], Path(max_length=200, examples=[_SHIPPED[shelf]])

    @public.get(f"/{shelf}", name=f"search_{name}", response_model=page)
    async def search(
        call: Current,
        q: Words = "",
        country: Country = None,
        basis: Basis | None = None,
        type: Type = None,
        wood: Literal["softwood", "hardwood"] | None = None,
        own: Own = None,
        cursor: Cursor = "",
        limit: Limit = 100,
    ) -> Any:
        """The entries that pass the filters, and whose id, name or species holds all of `q`."""
        filters = storage.Filters(q, country, basis, type, wood, own)
        organization = call.caller.organization
        found = await call.read(storage.search, organization, shelf, filters, cursor, limit + 1)
        return page(items=found[:limit], next_cursor=found[limit - 1].id if found[limit:] else None)

    @public.get(f"/{shelf}/{{id}}", name=f"read_{name}", response_model=schema)
    async def read(id: Annotated[str, id_in_path], call: Current, revision: Revision = None) -> Any:
        """One entry, with its source and evidence."""
        organization = call.caller.organization
        if revision:
            return await call.read(catalogue.read_revision, organization, shelf, id, revision)
        return await call.read(catalogue.read, organization, shelf, id)

    @public.get(f"/{shelf}/{{id}}/revisions", name=f"list_{name}_revisions", response_model=page)
    async def list_revisions(
        id: Annotated[str, id_in_path], call: Current, cursor: Cursor = "", limit: Limit = 100
    ) -> Any:
        """Every revision of an entry, oldest first."""
        if cursor and not (cursor.isdecimal() and len(cursor) < 10):
            raise InvalidInput(tr("This cursor is not from this list."), "query", "cursor")
        organization, after = call.caller.organization, int(cursor or 0)
        found = await call.read(catalogue.revisions, organization, shelf, id, after, limit + 1)
        last = str(found[limit - 1].revision) if found[limit:] else None
        return page(items=found[:limit], next_cursor=last)


def _add_writing(shelf: Shelf, name: str, schema: Any, draft: Any) -> None:
    about = {"response_model": schema, "openapi_extra": example(examples.DRAFTS[shelf])}

    @public.post(f"/{shelf}", name=f"add_{name}", status_code=201, **about)
    async def add(body: draft, call: Current) -> Any:
        """Add an entry of your organization's own. An id that exists answers 409."""
        return await call.write(own.add, call.caller, shelf, body)

    @public.put(f"/{shelf}/{{id}}", name=f"revise_{name}", **about)
    async def revise(
        id: Annotated[str, Path(max_length=200)],
        body: draft,
        call: Current,
        revises: Revises = None,
    ) -> Any:
        """Make the next revision of an entry, from all its values. The earlier ones are kept."""
        return await call.write(own.revise, call.caller, shelf, id, body, revises)

    @public.post(
        f"/{shelf}/import",
        name=f"import_{name}",
        openapi_extra=example({"file": examples.FILES[shelf], "revise": True}),
    )
    async def take_in(body: MaterialsFile, call: Current) -> ImportedMaterials:
        """Add the rows of a CSV file or a workbook: all of them, or none."""
        rows, ignored = await call.work(importing.read_drafts, shelf, body)
        stored = await call.write(own.take_in, call.caller, shelf, rows, body.revise)
        return ImportedMaterials(items=[entry.used for entry in stored], ignored_columns=ignored)


for _shelf, _schema in SCHEMAS.items():
    _add_reading(_shelf, _shelf.replace("-", "_"), _schema)
    _add_writing(_shelf, _shelf.replace("-", "_"), _schema, DRAFTS[_shelf])


@public.post("/layups/properties", openapi_extra=example(examples.LAYUP))
async def work_out_layup(body: InlineLayup, call: Current) -> LayupProperties:
    """The shell moduli, bending and shear stiffness and weight of a layup. Nothing is stored."""
    layup = await call.read(catalogue.lay_up, call.caller.organization, body, UNLISTED)
    return layup.properties


@public.post("/grading", openapi_extra=example(examples.PIECE, **QUICK))
async def grade_piece(body: GradingRequest, call: Current) -> Grade:
    """The class of a piece of Mexican pine from its measured defects, and the one that governs."""
    return grading.grade(body)


@internal.post("/orders", openapi_extra=QUICK)
async def deliver_order(body: Order, call: Current) -> Delivery:
    return await call.read(catalogue.deliver, call.caller.organization, body)


@internal.post("/publications")
async def publish_entry(body: Publication, call: Current) -> Published:
    return await call.write(own.publish, call.caller, body)
