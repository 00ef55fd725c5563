"""Runs the flows with blocking I/O."""

import time
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, Self, TypeVar

import httpx

from entramado.client import flows
from entramado.client.connection import Connection
from entramado.client.messages import Ask, ask
from entramado.schemas.base import Page
from entramado.schemas.jobs import Job

A = TypeVar("A")
B = TypeVar("B")


class Blocking(Connection[httpx.Client]):
    _kind = httpx.Client

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._http.close()

    def request(self, method: str, path: str, body: Any = None, /, **query: Any) -> Any:
        """Call any route, and return its JSON as it came."""
        return Method(self, method, path, dict)(*([] if body is None else [body]), **query)

    def _run(self, flow: flows.Flow[A]) -> A:
        outcome = None
        try:
            while True:
                outcome = self._do(flow.send(outcome))
        except StopIteration as end:
            return end.value

    def _do(self, step: Ask | float) -> httpx.Response | httpx.TransportError | None:
        if not isinstance(step, Ask):
            time.sleep(step)
            return None
        try:
            return self._http.request(**self._arguments(step))
        except httpx.TransportError as error:
            return error


@dataclass(frozen=True)
class PendingJob(Generic[A]):
    """A job that was accepted. It goes on whether or not anyone waits for it."""

    client: Blocking
    id: str
    answer: type[A]

    def status(self) -> Job:
        return self.client._run(flows.status(self.id, self.client.retries))

    def cancel(self) -> Job:
        return self.client._run(flows.cancel(self.id, self.client.retries))

    def wait(self, timeout: float | None = None, on_progress: flows.OnProgress | None = None) -> A:
        """The job's answer. If it failed or was cancelled, `ApiError` is raised."""
        flow = flows.wait(self.id, self.answer, self.client.retries, timeout, on_progress)
        return self.client._run(flow)


@dataclass(frozen=True)
class Method(Generic[B, A]):
    """Takes the path's parameters and then the body. Keywords go into the query."""

    client: Blocking
    method: str
    path: str
    answer: type[A]

    def __call__(self, *arguments: B | Mapping[str, Any] | Path | str | int, **query: Any) -> A:
        request = ask(self.method, self.path, arguments, query)
        return self.client._run(flows.send(request, self.answer, self.client.retries))

    def submit(
        self, *arguments: B | Mapping[str, Any] | Path | str | int, **query: Any
    ) -> PendingJob[A]:
        """Make it a job."""
        request = ask(self.method, self.path, arguments, query)
        job = self.client._run(flows.submit(request, self.client.retries))
        return PendingJob(self.client, job.id, self.answer)


class PagedMethod(Method[None, Page[A]], Generic[A]):
    def all(self, *arguments: str | int, **query: Any) -> Iterator[A]:
        """Every item, fetching each page when it is needed."""
        while True:
            page = self(*arguments, **query)
            yield from page.items
            if not page.next_cursor:
                return
            query["cursor"] = page.next_cursor
