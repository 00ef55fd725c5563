"""Reads the load cases, loads and combinations of an IFC analysis model."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from entramado.i18n import tr
from entramado.schemas.frames import FrameCombination
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.frames.conversion import leave_out
from entramado_projects.exchange.frames.structure import Axes, Case, Concentrated, Spread, Structure
from entramado_projects.exchange.ifc.document import Document, Entity
from entramado_projects.exchange.ifc.measures import Measures
from entramado_projects.exchange.names import Names
from entramado_projects.exchange.plan.shapes import Vector


class Placed(NamedTuple):
    """A node or bar of the structure. `lead` runs from a bar's first node to its edge."""

    name: str
    lead: float | None = None


def load_cases(document: Document) -> list[Entity]:
    """A group within a case is no case of its own; one that stands alone is."""
    groups = document.all("IfcStructuralLoadGroup")
    cases = [group for group in groups if group.PredefinedType == "LOAD_CASE"]
    within = {item.id() for case in cases for item, _ in _contents(case)}
    alone = [g for g in groups if g.PredefinedType == "LOAD_GROUP" and g.id() not in within]
    return cases + [group for group in alone if group.IsGroupedBy]


def _contents(group: Entity, depth: int = 4) -> Iterator[tuple[Entity, float]]:
    """All that a group holds, through any inner groups, with its factor."""
    for relation in group.IsGroupedBy if depth else ():
        factor = getattr(relation, "Factor", 1.0) * (group.Coefficient or 1.0)
        for item in relation.RelatedObjects:
            yield item, factor
            if item.is_a("IfcStructuralLoadGroup"):
                yield from ((inner, factor * f) for inner, f in _contents(item, depth - 1))


def read_actions(
    document: Document,
    structure: Structure,
    placed: dict[int, Placed],
    measures: Measures,
    account: Account,
) -> None:
    names, case_names = Names(), {}
    loads = _Loads(document, structure, placed, measures)
    unread = {action.id(): action for action in document.all("IfcStructuralAction")}
    for group in load_cases(document):
        gravity = tuple(getattr(group, "SelfWeightCoefficients", None) or (0, 0, 0))
        case_names[group.id()] = name = names(group.Name or f"LC{group.id()}")
        case = structure.cases[name] = Case(self_weight=gravity == (0, 0, -1))
        if any(gravity) and not case.self_weight:
            reason = tr("Self-weight with a factor other than 1, or acting sideways.")
            leave_out(account, "self_weight", reason, group.GlobalId)
        for action, factor in dict(_contents(group)).items():
            if action.is_a("IfcStructuralAction") and (found := loads.of(action, factor)):
                case.loads += found
                unread.pop(action.id(), None)
    if unread:
        reason = tr("Loads that are not a force or a couple on a node or bar, in a load case.")
        leave_out(account, "load", reason, *(action.GlobalId for action in unread.values()))
    for group in document.all("IfcStructuralLoadGroup"):
        factors: dict[str, float] = {}
        for case_group, factor in _contents(group):
            if group.PredefinedType == "LOAD_COMBINATION" and case_group.id() in case_names:
                name = case_names[case_group.id()]
                factors[name] = factors.get(name, 0.0) + float(factor)
        if factors:
            name = names(group.Name or f"C{group.id()}")
            structure.combinations.append(FrameCombination(id=name, factors=factors))


class _Loads(NamedTuple):
    document: Document
    structure: Structure
    placed: dict[int, Placed]
    measures: Measures

    def of(self, action: Entity, factor: float) -> list[Spread | Concentrated]:
        """Empty for an action that a frame cannot take."""
        relation = next(iter(action.AssignedToStructuralItem), None)
        target = relation and self.placed.get(relation.RelatingElement.id())
        load = action.AppliedLoad
        if not target or not load:
            return []
        axes: Axes = "local" if action.GlobalOrLocal == "LOCAL_COORDS" else "global"
        if load.is_a("IfcStructuralLoadSingleForce"):
            return self._point(action, target, self._actions(load) * factor, axes)
        if target.lead is None:
            return []
        if getattr(action, "ProjectedOrTrue", None) == "PROJECTED_LENGTH" and axes == "global":
            axes = "projected"
        values, places = self._stations(action, target)
        if all(value.is_a("IfcStructuralLoadSingleForce") for value in values):
            return [
                Concentrated(target.name, self._actions(value) * factor, place, axes)
                for value, place in zip(values, places, strict=True)
            ]
        if not all(
            v.is_a("IfcStructuralLoadLinearForce") and not any(v[i] for i in (4, 5, 6))
            for v in values
        ):
            return []
        size = self.measures.size("LINEARFORCEUNIT") * factor
        forces = [np.array([value[i] or 0.0 for i in (1, 2, 3)]) * size for value in values]
        return [
            Spread(target.name, axes, stretch, ends)
            for stretch, ends in zip(pairwise(places), pairwise(forces), strict=True)
        ]

    def _stations(self, action: Entity, target: Placed) -> tuple[list[Entity], list[float]]:
        """The values of a load along a bar, and their distances from its first node."""
        load, length = action.AppliedLoad, self.structure.length(self.structure.bars[target.name])
        if not load.is_a("IfcStructuralLoadConfiguration"):
            stretch = [self._along(target, point) for point in self.document.vertices(action)]
            values = [load, *(getattr(action, "SubsequentAppliedLoads", None) or [load])]
            start, end = sorted(stretch) if len(stretch) == 2 else (0, length)
            return values, np.linspace(start, end, len(values)).tolist()
        values = list(load.Values)
        if not load.Locations or len(load.Locations) != len(values):
            return values, np.linspace(0, length, len(values)).tolist()
        return values, [(target.lead or 0) + at[0] * self.document.scale for at in load.Locations]

    def _along(self, target: Placed, point: Vector) -> float:
        bar = self.structure.bars[target.name]
        reach = point - self.structure.nodes[bar.nodes[0]]
        return float(reach @ self.structure.span(bar)) / self.structure.length(bar)

    def _point(
        self, action: Entity, target: Placed, actions: Vector, axes: Axes
    ) -> list[Spread | Concentrated]:
        if target.lead is None:
            return [Concentrated(target.name, actions)]
        points = self.document.vertices(action)
        return [
            Concentrated(target.name, actions, self._along(target, p), axes) for p in points[:1]
        ]

    def _actions(self, load: Entity) -> Vector:
        kinds = ("FORCEUNIT",) * 3 + ("TORQUEUNIT",) * 3
        return np.array(
            [load[i] * self.measures.size(k) if load[i] else 0.0 for i, k in enumerate(kinds, 1)]
        )
