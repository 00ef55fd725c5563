"""The processes of an installation: a server, and a worker."""

import asyncio
import logging
import signal
import socket
import sys
from collections.abc import Sequence

import uvicorn
from fastapi import FastAPI
from starlette.types import ASGIApp, Receive, Scope, Send

from entramado import __version__
from entramado.service.app import create_app
from entramado.service.database import database_url
from entramado.service.guard import is_loopback
from entramado.service.logs import start_logging
from entramado.service.settings import CannotStart, Settings

log = logging.getLogger(__name__)
_SWITCH_SECONDS = 0.001  # How long a calculation keeps the interpreter from a waiting request.


def serve(services: Sequence[str], settings: Settings, host: str, port: int) -> None:
    if not settings.auth and not is_loopback(host):
        raise CannotStart(
            f"Without --auth anyone could use this server, so it listens only on loopback, not on "
            f"{host}. Add --auth, and make a key with `entramado keys create`."
        )
    url = database_url(settings)
    if url.get_backend_name() == "sqlite" and url.database in (None, "", ":memory:"):
        raise CannotStart("A server needs a database on disk. Check ENTRAMADO_DATABASE_URL.")
    app = create_app(services, settings)
    listener = _listen(host, port)
    start_logging(settings.log_level)
    address = f"http://{f'[{host}]' if ':' in host else host}:{listener.getsockname()[1]}"
    print(f"Entramado {__version__} is at {address}", flush=True)
    _run(app, settings, listener)


def work(settings: Settings, host: str, port: int | None) -> None:
    start_logging(settings.log_level)
    app = create_app((), settings, worker=True)
    log.info("worker started")
    if port is None:
        asyncio.run(_until_signalled(app))
    else:
        _run(_health_only(app), settings, _listen(host, port))


def _listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        listener = socket.create_server((host, port), family=family, backlog=2048)
    except OSError as error:
        raise CannotStart(
            f"Cannot listen on {host}, port {port}: {error.strerror}. Choose another --port."
        ) from None
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


def _run(app: ASGIApp, settings: Settings, listener: socket.socket) -> None:
    sys.setswitchinterval(_SWITCH_SECONDS)
    config = uvicorn.Config(
        app,
        log_config=None,
        access_log=False,
        server_header=False,
        proxy_headers=False,
        ws="none",
        lifespan="on",
        timeout_graceful_shutdown=int(settings.shutdown_seconds),
    )
    # Uvicorn raises the signal again once it has shut down in good order. That is a normal end.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: None)
    uvicorn.Server(config).run([listener])


async def _until_signalled(app: FastAPI) -> None:
    loop, signalled = asyncio.get_running_loop(), asyncio.Event()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_: loop.call_soon_threadsafe(signalled.set))
    async with app.router.lifespan_context(app):
        await signalled.wait()


def _health_only(app: ASGIApp) -> ASGIApp:
    """A worker hosts every service for its own use. Its port offers none of them."""

    async def narrowed(scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http":
            path = scope["path"] if scope["path"] in ("/healthz", "/readyz") else "/-"
            scope = {**scope, "path": path, "headers": [(b"host", b"localhost")]}
        await app(scope, receive, send)

    return narrowed
