"""What the other services ask of this one."""

from entramado.schemas.building_loads import BuildingLoads, BuildingShape
from entramado.schemas.codes import CodeList
from entramado.schemas.loads import CombinationsAnswer, CombinationsRequest
from entramado.service.routes import QUICK, Current, router
from entramado_loads.building import load_building
from entramado_loads.calculations.combinations import combine
from entramado_loads.registry import CODES

ROUTER = router("/internal/loads")


@ROUTER.post("/building")
async def building_loads(body: BuildingShape, call: Current) -> BuildingLoads:
    return await call.work(load_building, body, call.trace)


@ROUTER.post("/combinations", openapi_extra=QUICK)
async def combinations_for_peer(body: CombinationsRequest, call: Current) -> CombinationsAnswer:
    return await call.work(combine, body, call.trace)


@ROUTER.get("/codes")
async def load_codes(call: Current) -> CodeList:
    return CodeList(items=[code.description for code in CODES.values()])
