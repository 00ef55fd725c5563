import json

import pytest

from tests.system.processes import ROOT, Machine


@pytest.fixture
def machine(tmp_path):
    with Machine(tmp_path) as machine:
        yield machine


@pytest.fixture(scope="session")
def postgres(tmp_path_factory):
    with Machine(tmp_path_factory.mktemp("postgres")) as machine:
        yield machine.postgres()


@pytest.fixture(scope="session")
def house():
    return json.loads((ROOT / "examples/house.json").read_text(encoding="utf-8"))
