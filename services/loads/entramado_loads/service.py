from entramado.service.registry import Service

SERVICE = Service("loads", [])
