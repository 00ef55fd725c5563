"""One request in progress: what the caller asked for, and the way to the other services."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Concatenate, ParamSpec, TypeVar

from anyio import to_thread

from entramado.i18n import Presentation
from entramado.schemas.base import Schema
from entramado.service.peers import Peers
from entramado.service.settings import Settings

if TYPE_CHECKING:
    from sqlalchemy.orm import Session

    from entramado.service.database import Database

P = ParamSpec("P")
T = TypeVar("T")
S = TypeVar("S", bound=Schema)
_NEUTRAL = Presentation(neutral=True)


@dataclass
class Host:
    """What the services in one process share."""

    settings: Settings
    peers: Peers
    database: "Database | None"


@dataclass
class Call:
    host: Host
    presentation: Presentation
    trace: bool
    brief: bool = False  # So little work that a thread would cost more than it does.

    async def read(
        self, query: Callable[Concatenate["Session", P], T], *args: P.args, **kwargs: P.kwargs
    ) -> T:
        """Run `query` in a database session."""
        database = self.host.database
        assert database, "This service declares no storage"

        def run() -> T:
            with database.reading() as session:
                return query(session, *args, **kwargs)

        return await to_thread.run_sync(run)

    async def work(self, function: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        """Run arithmetic off the event loop."""
        if self.brief:
            return function(*args, **kwargs)
        return await to_thread.run_sync(lambda: function(*args, **kwargs))

    async def ask(self, path: str, request: Schema, answer: type[S], trace: bool = False) -> S:
        """Call the route `/internal/<service>/…` of another service."""
        content = await self.host.peers.send(
            path.split("/")[2],
            "POST",
            path,
            content=await self.work(request.to_json, _NEUTRAL),
            params={"trace": "true"} if trace else None,
        )
        return await self.work(lambda: answer.model_validate(json.loads(content)))
