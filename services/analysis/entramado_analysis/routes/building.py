"""The two calls that a building's design makes here: before its loads are known, and after."""

from entramado.schemas.analysis import LoadedBuilding
from entramado.schemas.building import Building
from entramado.schemas.building_loads import BuildingShape
from entramado.schemas.design import BuildingDesign
from entramado.service.routes import Current, router
from entramado_analysis.asking.building import design_building
from entramado_analysis.building.reading import read_plan
from entramado_analysis.building.shape import shape_of

internal = router("/internal/analysis")
ROUTERS = [internal]


@internal.post("/shape")
async def measure_building(body: Building, call: Current) -> BuildingShape:
    return await call.work(lambda: shape_of(read_plan(body)))


@internal.post("/building")
async def analyse_building(body: LoadedBuilding, call: Current) -> BuildingDesign:
    return await design_building(body, call)
