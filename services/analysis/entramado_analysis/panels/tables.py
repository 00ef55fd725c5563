"""Finds a build-up's rows in the SDPWS tables. Nothing is interpolated."""

from fractions import Fraction

from entramado.i18n import Text, tr
from entramado.numeric import within
from entramado.results import Answer, NotPermitted
from entramado.schemas.sheathing import Sheathing
from entramado.sheet import Sheet
from entramado.tables import Row, read_table
from entramado.units.kinds import SIZE, STIFFNESS
from entramado.units.symbols import INCH, LBF
from entramado_analysis.panels.codes import PanelCode

KIP_IN = 1000 * LBF / INCH
NAIL_LENGTHS = {"6d": 2 * INCH, "8d": 2.5 * INCH, "10d": 3 * INCH}
PENETRATIONS = {"6d": 1.25 * INCH, "8d": 1.375 * INCH, "10d": 1.5 * INCH}
NAILING_FACE = 38.0  # 2 in nominal.
_SOLD_UNDER = 0.99  # 9.5 mm is the 3/8 in panel, and 15 mm the 19/32 in.


def inches(text: str) -> float:
    return float(Fraction(text)) * INCH


def rows(name: str) -> list[Row]:
    return read_table("entramado_analysis", name)


def refuse(code: PanelCode, clause: str, reason: Text) -> NotPermitted:
    return NotPermitted.because("sheathing", tr("Sheathing and nailing"), clause, reason, code.id)


def check_face(code: PanelCode, face: float, clause: str) -> None:
    if not within(NAILING_FACE, face):
        reason = tr(
            "The nails need a face of framing at least {least} wide.", least=SIZE(NAILING_FACE)
        )
        raise refuse(code, clause, reason)


def panel_rows(table: str, sheathing: Sheathing, code: PanelCode, clause: str) -> list[Row]:
    """The rows of the thickest listed panel of this grade and nail that is no thicker."""
    thickness, nail = sheathing.thickness, sheathing.nail
    own = [r for r in rows(table) if (r["grade"], r["common_nail"]) == (sheathing.grade, nail)]
    listed = sorted({inches(row["panel_nominal_thickness_in"]) for row in own})
    if not (thinner := [size for size in listed if size * _SOLD_UNDER <= thickness]):
        reason = tr(
            "The table has no row for {nail} nails in a panel under {least}.",
            nail=nail,
            least=SIZE(listed[0]),
        )
        raise refuse(code, clause, reason)
    if not within(PENETRATIONS[nail], NAIL_LENGTHS[nail] - thickness):
        reason = tr(
            "{nail} nails reach {depth} into the framing, and need {least}. Use a longer nail.",
            nail=nail,
            depth=SIZE(max(0, NAIL_LENGTHS[nail] - thickness)),
            least=SIZE(PENETRATIONS[nail]),
        )
        raise refuse(code, clause, reason)
    return [row for row in own if inches(row["panel_nominal_thickness_in"]) == thinner[-1]]


def at_spacing(
    candidates: list[Row], column: str, spacing: float, code: PanelCode, clause: str
) -> Row:
    """The row of a nail spacing. A metric one that is a little closer (150 mm) reads as its row."""
    for row in candidates:
        listed = inches(row[column])
        if 0.94 * listed <= spacing and within(spacing, listed):
            return row
    reason = tr(
        "The table has no row for nails at {spacing}. Its spacings for this build-up: {listed}.",
        spacing=SIZE(spacing),
        listed=[SIZE(inches(row[column])) for row in candidates],
    )
    raise refuse(code, clause, reason)


def species_factor(sheet: Sheet, specific_gravity: float, clause: str) -> float:
    sheet.given("G", specific_gravity)
    title = tr("Factor for the framing's specific gravity")
    return sheet.let("k_G", title, "min(1, 0.5 + G)", min(1, 0.5 + specific_gravity), clause)


def face_stiffness(sheet: Sheet, row: Row, sheathing: Sheathing, green: bool, clause: str) -> float:
    """Ga of one face: the caller's own, or the table's with its footnotes."""
    if sheathing.apparent_stiffness:
        return sheet.given("Ga_1", sheathing.apparent_stiffness, STIFFNESS)
    listed = float(row[f"Ga_{sheathing.panel}_kips_in"]) * KIP_IN
    factor = (1.2 if sheathing.panel == "plywood" and sheathing.plies > 3 else 1) / (
        2 if green else 1
    )
    sheet.read("Ga_t", tr("Tabulated apparent shear stiffness"), listed, clause, STIFFNESS)
    sheet.read("k_Ga", tr("Factor for plies and for green framing"), factor, clause)
    title = tr("Apparent shear stiffness of one face")
    return sheet.let("Ga_1", title, "Ga_t · k_Ga", listed * factor, clause, STIFFNESS)


def warn_of_local_products(answer: Answer) -> None:
    answer.warn(
        "graded_panels_presumed",
        tr(
            "The shear tables presume graded structural panels and common nails of full size. "
            "They may not hold for ungraded local plywood or thinner nails."
        ),
    )


def panel_name(sheathing: Sheathing) -> Text:
    thickness = SIZE(sheathing.thickness)
    if sheathing.panel == "osb":
        return tr("{thickness} OSB", thickness=thickness)
    return tr("{thickness} plywood", thickness=thickness)
