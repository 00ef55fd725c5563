"""A design run: a building through the other services, one call to a stage."""

from dataclasses import replace

from entramado.results import NotPermitted
from entramado.schemas.analysis import LoadedBuilding
from entramado.schemas.building import Building
from entramado.schemas.building_loads import BuildingLoads, BuildingShape
from entramado.schemas.design import BuildingDesign
from entramado.service.call import Call


async def design(building: Building, call: Call, governing_only: bool = False) -> BuildingDesign:
    try:
        shape = await call.ask("/internal/analysis/shape", building, BuildingShape)
        call.progress(0.1)
        loads = await call.ask("/internal/loads/building", shape, BuildingLoads, call.trace)
        call.progress(0.2)
        loaded = LoadedBuilding(building=building, loads=loads, governing_only=governing_only)
        return await call.ask("/internal/analysis/building", loaded, BuildingDesign, call.trace)
    except NotPermitted as refusal:
        refused = BuildingDesign(name=building.name, plan_unit=building.plan_unit)
        refused.cite([building.design.code, building.design.loads])
        refused.absorb(refusal.answer)
        return refused.conclude(refusal.answer.checks)


async def design_for_report(building: Building, call: Call) -> BuildingDesign:
    """With the steps that a report shows, or with all of them if the caller asked for a trace."""
    return await design(building, replace(call, trace=True), governing_only=not call.trace)
