"""Routes that keep the API's conventions, so that an endpoint holds only its own work.

An endpoint is an `async def` that takes a schema and the `Current` call, and returns a schema.
Here its body is read and validated, and its answer is put into the caller's units and language.
"""

from collections.abc import Awaitable, Callable, Coroutine
from functools import wraps
from typing import Annotated, Any, get_type_hints

from fastapi import APIRouter, Depends, Request, Response
from fastapi.routing import APIRoute

from entramado.documents import read_json
from entramado.errors import Refusal, choose
from entramado.i18n import tr
from entramado.results import NotPermitted
from entramado.schemas.base import Schema
from entramado.schemas.problems import MEDIA_TYPE, Problem
from entramado.service.call import Call
from entramado.service.peers import NOT_PERMITTED
from entramado.service.problems import presentation_of
from entramado.validation import validate

QUICK = {"x-quick": True}  # As `openapi_extra`: a small request to this route needs no thread.
_SMALL_BODY = 4096
_JSON = "application/json"
_SWITCH = {"true": True, "false": False, "1": True, "0": False}
_OPTIONS = {
    "units": (("si", "mks", "us"), "The units of the answer. The default is `si`."),
    "lang": (("en", "es"), "The language of the answer. The default follows `Accept-Language`."),
    "trace": (tuple(_SWITCH), "`true` adds the steps of the calculation."),
}
_PARAMETERS = [
    {"name": name, "in": "query", "description": about, "schema": {"enum": list(values)}}
    for name, (values, about) in _OPTIONS.items()
]


async def _current_call(request: Request) -> Call:
    return request.scope["entramado.call"]


Current = Annotated[Call, Depends(_current_call)]


def router(prefix: str, tag: str | None = None) -> APIRouter:
    """Routes under `prefix`. Those with no `tag` are internal, and stay out of the documents."""
    problem = {"model": Problem, "description": "A problem document.", "content": {MEDIA_TYPE: {}}}
    return APIRouter(
        prefix=prefix,
        tags=[tag] if tag else None,
        include_in_schema=tag is not None,
        route_class=Route,
        responses={"4XX": problem, "5XX": problem} if tag else None,
        generate_unique_id_function=lambda route: route.name,
    )


def example(body: dict[str, Any], **extra: Any) -> dict[str, Any]:
    """As `openapi_extra`: a request that works as it stands."""
    return {"requestBody": {"content": {_JSON: {"example": body}}}, **extra}


class Route(APIRoute):
    def __init__(self, path: str, endpoint: Callable[..., Any], **options: Any) -> None:
        hints = get_type_hints(endpoint)
        self._body_schema: type[Schema] | None = next(
            (hint for name, hint in hints.items() if name == "body"), None
        )
        extra = options.get("openapi_extra") or {}
        self._quick = bool(extra.get("x-quick"))
        options["openapi_extra"] = {"parameters": _PARAMETERS, **extra}
        super().__init__(path, _presenting(endpoint, options.get("status_code") or 200), **options)

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        handle = super().get_route_handler()

        async def handle_call(request: Request) -> Response:
            call = request.scope["entramado.call"] = _begin(request)
            if schema := self._body_schema:
                data = await _read_body(request, call.host.settings.max_body_bytes)
                call.brief = self._quick and len(data) <= _SMALL_BODY
                request = _Validated(
                    request, await call.work(lambda: validate(schema, read_json(data)))
                )
            return await handle(request)

        return handle_call


def _begin(request: Request) -> Call:
    query = request.query_params
    for name, (values, _) in _OPTIONS.items():
        if name in query:
            choose(dict.fromkeys(values), query[name], "query", name)
    trace = _SWITCH[query.get("trace", "false")]
    return Call(request.app.state.host, presentation_of(request), trace)


async def _read_body(request: Request, limit: int) -> bytes:
    chunks, size = [], 0
    declared = request.headers.get("content-length", "")
    if not (declared.isdecimal() and int(declared) > limit):
        async for chunk in request.stream():
            chunks.append(chunk)
            if (size := size + len(chunk)) > limit:
                break
        else:
            return b"".join(chunks)
    raise Refusal(413, tr("The body is larger than the limit of {limit} bytes.", limit=limit))


class _Validated(Request):
    """Hands FastAPI a body that is already valid, whatever content type the client declared."""

    def __init__(self, request: Request, body: Schema) -> None:
        headers = [(b"content-type", _JSON.encode()), *request.scope["headers"]]
        super().__init__({**request.scope, "headers": headers}, request.receive)
        self._validated = body

    async def body(self) -> bytes:
        return b"{}"

    async def json(self) -> Schema:
        return self._validated


def _presenting(endpoint: Callable[..., Awaitable[Any]], status: int) -> Callable[..., Any]:
    @wraps(endpoint)
    async def present(*, call: Call, **arguments: Any) -> Any:
        code = status
        try:
            result = await endpoint(call=call, **arguments)
        except NotPermitted as refusal:
            result, code = refusal.answer, NOT_PERMITTED if call.presentation.neutral else 200
        if not isinstance(result, Schema):
            return result
        return Response(await call.work(result.to_json, call.presentation), code, media_type=_JSON)

    return present
