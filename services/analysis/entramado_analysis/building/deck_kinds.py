"""The two kinds of deck: panels nailed to framing, and CLT."""

from dataclasses import dataclass

import numpy as np

from entramado.errors import inside
from entramado.i18n import tr
from entramado.numeric import Array, within, worst
from entramado.results import Answer, Check, severity
from entramado.schemas.materials import Section
from entramado.units.kinds import LINE_LOAD, SIZE, STIFFNESS
from entramado_analysis.building.build_ups import deck_framing, within_type
from entramado_analysis.building.deck_design import DeckDesigner
from entramado_analysis.building.deck_pieces import RoofTruss
from entramado_analysis.clt import design as clt
from entramado_analysis.clt.deck import CltBuildUp
from entramado_analysis.diaphragms.formulas import Bay
from entramado_analysis.diaphragms.nailing import DeckNailing, deck_nailings
from entramado_analysis.panels import tables

_WIDEST_FRAMING = 1220.0
_CREEP = 2.0  # On a truss's deflection under dead load; it also stands for slip in its joints.


@dataclass
class FramedDeck(DeckDesigner):
    joist: Section

    def _offered(self, along_joists: bool) -> list[DeckNailing]:
        """Case 1, the stronger unblocked row, holds only for a load along the joists."""
        build_ups, name = self.skeleton.build_ups, self.deck.plan.model.type
        kind, code = self.deck.plan.type, build_ups.code
        framing, _ = deck_framing(name, kind)
        assert kind.sheathing
        with within_type("deck_types", name):
            if not within(framing.spacing, _WIDEST_FRAMING):
                reason = tr(
                    "The framing under a sheathed deck may be at most {most} apart.",
                    most=SIZE(_WIDEST_FRAMING),
                )
                raise tables.refuse(code, code.clause("4.2.7.1", "9.2.3"), reason)
            gravity = build_ups.nailed_timber(framing.material).specific_gravity or 0
            nail = build_ups.nails.get(("deck_types", name))
            sheathing = (
                kind.sheathing
                if along_joists
                else kind.sheathing.model_copy(update={"layout_case": None})
            )
            return deck_nailings(code, sheathing, gravity, self.joist.b, build_ups.green, nail)

    def check_shear(self) -> None:
        design, answer, (V, depth, axes) = self.skeleton.cases.design, self.answer, self.demands()
        offered = [self._offered(abs(part) > 0.99) for part in self.deck.plan.span]
        for by_axis in zip(*offered, strict=True):
            capacity = np.array(
                [
                    np.where(design.is_wind, n.capacity("wind"), n.capacity("seismic"))
                    for n in by_axis
                ]
            )
            ratios = V / depth[:, None] / capacity[axes]
            if within(ratios.max()):
                break
        station, combination = divmod(worst(ratios.ravel()), ratios.shape[1])
        nailing = self.nailing = by_axis[axes[station]]
        shear, action = float(V[station, combination]), design.action(combination)
        answer.conclude(
            [
                nailing.check_shear(
                    shear, float(depth[station]), action, design.ids[combination], answer.steps
                )
            ]
        )
        nailing.qualify(answer)
        answer.joists = self.joist
        answer.sheathing, answer.boundary_spacing = nailing.describe(), nailing.spacing
        answer.values["unit_shear"] = LINE_LOAD((V / depth[:, None]).max())
        if nailing.Ga:
            answer.values["Ga"] = STIFFNESS(nailing.Ga)

    def check_aspect(self, span: float, depth: float) -> Check:
        return self.nailing.check_aspect(span, depth)

    def deflection(self, v: float, span: float, depth: float, EA: float) -> float | None:
        bay, Ga = Bay(span, False, 2 * v * depth / span, np.zeros(0), np.zeros(0)), self.nailing.Ga
        return Ga and bay.bending_deflection(EA, depth) + bay.shear_deflection(Ga, depth)

    def own_weight(self) -> float:
        framing, _ = deck_framing(self.deck.plan.model.type, self.deck.plan.type)
        density = self.skeleton.build_ups.stock.timber(framing.material).density or 0
        return density * self.joist.area / self.deck.spacing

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


@dataclass
class SlabDeck(DeckDesigner):
    build_up: CltBuildUp

    def check_shear(self) -> None:
        design, answer, (V, depth, _) = self.skeleton.cases.design, self.answer, self.demands()
        shears = (V / depth[:, None]).max(axis=0).tolist()
        demands = [clt.Demand(design.ids[n], design.action(n), v) for n, v in enumerate(shears)]
        with within_type("deck_types", self.deck.plan.model.type), inside("clt"):
            worked, self.spacing = self.build_up.design(demands, self.trace)
        answer.conclude(worked.checks).absorb(worked)
        answer.values |= worked.values | {"unit_shear": LINE_LOAD(max(shears))}
        answer.steps = worked.steps
        answer.sheathing = tr(
            "CLT {layup}, joints fastened every {spacing}",
            layup=self.build_up.layup.name,
            spacing=SIZE(self.spacing),
        )
        answer.skip(
            "clt_to_walls", tr("The fasteners between a CLT deck and its walls are not designed.")
        )

    def check_aspect(self, span: float, depth: float) -> Check:
        return clt.check_aspect(span, depth)

    def deflection(self, v: float, span: float, depth: float, EA: float) -> float | None:
        if not self.build_up.station.stiffness:
            return None
        return self.build_up.deflect(
            Answer(), unit_shear=v, span=span, depth=depth, spacing=self.spacing, chord_rigidity=EA
        )

    def own_weight(self) -> float:
        return self.build_up.layup.properties.self_weight or 0

    def take_strips(self, strips: list[Answer]) -> None:
        """Its strips under gravity, as the checks service judged them."""
        for strip in strips:
            self.answer.absorb(strip)
            self.answer.conclude(
                check.model_copy(update={"id": f"slab_{check.id}"}) for check in strip.checks
            )
        if strips and self.answer.steps is not None:
            self.answer.steps += max(strips, key=severity).steps or []

    def overstrength(self) -> Array:
        code = self.build_up.code
        return np.where(
            self.skeleton.cases.is_wind, code.overstrength("wind"), code.overstrength("seismic")
        )
