from datetime import timedelta

import pytest
from typer.testing import CliRunner

from entramado.cli.main import app
from entramado.service import keys, tables
from tests.support.servers import LATER, bearer


@pytest.fixture
def client(serve):
    return serve(auth=True)


def carrying(key):
    return {"Authorization": f"Bearer {key}"}


def test_a_key_is_shown_once_stored_as_a_digest_and_revoked_at_once(client, tmp_path):
    admin = bearer(client, "a", "admin")
    made = client.post("/v1/keys", json={"role": "viewer", "name": "Ana"}, headers=admin | LATER)
    assert made.status_code == 201  # Never a job, whose result would keep the key.
    key, id = made.json()["key"], made.json()["id"]
    assert client.get("/v1/me", headers=carrying(key)).json() == {
        "organization": "a",
        "role": "viewer",
        "subject": f"key:{id}",
        "name": "Ana",
        "auth": True,
    }
    assert key not in client.get("/v1/keys", headers=admin).text
    assert all(key.encode() not in file.read_bytes() for file in tmp_path.glob("entramado.db*"))

    assert client.delete(f"/v1/keys/{id}", headers=admin).json()["revoked_at"]
    assert client.get("/v1/me", headers=carrying(key)).status_code == 401
    events = client.get("/v1/audit", params={"target": id}, headers=admin).json()["items"]
    by = client.get("/v1/me", headers=admin).json()["subject"]
    assert [(e["action"], e["subject"]) for e in events] == [("key.revoke", by), ("key.create", by)]


def test_a_key_expires(client, monkeypatch):
    key = bearer(client, "a", "viewer", expires_in_days=2)
    for days, status in ((1.99, 200), (2.01, 401)):
        monkeypatch.setattr(keys, "now", lambda days=days: tables.now() + timedelta(days=days))
        assert client.get("/v1/me", headers=key).status_code == status


def test_an_expiry_in_the_past_is_refused(client):
    past = {"role": "viewer", "expires_at": "2020-01-01T00:00:00Z"}
    assert (
        client.post("/v1/keys", json=past, headers=bearer(client, "a", "admin")).status_code == 422
    )


@pytest.mark.parametrize(
    "header", [b"", b"Bearer", b"Basic YTpi", b"Bearer ent_x", b"Bearer a.1.\xf1"]
)
def test_anything_but_a_key_is_401(client, header):
    answer = client.get("/v1/me", headers={"Authorization": header})
    assert (answer.status_code, answer.headers["www-authenticate"]) == (401, "Bearer")


def test_the_command_line_makes_lists_and_revokes_keys(client, tmp_path):
    def run(*arguments):
        where = ["--organization", "Ingeniería Peña", "--data-dir", str(tmp_path)]
        return CliRunner().invoke(app, ["keys", *arguments, *where])

    (key,) = run("create", "--role", "engineer").stdout.splitlines()
    me = client.get("/v1/me", headers=carrying(key)).json()
    assert (me["organization"], me["role"]) == ("Ingeniería Peña", "engineer")
    assert client.get("/v1/organizations/Ingeniería Peña", headers=carrying(key)).status_code == 200
    assert run("revoke", "nothing").exit_code == 2
    assert run("revoke", run("list").stdout.split()[0]).exit_code == 0
    assert client.get("/v1/me", headers=carrying(key)).status_code == 401


@pytest.mark.parametrize(
    ("arguments", "settings", "words"),
    [
        (["serve", "--host", "0.0.0.0"], {}, "only on loopback"),
        (["serve", "check"], {}, "Did you mean “checks”"),
        (["migrate"], {"ENTRAMADO_MAX_BODY_BYTES": "lots"}, "ENTRAMADO_MAX_BODY_BYTES"),
        (["migrate"], {"ENTRAMADO_DATABASE_URL": "nonsense"}, "ENTRAMADO_DATABASE_URL"),
        (["serve"], {"ENTRAMADO_DATABASE_URL": "sqlite:///:memory:"}, "on disk"),
        (["worker"], {"ENTRAMADO_REDIS_URL": "localhost:6379"}, "ENTRAMADO_REDIS_URL"),
        (["serve"], {"ENTRAMADO_LOADS_URL": "loads:8000"}, "ENTRAMADO_LOADS_URL"),
        (["migrate"], {"ENTRAMADO_OIDC": "[{"}, "oidc"),
    ],
)
def test_a_command_that_cannot_start_says_why(tmp_path, arguments, settings, words):
    result = CliRunner().invoke(app, [*arguments, "--data-dir", str(tmp_path)], env=settings)
    assert (result.exit_code, words in result.stderr) == (2, True), result.output
