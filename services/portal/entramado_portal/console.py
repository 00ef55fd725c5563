"""Serves the web console: static files that use nothing but the public API."""

import hashlib
import json
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

from fastapi import Request, Response

from entramado.errors import Refusal
from entramado.glossary import terms
from entramado.i18n import tr
from entramado.service.routes import OPEN, Current, router

_PACKAGE = Path(__file__).parent
# Named here because Windows takes media types from its registry, where .js may be plain text.
_MEDIA_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".json": "application/json",
    ".svg": "image/svg+xml",
}
_POLICY = (
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "img-src 'self'",
    "connect-src 'self'",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
)
_HEADERS = {
    "Content-Security-Policy": "; ".join(_POLICY),
    "Cache-Control": "no-cache",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
}

pages = router("")


class _Asset(NamedTuple):
    content: bytes
    media_type: str
    etag: str


@pages.get("/", openapi_extra=OPEN)
async def open_console(request: Request, call: Current) -> Response:
    return _answer(request, "index.html")


@pages.get("/console/{name:path}", openapi_extra=OPEN)
async def read_console_file(name: str, request: Request, call: Current) -> Response:
    return _answer(request, name)


def _answer(request: Request, name: str) -> Response:
    asset = _assets().get(name)
    if asset is None:
        raise Refusal(404, tr("The console has no such file."))
    headers = {**_HEADERS, "ETag": asset.etag}
    if request.headers.get("if-none-match") == asset.etag:
        return Response(status_code=304, headers=headers)
    return Response(asset.content, media_type=asset.media_type, headers=headers)


@cache
def _assets() -> dict[str, _Asset]:
    """Every file by its name, so that no part of an address ever reaches the file system."""
    return {
        name: _Asset(
            content,
            _MEDIA_TYPES.get(Path(name).suffix, "application/octet-stream"),
            f'"{hashlib.sha256(content).hexdigest()[:20]}"',
        )
        for name, content in _files()
    }


def _files() -> Iterator[tuple[str, bytes]]:
    static = _PACKAGE / "static"
    for path in filter(Path.is_file, static.rglob("*")):
        yield path.relative_to(static).as_posix(), path.read_bytes()
    shipped = _PACKAGE / "examples"  # The wheel holds copies of the checkout's files.
    examples = shipped if shipped.is_dir() else _PACKAGE.parents[2] / "examples"
    for name in ("house.json", "template.json", "lab/synthetic-wall-1.csv"):
        yield f"examples/{name}", (examples / name).read_bytes()
    yield "terms.json", json.dumps({"en": terms("en"), "es": terms("es")}).encode()


ROUTERS = [pages]
