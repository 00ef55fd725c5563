"""The least section that passes, for many groups of members at once.

Trying every candidate under every combination would be slow. Instead, all the rows are checked
with one section, and all the candidates only in the few cells that proved worst. The best of those
is then checked in full, until it passes. A candidate is dropped only for a cell in which it fails.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Array, within
from entramado.results import Answer
from entramado.schemas.materials import Section, SectionCatalogue
from entramado.stock import credit
from entramado_checks.members.answers import worst_cells
from entramado_checks.timber.code import TimberCode
from entramado_checks.timber.rows import Rows, Setting
from entramado_checks.timber.trial import Trial

_NOT_PERMITTED = 1e6  # Ranks a section that is not permitted behind any that only fails.


def section_fields(section: Section) -> dict[str, Any]:
    """A section as fields of `Rows`."""
    lost = max(section.area - (section.net_area or section.area), 0.0)
    return {"b": section.b, "d": section.d, "plies": section.plies, "lost_area": lost}


class SectionTable:
    def __init__(self, sections: Sequence[Section]) -> None:
        self.sections = sections
        self._fields = np.array([list(section_fields(section).values()) for section in sections]).T
        b, self.d, plies, _ = self._fields
        self.area = b * self.d * plies

    def fit(self, rows: Rows, chosen: Array) -> Rows:
        """Give `rows` the sections at the places in `chosen`, which broadcasts against them."""
        b, d, plies, lost = (
            column[chosen] if np.ptp(column) else float(column[0]) for column in self._fields
        )
        return replace(rows, b=b, d=d, plies=plies, lost_area=lost)


def least_sections(
    code: TimberCode,
    setting: Setting,
    rows_with: Callable[[Array], Rows],
    group: Array,
    table: SectionTable,
    allowed: Array | None = None,
) -> tuple[Array, Trial]:
    """Return each group's section, and the trial of all the rows with those sections.

    Where none passes, the section is the one that comes nearest.

    Args:
        rows_with: Gives the lines by combinations, from the area of each line's section.
        group: Each line's group, numbered from 0.
        allowed: Groups by sections: which may be picked. Each group needs one.
    """
    groups = int(group.max()) + 1
    if allowed is None:
        allowed = np.ones((groups, len(table.area)), dtype=bool)
    area = np.round(table.area / table.area.min(), 9)
    chosen = np.where(allowed, area, np.inf).argmin(axis=1)
    possible, settled = allowed.copy(), np.zeros(groups, dtype=bool)
    while True:
        rows = rows_with(table.area[chosen[group]])
        trial = code.check(table.fit(rows, chosen[group, None]), setting)
        found = [trial.scores(finding) for finding in trial.findings]
        cells = [worst_cells(score, group) for score in found]
        scores = [score[at] for score, at in zip(found, cells, strict=True)]
        failing = ~within(np.max([np.zeros(groups), *scores], axis=0)) & ~settled
        if not failing.any() or len(table.area) == 1:
            return chosen, trial
        open_groups = np.flatnonzero(failing)
        possible[open_groups, chosen[open_groups]] = False
        worst = np.concatenate(
            [
                np.ravel_multi_index(at, trial.shape)[failing & (score > 0)]
                for at, score in zip(cells, scores, strict=True)
            ]
        )
        ranks = _rank(code, setting, rows, np.unique(worst), trial.shape, group, table)
        possible[open_groups] &= within(ranks)
        least = np.where(possible[open_groups], area, np.inf)
        ties = least == least.min(axis=1, keepdims=True)
        settled[open_groups] = ~possible[open_groups].any(axis=1)
        among = np.where(settled[open_groups, None], allowed[open_groups], ties)
        chosen[open_groups] = np.where(among, np.round(ranks, 9), np.inf).argmin(axis=1)


def _rank(
    code: TimberCode,
    setting: Setting,
    rows: Rows,
    worst: Array,
    shape: tuple[int, ...],
    group: Array,
    table: SectionTable,
) -> Array:
    """Groups by sections: the highest utilization in the group's `worst` cells."""
    lines, columns = np.unravel_index(worst, shape)
    order = np.argsort(group[lines], kind="stable")
    lines, columns = lines[order], columns[order]
    candidates = np.arange(len(table.area))[:, None]
    utilization, limit = code.check(
        table.fit(rows.at((lines, columns)), candidates), setting
    ).outcome()
    rank = np.where(within(limit), utilization, _NOT_PERMITTED * limit + utilization)
    rank = np.broadcast_to(rank, (len(candidates), len(lines)))
    starts = np.flatnonzero(np.diff(group[lines], prepend=-1))
    return np.maximum.reduceat(rank, starts, axis=1).T


def credit_catalogue(notes: Answer, catalogue: SectionCatalogue) -> None:
    credit(notes, catalogue)
    if catalogue.full_size:
        message = tr(
            "The sections of “{id}” are full sawn sizes. Planing takes some away: if the timber is "
            "planed, list its real sizes.",
            id=catalogue.id,
        )
        notes.warn("full_size_sections", message)


def explain_no_section(answer: Answer, count: int) -> None:
    """Say on the governing check that "auto" found nothing."""
    if check := answer.governing_check:
        check.message = tr(
            "None of the {count} sections passes, and this one comes nearest. {cause}",
            count=count,
            cause=check.message
            or tr("Shorten or brace the member, lighten its load, or offer larger sections."),
        )
