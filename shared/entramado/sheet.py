"""A calculation sheet: the code that calculates writes its own steps on it.

Values may be arrays. Writing costs one dictionary entry; steps are made only when they are asked
for, and only for one cell of the arrays. A formula is written with `·`, `/`, `^`, `√` and
`FUNCTIONS`, holds in inner units, and is evaluated against its result by the tests.
"""

import re
from functools import cache
from typing import Any, NamedTuple, TypeVar

import numpy as np

from entramado.i18n import Text
from entramado.results import Step
from entramado.units.kinds import Kind, Quantity

V = TypeVar("V")
SYMBOL = re.compile(r"[^\W\d][\w'*⊥]*")
FUNCTIONS = ("min", "max", "abs", "sin", "cos", "tan", "exp", "ln", "ceil", "π")


class _Line(NamedTuple):
    value: Any
    kind: Kind | None
    title: Text | None = None
    formula: str | None = None
    clause: str = ""


class Sheet:
    def __init__(self) -> None:
        self._lines: dict[str, _Line] = {}

    def __contains__(self, symbol: str) -> bool:
        return symbol in self._lines

    def __getitem__(self, symbol: str) -> Any:
        return self._lines[symbol].value

    def given(self, symbol: str, value: V, kind: Kind | None = None) -> V:
        """Name an input. It shows only where a formula uses it."""
        self._lines[symbol] = _Line(value, kind)
        return value

    def read(self, symbol: str, title: Text, value: V, clause: str, kind: Kind | None = None) -> V:
        """Record a value read from a table. A factor of 1 gets no step."""
        self._lines[symbol] = _Line(value, kind, title, None, clause)
        return value

    def let(
        self,
        symbol: str,
        title: Text,
        formula: str,
        value: V,
        clause: str,
        kind: Kind | None = None,
    ) -> V:
        """Record a value with the formula that gave it."""
        self._lines[symbol] = _Line(value, kind, title, formula, clause)
        return value

    def number(self, symbol: str, cell: tuple[int, ...] = ()) -> float:
        """The value in one cell, as if all the arrays had been broadcast to one shape."""
        value = self._lines[symbol].value
        if not isinstance(value, np.ndarray) or not value.ndim:
            return float(value)
        if value.ndim == 1:
            return float(value[cell[-1] if len(value) > 1 else 0])
        index = zip(cell[-value.ndim :], value.shape, strict=True)
        return float(value[tuple(at if size > 1 else 0 for at, size in index)])

    def figure(self, symbol: str, cell: tuple[int, ...] = ()) -> Quantity | float:
        kind, number = self._lines[symbol].kind, self.number(symbol, cell)
        return kind(number) if kind else number

    def steps(
        self, *symbols: str, cell: tuple[int, ...] = (), check: str | None = None
    ) -> list[Step]:
        """The steps that lead to `symbols` (by default, to all), in the order they were worked."""
        needed, waiting = set(), list(symbols or self._lines)
        while waiting:
            if (symbol := waiting.pop()) not in needed:
                needed.add(symbol)
                waiting += _parse(self._lines[symbol].formula or "")[0]
        steps = []
        for symbol, line in self._lines.items():
            if symbol not in needed or line.title is None:
                continue
            result = self.figure(symbol, cell)
            if line.formula is None and result == 1.0:
                continue
            used, template = _parse(line.formula or "")
            inputs = {name: self.figure(name, cell) for name in used}
            slots = {f"_{place}": value for place, value in enumerate(inputs.values())}
            steps.append(
                Step.model_construct(
                    symbol=symbol,
                    title=line.title,
                    formula=line.formula,
                    substitution=Text(_bracket(template, slots), slots) if line.formula else None,
                    inputs=inputs,
                    result=result,
                    clause=line.clause,
                    check=check,
                )
            )
        return steps


@cache
def _parse(formula: str) -> tuple[tuple[str, ...], str]:
    """Return a formula's symbols, and the formula with a numbered slot in place of each."""
    used = tuple(dict.fromkeys(name for name in SYMBOL.findall(formula) if name not in FUNCTIONS))
    slots = {name: f"{{_{place}}}" for place, name in enumerate(used)}
    return used, SYMBOL.sub(lambda found: slots.get(found[0], found[0]), formula)


def _bracket(template: str, slots: dict[str, Quantity | float]) -> str:
    """Put brackets round a negative number, and a quantity in a power or a quotient."""
    for name, value in slots.items():
        slot = f"{{{name}}}"
        if (value.value if isinstance(value, Quantity) else value) < 0:
            template = template.replace(slot, f"({slot})")
        elif isinstance(value, Quantity):
            template = template.replace(f"{slot}^", f"({slot})^")
            if "/" in value.kind.mks + value.kind.si:  # Its unit's own slash would read two ways.
                template = re.sub(
                    rf"(?<=/)( ?){slot}|{slot}(?= ?/)",
                    lambda m: f"{m[1] or ''}({m[0].strip()})",
                    template,
                )
    return template
