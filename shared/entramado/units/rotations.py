"""Kinds of quantity that only a structural model has."""

from entramado.units.kinds import Kind

ROTATION = Kind("rotation", "rad", "rad", "rad", 1e-12, 1.0)
ROTATIONAL_STIFFNESS = Kind(
    "rotational_stiffness", "kN*m/rad", "kgf*m/rad", "lbf*ft/rad", 1e-3, 1e20
)
