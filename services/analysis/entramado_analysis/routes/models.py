"""The routes that solve structural models."""

from entramado_analysis.routes import clt, frames, time_history, wall_models

ROUTERS = [frames.routes, clt.routes, wall_models.routes, time_history.routes]
