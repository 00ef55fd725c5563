"""What a deck's sheathing and nails give: strength per length, and stiffness."""

from abc import ABC, abstractmethod
from dataclasses import dataclass

from entramado.errors import InvalidInput
from entramado.i18n import Text, tr
from entramado.numeric import within
from entramado.results import Answer, Check, Step
from entramado.schemas.base import Action
from entramado.schemas.sheathing import DeckSheathing
from entramado.sheet import Sheet
from entramado.tables import Row
from entramado.units.kinds import FORCE, LENGTH, LINE_LOAD, SIZE
from entramado.units.symbols import FOOT, PLF
from entramado_analysis.panels import slip, tables
from entramado_analysis.panels.codes import PanelCode
from entramado_analysis.panels.nails import Nail

_WIDE_FACE = 63.5  # 3 in nominal.
_EUROCODE = "EN 1995-1-1 9.2.3"


@dataclass(eq=False)
class DeckNailing(ABC):
    code: PanelCode
    sheathing: DeckSheathing
    spacing: float  # At the boundary.
    other_spacing: float  # At the other panel edges.

    @abstractmethod
    def write_strength(self, sheet: Sheet, action: Action) -> float:
        """Work out the design unit shear, `v_d`."""

    @property
    @abstractmethod
    def Ga(self) -> float | None: ...

    @abstractmethod
    def qualify(self, answer: Answer) -> None: ...

    @property
    def most_aspect(self) -> float:
        return 6 if not self.code.edition else 4 if self.sheathing.blocked else 3

    def capacity(self, action: Action) -> float:
        return self.write_strength(Sheet(), action)

    def describe(self) -> Text:
        return tr(
            "{panel}, {nail} nails at {boundary} on boundaries and continuous joints and {edge} "
            "on other edges, {blocking}",
            panel=tables.panel_name(self.sheathing),
            nail=self.sheathing.nail,
            boundary=SIZE(self.spacing),
            edge=SIZE(self.other_spacing),
            blocking=tr("blocked") if self.sheathing.blocked else tr("unblocked"),
        )

    def check_shear(
        self, V: float, depth: float, action: Action, combination: str, steps: list[Step] | None
    ) -> Check:
        sheet, clause = Sheet(), self.code.clause("4.2.3", "9.2.3")
        v_d = self.write_strength(sheet, action)
        sheet.given("V", V, FORCE)
        sheet.given("W", depth, LENGTH)
        v = sheet.let("v", tr("Unit shear"), "V / W", V / depth, clause, LINE_LOAD)
        sheet.let("u", tr("Utilization"), "v / v_d", v / v_d, clause)
        if steps is not None:
            steps += sheet.steps(check="shear")
        factors = {name: float(sheet[name]) for name in ("k_G", "φ", "k_mod") if name in sheet}
        check = Check.compare(
            "shear",
            tr("Diaphragm shear"),
            clause,
            LINE_LOAD,
            v,
            v_d,
            combination=combination,
            factors=factors,
        )
        if check.verdict == "fail":
            check.message = tr(
                "Block it, nail it closer, use a thicker panel, or add a line of walls."
            )
        return check

    def check_aspect(self, span: float, depth: float) -> Check:
        reason = tr(
            "A span of {span} on a depth of {depth} is more slender than {most} to 1. Add a line "
            "of walls.",
            span=LENGTH(span),
            depth=LENGTH(depth),
            most=self.most_aspect,
        )
        clause, met = self.code.clause("4.2.4", "9.2.3"), within(span, self.most_aspect * depth)
        return Check.limit("aspect_ratio", tr("Aspect ratio"), clause, met, reason)


def check_cantilever(length: float, depth: float, most_aspect: float = 1.5) -> Check:
    reason = tr(
        "It reaches {length} past the last line of walls. On a depth of {depth} it may reach "
        "{most}.",
        length=LENGTH(length),
        depth=LENGTH(depth),
        most=LENGTH(most := min(most_aspect * depth, 35 * FOOT)),
    )
    return Check.limit(
        "cantilever", tr("Cantilever diaphragm"), "SDPWS 2015 4.2.5.2", within(length, most), reason
    )


@dataclass(eq=False)
class TabulatedDeck(DeckNailing):
    """A row of SDPWS Table 4.2A or 4.2C."""

    row: Row
    specific_gravity: float
    green: bool

    def write_strength(self, sheet: Sheet, action: Action) -> float:
        clause = self.code.clause("Table 4.2A" if self.sheathing.blocked else "Table 4.2C")
        listed = (
            float(self.row["vs_plf" if self.code.column(action) == "seismic" else "vw_plf"]) * PLF
        )
        sheet.read("v_t", tr("Tabulated unit shear"), listed, clause, LINE_LOAD)
        k_G = tables.species_factor(sheet, self.specific_gravity, clause)
        clause = self.code.clause("4.2.3")
        v_n = sheet.let(
            "v_n", tr("Nominal unit shear"), "v_t · k_G", listed * k_G, clause, LINE_LOAD
        )
        factor = sheet.read(
            "φ", tr("Factor from nominal to design value"), self.code.factor(action), clause
        )
        return sheet.let("v_d", tr("Design unit shear"), "φ · v_n", factor * v_n, clause, LINE_LOAD)

    @property
    def Ga(self) -> float:
        return tables.face_stiffness(Sheet(), self.row, self.sheathing, self.green, "")

    def qualify(self, answer: Answer) -> None:
        tables.warn_of_local_products(answer)
        if within(self.spacing, 63.5) and self.row["nominal_face_in"] == "2":
            reason = tr(
                "Decks with close nailing need framing of 3 in nominal at adjoining panel edges, "
                "with the nails staggered (SDPWS 2015 4.2.7.1)."
            )
            answer.warn("wide_framing_at_joints", reason)
        answer.warn(
            "recalled_figure",
            tr(
                "The diaphragms' aspect limits and their factor for light framing were recalled "
                "from memory."
            ),
        )


@dataclass(eq=False)
class EurocodeDeck(DeckNailing):
    nail: Nail

    def write_strength(self, sheet: Sheet, action: Action) -> float:
        F_Rd = self.nail.write_design_value(sheet)
        sheet.given("s", self.spacing, SIZE)
        title = tr("Factor for nails on sheet edges, which Eurocode 8 withholds")
        factor = sheet.read("k_e", title, 1.2 if action == "wind" else 1.0, _EUROCODE)
        return sheet.let(
            "v_d",
            tr("Design unit shear"),
            "k_e · F_Rd / s",
            factor * F_Rd / self.spacing,
            _EUROCODE,
            LINE_LOAD,
        )

    @property
    def Ga(self) -> float | None:
        if self.sheathing.apparent_stiffness or not self.nail.stiffness:
            return self.sheathing.apparent_stiffness
        return slip.apparent_stiffness(
            1, slip.shear_rigidity(self.sheathing), self.spacing / self.nail.stiffness
        )

    def qualify(self, answer: Answer) -> None:
        answer.absorb(self.nail.notes)
        answer.warn(
            "recalled_figure",
            tr(
                "The diaphragm rules of Eurocode 5 were recalled from memory. They call for "
                "ringed nails or screws."
            ),
        )


def deck_nailings(
    code: PanelCode,
    sheathing: DeckSheathing,
    specific_gravity: float,
    face: float,
    green: bool,
    nail: Nail | None,
) -> list[DeckNailing]:
    """Widest spacing first. `face` is the width of framing that the nails go into."""
    asked = sheathing.boundary_spacing
    if nail:
        spacings = (150.0, 100.0, 75.0, 50.0) if asked == "auto" else (asked,)
        if not (sheathing.blocked and within(spacings[0], 150) and within(50, spacings[-1])):
            raise tables.refuse(
                code,
                _EUROCODE,
                tr("Eurocode 5 needs every sheet edge nailed to framing, at 50 to 150 mm."),
            )
        return [EurocodeDeck(code, sheathing, spacing, spacing, nail) for spacing in spacings]
    for name in ("nail_strength", "nail_stiffness"):
        if getattr(sheathing, name):
            raise InvalidInput(tr("Only Eurocode 5 reads this. Remove it."), "sheathing", name)
    clause = code.clause("Table 4.2A" if sheathing.blocked else "Table 4.2C")
    tables.check_face(code, face, clause)
    cases = "1-6" if sheathing.blocked else "1" if sheathing.layout_case == 1 else "2-6"
    wanted = (cases, "3" if within(_WIDE_FACE, face) else "2")
    rows = tables.panel_rows("sdpws_diaphragms", sheathing, code, clause)
    rows = [row for row in rows if (row["load_cases"], row["nominal_face_in"]) == wanted]
    if asked != "auto":
        rows = [tables.at_spacing(rows, "boundary_spacing_in", asked, code, clause)]
    return [
        TabulatedDeck(
            code,
            sheathing,
            tables.inches(row["boundary_spacing_in"]) if asked == "auto" else asked,
            tables.inches(row["other_edge_spacing_in"]),
            row,
            specific_gravity,
            green,
        )
        for row in rows
    ]
