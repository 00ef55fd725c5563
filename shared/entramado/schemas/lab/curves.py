"""What a curve of force against displacement is reduced to. Negative sides are magnitudes."""

from typing import Generic, Literal, Self

from pydantic import Field, model_validator

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.base import Schema, T, sparse
from entramado.schemas.curves import Forces, Movements
from entramado.schemas.hysteresis import Saws
from entramado.schemas.lab.common import (
    Findings,
    FoundEnergy,
    FoundForce,
    FoundMovement,
    FoundShear,
    FoundStiffness,
    Side,
    Work,
)
from entramado.schemas.quantities import Gap, Length, Size, Strength, Values, Words

PlotKind = Literal["loops", "envelopes", "bilinear", "fit", "energy"]
PlotFormat = Literal["svg", "png"]


class Points(Schema):
    displacement: Movements
    force: Forces


class BySide(Schema, Generic[T]):
    """What cannot be found is null, and a warning says why."""

    positive: T | None = None
    negative: T | None = None
    average: T | None = Field(None, description="Of the envelope that averages the two sides.")


class Envelopes(Schema):
    rule: Words = Field(description="How the points were chosen. Results depend on it.")
    first: BySide[Points]
    second: BySide[Points] | None = None
    third: BySide[Points] | None = None


class Eeep(Schema):
    """The equivalent energy elastic-plastic curve of ASTM E2126."""

    peak_force: FoundForce
    peak_displacement: FoundMovement | None
    stiffness: FoundStiffness = Field(description="The secant at 40 % of the peak.")
    yield_force: FoundForce
    yield_displacement: FoundMovement
    ultimate_force: FoundForce
    ultimate_displacement: FoundMovement
    ductility: float
    area: FoundEnergy = Field(description="Under the envelope; it is not the energy dissipated.")
    drop_reached: bool = Field(description="If false, the ductility is a lower bound.")
    fallback: bool = Field(description="If true, the yield force is 85 % of the peak.")
    unit_shear: FoundShear | None = sparse(description="A wall's peak force over its length.")
    shear_stiffness: FoundStiffness | None = sparse(description="G' at 40 % of the peak.")
    shear_stiffness_at_peak: FoundStiffness | None = sparse()


class YieldPoint(Schema):
    force: FoundForce
    displacement: FoundMovement
    ultimate_displacement: FoundMovement
    ductility: float
    plateau_force: FoundForce | None = sparse(description="Yasumura and Kawai's Pu.")


class YieldPoints(Schema):
    """Points by different methods are not comparable with one another."""

    en12512_a: YieldPoint | None = Field(None, description="Needs `straight_parts`.")
    en12512_b: YieldPoint | None = None
    en12512_draft: YieldPoint | None = None
    yasumura_kawai: YieldPoint | None = None
    karacabeyli_ceccotti: YieldPoint | None = None
    csiro: YieldPoint | None = None


class StraightParts(Schema):
    """For method a of EN 12512: the displacements between which each part is straight."""

    elastic: tuple[Gap, Gap]
    plastic: tuple[Gap, Gap]

    @model_validator(mode="after")
    def _follow_each_other(self) -> Self:
        if not self.elastic[0] < self.elastic[1] <= self.plastic[0] < self.plastic[1]:
            raise InvalidInput(tr("Give each range from low to high, the elastic one first."))
        return self


class HalfCycle(Schema):
    phase: int = Field(description="Each new amplitude opens a phase. They count from 1.")
    repeat: int | None = Field(description="1 for a phase's first cycle; null if it is trailing.")
    displacement: FoundMovement
    force: FoundForce = Field(description="At the tip.")
    energy: FoundEnergy
    damping: float | None = Field(description="The equivalent viscous ratio of EN 12512.")


class Cycle(Schema):
    number: int
    positive: HalfCycle | None
    negative: HalfCycle | None
    energy: FoundEnergy
    cumulative_energy: FoundEnergy
    damping: float | None
    secant_stiffness: FoundStiffness


class Impairment(Schema):
    """The force lost between the first and the third cycle at one amplitude."""

    side: Side
    phase: int
    displacement: FoundMovement
    first_force: FoundForce
    third_force: FoundForce
    loss: FoundForce
    ratio: float


class DuctilityClass(Schema):
    """By EN 1998-1:2004, 8.3."""

    name: Literal["DCL", "DCM", "DCH"]
    ratio: float
    indicative: bool = Field(description="True without three fully reversed cycles a phase.")
    highest_q: tuple[float, float] = Field(description="Its range over the kinds of structure.")


class EnvelopeSummary(Schema):
    """The figures that a report prints in place of its curve."""

    peak_force: Strength
    elastic_displacement: Size = Field(description="At 40 % of the peak force.")
    ultimate_displacement: Size
    area: Work = Field(description="Under the envelope, up to the ultimate displacement.")
    peak_displacement: Size | None = sparse()

    @model_validator(mode="after")
    def _is_a_curve(self) -> Self:
        if self.elastic_displacement >= self.ultimate_displacement:
            raise InvalidInput(
                tr("Must be less than “{name}”.", name="ultimate_displacement"),
                "elastic_displacement",
            )
        if self.area > self.peak_force * self.ultimate_displacement:
            raise InvalidInput(
                tr("The area exceeds the peak force times the ultimate displacement."), "area"
            )
        return self


class GivenEnvelope(Schema):
    """An envelope that was drawn elsewhere: its `points`, or else its `summary`."""

    points: Points | None = sparse()
    summary: EnvelopeSummary | None = sparse()

    @model_validator(mode="after")
    def _is_one_or_the_other(self) -> Self:
        if (self.points is None) == (self.summary is None):
            raise InvalidInput(tr("Give one of these, and only one: {names}.", names=_FORMS))
        if self.points:
            d, F = self.points.displacement, self.points.force
            if len(d) != len(F):
                raise InvalidInput(tr("Give one force for each displacement."), "points", "force")
            if (d < 0).any() or (F < 0).any() or (d[1:] < d[:-1]).any():
                raise InvalidInput(
                    tr("Give an envelope as magnitudes, in order of displacement."), "points"
                )
        return self


_FORMS = ["points", "summary"]


class EnvelopeRequest(GivenEnvelope):
    kind: Literal["wall", "joint"] | None = sparse(description="EN 12512 ends a joint at 30 mm.")
    length: Length | None = sparse(description="Of a wall.")
    height: Length | None = sparse()
    straight_parts: StraightParts | None = sparse()


class EnvelopeAnswer(Findings):
    eeep: Eeep
    yield_points: YieldPoints | None = Field(description="Null for a summary.")


class Loops(Schema):
    """A record thinned for drawing. Its extremes and turning points are all kept."""

    rows: int
    points: Points
    envelopes: Envelopes | None


class Fit(Findings):
    saws: Saws | None = Field(description="Null unless the record is reversed cyclic.")
    envelope: Values = Field(description="k0, f0, du, r1 and r2: those that draw the envelope.")
    error: float = Field(description="The root mean square error over the peak force.")
    energy_ratio: float | None = Field(description="The model's energy over the test's.")
    on_bounds: list[str] = Field(description="The parameters that ended on a bound.")
    opensees: str | None = Field(description="The material's command, in `opensees_units`.")
    opensees_units: str
    points: Points = Field(description="The model's force along the test's displacements.")
