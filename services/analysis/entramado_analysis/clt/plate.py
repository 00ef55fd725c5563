"""A CLT diaphragm by finite elements: a membrane for each panel, joined by links, with chords.

x runs along the span and y along the joints. The line load pushes on the edge y = 0.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array
from entramado_analysis.clt.deflection import PUSH_STEPS
from entramado_analysis.fem.backbones import SPENT, Multilinear
from entramado_analysis.fem.membranes import Membrane, tributary
from entramado_analysis.fem.nonlinear import LinkedModel, Point, link_matrix
from entramado_analysis.fem.sparse import assemble

MOST_FREEDOMS, MOST_FREEDOMS_NONLINEAR = 150_000, 40_000
_TIED, _CLOSING = 1e4, 11  # Stiffness across a joint, over that of its stations.
_SPRING = np.array([[1.0, -1.0], [-1.0, 1.0]])


class ChordBars(NamedTuple):
    rigidity: float
    fastening: float  # Stiffness per length of edge.
    splices: Sequence[tuple[float, float]]  # Position and stiffness, in either chord.


@dataclass(frozen=True)
class _Joints:
    """The links along the joints, and then those across them."""

    link: Multilinear
    stations: Array  # How many each link stands for.
    opening: float
    closing: float

    def respond(self, slip: Array) -> tuple[Array, Array]:
        along, across = np.split(slip, 2)
        force, tangent = self.link.respond(along)
        normal = np.where(across < 0, self.closing, self.opening)
        stations = np.tile(self.stations, 2)
        return np.append(force, normal * across) * stations, np.append(tangent, normal) * stations

    def commit(self) -> None:
        """The links are elastic: they have no state."""


class Plate:
    def __init__(
        self,
        *,
        widths: Array,
        depth: float,
        rigidity: Array,
        spacing: float,
        link: Multilinear,
        tied: bool,
        pinned: bool,
        chords: ChordBars | None,
        element_size: float,
    ) -> None:
        self.link, self.edges = link, np.append(0, np.cumsum(widths))
        self.panels = panels = self._mesh(depth, element_size)
        size, groups = panels[-1].after, [panel.elements(rigidity) for panel in panels]
        self._bars = np.zeros((0, 2), dtype=int), np.zeros(0)
        if chords:
            size = self._add_chords(chords, size, groups)

        rows = len(panels[0].y)
        facing = np.array(
            [(left.freedoms[-1], right.freedoms[0]) for left, right in pairwise(panels)], dtype=int
        ).reshape(-1, 2, rows, 2)
        # Along the joints first, then across them.
        pairs = facing.transpose(3, 0, 2, 1)[::-1].reshape(-1, 2)
        self._links = link_matrix(size, pairs, np.array([-1.0, 1.0]))
        self._stations = np.tile(tributary(panels[0].y) / spacing, len(facing))
        k = link.force[1] / link.slip[1]
        normal = (_TIED * k,) * 2 if tied else (k, _CLOSING * k)

        self._ends = np.array([panels[0].freedoms[0], panels[-1].freedoms[-1]])
        fixed = self._ends if pinned else np.append(self._ends[..., 1], self._ends[0, rows // 2, 0])
        pattern = np.zeros(size)
        for panel in panels:
            pattern[panel.freedoms[:, 0, 1]] = tributary(panel.x)
        law = _Joints(link, self._stations, *normal)
        self.model = LinkedModel(assemble(size, *groups), self._links, law, fixed.ravel(), pattern)
        self._rest = self.model.at

    def under(self, line_load: float) -> Point | None:
        """The equilibrium on the rising branch, or None if there is none within the backbone."""
        self.model.at = self._rest
        steps = 1 if self.link.is_linear else 5
        path = list(self.model.follow(line_load * np.arange(1, steps + 1) / steps))
        return path[-1] if len(path) == steps and self._on_backbone(path[-1]) else None

    def push(self, progress: Callable[[float], None]) -> tuple[list[Point], bool]:
        """The path as the outer joints slip, and whether every step converged."""
        self.model.at = self._rest
        path, targets, peak = [self._rest], self.link.push_slips(PUSH_STEPS)[1:], 0.0
        for point in self.model.follow(targets, self._control()):
            progress(len(path) / len(targets))
            if not self._on_backbone(point):
                return path, True
            path.append(point)
            peak = max(peak, point.load_factor)
            if point.load_factor < SPENT * peak and targets[len(path) - 2] > self._peak_slip:
                return path, True
        return path, len(path) > len(targets)

    def deflection(self, point: Point) -> float:
        """At the centre; on a joint, the mean of its two sides."""
        middle = self.edges[-1] / 2
        found = [
            np.interp(middle, panel.x, point.movements[panel.freedoms[:, len(panel.y) // 2, 1]])
            for panel in self.panels
            if panel.x[0] - 1e-6 <= middle <= panel.x[-1] + 1e-6
        ]
        return float(np.mean(found))

    def joints(self, point: Point) -> tuple[Array, Array]:
        """The largest slip of each joint, and the largest force on one of its stations."""
        slip = np.abs(point.slip[: len(self._stations)]).reshape(-1, len(self.panels[0].y))
        return slip.max(axis=1), self.link.respond(slip)[0].max(axis=1)

    def reactions(self, point: Point) -> Array:
        """Against the load, at each end."""
        return -self.model.reactions(point)[self._ends[..., 1]].sum(axis=1)

    def chord_force(self, point: Point) -> float:
        freedoms, stiffness = self._bars
        return float(np.abs(stiffness * np.diff(point.movements[freedoms])[:, 0]).max(initial=0))

    @property
    def _peak_slip(self) -> float:
        return float(self.link.slip[self.link.force.argmax()])

    def _on_backbone(self, point: Point) -> bool:
        return bool(self.joints(point)[0].max(initial=0) <= self.link.end * (1 + 1e-9))

    def _control(self) -> Array:
        """The mean slip of the joint with the most shear, or of the two that share it."""
        arms = self.edges[-1] / 2 - self.edges[1:-1]
        signs = np.sign(arms) * np.isclose(np.abs(arms), np.abs(arms).max(), rtol=1e-6)
        weights = np.repeat(signs, len(self.panels[0].y)) * self._stations
        return (weights / np.abs(weights).sum()) @ self._links[: len(weights)]

    def _mesh(self, depth: float, size: float) -> list[Membrane]:
        def even(length: float) -> int:
            return 2 * math.ceil(length / (2 * size) - 1e-9) or 2

        counts = [even(width) for width in np.diff(self.edges)]
        freedoms = 2 * (even(depth) + 1) * (sum(counts) + len(counts))
        if freedoms > (most := MOST_FREEDOMS if self.link.is_linear else MOST_FREEDOMS_NONLINEAR):
            raise InvalidInput(
                tr(
                    "The mesh would have {count} degrees of freedom, and the limit is {limit}. "
                    "Use larger elements.",
                    count=freedoms,
                    limit=most,
                ),
                "element_size",
            )
        panels: list[Membrane] = []
        for (start, end), count in zip(pairwise(self.edges), counts, strict=True):
            x, y = np.linspace(start, end, count + 1), np.linspace(0, depth, even(depth) + 1)
            panels.append(Membrane(x, y, panels[-1].after if panels else 0))
        return panels

    def _add_chords(self, chords: ChordBars, first: int, groups: list[tuple[Array, Array]]) -> int:
        """Each chord has nodes of its own, fastened to the panels. Return the new size."""
        x, node = np.unique(np.concatenate([panel.x for panel in self.panels]), return_inverse=True)
        flexibility = np.diff(x) / chords.rigidity
        for position, stiffness in chords.splices:
            # A splice adds as much to the deflection in either chord, so each takes half of it.
            flexibility[np.searchsorted(x[1:-1], position)] += 0.5 / stiffness
        fastening = chords.fastening * np.concatenate([tributary(panel.x) for panel in self.panels])
        bars = []
        for row in (0, -1):
            own = first + np.arange(len(x))
            edge = np.concatenate([panel.freedoms[:, row, 0] for panel in self.panels])
            groups.append((np.stack([edge, own[node]], 1), fastening[:, None, None] * _SPRING))
            bars.append(np.stack([own[:-1], own[1:]], 1))
            first += len(x)
        self._bars = np.vstack(bars), np.tile(1 / flexibility, 2)
        groups.append((self._bars[0], self._bars[1][:, None, None] * _SPRING))
        return first
