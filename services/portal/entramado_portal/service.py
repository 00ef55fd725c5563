"""The portal service."""

from entramado.service.registry import Service
from entramado_portal import access, codes, console, docs, jobs

SERVICE = Service(
    "portal", [codes.routes, jobs.routes, access.routes, docs.routes, *console.ROUTERS]
)
