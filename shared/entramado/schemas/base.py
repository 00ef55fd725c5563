"""The base of every schema, and the small types that they share."""

from collections.abc import Callable, Iterable
from typing import Annotated, Any, Generic, Literal, TypeVar

from pydantic import BaseModel, ConfigDict, Discriminator, Field, StringConstraints, Tag

from entramado.errors import InvalidInput
from entramado.i18n import Presentation, tr

T = TypeVar("T")


class Schema(BaseModel):
    model_config = ConfigDict(extra="forbid", allow_inf_nan=False, defer_build=True)

    def to_json(self, presentation: Presentation) -> bytes:
        return self.__pydantic_serializer__.to_json(self, context=presentation)


def sparse(**field: Any) -> Any:
    """A field that is left out of an answer while it is None."""
    return Field(default=None, exclude_if=lambda value: value is None, **field)


def by_shape(test: Callable[[Any], bool]) -> Discriminator:
    """Choose the `THIS` or the `THAT` side of a union, so that a fault is reported once."""
    return Discriminator(lambda given: THIS.tag if test(given) else THAT.tag)


THIS, THAT = Tag("<this>"), Tag("<that>")
_BY_TEXT = by_shape(lambda given: isinstance(given, str))

Name = Annotated[str, StringConstraints(min_length=1, max_length=200)]
Number = Annotated[float, Field(strict=True)]
Count = Annotated[int, Field(strict=True)]
Auto = Literal["auto"]
OrAuto = Annotated[
    Annotated[Auto, THIS] | Annotated[T, THAT],
    by_shape(lambda given: isinstance(given, str) and given.strip().lower().startswith("aut")),
]
IdOr = Annotated[Annotated[Name, THIS] | Annotated[T, THAT], _BY_TEXT]
Duration = Literal[
    "permanent", "storage", "occupancy", "snow", "construction", "wind_seismic", "impact"
]
Action = Literal["seismic", "wind"]
Direction = Literal["x", "y"]


class ByDirection(Schema, Generic[T]):
    x: T
    y: T

    def along(self, direction: Direction) -> T:
        return self.x if direction == "x" else self.y


class Page(Schema, Generic[T]):
    items: list[T]
    next_cursor: str | None = Field(description="Send it as `cursor` for the next page.")


def refuse_repeats(placed_ids: Iterable[tuple[tuple[str | int, ...], str]]) -> None:
    seen: set[str] = set()
    for place, name in placed_ids:
        if name in seen:
            raise InvalidInput(
                tr("The id “{id}” is used twice. Rename one.", id=name), *place, "id"
            )
        seen.add(name)
