"""An analysis model as a file gives it, in N and mm with z up."""

from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from entramado.schemas.frames import (
    EndForce,
    FrameCombination,
    FrameMaterial,
    Freedom,
    RoundSection,
    SectionProperties,
)
from entramado.schemas.materials import Section
from entramado_projects.exchange.plan.shapes import Source, Vector

Shape = Section | RoundSection | SectionProperties
Axes = Literal["global", "local", "projected"]
RIGID, FREE = np.inf, 0.0
Fixity = tuple[float, ...]  # Six stiffnesses: along x, y and z, then about them.
FIXED: Fixity = (RIGID,) * 6
PINNED: Fixity = (RIGID, RIGID, RIGID, RIGID, FREE, FREE)
FREEDOMS: tuple[Freedom, ...] = ("ux", "uy", "uz", "rx", "ry", "rz")
END_FORCES: tuple[EndForce, ...] = (
    "axial",
    "shear_weak",
    "shear_strong",
    "torsion",
    "moment_strong",
    "moment_weak",
)


@dataclass
class Bar:
    source: Source
    nodes: list[str]  # From its start to its end, with any that it passes through.
    depth: Vector | None  # Towards its own z. None is our default.
    section: Shape | None
    material: FrameMaterial | str | None
    ends: list[Fixity] = field(default_factory=lambda: [FIXED, FIXED])
    truss: bool = False


@dataclass
class Spread:
    bar: str
    axes: Axes
    places: tuple[float, float]
    values: tuple[Vector, Vector]


@dataclass
class Concentrated:
    """A force and a couple on a node, or `at` a distance along a bar."""

    on: str
    actions: Vector
    at: float | None = None
    axes: Axes = "global"


@dataclass
class Case:
    self_weight: bool = False
    loads: list[Spread | Concentrated] = field(default_factory=list)


@dataclass
class Structure:
    nodes: dict[str, Vector] = field(default_factory=dict)
    bars: dict[str, Bar] = field(default_factory=dict)
    supports: dict[str, Fixity] = field(default_factory=dict)
    cases: dict[str, Case] = field(default_factory=dict)
    combinations: list[FrameCombination] = field(default_factory=list)

    def span(self, bar: Bar) -> Vector:
        return self.nodes[bar.nodes[-1]] - self.nodes[bar.nodes[0]]

    def length(self, bar: Bar) -> float:
        return float(np.linalg.norm(self.span(bar)))


def member_axes(span: Vector, rotation: float = 0.0) -> Vector:
    """Rows x, y and z of a member of our frames."""
    x = span / np.linalg.norm(span)
    upright = np.hypot(x[0], x[1]) < 1e-6
    y = np.cross([1.0, 0, 0] if upright else [0, 0, 1.0], x)
    y /= np.linalg.norm(y)
    z = np.cross(x, y)
    cosine, sine = np.cos(rotation), np.sin(rotation)
    return np.array([x, cosine * y + sine * z, cosine * z - sine * y])
