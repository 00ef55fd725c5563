"""Measures a beam, column or rafter along its own axes."""

from typing import NamedTuple

import numpy as np

from entramado.schemas.materials import Section
from entramado_projects.exchange.ifc.document import face_normals
from entramado_projects.exchange.plan.shapes import DrawnBar, Source, Vector

_SOLID = 0.85  # Of its box. A round pole fills 0.785.


class Prism(NamedTuple):
    start: Vector
    end: Vector
    width: float
    depth: float
    solid: bool
    bottom: float
    top: float

    @property
    def length(self) -> float:
        return float(np.linalg.norm(self.end - self.start))

    @property
    def steepness(self) -> float:
        """The sine of its slope."""
        return abs(self.end[2] - self.start[2]) / self.length

    @property
    def section(self) -> Section | None:
        return Section(b=round(self.width, 2), d=round(self.depth, 2)) if self.solid else None

    def as_beam(self, source: Source) -> DrawnBar:
        return self._drawn(self.start, self.end, self.width, source)

    def as_post(self, source: Source) -> DrawnBar:
        centre = (self.start + self.end) / 2
        return self._drawn(centre, centre, max(self.width, self.depth), source)

    def _drawn(self, start: Vector, end: Vector, thickness: float, source: Source) -> DrawnBar:
        return DrawnBar(start[:2], end[:2], thickness, source, self.bottom, self.top, self.section)


def measure(mesh: Vector, own_axes: Vector) -> Prism | None:
    """The box along its long faces. `own_axes` only tells which end is its start."""
    points = mesh.reshape(-1, 3)
    centre = points.mean(axis=0)
    rough = np.linalg.eigh(np.cov(points.T))[1][:, -1]
    normals, areas = face_normals(mesh)
    sides = areas * (abs(normals @ rough) < 0.3)
    first = normals[sides.argmax()]
    others = sides * (abs(normals @ first) < 0.7)
    if not others.any():
        return None
    axis = np.cross(first, normals[others.argmax()])
    axis /= np.linalg.norm(axis)
    axis *= np.sign(max(own_axes @ axis, key=abs))
    second = np.cross(axis, first)
    # The depth is upright in a beam, and along x in a column.
    upward = 2 if abs(axis[2]) < 0.95 else 0
    across, deep = (second, first) if abs(first[upward]) > abs(second[upward]) else (first, second)
    frame = np.array([axis, across, deep])
    local = (points - centre) @ frame.T
    low, high = local.min(axis=0), local.max(axis=0)
    sizes = high - low
    if sizes.min() < 1:
        return None
    middle = centre + (low + high) / 2 @ frame
    volume = abs(np.linalg.det(mesh - centre).sum()) / 6
    return Prism(
        middle - axis * sizes[0] / 2,
        middle + axis * sizes[0] / 2,
        float(sizes[1]),
        float(sizes[2]),
        bool(volume >= _SOLID * sizes.prod()),
        float(points[:, 2].min()),
        float(points[:, 2].max()),
    )
