"""A joint with its materials looked up, and the geometry that every code shares."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Literal, NamedTuple, Self

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import within
from entramado.schemas.connections import (
    ConnectionCheck,
    ConnectionForces,
    ConnectionOptions,
    InlineFastener,
    JoinedMember,
    Layout,
    OtherMaterial,
)
from entramado.schemas.materials import UNLISTED, Entry, Fastener, Panel, Steel, Timber
from entramado.schemas.members import ServiceConditions
from entramado.stock import Stock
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
        return self.fastener.diameter if cuts else 0.0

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
        if near and piece.width and spread is not None:
            far = piece.width - near - spread
            if within(far, self.fastener.diameter / 2):
                message = tr(
                    "The fasteners do not fit: they reach {reach} across a width of {width}.",
                    reach=SIZE(near + spread),
                    width=SIZE(piece.width),
                )
                raise InvalidInput(message, piece.role, "width")
        loaded_end = piece.loaded_end is None or piece.loaded_end == (sense > 0)
        return Facing(loaded_end, near, far) if sense > 0 else Facing(loaded_end, far, near)

    def with_per_row(self, per_row: int) -> Self:
        return replace(self, per_row=per_row)


def want_materials(stock: Stock, request: ConnectionCheck, *place: str | int) -> None:
    if isinstance(request.fastener, str):
        stock.want("fasteners", request.fastener, *place, "fastener")
    elif request.fastener.id:
        stock.want("fasteners", request.fastener.id, *place, "fastener", "id")
    for role, member in (("main", request.main), ("side", request.side)):
        if isinstance(member.material, str):
            stock.want_any(
                ("timber", "steels", "panels"), member.material, *place, role, "material"
            )
        elif not isinstance(member.material, OtherMaterial):
            stock.want_timber(member.material, *place, role, "material")


def joint_of(request: ConnectionCheck, stock: Stock) -> Joint:
    layout = request.layout
    joint = Joint(
        code=request.code,
        fastener=_fastener(request.fastener, stock),
        main=_piece("main", request.main, layout, stock),
        side=_piece("side", request.side, layout, stock),
        double=request.shear == "double",
        rows=layout.rows,
        per_row=1 if layout.per_row == "auto" else layout.per_row,
        spacing=layout.spacing,
        row_spacing=layout.row_spacing,
        predrilled=layout.predrilled,
        hole=layout.hole,
        washer=layout.washer,
        service=request.service,
        options=request.options,
        forces=tuple(request.forces),
    )
    _refuse_impossible_fastener(joint)
    _refuse_impossible_members(joint)
    return joint


def _fastener(given: str | InlineFastener, stock: Stock) -> Fastener:
    if isinstance(given, str):
        return stock.delivery.fasteners[given]
    own = {name: value for name, value in given if value is not None and name != "id"}
    if given.id:
        return stock.delivery.fasteners[given.id].model_copy(update=own)
    for name in ("type", "diameter"):
        stated(own.get(name), "fastener", name)
    return Fastener(**UNLISTED, **own)


def _piece(role: Role, member: JoinedMember, layout: Layout, stock: Stock) -> Piece:
    given, delivery = member.material, stock.delivery
    material: Timber | Panel | Steel | OtherMaterial
    if isinstance(given, str):
        material = (
            delivery.timber.get(given) or delivery.steels.get(given) or delivery.panels[given]
        )
    else:
        material = given if isinstance(given, OtherMaterial) else stock.timber(given)
    for name in ("angle", "axis_angle"):
        angle = getattr(member, name)
        if angle is not None and not (angle >= 0 and within(angle, math.pi / 2)):
            raise InvalidInput(tr("Must lie between 0 and 90 degrees."), role, name)
    return Piece(
        role,
        material,
        member.thickness,
        member.width,
        math.pi / 2 if member.end_grain else member.angle,
        member.end_distance or layout.end_distance,
        layout.loaded_end if member.loaded_end is None else member.loaded_end,
        member.edge_distance or layout.edge_distance,
        member.end_grain,
        member.axis_angle,
        member.bearing_strength,
    )


def _refuse_impossible_fastener(joint: Joint) -> None:
    fastener, diameter = joint.fastener, joint.fastener.diameter
    if not within(fastener.root_diameter or 0, diameter):
        message = tr("Must not exceed “{name}”. Check both, and their units.", name="diameter")
        raise InvalidInput(message, "fastener", "root_diameter")
    for name in ("hole", "washer", "spacing", "row_spacing"):
        if not within(diameter, getattr(joint, name) or diameter):
            raise InvalidInput(tr("Must be at least the fastener's diameter."), "layout", name)
    if joint.washer and within(joint.washer, joint.drilled):
        raise InvalidInput(tr("The washer must be larger than the hole."), "layout", "washer")
    for name in ("toe_nail", "diaphragm", "clinched"):
        if getattr(joint.options, name) and fastener.type != "nail":
            raise InvalidInput(tr("This applies to nails alone."), "options", name)
    grip = joint.main.thickness + joint.planes * joint.side.thickness
    if joint.is_pointed:
        too_short = within(joint.reach, max(2 * diameter, fastener.tip_length or 0))
    else:
        too_short = not within(grip, fastener.length or grip)
    if too_short:
        message = tr("The fastener is too short to hold the last member.")
        raise InvalidInput(message, "fastener", "length")


def _refuse_impossible_members(joint: Joint) -> None:
    main, side = joint.main, joint.side
    if not (main.is_wooden or side.is_wooden):
        raise InvalidInput(tr("One of the members must be of wood."), "main", "material")
    if joint.is_pointed and not joint.point_piece.is_wooden:
        message = tr("The point of a nail or screw must end in wood.")
        raise InvalidInput(message, joint.point_piece.role, "material")
    if side.kind == "concrete" or (main.kind == "concrete" and joint.double):
        message = tr("Concrete can only be the main member of a joint in single shear.")
        raise InvalidInput(message, "shear" if main.kind == "concrete" else "side")
    if side.end_grain or (main.end_grain and (joint.double or not joint.is_pointed)):
        message = tr("Only the point of a nail or screw in single shear can go into end grain.")
        raise InvalidInput(message, "side" if side.end_grain else "main", "end_grain")
    if joint.double and (joint.is_withdrawn or joint.options.toe_nail):
        raise InvalidInput(
            tr("Withdrawal and toe-nails are covered in single shear only."), "shear"
        )
