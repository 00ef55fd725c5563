"""How each code turns a CLT diaphragm's reference values into capacities."""

from dataclasses import dataclass, replace

from entramado.errors import InvalidInput, choose
from entramado.i18n import tr
from entramado.schemas.base import Action, Duration
from entramado.schemas.cases import Level
from entramado.schemas.materials import Basis

SHORT_TERM = 1.6  # CD and KD for wind and earthquake.
_LONGER: dict[Duration, float] = {"construction": 1.25, "snow": 1.15, "occupancy": 1.0}
_EUROCODE = 0.9 / 1.3  # k_mod for short-term load in service class 1 or 2, over γ_M.
_NOMINAL = 4.5  # SDPWS 2021: a fastener's nominal strength over Z.
_ASD: dict[Action, float] = {"seismic": 1 / 2.8, "wind": 1 / 2.0}
_LRFD: dict[Action, float] = {"seismic": 0.5, "wind": 0.8}
_OVERSTRENGTH: dict[Action, float] = {"seismic": 2.0, "wind": 1.5}


@dataclass(frozen=True)
class CltCode:
    id: str
    clause: str
    timber_code: str
    dowel_code: str  # It gives the reference strength of one fastener.
    level: Level
    basis: Basis
    on_timber: float  # Takes a reference stress to a design one.
    on_nominal: dict[Action, float]  # Takes a tested or nominal strength to a design one.
    capacity_design: bool = False  # The joints must yield, and all else outlast them.

    def on_dowel(self, action: Action) -> float:
        return _NOMINAL * self.on_nominal[action] if self.capacity_design else self.on_timber

    def overstrength(self, action: Action) -> float:
        return _OVERSTRENGTH[action] if self.capacity_design else 1.0

    @property
    def duration(self) -> Duration:
        """The shortest whose factor does not exceed the one that the panels take."""
        if self.level != "service" or self.on_timber >= SHORT_TERM:
            return "wind_seismic"
        return next((name for name, CD in _LONGER.items() if self.on_timber >= CD), "permanent")

    def lasting(self, duration_factor: float | None) -> "CltCode":
        if duration_factor is None:
            return self
        if self.level != "service":
            raise InvalidInput(
                tr("{code} does not read this option.", code=self.id), "options", "duration_factor"
            )
        return replace(self, on_timber=duration_factor)


_NCH, _NDS, _EC5, _SDPWS = "nch1198-2024", "nds-2018-asd", "ec5-2004", "SDPWS 2021 4.5"
CODES = {
    code.id: code
    for code in (
        CltCode(
            _NCH, "NCh1198; Fuentes 2022 4.3", _NCH, _NCH, "service", "allowable", SHORT_TERM, _ASD
        ),
        CltCode(
            _NDS,
            "NDS 2018 12.3; Fuentes 2022 4.3",
            _NDS,
            _NDS,
            "service",
            "allowable",
            SHORT_TERM,
            _ASD,
        ),
        CltCode(
            "sdpws-2021-asd", _SDPWS, _NDS, _NDS, "service", "allowable", SHORT_TERM, _ASD, True
        ),
        # K_F·φ for shear is 2.88 × 0.75.
        CltCode(
            "sdpws-2021-lrfd",
            _SDPWS,
            "nds-2018-lrfd",
            _NDS,
            "strength",
            "allowable",
            2.16,
            _LRFD,
            True,
        ),
        CltCode(
            _EC5,
            "EN 1995-1-1 8.2",
            _EC5,
            _EC5,
            "strength",
            "characteristic",
            _EUROCODE,
            dict.fromkeys(_ASD, _EUROCODE),
        ),
    )
}


def clt_code(id: str, *place: str | int) -> CltCode:
    return choose(CODES, id, *place)


def companion(timber_code: str, level: Level) -> CltCode:
    """The rules for a building's CLT decks: SDPWS 2021, unless the timber code has its own here."""
    if timber_code in (_NCH, _EC5):
        return CODES[timber_code]
    return CODES["sdpws-2021-asd" if level == "service" else "sdpws-2021-lrfd"]
