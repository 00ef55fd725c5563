from entramado.service.registry import Service
from entramado_loads.routes import internal, public

SERVICE = Service("loads", [public.ROUTER, internal.ROUTER])
