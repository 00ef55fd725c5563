"""Calls from one service to another: always HTTP, in process when the peer is hosted here."""

import asyncio
import json
from collections.abc import Callable, Collection
from typing import TYPE_CHECKING
from urllib.parse import quote

from starlette.types import ASGIApp, Receive, Scope, Send

from entramado.errors import Refusal
from entramado.i18n import tr
from entramado.results import Answer, NotPermitted
from entramado.schemas.access import Caller
from entramado.schemas.problems import MEDIA_TYPE, Problem
from entramado.service.context import IN_PROCESS, Behalf, Tracker, request_id, traceparent
from entramado.service.inprocess import Reply, exchange
from entramado.service.problems import NO_SUCH_ROUTE, Relayed
from entramado.service.settings import Settings

if TYPE_CHECKING:
    import httpx

NOT_PERMITTED = 409  # How an internal route says that `NotPermitted` was raised.
_PULSE = 5  # Seconds between asking a peer that is still working whether it is alive.
_SILENCE = 15  # Seconds that it has to say so.


def in_process_client(app: ASGIApp, tracker: Tracker | None = None) -> "httpx.AsyncClient":
    import httpx

    async def marked(scope: Scope, receive: Receive, send: Send) -> None:
        await app({**scope, IN_PROCESS: Behalf(tracker=tracker)}, receive, send)

    transport = httpx.ASGITransport(marked, raise_app_exceptions=False)
    return httpx.AsyncClient(transport=transport, base_url="http://localhost", trust_env=False)


class Peers:
    def __init__(
        self,
        app: ASGIApp,
        hosted: Collection[str],
        settings: Settings,
        vouch: Callable[[Caller], str],
    ) -> None:
        self.hosted, self._app, self._settings, self._vouch = hosted, app, settings, vouch
        self._clients: dict[str, httpx.AsyncClient] = {}

    async def send(
        self, behalf: Behalf, service: str, method: str, path: str, query: str, body: bytes
    ) -> bytes:
        """Return the body of a peer's answer, or raise the error that it answered."""
        if service in self.hosted:
            reply = await exchange(self._app, behalf, method, path, query, {}, body)
        else:
            reply = await self._send_away(service, behalf, method, f"{quote(path)}?{query}", body)
        if reply.status < 300:
            return reply.content
        if reply.headers.get("content-type") == MEDIA_TYPE:
            problem = Problem.model_validate_json(reply.content)
            if problem.detail.template != NO_SUCH_ROUTE.template:
                raise Relayed(problem)
        elif reply.status == NOT_PERMITTED:
            answer = Answer.model_validate(json.loads(reply.content))
            raise NotPermitted(answer.checks[0], answer.provenance.codes)
        raise _down(service)

    async def close(self) -> None:
        for client in self._clients.values():
            await client.aclose()

    async def _send_away(
        self, service: str, behalf: Behalf, method: str, url: str, body: bytes
    ) -> Reply:
        import httpx

        headers = {"x-request-id": request_id.get()}
        if trace := traceparent.get():
            headers["traceparent"] = trace
        if self._settings.auth and behalf.caller:
            headers["authorization"] = f"Bearer {self._vouch(behalf.caller)}"
        client = self._client(service)
        sending = asyncio.create_task(client.request(method, url, content=body, headers=headers))
        try:
            # A long calculation may take minutes. A peer that hangs is known much sooner.
            while not (await asyncio.wait([sending], timeout=_PULSE))[0]:
                await client.get("/healthz", timeout=_SILENCE)
            response = sending.result()
        except httpx.TransportError:
            raise _down(service) from None
        finally:
            sending.cancel()
        return Reply(response.status_code, dict(response.headers), response.content)

    def _client(self, service: str) -> "httpx.AsyncClient":
        import httpx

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
