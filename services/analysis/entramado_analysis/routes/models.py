"""The routes that solve structural models."""

from entramado_analysis.routes import clt, frames

ROUTERS = [frames.routes, clt.routes]
