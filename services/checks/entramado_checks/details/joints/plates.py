"""The fixing of an upper storey's bottom plate to the framing under it."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from entramado.errors import InvalidInput
from entramado.i18n import Text, tr
from entramado.numeric import within
from entramado.schemas.materials import Fastener
from entramado.schemas.parts import Item, Part
from entramado.units.kinds import SIZE
from entramado.units.symbols import INCH
from entramado_checks.connections import check
from entramado_checks.connections.joint import Joint, Piece
from entramado_checks.connections.working import JointWorking
from entramado_checks.details.joints.workshop import (
    Build,
    Job,
    Workshop,
    centred,
    fasteners_item,
    holds,
    name_of,
)
from entramado_checks.details.parts import rounded_up

_SPACINGS = (400.0, 300.0, 250.0, 200.0, 150.0, 125.0, 100.0)
_DECK = 19.0  # The floor sheathing that the fastener crosses, and that is not counted on.
_FRAMING_DEPTH = 140.0
_WASHER = 3 * INCH


def design(shop: Workshop, job: Job) -> list[Part]:
    return [shop.choose(job.label, _builds(shop, job))]


def _builds(shop: Workshop, job: Job) -> Iterator[Build]:
    thickness = min(job.demand.section.b, job.demand.section.d)
    nails = [nail for nail in shop.nails if holds(nail, thickness + _DECK, _FRAMING_DEPTH)]
    for fastener in (*nails, *(_long_enough(lag, thickness) for lag in shop.lag_screws)):
        widest = _joint(shop, job, fastener, _SPACINGS[0])
        try:
            ratio = max(one.utilization or 0 for one in check.work(widest).checks)
        except InvalidInput:
            ratio = 0  # The search meets the same fault, and reports it if nothing else serves.
        spacing = next((s for s in _SPACINGS if within(ratio * s, _SPACINGS[0])), _SPACINGS[-1])
        yield Build(_joint(shop, job, fastener, spacing), 2, partial(_describe, job, fastener))


def _long_enough(lag: Fastener, plate: float) -> Fastener:
    length = lag.length or rounded_up(plate + _DECK + 8 * lag.diameter, INCH)
    thread = lag.thread_length or min(6 * INCH, (length + INCH) / 2)
    return lag.model_copy(update={"length": length, "thread_length": thread})


def _joint(shop: Workshop, job: Job, fastener: Fastener, spacing: float) -> Joint:
    """Two fasteners in a row, and the length of plate that they hold."""
    thickness, width = sorted((job.demand.section.b, job.demand.section.d))
    plate = Piece("side", job.timber, thickness, width, 0.0, loaded_end=False)
    framing = Piece("main", job.support, _FRAMING_DEPTH, None, 0.0, loaded_end=False)
    share = 2 * spacing
    forces = job.worst(abs(job.forces), share, share * job.demand.lifts_as_it_slides) or job.idle
    shortened = fastener.model_copy(update={"length": (fastener.length or 0) - _DECK})
    joint = shop.joint(shortened, framing, plate, forces, per_row=2, spacing=spacing)
    apart = shop.distances(joint)
    return replace(
        joint,
        main=centred(replace(framing, width=max(2 * apart.edge, 38.0)), 1, apart),
        side=centred(plate, 1, apart),
        washer=min(_WASHER, width) if fastener.type == "lag_screw" else None,
    )


def _describe(job: Job, fastener: Fastener, w: JointWorking) -> tuple[Text, list[Item]]:
    joint = replace(w.joint, fastener=fastener)
    spacing = joint.spacing or _SPACINGS[0]
    description = tr(
        "One row of {fasteners}, {spacing} apart, through the plate and the floor sheathing into "
        "framing at least {width} wide and {depth} deep.",
        fasteners=name_of(joint),
        spacing=SIZE(spacing),
        width=SIZE(joint.main.width or 0),
        depth=SIZE(min(joint.reach - _DECK, _FRAMING_DEPTH)),
    )
    if joint.washer and joint.is_withdrawn:
        description = tr(
            "{fixing} The washers are {size} across.", fixing=description, size=SIZE(joint.washer)
        )
    return description, [fasteners_item(joint, job.demand.count / spacing + 1)]
