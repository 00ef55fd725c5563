from entramado.service.registry import Service
from entramado_portal import console

SERVICE = Service("portal", [*console.ROUTERS])
