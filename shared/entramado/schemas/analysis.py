"""What the analysis of a building starts from. Between services only."""

from entramado.schemas.base import Schema
from entramado.schemas.building import Building
from entramado.schemas.building_loads import BuildingLoads


class LoadedBuilding(Schema):
    building: Building
    loads: BuildingLoads
    governing_only: bool = False  # With a trace, keep only the steps that a report shows.
