from contextlib import ExitStack
from importlib.metadata import EntryPoint

import pytest

from entramado.service.registry import registered
from tests.support.servers import serving
from tests.system import probe


@pytest.fixture
def serve(tmp_path, monkeypatch):
    """Starts the portal and the probe service in this process, with the given settings."""
    point = EntryPoint("probe", probe.ENTRY_POINT, "entramado.services")
    monkeypatch.setitem(registered(), "probe", point)
    with ExitStack() as stack:
        yield lambda **settings: stack.enter_context(
            serving(["portal", "probe"], data_dir=tmp_path, shutdown_seconds=0, **settings)
        )


@pytest.fixture
def client(serve):
    return serve()
