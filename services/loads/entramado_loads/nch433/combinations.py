"""Combinations (NCh3171 9). Earthquake and wind are both at service level."""

from entramado.i18n import tr
from entramado.schemas.sites import CombinationOptions
from entramado_loads.combining import Actions, Factors, Rule, companion_live
from entramado_loads.nch433.live import KPA
from entramado_loads.workings import Workings

_ON_ROOF = ("Lr", "S", "R")


def combinations(work: Workings, actions: Actions, options: CombinationOptions) -> list[Rule]:
    L = companion_live(actions, options, heaviest=5 * KPA)
    if actions.cases.keys() & {"W", "S"}:
        work.assume(
            "occasional_weather",
            tr(
                "Wind and snow are occasional. Where they are not (the mountains, Aysén and "
                "Magallanes), NCh3171 asks for special combinations."
            ),
        )

    def strength(n: str, loads: Factors, companions: Factors, lasts_as: str | None = None) -> Rule:
        clause = f"NCh3171 9.1.1 ({n})"
        return Rule("strength", clause, loads, companions | {"H": 1.6}, lasts_as=lasts_as)

    def allowable(n: str, loads: Factors, companions: Factors) -> Rule:
        return Rule("service", f"NCh3171 9.2.1 ({n})", loads, companions | {"H": 1})

    return [
        allowable("1", {"D": 1}, {}),
        allowable("2", {"D": 1, "L": 1}, {}),
        *(allowable("3", {"D": 1, X: 1}, {}) for X in _ON_ROOF),
        *(allowable("4", {"D": 1, "L": 0.75, X: 0.75}, {}) for X in _ON_ROOF),
        allowable("5a", {"D": 1, "W": 1}, {}),
        allowable("5b", {"D": 1, "E": 1}, {}),
        *(allowable("6a", {"D": 1, "W": 0.75}, {"L": 0.75, X: 0.75}) for X in _ON_ROOF),
        allowable("6b", {"D": 1, "E": 0.75}, {"L": 0.75, "S": 0.75}),
        allowable("7", {"D": 0.6, "W": 1}, {}),
        allowable("8", {"D": 0.6, "E": 1}, {}),
        strength("1", {"D": 1.4}, {}),
        *(strength("2", {"D": 1.2, "L": 1.6}, {X: 0.5}, "L") for X in _ON_ROOF),
        *(strength("3a", {"D": 1.2, X: 1.6}, {"L": L}, X) for X in _ON_ROOF),
        *(strength("3b", {"D": 1.2, X: 1.6, "W": 0.8}, {}, X) for X in _ON_ROOF),
        *(strength("4", {"D": 1.2, "W": 1.6}, {"L": L, X: 0.5}) for X in _ON_ROOF),
        strength("5", {"D": 1.2, "E": 1.4}, {"L": L, "S": 0.2}),
        strength("6", {"D": 0.9, "W": 1.6}, {}),
        strength("7", {"D": 0.9, "E": 1.4}, {}),
    ]
