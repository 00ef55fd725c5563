"""The worked cases, and the solvers that send each topic through the product.

A module in `solvers/` registers a function for each of its topics. The function takes the API and
a case's `inputs`, and returns what was obtained for every key of the case's `expected`.
"""

import importlib
import json
import pkgutil
import re
from pathlib import Path

import pytest

from tests.support.figures import inner

HERE = Path(__file__).parent
CASES = [
    case
    for file in sorted(HERE.glob("cases/*.json"))
    for case in json.loads(file.read_text(encoding="utf-8"))
]
SOLVERS = {}
_QUANTITY = re.compile(r"(-?[\d.]+(e[-+]?\d+)?(, -?[\d.]+)*|\[.*\])( \S+)?")


def solves(*topics, through="api"):
    """Register a solver. `through="formula"` marks one that calls a formula and no route."""

    def register(solver):
        solver.through = through
        SOLVERS.update(dict.fromkeys(topics, solver))
        return solver

    return register


def load_solvers():
    for module in pkgutil.iter_modules([str(HERE / "solvers")]):
        importlib.import_module(f"tests.verification.solvers.{module.name}")
    return SOLVERS


def is_numeric(value):
    if isinstance(value, list):
        return bool(value) and all(map(is_numeric, value))
    if isinstance(value, str):
        return bool(_QUANTITY.fullmatch(value))
    return type(value) in (int, float)


def agrees(obtained, expected):
    """`obtained` may be an answer's quantity, or a number in N, mm and s."""
    correct = expected["correct"]
    if not is_numeric(correct):
        return obtained == correct
    return inner(obtained) == pytest.approx(inner(correct), rel=expected["rel_tol"], abs=1e-9)


def numbers(given):
    """A case's inputs, with the plain numbers that it writes as text turned into numbers."""
    if isinstance(given, dict):
        return {name: numbers(value) for name, value in given.items()}
    if isinstance(given, list):
        return [numbers(item) for item in given]
    return (
        json.loads(given)
        if re.fullmatch(r"-?\d+(\.\d+)?", str(given)) and given == str(given)
        else given
    )
