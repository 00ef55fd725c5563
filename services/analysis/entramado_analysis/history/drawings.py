"""The curves of a time history."""

from entramado.i18n import tr, verbatim
from entramado.schemas.curves import Drawing
from entramado.schemas.time_history import TimeHistoryResult
from entramado.units.kinds import FORCE, MOMENT, SIZE, TIME
from entramado_analysis.drawing import Axis, Pen, Trace


def draw_history(pen: Pen, answer: TimeHistoryResult) -> list[Drawing]:
    time, moved, drawings = Axis(tr("Time"), TIME), Axis(tr("Displacement"), SIZE), []
    for way in ("x", "y"):
        traces = [
            Trace(answer.time, getattr(storey.displacement, way), verbatim(storey.id))
            for storey in answer.storeys
        ]
        if any(trace.y.any() for trace in traces):
            title = tr("The floors along {direction}, from the ground", direction=way)
            drawings.append(pen.chart(f"displacement/{way}", title, time, moved, traces))
    for storey in answer.storeys:
        for wall in storey.walls:
            if wall.loop:
                title = tr("Wall “{wall}” of storey “{storey}”", wall=wall.id, storey=storey.id)
                loop, force = (
                    Trace(wall.loop.displacement, wall.loop.force),
                    Axis(tr("Force"), FORCE),
                )
                drawings.append(
                    pen.chart(f"loop/{storey.id}/{wall.id}", title, moved, force, [loop])
                )
    energy = answer.energy
    traces = [
        Trace(answer.time, energy.input, tr("Put in by the ground")),
        Trace(answer.time, energy.walls, tr("Taken by the walls")),
        Trace(answer.time, energy.damping, tr("Taken by damping")),
        Trace(answer.time, energy.kinetic, tr("Kinetic")),
    ]
    title = tr("Energy balance")
    return [*drawings, pen.chart("energy", title, time, Axis(tr("Energy"), MOMENT), traces)]
