"""Elastic links that follow a backbone, and the summary of the curve that a push gives."""

import math
from dataclasses import dataclass

import numpy as np

from entramado.hysteresis.equal_energy import Curve, equal_energy
from entramado.i18n import Text, tr
from entramado.numeric import Array
from entramado.results import Answer
from entramado.schemas.assemblies import Backbone
from entramado.schemas.curves import Bilinear, Drawing, LoadCurve
from entramado.units.kinds import FORCE, SIZE
from entramado_analysis.drawing import Axis, Pen, Trace

SPENT = 0.8  # A push ends once the load has fallen to this share of its peak.


@dataclass(frozen=True)
class Multilinear:
    """The same both ways. One that is only a stiffness has no `end` and no `peak`."""

    slip: Array
    force: Array
    end: float

    @classmethod
    def of(cls, backbone: Backbone | None, stiffness: float) -> "Multilinear":
        if backbone is None:
            return cls(np.array([0.0, 1.0]), np.array([0.0, stiffness]), math.inf)
        return cls(np.array(backbone.slip), np.array(backbone.force), backbone.slip[-1])

    @property
    def is_linear(self) -> bool:
        return self.end == math.inf

    @property
    def peak(self) -> float:
        return math.inf if self.is_linear else float(self.force.max())

    def respond(self, slip: Array) -> tuple[Array, Array]:
        """Force and tangent. Past `end` they serve a solver's trials, and are never an answer."""
        size = np.abs(slip)
        piece = np.searchsorted(self.slip[1:-1], size, side="right")
        tangent = (np.diff(self.force) / np.diff(self.slip))[piece]
        return np.sign(slip) * (self.force[piece] + tangent * (size - self.slip[piece])), tangent

    def commit(self) -> None:
        """It is elastic: it has no state."""

    def slip_at(self, force: Array) -> Array:
        """Where the backbone first reaches each force, which is at most its peak."""
        force = np.minimum(force, self.peak)
        after = np.searchsorted(np.maximum.accumulate(self.force), force).clip(
            1, len(self.slip) - 1
        )
        share = (force - self.force[after - 1]) / (self.force[after] - self.force[after - 1])
        return self.slip[after - 1] + share * (self.slip[after] - self.slip[after - 1])

    def push_slips(self, steps: int) -> Array:
        """Even steps to the end, and every corner."""
        even = np.linspace(0, self.end, steps + 1)
        apart = np.abs(even[:, None] - self.slip).min(axis=1) > 1e-6 * self.end
        return np.union1d(even[apart], self.slip)


def until_spent(displacement: Array, force: Array) -> tuple[Array, Array]:
    """The curve up to where it falls to 80 % of its peak for good."""
    floor = SPENT * force.max()
    last = int(np.flatnonzero(force >= floor)[-1])
    if last == len(force) - 1:
        return displacement, force
    share = (force[last] - floor) / (force[last] - force[last + 1])
    end = displacement[last] + share * (displacement[last + 1] - displacement[last])
    return np.append(displacement[: last + 1], end), np.append(force[: last + 1], floor)


def summarize(curve: LoadCurve, answer: Answer) -> Bilinear | None:
    """The equal-energy curve. There is none for a run that broke off before its peak."""
    displacement, force = curve.displacement, curve.force
    if not curve.converged:
        answer.warn(
            "not_converged",
            tr(
                "The analysis stopped converging after {reached}. Only the converged part is "
                "given.",
                reached=SIZE(displacement[-1]),
            ),
        )
        if force.argmax() == len(force) - 1:
            return None
    # A curve that snaps back ends at its largest displacement.
    end = max(displacement.argmax(), force.argmax()) + 1
    if end < 3:
        return None
    found = equal_energy(Curve.through(displacement[:end], force[:end]))
    dropped = bool(force[end - 1] <= SPENT * force.max() * (1 + 1e-9))
    if not dropped:
        answer.warn(
            "drop_not_reached",
            tr(
                "The curve ends, or turns back, before it falls to 80 % of its peak. Its largest "
                "displacement is taken as the ultimate one."
            ),
        )
    values = {name: getattr(found, name) for name in Bilinear.model_fields}
    return Bilinear(**values | {"drop_reached": dropped})


def draw_curve(pen: Pen, title: Text, curve: LoadCurve, bilinear: Bilinear | None) -> Drawing:
    traces = [Trace(curve.displacement, curve.force, tr("Model"))]
    if bilinear:
        corners = np.array([0, bilinear.yield_displacement, bilinear.ultimate_displacement])
        forces = np.array([0, 1, 1]) * bilinear.yield_force
        traces.append(Trace(corners, forces, tr("Equal-energy curve"), dashed=True))
    if not curve.converged:
        title = tr("{title} (the converged part only)", title=title)
    return pen.chart(
        "curve", title, Axis(tr("Displacement"), SIZE), Axis(tr("Force"), FORCE), traces
    )
