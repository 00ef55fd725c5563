"""Validates a document from outside, and words each fault so that it says how to mend it."""

from collections.abc import Iterator, Mapping
from typing import Any, TypeVar

from pydantic import ValidationError

from entramado.errors import Fault, InvalidInput, Place, nearest
from entramado.i18n import Text, tr, verbatim
from entramado.schemas.base import Schema

S = TypeVar("S", bound=Schema)
MAX_FAULTS = 50

_AN_OBJECT = tr("Must be an object, in { }.")
_A_LIST = tr("Must be a list, in [ ].")
_A_NUMBER = tr("Must be a plain number, with no quotes and no unit.")
_A_WHOLE_NUMBER = tr("Must be a whole number, with no quotes.")
_TRUE_OR_FALSE = tr("Must be true or false.")
_WORDING = {
    "missing": tr("This field is required. Add it."),
    "model_type": _AN_OBJECT,
    "model_attributes_type": _AN_OBJECT,
    "dict_type": _AN_OBJECT,
    "list_type": _A_LIST,
    "tuple_type": _A_LIST,
    "float_type": _A_NUMBER,
    "float_parsing": _A_NUMBER,
    "int_type": _A_WHOLE_NUMBER,
    "int_parsing": _A_WHOLE_NUMBER,
    "int_from_float": _A_WHOLE_NUMBER,
    "bool_type": _TRUE_OR_FALSE,
    "bool_parsing": _TRUE_OR_FALSE,
    "string_type": tr("Must be text, in double quotes."),
    "finite_number": tr("The value must be a finite number."),
    "greater_than": tr("Must be greater than {gt}."),
    "greater_than_equal": tr("Must be at least {ge}."),
    "less_than": tr("Must be less than {lt}."),
    "less_than_equal": tr("Must be at most {le}."),
    "too_short": tr("Needs at least {min_length} item(s)."),
    "too_long": tr("Holds more than the limit of {max_length} item(s)."),
    "string_too_short": tr("Must not be empty."),
    "string_too_long": tr("Is longer than the limit of {max_length} characters."),
}


def validate(schema: type[S], document: Any) -> S:
    try:
        return schema.model_validate(document, context="outside")
    except ValidationError as error:
        # A misspelt field is also a missing one; the misspelling is the cause, so it goes first.
        found = sorted(
            error.errors(include_url=False), key=lambda e: e["type"] != "extra_forbidden"
        )
        raise InvalidInput.of(
            [fault for item in found[:MAX_FAULTS] for fault in faults_of(item, document)]
        ) from None


def faults_of(error: Mapping[str, Any], document: Any = None) -> Iterator[Fault]:
    place = tuple(key for key in error["loc"] if not _is_tag(key))
    context = dict(error.get("ctx") or {})
    if isinstance(cause := context.get("error"), InvalidInput):
        yield from (Fault((*place, *fault.place), fault.detail) for fault in cause.faults)
    elif error["type"] == "extra_forbidden":
        hint = nearest(str(place[-1]), _sibling_fields(document, place))
        yield Fault(place, tr("Unknown field “{name}”. {hint}", name=str(place[-1]), hint=hint))
    elif error["type"] in ("literal_error", "enum"):
        options = context["expected"].replace(" or ", ", ").replace("'", '"')
        yield Fault(place, tr("Must be one of: {options}.", options=options))
    elif wording := _WORDING.get(error["type"]):
        yield Fault(place, Text(wording.template, context))
    else:
        yield Fault(place, verbatim(error["msg"]))


def _is_tag(key: str | int) -> bool:
    """Whether a step of Pydantic's path names the side of a union, `<tag>`, and no field."""
    return isinstance(key, str) and (key == "[key]" or (key[:1], key[-1:]) == ("<", ">"))


def _sibling_fields(document: Any, place: Place) -> list[str]:
    """The unused fields of the schemas that fit the object around `place` best."""
    try:
        for key in place[:-1]:
            document = document[key]
        given = set(document)
    except (LookupError, TypeError):
        return []
    fields = [list(schema.model_fields) for schema in _descendants(Schema)]
    best = max(len(given.intersection(names)) for names in fields)
    fitting = sorted((names for names in fields if len(given.intersection(names)) == best), key=len)
    return [name for names in fitting for name in names if name not in given]


def _descendants(schema: type[Schema]) -> Iterator[type[Schema]]:
    for child in schema.__subclasses__():
        yield child
        yield from _descendants(child)
