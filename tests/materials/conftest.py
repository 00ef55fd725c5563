import pytest

from tests.support.api import Api
from tests.support.servers import serving


@pytest.fixture
def fresh():
    """The materials service alone, with no entry of anyone's own."""
    with serving(["materials"], database_url="sqlite://") as client:
        yield Api(client)
