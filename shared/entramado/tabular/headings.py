"""The name and the unit of a column."""

import re
import unicodedata
from typing import NamedTuple

from entramado.units.symbols import Unit, find_unit

_BRACKETED = re.compile(r"(.*?)[\s_]*[(\[{]([^(\[{]*)[)\]}]\s*:?", re.S)
_SUFFIXED = re.compile(r"(.+?)(?:\s*[,/:]\s*|\s+(?:in|en|em)\s+|[\s_]+)(?=\S)", re.S)
# After a name these are more often a subscript than a unit: e_min, f_t.
_SUBSCRIPTS = ("min", "t", "h", "mt", "pa")


class Column(NamedTuple):
    index: int  # type: ignore[assignment]
    heading: str
    name: str
    unit: str | None


def name_key(name: str) -> str:
    """A name without its case, accents, blanks and punctuation."""
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name).casefold()))


def read_unit(cell: str) -> Unit | None:
    """The unit that a cell spells, bare or in brackets."""
    return find_unit(bare_unit(cell)) if len(cell) <= 40 else None


def bare_unit(cell: str) -> str:
    return cell.strip().strip("()[]{}").strip()


def split_heading(heading: str) -> tuple[str, str | None]:
    """Part `Load (kN)`, `Load [kN]`, `Load, kN`, `Load / kN` or `load_kN` into name and unit."""
    if len(heading) > 200:
        return heading, None
    if match := _BRACKETED.fullmatch(heading):
        return (match[1], match[2].strip()) if read_unit(match[2]) else (heading, None)
    at = 0
    while match := _SUFFIXED.match(heading, at):
        at = match.end()
        if heading[at:].lower() not in _SUBSCRIPTS and read_unit(heading[at:]):
            return heading[: match.end(1)], heading[at:]
    return heading, None
