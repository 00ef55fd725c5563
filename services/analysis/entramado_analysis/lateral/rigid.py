"""The rigid deck: three degrees of freedom a storey, and walls at any angle."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Array
from entramado.results import Check
from entramado_analysis.lateral.floors import Floor


@dataclass(frozen=True)
class RigidDeck:
    """Movements are (ux, uy, θ) at the middle of the plan, θ anticlockwise, by load case."""

    floor: Floor

    @cached_property
    def origin(self) -> Array:
        return (self.floor.low + self.floor.high) / 2

    @cached_property
    def directions(self) -> Array:
        """By segment: its deflection under a unit of each movement."""
        (x, y), (cos, sin) = (self.floor.at - self.origin).T, self.floor.along.T
        return np.column_stack([cos, sin, x * sin - y * cos])

    def check_stability(self) -> Check:
        scaled = self.directions / (1, 1, max(float(self.floor.size.max()), 1.0))
        stable = len(scaled) >= 3 and np.linalg.svd(scaled, compute_uv=False)[-1] > 1e-3
        reason = tr(
            "The shear walls cannot hold the storey: there are none one way, or their lines all "
            "meet in one point, about which it would turn. Add walls."
        )
        return Check.limit(
            "stability", tr("Stability in plan"), "SDPWS 2015 4.2.5", bool(stable), reason
        )

    def resultant(self, floors: Sequence[Floor]) -> Array:
        """(Fx, Fy, M) of the loads on `floors`, about the origin."""
        x, y = self.origin
        return np.sum(
            [
                [along_x.total, along_y.total, along_y.moment_about(x) - along_x.moment_about(y)]
                for along_x, along_y in (floor.loads for floor in floors)
            ],
            axis=0,
        )

    def solve(self, k: Array, loads: Array) -> Array:
        """`k` is by segment and load case, or has one column for all the cases."""
        a = self.directions
        K = np.einsum("sc,si,sj->cij", k, a, a)
        return np.linalg.solve(K, loads.T[:, :, None])[:, :, 0].T

    def centre_of_rigidity(self, k: Array) -> Array:
        """By coordinate and column of `k`."""
        ux, uy, turn = self.solve(k, np.tile([[0.0], [0.0], [1.0]], k.shape[1]))
        return self.origin[:, None] + np.array([-uy, ux]) / turn

    def movement(self, moved: Array, axis: int, across: float) -> Array:
        """Along `axis`, of the points at `across` on the other one."""
        arm = across - self.origin[1 - axis]
        return moved[0] - moved[2] * arm if axis == 0 else moved[1] + moved[2] * arm

    def edge_movements(self, moved: Array, axis: int) -> Array:
        return np.array(
            [
                self.movement(moved, axis, edge[1 - axis])
                for edge in (self.floor.low, self.floor.high)
            ]
        )


def irregularity(edges: Array) -> Array:
    """The larger of two edges' movements over their mean. It is at most 99."""
    largest = np.abs(edges).max(axis=0)
    return np.where(
        largest > 0, largest / np.maximum(np.abs(edges.mean(axis=0)), largest / 99 + 1e-300), 1.0
    )


def torsion_amplification(edges: Array) -> Array:
    """Ax, by ASCE 7 Eq. 12.8-14."""
    return np.clip((irregularity(edges) / 1.2) ** 2, 1, 3)
