"""Calls from one service to another: always HTTP, in process when the peer is hosted here."""

import json
from collections.abc import Collection
from typing import Any

import httpx
from starlette.types import ASGIApp, Receive, Scope, Send

from entramado.errors import Refusal
from entramado.i18n import tr
from entramado.results import Answer, NotPermitted
from entramado.schemas.problems import MEDIA_TYPE, Problem
from entramado.service.problems import Relayed
from entramado.service.settings import Settings

IN_PROCESS = "entramado.in_process"  # A scope key, which nothing that arrives on a socket can set.
NOT_PERMITTED = 409  # How an internal route says that `NotPermitted` was raised.


def in_process_client(app: ASGIApp) -> httpx.AsyncClient:
    async def marked(scope: Scope, receive: Receive, send: Send) -> None:
        await app({**scope, IN_PROCESS: True}, receive, send)

    transport = httpx.ASGITransport(marked, raise_app_exceptions=False)
    return httpx.AsyncClient(transport=transport, base_url="http://localhost", trust_env=False)


class Peers:
    def __init__(self, app: ASGIApp, hosted: Collection[str], settings: Settings) -> None:
        self.hosted, self._settings = hosted, settings
        self._clients = dict.fromkeys(hosted, in_process_client(app))

    async def send(self, service: str, method: str, path: str, **request: Any) -> bytes:
        """Return the body of a peer's answer, or raise the error that it answered."""
        try:
            response = await self._client(service).request(method, path, **request)
        except httpx.TransportError:
            raise _down(service) from None
        if response.is_success:
            return response.content
        if response.headers.get("content-type") == MEDIA_TYPE and response.status_code != 404:
            raise Relayed(Problem.model_validate(response.json()))
        if response.status_code == NOT_PERMITTED:
            answer = Answer.model_validate(json.loads(response.content))
            raise NotPermitted(answer.checks[0], answer.provenance.codes)
        raise _down(service)

    async def close(self) -> None:
        for client in self._clients.values():
            await client.aclose()

    def _client(self, service: str) -> httpx.AsyncClient:
        if service not in self._clients:
            url = self._settings.url_of(service)
            if not url:
                raise Refusal(
                    503,
                    tr(
                        "The {service} service is not running here, and {setting} is not set.",
                        service=service,
                        setting=f"ENTRAMADO_{service.upper()}_URL",
                    ),
                )
            self._clients[service] = httpx.AsyncClient(
                base_url=url,
                timeout=httpx.Timeout(self._settings.peer_timeout, connect=3),
                # Shorter than the server's keep-alive, so that a closing connection is not reused.
                limits=httpx.Limits(keepalive_expiry=2),
                trust_env=False,
            )
        return self._clients[service]


def _down(service: str) -> Refusal:
    return Refusal(503, tr("The {service} service does not answer.", service=service))
