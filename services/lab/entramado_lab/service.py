"""The lab service."""

from entramado.service.registry import Service, Storage
from entramado_lab.routes import calculations, records, series
from entramado_lab.tables import Base

SERVICE = Service(
    "lab",
    [records.routes, series.routes, calculations.routes],
    storage=[Storage("lab", "entramado_lab", Base.metadata)],
)
