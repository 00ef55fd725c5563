"""Keeps a server that has no keys to this machine's own programs."""

import ipaddress
from functools import lru_cache
from urllib.parse import urlsplit

from starlette.datastructures import Headers

from entramado.errors import Refusal
from entramado.i18n import tr


def is_loopback(host: str) -> bool:
    try:
        return host == "localhost" or ipaddress.ip_address(host).is_loopback
    except ValueError:
        return False


def require_local(headers: Headers) -> None:
    """A web page can reach a loopback port, directly or by rebinding its name: turn both away."""
    host, origin = headers.get("host", ""), headers.get("origin")
    if not _names_loopback(host):
        raise Refusal(403, tr("This server answers only to localhost or a loopback address."))
    if origin is not None and origin.partition("://")[2] != host:
        raise Refusal(403, tr("This server does not answer pages from another origin."))


@lru_cache(maxsize=16)
def _names_loopback(host: str) -> bool:
    try:
        return is_loopback(urlsplit(f"//{host}").hostname or "")
    except ValueError:
        return False
