"""Square pads under posts."""

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Array, within
from entramado.results import Answer
from entramado.schemas.details import BaseLoads
from entramado.schemas.foundations import Bars, FootingCheck, FootingForces, Pedestal
from entramado.schemas.parts import Part
from entramado.units.kinds import FORCE, LENGTH, SIZE
from entramado_checks.details.ground.site import TOLD_IN_DESCRIPTION, Site, nearest, total_load
from entramado_checks.details.parts import Label, rounded_up
from entramado_checks.foundations import footing, slab, soil

_WIDER = np.arange(0.0, 2401.0, 100.0)
_THICKER = np.arange(0.0, 301.0, 50.0)
_TIE, _TIE_SPACING = 9.5, 150.0


def design_pad(post: BaseLoads, share: float, site: Site) -> tuple[Part, float]:
    """Return the pad, and its side. To count on a `share` of its soil is to bear more load."""
    foundation = site.foundation
    pedestal = max(foundation.stem_width, rounded_up(post.length + 100, 50))
    by_case = total_load(post, site.sharings, site.cases) / share
    for thickness in map(float, foundation.least_thickness + _THICKER):
        extra = foundation.concrete.unit_weight - foundation.soil.unit_weight
        forces = _forces(site, by_case, extra * pedestal**2 * (foundation.depth - thickness))
        pad = FootingCheck(
            code="aci318-19",
            type="pad",
            length=_side(site, forces, thickness, pedestal),
            thickness=thickness,
            depth=foundation.depth,
            pedestal=Pedestal(length=pedestal),
            soil=foundation.soil,
            concrete=foundation.concrete,
            bars=Bars(diameter=foundation.bar_diameter, spacing=site.bar_spacing(thickness, 2)),
            forces=forces,
        )
        w = footing.work(pad)
        if w.passes or thickness + 50 > foundation.depth:
            break
    note_post_base(w.answer, post, site)
    return _part(w.finish(site.trace), pad, post, site), pad.length


def note_post_base(answer: Answer, post: BaseLoads, site: Site) -> None:
    uplift = -site.strength(total_load(post, site.sharings, site.cases)).min()
    if uplift > 0:
        reason = tr(
            "The base of post {post} and its anchor are not designed. They must hold a factored "
            "uplift of {uplift}.",
            post=post.element,
            uplift=FORCE(uplift),
        )
        answer.lacks_input("post_base", reason)


def _forces(site: Site, by_case: Array, pedestal_weight: float) -> list[FootingForces]:
    """At each level and for each dead factor, the heaviest and the lightest combination."""
    forces = []
    for level, combine in (("service", site.service), ("strength", site.strength)):
        dead, ids = site.dead(combine), site.ids(combine)
        load = combine(by_case).ravel() + dead * pedestal_weight
        alike = [np.flatnonzero(dead == factor) for factor in np.unique(dead)]
        for at in {
            int(among[pick(load[among])]) for among in alike for pick in (np.argmin, np.argmax)
        }:
            factor = max(float(dead[at]), 1e-6)
            forces.append(
                FootingForces(id=ids[at], level=level, load=float(load[at]), dead_factor=factor)
            )
    return forces


def _side(site: Site, forces: list[FootingForces], thickness: float, pedestal: float) -> float:
    """The least that the soil bears and that holds the post down."""
    foundation = site.foundation
    qo = soil.overburden(foundation.soil, foundation.concrete, thickness, foundation.depth)
    sides = rounded_up(max(1.5 * foundation.least_width, pedestal), 50) + _WIDER
    load, dead = np.array([(force.load, force.dead_factor) for force in forces]).T
    pressure = load / sides[:, None] ** 2 + dead * qo
    is_service = np.array([force.level == "service" for force in forces])
    is_borne = within(pressure[:, is_service], soil.gross_allowable(foundation.soil, qo))
    serves = is_borne.all(axis=1) & (pressure >= 0).all(axis=1)
    return float(sides[serves.argmax() if serves.any() else -1])


def _part(answer: Answer, pad: FootingCheck, post: BaseLoads, site: Site) -> Part:
    side, pedestal, cover = pad.length, pad.pedestal.length, pad.concrete.cover
    bar, height = site.foundation.bar_diameter, pad.depth - pad.thickness
    count = slab.bar_count(side, cover, site.bar_spacing(pad.thickness, 2))
    dowels = int(rounded_up(max(4, 0.005 * pedestal**2 / (np.pi * bar**2 / 4)), 4))
    description = tr(
        "A pad of {side} × {side}, {thickness} thick, with its base {depth} deep and {count} "
        "hooked bars of {bar} each way. On it a pedestal of {pedestal} × {pedestal}, with "
        "{dowels} hooked bars of {bar} and ties of {tie} at {tie_spacing}.",
        side=SIZE(side),
        thickness=SIZE(pad.thickness),
        depth=LENGTH(pad.depth),
        count=count,
        bar=SIZE(bar),
        pedestal=SIZE(pedestal),
        dowels=dowels,
        tie=SIZE(_TIE),
        tie_spacing=SIZE(_TIE_SPACING),
    )
    bars = 2 * count * (side - 2 * cover + 24 * bar) + dowels * (pad.depth - cover + 12 * bar)
    items = [
        site.concrete_item(side**2 * pad.thickness + pedestal**2 * height),
        site.bars_item(bar, bars),
        site.bars_item(_TIE, (height // _TIE_SPACING + 1) * (4 * (pedestal - 80) + 150)),
    ]
    answer.values |= {"width": SIZE(side), "thickness": SIZE(pad.thickness)}
    answer.warnings = [notice for notice in answer.warnings if notice.id not in TOLD_IN_DESCRIPTION]
    label = Label("pad_footing", tr("Pad footing"), site.storey, post.element)
    return label.part(answer, nearest(description, answer.verdict == "pass"), items)
