"""The ends of joists and beams: held down where they bear, and carried where they hang."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from entramado.i18n import Text, tr
from entramado.results import Answer, Check
from entramado.schemas.connections import ConnectionForces
from entramado.schemas.materials import Fastener, Section, Timber
from entramado.schemas.parts import Item, Part
from entramado.units.kinds import FORCE, SIZE, STRESS
from entramado_checks.connections.joint import Joint, Piece
from entramado_checks.connections.nds import wood
from entramado_checks.connections.working import JointWorking
from entramado_checks.details.joints.workshop import (
    Build,
    Job,
    Workshop,
    centred,
    fasteners_item,
    holds,
    name_of,
    pattern,
)
from entramado_checks.details.parts import rounded_up

_STUD = Section(b=38.0, d=89.0)  # The least that an end is taken to bear on, or be tied to.
_STRAPS = ((2.0, 32.0, 6), (3.0, 50.0, 14))  # Thickness, width, and the most nails in a leg.
_TOE_NAILS = 3
_SHORTEST_SEAT, _LONGEST_SEAT = 50.0, 200.0


def design(shop: Workshop, job: Job) -> list[Part]:
    uplift = job.worst(-job.forces)
    if not job.demand.hung:
        if not uplift:
            return [_resting(shop, job)]
        return [shop.choose(job.label, (*_toe_nails(shop, job), *_straps(shop, job, uplift)))]
    # Distances are set out from the top of the carrying beam, so a downward force is negative.
    forces = [*job.worst(job.forces, lateral=-1), *uplift] or job.idle
    hangers = (
        Build(joint, most, partial(_describe_hanger, job), partial(_check_hanger, shop, job))
        for joint, most in _on_a_face(
            shop, job.support, job.demand.support or job.demand.section, forces
        )
    )
    parts = [shop.choose(job.label._replace(detail=job.label.detail or "hanger"), hangers)]
    if uplift:
        lifting = job.worst(-job.forces, lateral=-1)  # Set out from its bottom, likewise.
        builds = (
            Build(joint, most, partial(_describe_cheeks, job))
            for joint, most in _on_a_face(
                shop, job.timber, job.demand.section, lifting, cheeks=True
            )
        )
        parts.append(shop.choose(job.label._replace(detail="uplift"), builds))
    return parts


def _resting(shop: Workshop, job: Job) -> Part:
    answer = Answer().conclude([Check(id="uplift", title=tr("Uplift"), clause="", verdict="pass")])
    if not shop.nails:
        return job.label.part(answer, tr("It bears on its support, and no combination lifts it."))
    piece = Piece("main", job.support, _STUD.b)
    joint = Joint(shop.code, shop.nails[0], piece, piece)
    description = tr(
        "It bears on its support, and no combination lifts it. Toe-nail it with {count} {nails}.",
        count=_TOE_NAILS,
        nails=name_of(joint),
    )
    return job.label.part(
        answer, description, [fasteners_item(joint, _TOE_NAILS * job.demand.count)]
    )


def _toe_nails(shop: Workshop, job: Job) -> Iterator[Build]:
    if shop.is_eurocode:
        return
    plate, joist = (
        Piece("main", job.support, _STUD.b),
        Piece("side", job.timber, job.demand.section.b),
    )
    forces = job.worst(-job.forces, lateral=0, withdrawal=1)
    options = shop.options.model_copy(update={"toe_nail": True})
    for nail in shop.nails[:2]:
        joint = shop.joint(nail, plate, joist, forces, per_row=_TOE_NAILS, options=options)
        yield Build(joint, _TOE_NAILS + 1, partial(_describe_toe_nails, job))


def _describe_toe_nails(job: Job, w: JointWorking) -> tuple[Text, list[Item]]:
    description = tr(
        "{count} {nails}, driven at 30° from both sides into the support.",
        count=w.joint.count,
        nails=name_of(w.joint),
    )
    return description, [fasteners_item(w.joint, w.joint.count * job.demand.count)]


def _straps(shop: Workshop, job: Job, uplift: list[ConnectionForces]) -> Iterator[Build]:
    stud = Piece("main", job.support, _STUD.b, _STUD.d, 0.0, loaded_end=True)
    for thickness, width, most in _STRAPS:
        for nail in filter(lambda nail: holds(nail, thickness, _STUD.b), shop.nails[:2]):
            joint = shop.joint(
                nail, stud, Piece("side", shop.steel, thickness, width), uplift, rows=2, per_row=2
            )
            apart = shop.distances(joint)
            joint = replace(
                joint,
                main=centred(stud, 2, apart),
                spacing=apart.spacing,
                row_spacing=apart.row_spacing,
            )
            gross, net = 2 * thickness * width, 2 * thickness * (width - nail.diameter - 1)
            check_legs = partial(shop.check_plates, gross=gross, net=net)
            yield Build(joint, most, partial(_describe_strap, job), check_legs)


def _describe_strap(job: Job, w: JointWorking) -> tuple[Text, list[Item]]:
    joint, section = w.joint, job.demand.section
    end, spacing = joint.main.end_distance or 0, joint.spacing or 0
    leg = section.d + 2 * _STUD.b + end + joint.per_row * spacing  # It passes a double top plate.
    straps = tr(
        "steel straps of {t} × {width} × {length}",
        t=SIZE(joint.side.thickness),
        width=SIZE(joint.side.width or 0),
        length=SIZE(rounded_up(2 * leg + section.b * section.plies, 50)),
    )
    description = tr(
        "Over each end, one of the {straps}, down both sides to a stud, post or beam under it. In "
        "each leg {count} {nails}, {spacing} apart and {end} from the end of the timber.",
        straps=straps,
        count=joint.per_row,
        nails=name_of(joint),
        spacing=SIZE(spacing),
        end=SIZE(end),
    )
    return description, [
        Item(category="hardware", description=straps, amount=job.demand.count),
        fasteners_item(joint, joint.count * job.demand.count),
    ]


def _on_a_face(
    shop: Workshop,
    timber: Timber,
    section: Section,
    forces: list[ConnectionForces],
    cheeks: bool = False,
) -> Iterator[tuple[Joint, int]]:
    """Steel fixed across a beam's grain, in upright rows, and the most that fit in a row.

    A hanger's two flanges lie on one face of the beam. Its cheeks lie one on each face.
    """
    nails = [nail for nail in shop.nails if holds(nail, 3.0, section.b)]
    ways: list[tuple[Fastener, int]] = [(nail, rows) for rows in (2, 4) for nail in nails[:3]]
    ways += [(bolt, rows) for rows in ((1, 2) if cheeks else (2, 4)) for bolt in shop.bolts]
    for fastener, rows in ways:
        is_bolt = fastener.type == "bolt"
        beam = Piece(
            "main", timber, section.b * (section.plies if is_bolt else 1), section.d, math.pi / 2
        )
        steel = Piece("side", shop.steel, 6.0 if is_bolt else 3.0)
        joint = shop.joint(fastener, beam, steel, forces, rows=rows, double=cheeks and is_bolt)
        apart = shop.distances(joint)
        near = apart.loaded_edge if len(joint.senses) > 1 or joint.senses == [1] else apart.edge
        room = section.d - near - apart.loaded_edge
        if room < 0:
            continue
        joint = replace(
            joint,
            main=replace(beam, end_distance=apart.end, edge_distance=near),
            side=replace(steel, width=rows * apart.row_spacing),
            spacing=apart.spacing,
            row_spacing=apart.row_spacing,
        )
        most = math.floor((min(room, 127) if is_bolt else room) / apart.spacing + 1e-9) + 1
        yield replace(joint, per_row=1 if is_bolt else min(2, most)), most


def _check_hanger(shop: Workshop, job: Job, w: JointWorking) -> None:
    """The section of its two cheeks, and the bearing on the shortest seat that serves."""
    joint, section = w.joint, job.demand.section
    height, t = min(section.d, joint.main.width or 0), joint.side.thickness
    net = height - joint.per_row * (joint.drilled or joint.fastener.diameter)
    shop.check_plates(w, 2 * t * height, 2 * t * net, in_shear=True)
    carried = Piece("side", job.timber, section.b, section.d)
    w.given("lseat", _SHORTEST_SEAT, SIZE)
    if not w.has("bearing", carried, fc_perp=carried.known("fc_perp")):
        return
    if shop.is_eurocode:
        value = w["kmod"] * w.given("fc90s", carried.needs("fc_perp"), STRESS) / w["γM"]
        stress, clause = "fc90d", "EN 1995-1-1 6.1.5"
        w.let(stress, tr("Adjusted design value"), "kmod·fc90s/γM", value, clause, STRESS)
    else:
        stress, clause = wood.adjusted(w, carried, "fc_perp"), "NDS 2018 3.10.2"
    down = w.given("Fdown", w["F"] * (w.sense < 0), FORCE)
    width = w.given("bseat", section.b * section.plies, SIZE)
    needed = rounded_up(float((down / (w[stress] * width)).max()), 10)
    seat = w.given("lseat", min(max(needed, _SHORTEST_SEAT), _LONGEST_SEAT), SIZE)
    title = tr("Bearing on the hanger's seat")
    w.let("Rseat", title, f"{stress}·bseat·lseat", w[stress] * width * seat, clause, FORCE)
    w.compare("bearing", title, clause, "Fdown", "Rseat")


def _describe_hanger(job: Job, w: JointWorking) -> tuple[Text, list[Item]]:
    joint, section = w.joint, job.demand.section
    hangers = tr(
        "steel hangers of {t} for {b} × {d}, with a seat of {seat}",
        t=SIZE(joint.side.thickness),
        b=SIZE(section.b * section.plies),
        d=SIZE(section.d),
        seat=w.figure("lseat"),
    )
    description = tr(
        "Face-fixed {hangers}. Down each of the two flanges: {pattern}. The first is {edge} below "
        "the top of the carrying beam.",
        hangers=hangers,
        pattern=pattern(joint, joint.rows // 2),
        edge=SIZE(joint.main.edge_distance or 0),
    )
    return description, [
        Item(category="hardware", description=hangers, amount=job.demand.count),
        fasteners_item(joint, joint.count * job.demand.count),
    ]


def _describe_cheeks(job: Job, w: JointWorking) -> tuple[Text, list[Item]]:
    joint = w.joint
    description = tr(
        "Against uplift, up each cheek of the hanger: {pattern}. The first is {edge} above "
        "the seat.",
        pattern=pattern(joint, joint.rows if joint.double else joint.rows // 2),
        edge=SIZE(joint.main.edge_distance or 0),
    )
    return description, [fasteners_item(joint, joint.count * job.demand.count)]
