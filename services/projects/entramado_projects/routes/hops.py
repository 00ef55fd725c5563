"""Grasshopper components, by the Hops protocol."""

import json
from typing import Annotated, Literal

from fastapi import Path

from entramado.errors import InvalidInput, choose
from entramado.i18n import Text
from entramado.schemas.hops import HopsAnswer, HopsComponent, HopsRequest
from entramado.service.call import Call
from entramado.service.problems import Relayed
from entramado.service.routes import Current, example, router
from entramado_projects.exchange.hops.components import COMPONENTS
from entramado_projects.exchange.hops.protocol import PATH

hops = router("", "grasshopper")

_MEMBER = {
    "Code": "nds-2018-asd",
    "Material": "ni-pino",
    "Width": 50,
    "Depth": 200,
    "Length": 3,
    "Bracing": 0,
    "Duration": "occupancy",
    "Moment": 1.4,
}
_EXAMPLE = {
    "pointer": f"{PATH}/member",
    "values": [
        {"ParamName": name, "InnerTree": {"{0}": [{"data": json.dumps(value)}]}}
        for name, value in _MEMBER.items()
    ],
}


@hops.get(PATH + "/{component}")
async def describe_hops_component(
    component: Annotated[Literal["member", "wall", "building"], Path(examples=["member"])],
    call: Current,
) -> HopsComponent:
    """A component's inputs and outputs. This URL is the path to give to a Hops component."""
    return COMPONENTS[component].described()


@hops.post("/solve", openapi_extra=example(_EXAMPLE))
async def solve_hops_component(body: HopsRequest, call: Current) -> HopsAnswer:
    """Solve a component. Hops posts to the server's root, and shows `errors` on the component."""
    try:
        return await _solve(body, call)
    except InvalidInput as error:
        faults = [(fault.pointer, fault.detail) for fault in error.faults]
    except Relayed as error:
        faults = [(item.pointer, item.detail) for item in error.problem.errors]
        faults = faults or [("", error.problem.detail)]
    return HopsAnswer(
        errors=[Text("{at}: {why}", {"at": at, "why": why}) if at else why for at, why in faults]
    )


async def _solve(body: HopsRequest, call: Call) -> HopsAnswer:
    name = body.pointer.partition("?")[0].rstrip("/").rpartition("/")[2]
    component = choose(COMPONENTS, name, "pointer")
    request = await call.work(lambda: component.request(component.read(body.values)))
    service = component.route.split("/")[2]
    content = await call.forward(service, "POST", component.route, json.dumps(request).encode())
    answer = await call.work(json.loads, content)
    results = await call.work(component.results, request, answer)
    return HopsAnswer(
        values=[port.written(results[port.name]) for port in component.outputs],
        warnings=[notice["message"] for notice in answer["warnings"]] or None,
    )
