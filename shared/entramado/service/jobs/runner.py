"""Runs jobs: inside a server that has no Redis, or in a worker process."""

import asyncio
import logging
import os
import threading
import time
from collections.abc import AsyncIterator, Callable, Collection
from contextlib import ExitStack, asynccontextmanager, suppress
from datetime import datetime, timedelta
from functools import cached_property
from itertools import count
from typing import TYPE_CHECKING, Any, TypeVar

from anyio import CapacityLimiter, to_thread
from sqlalchemy.exc import SQLAlchemyError
from starlette.types import ASGIApp

from entramado.errors import Refusal
from entramado.i18n import tr
from entramado.schemas.access import Caller
from entramado.service.context import Behalf, Tracker, request_id
from entramado.service.database import Database
from entramado.service.inprocess import Reply, exchange
from entramado.service.jobs import store
from entramado.service.settings import Settings
from entramado.service.tables import JobRow, now

if TYPE_CHECKING:
    from entramado.service.jobs.queue import Queue

T = TypeVar("T")
log = logging.getLogger(__name__)
_LOOK_SECONDS = 1.0  # Between looks at the table, for what the queue did not bring.
_BEAT_SECONDS = 0.5
_CLEAR_SECONDS = 60
_UNAVAILABLE = 503


class Runner:
    def __init__(
        self,
        app: ASGIApp,
        services: Collection[str],
        settings: Settings,
        database: Database,
        worker: bool,
    ) -> None:
        self._app, self._services, self._settings = app, services, settings
        self._database = database
        self._is_worker = worker
        # A job that kills its process takes its neighbours with it. So a worker runs one job, and
        # a server two, of which at most one has been tried before.
        self._lanes = (True,) if worker else () if settings.redis_url else (True, False)
        self._offered: asyncio.Queue[str] = asyncio.Queue(1)
        self._running: dict[str, Tracker] = {}
        self._idle = threading.Event()
        self._stopping = False

    @cached_property
    def queue(self) -> "Queue | None":
        if not self._settings.redis_url:
            return None
        from entramado.service.jobs.queue import Queue  # Late: the embedded way never needs it.

        return Queue(self._settings.redis_url)

    def lease(self) -> datetime:
        return now() + timedelta(seconds=self._settings.job_lease_seconds)

    async def announce(self, id: str) -> None:
        if self.queue:
            await to_thread.run_sync(self.queue.offer, id)
        else:
            self._wake(id)

    @asynccontextmanager
    async def working(self) -> AsyncIterator[None]:
        """Take jobs during the block. At its end those in hand get a while to finish."""
        loop = asyncio.get_running_loop()
        lanes = [asyncio.create_task(self._take_jobs(retries)) for retries in self._lanes]
        sweeper = asyncio.create_task(self._sweep())

        def hear(id: str) -> None:
            self._idle.wait()  # A busy worker leaves the next ids to the others.
            loop.call_soon_threadsafe(self._wake, id)

        with ExitStack() as stack:
            if self._is_worker and self.queue:
                stack.enter_context(self.queue.consuming(hear))
            try:
                yield
            finally:
                self._stopping = True
                sweeper.cancel()
                await self._wind_down(lanes)
                self._idle.set()

    async def attempt(self, job: JobRow, waited_for: bool = False) -> Reply | None:
        """Make a job's request. Return the answer, unless the job ended in another way."""
        tracker = self._running[job.id] = Tracker(holds_writes=True)
        beating = asyncio.create_task(self._beat(job.id, tracker))
        behalf = Behalf(Caller.model_validate(job.caller), tracker)
        try:
            reply = await exchange(
                self._app, behalf, "POST", job.path, job.query, job.headers, self._body(job.id)
            )
            return await _in_thread(self._conclude, job, tracker, reply, waited_for)
        finally:
            beating.cancel()
            del self._running[job.id]
            if tracker.session:
                await _in_thread(tracker.session.close)

    def _conclude(self, job: JobRow, tracker: Tracker, reply: Reply, waited: bool) -> Reply | None:
        with tracker.turn, tracker.session or self._database.begin() as session:
            if reply.status >= 400:
                session.rollback()
            if tracker.stop is _HANDED_BACK:
                return None
            if reply.status >= 500 and waited:
                store.forget(session, job.id)  # So that a retry with its key tries again.
            elif reply.status == _UNAVAILABLE and job.attempts < self._settings.job_attempts:
                return None  # Its lease runs out, and it is tried again.
            elif not store.finish(session, job.id, reply):
                return None
            session.commit()
        return reply

    async def _take_jobs(self, retries: bool) -> None:
        while not self._stopping:
            try:
                id = await self._read(store.oldest_queued, self._services, retries)
                if not id:
                    self._idle.set()
                    with suppress(TimeoutError):
                        await asyncio.wait_for(self._offered.get(), _LOOK_SECONDS)
                elif job := await self._write(store.claim, id, self.lease()):
                    self._idle.clear()
                    await self._run(job)
            except Exception:
                log.exception("Jobs cannot be run just now")
                await asyncio.sleep(_LOOK_SECONDS)

    async def _run(self, job: JobRow) -> None:
        token = request_id.set(job.request_id)
        facts = {"job": job.id, "operation": job.operation, "attempt": job.attempts}
        try:
            log.info("job started", extra=facts)
            reply = await self.attempt(job)
            log.info("job ended", extra=facts | {"status": reply and reply.status})
        finally:
            request_id.reset(token)

    async def _body(self, id: str) -> AsyncIterator[bytes]:
        for number in count():
            yield await self._read(store.piece, id, "request", number)

    async def _beat(self, id: str, tracker: Tracker) -> None:
        limit, lease = self._settings.job_timeout_seconds, self._settings.job_lease_seconds
        deadline = time.monotonic() + limit
        while time.monotonic() < deadline:
            await asyncio.sleep(min(_BEAT_SECONDS, lease / 4))
            if tracker.stop:
                continue
            with suppress(SQLAlchemyError):
                if not await self._write(store.renew, id, self.lease(), tracker.progress):
                    tracker.stop = tracker.stop or store.cancelled()

        late = Refusal(422, tr("The job ran for longer than the limit of {limit} s.", limit=limit))
        with suppress(SQLAlchemyError):
            await self._write(store.fail, id, late)
        tracker.stop = tracker.stop or late
        await asyncio.sleep(lease)
        if self._is_worker:  # A thread cannot be made to stop, but a worker can be started again.
            log.critical("The worker exits, since its job does not stop", extra={"job": id})
            os._exit(1)

    async def _sweep(self) -> None:
        """Recover the jobs of dead workers, and clear old ones away."""
        retention = timedelta(hours=self._settings.job_retention_hours)
        cleared_at = -float("inf")
        while True:
            try:
                for id in set(await self._read(store.lost)) - self._running.keys():
                    if status := await self._write(store.recover, id, self._settings.job_attempts):
                        log.warning("job lost its worker", extra={"job": id, "now": status})
                        await self.announce(id)
                if time.monotonic() - cleared_at > min(_CLEAR_SECONDS, retention.total_seconds()):
                    await self._write(store.clear_away, retention)
                    cleared_at = time.monotonic()
            except SQLAlchemyError as error:
                log.error("The database does not answer", extra={"cause": str(error)})
            await asyncio.sleep(_LOOK_SECONDS)

    async def _wind_down(self, lanes: list[asyncio.Task[None]]) -> None:
        deadline = time.monotonic() + self._settings.shutdown_seconds
        while any(not lane.done() for lane in lanes) and time.monotonic() < deadline:
            self._wake("")
            await asyncio.sleep(0.01)
        for id, tracker in list(self._running.items()):
            tracker.stop = _HANDED_BACK
            with suppress(SQLAlchemyError):
                await self._write(store.release, id)
        for lane in lanes:
            lane.cancel()

    def _wake(self, id: str) -> None:
        with suppress(asyncio.QueueFull):
            self._offered.put_nowait(id)

    async def _read(self, query: Callable[..., T], *args: Any) -> T:
        def run() -> T:
            with self._database.reading() as session:
                return query(session, *args)

        return await _in_thread(run)

    async def _write(self, change: Callable[..., T], *args: Any) -> T:
        def run() -> T:
            with self._database.writing() as session:
                return change(session, *args)

        return await _in_thread(run)


_HANDED_BACK = Refusal(_UNAVAILABLE, tr("The server is shutting down."))


async def _in_thread(function: Callable[..., T], *args: Any) -> T:
    # Outside the requests' share of threads: all of those may be waiting for a job's transaction.
    return await to_thread.run_sync(function, *args, limiter=CapacityLimiter(1))
