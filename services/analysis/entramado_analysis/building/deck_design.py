"""The answer for one deck of the building, as a diaphragm."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Array, within
from entramado.results import Check
from entramado.schemas.design import DeckDesign
from entramado.units.kinds import FORCE, LENGTH, PRESSURE, SIZE
from entramado_analysis.building import drift
from entramado_analysis.building.deck_forces import DeckForces, deck_forces
from entramado_analysis.building.elements import REACH
from entramado_analysis.building.joists import JoistedDeck
from entramado_analysis.building.structure import Skeleton
from entramado_analysis.building.wings import Wing, WingBay
from entramado_analysis.diaphragms.formulas import FLEXIBLE_OVER
from entramado_analysis.diaphragms.nailing import check_cantilever
from entramado_analysis.lateral.sharing import Shares
from entramado_analysis.lateral.storey import OPEN_FRONT


def level_forces(skeleton: Skeleton, shares: Shares, level: int) -> list[DeckForces]:
    loads, cases, scale = skeleton.loads, skeleton.cases, np.ones(len(skeleton.cases))
    for case, direction in zip(cases.seismic, drift.DIRECTIONS, strict=True):
        own = loads.seismic.along(direction).levels[level].force
        scale[case] = max(1.0, loads.diaphragm_forces.along(direction)[level] / own) if own else 1.0
    return [
        deck_forces(skeleton.plan.storeys[level], skeleton.lateral, shares, level, axis, scale)
        for axis in (0, 1)
    ]


@dataclass
class DeckDesigner(ABC):
    skeleton: Skeleton
    shares: Shares
    deck: JoistedDeck
    forces: list[DeckForces]  # Of its level, by axis.
    trace: bool

    def __post_init__(self) -> None:
        plan, own = self.deck.plan, self.skeleton.loads.decks[self.deck.level][self.deck.index]
        self.answer = DeckDesign(
            id=plan.model.id,
            ifc_guid=plan.model.ifc_guid,
            type=plan.model.type,
            dead=plan.type.dead,
            loads=own.pressures,
            steps=[] if self.trace else None,
        )
        self.answer.conclude(self.deck.faults)
        self.check_shear()
        self._check_proportions()
        self._note_omissions()

    def _extent(self, axis: int) -> Array:
        return np.reshape(self.deck.plan.area.bounds, (2, 2))[:, 1 - axis]

    def _stations(self, axis: int) -> Array:
        (low, high), at = self._extent(axis), self.forces[axis].stations
        away = np.maximum(0, np.maximum(low - at, at - high))
        return away <= away.min()

    def _bays(self, axis: int) -> list[tuple[float, float]]:
        low, high = self._extent(axis)
        return [
            (a, b)
            for a, b in pairwise(self.forces[axis].lines.tolist())
            if min(b, high) - max(a, low) > REACH
        ]

    def demands(self) -> tuple[Array, Array, Array]:
        """By station: the design shear in each combination, the depth, and the load's axis."""
        design, V, depth, axes = self.skeleton.cases.design, [], [], []
        for axis, forces in enumerate(self.forces):
            at = self._stations(axis)
            V.append(np.abs(design.combine(forces.shear[at])).max(axis=1))
            depth += forces.depth[at].tolist()
            axes += [axis] * int(at.sum())
        for wing, bay in self._wing_bays():
            V.append(
                np.abs(design.combine(wing.line_load)) * bay.length / (1 if bay.cantilever else 2)
            )
            depth.append(wing.depth)
            axes.append(wing.axis)
        return np.vstack(V), np.array(depth), np.array(axes)

    def _wing_bays(self) -> list[tuple[Wing, WingBay]]:
        wings = [
            wing
            for wing in self.skeleton.wings[self.deck.level]
            if wing.area.intersection(self.deck.plan.area).area > 1
        ]
        return [(wing, bay) for wing in wings for bay in wing.bays]

    @abstractmethod
    def check_shear(self) -> None: ...

    @abstractmethod
    def check_aspect(self, span: float, depth: float) -> Check: ...

    @abstractmethod
    def deflection(self, v: float, span: float, depth: float, EA: float) -> float | None:
        """Of a simple span with no splice slip. EA is that of one chord."""

    @abstractmethod
    def own_weight(self) -> float:
        """Of its framing or its panels, per area."""

    def overstrength(self) -> Array | float:
        """On the chord and collector forces, by load case."""
        return 1.0

    def _check_proportions(self) -> None:
        level, irregularity = self.deck.level, self.shares.irregularity
        for axis, forces in enumerate(self.forces):
            self.answer.conclude(
                self.check_aspect(b - a, forces.mean_depth(a, b)) for a, b in self._bays(axis)
            )
            irregular = irregularity is not None and irregularity[level, axis] > 1.2
            most = 1.5 if not irregular else 1.0 if len(self.skeleton.plan.storeys) == 1 else 0.67
            self.answer.conclude(
                check_cantilever(bay.length, wing.depth, most)
                if bay.cantilever
                else self.check_aspect(bay.length, wing.depth)
                for wing, bay in self._wing_bays()
                if wing.axis == axis
            )
            low, high = self._extent(axis)
            for a, b in (
                ((low, forces.lines[0]), (forces.lines[-1], high)) if len(forces.lines) else ()
            ):
                if b - a > OPEN_FRONT:
                    self.answer.conclude([check_cantilever(b - a, forces.mean_depth(a, b), most)])
            if ((forces.offsets >= low) & (forces.offsets <= high)).any():
                reason = tr(
                    "Some lines of walls have none below them. The deck between is designed to "
                    "carry their shear across."
                )
                self.answer.warn("offset_walls", reason)

    def edge_forces(self) -> Array:
        """Rows of chord and collector forces, by load case."""
        cases, chords, collectors = (
            self.skeleton.cases,
            [],
            [np.zeros((1, len(self.skeleton.cases)))],
        )
        for axis, forces in enumerate(self.forces):
            low, high = self._extent(axis)
            chords.append(forces.chord[self._stations(axis)].reshape(-1, len(cases)))
            collectors += [
                rows.reshape(-1, len(cases))
                for at, rows in forces.collectors
                if low - 4 * REACH <= at <= high + 4 * REACH
            ]
        for wing, bay in self._wing_bays():
            chords.append(
                wing.line_load[None] * bay.length**2 / (2 if bay.cantilever else 8) / wing.depth
            )
        found = [cases.critical(np.concatenate(rows)) for rows in (chords, collectors)]
        for name, rows in zip(("chord_force", "collector_force"), found, strict=True):
            self.answer.values[name] = FORCE(np.abs(cases.design.combine(rows)).max())
        return np.concatenate(found) * self.overstrength()

    def note_deflection(self, EA: float) -> None:
        """Each bay as a simple span under its own largest earthquake shear, with no splice slip."""
        lateral, found = self.skeleton.lateral, []
        for axis, forces in enumerate(self.forces) if EA else ():
            for a, b in self._bays(axis):
                walls = drift.mean_of_lines(lateral, self.shares, self.deck.level, axis, (a, b))
                inside, W = (forces.stations > a) & (forces.stations < b), forces.mean_depth(a, b)
                v = (
                    np.abs(forces.shear[inside, 0, self.skeleton.cases.seismic[axis]]).max(
                        initial=0
                    )
                    / W
                )
                if deflection := self.deflection(float(v), b - a, W, EA):
                    found.append((deflection, deflection / max(walls, 1e-9)))
        if not found:
            return
        ratio = max(ratio for _, ratio in found)
        self.answer.values |= {"deflection": SIZE(max(found)[0]), "flexibility_ratio": ratio}
        self.answer.values["class"] = "rigid" if within(ratio, FLEXIBLE_OVER) else "flexible"
        if not lateral.flexible and ratio > FLEXIBLE_OVER:
            self.answer.warn(
                "deck_is_flexible",
                tr(
                    "Some decks deflect over twice as much as their walls, so they are not rigid. "
                    "Use the `envelope`."
                ),
            )
        elif not lateral.rigid and within(ratio, FLEXIBLE_OVER):
            self.answer.warn(
                "deck_is_rigid",
                tr(
                    "Some decks are stiff beside their walls, and would bring torsion that the "
                    "flexible model leaves out. Use the `envelope`."
                ),
            )

    def _note_omissions(self) -> None:
        deck, answer = self.deck, self.answer
        outline = self.skeleton.plan.storeys[deck.level].deck_area
        if outline.convex_hull.area > 1.001 * outline.area:
            reason = tr(
                "A deck has openings or re-entrant corners. Its shear is checked on the net "
                "depth, but the ties at their corners are not designed."
            )
            answer.lacks_input("deck_openings", reason)
        if deck.plan.type.trusses:
            answer.lacks_input(
                "drag_trusses",
                tr(
                    "The trusses or blocking that carry the roof's shear down to each wall are "
                    "not designed for it."
                ),
            )
        elif deck.plan.roof and any(
            not other.plan.roof and other.plan.area.intersection(deck.plan.area).area > 1e6
            for other in self.skeleton.decks[deck.level]
        ):
            answer.lacks_input(
                "attic_struts",
                tr(
                    "A roof lies over a flat deck of the same storey. What carries its load and "
                    "its shear through the attic, to the walls and posts, is not designed."
                ),
            )
        if deck.has_verge:
            answer.skip(
                "verges",
                tr(
                    "Where a roof reaches past the ends of its supports, the outriggers that "
                    "carry it are not designed."
                ),
            )
        own = self.own_weight()
        if own > deck.plan.type.dead:
            reason = tr(
                "The framing of “{id}” alone weighs {own}, more than its whole `dead` load. Raise "
                "it.",
                id=answer.id,
                own=PRESSURE(own),
            )
            answer.warn("dead_load_too_low", reason)
        answer.values["span"] = LENGTH(max((joist.span.clear for joist in deck.joists), default=0))
