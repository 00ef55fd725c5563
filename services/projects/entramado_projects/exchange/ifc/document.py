"""An open IFC file: its units, and its elements' shapes and places in mm."""

import re
from collections.abc import Iterator
from typing import Any

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import shapely
from ifcopenshell.util.placement import get_local_placement
from ifcopenshell.util.unit import get_prefix_multiplier

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.schemas.building import PlanUnit
from entramado.units.symbols import KGF
from entramado_projects.exchange.lengths import unit_named, unit_size
from entramado_projects.exchange.plan.shapes import Vector

Entity = Any
_ESSENTIAL = (
    *("IfcWall", "IfcWallStandardCase", "IfcOpeningElement", "IfcRelVoidsElement", "IfcSlab"),
    *("IfcRoof", "IfcBeam", "IfcColumn", "IfcStructuralCurveMember"),
)
# Programs also name drafts and corrigenda, which draw a building as their edition does.
_SCHEMA = re.compile(rb"(FILE_SCHEMA\s*\(\s*\(\s*')(IFC2X3|IFC4X3|IFC4)\w*", re.I)
_EDITIONS = {b"IFC2X3": b"IFC2X3", b"IFC4": b"IFC4", b"IFC4X3": b"IFC4X3_ADD2"}
_STRAIGHT = ("IfcLine", "IfcPolyline")
# In N and mm, where a mass stands for its weight.
_SI = {
    "METRE": 1e3,
    "SQUARE_METRE": 1e6,
    "CUBIC_METRE": 1e9,
    "NEWTON": 1.0,
    "PASCAL": 1e-6,
    "GRAM": KGF / 1e3,
    "RADIAN": 1.0,
}


def parse(data: bytes) -> tuple[ifcopenshell.file, int]:
    """The file, and the number of faults that the parser passed over."""
    ifcopenshell.get_log()  # Reading the log empties it.
    data = _SCHEMA.sub(lambda name: name[1] + _EDITIONS[name[2].upper()], data, count=1)
    try:
        file = ifcopenshell.file.from_string(data.decode("ascii"))
        projects = file.by_type("IfcProject")
    except (ifcopenshell.Error, RuntimeError, OSError):
        raise InvalidInput(
            tr("The file is damaged, or is not IFC2X3, IFC4 or IFC4X3. Export it as one of those."),
            "file",
        ) from None
    if not projects:
        raise InvalidInput(tr("The file holds no IFC project. Export it again."), "file")
    faults = ifcopenshell.get_log().count("[error]")
    for kind in _ESSENTIAL if faults else ():
        written = re.findall(rb"(?i)=\s*" + kind.encode() + rb"\s*\(", data)
        if len(written) > len(file.by_type(kind, include_subtypes=False)):
            raise InvalidInput(
                tr("The file is damaged: some {kind} cannot be read. Export it again.", kind=kind),
                "file",
            )
    return file, faults


def size_of(unit: Entity) -> float:
    """One `unit` in N and mm."""
    if unit.is_a("IfcDerivedUnit"):
        return float(np.prod([size_of(part.Unit) ** part.Exponent for part in unit.Elements]))
    if unit.is_a("IfcConversionBasedUnit"):
        factor = unit.ConversionFactor
        return float(factor.ValueComponent.wrappedValue) * size_of(factor.UnitComponent)
    return _SI[unit.Name] * get_prefix_multiplier(unit.Prefix)


class Document:
    def __init__(self, data: bytes, unit: PlanUnit | None) -> None:
        self.file, self.faults = parse(data)
        assigned = self.file.by_type("IfcProject")[0].UnitsInContext
        self.units = {
            unit.UnitType: unit
            for unit in (assigned.Units if assigned else ())
            if not unit.is_a("IfcMonetaryUnit")
        }
        declared = size_of(self.units["LENGTHUNIT"]) if "LENGTHUNIT" in self.units else None
        scale = unit_size(unit) if unit else declared
        if not scale:
            raise InvalidInput(
                tr("The file declares no unit of length. State it as “unit” in the mapping."),
                "file",
            )
        self.scale = scale
        self.declared_unit = unit_named(declared) if declared else None
        self._mesh_scale = scale / ((declared or 1e3) / 1e3)  # Meshes come in metres.
        self._settings = ifcopenshell.geom.settings()
        self._settings.set("use-world-coords", True)
        self._settings.set("disable-opening-subtractions", True)
        self._settings.set("no-normals", True)

    def all(self, kind: str) -> list[Entity]:
        """In the order of the file. A kind that its schema lacks has none."""
        try:
            return sorted(self.file.by_type(kind), key=lambda entity: entity.id())
        except RuntimeError:
            return []

    def place(self, product: Entity, points: Any) -> Vector:
        """A product's own coordinates as the world's."""
        local = np.atleast_2d(np.array(points, dtype=float))
        local = np.pad(local, ((0, 0), (0, 3 - local.shape[1])))
        matrix = get_local_placement(product.ObjectPlacement)
        return (local @ matrix[:3, :3].T + matrix[:3, 3]) * self.scale

    def turn(self, product: Entity, direction: Any) -> Vector:
        return get_local_placement(product.ObjectPlacement)[:3, :3] @ np.array(direction, float)

    def mesh(self, element: Entity) -> Vector | None:
        """Its own body as triangles, of shape (count, 3, 3)."""
        if not element.Representation:
            return None
        try:
            shape = ifcopenshell.geom.create_shape(self._settings, element)
        except RuntimeError:
            return None
        vertices = np.array(shape.geometry.verts).reshape(-1, 3) * self._mesh_scale
        triangles = vertices[np.array(shape.geometry.faces, dtype=int).reshape(-1, 3)]
        return triangles if len(triangles) and np.isfinite(triangles).all() else None

    def curve(self, element: Entity, representation: Entity) -> Vector | None:
        """The points along a representation that is one line."""
        settings = ifcopenshell.geom.settings()
        settings.set("use-world-coords", True)
        settings.set("dimensionality", ifcopenshell.ifcopenshell_wrapper.CURVES)
        try:
            shape = ifcopenshell.geom.create_shape(settings, element, representation)
        except RuntimeError:
            return None
        vertices = np.array(shape.geometry.verts).reshape(-1, 3) * self._mesh_scale
        edges = vertices[np.array(shape.geometry.edges, dtype=int).reshape(-1, 2)]
        line = shapely.line_merge(shapely.multilinestrings(edges.round(3)), directed=True)
        return shapely.get_coordinates(line) if line.geom_type == "LineString" else None

    def vertices(self, item: Entity) -> Vector:
        """The point, or the two ends of the straight edge, that places a structural item."""
        shapes = item.Representation.Representations if item.Representation else ()
        for part in (part for shape in shapes for part in shape.Items):
            if part.is_a("IfcVertexPoint"):
                return self.place(item, part.VertexGeometry.Coordinates)
            edge = part.EdgeElement if part.is_a("IfcOrientedEdge") else part
            curve = getattr(edge, "EdgeGeometry", None)
            if edge.is_a("IfcEdge") and (curve is None or curve.is_a() in _STRAIGHT):
                ends = [end.VertexGeometry.Coordinates for end in (edge.EdgeStart, edge.EdgeEnd)]
                return self.place(item, ends if getattr(part, "Orientation", True) else ends[::-1])
        return np.empty((0, 3))

    def mesh_of_parts(self, element: Entity) -> Vector | None:
        meshes = [mesh for part in parts_of(element) if (mesh := self.mesh(part)) is not None]
        return np.concatenate(meshes) if meshes else None


def parts_of(element: Entity, depth: int = 4) -> Iterator[Entity]:
    for relation in element.IsDecomposedBy if depth else ():
        for part in relation.RelatedObjects:
            yield part
            yield from parts_of(part, depth - 1)


def whole_of(element: Entity) -> Entity | None:
    return next((relation.RelatingObject for relation in element.Decomposes), None)


def openings_of(element: Entity) -> list[Entity]:
    return [relation.RelatedOpeningElement for relation in getattr(element, "HasOpenings", ())]


def face_normals(triangles: Vector) -> tuple[Vector, Vector]:
    """The unit normal and the area of each triangle."""
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    doubled = np.linalg.norm(normals, axis=1)
    return normals / np.maximum(doubled, 1e-12)[:, None], doubled / 2
