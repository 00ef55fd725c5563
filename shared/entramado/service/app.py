"""Builds the application that hosts one service, several, or all of them."""

from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager
from typing import Literal

from anyio import to_thread
from fastapi import FastAPI

from entramado import __version__
from entramado.schemas.base import Schema
from entramado.service.call import Host
from entramado.service.database import Database
from entramado.service.guard import LocalGuard
from entramado.service.peers import Peers
from entramado.service.problems import HANDLED, answer_problem
from entramado.service.registry import load_services, registered
from entramado.service.routes import Current, router
from entramado.service.settings import Settings

health = router("", "operation")


class Health(Schema):
    status: Literal["ok"] = "ok"
    version: str = __version__
    services: list[str]


@health.get("/healthz")
async def check_health(call: Current) -> Health:
    """Whether the process is alive."""
    call.brief = True
    return Health(services=list(call.host.peers.hosted))


@health.get("/readyz")
async def check_readiness(call: Current) -> Health:
    """Whether the process can do its work."""
    if call.host.database:
        await to_thread.run_sync(call.host.database.ping)
    return Health(services=list(call.host.peers.hosted))


def create_app(names: Sequence[str] = (), settings: Settings | None = None) -> FastAPI:
    """Host the named services, or all of them. Their tables are brought up to date first."""
    settings = settings or Settings()
    services = load_services(names)
    storages = [storage for service in services for storage in service.storage]
    database = Database(settings) if storages else None
    if database:
        database.prepare(storages)

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        yield
        await peers.close()
        if database:
            database.engine.dispose()

    app = FastAPI(
        title="Entramado",
        version=__version__,
        summary="Designs timber buildings.",
        lifespan=lifespan,
        docs_url=None,
        redoc_url=None,
        exception_handlers=dict.fromkeys(HANDLED, answer_problem),
    )
    peers = Peers(app, [service.name for service in services], settings)
    app.state.host = Host(settings, peers, database)
    app.add_middleware(LocalGuard, serves_peers=len(services) < len(registered()))
    app.include_router(health)
    for service in services:
        for routes in service.routers:
            app.include_router(routes)
        if service.extend:
            service.extend(app)
    return app
