"""A typed client of the Entramado API.

    with Client("http://localhost:8000") as entramado:
        design = entramado.design_building(model)

Each operation of the API is a method, named by its operation id. `AsyncClient` has the same ones.
"""

from entramado.client.asynchronous import AsyncPendingJob
from entramado.client.clients import AsyncClient, Client
from entramado.client.errors import ApiError, EntramadoError, JobTimeout, NotPermitted, Unreachable
from entramado.client.messages import Download
from entramado.client.synchronous import PendingJob

__all__ = [
    "ApiError",
    "AsyncClient",
    "AsyncPendingJob",
    "Client",
    "Download",
    "EntramadoError",
    "JobTimeout",
    "NotPermitted",
    "PendingJob",
    "Unreachable",
]
