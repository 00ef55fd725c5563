"""Keeps a server that has no keys to this machine's own programs."""

import ipaddress
from urllib.parse import urlsplit

from fastapi import Request
from starlette.exceptions import HTTPException
from starlette.types import ASGIApp, Receive, Scope, Send

from entramado.errors import Refusal
from entramado.i18n import tr
from entramado.service.peers import IN_PROCESS
from entramado.service.problems import INTERNAL, answer_problem


def is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False


class LocalGuard:
    """A web page can reach a loopback port, directly or by rebinding its name: turn both away."""

    def __init__(self, app: ASGIApp, serves_peers: bool) -> None:
        self.app, self.serves_peers = app, serves_peers

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http" and IN_PROCESS not in scope:
            request = Request(scope)
            if error := self._objection(request):
                return await (await answer_problem(request, error))(scope, receive, send)
        return await self.app(scope, receive, send)

    def _objection(self, request: Request) -> Exception | None:
        host, origin = request.headers.get("host", ""), request.headers.get("origin")
        if not is_loopback(_host_name(host)):
            return Refusal(403, tr("This server answers only to localhost or a loopback address."))
        if origin is not None and origin.partition("://")[2] != host:
            return Refusal(403, tr("This server does not answer pages from another origin."))
        if request.scope["path"].startswith(INTERNAL) and not self.serves_peers:
            return HTTPException(404)
        return None


def _host_name(host: str) -> str:
    try:
        return urlsplit(f"//{host}").hostname or ""
    except ValueError:
        return ""
