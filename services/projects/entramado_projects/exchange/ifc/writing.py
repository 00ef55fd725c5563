"""Writes a building model, with its results, as a new IFC4 file."""

import json
import math
from collections import defaultdict
from itertools import groupby
from typing import Any

import ifcopenshell
import numpy as np
import shapely
from shapely.affinity import affine_transform

from entramado import __version__
from entramado.i18n import Presentation
from entramado.schemas.building import Beam, Building, Deck, Framing, Post, Storey, Wall
from entramado.schemas.design import BuildingDesign
from entramado.schemas.materials import Section
from entramado_projects.exchange.ifc.document import Entity
from entramado_projects.exchange.ifc.property_sets import MODEL_SET, RESULT_SET, attach
from entramado_projects.exchange.ifc.solids import Solids
from entramado_projects.exchange.lengths import unit_size
from entramado_projects.exchange.outcomes import Outcome, ifc_guid, is_guid, printable
from entramado_projects.exchange.plan.shapes import Run, left_of
from entramado_projects.exchange.properties import results_of
from entramado_projects.exchange.roof_planes import Surface, span_angle

_UNSIZED = Section(b=50, d=100)  # For what the design could not size.


def write_ifc(
    building: Building, design: BuildingDesign, outcomes: list[Outcome], shown: Presentation
) -> bytes:
    writer = _Writer(building)
    by_storey = {name: list(own) for name, own in groupby(outcomes, lambda o: o.storey.id)}
    floor = 0.0
    for storey in building.storeys:
        own = by_storey.get(storey.id, [])
        for outcome, element in zip(own, writer.storey(storey, floor, own), strict=True):
            attach(writer.file, element, RESULT_SET, results_of(outcome, design, shown))
        floor += storey.height
    return writer.finish()


class _Writer:
    def __init__(self, building: Building) -> None:
        self.file = file = ifcopenshell.file(schema="IFC4")
        file.header.file_name.originating_system = f"Entramado {__version__}"
        file.header.file_description.description = ("ViewDefinition[DesignTransferView]",)
        self._building, self._unit = building, unit_size(building.plan_unit)
        self._solids = Solids(file)
        self._guids: set[str] = set()
        self._storeys: list[Entity] = []
        self._surfaces: dict[str, Surface] = {}
        self._typed: dict[tuple[str, str], list[Entity]] = defaultdict(list)
        self._made_of: dict[str, list[Entity]] = defaultdict(list)
        units = [
            file.createIfcSIUnit(None, "LENGTHUNIT", "MILLI", "METRE"),
            file.createIfcSIUnit(None, "PLANEANGLEUNIT", None, "RADIAN"),
        ]
        project = self._root(
            "IfcProject",
            building.name,
            RepresentationContexts=[self._solids.context],
            UnitsInContext=file.createIfcUnitAssignment(units),
        )
        site = self._product("IfcSite", building.name, None, (0, 0, 0))
        self._house = self._product("IfcBuilding", building.name, site, (0, 0, 0))
        self._root("IfcRelAggregates", RelatingObject=project, RelatedObjects=[site])
        self._root("IfcRelAggregates", RelatingObject=site, RelatedObjects=[self._house])

    def _root(self, kind: str, name: str = "", guid: str | None = None, **more: Any) -> Entity:
        if guid is None or not is_guid(guid) or guid in self._guids:
            guid = ifc_guid(self._building.name, kind, name, str(len(self._guids)))
        self._guids.add(guid)
        return self.file.create_entity(kind, GlobalId=guid, Name=printable(name) or None, **more)

    def _product(
        self, kind: str, name: str, parent: Entity, origin: Any, x: Any = (1, 0), **more: Any
    ) -> Entity:
        placement = self._solids.placement(parent and parent.ObjectPlacement, origin, (*x, 0))
        return self._root(kind, name, ObjectPlacement=placement, **more)

    def storey(self, storey: Storey, floor: float, outcomes: list[Outcome]) -> list[Entity]:
        guid = storey.ifc_guid or ifc_guid(self._building.name, storey.id)
        level = self._product(
            "IfcBuildingStorey", storey.id, self._house, (0, 0, floor), guid=guid, Elevation=floor
        )
        self._storeys.append(level)
        self._surfaces = {deck.id: Surface(deck, storey, self._unit) for deck in storey.decks}
        elements = [self._element(outcome, level) for outcome in outcomes]
        if elements:
            self._root(
                "IfcRelContainedInSpatialStructure",
                RelatedElements=elements,
                RelatingStructure=level,
            )
        return elements

    def finish(self) -> bytes:
        self._root("IfcRelAggregates", RelatingObject=self._house, RelatedObjects=self._storeys)
        for (kind, name), elements in self._typed.items():
            build_up = self._root(kind, name, PredefinedType="NOTDEFINED")
            self._root("IfcRelDefinesByType", RelatedObjects=elements, RelatingType=build_up)
        for name, elements in self._made_of.items():
            material = self.file.createIfcMaterial(printable(name), None, "wood")
            self._root(
                "IfcRelAssociatesMaterial", RelatedObjects=elements, RelatingMaterial=material
            )
        return self.file.to_string().encode()

    def _element(self, outcome: Outcome, level: Entity) -> Entity:
        element, section = outcome.element, outcome.section or _UNSIZED
        framing: Framing | None
        if isinstance(element, Wall):
            framing = self._building.wall_types[element.type].studs
            entity, choices = self._wall(outcome, element, level, section.d)
        elif isinstance(element, Deck):
            deck_type = self._building.deck_types[element.type]
            framing = deck_type.joists or deck_type.trusses
            entity, choices = self._deck(outcome, element, level, section.d)
        else:
            framing = Framing(**{name: getattr(element, name) for name in Framing.model_fields})
            entity = self._bar(outcome, element, level, section)
            choices = {"framing": json.loads(framing.to_json(Presentation()))}
        attach(self.file, entity, MODEL_SET, {"Choices": json.dumps(choices)})
        if framing:
            material = framing.material
            self._made_of[
                material if isinstance(material, str) else material.id or "timber"
            ].append(entity)
        return entity

    def _run(self, element: Wall | Beam) -> Run:
        return Run(np.array(element.start) * self._unit, np.array(element.end) * self._unit, 0)

    def _wall(
        self, outcome: Outcome, wall: Wall, level: Entity, thickness: float
    ) -> tuple[Entity, dict[str, Any]]:
        run, solids, height = self._run(wall), self._solids, outcome.storey.height
        if gable := self._gable(run):
            face = shapely.Polygon([(run.length, 0), (0, 0), *((x, height + z) for x, z in gable)])
            axes = solids.axes((0, thickness / 2, 0), (0, -1, 0))
            body = solids.extrusion(solids.outline(face), thickness, axes)
        else:
            plan = solids.rectangle(run.length, thickness, (run.length / 2, 0))
            body = solids.extrusion(plan, height)
        entity = self._product(
            "IfcWall",
            wall.id,
            level,
            (*run.start, 0),
            run.direction,
            guid=outcome.guids[0],
            Representation=solids.shape([body], run.length),
        )
        for opening in wall.openings:
            plan = solids.rectangle(opening.width, thickness + 100, (opening.width / 2, 0))
            void = self._product(
                "IfcOpeningElement",
                opening.id or "",
                entity,
                (opening.offset, 0, opening.sill),
                guid=opening.ifc_guid,
                Representation=solids.shape([solids.extrusion(plan, opening.height)]),
                PredefinedType="OPENING",
            )
            self._root(
                "IfcRelVoidsElement", RelatingBuildingElement=entity, RelatedOpeningElement=void
            )
        attach(
            self.file, entity, "Pset_WallCommon", {"LoadBearing": True, "IsExternal": wall.exterior}
        )
        self._typed["IfcWallType", wall.type].append(entity)
        return entity, {"exterior": wall.exterior, "size": round(run.length, 3)}

    def _gable(self, run: Run) -> list[tuple[float, float]]:
        """The top edge of a wall that runs up a roof from its eaves, over its storey's top."""
        for roof in self._surfaces.values():
            if not roof.slope or not roof.outline.buffer(150).contains(run.line):
                continue
            before, after = roof.ridge.across(run.start), roof.ridge.across(run.end)
            peak = [run.length * before / (before - after)] if before * after < -1 else []
            edge = [(x, max(roof.height(run.at(x)), 0)) for x in (0, *peak, run.length)]
            if min(edge[0][1], edge[-1][1]) < 1 < max(z for _, z in edge):
                return edge
        return []

    def _deck(
        self, outcome: Outcome, deck: Deck, level: Entity, depth: float
    ) -> tuple[Entity, dict[str, Any]]:
        surface, solids = self._surfaces[deck.id], self._solids
        sine, cosine = math.sin(surface.slope), math.cos(surface.slope)
        origin, bodies = surface.ridge.start, []
        for outline, fall in surface.planes():
            own = np.array([fall / cosine, left_of(fall)])
            profile = affine_transform(outline, (*own.ravel(), *(-own @ origin)))
            height = surface.height(origin) if surface.slope else -depth
            axes = solids.axes((*origin, height), (*fall * sine, cosine), (*fall * cosine, -sine))
            bodies.append(
                solids.extrusion(solids.outline(profile), depth / cosine, axes, (-sine, 0, cosine))
            )
        is_roof = surface.slope or outcome.storey is self._building.storeys[-1]
        entity = self._product(
            "IfcSlab",
            deck.id,
            level,
            (0, 0, outcome.storey.height),
            guid=outcome.guids[0],
            Representation=solids.shape(bodies),
            PredefinedType="ROOF" if is_roof else "FLOOR",
        )
        self._typed["IfcSlabType", deck.type].append(entity)
        return entity, {"span": span_angle(deck), "size": round(math.sqrt(surface.outline.area), 3)}

    def _bar(self, outcome: Outcome, bar: Beam | Post, level: Entity, section: Section) -> Entity:
        solids, width, top = self._solids, section.b * section.plies, outcome.storey.height
        if isinstance(bar, Post):
            kind, origin, x = "IfcColumn", (*np.array(bar.at) * self._unit, 0), np.array([1, 0])
            body = solids.extrusion(solids.rectangle(section.d, width), top)
        else:
            run = self._run(bar)
            if outcome.storey is self._building.storeys[-1]:
                over = [s for s in self._surfaces.values() if s.outline.intersects(run.line)]
                top += min(
                    (max(s.height(end), 0) for s in over for end in (run.start, run.end)), default=0
                )
            kind, origin, x = "IfcBeam", (*run.start, top - section.d / 2), run.direction
            axes = solids.axes((0, 0, 0), (1, 0, 0), (0, 1, 0))
            body = solids.extrusion(solids.rectangle(width, section.d), run.length, axes)
        shape = solids.shape([body])
        return self._product(
            kind, bar.id, level, origin, x, guid=outcome.guids[0], Representation=shape
        )
