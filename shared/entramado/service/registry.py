"""Services register through the `entramado.services` entry points, so none is imported by name."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from importlib.metadata import EntryPoint, entry_points
from typing import TYPE_CHECKING

from entramado.errors import choose

if TYPE_CHECKING:
    from fastapi import APIRouter, FastAPI
    from sqlalchemy import MetaData
    from sqlalchemy.orm import Session


@dataclass(frozen=True)
class Storage:
    """The tables that one owner keeps. Its Alembic revisions are in `<package>/migrations`."""

    name: str
    package: str
    metadata: "MetaData"
    seed: "Callable[[Session], None] | None" = None


@dataclass(frozen=True)
class Service:
    name: str
    routers: Sequence["APIRouter"]
    storage: Sequence[Storage] = ()
    extend: "Callable[[FastAPI], None] | None" = None


@cache
def registered() -> dict[str, EntryPoint]:
    return {point.name: point for point in entry_points(group="entramado.services")}


def load_services(names: Sequence[str] = ()) -> list[Service]:
    """Import the named services, or all of them."""
    return [choose(registered(), name).load() for name in dict.fromkeys(names or registered())]
