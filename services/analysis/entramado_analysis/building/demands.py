"""What the joints and the footings carry, for the checks service to design them."""

from collections.abc import Iterator, Sequence
from math import ceil

import numpy as np

from entramado.numeric import Array
from entramado.schemas.design import WallDesign
from entramado.schemas.details import BaseForce, BaseLoads, JointDemand
from entramado_analysis.building.carriers import Column, Girder
from entramado_analysis.building.deck_pieces import RoofTruss
from entramado_analysis.building.joists import JoistedDeck
from entramado_analysis.building.lateral_system import Forces, LateralSystem
from entramado_analysis.building.pieces import Piece
from entramado_analysis.building.shear_walls import ShearWall
from entramado_analysis.building.structure import Skeleton

_STOCK_LENGTH = 4800.0
_BESIDE = 200.0


def _joint(
    skeleton: Skeleton,
    level: int,
    element: str,
    pieces: Sequence[Piece],
    rows: Sequence[Array],
    **fields: object,
) -> JointDemand:
    return JointDemand.model_validate(
        {
            "storey": skeleton.plan.storeys[level].id,
            "element": element,
            "material": pieces[0].entry.material,
            "section": pieces[0].result.section,
            "forces": skeleton.cases.critical(np.array(rows)).tolist(),
            **fields,
        }
    )


def deck_joints(
    skeleton: Skeleton, deck: JoistedDeck, pieces: Sequence[Piece], trusses: Sequence[RoofTruss]
) -> Iterator[JointDemand]:
    element = deck.plan.model.id
    for name in dict.fromkeys(piece.name for piece in pieces):
        own = [piece for piece in pieces if piece.name == name and piece.joint_forces]
        rows, ends = (
            [row for piece in own for row in piece.joint_forces],
            2 * ceil(sum(piece.count for piece in own) - 1e-6),
        )
        if name == "chords":
            yield _joint(
                skeleton,
                deck.level,
                element,
                own,
                rows,
                kind="chord_splice",
                count=ceil(own[0].length / _STOCK_LENGTH - 1e-6),
            )
        elif name.startswith("truss_"):
            if (
                name != "truss_web"
            ):  # A chord runs through its panel points, and ends only when cut.
                ends = 2 * ceil(
                    sum(t.count * max(2, ceil(t.span / _STOCK_LENGTH - 1e-6)) for t in trusses)
                    - 1e-6
                )
            yield _joint(
                skeleton,
                deck.level,
                element,
                own,
                rows,
                kind="truss_joint",
                label=name.removeprefix("truss_"),
                count=ends,
            )
        elif name != "joists_under_walls":
            carrying = [
                row
                for piece in pieces
                if piece.name == "joists_under_walls"
                for row in piece.joint_forces
            ]
            yield _joint(
                skeleton, deck.level, element, own, rows + carrying, kind="joist_end", count=ends
            )
    if trusses:
        bottom = [piece for piece in pieces if piece.name == "truss_bottom"]
        rows = [row for truss in trusses for row in truss.reactions]
        yield _joint(
            skeleton,
            deck.level,
            element,
            bottom,
            rows,
            kind="joist_end",
            count=2 * ceil(sum(t.count for t in trusses) - 1e-6),
        )


def beam_joints(
    skeleton: Skeleton, level: int, girder: Girder, pieces_of: dict[object, list[Piece]]
) -> Iterator[JointDemand]:
    if own := pieces_of.get(girder):
        rows = [row for piece in own for row in piece.joint_forces]
        hangers = [
            pieces_of[end.on][0]
            for span in girder.spans
            for end in (span.first, span.second)
            if isinstance(end.on, Girder) and pieces_of.get(end.on)
        ]
        hung = (
            {
                "hung": True,
                "support": hangers[0].result.section,
                "support_material": hangers[0].entry.material,
            }
            if hangers
            else {}
        )
        yield _joint(
            skeleton,
            level,
            girder.plan.model.id,
            own,
            rows,
            kind="beam_end",
            count=len(girder.spans) + 1,
            **hung,
        )


def plate_joint(
    skeleton: Skeleton, system: LateralSystem, forces: Forces, wall: ShearWall
) -> JointDemand:
    lengths = np.array([segment.base_length for segment in wall.segments])
    return JointDemand(
        kind="wall_plate",
        storey=skeleton.plan.storeys[wall.level].id,
        element=wall.bearing.plan.model.id,
        count=sum(pier.length for segment in wall.segments for pier in segment.piers),
        material=wall.bearing.plan.type.studs.material,
        section=wall.stud,
        forces=skeleton.cases.critical(
            forces.shears[system.rows[wall]] / lengths[:, None, None]
        ).tolist(),
        lifts_as_it_slides=wall.segments[0].method == "perforated",
    )


def top_joint(
    skeleton: Skeleton, system: LateralSystem, forces: Forces, walls: Sequence[ShearWall]
) -> JointDemand:
    """The deck hands the walls their shear through one detail, made for the worst of them."""
    plates = [plate_joint(skeleton, system, forces, wall) for wall in walls]
    weakest = min(range(len(walls)), key=lambda index: walls[index].timber.specific_gravity or 0)
    rows = skeleton.cases.critical(np.concatenate([plate.forces for plate in plates]))
    deck = max(skeleton.decks[walls[0].level], key=lambda deck: deck.plan.area.area).plan
    rim = deck.type.joists or deck.type.trusses or deck.type.chords
    assert rim
    count = sum(plate.count for plate in plates)
    return plates[weakest].model_copy(
        update={
            "label": "top",
            "element": deck.model.id,
            "material": rim.material,
            "support_material": plates[weakest].material,
            "forces": rows.tolist(),
            "count": count,
            "lifts_as_it_slides": False,
        }
    )


def true_pushes(system: LateralSystem, forces: Forces) -> Array:
    """By anchorage: the overturning that statics gives, where a perforated wall's T gives more."""
    ratios = np.array([segment.base_length / segment.length for _, segment in system.segments])
    return system.plain_pushes(forces.end_forces * ratios[:, None, None])


def _balancing(
    system: LateralSystem, forces: Forces, statics: Array, rows: list[int]
) -> Iterator[tuple[float, Array]]:
    """The anchors are designed for more than statics asks of the wall. The rest comes back here."""
    for row in rows:
        own = system.anchorages[row]
        if own.sign < 0:
            segment = system.segments[own.segment][1]
            inset = min(segment.length / 4, _BESIDE)
            at_start, at_end = (statics[end] - forces.pushes[end] for end in (row, row + 1))
            couple = (at_end - at_start) * inset / (segment.length - 2 * inset)
            yield segment.start + inset, at_start - couple
            yield segment.end - inset, at_end + couple
        elif own.pack in system.overturning.lands_mid_wall:
            yield own.pack.at, -forces.pushes[row]  # The lever rule put it on the ends already.


def wall_base(
    system: LateralSystem, forces: Forces, statics: Array, wall: ShearWall, design: WallDesign
) -> BaseLoads:
    bearing, ways, rows = wall.bearing, forces.shears.shape[1], system.anchorages_of.get(wall, [])
    pushes = {system.anchorages[row].pack: forces.pushes[row] for row in rows}
    balancing = list(_balancing(system, forces, statics, rows))

    def points(way: int) -> Iterator[BaseForce]:
        for pack in bearing.packs:
            if pack in pushes:
                force = (pack.gravity + pushes[pack][way]).tolist()
                yield BaseForce(at=pack.at, by_case=force, anchor_diameter=wall.anchor.diameter)
            else:
                yield BaseForce(at=pack.at, by_case=pack.gravity.tolist())
        for at, rest in balancing:
            yield BaseForce(at=at, by_case=rest[way].tolist(), balancing=True)

    shears = forces.shears[system.rows[wall]]
    whole = shears.sum(axis=0)
    lengths = np.array([segment.base_length for segment in wall.segments])
    units = shears / lengths[:, None, None]
    unit = max(units, key=lambda v: float(np.abs(v).max()), default=whole)
    diameter = design.values.get("sill_bolt")
    return BaseLoads(
        kind="wall",
        element=design.id,
        length=bearing.plan.length,
        thickness=wall.stud.d,
        start=tuple(bearing.plan.start),
        end=tuple(bearing.plan.end),
        line_load=bearing.line_load(0, bearing.plan.length).tolist(),
        points=[list(points(way)) for way in range(ways)],
        shear=whole.tolist(),
        unit_shear=unit.tolist(),
        lifts_as_it_slides=design.method == "perforated",
        sill_bolts=design.values.get("sill_bolts", 0),
        sill_bolt_diameter=diameter and diameter.value,
        sill_bolt_spacing=design.sill_bolt_spacing,
    )


def post_base(skeleton: Skeleton, column: Column, piece: Piece) -> BaseLoads:
    section, none = piece.result.section, skeleton.cases.vector().tolist()
    return BaseLoads(
        kind="post",
        element=column.plan.model.id,
        length=max(section.b * section.plies, section.d),
        thickness=min(section.b * section.plies, section.d),
        start=tuple(column.plan.at),
        line_load=none,
        points=[[BaseForce(at=0, by_case=row.tolist())] for row in piece.joint_forces],
        shear=[none] * len(piece.joint_forces),
    )
