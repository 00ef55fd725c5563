"""Placements and extruded solids for a new IFC file, in mm."""

from collections.abc import Iterable, Sequence
from typing import Any

import ifcopenshell
import shapely

from entramado_projects.exchange.ifc.document import Entity
from entramado_projects.exchange.plan.geometry import corners

UP, EAST = (0, 0, 1), (1, 0, 0)
Numbers = Iterable[Any]


def _floats(values: Numbers) -> list[float]:
    return [float(value) + 0.0 for value in values]


class Solids:
    def __init__(self, file: ifcopenshell.file) -> None:
        self._file = file
        self.context = file.createIfcGeometricRepresentationContext(
            None, "Model", 3, 1e-5, self.axes((0, 0, 0))
        )
        self._body, self._axis = (
            file.createIfcGeometricRepresentationSubContext(
                ContextIdentifier=name,
                ContextType="Model",
                ParentContext=self.context,
                TargetView=view,
            )
            for name, view in (("Body", "MODEL_VIEW"), ("Axis", "GRAPH_VIEW"))
        )

    def axes(self, origin: Numbers, z: Numbers = UP, x: Numbers = EAST) -> Entity:
        return self._file.createIfcAxis2Placement3D(
            self._point(origin), self._direction(z), self._direction(x)
        )

    def placement(self, parent: Entity | None, origin: Numbers, x: Numbers = EAST) -> Entity:
        return self._file.createIfcLocalPlacement(parent, self.axes(origin, UP, x))

    def rectangle(self, x: float, y: float, centre: Numbers = (0, 0)) -> Entity:
        position = self._file.createIfcAxis2Placement2D(self._point(centre))
        return self._file.createIfcRectangleProfileDef("AREA", None, position, float(x), float(y))

    def outline(self, figure: shapely.Polygon) -> Entity:
        outer, *inner = (self._ring(ring) for ring in shapely.get_rings(figure))
        if inner:
            return self._file.createIfcArbitraryProfileDefWithVoids("AREA", None, outer, inner)
        return self._file.createIfcArbitraryClosedProfileDef("AREA", None, outer)

    def extrusion(
        self, profile: Entity, depth: float, axes: Entity | None = None, along: Numbers = UP
    ) -> Entity:
        return self._file.createIfcExtrudedAreaSolid(
            profile, axes or self.axes((0, 0, 0)), self._direction(along), float(depth)
        )

    def shape(self, solids: Sequence[Entity], axis_length: float | None = None) -> Entity:
        file = self._file
        shapes = [file.createIfcShapeRepresentation(self._body, "Body", "SweptSolid", solids)]
        if axis_length:
            line = file.createIfcPolyline([self._point((0, 0)), self._point((axis_length, 0))])
            shapes.append(file.createIfcShapeRepresentation(self._axis, "Axis", "Curve2D", [line]))
        return file.createIfcProductDefinitionShape(None, None, shapes)

    def _ring(self, ring: shapely.LinearRing) -> Entity:
        points = [self._point(point) for point in corners(ring)[:-1]]
        return self._file.createIfcPolyline([*points, points[0]])

    def _point(self, values: Numbers) -> Entity:
        return self._file.createIfcCartesianPoint(_floats(values))

    def _direction(self, values: Numbers) -> Entity:
        return self._file.createIfcDirection(_floats(values))
