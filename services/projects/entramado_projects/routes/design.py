from entramado.service.routes import router

ROUTERS = [router("/v1/projects", "projects")]
