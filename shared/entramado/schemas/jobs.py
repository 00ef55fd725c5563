"""A request that is answered later."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from entramado.schemas.base import Schema
from entramado.schemas.problems import Problem

Status = Literal["queued", "running", "succeeded", "failed", "cancelled"]
UNFINISHED: tuple[Status, ...] = ("queued", "running")


class Job(Schema):
    id: str
    status: Status
    progress: float = Field(description="From 0 to 1.")
    operation: str = Field(description="The operation id of the route.")
    path: str
    attempts: int = Field(description="How often a worker has started it.")
    created_by: str
    created_at: datetime
    started_at: datetime | None
    finished_at: datetime | None
    request_id: str
    error: Problem | None = Field(description="Why it failed.")
