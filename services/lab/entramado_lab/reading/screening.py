"""Tells a table that is no record, and warns of what spoils one."""

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import Text, tr
from entramado.numeric import Array
from entramado.schemas.lab.common import Findings
from entramado.schemas.lab.records import RecordSettings
from entramado.units.kinds import FORCE, SIZE
from entramado_lab.reading.blocks import is_label
from entramado_lab.reading.layout import Layout
from entramado_lab.reduction.signals import Signals

_SHORT = 200
_PLAUSIBLE_TRAVEL, _PLAUSIBLE_FORCE = (0.02, 2000.0), (1.0, 2e7)


def screen(
    layout: Layout, rows: Array, signals: Signals, settings: RecordSettings, findings: Findings
) -> None:
    d, F, grid = signals.displacement, signals.force, layout.grid
    if not settings.loading and (reason := _why_no_record(layout, rows, d, F)):
        raise InvalidInput(
            tr(
                "This table does not look like a test record: {reason}. If it is one, give "
                "“loading”.",
                reason=reason,
            ),
            "file",
        )
    travel, steps = float(np.ptp(d)), np.abs(np.diff(d))
    for size, (least, most), kind in (
        (travel, _PLAUSIBLE_TRAVEL, SIZE),
        (float(np.ptp(F)), _PLAUSIBLE_FORCE, FORCE),
    ):
        if size and not least <= size <= most:
            findings.warn(
                "implausible_size",
                tr("A range of {size} is unlikely in a test. Check the unit.", size=kind(size)),
            )
    at = int(steps.argmax())
    if len(d) > 50 and steps[at] > max(0.25 * travel, 20 * steps.mean()):
        findings.warn(
            "jump",
            tr(
                "The displacement jumps by {size} in {place}, which spoils the energy and the "
                "envelope. To leave that out, give “first_row” or “last_row”.",
                size=SIZE(steps[at]),
                place=grid.place(rows[at + 1]),
            ),
        )
    for at in _spikes(F):
        findings.warn(
            "spike",
            tr(
                "The force of {force} in {place} stands alone, far above the rows beside it. If "
                "it is a false reading, delete the row: it is taken as the peak.",
                force=FORCE(F[at]),
                place=grid.place(rows[at]),
            ),
        )
    for seam in np.searchsorted(rows, layout.table.seams).tolist():
        if 0 < seam < len(rows) and (
            steps[seam - 1] > 0.1 * travel
            or (signals.time is not None and signals.time[seam] < signals.time[seam - 1])
        ):
            findings.warn(
                "blocks_joined",
                tr(
                    "The block that starts in {place} was joined to the one before, but does not "
                    "follow on from it. If it is another test, give “first_row” or “last_row”.",
                    place=grid.place(rows[seam]),
                ),
            )
            break


def _spikes(F: Array) -> list[int]:
    """The extremes that no neighbour comes near, in a record that otherwise moves by less."""
    found = []
    for at in (int(F.argmax()), int(F.argmin())) if len(F) > 50 else ():
        around = F[max(at - 25, 0) : at + 26]
        rise = min(abs(F[at] - F[row]) for row in (at - 1, at + 1) if 0 <= row < len(F))
        usual = np.quantile(np.abs(np.diff(around)), 0.9)
        if rise > max(0.05 * np.ptp(F), 4 * usual) and abs(F[at]) == np.abs(around).max():
            found.append(at)
    return found


def _why_no_record(layout: Layout, rows: Array, d: Array, F: Array) -> Text | None:
    if len(rows) <= _SHORT:
        labels = layout.grid.texts(0, rows.tolist())
        if len(set(labels)) == len(labels) and all(map(is_label, labels)):
            return tr("each row has a name of its own")
        is_smooth = len(rows) >= 10 and _likeness(d[1:], d[:-1]) > 0.9
        if not is_smooth and (F.min() > 0.3 * F.max() > 0 or F.max() < 0.3 * F.min() < 0):
            return tr("its force never comes near zero")
    if (
        20 <= len(d) <= 100_000
        and abs(_likeness(d[1:], d[:-1])) < 0.3
        and abs(_likeness(d, F)) < 0.5
    ):
        return tr("its rows do not follow one another")
    return None


def _likeness(one: Array, other: Array) -> float:
    """The correlation. A constant is like anything: its trouble is another."""
    one, other = one - one.mean(), other - other.mean()
    scale = float(np.linalg.norm(one) * np.linalg.norm(other))
    return float(one @ other) / scale if scale else 1.0
