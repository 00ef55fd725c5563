"""Turns a trial of lines by combinations into the checks of each member."""

from collections.abc import Sequence
from typing import Any, TypeVar

import numpy as np

from entramado.i18n import Text
from entramado.numeric import TOLERANCE, Array, worst
from entramado.results import Answer, Check, Step
from entramado_checks.timber.trial import Cells, Finding, Trial, some

A = TypeVar("A", bound=Answer)
Names = Sequence[str | None]
_PASSES = 1 + TOLERANCE


def worst_cells(score: Array, owner: Array) -> tuple[Array, Array]:
    """For each owner 0, 1, 2…, the line and the column of its highest score.

    `owner` has an item for each line. Among equals, rounding noise does not decide: the first does.
    """
    highest = score.max(axis=1)
    order = np.lexsort((-highest.round(9), owner))
    owners = owner[order]
    lines = order[np.concatenate([[True], owners[1:] != owners[:-1]])]
    close = highest[lines] - TOLERANCE * np.abs(highest[lines])
    return lines, (score[lines] >= close[:, None]).argmax(axis=1)


class Findings:
    """For many members at once, each one's worst cell of each check."""

    def __init__(self, trial: Trial, owner: Array, combinations: Names) -> None:
        self._trial, self._combinations = trial, combinations
        self._members = members = int(owner.max()) + 1
        scores = [trial.scores(finding) for finding in trial.findings]
        self._cells = [worst_cells(score, owner) for score in scores]
        self._scores = [score[at] for score, at in zip(scores, self._cells, strict=True)]
        by_id: dict[str, list[int]] = {}
        for place, finding in enumerate(trial.findings):
            by_id.setdefault(finding.id, []).append(place)
        # For each finding, the members for which it is the worst of its id.
        self._wins = [np.zeros(members, dtype=bool) for _ in trial.findings]
        for places in by_id.values():
            best = np.round([self._scores[place] for place in places], 9).argmax(axis=0)
            for rank, place in enumerate(places):
                self._wins[place] = (best == rank) & (self._scores[place] >= 0)

    def lean_checks(self) -> list[list[Check]]:
        """Each member's checks, less the factors of 1 and the limits that are met."""
        found: list[list[Check]] = [[] for _ in range(self._members)]
        for finding, (lines, columns), scores, wins in zip(
            self._trial.findings, self._cells, self._scores, self._wins, strict=True
        ):
            members = np.flatnonzero(wins & (scores > _PASSES) if finding.is_limit else wins)
            cells = lines[members], columns[members]
            own = scores[members].tolist()
            checks = _checks(self._trial, finding, cells, own, self._combinations)
            for member, check in zip(members.tolist(), checks, strict=True):
                found[member].append(check)
        return found

    def steps(self, member: int) -> list[Step]:
        steps = []
        for finding, (lines, columns), wins in zip(
            self._trial.findings, self._cells, self._wins, strict=True
        ):
            if wins[member]:
                steps += _steps(self._trial, finding, (int(lines[member]), int(columns[member])))
        return steps


def fill(answer: A, trial: Trial, combinations: Names, trace: bool) -> A:
    """Give `answer` all that a trial of one member found."""
    by_id: dict[str, tuple[float, Finding, tuple[int, int]]] = {}
    steps: dict[tuple[str, str, tuple[int, int]], Step] = {}
    for finding in trial.findings:
        score, cell = finding.score, (0, 0)
        if isinstance(score, np.ndarray) and score.ndim:
            cell = divmod(worst(score.ravel()), score.shape[1])
            score = score[cell]
        if finding.id not in by_id or score > by_id[finding.id][0] + TOLERANCE:
            by_id[finding.id] = float(score), finding, cell
        for step in _steps(trial, finding, cell) if trace else ():
            steps.setdefault((finding.id, step.symbol, cell), step)
    checks = [
        check
        for score, finding, cell in by_id.values()
        for check in _checks(trial, finding, cell, [score], combinations)
    ]
    answer.absorb(trial.notes)
    answer.values |= {key: trial.figure(symbol, (0, 0)) for key, symbol in trial.shown.items()}
    if trace:
        order = list(by_id)
        answer.steps = [steps[key] for key in sorted(steps, key=lambda key: order.index(key[0]))]
    # With no force there is no verdict, however many limits are met.
    loaded = any(check.utilization is not None or check.verdict != "pass" for check in checks)
    return answer.conclude(checks if loaded else ())


def _steps(t: Trial, finding: Finding, cell: tuple[int, int]) -> list[Step]:
    return t.steps(finding.symbol, cell=cell, check=finding.id) if finding.symbol else []


def _checks(
    t: Trial, finding: Finding, cells: Cells, scores: list[float], combinations: Names
) -> list[Check]:
    """A finding's check in each of `cells`."""
    if not scores:
        return []
    lines, columns = ([at] if isinstance(at, int) else at.tolist() for at in cells)
    if finding.is_limit:
        placed = zip(scores, zip(lines, columns, strict=True), strict=True)
        return [_limit(t, finding, cell, score) for score, cell in placed]
    demands: list[Any] = [None] * len(scores)
    capacities = demands
    if finding.demand and finding.capacity and (kind := t.kind(finding.demand)):
        demands = list(map(kind, t.column(finding.demand, cells)))
        capacities = list(map(kind, t.column(finding.capacity, cells)))
    # A deflection belongs to the service loads, and to none of the combinations.
    combined = finding.id not in ("deflection", "vibration")
    return [
        Check(
            id=finding.id,
            title=finding.title,
            clause=finding.clause,
            verdict="pass" if score <= _PASSES else "fail",
            utilization=score,
            combination=combinations[column] if combined else None,
            demand=demand,
            capacity=capacity,
            factors=factors,
        )
        for score, column, demand, capacity, factors in zip(
            scores, columns, demands, capacities, _factors(t, finding, cells), strict=True
        )
    ]


def _factors(t: Trial, finding: Finding, cells: Cells) -> list[dict[str, float]]:
    """In one cell, all of them. In many, those other than 1 on a demand or a capacity."""
    assert finding.symbol
    if isinstance(cells[0], int):
        symbols = t.factors_behind(finding.symbol)
        return [{name: t.number(symbol, cells) for name, symbol in symbols.items()}]
    found: list[dict[str, float]] = [{} for _ in cells[0]]
    for name, symbol in t.factors_behind(finding.symbol).items() if finding.demand else ():
        if some(t[symbol] != 1):
            for own, value in zip(found, t.column(symbol, cells), strict=True):
                if value != 1:
                    own[name] = value
    return found


def _limit(t: Trial, finding: Finding, cell: tuple[int, int], score: float) -> Check:
    assert finding.message
    message, factors = finding.message, {}
    if finding.symbol:
        slots = {slot: t.figure(symbol, cell) for slot, symbol in message.slots.items()}
        message = Text(message.template, slots)
        if t.kind(finding.symbol) is None:
            factors = {finding.id: slots["value"], "limit": slots["most"]}
    met = score <= _PASSES
    return Check.limit(finding.id, finding.title, finding.clause, met, message, factors=factors)
