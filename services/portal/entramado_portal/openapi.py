"""The OpenAPI document, with the conventions that all routes share written in."""

import warnings
from typing import Any

from fastapi.openapi.utils import get_openapi
from pydantic.json_schema import models_json_schema
from pydantic.warnings import UnsupportedFieldAttributeWarning

from entramado import __version__
from entramado.schemas.jobs import Job
from entramado.schemas.problems import MEDIA_TYPE, Problem
from entramado.service import health
from entramado.service.forms import file_fields
from entramado.service.registry import load_services
from entramado.service.routes import OPTIONS, Route

Json = dict[str, Any]
_JSON = "application/json"
_SCHEMAS = "#/components/schemas/"
_KEY = {
    "type": "http",
    "scheme": "bearer",
    "description": "Only a server with `--auth` asks for it.",
}
_INTRODUCTION = """\
Write quantities with their units, as `"3.2 m"` or `{"value": 3.2, "unit": "m"}`. A design that
fails is still a 200: read its `verdict`. Errors are RFC 9457 problem documents. Any calculation
takes `Prefer: respond-async`, and answers with a job. An engineer of record reviews every result.
"""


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


def document() -> Json:
    """Every installed service's routes, wherever each of them runs."""
    routers = [*(routes for one in load_services() for routes in one.routers), health.routes]
    public = [
        route
        for routes in routers
        for route in routes.routes
        if isinstance(route, Route) and route.include_in_schema
    ]
    # FastAPI silences this warning of its own making, but not for a schema that is built late.
    with warnings.catch_warnings(action="ignore", category=UnsupportedFieldAttributeWarning):
        described = get_openapi(
            title="Entramado",
            version=__version__,
            summary="Designs timber buildings.",
            description=_INTRODUCTION,
            license_info={"name": "MIT", "identifier": "MIT"},
            routes=public,
        )
    for route in public:
        for method in route.methods or ():
            _complete(described["paths"][route.path_format][method.lower()], route)
    components = described["components"]
    components["securitySchemes"] = {"key": _KEY}
    components["schemas"] |= models_json_schema(
        [(Problem, "serialization"), (Job, "serialization")], ref_template=_SCHEMAS + "{model}"
    )[1]["$defs"]
    for replaced in ("HTTPValidationError", "ValidationError"):
        components["schemas"].pop(replaced, None)
    return described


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
