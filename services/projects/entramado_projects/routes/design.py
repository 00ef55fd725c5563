"""The routes that design a building and describe its model."""

import json

from fastapi import Response

from entramado.schemas.building import Building
from entramado.schemas.design import BuildingDesign
from entramado.service.routes import Current, example, router
from entramado_projects import run
from entramado_projects.example import CABIN

public = router("/v1/projects", "projects")
ROUTERS = [public]


@public.post("/design", openapi_extra=example(CABIN))
async def design_building(body: Building, call: Current) -> BuildingDesign:
    """Design a building: its loads, walls, decks, members, joints and footings. Stores nothing."""
    return await run.design(body, call)


@public.get("/schema")
async def read_model_schema(call: Current) -> Response:
    """The JSON Schema of the building model."""
    schema = await call.work(Building.model_json_schema)
    document = {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
    return Response(json.dumps(document), media_type="application/schema+json")
