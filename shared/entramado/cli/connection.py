"""How a command reaches the API, and how it ends when the API refuses."""

import asyncio
import sys
from collections.abc import Awaitable, Callable, Sequence
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any, NoReturn, TypeVar

import typer

from entramado.cli.progress import showing
from entramado.i18n import Presentation, Text, tr
from entramado.schemas.jobs import UNFINISHED
from entramado.service.context import Tracker

if TYPE_CHECKING:
    import httpx

T = TypeVar("T")
BAD_INPUT = 2
_POLL_SECONDS = 0.15


class Units(StrEnum):
    si = "si"
    mks = "mks"
    us = "us"


class Lang(StrEnum):
    en = "en"
    es = "es"


UnitsOption = Annotated[Units, typer.Option(help="The units of the answer.")]
LangOption = Annotated[Lang, typer.Option(help="The language of the answer.")]
JsonOption = Annotated[bool, typer.Option("--json", help="Print only the API's answer.")]
UrlOption = Annotated[str | None, typer.Option(help="Send it to a running server.")]
KeyOption = Annotated[str | None, typer.Option(envvar="ENTRAMADO_KEY", help="The server's key.")]


class Connection:
    def __init__(self, units: Units, lang: Lang, url: str | None, key: str | None) -> None:
        self.presentation = Presentation(units.value, lang.value)
        self._url, self._key = url, key
        self._tracker, self._queued = Tracker(), False

    def run(self, work: Callable[[], Awaitable[T]], services: Sequence[str] = ()) -> T:
        """Do `work`. With no URL, `services` run in this process and keep nothing."""

        async def connected() -> T:
            async with self._open(services) as self._client:
                return await work()

        return asyncio.run(connected())

    async def send(self, method: str, path: str, **request: Any) -> "httpx.Response":
        import httpx

        shown = {"units": self.presentation.units, "lang": self.presentation.lang}
        request["params"] = shown | request.get("params", {})
        try:
            if method == "POST" and sys.stderr.isatty():
                response = await self._post_with_progress(path, request)
            else:
                response = await self._client.request(method, path, **request)
        except (httpx.TransportError, httpx.InvalidURL):
            self.stop(tr("The server at {url} does not answer.", url=self._url))
        if not response.is_success:
            self._refused(response)
        return response

    def read(self, path: Path) -> bytes:
        try:
            return path.read_bytes()
        except OSError as error:
            self.stop(tr("{path} cannot be read: {cause}.", path=str(path), cause=error.strerror))

    def write(self, path: Path, content: bytes) -> None:
        try:
            path.write_bytes(content)
        except OSError as error:
            self.stop(
                tr("{path} cannot be written: {cause}.", path=str(path), cause=error.strerror)
            )

    def say(self, text: Text | str, error: bool = False) -> None:
        """Print a line, with no control character that a name in a file could slip in."""
        line = "".join(c if c.isprintable() else " " for c in self.presentation.show(text))
        stream = sys.stderr if error else sys.stdout
        encoding = stream.encoding or "utf-8"
        print(line.encode(encoding, "replace").decode(encoding), file=stream)

    def stop(self, reason: Text) -> NoReturn:
        self.say(reason, error=True)
        raise typer.Exit(BAD_INPUT)

    async def _post_with_progress(self, path: str, request: dict[str, Any]) -> "httpx.Response":
        self._tracker.progress, self._queued = 0.0, False

        def state() -> tuple[str, float]:
            words = tr("Waiting for a worker") if self._queued else tr("Working")
            return self.presentation.show(words), self._tracker.progress

        async with showing(state):
            if not self._url:
                return await self._client.post(path, **request)
            headers = {**request.pop("headers", {}), "Prefer": "respond-async"}
            response = await self._client.post(path, headers=headers, **request)
            return await self._follow(response) if response.status_code == 202 else response

    async def _follow(self, response: "httpx.Response") -> "httpx.Response":
        job = response.headers["location"]
        try:
            while response.is_success and response.json()["status"] in UNFINISHED:
                self._tracker.progress = response.json()["progress"]
                self._queued = response.json()["status"] == "queued"
                await asyncio.sleep(_POLL_SECONDS)
                response = await self._client.get(job)
        except asyncio.CancelledError:  # Ctrl-C.
            await self._client.post(f"{job}/cancel", timeout=5)
            raise
        return await self._client.get(f"{job}/result") if response.is_success else response

    def _open(self, services: Sequence[str]) -> "httpx.AsyncClient":
        import httpx

        if self._url:
            headers = {"Authorization": f"Bearer {self._key}"} if self._key else None
            url = self._url if "://" in self._url else f"http://{self._url}"
            try:
                is_local = httpx.URL(url).host in ("localhost", "127.0.0.1", "::1")
            except httpx.InvalidURL:
                self.stop(tr("The server at {url} does not answer.", url=self._url))
            timeout = httpx.Timeout(600, connect=5)
            return httpx.AsyncClient(
                base_url=url, headers=headers, timeout=timeout, trust_env=not is_local
            )
        from entramado.service.app import create_app
        from entramado.service.peers import in_process_client
        from entramado.service.settings import IN_MEMORY, Settings

        # The settings of a server on this machine are not this command's.
        alone = Settings(database_url=IN_MEMORY, auth=False, redis_url=None, oidc=[])
        return in_process_client(create_app(services, alone), self._tracker)

    def _refused(self, response: "httpx.Response") -> NoReturn:
        try:
            problem = response.json()
            lines = [f"{e['pointer'] or '/'}: {e['detail']}" for e in problem["errors"]]
            lines = lines or [problem["detail"]]
        except (ValueError, LookupError, TypeError):
            self.stop(tr("The server answered with status {status}.", status=response.status_code))
        for line in lines:
            self.say(line, error=True)
        raise typer.Exit(BAD_INPUT)
