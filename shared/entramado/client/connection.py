"""What both clients are told when they are made."""

import os
from typing import Any, Generic, TypeVar

import httpx

from entramado.client.messages import Ask
from entramado.i18n import Language
from entramado.units.kinds import System

H = TypeVar("H", httpx.Client, httpx.AsyncClient)


class Connection(Generic[H]):
    _kind: type[H]

    def __init__(
        self,
        url: str | None = None,
        key: str | None = None,
        *,
        units: System = "si",
        lang: Language = "en",
        timeout: float = 600,
        retries: int = 4,
        http: H | None = None,
    ) -> None:
        """`url` and `key` default to `ENTRAMADO_URL` and `ENTRAMADO_KEY`.

        Give an `http` client of your own to set proxies or certificates.
        """
        self.url = (url or os.environ.get("ENTRAMADO_URL") or "http://127.0.0.1:8000").rstrip("/")
        self.retries = retries
        key = key or os.environ.get("ENTRAMADO_KEY")
        self._headers = {"Authorization": f"Bearer {key.strip()}"} if key else {}
        self._query = {"units": units, "lang": lang}
        is_local = httpx.URL(self.url).host in ("localhost", "127.0.0.1", "::1")
        self._http: H = http or self._kind(
            timeout=httpx.Timeout(timeout, connect=5), trust_env=not is_local
        )

    def _arguments(self, ask: Ask) -> dict[str, Any]:
        kind = {"Content-Type": "application/json"} if "content" in ask.body else {}
        return {
            "method": ask.method,
            "url": self.url + ask.path,
            "params": {**self._query, **ask.query},
            "headers": {**self._headers, **kind, **ask.headers},
            **ask.body,
        }
