"""The properties of a cross-laminated layup: its membrane moduli, and its bending each way."""

from typing import Any, NamedTuple

import numpy as np

from entramado.numeric import Array
from entramado.schemas.layups import Layers, Layup, LayupProperties, Strip
from entramado.schemas.materials import Timber
from entramado.stock import require

POISSON_12 = 0.07
ROLLING_OVER_SHEAR = 0.1


class _Plies(NamedTuple):
    thickness: Array
    e: Array  # Along each ply's own grain, as is `g`.
    g: Array


def work_out(layers: Layers, major: Timber, minor: Timber, label: dict[str, Any]) -> Layup:
    """The layup of these layers in these timbers, under the id and name in `label`."""
    is_major = np.array(layers.is_major)
    moduli = require(major, "e", "material"), require(minor, "e", "cross_material")
    shear = major.shear_modulus or moduli[0] / 16, minor.shear_modulus or moduli[1] / 16
    plies = _Plies(np.array(layers.layers), np.where(is_major, *moduli), np.where(is_major, *shear))
    whole, along = sum(layers.layers), float(plies.thickness[is_major].sum())
    across = whole - along
    e1 = moduli[1] * across / whole
    weight = None
    if major.density and minor.density:
        weight = major.density * along + minor.density * across
    properties = LayupProperties(
        thickness=whole,
        major_thickness=along,
        minor_thickness=across,
        self_weight=weight,
        e1=e1,
        e2=moduli[0] * along / whole,
        e3=e1 / 8,
        g12=_in_plane_shear_modulus(plies, layers.board_width),
        nu12=POISSON_12,
        major=_strip(plies, is_major, layers.e90_ratio),
        minor=_strip(plies, ~is_major, layers.e90_ratio),
    )
    geometry = {name: getattr(layers, name) for name in Layers.model_fields}
    return Layup(**label, **geometry, major=major, minor=minor, properties=properties)


def _in_plane_shear_modulus(plies: _Plies, board_width: float | None) -> float:
    """That of the boards if they are glued on their edges; else by ÖNORM B 1995-1-1 Annex K."""
    glued = float(np.average(plies.g, weights=plies.thickness))
    if board_width is None:
        return glued
    p = 0.53 if len(plies.thickness) < 5 else 0.43
    return glued / (1 + 6 * p * (plies.thickness.mean() / board_width) ** 1.21)


def _strip(plies: _Plies, spans: Array, e90_ratio: float) -> Strip:
    """The shear analogy, for a unit width. `spans` marks the plies whose grain runs with it."""
    t, g = plies.thickness, np.where(spans, plies.g, plies.g * ROLLING_OVER_SHEAR)
    lever = t.sum() - (t[0] + t[-1]) / 2
    ga = lever**2 / ((t / g).sum() - (t[0] / g[0] + t[-1] / g[-1]) / 2)
    whole, crossing = t.sum(), t[~spans].sum()

    # Outer layers that lie across the span take no part in bending.
    first, last = np.flatnonzero(spans)[[0, -1]]
    core = slice(first, last + 1)
    t, e = t[core], np.where(spans, plies.e, plies.e * e90_ratio)[core]
    faces = np.concatenate(([0], np.cumsum(t)))
    centres = faces[:-1] + t / 2
    centroid = np.average(centres, weights=e * t)
    ei = (e * (t**3 / 12 + t * (centres - centroid) ** 2)).sum()
    above = np.maximum(centroid - faces, 0)
    first_moment = (e * (above[:-1] ** 2 - above[1:] ** 2) / 2).sum()
    return Strip(
        ei=ei,
        ga=ga,
        section_modulus=ei / (e[0] * max(centroid, faces[-1] - centroid)),
        rolling_shear_depth=ei / first_moment,
        shear_modulus=ga / (5 / 6 * whole),
        net_shear_modulus=ga / crossing,
    )
