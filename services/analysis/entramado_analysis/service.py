"""The analysis service."""

from entramado.service.registry import Service
from entramado_analysis.routes import building, elements, models

SERVICE = Service("analysis", [*building.ROUTERS, *elements.ROUTERS, *models.ROUTERS])
