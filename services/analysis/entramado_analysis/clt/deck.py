"""A CLT deck of a building, between two lines of walls."""

from collections.abc import Sequence
from dataclasses import dataclass

from entramado.errors import inside
from entramado.results import Answer
from entramado.schemas.layups import Layup
from entramado.sheet import Sheet
from entramado.stock import credit
from entramado.units.kinds import SIZE
from entramado_analysis.clt.codes import CltCode
from entramado_analysis.clt.deflection import four_term
from entramado_analysis.clt.design import (
    Demand,
    check_aspect,
    check_joint,
    check_panel,
    warn_of_thick_layers,
)
from entramado_analysis.clt.joint import Station


@dataclass(frozen=True)
class CltBuildUp:
    """Faults point into the deck type's `clt`."""

    code: CltCode
    layup: Layup
    station: Station
    panel_width: float

    def design(self, demands: Sequence[Demand], trace: bool = False) -> tuple[Answer, float]:
        """Check the joints and the panels, and return the joints' spacing too."""
        answer, sheet = Answer(), Sheet()
        credit(answer, self.layup)
        warn_of_thick_layers(answer, self.layup)
        spacing = check_joint(answer, sheet, self.code, self.station, demands)
        with inside("layup"):
            check_panel(answer, sheet, self.code, self.layup, demands)
        answer.absorb(self.station.notes)
        answer.steps = sheet.steps() if trace else None
        return answer, spacing

    def deflect(
        self,
        answer: Answer,
        *,
        unit_shear: float,
        span: float,
        depth: float,
        spacing: float,
        chord_rigidity: float,
        splices: Sequence[tuple[float, float]] = (),
    ) -> float:
        """The four-term deflection of one bay. Its terms and its aspect ratio go in `answer`."""
        sheet, own = Sheet(), self.layup.properties
        terms = four_term(
            sheet,
            unit_shear=unit_shear,
            span=span,
            depth=depth,
            thickness=own.thickness,
            G12=own.g12,
            spacing=spacing,
            stiffness=self.station.stiffness,
            panel_width=self.panel_width,
            panel_length=depth,
            chord_rigidity=chord_rigidity,
            splices=splices,
        )
        answer.values |= {name: SIZE(value) for name, value in terms.items()}
        answer.conclude([check_aspect(span, depth)])
        if answer.steps is not None:
            answer.steps += sheet.steps()
        return terms["deflection"]
