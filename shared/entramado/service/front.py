"""What every request passes first: it gets an id, and is counted, logged and always answered."""

import logging
import re
import secrets
import time
from collections.abc import Iterable

from anyio import move_on_after
from fastapi import Request
from starlette.routing import BaseRoute
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from entramado.errors import Refusal
from entramado.service.call import Host
from entramado.service.context import IN_PROCESS, INTERNAL, request_id, traceparent
from entramado.service.guard import require_local
from entramado.service.problems import NO_SUCH_ROUTE, answer_problem
from entramado.service.registry import registered
from entramado.service.routes import CALL, Route

log = logging.getLogger(__name__)
_ID = re.compile(r"[\w.:-]{1,100}", re.ASCII)
_TRACEPARENT = re.compile(r"00-([0-9a-f]{32})-[0-9a-f]{16}-[0-9a-f]{2}")
_PASS_OVER_SECONDS = 5
_PROBES = ("/healthz", "/readyz", "/metrics")


class Front:
    def __init__(self, app: ASGIApp, host: Host, routes: Iterable[BaseRoute]) -> None:
        self._app, self._host = app, host
        self._serves_peers = len(host.peers.hosted) < len(registered())
        # Looked up at once, where the router would try every pattern in turn.
        self._plain = {
            (method, route.path): route
            for route in reversed(list(routes))
            if isinstance(route, Route) and route.is_plain
            for method in route.methods or ()
        }

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            await self._app(scope, receive, send)
        elif IN_PROCESS in scope:
            await self._answer(Request(scope, receive), send)
        else:
            await self._answer_outsider(Request(scope, receive), send)

    async def _answer_outsider(self, request: Request, send: Send) -> None:
        began, status, id = time.perf_counter(), 500, _identify(request)
        incoming = _Incoming(request)

        async def send_marked(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                if incoming.would_be_cut_off:
                    await incoming.pass_over()
                message["headers"] = [
                    *message["headers"],
                    (b"x-request-id", id.encode()),
                    (b"x-content-type-options", b"nosniff"),
                ]
            await send(message)

        await self._answer(Request(request.scope, incoming.receive), send_marked)
        self._record(request.scope, status, time.perf_counter() - began)

    async def _answer(self, request: Request, send: Send) -> None:
        scope, receive = request.scope, request.receive
        try:
            if IN_PROCESS not in scope:
                if not self._host.settings.auth:
                    require_local(request.headers)
                if scope["path"].startswith(INTERNAL) and not self._serves_peers:
                    raise Refusal(404, NO_SUCH_ROUTE)
            if route := self._plain.get((scope["method"], scope["path"])):
                scope["route"] = route
                response = await route.respond(request)
            else:
                return await self._app(scope, receive, send)
        except Exception as error:
            response = await answer_problem(request, error)
        return await response(scope, receive, send)

    def _record(self, scope: Scope, status: int, seconds: float) -> None:
        operation = getattr(scope.get("route"), "name", "unknown")
        self._host.metrics.count_request(operation, status, seconds)
        level = logging.DEBUG if scope["path"] in _PROBES and status == 200 else logging.INFO
        if log.isEnabledFor(level):
            facts = {
                "method": scope["method"],
                "path": scope["path"],
                "status": status,
                "ms": round(seconds * 1000, 1),
            }
            if call := scope.get(CALL):
                facts |= {"organization": call.caller.organization, "subject": call.caller.subject}
            log.log(level, "request", extra=facts)


class _Incoming:
    """The body of a request.

    A client that asks to close the connection sends all of it before it reads. If we answered and
    closed sooner, it would see a broken pipe, and never the reason.
    """

    def __init__(self, request: Request) -> None:
        self._request, self._ended = request, False

    @property
    def would_be_cut_off(self) -> bool:
        if self._ended or "expect" in (headers := self._request.headers):
            return False
        return headers.get("connection", "").lower() == "close"

    async def receive(self) -> Message:
        message = await self._request.receive()
        self._ended = not message.get("more_body")
        return message

    async def pass_over(self) -> None:
        with move_on_after(_PASS_OVER_SECONDS):
            while not self._ended:
                await self.receive()


def _identify(request: Request) -> str:
    """The caller's own id for the request, or that of its trace, or a new one."""
    id = request.headers.get("x-request-id", "")
    trace = _TRACEPARENT.fullmatch(request.headers.get("traceparent", ""))
    if not _ID.fullmatch(id):
        id = trace[1] if trace else secrets.token_hex(16)
    request_id.set(id)
    traceparent.set(trace[0] if trace else "")
    return id
