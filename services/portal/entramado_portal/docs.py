"""The API's documents. The page loads nothing from any other host."""

import json
from functools import cache
from importlib.resources import files

from anyio import to_thread
from fastapi import Response
from fastapi.responses import HTMLResponse
from starlette.exceptions import HTTPException

from entramado.service.routes import OPEN, Current, router
from entramado_portal import openapi

routes = router("")

_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Entramado API</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="docs/swagger-ui.css">
<div id="docs"></div>
<script src="docs/swagger-ui-bundle.js"></script>
<script src="docs/start.js"></script>
</html>
"""
_START = """SwaggerUIBundle({
  url: "openapi.json", dom_id: "#docs", deepLinking: true, filter: true, validatorUrl: null,
  defaultModelsExpandDepth: 0, tryItOutEnabled: true,
});
"""
_POLICY = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:"
_ASSETS = {
    "swagger-ui.css": "text/css",
    "swagger-ui-bundle.js": "text/javascript",
    "start.js": "text/javascript",
}


@routes.get("/openapi.json", openapi_extra=OPEN)
async def read_openapi(call: Current) -> Response:
    return Response(await to_thread.run_sync(_document), media_type="application/json")


@routes.get("/docs", openapi_extra=OPEN)
async def read_docs(call: Current) -> Response:
    return HTMLResponse(_PAGE, headers={"Content-Security-Policy": _POLICY})


@routes.get("/docs/{name}", openapi_extra=OPEN)
async def read_docs_asset(name: str, call: Current) -> Response:
    if name not in _ASSETS:
        raise HTTPException(404)
    content = await to_thread.run_sync(_asset, name)
    return Response(content, headers={"Cache-Control": "max-age=3600"}, media_type=_ASSETS[name])


@cache
def _document() -> bytes:
    return json.dumps(openapi.document(), ensure_ascii=False, separators=(",", ":")).encode()


def _asset(name: str) -> bytes:
    if name == "start.js":
        return _START.encode()
    return (files("fastapi_standalone_docs") / "static" / "swagger" / name).read_bytes()
