"""Designs one wall under forces that the caller has combined."""

from dataclasses import dataclass, field
from functools import partial
from typing import NamedTuple

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array, within
from entramado.schemas.materials import Section, Timber
from entramado.schemas.walls import WallForce, WallRequest
from entramado.stock import Stock
from entramado_analysis.panels import slip
from entramado_analysis.panels.codes import PanelCode
from entramado_analysis.panels.nails import Nail
from entramado_analysis.panels.terms import Working
from entramado_analysis.walls import anchorage, strength
from entramado_analysis.walls.anchorage import Anchor
from entramado_analysis.walls.build_up import nailings
from entramado_analysis.walls.deflection import NailedPanels, flexibility, working
from entramado_analysis.walls.formulas import rocking_deflection
from entramado_analysis.walls.layout import Layout, Segment, check_openings, lay_out, merged
from entramado_analysis.walls.nailing import Nailing, TabulatedNailing
from entramado_analysis.walls.other_nailings import MethodANailing
from entramado_analysis.walls.sharing import by_equal_deflection

# From strength to service level: the most that any code here leaves of a lateral load, and the
# least that it leaves of the dead load that resists it.
TO_SERVICE, RELIEF_TO_SERVICE = 0.7, 0.6


class AxialPair(NamedTuple):
    """Under one of the caller's forces."""

    id: str
    tension: float
    compression: float


@dataclass
class LoneWall:
    """One choice of nailing and hold-down, under all the forces."""

    request: WallRequest
    code: PanelCode
    timber: Timber
    nailing: Nailing
    anchor: Anchor | None
    post: Section | None
    layout: Layout = field(init=False)
    shears: Array = field(init=False)  # By force and segment.

    def __post_init__(self) -> None:
        request = self.request
        self.layout = self._lay_out(by_capacity=False)
        by_capacity = len(self.segments) > 1 and (
            request.sharing == "capacity" or not self.stiffness_known
        )
        if by_capacity:
            if request.sharing == "equal_deflection":
                reason = tr(
                    "Equal deflection needs `end_posts`, `hold_down` and the studs' modulus `e`. "
                    "Add them."
                )
                raise InvalidInput(reason, "sharing")
            self.layout = self._lay_out(by_capacity=True)
        V = np.array([abs(force.shear) for force in request.forces])
        if by_capacity or len(self.segments) < 2:
            weights = np.array([segment.shear_length for segment in self.segments])
        elif request.deflection == "three_term" and not request.anchor_slack:
            weights = np.array([1 / self.deflection(segment, 1.0) for segment in self.segments])
        else:
            laws = [partial(self.deflection, segment) for segment in self.segments]
            self.shears = np.array([by_equal_deflection(laws, shear) for shear in V])
            return
        self.shears = np.outer(V, weights / (weights.sum() or 1))

    def _lay_out(self, by_capacity: bool) -> Layout:
        wall = self.request
        openings, most = merged(wall.openings), self.nailing.most_aspect
        return lay_out(
            self.code, wall.method, wall.length, wall.height, openings, most, by_capacity
        )

    @property
    def segments(self) -> list[Segment]:
        return self.layout.segments

    @property
    def stiffness_known(self) -> bool:
        return bool(self.anchor and self.post and self.timber.e)

    @property
    def panels(self) -> NailedPanels:
        nailing = self.nailing
        if not isinstance(nailing, TabulatedNailing) or not nailing.sheathing.blocked:
            raise InvalidInput(
                tr("The four-term equation is for blocked SDPWS sheathing. Use three terms."),
                "deflection",
            )
        sheathing = nailing.sheathing
        law = slip.SlipLaw.of(sheathing.nail, sheathing.grade, nailing.green)
        return NailedPanels(law, slip.shear_rigidity(sheathing), nailing.spacing, nailing.faces)

    def lever(self, segment: Segment) -> float:
        if self.request.lever:
            return min(self.request.lever, segment.length)
        post = self.post or self.request.studs.section.model_copy(update={"plies": 2})
        return anchorage.lever_arm(segment.length, post.b * post.plies)

    def terms(self, segment: Segment, V: float) -> dict[str, float]:
        assert self.anchor and self.post and self.timber.e
        lever = self.lever(segment)
        unit = flexibility(
            segment,
            self.timber.e * self.post.area,
            self.nailing.flexibility(segment),
            self.anchor.stiffness,
            lever,
        )
        arm = lever if segment.method == "segmented" else segment.bays.b
        slack = float(np.mean(rocking_deflection(self.request.anchor_slack, segment.bays.h, arm)))
        middle = {"shear": V * unit.shear}
        if isinstance(self.nailing, MethodANailing):
            nails = V * self.nailing.nail_flexibility(segment)
            middle = {"shear": middle["shear"] - nails, "nails": nails}
        if self.request.deflection == "four_term":
            middle = {
                "shear": float(self.panels.panel_shear(segment, V)),
                "nails": float(self.panels.nail_slip(segment, V)),
            }
        return {"bending": V * unit.bending, **middle, "anchorage": V * unit.rocking + slack}

    def working(self, segment: Segment, V: float) -> Working:
        assert self.anchor and self.post and self.timber.e
        Ga = self.nailing.Ga if self.request.deflection == "three_term" else None
        k_anchor = None if self.request.anchor_slack else self.anchor.stiffness
        return working(
            segment, V, self.timber.e * self.post.area, Ga, k_anchor, self.lever(segment)
        )

    def deflection(self, segment: Segment, V: float) -> float:
        return sum(self.terms(segment, V).values())

    def loaded(self) -> list[tuple[WallForce, Segment, float]]:
        return [
            (force, segment, float(V))
            for force, row in zip(self.request.forces, self.shears, strict=True)
            for segment, V in zip(self.segments, row, strict=True)
        ]

    def shear_ratio(self, force: WallForce, segment: Segment, V: float) -> float:
        return V / self.nailing.capacity(segment, force.action)

    def overturning(self, force: WallForce, segment: Segment, V: float) -> float:
        own = V * segment.height / segment.base_length
        return (
            own * strength.own_lever_factor(segment, self.lever(segment)) + force.uplift_from_above
        )

    def to_service(self, force: WallForce) -> float:
        """From a lateral force as given to the one that a hold-down is checked under."""
        overstrength = self.request.options.overstrength if force.action == "seismic" else None
        return (TO_SERVICE if self.code.level == "strength" else 1.0) * (overstrength or 1.0)

    def tension(
        self, force: WallForce, segment: Segment, V: float, *, service: bool = False
    ) -> float:
        if segment.method == "perforated":
            ends = (segment.piers[0].length, segment.piers[-1].length)
            relief = min(
                float(strength.perforated_relief(force.dead_load, V / segment.base_length, b))
                for b in ends
            )
        else:
            relief = force.dead_load * segment.length**2 / 2 / self.lever(segment)
        overturning = self.overturning(force, segment, V) * (
            self.to_service(force) if service else 1
        )
        if service and self.code.level == "strength":
            relief *= RELIEF_TO_SERVICE if relief > 0 else TO_SERVICE
        return max(0.0, overturning - relief)

    def compression(self, force: WallForce, segment: Segment, V: float) -> float:
        w = force.dead_load if force.gravity_load is None else force.gravity_load
        tributary = (
            self.post.b * self.post.plies if self.post else 0
        ) + self.request.studs.spacing / 2
        return self.overturning(force, segment, V) + max(0.0, w) * tributary

    def post_forces(self) -> list[AxialPair]:
        return [
            AxialPair(
                force.id,
                max(self.tension(force, *pair) for pair in zip(self.segments, row, strict=True)),
                max(
                    self.compression(force, *pair) for pair in zip(self.segments, row, strict=True)
                ),
            )
            for force, row in zip(self.request.forces, self.shears, strict=True)
            if self.segments
        ]

    def is_stiff_enough(self) -> bool:
        limit = self.request.deflection_limit
        return not (limit and self.stiffness_known) or all(
            within(self.deflection(segment, V), limit) for _, segment, V in self.loaded()
        )

    def most_tension(self) -> float:
        return max((self.tension(*row, service=True) for row in self.loaded()), default=0.0)


def choose_wall(request: WallRequest, code: PanelCode, stock: Stock, nail: Nail | None) -> LoneWall:
    """The lightest nailing that passes, and the lightest hold-down; else the strongest."""
    check_openings(request.openings, request.length, request.height)
    studs, timber = request.studs, stock.timber(request.studs.material)
    post = request.end_posts
    if isinstance(post, int):
        post = studs.section.model_copy(update={"plies": post})
    offered: list[Anchor | None] = [None]
    if request.hold_down is not None:
        offered = [*anchorage.anchors(request.hold_down, stock, timber.specific_gravity, post)]
    ladder = nailings(
        code,
        request.sheathing,
        request.assembly,
        timber,
        studs.section,
        studs.spacing,
        stock,
        nail,
        request.green,
    )
    for nailing in ladder:
        walls = (LoneWall(request, code, timber, nailing, anchor, post) for anchor in offered)
        held = None
        for wall in walls:
            if wall.anchor is None or within(wall.most_tension(), wall.anchor.allowable):
                held = held or wall
                if wall.is_stiff_enough():
                    held = wall
                    break
        wall = held or wall
        if wall.is_stiff_enough() and all(within(wall.shear_ratio(*row)) for row in wall.loaded()):
            break
    return wall
