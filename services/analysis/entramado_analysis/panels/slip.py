"""Nail slip and panel shear: the two middle terms of the four-term deflections."""

from dataclasses import dataclass

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Real, within
from entramado.results import Answer, Check
from entramado.schemas.sheathing import Sheathing
from entramado.units.kinds import FORCE
from entramado.units.symbols import INCH, LBF
from entramado_analysis.panels.tables import inches, rows

SLIP_LENGTH = 16 * INCH  # en over this is the shear strain of a 4 × 8 ft sheet.
CLAUSE = "SDPWS 2015 C4.2.2"


@dataclass(frozen=True)
class SlipLaw:
    """en = scale · (load / a)^exponent, by SDPWS commentary Table C4.2.2D."""

    scale: float
    a: float
    exponent: float
    most_load: float

    @classmethod
    def of(cls, nail: str, grade: str, green: bool) -> "SlipLaw":
        key = (nail, "green" if green else "dry")
        row = next(
            r for r in rows("nail_slip") if (r["common_nail"], r["framing_at_fabrication"]) == key
        )
        # The 1.2 goes on the slip, not on the load.
        scale = INCH * (1.0 if grade == "structural_1" else 1.2)
        return cls(
            scale,
            float(row["a_lbf"]) * LBF,
            float(row["exponent"]),
            float(row["max_load_lbf"]) * LBF,
        )

    def slip(self, load: Real) -> Real:
        return self.scale * (np.abs(load) / self.a) ** self.exponent

    def check(self, load: float, specific_gravity: float) -> Check:
        reason = tr(
            "The nail slip law holds up to {most} a nail, in framing of specific gravity 0.50 or "
            "more. Here a nail takes {load}, in framing of {G}. Use the three-term equation.",
            most=FORCE(self.most_load),
            load=FORCE(load),
            G=specific_gravity,
        )
        met = within(load, self.most_load) and within(0.5, specific_gravity)
        return Check.limit("nail_slip", tr("Range of the nail slip law"), CLAUSE, met, reason)


def shear_rigidity(sheathing: Sheathing) -> float:
    """Gv·tv of one panel: the caller's own, or that of commentary Table C4.2.2A."""
    if sheathing.shear_rigidity:
        return sheathing.shear_rigidity
    panel = "osb" if sheathing.panel == "osb" else f"plywood_{min(sheathing.plies, 5)}ply"
    own = [
        r
        for r in rows("panel_shear_rigidity")
        if (r["grade"], r["panel"]) == (sheathing.grade, panel)
    ]
    thinner = [r for r in own if 0.99 * inches(r["usual_thickness_in"]) <= sheathing.thickness]
    return float((thinner or own[:1])[-1]["Gv_tv_lbf_in"]) * LBF / INCH


def apparent_stiffness(v0: float, rigidity: float, slip: float) -> float:
    """Ga, at which three terms equal four. v0 is 0.7 vs, and `slip` is en at v0."""
    return v0 / (v0 / rigidity + slip / SLIP_LENGTH)


def warn_of_recalled_slip(answer: Answer) -> None:
    answer.warn(
        "recalled_figure",
        tr("The nail slip constants and the panels' shear rigidity were recalled from memory."),
    )
