"""What follows a request wherever it goes: its id, and the progress of its work."""

from contextvars import ContextVar
from dataclasses import dataclass, field
from threading import Lock
from typing import TYPE_CHECKING

from entramado.errors import Refusal
from entramado.schemas.access import Caller

if TYPE_CHECKING:
    from sqlalchemy.orm import Session

INTERNAL = "/internal/"
IN_PROCESS = "entramado.in_process"  # A scope key, which nothing that arrives on a socket can set.

request_id: ContextVar[str] = ContextVar("request_id", default="")
traceparent: ContextVar[str] = ContextVar("traceparent", default="")


@dataclass
class Tracker:
    """Ties a piece of work to whoever waits for it."""

    progress: float = 0.0
    stop: Refusal | None = None  # Raised in the work, at its next step.

    # A job's writes stay in `session`, to be committed with its result or not at all.
    holds_writes: bool = False
    session: "Session | None" = None
    turn: Lock = field(default_factory=Lock)


@dataclass(frozen=True)
class Behalf:
    """For whom a request is made within this process. It is the value of `IN_PROCESS`."""

    caller: Caller | None = None
    tracker: Tracker | None = None
