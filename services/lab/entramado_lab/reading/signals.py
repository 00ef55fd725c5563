"""Takes a record's channels out of its file, and accounts for every row that it leaves."""

import re
from dataclasses import dataclass

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.schemas.lab.common import Findings
from entramado.schemas.lab.records import Detected, RecordSettings, SkippedRows
from entramado.units import kinds
from entramado_lab.reading import screening
from entramado_lab.reading.channels import Channel, named, other_columns
from entramado_lab.reading.layout import Layout, survey
from entramado_lab.reading.vocabulary import (
    ACTUATOR_NAME,
    DRIFTS,
    FORCE,
    LENGTH,
    TIME,
    channel_unit,
    is_named,
)
from entramado_lab.reduction.signals import Signals

_LISTED = 20
_BOOKKEEPING = re.compile(r"\(\d[\d., ]*\)|\d[\d., ]*-")  # Negatives as accounts write them.


def read_signals(
    data: bytes, settings: RecordSettings, findings: Findings
) -> tuple[Signals, Detected]:
    layout = survey(data, settings, findings)
    return extract(layout, settings, findings), layout.detected


def extract(layout: Layout, settings: RecordSettings, findings: Findings) -> Signals:
    choice, grid = layout.choice, layout.grid
    if not (choice.force and choice.displacement) or choice.questions:
        raise InvalidInput.of(choice.questions)
    others = {place: named(layout.channels, name) for name, place in other_columns(settings)}
    rows = _usable_rows(
        layout, settings, [choice.force, choice.displacement, *others.values()], findings
    )
    forces = _Gauges(layout, rows, settings, "force", choice.force, choice.force_unit)
    movements = _Gauges(
        layout, rows, settings, "displacement", choice.displacement, choice.displacement_unit
    )
    force, displacement = forces.read(choice.force), movements.read(choice.displacement)
    sill = others.get(("reference_column",))
    reference = movements.read(sill) if sill else None
    reaction = others.get(("reaction_column",))
    clock = next((c for c in layout.channels if c.dimension == TIME), None)
    signals = Signals(
        displacement if reference is None else displacement - reference,
        force,
        reference,
        uplifts=[movements.read(c) for place, c in others.items() if place[0] == "uplift_columns"],
        supports=[movements.read(c) for p, c in others.items() if p[0] == "support_columns"],
        reaction=forces.read(reaction) if reaction else None,
        time=grid.values[:, clock.index][rows] if clock else None,
    )
    if clock and signals.time is not None and (unit := channel_unit(clock.unit)):
        signals.time = signals.time.clip(-1e15, 1e15) * unit.size
    for gauges in (forces, movements):
        gauges.warn_of_override(findings)
    if is_named(ACTUATOR_NAME, choice.displacement.name):
        findings.warn(
            "actuator_travel",
            tr("The displacement is the actuator's travel, which includes the rig's own slip."),
        )
    screening.screen(layout, rows, signals, settings, findings)
    return signals


@dataclass
class _Gauges:
    """Reads the columns of one quantity. Those with no unit of their own take the channel's."""

    layout: Layout
    rows: Array
    settings: RecordSettings
    quantity: str
    channel: Channel
    unit: str | None

    def read(self, column: Channel) -> Array:
        own = column.dimension in ((FORCE,) if self.quantity == "force" else (LENGTH, *DRIFTS))
        unit = channel_unit(column.unit if own and column.unit != self.channel.unit else self.unit)
        assert unit
        size = unit.size
        if unit.dimension in DRIFTS:
            if not self.settings.height:
                raise InvalidInput(
                    tr("A drift needs the height over which it was measured. Give “height”."),
                    "height",
                )
            size *= self.settings.height
        values = self.layout.grid.values[:, column.index][self.rows]
        kind = kinds.FORCE if self.quantity == "force" else kinds.SIZE
        at = int(np.abs(values).argmax())
        if abs(values[at]) > kind.most / 4 / size:
            raise InvalidInput(
                tr(
                    "In {place}, {value} is too large for a test. Check the unit, or delete the "
                    "row if it marks an overload.",
                    place=self.layout.grid.place(self.rows[at], column.index),
                    value=float(values[at]),
                ),
                f"{self.quantity}_unit",
            )
        values *= -size if getattr(self.settings, f"invert_{self.quantity}") else size
        values[np.abs(values) < 1e-30] = 0.0  # No product of two readings may underflow.
        return values - values[0] if getattr(self.settings, f"zero_{self.quantity}") else values

    def warn_of_override(self, findings: Findings) -> None:
        if self.channel.dimension and channel_unit(self.channel.unit) != channel_unit(self.unit):
            findings.warn(
                "unit_overridden",
                tr(
                    "Column {column} was read in {unit}, as asked, against the file's own unit.",
                    column=str(self.channel),
                    unit=self.unit,
                ),
            )


def _usable_rows(
    layout: Layout, settings: RecordSettings, channels: list[Channel], findings: Findings
) -> Array:
    grid, rows = layout.grid, layout.rows
    first = grid.row_at(settings.first_row) if settings.first_row else 0
    end = grid.row_at(settings.last_row + 1) if settings.last_row else len(grid)
    inside = (rows >= first) & (rows < end)
    whole = np.ones(len(rows), dtype=bool)
    for channel in channels:
        whole &= ~np.isnan(grid.values[:, channel.index])[rows]
    strays = np.array([row for row in layout.table.strays if first <= row < end], dtype=int)
    broken = np.union1d(rows[inside & ~whole], strays)
    outside = np.zeros(len(grid), dtype=bool)
    outside[grid.filled_rows()] = True
    outside[rows] = outside[strays] = False

    # A number that was there and could not be read would leave a hole where the peak may be.
    suspects = np.union1d(broken[:2000], np.flatnonzero(outside[rows[0] :])[:2000] + rows[0])
    if cell := grid.misspelt_number(suspects, [channel.index for channel in channels]):
        raise InvalidInput(grid.not_a_number(*cell), "decimal")
    for row in broken[broken > rows[0]][:2000].tolist():
        for channel in channels:
            if _BOOKKEEPING.fullmatch(grid.cell(row, channel.index)):
                raise InvalidInput(
                    tr(
                        "{fault} Save negative numbers with a minus sign in front.",
                        fault=grid.not_a_number(row, channel.index),
                    ),
                    "file",
                )
    for reason, skipped in (
        ("outside_table", np.flatnonzero(outside)),
        ("not_a_number", broken),
        ("trimmed", rows[~inside]),
    ):
        if len(skipped):
            listed = [grid.line(row) for row in skipped[:_LISTED]]
            layout.detected.skipped.append(
                SkippedRows.model_validate(
                    {"reason": reason, "count": len(skipped), "rows": listed}
                )
            )
    if len(broken):
        findings.warn(
            "rows_skipped",
            tr(
                "{count} row(s) hold no whole reading, and were left out: {rows}.",
                count=len(broken),
                rows=[
                    *(grid.line(row) for row in broken[:_LISTED]),
                    *["…"][: len(broken) > _LISTED],
                ],
            ),
        )
    rows = rows[inside & whole]
    if len(rows) < 3:
        raise InvalidInput(
            tr("A record needs at least 3 rows of numbers, and this has {count}.", count=len(rows)),
            "file",
        )
    return rows
