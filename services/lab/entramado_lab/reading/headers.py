"""The names and units above a block of numbers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from entramado.tabular import Grid, split_heading
from entramado.tabular.headings import bare_unit
from entramado.tabular.numerals import is_numeral
from entramado_lab.reading.preamble import stated_units, unit_for
from entramado_lab.reading.vocabulary import (
    COMMENT_NAME,
    DISPLACEMENT_NAME,
    FORCE,
    FORCE_NAME,
    LENGTH,
    NO_READING,
    SCALED,
    UNITS_NAME,
    channel_unit,
    is_named,
)

_REACH = 60  # Some loggers put dozens of lines about each channel under its name.
_BRACKETED = re.compile(r"(.*?)[\s_]*[(\[]([^(\[]{1,20})[)\]]")
_AMID = re.compile(r"(.*?)\s*[(\[]([^(\[]{1,20})[)\]]([^(\[/]+)")
_DOTTED = re.compile(r"(.+?)\.+([^\W\d]{2,})\.?")  # As R writes it: Load..kN.


@dataclass(frozen=True)
class Header:
    row: int | None = None
    names: tuple[str, ...] = ()
    units: tuple[str, ...] = ()
    misaligned: bool = False  # Names were there, but not one for each column.

    def name(self, column: int) -> str | None:
        return self.names[column] or None if column < len(self.names) else None

    def unit(self, column: int) -> str | None:
        return self.units[column] or None if column < len(self.units) else None

    @property
    def is_telling(self) -> bool:
        """Whether it is surely a header, and no remark that an operator typed."""
        return any(map(channel_unit, self.units)) or _names_both_channels(self.names)

    def repeats(self, first: "Header") -> bool:
        """A repeated header is sometimes one name short, and then misaligned."""
        pairs = (
            *zip(self.names, first.names, strict=False),
            *zip(self.units, first.units, strict=False),
        )
        return bool(pairs) and all(own == earlier or not own for own, earlier in pairs)


def read_header(
    grid: Grid, above: Sequence[int], first_row: int, numeric: list[int], named_row: int | None
) -> Header:
    """`above` are the filled rows over `first_row`, and `numeric` the block's columns."""
    lines = {row: _cells(grid, row) for row in reversed(above[-_REACH:])}
    unit_rows = [row for row, cells in lines.items() if _holds_units(cells, numeric)]
    row = _names_row(lines, unit_rows, numeric) if named_row is None else named_row
    names = _cells(grid, row) if row is not None else []
    units = next((lines[r] for r in unit_rows if row is None or r >= row - 1), [])
    if not units and unit_rows and _are_units_of(names, lines[unit_rows[0]]):
        units = ["", *lines[unit_rows[0]][1:]]

    width = len(grid.row(first_row))
    if len(names) > width and grid.format.separator == " ":
        names = _with_units_attached(names)
    if len(names) == width + 1 and is_named(COMMENT_NAME, names[-1]):
        names.pop()
    misaligned = (
        row is not None and width != len(names) and grid.width(row) != grid.width(first_row)
    )
    if len(units) > max(width, len(names)) or (misaligned and len(units) != width):
        units = []
    units = [bare_unit(unit) for unit in units] + [""] * (len(names) - len(units))
    stated = stated_units(cells for at, cells in lines.items() if at != row)
    for column, heading in enumerate(names):
        if not units[column].strip("-"):
            names[column], unit = _parted(heading)
            units[column] = "" if misaligned else unit or unit_for(heading, stated)
        if SCALED.search(names[column]):
            names[column], units[column] = heading, ""
    return Header(row, tuple(names), tuple(units), misaligned)


def _names_row(lines: dict[int, list[str]], unit_rows: list[int], numeric: list[int]) -> int | None:
    """The nearest that speaks of channels or has units under it; else the one just above."""
    upwards = list(lines)
    worded = [row for row in upwards if row not in unit_rows and _holds_names(lines[row], numeric)]
    over_units = {over for under, over in pairwise(upwards) if under in unit_rows}
    for row in worded:
        own_units = sum(channel_unit(_parted(cell)[1]) is not None for cell in lines[row])
        if row in over_units or own_units >= 2 or _names_both_channels(lines[row]):
            return row
    return next((row for row in worded if row in upwards[:3]), None)


def _are_units_of(names: list[str], cells: list[str]) -> bool:
    """Whether a row of the preamble says that it holds units, and they suit the names."""
    suited = [
        any(
            is_named(pattern, name) and (unit := channel_unit(cell)) and unit.dimension == dimension
            for name, cell in zip(names, cells, strict=False)
        )
        for pattern, dimension in ((FORCE_NAME, FORCE), (DISPLACEMENT_NAME, LENGTH))
    ]
    return is_named(UNITS_NAME, cells[0]) and all(suited)


def _cells(grid: Grid, row: int) -> list[str]:
    cells = [cell[:200] for cell in grid.row(row)]
    if cells and cells[0] != "%" and cells[0].startswith(("#", "%", "//")):
        bare = cells[0].lstrip("#%/ ")
        return [bare, *cells[1:]] if bare else cells[grid.format.separator == " " :]
    return cells


def _holds_units(cells: list[str], numeric: list[int]) -> bool:
    own = [cells[column] for column in numeric if column < len(cells) and cells[column]]
    units = sum(channel_unit(cell) is not None for cell in own)
    terse = all(len(bare_unit(cell)) <= 4 or channel_unit(cell) for cell in own)
    enough = units >= 2 or (units == 1 and len(own) > 1 and all(map(_is_bracketed, own)))
    return enough and (terse or 2 * units >= len(own)) and not any(map(is_numeral, own))


def _is_bracketed(cell: str) -> bool:
    return cell != bare_unit(cell) and cell[0] in "(["


def _holds_names(cells: list[str], numeric: list[int]) -> bool:
    filled = [cell for cell in cells if not NO_READING.fullmatch(cell)]
    return 2 * len(filled) > len(numeric) and len(filled) > 1 and not all(map(is_numeral, filled))


def _names_both_channels(names: Sequence[str]) -> bool:
    return all(any(is_named(p, name) for name in names) for p in (FORCE_NAME, DISPLACEMENT_NAME))


def _with_units_attached(names: list[str]) -> list[str]:
    """`Load kN Slip mm`, split at its blanks, is two names."""
    joined: list[str] = []
    for name in names:
        if joined and channel_unit(name) and not _parted(joined[-1])[1]:
            joined[-1] += f" ({bare_unit(name)})"
        else:
            joined.append(name)
    return joined


def _parted(heading: str) -> tuple[str, str]:
    if (match := _BRACKETED.fullmatch(heading)) and channel_unit(match[2]):
        return match[1], match[2].strip()
    name, unit = split_heading(heading)
    if not unit and (match := _AMID.fullmatch(heading)) and len(match[2]) > 1:
        name, unit = (match[1] + match[3], match[2]) if channel_unit(match[2]) else (name, None)
    if not unit and (match := _DOTTED.fullmatch(heading)):
        found = channel_unit(match[2])
        if found and found.dimension in (FORCE, LENGTH):
            name, unit = match[1], match[2]
    return name, unit or ""
