"""The materials service."""

from entramado.service.registry import Service, Storage
from entramado_materials import routes, storage
from entramado_materials.tables import Base

SERVICE = Service(
    "materials",
    [routes.public, routes.internal],
    storage=[Storage("materials", "entramado_materials", Base.metadata, storage.seed)],
)
