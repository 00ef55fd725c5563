"""The ten parameters of the SAWS hysteresis law."""

import math
from typing import Self

import numpy as np
from pydantic import Field, model_validator

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.schemas.base import Number, Schema
from entramado.schemas.quantities import Size, Stiffness, Strength


class Saws(Schema):
    """The model of Folz and Filiatrault. It is symmetric. The slopes r1 to r4 are over k0."""

    k0: Stiffness = Field(description="The initial stiffness.")
    f0: Strength = Field(description="Where the envelope's asymptote meets the force axis.")
    fi: Strength = Field(description="Where the pinching line meets the force axis.")
    du: Size = Field(description="The displacement at the peak.")
    r1: Number = Field(ge=0, le=1, description="The slope of the asymptote.")
    r2: Number = Field(ge=-100, le=-1e-6, description="The slope of the descent.")
    r3: Number = Field(gt=0, le=100, description="The slope of unloading.")
    r4: Number = Field(ge=0, le=1, description="The slope of the pinching line.")
    alpha: Number = Field(gt=0, le=5, description="How fast reloading loses stiffness.")
    beta: Number = Field(ge=1, le=5, description="How far past the last extreme reloading aims.")

    @model_validator(mode="after")
    def _draws_a_loop(self) -> Self:
        if self.fi >= self.f0:
            raise InvalidInput(tr("Must be less than “{name}”.", name="f0"), "fi")
        if self.r4 >= self.r3:
            raise InvalidInput(tr("Must be less than “{name}”.", name="r3"), "r4")
        if self.fi + self.r4 * self.k0 * self.du >= self.peak_force:
            raise InvalidInput(
                tr("The pinching line must meet the envelope before its peak. Lower fi or r4."),
                "fi",
            )
        return self

    @property
    def peak_force(self) -> float:
        return (self.f0 + self.r1 * self.k0 * self.du) * -math.expm1(-self.k0 * self.du / self.f0)

    def scaled(self, factor: float) -> Self:
        """The same build-up, `factor` times as long."""
        return self.model_copy(update={n: getattr(self, n) * factor for n in ("k0", "f0", "fi")})

    def to_array(self) -> Array:
        """In the order that the law's `prepare` takes."""
        return np.array([getattr(self, name) for name in Saws.model_fields], dtype=float)
