"""A lone CLT diaphragm: its forces, checks, deflection and pushover."""

from collections.abc import Callable
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from entramado.errors import InvalidInput, inside
from entramado.i18n import tr
from entramado.numeric import Array, within
from entramado.results import Check
from entramado.schemas.clt_diaphragms import CltDiaphragm, CltDiaphragmResult, JointResult, Shell
from entramado.schemas.curves import LoadCurve
from entramado.schemas.layups import Layup
from entramado.sheet import Sheet
from entramado.stock import Stock, credit
from entramado.units.kinds import FORCE, LENGTH, LINE_LOAD, MOMENT, SIZE, STIFFNESS
from entramado_analysis.clt.assumptions import assumptions
from entramado_analysis.clt.codes import CltCode
from entramado_analysis.clt.deflection import Chain, classify, four_term, lay_panels
from entramado_analysis.clt.design import (
    Demand,
    check_aspect,
    check_joint,
    check_panel,
    warn_of_thick_layers,
)
from entramado_analysis.clt.joint import Station
from entramado_analysis.drawing import BLUE, FAINT, Pen, Strokes, magnification, magnified
from entramado_analysis.fem.backbones import Multilinear, draw_curve, summarize, until_spent
from entramado_analysis.fem.membranes import orthotropic
from entramado_analysis.moduli import mean_modulus

if TYPE_CHECKING:
    from entramado_analysis.clt.plate import Plate
    from entramado_analysis.fem.nonlinear import Point

_STATICS = "Fuentes 2022 4.3"
Progress = Callable[[float], None]


class LoneDiaphragm:
    def __init__(
        self, body: CltDiaphragm, stock: Stock, station: Station, code: CltCode | None, pen: Pen
    ) -> None:
        self.body, self.station, self.code, self.pen = body, station, code, pen
        self.answer = CltDiaphragmResult(drawings=[] if body.drawings else None)
        self.sheet, self.link = Sheet(), Multilinear.of(station.backbone, station.stiffness)
        self.widths = (
            lay_panels(body.span, body.panel_width)
            if body.span and body.panel_width
            else np.array(body.panel_widths)
        )
        self.span, self.w = float(self.widths.sum()), abs(body.line_load or 0.0)
        self.lever_arm = (body.chords and body.chords.lever_arm) or body.depth
        self.shell = body.panel if isinstance(body.panel, Shell) else self._shell(station.layup)
        self.chord_rigidity = self._chord_rigidity(stock)
        self.design_chord_force = 0.0
        self._refuse_what_cannot_be_run()

    def run(self, progress: Progress, trace: bool) -> CltDiaphragmResult:
        body, answer = self.body, self.answer
        answer.values["panel_widths"] = [SIZE(width) for width in self.widths]
        answer.values["station_stiffness"] = STIFFNESS(self.station.stiffness)
        if self.w:
            self._find_forces()
        self.spacing = self._check()
        if body.pushover:
            self._push(progress)
        if self.w:
            solve = {"four_term": self._four_term, "chain": self._chain}.get(body.model)
            deflection = solve() if solve else self._finite_elements(progress)
            if deflection is not None:
                answer.values["deflection"] = SIZE(deflection)
                answer.values["stiffness"] = STIFFNESS(self.w * self.span / deflection)
                if body.supports:
                    answer.classification = classify(deflection, body.supports)
            elif body.supports:
                answer.lacks_input("rigidity", tr("With no deflection, it cannot be classed."))
        if not body.chords:
            answer.warn(
                "no_chords", tr("There are no chords. A real floor needs them, and their splices.")
            )
        answer.absorb(self.station.notes)
        answer.assumptions = assumptions(body, self.link.is_linear)
        answer.steps = self.sheet.steps() if trace else None
        return answer

    def _shell(self, layup: Layup | None) -> Shell:
        assert layup
        credit(self.answer, layup)
        warn_of_thick_layers(self.answer, layup)
        return Shell(**{name: getattr(layup.properties, name) for name in Shell.model_fields})

    def _chord_rigidity(self, stock: Stock) -> float | None:
        chords = self.body.chords
        if not (chords and chords.material and chords.section):
            return chords.rigidity if chords else None
        timber = stock.timber(chords.material)
        credit(self.answer, timber)
        return mean_modulus(timber, "chords", "material") * chords.section.area

    def _refuse_what_cannot_be_run(self) -> None:
        body = self.body
        if not self.w and (body.code or not body.pushover):
            raise InvalidInput(tr("Give a “line_load” that is not nil."), "line_load")
        if body.joint.spacing == "auto" and not body.code:
            raise InvalidInput(tr('"auto" needs a “code” to design to.'), "code")
        if body.pushover:
            if body.model == "four_term":
                raise InvalidInput(tr("A pushover needs the chain or finite elements."), "model")
            if self.link.is_linear:
                raise InvalidInput(
                    tr("A stiffness gives no strength. A pushover needs the joint's backbone."),
                    *("joint", "backbone"),
                )
            if np.allclose(np.cumsum(self.widths)[:-1], self.span / 2):
                raise InvalidInput(tr("No joint carries shear, so none can be pushed."), "pushover")
        if not within(self.lever_arm, body.depth):
            raise InvalidInput(tr("The chords must lie within the depth."), "chords", "lever_arm")
        for index, splice in enumerate(body.chords.splices if body.chords else ()):
            if not 0 < splice.position < self.span or (splice.slip and not self.w):
                raise InvalidInput(
                    tr("A splice must lie within the span, and its “slip” needs a “line_load”."),
                    *("chords", "splices", index),
                )

    def _find_forces(self) -> None:
        sheet, values = self.sheet, self.answer.values
        w, L = sheet.given("w", self.w, LINE_LOAD), sheet.given("L", self.span, LENGTH)
        B, b = sheet.given("B", self.body.depth, LENGTH), sheet.given("b", self.lever_arm, LENGTH)
        factor = sheet.given("γ", self.body.load_factor)
        for name, symbol, title, formula, value, kind in (
            ("shear", "V", tr("Shear at a support"), "w·L/2", w * L / 2, FORCE),
            ("unit_shear", "v_w", tr("Unit shear"), "V/B", w * L / 2 / B, LINE_LOAD),
            ("moment", "M", tr("Moment at mid-span"), "w·L^2/8", w * L**2 / 8, MOMENT),
            ("chord_force", "T", tr("Chord force"), "M/b", w * L**2 / 8 / b, FORCE),
        ):
            values[name] = kind(sheet.let(symbol, title, formula, value, _STATICS, kind))
        title, design = tr("Unit shear for design"), factor * sheet["v_w"]
        values["design_unit_shear"] = LINE_LOAD(
            sheet.let("v_u", title, "γ·v_w", design, _STATICS, LINE_LOAD)
        )

    def _check(self) -> float:
        """Return the spacing of the stations."""
        body, answer, sheet, code = self.body, self.answer, self.sheet, self.code
        aspect = check_aspect(self.span, body.depth)
        if code or aspect.verdict != "pass":
            answer.conclude([aspect])
        if not code:
            assert body.joint.spacing != "auto"
            answer.skip("strength", tr("No “code” was named, so no strength is checked."))
            return body.joint.spacing
        demands = [Demand(None, body.action, sheet["v_u"])]
        spacing = check_joint(answer, sheet, code, self.station, demands)
        with inside("panel"):
            declared = body.options.panel_shear_capacity
            check_panel(answer, sheet, code, self.station.layup, demands, declared)
        self.design_chord_force = code.overstrength(body.action) * body.load_factor * sheet["T"]
        answer.values["design_chord_force"] = FORCE(self.design_chord_force)
        if not (body.chords and body.chords.material):
            answer.lacks_input(
                "chords", tr("Checking the chords needs their material and section.")
            )
        answer.skip(
            "connections",
            tr("Chord splices, and the fixings to the chords and to the walls, are not checked."),
        )
        return spacing

    def _splices(self) -> list[tuple[float, float, float]]:
        """The position, stiffness and slip of each."""
        found = []
        for splice in self.body.chords.splices if self.body.chords else ():
            force = self.w * splice.position * (self.span - splice.position) / (2 * self.lever_arm)
            stiffness = splice.stiffness or force / (splice.slip or 1)
            found.append((splice.position, stiffness, force / stiffness))
        return found

    def _exceeds(self, peak_load: float) -> bool:
        if within(self.w, peak_load):
            return False
        self.answer.values["peak_line_load"] = LINE_LOAD(peak_load)
        message = tr(
            "Capacity exceeded: the joints' backbone carries at most {peak}. It is not "
            "extrapolated, so there is no deflection.",
            peak=LINE_LOAD(peak_load),
        )
        title = tr("Peak load of the joints")
        self.answer.conclude(
            [
                Check.compare(
                    "capacity", title, _STATICS, LINE_LOAD, self.w, peak_load, message=message
                )
            ]
        )
        return True

    def _four_term(self) -> float | None:
        body, v = self.body, self.sheet["v_w"]
        force = v * self.spacing
        if self._exceeds(self.w * self.link.peak / force):
            return None
        terms = four_term(
            self.sheet,
            unit_shear=v,
            span=self.span,
            depth=body.depth,
            thickness=self.shell.thickness,
            G12=self.shell.g12,
            spacing=self.spacing,
            stiffness=force / float(self.link.slip_at(np.array(force))),
            panel_width=body.panel_width or float(self.widths.mean()),
            panel_length=min(body.panel_length or body.depth, body.depth),
            chord_rigidity=self.chord_rigidity,
            lever_arm=self.lever_arm,
            splices=[(position, slip) for position, _, slip in self._splices()],
        )
        self.answer.values |= {name: SIZE(value) for name, value in terms.items()}
        if "deflection" not in terms:
            self.answer.lacks_input("deflection", tr("The four-term deflection needs the chords."))
        return terms.get("deflection")

    @cached_property
    def chain(self) -> Chain:
        rigidity = self.shell.g12 * self.shell.thickness
        return Chain(self.widths, self.body.depth, rigidity, self.spacing, self.link)

    def _chain(self) -> float | None:
        if self._exceeds(self.chain.peak_load):
            return None
        slips = self.chain.slips(self.w)
        self._list_joints(slips, self.w * self.chain.force_per_load)
        panels, joints = float(self.chain.of_panels(self.w)), float(slips.sum() / 2)
        self.answer.values |= {"deflection_shear": SIZE(panels), "deflection_slip": SIZE(joints)}
        return panels + joints

    @cached_property
    def plate(self) -> "Plate":
        from entramado_analysis.clt.plate import ChordBars, Plate  # Late: it needs SciPy.

        body, shell, chords = self.body, self.shell, None
        if not (shell.e1 and shell.e2 and shell.nu12**2 * shell.e1 < 0.99 * shell.e2):
            raise InvalidInput(
                tr("Finite elements need “e1” and “e2”, with nu12² under e2/e1."), "panel"
            )
        if body.chords and self.chord_rigidity:
            own = body.chords.fastening
            chords = ChordBars(
                # On the edges, with the bending stiffness that they have at their lever arm.
                self.chord_rigidity * (self.lever_arm / body.depth) ** 2,
                own.stiffness / own.spacing if own else self.station.stiffness / self.spacing,
                [(position, stiffness) for position, stiffness, _ in self._splices()],
            )
        return Plate(
            widths=self.widths,
            depth=body.depth,
            rigidity=orthotropic(shell.e1, shell.e2, shell.g12, shell.nu12) * shell.thickness,
            spacing=self.spacing,
            link=self.link,
            tied=body.joint.normal == "tied",
            pinned=body.edges == "pinned",
            chords=chords,
            element_size=body.element_size,
        )

    def _finite_elements(self, progress: Progress) -> float | None:
        plate, values = self.plate, self.answer.values
        # By statics no joint can carry more than all its stations at their peak.
        arm = np.abs(self.span / 2 - plate.edges[1:-1]).max(initial=1e-9)
        if self._exceeds(self.link.peak * self.body.depth / (self.spacing * arm)):
            return None
        point = plate.under(self.w)
        if point is None:
            path, converged = ([], False) if self.link.is_linear else plate.push(progress)
            if not (converged and self._exceeds(max(own.load_factor for own in path))):
                self.answer.warn(
                    "not_converged", tr("No equilibrium was found under the line load.")
                )
            return None
        self._list_joints(*plate.joints(point))
        values["reactions"] = [FORCE(reaction) for reaction in plate.reactions(point)]
        values["degrees_of_freedom"] = len(plate.model.free)
        if self.chord_rigidity:
            values["chord_force_in_model"] = FORCE(plate.chord_force(point))
        self._draw_shape("deformed", self.w, point)
        return plate.deflection(point)

    def _list_joints(self, slips: Array, forces: Array) -> None:
        self.answer.joints = [
            JointResult(position=float(position), slip=float(slip), link_force=float(force))
            for position, slip, force in zip(
                np.cumsum(self.widths), slips.round(9), forces.round(6), strict=False
            )
        ]
        self.answer.values["max_link_force"] = FORCE(forces.max(initial=0))

    def _push(self, progress: Progress) -> None:
        answer, converged = self.answer, True
        if self.body.model == "chain":
            deflection, w = self.chain.push()
        else:
            path, converged = self.plate.push(progress)
            deflection, w = np.array([(self.plate.deflection(p), p.load_factor) for p in path]).T
            self._draw_shape("deformed_at_peak", w.max(), path[w.argmax()])
        deflection, force = until_spent(deflection, w * self.span)
        answer.curve = LoadCurve(displacement=deflection, force=force, converged=converged)
        answer.eeep = summarize(answer.curve, answer)
        if answer.eeep:
            answer.values["peak_line_load"] = LINE_LOAD(w.max())
        if answer.drawings is not None:
            title = tr("Pushover of the diaphragm")
            answer.drawings.append(draw_curve(self.pen, title, answer.curve, answer.eeep))

    def _draw_shape(self, id: str, line_load: float, point: "Point") -> None:
        if self.answer.drawings is not None:
            factor = magnification(self.span, point.movements)
            strokes = [
                Strokes(
                    [panel.outline(scale * point.movements) for panel in self.plate.panels], colour
                )
                for scale, colour in ((0, FAINT), (factor, BLUE))
            ]
            title = tr("Deformed shape under {load}", load=LINE_LOAD(line_load))
            self.answer.drawings.append(self.pen.sketch(id, magnified(title, factor), strokes))
