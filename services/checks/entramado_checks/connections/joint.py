"""A joint with its materials looked up, and the geometry that every code shares."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple, Self

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import within
from entramado.schemas.connections import (
    ConnectionForces,
    ConnectionOptions,
    OtherMaterial,
)
from entramado.schemas.materials import Entry, Fastener, Panel, Steel, Timber
from entramado.schemas.members import ServiceConditions
from entramado.units.kinds import SIZE
from entramado.units.symbols import INCH
from entramado_checks.working import stated

Role = Literal["main", "side"]
HOLE_CLEARANCE = INCH / 16


class Facing(NamedTuple):
    """A member's ends and edges under a lateral force of one sense. None where it is unknown."""

    loaded_end: bool
    loaded_edge: float | None
    unloaded_edge: float | None


@dataclass(frozen=True)
class Piece:
    role: Role
    material: Timber | Panel | Steel | OtherMaterial
    thickness: float
    width: float | None = None
    angle: float | None = None
    end_distance: float | None = None
    loaded_end: bool | None = None  # Unknown, it is taken as loaded either way.
    edge_distance: float | None = None
    end_grain: bool = False
    axis_angle: float | None = None
    bearing_strength: float | None = None

    @property
    def kind(self) -> str:
        """`timber`, `plywood`, `osb`, `steel` or `concrete`."""
        if isinstance(self.material, Panel | OtherMaterial):
            return self.material.type
        return "timber" if isinstance(self.material, Timber) else "steel"

    @property
    def is_wooden(self) -> bool:
        return self.kind not in ("steel", "concrete")

    @property
    def timber(self) -> Timber:
        assert isinstance(self.material, Timber)
        return self.material

    @property
    def along(self) -> float:
        """The share of the lateral force that runs along the grain; exactly nil across it."""
        return round(math.cos(self.angle or 0), 12)

    @property
    def across(self) -> float:
        return round(math.sin(self.angle or 0), 12)

    def known(self, name: str) -> float | None:
        """A property of its material, if it has one."""
        return getattr(self.material, name, None)

    def needs(self, name: str) -> float:
        """A property of its material that the main check cannot do without."""
        if (value := self.known(name)) is None:
            message = tr(
                "This check needs the material's “{name}”. Add it to the material.", name=name
            )
            raise InvalidInput(message, self.role, "material", name)
        return value

    def stated(self, name: str) -> float:
        return stated(getattr(self, name), self.role, name)


@dataclass(frozen=True)
class Joint:
    code: str
    fastener: Fastener
    main: Piece
    side: Piece
    double: bool = False
    rows: int = 1
    per_row: int = 1
    spacing: float | None = None
    row_spacing: float | None = None
    predrilled: bool = False
    hole: float | None = None
    washer: float | None = None
    service: ServiceConditions | None = None
    options: ConnectionOptions = field(default_factory=ConnectionOptions)
    forces: tuple[ConnectionForces, ...] = ()
    presumed: tuple[str, ...] = ()  # The fastener's sizes that were taken from a standard one.

    @property
    def count(self) -> int:
        return self.rows * self.per_row

    @property
    def planes(self) -> int:
        return 2 if self.double else 1

    @property
    def is_pointed(self) -> bool:
        return self.fastener.type not in ("bolt", "dowel")

    @property
    def is_screw(self) -> bool:
        return self.fastener.type in ("wood_screw", "lag_screw")

    @property
    def timbers(self) -> list[Piece]:
        return [piece for piece in (self.main, self.side) if piece.kind == "timber"]

    @property
    def entries(self) -> list[Entry]:
        used = (self.fastener, self.main.material, self.side.material)
        return [entry for entry in used if isinstance(entry, Entry)]

    @property
    def moisture(self) -> float:
        return (self.service and self.service.moisture) or 0.0

    @property
    def temperature(self) -> float:
        return (self.service and self.service.temperature) or 0.0

    @property
    def drilled(self) -> float:
        """What one fastener takes out of the wood."""
        if self.fastener.type == "bolt":
            return self.hole or self.fastener.diameter + HOLE_CLEARANCE
        cuts = self.predrilled or not self.is_pointed or self.fastener.diameter > 6
        return self.hole or (self.fastener.diameter if cuts else 0.0)

    @cached_property
    def senses(self) -> list[int]:
        """The signs that the lateral force takes; none if there is only withdrawal."""
        signs = {1 if force.lateral > 0 else -1 for force in self.forces if force.lateral}
        return sorted(signs) if signs or self.is_withdrawn else [1]

    @cached_property
    def is_withdrawn(self) -> bool:
        return any(force.withdrawal for force in self.forces)

    @property
    def point_piece(self) -> Piece:
        return self.side if self.double else self.main

    @property
    def reach(self) -> float:
        """How far the fastener runs past the last shear plane. It may come out of the far face."""
        if not self.is_pointed:
            return self.point_piece.thickness
        length = stated(self.fastener.length, "fastener", "length")
        if self.options.toe_nail:
            return length * (math.cos(math.radians(30)) - 1 / 3)
        return length - self.side.thickness - (self.main.thickness if self.double else 0)

    @property
    def penetration(self) -> float:
        return min(self.reach, self.point_piece.thickness)

    def held_length(self, piece: Piece) -> float:
        """The fastener's length inside a member; of two side members, the lesser."""
        if piece is self.point_piece:
            return self.penetration
        if self.options.toe_nail and self.fastener.length:
            return min(piece.thickness, self.fastener.length / 3)
        return piece.thickness

    def threaded(self, thread_length: float, tip: float = 0.0) -> float:
        """The thread in the member that holds the point, less `tip`."""
        return max(
            0.0, min(self.reach - tip, self.penetration) - max(0, self.reach - thread_length)
        )

    def copies(self, piece: Piece) -> int:
        return self.planes if piece is self.side else 1

    def spread(self, piece: Piece) -> float | None:
        """Between the outer fasteners, across the grain."""
        across_rows = (self.rows - 1) * piece.along
        along_row = (self.per_row - 1) * piece.across
        if (across_rows and not self.row_spacing) or (along_row and not self.spacing):
            return None
        return across_rows * (self.row_spacing or 0) + along_row * (self.spacing or 0)

    def facing(self, piece: Piece, sense: int) -> Facing:
        near, far, spread = piece.edge_distance, None, self.spread(piece)
        if piece.width and spread is not None:
            radius = self.fastener.diameter / 2
            reach = (near or radius) + spread
            far = piece.width - reach if near else None
            if within(piece.width - reach, radius):
                message = tr(
                    "The fasteners do not fit: they reach {reach} across a width of {width}.",
                    reach=SIZE(reach),
                    width=SIZE(piece.width),
                )
                raise InvalidInput(message, piece.role, "width")
        loaded_end = piece.loaded_end is None or piece.loaded_end == (sense > 0)
        return Facing(loaded_end, near, far) if sense > 0 else Facing(loaded_end, far, near)

    def with_per_row(self, per_row: int) -> Self:
        return replace(self, per_row=per_row)
