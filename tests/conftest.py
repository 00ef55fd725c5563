import os
from pathlib import Path

import pytest
from starlette.testclient import TestClient

from entramado.service.app import create_app
from entramado.service.settings import Settings
from tests.support.api import Api


@pytest.fixture(scope="session")
def api(tmp_path_factory):
    """All the services in this process, on a database of their own."""
    app = create_app(settings=Settings(data_dir=tmp_path_factory.mktemp("data")))
    with TestClient(app, base_url="http://localhost") as client:
        yield Api(client)


@pytest.fixture(scope="session")
def samples():
    """The folder of other people's files, which are not ours to ship."""
    folder = os.environ.get("ENTRAMADO_SAMPLES")
    if not folder or not Path(folder).is_dir():
        pytest.skip("ENTRAMADO_SAMPLES does not name a folder of third-party sample files")
    return Path(folder)
