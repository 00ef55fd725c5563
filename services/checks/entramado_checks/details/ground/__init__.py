"""The foundation of a building: strips under its walls, pads under its posts, and their anchors."""

from functools import cache

import numpy as np

from entramado.errors import InvalidInput, inside
from entramado.i18n import tr
from entramado.numeric import within
from entramado.schemas.details import BaseLoads, DetailsRequest
from entramado.schemas.foundations import Foundation
from entramado.schemas.parts import Part
from entramado.units.kinds import FORCE, PERCENT, SIZE
from entramado_checks.details.combining import Combiner
from entramado_checks.details.ground import hold_downs, pads, plan, sill_bolts, strips
from entramado_checks.details.ground.site import Site, total_load
from entramado_checks.details.parts import Label

_LOW_OVERSTRENGTH = ("rnc-07", "cscr-2010")
_SHALLOWEST = 400.0
_COMBINED = 0.75  # A footing with less of its soil than this is worth combining.
_WIDER_STEM = (0.0, 50.0, 100.0, 150.0, 200.0)


def design_foundations(request: DetailsRequest, trace: bool) -> list[Part]:
    sharings = (
        max((len(rows) for base in request.bases for rows in (base.points, base.shear)), default=1)
        or 1
    )
    if request.foundation is None:
        service = Combiner.of(request.cases, request.combinations.service)
        return [
            _undesigned(base, request.ground_storey, service, sharings) for base in request.bases
        ]
    with inside("foundation"):
        _refuse_impossible(request.foundation)
        return _design(request.bases, _site(request, request.foundation, sharings, trace))


def _refuse_impossible(foundation: Foundation) -> None:
    least = max(foundation.least_thickness, _SHALLOWEST, 2 * foundation.concrete.cover + 100)
    if not within(least, foundation.depth):
        message = tr(
            "The base must be at least {least} deep, for the stem and the anchors.",
            least=SIZE(least),
        )
        raise InvalidInput(message, "depth")
    for name in ("stem_width", "least_width"):
        if not within(150, getattr(foundation, name)):
            raise InvalidInput(tr("Must be at least {ge}.", ge=SIZE(150)), name)
    if not within(foundation.bar_diameter, 60):
        raise InvalidInput(tr("Must be at most {le}.", le=SIZE(60)), "bar_diameter")


def _site(request: DetailsRequest, foundation: Foundation, sharings: int, trace: bool) -> Site:
    cases, combinations = request.cases, request.combinations
    usual = 2.0 if request.load_code in _LOW_OVERSTRENGTH else 3.0
    overstrength = foundation.overstrength or usual
    return Site(
        foundation,
        request.ground_storey,
        len(cases),
        sharings,
        Combiner.of(cases, combinations.service),
        Combiner.of(cases, combinations.strength),
        Combiner.of(cases, combinations.strength, overstrength),
        overstrength,
        trace,
    )


def _design(bases: list[BaseLoads], site: Site) -> list[Part]:
    lines, posts = plan.set_out(bases, site.foundation.stem_width)
    sized = [strips.strip_under(line, site) for line in lines]
    bolts = [part for strip in sized for part in _bolt_the_sills(strip, site)]
    footings = _share_the_soil(sized, posts, site) if bases else []
    for line, part in zip(lines, footings, strict=False):
        for placed in line.members:
            if placed.base.kind == "post":
                pads.note_post_base(part, placed.base, site)
    return [*footings, *hold_downs.design_hold_down_anchors(sized, site), *bolts]


def _share_the_soil(sized: list[strips.Strip], posts: list[BaseLoads], site: Site) -> list[Part]:
    """Design the footings until none counts on soil or weight that another counts on too.

    A share only falls, and by whole hundredths, so this ends.
    """
    shares, is_settled = np.ones(len(sized) + len(posts)), False
    centres = [np.array(post.start or (1e6 * at, 1e6)) for at, post in enumerate(posts, 1)]
    pad_of = cache(lambda index, share: pads.design_pad(posts[index], share, site))
    while True:
        if not is_settled:
            for strip, share in zip(sized, shares.tolist(), strict=False):
                if share < strip.share:
                    strip.share = share
                    strips.size_for_the_soil(strip)
            strips.size_against_sliding(sized, site)
            shares_left = shares[len(sized) :].tolist()
            padded = [pad_of(index, share) for index, share in enumerate(shares_left)]
        parts = [strips.design_strip(strip, site) for strip in sized] if is_settled else []
        sides = [side for _, side in padded]
        axes = [
            (at - (side / 2, 0), at + np.array((side / 2, 0)))
            for at, side in zip(centres, sides, strict=True)
        ]
        found = plan.soil_shares(
            [*(s.axis for s in sized), *axes], [*(s.width for s in sized), *sides]
        )
        was_settled, is_settled = is_settled, bool((found >= shares).all())
        if was_settled and is_settled:
            break
        shares = np.minimum(shares, found)
    parts += [part for part, _ in padded]
    for part, share in zip(parts, shares.tolist(), strict=True):
        part.values["soil_share"] = share
        if share < _COMBINED:
            message = tr(
                "The footing of {element} overlaps others, and counts on {share} of its soil and "
                "weight. Cast them in one; a combined footing may take less concrete.",
                element=part.element,
                share=PERCENT(share),
            )
            part.warn("shared_soil", message)
    return parts


def _bolt_the_sills(strip: strips.Strip, site: Site) -> list[Part]:
    """Widen the stem if its concrete cannot hold the sill bolts at any spacing."""
    narrowest, parts = strip.stem_width, []
    for more in _WIDER_STEM:
        if more:
            strip.stem_width = narrowest + more
            strips.size_for_the_soil(strip)
        designs = (
            sill_bolts.design_sill_bolts(w.base, strip, site) for w in strip.loads.line.walls
        )
        parts = [part for part in designs if part]
        if all(part.verdict != "fail" for part in parts):
            break
    return parts


def _undesigned(base: BaseLoads, storey: str, service: Combiner, sharings: int) -> Part:
    load = service(total_load(base, sharings, len(service.factors)))
    lifts = [-service(p.by_case).min() for row in base.points for p in row if p.anchor_diameter]
    reason = tr(
        "The model has no “foundation”, so the footing and anchors of {element} are not designed. "
        "At service level it puts up to {load} and a shear of {shear} on them, and lifts them by "
        "up to {uplift}.",
        element=base.element,
        load=FORCE(max(load.max(), 0)),
        shear=FORCE(np.abs(service(base.shear)).max() if base.shear else 0),
        uplift=FORCE(max(0, -load.min(), *lifts)),
    )
    is_wall = base.kind == "wall"
    kind, title = (
        ("strip_footing", tr("Strip footing")) if is_wall else ("pad_footing", tr("Pad footing"))
    )
    return Label(kind, title, storey, base.element).undesigned(
        tr("To be designed by the engineer."), reason
    )
