"""Footings and cast-in anchor bolts."""

from typing import Annotated, Literal

from pydantic import Field

from entramado.schemas.base import Count, Name, Number, Schema, sparse
from entramado.schemas.quantities import (
    Area,
    Density,
    Force,
    Length,
    Measured,
    Moment,
    Size,
    Stress,
    Weight,
)
from entramado.units.kinds import PRESSURE
from entramado.units.symbols import KGF, METRE

ConcreteCode = Literal["aci318-19"]


class Soil(Schema):
    allowable_pressure: Annotated[float, Measured(PRESSURE, "positive")]
    pressure_basis: Literal["gross", "net"] = Field(
        description="`net` is what the base may carry beyond the weight of footing and backfill."
    )
    unit_weight: Density
    friction: Number | None = sparse(gt=0, le=1, description="μ under the base, for sliding.")


class Concrete(Schema):
    strength: Stress = Field(description="f'c, of normal-weight concrete.")
    rebar_yield: Stress | None = sparse(description="fy.")
    unit_weight: Density = 2400 * KGF / METRE**3
    cover: Size = Field(75.0, description="To the bars, against the soil.")


class Foundation(Schema):
    """The soil and concrete under a building, and the least sizes that its footings may take."""

    soil: Soil
    concrete: Concrete
    depth: Length = Field(description="Of the base, below the ground floor.")
    tied: bool = Field(
        False, description="A ground slab or tie beams join all the strips, so they slide as one."
    )
    least_width: Size = Field(400.0, description="Of a strip; a pad is at least 1.5 times it.")
    least_thickness: Size = 250.0
    stem_width: Size = Field(200.0, description="Of the concrete wall between strip and sill.")
    bar_diameter: Size = 12.7
    overstrength: Number | None = sparse(
        ge=1, le=5, description="Ω on the anchors' seismic force: 2 under RNC-07 and CSCR, else 3."
    )


class Pedestal(Schema):
    """What stands on the footing, at its centre."""

    length: Size = Field(description="Along the footing's `length`; for a strip, its thickness.")
    width: Size | None = sparse(description="For a pad. Unstated, it is square.")
    type: Literal["concrete", "masonry", "base_plate"] = "concrete"
    column_length: Size | None = sparse(description="Of the column on a base plate.")
    column_width: Size | None = sparse()


class Bars(Schema):
    diameter: Size
    spacing: Size | None = sparse(description="The same both ways.")
    area: Area | None = sparse(description="Of the bars along `length`, in place of `spacing`.")
    area_across: Area | None = sparse(description="Of the others. Unstated, `area` in proportion.")


class FootingForces(Schema):
    """At the top of the pedestal. For a strip, on the length of wall that `width` gives."""

    id: Name
    level: Literal["service", "strength"] = Field(description="For the soil, or the concrete.")
    load: Force = Field(description="Downwards; negative lifts.")
    moment: Moment = Field(0.0, description="In the plane of `length`.")
    moment_across: Moment = 0.0
    shear: Force = Field(0.0, description="Along `length`. A positive one adds to `moment`.")
    dead_factor: Number | None = sparse(
        gt=0,
        le=2,
        description="The combination's factor on dead load, for the footing and its backfill. "
        "Unstated: 1 for the soil pressure, and 0.6 for stability (0.9 at strength level).",
    )


class FootingCheck(Schema):
    code: ConcreteCode
    type: Literal["strip", "pad"]
    length: Size = Field(description="In the plane of the moment; across the wall, for a strip.")
    width: Size | None = sparse(description="Unstated: square, or 1 m of strip.")
    thickness: Size
    depth: Length = Field(description="Of the base, below the ground.")
    shear_height: Length | None = sparse(
        description="Of `shear` above the base. Unstated, `depth`."
    )
    pedestal: Pedestal
    soil: Soil
    concrete: Concrete
    bars: Bars | None = sparse(description="At the bottom. Needed with strength-level forces.")
    forces: list[FootingForces] = Field(default_factory=list, max_length=1000)


class AnchorBolt(Schema):
    diameter: Size
    embedment: Size = Field(description="hef.")
    yield_strength: Stress
    tensile_strength: Stress
    stress_area: Area | None = sparse(description="Ase. Unstated, that of a coarse thread.")
    bearing_area: Area | None = sparse(description="Abrg, of the head, nut or plate.")
    hook_length: Size | None = sparse(description="eh, of a hooked bolt, in place of a head.")
    ductile: bool = Field(True, description="Whether its steel is a ductile element.")
    torqued: bool = False
    stretch_length: Size | None = sparse(description="Free to stretch, for a `ductile` design.")


class AnchorEdges(Schema):
    """From the outer anchors. `front` is ahead along the row. An edge left out is far away."""

    front: Size | None = sparse()
    back: Size | None = sparse()
    left: Size | None = sparse()
    right: Size | None = sparse()


class AnchorForces(Schema):
    """Factored, on the whole row, through its centre."""

    id: Name
    tension: Weight = 0.0
    shear: Weight = Field(0.0, description="Along the row, either way.")
    shear_across: Weight = Field(0.0, description="Across the row, either way.")
    seismic: bool = Field(False, description="Whether earthquake gives over 20 % of the force.")


class AnchorCheck(Schema):
    code: ConcreteCode
    anchor: AnchorBolt
    count: Count = Field(1, ge=1, le=50, description="In one row.")
    spacing: Size | None = sparse()
    concrete: Concrete
    thickness: Size = Field(description="ha, of the concrete member.")
    edges: AnchorEdges
    cracked: bool = True
    supplementary_bars: bool = False
    edge_bars: Literal["none", "bar", "bar_and_stirrups"] = "none"
    grout_pad: bool = False
    seismic_design: Literal["overstrength", "attachment_yields", "ductile"] | None = sparse(
        description="Needed with a seismic force. The first two say what that force already is."
    )
    forces: list[AnchorForces] = Field(default_factory=list, max_length=1000)
