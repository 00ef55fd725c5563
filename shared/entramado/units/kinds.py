"""Kinds of quantity, and the unit in which each is shown under each system."""

import math
from dataclasses import dataclass, field
from typing import Literal

from entramado.units.symbols import Dimension, Unit, find_unit

System = Literal["si", "mks", "us"]


@dataclass(frozen=True, eq=False)
class Kind:
    """`least` and `most` bound the size of an input, in inner units, so that nothing overflows."""

    name: str
    si: str
    mks: str
    us: str
    least: float
    most: float
    _units: dict[str, tuple[str, Unit]] = field(default_factory=dict, repr=False)

    def __post_init__(self) -> None:
        for system, name in (("si", self.si), ("mks", self.mks), ("us", self.us)):
            unit = find_unit(name)
            assert unit, name
            self._units[system] = name, unit
            _SHOWN_IN.setdefault(name, (self, unit))

    @property
    def dimension(self) -> Dimension:
        return self._units["si"][1].dimension

    def express(self, value: float, system: System) -> tuple[float, str]:
        """Return an inner value as a number and a unit of `system`."""
        name, unit = self._units[system]
        return value / unit.size + unit.zero, name

    def __call__(self, value: float) -> "Quantity":
        return Quantity(float(value), self)


@dataclass(frozen=True, slots=True)
class Quantity:
    """An inner value that knows how it is shown."""

    value: float
    kind: Kind

    @classmethod
    def of(cls, number: float, unit_name: str) -> "Quantity":
        """Read back a quantity of an answer. Its unit tells its kind."""
        kind, unit = _SHOWN_IN[unit_name]
        return cls((number - unit.zero) * unit.size, kind)

    def shown(self, system: System) -> str:
        number, unit = self.kind.express(self.value, system)
        return f"{show_number(number)} {unit}"


def show_number(value: float, digits: int = 4) -> str:
    """Round for reading: four significant digits, with no exponent in the everyday range."""
    if abs(value) < 1e-9:
        return "0"
    if not 1e-4 <= abs(value) < 1e9:
        return f"{value:.{digits}g}"
    decimals = max(0, digits - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if decimals else text


_SHOWN_IN: dict[str, tuple[Kind, Unit]] = {}

SIZE = Kind("size", "mm", "cm", "in", 1e-3, 1e6)
LENGTH = Kind("length", "m", "m", "ft", 1.0, 1e7)
AREA = Kind("area", "mm2", "cm2", "in2", 1e-3, 1e12)
PLAN_AREA = Kind("plan_area", "m2", "m2", "ft2", 1.0, 1e14)
SECTION_MODULUS = Kind("section_modulus", "mm3", "cm3", "in3", 1e-3, 1e18)
VOLUME = Kind("volume", "m3", "m3", "ft3", 1.0, 1e18)
INERTIA = Kind("inertia", "mm4", "cm4", "in4", 1e-3, 1e24)
FORCE = Kind("force", "kN", "kgf", "lbf", 1e-3, 1e13)
MOMENT = Kind("moment", "kN*m", "kgf*m", "lbf*ft", 1e-3, 1e17)
LINE_LOAD = Kind("line_load", "kN/m", "kgf/m", "plf", 1e-6, 1e9)
STIFFNESS = Kind("stiffness", "kN/mm", "kgf/cm", "lbf/in", 1e-3, 1e12)
STRESS = Kind("stress", "MPa", "kgf/cm2", "psi", 1e-3, 1e7)
PRESSURE = Kind("pressure", "kPa", "kgf/m2", "psf", 1e-9, 1e3)
DENSITY = Kind("density", "kg/m3", "kg/m3", "lb/ft3", 1e-9, 1e-3)
EI_DEFLECTION = Kind("ei_deflection", "kN*m3", "kgf*m3", "lbf*ft3", 1e-3, 1e30)
SPEED = Kind("speed", "m/s", "m/s", "ft/s", 1.0, 1e6)
TIME = Kind("time", "s", "s", "s", 1e-4, 1e3)
FREQUENCY = Kind("frequency", "Hz", "Hz", "Hz", 1e-3, 1e6)
ANGLE = Kind("angle", "deg", "deg", "deg", 1e-9, 4 * math.pi)
TEMPERATURE = Kind("temperature", "degC", "degC", "degF", 1e-9, 1e3)
PERCENT = Kind("percent", "%", "%", "%", 1e-9, 1e3)
