"""The codes for panel-sheathed walls and diaphragms."""

from dataclasses import dataclass

from entramado.errors import choose
from entramado.i18n import tr
from entramado.results import Answer
from entramado.schemas.base import Action
from entramado.schemas.cases import Level
from entramado.schemas.codes import CodeDescription


@dataclass(frozen=True)
class PanelCode:
    id: str
    name: str
    level: Level
    timber_code: str  # For its posts and chords.
    edition: int | None = None  # Of the SDPWS. Eurocode 5 has no tables: it works from the nail.
    seismic_factor: float = 1.0
    wind_factor: float = 1.0

    def column(self, action: Action) -> Action:
        """The tabulated strength that serves an action. 2021 keeps only the one for wind."""
        return "wind" if self.edition == 2021 else action

    def factor(self, action: Action) -> float:
        return self.seismic_factor if action == "seismic" else self.wind_factor

    def clause(self, sdpws: str, eurocode: str = "9.2") -> str:
        """SDPWS clauses are numbered as in 2015, whichever the edition."""
        return f"SDPWS 2015 {sdpws}" if self.edition else f"EN 1995-1-1 {eurocode}"

    def qualify(self, answer: Answer) -> None:
        answer.cite([self.id])
        if self.edition and self.level == "strength":
            answer.warn(
                "recalled_figure",
                tr("The resistance factors of {code} were recalled from memory.", code=self.name),
            )
        if self.id == "cscr-2010":
            answer.cite(["sdpws-2015-lrfd"])
            answer.warn(
                "edition_substituted",
                tr(
                    "CSCR-2010 refers to SDPWS 2005, and its own equations were not seen. "
                    "SDPWS 2015 by LRFD is used in their place."
                ),
            )


CODES = {
    code.id: code
    for code in (
        PanelCode(
            "sdpws-2015-asd", "SDPWS 2015 ASD", "service", "nds-2018-asd", 2015, 1 / 2, 1 / 2
        ),
        PanelCode(
            "sdpws-2015-lrfd", "SDPWS 2015 LRFD", "strength", "nds-2018-lrfd", 2015, 0.8, 0.8
        ),
        PanelCode(
            "sdpws-2021-asd", "SDPWS 2021 ASD", "service", "nds-2018-asd", 2021, 1 / 2.8, 1 / 2
        ),
        PanelCode(
            "sdpws-2021-lrfd", "SDPWS 2021 LRFD", "strength", "nds-2018-lrfd", 2021, 0.5, 0.8
        ),
        PanelCode("cscr-2010", "CSCR-2010", "strength", "nds-2018-lrfd", 2015, 0.8, 0.8),
        PanelCode("ec5-2004", "Eurocode 5", "strength", "ec5-2004"),
    )
}


def panel_code(id: str, *place: str | int) -> PanelCode:
    return choose(CODES, id, *place)


def companion(timber_code: str, level: Level) -> PanelCode:
    """The timber code's own method for walls or, where it has none here, the SDPWS at its level."""
    own = (code for code in CODES.values() if code.timber_code == timber_code)
    return next(own, CODES["sdpws-2015-asd" if level == "service" else "sdpws-2015-lrfd"])


def descriptions() -> list[CodeDescription]:
    return [
        CodeDescription(
            id=code.id,
            kind="lateral",
            edition=tr("{name}, American Wood Council", name=code.name),
            covered=tr(
                "Panel shear walls (segmented, perforated, force transfer) and diaphragms: "
                "strength, aspect ratio, anchorage forces and deflection. Under 2021, CLT "
                "diaphragms too."
            ),
            not_covered=tr(
                "Gypsum, board or stapled sheathing; high-load diaphragms; sheathing used for "
                "wind uplift; forces round diaphragm openings."
            ),
            confirmation=tr(
                "The tables and wall equations agree with second-hand public sources. The LRFD "
                "factors, unblocked walls, nail slip and diaphragm aspect limits are recalled."
            ),
        )
        for code in CODES.values()
        if code.id.startswith("sdpws")
    ]
