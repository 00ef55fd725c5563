"""A typeset formula must mean what the written one does."""

import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from entramado_projects.reports.formulas import parse, symbol_node

VALUES = {"a": 1.5, "b": -2.25, "c": 0.75}
FORMULAS = st.recursive(
    st.sampled_from([*VALUES, "2", "0.5"]),
    lambda inner: st.one_of(
        st.tuples(inner, st.sampled_from(["+", "−", "·", "/"]), inner).map(" ".join),
        st.tuples(st.sampled_from(["({})", "({})^2", "(−{})", "√(abs({}))"]), inner).map(
            lambda p: p[0].format(p[1])
        ),
        st.tuples(inner, inner).map(lambda pair: "min({}, {})".format(*pair)),
    ),
)


def as_read(node):
    """Python for what a reader of the typeset formula sees."""
    kind, *content = node
    if kind in ("number", "sign", "name"):
        return content[0].replace("−", "-").replace("·", "*")
    shapes = {
        "frac": "(({})/({}))",
        "power": "{}**({})",
        "root": "sqrt({})",
        "abs": "abs({})",
        "group": "({})",
    }
    parts = map(as_read, content)
    return " ".join(parts) if kind == "row" else shapes[kind].format(*parts)


@settings(derandomize=True, max_examples=200, deadline=None)
@given(FORMULAS)
def test_typesetting_keeps_the_value(formula):
    python = formula.translate(str.maketrans({"·": "*", "−": "-", "^": "**", "√": "sqrt"}))
    try:
        expected = eval(python, {"sqrt": math.sqrt, **VALUES})
    except ZeroDivisionError:
        return
    tree = parse(formula, lambda name: ["number", str(VALUES[name]).replace("-", "−"), ""])
    assert eval(as_read(tree), {"sqrt": math.sqrt}) == pytest.approx(expected, abs=1e-9)


def test_a_value_with_a_unit_is_bracketed_under_a_power():
    depth = ["number", "15", "cm"]
    assert parse("d^2", lambda _: depth) == ["power", ["group", depth], ["number", "2", ""]]


@pytest.mark.parametrize(
    ("symbol", "parts"),
    [
        ("F'b1", ["F", "b1", "′"]),
        ("Fc*", ["F", "c", "∗"]),
        ("CM_E", ["C", "M,E", ""]),
        ("ΣLi", ["ΣL", "i", ""]),
        ("φMn", ["φM", "n", ""]),
        ("EI", ["EI", "", ""]),
    ],
)
def test_symbols_take_their_subscripts(symbol, parts):
    assert symbol_node(symbol) == ["symbol", *parts]


@pytest.mark.parametrize("formula", ["a + (b", "a ≤ b", "a b"])
def test_what_cannot_be_parsed_is_shown_as_written(formula):
    assert parse(formula) == ["name", formula]
