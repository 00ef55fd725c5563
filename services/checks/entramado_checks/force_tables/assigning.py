"""Gives each row of a force table what the table does not say: its duration and its design."""

import re
from collections.abc import Iterator
from typing import Any

import numpy as np

from entramado.errors import InvalidInput, Place, choose, nearest
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.schemas.base import Schema
from entramado.schemas.force_tables import (
    MemberGroup,
    TableDesign,
)
from entramado.tabular import name_key
from entramado_checks.force_tables.records import (
    Records,
    numbered,
)
from entramado_checks.timber.rows import DURATIONS


def refuse_unknown_combinations(records: Records, design: TableDesign) -> None:
    """A misspelt name would leave its combination with the duration of the others."""
    known = dict.fromkeys(records.case)
    for name in design.durations:
        choose(known, name, "design", "durations", name)


def durations_of(records: Records, design: TableDesign) -> Array:
    """The request's word for a combination, else the row's own, else the request's for all."""
    cases, case = numbered(records.case)
    places = {name: place for place, name in enumerate(DURATIONS)}
    by_key = {name_key(name): place for name, place in places.items()}
    words, word = numbered(records.duration)
    for text in words:
        if text and name_key(text) not in by_key:
            row = int(records.line[records.duration == text][0])
            hint = nearest(text, DURATIONS)
            raise InvalidInput(
                tr("In row {row}, the duration is unknown. {hint}", row=row, hint=hint), "file"
            )
    usual = places[design.duration] if design.duration else -1
    own = np.array([by_key.get(name_key(text), usual) for text in words])[word]
    named = np.array([places[design.durations[n]] if n in design.durations else -1 for n in cases])[
        case
    ]
    durations = np.where(named >= 0, named, own)
    if (durations < 0).any():
        raise InvalidInput(
            tr(
                "The table does not say how long “{name}” lasts. Give “duration”, or list it in "
                "“durations”.",
                name=records.case[durations.argmin()],
            ),
            "design",
            "duration",
        )
    return durations


def _matches(pattern: str, name: str) -> bool:
    """Only * is special, since a member's name may hold any other sign."""
    first, *middle, last = re.split(r"\*+", pattern)
    if not name.startswith(first):
        return False
    at = len(first)
    for part in middle:
        if (at := name.find(part, at)) < 0:
            return False
        at += len(part)
    return len(name) - len(last) >= at and name.endswith(last)


def groups_of(
    design: TableDesign, records: Records, names: list[str]
) -> Iterator[tuple[Place, TableDesign, Array]]:
    """Each way of designing that has members: its place in the request, and its rows."""
    group_of: dict[str, int] = {}
    known = dict.fromkeys(names)
    for at, group in enumerate(design.members):
        for place, pattern in enumerate(group.match):
            wild = "*" in pattern and [name for name in names if _matches(pattern, name)]
            if not wild:
                choose(known, pattern, "design", "members", at, "match", place)
            for name in wild or [pattern]:
                group_of.setdefault(name, at)
    members, owner = numbered(records.member)
    of_row = np.array([group_of.get(name, -1) for name in members])[owner]
    for at in np.unique(of_row).tolist():
        own = design if at < 0 else _overridden(design, design.members[at])
        where: Place = ("design",) if at < 0 else ("design", "members", at)
        if own.material and own.section:
            yield where, own, of_row == at
        elif at >= 0 or not design.members:
            missing = "section" if own.material else "material"
            raise InvalidInput(tr("This field is required. Add it."), *where, missing)


def _overridden(design: TableDesign, group: MemberGroup) -> TableDesign:
    """The group's fields over the design's. Within `bracing` and `options` too, one by one."""
    own = _stated(group)
    del own["match"]
    if design.bracing and group.bracing:
        own["bracing"] = design.bracing.model_copy(update=_stated(group.bracing))
    if design.options:
        options = _stated(group.options) if group.options else {}
        if "factors" in options:
            options["factors"] = (design.options.factors or {}) | options["factors"]
        # The two ways to set the length for lateral buckling replace each other.
        if "lateral_effective_length" in options:
            options.setdefault("bending_case", None)
        if "bending_case" in options or (group.bracing and group.bracing.lateral is not None):
            options.setdefault("lateral_effective_length", None)
        own["options"] = design.options.model_copy(update=options)
    return design.model_copy(update=own)


def _stated(schema: Schema) -> dict[str, Any]:
    return {name: value for name, value in schema if value is not None}
