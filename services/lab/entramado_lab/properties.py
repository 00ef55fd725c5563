"""The figures that a specimen can have, and how the statistics of each are taken."""

from typing import NamedTuple

from entramado.schemas.lab.series import Distribution
from entramado.schemas.materials import FASTENER_MOMENT
from entramado.units import kinds
from entramado.units.kinds import Kind, Quantity


class Property(NamedTuple):
    kind: Kind | None
    distribution: Distribution | None  # None where design takes the mean.


_STRESSES = (
    *("fb", "ft", "fv", "fc", "fc_perp"),
    *("embedment_strength", "dowel_bearing_strength", "bending_yield"),
    *("withdrawal_strength", "pull_through_strength"),
)
PROPERTIES = {
    "peak_force": Property(kinds.FORCE, "lognormal"),
    "strength": Property(kinds.FORCE, "lognormal"),
    "yield_force": Property(kinds.FORCE, "lognormal"),
    "unit_shear": Property(kinds.LINE_LOAD, "lognormal"),
    "stiffness": Property(kinds.STIFFNESS, None),
    "slip_modulus": Property(kinds.STIFFNESS, None),
    "shear_stiffness": Property(kinds.STIFFNESS, None),
    "peak_displacement": Property(kinds.SIZE, None),
    "yield_displacement": Property(kinds.SIZE, None),
    "ultimate_displacement": Property(kinds.SIZE, None),
    "ductility": Property(None, None),
    "yield_moment": Property(FASTENER_MOMENT, "lognormal"),
    **dict.fromkeys(_STRESSES, Property(kinds.STRESS, "lognormal")),
    "e": Property(kinds.STRESS, None),
    "density": Property(kinds.DENSITY, "normal"),
    "specific_gravity": Property(None, "normal"),
    "moisture": Property(kinds.PERCENT, None),
}


def shown(value: float, kind: Kind | None) -> Quantity | float:
    return kind(value) if kind else float(value)


def figure(name: str, value: float) -> Quantity | float:
    return shown(value, PROPERTIES[name].kind)


def inner(figure: Quantity | float) -> float:
    return figure.value if isinstance(figure, Quantity) else float(figure)
