"""Field types for many numbers, which are converted and written as whole arrays."""

import secrets
from collections.abc import Sequence
from contextvars import ContextVar
from dataclasses import dataclass
from itertools import chain, pairwise
from typing import Annotated, Any, NamedTuple, TypeVar, overload

import numpy as np
from pydantic_core import core_schema, from_json, to_json

from entramado.errors import InvalidInput, inside
from entramado.i18n import Presentation, tr
from entramado.numeric import Array
from entramado.schemas.base import Schema
from entramado.units.kinds import Kind
from entramado.units.typed import read_quantity

S = TypeVar("S", bound=Schema)
T = TypeVar("T")
MOST_VALUES = 200_000
_DIGITS = 10
_DEFAULT = Presentation()


def _shown(values: Any, kind: Kind, presentation: Presentation) -> tuple[Any, str]:
    """Nested lists in the caller's unit, less the digits that are only rounding noise."""
    size, unit = kind.express(1.0, presentation.units)
    numbers = np.asarray(values, dtype=float) * size
    if not np.isfinite(numbers).all():
        raise ArithmeticError("An answer holds a number that is not finite")
    scale = 10.0 ** (_DIGITS - np.ceil(np.log10(np.maximum(np.abs(numbers), 1e-12))))
    return (np.rint(numbers * scale) / scale + 0.0).tolist(), unit


def one_by_one(given: Any) -> Any:
    """Spell out a list with one unit as a list of quantities. Anything else stays as it is."""
    if isinstance(given, dict) and isinstance(given.get("value"), list):
        return [{**given, "value": value} for value in given["value"][: MOST_VALUES + 1]]
    return given


@dataclass(frozen=True)
class Listed:
    """Marks an array of quantities: `["1 m", "2 m"]` or `{"value": [1, 2], "unit": "m"}`."""

    kind: Kind

    def read(self, given: Any, info: core_schema.ValidationInfo) -> Array:
        if isinstance(given, np.ndarray):
            return given
        given = one_by_one(given)
        if not isinstance(given, list) or len(given) > MOST_VALUES:
            raise InvalidInput(
                tr(
                    'Write up to {limit} quantities as ["1 {unit}", "2 {unit}"] or as '
                    '{"value": [1, 2], "unit": "{unit}"}.',
                    limit=MOST_VALUES,
                    unit=self.kind.si,
                )
            )
        values = np.empty(len(given))
        for index, item in enumerate(given):
            with inside(index):
                is_inner = info.context is None and isinstance(item, float | int)
                values[index] = item if is_inner else read_quantity(item, self.kind)
        return values

    def write(self, values: Array, info: core_schema.SerializationInfo) -> dict[str, Any]:
        numbers, unit = _shown(values, self.kind, info.context or _DEFAULT)
        return {"value": numbers, "unit": unit}

    def __get_pydantic_core_schema__(self, *_: Any) -> core_schema.CoreSchema:
        return core_schema.with_info_plain_validator_function(
            self.read,
            serialization=core_schema.plain_serializer_function_ser_schema(
                self.write, info_arg=True
            ),
        )

    def __get_pydantic_json_schema__(self, _: Any, handler: Any) -> dict[str, Any]:
        together = {
            "type": "object",
            "properties": {
                "value": {"type": "array", "items": {"type": "number"}},
                "unit": {"type": "string"},
            },
            "required": ["value", "unit"],
        }
        if handler.mode == "serialization":
            return together
        return {"anyOf": [together, {"type": "array", "items": {"type": ["string", "object"]}}]}


class Column(NamedTuple):
    """A quantity for each row, or a list of them for each row."""

    values: Array | list[Array]
    kind: Kind


Columns = dict[str, "Column | list[Any] | Columns"]


class Table(Sequence[S]):
    """The rows of a long list of `schema`, kept as columns so that no object is made for each."""

    def __init__(self, schema: type[S], columns: Columns) -> None:
        self.schema, self.columns = schema, columns

    def to_json(self, presentation: Presentation) -> bytes:
        if not len(self):
            return b"[]"
        cells: list[list[bytes]] = []
        template = _template(self.columns, presentation, cells)
        return b"[" + b",".join([template % row for row in zip(*cells, strict=True)]) + b"]"

    def __len__(self) -> int:
        return len(self.columns["id"])

    @overload
    def __getitem__(self, index: int) -> S: ...
    @overload
    def __getitem__(self, index: slice) -> list[S]: ...
    def __getitem__(self, index: int | slice) -> S | list[S]:
        if isinstance(index, slice):
            return [self[row] for row in range(len(self))[index]]
        return self.schema.model_validate(_row(self.columns, index))


def _row(columns: Columns, index: int) -> dict[str, Any]:
    return {
        name: _row(column, index)
        if isinstance(column, dict)
        else (column.values if isinstance(column, Column) else column)[index]
        for name, column in columns.items()
    }


def _template(columns: Columns, presentation: Presentation, cells: list[list[bytes]]) -> bytes:
    """One row's JSON, with `%s` for each cell. The cells of each go into `cells`, in order."""
    fields = []
    for name, column in columns.items():
        if isinstance(column, dict):
            field = _template(column, presentation, cells)
        elif isinstance(column, Column):
            numbers, unit = _numbers(column, presentation)
            cells.append(numbers)
            field = b'{"value":%s,"unit":' + to_json(unit).replace(b"%", b"%%") + b"}"
        else:
            cells.append(list(map(to_json, column)))
            field = b"%s"
        fields.append(to_json(name) + b":" + field)
    return b"{" + b",".join(fields) + b"}"


def _numbers(column: Column, presentation: Presentation) -> tuple[list[bytes], str]:
    if isinstance(column.values, np.ndarray):
        numbers, unit = _shown(column.values, column.kind, presentation)
        return to_json(numbers)[1:-1].split(b","), unit
    flat, unit = _shown(np.concatenate(column.values), column.kind, presentation)
    ends = np.cumsum([len(values) for values in column.values]).tolist()
    return [to_json(flat[start:end]) for start, end in pairwise([0, *ends])], unit


# While a `WithTables` is being written: the mark that stands for a table, and the tables so far.
_SET_ASIDE: ContextVar[tuple[str, list[bytes]] | None] = ContextVar("set_aside", default=None)


class WithTables(Schema):
    """Its tables are written as text and put in place afterwards, which is three times as fast."""

    def to_json(self, presentation: Presentation) -> bytes:
        mark = secrets.token_hex(16)  # So that no user's words can pass for it.
        tables: list[bytes] = []
        token = _SET_ASIDE.set((mark, tables))
        try:
            between = super().to_json(presentation).split(to_json(mark))
        finally:
            _SET_ASIDE.reset(token)
        return b"".join(chain(*zip(between, [*tables, b""], strict=True)))


def _write(rows: Any, write: Any, info: core_schema.SerializationInfo) -> Any:
    if not isinstance(rows, Table):
        return write(rows)
    text = rows.to_json(info.context or _DEFAULT)
    if not (aside := _SET_ASIDE.get()):
        return from_json(text)
    aside[1].append(text)
    return aside[0]


class _Tabled:
    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        listed = core_schema.list_schema(handler.generate_schema(source.__args__[0]))
        return core_schema.no_info_wrap_validator_function(
            lambda given, validate: given if isinstance(given, Table) else validate(given),
            listed,
            serialization=core_schema.wrap_serializer_function_ser_schema(
                _write,
                schema=listed,
                info_arg=True,
            ),
        )


Rows = Annotated[Sequence[T], _Tabled()]
