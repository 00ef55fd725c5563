"""Small IFC files, drawn as architects' programs draw them, and ways to read an import."""

import math

import ifcopenshell
import ifcopenshell.guid

from tests.support.figures import inner


class Architect:
    """Takes metres, and writes `unit`s of them."""

    def __init__(self, levels=(0,), prefix="MILLI", schema="IFC4", turned=0):
        self.file = f = ifcopenshell.file(schema=schema)
        self.scale = 1000 if prefix == "MILLI" else 1
        self.context = f.createIfcGeometricRepresentationContext(
            None, "Model", 3, 1e-5, self.axes((0, 0, 0))
        )
        units = f.createIfcUnitAssignment([f.createIfcSIUnit(None, "LENGTHUNIT", prefix, "METRE")])
        self.root("IfcProject", "P", UnitsInContext=units, RepresentationContexts=[self.context])
        self.site = f.createIfcLocalPlacement(None, self.axes((0, 0, 0), math.radians(turned)))
        for level in levels:
            self.root("IfcBuildingStorey", f"L{level}", ObjectPlacement=self.place((0, 0, level)))

    def bytes(self):
        return self.file.to_string().encode()

    def root(self, kind, name=None, **more):
        return self.file.create_entity(kind, GlobalId=ifcopenshell.guid.new(), Name=name, **more)

    def point(self, at):
        return self.file.createIfcCartesianPoint([float(value * self.scale) for value in at])

    def axes(self, at, angle=0.0):
        x = self.file.createIfcDirection((math.cos(angle), math.sin(angle), 0.0))
        z = self.file.createIfcDirection((0.0, 0.0, 1.0))
        return self.file.createIfcAxis2Placement3D(self.point(at), z, x)

    def place(self, at, angle=0.0):
        return self.file.createIfcLocalPlacement(self.site, self.axes(at, angle))

    def prism(self, kind, name, outline, bottom, top, place=None, axis=None, **more):
        f = self.file
        ring = f.createIfcPolyline([self.point(at) for at in (*outline, outline[0])])
        solid = f.createIfcExtrudedAreaSolid(
            f.createIfcArbitraryClosedProfileDef("AREA", None, ring),
            self.axes((0, 0, bottom)),
            f.createIfcDirection((0.0, 0.0, 1.0)),
            float((top - bottom) * self.scale),
        )
        shapes = [f.createIfcShapeRepresentation(self.context, "Body", "SweptSolid", [solid])]
        if axis:
            line = f.createIfcPolyline([self.point(at) for at in axis])
            shapes.append(f.createIfcShapeRepresentation(self.context, "Axis", "Curve2D", [line]))
        return self._product(kind, name, shapes, place, **more)

    def surface(self, kind, name, faces, **more):
        """A body of flat faces, as a sketching program writes it."""
        f = self.file
        loops = [f.createIfcPolyLoop([self.point(at) for at in face]) for face in faces]
        shell = f.createIfcOpenShell(
            [f.createIfcFace([f.createIfcFaceOuterBound(loop, True)]) for loop in loops]
        )
        model = f.createIfcShellBasedSurfaceModel([shell])
        shape = f.createIfcShapeRepresentation(self.context, "Body", "SurfaceModel", [model])
        return self._product(kind, name, [shape], None, **more)

    def _product(self, kind, name, shapes, place, **more):
        shape = self.file.createIfcProductDefinitionShape(None, None, shapes)
        place = place or self.place((0, 0, 0))
        return self.root(kind, name, ObjectPlacement=place, Representation=shape, **more)

    def wall(self, name, start, end, bottom=0, top=2.5, thickness=0.2, openings=()):
        """Its axis is its right-hand face."""
        length = math.dist(start, end)
        place = self.place((*start, 0), math.atan2(end[1] - start[1], end[0] - start[0]))
        axis = [(0, 0), (length, 0)]
        wall = self.prism("IfcWall", name, box(0, 0, length, thickness), bottom, top, place, axis)
        for offset, width, sill, height in openings:
            outline = box(offset, -0.1, offset + width, thickness + 0.1)
            low = bottom + sill
            self.cut(wall, self.prism("IfcOpeningElement", None, outline, low, low + height, place))
        return wall

    def cut(self, element, opening):
        self.root(
            "IfcRelVoidsElement", RelatingBuildingElement=element, RelatedOpeningElement=opening
        )

    def room(self, bottom=0, top=2.5, thickness=0.2, openings=()):
        """8 m by 5 m over its outer faces."""
        corners = box(0, 0, 8, 5)
        return [
            self.wall(name, start, end, bottom, top, thickness, openings if name == "S" else ())
            for name, start, end in zip("SENW", corners, [*corners[1:], corners[0]], strict=True)
        ]

    def slab(self, name, top, outline=None, depth=0.2, **more):
        return self.prism("IfcSlab", name, outline or box(0, 0, 8, 5), top - depth, top, **more)


def box(west, south, east, north):
    return [(west, south), (east, south), (east, north), (west, north)]


def remarks(answer, kind):
    """The elements that each remark of one kind names."""
    found = {}
    for remark in answer[kind]:
        found.setdefault(remark["id"], []).extend(remark["elements"])
    return found


def ends(wall):
    return [round(value, 3) for value in (*wall["start"], *wall["end"])]


def openings(wall):
    sizes = ("offset", "width", "sill", "height")
    return [tuple(round(inner(opening[size])) for size in sizes) for opening in wall["openings"]]


def corners(ring):
    return {(round(x, 3), round(y, 3)) for x, y in ring}
