"""An application of a test's own, and keys for it."""

from starlette.testclient import TestClient

from entramado.schemas.access import Caller, NewKey
from entramado.service import keys
from entramado.service.app import create_app
from entramado.service.settings import Settings
from tests.system.processes import eventually

LATER = {"Prefer": "respond-async"}


def serving(services=(), **settings):
    return TestClient(create_app(services, Settings(**settings)), base_url="http://localhost")


def bearer(client, organization, role, **more):
    """The header that carries a new key."""
    operator = Caller(organization=organization, role="admin", subject="local", name="test")
    with client.app.state.host.database.writing() as session:
        issued = keys.issue(session, operator, NewKey(role=role, **more))
    return {"Authorization": f"Bearer {issued.key}"}


def job_when(client, id, *statuses, **request):
    def reached():
        job = client.get(f"/v1/jobs/{id}", **request).json()
        return job["status"] in statuses and job

    return eventually(reached)


def finished(client, id, **request):
    return job_when(client, id, "succeeded", "failed", "cancelled", **request)
