"""A building's lateral loads, shared under each model of its decks and each eccentricity.

A way is one model with one sense of each eccentricity. Results are linear in the load cases within
a way, so that they can be stacked and combined there before any envelope is taken.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import product

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Array
from entramado.results import NotPermitted
from entramado_analysis.lateral import flexible, rigid
from entramado_analysis.lateral.flexible import Lines
from entramado_analysis.lateral.floors import Floor
from entramado_analysis.lateral.rigid import RigidDeck

Secant = Callable[[int, Array], Array]  # From a storey and its shears to its secant stiffnesses.
_MOST_ROUNDS = 100
_CONVERGED = 1e-4


@dataclass(frozen=True)
class Torsion:
    cases: dict[int, int]  # The load case that is the earthquake along each axis.
    accidental: Array  # By axis and level.
    amplification: float = 0.0  # On the static eccentricity, where it adds.
    of_storey: bool = False
    no_relief: bool = False
    amplify_irregular: bool = False


@dataclass
class Shares:
    shears: list[Array]  # By storey; by way, segment and load case. A flexible way comes first.
    stiffness: list[Array]  # In the same shape.
    flexible: slice
    rigid: slice
    moved: list[Array] = field(default_factory=list)  # By storey; by movement, rigid way and case.
    irregularity: Array | None = None  # By storey and axis, before any Ax.
    amplification: Array | None = None  # Ax, by level and axis.


@dataclass
class Structure:
    floors: list[Floor]
    torsion: Torsion
    flexible: bool
    rigid: bool

    @cached_property
    def lines(self) -> list[list[Lines]]:
        return [[Lines.of(floor, axis) for axis in (0, 1)] for floor in self.floors]

    @cached_property
    def decks(self) -> list[RigidDeck]:
        return [RigidDeck(floor) for floor in self.floors]

    @cached_property
    def resultants(self) -> list[Array]:
        return [deck.resultant(self.floors[level:]) for level, deck in enumerate(self.decks)]

    @cached_property
    def senses(self) -> Array:
        """By rigid way and axis: the side of the eccentricity, or 0 for the direct shear."""
        return np.array(list(product((1, -1, 0) if self.torsion.no_relief else (1, -1), repeat=2)))

    def share(self, linear: Sequence[Array], secant: Secant | None = None) -> Shares:
        """`linear` holds each storey's stiffnesses. With `secant`, they follow the load."""
        ways = self.flexible + self.rigid * len(self.senses)
        cases = self.resultants[0].shape[1]
        stiffness = [np.broadcast_to(k[None, :, None], (ways, len(k), cases)) for k in linear]
        shares = self._share(stiffness)
        for _ in range(_MOST_ROUNDS if secant else 0):
            assert secant
            last = shares
            shares = self._share(
                [
                    (k + secant(level, V)) / 2
                    for level, (k, V) in enumerate(zip(last.stiffness, last.shears, strict=True))
                ]
            )
            if all(
                (np.abs(new - old) <= _CONVERGED * np.abs(P[:2]).max(axis=0) + 1e-9).all()
                and np.allclose(k_new, k_old, rtol=10 * _CONVERGED)
                for new, old, P, k_new, k_old in zip(
                    shares.shears,
                    last.shears,
                    self.resultants,
                    shares.stiffness,
                    last.stiffness,
                    strict=True,
                )
            ):
                return shares
        if secant:
            reason = tr(
                "The walls' load-dependent stiffness did not settle in {rounds} rounds.",
                rounds=_MOST_ROUNDS,
            )
            raise NotPermitted.because(
                "not_converged", tr("Convergence"), "SDPWS 2015 4.3.3.4", reason, ""
            )
        return shares

    def _share(self, stiffness: list[Array]) -> Shares:
        first = int(self.flexible)
        shares = Shares(
            [np.empty(k.shape) for k in stiffness], stiffness, slice(0, first), slice(first, None)
        )
        if self.flexible:
            for into, V in zip(
                shares.shears,
                flexible.share(self.floors, self.lines, [k[0] for k in stiffness]),
                strict=True,
            ):
                into[0] = V
        if self.rigid:
            Ax = np.ones((len(self.floors), 2))
            self._share_rigidly(shares, Ax)
            shares.irregularity = self._edge_ratio(shares.moved, rigid.irregularity)
            if (
                self.torsion.amplify_irregular
                and (irregular := (shares.irregularity > 1.2).any(axis=0)).any()
            ):
                Ax[:, irregular] = self._amplification(shares.moved)[:, irregular]
                self._share_rigidly(shares, Ax)
            shares.amplification = Ax
        return shares

    def _share_rigidly(self, shares: Shares, Ax: Array) -> None:
        shares.moved = []
        for level, deck in enumerate(self.decks):
            k = shares.stiffness[level][shares.rigid].transpose(1, 0, 2)
            columns = k.reshape(len(k), -1)
            P = np.repeat(self.resultants[level][:, None, :], len(self.senses), axis=1)
            for axis, case in self.torsion.cases.items():
                P[2, :, case] += self._added_moment(level, axis, k[:, :, case], Ax[:, axis])
            moved = deck.solve(columns, P.reshape(3, -1))
            shares.shears[level][shares.rigid] = (
                (columns * (deck.directions @ moved)).reshape(k.shape).transpose(1, 0, 2)
            )
            shares.moved.append(moved.reshape(P.shape))

    def static_eccentricity(self, level: int, axis: int, k: Array) -> Array:
        """From the centre of rigidity to the storey's shear, across it. By column of `k`."""
        deck, P = self.decks[level], self.resultants[level][:, self.torsion.cases[axis]]
        if not P[axis]:
            return np.zeros(k.shape[1])
        line_of_action = deck.origin[1 - axis] + P[2] / P[axis] * (1 if axis else -1)
        return line_of_action - deck.centre_of_rigidity(k)[1 - axis]

    def _added_moment(self, level: int, axis: int, k: Array, Ax: Array) -> Array:
        torsion, sense = self.torsion, self.senses[:, axis]
        forces = np.array(
            [floor.loads[axis].total[torsion.cases[axis]] for floor in self.floors[level:]]
        )
        accidental = torsion.accidental[axis, level if torsion.of_storey else slice(level, None)]
        es = self.static_eccentricity(level, axis, k)
        static = np.where(sense == 0, -es, torsion.amplification * es * (sense * es > 0))
        return (static * forces.sum() + sense * np.sum(forces * accidental * Ax[level:])) * (
            1 if axis else -1
        )

    def _edge_ratio(self, moved: list[Array], ratio: Callable[[Array], Array]) -> Array:
        found = np.ones((len(self.floors), 2))
        for (level, deck), (axis, case) in product(
            enumerate(self.decks), self.torsion.cases.items()
        ):
            found[level, axis] = ratio(deck.edge_movements(moved[level][:, :, case], axis)).max()
        return found

    def _amplification(self, moved: list[Array]) -> Array:
        """Ax comes from each level's whole displacement, not from its storey's drift."""
        found = np.ones((len(self.floors), 2))
        for (level, floor), (axis, case) in product(
            enumerate(self.floors), self.torsion.cases.items()
        ):
            edges = [
                sum(
                    self.decks[below].movement(moved[below][:, :, case], axis, edge[1 - axis])
                    for below in range(level + 1)
                )
                for edge in (floor.low, floor.high)
            ]
            found[level, axis] = rigid.torsion_amplification(np.array(edges)).max()
        return found

    def residual(self, shares: Shares, level: int) -> float:
        """The most by which the walls' forces miss the storey's shear, over that shear."""
        P = self.resultants[level][:2]
        taken = np.einsum("wsc,si->wic", shares.shears[level], self.floors[level].along)
        return float((np.abs(taken - P) / np.maximum(np.abs(P).max(axis=0), 1e-9)).max())

    def flexible_drifts(self, shares: Shares, level: int, axis: int, case: int) -> Array:
        """By segment: how far its line moves along `axis`. Nil for the cross walls."""
        drifts, own = np.zeros(len(self.floors[level].at)), self.lines[level][axis].segments
        deflection = shares.shears[level][0, own, case] / shares.stiffness[level][0, own, case]
        drifts[own] = np.abs(deflection / self.floors[level].along[own, axis])
        return drifts
