"""The units that a preamble states for channels whose headings have none."""

import re
from collections.abc import Iterable

from entramado.units.symbols import Dimension
from entramado_lab.reading.vocabulary import (
    DISPLACEMENT_NAME,
    FORCE,
    FORCE_NAME,
    LENGTH,
    UNITS_NAME,
    channel_unit,
    is_named,
    words,
)

_NAMES = {FORCE: FORCE_NAME, LENGTH: DISPLACEMENT_NAME}
_PUNCTUATION = re.compile(r"\s*[:=,;]\s*")


def stated_units(lines: Iterable[list[str]]) -> dict[Dimension, str]:
    """From `Force unit: kN` or `Units: kN, mm`. Statements that disagree settle nothing."""
    found: dict[Dimension, set[str]] = {FORCE: set(), LENGTH: set()}
    for cells in lines:
        key, *values = [part for cell in cells for part in _PUNCTUATION.split(cell) if part] or [""]
        if not is_named(UNITS_NAME, key):
            continue
        units = [(unit.dimension, value) for value in values if (unit := channel_unit(value))]
        is_general = len(words(key).split()) == 1 and found.keys() <= dict(units).keys()
        for dimension, value in units:
            if dimension in found and (is_general or is_named(_NAMES[dimension], key)):
                found[dimension].add(value)
    return {dimension: units.pop() for dimension, units in found.items() if len(units) == 1}


def unit_for(name: str, stated: dict[Dimension, str]) -> str:
    """Brackets in a name may hold a unit that is not known, such as volts."""
    kinds = [dimension for dimension, pattern in _NAMES.items() if is_named(pattern, name)]
    return stated.get(kinds[0], "") if len(kinds) == 1 and not re.search(r"[(\[/]", name) else ""
