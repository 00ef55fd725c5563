from entramado.service.routes import router

ROUTERS = [router("/v1/checks", "checks")]
