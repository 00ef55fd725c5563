"""What a code is given: members and their forces as arrays, and the setting that they share."""

from dataclasses import dataclass, field, fields, replace
from typing import Any, Self, get_args

import numpy as np

from entramado.numeric import Array, Real
from entramado.schemas.base import Duration
from entramado.schemas.materials import Timber
from entramado.schemas.members import Bearing, FastenedSupport, MemberOptions, Notch

DURATIONS: tuple[Duration, ...] = get_args(Duration)
UNSTATED = float("nan")
Flag = bool | Array


@dataclass(frozen=True)
class Setting:
    """What is the same in every row."""

    timber: Timber
    options: MemberOptions
    moisture: float | None = None  # Per cent, as the codes state their limits.
    temperature: float | None = None
    sway: bool | None = None
    notch: Notch | None = None
    fastened_support: FastenedSupport | None = None
    bearing: Bearing | None = None


@dataclass(frozen=True)
class Arrays:
    """Fields that broadcast against each other. One that is the same in all rows stays a number."""

    def at(self, cell: tuple[Any, ...]) -> Self:
        """The cells that `cell` indexes, as if every field had been broadcast."""
        return replace(self, **{f.name: pick(getattr(self, f.name), cell) for f in fields(self)})

    @property
    def shape(self) -> tuple[int, ...]:
        parts = [getattr(self, f.name) for f in fields(self)]
        parts += [item for part in parts if isinstance(part, dict) for item in part.values()]
        return np.broadcast_shapes(*(getattr(part, "shape", ()) for part in parts))


def pick(value: Any, cell: tuple[Any, ...]) -> Any:
    """Index `value` as if it had been broadcast; a number, or an axis of one, stays as it is."""
    if isinstance(value, Arrays):
        return value.at(cell)
    if isinstance(value, dict):
        return {key: pick(item, cell) for key, item in value.items()}
    if not isinstance(value, np.ndarray) or not value.ndim:
        return value
    index = zip(cell[-value.ndim :], value.shape, strict=True)
    return value[tuple(at if size > 1 else 0 for at, size in index)]


@dataclass(frozen=True)
class Sag(Arrays):
    """A deflection before the section is known: times EI in bending, and times GA in shear.

    `lasting` is the part that creeps.
    """

    lasting: Real
    brief: Real
    lasting_shear: Real
    brief_shear: Real
    limit: Real


@dataclass(frozen=True)
class Rows(Arrays):
    """A section with the forces of one combination, in each cell. `b` is one ply's width."""

    duration: int | Array  # Its place in DURATIONS.
    b: Real = UNSTATED
    d: Real = UNSTATED
    plies: Real = 1.0
    lost_area: Real = 0.0
    hole: Real = 0.0

    axial: Real = 0.0
    moment_strong: Real = 0.0
    moment_weak: Real = 0.0
    shear: Real = 0.0
    shear_weak: Real = 0.0
    reaction: Real = 0.0
    eccentricity_strong: Real = 0.0
    eccentricity_weak: Real = 0.0

    length: Real = UNSTATED
    length_strong: Real = UNSTATED
    length_weak: Real = UNSTATED
    k_strong: Real = 1.0
    k_weak: Real = 1.0
    lateral: Real = UNSTATED
    load_sharing: Flag = False
    bearing_length: Real = UNSTATED
    on_plate: Flag = False  # Its own end is the bearing, on a plate of the same timber.

    tilt: Real = 0.0
    sags: dict[str, Sag] = field(default_factory=dict)
    swing: Real = 0.0  # Mass per length times the span to the fourth power, for vibration.
    least_frequency: float | None = None
