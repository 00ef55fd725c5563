"""The sizes of standard screws (NDS 2018 Tables L2 and L3), for one given by its diameter."""

from entramado.schemas.materials import Fastener
from entramado.units.symbols import INCH

_ROUNDING = 0.003  # A diameter may be typed in other units.
# By diameter, in inches: a lag screw's root and tip, and a wood screw's root and head.
_LAG_SCREWS = {
    1 / 4: (0.173, 5 / 32),
    5 / 16: (0.227, 3 / 16),
    3 / 8: (0.265, 7 / 32),
    7 / 16: (0.328, 9 / 32),
    1 / 2: (0.371, 5 / 16),
    5 / 8: (0.471, 13 / 32),
    3 / 4: (0.579, 1 / 2),
    7 / 8: (0.683, 19 / 32),
    1: (0.780, 11 / 16),
}
_WOOD_SCREWS = {
    0.138: (0.113, 0.262),
    0.151: (0.122, 0.287),
    0.164: (0.131, 0.312),
    0.177: (0.142, 0.337),
    0.190: (0.152, 0.363),
    0.216: (0.171, 0.414),
    0.242: (0.196, 0.480),
}
_TABLES = {
    "lag_screw": (("root_diameter", "tip_length"), _LAG_SCREWS),
    "wood_screw": (("root_diameter", "head_diameter"), _WOOD_SCREWS),
}


def missing_sizes(fastener: Fastener) -> dict[str, float]:
    """What a screw of a standard diameter leaves unstated. With its own root it is not standard."""
    if fastener.type not in _TABLES or fastener.root_diameter:
        return {}
    names, table = _TABLES[fastener.type]
    for diameter, sizes in table.items():
        if abs(fastener.diameter / (diameter * INCH) - 1) < _ROUNDING:
            listed = zip(names, sizes, strict=True)
            return {name: size * INCH for name, size in listed if getattr(fastener, name) is None}
    return {}
