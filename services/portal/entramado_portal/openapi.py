"""The OpenAPI document, with the conventions that all routes share written in."""

import re
from collections.abc import Mapping
from typing import Any

from fastapi.openapi.utils import get_openapi
from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaMode, models_json_schema

from entramado import __version__
from entramado.schemas.base import Schema
from entramado.schemas.jobs import Job
from entramado.schemas.problems import MEDIA_TYPE, Problem
from entramado.service import health
from entramado.service.registry import load_services
from entramado.service.routes import OPTIONS, Route

Json = dict[str, Any]
Use = tuple[type[BaseModel], JsonSchemaMode]
_JSON = "application/json"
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


class _PlainNames(GenerateJsonSchema):
    """Generated clients name their types after these: `PageJob`, `LabSeriesComparison`."""

    def normalize_name(self, name: str) -> str:
        words = re.findall(r"[A-Za-z0-9]+", re.sub(r"entramado\.schemas|Annotated", "", name))
        return "".join(word[0].upper() + word[1:] for word in words)


def document() -> Json:
    """Every installed service's routes, wherever each of them runs."""
    routers = [*(routes for one in load_services() for routes in one.routers), health.routes]
    public = [
        route
        for routes in routers
        for route in routes.routes
        if isinstance(route, Route) and route.include_in_schema
    ]
    described = get_openapi(
        title="Entramado",
        version=__version__,
        summary="Designs timber buildings.",
        description=_INTRODUCTION,
        license_info={"name": "MIT", "identifier": "MIT"},
        routes=public,
    )
    used: list[Use] = [(Problem, "serialization"), (Job, "serialization")]
    used += [(route.body_schema, "validation") for route in public if route.body_schema]
    used += [(route.answer_schema, "serialization") for route in public if route.answer_schema]
    references, schemas = models_json_schema(
        list(dict.fromkeys(used)),
        ref_template="#/components/schemas/{model}",
        schema_generator=_PlainNames,
    )
    for route in public:
        for method in route.methods or ():
            operation = described["paths"][route.path_format][method.lower()]
            _add_conventions(operation, route)
            _add_bodies(operation, route, references)
    described["components"] = {"schemas": schemas["$defs"], "securitySchemes": {"key": _KEY}}
    return described


def _add_conventions(operation: Json, route: Route) -> None:
    for private in ("x-quick", "x-large", "x-job"):
        operation.pop(private, None)
    operation["x-role"] = route.role or "anyone"
    operation["security"] = [{"key": []}] if route.role else []

    shared = [_UNITS, _LANG] if route.path.startswith("/v1/") else []
    shared += [_TRACE, _PREFER, _IDEMPOTENCY] if route.takes_jobs else []
    own = operation.get("parameters", [])
    named = {parameter["name"] for parameter in own}
    operation["parameters"] = own + [one for one in shared if one["name"] not in named]


def _add_bodies(operation: Json, route: Route, references: Mapping[Any, Json]) -> None:
    def answer(about: str, media_type: str, schema: type[Schema]) -> Json:
        content = {media_type: {"schema": references[schema, "serialization"]}}
        return {"description": about, "content": content}

    if schema := route.body_schema:
        given = operation.get("requestBody", {}).get("content", {}).get(_JSON, {})
        media_type = "multipart/form-data" if route.takes_files else _JSON
        content = {media_type: {"schema": references[schema, "validation"], **given}}
        operation["requestBody"] = {"required": True, "content": content}

    responses, status = operation["responses"], str(route.status_code or 200)
    responses.pop("422", None)
    if route.answer_schema:
        responses[status] = answer("The answer.", _JSON, route.answer_schema)
    elif route.responses and responses[status].get("content", {}).get(_JSON) == {"schema": {}}:
        del responses[status]["content"][_JSON]  # FastAPI's guess, beside what the route offers.
    if route.takes_jobs:
        responses["202"] = answer("With `Prefer: respond-async`: the job.", _JSON, Job)
    responses["default"] = answer("A problem document.", MEDIA_TYPE, Problem)
