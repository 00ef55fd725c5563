"""A member on its way to the checks service, and what it stands for in the building."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from entramado.errors import Place
from entramado.numeric import Array
from entramado.schemas.building import Framing
from entramado.schemas.design import Role
from entramado.schemas.schedule import (
    PointLoad,
    ScheduledBeam,
    ScheduledMember,
    ScheduledResult,
    SpreadLoad,
)
from entramado_analysis.building.carriers import Spot
from entramado_analysis.building.spans import Load

BLOCKING = 1220.0  # Between the rows of blocking that hold an edge that no panel does.


@dataclass(eq=False)
class Piece:
    entry: ScheduledMember | ScheduledBeam
    owner: object  # Its wall, deck, beam or post.
    name: str  # The pieces of one owner that share a name are shown as one.
    role: Role
    count: float
    spacing: float | None = None
    joint_forces: list[Array] = field(default_factory=list)  # At its ends, by case.
    result: ScheduledResult = field(init=False)

    @property
    def length(self) -> float:
        return self.entry.length


def described(framing: Framing, place: Place, group: str, **more: Any) -> dict[str, Any]:
    """The fields that every entry of a schedule has. Its id is given when it is sent."""
    fields = {"id": "", "group": group, "place": list(place), "material": framing.material}
    return fields | {"section": framing.section, "sections": framing.sections} | more


def beam_loads(
    loads: Iterable[Load], start: float, stretch: float = 1.0, scale: Array | float = 1.0
) -> dict[str, Any]:
    """`stretch` turns a length in plan into one along the member, and `scale` a force."""
    spread, points = [], []
    for load in loads:
        first, last = (load.start - start) * stretch, (load.end - start) * stretch
        if load.is_point:
            points.append(PointLoad(at=first, by_case=(load.force * scale).tolist()))
        else:
            spread.append(
                SpreadLoad(
                    start=first, end=last, by_case=(load.force * scale / (last - first)).tolist()
                )
            )
    return {"spread": spread, "points": points}


def overturning_loads(spots: Sequence[Spot]) -> list[list[Load]]:
    """One list of point loads for each way of sharing the shear that gives different ones."""
    arriving = [(spot.at, spot.overturning) for spot in spots if spot.overturning is not None]
    if not arriving:
        return [[]]
    ways = np.unique(np.stack([forces for _, forces in arriving], axis=1).round(3), axis=0)
    return [
        [Load(at, at, force) for (at, _), force in zip(arriving, way, strict=True)] for way in ways
    ]
