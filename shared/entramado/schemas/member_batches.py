"""Many rows of member forces as columns. Any column may be one value, which serves every row."""

from dataclasses import dataclass
from typing import Annotated, Any, get_args

import numpy as np
from pydantic import Field
from pydantic_core import core_schema

from entramado.errors import InvalidInput, choose, inside
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.results import Answer, NotChecked, Notice, Provenance, Verdict
from entramado.schemas.base import Duration, Name, Schema, sparse
from entramado.schemas.members import Eccentricity, Situation, UnderCode
from entramado.schemas.quantities import Measured, Size
from entramado.units import kinds
from entramado.units.typed import read_quantity

MOST_ROWS = 2_000_000
_DURATIONS = {name: place for place, name in enumerate(get_args(Duration))}


def _refuse_length(given: list[Any]) -> None:
    if not 0 < len(given) <= MOST_ROWS:
        raise InvalidInput(tr("A column holds from 1 to {most} rows.", most=MOST_ROWS))


def _numbers(given: list[Any]) -> Array:
    _refuse_length(given)
    if set(map(type, given)) <= {int, float}:
        try:
            if np.isfinite(values := np.array(given, dtype=float)).all():
                return values
        except OverflowError:
            pass
    wrong = (at for at, v in enumerate(given) if type(v) not in (int, float) or not abs(v) < 1e300)
    raise InvalidInput(tr("The value must be a finite number."), next(wrong))


class _Column:
    """Marks a field that is read as a number or as an array."""

    def read(self, given: Any, info: core_schema.ValidationInfo) -> Any:
        raise NotImplementedError

    def __get_pydantic_core_schema__(self, *_: Any) -> core_schema.CoreSchema:
        return core_schema.with_info_plain_validator_function(self.read)


@dataclass(frozen=True)
class _Quantities(_Column):
    one: Measured

    def read(self, given: Any, info: core_schema.ValidationInfo) -> Any:
        if isinstance(given, list):
            _refuse_length(given)
            values = np.empty(len(given))
            for at, item in enumerate(given):
                with inside(at):
                    values[at] = self.one.read(item, info)
            return values
        if not isinstance(given, dict) or not isinstance(given.get("value"), list):
            return self.one.read(given, info)
        with inside("value"):
            values = _numbers(given["value"])
        for at in (int(values.argmin()), int(values.argmax())):
            with inside("value", at):
                self.one.read({**given, "value": float(values[at])}, info)
        return values * read_quantity({**given, "value": 1e-3}, self.one.kind) * 1e3

    def __get_pydantic_json_schema__(self, _: Any, handler: Any) -> dict[str, Any]:
        one = self.one.__get_pydantic_json_schema__(_, handler)
        together = {
            "type": "object",
            "properties": {
                "value": {"type": "array", "items": {"type": "number"}},
                "unit": {"type": "string"},
            },
            "required": ["value", "unit"],
        }
        return {"anyOf": [together, one, {"type": "array", "items": one}]}


@dataclass(frozen=True)
class _Numbers(_Column):
    least: float
    most: float
    whole: bool = False

    def read(self, given: Any, info: core_schema.ValidationInfo) -> Any:
        listed = isinstance(given, list)
        if not listed and type(given) not in (int, float):
            raise InvalidInput(tr("Must be a plain number, with no quotes and no unit."))
        values = _numbers(given if listed else [given])
        wrong = (values < self.least) | (values > self.most) | (self.whole & (values % 1 != 0))
        if wrong.any():
            message = (
                tr(
                    "Must be a whole number from {least} to {most}.",
                    least=self.least,
                    most=self.most,
                )
                if self.whole
                else tr("Must lie between {least} and {most}.", least=self.least, most=self.most)
            )
            raise InvalidInput(message, *([int(wrong.argmax())] if listed else []))
        return values if listed else float(values[0])

    def __get_pydantic_json_schema__(self, *_: Any) -> dict[str, Any]:
        kind = "integer" if self.whole else "number"
        one = {"type": kind, "minimum": self.least, "maximum": self.most}
        return {"anyOf": [one, {"type": "array", "items": one}]}


class _Durations(_Column):
    def read(self, given: Any, info: core_schema.ValidationInfo) -> Any:
        if not isinstance(given, list):
            return choose(_DURATIONS, str(given))
        _refuse_length(given)
        try:
            return np.fromiter(map(_DURATIONS.__getitem__, given), np.intp, len(given))
        except (KeyError, TypeError):
            return [choose(_DURATIONS, str(name), at) for at, name in enumerate(given)]

    def __get_pydantic_json_schema__(self, *_: Any) -> dict[str, Any]:
        one = {"type": "string", "enum": list(_DURATIONS)}
        return {"anyOf": [one, {"type": "array", "items": one}]}


Sizes = Annotated[Any, _Quantities(Measured(kinds.SIZE, "positive"))]
Areas = Annotated[Any, _Quantities(Measured(kinds.AREA, "positive"))]
Distances = Annotated[Any, _Quantities(Measured(kinds.LENGTH, "not_negative"))]
Forces = Annotated[Any, _Quantities(Measured(kinds.FORCE))]
Weights = Annotated[Any, _Quantities(Measured(kinds.FORCE, "not_negative"))]
Moments = Annotated[Any, _Quantities(Measured(kinds.MOMENT))]


class SectionColumns(Schema):
    b: Sizes
    d: Sizes
    plies: Annotated[Any, _Numbers(1, 12, whole=True)] = 1.0
    net_area: Areas | None = sparse()


class BucklingColumns(Schema):
    length: Distances
    k: Annotated[Any, _Numbers(0.01, 10)] = 1.0


class BracingColumns(Schema):
    strong: BucklingColumns | None = sparse()
    weak: BucklingColumns | None = sparse()
    lateral: Distances | None = sparse()
    sway: bool | None = sparse()


class ForceColumns(Schema):
    id: list[Name] | None = sparse(description="Names for the rows, which `worst` repeats.")
    duration: Annotated[Any, _Durations()]
    axial: Forces = 0.0
    moment_strong: Moments = 0.0
    moment_weak: Moments = 0.0
    shear: Forces = 0.0
    shear_weak: Forces = 0.0
    reaction: Weights = 0.0


class BatchRequest(Situation, UnderCode):
    section: SectionColumns
    bracing: BracingColumns | None = sparse()
    eccentricity: Eccentricity | None = sparse()
    hole: Size | None = sparse()
    forces: ForceColumns
    by_check: bool = Field(False, description="Add a column of utilizations for each check.")


class BatchAnswer(Schema):
    """Each list has an item for each row; null where the row has no force."""

    rows: int
    verdict: list[Verdict | None]
    utilization: list[float | None]
    governing: list[str | None]
    checks: dict[str, list[float | None]] | None = sparse(description="With `by_check`.")
    worst: Answer = Field(
        description="The worst of each check. Its `combination` is the row's id, or its place."
    )
    warnings: list[Notice]
    not_checked: list[NotChecked]
    provenance: Provenance
