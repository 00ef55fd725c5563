"""A roof truss with its joints' names, its bar forces and its deformed shape."""

import numpy as np

from entramado.i18n import tr
from entramado.schemas.curves import Drawing
from entramado.units.kinds import FORCE
from entramado_analysis.drawing import (
    BLUE,
    FAINT,
    RED,
    Label,
    Pen,
    Strokes,
    magnification,
    magnified,
)
from entramado_analysis.trusses.roof import LoneTruss

MOST_DRAWN = 12


def draw_truss(pen: Pen, lone: LoneTruss) -> list[Drawing]:
    """The first combinations or, if there are none, the first cases."""
    layout = lone.truss.layout
    ends = np.array([link[:2] for link in layout.links])
    bars = layout.points[ends]
    names = [Label(point, name) for point, name in zip(layout.points, layout.names, strict=True)]
    drawings = [pen.sketch("layout", tr("Joints of the truss"), [Strokes(bars)], names)]
    first = len(lone.body.cases) if lone.body.combinations else 0
    for loading, factors in list(zip(lone.loadings, lone.factors, strict=True))[first:][
        :MOST_DRAWN
    ]:
        axial = np.array([bar.axial for bar in loading.members])
        strokes = [
            Strokes(bars[own], colour, 2)
            for own, colour in ((axial == 0, FAINT), (axial > 0, BLUE), (axial < 0, RED))
        ]
        labels = [Label(bar.mean(axis=0), FORCE(N)) for bar, N in zip(bars, axial, strict=True)]
        title = tr("{force}: {name} (blue +, red −)", force=tr("Axial force"), name=loading.id)
        drawings.append(pen.sketch(f"{loading.id}/axial", title, strokes, labels))
        if lone.movements is not None:
            moved = lone.movements @ factors
            factor = magnification(lone.body.span / 2, moved)
            strokes = [Strokes(bars, FAINT), Strokes((layout.points + factor * moved)[ends], BLUE)]
            title = magnified(tr("Deformed shape: {name}", name=loading.id), factor)
            drawings.append(pen.sketch(f"{loading.id}/deformed", title, strokes))
    return drawings
