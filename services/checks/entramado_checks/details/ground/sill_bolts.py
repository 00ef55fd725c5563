"""A wall's sill bolts in the concrete. The wall's own design has checked them in the wood."""

import math

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Array
from entramado.schemas.details import BaseLoads
from entramado.schemas.foundations import AnchorBolt, AnchorCheck, AnchorEdges, AnchorForces
from entramado.schemas.parts import Item, Part
from entramado.units.kinds import FORCE, SIZE
from entramado.units.symbols import INCH, METRE
from entramado_checks.details.ground.hold_downs import GRADES
from entramado_checks.details.ground.site import TOLD_IN_DESCRIPTION, Site, nearest
from entramado_checks.details.ground.strips import Strip
from entramado_checks.details.parts import Label, rounded_up
from entramado_checks.foundations import anchors
from entramado_checks.working import Working

_FROM_THE_END = 12 * INCH
_CLOSEST = 150.0
_HEAD = 1.48  # A hexagonal nut's net bearing area, over the bolt's section.


def design_sill_bolts(wall: BaseLoads, strip: Strip, site: Site) -> Part | None:
    """Keep the wall's own spacing if the concrete allows it, or else the widest that passes."""
    if not (wall.sill_bolts and wall.sill_bolt_diameter):
        return None
    own = spacing = wall.sill_bolt_spacing or wall.length / wall.sill_bolts
    by_case = (
        site.by_sharing(wall.unit_shear)
        if wall.unit_shear
        else site.by_sharing(wall.shear) / wall.length
    )
    shear = np.abs(site.amplified(by_case))
    weight = site.amplified(wall.line_load or [0.0] * site.cases)
    tension = np.maximum(shear * wall.lifts_as_it_slides - weight, 0)
    while True:
        w = _check(
            wall.sill_bolt_diameter,
            spacing,
            np.stack((shear.ravel(), tension.ravel())),
            strip,
            site,
        )
        ratio = max(check.utilization or 0 for check in w.checks)
        if ratio <= 1 or spacing <= _CLOSEST:
            break
        spacing = max(_CLOSEST, min(spacing / ratio, spacing - 1) // 25 * 25)
    count = wall.sill_bolts if spacing == own else math.ceil(wall.sill_bolts * own / spacing)
    bolts = tr(
        "sill bolts of {d}, {grade}, with a nut at the foot, embedded {embedment}",
        d=SIZE(wall.sill_bolt_diameter),
        grade=GRADES[0].name,
        embedment=SIZE(_embedment(wall.sill_bolt_diameter, site)),
    )
    description = tr(
        "{count} {bolts}, at most {spacing} apart, on the axis of the stem. The outer ones are "
        "{end} from the ends of the wall.",
        count=count,
        bolts=bolts,
        spacing=SIZE(spacing),
        end=SIZE(_FROM_THE_END),
    )
    items = []
    if count > wall.sill_bolts:
        more = tr(
            "Sill bolts of {d} that the concrete needs beyond the wall's own",
            d=SIZE(wall.sill_bolt_diameter),
        )
        items.append(
            Item(category="hardware", description=more, amount=float(count - wall.sill_bolts))
        )
        message = tr("The concrete needs some walls' sill bolts closer than their wood does.")
        w.answer.warn("closer_sill_bolts", message)
    w.answer.values |= {"spacing": SIZE(spacing), "count": count, "overstrength": site.overstrength}
    _note_loose_uplift(w, wall, site)
    answer = w.finish(site.trace)
    answer.warnings = [notice for notice in answer.warnings if notice.id not in TOLD_IN_DESCRIPTION]
    label = Label("sill_bolts", tr("Sill bolts in the concrete"), site.storey, wall.element)
    return label.part(answer, nearest(description, w.passes), items)


def _note_loose_uplift(w: Working, wall: BaseLoads, site: Site) -> None:
    """A lifted stud with no hold-down has only the weight of a metre of wall to hold it."""
    loose = [
        point.by_case
        for row in wall.points
        for point in row
        if not (point.anchor_diameter or point.balancing)
    ]
    if loose:
        wall_weight = np.maximum(site.service(wall.line_load or [0.0] * site.cases), 0) * METRE
        uplift = -(site.service(loose) + wall_weight).min()
        if uplift > 0:
            reason = tr(
                "In wall {wall}, a stud with no hold-down is lifted by {uplift} at service level. "
                "Its tie to the foundation is not designed.",
                wall=wall.element,
                uplift=FORCE(uplift),
            )
            w.answer.skip("stud_uplift", reason)
            message = tr("Some studs with no hold-down are lifted. Their ties are not designed.")
            w.answer.warn("stud_uplift_not_checked", message)


def _embedment(diameter: float, site: Site) -> float:
    return min(rounded_up(max(7 * INCH, 12 * diameter), 10), site.foundation.depth - 100)


def _check(diameter: float, spacing: float, per_length: Array, strip: Strip, site: Site) -> Working:
    """The bolt next to the strip's end, with only its own length of stem to pull on."""
    shear, tension = per_length * spacing
    is_seismic, ids = np.tile(site.strength.is_seismic, site.sharings), site.ids(site.strength)
    # Shear and tension interact, so keep every combination that no other exceeds in both.
    kept: list[int] = []
    for seismic in (True, False):
        among, most = np.flatnonzero(is_seismic == seismic), -1.0
        for at in among[np.lexsort((-tension[among], -shear[among]))].tolist():
            if tension[at] > most:
                kept.append(at)
                most = tension[at]
    request = AnchorCheck(
        code="aci318-19",
        anchor=AnchorBolt(
            diameter=diameter,
            embedment=_embedment(diameter, site),
            yield_strength=GRADES[0].fya,
            tensile_strength=GRADES[0].futa,
            bearing_area=_HEAD * math.pi * diameter**2 / 4,
        ),
        concrete=site.foundation.concrete,
        thickness=site.foundation.depth,
        edges=AnchorEdges(
            front=strip.extension + _FROM_THE_END,
            left=strip.stem_width / 2,
            right=strip.stem_width / 2,
        ),
        edge_bars="bar" if site.foundation.bar_diameter >= 12.7 - 1e-6 else "none",
        supplementary_bars=True,  # The stem's stirrups cross every cone.
        seismic_design="overstrength",
        forces=[
            AnchorForces(
                id=ids[at],
                tension=float(tension[at]),
                shear=float(shear[at]),
                seismic=bool(is_seismic[at]),
            )
            for at in kept
        ],
    )
    # Bolts closer than their cones are wide share the concrete between them.
    sharing = max(1.0, 3 * request.anchor.embedment / spacing)
    return anchors.work(request, sharing * tension[kept])
