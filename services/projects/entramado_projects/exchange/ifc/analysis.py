"""Reads the nodes, bars and supports of an IFC analysis model."""

import math
from typing import Any

import numpy as np
from ifcopenshell.util.element import get_material

from entramado.i18n import tr
from entramado.schemas.frames import FrameMaterial, RoundSection, SectionProperties
from entramado.schemas.materials import Section
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.frames import sections
from entramado_projects.exchange.frames.conversion import leave_out
from entramado_projects.exchange.frames.structure import (
    FIXED,
    FREE,
    PINNED,
    RIGID,
    Bar,
    Fixity,
    Shape,
    Structure,
)
from entramado_projects.exchange.ifc.actions import Placed, load_cases, read_actions
from entramado_projects.exchange.ifc.document import Document, Entity
from entramado_projects.exchange.ifc.measures import Measures
from entramado_projects.exchange.names import Names
from entramado_projects.exchange.plan.shapes import Source, Vector

_AS_RIGID = 1e10  # What one program writes for a fixed direction.
_MATERIAL = {
    "YoungModulus": "MODULUSOFELASTICITYUNIT",
    "ShearModulus": "SHEARMODULUSUNIT",
    "MassDensity": "MASSDENSITYUNIT",
}
_PROFILE = {"CrossSectionArea": "AREAUNIT"} | dict.fromkeys(
    ("MomentOfInertiaY", "MomentOfInertiaZ", "TorsionalConstantX"), "MOMENTOFINERTIAUNIT"
)


def count_analysis(document: Document) -> dict[str, Any]:
    bars, nodes = map(document.all, ("IfcStructuralCurveMember", "IfcStructuralPointConnection"))
    edges = [edge for bar in bars if len(edge := document.vertices(bar)) == 2]
    groups = document.all("IfcStructuralLoadGroup")
    return {
        "analysis_models": len(document.all("IfcStructuralAnalysisModel")),
        "nodes": len(nodes),
        "bars": len(bars),
        "bar_length": sum(math.dist(*edge) for edge in edges),
        "surfaces": len(document.all("IfcStructuralSurfaceMember")),
        "supports": sum(any(_stiffnesses(node.AppliedCondition, FREE)) for node in nodes),
        "load_cases": len(load_cases(document)),
        "combinations": sum(group.PredefinedType == "LOAD_COMBINATION" for group in groups),
        "loads": len(document.all("IfcStructuralAction")),
        "results": len(document.all("IfcStructuralReaction")),
    }


def read_analysis(document: Document, account: Account) -> Structure:
    reader = _Reader(document, account)
    for node in document.all("IfcStructuralPointConnection"):
        reader.node(node)
    for member in document.all("IfcStructuralCurveMember"):
        reader.bar(member)
    for kind, name, reason in (
        ("IfcStructuralSurfaceMember", "surface", tr("Plates and shells: a frame has bars only.")),
        ("IfcStructuralCurveConnection", "line_support", tr("Supports along a line or a surface.")),
        (
            "IfcStructuralSurfaceConnection",
            "line_support",
            tr("Supports along a line or a surface."),
        ),
    ):
        if others := document.all(kind):
            leave_out(account, name, reason, *(other.GlobalId for other in others))
    if len(models := document.all("IfcStructuralAnalysisModel")) > 1:
        reason = tr("The file holds several analysis models, which are read as one.")
        account.warnings.add("several_models", reason, [model.GlobalId for model in models])
    read_actions(document, reader.structure, reader.placed, reader.measures, account)
    return reader.structure


def _stiffnesses(condition: Entity | None, unstated: float) -> list[float]:
    """In the file's units. IFC4 writes true for rigid, and IFC2X3 writes -1."""
    values = [getattr(v, "wrappedValue", v) for v in (list(condition)[1:7] if condition else ())]
    return [
        unstated if v is None else RIGID if v is True or v < 0 or v == _AS_RIGID else float(v)
        for v in values or [None] * 6
    ]


class _Reader:
    def __init__(self, document: Document, account: Account) -> None:
        self._document, self._account = document, account
        self.structure, self.measures = Structure(), Measures(document, account)
        self.placed: dict[int, Placed] = {}
        self._node_names, self._bar_names = Names(), Names()
        self._at: dict[tuple[float, ...], str] = {}

    def node(self, node: Entity) -> None:
        if len(points := self._document.vertices(node)) != 1:
            return
        name = self._new_node(node.Name or f"N{node.id()}", points[0])
        self.placed[node.id()] = Placed(name)
        fixity = self._fixity(node.AppliedCondition, FREE)
        if any(fixity):
            self.structure.supports[name] = fixity
            if _is_turned(getattr(node, "ConditionCoordinateSystem", None)):
                reason = tr("The turned axes of supports: they act along the global axes here.")
                leave_out(self._account, "support_axes", reason, node.GlobalId)

    def _new_node(self, name: str, point: Vector) -> str:
        name = self._node_names(name)
        self.structure.nodes[name] = point
        self._at.setdefault(tuple(point.round(1)), name)
        return name

    def bar(self, member: Entity) -> None:
        edge = self._document.vertices(member)
        if len(edge) != 2 or math.dist(*edge) < 1:
            reason = tr("Bars that are curved, or have no length.")
            leave_out(self._account, "curved_bar", reason, member.GlobalId)
            return
        joints = self._joints(member, edge)
        material, profile = _material_and_profile(member)
        name = self._bar_names(member.Name or f"B{member.id()}")
        axis, role = getattr(member, "Axis", None), member.PredefinedType
        bar = self.structure.bars[name] = Bar(
            Source(
                member.GlobalId,
                name,
                member.GlobalId,
                materials=[material.Name] if material else [],
            ),
            nodes=list(joints),
            depth=self._document.turn(member, axis.DirectionRatios) if axis else None,
            section=self._section(profile) if profile else None,
            material=self._material(material) if material else None,
            ends=[
                self._fixity(joints[node], RIGID) for node in (next(iter(joints)), [*joints][-1])
            ],
            truss=role in ("CABLE", "TENSION_MEMBER", "COMPRESSION_MEMBER"),
        )
        if role == "PIN_JOINED_MEMBER" and bar.ends == [FIXED, FIXED]:
            bar.ends = [PINNED, PINNED]
        if bar.truss:
            reason = tr("That these bars act in tension or in compression only: they act in both.")
            leave_out(self._account, "one_way_bar", reason, member.GlobalId)
        if axis is None:
            reason = tr("The file does not turn these bars' sections: their depth is upright.")
            self._account.assumed.add("section_upright", reason, member.GlobalId)
        start, end = (self.structure.nodes[bar.nodes[index]] for index in (0, -1))
        if max(math.dist(start, edge[0]), math.dist(end, edge[1])) > 1:
            reason = tr("Bars that stop short of their nodes run to them, with no rigid offset.")
            self._account.assumed.add("eccentric", reason, member.GlobalId)
        lead = float((edge[0] - start) @ (end - start)) / math.dist(start, end)
        self.placed[member.id()] = Placed(name, lead)

    def _joints(self, member: Entity, edge: Vector) -> dict[str, Entity | None]:
        """Its nodes in order, each with its joint's condition. Relations outrank places."""
        length = math.dist(*edge)
        linked = {
            self.placed[node.id()].name: relation
            for relation in member.ConnectedBy
            if (node := relation.RelatedStructuralConnection).id() in self.placed
        }
        along = {
            name: float((self.structure.nodes[name] - edge[0]) @ (edge[1] - edge[0])) / length
            for name in linked
        }
        for place, point in ((0.0, edge[0]), (length, edge[1])):
            reached = any(
                abs(along[name] - place) < 1
                or (abs(along[name] - place) < length / 2 and _is_eccentric(relation))
                or (along[name] < 0 if place == 0 else along[name] > length)
                for name, relation in linked.items()
            )
            if not reached:
                known = self._at.get(tuple(point.round(1)))
                along[known or self._new_node(f"N{member.id()}", point)] = place
        return {
            name: linked[name].AppliedCondition if name in linked else None
            for name in sorted(along, key=along.__getitem__)
        }

    def _fixity(self, condition: Entity | None, unstated: float) -> Fixity:
        kinds = ("LINEARSTIFFNESSUNIT",) * 3 + ("ROTATIONALSTIFFNESSUNIT",) * 3
        return tuple(
            k * self.measures.size(kind) if FREE < k < RIGID else k
            for k, kind in zip(_stiffnesses(condition, unstated), kinds, strict=True)
        )

    def _material(self, material: Entity) -> FrameMaterial | None:
        values = self.measures.properties(material, _MATERIAL)
        if "YoungModulus" not in values:
            return None
        return FrameMaterial(
            e=values["YoungModulus"],
            g=values.get("ShearModulus"),
            density=values.get("MassDensity"),
        )

    def _section(self, profile: Entity) -> Shape | None:
        values = self.measures.properties(profile, _PROFILE)
        area, strong, weak, torsion = map(values.get, _PROFILE)
        stated = (
            SectionProperties(area=area, i_strong=strong, i_weak=weak, j=torsion) if area else None
        )
        name = profile.ProfileName or f"#{profile.id()}"
        return sections.reconciled(name, self._by_size(profile), stated, self._account)

    def _by_size(self, profile: Entity) -> Shape | None:
        size = {
            name: value * self._document.scale
            for name, value in profile.get_info().items()
            if isinstance(value, float)
        }
        if _is_turned(getattr(profile, "Position", None)):
            return None
        match profile.is_a():
            case "IfcRectangleProfileDef":
                return Section(b=size["XDim"], d=size["YDim"])
            case "IfcCircleProfileDef":
                return RoundSection(diameter=2 * size["Radius"])
            case "IfcRectangleHollowProfileDef":
                return sections.box(size["XDim"], size["YDim"], size["WallThickness"])
            case "IfcCircleHollowProfileDef":
                return sections.pipe(2 * size["Radius"], size["WallThickness"])
            case "IfcIShapeProfileDef":
                names = ("OverallWidth", "OverallDepth", "WebThickness", "FlangeThickness")
                return sections.i_shape(*(size[name] for name in names))
        return None


def _is_eccentric(relation: Entity) -> bool:
    return relation.is_a("IfcRelConnectsWithEccentricity")


def _is_turned(placement: Entity | None) -> bool:
    x, z = (getattr(placement, name, None) for name in ("RefDirection", "Axis"))
    return bool(x and np.abs(x.DirectionRatios[1:]).max() > 1e-6) or bool(
        z and np.abs(z.DirectionRatios[:2]).max() > 1e-6
    )


def _material_and_profile(member: Entity) -> tuple[Entity | None, Entity | None]:
    material = get_material(member, should_skip_usage=True)
    if material and material.is_a("IfcMaterialProfileSet"):
        material = material.MaterialProfiles[0] if len(material.MaterialProfiles) == 1 else None
    if material and material.is_a("IfcMaterialProfile"):
        return material.Material, material.Profile
    profiles = [  # As IFC2X3 has it.
        relation.RelatingProfileProperties.ProfileDefinition
        for relation in member.HasAssociations
        if relation.is_a() == "IfcRelAssociatesProfileProperties"
    ]
    return material if material and material.is_a("IfcMaterial") else None, next(
        iter(profiles), None
    )
