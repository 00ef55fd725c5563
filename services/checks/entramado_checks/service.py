"""The checks service."""

from entramado.service.registry import Service
from entramado_checks.routes import details, force_tables, members

SERVICE = Service("checks", [*members.ROUTERS, *details.ROUTERS, *force_tables.ROUTERS])
