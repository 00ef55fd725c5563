"""Dramatiq on Redis. It carries the ids of new jobs, so that an idle worker starts at once."""

import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import dramatiq
import redis
from dramatiq.brokers.redis import RedisBroker
from redis.backoff import NoBackoff
from redis.retry import Retry

from entramado.errors import Refusal
from entramado.i18n import tr

log = logging.getLogger(__name__)
_QUEUE, _ACTOR = "jobs", "run_job"
_SECONDS = 2


class Queue:
    def __init__(self, url: str) -> None:
        self._redis = redis.Redis.from_url(
            url,
            socket_timeout=_SECONDS,
            socket_connect_timeout=_SECONDS,
            retry=Retry(NoBackoff(), 1),
        )
        # No middleware: attempts, time limits and retries are counted in the jobs table.
        self._broker = RedisBroker(  # type: ignore[no-untyped-call]
            client=self._redis,
            namespace="entramado",
            middleware=[],
            heartbeat_timeout=30_000,
            maintenance_chance=100_000,
        )

    def ping(self) -> None:
        try:
            self._redis.ping()
        except redis.RedisError:
            raise Refusal(503, tr("The job queue (Redis) does not answer.")) from None

    def offer(self, id: str) -> None:
        message: dramatiq.Message[Any] = dramatiq.Message(_QUEUE, _ACTOR, (id,), {}, {})
        try:
            self._broker.enqueue(message)
        except (redis.RedisError, dramatiq.DramatiqError) as error:
            facts = {"job": id, "cause": str(error)}
            log.warning("The queue does not answer; a worker will find the job", extra=facts)

    @contextmanager
    def consuming(self, run: Callable[[str], None]) -> Iterator[None]:
        """Call `run` with each id, on a thread of Dramatiq's."""
        dramatiq.actor(actor_name=_ACTOR, queue_name=_QUEUE, broker=self._broker)(run)
        worker = dramatiq.Worker(self._broker, worker_threads=1, worker_timeout=200)
        worker.start()
        try:
            yield
        finally:
            worker.stop(timeout=_SECONDS * 1000)
