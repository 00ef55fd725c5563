import pytest

from tests.console.browser import CHROMIUM, User, chromium
from tests.system.processes import Machine, environment


@pytest.fixture(scope="module")
def browser():
    """Not for the session: Playwright keeps an event loop running, which other tests would meet."""
    if not CHROMIUM:
        pytest.skip("The console's tests need Chromium or Chrome on the PATH")
    with chromium() as running:
        yield running


@pytest.fixture(scope="session")
def console_url(tmp_path_factory):
    folder = tmp_path_factory.mktemp("console")
    with Machine(folder) as machine:
        server = machine.entramado("serve", "--data-dir", folder, env=environment()).ready()
        yield f"http://127.0.0.1:{server.port}/"


@pytest.fixture
def arrive(browser, console_url):
    """Seats a user. No test may leave an error in the browser's log, or reach another host."""
    users = []

    def seat(lang="en", url=console_url, **device):
        users.append(User(browser, url, lang, **device))
        return users[-1]

    yield seat
    for user in users:
        user.page.context.close()
    assert [complaint for user in users for complaint in user.complaints] == []


@pytest.fixture(params=["en", "es"])
def user(request, arrive):
    return arrive(request.param)
