"""The one form in which every calculation answers."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, Literal, Self

from pydantic import Field

from entramado import __version__
from entramado.i18n import Text, tr
from entramado.numeric import within
from entramado.schemas.base import Schema, sparse
from entramado.schemas.quantities import AnyQuantity, Figure, Values, Words
from entramado.units.kinds import Kind

Verdict = Literal["pass", "fail", "not_permitted"]
_SEVERITY = {None: 0, "pass": 1, "fail": 2, "not_permitted": 3}


class Step(Schema):
    """One line of a calculation."""

    symbol: str
    title: Words
    formula: str | None = Field(description="None for a value read from a table.")
    substitution: Words | None = Field(description="The formula with the numbers put in.")
    inputs: Values
    result: Figure
    clause: str
    check: str | None = sparse(description="The check that the step leads to.")


class Check(Schema):
    id: str
    title: Words
    clause: str
    verdict: Verdict
    utilization: float | None = Field(None, description="None for a limit of validity.")
    combination: str | None = None
    demand: AnyQuantity | None = None
    capacity: AnyQuantity | None = None
    factors: dict[str, float] = Field(default_factory=dict)
    message: Words | None = sparse(description="Why it does not pass, and what would mend it.")
    storey: str | None = sparse()
    element: str | None = sparse()

    @classmethod
    def ratio(cls, id: str, title: Text, clause: str, utilization: float, **more: Any) -> Self:
        if not math.isfinite(utilization):
            raise ArithmeticError(f"The utilization of {id} is not finite")
        verdict: Verdict = "pass" if within(utilization) else "fail"
        return cls(
            id=id, title=title, clause=clause, verdict=verdict, utilization=utilization, **more
        )

    @classmethod
    def compare(
        cls,
        id: str,
        title: Text,
        clause: str,
        kind: Kind,
        demand: float,
        capacity: float,
        **more: Any,
    ) -> Self:
        utilization = float(demand / capacity)
        return cls.ratio(
            id, title, clause, utilization, demand=kind(demand), capacity=kind(capacity), **more
        )

    @classmethod
    def limit(
        cls, id: str, title: Text, clause: str, met: bool, message: Text, **more: Any
    ) -> Self:
        """A limit of validity. `message` is kept only when it is not met."""
        if met:
            return cls(id=id, title=title, clause=clause, verdict="pass", **more)
        return cls(
            id=id, title=title, clause=clause, verdict="not_permitted", message=message, **more
        )


class Notice(Schema):
    id: str
    message: Words


class NotChecked(Schema):
    id: str
    reason: Words


class MaterialUsed(Schema):
    id: str
    revision: int
    name: str | None = sparse()
    source: str | None = sparse()
    evidence: str | None = sparse()


class Provenance(Schema):
    version: str = __version__
    codes: list[str] = Field(default_factory=list)
    materials: list[MaterialUsed] = Field(default_factory=list)


class Answer(Schema):
    verdict: Verdict | None = Field(None, description="None when no force was given.")
    utilization: float | None = None
    governing: str | None = None
    checks: list[Check] = Field(default_factory=list)
    values: Values = Field(default_factory=dict)
    warnings: list[Notice] = Field(default_factory=list)
    not_checked: list[NotChecked] = Field(default_factory=list)
    provenance: Provenance = Field(default_factory=Provenance)
    steps: list[Step] | None = sparse(description="With `?trace=true`.")

    def conclude(self, checks: Iterable[Check] = ()) -> Self:
        """Add `checks`, keep the worst of each id, and draw the verdict from them all."""
        by_id: dict[str, list[Check]] = {}
        for check in (*self.checks, *checks):
            by_id.setdefault(check.id, []).append(check)
        self.checks = [most_severe(same) for same in by_id.values()]
        if self.checks:
            governing = most_severe(self.checks)
            ratios = [check.utilization for check in self.checks if check.utilization is not None]
            self.verdict, self.governing = governing.verdict, governing.id
            self.utilization = max(ratios, default=None)
        return self

    @property
    def governing_check(self) -> Check | None:
        return next((check for check in self.checks if check.id == self.governing), None)

    def warn(self, id: str, message: Text) -> None:
        if not any(notice.id == id and notice.message == message for notice in self.warnings):
            self.warnings.append(Notice(id=id, message=message))

    def skip(self, id: str, reason: Text) -> None:
        if not any(item.id == id and item.reason == reason for item in self.not_checked):
            self.not_checked.append(NotChecked(id=id, reason=reason))

    def lacks_input(self, id: str, reason: Text) -> None:
        """Leave out a secondary check whose inputs are absent, and warn of it."""
        self.skip(id, reason)
        self.warn(f"{id}_not_checked", reason)

    def absorb(self, other: "Answer") -> None:
        """Take over the warnings, omissions and provenance of a part."""
        for notice in other.warnings:
            self.warn(notice.id, notice.message)
        for item in other.not_checked:
            self.skip(item.id, item.reason)
        self.cite(other.provenance.codes, other.provenance.materials)

    def include(self, part: "Answer", id: str, title: Text) -> None:
        """Make what governs a part one of the checks of the whole."""
        if check := part.governing_check:
            title = tr("{part}: {check}", part=title, check=check.title)
            self.conclude([check.model_copy(update={"id": id, "title": title})])

    def cite(self, codes: Iterable[str] = (), materials: Iterable[MaterialUsed] = ()) -> None:
        own = self.provenance
        own.codes = list(dict.fromkeys((*own.codes, *codes)))
        own.materials = list({used.id: used for used in (*own.materials, *materials)}.values())


def severity(result: Check | Answer) -> tuple[int, float]:
    """Sort key: the verdict first, then the utilization with its rounding noise removed."""
    utilization = -1.0 if result.utilization is None else round(result.utilization, 9)
    return _SEVERITY[result.verdict], utilization


def most_severe(checks: Sequence[Check]) -> Check:
    return max(checks, key=severity)


class NotPermitted(Exception):
    """A well-described structure that the code does not allow, so that no number can follow."""

    def __init__(self, check: Check, codes: Sequence[str] = ()) -> None:
        super().__init__(check.message)
        self.answer = Answer(provenance=Provenance(codes=list(codes))).conclude([check])

    @classmethod
    def because(cls, id: str, title: Text, clause: str, message: Text, code: str) -> Self:
        return cls(Check.limit(id, title, clause, False, message), [code] if code else [])
