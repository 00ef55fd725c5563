"""A calculation sheet that also knows how far each of a code's figures is confirmed."""

import unicodedata
from collections.abc import Mapping
from functools import cache
from typing import Any, TypeVar

from entramado.errors import InvalidInput, choose, inside, nearest
from entramado.i18n import Text, tr
from entramado.results import Notice
from entramado.schemas.building_loads import LoadsAnswer
from entramado.schemas.sites.common import Typed, ValueAndUnit
from entramado.sheet import Sheet
from entramado.tables import Row, is_recalled, read_table
from entramado.units.kinds import Kind
from entramado.units.typed import read_quantity

A = TypeVar("A", bound=LoadsAnswer)
T = TypeVar("T")
_IN_ASCII = str.maketrans(
    {"α": "alpha", "γ": "gamma", "δ": "delta", "μ": "mu", "ψ": "psi", "Ω": "Omega", "'": "_prime"}
)
_RANGE = 1000  # How many times larger or smaller than the code's figure an override may be.


class Workings(Sheet):
    """`package` holds the code's `data/figures.csv`. `notes` gathers what the answer must say."""

    def __init__(self, package: str, overrides: Mapping[str, Typed] | None = None) -> None:
        super().__init__()
        self.package, self.notes = package, LoadsAnswer()
        self._overrides = overrides or {}
        self._offered: dict[str, None] = {}

    def another(self) -> "Workings":
        """A clean sheet that shares this one's notes and overrides."""
        sheet = Workings(self.package, self._overrides)
        sheet.notes, sheet._offered = self.notes, self._offered
        return sheet

    def look_up(
        self,
        symbol: str,
        title: Text,
        key: str = "",
        kind: Kind | None = None,
        may_be_nil: bool = False,
    ) -> float:
        """Read a figure of the code, or the user's override of it."""
        row = _figures(self.package)[symbol, key]
        value = read_quantity(row["value"], kind) if kind else float(row["value"])
        clause, evidence = row["clause"], row["evidence"]
        return self.adopt(symbol, title, value, clause, evidence, kind, may_be_nil=may_be_nil)

    def adopt(
        self,
        symbol: str,
        title: Text,
        value: float,
        clause: str,
        evidence: str,
        kind: Kind | None = None,
        *,
        name: str | None = None,
        may_be_nil: bool = False,
    ) -> float:
        """Record a figure under its `evidence` tag. The user overrides it by `name`."""
        name = name or symbol.translate(_IN_ASCII)
        self._offered[name] = None
        shown = kind or float
        if name in self._overrides:
            with inside("overrides", name):
                own = _plausible(read_typed(self._overrides[name], kind), value, may_be_nil)
            message = tr(
                "{title}: your value {name} = {own} is used in place of {value} ({clause}).",
                title=title,
                name=name,
                own=shown(own),
                value=shown(value),
                clause=clause,
            )
            self.notes.warn("figure_overridden", message)
            return self.read(symbol, title, own, "", kind)
        if is_recalled(evidence):
            message = tr(
                "{title}: {name} = {value} is unconfirmed. Compare it with {clause}, and override "
                "it if it differs.",
                title=title,
                name=name,
                value=shown(value),
                clause=clause,
            )
            self.notes.warn("figure_unconfirmed", message)
        return self.read(symbol, title, value, clause, kind)

    def unconfirmed(self, rule: Text, clause: str) -> None:
        """Warn of a rule, as opposed to a figure, that rests on memory alone."""
        message = tr("{rule}: unconfirmed. Compare with {clause}.", rule=rule, clause=clause)
        self.notes.warn("rule_unconfirmed", message)

    def assume(self, id: str, message: Text) -> None:
        if (notice := Notice(id=id, message=message)) not in self.notes.assumptions:
            self.notes.assumptions.append(notice)

    def report(self, *symbols: str, **renamed: str) -> None:
        """Show these symbols, those that were worked, among the answer's `values`."""
        named = {symbol.translate(_IN_ASCII): symbol for symbol in symbols}
        for name, symbol in (named | renamed).items():
            if symbol in self:
                self.notes.values[name] = self.figure(symbol)

    def refuse_unread_overrides(self) -> None:
        for name in self._overrides:
            if name not in self._offered:
                raise InvalidInput(
                    tr(
                        "This calculation reads no figure “{name}”. {hint}",
                        name=name,
                        hint=nearest(name, self._offered, listed=30),
                    ),
                    "overrides",
                    name,
                )

    def answer(self, form: type[A], trace: bool, **fields: Any) -> A:
        steps = self.steps() if trace else None
        return form(**{**dict(self.notes), "steps": steps, **fields}).conclude()


@cache
def _figures(package: str) -> dict[tuple[str, str], Row]:
    return {(row["symbol"], row["key"]): row for row in read_table(package, "figures")}


def read_typed(given: Typed, kind: Kind | None) -> float:
    if kind:
        return read_quantity(dict(given) if isinstance(given, ValueAndUnit) else given, kind)
    if not isinstance(given, float | int):
        raise InvalidInput(tr("Must be a plain number, with no quotes and no unit."))
    return float(given)


def _plausible(own: float, value: float, may_be_nil: bool) -> float:
    if own == 0 and (may_be_nil or value == 0):
        return own
    if not 1 / _RANGE <= own / (value or 1) <= _RANGE:
        raise InvalidInput(tr("Must have the sign of the code's figure, and be of its order."))
    return own


def fold(name: str) -> str:
    """A place's name without accents, case, spaces or punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name).casefold()))


def find_place(places: Mapping[str, T], name: str, *place: str) -> T:
    """Look up the name of a place, however it was accented and capitalized."""
    spelling = next((known for known in places if fold(known) == fold(name)), name)
    return choose(places, spelling, *place)
