"""Turns a trial of lines by combinations into an answer for each member."""

from collections.abc import Sequence
from typing import TypeVar

import numpy as np

from entramado.i18n import Text
from entramado.numeric import TOLERANCE, Array
from entramado.results import Answer, Check, Step
from entramado_checks.timber.trial import Finding, Trial

A = TypeVar("A", bound=Answer)
Cells = tuple[Array, Array]


def worst_cells(score: Array, owner: Array) -> Cells:
    """For each owner 0, 1, 2…, the line and the column of its highest score.

    `owner` has an item for each line. Among equals, rounding noise does not decide: the first does.
    """
    highest = score.max(axis=1)
    order = np.lexsort((-np.round(highest, 9), owner))
    lines = order[np.flatnonzero(np.diff(owner[order], prepend=-1))]
    close = highest[lines] - TOLERANCE * np.abs(highest[lines])
    return lines, (score[lines] >= close[:, None]).argmax(axis=1)


class Findings:
    """Each member's worst cell of each check."""

    def __init__(self, trial: Trial, owner: Array, combinations: Sequence[str | None]) -> None:
        self._trial, self._combinations = trial, combinations
        self.cells = [worst_cells(finding.score, owner) for finding in trial.findings]
        self._members = members = int(owner.max()) + 1
        self._scores = [f.score[at] for f, at in zip(trial.findings, self.cells, strict=True)]
        by_id: dict[str, list[int]] = {}
        for place, finding in enumerate(trial.findings):
            by_id.setdefault(finding.id, []).append(place)
        # For each finding, the members for which it is the worst of its id.
        self._wins = [np.zeros(members, dtype=bool) for _ in trial.findings]
        for places in by_id.values():
            best = np.round([self._scores[place] for place in places], 9).argmax(axis=0)
            for rank, place in enumerate(places):
                self._wins[place] = (best == rank) & (self._scores[place] >= 0)

    def checks(self, lean: bool = False) -> list[list[Check]]:
        """Each member's checks. Lean ones leave out factors of 1, and limits that are met."""
        found: list[list[Check]] = [[] for _ in range(self._members)]
        for place, finding in enumerate(self._trial.findings):
            wins, scores = self._wins[place], self._scores[place]
            if lean and finding.is_limit:
                wins = wins & (scores > 1 + TOLERANCE)
            members = np.flatnonzero(wins)
            if members.size:
                cells = self.cells[place][0][members], self.cells[place][1][members]
                write = self._limits if finding.is_limit else self._ratios
                made = write(finding, cells, scores[members].tolist(), lean)
                for member, check in zip(members.tolist(), made, strict=True):
                    found[member].append(check)
        return found

    def _ratios(
        self, finding: Finding, cells: Cells, scores: list[float], lean: bool
    ) -> list[Check]:
        t = self._trial
        demands = capacities = [None] * len(scores)
        if finding.demand and finding.capacity and (kind := t.kind(finding.demand)):
            demands = list(map(kind, t.column(finding.demand, cells)))  # type: ignore[arg-type]
            capacities = list(map(kind, t.column(finding.capacity, cells)))  # type: ignore[arg-type]
        factors: list[dict[str, float]] = [{} for _ in scores]
        if finding.symbol and (finding.demand or not lean):
            for name, symbol in t.factors_behind(finding.symbol).items():
                if lean and np.all(t[symbol] == 1):
                    continue
                for own, value in zip(factors, t.column(symbol, cells), strict=True):
                    if value != 1 or not lean:
                        own[name] = value
        # A deflection belongs to the service loads, and to none of the combinations.
        combined = finding.id not in ("deflection", "vibration")
        return [
            Check(
                id=finding.id,
                title=finding.title,
                clause=finding.clause,
                verdict="pass" if score <= 1 + TOLERANCE else "fail",
                utilization=score,
                combination=self._combinations[column] if combined else None,
                demand=demand,
                capacity=capacity,
                factors=own,
            )
            for score, column, demand, capacity, own in zip(
                scores, cells[1].tolist(), demands, capacities, factors, strict=True
            )
        ]

    def _limits(self, finding: Finding, cells: Cells, scores: list[float], _: bool) -> list[Check]:
        assert finding.message
        checks = []
        for score, *cell in zip(scores, *(axis.tolist() for axis in cells), strict=True):
            message, factors = finding.message, {}
            if finding.symbol:
                symbols = message.slots.items()
                slots = {slot: self._trial.figure(symbol, tuple(cell)) for slot, symbol in symbols}
                message = Text(message.template, slots)
                if self._trial.kind(finding.symbol) is None:
                    factors = {finding.id: slots["value"], "limit": slots["most"]}
            met = score <= 1 + TOLERANCE
            checks.append(
                Check.limit(
                    finding.id, finding.title, finding.clause, met, message, factors=factors
                )
            )
        return checks

    def steps(self, member: int) -> list[Step]:
        steps = []
        for finding, (lines, columns), wins in zip(
            self._trial.findings, self.cells, self._wins, strict=True
        ):
            if wins[member] and finding.symbol:
                cell = int(lines[member]), int(columns[member])
                steps += self._trial.steps(finding.symbol, cell=cell, check=finding.id)
        return steps


def fill(answer: A, trial: Trial, combinations: Sequence[str | None], trace: bool) -> A:
    """Give `answer` all that a trial of one member found."""
    findings = Findings(trial, np.zeros(trial.shape[0], dtype=int), combinations)
    answer.absorb(trial.notes)
    answer.values |= {key: trial.figure(symbol, (0, 0)) for key, symbol in trial.shown.items()}
    if trace:
        answer.steps = findings.steps(0)
    (checks,) = findings.checks()
    # With no force there is no verdict, however many limits are met.
    loaded = any(check.utilization is not None or check.verdict != "pass" for check in checks)
    return answer.conclude(checks if loaded else ())
