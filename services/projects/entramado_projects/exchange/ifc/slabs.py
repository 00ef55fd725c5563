"""Reads a slab or a roof as flat and sloped planes."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

from entramado.i18n import tr
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.ifc.document import (
    Document,
    Entity,
    face_normals,
    openings_of,
    whole_of,
)
from entramado_projects.exchange.ifc.walls import warn_unread
from entramado_projects.exchange.plan.decks import SMALLEST
from entramado_projects.exchange.plan.geometry import polygons, shadow
from entramado_projects.exchange.plan.shapes import DrawnSlab, Source, Vector

_STEEPEST = math.radians(75)
_DRAINAGE = math.radians(5)  # A flat roof is laid to falls of less than this.
_LEVEL = math.radians(0.5)
_SAME_WAY = math.cos(math.radians(15))


@dataclass
class _Facet:
    """The triangles, on top or underneath, that share one normal."""

    normal: Vector
    area: float
    triangles: Vector

    @property
    def slope(self) -> float:
        return math.atan2(math.hypot(*self.normal[:2]), self.normal[2])

    @property
    def fall(self) -> Vector:
        return self.normal[:2] / math.hypot(*self.normal[:2])


def read_slab(
    document: Document, slab: Entity, source: Source, account: Account
) -> list[DrawnSlab]:
    mesh = document.mesh(slab)
    mesh = document.mesh_of_parts(slab) if mesh is None else mesh
    facets = _facets(mesh) if mesh is not None else []
    if not facets:
        return []
    voids = []
    for opening in (*openings_of(slab), *openings_of(whole_of(slab))):
        if (body := document.mesh(opening)) is None:
            warn_unread(opening, account)
        else:
            voids.append(body)
    if len(facets) > 1 and all(facet.slope < _DRAINAGE for facet in facets):
        return _planes(facets, source, voids, sloped=False)
    flat = [facet for facet in facets if facet.slope < _LEVEL]
    sides = _by_fall([facet for facet in facets if facet.slope >= _LEVEL])
    if any(np.ptp([facet.slope for facet in side]) > _DRAINAGE for side in sides):
        reason = tr("A curved or broken roof is designed as planes of its mean slope.")
        account.assumed.add("curved_roof", reason, source.key)
    planes = [plane for side in sides for plane in _planes(side, source, voids, sloped=True)]
    # A level face in the shadow of the slopes is a soffit, or a cut at the eaves.
    roofed = shapely.union_all([plane.outline for plane in planes])
    level = _planes(flat, source, voids, sloped=False) if flat else []
    return planes + [p for p in level if (p.outline - roofed).area > 0.2 * p.outline.area]


def _facets(mesh: Vector) -> list[_Facet]:
    normals, areas = face_normals(mesh)
    normals = normals * np.sign(normals[:, 2:])  # Meshes do not all wind one way.
    lying = (normals[:, 2] > math.cos(_STEEPEST + 1e-3)) & (areas > 1)
    normals, areas, mesh = normals[lying], areas[lying], mesh[lying]
    groups = np.unique(normals.round(3) + 0.0, axis=0, return_inverse=True)[1].ravel()
    facets = []
    for group in np.unique(groups):
        own = groups == group
        facets.append(
            _Facet(areas[own] @ normals[own] / areas[own].sum(), areas[own].sum(), mesh[own])
        )
    facets.sort(key=lambda facet: -facet.area)
    return [facet for facet in facets if not _is_edge(facet, facets[:8])]


def _is_edge(facet: _Facet, largest: list[_Facet]) -> bool:
    """Whether it is the square-cut end of a sloped plate."""
    return any(
        abs(facet.normal @ plate.normal) < 0.02 and facet.area < 0.2 * plate.area
        for plate in largest
    )


def _by_fall(facets: list[_Facet]) -> list[list[_Facet]]:
    sides: list[list[_Facet]] = []
    for facet in facets:
        side = next((side for side in sides if side[0].fall @ facet.fall > _SAME_WAY), None)
        if side is None:
            sides.append([facet])
        else:
            side.append(facet)
    return sides


def _planes(
    facets: list[_Facet], source: Source, voids: list[Vector], sloped: bool
) -> list[DrawnSlab]:
    triangles = np.concatenate([facet.triangles for facet in facets])
    mean = _Facet(np.sum([facet.normal * facet.area for facet in facets], axis=0), 0, triangles)
    planes = []
    for piece in polygons(shadow(triangles[:, :, :2]), SMALLEST):
        centres = shapely.points(triangles[:, :, :2].mean(axis=1))
        heights = triangles[shapely.dwithin(piece, centres, 1)][:, :, 2]
        bottom, top = float(heights.min()), float(heights.max())
        through = [
            shadow(void[:, :, :2])
            for void in voids
            if sloped or (void[:, :, 2].min() < bottom + 50 and void[:, :, 2].max() > top - 50)
        ]
        planes += [
            DrawnSlab(source, outline, bottom, top, *((mean.slope, mean.fall) if sloped else ()))
            for outline in polygons(piece - shapely.union_all(through), SMALLEST)
        ]
    return planes
