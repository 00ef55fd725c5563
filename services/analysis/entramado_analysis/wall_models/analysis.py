"""Loads a nail-level wall: once, to failure, or in cycles."""

import math
from collections.abc import Callable
from itertools import pairwise

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import Text, tr
from entramado.numeric import Array
from entramado.schemas.curves import Drawing, LoadCurve
from entramado.schemas.wall_models import NailStates, WallModel, WallModelResult
from entramado.stock import Stock, credit
from entramado.units.kinds import FORCE, MOMENT, SIZE, STIFFNESS
from entramado_analysis.drawing import BLUE, FAINT, INK, Pen, Strokes, magnification, magnified
from entramado_analysis.fem.backbones import SPENT, draw_curve, summarize, until_spent
from entramado_analysis.fem.nonlinear import Law, LinkedModel, Point
from entramado_analysis.moduli import mean_modulus
from entramado_analysis.wall_models.laws import Known, WallLaw
from entramado_analysis.wall_models.layout import WallLayout
from entramado_analysis.wall_models.mesh import WallMesh

MOST_WORK = 2e7  # Steps times degrees of freedom.
_FURTHEST = 0.07  # Of the height.
_PUSH_STEPS = 200
_STEPS_TO_THE_LARGEST, _LEAST_IN_A_STROKE = 40, 8


class WallAnalysis:
    def __init__(self, wall: WallModel, stock: Stock, pen: Pen) -> None:
        self.wall, self.pen = wall, pen
        self.answer = answer = WallModelResult(drawings=[] if wall.drawings else None)
        timber = stock.timber(wall.frame.material)
        credit(answer, timber)
        self.nails = Known.of(wall.nails, stock, answer, "nails")
        self.hold_down = (
            Known.of(wall.hold_downs, stock, answer, "hold_downs")
            if wall.hold_downs
            else self.nails
        )
        self.mesh = WallMesh(WallLayout(wall), mean_modulus(timber, "frame", "material"))
        self.count = len(self.mesh.nail_points)
        self.targets = self._targets()

    def run(self, progress: Callable[[float], None]) -> WallModelResult:
        wall, answer = self.wall, self.answer
        nails = self.nails.nails(wall.analysis, 2 * self.count)
        model = self._model(self.nails.elastic(True), np.zeros(self.count), linear=True)
        start, end = self._solve(model, 0.0), self._solve(model, wall.force or 1000.0)
        answer.values = {
            "nails": self.count * wall.sheets.faces,
            "degrees_of_freedom": len(model.free),
        }
        if wall.force:
            moved = float(self.mesh.drift @ (end.movements - start.movements))
            answer.values |= {
                "displacement": SIZE(moved),
                "stiffness": STIFFNESS(wall.force / moved),
            }
            self._describe(end)
        else:
            # Two springs that yield apart overrate a nail that slips obliquely. So one of them is
            # turned the way that the nail first goes (Judd and Fonseca's oriented spring pair).
            along, across = self.law.split(end.slip - start.slip)[0]
            self._follow(self._model(nails, np.arctan2(across, along), linear=False), progress)
        answer.assumptions = _assumptions(wall)
        answer.skip("design", tr("This is a model for study. It checks nothing against a code."))
        return answer

    def _targets(self) -> Array:
        wall = self.wall
        furthest = max(wall.amplitudes or [wall.displacement or _FURTHEST * wall.height])
        place = "amplitudes" if wall.amplitudes else "displacement"
        if furthest > wall.height / 10:
            raise InvalidInput(
                tr("The model holds for small rotations: to a tenth of the height at most."), place
            )
        if wall.force:
            return np.zeros(0)
        targets = np.linspace(0, furthest, _PUSH_STEPS + 1)[1:]
        if wall.amplitudes:
            turns = [0.0, *(side * a for a in wall.amplitudes for side in (1, -1)), 0.0]
            step = furthest / _STEPS_TO_THE_LARGEST
            strokes = [
                np.linspace(a, b, max(_LEAST_IN_A_STROKE, math.ceil(abs(b - a) / step)) + 1)[1:]
                for a, b in pairwise(turns)
            ]
            targets = np.concatenate(strokes)
        if len(targets) * self.mesh.size > MOST_WORK:
            raise InvalidInput(
                tr(
                    "Steps times degrees of freedom would be {count}, and the limit is {limit}. "
                    "Ask for fewer cycles.",
                    count=len(targets) * self.mesh.size,
                    limit=int(MOST_WORK),
                ),
                place,
            )
        return targets

    def _model(self, nails: Law, angles: Array, linear: bool) -> LinkedModel:
        mesh, anchored = self.mesh, np.array(self.mesh.anchored, dtype=bool)
        self.law = WallLaw(nails, self.wall.sheets.faces, self.hold_down.elastic(linear), anchored)
        return LinkedModel(
            mesh.linear, mesh.links(angles), self.law, mesh.fixed, mesh.lateral, mesh.gravity
        )

    def _solve(self, model: LinkedModel, force: float) -> Point:
        for point in model.follow([force]):
            return point
        raise InvalidInput(tr("The wall finds no equilibrium. Check its loads and stiffnesses."))

    def _follow(self, model: LinkedModel, progress: Callable[[float], None]) -> None:
        answer, drift, cyclic = self.answer, self.mesh.drift, self.wall.analysis == "cyclic"
        peak = self._solve(model, 0.0)
        forces, converged = [0.0], True
        for point in model.follow(self.targets + drift @ peak.movements, drift):
            progress(len(forces) / len(self.targets))
            if self.law.is_past_a_backbone(point.slip):
                answer.warn(
                    "backbone_ended",
                    tr("A nail or a hold-down reached the end of its backbone, so the run ends."),
                )
                break
            forces.append(point.load_factor)
            peak = max(peak, point, key=lambda own: abs(own.load_factor))
            if not cyclic and point.load_factor < SPENT * peak.load_factor:
                break
        else:
            converged = len(forces) > len(self.targets)
        moved, force = np.append(0, self.targets)[: len(forces)], np.array(forces)
        if cyclic:
            answer.curve = LoadCurve(displacement=moved, force=force, converged=converged)
            answer.values["energy"] = MOMENT(np.trapezoid(force, moved))
            # The tip of each cycle that goes further than any before it.
            turns = np.append(moved[:-1] > moved[1:], True)
            tips = np.append(True, np.diff(np.maximum.accumulate(moved)) > 0) & turns
            tips[0] = True
            answer.envelope = LoadCurve(
                displacement=moved[tips], force=force[tips], converged=converged
            )
        else:
            moved, force = until_spent(moved, force)
            answer.curve = LoadCurve(displacement=moved, force=force, converged=converged)
        answer.eeep = summarize(answer.envelope or answer.curve, answer)
        self._describe(peak)
        if answer.drawings is not None:
            title = tr("Cycles of the wall") if cyclic else tr("Pushover of the wall")
            answer.drawings.append(draw_curve(self.pen, title, answer.curve, answer.eeep))

    def _describe(self, point: Point) -> None:
        answer, (x, z) = self.answer, self.mesh.nail_points.T
        (slip, lift), (force, pull) = self.law.split(point.slip), self.law.split(point.force)
        slip, force = np.hypot(*slip).round(9), np.hypot(*force).round(6) / self.law.faces
        answer.nails = NailStates(x=x, z=z, slip=slip, force=force)
        answer.values |= {"max_nail_slip": SIZE(slip.max()), "max_nail_force": FORCE(force.max())}
        if self.wall.hold_downs:
            answer.values["hold_down_force"] = FORCE(pull[self.law.anchored].max(initial=0))
            answer.values["uplift"] = SIZE(lift[self.law.anchored].max(initial=0))
        if answer.drawings is not None:
            answer.drawings.append(self._draw(point))

    def _draw(self, point: Point) -> Drawing:
        mesh = self.mesh
        factor = magnification(self.wall.height, point.movements)
        moved = factor * point.movements
        strokes = [
            Strokes([line.points(0 * moved) for line in mesh.lines], FAINT),
            Strokes([sheet.outline(moved) for sheet in mesh.sheets], BLUE, filled=True),
            Strokes([line.points(moved) for line in mesh.lines], INK, 1.8),
        ]
        title = tr("Deformed shape under {load}", load=FORCE(point.load_factor))
        return self.pen.sketch("deformed", magnified(title, factor), strokes)


def _assumptions(wall: WallModel) -> list[Text]:
    return [
        tr("The framing is elastic, on its centre lines, and pinned at its joints."),
        tr("The sill is rigid and does not slide. Sheets are elastic, and do not touch or buckle."),
        tr("The end studs bear on the sill, and lift against elastic hold-downs.")
        if wall.hold_downs
        else tr("The end studs cannot lift. A real hold-down makes the wall softer."),
        tr("The inner studs cannot lift off the sill, which needs a fixing that takes tension.")
        if wall.frame.inner_studs == "held"
        else tr("The inner studs are free to lift off the sill."),
        tr("The nails are linear, which holds to about 40 % of the wall's peak load.")
        if wall.force
        else tr("Each nail is two springs, one of them along the way that it first slips."),
    ]
