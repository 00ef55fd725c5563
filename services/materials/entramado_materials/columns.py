"""The columns that a table of entries may have, worked out from the schema of their draft."""

from collections.abc import Iterator
from functools import cache
from types import UnionType
from typing import Annotated, Any, Literal, NamedTuple, Union, get_args, get_origin

from entramado.schemas.base import Schema
from entramado.schemas.quantities import Measured

Sort = Literal["text", "word", "switch", "count", "number", "quantity"]
_SORTS: dict[Any, Sort] = {str: "text", bool: "switch", int: "count", float: "number"}
_IN_SPANISH = {
    "id": "código",
    "name": "nombre",
    "source": "fuente",
    "country": "país",
    "note": "nota",
    "basis": "base",
    "type": "tipo",
    "species": "especie",
    "grade": "grado",
    "density": "densidad",
    "specific_gravity": "gravedad específica",
    "thickness": "espesor",
    "diameter": "diámetro",
    "length": "longitud",
    "layers": "capas",
}


class Leaf(NamedTuple):
    path: tuple[str, ...]
    sort: Sort
    is_list: bool = False  # Its cell holds several values.
    repeats: bool = False  # It belongs to a list of objects, and takes a row for each.

    @property
    def names(self) -> list[str]:
        own = self.path[-1]
        return list(dict.fromkeys((own, ".".join(self.path), _IN_SPANISH.get(own, own))))


@cache
def leaves_of(schema: type[Schema]) -> list[Leaf]:
    return [
        leaf
        for name, field in schema.model_fields.items()
        for leaf in _leaves((name,), field.rebuild_annotation())
    ]


def _leaves(path: tuple[str, ...], annotation: Any) -> Iterator[Leaf]:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Annotated and any(isinstance(mark, Measured) for mark in arguments):
        yield Leaf(path, "quantity")
    elif origin in (Annotated, Union, UnionType):  # Of a union, the first side: an id.
        yield from _leaves(path, arguments[0])
    elif origin is list:
        for leaf in _leaves(path, arguments[0]):
            yield leaf._replace(is_list=leaf.path == path, repeats=leaf.path != path)
    elif origin is Literal:
        yield Leaf(path, "word" if isinstance(arguments[0], str) else "count")
    elif annotation in _SORTS:
        yield Leaf(path, _SORTS[annotation])
    else:
        yield from (leaf._replace(path=path + leaf.path) for leaf in leaves_of(annotation))
