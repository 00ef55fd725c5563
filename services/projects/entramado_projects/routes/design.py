"""The routes that design a building and describe its model."""

import json
from base64 import b64encode
from typing import Annotated

from fastapi import Query, Response

from entramado.schemas.building import Building
from entramado.schemas.design import BuildingDesign
from entramado.service.downloads import offers
from entramado.service.routes import Current, example, router
from entramado_projects import reports, run
from entramado_projects.example import CABIN

public = router("/v1/projects", "projects")
ROUTERS = [public]

_SCHEMA = "application/schema+json"
_Report = Annotated[reports.Format | None, Query(description="Add the report, in this format.")]


@public.post("/design", openapi_extra=example(CABIN))
async def design_building(body: Building, call: Current, report: _Report = None) -> BuildingDesign:
    """Design a building: its loads, walls, decks, members, joints and footings. Stores nothing."""
    if not report:
        return await run.design(body, call)
    design = await run.design_for_report(body, call)
    content = await call.work(reports.render, body, design, report, call.presentation)
    design.report = b64encode(content).decode()
    for answer in () if call.trace else design.answers():
        answer.steps = None
    return design


@public.get("/schema", responses=offers(_SCHEMA))
async def read_model_schema(call: Current) -> Response:
    """The JSON Schema of the building model."""
    schema = await call.work(Building.model_json_schema)
    document = {"$schema": "https://json-schema.org/draft/2020-12/schema", **schema}
    return Response(json.dumps(document), media_type=_SCHEMA)
