"""The names and units above a block of numbers."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from entramado.tabular import Grid, split_heading
from entramado.tabular.headings import bare_unit
from entramado.tabular.numerals import is_numeral
from entramado_lab.reading.vocabulary import (
    COMMENT_NAME,
    DISPLACEMENT_NAME,
    FORCE_NAME,
    NO_READING,
    channel_unit,
    is_named,
)

_REACH = 60  # Some loggers put dozens of lines about each channel under its name.
_BRACKETED = re.compile(r"(.*?)[\s_]*[(\[]([^(\[]{1,20})[)\]]")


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
    worded = [
        r for r, cells in lines.items() if r not in unit_rows and _holds_names(cells, numeric)
    ]
    row = named_row
    if row is None:
        near = [r for r in worded if r in above[-3:]]
        row = next((r for r in (*worded, *near) if _names_both_channels(lines[r])), None)
        if row is None and near:
            row = next((r for r in near if unit_rows and r < unit_rows[0]), near[0])
    names = _cells(grid, row) if row is not None else []
    # Units are under the names, or else just over them.
    unit_row = next((r for r in unit_rows if row is None or r >= row - 1), None)
    units = lines[unit_row] if unit_row is not None else []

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
    for column, heading in enumerate(names):
        if not units[column].strip("-"):
            names[column], unit = _parted(heading)
            units[column] = "" if misaligned else unit
    return Header(row, tuple(names), tuple(units), misaligned)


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
    return name, unit or ""
