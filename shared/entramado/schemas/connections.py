"""A joint of nails, screws, bolts or dowels, and the forces on it."""

from typing import Annotated, Any, Literal

from pydantic import Discriminator, Field, Tag

from entramado.results import Answer
from entramado.schemas.base import Count, Duration, IdOr, Name, Number, OrAuto, Schema, sparse
from entramado.schemas.materials import FastenerOptions, FastenerType, InlineTimber
from entramado.schemas.members import ServiceConditions
from entramado.schemas.quantities import (
    Angle,
    Density,
    Force,
    Measured,
    Size,
    Strength,
    Stress,
    Weight,
)
from entramado.units.kinds import LINE_LOAD

MOST_IN_A_ROW = 200


class InlineFastener(FastenerOptions):
    """A fastener's own values. With an `id`, they complete or override that catalogue entry."""

    id: Name | None = sparse()
    type: Literal[FastenerType, "screw", "smooth_nail", "other_nail"] | None = sparse(
        description="A `screw` is a wood screw, and an `other_nail` a ringed one."
    )
    diameter: Size | None = sparse()


class OtherMaterial(Schema):
    """A panel, steel or concrete that is not in the catalogue."""

    type: Literal["plywood", "osb", "steel", "concrete"]
    grade: Literal["sheathing", "structural_1"] | None = sparse(description="Of a panel.")
    e: Stress | None = sparse()
    density: Density | None = sparse()
    density_characteristic: Density | None = sparse()


def _material_shape(given: Any) -> str:
    if isinstance(given, str):
        return "<id>"
    is_other = isinstance(given, OtherMaterial) or (isinstance(given, dict) and "type" in given)
    return "<other>" if is_other else "<timber>"


JoinedMaterial = Annotated[
    Annotated[Name, Tag("<id>")]
    | Annotated[InlineTimber, Tag("<timber>")]
    | Annotated[OtherMaterial, Tag("<other>")],
    Discriminator(_material_shape),
]


class Distances(Schema):
    """To the centre of the nearest fastener, under a positive lateral force."""

    end_distance: Size | None = sparse()
    loaded_end: bool | None = sparse(description="Whether fasteners push to it. Unstated, they do.")
    edge_distance: Size | None = sparse(
        description="To the edge that the fasteners push towards. `width` gives the other."
    )


class JoinedMember(Distances):
    """Its own distances, if any, replace those of the layout."""

    material: JoinedMaterial = Field(description="A timber, panel or steel: an id, or the values.")
    thickness: Size = Field(description="Along the fastener. Of one side member.")
    width: Size | None = sparse(description="Across the grain.")
    angle: Angle | None = sparse(description="Between the lateral force and the grain.")
    end_grain: bool = Field(False, description="The fastener goes into its end.")
    axis_angle: Angle | None = sparse(description="Between a screw and the grain, if not square.")
    bearing_strength: Stress | None = sparse(description="Fe or fh,k, in place of the code's.")


class Layout(Distances):
    """A row is a line of fasteners along the lateral force."""

    rows: Count = Field(1, ge=1, le=50)
    per_row: OrAuto[Annotated[Count, Field(ge=1, le=MOST_IN_A_ROW)]] = 1
    spacing: Size | None = sparse(description="In a row.")
    row_spacing: Size | None = sparse()
    predrilled: bool = Field(False, description="For nails and screws.")
    hole: Size | None = sparse(description="Unstated, a bolt's is 1/16 in oversize.")
    washer: Size | None = sparse(description="The diameter of the washer under the head.")


class ConnectionOptions(Schema):
    """Each code reads some of these, and refuses the others."""

    installed_wet: bool | None = sparse(
        description="NDS, NCh1198, NTC: the wood is green when built."
    )
    toe_nail: bool | None = sparse(description="NDS, NCh1198, NTC: driven at 30° to the member.")
    diaphragm: bool | None = sparse(description="NDS, NTC: nails of a diaphragm's sheathing.")
    duration_classes: dict[Duration, Name] | None = sparse(
        description="Eurocode 5, NTC: the code's own class for a duration."
    )

    incised: bool | None = sparse(description="NDS: it weakens the wood around the fasteners.")
    round_bearing_strength: bool | None = sparse(description="NDS: to 50 psi, as its tables do.")
    threads_in_bearing: bool | None = sparse(
        description="NDS, NCh1198: a bolt's thread takes over a quarter of a bearing length."
    )
    shrinkage_allowed: bool | None = sparse(
        description="NDS, NCh1198: separate plates or slots let the wood shrink across the rows."
    )

    service_class: Count | None = sparse(ge=1, le=3, description="Eurocode 5.")
    gamma_M: Number | None = sparse(ge=1, le=3, description="Eurocode 5. Unstated, 1.3.")
    staggered: bool | None = sparse(description="Eurocode 5: nails lie 1d off their row in turn.")
    axial_capacity: Weight | None = sparse(
        description="Eurocode 5: one fastener's Fax,Rk, if known, for the rope effect."
    )

    specified_value: Strength | None = sparse(description="NTC: N'u, or P'pu along the grain.")
    specified_value_across: Strength | None = sparse(description="NTC: Q'pu.")
    specified_withdrawal: Annotated[float, Measured(LINE_LOAD, "positive")] | None = sparse(
        description="NTC: Y'e of a lag screw."
    )
    group_factor: Number | None = sparse(ge=0.05, le=1, description="NTC: Jg.")
    clinched: bool | None = sparse(description="NTC: the nail's point is bent over.")


class ConnectionForces(Schema):
    """On the whole joint."""

    id: Name
    duration: Duration
    lateral: Force = Field(0.0, description="A negative one loads the other end and edge.")
    withdrawal: Weight = 0.0


class ConnectionCheck(Schema):
    code: Name
    fastener: IdOr[InlineFastener]
    shear: Literal["single", "double"] = "single"
    main: JoinedMember = Field(description="The one that holds the point, or the middle one.")
    side: JoinedMember
    layout: Layout = Field(default_factory=Layout)
    service: ServiceConditions | None = sparse()
    options: ConnectionOptions = Field(default_factory=ConnectionOptions)
    forces: list[ConnectionForces] = Field(default_factory=list, max_length=1000)


class ConnectorForce(Schema):
    id: Name
    duration: Duration
    load: Weight


class ConnectorCheck(Schema):
    """A hold-down or bracket whose maker declares a characteristic resistance."""

    code: Literal["ec5-2004"]
    resistance: Strength = Field(description="Rk, for the timber and the fastening that are used.")
    anchor_factor: Number = Field(1.0, ge=1, le=10, description="kt: anchor force over the load.")
    overstrength: Number = Field(1.0, ge=1, le=5, description="γRd, for earthquake.")
    service: ServiceConditions | None = sparse()
    options: ConnectionOptions = Field(default_factory=ConnectionOptions)
    forces: list[ConnectorForce] = Field(min_length=1, max_length=1000)


class PlacedConnection(Schema):
    connection: ConnectionCheck
    place: list[str | int] = Field(default_factory=list, description="Where its faults point.")


class Connections(Schema):
    """Between services only."""

    items: list[PlacedConnection]


class ConnectionAnswers(Schema):
    items: list[Answer]
