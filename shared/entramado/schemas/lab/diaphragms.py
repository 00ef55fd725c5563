"""Diaphragm tests by ASTM E455."""

from typing import Literal, Self

from pydantic import Field, model_validator

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.base import Name, Schema, sparse
from entramado.schemas.lab.common import (
    Findings,
    FoundForce,
    FoundMovement,
    FoundShear,
    FoundStiffness,
    Rigidity,
    UnitShear,
)
from entramado.schemas.materials import Section
from entramado.schemas.quantities import (
    Distance,
    Gap,
    Length,
    Movement,
    Size,
    Stiffness,
    Strength,
    Stress,
    Values,
    Weight,
)

Incident = Literal["rerun", "crushing", "extrapolated"]


class Chord(Schema):
    section: Section = Field(description="`b` lies in the diaphragm's plane.")
    e: Stress


class Panel(Schema):
    thickness: Size
    e: Stress


class SpliceSlip(Schema):
    x: Distance = Field(description="From the nearest support; in a cantilever, from its free end.")
    slip: Gap


class DiaphragmSetup(Schema):
    arrangement: Literal["third_points", "cantilever"] = "third_points"
    span: Length
    width: Length
    chord: Chord | None = sparse(description="One of the two. Needed unless `rigidity` is given.")
    panel: Panel | None = sparse(description="With it, the rigidity is the composite section's.")
    rigidity: Rigidity | None = sparse(description="EI, in place of the section's own.")
    seismic_shear: UnitShear | None = sparse(description="The nominal unit shear, vs.")
    wind_shear: UnitShear | None = sparse(description="The nominal unit shear, vw.")
    ga: Stiffness | None = sparse(description="With it, the deflection is also predicted.")
    splices: list[SpliceSlip] = Field(
        default_factory=list, max_length=100, description="Of both chords, for the prediction."
    )

    @model_validator(mode="after")
    def _has_a_rigidity(self) -> Self:
        if not self.chord and (self.panel or not self.rigidity):
            raise InvalidInput(
                tr("The bending part of the deflection needs “chord”, or else “rigidity”."), "chord"
            )
        return self


class Reading(Schema):
    """The gauges at one load. They are all positive along the load."""

    level: Name | None = sparse(description="A label, such as `peak`.")
    load: Strength = Field(description="The jack's whole load.")
    deflection: Movement = Field(description="At midspan, or at a cantilever's free end.")
    supports: list[Movement] | None = sparse(
        min_length=2,
        max_length=3,
        description="The two supports' movement; for a cantilever, the base's slip and then the "
        "two movements that turn it. Without it, `deflection` is taken to be net.",
    )
    reaction: Weight | None = sparse(description="At either support.")


class DiaphragmSpecimen(Schema):
    name: Name
    readings: list[Reading] = Field(min_length=1, max_length=200)
    incidents: list[Incident] = Field(default_factory=list, max_length=3)


class DiaphragmTests(DiaphragmSetup):
    specimens: list[DiaphragmSpecimen] = Field(min_length=1, max_length=100)


class Level(Schema):
    level: str | None
    load: FoundForce
    unit_shear: FoundShear
    net_deflection: FoundMovement | None = Field(description="Null after a support has jumped.")
    bending_deflection: FoundMovement
    shear_stiffness: FoundStiffness | None = Field(description="G', a secant.")
    predicted_deflection: FoundMovement | None = sparse()
    measured_over_predicted: float | None = sparse()
    unit_shear_at_larger_reaction: FoundShear | None = sparse()
    reaction_imbalance: float | None = sparse(description="How far it is from half the load.")


class DiaphragmResult(Schema):
    name: str | None
    peak_load: FoundForce
    strength: FoundShear
    over_nominal: float | None = Field(description="The strength over the nominal shear for wind.")
    residual_set: FoundMovement | None = sparse(description="What earlier cycles left, removed.")
    levels: list[Level]


class DiaphragmAnswer(Findings):
    values: Values = Field(description="The section's rigidity, and the specimens' statistics.")
    specimens: list[DiaphragmResult]
