"""What the solvers of member cases share."""

from functools import wraps

from tests.support.figures import inner
from tests.support.steps import assert_steps_hold
from tests.verification import worked

MEMBERS, BEAMS = "/v1/checks/members", "/v1/checks/beams"


def solves(*topics):
    """Register a solver, which gets the plain numbers that a case writes as text as numbers."""

    def plain(text):
        try:
            return float(text)
        except (TypeError, ValueError):
            return text

    def register(solver):
        @wraps(solver)
        def solve(api, inputs):
            return solver(api, {name: plain(value) for name, value in inputs.items()})

        return worked.solves(*topics)(solve)

    return register


def quantity(value, unit):
    return {"value": value, "unit": unit}


def typed(text):
    """A case's quantity as the API reads it."""
    number, unit = text.split()
    return quantity(float(number), unit)


def present(**fields):
    return {name: value for name, value in fields.items() if value is not None}


def picked(inputs, **names):
    """The inputs that are there, under the API's names."""
    return {ours: typed(inputs[theirs]) for ours, theirs in names.items() if theirs in inputs}


class Traced:
    """An answer with its steps, which must hold. Indexing gives a symbol's value in N and mm."""

    def __init__(self, api, path, body):
        self.answer = api.post(path, body, trace=True)
        assert_steps_hold(self.answer["steps"])
        self.checks = {check["id"]: check for check in self.answer["checks"]}
        self.symbols = {}
        for step in self.answer["steps"]:
            self.symbols |= {name: inner(value) for name, value in step["inputs"].items()}
            self.symbols[step["symbol"]] = inner(step["result"])

    def __getitem__(self, symbol):
        return self.symbols[symbol]

    def found(self, **symbols):
        return {key: self[symbol] for key, symbol in symbols.items() if symbol in self.symbols}

    def of_checks(self, field, **ids):
        return {key: self.checks[id][field] for key, id in ids.items() if id in self.checks}

    def value(self, name):
        return inner(self.answer["values"][name])
