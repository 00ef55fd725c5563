"""Reads a ground motion: a PEER AT2 file, or columns of time and acceleration."""

import math
import re
from typing import NamedTuple

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.schemas.time_history import MOST_POINTS, MotionOptions, RecordSummary
from entramado.tabular.decoding import read_lines
from entramado.tabular.grid import Grid
from entramado.tabular.headings import name_key
from entramado.tabular.reading import read_grids
from entramado.tabular.workbooks import COMPOUND, ZIP
from entramado.units.kinds import TIME
from entramado.units.symbols import FOOT, INCH, KGF, METRE

GRAVITY = KGF * METRE
MOST_BYTES = 20 * 2**20
_MOST_G = 10
_STEPS = (1e-4, 0.5)  # s
_LENGTHS = {"mm": 1.0, "cm": 10.0, "m": METRE, "in": INCH, "ft": FOOT}
_UNIT = re.compile(
    r"(?<![a-z%/])(?:(g|gal)|"
    r"(mm|cm|m|in|ft) ?/ ?(?:s|sec|seg)(?:\^?2|²|\*\*2|/s|/sec|/seg))(?![a-z\d])",
    re.I,
)
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[ED][-+]?\d+)?"
# A minus sign may touch the value before it.
_GAP = re.compile(r"\s+|(?<=[\d.])(?=-)")
_COUNT_AND_STEP = (
    re.compile(rf"NPTS\s*=\s*(\d{{1,9}})\W+DT\s*=\s*({_NUMBER})(?![\d,]\d)", re.I),
    re.compile(rf"^\s*(\d{{1,9}})[\s,]+({_NUMBER})\s+NPTS", re.I),
)
_NOT_ACCELERATION = re.compile(r"(VELOCITY|DISPLACEMENT) TIME", re.I)
_TIME_NAMES = re.compile(r"(time|tiempo|t)(s|sec|seg|ms|seconds|segundos)?")
_MILLISECONDS = re.compile(r"(?<![a-z])(ms|msec)(?![a-z])", re.I)


class Record(NamedTuple):
    """From t = 0, in mm/s²."""

    acceleration: Array
    step: float

    @property
    def summary(self) -> RecordSummary:
        return RecordSummary(
            points=len(self.acceleration),
            step=self.step,
            peak_g=float(np.abs(self.acceleration).max() / GRAVITY),
            arias_intensity=math.pi
            / (2 * GRAVITY)
            * float(np.trapezoid(self.acceleration**2, dx=self.step)),
        )


class _Found(NamedTuple):
    """What a file says for itself."""

    values: Array
    step: float | None = None
    unit: float | None = None


def read_record(data: bytes, options: MotionOptions, field: str) -> Record:
    """`field` is where the faults of the file itself point."""
    try:
        if len(data) > MOST_BYTES:
            raise InvalidInput(tr("A record may have up to {limit} bytes.", limit=MOST_BYTES))
        found = _read_at2(data) or _read_columns(data, options)
    except InvalidInput as error:
        error.faults = [fault._replace(place=fault.place or (field,)) for fault in error.faults]
        raise
    return _settle(found, options, field)


def listed_record(values: list[float], options: MotionOptions) -> Record:
    return _settle(_Found(np.array(values)), options, "accelerations")


def _unit_in(text: str) -> float | None:
    """The size of the one unit of acceleration that `text` names."""
    sizes = {
        _LENGTHS[length.lower()] if length else GRAVITY if name.lower() == "g" else 10.0
        for name, length in _UNIT.findall(text[:2000])
    }
    return sizes.pop() if len(sizes) == 1 else None


def _settle(found: _Found, options: MotionOptions, field: str) -> Record:
    named = (
        _unit_in(options.unit)
        if _UNIT.fullmatch((options.unit or "").strip()) and options.unit
        else None
    )
    unit, step = named or found.unit, options.step or found.step
    if not unit or (options.unit and not named):
        raise InvalidInput(
            tr("Name the record's “unit”: g, m/s2, cm/s2, mm/s2, in/s2 or ft/s2."), "unit"
        )
    if not step:
        raise InvalidInput(tr("The record has no times. Give its “step”."), "step")
    for name, used, stated in (("unit", unit, found.unit), ("step", step, found.step)):
        if stated and not math.isclose(used, stated, rel_tol=1e-3):
            raise InvalidInput(
                tr("The record states another “{name}”. Leave yours out.", name=name), name
            )
    if not (2 <= len(found.values) <= MOST_POINTS and _STEPS[0] <= step <= _STEPS[1]):
        raise InvalidInput(
            tr(
                "A record needs from 2 to {limit} points, from {least} to {most} apart.",
                limit=MOST_POINTS,
                least=TIME(_STEPS[0]),
                most=TIME(_STEPS[1]),
            ),
            field,
        )
    peak = float(np.abs(found.values).max()) * unit * abs(options.scale) / GRAVITY
    if not 0 < peak <= _MOST_G:
        raise InvalidInput(
            tr(
                "The record peaks at {peak} g, which is no earthquake. Check its unit.",
                peak=min(peak, 1e99),
            ),
            field,
        )
    return Record(found.values * unit * options.scale, step)


def _read_at2(data: bytes) -> _Found | None:
    if data.startswith((ZIP, COMPOUND)):
        return None
    lines = read_lines(data, None)[0]
    found = [
        (at, match)
        for at, line in enumerate(lines[:30])
        for form in _COUNT_AND_STEP
        if (match := form.search(line[:200]))
    ]
    if not found:
        return None
    at, match = found[0]
    header = [line for line in lines[:at] if line.strip()]
    if any(_NOT_ACCELERATION.search(line) for line in header):
        raise InvalidInput(tr("This file holds velocities or displacements. Send the AT2 file."))
    values = _read_across(lines, at + 1)
    if len(values) != int(match[1]):
        raise InvalidInput(
            tr(
                "The header says {said} points, and the file has {found}.",
                said=int(match[1]),
                found=len(values),
            )
        )
    return _Found(values, _fortran(match[2]), _unit_in(header[-1]) if header else None)


def _fortran(number: str) -> float:
    return float(number.upper().replace("D", "E"))


def _read_across(lines: list[str], first: int) -> Array:
    values, number = [], re.compile(_NUMBER, re.I)
    for at in range(first, len(lines)):
        for word in filter(None, _GAP.split(lines[at])):
            if len(word) > 40 or not number.fullmatch(word):
                raise InvalidInput(
                    tr("In line {line}, “{text}” is not a number.", line=at + 1, text=word[:40])
                )
            values.append(_fortran(word))
    return np.array(values)


def _read_columns(data: bytes, options: MotionOptions) -> _Found:
    grids = [grid for grid in read_grids(data) if np.isfinite(grid.values).any()]
    if len(grids) != 1:
        raise InvalidInput(tr("The file must hold one sheet or table of numbers."))
    (grid,) = grids
    numeric = np.isfinite(grid.values)
    columns = np.flatnonzero(numeric.sum(axis=0) >= numeric.sum(axis=0).max() / 2)
    filled = grid.filled_rows()
    whole = int(numeric[filled][:, columns].all(axis=1).argmax())
    # The data begin under the last row of words, so that a broken first row is not skipped.
    first = (
        int(np.flatnonzero(~numeric[filled[:whole]][:, columns].any(axis=1)).max(initial=-1)) + 1
    )
    rows, above = filled[first:], filled[max(0, first - 2) : first].tolist()
    headings = {at: " ".join(grid.cell(row, at) for row in above) for at in columns.tolist()}
    time = _time_column(grid, rows, above, list(headings))
    others = [at for at in headings if at != time]
    if not others:
        raise InvalidInput(tr("The file has times, and no accelerations."))
    if options.column:
        others = [at for at in others if at == options.column - 1]
    elif time is None and len(others) > 2 and not above and grid.format.kind == "text":
        # An AT2 file that has lost its header: its five columns are one record, read across.
        return _Found(_read_across(read_lines(data, None)[0], 0))
    elif len(others) > 1:
        others = [at for at in others if re.search(r"acc|acel", headings[at], re.I)]
    if len(others) != 1:
        raise InvalidInput(
            tr("It is not clear which column holds the accelerations. Give its number."), "column"
        )
    values, unit = _numbers(grid, rows, others[0]), _unit_in(headings[others[0]])
    if time is None:
        return _Found(values, None, unit)
    times = _numbers(grid, rows, time) * (1e-3 if _MILLISECONDS.search(headings[time]) else 1)
    return _Found(values, _even_step(grid, rows, times), unit)


def _time_column(grid: Grid, rows: Array, above: list[int], columns: list[int]) -> int | None:
    """The one that is so named, or else the first, if it rises."""
    for at in columns:
        if any(_TIME_NAMES.fullmatch(name_key(grid.cell(row, at))) for row in above):
            return at
    if len(columns) < 2:
        return None
    steps = np.diff(grid.values[rows, columns[0]])
    return columns[0] if len(columns) == 2 or (steps > 0).sum() > 0.9 * len(steps) else None


def _numbers(grid: Grid, rows: Array, column: int) -> Array:
    values = grid.values[rows, column]
    for row in rows[np.isnan(values)].tolist():
        raise InvalidInput(grid.not_a_number(row, column))
    return values


def _even_step(grid: Grid, rows: Array, times: Array) -> float | None:
    if len(times) < 2:
        return _STEPS[0]
    steps = np.diff(times)
    usual = float(np.median(steps))
    # Times are printed rounded.
    for at in np.flatnonzero(~(np.abs(steps - usual) < 0.05 * usual)).tolist():
        raise InvalidInput(
            tr(
                "In {place}, the time does not follow by the usual step, {step}. It must be "
                "constant.",
                place=grid.place(rows[at + 1]),
                step=TIME(usual),
            )
        )
    return float(steps.mean())
