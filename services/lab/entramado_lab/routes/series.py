"""Series of specimens, and their publication."""

from entramado.errors import InvalidInput
from entramado.schemas.base import Page
from entramado.schemas.lab.curves import Fit
from entramado.schemas.lab.series import (
    Publishing,
    PublishRequest,
    Series,
    SeriesHead,
    SeriesRequest,
)
from entramado.schemas.orders import Publication, Published
from entramado.service.call import Call
from entramado.service.paging import Cursor, Limit
from entramado.service.routes import Current, example, router
from entramado.service.tables import new_id, now
from entramado_lab import records, storage
from entramado_lab.publishing.publication import prepare
from entramado_lab.reduction.history import History
from entramado_lab.routes.answers import traced
from entramado_lab.series import build_series

routes = router("/v1/lab/series", "lab")
MOST_FITTED = 10
_EXAMPLE = {
    "name": "Laurel walls sheathed in plywood",
    "kind": "wall",
    "source": "Rodríguez 2024",
    "length": "2.44 m",
    "height": "2.44 m",
    "specimens": [
        {"values": {"peak_force": "41.50 kN", "stiffness": "0.882 kN/mm", "ductility": 2.79}},
        {"values": {"peak_force": "39.50 kN", "stiffness": "1.581 kN/mm", "ductility": 2.90}},
        {"values": {"peak_force": "38.57 kN", "stiffness": "1.565 kN/mm", "ductility": 2.81}},
    ],
}


@routes.post("", status_code=201, openapi_extra=example(_EXAMPLE))
async def create_series(body: SeriesRequest, call: Current) -> Series:
    """Group specimens, and take their statistics and characteristic values."""
    found = await call.read(storage.records_of, call.caller, body.specimens)
    series = await call.work(build_series, body, found, new_id(), now())
    return traced(await call.write(storage.add_series, call.caller, series), call)


@routes.get("")
async def list_series(call: Current, cursor: Cursor = "", limit: Limit = 100) -> Page[SeriesHead]:
    """The organization's series, the newest first."""
    return await call.read(storage.list_series, call.caller, cursor, limit)


@routes.get("/{id}")
async def read_series(id: str, call: Current) -> Series:
    """A series, with its specimens and statistics."""
    return traced(await call.read(storage.read_series, call.caller, id), call)


@routes.post("/{id}/publish", status_code=201, openapi_extra=example({"id": "laurel-wall"}))
async def publish_series(id: str, body: PublishRequest, call: Current) -> Publishing:
    """Make a revision in the organization's catalogue: a timber, a wall or a joint."""
    series = await call.read(storage.read_series, call.caller, id)
    answer = await call.work(prepare, series, body, None)  # Refuse before the slow part.
    if answer.assembly and (fit := await _fit_series(series, call)):
        answer = await call.work(prepare, series, body, fit)
    publication = Publication(timber=answer.timber, assembly=answer.assembly)
    published = await call.ask("/internal/materials/publications", publication, Published)
    for each in (answer, answer.timber or answer.assembly):
        assert each
        each.id, each.revision = published.id, published.revision
    return answer


async def _fit_series(series: Series, call: Call) -> Fit | None:
    """One law for the series' reversed cyclic records."""
    histories: list[History] = []
    for specimen in series.specimens:
        if specimen.record and specimen.loading == "cyclic" and len(histories) < MOST_FITTED:
            record, content = await call.read(
                storage.read_with_content, call.caller, specimen.record, specimen.revision
            )
            histories.append(await call.work(records.history_of, record, content))

    def fit() -> Fit | None:
        from entramado_lab import fitting

        reversed_ones = [history for history in histories if history.is_reversed]
        try:
            return fitting.fit(reversed_ones, "si", call.progress) if reversed_ones else None
        except InvalidInput:
            return None  # The answer warns that the entry has no law.

    return await call.work(fit) if histories else None
