"""A verdict for each of very many rows."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np

from entramado.numeric import TOLERANCE, Array
from entramado.results import Answer
from entramado_checks.members.answers import fill
from entramado_checks.timber.code import TimberCode
from entramado_checks.timber.rows import Rows, Setting
from entramado_checks.timber.trial import NOT_APPLICABLE, Trial
from entramado_checks.timber.words import CHECKS

Progress = Callable[[float], None]
CHUNK = 12_000  # Rows at a time. Arrays this small are reused, and stay in the processor's cache.
VERDICTS = np.array([None, "pass", "fail", "not_permitted"])
GOVERNING = np.array([None, *CHECKS])
_PLACES = {id: place for place, id in enumerate(GOVERNING)}


@dataclass
class Outcomes:
    """`verdict` and `governing` are places in VERDICTS and GOVERNING."""

    verdict: Array
    utilization: Array
    governing: Array
    by_check: dict[str, Array] | None
    notes: Answer = field(default_factory=Answer)
    worst: dict[str, tuple[float, int]] = field(default_factory=dict)  # Score and row, by check.

    def take_in(self, trial: Trial, rows: slice) -> None:
        utilization, governing = self.utilization[rows], self.governing[rows]
        barred = np.zeros(len(utilization), dtype=np.int8)
        for finding in trial.findings:
            score, place = np.broadcast_to(finding.score, utilization.shape), _PLACES[finding.id]
            at = int(score.argmax())
            if score[at] > self.worst.get(finding.id, (NOT_APPLICABLE, 0))[0]:
                self.worst[finding.id] = float(score[at]), rows.start + at
            if finding.is_limit:
                barred[(score > 1 + TOLERANCE) & (barred == 0)] = place
                continue
            np.putmask(governing, score > utilization + TOLERANCE, place)
            np.maximum(utilization, score, out=utilization)
            if self.by_check is not None:
                if finding.id not in self.by_check:
                    self.by_check[finding.id] = np.full(len(self.verdict), NOT_APPLICABLE)
                column = self.by_check[finding.id][rows]
                np.maximum(column, score, out=column)
        graded = (utilization >= 0).view(np.int8) + (utilization > 1 + TOLERANCE)
        self.verdict[rows] = np.where(barred, 3, graded)
        np.copyto(governing, barred, where=barred > 0)
        self.notes.absorb(trial.notes)


def judge(
    code: TimberCode,
    setting: Setting,
    rows: Rows,
    by_check: bool = False,
    progress: Progress = lambda _: None,
) -> Outcomes:
    """Check rows whose arrays have one axis."""
    (count,) = rows.shape or (1,)
    verdict, governing = np.zeros((2, count), dtype=np.int8)
    found = Outcomes(verdict, np.full(count, NOT_APPLICABLE), governing, {} if by_check else None)
    for start in range(0, count, CHUNK):
        progress(start / count)
        chunk = slice(start, start + CHUNK)
        found.take_in(code.check(rows.at((chunk,)), setting), chunk)
    return found


def answer_for(
    code: TimberCode,
    setting: Setting,
    rows: Rows,
    chosen: Sequence[int],
    names: Sequence[str],
    trace: bool,
) -> Answer:
    """The full answer for a few of the rows, as if they were one member's combinations."""
    few = rows.at((np.array([chosen]),))
    answer = fill(Answer(), code.check(few, setting), names, trace)
    answer.values = {}
    return answer


def with_nulls(utilization: Array) -> list[float | None]:
    listed = utilization.tolist()
    for at in np.flatnonzero(utilization < 0).tolist():
        listed[at] = None
    return listed
