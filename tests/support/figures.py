"""Quantities in N, mm and s, converted by Pint and so not by the code under test."""

import re
from functools import cache

import pint


@cache
def _registry():
    units = pint.UnitRegistry()
    units.define("plf = lbf / ft")
    units.define("psf = lbf / ft ** 2")
    return units


@cache
def _size(unit):
    units = _registry()
    base = units.Quantity(1, re.sub(r"(?<=[a-z])(\d)", r"**\1", unit)).to_base_units()
    powers = base.dimensionality
    if unit in ("kg/m3", "lb/ft3"):  # A density stands for its weight.
        return base.magnitude * 9.80665e-9
    return base.magnitude * 1000 ** (powers["[length]"] - powers["[mass]"])


def inner(figure):
    """`"3 kN"`, `"[1, 2] m"` or `{"value": 3, "unit": "kN"}` as numbers; a number as it is."""
    if isinstance(figure, list):
        return [inner(item) for item in figure]
    if isinstance(figure, dict):
        value, unit = figure["value"], figure["unit"]
    elif isinstance(figure, str):
        number, unit = re.fullmatch(r"(.*?[\d\].])(?: (\D\S*))?", figure).groups("-")
        value = [float(n) for n in number.strip("[]").split(",")]
        value = value if "[" in number or "," in number else value[0]
    else:
        return figure
    size = 1 if unit == "-" else _size(unit)
    return [n * size for n in value] if isinstance(value, list) else value * size
