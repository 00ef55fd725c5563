"""The database: its engine, its sessions and its migrations."""

from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from importlib.resources import files
from threading import RLock
from typing import Any

from sqlalchemy import URL, Connection, StaticPool, create_engine, event, make_url, text
from sqlalchemy.orm import Session

from entramado.service.registry import Storage
from entramado.service.settings import Settings

IN_MEMORY = "sqlite://"


class Database:
    def __init__(self, settings: Settings) -> None:
        if settings.database_url:
            url = make_url(settings.database_url)
        else:
            settings.data_dir.mkdir(parents=True, exist_ok=True)
            url = URL.create("sqlite", database=str(settings.data_dir / "entramado.db"))
        self.in_memory = settings.database_url == IN_MEMORY
        # A database in memory is one connection, which threads take in turn.
        self._turn: AbstractContextManager[Any] = RLock() if self.in_memory else nullcontext()
        if url.get_backend_name() == "sqlite":
            self.engine = create_engine(
                url,
                connect_args={"timeout": 30, "check_same_thread": False},
                poolclass=StaticPool if self.in_memory else None,
            )
            event.listen(self.engine, "connect", _configure_sqlite)
            event.listen(self.engine, "begin", _begin_sqlite)
        else:
            self.engine = create_engine(url, pool_pre_ping=True)

    @contextmanager
    def reading(self) -> Iterator[Session]:
        with self._turn, Session(self.engine, expire_on_commit=False) as session:
            yield session

    @contextmanager
    def writing(self) -> Iterator[Session]:
        """A transaction that is committed if the block ends well."""
        engine = self.engine.execution_options(writes=True)
        with self._turn, Session(engine, expire_on_commit=False) as session, session.begin():
            yield session

    def ping(self) -> None:
        with self.reading() as session:
            session.execute(text("SELECT 1"))

    def prepare(self, storages: Sequence[Storage]) -> None:
        """Bring the tables up to date and fill them, in one transaction."""
        with self.writing() as session:
            for storage in storages:
                if self.in_memory:
                    storage.metadata.create_all(session.connection())
                else:
                    _migrate(session.connection(), storage)
                if storage.seed:
                    storage.seed(session)


def _migrate(connection: Connection, storage: Storage) -> None:
    # Late: a design from the command line keeps nothing, and never pays for Alembic.
    from alembic.config import Config
    from alembic.runtime.environment import EnvironmentContext
    from alembic.script import ScriptDirectory

    folder = str(files(storage.package) / "migrations")
    scripts = ScriptDirectory(folder, version_locations=[folder])

    def to_head(current: Any, _: Any) -> Any:
        return scripts._upgrade_revs("head", current)

    with EnvironmentContext(Config(), scripts, fn=to_head) as context:
        context.configure(connection, version_table=f"{storage.name}_schema_version")
        context.run_migrations()


def _configure_sqlite(connection: Any, _: Any) -> None:
    connection.isolation_level = None  # _begin_sqlite opens the transactions, DDL included.
    connection.execute("PRAGMA journal_mode=WAL")
    connection.execute("PRAGMA foreign_keys=ON")


def _begin_sqlite(connection: Connection) -> None:
    # A writer takes its lock at once: one that read first could not wait for it.
    writes = connection.get_execution_options().get("writes")
    connection.exec_driver_sql("BEGIN IMMEDIATE" if writes else "BEGIN")
