"""The projects service."""

from entramado.service.registry import Service
from entramado_projects.routes import design, exchange, reports, stored

SERVICE = Service(
    "projects",
    [*design.ROUTERS, *reports.ROUTERS, *exchange.ROUTERS, *stored.ROUTERS],
    storage=stored.STORAGE,
)
