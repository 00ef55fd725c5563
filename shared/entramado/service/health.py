"""The routes that every process has, for whoever runs it."""

from typing import Literal

from anyio import to_thread
from fastapi import Response

from entramado import __version__
from entramado.schemas.base import Schema
from entramado.service import metrics
from entramado.service.downloads import offers
from entramado.service.jobs import store
from entramado.service.routes import OPEN, QUICK, Current, router

routes = router("", "operation")


class Health(Schema):
    status: Literal["ok"] = "ok"
    version: str = __version__
    services: list[str]


@routes.get("/healthz", openapi_extra=OPEN | QUICK)
async def check_health(call: Current) -> Health:
    """Whether the process is alive."""
    return Health(services=list(call.host.peers.hosted))


@routes.get("/readyz", openapi_extra=OPEN | QUICK)
async def check_readiness(call: Current) -> Health:
    """Whether the database answers, and the queue if there is one. If not, 503 names which."""
    await to_thread.run_sync(call.host.database.ping)
    if queue := call.host.runner.queue:
        await to_thread.run_sync(queue.ping)
    return Health(services=list(call.host.peers.hosted))


@routes.get("/metrics", responses=offers("text/plain"))
async def read_metrics(call: Current) -> Response:
    """This process's requests and the installation's jobs, for Prometheus."""
    jobs = await call.read(store.count_by_status)
    return Response(call.host.metrics.render(jobs), media_type=metrics.MEDIA_TYPE)
