"""Migrations, on both databases, and backups of SQLite."""

import sqlite3
import subprocess
from contextlib import closing

import pytest
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from sqlalchemy import MetaData
from typer.testing import CliRunner

from entramado.cli.main import app
from entramado.service import tables
from entramado.service.app import open_database
from entramado.service.database import Database
from entramado.service.registry import load_services
from entramado.service.settings import CannotStart, Settings
from tests.support.servers import bearer, serving
from tests.system.processes import ENTRAMADO, environment


@pytest.fixture(params=["sqlite", "postgresql"])
def url(request, tmp_path):
    if request.param == "sqlite":
        return f"sqlite:///{tmp_path / 'entramado.db'}"
    return request.getfixturevalue("postgres").database(tmp_path.name)


def test_two_processes_that_migrate_at_once_leave_the_tables_that_the_code_expects(url):
    env = environment({"ENTRAMADO_DATABASE_URL": url})
    both = [subprocess.Popen([*ENTRAMADO, "migrate"], env=env) for _ in range(2)]
    assert [process.wait(120) for process in both] == [0, 0]

    expected = MetaData()
    for storage in [tables.STORAGE, *(s for one in load_services() for s in one.storage)]:
        for table in storage.metadata.sorted_tables:
            table.to_metadata(expected)
    engine = Database(Settings(database_url=url)).engine
    with engine.connect() as connection:
        own = {"include_name": lambda name, *_: not (name or "").endswith("_schema_version")}
        assert compare_metadata(MigrationContext.configure(connection, opts=own), expected) == []
    engine.dispose()


def test_a_database_from_a_newer_version_is_left_alone(tmp_path):
    settings = Settings(data_dir=tmp_path)
    open_database(settings, ()).engine.dispose()
    with closing(sqlite3.connect(tmp_path / "entramado.db")) as database, database:
        database.execute("UPDATE platform_schema_version SET version_num = '9999'")
    with pytest.raises(CannotStart, match="newer Entramado"):
        open_database(settings, ())


def test_readiness_follows_the_database(machine):
    postgres = machine.postgres()
    with serving(["portal"], database_url=postgres.database("ready")) as client:
        assert client.get("/readyz").status_code == 200
        postgres.process.stop(2)
        for path in ("/readyz", "/v1/jobs"):
            answer = client.get(path)
            assert (answer.status_code, "database" in answer.text) == (503, True)
        assert client.get("/healthz").status_code == 200
        postgres.process.start()
        postgres.ready()
        assert client.get("/readyz").status_code == 200


def test_a_backup_of_a_running_server_is_restored_whole(tmp_path):
    def run(command, file, folder):
        return CliRunner().invoke(app, [command, str(file), "--data-dir", str(folder)])

    old, new, backup = tmp_path / "old", tmp_path / "new", tmp_path / "copia.db"
    with serving(["portal"], data_dir=old, auth=True) as client:
        key = bearer(client, "a", "admin")
        log = client.get("/v1/audit", headers=key).json()
        assert run("backup", backup, old).exit_code == 0
    assert "never overwritten" in run("restore", backup, old).stderr
    assert "no database" in run("backup", tmp_path / "other.db", new).stderr
    (tmp_path / "cut.db").write_bytes(backup.read_bytes()[:10_000])
    assert "not a sound" in run("restore", tmp_path / "cut.db", new).stderr

    assert run("restore", backup, new).exit_code == 0
    with serving(["portal"], data_dir=new, auth=True) as client:
        assert client.get("/v1/audit", headers=key).json() == log
