from entramado.service.registry import Service
from entramado_loads.routes import internal

SERVICE = Service("loads", [internal.ROUTER])
