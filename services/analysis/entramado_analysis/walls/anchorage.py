"""Hold-downs and sill bolts. Both are rated, and so are checked, at service level."""

from collections.abc import Sequence
from dataclasses import dataclass
from math import floor

from entramado.errors import InvalidInput
from entramado.i18n import Text, tr
from entramado.numeric import within
from entramado.results import Answer, Check, Step
from entramado.schemas.materials import HoldDown, InlineHoldDown, Section
from entramado.sheet import Sheet
from entramado.stock import INLINE, Stock
from entramado.units.kinds import FORCE, LENGTH, LINE_LOAD, SIZE
from entramado.units.symbols import FOOT, INCH, LBF, PSI

HOLD_DOWN = tr("Hold-down")
HOLD_DOWN_CLAUSE = "SDPWS 2015 4.3.6.4.2"
SILL_CLAUSE = "SDPWS 2015 4.3.6.4.3"
_SEAT = 1.5 * INCH  # From the post's face to the anchor's centre.


@dataclass(frozen=True)
class Anchor:
    """One rating of one hold-down, in the framing at hand."""

    entry: HoldDown | None
    rating: InlineHoldDown
    allowable: float
    too_light: float | None = None  # The framing's specific gravity, if no rating covers it.

    @property
    def id(self) -> str:
        return self.entry.id if self.entry else INLINE

    @property
    def stiffness(self) -> float:
        return self.allowable / self.rating.deflection

    @property
    def diameter(self) -> float | None:
        """Of its rod."""
        return self.entry.anchor_diameter if self.entry else self.rating.anchor_diameter

    def least_plies(self, stud: Section) -> int:
        return -floor(1e-9 - (self.rating.post_thickness or 0) / stud.b)

    def fits(self, post: Section) -> bool:
        return self.least_plies(post) <= post.plies and within(self.rating.post_width or 0, post.d)

    def check_fit(self, post: Section) -> Check:
        reason = tr(
            "The hold-down needs a post of at least {thickness} along the wall by {width} across "
            "it.",
            thickness=SIZE(self.rating.post_thickness or 0),
            width=SIZE(self.rating.post_width or 0),
        )
        return Check.limit(
            "hold_down_post",
            tr("Least post of the hold-down"),
            HOLD_DOWN_CLAUSE,
            self.fits(post),
            reason,
        )


def want_hold_down(stock: Stock, choice: str | InlineHoldDown | None, *place: str | int) -> None:
    if isinstance(choice, str):
        stock.want("hold-downs", None if choice == "auto" else choice, *place)


def anchors(
    choice: str | InlineHoldDown,
    stock: Stock,
    specific_gravity: float | None,
    largest_post: Section | None,
) -> list[Anchor]:
    """The ratings on offer, lightest first. Those that no post can take go, unless all would."""
    if isinstance(choice, InlineHoldDown):
        return [Anchor(None, choice, choice.allowable)]
    if specific_gravity is None:
        raise InvalidInput(
            tr("A catalogue hold-down is rated by the studs' `specific_gravity`. Add it."),
            "studs",
            "material",
        )
    delivered = stock.delivery.hold_downs
    entries = (
        {e.id: e for e in delivered.values()}.values() if choice == "auto" else [delivered[choice]]
    )
    too_light = None if within(0.42, specific_gravity) else specific_gravity
    dense = within(0.5, specific_gravity)
    offered = sorted(
        (
            Anchor(e, r, r.allowable if dense else r.allowable_light, too_light)
            for e in entries
            for r in e.ratings
        ),
        key=lambda anchor: (anchor.allowable, anchor.id),
    )
    return [a for a in offered if largest_post is None or a.fits(largest_post)] or offered[:1]


def lightest(offered: Sequence[Anchor], tension: float) -> int:
    """The place of the first that holds `tension`, or else of the strongest."""
    return next(
        (i for i, a in enumerate(offered) if within(tension, a.allowable)), len(offered) - 1
    )


def lever_arm(length: float, post_thickness: float) -> float:
    """From the anchor, on the inside face of one post, to the centre of the other post."""
    return max(length - 1.5 * post_thickness - _SEAT, length / 4)


def check_hold_down(anchor: Anchor, tension: float, combination: str) -> Check:
    if anchor.too_light:
        reason = tr(
            "The catalogue's hold-downs are not rated in framing of specific gravity under 0.42, "
            "and this is {G}. Give the timber's own `specific_gravity`, or a hold-down rated in "
            "it for {tension}.",
            G=anchor.too_light,
            tension=FORCE(tension),
        )
        return Check.limit("hold_down", HOLD_DOWN, HOLD_DOWN_CLAUSE, False, reason)
    check = Check.compare(
        "hold_down",
        HOLD_DOWN,
        HOLD_DOWN_CLAUSE,
        FORCE,
        tension,
        anchor.allowable,
        combination=combination,
    )
    if check.verdict == "fail":
        check.message = tr(
            "No hold-down on offer holds {tension}. Lengthen the wall, add walls, or give a "
            "stronger one.",
            tension=FORCE(tension),
        )
    return check


# Z along the grain, before CD, for a sill of 1.5 in on concrete (NDS 2018 Table 12E).
_BOLTS = {
    0.5 * INCH: {0.5: 650 * LBF, 0.42: 590 * LBF},
    0.625 * INCH: {0.5: 930 * LBF, 0.42: 850 * LBF},
}
_SPACINGS = (1800.0, 1200.0, 800.0, 600.0, 400.0, 300.0, 200.0)
_WASHER = 3 * INCH
_BOLT_TENSION = 22_500 * PSI  # Allowable, on the gross area of an A307 bolt.


def most_bolt_spacing(Z: float, unit_shear: float) -> float:
    return min(6 * FOOT, 1.6 * Z / unit_shear)


@dataclass(frozen=True)
class SillBolt:
    diameter: float
    Z: float
    hold: float | None  # What its plate washer, or its steel, holds down.

    @classmethod
    def offered(
        cls,
        diameter: float | None,
        sill: Section,
        specific_gravity: float | None,
        fc_perp: float | None,
    ) -> "list[SillBolt]":
        """Those that are tabulated for this sill: none, if it is thin or light."""
        found = []
        for size, by_gravity in _BOLTS.items():
            Z = next((Z for G, Z in by_gravity.items() if within(G, specific_gravity or 0)), None)
            if Z and sill.b >= 38 and (diameter is None or size <= 1.001 * diameter):
                area = 0.7854 * size**2
                hold = fc_perp and min(
                    fc_perp * (min(_WASHER, sill.d) ** 2 - area), _BOLT_TENSION * area
                )
                found.append(cls(diameter or size, Z, hold))
        return found[-1:] if diameter else found

    def spacing(self, shear: float, uplift: float) -> float:
        """The widest round spacing at which it holds, or else the closest."""
        most = most_bolt_spacing(self.Z, max(shear, 1e-12))
        if self.hold and uplift > 0:
            most = min(most, self.hold / uplift)
        return next((spacing for spacing in _SPACINGS if within(spacing, most)), _SPACINGS[-1])

    def check(
        self,
        answer: Answer,
        spacing: float,
        shear: tuple[float, str],
        uplift: tuple[float, str],
        steps: list[Step] | None,
    ) -> None:
        """`shear` and `uplift` are per length of sill, each with its combination."""
        sheet = Sheet()
        sheet.given("s", spacing, LENGTH)
        sheet.given("v", shear[0], LINE_LOAD)
        sheet.read("Z", tr("Lateral value of a sill bolt"), self.Z, "NDS 2018 Table 12E", FORCE)
        capacity = sheet.let(
            "Z'",
            tr("Adjusted value of a sill bolt"),
            "1.6 · Z",
            1.6 * self.Z,
            "NDS 2018 11.3.2",
            FORCE,
        )
        demand = sheet.let(
            "V_b", tr("Shear on a sill bolt"), "v · s", shear[0] * spacing, SILL_CLAUSE, FORCE
        )
        checks = [
            Check.compare(
                "sill_bolts",
                tr("Sill bolts"),
                SILL_CLAUSE,
                FORCE,
                demand,
                capacity,
                combination=shear[1],
            )
        ]
        if not within(spacing, 6 * FOOT):
            reason = tr("Sill bolts may be at most {most} apart.", most=LENGTH(6 * FOOT))
            checks.append(
                Check.limit(
                    "sill_bolt_spacing", tr("Sill bolt spacing"), SILL_CLAUSE, False, reason
                )
            )
        if uplift[0] > 0 and self.hold:
            title, clause = (
                tr("Sill bolts and 3 in plate washers in uplift"),
                "SDPWS 2015 4.3.6.4.2.1",
            )
            checks.append(
                Check.compare(
                    "sill_uplift",
                    title,
                    clause,
                    FORCE,
                    uplift[0] * spacing,
                    self.hold,
                    combination=uplift[1],
                )
            )
        elif uplift[0] > 0:
            reason = tr(
                "The sill must be held down for {uplift}. Its washers need the timber's `fc_perp`.",
                uplift=LINE_LOAD(uplift[0]),
            )
            answer.lacks_input("sill_uplift", reason)
        answer.conclude(checks)
        if steps is not None:
            steps += sheet.steps(check="sill_bolts")


def untabulated_sill(shear: float, uplift: float) -> Text:
    return tr(
        "No bolt is tabulated for this sill. At service level it must be fixed for a shear of "
        "{shear} and an uplift of {uplift}.",
        shear=LINE_LOAD(shear),
        uplift=LINE_LOAD(max(0, uplift)),
    )


def pick_bolt(offered: Sequence[SillBolt], shear: float, uplift: float) -> SillBolt:
    """The thinnest that need not be closer than 400 mm, or else the thickest."""
    return next((bolt for bolt in offered if bolt.spacing(shear, uplift) >= 400), offered[-1])
