"""The database: its engine, its sessions and its migrations."""

import sqlite3
import time
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager, nullcontext
from importlib.resources import files
from threading import Lock, RLock
from typing import Any

from sqlalchemy import (
    URL,
    Connection,
    StaticPool,
    create_engine,
    event,
    func,
    make_url,
    select,
    text,
)
from sqlalchemy.orm import Session

from entramado.service.registry import Storage
from entramado.service.settings import IN_MEMORY, CannotStart, Settings

_PATIENCE = 30  # Seconds that SQLite waits for another writer.
_PREPARING = 0x656E7472  # The PostgreSQL advisory lock under which tables are changed.
_ALEMBIC = Lock()  # Its `op` is one object for the whole process.


def database_url(settings: Settings) -> URL:
    if not settings.database_url:
        return URL.create("sqlite", database=str(settings.data_dir / "entramado.db"))
    url = make_url(settings.database_url)
    if url.get_backend_name() in ("postgres", "postgresql"):
        return url.set(drivername="postgresql+psycopg")
    if url.get_backend_name() != "sqlite":
        raise CannotStart("ENTRAMADO_DATABASE_URL must begin with postgresql:// or sqlite://.")
    return url


class Database:
    def __init__(self, settings: Settings) -> None:
        url = database_url(settings)
        if not settings.database_url:
            settings.data_dir.mkdir(mode=0o700, parents=True, exist_ok=True)
        self.in_memory = settings.database_url == IN_MEMORY
        # A database in memory is one connection, which threads take in turn.
        self._turn: AbstractContextManager[Any] = RLock() if self.in_memory else nullcontext()
        self.is_sqlite = url.get_backend_name() == "sqlite"
        if self.is_sqlite:
            pool = {"poolclass": StaticPool} if self.in_memory else {"max_overflow": -1}
            self.engine = create_engine(
                url, connect_args={"timeout": _PATIENCE, "check_same_thread": False}, **pool
            )
            event.listen(self.engine, "connect", _configure_sqlite)
            event.listen(self.engine, "begin", _begin_sqlite)
        else:
            self.engine = create_engine(
                url,
                pool_pre_ping=True,
                pool_size=3,
                max_overflow=12,
                connect_args={"connect_timeout": 3, "tcp_user_timeout": 10_000},
            )
        self._writer = self.engine.execution_options(writes=True)

    @contextmanager
    def reading(self) -> Iterator[Session]:
        with self._turn, Session(self.engine, expire_on_commit=False) as session:
            yield session

    @contextmanager
    def writing(self) -> Iterator[Session]:
        """A transaction that is committed if the block ends well."""
        with self._turn, self.begin() as session, session.begin():
            yield session

    def begin(self) -> Session:
        """A session for writing, which its holder commits and closes."""
        return Session(self._writer, expire_on_commit=False)

    def ping(self) -> None:
        with self.reading() as session:
            session.execute(text("SELECT 1"))

    def prepare(self, storages: Sequence[Storage]) -> None:
        """Bring the tables up to date and fill them, in one transaction, one process at a time."""
        with _ALEMBIC, self.writing() as session:
            if not self.is_sqlite:
                session.execute(select(func.pg_advisory_xact_lock(_PREPARING)))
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
        if not {script.revision for script in scripts.walk_revisions()}.issuperset(current):
            raise CannotStart(
                f"The {storage.name} tables were written by a newer Entramado. Install that "
                "version again, or restore a backup from before the upgrade."
            )
        return scripts._upgrade_revs("head", current)

    with EnvironmentContext(Config(), scripts, fn=to_head) as context:
        context.configure(connection, version_table=f"{storage.name}_schema_version")
        context.run_migrations()


def _configure_sqlite(connection: Any, _: Any) -> None:
    connection.isolation_level = None  # _begin_sqlite opens the transactions, DDL included.
    connection.execute("PRAGMA foreign_keys=ON")
    deadline = time.monotonic() + _PATIENCE
    while True:
        try:
            connection.execute("PRAGMA journal_mode=WAL")
            return
        except sqlite3.OperationalError as error:
            # While another process makes the same new file, SQLite does not wait by itself.
            if error.sqlite_errorcode != sqlite3.SQLITE_BUSY or time.monotonic() > deadline:
                raise
            time.sleep(0.02)


def _begin_sqlite(connection: Connection) -> None:
    # A writer takes its lock at once: one that read first could not wait for it.
    writes = connection.get_execution_options().get("writes")
    connection.exec_driver_sql("BEGIN IMMEDIATE" if writes else "BEGIN")
