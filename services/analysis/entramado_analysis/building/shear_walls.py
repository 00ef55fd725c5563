"""A wall of the building, with the nailing, hold-down and end posts that it has so far."""

from dataclasses import dataclass, field

from entramado.numeric import within
from entramado.schemas.materials import Section, Timber
from entramado_analysis.building.carriers import BearingWall
from entramado_analysis.walls.anchorage import Anchor, lever_arm, lightest
from entramado_analysis.walls.deflection import Flexibility, flexibility
from entramado_analysis.walls.layout import Layout, Segment
from entramado_analysis.walls.nailing import Nailing

LEAST_PLIES, MOST_PLIES = 2, 12
_MOST_PLIES_FOR_DRIFT = 6
_WORTH_STIFFENING = 0.1  # A term under this share of the deflection is left alone.


@dataclass(eq=False)
class ShearWall:
    """Choices only ever step up, so that the design loop ends."""

    bearing: BearingWall
    level: int
    layout: Layout
    timber: Timber
    nailings: list[Nailing]
    stud: Section
    modulus: float = 0.0
    anchors: list[Anchor] = field(default_factory=list)
    nailing_step: int = 0
    anchor_step: int = 0
    plies: int = LEAST_PLIES
    _terms: dict[tuple[int, int, int], list[Flexibility]] = field(default_factory=dict)

    @property
    def segments(self) -> list[Segment]:
        return self.bearing.segments

    @property
    def nailing(self) -> Nailing:
        return self.nailings[self.nailing_step]

    @property
    def anchor(self) -> Anchor:
        return self.anchors[self.anchor_step]

    @property
    def post(self) -> Section:
        return Section(b=self.stud.b, d=self.stud.d, plies=self.plies)

    @property
    def posts_are_auto(self) -> bool:
        return self.bearing.plan.type.end_posts == "auto"

    def lever(self, segment: Segment) -> float:
        return lever_arm(segment.length, self.plies * self.stud.b)

    @property
    def EA(self) -> float:
        return self.modulus * self.plies * self.stud.b * self.stud.d

    @property
    def k_anchor(self) -> float:
        """Between storeys two hold-downs stretch in series."""
        return self.anchor.stiffness / (2 if self.level else 1)

    @property
    def terms(self) -> list[Flexibility]:
        """By segment."""
        key = (self.nailing_step, self.anchor_step, self.plies)
        if key not in self._terms:
            EA, k_anchor = self.EA, self.k_anchor
            self._terms[key] = [
                flexibility(s, EA, self.nailing.flexibility(s), k_anchor, self.lever(s))
                for s in self.segments
            ]
        return self._terms[key]

    def nail_for(self, demands: list[list[float]]) -> bool:
        """Step up until the seismic and the wind shear of each segment pass. Whether it did."""
        before = self.nailing_step
        while self.nailing_step + 1 < len(self.nailings) and not all(
            within(seismic, self.nailing.capacity(segment, "seismic"))
            and within(wind, self.nailing.capacity(segment, "wind"))
            for segment, (seismic, wind) in zip(self.segments, demands, strict=True)
        ):
            self.nailing_step += 1
        return self.nailing_step != before

    def anchor_for(self, tension: float) -> bool:
        before = self.anchor_step
        self.set_anchor(max(before, lightest(self.anchors, tension)))
        return self.anchor_step != before

    def set_anchor(self, step: int) -> None:
        self.anchor_step = step
        if self.posts_are_auto:
            self.plies = min(MOST_PLIES, max(self.plies, self.anchor.least_plies(self.stud)))

    def stiffen(self) -> bool:
        """Step up the largest term of its deflection that can be. Whether one could."""
        segment, terms = min(
            zip(self.segments, self.terms, strict=True), key=lambda pair: sum(pair[1])
        )
        nailing = next(
            (
                i
                for i, n in enumerate(self.nailings)
                if i > self.nailing_step and n.flexibility(segment) < 0.95 * terms.shear
            ),
            None,
        )
        anchor = next(
            (
                i
                for i, a in enumerate(self.anchors)
                if i > self.anchor_step and a.stiffness > 1.1 * self.anchor.stiffness
            ),
            None,
        )
        for term, name in sorted(zip(terms, Flexibility._fields, strict=True), reverse=True):
            if term < _WORTH_STIFFENING * sum(terms):
                break
            if name == "shear" and nailing:
                self.nailing_step = nailing
            elif name == "rocking" and anchor:
                self.set_anchor(anchor)
            elif name == "bending" and self.posts_are_auto and self.plies < _MOST_PLIES_FOR_DRIFT:
                self.plies += 1
            else:
                continue
            return True
        return False
