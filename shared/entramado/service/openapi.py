"""Each service's OpenAPI document, with the conventions that all its routes share written in."""

from collections.abc import Iterable
from functools import cache
from typing import Any

from anyio import to_thread
from fastapi import APIRouter
from fastapi.openapi.utils import get_openapi
from pydantic.json_schema import models_json_schema
from starlette.routing import BaseRoute

from entramado.schemas.base import Schema
from entramado.schemas.jobs import Job
from entramado.schemas.problems import MEDIA_TYPE, Problem
from entramado.service.forms import file_fields
from entramado.service.registry import Service
from entramado.service.routes import OPTIONS, Current, Route, router

Json = dict[str, Any]
_JSON = "application/json"
_SCHEMAS = "#/components/schemas/"


class Description(Schema):
    paths: dict[str, Json]
    schemas: dict[str, Json]


def _parameter(name: str, place: str, about: str, **schema: Any) -> Json:
    return {"name": name, "in": place, "description": about, "schema": {"type": "string", **schema}}


_UNITS = _parameter("units", "query", "The answer's units.", enum=OPTIONS["units"], default="si")
_LANG = _parameter(
    "lang", "query", "The answer's language; else by `Accept-Language`.", enum=OPTIONS["lang"]
)
_TRACE = _parameter("trace", "query", "Adds the steps of the calculation.", type="boolean")
_PREFER = _parameter("Prefer", "header", "Answer at once, with a job.", enum=["respond-async"])
_IDEMPOTENCY = _parameter(
    "Idempotency-Key", "header", "A retry with the same key gets the first answer.", maxLength=255
)


def describing(service: Service) -> APIRouter:
    """The route by which the portal learns what a service offers, wherever that runs."""
    routes = router(f"/internal/{service.name}")

    @cache
    def own() -> Description:
        return describe(route for routes in service.routers for route in routes.routes)

    @routes.get("/openapi")
    async def describe_service(call: Current) -> Description:
        return await to_thread.run_sync(own)

    return routes


def describe(routes: Iterable[BaseRoute]) -> Description:
    public = [route for route in routes if isinstance(route, Route) and route.include_in_schema]
    document = get_openapi(title="-", version="-", routes=public)
    for route in public:
        for method in route.methods or ():
            _complete(document["paths"][route.path_format][method.lower()], route)
    shared = models_json_schema(
        [(Problem, "serialization"), (Job, "serialization")], ref_template=_SCHEMAS + "{model}"
    )[1]["$defs"]
    schemas = document.get("components", {}).get("schemas", {}) | shared
    for replaced in ("HTTPValidationError", "ValidationError"):
        schemas.pop(replaced, None)
    return Description(paths=document["paths"], schemas=schemas)


def _complete(operation: Json, route: Route) -> None:
    for private in ("x-quick", "x-job"):
        operation.pop(private, None)
    operation["x-role"] = route.role or "anyone"
    operation["security"] = [{"key": []}] if route.role else []

    responses = operation["responses"]
    responses.pop("422", None)
    for response in responses.values():
        if (content := response.get("content", {})).get(_JSON) == {
            "schema": {}
        } and content.keys() - {_JSON}:
            del content[_JSON]  # FastAPI's guess, for a route that answers with files.
    responses["default"] = _response("A problem document.", MEDIA_TYPE, "Problem")

    shared = [_UNITS, _LANG] if route.path.startswith("/v1/") else []
    if route.takes_jobs:
        shared += [_TRACE, _PREFER, _IDEMPOTENCY]
        responses["202"] = _response("With `Prefer: respond-async`: the job.", _JSON, "Job")
    own = operation.get("parameters", [])
    named = {parameter["name"] for parameter in own}
    operation["parameters"] = own + [one for one in shared if one["name"] not in named]

    if route.body_schema and file_fields(route.body_schema):
        content = operation["requestBody"]["content"]
        content["multipart/form-data"] = content.pop(_JSON)


def _response(about: str, media_type: str, schema: str) -> Json:
    return {"description": about, "content": {media_type: {"schema": {"$ref": _SCHEMAS + schema}}}}
