"""Columns of forces in, columns of results out."""

from collections.abc import Iterator, Sized

import numpy as np

from entramado.errors import InvalidInput, Place
from entramado.i18n import tr
from entramado.numeric import within
from entramado.results import Answer
from entramado.schemas.base import Schema
from entramado.schemas.materials import Timber
from entramado.schemas.member_batches import BatchAnswer, BatchRequest
from entramado_checks.members.outcomes import (
    GOVERNING,
    VERDICTS,
    Progress,
    answer_for,
    judge,
    with_nulls,
)
from entramado_checks.members.single import FORCES, note_omissions, placing_fields, setting_of
from entramado_checks.timber.registry import CODES
from entramado_checks.timber.rows import Rows


def _columns(schema: Schema, *place: str) -> Iterator[tuple[Place, Sized]]:
    for name, value in schema:
        if isinstance(value, Schema):
            yield from _columns(value, *place, name)
        elif isinstance(value, np.ndarray | list):
            yield (*place, name), value


def _count_rows(batch: BatchRequest) -> int:
    columns = list(_columns(batch))
    longest = max((len(column) for _, column in columns), default=1)
    for place, column in columns:
        if len(column) != longest:
            raise InvalidInput(
                tr(
                    "This column has {count} rows, and another has {longest}. Give every column "
                    "the same number, or one value with no list.",
                    count=len(column),
                    longest=longest,
                ),
                *place,
            )
    return longest


def rows_of(batch: BatchRequest) -> Rows:
    count, section, lost = _count_rows(batch), batch.section, 0.0
    if section.net_area is not None:
        area = section.b * section.d * section.plies
        if not np.all(within(section.net_area, area)):
            message = tr("The net area cannot exceed the section's area.")
            raise InvalidInput(message, "section", "net_area")
        lost = np.maximum(area - section.net_area, 0.0)
    return Rows(
        b=section.b,
        d=section.d,
        plies=section.plies,
        lost_area=lost,
        duration=np.full(count, batch.forces.duration)
        if batch.forces.id
        else batch.forces.duration,
        **{name: getattr(batch.forces, name) for name in FORCES},
        **placing_fields(batch),
    )


def check_batch(
    batch: BatchRequest, timber: Timber, trace: bool = False, progress: Progress = lambda _: None
) -> BatchAnswer:
    code, rows, notes = CODES[batch.code], rows_of(batch), Answer()
    setting = setting_of(
        batch, timber, batch.options, batch.bracing.sway if batch.bracing else None
    )
    code.review(setting, notes)
    bent = np.any(rows.moment_strong) or np.any(rows.moment_weak)
    note_omissions(notes, batch, bool(bent), bool(np.any(rows.reaction)))
    found = judge(code, setting, rows, batch.by_check, progress)
    notes.absorb(found.notes)
    ids = batch.forces.id
    worst = sorted({row for _, row in found.worst.values()}) or [0]
    by_check = {id: with_nulls(column) for id, column in (found.by_check or {}).items()}
    # The columns are already of the right types, and validating them would double the time.
    return BatchAnswer.model_construct(
        rows=len(found.verdict),
        verdict=VERDICTS[found.verdict].tolist(),
        utilization=with_nulls(found.utilization),
        governing=GOVERNING[found.governing].tolist(),
        checks=by_check if batch.by_check else None,
        worst=answer_for(
            code, setting, rows, worst, [ids[row] if ids else str(row) for row in worst], trace
        ),
        warnings=notes.warnings,
        not_checked=notes.not_checked,
        provenance=notes.provenance,
    )
