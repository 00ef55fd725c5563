"""The parts of a report that any answer has: its verdict, checks, working and reservations."""

import re
from collections.abc import Container, Iterable, Iterator, Sequence
from typing import Any

from entramado.glossary import term
from entramado.i18n import Language, Text, tr, verbatim
from entramado.results import Answer, Check, Step, severity
from entramado_projects.reports.document import (
    Banner,
    Block,
    Cell,
    Chapter,
    Clause,
    Facts,
    Heading,
    Notes,
    Outcome,
    Table,
    Working,
)

_UNCONFIRMED = re.compile("unconfirmed|recalled|superseded|overridden")


def place_of(check: Check) -> Text | None:
    if check.storey and check.element:
        return tr("{element}, storey {storey}", element=check.element, storey=check.storey)
    if check.storey:
        return tr("Storey {storey}", storey=check.storey)
    return verbatim(check.element) if check.element else None


def opening(answer: Answer) -> Iterator[Block]:
    """What a reviewer must see before anything else."""
    if answer.checks:
        yield Banner(answer.verdict, [*_governing(answer), _reservations(answer)])
    yield Notes(tr("What does not pass"), list(map(_failure, _failures(answer))), alert=True)
    doubts = [notice.message for notice in answer.warnings if _UNCONFIRMED.search(notice.id)]
    yield Notes(tr("Confirm before signing"), doubts, alert=True, on_cover=True)
    open_ends = [notice.message for notice in answer.warnings if notice.id.endswith("_not_checked")]
    yield Notes(tr("Left for the engineer to check"), open_ends, alert=True)


def _governing(answer: Answer) -> Iterator[Text]:
    if check := answer.governing_check:
        if place := place_of(check):
            yield tr("Governs: {check} ({place}).", check=check.title, place=place)
        else:
            yield tr("Governs: {check}.", check=check.title)
        if check.utilization is not None:
            figure = Outcome.of(check).figure
            yield tr("Utilization {ratio}, by {clause}.", ratio=figure, clause=check.clause)


def _reservations(answer: Answer) -> Text:
    return tr(
        "Warnings: {warnings}. Matters not checked: {omissions}. Both are listed at the end.",
        warnings=len(_warnings(answer)),
        omissions=len(answer.not_checked),
    )


def _warnings(answer: Answer) -> list[Text]:
    """Less those that only repeat what was not checked."""
    reasons = [item.reason for item in answer.not_checked]
    return [notice.message for notice in answer.warnings if notice.message not in reasons]


def _failures(answer: Answer) -> list[Check]:
    return [check for check in by_severity(answer.checks) if check.verdict != "pass"]


def _failure(check: Check) -> Text:
    why = check.message or tr("Utilization {ratio}.", ratio=Outcome.of(check).figure)
    if place := place_of(check):
        return tr("{check} ({place}): {why}", check=check.title, place=place, why=why)
    return tr("{check}: {why}", check=check.title, why=why)


def by_severity(checks: Iterable[Check]) -> list[Check]:
    return sorted(checks, key=severity, reverse=True)


def checks_table(checks: Iterable[Check], title: Text | None = None) -> Table:
    return Table.of(
        title,
        (
            [
                (tr("Check"), check.title),
                (tr("Storey"), check.storey),
                (tr("Element"), check.element),
                (tr("Combination"), check.combination),
                (tr("Demand"), check.demand),
                (tr("Capacity"), check.capacity),
                (tr("Clause"), Clause(check.clause)),
                (tr("Result"), Outcome.of(check)),
            ]
            for check in checks
        ),
    )


def working(answer: Answer, only: Container[str | None] | None = None) -> Iterator[Block]:
    """The steps under the check that they lead to. A step that was just shown is not repeated."""
    groups: dict[str | None, list[Step]] = {None: []}
    latest: dict[str, Step] = {}
    for step in answer.steps or []:
        if only is None or step.check in only:
            groups.setdefault(step.check, []).append(step)
    checks = {check.id: check for check in answer.checks}
    for id, steps in groups.items():
        fresh = []
        for step in steps:
            known = latest.get(step.symbol)
            if not known or (known.formula, known.result) != (step.formula, step.result):
                fresh.append(step)
            latest[step.symbol] = step
        if fresh and id in checks:
            yield Heading(_working_title(checks[id]), minor=True)
        yield Working(fresh)


def _working_title(check: Check) -> Text:
    if check.combination:
        return tr("{check}, under {combination}", check=check.title, combination=check.combination)
    return check.title


def closing(answer: Answer, assumptions: Sequence[Text | str] = ()) -> Chapter:
    return Chapter(
        "reservations",
        tr("Assumptions and warnings"),
        [
            Notes(tr("Assumptions"), assumptions),
            Notes(tr("Warnings"), _warnings(answer)),
            Notes(tr("What was not checked"), [item.reason for item in answer.not_checked]),
        ],
    )


def provenance(answer: Answer, lang: Language, *more: tuple[Text, Cell]) -> Chapter:
    source = answer.provenance
    facts = [(tr("Program"), f"Entramado {source.version}"), *more]
    if source.codes:
        facts.append((tr("Codes"), ", ".join(source.codes)))
    materials = (
        [
            (tr("Id"), used.id),
            (tr("Name"), used.name),
            (tr("Revision"), used.revision),
            (tr("Source"), used.source),
            (tr("Evidence"), used.evidence and term(used.evidence.partition(":")[0], lang)),
        ]
        for used in source.materials
    )
    return Chapter(
        "provenance", tr("Provenance"), [Facts(None, facts), Table.of(tr("Materials"), materials)]
    )


def common_part(content: dict[str, Any]) -> Answer:
    """What the JSON of any answer has in the common form."""
    fields = Answer.model_fields.keys() - {"values"}
    return Answer.model_validate({key: content[key] for key in fields if key in content})
