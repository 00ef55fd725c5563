"""A frame's deformed shapes and force diagrams."""

import numpy as np

from entramado.i18n import Text, tr
from entramado.numeric import Array
from entramado.schemas.curves import Drawing
from entramado_analysis.drawing import (
    BLUE,
    FAINT,
    INK,
    RED,
    Label,
    Pen,
    Strokes,
    magnification,
    magnified,
)
from entramado_analysis.frames.listing import FORCE_KINDS
from entramado_analysis.frames.response import Response, stations
from entramado_analysis.frames.spans import Segments
from entramado_analysis.frames.structure import END_FORCES, Structure

_MOST_LABELLED = 30  # Members; in a larger frame only the extremes get a label.
# The member's axis along which each force is drawn. A moment goes on the side in tension.
_SIDES = ((1, 1), (1, 1), (2, 1), (1, 1), (1, -1), (2, -1))
_OBLIQUE = np.array([[0.87, 0.5, 0], [-0.21, 0.36, 0.91]])
_NAMES = (
    tr("Axial force"),
    tr("Shear, strong axis"),
    tr("Shear, weak axis"),
    tr("Torsion"),
    tr("Moment, strong axis"),
    tr("Moment, weak axis"),
)


class FrameArtist:
    def __init__(self, pen: Pen, structure: Structure, segments: Segments, members: Array) -> None:
        self.pen, self.structure, self.segments, self.members = pen, structure, segments, members
        extent = np.ptp(structure.points, axis=0)
        self.size = float(extent.max())
        flat = [axis for axis in (1, 0, 2) if extent[axis] < 1e-6 * self.size]
        self.flat_view = np.delete(np.eye(3), flat[0], axis=0) if flat else None

    def deformed(self, id: str, title: Text, response: Response, scaled: bool = True) -> Drawing:
        found = stations(self.segments, response, self.members)
        points = self._points(found.member, found.at)
        factor, view = magnification(self.size, found.movements), self._view(found.movements)
        moved = _by_member((points + factor * found.movements) @ view.T, found.member)
        strokes = [self._outline(view, FAINT), Strokes(moved, BLUE)]
        return self.pen.sketch(id, magnified(title, factor) if scaled else title, strokes)

    def loading(self, name: str, response: Response) -> list[Drawing]:
        title = tr("Deformed shape: {name}", name=name)
        drawings = [self.deformed(f"{name}/deformed", title, response)]
        found = stations(self.segments, response, self.members)
        points = self._points(found.member, found.at)
        axes = self.structure.beams.axes[self.structure.first_element[found.member]]
        reach = min(0.12 * self.size, 0.3 * float(np.median(self.structure.member_length)))
        largest = np.abs(found.forces).max(axis=0)
        sizes = largest / np.repeat([1, self.size], 3)
        for force in np.flatnonzero(sizes > 1e-7 * sizes.max()):
            values, (axis, sign) = found.forces[:, force], _SIDES[force]
            offset = axes[:, axis] * (sign * reach * values / largest[force])[:, None]
            view = self._view(offset)
            strokes = [
                Strokes(
                    _bands(points @ view.T, offset @ view.T, own, found.member), colour, 0.5, True
                )
                for own, colour in ((values > 0, BLUE), (values < 0, RED))
            ]
            labels = [
                Label((points[row] + offset[row]) @ view.T, FORCE_KINDS[force](values[row]))
                for row in self._labelled(values, found.member)
            ]
            title = tr("{force}: {name} (blue +, red −)", force=_NAMES[force], name=name)
            strokes.append(self._outline(view, INK))
            drawings.append(self.pen.sketch(f"{name}/{END_FORCES[force]}", title, strokes, labels))
        return drawings

    def _points(self, member: Array, at: Array) -> Array:
        structure = self.structure
        element = structure.first_element[member]
        along = structure.beams.axes[element, 0]
        return structure.points[structure.nodes[element, 0]] + at[:, None] * along

    def _view(self, vectors: Array) -> Array:
        """Face on, if the frame and what is drawn on it lie in one plane."""
        flat = self.flat_view
        if flat is None:
            return _OBLIQUE
        hidden = np.abs(vectors - vectors @ flat.T @ flat).max()
        return flat if hidden <= 1e-3 * np.abs(vectors).max() else _OBLIQUE

    def _outline(self, view: Array, colour: str) -> Strokes:
        lengths = self.structure.member_length[self.members]
        ends = [self._points(self.members, at) for at in (0 * lengths, lengths)]
        return Strokes(np.stack(ends, axis=1) @ view.T, colour)

    def _labelled(self, values: Array, member: Array) -> list[int]:
        rows = np.arange(len(values))
        if len(self.members) > _MOST_LABELLED:
            return list({int(values.argmin()), int(values.argmax())})
        found = []
        for own in _by_member(rows, member):
            for extreme in {values[own].min(), values[own].max()}:
                reached = own[np.isclose(values[own], extreme, rtol=1e-9, atol=0)]
                if abs(extreme) > 0.15 * np.abs(values).max():
                    found.append(int(reached[len(reached) // 2]))
        return sorted(set(found))


def _by_member(rows: Array, member: Array) -> list[Array]:
    return np.split(rows, np.flatnonzero(np.diff(member)) + 1)


def _bands(base: Array, offset: Array, kept: Array, member: Array) -> list[Array]:
    """The area between each member and the part of its diagram that is `kept`."""
    tips = _by_member(base + offset * kept[:, None], member)
    return [
        np.vstack([line[0], tip, line[-1]])
        for line, tip, any_kept in zip(
            _by_member(base, member), tips, map(np.any, _by_member(kept, member)), strict=True
        )
        if any_kept
    ]
