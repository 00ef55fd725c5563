"""One expected value beside the value obtained, rounded so that every machine prints the same."""

import re
from dataclasses import dataclass

import pytest

from entramado.units.kinds import show_number
from tests.support.figures import inner
from tests.verification.worked import agrees, is_numeric

NOT_RUN = object()


@dataclass(frozen=True)
class Comparison:
    name: str
    expected: dict
    obtained: object

    @property
    def was_printed(self):
        return self.expected["printed"] is not None

    @property
    def departs(self):
        """Whether the source printed another value than the one we hold to be right."""
        printed, correct = self.expected["printed"], self.expected["correct"]
        if not self.was_printed:
            return False
        if not (is_numeric(printed) and is_numeric(correct)):
            return printed != correct
        near = pytest.approx(_flat(inner(correct)), rel=self.expected["rel_tol"])
        return _flat(inner(printed)) != near

    @property
    def holds(self):
        return self.obtained is not NOT_RUN and agrees(self.obtained, self.expected)

    def cells(self):
        """Printed, expected, obtained and difference."""
        printed, correct = self.expected["printed"], self.expected["correct"]
        given = [_text(printed) if self.was_printed else "derived", _text(correct)]
        if self.departs:
            given[0] = f"**{given[0]}**"
        if self.obtained is NOT_RUN:
            return [*given, "not run here", ""]
        if not is_numeric(correct):
            return [*given, _text(self.obtained), "same" if self.holds else "**differs**"]
        first = correct[0] if isinstance(correct, list) else correct
        named = re.search(r" (\D\S*)$", re.sub(r", ", ",", str(first)))
        unit = named[1] if named else "-"
        obtained = _flat(inner(self.obtained))
        shown = ", ".join(_rounded(number / inner(f"1 {unit}")) for number in obtained)
        pairs = zip(obtained, _flat(inner(correct)), strict=True)
        worst = max((round(a / b - 1, 7) for a, b in pairs if b), key=abs, default=0)
        difference = f"{round(100 * worst, 1) + 0.0:.1f} %"
        return [*given, _text(f"{shown} {unit}"), difference if self.holds else "**differs**"]


def _flat(value):
    return [n for item in value for n in _flat(item)] if isinstance(value, list) else [value]


def _rounded(number):
    # Seven digits first, so that a value on a tie rounds one way whatever its last bits are.
    return show_number(float(f"{number:.7g}") if abs(number) > 1e-7 else 0)


def _text(value):
    if isinstance(value, list):
        return ", ".join(map(_text, value))
    return str(value).removesuffix(" -").strip("[").replace("]", "").replace("*", "·")
