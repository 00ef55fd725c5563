"""The two clients."""

from entramado.client.asynchronous import Awaiting
from entramado.client.operations import Operations
from entramado.client.synchronous import Blocking


class Client(Blocking, Operations):
    """Each method waits for its answer."""


class AsyncClient(Awaiting, Operations):
    """Each method is awaited."""
