"""What the analysis of a frame gives.

Tension is positive. A moment is positive when it stretches the face towards the member's -z
(strong: sagging) or -y (weak). A shear is the slope of its moment.
"""

from typing import Generic, TypeVar

from pydantic import Field

from entramado.results import Answer
from entramado.schemas.arrays import Rows, WithTables
from entramado.schemas.base import Schema, sparse
from entramado.schemas.curves import Drawing, Forces, Moments, Movements, Positions
from entramado.schemas.frames import Actions, Rotation
from entramado.schemas.quantities import Force, Moment, Movement, Period, Position, Weight

Q = TypeVar("Q")


class NodeMovement(Schema):
    id: str
    ux: Movement
    uy: Movement
    uz: Movement
    rx: Rotation
    ry: Rotation
    rz: Rotation


class Reaction(Actions):
    """What a support puts on its node, or a link on its `start` node."""

    id: str


class Range(Schema, Generic[Q]):
    """True extremes along a member, and the values just inside its ends."""

    min: Q
    max: Q
    start: Q
    end: Q


class ForceRange(Range[Force]):
    pass


class MomentRange(Range[Moment]):
    pass


class BendingRange(MomentRange):
    min_at: Position
    max_at: Position


class Diagram(Schema):
    """Stations along a member. They include every extreme, and a jump has two at one place."""

    at: Positions
    axial: Forces
    shear_strong: Forces
    shear_weak: Forces
    torsion: Moments
    moment_strong: Moments
    moment_weak: Moments
    ux: Movements
    uy: Movements
    uz: Movements


class MemberForces(Schema):
    id: str
    axial: ForceRange
    shear_strong: ForceRange
    shear_weak: ForceRange
    torsion: MomentRange
    moment_strong: BendingRange
    moment_weak: BendingRange
    deflection_strong: Movement = Field(
        description="The largest, along the member's z, from the line between its ends."
    )
    deflection_weak: Movement
    diagram: Diagram | None = sparse()


class LoadingResult(Schema):
    id: str
    nodes: Rows[NodeMovement]
    reactions: Rows[Reaction]
    members: Rows[MemberForces]
    links: Rows[Reaction]
    total_reaction: Actions = Field(description="Of all the supports, about the origin.")


class Shares(Schema):
    x: float
    y: float
    z: float


class Mode(Schema):
    id: str
    period: Period
    frequency_hz: float
    mass_share: Shares = Field(description="Its effective mass over the mass that can move.")
    nodes: Rows[NodeMovement] = Field(description="Its shape, with a largest movement of 1 mm.")


class MemberCheck(Answer):
    id: str
    ifc_guid: str | None = sparse()


class FrameResult(Answer, WithTables):
    """It has a verdict only when `check` was asked for."""

    cases: list[LoadingResult] = Field(default_factory=list)
    combinations: list[LoadingResult] = Field(
        default_factory=list,
        description="One that holds a spectrum comes twice, as `id:max` and `id:min`.",
    )
    modes: list[Mode] | None = sparse()
    moving_weight: Weight | None = sparse(description="The mass of the modes, as a weight.")
    spectra: list[LoadingResult] | None = sparse(description="Peak values, with no sign.")
    members: list[MemberCheck] | None = sparse(description="With `check`.")
    drawings: list[Drawing] | None = sparse()
