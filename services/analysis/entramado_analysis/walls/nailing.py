"""What a wall's sheathing and nails give: strength per length, and stiffness."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from entramado.i18n import Text, tr
from entramado.numeric import within
from entramado.results import Answer
from entramado.schemas.base import Action
from entramado.schemas.sheathing import WallSheathing
from entramado.sheet import Sheet
from entramado.tables import Row
from entramado.units.kinds import LENGTH, LINE_LOAD, SIZE
from entramado.units.symbols import FOOT, INCH, PLF
from entramado_analysis.panels import tables
from entramado_analysis.panels.codes import PanelCode
from entramado_analysis.walls.layout import Segment

FIELD_SPACING = 12 * INCH
_STUD_SPACINGS = (12, 16, 20, 24)  # In inches, with Cub for nails at 6 and at 12 in on inner studs.
_UNBLOCKED = {6: (1.0, 0.8, 0.6, 0.5), 12: (0.8, 0.6, 0.5, 0.4)}
_PERFORATED_CAP = {"seismic": 1740 * PLF, "wind": 2435 * PLF}
_METRIC = 1.001  # Studs at 610 mm are at 24 in.


@dataclass(eq=False)
class Nailing(ABC):
    code: PanelCode
    faces: int | None
    spacing: float | None
    most_aspect: float
    _strengths: dict[tuple[Action, bool], float] = field(default_factory=dict, init=False)

    @property
    def blocked(self) -> bool:
        return True

    @property
    def Ga(self) -> float | None:
        """Of both faces, where the shear term goes by it."""
        return None

    @abstractmethod
    def write_strength(self, sheet: Sheet, action: Action, perforated: bool) -> float:
        """Work out the design unit shear, `v_d`."""

    @abstractmethod
    def flexibility(self, segment: Segment) -> float:
        """The drift from panel shear and nail slip under a unit shear."""

    @abstractmethod
    def describe(self) -> Text: ...

    @abstractmethod
    def qualify(self, answer: Answer, height: float) -> None:
        """Add its warnings and limits."""

    def capacity(self, segment: Segment, action: Action) -> float:
        key = (action, segment.method == "perforated")
        if key not in self._strengths:
            self._strengths[key] = self.write_strength(Sheet(), *key)
        return self._strengths[key] * segment.shear_length

    def write_design_value(
        self, sheet: Sheet, formula: str, nominal: float, action: Action, perforated: bool
    ) -> float:
        clause = self.code.clause("4.3.3")
        if perforated:
            cap = _PERFORATED_CAP[self.code.column(action)]
            sheet.read(
                "v_cap",
                tr("The most that a perforated wall may count on"),
                cap,
                self.code.clause("4.3.5.3"),
                LINE_LOAD,
            )
            formula, nominal = f"min(v_cap, {formula})", min(cap, nominal)
        sheet.let("v_n", tr("Nominal unit shear"), formula, nominal, clause, LINE_LOAD)
        factor = sheet.read(
            "φ", tr("Factor from nominal to design value"), self.code.factor(action), clause
        )
        return sheet.let(
            "v_d", tr("Design unit shear"), "φ · v_n", factor * nominal, clause, LINE_LOAD
        )


def shear_flexibility(segment: Segment, Ga: float) -> float:
    return float(np.mean(segment.bays.v * segment.bays.h)) / Ga


def describe(sheathing: WallSheathing, faces: int | None, spacing: float) -> Text:
    return tr(
        "{panel} on {faces}, {nail} nails at {edge} on edges and {field} inside, {blocking}",
        panel=tables.panel_name(sheathing),
        faces=tr("both faces") if faces == 2 else tr("one face"),
        nail=sheathing.nail,
        edge=SIZE(spacing),
        field=SIZE(sheathing.field_spacing or FIELD_SPACING),
        blocking=tr("blocked") if sheathing.blocked else tr("unblocked"),
    )


@dataclass(eq=False)
class TabulatedNailing(Nailing):
    """A row of SDPWS Table 4.3A."""

    faces: int
    spacing: float
    sheathing: WallSheathing
    row: Row
    specific_gravity: float
    unblocked_factor: float
    green: bool

    @cached_property
    def Ga(self) -> float:
        one_face = tables.face_stiffness(Sheet(), self.row, self.sheathing, self.green, "")
        return one_face * self.faces * self.unblocked_factor

    @property
    def blocked(self) -> bool:
        return self.sheathing.blocked

    def listed(self, action: Action) -> float:
        return float(self.row["vs_plf" if action == "seismic" else "vw_plf"]) * PLF

    def write_strength(self, sheet: Sheet, action: Action, perforated: bool) -> float:
        clause = self.code.clause("Table 4.3A")
        listed = self.listed(self.code.column(action))
        sheet.read("v_t", tr("Tabulated unit shear of one face"), listed, clause, LINE_LOAD)
        k_G = tables.species_factor(sheet, self.specific_gravity, clause)
        sheet.read(
            "C_ub", tr("Unblocked wall factor"), self.unblocked_factor, self.code.clause("4.3.3.2")
        )
        sheet.read("n", tr("Faces sheathed"), self.faces, self.code.clause("4.3.3.3"))
        nominal = self.faces * listed * k_G * self.unblocked_factor * self._inside_anchor_factor
        formula = "n · v_t · k_G · C_ub" + (" · 0.92" if self._inside_anchor_factor < 1 else "")
        return self.write_design_value(sheet, formula, nominal, action, perforated)

    @property
    def _inside_anchor_factor(self) -> float:
        return 0.92 if self._splits_posts and self.sheathing.hold_downs_inside else 1.0

    @property
    def _splits_posts(self) -> bool:
        return self.code.edition == 2021 and self.sheathing.nail == "10d"

    def flexibility(self, segment: Segment) -> float:
        return shear_flexibility(segment, self.Ga)

    def describe(self) -> Text:
        return describe(self.sheathing, self.faces, self.spacing)

    def qualify(self, answer: Answer, height: float) -> None:
        tables.warn_of_local_products(answer)
        if self._splits_posts and self.sheathing.hold_downs_inside is None:
            reason = tr(
                "With 10d nails and hold-downs on the inside face of the end posts, SDPWS-2021 "
                "takes 8 % from the strength. Set `hold_downs_inside` if so."
            )
            answer.warn("hold_down_side_unstated", reason)
        if not self.sheathing.blocked:
            answer.warn(
                "recalled_figure", tr("The factors for unblocked walls were recalled from memory.")
            )
            if not within(height, 16 * FOOT):
                reason = tr("An unblocked wall may be at most {most} high.", most=LENGTH(16 * FOOT))
                answer.conclude(
                    tables.refuse(self.code, self.code.clause("4.3.3.2"), reason).answer.checks
                )
        close = self.spacing < (3.1 if self.sheathing.nail == "10d" else 2.1) * INCH
        if (
            close
            or self.listed("seismic") > 700 * PLF
            or (self.faces == 2 and self.spacing < 5 * INCH)
        ):
            answer.warn(
                "wide_framing_at_joints",
                tr(
                    "Walls with close nailing need framing of 3 in nominal, or two pieces stitched "
                    "together, at abutting panel edges, with the nails staggered (SDPWS 2015 "
                    "4.3.7.1)."
                ),
            )


def tabulated(
    code: PanelCode,
    sheathing: WallSheathing,
    specific_gravity: float,
    stud_spacing: float,
    green: bool = False,
) -> list[Nailing]:
    """The nailings that the sheathing allows, in the order in which a design tries them."""
    clause = code.clause("Table 4.3A")
    rows = tables.panel_rows("sdpws_walls", sheathing, code, clause)
    if not sheathing.blocked:
        rows = rows[:1]
    if sheathing.edge_spacing != "auto":
        rows = [tables.at_spacing(rows, "edge_spacing_in", sheathing.edge_spacing, code, clause)]
    field_spacing = sheathing.field_spacing or FIELD_SPACING
    thin_on_wide = sheathing.thickness < 0.99 * 7 / 16 * INCH and stud_spacing > 20 * INCH
    if stud_spacing > 24 * INCH * _METRIC or field_spacing > FIELD_SPACING * _METRIC:
        reason = tr(
            "Studs may be at most 24 in (610 mm) apart, and the nails on inner studs 12 in (305 "
            "mm)."
        )
        raise tables.refuse(code, code.clause("4.3.7.1"), reason)
    if thin_on_wide and not sheathing.field_spacing:
        sheathing = sheathing.model_copy(update={"field_spacing": (field_spacing := 6 * INCH)})
    C_ub = 1.0
    if not sheathing.blocked:
        column = sum(stud_spacing > inches * INCH * _METRIC for inches in _STUD_SPACINGS)
        C_ub = _UNBLOCKED[6 if within(field_spacing, 6 * INCH) else 12][column]
    return [
        TabulatedNailing(
            code,
            faces,
            tables.inches(row["edge_spacing_in"])
            if sheathing.edge_spacing == "auto"
            else sheathing.edge_spacing,
            3.5 if sheathing.blocked else 2.0,
            sheathing,
            row,
            specific_gravity,
            C_ub,
            green,
        )
        for faces in ((1, 2) if sheathing.faces == "auto" else (sheathing.faces,))
        for row in rows
    ]
