"""Gathers the parts' answers into those of their walls, decks and storeys, and of the building."""

from collections.abc import Iterable, Sequence

import numpy as np

from entramado.i18n import Text, tr
from entramado.numeric import within
from entramado.results import Answer, Check, MaterialUsed, Notice, severity
from entramado.schemas.design import (
    BuildingDesign,
    DeckDesign,
    MemberDesign,
    StoreyDesign,
    WallDesign,
)
from entramado.units.kinds import ANGLE, LENGTH
from entramado_analysis.building import drift
from entramado_analysis.building.lateral_system import LateralSystem
from entramado_analysis.building.level_forces import masses
from entramado_analysis.building.pieces import BLOCKING, Piece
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
    piece = max(pieces, key=lambda piece: (severity(piece.result), piece.result.steps is not None))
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
    design.values, design.steps = piece.result.values, piece.result.steps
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
    for part in list(design.answers())[1:]:
        # A material's name and source stand once, in the building's own provenance.
        cited = part.provenance.materials
        part.provenance.materials = [MaterialUsed(id=m.id, revision=m.revision) for m in cited]
    design.conclude(found)
    design.checks.sort(key=severity, reverse=True)


def begin(skeleton: Skeleton) -> BuildingDesign:
    building, loads, code = skeleton.plan.building, skeleton.loads, skeleton.build_ups.code
    design = BuildingDesign(
        name=building.name,
        plan_unit=building.plan_unit,
        assumptions=[
            *loads.assumptions,
            *(Notice(id=id, message=text) for id, text in _assumptions(skeleton)),
        ],
        seismic=loads.seismic,
        wind=loads.wind,
        cases=loads.cases,
        combinations=loads.combinations.design,
        values=dict(loads.values),
        steps=loads.steps,
    )
    design.cite([building.design.code, building.design.loads])
    for notes in (
        loads,
        loads.seismic.x,
        loads.seismic.y,
        skeleton.notes,
        skeleton.build_ups.notes,
    ):
        design.absorb(notes)
    code.qualify(design)
    if code.timber_code != building.design.code:
        reason = tr(
            "{timber} has no method for walls and decks here. {method} is used in its place.",
            timber=building.design.code,
            method=code.name,
        )
        design.warn("wall_method_substituted", reason)
    if not code.edition and any(
        wall.bearing.plan.type.method not in ("segmented", "none") for wall in skeleton.walls
    ):
        design.warn(
            "method_substituted",
            tr("Eurocode 5 method A counts only the full-height lengths between openings."),
        )
    if len(building.storeys) > 2:
        reason = tr(
            "Each storey's drift is its own. The rotation of the walls below it is left out, and "
            "from three storeys up can be as large."
        )
        design.warn("drift_without_rotation", reason)
    design.skip(
        "panel_bending",
        tr(
            "The sheathing is not checked in bending between its supports, nor its nails against "
            "wind suction."
        ),
    )
    design.skip(
        "wall_ties",
        tr(
            "Not checked: the ties of studs to plates and of walls to decks against wind, top "
            "plates in bending, and headers and window sills under wind."
        ),
    )
    design.skip(
        "vibration_fire_durability",
        tr("Floor vibration, fire, durability and drift under wind are not checked."),
    )
    return design


def _assumptions(skeleton: Skeleton) -> Iterable[tuple[str, Text]]:
    lateral, angle = skeleton.lateral, skeleton.plan.axes.angle
    if angle:
        yield (
            "own_axes",
            tr(
                "Loads act along the building's own axes, which are turned {angle} from those of "
                "the plan.",
                angle=ANGLE(angle),
            ),
        )
    if lateral.flexible and lateral.rigid:
        yield (
            "distribution",
            tr(
                "Each wall and deck takes the worse of the flexible and the rigid model, with "
                "every eccentricity."
            ),
        )
    elif lateral.flexible:
        yield (
            "distribution",
            tr(
                "The decks are flexible: each line of walls takes its tributary load, with no "
                "torsion."
            ),
        )
    else:
        yield (
            "distribution",
            tr("The decks are rigid: the walls share the load by stiffness, with torsion."),
        )
    if skeleton.plan.building.design.stiffness == "load_dependent":
        yield (
            "stiffness",
            tr(
                "Wall stiffness follows the four-term deflection in each load case. It counts on "
                "no dead load, slack or crushing."
            ),
        )
    else:
        yield (
            "stiffness",
            tr(
                "Wall stiffness is linear, from the three-term deflection. It counts on no dead "
                "load, slack or crushing."
            ),
        )
    yield (
        "spans",
        tr(
            "Joists, rafters and beams are simple spans between all the walls and beams that they "
            "cross, and bear on 89 mm."
        ),
    )
    yield (
        "blocking",
        tr(
            "Walls not sheathed on both faces have blocking every {wall}, and joists every "
            "{joist}. Chords are held along their length.",
            wall=LENGTH(BLOCKING),
            joist=LENGTH(2 * BLOCKING),
        ),
    )
    yield (
        "anchorage",
        tr(
            "Hold-downs and sill bolts are checked under the service combinations. A hold-down "
            "sits on the inside face of its post."
        ),
    )
    if any(deck.plan.type.trusses for decks in skeleton.decks for deck in decks):
        yield (
            "trusses",
            tr("Trusses span between their outermost supports."),
        )
