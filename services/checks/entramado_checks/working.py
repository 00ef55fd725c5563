"""The working of one detail: its sheet, its checks and its answer.

A value on the sheet is one number, or an array that runs over the combinations.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import Text, tr
from entramado.numeric import Real, within, worst
from entramado.results import Answer, Check, Step
from entramado.sheet import Sheet
from entramado.units.kinds import SIZE, Kind, Quantity


class Working(Sheet):
    """`remedies` say, by a check's id, what would mend it if it fails."""

    def __init__(
        self, combinations: Sequence[str] = (), remedies: Mapping[str, Text] | None = None
    ) -> None:
        super().__init__()
        self._remedies = remedies or {}
        self.answer, self.combinations = Answer(), combinations
        self.checks: list[Check] = []
        self._leads: list[tuple[tuple[str, ...], tuple[int, ...], str | None]] = []
        self._recalled: list[Text] = []

    def show(self, *symbols: str, cell: tuple[int, ...] = (), **renamed: str) -> None:
        """Put symbols among the answer's values, under their own names or under others."""
        named = {**dict(zip(symbols, symbols, strict=True)), **renamed}
        self.answer.values |= {name: self.figure(symbol, cell) for name, symbol in named.items()}
        self._leads.append((tuple(named.values()), cell, None))

    def recalled(self, what: Text) -> None:
        """Note that the answer rests on a rule that was recalled from memory."""
        if what not in self._recalled:
            self._recalled.append(what)

    def compare(
        self,
        id: str,
        title: Text,
        clause: str,
        demand: str,
        capacity: str,
        factors: Sequence[str] = (),
        message: Text | None = None,
    ) -> tuple[int, ...]:
        """Check two symbols under the worst combination, and return its cell."""
        ratio: Real = self[demand] / self[capacity]
        cell = (worst(ratio),) if isinstance(ratio, np.ndarray) and ratio.ndim else ()
        asked, offered = self.figure(demand, cell), self.figure(capacity, cell)
        check = Check.ratio(
            id,
            title,
            clause,
            self.number(demand, cell) / self.number(capacity, cell),
            demand=asked if isinstance(asked, Quantity) else None,
            capacity=offered if isinstance(offered, Quantity) else None,
            combination=self.combinations[cell[0]] if cell else None,
            factors={symbol: self.number(symbol, cell) for symbol in factors},
        )
        check.message = (message or self._remedies.get(id)) if check.verdict == "fail" else None
        self.checks.append(check)
        self._leads.append(((demand, capacity), cell, id))
        return cell

    def limit(self, id: str, title: Text, clause: str, met: bool, message: Text) -> None:
        self.checks.append(Check.limit(id, title, clause, bool(met), message))

    def at_least(
        self, id: str, title: Text, clause: str, actual: float, least: float, kind: Kind = SIZE
    ) -> None:
        message = tr(
            "It is {actual}; the least is {least}.", actual=kind(actual), least=kind(least)
        )
        self._bound(id, title, clause, kind(least), kind(actual), message)

    def at_most(
        self, id: str, title: Text, clause: str, actual: float, most: float, kind: Kind = SIZE
    ) -> None:
        message = tr("It is {actual}; the most is {most}.", actual=kind(actual), most=kind(most))
        self._bound(id, title, clause, kind(actual), kind(most), message)

    def _bound(
        self, id: str, title: Text, clause: str, lesser: Quantity, greater: Quantity, message: Text
    ) -> None:
        met = bool(within(lesser.value, greater.value))
        self.checks.append(
            Check.limit(id, title, clause, met, message, demand=lesser, capacity=greater)
        )

    @property
    def passes(self) -> bool:
        return all(check.verdict == "pass" for check in self.checks)

    def finish(self, trace: bool) -> Answer:
        """With no force, a limit that is met gives no verdict."""
        loaded = any(check.utilization is not None for check in self.checks)
        checks = [check for check in self.checks if loaded or check.verdict != "pass"]
        if self._recalled:
            message = tr(
                "These were recalled from memory and are unconfirmed: {rules}. Compare them with "
                "the standard.",
                rules=self._recalled,
            )
            self.answer.warn("recalled_figure", message)
        if trace:
            self.answer.steps = self._steps()
        return self.answer.conclude(checks)

    def _steps(self) -> list[Step]:
        found: dict[tuple[str, Quantity | float], Step] = {}
        for symbols, cell, check in sorted(self._leads, key=lambda lead: lead[2] is None):
            new = [symbol for symbol in symbols if (symbol, self.figure(symbol, cell)) not in found]
            for step in self.steps(*new, cell=cell, check=check) if new else ():
                found.setdefault((step.symbol, step.result), step)
        return list(found.values())


def stated(value: float | None, *place: str) -> float:
    """A field of the request that is optional, but that this check needs."""
    if value is None:
        raise InvalidInput(tr("This check needs “{name}”. Add it.", name=place[-1]), *place)
    return value
