"""Reads a step's formula into a tree that MathML and Typst can both typeset.

A node is a list that starts with its kind: `["frac", top, bottom]`, `["row", *parts]`.
"""

import re
from collections.abc import Callable
from typing import Any

from entramado.sheet import FUNCTIONS, SYMBOL

Node = list[Any]
_TOKEN = re.compile(rf"\d+\.?\d*(?:e[-+]?\d+)?|{SYMBOL.pattern}|\S")
_PARTS = re.compile(r"(Σ(?=[^\W\d_])|[Δφ](?=[A-Z])|)([^_]*)_?(.*)")
# Products, words and units take no subscript.
_WHOLE = re.compile(r"EIΔ?|EA|GA|COV|FED|in|psi|deg|ash|rows|lost|[a-z]{5,}")
_SIGNS = {"-": "−", "−": "−", "+": "+"}


def symbol_node(symbol: str) -> Node:
    """`Fb'` is F with a subscript and a prime; `M_max` says where its subscript begins."""
    marks = "".join(mark for mark in symbol if mark in "'*").replace("'", "′").replace("*", "∗")
    found = _PARTS.fullmatch(re.sub(r"['*]", "", symbol))
    assert found
    prefix, base, rest = found.groups()
    whole = _WHOLE.fullmatch(base)
    below = ",".join(filter(None, ["" if whole else base[1:], *rest.split("_")]))
    return ["symbol", prefix + (base if whole else base[:1]), below, marks]


def parse(formula: str, leaf: Callable[[str], Node] = symbol_node) -> Node:
    """`leaf` gives the node of each symbol: its letters, or the value that is put in for it."""
    parser = _Parser(_TOKEN.findall(formula), leaf)
    try:
        tree = parser.sum()
    except IndexError:
        return ["name", formula]
    return ["name", formula] if parser.tokens else tree


class _Parser:
    def __init__(self, tokens: list[str], leaf: Callable[[str], Node]) -> None:
        self.tokens, self.leaf = tokens[::-1], leaf

    def take(self, *wanted: str) -> str | None:
        return self.tokens.pop() if self.tokens and self.tokens[-1] in wanted else None

    def sum(self) -> Node:
        parts = [self.product()]
        while sign := self.take(*_SIGNS):
            parts += [["sign", _SIGNS[sign]], _guarded(self.product())]
        return parts[0] if len(parts) == 1 else ["row", *parts]

    def product(self) -> Node:
        node = self.power()
        while sign := self.take("·", "/"):
            right = self.power()
            if sign == "/":
                node = ["frac", _bare(node), _bare(right)]
            else:
                node = ["row", node, ["sign", "·"], _guarded(right)]
        return node

    def power(self) -> Node:
        if self.take("-", "−"):
            return ["row", ["number", "−", ""], _guarded(self.power())]
        base = self.atom()
        if not self.take("^"):
            return base
        has_unit = base[0] == "number" and base[2]
        return ["power", ["group", base] if has_unit else _guarded(base), _bare(self.power())]

    def atom(self) -> Node:
        token = self.tokens.pop()
        if token == "(":
            return self.bracket()
        if token == "√":
            return ["root", _bare(self.atom())]
        if token[0].isdigit():
            return ["number", token, ""]
        if token in FUNCTIONS:
            if not self.take("("):
                return ["name", token]
            inner = self.bracket()
            return ["abs", inner[1]] if token == "abs" else ["row", ["name", token], inner]
        if not SYMBOL.fullmatch(token):
            raise IndexError(token)
        return self.leaf(token)

    def bracket(self) -> Node:
        parts = [self.sum()]
        while self.take(","):
            parts += [["sign", ","], self.sum()]
        if not self.take(")"):
            raise IndexError(")")
        return ["group", parts[0] if len(parts) == 1 else ["row", *parts]]


def _bare(node: Node) -> Node:
    """A fraction bar, a root or an exponent already groups what it holds."""
    return node[1] if node[0] == "group" else node


def _guarded(node: Node) -> Node:
    """Bracket a negative value that follows a sign or takes a power."""
    return ["group", node] if node[0] == "number" and node[1].startswith("−") else node
