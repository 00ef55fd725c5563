"""Backups of the SQLite database. PostgreSQL has its own tools for this."""

import sqlite3
from contextlib import closing
from pathlib import Path

from entramado.service.database import database_url
from entramado.service.settings import CannotStart, Settings


def back_up(settings: Settings, target: Path) -> None:
    """Copy the database as of one moment. Servers may go on working meanwhile."""
    source = _database_file(settings, "pg_dump")
    if not source.is_file():
        raise CannotStart(f"There is no database at {source}. Check --data-dir.")
    _copy(source, target)


def restore(settings: Settings, source: Path) -> None:
    target = _database_file(settings, "pg_restore")
    if not source.is_file():
        raise CannotStart(f"There is no backup at {source}.")
    target.parent.mkdir(parents=True, exist_ok=True)
    _copy(source, target)


def _database_file(settings: Settings, tool: str) -> Path:
    url = database_url(settings)
    if url.get_backend_name() != "sqlite" or not url.database:
        raise CannotStart(f"This installation is on PostgreSQL. Use {tool}.")
    return Path(url.database)


def _copy(source: Path, target: Path) -> None:
    # A log that another database left behind would be played into this one.
    for file in (target, target.with_name(f"{target.name}-wal")):
        if file.exists():
            raise CannotStart(f"{file} exists, and is never overwritten. Choose another place.")
    partial = target.with_name(f"{target.name}.partial")
    try:
        partial.touch(mode=0o600)
        with closing(sqlite3.connect(source)) as old, closing(sqlite3.connect(partial)) as new:
            old.backup(new)
            new.execute("PRAGMA journal_mode=DELETE")  # So that it is whole in one file.
            new.execute("SELECT version_num FROM platform_schema_version")
            if (verdict := new.execute("PRAGMA integrity_check").fetchone()[0]) != "ok":
                raise sqlite3.DatabaseError(verdict)
        partial.replace(target)
    except sqlite3.Error as error:
        raise CannotStart(f"{source} is not a sound Entramado database: {error}.") from None
    finally:
        partial.unlink(missing_ok=True)
