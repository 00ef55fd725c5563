"""The routes that solve structural models."""

from entramado_analysis.routes import clt, frames, time_history, trusses, wall_models

ROUTERS = [frames.routes, trusses.routes, clt.routes, wall_models.routes, time_history.routes]
