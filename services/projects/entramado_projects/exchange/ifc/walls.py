"""Reads a wall's centre line, height and openings from its body."""

import math
from itertools import pairwise

import numpy as np
import shapely
from ifcopenshell.util.element import get_material
from shapely.geometry.base import BaseGeometry

from entramado.i18n import tr
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.ifc.document import Document, Entity, openings_of
from entramado_projects.exchange.plan.faces import centre_lines
from entramado_projects.exchange.plan.geometry import (
    corners,
    main_direction,
    neighbours,
    polygons,
    shadow,
)
from entramado_projects.exchange.plan.shapes import DrawnWall, Run, Source, Vector, Void, left_of

_THICKEST = 1000.0
_STUD_BAY = 650.0
_SMALLEST_HOLE = 300.0


def axis_of(document: Document, wall: Entity) -> Vector | None:
    """The points of its `Axis` in plan. It may lie on a face."""
    shapes = wall.Representation.Representations if wall.Representation else ()
    axis = next((s for s in shapes if s.RepresentationIdentifier == "Axis" and s.Items), None)
    if axis is None:
        return None
    points: Vector | None
    if axis.Items[0].is_a("IfcPolyline"):
        points = document.place(wall, [point.Coordinates for point in axis.Items[0].Points])
    elif (points := document.curve(wall, axis)) is None:
        return None
    line = shapely.LineString(points[:, :2]).simplify(1)
    return corners(line) if line.length > 1 else None


def read_wall(
    document: Document, wall: Entity, source: Source, axis: Vector | None, account: Account
) -> list[DrawnWall]:
    """One straight wall, or several for one that bends."""
    mesh, smallest_hole = document.mesh(wall), _SMALLEST_HOLE
    if mesh is None:
        mesh, smallest_hole = document.mesh_of_parts(wall), _STUD_BAY
    if mesh is None:
        return []
    runs = _runs(document, wall, mesh, axis)
    if len(runs) > 1:
        reason = tr("Walls that bend or curve are cut into straight walls.")
        account.assumed.add("wall_cut", reason, source.key)
    points = mesh.reshape(-1, 3)
    bottom, top = float(points[:, 2].min()), float(points[:, 2].max())
    drawn = [DrawnWall(run.start, run.end, run.thickness, source, bottom, top, top) for run in runs]
    voids = [(opening, _body_of(document, opening)) for opening in openings_of(wall)]
    for opening, body in voids:
        if body is None:
            warn_unread(opening, account)
    for piece in drawn:
        piece.voids = [
            void
            for opening, body in voids
            if body is not None and (void := void_in(piece, body, opening))
        ]
    if len(drawn) == 1 and np.any((points[:, 2] > bottom + 1) & (points[:, 2] < top - 1)):
        _read_elevation(drawn[0], mesh, smallest_hole, account)
    return drawn


def _body_of(document: Document, opening: Entity) -> Vector | None:
    """An opening with no shape of its own has that of its door or window."""
    fillings = (fills.RelatedBuildingElement for fills in getattr(opening, "HasFillings", ()))
    meshes = map(document.mesh, (opening, *fillings))
    return next((mesh for mesh in meshes if mesh is not None), None)


def warn_unread(opening: Entity, account: Account) -> None:
    account.warnings.add(
        "opening_unread",
        tr("Openings whose shape cannot be read. The model is solid there: add them to it."),
        opening.GlobalId,
    )


def _runs(document: Document, wall: Entity, mesh: Vector, axis: Vector | None) -> list[Run]:
    points = mesh.reshape(-1, 3)[:, :2]
    if axis is not None and len(axis) == 2:
        run = _around(points, (axis[1] - axis[0]) / math.dist(*axis))
        if run.thickness <= max(_THICKEST, run.length / 4):
            return [_on_layers(document, wall, run, axis[0])]
    footprint = shadow(mesh[:, :, :2])
    run = _around(points, main_direction(shapely.MultiPoint(points)))
    if run.thickness <= _THICKEST / 2 or footprint.area > 0.8 * run.length * run.thickness:
        return [run] if run.length > 1 else []
    if axis is not None and len(axis) > 2:
        return _chords(axis, footprint)
    rings = shapely.get_rings(polygons(footprint.simplify(5)))
    edges = [Run(a, b, 0) for ring in rings for a, b in pairwise(corners(ring))]
    runs = centre_lines(edges, _THICKEST)[0]
    straight = sum(run.footprint.area for run in runs if run.length > 2 * run.thickness)
    if len(rings) == 1 and straight < 0.75 * footprint.area:
        return _spine(footprint) or runs
    return runs


def _spine(band: BaseGeometry) -> list[Run]:
    """Chords along a curved band. Shrunk to a sliver, its outline runs out and back again."""
    thickness = 2 * band.area / band.length
    slivers = polygons(band.buffer(-0.4 * thickness))
    if len(slivers) != 1:
        return []
    outline = slivers[0].exterior
    places = np.linspace(0, outline.length, 400, endpoint=False)
    points = shapely.get_coordinates(shapely.line_interpolate_point(outline, places))
    turn = np.linalg.norm(np.roll(points, 20, axis=0) - np.roll(points, -20, axis=0), axis=1)
    points = np.roll(points, -turn.argmin(), axis=0)
    spine = shapely.LineString(points[:201]).simplify(100)
    return [Run(a, b, thickness) for a, b in pairwise(corners(spine))]


def _around(points: Vector, direction: Vector) -> Run:
    """The middle of the box that holds `points`."""
    side = left_of(direction)
    along, across = points @ direction, points @ side
    centre = side * (across.min() + across.max()) / 2
    start, end = (centre + direction * place for place in (along.min(), along.max()))
    return Run(start, end, float(np.ptp(across)))


def _on_layers(document: Document, wall: Entity, box: Run, on_axis: Vector) -> Run:
    """A cornice or a pier widens the box, and then the layers tell where the wall itself is."""
    usage = get_material(wall)
    if not (usage and usage.is_a("IfcMaterialLayerSetUsage")):
        return box
    layers = usage.ForLayerSet.MaterialLayers
    thickness = sum(layer.LayerThickness for layer in layers) * document.scale
    sense = 1 if usage.DirectionSense == "POSITIVE" else -1
    own_y = document.turn(wall, (0, 1, 0))[:2]
    centre = on_axis + own_y * (
        usage.OffsetFromReferenceLine * document.scale + sense * thickness / 2
    )
    shift = box.across(centre)
    if not 0 < thickness < box.thickness - 5 or abs(shift) > (box.thickness - thickness) / 2 + 1:
        return box
    step = left_of(box.direction) * shift
    return Run(box.start + step, box.end + step, thickness)


def _chords(axis: Vector, footprint: BaseGeometry) -> list[Run]:
    """Straight walls along a curved axis, moved to the middle of the body."""
    line = shapely.LineString(axis)
    thickness = footprint.area / line.length
    sides = [line.offset_curve(shift * thickness, join_style="mitre") for shift in (0, 0.5, -0.5)]
    core = footprint.buffer(-thickness / 4)
    centre = max(sides, key=lambda side: side.intersection(core).length)
    return [Run(a, b, thickness) for a, b in pairwise(corners(centre.simplify(100)))]


def void_in(wall: DrawnWall, body: Vector, opening: Entity) -> Void | None:
    """An opening measured in the wall's axes. A shallow niche is none."""
    points = body.reshape(-1, 3)
    along = (points[:, :2] - wall.start) @ wall.direction
    across = (points[:, :2] - wall.start) @ left_of(wall.direction)
    core = wall.thickness / 4
    if across.min() > core or across.max() < -core or along.max() < 0 or along.min() > wall.length:
        return None
    return Void(
        (wall.at(along.min()), wall.at(along.max())),
        float(points[:, 2].min()),
        float(points[:, 2].max()),
        opening.GlobalId,
        opening.Name if wall.source.stated else None,
    )


def _read_elevation(wall: DrawnWall, mesh: Vector, smallest: float, account: Account) -> None:
    """Find the eaves of a gable, and the holes that were cut into the body itself."""
    along, heights = (mesh[:, :, :2] - wall.start) @ wall.direction, mesh[:, :, 2]
    wall.eaves = float(min(heights[abs(along - end) < 50].max() for end in (0, wall.length)))
    face = shadow(np.stack([along, heights], axis=-1))
    for hole in polygons(face.envelope.difference(face).buffer(-smallest / 2, join_style="mitre")):
        hole = hole.buffer(smallest / 2, join_style="mitre")
        near, sill, far, head = hole.bounds
        jambs = wall.at(near), wall.at(far)
        if head < wall.top - 1 and not _is_open(wall, hole):
            wall.voids.append(Void(jambs, sill, head))
            account.assumed.add(
                "hole_in_body",
                tr("Holes in a wall's own shape are taken as openings."),
                wall.source.key,
            )


def _in_elevation(wall: DrawnWall, void: Void) -> shapely.Polygon:
    near, far = sorted(map(wall.along, void.jambs))
    return shapely.box(near, void.bottom, far, void.top)


def _is_open(wall: DrawnWall, hole: shapely.Polygon) -> bool:
    """Whether the wall's openings cover a figure of its elevation already."""
    voids = shapely.union_all([_in_elevation(wall, void) for void in wall.voids])
    return voids.intersection(hole).area > 0.8 * hole.area


def add_loose_fillings(document: Document, walls: list[DrawnWall], account: Account) -> None:
    """Some programs place doors and windows in a wall and cut no opening for them."""
    loose = {}
    for filling in (*document.all("IfcDoor"), *document.all("IfcWindow")):
        if not filling.FillsVoids and (body := document.mesh(filling)) is not None:
            points = body.reshape(-1, 3)[:, :2]
            loose[_around(points, main_direction(shapely.MultiPoint(points)))] = filling, body
    for run, near in neighbours([run for run in loose if run.length > 1], walls, 0):
        filling, body = loose[run]
        for wall in near:
            void = wall.is_parallel(run) and void_in(wall, body, filling)
            if not void or not wall.bottom < (void.bottom + void.top) / 2 < wall.top:
                continue
            if not _is_open(wall, _in_elevation(wall, void)):
                wall.voids.append(void)
                account.assumed.add(
                    "loose_filling",
                    tr("Doors and windows that lie in a wall with no opening are given one."),
                    filling.GlobalId,
                )
