"""The stiffness and weight of each member, from its section and material."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from entramado.errors import InvalidInput, inside
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.results import Answer
from entramado.schemas.frames import Frame, FrameMaterial, FrameMember, RoundSection
from entramado.schemas.materials import InlineTimber, Section
from entramado.stock import Stock, credit
from entramado_analysis.moduli import mean_modulus

TIMBER_E_OVER_G = 16
STEEL_E_OVER_G = 2.6


class Shape(NamedTuple):
    """NaN stands for what was not given."""

    area: float
    j: float
    i_strong: float
    i_weak: float
    shear_area_strong: float
    shear_area_weak: float


class Properties(NamedTuple):
    """One row for each member. `weight` is per length, and NaN where the density is unknown."""

    EA: Array
    GJ: Array
    EI: Array
    GA: Array
    weight: Array


@lru_cache(maxsize=1024)
def rectangle(b: float, d: float, plies: int = 1) -> Shape:
    """Nailed plies slip on one another, so each bends and twists alone."""
    thin, wide = sorted((b, d))
    ratio = thin / wide
    j = wide * thin**3 * (1 / 3 - 0.21 * ratio * (1 - ratio**4 / 12))
    one = (b * d, j, b * d**3 / 12, d * b**3 / 12, 5 / 6 * b * d, 5 / 6 * b * d)
    return Shape(*(plies * value for value in one))


def _shape(member: FrameMember) -> Shape:
    section = member.section
    if isinstance(section, Section):
        return rectangle(section.b, section.d, section.plies)
    if isinstance(section, RoundSection):
        area, inertia = math.pi * section.diameter**2 / 4, math.pi * section.diameter**4 / 64
        return Shape(area, 2 * inertia, inertia, inertia, 0.9 * area, 0.9 * area)
    return Shape(
        section.area,
        section.j or math.nan,
        section.i_strong or math.nan,
        section.i_weak or math.nan,
        section.shear_area_strong or 5 / 6 * section.area,
        section.shear_area_weak or 5 / 6 * section.area,
    )


def timber_of(material: str | FrameMaterial) -> str | InlineTimber:
    """The material as the catalogue and the checks know it."""
    if isinstance(material, str):
        return material
    return InlineTimber.model_construct(
        **{name: value for name, value in material if name in InlineTimber.model_fields}
    )


def _key(material: str | FrameMaterial) -> Any:
    return material if isinstance(material, str) else tuple(material.__dict__.values())


def _distinct_materials(frame: Frame) -> Iterator[tuple[int, str | FrameMaterial]]:
    """Each material once, with the first member that is made of it."""
    seen = set()
    for index, member in enumerate(frame.members):
        if (key := _key(member.material)) not in seen:
            seen.add(key)
            yield index, member.material


def want_materials(frame: Frame) -> Stock:
    stock = Stock()
    for index, material in _distinct_materials(frame):
        if isinstance(material, str):
            stock.want_any(("timber", "steels"), material, "members", index, "material")
        else:
            stock.want_timber(material, "members", index, "material")
    return stock


def member_properties(frame: Frame, stock: Stock, answer: Answer) -> Properties:
    known = {}
    for index, material in _distinct_materials(frame):
        with inside("members", index, "material"):
            known[_key(material)] = _constants(material, stock, answer)
    E, G, density = np.array([known[_key(member.material)] for member in frame.members]).T
    shapes = np.array([_shape(member) for member in frame.members])
    for index in np.flatnonzero(np.isnan(shapes).any(axis=1)).tolist():
        if frame.members[index].type == "frame":
            name = Shape._fields[int(np.isnan(shapes[index]).argmax())]
            raise InvalidInput(
                tr('Only a member of "type": "truss" can do without “{name}”. Add it.', name=name),
                *("members", index, "section", name),
            )
    area = shapes[:, 0]
    return Properties(
        E * area,
        G * shapes[:, 1],
        E[:, None] * shapes[:, 2:4],
        G[:, None] * shapes[:, 4:],
        density * area,
    )


def _constants(material: str | FrameMaterial, stock: Stock, answer: Answer) -> tuple[float, ...]:
    if isinstance(material, str) and (steel := stock.delivery.steels.get(material)):
        credit(answer, steel)
        return steel.e, steel.e / STEEL_E_OVER_G, steel.density
    timber = stock.timber(timber_of(material))
    credit(answer, timber)
    E = mean_modulus(timber)
    G = getattr(material, "g", None) or timber.shear_modulus or E / TIMBER_E_OVER_G
    return E, G, timber.density or math.nan
