"""The shear walls of all storeys together: their forces, and the loop that designs them."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from entramado.numeric import Array
from entramado_analysis.building import drift
from entramado_analysis.building.carriers import Pack
from entramado_analysis.building.shear_walls import ShearWall
from entramado_analysis.building.spans import between, reactions
from entramado_analysis.building.structure import Skeleton
from entramado_analysis.lateral.sharing import Shares
from entramado_analysis.panels import slip
from entramado_analysis.walls.deflection import NailedPanels
from entramado_analysis.walls.nailing import TabulatedNailing
from entramado_analysis.walls.strength import own_lever_factor, perforated_relief

_STRAPPED = 4500.0  # A pack that wind lifts by less is tied like the studs beside it.


class Anchorage(NamedTuple):
    """A pack that may need a hold-down."""

    wall: ShearWall
    pack: Pack
    segment: int  # Its row among the segments, if it ends one.
    sign: int  # -1 at a segment's start, 1 at its end, 0 under a wall above.
    held: Array  # The gravity load that bears on it, by case.
    line_load: Array  # On the end pier of a perforated wall,
    pier: float  # and that pier's length; else 0.


@dataclass
class Forces:
    """All by way and load case, after their first axis."""

    shares: Shares
    shears: Array  # By segment.
    end_forces: Array  # By segment: V·h over its base length, by the wall method's own formula.
    received: Array  # By spot of `Overturning`.
    plain_pushes: Array  # By anchorage: all the overturning on it, downwards, by that formula,
    pushes: Array  # and on the true lever arm.
    tensions: Array  # By anchorage, way and service combination.


class LateralSystem:
    def __init__(self, skeleton: Skeleton) -> None:
        walls, overturning = skeleton.walls, skeleton.overturning
        loads, cases, basis = skeleton.loads, skeleton.cases, skeleton.plan.building.design
        self.walls, self.structure, self.overturning = walls, skeleton.lateral, overturning
        self.loads, self.cases, self.wings = loads, cases, skeleton.wings
        self.heights = [storey.height for storey in skeleton.plan.storeys]
        self.load_dependent = basis.stiffness == "load_dependent"
        self.segments = [(wall, segment) for wall in walls for segment in wall.segments]
        firsts = np.cumsum([0, *(len(wall.segments) for wall in walls)]).tolist()
        self.rows = {
            wall: slice(first, last)
            for wall, first, last in zip(walls, firsts, firsts[1:], strict=False)
        }
        self.levels = np.array([wall.level for wall, _ in self.segments])
        self.anchorages = [anchorage for wall in walls for anchorage in self._anchorages(wall)]
        self.anchorages_of: dict[ShearWall, list[int]] = {}
        for row, anchorage in enumerate(self.anchorages):
            self.anchorages_of.setdefault(anchorage.wall, []).append(row)
        self._raised = np.where(
            cases.is_seismic, np.array(loads.shear_factors)[self.levels, None], 1
        )[:, None]
        self.overstrength = np.where(cases.is_seismic, basis.wall_options.overstrength or 1, 1)
        self._arms = np.array(
            [wall.bearing.plan.arm / segment.base_length for wall, segment in self.segments]
        )
        self._base_lengths = np.array([segment.base_length for _, segment in self.segments])
        self._spots = np.array(
            [overturning.row.get(anchorage.pack, -1) for anchorage in self.anchorages]
        )
        self._of_segment, self._sign, self._held, self._line_load, self._pier = (
            np.array(column) for column in list(zip(*self.anchorages, strict=True))[2:]
        )

    def _anchorages(self, wall: ShearWall) -> list[Anchorage]:
        bearing, none, found = wall.bearing, self.cases.vector(), []
        for row, segment in enumerate(wall.segments, self.rows[wall].start):
            ends = bearing.ends_of(segment)
            if segment.method == "perforated":
                for sign, pack, pier in zip(
                    (-1, 1), ends, (segment.piers[0], segment.piers[-1]), strict=True
                ):
                    found.append(
                        Anchorage(
                            wall,
                            pack,
                            row,
                            sign,
                            pack.gravity,
                            bearing.line_load(*pier),
                            pier.length,
                        )
                    )
                continue
            held = list(
                reactions(
                    between(bearing.on_studs, segment.start, segment.end),
                    segment.start,
                    segment.end,
                    len(none),
                )
            )
            for pack in bearing.packs:
                if segment.start <= pack.at <= segment.end:
                    share = (pack.at - segment.start) / segment.length
                    held = [held[0] + (1 - share) * pack.gravity, held[1] + share * pack.gravity]
            found += [Anchorage(wall, ends[i], row, 2 * i - 1, held[i], none, 0.0) for i in (0, 1)]
        through = [
            pack
            for pack in bearing.packs
            if not pack.ends
            and (
                pack in self.overturning.row
                or self.cases.service.combine(pack.gravity).min() < -_STRAPPED
            )
        ]
        return found + [Anchorage(wall, pack, 0, 0, pack.gravity, none, 0.0) for pack in through]

    def design(self) -> Forces:
        """Step up whatever fails, and share the forces again, until nothing more can be."""
        while True:
            forces = self.forces()
            demands = self.demands(forces).tolist()
            tensions = forces.tensions.max(axis=(1, 2))
            changed = [
                wall.nail_for(demands[self.rows[wall]]) for wall in self.walls if wall.segments
            ]
            if not any(changed):
                changed = [
                    wall.anchor_for(tensions[rows].max())
                    for wall, rows in self.anchorages_of.items()
                ]
            if not any(changed) and not self._stiffen(forces.shares):
                return forces

    def forces(self) -> Forces:
        k = 1 / np.array(
            [sum(terms) for wall in self.walls if wall.segments for terms in wall.terms]
        )
        by_level = [k[self.levels == level] for level in range(len(self.heights))]
        shares = self.structure.share(by_level, self._secant if self.load_dependent else None)
        shears = np.concatenate([V.transpose(1, 0, 2) for V in shares.shears])
        self._hold_the_wings(shears, k)
        end_forces = shears * self._arms[:, None, None]
        received = self.overturning.received(end_forces)
        shears = shears * self._raised

        levers = [wall.lever(segment) for wall, segment in self.segments]
        on_own = np.array(
            [own_lever_factor(s, d) for (_, s), d in zip(self.segments, levers, strict=True)]
        )[self._of_segment]
        on_rest = np.where(
            self._sign,
            np.array([s.length / d for (_, s), d in zip(self.segments, levers, strict=True)])[
                self._of_segment
            ],
            1,
        )
        own = (shears * self._arms[:, None, None])[self._of_segment] * self._sign[:, None, None]
        arriving = received[self._spots]
        pushes = own * on_own[:, None, None] + arriving * on_rest[:, None, None]

        service = self.cases.service
        held = service.combine(self._held * np.where(self._pier, 1, on_rest)[:, None])[:, None]
        v_max = (
            np.abs(service.combine(shears[self._of_segment]))
            / self._base_lengths[self._of_segment, None, None]
        )
        relief = perforated_relief(
            service.combine(self._line_load)[:, None], v_max, self._pier[:, None, None]
        )
        tensions = np.maximum(0, -service.combine(pushes * self.overstrength) - held - relief)
        return Forces(shares, shears, end_forces, received, own + arriving, pushes, tensions)

    def _hold_the_wings(self, shears: Array, k: Array) -> None:
        """In the first way, a wing's walls take no less than the wing alone gives them."""
        for level, wings in enumerate(self.wings):
            first, along = (
                int(np.searchsorted(self.levels, level)),
                self.structure.floors[level].along,
            )
            for wing in wings:
                for _, segments, force in wing.reactions:
                    rows, part = first + segments, along[segments, wing.axis]
                    least = np.outer(k[rows] * part / (k[rows] @ part**2), force)
                    shears[rows, 0] = np.where(
                        np.abs(least) > np.abs(shears[rows, 0]), least, shears[rows, 0]
                    )

    def plain_pushes(self, end_forces: Array) -> Array:
        """By anchorage: what these end forces put on it, its own and those from above."""
        return (
            end_forces[self._of_segment] * self._sign[:, None, None]
            + self.overturning.received(end_forces)[self._spots]
        )

    def demands(self, forces: Forces) -> Array:
        """By segment: its largest design shear from earthquake, and from wind."""
        combined, wind = (
            np.abs(self.cases.design.combine(forces.shears)).max(axis=1),
            self.cases.design.is_wind,
        )
        return np.column_stack(
            [combined[:, ~wind].max(axis=1, initial=0), combined[:, wind].max(axis=1, initial=0)]
        )

    def _stiffen(self, shares: Shares) -> bool:
        changed = False
        for level, height in enumerate(self.heights):
            walls = [wall for wall, _ in self.segments if wall.level == level]
            tried: set[ShearWall] = set()
            for axis in (0, 1):
                for group in drift.too_flexible(
                    self.structure, shares, self.loads.drift, level, axis, height
                ):
                    untried = [
                        wall
                        for wall in dict.fromkeys(walls[row] for row in group)
                        if wall not in tried
                    ]
                    tried.update(untried)
                    if sum(wall.stiffen() for wall in untried):
                        changed = True
                        break
        return changed

    def _secant(self, level: int, shears: Array) -> Array:
        k = np.empty(shears.shape)
        own = [
            (wall, segment, terms)
            for wall in self.walls
            if wall.level == level and wall.segments
            for segment, terms in zip(wall.segments, wall.terms, strict=True)
        ]
        for row, (wall, segment, terms) in enumerate(own):
            V, panels = np.maximum(np.abs(shears[:, row]), 1.0), nailed_panels(wall)
            middle = panels.deflection(segment, V) / V if panels else terms.shear
            k[:, row] = 1 / (terms.bending + terms.rocking + middle)
        return k


def nailed_panels(wall: ShearWall) -> NailedPanels | None:
    """The four-term law of a wall that has one."""
    nailing = wall.nailing
    if not isinstance(nailing, TabulatedNailing) or not nailing.sheathing.blocked:
        return None
    law = slip.SlipLaw.of(nailing.sheathing.nail, nailing.sheathing.grade, nailing.green)
    return NailedPanels(law, slip.shear_rigidity(nailing.sheathing), nailing.spacing, nailing.faces)
