"""Answers that are read from the database, kept until anything at all is written to it.

SQLite can tell in microseconds whether any process has committed since it was last asked, so
nothing that is kept here is ever out of date. On PostgreSQL nothing is kept.
"""

import sqlite3
from collections.abc import Hashable
from typing import Any

from entramado.service.database import Database

_MOST_ANSWERS = 256


class Memory:
    def __init__(self, database: Database) -> None:
        self._watcher: sqlite3.Connection | None = None
        if database.is_sqlite and (file := database.engine.url.database):
            self._watcher = sqlite3.connect(file, check_same_thread=False)
        self._version: int | None = None
        self._answers: dict[Hashable, Any] = {}

    def page(self) -> dict[Hashable, Any]:
        """What is known of the database as it is now. Take the page first, and then read."""
        if not self._watcher:
            return {}
        (version,) = self._watcher.execute("PRAGMA data_version").fetchone()
        if version != self._version or len(self._answers) > _MOST_ANSWERS:
            self._version, self._answers = version, {}
        return self._answers

    def close(self) -> None:
        if self._watcher:
            self._watcher.close()
