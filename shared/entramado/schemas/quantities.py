"""Field types that read quantities and texts, and show them as the caller asked."""

import math
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import PlainSerializer, PlainValidator, WithJsonSchema
from pydantic_core import core_schema

from entramado.errors import InvalidInput
from entramado.i18n import Presentation, Text, tr, verbatim
from entramado.units import kinds
from entramado.units.kinds import Kind, Quantity
from entramado.units.typed import read_quantity, read_slope

_DEFAULT = Presentation()
_NUMBER = (float, int)
_TYPED = {"type": "string", "pattern": "[0-9¼-¾⅐-⅞]"}
_OBJECT = {
    "type": "object",
    "properties": {"value": {"type": "number"}, "unit": {"type": "string"}},
    "required": ["value", "unit"],
    "additionalProperties": False,
}


def _rounded(number: float, presentation: Presentation) -> float:
    """Drop the noise of conversion: 5 cm is 5, not 5.000000000000001."""
    if not math.isfinite(number):
        raise ArithmeticError("An answer holds a number that is not finite")
    return float(number) if presentation.inner else float(f"{number:.14g}") + 0.0


def _show(value: float, kind: Kind, presentation: Presentation) -> dict[str, Any]:
    number, unit = kind.express(value, presentation.units)
    return {"value": _rounded(number, presentation), "unit": unit}


@dataclass(frozen=True)
class Measured:
    """Marks a float as a quantity of `kind`.

    Code builds schemas with inner floats; from outside (`context="outside"`), a bare number is
    refused.
    """

    kind: Kind
    sign: Literal["any", "positive", "not_negative"] = "any"

    def parse(self, given: Any) -> float:
        return read_quantity(given, self.kind)

    def read(self, given: Any, info: core_schema.ValidationInfo) -> float:
        if info.context is None and isinstance(given, _NUMBER):
            return float(given)
        value = self.parse(given)
        if info.context is None:
            return value
        if self.sign == "positive" and value < self.kind.least:
            if value <= 0:
                raise InvalidInput(tr("Must be greater than zero."))
            raise InvalidInput(
                tr(
                    "Too small: the least that is read is {least}. Check the unit.",
                    least=self.kind(self.kind.least),
                )
            )
        if self.sign == "not_negative" and value < 0:
            raise InvalidInput(tr("Must not be negative."))
        return value

    def write(self, value: float, info: core_schema.SerializationInfo[Any]) -> Any:
        presentation = info.context or _DEFAULT
        if presentation.inner:
            return _rounded(value, presentation)
        return _show(value, self.kind, presentation)

    def __get_pydantic_core_schema__(self, *_: Any) -> core_schema.CoreSchema:
        return core_schema.with_info_plain_validator_function(
            self.read,
            serialization=core_schema.plain_serializer_function_ser_schema(
                self.write, info_arg=True
            ),
        )

    def __get_pydantic_json_schema__(self, _: Any, handler: Any) -> dict[str, Any]:
        if handler.mode == "serialization":
            return dict(_OBJECT)
        return {"anyOf": [{**_TYPED, "examples": [f"1 {self.kind.si}"]}, _OBJECT]}


class _Slope(Measured):
    def parse(self, given: Any) -> float:
        angle = read_slope(given)
        if not 0 <= angle <= math.radians(75):
            raise InvalidInput(tr("A slope must lie between 0 and 75 degrees."))
        return angle


Size = Annotated[float, Measured(kinds.SIZE, "positive")]
Gap = Annotated[float, Measured(kinds.SIZE, "not_negative")]
Movement = Annotated[float, Measured(kinds.SIZE)]
Length = Annotated[float, Measured(kinds.LENGTH, "positive")]
Distance = Annotated[float, Measured(kinds.LENGTH, "not_negative")]
Position = Annotated[float, Measured(kinds.LENGTH)]
Area = Annotated[float, Measured(kinds.AREA, "positive")]
PlanArea = Annotated[float, Measured(kinds.PLAN_AREA, "not_negative")]
Volume = Annotated[float, Measured(kinds.VOLUME, "not_negative")]
Force = Annotated[float, Measured(kinds.FORCE)]
Weight = Annotated[float, Measured(kinds.FORCE, "not_negative")]
Strength = Annotated[float, Measured(kinds.FORCE, "positive")]
Moment = Annotated[float, Measured(kinds.MOMENT)]
LineLoad = Annotated[float, Measured(kinds.LINE_LOAD)]
Stiffness = Annotated[float, Measured(kinds.STIFFNESS, "positive")]
Stress = Annotated[float, Measured(kinds.STRESS, "positive")]
Pressure = Annotated[float, Measured(kinds.PRESSURE)]
AreaWeight = Annotated[float, Measured(kinds.PRESSURE, "not_negative")]
Density = Annotated[float, Measured(kinds.DENSITY, "positive")]
Period = Annotated[float, Measured(kinds.TIME, "positive")]
Frequency = Annotated[float, Measured(kinds.FREQUENCY, "positive")]
Angle = Annotated[float, Measured(kinds.ANGLE)]
Slope = Annotated[float, _Slope(kinds.ANGLE)]
Temperature = Annotated[float, Measured(kinds.TEMPERATURE)]
Percent = Annotated[float, Measured(kinds.PERCENT, "not_negative")]


def _present(value: Any, presentation: Presentation) -> Any:
    if isinstance(value, Quantity):
        return _show(value.value, value.kind, presentation)
    if isinstance(value, float):
        return _rounded(value, presentation)
    if isinstance(value, Text):
        if not presentation.neutral:
            return value.render(presentation)
        return {"template": value.template, "slots": _present(value.slots, presentation)}
    if isinstance(value, dict):
        return {key: _present(item, presentation) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_present(item, presentation) for item in value]
    return value


def _restore(value: Any) -> Any:
    if not isinstance(value, dict):
        return [_restore(item) for item in value] if isinstance(value, list) else value
    if len(value) == 2 and "value" in value and "unit" in value:
        return Quantity.of(value["value"], value["unit"])
    if len(value) == 2 and "template" in value and "slots" in value:
        return Text(value["template"], {key: _restore(v) for key, v in value["slots"].items()})
    return {key: _restore(item) for key, item in value.items()}


_PRESENTED = PlainSerializer(lambda value, info: _present(value, info.context or _DEFAULT))

Words = Annotated[
    Text,
    PlainValidator(lambda given: verbatim(given) if isinstance(given, str) else _restore(given)),
    _PRESENTED,
    WithJsonSchema({"type": "string"}),
]
AnyQuantity = Annotated[Quantity, PlainValidator(_restore), _PRESENTED, WithJsonSchema(_OBJECT)]
Figure = Annotated[
    Quantity | float,
    PlainValidator(_restore),
    _PRESENTED,
    WithJsonSchema({"anyOf": [{"type": "number"}, _OBJECT]}),
]
Values = Annotated[
    dict[str, Any], PlainValidator(_restore), _PRESENTED, WithJsonSchema({"type": "object"})
]
