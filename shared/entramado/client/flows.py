"""Retries and job waiting, written once for both clients.

A flow does no I/O. It yields a request to send, and gets the response or the error; or it yields
the seconds to sleep.
"""

import random
import re
import time
import uuid
from collections.abc import Callable, Generator
from dataclasses import replace
from typing import Any, TypeVar

import httpx

from entramado.client.errors import ApiError, JobTimeout, Unreachable
from entramado.client.messages import Ask, read
from entramado.schemas.jobs import UNFINISHED, Job

A = TypeVar("A")
Flow = Generator[Ask | float, Any, A]
OnProgress = Callable[[Job], object]

_STORES_NOTHING = re.compile(
    r"/v1/(loads|checks|analysis|projects/(design|import|export|reports?))\b"
)
_NEVER_REPEATED = "/v1/keys"  # The server keeps no copy of a new key, so it cannot answer twice.
_PASSING = (502, 503, 504)
_TOO_MANY = 429
_LONGEST_PAUSE = 30.0


def send(ask: Ask, answer: type[A], retries: int) -> Flow[A]:
    """Send, and try again after a passing fault, but never so that anything is stored twice."""
    repeatable = (ask.method, ask.path) != ("POST", _NEVER_REPEATED)
    if ask.method == "POST" and ("Prefer" in ask.headers or not _STORES_NOTHING.match(ask.path)):
        ask = replace(ask, headers={"Idempotency-Key": uuid.uuid4().hex, **ask.headers})
    attempt = 0
    while True:
        outcome: httpx.Response | httpx.TransportError = yield ask
        if isinstance(outcome, httpx.Response) and outcome.is_success:
            return read(outcome, answer)
        if attempt >= retries or not _worth_repeating(outcome, repeatable):
            if isinstance(outcome, httpx.Response):
                raise ApiError(outcome)
            raise Unreachable(f"{ask.method} {ask.path} got no answer: {outcome!r}") from outcome
        yield _pause(outcome, attempt)
        attempt += 1


def submit(ask: Ask, retries: int) -> Flow[Job]:
    return send(replace(ask, headers={**ask.headers, "Prefer": "respond-async"}), Job, retries)


def status(id: str, retries: int) -> Flow[Job]:
    return send(Ask("GET", f"/v1/jobs/{id}"), Job, retries)


def cancel(id: str, retries: int) -> Flow[Job]:
    return send(Ask("POST", f"/v1/jobs/{id}/cancel"), Job, retries)


def wait(
    id: str, answer: type[A], retries: int, timeout: float | None, on_progress: OnProgress | None
) -> Flow[A]:
    began = time.monotonic()
    while True:
        job = yield from status(id, retries)
        if on_progress:
            on_progress(job)
        if job.status not in UNFINISHED:
            # A failed job's error is final: asking for it again would change nothing.
            retries = retries if job.status == "succeeded" else 0
            return (yield from send(Ask("GET", f"/v1/jobs/{id}/result"), answer, retries))
        waited = time.monotonic() - began
        if timeout is not None and waited >= timeout:
            raise JobTimeout(job)
        yield min(0.05 + waited / 10, 1.0)


def _worth_repeating(outcome: httpx.Response | httpx.TransportError, repeatable: bool) -> bool:
    if not isinstance(outcome, httpx.Response):
        never_sent = isinstance(outcome, httpx.ConnectError | httpx.ConnectTimeout)
        return never_sent or (repeatable and not isinstance(outcome, httpx.UnsupportedProtocol))
    passing = outcome.status_code in _PASSING or "retry-after" in outcome.headers
    return outcome.status_code == _TOO_MANY or (repeatable and passing)


def _pause(outcome: httpx.Response | httpx.TransportError, attempt: int) -> float:
    asked = outcome.headers.get("retry-after", "") if isinstance(outcome, httpx.Response) else ""
    backoff = 0.25 * 2 ** min(attempt, 10) * random.uniform(0.5, 1.5)
    return min(float(asked) if asked.isdecimal() else backoff, _LONGEST_PAUSE)
