"""The answer for one deck of the building, as a diaphragm."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Array, within, worst
from entramado.results import Check
from entramado.schemas.design import DeckDesign
from entramado.schemas.materials import Section
from entramado.stock import require
from entramado.units.kinds import FORCE, LENGTH, LINE_LOAD, PRESSURE, SIZE, STIFFNESS
from entramado_analysis.building import drift
from entramado_analysis.building.build_ups import deck_framing, within_type
from entramado_analysis.building.deck_forces import DeckForces, deck_forces
from entramado_analysis.building.deck_pieces import RoofTruss
from entramado_analysis.building.elements import REACH
from entramado_analysis.building.joists import JoistedDeck
from entramado_analysis.building.structure import Skeleton
from entramado_analysis.diaphragms.formulas import FLEXIBLE_OVER
from entramado_analysis.diaphragms.nailing import DeckNailing, check_cantilever, deck_nailings
from entramado_analysis.lateral.sharing import Shares
from entramado_analysis.lateral.storey import OPEN_FRONT
from entramado_analysis.panels import tables

_WIDEST_FRAMING = 1220.0
_CREEP = 2.0  # On a truss's deflection under dead load; it also stands for slip in its joints.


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
class DeckDesigner:
    skeleton: Skeleton
    shares: Shares
    deck: JoistedDeck
    forces: list[DeckForces]  # Of its level, by axis.
    joist: Section
    trace: bool

    def __post_init__(self) -> None:
        plan, own = self.deck.plan, self.skeleton.loads.decks[self.deck.level][self.deck.index]
        self.answer = DeckDesign(
            id=plan.model.id,
            ifc_guid=plan.model.ifc_guid,
            type=plan.model.type,
            dead=plan.type.dead,
            loads=own.pressures,
            joists=self.joist,
            steps=[] if self.trace else None,
        )
        self.answer.conclude(self.deck.faults)
        self.nailing = self._check_shear()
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

    def _offered(self) -> list[DeckNailing]:
        build_ups, kind, name = (
            self.skeleton.build_ups,
            self.deck.plan.type,
            self.deck.plan.model.type,
        )
        framing, place = deck_framing(name, kind)
        nail, code = build_ups.nails.get(("deck_types", name)), build_ups.code
        assert kind.sheathing
        with within_type("deck_types", name):
            if not within(framing.spacing, _WIDEST_FRAMING):
                reason = tr(
                    "The framing under a sheathed deck may be at most {most} apart.",
                    most=SIZE(_WIDEST_FRAMING),
                )
                raise tables.refuse(code, code.clause("4.2.7.1", "9.2.3"), reason)
            gravity = (
                0.0
                if nail
                else require(
                    build_ups.stock.timber(framing.material),
                    "specific_gravity",
                    place[-1],
                    "material",
                )
            )
            return deck_nailings(code, kind.sheathing, gravity, self.joist.b, build_ups.green, nail)

    def _check_shear(self) -> DeckNailing:
        design, answer = self.skeleton.cases.design, self.answer
        V = np.concatenate(
            [
                np.abs(design.combine(f.shear[self._stations(axis)])).max(axis=1)
                for axis, f in enumerate(self.forces)
            ]
        )
        depth = np.concatenate(
            [f.depth[self._stations(axis)] for axis, f in enumerate(self.forces)]
        )
        for nailing in self._offered():
            ratios = (
                V
                / depth[:, None]
                / np.where(design.is_wind, nailing.capacity("wind"), nailing.capacity("seismic"))
            )
            if within(ratios.max()):
                break
        station, combination = divmod(worst(ratios.ravel()), ratios.shape[1])
        check = nailing.check_shear(
            float(V[station, combination]),
            float(depth[station]),
            design.action(combination),
            design.ids[combination],
            answer.steps,
        )
        answer.conclude([check])
        nailing.qualify(answer)
        answer.sheathing, answer.boundary_spacing = nailing.describe(), nailing.spacing
        answer.values["unit_shear"] = LINE_LOAD((V / depth[:, None]).max())
        if nailing.Ga:
            answer.values["Ga"] = STIFFNESS(nailing.Ga)
        return nailing

    def _check_proportions(self) -> None:
        level, irregularity = self.deck.level, self.shares.irregularity
        for axis, forces in enumerate(self.forces):
            self.answer.conclude(
                self.nailing.check_aspect(b - a, forces.mean_depth(a, b))
                for a, b in self._bays(axis)
            )
            irregular = irregularity is not None and irregularity[level, axis] > 1.2
            most = 1.5 if not irregular else 1.0 if len(self.skeleton.plan.storeys) == 1 else 0.67
            low, high = self._extent(axis)
            for a, b in (
                ((low, forces.lines[0]), (forces.lines[-1], high)) if len(forces.lines) else ()
            ):
                if b - a > OPEN_FRONT:
                    self.answer.conclude([check_cantilever(b - a, forces.mean_depth(a, b), most)])
            if ((forces.offsets >= low) & (forces.offsets <= high)).any():
                reason = tr(
                    "Some lines of walls have none below them. The deck between is designed to carry their shear across."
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
        found = [cases.critical(np.concatenate(rows)) for rows in (chords, collectors)]
        for name, rows in zip(("chord_force", "collector_force"), found, strict=True):
            self.answer.values[name] = FORCE(np.abs(cases.design.combine(rows)).max())
        return np.concatenate(found)

    def note_deflection(self, EA: float) -> None:
        """Each bay as a simple span under its own largest earthquake shear, with no splice slip."""
        lateral, found = self.skeleton.lateral, []
        for axis, forces in enumerate(self.forces) if self.nailing.Ga and EA else ():
            walls = drift.movement(lateral, self.shares, self.deck.level, axis, "centre")
            for a, b in self._bays(axis):
                inside, W = (forces.stations > a) & (forces.stations < b), forces.mean_depth(a, b)
                v = (
                    np.abs(forces.shear[inside, 0, self.skeleton.cases.seismic[axis]]).max(
                        initial=0
                    )
                    / W
                )
                deflection = 5 * v * (b - a) ** 3 / (96 * EA * W) + v * (b - a) / (
                    4 * (self.nailing.Ga or 1)
                )
                found.append((float(deflection), float(deflection) / max(walls, 1e-9)))
        if not found:
            return
        ratio = max(ratio for _, ratio in found)
        self.answer.values |= {"deflection": SIZE(max(found)[0]), "flexibility_ratio": ratio}
        self.answer.values["class"] = "rigid" if within(ratio, FLEXIBLE_OVER) else "flexible"
        if not lateral.flexible and ratio > FLEXIBLE_OVER:
            self.answer.warn(
                "deck_is_flexible",
                tr(
                    "Some decks deflect over twice as much as their walls, so they are not rigid. Use the `envelope`."
                ),
            )
        elif not lateral.rigid and within(ratio, FLEXIBLE_OVER):
            self.answer.warn(
                "deck_is_rigid",
                tr(
                    "Some decks are stiff beside their walls, and would bring torsion that the flexible model leaves out. Use the `envelope`."
                ),
            )

    def check_truss(self, roof: RoofTruss) -> None:
        cases = self.skeleton.cases
        stiffness = {
            piece.name: (piece.result.modulus or 0) * piece.result.section.area
            for piece in roof.pieces
        }
        self.answer.warn("truss_bracing", roof.truss.assumptions)
        if all(stiffness.values()):
            by_case = sum(
                sag / stiffness[f"truss_{role}"]
                for role, sag in roof.truss.deflection_by_role.items()
                if f"truss_{role}" in stiffness
            )
            sag = float(by_case @ (_CREEP * cases.dead + cases.is_variable_gravity))
            self.answer.conclude(
                [
                    Check.compare(
                        "truss_deflection",
                        tr("Truss deflection"),
                        "NDS 2018 3.5",
                        SIZE,
                        sag,
                        roof.span / 240,
                    )
                ]
            )

    def _note_omissions(self) -> None:
        deck, answer = self.deck, self.answer
        outline = self.skeleton.plan.storeys[deck.level].deck_area
        if outline.convex_hull.area > 1.001 * outline.area:
            reason = tr(
                "A deck has openings or re-entrant corners. Its shear is checked on the net depth, but the ties at their corners are not designed, nor the walls beside an opening for want of support."
            )
            answer.lacks_input("deck_openings", reason)
        if deck.has_verge:
            answer.skip(
                "verges",
                tr(
                    "Where a roof reaches past the ends of its supports, the outriggers that carry it are not designed."
                ),
            )
        framing, _ = deck_framing(deck.plan.model.type, deck.plan.type)
        own = (
            (self.skeleton.build_ups.stock.timber(framing.material).density or 0)
            * self.joist.area
            / deck.spacing
        )
        if own > deck.plan.type.dead:
            reason = tr(
                "The framing of “{id}” alone weighs {own}, more than its whole `dead` load. Raise it.",
                id=answer.id,
                own=PRESSURE(own),
            )
            answer.warn("dead_load_too_low", reason)
        answer.values["span"] = LENGTH(max((joist.span.clear for joist in deck.joists), default=0))
