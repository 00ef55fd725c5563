"""One request in progress: who asks for what, and the way to the database and other services."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Concatenate, ParamSpec, TypeVar
from urllib.parse import urlencode

from anyio import CapacityLimiter, to_thread
from pydantic_core import from_json

from entramado.i18n import BETWEEN_SERVICES, Presentation
from entramado.schemas.access import Caller
from entramado.schemas.base import Schema
from entramado.service.context import Behalf, Tracker

if TYPE_CHECKING:
    from sqlalchemy.orm import Session

    from entramado.service.auth import Gate
    from entramado.service.database import Database
    from entramado.service.jobs.runner import Runner
    from entramado.service.memory import Memory
    from entramado.service.metrics import Metrics
    from entramado.service.peers import Peers
    from entramado.service.settings import Settings

P = ParamSpec("P")
T = TypeVar("T")
S = TypeVar("S", bound=Schema)
_SMALL = 2**14  # Bytes of JSON that are read in less time than a thread takes to start.


@dataclass
class Host:
    """What the services in one process share."""

    settings: "Settings"
    database: "Database"
    gate: "Gate"
    peers: "Peers"
    runner: "Runner"
    metrics: "Metrics"
    memory: "Memory"
    # Arithmetic has threads of its own, so that it can never take all of the database's.
    calculators: CapacityLimiter = field(default_factory=lambda: CapacityLimiter(32))


@dataclass
class Call:
    host: Host
    presentation: Presentation
    trace: bool
    caller: Caller
    tracker: Tracker | None = None
    body: Schema | None = None
    brief: bool = False  # So little work that a thread would cost more than it does.

    def progress(self, fraction: float) -> None:
        """Say how much is done, from any thread. Raises once the job has been cancelled."""
        self._go_on()
        if self.tracker and not self.presentation.neutral:  # A peer's share is not the whole.
            self.tracker.progress = max(self.tracker.progress, min(float(fraction), 1.0))

    async def work(self, function: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
        """Run arithmetic off the event loop."""
        self._go_on()
        if self.brief:
            return function(*args, **kwargs)
        return await to_thread.run_sync(
            lambda: function(*args, **kwargs), limiter=self.host.calculators
        )

    async def read(
        self, query: Callable[Concatenate["Session", P], T], *args: P.args, **kwargs: P.kwargs
    ) -> T:
        """Run `query` in a database session."""
        if self.tracker and self.tracker.session:
            return await self.write(query, *args, **kwargs)

        def run() -> T:
            with self.host.database.reading() as session:
                return query(session, *args, **kwargs)

        if self.brief and self.host.database.is_sqlite:  # Its readers never wait.
            return run()
        return await to_thread.run_sync(run)

    async def write(
        self, change: Callable[Concatenate["Session", P], T], *args: P.args, **kwargs: P.kwargs
    ) -> T:
        """Run `change` in a transaction. Write last: a job keeps it open until its result is in."""
        self._go_on()
        database, tracker = self.host.database, self.tracker

        def run_alone() -> T:
            with database.writing() as session:
                return change(session, *args, **kwargs)

        def run_in_job(job: Tracker) -> T:
            with job.turn:
                job.session = job.session or database.begin()
                with job.session.begin_nested():
                    return change(job.session, *args, **kwargs)

        if tracker and tracker.holds_writes:
            return await to_thread.run_sync(run_in_job, tracker, limiter=CapacityLimiter(1))
        return await to_thread.run_sync(run_alone)

    async def ask(self, path: str, request: Schema, answer: type[S], trace: bool = False) -> S:
        """POST to the route `/internal/<service>/…` of another service."""
        body = await self.work(request.to_json, BETWEEN_SERVICES)
        return await self._answer(answer, path, "trace=true" if trace else "", body)

    async def look_up(self, path: str, request: Schema, answer: type[S]) -> S:
        """As `ask`, of a route that only reads the database. Do not change the answer: brief calls
        share it for as long as it holds."""
        if not self.brief or self.tracker or path.split("/")[2] not in self.host.peers.hosted:
            return await self.ask(path, request, answer)
        known, body = self.host.memory.page(), request.to_json(BETWEEN_SERVICES)
        if (key := (self.caller.organization, path, body)) not in known:
            known[key] = await self._answer(answer, path, "", body)
        return known[key]

    async def fetch(self, path: str, answer: type[S]) -> S:
        """GET the route `/internal/<service>/…` of another service."""
        return await self._answer(answer, path, "", b"")

    async def forward(
        self,
        service: str,
        method: str,
        path: str,
        content: bytes | None = None,
        params: Mapping[str, str] | None = None,
    ) -> bytes:
        """Call a public route of `service` as this caller, in their units and language."""
        shown = {"units": self.presentation.units, "lang": self.presentation.lang}
        query = urlencode({**shown, **(params or {})})
        behalf = Behalf(self.caller, self.tracker)
        return await self.host.peers.send(behalf, service, method, path, query, content or b"")

    async def _answer(self, answer: type[S], path: str, query: str, body: bytes) -> S:
        behalf = Behalf(self.caller, self.tracker)
        service, method = path.split("/")[2], "POST" if body else "GET"
        content = await self.host.peers.send(behalf, service, method, path, query, body)
        if len(content) <= _SMALL:
            return answer.model_validate(from_json(content))
        return await self.work(lambda: answer.model_validate(from_json(content)))

    def _go_on(self) -> None:
        if self.tracker and self.tracker.stop:
            raise self.tracker.stop
