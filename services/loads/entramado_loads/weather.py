"""What the wind and snow methods share: the shape that they load, and the form of their result."""

import math
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from entramado.i18n import tr
from entramado.schemas.base import Direction
from entramado.schemas.cases import Level
from entramado.units.kinds import ANGLE, PRESSURE
from entramado_loads.workings import Workings

DEGREE = math.pi / 180


class Pitch(NamedTuple):
    slope: float
    across: bool  # Whether the wind blows across its ridge. Never true of a flat roof.


@dataclass(frozen=True)
class Body:
    """A building as one wind sees it."""

    direction: Direction
    sense: Literal[1, -1]
    height: float  # To the ridge.
    eaves: float
    heights: list[float]  # At which the windward wall's pressure is wanted.
    roofs: list[Pitch]
    length: float | None = None  # Along the wind.
    width: float | None = None
    period: float | None = None


@dataclass(frozen=True)
class Gust:
    """One case of a wind: its internal pressure, and each roof's windward and leeward pressure."""

    roofs: list[tuple[float, float]]
    internal: float = 0.0
    label: str = ""


class Pattern(NamedTuple):
    share: float
    eccentricity: float  # Over the width.
    both_axes: bool


@dataclass(frozen=True)
class Wind:
    """External pressures; positive pushes on the surface."""

    level: Level
    windward: list[float]  # At the body's `heights`.
    leeward: float
    side: float
    gusts: list[Gust]
    gable: float  # On the windward wall above the eaves.
    least_on_wall: float = 0.0
    least_on_roof: float = 0.0
    load_factor: float | None = None
    patterns: list[Pattern] = field(default_factory=list)

    def roof_drag(self, index: int) -> float:
        """On a roof's vertical projection, in the worst case. A roof never lowers the total."""
        return max(0.0, *(gust.roofs[index][0] - gust.roofs[index][1] for gust in self.gusts))


class Roof(NamedTuple):
    slope: float
    eave_to_ridge: float | None


class Unbalanced(NamedTuple):
    windward: float
    leeward: float
    surcharge: float = 0.0
    surcharge_width: float = 0.0


@dataclass(frozen=True)
class Snow:
    """On plan."""

    level: Level
    uniform: float  # The worst of the uniform cases.
    mass: float
    unbalanced: Unbalanced | None = None


def pressure_on(work: Workings, surface: str, q: str, clause: str, suffix: str = "") -> float:
    """Write p = Cp·q for a surface whose coefficient `Cp_<surface>` is on the sheet."""
    title = {
        "windward_wall": tr("Pressure on the windward wall"),
        "leeward_wall": tr("Pressure on the leeward wall"),
        "side_wall": tr("Pressure on the side walls"),
        "windward_roof": tr("Pressure on the windward slope"),
        "leeward_roof": tr("Pressure on the leeward slope"),
        "roof": tr("Pressure on the roof"),
        "internal": tr("Internal pressure"),
    }[surface]
    Cp = f"Cp_{surface}{suffix}" if f"Cp_{surface}{suffix}" in work else f"Cp_{surface}"
    value = work[Cp] * math.prod(work[symbol] for symbol in q.split("·"))
    return work.let(f"p_{surface}{suffix}", title, f"{Cp}·{q}", value, clause, PRESSURE)


def tabulated_pressure(
    work: Workings, surface: str, q: str, clause: str, suffix: str = ""
) -> float:
    """The same, for a coefficient that is one of the code's figures."""
    work.look_up(f"Cp_{surface}", tr("Pressure coefficient"))
    return pressure_on(work, surface, q, clause, suffix)


def pitched_roofs(work: Workings, body: Body, q: str, clause: str) -> list[tuple[float, float]]:
    """Roof pressures by the rule that Nicaragua's code took from Mexico's."""
    work.given("deg", DEGREE, ANGLE)
    found = []
    for suffix, roof in zip(suffixes(len(body.roofs)), body.roofs, strict=True):
        if not roof.across:
            suction = tabulated_pressure(work, "roof", q, clause)
            found.append((suction, suction))
            continue
        θ = work.given(f"θ{suffix}", roof.slope, ANGLE)
        work.let(
            f"Cp_windward_roof{suffix}",
            tr("Pressure coefficient"),
            f"min(max(0.04·θ{suffix}/deg − 1.6, −0.8), 1.8)",
            min(max(0.04 * θ / DEGREE - 1.6, -0.8), 1.8),
            clause,
        )
        windward = pressure_on(work, "windward_roof", q, clause, suffix)
        found.append((windward, tabulated_pressure(work, "leeward_roof", q, clause)))
    return found


def suffixes(count: int) -> list[str]:
    """What tells the symbols of several like things apart; nothing, if there is one."""
    return [""] if count == 1 else [f"_{n}" for n in range(1, count + 1)]


def wind_case_id(direction: str, sense: int, label: str = "") -> str:
    """`W(+x)` blows towards +x; `W(+x,up)` is one of its cases."""
    return f"W({'+' if sense > 0 else '-'}{direction}{',' if label else ''}{label})"
