"""A joint of nails, screws, bolts or dowels, and the forces on it."""

from typing import Annotated, Any, Literal

from pydantic import Discriminator, Field, Tag

from entramado.results import Answer
from entramado.schemas.base import Count, Duration, IdOr, Name, OrAuto, Schema, sparse
from entramado.schemas.materials import FastenerOptions, FastenerType, InlineTimber
from entramado.schemas.members import ServiceConditions
from entramado.schemas.quantities import Angle, Density, Force, Size, Stress, Weight

MOST_IN_A_ROW = 200


class InlineFastener(FastenerOptions):
    """A fastener's own values. With an `id`, they complete or override that catalogue entry."""

    id: Name | None = sparse()
    type: FastenerType | None = sparse()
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
    hole: Size | None = sparse(description="A bolt's hole. Unstated, 1/16 in oversize.")
    washer: Size | None = sparse(description="The diameter of the washer under the head.")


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
    options: dict[str, Any] = Field(default_factory=dict, description="Of the code.")
    forces: list[ConnectionForces] = Field(default_factory=list, max_length=1000)


class PlacedConnection(Schema):
    connection: ConnectionCheck
    place: list[str | int] = Field(default_factory=list, description="Where its faults point.")


class Connections(Schema):
    """Between services only."""

    items: list[PlacedConnection]


class ConnectionAnswers(Schema):
    items: list[Answer]
