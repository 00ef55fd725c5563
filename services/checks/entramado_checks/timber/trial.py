"""One pass of a code over many rows: the sheet that it writes on, and what it finds there."""

import math
from collections.abc import Mapping, Sequence
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import Text, tr
from entramado.numeric import Array, Real
from entramado.results import Answer, Step
from entramado.sheet import SYMBOL, Sheet
from entramado.stock import require
from entramado.units.kinds import STRESS, Kind
from entramado_checks.timber import words
from entramado_checks.timber.rows import Flag, Rows, Setting, pick

Cells = tuple[int, int] | tuple[Array, Array]
NOT_APPLICABLE = -1.0
BUCKLED = 99.0  # The utilization of a member past its buckling load, where the formulas give none.


class Branch(NamedTuple):
    """One arm of a piecewise formula. With no formula, it makes no step."""

    where: Flag
    formula: str | None
    value: Real


class Finding(NamedTuple):
    """A check, or a limit of validity, in every cell. Up to 1, its score passes."""

    id: str
    title: Text
    clause: str
    score: Real
    symbol: str | None = None
    demand: str | None = None
    capacity: str | None = None
    is_limit: bool = False
    message: Text | None = None  # Its slots name symbols.


class _Piecewise(NamedTuple):
    title: Text
    branches: Sequence[Branch]
    clause: str
    kind: Kind | None


@cache
def _symbols_in(formula: str | None) -> list[str]:
    return SYMBOL.findall(formula or "")


def some(where: Flag) -> bool:
    return bool(np.count_nonzero(where) if type(where) is np.ndarray else where)


def either(where: Flag, this: Any, that: Any) -> Any:
    """`np.where` that keeps a number a number when every row goes the same way."""
    if not isinstance(where, np.ndarray):
        return this if where else that
    count = np.count_nonzero(where)
    return this if count == where.size else np.where(where, this, that) if count else that


class Trial(Sheet):
    def __init__(self, rows: Rows, setting: Setting) -> None:
        super().__init__()
        self.rows, self.setting = rows, setting
        self.timber, self.options = setting.timber, setting.options
        self.findings: list[Finding] = []
        self.notes = Answer()
        self.shown: dict[str, str] = {}  # The symbols for an answer's `values`, by their key there.
        self._factors: dict[str, str] = {}
        self._piecewise: dict[str, _Piecewise] = {}

    @cached_property
    def shape(self) -> tuple[int, ...]:
        return self.rows.shape

    def value(self, name: str) -> float:
        """A value of the timber that the check in hand cannot do without."""
        return require(self.timber, name, "material")

    def reference(self, symbol: str, name: str) -> float:
        return self.read(symbol, words.REFERENCE[name], self.value(name), "", STRESS)

    def stated(self, value: Real, needed: Flag, name: str) -> Real:
        """A bracing length, which must have been given in the rows that need it."""
        absent = np.isnan(value)
        if some(absent) and some(absent & needed):
            raise InvalidInput(
                tr(
                    "These forces need “bracing.{name}”, and bracing is never assumed. Give the "
                    'length between holds, or "0 m" if it is held all along.',
                    name=name,
                ),
                "bracing",
                name,
            )
        return either(absent, 0.0, value)

    def factor(
        self, name: str, title: Text, value: Real, clause: str, on: str = "", recalled: Flag = False
    ) -> str:
        """Record a factor on the value `on`, or the caller's own, and return its symbol."""
        symbol = f"{name}_{on}" if on else name
        self._factors[symbol] = name
        if (own := self.own_factor(symbol, name)) is not None:
            self.read(symbol, title, own, "")
        else:
            self.read(symbol, title, value, clause)
            self.recall(name, recalled)
        return symbol

    def own_factor(self, *symbols: str) -> float | None:
        if not (given := self.options.factors):
            return None
        return next((given[symbol] for symbol in symbols if symbol in given), None)

    def list_factor(self, symbol: str, name: str | None = None) -> None:
        """Show a calculated value among the factors of the checks that rest on it."""
        self._factors[symbol] = name or symbol

    def product(
        self, symbol: str, title: Text, terms: Sequence[str], clause: str, kind: Kind | None
    ) -> Real:
        # The smallest arrays first, so that few of the products are of full size.
        values = [self._lines[term].value for term in terms]
        if np.ndarray in map(type, values):
            values.sort(key=lambda value: getattr(value, "size", 0))
        return self.let(symbol, title, "·".join(terms), math.prod(values), clause, kind)

    def cases(
        self,
        symbol: str,
        title: Text,
        branches: Sequence[Branch],
        clause: str,
        kind: Kind | None = None,
    ) -> Real:
        """Record a piecewise formula. The first branch that holds is taken, else the last."""
        value = branches[-1].value
        for branch in branches[-2::-1]:
            value = either(branch.where, branch.value, value)
        self._piecewise[symbol] = _Piecewise(title, branches, clause, kind)
        return self.given(symbol, value, kind)

    def recall(self, what: str | Text, where: Flag = True) -> None:
        if some(where):
            self.notes.warn(
                "recalled_figure",
                tr(
                    "This was recalled from memory and is unconfirmed: {what}. Compare it "
                    "with the standard.",
                    what=what,
                ),
            )

    def compare(
        self,
        id: str,
        clause: str,
        demand: str,
        capacity: str,
        where: Flag,
        title: Text | None = None,
    ) -> Real:
        """Check a demand against a capacity, and return their ratio."""
        symbol, formula = f"u_{demand}", f"{demand}/{capacity}"
        ratio = self.let(symbol, words.UTILIZATION, formula, self[demand] / self[capacity], clause)
        self._find(id, clause, ratio, where, title, symbol=symbol, demand=demand, capacity=capacity)
        return ratio

    def combine(self, id: str, clause: str, symbol: str, where: Flag) -> None:
        """Check a utilization that has no one demand."""
        self._find(id, clause, self[symbol], where, None, symbol=symbol)

    def limit(
        self, id: str, clause: str, symbol: str, most: Real, where: Flag, message: Text
    ) -> None:
        """Permit `symbol` up to `most`. The message may show the two as {value} and {most}."""
        bound = f"{symbol}_max"
        self.given(bound, most, self._lines[symbol].kind)
        slots = Text(message.template, {"value": symbol, "most": bound})
        score = self[symbol] / most
        self._find(id, clause, score, where, None, symbol=symbol, is_limit=True, message=slots)

    def forbid(self, id: str, clause: str, where: Flag, message: Text) -> None:
        self._find(id, clause, 2.0, where, None, is_limit=True, message=message)

    def _find(
        self, id: str, clause: str, score: Real, where: Flag, title: Text | None, **more: Any
    ) -> None:
        if not some(where):
            return
        scores = either(where, score, NOT_APPLICABLE)
        if not math.isfinite(scores.sum() if isinstance(scores, np.ndarray) else scores):
            raise ArithmeticError(f"The utilization of {id} is not finite")
        self.findings.append(Finding(id, title or words.CHECKS[id], clause, scores, **more))

    def kind(self, symbol: str) -> Kind | None:
        return self._lines[symbol].kind

    def scores(self, finding: Finding) -> Array:
        return np.broadcast_to(finding.score, self.shape)

    def column(self, symbol: str, cells: Cells) -> list[float]:
        """The values of `symbol` in one cell, or in many."""
        if isinstance(cells[0], int):
            return [self.number(symbol, cells)]
        return np.broadcast_to(pick(self[symbol], cells), cells[0].shape).astype(float).tolist()

    def factors_behind(self, symbol: str) -> Mapping[str, str]:
        """The symbols of the factors that `symbol` rests on, by the name to show."""
        factors, lines, seen, waiting = self._factors, self._lines, {symbol}, [symbol]
        for current in waiting:
            if piecewise := self._piecewise.get(current):
                used = [name for arm in piecewise.branches for name in _symbols_in(arm.formula)]
            else:
                used = _symbols_in(lines[current].formula)
            waiting += [
                own for own in used if own not in seen and own in lines and own not in factors
            ]
            seen.update(used)
        named = {own: name for own, name in factors.items() if own in seen}
        names = list(named.values())
        return {name if names.count(name) == 1 else own: own for own, name in named.items()}

    def steps(
        self, *symbols: str, cell: tuple[int, ...] = (), check: str | None = None
    ) -> list[Step]:
        for symbol, (title, branches, clause, kind) in self._piecewise.items():
            taken = next((b for b in branches[:-1] if pick(b.where, cell)), branches[-1])
            if taken.formula:
                self.let(symbol, title, taken.formula, self[symbol], clause, kind)
            else:
                self.given(symbol, self[symbol], kind)
        return super().steps(*symbols, cell=cell, check=check)

    def outcome(self) -> tuple[Array, Array]:
        """In each cell, the highest utilization, and the highest score of a limit."""
        worst = np.full((2, *self.shape), NOT_APPLICABLE)
        for finding in self.findings:
            kept = worst[int(finding.is_limit)]
            np.maximum(kept, finding.score, out=kept)
        return worst[0], worst[1]
