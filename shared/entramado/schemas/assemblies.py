"""Walls and joints whose values come from tests."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.base import Number, Schema, sparse
from entramado.schemas.hysteresis import Saws
from entramado.schemas.materials import Entry
from entramado.schemas.quantities import Gap, Length, Measured, Stiffness, Strength, Weight
from entramado.units.kinds import LINE_LOAD

UnitShear = Annotated[float, Measured(LINE_LOAD, "positive")]


class Backbone(Schema):
    slip: list[Gap] = Field(min_length=2, max_length=1000)
    force: list[Weight] = Field(min_length=2, max_length=1000)

    @model_validator(mode="after")
    def _rises_from_the_origin(self) -> Self:
        if len(self.slip) != len(self.force):
            raise InvalidInput(tr("Give one force for each slip."), "force")
        if self.slip[0] or self.force[0] or not self.force[1]:
            raise InvalidInput(tr("A backbone starts at the origin, and rises from it."), "force")
        if any(after <= before for before, after in pairwise(self.slip)):
            raise InvalidInput(tr("Each slip must be greater than the one before."), "slip")
        return self


class WallValues(Schema):
    """In place of a row of the code's table, for walls no more slender than the specimen."""

    vs: UnitShear = Field(description="Nominal unit shear for earthquake.")
    vw: UnitShear = Field(description="For wind: the characteristic peak load per length.")
    ga: Stiffness = Field(description="Apparent shear stiffness; it holds the specimen's rocking.")
    length: Length = Field(description="Of the specimen.")
    height: Length

    @property
    def aspect_ratio(self) -> float:
        return self.height / self.length


class JointValues(Schema):
    """Of one fastener, or of one station of a panel joint."""

    stiffness: Stiffness
    strength: Strength | None = sparse(description="The characteristic peak load.")
    backbone: Backbone | None = sparse(description="The mean envelope; not a design strength.")


class AssemblyValues(Schema):
    type: Literal["wall", "joint"]
    wall: WallValues | None = sparse()
    joint: JointValues | None = sparse()
    ductility: Number | None = sparse(gt=0, le=1000)
    saws: Saws | None = sparse(description="Of the whole specimen.")

    @model_validator(mode="after")
    def _has_the_values_of_its_type(self) -> Self:
        for part in ("wall", "joint"):
            if (getattr(self, part) is None) == (part == self.type):
                raise InvalidInput(
                    tr(
                        "An assembly of type “{type}” needs “{type}”, and only that.",
                        type=self.type,
                    ),
                    part,
                )
        return self


class Assembly(AssemblyValues, Entry):
    pass
