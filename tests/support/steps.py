"""Evaluates the steps of an answer, so that a printed formula cannot drift from its result."""

import math
import re

import pytest

from entramado.sheet import FUNCTIONS, SYMBOL
from tests.support.figures import inner


def assert_steps_hold(steps):
    assert steps
    for step in steps:
        if step["formula"] is None:
            continue
        inputs = {name: inner(value) for name, value in step["inputs"].items()}
        code = SYMBOL.sub(
            lambda found, inputs=inputs: (
                found[0] if found[0] in FUNCTIONS else f"({inputs[found[0]]!r})"
            ),
            step["formula"],
        )
        code = re.sub(r"√([\d.]+)", r"√(\1)", code)
        for sign, python in {"·": "*", "^": "**", "√": "sqrt", "−": "-", "π": "pi"}.items():
            code = code.replace(sign, python)
        obtained = eval(code, {**vars(math), "ln": math.log})
        assert obtained == pytest.approx(inner(step["result"]), rel=1e-6, abs=1e-6), step
