"""Loading protocols, and the moisture and density of wood."""

from typing import Literal, Self

from pydantic import Field, model_validator

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.base import Count, Name, Number, Schema, sparse
from entramado.schemas.curves import Movements
from entramado.schemas.lab.common import Findings, FoundMovement, Mass, Rate, Side, SmallVolume
from entramado.schemas.lab.series import Spread
from entramado.schemas.quantities import AnyQuantity, Density, Length, Percent, Size

ProtocolName = Literal["astm_a", "astm_b", "astm_c", "en12512"]


class ProtocolRequest(Schema):
    method: ProtocolName = Field(
        "astm_c",
        description="`astm_a` is the sequential phased protocol, `astm_b` is also ISO 16670, and "
        "`astm_c` is CUREE.",
    )
    reference: Size | None = sparse(description="For `astm_a` and `en12512`, the yield slip.")
    ultimate_displacement: Size | None = sparse(
        description="Of a monotonic test. `astm_b` and `astm_c` take their reference from it."
    )
    height: Length | None = sparse(description="Of a wall: CUREE's reference is at most 2.5 %.")
    last: Number | None = sparse(gt=0, le=100, description="The last primary over the reference.")
    alpha: Number | None = sparse(ge=0.01, le=0.5, description="CUREE's step. Unstated, 0.5.")
    first: Side | None = sparse(description="Unstated, positive; under `en12512`, negative.")
    one_sided: bool = False
    rate: Rate | None = sparse(description="With it, the history has times.")
    steps_per_quarter: Count = Field(1, ge=1, le=1000, description="The file's rows.")


class Protocol(Findings):
    method: ProtocolName
    reference: FoundMovement
    cycles: int
    primary_amplitudes: Movements
    amplitudes: Movements = Field(description="Of each cycle, in order.")
    travel: FoundMovement
    duration: AnyQuantity | None


class WoodSample(Schema):
    """Give what was weighed and measured, or else the `moisture` and the `density`."""

    name: Name | None = sparse()
    mass: Mass | None = sparse(description="As received.")
    dry_mass: Mass | None = sparse(description="Oven-dry.")
    volume: SmallVolume | None = sparse(description="As received.")
    sides: tuple[Size, Size, Size] | None = sparse(description="In place of the volume.")
    moisture: Percent | None = sparse()
    density: Density | None = sparse()

    @model_validator(mode="after")
    def _can_be_worked(self) -> Self:
        for pair in (["dry_mass", "moisture"], ["volume", "sides", "density"]):
            if sum(getattr(self, name) is not None for name in pair) > 1:
                raise InvalidInput(tr("Give one of these, and only one: {names}.", names=pair))
        if self.dry_mass or self.volume or self.sides:
            if not self.mass:
                raise InvalidInput(tr("This field is required. Add it."), "mass")
            if self.dry_mass and self.dry_mass > self.mass:
                raise InvalidInput(tr("Must be less than “{name}”.", name="mass"), "dry_mass")
        elif self.moisture is None or not self.density:
            raise InvalidInput(
                tr("Give “mass” with “dry_mass” or “volume”, or else “moisture” and “density”.")
            )
        return self


class WoodRequest(Schema):
    specimens: list[WoodSample] = Field(min_length=1, max_length=5000)


class WoodResult(Schema):
    name: str | None
    moisture: Percent | None
    density: Density | None = Field(description="As received.")
    density_at_12: Density | None = Field(description="At 12 % moisture, by EN 384.")
    specific_gravity: float | None = Field(description="Dry mass over the volume as received.")


class WoodAnswer(Findings):
    specimens: list[WoodResult]
    statistics: dict[str, Spread]
