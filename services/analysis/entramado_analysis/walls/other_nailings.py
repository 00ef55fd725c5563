"""Walls that no SDPWS row describes: a tested one, and one by Eurocode 5 method A."""

from dataclasses import dataclass

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import Text, tr
from entramado.numeric import within
from entramado.results import Answer
from entramado.schemas.assemblies import Assembly, WallValues
from entramado.schemas.base import Action
from entramado.schemas.materials import Section
from entramado.schemas.sheathing import WallSheathing
from entramado.sheet import Sheet
from entramado.stock import credit
from entramado.units.kinds import FORCE, LINE_LOAD, SIZE
from entramado_analysis.panels import tables
from entramado_analysis.panels.codes import PanelCode
from entramado_analysis.panels.nails import Nail
from entramado_analysis.panels.slip import shear_rigidity
from entramado_analysis.walls import formulas
from entramado_analysis.walls.layout import Segment, sheet_widths
from entramado_analysis.walls.nailing import Nailing, describe, shear_flexibility

_CLAUSE = "EN 1995-1-1 9.2.4.2"
_SPACINGS = (150.0, 100.0, 75.0, 50.0)
_FIELD_SPACING = 300.0


@dataclass(eq=False)
class TestedNailing(Nailing):
    """It holds for its own build-up, in walls no more slender than the specimens."""

    entry: Assembly
    wall: WallValues

    def write_strength(self, sheet: Sheet, action: Action, perforated: bool) -> float:
        value = self.wall.vw if self.code.column(action) == "wind" else self.wall.vs
        sheet.read("v_t", tr("Unit shear of the tested wall"), value, self.entry.id, LINE_LOAD)
        return self.write_design_value(sheet, "v_t", value, action, perforated)

    @property
    def Ga(self) -> float:
        return self.wall.ga

    def flexibility(self, segment: Segment) -> float:
        return shear_flexibility(segment, self.Ga)

    def describe(self) -> Text:
        return tr("As tested: {name}", name=self.entry.name)

    def qualify(self, answer: Answer, height: float) -> None:
        credit(answer, self.entry)
        if (self.entry.ductility or 0) < 4:
            answer.warn(
                "low_ductility",
                tr(
                    "The tests of “{id}” do not show a ductility of 4. They do not justify the "
                    "code's reduction of earthquake forces.",
                    id=self.entry.id,
                ),
            )


def tested(code: PanelCode, entry: Assembly, wall: WallValues) -> list[Nailing]:
    if not code.edition:
        raise InvalidInput(
            tr("A tested wall stands in for a row of the SDPWS table. Choose an SDPWS code."),
            "assembly",
        )
    return [TestedNailing(code, None, None, min(3.5, wall.aspect_ratio), entry, wall)]


@dataclass(eq=False)
class MethodANailing(Nailing):
    faces: int
    spacing: float
    sheathing: WallSheathing
    nail: Nail

    def write_strength(self, sheet: Sheet, action: Action, perforated: bool) -> float:
        F_Rd = self.nail.write_design_value(sheet)
        F_f = sheet.let(
            "F_f",
            tr("Strength of a nail on a sheet's edge"),
            "1.2 · F_Rd",
            1.2 * F_Rd,
            _CLAUSE,
            FORCE,
        )
        sheet.given("s", self.spacing, SIZE)
        sheet.read("n", tr("Faces sheathed"), self.faces, _CLAUSE)
        return sheet.let(
            "v_d",
            tr("Design unit shear"),
            "n · F_f / s",
            self.faces * F_f / self.spacing,
            _CLAUSE,
            LINE_LOAD,
        )

    def nail_flexibility(self, segment: Segment) -> float:
        if not self.nail.stiffness:
            raise InvalidInput(
                tr("The deflection needs the nail's slip modulus. Add it."),
                "sheathing",
                "nail_stiffness",
            )
        k_edge = self.nail.stiffness / self.spacing
        k_inner = self.nail.stiffness / (self.sheathing.field_spacing or _FIELD_SPACING)
        sheets = formulas.sheet_flexibility(
            segment.height, sheet_widths(segment.length), k_edge, k_inner
        )
        return float(1 / np.sum(1 / sheets)) / self.faces

    def flexibility(self, segment: Segment) -> float:
        panels = shear_flexibility(segment, self.faces * shear_rigidity(self.sheathing))
        return panels + self.nail_flexibility(segment)

    def describe(self) -> Text:
        return describe(self.sheathing, self.faces, self.spacing)

    def qualify(self, answer: Answer, height: float) -> None:
        answer.absorb(self.nail.notes)
        if not self.sheathing.shear_rigidity:
            answer.warn(
                "recalled_figure", tr("The panels' shear rigidity was recalled from memory.")
            )


def method_a(
    code: PanelCode, sheathing: WallSheathing, nail: Nail, stud: Section, stud_spacing: float
) -> list[Nailing]:
    field_spacing = sheathing.field_spacing or _FIELD_SPACING
    spacings = _SPACINGS if sheathing.edge_spacing == "auto" else (sheathing.edge_spacing,)
    if not (
        sheathing.blocked
        and within(spacings[0], 150)
        and within(field_spacing, _FIELD_SPACING)
        and within(50, spacings[-1])
    ):
        reason = tr(
            "Method A needs every sheet edge nailed at 50 to 150 mm, and inner studs at 300 mm or "
            "less."
        )
        raise tables.refuse(code, _CLAUSE, reason)
    if not within(stud_spacing - stud.b, 100 * sheathing.thickness):
        reason = tr(
            "The sheets could buckle: the clear distance between studs is over 100 times their "
            "thickness."
        )
        raise tables.refuse(code, _CLAUSE, reason)
    sheathing = sheathing.model_copy(update={"field_spacing": field_spacing})
    return [
        MethodANailing(code, faces, spacing, 4.0, sheathing, nail)
        for faces in ((1, 2) if sheathing.faces == "auto" else (sheathing.faces,))
        for spacing in spacings
    ]
