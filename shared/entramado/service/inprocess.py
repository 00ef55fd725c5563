"""HTTP with no socket: a request is handed straight to an application in this process."""

import asyncio
from collections.abc import AsyncIterator, Mapping
from typing import NamedTuple

from starlette.types import ASGIApp, Message

from entramado.service.context import IN_PROCESS, Behalf


class Reply(NamedTuple):
    status: int
    headers: dict[str, str]
    content: bytes


async def exchange(
    app: ASGIApp,
    behalf: Behalf,
    method: str,
    path: str,
    query: str,
    headers: Mapping[str, str],
    body: bytes | AsyncIterator[bytes],
) -> Reply:
    start: Message = {}
    answer: list[bytes] = []
    all_sent = False

    async def receive() -> Message:
        nonlocal all_sent
        if all_sent:
            await asyncio.Event().wait()  # This client never hangs up.
        piece = body if isinstance(body, bytes) else await anext(body, b"")
        all_sent = piece is body or not piece
        return {"type": "http.request", "body": piece, "more_body": not all_sent}

    async def send(message: Message) -> None:
        if message["type"] == "http.response.start":
            start.update(message)
        else:
            answer.append(message.get("body", b""))

    scope = {
        "type": "http",
        "asgi": {"version": "3.0"},
        "http_version": "1.1",
        "scheme": "http",
        "server": ("localhost", 80),
        "method": method,
        "path": path,
        "query_string": query.encode("latin-1"),
        "headers": [(name.encode(), value.encode("latin-1")) for name, value in headers.items()],
        IN_PROCESS: behalf,
    }
    await app(scope, receive, send)
    received = {name.decode(): value.decode("latin-1") for name, value in start["headers"]}
    return Reply(start["status"], received, b"".join(answer))
