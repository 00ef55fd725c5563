"""A deflection by its terms, in an answer's values and in its steps."""

from entramado.i18n import tr
from entramado.results import Answer
from entramado.sheet import Sheet
from entramado.units.kinds import SIZE

_TERMS = {
    "bending": ("δ_b", tr("Deflection from the end posts or chords")),
    "shear": ("δ_s", tr("Deflection from shear in the sheathing")),
    "nails": ("δ_n", tr("Deflection from nail slip")),
    "anchorage": ("δ_a", tr("Deflection from the anchorage")),
    "splices": ("δ_c", tr("Deflection from slip in the chord splices")),
}
Working = tuple[Sheet, dict[str, str]]  # The inputs, and the formula of each term that has one.


def note_terms(answer: Answer, terms: dict[str, float], clause: str, working: Working) -> float:
    """Returns their sum."""
    total, (sheet, formulas) = float(sum(terms.values())), working
    answer.values["deflection"] = SIZE(total)
    for name, term in terms.items():
        answer.values[f"deflection_{name}"] = SIZE(term)
        if name in formulas:
            sheet.let(*_TERMS[name], formulas[name], term, clause, SIZE)
        else:
            sheet.read(*_TERMS[name], term, clause, SIZE)
    sheet.let(
        "δ", tr("Deflection"), " + ".join(_TERMS[name][0] for name in terms), total, clause, SIZE
    )
    if answer.steps is not None:
        answer.steps += sheet.steps(check="deflection")
    return total
