"""Runs the flows on an event loop."""

from collections.abc import AsyncIterator, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Generic, Self, TypeVar

import anyio
import httpx

from entramado.client import flows
from entramado.client.connection import Connection
from entramado.client.messages import Ask, ask
from entramado.schemas.base import Page
from entramado.schemas.jobs import Job

A = TypeVar("A")
B = TypeVar("B")


class Awaiting(Connection[httpx.AsyncClient]):
    _kind = httpx.AsyncClient

    async def __aenter__(self) -> Self:
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()

    async def close(self) -> None:
        await self._http.aclose()

    async def request(self, method: str, path: str, body: Any = None, /, **query: Any) -> Any:
        """Call any route, and return its JSON as it came."""
        return await Method(self, method, path, dict)(*([] if body is None else [body]), **query)

    async def _run(self, flow: flows.Flow[A]) -> A:
        outcome = None
        try:
            while True:
                outcome = await self._do(flow.send(outcome))
        except StopIteration as end:
            return end.value

    async def _do(self, step: Ask | float) -> httpx.Response | httpx.TransportError | None:
        if not isinstance(step, Ask):
            await anyio.sleep(step)
            return None
        try:
            return await self._http.request(**self._arguments(step))
        except httpx.TransportError as error:
            return error


@dataclass(frozen=True)
class AsyncPendingJob(Generic[A]):
    """A job that was accepted. It goes on whether or not anyone waits for it."""

    client: Awaiting
    id: str
    answer: type[A]

    async def status(self) -> Job:
        return await self.client._run(flows.status(self.id, self.client.retries))

    async def cancel(self) -> Job:
        return await self.client._run(flows.cancel(self.id, self.client.retries))

    async def wait(
        self, timeout: float | None = None, on_progress: flows.OnProgress | None = None
    ) -> A:
        """The job's answer. If it failed or was cancelled, `ApiError` is raised."""
        flow = flows.wait(self.id, self.answer, self.client.retries, timeout, on_progress)
        return await self.client._run(flow)


@dataclass(frozen=True)
class Method(Generic[B, A]):
    """Takes the path's parameters and then the body. Keywords go into the query."""

    client: Awaiting
    method: str
    path: str
    answer: type[A]

    async def __call__(
        self, *arguments: B | Mapping[str, Any] | Path | str | int, **query: Any
    ) -> A:
        request = ask(self.method, self.path, arguments, query)
        return await self.client._run(flows.send(request, self.answer, self.client.retries))

    async def submit(
        self, *arguments: B | Mapping[str, Any] | Path | str | int, **query: Any
    ) -> AsyncPendingJob[A]:
        """Make it a job."""
        request = ask(self.method, self.path, arguments, query)
        job = await self.client._run(flows.submit(request, self.client.retries))
        return AsyncPendingJob(self.client, job.id, self.answer)


class PagedMethod(Method[None, Page[A]], Generic[A]):
    async def all(self, *arguments: str | int, **query: Any) -> AsyncIterator[A]:
        """Every item, fetching each page when it is needed."""
        while True:
            page = await self(*arguments, **query)
            for item in page.items:
                yield item
            if not page.next_cursor:
                return
            query["cursor"] = page.next_cursor
