"""What differs between two runs: in the input, in the materials, and in what came of them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, TypeVar

from entramado.errors import Fault, Place
from entramado.i18n import Text, tr, verbatim
from entramado.results import Answer
from entramado.schemas.design import (
    BuildingDesign,
    DeckDesign,
    ElementDesign,
    MemberDesign,
    WallDesign,
)
from entramado.schemas.materials import Section
from entramado.schemas.parts import Part
from entramado.schemas.projects import (
    ElementChange,
    ElementState,
    InputChange,
    MaterialChange,
    QuantityChange,
    RunComparison,
    RunSummary,
)
from entramado.units import kinds
from entramado_projects.stored.runs import StoredRun

K = TypeVar("K")
V = TypeVar("V")
_NOISE = 1e-9


def compare(before: StoredRun, after: StoredRun) -> RunComparison:
    old, new = before.design(trace=False), after.design(trace=False)
    return RunComparison(
        before=before.summary,
        after=after.summary,
        inputs=list(_input_changes(before.model, after.model, (), ())),
        materials=[
            MaterialChange(id=id, before=was, after=now)
            for id, was, now in _paired(_materials(before.summary), _materials(after.summary))
            if was != now
        ],
        elements=[
            ElementChange(storey=storey, kind=kind, id=id, before=was, after=now)
            for (storey, kind, id), was, now in _paired(dict(_elements(old)), dict(_elements(new)))
            if not (was and now and _same_state(was, now))
        ],
        quantities=list(_quantity_changes(old, new)),
    )


def _paired(old: Mapping[K, V], new: Mapping[K, V]) -> Iterator[tuple[K, V | None, V | None]]:
    return ((key, old.get(key), new.get(key)) for key in {**old, **new})


def _input_changes(old: Any, new: Any, was_at: Place, is_at: Place) -> Iterator[InputChange]:
    if old == new:
        return
    old_parts, new_parts = _parts(old), _parts(new)
    if old_parts is None or new_parts is None:
        pointer = Fault(was_at if new is None else is_at, verbatim("")).pointer
        yield InputChange(pointer=pointer, before=old, after=new)
        return
    for _, was, now in _paired(old_parts, new_parts):
        (old_key, old_part), (new_key, new_part) = was or ("", None), now or ("", None)
        yield from _input_changes(old_part, new_part, (*was_at, old_key), (*is_at, new_key))


def _parts(value: Any) -> dict[str, tuple[str | int, Any]] | None:
    """Each part with its place. Elements go by id, so that moving one in its list is no change."""
    if isinstance(value, dict) and value.keys() != {"value", "unit"}:
        return {name: (name, part) for name, part in value.items()}
    if isinstance(value, list) and all(isinstance(part, dict) for part in value):
        return {part.get("id", f"#{at}"): (at, part) for at, part in enumerate(value)}
    return None


def _materials(run: RunSummary) -> dict[str, int]:
    return {used.id: used.revision for used in run.provenance.materials}


def _elements(design: BuildingDesign) -> Iterator[tuple[tuple[str, Any, str], ElementState]]:
    for storey in design.storeys:
        yield (storey.id, "storey", storey.id), _state(storey.checks)
        groups: dict[str, Sequence[ElementDesign]] = {
            "wall": storey.walls,
            "deck": storey.decks,
            "member": storey.members,
        }
        for kind, elements in groups.items():
            yield from (((storey.id, kind, one.id), _state(one)) for one in elements)
    for kind, parts in {"joint": design.joints, "foundation": design.foundations}.items():
        yield from (((part.storey, kind, part.id), _state(part)) for part in parts)


def _state(element: Answer) -> ElementState:
    words = [word for word in _build(element) if word]
    return ElementState(
        verdict=element.verdict,
        utilization=element.utilization,
        governing=element.governing,
        build=Text("{words}", {"words": words}) if words else None,
    )


def _build(element: Answer) -> list[Text | str | None]:
    match element:
        case WallDesign():
            hold_downs = dict.fromkeys(one.name for one in element.hold_downs)
            return [element.sheathing, _size(element.studs), _size(element.end_posts), *hold_downs]
        case DeckDesign():
            return [element.sheathing, _size(element.joists)]
        case MemberDesign():
            return [element.material, _size(element.section)]
        case Part():
            return [element.description]
    return []


def _size(section: Section | None) -> Text | None:
    if not section:
        return None
    return tr("{b} × {d}", b=kinds.SIZE(section.b), d=kinds.SIZE(section.d))


def _same_state(old: ElementState, new: ElementState) -> bool:
    return (old.verdict, old.governing, old.build) == (
        new.verdict,
        new.governing,
        new.build,
    ) and math.isclose(old.utilization or 0, new.utilization or 0, abs_tol=_NOISE)


def _quantity_changes(old: BuildingDesign, new: BuildingDesign) -> Iterator[QuantityChange]:
    was, now = ({str(item.description): item for item in one.quantities} for one in (old, new))
    for name, before, after in _paired(was, now):
        if not (before and after and before.amount == after.amount):
            yield QuantityChange(
                description=(before or now[name]).description,
                before=before.amount if before else None,
                after=after.amount if after else None,
            )
