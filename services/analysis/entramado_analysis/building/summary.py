"""Gathers the parts' answers into those of their walls, decks and storeys, and of the building."""

from collections.abc import Iterable, Sequence

import numpy as np

from entramado.governing import worst_of_each_check
from entramado.i18n import tr
from entramado.numeric import within
from entramado.results import Answer, Check, MaterialUsed, severity
from entramado.schemas.design import (
    BuildingDesign,
    DeckDesign,
    MemberDesign,
    StoreyDesign,
    WallDesign,
)
from entramado_analysis.building import drift
from entramado_analysis.building.lateral_system import LateralSystem
from entramado_analysis.building.level_forces import masses
from entramado_analysis.building.pieces import Piece
from entramado_analysis.building.structure import Skeleton
from entramado_analysis.lateral.sharing import Shares

TITLES = {
    "studs": tr("Studs"),
    "gable_studs": tr("Gable studs"),
    "wind_beam": tr("Wind beam, laid flat where no deck holds the wall"),
    "end_posts": tr("End posts"),
    "jambs": tr("Jambs and posts under loads"),
    "headers": tr("Headers"),
    "joists": tr("Joists"),
    "rafters": tr("Rafters"),
    "joists_under_walls": tr("Joists under walls"),
    "truss_top": tr("Truss top chord"),
    "truss_bottom": tr("Truss bottom chord"),
    "truss_web": tr("Truss webs"),
    "chords": tr("Chords and collectors"),
}
UNDER_A_WALL = tr(
    "Some beams, headers or posts carry the end of a shear wall. They are designed for its "
    "overturning force with no overstrength factor, which some codes ask for (ASCE 7 12.3.3.3)."
)


def member_design(
    skeleton: Skeleton, pieces: Sequence[Piece], id: str, **fields: object
) -> MemberDesign:
    """The worst of some like pieces, with the worst of each check among them all."""
    piece = max(pieces, key=lambda piece: severity(piece.result))
    design = MemberDesign.model_validate(
        {
            "id": id,
            "role": piece.role,
            "material": skeleton.build_ups.stock.timber(piece.entry.material).id,
            "section": piece.result.section,
            "length": piece.length,
            "spacing": piece.spacing,
            **fields,
        }
    )
    design.values = piece.result.values
    if any(piece.result.steps for piece in pieces):
        worst = worst_of_each_check(pieces, lambda piece: piece.result, lambda piece: None)
        design.steps = [
            step
            for (_, check), own in worst.items()
            for step in own.result.steps or []
            if step.check == check
        ]
    return design.conclude(check for piece in pieces for check in piece.result.checks)


def members_of(
    skeleton: Skeleton, parent: WallDesign | DeckDesign, pieces: Sequence[Piece]
) -> list[MemberDesign]:
    members = []
    for name in dict.fromkeys(piece.name for piece in pieces):
        member = member_design(
            skeleton, [p for p in pieces if p.name == name], f"{parent.id}/{name}", parent=parent.id
        )
        parent.include(member, name, TITLES[name])
        members.append(member)
    return members


def storey_design(
    skeleton: Skeleton,
    system: LateralSystem,
    shares: Shares,
    level: int,
    trace: bool,
    **elements: object,
) -> StoreyDesign:
    storey, lateral, loads, cases = (
        skeleton.plan.storeys[level],
        skeleton.lateral,
        skeleton.loads,
        skeleton.cases,
    )
    checks = Answer(steps=[] if trace else None)
    drift.check_drift(checks, lateral, shares, loads.drift, level, storey.height)
    drift.check_torsion(checks, lateral, shares, loads.eccentricity, level)
    if (
        level + 1 < len(skeleton.plan.storeys)
        and not within(_strength(system, level + 1), _strength(system, level)).all()
    ):
        checks.warn(
            "weak_storey",
            tr("Storey “{id}” is weaker in shear than the one above it.", id=storey.id),
        )
    spread = [masses(skeleton.plan, loads, level, axis) for axis in (1, 0)]
    mass_centre = np.array(
        [blocks.moment_about(0)[0] / (blocks.total[0] or 1) for blocks in spread]
    )
    rigidity = lateral.decks[level].centre_of_rigidity(
        shares.stiffness[level][-1:, :, cases.seismic[0]].T
    )[:, 0]
    moved = [drift.movement(lateral, shares, level, axis) for axis in (0, 1)]
    seismic = [loads.seismic.x.levels[level], loads.seismic.y.levels[level]]

    def pair(values: Iterable[float]) -> dict[str, float]:
        return dict(zip(drift.DIRECTIONS, map(float, values), strict=True))

    return StoreyDesign.model_validate(
        {
            "id": storey.id,
            "ifc_guid": storey.model.ifc_guid,
            "elevation": storey.elevation,
            "height": storey.height,
            "weight": seismic[0].weight,
            "mass_centre": skeleton.plan.axes.outward(mass_centre),
            "rigidity_centre": skeleton.plan.axes.outward(rigidity),
            "seismic_force": pair(own.force for own in seismic),
            "seismic_shear": pair(own.shear for own in seismic),
            "wind_force": pair(
                np.abs(own.total[cases.is_wind]).max(initial=0)
                for own in lateral.floors[level].loads
            ),
            "wind_shear": pair(
                np.abs(lateral.resultants[level][:2, cases.is_wind]).max(axis=1, initial=0)
            ),
            "displacement": pair(moved),
            "drift": pair(np.array(moved) / storey.height),
            "irregularity": None
            if shares.irregularity is None
            else pair(shares.irregularity[level]),
            "equilibrium_residual": round(lateral.residual(shares, level), 9),
            "checks": checks,
            **elements,
        }
    )


def _strength(system: LateralSystem, level: int) -> np.ndarray:
    own = [
        (wall.bearing.plan.direction, wall.nailing.capacity(s, "seismic"))
        for wall, s in system.segments
        if wall.level == level
    ]
    return np.sum([direction**2 * capacity for direction, capacity in own], axis=0)


def conclude(design: BuildingDesign) -> None:
    """The building takes the worst check of each kind, and every warning and omission once."""

    def placed(
        prefix: str, checks: Iterable[Check], storey: str, element: str | None
    ) -> list[Check]:
        return [
            c.model_copy(
                update={
                    "id": c.id if c.id == "load_path" else prefix + c.id,
                    "storey": storey,
                    "element": element,
                }
            )
            for c in checks
        ]

    found: list[Check] = []
    for storey in design.storeys:
        found += placed("", storey.checks.checks, storey.id, None)
        design.absorb(storey.checks)
        for prefix, elements in (
            ("wall_", storey.walls),
            ("deck_", storey.decks),
            ("member_", storey.members),
        ):
            for element in elements:
                own = (
                    element.checks
                    if prefix == "member_"
                    else [c for c in element.checks if c.id not in TITLES]
                )
                found += placed(prefix, own, storey.id, element.id)
                design.absorb(element)
    for prefix, parts in (("joint_", design.joints), ("foundation_", design.foundations)):
        for part in parts:
            found += placed(prefix, part.checks, part.storey, part.element)
            design.absorb(part)
    for inner in list(design.answers())[1:]:
        # A material's name and source stand once, in the building's own provenance.
        cited = inner.provenance.materials
        inner.provenance.materials = [MaterialUsed(id=m.id, revision=m.revision) for m in cited]
    design.conclude(found)
    design.checks.sort(key=severity, reverse=True)
