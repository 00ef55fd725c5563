"""The field types that the load codes' sites share."""

from functools import cache
from typing import Annotated, Any, TypeVar, get_args

from pydantic import BeforeValidator, Field, GetCoreSchemaHandler, StringConstraints, create_model
from pydantic_core import core_schema

from entramado.errors import InvalidInput, choose
from entramado.i18n import tr
from entramado.schemas.base import THAT, THIS, ByDirection, Name, Number, Schema, by_shape
from entramado.schemas.quantities import Measured
from entramado.units import kinds

T = TypeVar("T")

Speed = Annotated[float, Measured(kinds.SPEED, "positive")]
Instant = Annotated[float, Measured(kinds.TIME, "not_negative")]
Factor = Annotated[Number, Field(ge=0.001, le=100)]
Share = Annotated[Number, Field(ge=0, le=1)]
Ductility = Annotated[Number, Field(ge=1, le=4)]
Acceleration = Annotated[Number, Field(ge=0.001, le=5, description="In g.")]


class _OneOrTwo:
    """Builds `T | ByDirection[T]` by hand: an alias does not pass its T on to a generic schema."""

    def __get_pydantic_core_schema__(
        self, union: Any, handler: GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        one = get_args(union)[0]
        choices = {"<one>": one, "<two>": _pair_of(one, handler.field_name or "")}
        return core_schema.tagged_union_schema(
            {tag: handler.generate_schema(choice) for tag, choice in choices.items()},
            lambda given: "<two>" if _has_axes(given) else "<one>",
        )


@cache
def _pair_of(one: Any, field: str) -> type[Schema]:
    name = f"{field.title()}ByDirection"
    return create_model(name, __base__=ByDirection, x=(one, ...), y=(one, ...))


def _has_axes(given: Any) -> bool:
    return isinstance(given, ByDirection) or (
        isinstance(given, dict) and not given.keys().isdisjoint("xy")
    )


PerDirection = Annotated[T | ByDirection[T], _OneOrTwo()]
# A zone that is named by a digit may be typed with or without quotes.
DIGIT = BeforeValidator(lambda given: str(given) if type(given) is int else given)


class ValueAndUnit(Schema):
    value: Number
    unit: Name


# A number or a quantity whose kind only the calculation knows, and so reads.
Typed = Annotated[
    Annotated[ValueAndUnit, THIS]
    | Annotated[
        Annotated[
            Annotated[str, StringConstraints(max_length=100), THIS] | Annotated[Number, THAT],
            by_shape(lambda given: isinstance(given, str)),
        ],
        THAT,
    ],
    by_shape(lambda given: isinstance(given, dict | ValueAndUnit)),
]


class Overridable(Schema):
    overrides: dict[Name, Typed] = Field(
        default_factory=dict,
        max_length=100,
        exclude_if=lambda overrides: not overrides,
        description="Your own values for the code's figures, by the names that the warnings give.",
    )


class ByCode:
    """Marks a union of schemas as chosen by their `code`, so that a fault is reported once."""

    def __get_pydantic_core_schema__(
        self, union: Any, handler: GetCoreSchemaHandler
    ) -> core_schema.CoreSchema:
        members = {
            code: member
            for member in get_args(union)
            for code in get_args(member.model_fields["code"].annotation)
        }

        def code_of(given: Any) -> Any:
            return given.get("code") if isinstance(given, dict) else getattr(given, "code", None)

        def known(given: Any) -> Any:
            if not isinstance(given, dict | Schema):
                raise InvalidInput(tr("Must be an object, in { }."))
            if not isinstance(code := code_of(given), str):
                raise InvalidInput(
                    tr("Name the load code, one of: {codes}.", codes=list(members)), "code"
                )
            choose(members, code, "code")
            return given

        choices = {f"<{code}>": handler.generate_schema(member) for code, member in members.items()}
        return core_schema.no_info_before_validator_function(
            known, core_schema.tagged_union_schema(choices, lambda given: f"<{code_of(given)}>")
        )


def one_of(schema: Schema, *names: str, required: bool = True) -> None:
    """Refuse more than one of these fields, and none of them if one is `required`."""
    given = [name for name in names if getattr(schema, name) is not None]
    if len(given) > 1:
        raise InvalidInput(tr("Give only one of: {names}.", names=names), given[1])
    if required and not given:
        raise InvalidInput(tr("Give one of: {names}.", names=names), names[0])


def refuse_unless_rising(values: list[float], name: str, *field: str) -> None:
    for index in range(1, len(values)):
        if values[index] <= values[index - 1]:
            raise InvalidInput(
                tr("Must be greater than the one before it. List them from the lowest up."),
                name,
                index,
                *field,
            )
