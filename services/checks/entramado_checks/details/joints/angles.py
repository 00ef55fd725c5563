"""The steel angles that pass a deck's shear from its rim or blocking to the walls' top plates."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from entramado.i18n import Text, tr
from entramado.numeric import within
from entramado.schemas.materials import Fastener
from entramado.schemas.parts import Item, Part
from entramado.units.kinds import SIZE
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

_SPACINGS = (1200.0, 800.0, 600.0, 400.0, 300.0)
_STEEL = 2.0
_THINNEST, _NARROWEST = 38.0, 89.0  # Of the plate, and of the rim or blocking.


def design(shop: Workshop, job: Job) -> list[Part]:
    return [shop.choose(job.label, _builds(shop, job))]


def _builds(shop: Workshop, job: Job) -> Iterator[Build]:
    """Both legs are nailed alike, so the weaker of the two timbers decides."""
    for per_row in (2, 3, 4):
        for nail in filter(lambda nail: holds(nail, _STEEL, _THINNEST), shop.nails[:2]):
            trial = partial(_leg, shop, nail, per_row)
            ratio, weaker = max(
                (
                    (_ratio(trial(one, _SPACINGS[0])), one)
                    for one in (job, job._replace(timber=job.support))
                ),
                key=lambda pair: pair[0],
            )
            spacing = next((s for s in _SPACINGS if within(ratio * s, _SPACINGS[0])), _SPACINGS[-1])
            joint = trial(weaker, spacing)
            length = joint.side.width or 0
            net = length - per_row * (nail.diameter + 1)
            steel = partial(
                shop.check_plates, gross=_STEEL * length, net=_STEEL * net, in_shear=True
            )
            yield Build(joint, per_row, partial(_describe, job, spacing), steel)


def _ratio(joint: Joint) -> float:
    return max(one.utilization or 0 for one in check.work(joint).checks)


def _leg(shop: Workshop, nail: Fastener, per_row: int, job: Job, spacing: float) -> Joint:
    timber = Piece("main", job.timber, _THINNEST, _NARROWEST, 0.0, loaded_end=False)
    steel, forces = (
        Piece("side", shop.steel, _STEEL),
        job.worst(abs(job.forces), spacing) or job.idle,
    )
    joint = shop.joint(nail, timber, steel, forces, rows=2, per_row=per_row)
    apart = shop.distances(joint)
    return replace(
        joint,
        main=centred(timber, 2, apart),
        side=replace(steel, width=(per_row - 1) * apart.spacing + 30),
        spacing=apart.spacing,
        row_spacing=apart.row_spacing,
    )


def _describe(job: Job, spacing: float, w: JointWorking) -> tuple[Text, list[Item]]:
    joint, count = w.joint, rounded_up(job.demand.count / spacing, 1.0)
    leg = rounded_up(_NARROWEST - (joint.main.edge_distance or 0) + 10, 5)
    angles = tr(
        "steel angles of {leg} × {leg} × {t}, {length} long",
        leg=SIZE(leg),
        t=SIZE(_STEEL),
        length=SIZE(joint.side.width or 0),
    )
    description = tr(
        "Along every shear wall, {angles}, {spacing} apart, between the top plate and the rim or "
        "full-depth blocking. In each leg two rows of {count} {nails}, {pitch} apart.",
        angles=angles,
        spacing=SIZE(spacing),
        count=joint.per_row,
        nails=name_of(joint),
        pitch=SIZE(joint.spacing or 0),
    )
    return description, [
        Item(category="hardware", description=angles, amount=count),
        fasteners_item(joint, 2 * joint.count * count),
    ]
