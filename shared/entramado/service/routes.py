"""Routes that keep the API's conventions, so that an endpoint holds only its own work.

An endpoint is an `async def` that takes a schema and the `Current` call, and returns a schema.
Here its caller is admitted, its body is read and validated, it is made a job if that is asked,
and its answer is put into the caller's units and language.
"""

from collections.abc import Awaitable, Callable, Coroutine
from functools import cached_property, wraps
from inspect import Signature, signature
from typing import Annotated, Any, get_type_hints
from urllib.parse import unquote_to_bytes

from fastapi import APIRouter, Depends, Request, Response
from fastapi.responses import JSONResponse
from fastapi.routing import APIRoute

from entramado.errors import InvalidInput, choose
from entramado.i18n import tr
from entramado.results import NotPermitted
from entramado.schemas.access import Role
from entramado.schemas.base import Schema
from entramado.service.auth import NOBODY, require_role
from entramado.service.bodies import Body, Document, PeerDocument, receive_document, receive_upload
from entramado.service.call import Call, Host
from entramado.service.context import IN_PROCESS, INTERNAL, Behalf
from entramado.service.forms import file_fields
from entramado.service.jobs.submit import asks_for_job, submit
from entramado.service.peers import NOT_PERMITTED
from entramado.service.problems import presentation_of

# For `openapi_extra`. Unless it says otherwise, a GET needs a viewer and the rest an engineer.
OPEN: dict[str, Any] = {"x-role": "anyone"}
VIEWER: dict[str, Any] = {"x-role": "viewer"}
ADMIN: dict[str, Any] = {"x-role": "admin"}
QUICK: dict[str, Any] = {"x-quick": True}  # A small request to this route needs no thread.
LARGE: dict[str, Any] = {"x-large": True}  # Its JSON body has the higher limit of a batch.
AT_ONCE: dict[str, Any] = {"x-job": False}  # This POST is never made a job, nor is its answer kept.

CALL = "entramado.call"
OPTIONS = {
    "units": ("si", "mks", "us"),
    "lang": ("en", "es"),
    "trace": ("true", "false", "1", "0"),
}
_SMALL_BODY = 4096
_JSON = "application/json"
_OUTSIDER = Behalf()


async def _current_call(request: Request) -> Call:
    return request.scope[CALL]


Current = Annotated[Call, Depends(_current_call)]


def router(prefix: str, tag: str | None = None) -> APIRouter:
    """Routes under `prefix`. Those with no `tag` stay out of the documents."""
    return APIRouter(
        prefix=prefix,
        tags=[tag] if tag else None,
        include_in_schema=tag is not None,
        route_class=Route,
        generate_unique_id_function=lambda route: route.name,
    )


def example(body: dict[str, Any], **extra: Any) -> dict[str, Any]:
    """As `openapi_extra`: a request that works as it stands. A file is given as its text."""
    return {"requestBody": {"content": {_JSON: {"example": body}}}, **extra}


class Route(APIRoute):
    def __init__(self, path: str, endpoint: Callable[..., Any], **options: Any) -> None:
        extra = options.get("openapi_extra") or {}
        methods = set(options.get("methods") or ["GET"])
        hints, declared = get_type_hints(endpoint), options.get("response_model")
        answer = declared if isinstance(declared, type) else hints.get("return")
        self.body_schema: type[Schema] | None = hints.get("body")
        self.answer_schema = (
            answer if isinstance(answer, type) and issubclass(answer, Schema) else None
        )
        options["response_model"] = None
        self.is_internal = path.startswith(INTERNAL)
        self.is_plain = "{" not in path and set(signature(endpoint).parameters) <= {"body", "call"}
        default_role = "viewer" if methods <= {"GET", "HEAD"} else "engineer"
        role = extra.get("x-role", default_role)
        self.role: Role | None = None if role == "anyone" else role
        self.takes_jobs = methods == {"POST"} and path[:4] == "/v1/" and extra.get("x-job", True)
        self.service = ""  # Named when it is hosted.
        self._quick, self._large = bool(extra.get("x-quick")), bool(extra.get("x-large"))
        super().__init__(path, _presenting(endpoint, options.get("status_code") or 200), **options)

    @cached_property
    def takes_files(self) -> bool:
        return bool(self.body_schema and file_fields(self.body_schema))

    def get_route_handler(self) -> Callable[[Request], Coroutine[Any, Any, Response]]:
        self._with_parameters = super().get_route_handler()
        return self.respond

    async def respond(self, request: Request) -> Response:
        call = request.scope[CALL] = await self._begin(request)
        sent = await self._receive(request, call.host)
        try:
            call.brief = self._quick and sent.size <= _SMALL_BODY
            if self.body_schema:
                call.body = await call.work(sent.read, self.body_schema)
            if self.takes_jobs and asks_for_job(request):
                return await submit(call, request, sent, self.service, self.name)
            if self.is_plain:
                return await self.endpoint(call=call)
            return await self._with_parameters(request)
        finally:
            sent.discard()

    async def _begin(self, request: Request) -> Call:
        host: Host = request.app.state.host
        behalf: Behalf = request.scope.get(IN_PROCESS, _OUTSIDER)
        if behalf.caller:
            caller = behalf.caller
            if self.role and not self.is_internal:
                require_role(caller, self.role)
        elif self.is_internal:
            caller = host.gate.admit_peer(request.headers.get("authorization", ""))
        elif self.role:
            caller = await host.gate.admit(request.headers.get("authorization", ""), self.role)
        else:
            caller = NOBODY
        _check_address(request)
        trace = bool(request.scope["query_string"]) and _wants_steps(request)
        return Call(host, presentation_of(request), trace, caller, behalf.tracker)

    async def _receive(self, request: Request, host: Host) -> Body:
        if not self.body_schema:
            return Document(b"")
        if self.is_internal:
            return PeerDocument(await request.body())
        if self.takes_files:
            return await receive_upload(request, host.settings)
        limit = host.settings.max_batch_bytes if self._large else host.settings.max_body_bytes
        return await receive_document(request, limit)


def _check_address(request: Request) -> None:
    query = request.scope["query_string"]
    if "\0" in request.scope["path"] or b"\0" in unquote_to_bytes(query):
        raise InvalidInput(tr("The address holds a NUL character."))
    for name, values in OPTIONS.items() if query else ():
        if name in request.query_params:
            choose(dict.fromkeys(values), request.query_params[name], "query", name)


def _wants_steps(request: Request) -> bool:
    return request.query_params.get("trace") in ("true", "1")


def _presenting(endpoint: Callable[..., Awaitable[Any]], status: int) -> Callable[..., Any]:
    @wraps(endpoint)
    async def present(*, call: Call, **arguments: Any) -> Response:
        code = status
        if call.body is not None:
            arguments["body"] = call.body
        try:
            result = await endpoint(call=call, **arguments)
        except NotPermitted as refusal:
            result, code = refusal.answer, NOT_PERMITTED if call.presentation.neutral else 200
        if isinstance(result, Response):
            return result
        if result is None:
            return Response(status_code=code)
        if not isinstance(result, Schema):
            return JSONResponse(result, code)
        return Response(await call.work(result.to_json, call.presentation), code, media_type=_JSON)

    # FastAPI is shown only the path's and the query's parameters. It would read the body a second
    # time, and build a validator of its own for every schema.
    others = [one for one in signature(endpoint).parameters.values() if one.name != "body"]
    vars(present)["__signature__"] = Signature(others)
    return present
