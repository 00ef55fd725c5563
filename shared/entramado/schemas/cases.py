"""Load cases and their combinations."""

from typing import Literal

from pydantic import Field

from entramado.schemas.base import Duration, Name, Schema, sparse

CaseKind = Literal["dead", "live", "roof_live", "snow", "wind", "seismic"]
Level = Literal["service", "strength"]
DEAD = "D"
SEISMIC = {"x": "Ex", "y": "Ey"}


class NamedCase(Schema):
    id: Name
    kind: CaseKind


class LoadCase(NamedCase):
    psi_2: float | None = sparse(description="The part that lasts, if the load code gives it.")


class Combination(Schema):
    id: Name
    factors: dict[str, float] = Field(description="By load case.")
    duration: Duration
    level: Level
    clause: str | None = sparse()
