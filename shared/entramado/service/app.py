"""Builds the application that hosts one service, several, or all of them."""

from collections.abc import AsyncIterator, Sequence
from contextlib import asynccontextmanager

from fastapi import FastAPI

from entramado.service import health, tables
from entramado.service.auth import Gate
from entramado.service.call import Host
from entramado.service.database import Database
from entramado.service.front import Front
from entramado.service.jobs.runner import Runner
from entramado.service.keys import found_organization
from entramado.service.memory import Memory
from entramado.service.metrics import Metrics
from entramado.service.peers import Peers
from entramado.service.problems import HANDLED, answer_problem
from entramado.service.registry import Service, load_services
from entramado.service.routes import Route
from entramado.service.settings import Settings


def open_database(settings: Settings, services: Sequence[Service]) -> Database:
    """The database, with the tables of `services` brought up to date."""
    database = Database(settings)
    database.prepare([tables.STORAGE, *(own for service in services for own in service.storage)])
    for provider in settings.oidc:
        with database.writing() as session:
            found_organization(session, provider.organization)
    return database


def create_app(
    names: Sequence[str] = (), settings: Settings | None = None, worker: bool = False
) -> FastAPI:
    """Host the named services, or all of them.

    With no Redis, the application runs its own services' jobs. With Redis, only a `worker` does.
    """
    settings = settings or Settings()
    services = load_services(names)
    database = open_database(settings, services)

    @asynccontextmanager
    async def lifespan(app: FastAPI) -> AsyncIterator[None]:
        async with runner.working():
            yield
        await peers.close()
        memory.close()
        database.engine.dispose()

    app = FastAPI(
        lifespan=lifespan,
        openapi_url=None,
        redirect_slashes=False,
        telemetry={"tracing": False, "metrics": False, "logs": False},
        exception_handlers=dict.fromkeys(HANDLED, answer_problem),
    )
    hosted = [service.name for service in services]
    gate, memory = Gate(settings, database), Memory(database)
    peers = Peers(app, hosted, settings, gate.vouch)
    runner = Runner(app, hosted, settings, database, worker)
    app.state.host = Host(settings, database, gate, peers, runner, Metrics(), memory)

    app.router.routes += health.routes.routes
    for service in services:
        app.router.routes += _routes_of(service)
        if service.extend:
            service.extend(app)
    app.add_middleware(Front, app.state.host, app.router.routes)
    return app


def _routes_of(service: Service) -> list[Route]:
    found = []
    for route in (route for routes in service.routers for route in routes.routes):
        if not isinstance(route, Route):
            raise TypeError(f"{route} would check no caller: make it with `router`")
        route.service = service.name
        found.append(route)
    return found
