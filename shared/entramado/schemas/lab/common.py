"""The quantities that only a laboratory has, and the base of its answers."""

import re
from typing import Annotated, Any, Literal

from pydantic import Field

from entramado.i18n import Text, tr
from entramado.results import Notice, Provenance, Step
from entramado.schemas.base import Schema, sparse
from entramado.schemas.quantities import Measured
from entramado.units import kinds
from entramado.units.kinds import Kind, Quantity

ENERGY = Kind("energy", "kN*mm", "kgf*cm", "lbf*in", 1e-3, 1e19)
RIGIDITY = Kind("rigidity", "kN*m2", "kgf*m2", "lbf*ft2", 1.0, 1e24)
MASS = Kind("mass", "kg", "kg", "lb", 1e-6, 1e6)
RATE = Kind("rate", "mm/s", "mm/s", "in/s", 1e-4, 1e4)
_GRAMS = re.compile(r"(?<![a-zA-Z])gr?\s*$")


class _Mass(Measured):
    def parse(self, given: Any) -> float:
        """Grams are read here alone: elsewhere, g is gravity."""
        text = given.get("unit") if isinstance(given, dict) else given
        if not isinstance(text, str) or not _GRAMS.search(text):
            return super().parse(given)
        text = _GRAMS.sub("kg", text)
        return super().parse({**given, "unit": text} if isinstance(given, dict) else text) / 1000


class _Found(Measured):
    """A result. It is read back from storage whatever its size or sign."""

    def parse(self, given: Any) -> float:
        return Quantity.of(given["value"], given["unit"]).value


Mass = Annotated[float, _Mass(MASS, "positive")]
Rate = Annotated[float, Measured(RATE, "positive")]
Work = Annotated[float, Measured(ENERGY, "positive")]
Rigidity = Annotated[float, Measured(RIGIDITY, "positive")]
UnitShear = Annotated[float, Measured(kinds.LINE_LOAD, "positive")]
SmallVolume = Annotated[float, Measured(kinds.VOLUME, "positive")]

FoundForce = Annotated[float, _Found(kinds.FORCE)]
FoundMovement = Annotated[float, _Found(kinds.SIZE)]
FoundEnergy = Annotated[float, _Found(ENERGY)]
FoundStiffness = Annotated[float, _Found(kinds.STIFFNESS)]
FoundShear = Annotated[float, _Found(kinds.LINE_LOAD)]

Side = Literal["positive", "negative"]
Loading = Literal["monotonic", "cyclic"]


class Findings(Schema):
    """A laboratory's answer has no verdict."""

    warnings: list[Notice] = Field(default_factory=list)
    provenance: Provenance = Field(default_factory=Provenance)
    steps: list[Step] | None = sparse(description="With `?trace=true`.")

    def warn(self, id: str, message: Text) -> None:
        if not any(notice.id == id and notice.message == message for notice in self.warnings):
            self.warnings.append(Notice(id=id, message=message))

    def recalls(self, standard: str) -> None:
        self.warn(
            "recalled_figure",
            tr(
                "The rules of {standard} were recalled from memory and are unconfirmed. Compare "
                "them with the source.",
                standard=standard,
            ),
        )

    def add_steps(self, steps: list[Step]) -> None:
        self.steps = [*(self.steps or []), *steps]
