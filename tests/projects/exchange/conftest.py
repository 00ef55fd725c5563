import importlib
import json
from pathlib import Path

import pytest

from entramado_projects.exchange import exports, imports

EXAMPLES = Path(__file__).parents[3] / "examples"


@pytest.fixture
def template():
    return json.loads((EXAMPLES / "template.json").read_text(encoding="utf-8"))


@pytest.fixture
def upload(api, monkeypatch):
    """Sends a file. Its parser runs in this process, which spares a second each time."""

    def run_here(function, *arguments):
        module, _, name = function.partition(":")
        return getattr(importlib.import_module(module), name)(*arguments)

    monkeypatch.setattr(imports, "run_apart", run_here)
    monkeypatch.setattr(exports, "run_apart", run_here)

    def send(content, status=200, route="import", query=None, **fields):
        response = api.client.post(
            f"/v1/projects/{route}",
            files={"file": ("upload.bin", content)},
            data={name: json.dumps(value) for name, value in fields.items()},
            params=query,
        )
        assert response.status_code == status, response.text[:2000]
        return response.json() if "json" in response.headers["content-type"] else response.content

    return send
