"""One sheathing nail under Eurocode 5, where walls and decks are worked from the nail."""

from dataclasses import dataclass

from entramado.i18n import tr
from entramado.results import Answer
from entramado.sheet import Sheet
from entramado.units.kinds import FORCE


@dataclass(frozen=True)
class Nail:
    strength: float  # Fv,Rk.
    stiffness: float | None  # Kser.
    k_mod: float
    gamma_M: float
    notes: Answer

    def write_design_value(self, sheet: Sheet) -> float:
        sheet.read(
            "F_Rk",
            tr("Characteristic strength of one nail"),
            self.strength,
            "EN 1995-1-1 8.2.2",
            FORCE,
        )
        sheet.read(
            "k_mod", tr("Factor for load duration and moisture"), self.k_mod, "EN 1995-1-1 2.3.2.1"
        )
        sheet.read("γ_M", tr("Partial factor for joints"), self.gamma_M, "EN 1995-1-1 2.4.1")
        value = self.k_mod * self.strength / self.gamma_M
        return sheet.let(
            "F_Rd",
            tr("Design strength of one nail"),
            "k_mod · F_Rk / γ_M",
            value,
            "EN 1995-1-1 2.4.3",
            FORCE,
        )
