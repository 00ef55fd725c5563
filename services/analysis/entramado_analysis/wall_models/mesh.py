"""A wall's framing and sheets as a linear structure, and its nails and feet as links."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from entramado.numeric import Array
from entramado_analysis.fem.beams import bending_stiffness
from entramado_analysis.fem.membranes import Membrane, tributary
from entramado_analysis.fem.nonlinear import link_matrix
from entramado_analysis.fem.sparse import Matrix, assemble
from entramado_analysis.wall_models.layout import Timber, WallLayout

_MERGED = 10.0  # Nails this close along a timber share a node: a tiny element harms the solution.
_GROUND = 0  # The one fixed freedom.
_BAR = np.array([[1.0, -1.0], [-1.0, 1.0]])


@dataclass(frozen=True)
class Line:
    """A timber's nodes: where they are along it, and their freedoms in x and y."""

    timber: Timber
    at: Array
    freedoms: Array

    def points(self, movements: Array) -> Array:
        own = np.stack([self.at, np.full(len(self.at), self.timber.line)], axis=1)
        return (own[:, ::-1] if self.timber.upright else own) + movements[self.freedoms]


class WallMesh:
    """Euler beams on centre lines, on a rigid sill. `feet` are the studs that can lift."""

    fixed = np.array([_GROUND])

    def __init__(self, layout: WallLayout, E: float) -> None:
        wall, self.size = layout.wall, _GROUND + 1
        self.wall, self.nail_points = wall, layout.nails
        self._joints: dict[tuple[float, float], tuple[int, int]] = {}
        self.feet: list[int] = []
        self.anchored: list[bool] = []
        self.lines = [self._line(timber, layout) for timber in layout.timbers]
        groups = [group for line in self.lines for group in self._beams(line, E)]

        sheets = wall.sheets
        rigidity = np.diag([sheets.e, sheets.e, sheets.g]) * sheets.thickness * sheets.faces
        self.sheets: list[Membrane] = []
        freedoms, weights = [], []
        for piece in layout.pieces:
            sheet = Membrane(piece.x, piece.y, self.size)
            self.size = sheet.after
            self.sheets.append(sheet)
            groups.append(sheet.elements(rigidity))
            corners, shares = sheet.locate(piece.nails)
            in_frame = np.array([self._frame_at(x, y) for x, y in piece.nails])
            freedoms.append(np.concatenate([corners, in_frame[:, None]], axis=1))
            weights.append(np.hstack([shares, -np.ones((len(shares), 1))]))
        self._nails = np.vstack(freedoms), np.vstack(weights)
        self.linear = assemble(self.size, *groups)

        top = self.lines[0]
        self.lateral, self.gravity, self.drift = np.zeros((3, self.size))
        self.lateral[top.freedoms[0, 0]] = self.drift[top.freedoms[-1, 0]] = 1
        self.gravity[top.freedoms[:, 1]] = -wall.vertical_load * tributary(top.at)

    def links(self, angles: Array) -> Matrix:
        """Each nail's slip along its angle, then each one's across it, then each foot's lift."""
        (freedoms, weights), cos, sin = self._nails, np.cos(angles), np.sin(angles)
        blocks = [
            link_matrix(
                self.size,
                freedoms.reshape(len(angles), -1),
                (weights[:, :, None] * np.stack(way, axis=1)[:, None]).reshape(len(angles), -1),
            )
            for way in ((cos, sin), (-sin, cos))
        ]
        feet = link_matrix(self.size, np.array(self.feet, dtype=int)[:, None], np.ones(1))
        links = sparse.vstack([*blocks, feet], format="csr")
        links.eliminate_zeros()
        return links

    def _new(self, count: int) -> Array:
        self.size += count
        return np.arange(self.size - count, self.size)

    def _joint(self, x: float, y: float) -> tuple[int, int]:
        key = round(x, 3), round(y, 3)
        if key not in self._joints:
            self._joints[key] = tuple(self._new(2).tolist()) if y else self._foot(x)
        return self._joints[key]

    def _foot(self, x: float) -> tuple[int, int]:
        is_end = self._is_end(x)
        if self.wall.hold_downs if is_end else self.wall.frame.inner_studs == "free":
            self.feet.append(int(self._new(1)[0]))
            self.anchored.append(is_end)
            return _GROUND, self.feet[-1]
        return _GROUND, _GROUND

    def _is_end(self, x: float) -> bool:
        return min(x, self.wall.length - x) < 1e-3

    def _line(self, timber: Timber, layout: WallLayout) -> Line:
        at = [timber.start, timber.end]
        at += [
            other.line
            for other in layout.timbers
            if other.upright != timber.upright
            and min(abs(other.start - timber.line), abs(other.end - timber.line)) < 1e-3
            and timber.start + 1e-3 < other.line < timber.end - 1e-3
        ]
        at = np.unique(np.round(at, 3)).tolist()
        across, along = self.nail_points.T if timber.upright else self.nail_points.T[::-1]
        on = (np.abs(across - timber.line) < 1e-3) & (along > timber.start) & (along < timber.end)
        for place in np.unique(along[on]).tolist():
            if np.abs(np.subtract(at, place)).min() > _MERGED:
                at.append(place)
        at.sort()
        points = [(timber.line, own) if timber.upright else (own, timber.line) for own in at]
        return Line(timber, np.array(at), np.array([self._joint(*point) for point in points]))

    def _beams(self, line: Line, E: float) -> list[tuple[Array, Array]]:
        frame, upright = self.wall.frame, line.timber.upright
        pieces = frame.end_posts if upright and self._is_end(line.timber.line) else 1
        EA, length = E * frame.section.area * pieces, np.diff(line.at)
        along, across = line.freedoms.T[::-1] if upright else line.freedoms.T
        slopes = self._new(len(line.at))
        bending = np.stack([across[:-1], slopes[:-1], across[1:], slopes[1:]], axis=1)
        return [
            (np.stack([along[:-1], along[1:]], axis=1), (EA / length)[:, None, None] * _BAR),
            (bending, bending_stiffness(np.array(EA * frame.section.b**2 / 12), length)),
        ]

    def _frame_at(self, x: float, y: float) -> Array:
        """The freedoms of the node that a nail goes into. The lowest row goes into the sill."""
        for line in self.lines if y else ():
            across, along = (x, y) if line.timber.upright else (y, x)
            if abs(across - line.timber.line) < 1e-3 and line.at[0] - 1 < along < line.at[-1] + 1:
                return line.freedoms[np.abs(line.at - along).argmin()]
        return np.array([_GROUND, _GROUND])
