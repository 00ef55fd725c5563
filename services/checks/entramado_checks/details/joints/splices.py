"""Joints that carry a force along the grain: chord splices, and the ends of truss bars."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from entramado.i18n import Text, tr
from entramado.schemas.connections import ConnectionForces
from entramado.schemas.parts import Item, Part
from entramado.units.kinds import SIZE, VOLUME
from entramado.units.symbols import INCH
from entramado_checks.connections.joint import Joint, Piece
from entramado_checks.connections.working import JointWorking
from entramado_checks.details.joints.workshop import (
    Build,
    Job,
    Workshop,
    centred,
    fasteners_item,
    holds,
    pattern,
)

_PLATE = 6.0
_THICKEST_COVER = 2 * INCH
_MOST_NAILS, _MOST_BOLTS = 12, 8  # In one row.


def design(shop: Workshop, job: Job) -> list[Part]:
    if job.demand.kind == "chord_splice":
        # A chord's ends are not fitted to bear, so the fasteners carry the force either way.
        forces = job.worst(abs(job.forces)) or job.idle
        builds = (*_nailed(shop, job, forces), *_bolted(shop, job, forces))
        return [shop.choose(job.label, builds)]
    forces = [*job.worst(job.forces), *job.worst(-job.forces, lateral=-1)] or job.idle
    part = shop.choose(job.label, _bolted(shop, job, forces))
    reason = tr(
        "Each bar is checked as if it ended at the gusset. The gusset as a whole, and a chord that "
        "runs through it, are not checked."
    )
    part.skip("gusset", reason)
    return [part]


def _in_rows(shop: Workshop, joint: Joint, most: int) -> Iterator[Joint]:
    """The joint with each number of rows that fits, from the most."""
    apart = shop.distances(joint)
    room = min((joint.main.width or 0) - 2 * apart.edge, 5 * INCH)
    for rows in range(min(most, math.floor(room / apart.row_spacing + 1e-9) + 1), 0, -1):
        yield replace(
            joint,
            main=centred(joint.main, rows, apart),
            side=centred(joint.side, rows, apart),
            rows=rows,
            per_row=2,
            spacing=apart.spacing,
            row_spacing=apart.row_spacing,
        )


def _nailed(shop: Workshop, job: Job, forces: list[ConnectionForces]) -> Iterator[Build]:
    thin, wide = sorted((job.demand.section.b, job.demand.section.d))
    chord = Piece("main", job.timber, thin, wide, 0.0, loaded_end=True)
    cover = replace(chord, role="side", thickness=min(thin, _THICKEST_COVER))
    fitting = [nail for nail in shop.nails if holds(nail, cover.thickness, thin)]
    inside = [nail for nail in fitting if (nail.length or 0) <= cover.thickness + thin + 1]
    for nail in reversed(inside or fitting):  # The longest that stays inside takes the fewest.
        for joint in _in_rows(shop, shop.joint(nail, chord, cover, forces), 3):
            yield Build(joint, _MOST_NAILS, partial(_describe_nailed, job))
            break


def _bolted(shop: Workshop, job: Job, forces: list[ConnectionForces]) -> Iterator[Build]:
    section = job.demand.section
    thickness, width = section.b * section.plies, section.d
    if section.plies == 1:
        thickness, width = sorted((thickness, width))
    bar = Piece("main", job.timber, thickness, width, 0.0, loaded_end=True)
    plates = Piece("side", shop.steel, _PLATE, width)

    def check_plates(w: JointWorking) -> None:
        net = width - w.joint.rows * w.joint.drilled
        shop.check_plates(w, 2 * _PLATE * width, 2 * _PLATE * net)

    joints = [
        joint
        for bolt in shop.bolts
        for joint in _in_rows(shop, shop.joint(bolt, bar, plates, forces, double=True), 2)
    ]
    for most in (3, _MOST_BOLTS):
        for joint in sorted(joints, key=lambda joint: (joint.rows, joint.fastener.diameter)):
            yield Build(joint, most, partial(_describe_bolted, job), check_plates)


def _reach(joint: Joint) -> float:
    """The length that the fasteners in one member take, with both end distances."""
    return 2 * (joint.main.end_distance or 0) + (joint.per_row - 1) * (joint.spacing or 0)


def _describe_nailed(job: Job, w: JointWorking) -> tuple[Text, list[Item]]:
    joint, count = w.joint, job.demand.count
    t, width, length = joint.side.thickness, joint.side.width or 0, 2 * _reach(joint)
    description = tr(
        "A cover of the same timber, {t} × {width} and {length} long. On each side of the butt: "
        "{pattern}.",
        t=SIZE(t),
        width=SIZE(width),
        length=SIZE(length),
        pattern=pattern(joint, joint.rows),
    )
    covers = tr("Splice covers of {t} × {width}", t=SIZE(t), width=SIZE(width))
    return description, [
        Item(category="timber", description=covers, amount=VOLUME(count * t * width * length)),
        fasteners_item(joint, 2 * joint.count * count),
    ]


def _describe_bolted(job: Job, w: JointWorking) -> tuple[Text, list[Item]]:
    joint, count = w.joint, job.demand.count
    ends = 2 if job.demand.kind == "chord_splice" else 1
    plates = tr(
        "steel plates of {t} × {width} × {length}",
        t=SIZE(_PLATE),
        width=SIZE(joint.side.width or 0),
        length=SIZE(ends * _reach(joint)),
    )
    if ends == 2:
        description = tr(
            "Two {plates}, one on each face. On each side of the butt: {pattern}.",
            plates=plates,
            pattern=pattern(joint, joint.rows),
        )
    else:
        description = tr(
            "A gusset on each face, whose arms are {plates}. In each bar: {pattern}.",
            plates=plates,
            pattern=pattern(joint, joint.rows),
        )
        plates = tr("gusset arms: {plates}", plates=plates)
    return description, [
        Item(category="hardware", description=plates, amount=2.0 * count),
        fasteners_item(joint, ends * joint.count * count),
    ]
