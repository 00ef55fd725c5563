"""Test records: upload, reduce, draw and fit."""

from pathlib import PurePath
from typing import Annotated

from fastapi import Query, Response

from entramado.schemas.base import Page
from entramado.schemas.lab.curves import Fit, Loops, PlotFormat, PlotKind
from entramado.schemas.lab.records import (
    Preview,
    Record,
    RecordHead,
    RecordSettings,
    RecordUpload,
)
from entramado.service.call import Call
from entramado.service.downloads import download, offers
from entramado.service.paging import Cursor, Limit
from entramado.service.routes import Current, example, router
from entramado.service.tables import new_id, now
from entramado_lab import records, storage
from entramado_lab.routes.answers import traced

routes = router("/v1/lab/records", "lab")
Revision = Annotated[int | None, Query(ge=1, le=10**6, description="Unstated, the latest.")]
_IMAGES = {"svg": "image/svg+xml", "png": "image/png"}
_EXAMPLE = {
    "file": "Slip (mm),Load (kN)\n0,0\n1,2.6\n3,6.5\n6,11.2\n12,18\n20,24.5\n32,31\n45,36.5\n"
    "58,40\n66,35\n75,24\n",
    "name": "Wall 1",
    "synthetic": True,
}


@routes.post("", status_code=201, openapi_extra=example(_EXAMPLE))
async def upload_record(body: RecordUpload, call: Current) -> Record:
    """Store the file that a testing machine wrote, and reduce it."""
    content = await call.work(body.file.read)
    head = RecordHead(
        id=new_id(),
        revision=1,
        name=body.file.name,
        file_name=body.file.name,
        size=len(content),
        sha256=await call.work(records.checksum, content),
        created=now(),
    )
    settings = records.settings_of(body)
    record = await call.work(records.reduce_file, head, content, settings, call.progress)
    return traced(await call.write(storage.add_record, call.caller, record, content), call)


@routes.post("/preview", openapi_extra=example(_EXAMPLE))
async def preview_record(body: RecordUpload, call: Current) -> Preview:
    """What an upload would detect, and what it would still ask. Nothing is stored."""
    return await call.work(lambda: records.preview(body.file.read(), body))


@routes.get("")
async def list_records(call: Current, cursor: Cursor = "", limit: Limit = 100) -> Page[RecordHead]:
    """The organization's records, the newest first."""
    return await call.read(storage.list_records, call.caller, cursor, limit)


@routes.get("/{id}")
async def read_record(id: str, call: Current, revision: Revision = None) -> Record:
    """A record and its reduction."""
    return traced(await call.read(storage.read_record, call.caller, id, revision), call)


@routes.delete("/{id}", status_code=204)
async def delete_record(id: str, call: Current) -> Response:
    """Delete a record that no series rests on."""
    await call.write(storage.delete_record, call.caller, id)
    return Response(status_code=204)


@routes.post(
    "/{id}/reductions",
    status_code=201,
    openapi_extra=example({"kind": "wall", "length": "2.44 m", "height": "2.44 m"}),
)
async def reduce_record_again(id: str, body: RecordSettings, call: Current) -> Record:
    """Reduce the original bytes with changed settings, as a new revision. A null clears one."""
    last, content = await call.read(storage.read_with_content, call.caller, id)
    settings = records.settings_of(body, last.settings)
    record = await call.work(records.reduce_file, last, content, settings, call.progress)
    return traced(await call.write(storage.revise_record, call.caller, record), call)


@routes.get("/{id}/file", responses=offers("application/octet-stream"))
async def download_record(id: str, call: Current) -> Response:
    """The bytes that were uploaded."""
    record, content = await call.read(storage.read_with_content, call.caller, id)
    return download(content, record.file_name, "application/octet-stream")


@routes.get("/{id}/curves")
async def read_record_curves(id: str, call: Current, revision: Revision = None) -> Loops:
    """The loops, thinned for drawing, and the envelopes."""
    record, content = await call.read(storage.read_with_content, call.caller, id, revision)
    return await call.work(records.loops_of, record, content)


@routes.post("/{id}/fit")
async def fit_record(id: str, call: Current, revision: Revision = None) -> Fit:
    """Fit the ten SAWS parameters."""
    record, content = await call.read(storage.read_with_content, call.caller, id, revision)
    return await call.work(_fit, record, content, call)


@routes.get("/{id}/plot", responses=offers(*_IMAGES.values()))
async def plot_record(
    id: str,
    call: Current,
    kind: PlotKind = "loops",
    format: PlotFormat = "svg",
    revision: Revision = None,
) -> Response:
    """A plot in the caller's units and language. A PNG has 300 dots to the inch."""
    record, content = await call.read(storage.read_with_content, call.caller, id, revision)

    def draw() -> bytes:
        from entramado_lab import plots

        fit = _fit(record, content, call) if kind == "fit" else None
        loops = records.loops_of(record, content).points
        return plots.draw(kind, format, record, loops, fit, call.presentation)

    name = f"{PurePath(record.file_name).stem}-{kind}.{format}"
    return download(await call.work(draw), name, _IMAGES[format], inline=True)


def _fit(record: Record, content: bytes, call: Call) -> Fit:
    from entramado_lab import fitting

    history = records.history_of(record, content)
    return fitting.fit([history], call.presentation.units, call.progress)
