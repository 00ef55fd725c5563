"""The units that are understood, and their size in N, mm, s and rad."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

KGF = 9.80665
LBF = 4.4482216152605
INCH = 25.4
FOOT = 12 * INCH
METRE = 1000.0
PSI = LBF / INCH**2
PLF = LBF / FOOT
KGF_M2 = KGF / METRE**2


class Dimension(NamedTuple):
    force: int = 0
    length: int = 0
    time: int = 0
    angle: int = 0
    temperature: int = 0


class Unit(NamedTuple):
    size: float
    dimension: Dimension
    zero: float = 0.0  # What the unit reads at 0 °C; nil for every other quantity.


def _family(dimension: Dimension, sizes: dict[str, float]) -> dict[str, Unit]:
    return {name: Unit(size, dimension) for names, size in sizes.items() for name in names.split()}


# Lower case, since engineers type KN, Mpa and Kg. A mass stands for its weight.
_FORCES = _family(
    Dimension(force=1),
    {"n": 1, "dan": 10, "kn": 1e3, "mn": 1e6, "kgf kg kp": KGF, "tf tonf t tonne": 1e3 * KGF}
    | {"lbf lb lbs": LBF, "kip kips": 1e3 * LBF},
)
_LENGTHS = _family(
    Dimension(length=1),
    {"mm": 1, "cm": 10, "m mt mts": METRE, "km": 1e6}
    | {"in inch inches pulg plg": INCH, "ft foot feet pie pies": FOOT},
)
_MOMENT = Dimension(force=1, length=1)
_UNITS = {
    # kNm, kgfcm, lbft: a moment written as one word.
    **{
        force + length: Unit(_FORCES[force].size * _LENGTHS[length].size, _MOMENT)
        for force in ("n", "kn", "kg", "kgf", "t", "tf", "tonf", "lb", "lbf", "kip")
        for length in ("mm", "cm", "m", "in", "ft")
    },
    **_FORCES,
    **_LENGTHS,
    **_family(
        Dimension(force=1, length=-2),
        {"pa": 1e-6, "kpa": 1e-3, "mpa": 1, "gpa": 1e3}
        | {"psi": PSI, "ksi": 1e3 * PSI, "psf": PSI / 144, "ksf": 1e3 * PSI / 144},
    ),
    **_family(Dimension(force=1, length=-1), {"plf": PLF, "klf": 1e3 * PLF}),
    **_family(Dimension(force=1, length=-3), {"pcf": LBF / FOOT**3}),
    **_family(Dimension(time=1), {"s sec seg": 1, "min": 60, "h": 3600}),
    **_family(Dimension(time=-1), {"hz": 1}),
    **_family(Dimension(length=1, time=-1), {"mph": 5280 * FOOT / 3600}),
    **_family(Dimension(angle=1), {"rad": 1, "deg ° degrees grados": math.pi / 180}),
    **_family(Dimension(), {"%": 0.01}),
}
_TEMPERATURES = {
    **dict.fromkeys(("degc", "°c"), Unit(1, Dimension(temperature=1))),
    **dict.fromkeys(("degf", "°f"), Unit(5 / 9, Dimension(temperature=1), zero=32)),
}
NAMES = (*_UNITS, *_TEMPERATURES)

_FACTOR = re.compile(r"([a-z%°]+)\.?(?:\^?([1-4])|\^(-[1-4]))?")
_TIMES = re.compile(r"\s*[*·⋅•×]\s*|\s*(?<!\^)-\s*|\.(?=[a-z])|\s+x\s+|\s+")


@lru_cache(maxsize=1024)
def find_unit(text: str) -> Unit | None:
    """Return the unit that `text` spells, or None. All that follows a slash divides."""
    text = unicodedata.normalize("NFKC", text.replace("º", "°")).lower().replace("**", "^").strip()
    if text in _TEMPERATURES:
        return _TEMPERATURES[text]
    size, powers = 1.0, list(Dimension())
    for place, product in enumerate(text.split("/")):
        for factor in _TIMES.split(product.strip().strip("()")):
            match = _FACTOR.fullmatch(factor)
            if not match or match[1] not in _UNITS:
                return None
            unit = _UNITS[match[1]]
            power = int(match[2] or match[3] or 1) * (-1 if place else 1)
            if power != 1 and unit.dimension == _MOMENT:
                return None  # kNm2 could be kN·m² or (kN·m)².
            size *= unit.size**power
            powers = [
                total + power * own for total, own in zip(powers, unit.dimension, strict=True)
            ]
    return Unit(size, Dimension(*powers))
