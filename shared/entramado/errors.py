"""What can go wrong, in the product's own terms. The service layer turns these into answers."""

import difflib
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple, TypeVar

from entramado.i18n import Text, tr

Place = tuple[str | int, ...]
T = TypeVar("T")


class Fault(NamedTuple):
    place: Place
    detail: Text

    @property
    def pointer(self) -> str:
        """The place as a JSON Pointer (RFC 6901)."""
        return "".join("/" + str(key).replace("~", "~0").replace("/", "~1") for key in self.place)


class InvalidInput(ValueError):
    """A request that is incomplete, impossible or cannot be solved."""

    def __init__(self, detail: Text, *place: str | int) -> None:
        super().__init__(detail)
        self.faults = [Fault(place, detail)]

    @classmethod
    def of(cls, faults: list[Fault]) -> "InvalidInput":
        error = cls(faults[0].detail)
        error.faults = faults
        return error


class Refusal(Exception):
    """A request that is turned down for what it asks, or of whom, with its HTTP status."""

    def __init__(self, status: int, detail: Text, headers: dict[str, str] | None = None) -> None:
        super().__init__(detail)
        self.status, self.detail, self.headers = status, detail, headers


@contextmanager
def inside(*place: str | int) -> Iterator[None]:
    """Point the faults that are raised within at a part of the request."""
    try:
        yield
    except InvalidInput as error:
        error.faults = [Fault((*place, *fault.place), fault.detail) for fault in error.faults]
        raise


def nearest(name: str, known: Iterable[str], listed: int = 12) -> Text:
    """Suggest the known name that is most like `name`, or else list some."""
    by_lower = {candidate.lower(): candidate for candidate in known}
    if close := difflib.get_close_matches(name.lower()[:200], by_lower, n=1):
        return tr("Did you mean “{name}”?", name=by_lower[close[0]])
    if not by_lower:
        return tr("None is defined.")
    return tr("Known names include: {names}.", names=list(by_lower.values())[:listed])


def choose(table: Mapping[str, T], name: str, *place: str | int) -> T:
    """Look up a name that the user gave."""
    if name not in table:
        raise InvalidInput(
            tr("Unknown name “{name}”. {hint}", name=name, hint=nearest(name, table)), *place
        )
    return table[name]
