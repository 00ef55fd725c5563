"""What a frame request asks to have solved and listed, and whether that is within the limits."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from entramado.errors import InvalidInput, choose
from entramado.i18n import Text, tr
from entramado.numeric import Array
from entramado.schemas.frames import Frame, Selection
from entramado_analysis.frames.checks import timed_combinations

MOST_SOLVED = 1_000_000  # Elements times cases.
MOST_MODAL = 500_000  # Elements times modes.
MOST_LISTED = 150_000  # Members times results; a node counts as a quarter of a member.
MOST_DIAGRAMS = 10_000
MOST_DRAWN = 12  # Results.
MOST_CHECKED = 500_000  # Members times combinations.


@dataclass(frozen=True)
class Loading:
    id: str
    kind: Literal["cases", "spectra", "combinations"]
    index: int
    factors: Array  # By case.
    spectra: Array  # By spectrum.
    listed: bool


@dataclass(frozen=True)
class Plan:
    loadings: list[Loading]
    nodes: Array
    members: Array


def plan_work(frame: Frame) -> Plan:
    if not (frame.cases or frame.modes or frame.spectra):
        raise InvalidInput(tr("There is nothing to solve. Add a load case, or “modes”."), "cases")
    only = frame.only or Selection()
    basic = frame.load_ids
    every = [*basic, *(combination.id for combination in frame.combinations)]
    listed = {every[index] for index in _selected(every, only.results, "results")}
    column = {name: index for index, name in enumerate(basic)}
    loadings, count = [], len(frame.cases)
    for kind in ("cases", "spectra", "combinations"):
        for index, item in enumerate(getattr(frame, kind)):
            factors = np.zeros(len(basic))
            for name, factor in getattr(item, "factors", {item.id: 1}).items():
                factors[choose(column, name, kind, index, "factors", name)] = factor
            loadings.append(
                Loading(item.id, kind, index, factors[:count], factors[count:], item.id in listed)
            )
    plan = Plan(
        loadings,
        _selected([node.id for node in frame.nodes], only.nodes, "nodes"),
        _selected([member.id for member in frame.members], only.members, "members"),
    )
    _refuse_long_answers(frame, plan)
    if frame.check:
        timed_combinations(frame.combinations, frame.check.code)
        count = len(frame.members) * len(frame.combinations)
        refuse_too_many(tr("Members times combinations to check"), count, MOST_CHECKED, "check")
    return plan


def refuse_too_many(what: Text, count: int, limit: int, *place: str) -> None:
    if count > limit:
        raise InvalidInput(
            tr("{what}: {count}, and the limit is {limit}.", what=what, count=count, limit=limit),
            *place,
        )


def _selected(ids: list[str], wanted: list[str] | None, field: str) -> Array:
    if wanted is None:
        return np.arange(len(ids))
    index = {name: number for number, name in enumerate(ids)}
    found = [choose(index, name, "only", field, at) for at, name in enumerate(wanted)]
    return np.unique(np.array(found, dtype=int))


def _refuse_long_answers(frame: Frame, plan: Plan) -> None:
    results = sum(
        2 if loading.kind == "combinations" and loading.spectra.any() else 1
        for loading in plan.loadings
        if loading.listed
    )
    modes = frame.modes.count if frame.modes else 0
    points = results * (len(frame.supports) + len(frame.links)) + (results + modes) * len(
        plan.nodes
    )
    rows = results * len(plan.members)
    what = tr("Members times results to list (choose fewer in “only”)")
    refuse_too_many(what, rows + points // 4, MOST_LISTED, "only")
    if frame.diagrams or frame.drawings:
        refuse_too_many(what, rows, MOST_DIAGRAMS, "diagrams" if frame.diagrams else "drawings")
    if frame.drawings:
        what = tr("Results to draw (choose fewer in “only”)")
        refuse_too_many(what, results, MOST_DRAWN, "drawings")
