"""The routes that solve structural models."""

from entramado_analysis.routes import frames

ROUTERS = [frames.routes]
