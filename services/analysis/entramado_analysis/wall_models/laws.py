"""The laws of a wall's nails and of the feet of its studs."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.results import Answer
from entramado.schemas.assemblies import Backbone
from entramado.schemas.hysteresis import Saws
from entramado.schemas.wall_models import LinkLaw, Nails
from entramado.stock import Stock, credit
from entramado_analysis.fem.backbones import Multilinear
from entramado_analysis.fem.nonlinear import Law

_BEARING = 1e7  # A stud pressed on the sill, N/mm: next to the stud's own stiffness, rigid.


class Known(NamedTuple):
    """What was given of a link, or what its tests give."""

    stiffness: float
    backbone: Backbone | None
    saws: Saws | None

    @classmethod
    def of(cls, given: LinkLaw, stock: Stock, answer: Answer, field: str) -> "Known":
        if given.assembly:
            assembly, joint = stock.tested_joint(given.assembly, field, "assembly")
            credit(answer, assembly)
            return cls(joint.stiffness, joint.backbone, assembly.saws)
        if backbone := given.backbone:
            return cls(backbone.force[1] / backbone.slip[1], backbone, None)
        if isinstance(given, Nails) and given.saws:
            return cls(given.saws.k0, None, given.saws)
        assert given.stiffness
        return cls(given.stiffness, None, None)

    def elastic(self, linear: bool) -> Multilinear:
        link = Multilinear.of(None if linear else self.backbone, self.stiffness)
        if link.force[-1]:
            return link
        # A backbone that ends at no force has failed, and stays so.
        return Multilinear(np.append(link.slip, 1e9), np.append(link.force, 0), 1e9)

    def nails(self, analysis: str, count: int) -> Law:
        if self.saws and analysis != "linear":
            from entramado_analysis.fem.saws_springs import SawsSprings  # Late: it needs Numba.

            return SawsSprings(self.saws, count)
        if analysis == "cyclic":
            raise InvalidInput(tr("Cycles need the nail's “saws” parameters."), "nails", "saws")
        if analysis == "pushover" and not self.backbone:
            raise InvalidInput(tr("A pushover needs the nail's “saws” or “backbone”."), "nails")
        return self.elastic(analysis == "linear")


@dataclass(frozen=True)
class WallLaw:
    """The links in the order of `WallMesh.links`: two springs for each nail, then the feet."""

    nails: Law
    faces: int
    hold_down: Multilinear
    anchored: Array

    def split(self, values: Array) -> tuple[Array, Array]:
        """The nails' (2, nail), and the feet's."""
        count = len(values) - len(self.anchored)
        return values[:count].reshape(2, -1), values[count:]

    def respond(self, slip: Array) -> tuple[Array, Array]:
        of_nails, lift = self.split(slip)
        force, tangent = self.nails.respond(of_nails.ravel())
        pull, stiffness = self.hold_down.respond(lift)
        pressed = lift <= 0
        return (
            np.append(force * self.faces, np.where(pressed, _BEARING * lift, pull * self.anchored)),
            np.append(tangent * self.faces, np.where(pressed, _BEARING, stiffness * self.anchored)),
        )

    def commit(self) -> None:
        self.nails.commit()

    def is_past_a_backbone(self, slip: Array) -> bool:
        of_nails, lift = self.split(slip)
        end = self.nails.end if isinstance(self.nails, Multilinear) else np.inf
        return bool(
            (np.hypot(*of_nails) > end).any() or (lift[self.anchored] > self.hold_down.end).any()
        )
