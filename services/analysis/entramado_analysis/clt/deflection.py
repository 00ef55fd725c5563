"""The deflection of a simply supported CLT diaphragm by equations, and how the codes class it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import Text, tr
from entramado.numeric import Array, within
from entramado.schemas.clt_diaphragms import MOST_PANELS, Rigidity, Supports
from entramado.sheet import Sheet
from entramado.units.kinds import FORCE, LENGTH, LINE_LOAD, SIZE, STIFFNESS, STRESS
from entramado_analysis.fem.backbones import Multilinear

TERMS = {
    "deflection_bending": "δ_b",
    "deflection_shear": "δ_v",
    "deflection_slip": "δ_n",
    "deflection_splices": "δ_c",
    "deflection": "δ",
}
PUSH_STEPS = 200
_CLAUSE = "Fuentes 2022 Eq. 2.1"


def lay_panels(span: float, width: float) -> Array:
    """At least three panels: whole ones, between two equal ones that take what is left."""
    count = max(3, math.ceil(span / width - 1e-9))
    if count > MOST_PANELS or span <= width * (1 + 1e-6):
        raise InvalidInput(
            tr("The span must take from 2 to {most} panels of this width.", most=MOST_PANELS),
            "panel_width",
        )
    outer = (span - (count - 2) * width) / 2
    return np.array([outer, *[width] * (count - 2), outer])


def four_term(
    sheet: Sheet,
    *,
    unit_shear: float,
    span: float,
    depth: float,
    thickness: float,
    G12: float,
    spacing: float,
    stiffness: float,
    panel_width: float,
    panel_length: float,
    chord_rigidity: float | None,
    lever_arm: float | None = None,
    splices: Sequence[tuple[float, float]] = (),
) -> dict[str, float]:
    """The deflection by its `TERMS`. With no chord there is no bending term, and so no total.

    `stiffness` is that of a station; each side of a joint slips half of what the station does.
    A splice is its position and its slip.
    """
    v, L = sheet.given("v", unit_shear, LINE_LOAD), sheet.given("L", span, LENGTH)
    B, b = sheet.given("B", depth, LENGTH), sheet.given("b", lever_arm or depth, LENGTH)
    G, h = sheet.given("G12", G12, STRESS), sheet.given("h", thickness, SIZE)
    s, k = sheet.given("s", spacing, SIZE), sheet.given("k", stiffness, STIFFNESS)
    P_L, P_W = sheet.given("P_L", panel_length, LENGTH), sheet.given("P_W", panel_width, LENGTH)

    def term(symbol: str, title: Text, formula: str, value: float) -> float:
        return sheet.let(symbol, title, formula, value, _CLAUSE, SIZE)

    total = term("δ_v", tr("Deflection by panel shear"), "v·L/(4·G12·h)", v * L / (4 * G * h))
    e_n = term("e_n", tr("Slip of one side of a joint"), "v·s/(2·k)", v * s / (2 * k))
    slip = (1 / P_L + 1 / P_W) / 2 * L * e_n
    total += term("δ_n", tr("Deflection by joint slip"), "(1/P_L + 1/P_W)/2·L·e_n", slip)
    if chord_rigidity:
        EA = sheet.given("EA", chord_rigidity, FORCE)
        bending = 5 * v * B * L**3 / (96 * EA * b**2)
        total += term("δ_b", tr("Deflection by the chords"), "5·v·B·L^3/(96·EA·b^2)", bending)
        spliced = sum(min(x, L - x) * slip for x, slip in splices) / (2 * b)
        total += sheet.read(
            "δ_c", tr("Deflection by splice slip, Σ x·Δ/(2·b)"), spliced, _CLAUSE, SIZE
        )
        term("δ", tr("Deflection"), "δ_b + δ_v + δ_n + δ_c", total)
    return {name: sheet[symbol] for name, symbol in TERMS.items() if symbol in sheet}


@dataclass(frozen=True)
class Chain:
    """Panels that shear and slide on their joints, and neither bend nor turn."""

    widths: Array
    depth: float
    shear_rigidity: float  # G12·h
    spacing: float
    link: Multilinear

    def __post_init__(self) -> None:
        if not np.allclose(self.widths, self.widths[::-1], rtol=1e-6):
            raise InvalidInput(
                tr("The chain model needs a symmetric layout. Use finite elements."), "panel_widths"
            )

    @property
    def span(self) -> float:
        return float(self.widths.sum())

    @property
    def force_per_load(self) -> Array:
        """On one station of each joint, per unit of line load."""
        return np.abs(self.span / 2 - np.cumsum(self.widths)[:-1]) * self.spacing / self.depth

    @property
    def peak_load(self) -> float:
        most = self.force_per_load.max(initial=0)
        return self.link.peak / most if most > 1e-9 * self.spacing else math.inf

    def of_panels(self, w: float | Array) -> Array:
        return np.asarray(w * self.span**2 / (8 * self.shear_rigidity * self.depth))

    def slips(self, w: float) -> Array:
        return self.link.slip_at(w * self.force_per_load)

    def push(self) -> tuple[Array, Array]:
        """The deflection and the line load, as the outer joints run through their backbone."""
        shares = self.force_per_load[: (len(self.widths) - 1) // 2]
        link, inner = self.link, shares[1:] / shares[0]
        # The curve has a corner wherever any joint has one.
        corners = link.slip_at(np.minimum(link.force[:, None] / inner, link.peak)).ravel()
        outer = np.union1d(link.push_slips(PUSH_STEPS), corners)
        force = link.respond(outer)[0]
        w = force / shares[0]
        return outer + link.slip_at(force[:, None] * inner).sum(axis=1) + self.of_panels(w), w


def classify(deflection: float, supports: Supports) -> list[Rigidity]:
    twice = 2 * supports.drift * supports.computed_share
    tenth = 0.1 * (supports.displacement or supports.drift) * supports.computed_share
    stiff = within(deflection, twice)
    return [
        Rigidity(
            id="asce7-16",
            clause="ASCE 7-16 12.3.1.3",
            limit=twice,
            rigidity="semi_rigid" if stiff else "flexible",
            rule=tr("Flexible if it deflects more than twice the drift of its walls."),
        ),
        Rigidity(
            id="sdpws-2015",
            clause="SDPWS 2015 4.2.5",
            limit=twice,
            rigidity="rigid" if stiff else "flexible",
            rule=tr("Rigid if it deflects no more than twice the drift of its walls."),
        ),
        Rigidity(
            id="en1998-1",
            clause="EN 1998-1 4.3.1(4)",
            limit=tenth,
            rigidity="rigid" if within(deflection, tenth) else "semi_rigid",
            rule=tr("Rigid if it adds no more than 10 % to the floor's displacement (recalled)."),
        ),
        Rigidity(
            id="nch433-2011",
            clause="NCh433 5.5.2.1",
            limit=None,
            rigidity=None,
            rule=tr("It gives no number: when in doubt, model the flexibility."),
        ),
    ]
