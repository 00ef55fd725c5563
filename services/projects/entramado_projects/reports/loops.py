"""Draws a test's loops and their envelope."""

import math

import numpy as np

from entramado.i18n import Presentation, tr
from entramado.schemas.lab.curves import Loops, Points
from entramado.units.kinds import FORCE, SIZE, Kind, show_number
from entramado_projects.reports.document import Drawing
from entramado_projects.reports.svg import INK, MUTED, WIDTH, label, picture, round_down, stroke

_HEIGHT, _LEFT, _RIGHT, _TOP, _BOTTOM = 440, 80, WIDTH - 20, 15, 390


class _Axis:
    """From inner values to the picture, with ticks at round numbers of the unit shown."""

    def __init__(
        self, values: np.ndarray, kind: Kind, presentation: Presentation, ends: tuple[int, int]
    ) -> None:
        per_inner, self.unit = kind.express(1.0, presentation.units)
        self.least, self.most = float(values.min(initial=0)), float(values.max(initial=1e-9))
        self.ends = ends
        step = round_down((self.most - self.least) * per_inner / 5)
        first, last = self.least * per_inner / step, self.most * per_inner / step
        self.ticks = {
            count * step: self.at(count * step / per_inner)
            for count in range(math.ceil(first), math.floor(last) + 1)
        }

    def at(self, value: float) -> float:
        share = (value - self.least) / (self.most - self.least)
        return self.ends[0] + share * (self.ends[1] - self.ends[0])


def draw_loops(name: str, loops: Loops, presentation: Presentation) -> Drawing:
    x = _Axis(loops.points.displacement, SIZE, presentation, (_LEFT, _RIGHT))
    y = _Axis(loops.points.force, FORCE, presentation, (_BOTTOM, _TOP))

    def curve(points: Points, sign: int, colour: str, width: float) -> str:
        pairs = zip(points.displacement, points.force, strict=True)
        return stroke(((x.at(sign * d), y.at(sign * force)) for d, force in pairs), colour, width)

    parts = []
    for value, at in x.ticks.items():
        parts.append(stroke([(at, _TOP), (at, _BOTTOM)], "#e4e1db" if value else MUTED, 1))
        parts.append(label(show_number(value), (at, _BOTTOM + 14), text_anchor="middle"))
    for value, at in y.ticks.items():
        parts.append(stroke([(_LEFT, at), (_RIGHT, at)], "#e4e1db" if value else MUTED, 1))
        parts.append(label(show_number(value), (_LEFT - 8, at), text_anchor="end"))
    parts.append(curve(loops.points, 1, "#7d93a6", 0.8))
    if loops.envelopes:
        sides = ((loops.envelopes.first.positive, 1), (loops.envelopes.first.negative, -1))
        parts += [curve(side, sign, INK, 2.2) for side, sign in sides if side]
    across = f"{presentation.show(tr('Displacement'))} ({x.unit})"
    up = f"{presentation.show(tr('Force'))} ({y.unit})"
    parts.append(label(across, ((_LEFT + _RIGHT) / 2, _HEIGHT - 12), 14, text_anchor="middle"))
    parts.append(label(up, (-_BOTTOM / 2, 14), 14, text_anchor="middle", transform="rotate(-90)"))
    caption = tr("Specimen {name}: the record, and its envelope in the heavy line.", name=name)
    return Drawing(picture(parts, _HEIGHT, presentation.show(caption)), caption)
