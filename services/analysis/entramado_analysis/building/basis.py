"""What a building's design rests on: its loads, its codes, its assumptions and its omissions."""

from collections.abc import Iterable

from entramado.i18n import Text, tr
from entramado.results import Notice
from entramado.schemas.design import (
    BuildingDesign,
)
from entramado.units.kinds import ANGLE, LENGTH
from entramado_analysis.building.pieces import BLOCKING
from entramado_analysis.building.structure import Skeleton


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
