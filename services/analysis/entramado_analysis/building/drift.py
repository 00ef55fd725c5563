"""A storey's drift and torsion, against the rules that its load code sent."""

from collections.abc import Iterator, Sequence

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Array, within, worst
from entramado.results import Answer, Check
from entramado.schemas.base import Direction
from entramado.schemas.building_loads import DriftRule, Eccentricity
from entramado.sheet import Sheet
from entramado.units.kinds import LENGTH, SIZE
from entramado_analysis.lateral.sharing import Shares, Structure

DIRECTIONS: tuple[Direction, ...] = ("x", "y")


def line_movements(structure: Structure, shares: Shares, level: int, axis: int) -> Array:
    """By segment, in the flexible model."""
    if not structure.flexible:
        return np.zeros(len(structure.floors[level].at))
    return structure.flexible_drifts(shares, level, axis, structure.torsion.cases[axis])


def rigid_movement(structure: Structure, shares: Shares, level: int, axis: int, at: str) -> float:
    if not structure.rigid:
        return 0.0
    case, deck = structure.torsion.cases[axis], structure.decks[level]
    moved, loads = shares.moved[level][:, :, case], deck.floor.loads[axis]
    edges = deck.edge_movements(moved, axis)
    centre = deck.movement(moved, axis, loads.moment_about(0)[case] / (loads.total[case] or 1))
    return float(
        np.abs({"edges": edges, "centre": centre, "edges_less_centre": edges - centre}[at]).max()
    )


def movement(
    structure: Structure, shares: Shares, level: int, axis: int, at: str = "edges"
) -> float:
    lines = (
        0.0
        if at == "edges_less_centre"
        else float(line_movements(structure, shares, level, axis).max())
    )
    return max(lines, rigid_movement(structure, shares, level, axis, at))


def mean_of_lines(
    structure: Structure, shares: Shares, level: int, axis: int, places: tuple[float, float]
) -> float:
    """The mean drift of two lines of walls, in the first way of sharing the shear."""
    lines = structure.lines[level][axis]
    drifts = structure.flexible_drifts(shares, level, axis, structure.torsion.cases[axis])[
        lines.segments
    ]
    return float(np.mean([drifts[lines.at[lines.line] == at].mean() for at in places]))


def _allowed(rule: DriftRule, level: int, axis: int, height: float) -> float:
    return (
        rule.limits.along(DIRECTIONS[axis])[level]
        * height
        / rule.multiplier.along(DIRECTIONS[axis])
    )


def too_flexible(
    structure: Structure,
    shares: Shares,
    rules: Sequence[DriftRule],
    level: int,
    axis: int,
    height: float,
) -> Iterator[Array]:
    """Groups of segments to stiffen, the most telling first."""
    lines = line_movements(structure, shares, level, axis)
    on_lines = [
        _allowed(rule, level, axis, height) for rule in rules if rule.at != "edges_less_centre"
    ]
    if on_lines:
        yield np.flatnonzero(~within(lines, min(on_lines)))
    if not all(
        within(
            rigid_movement(structure, shares, level, axis, r.at), _allowed(r, level, axis, height)
        )
        for r in rules
    ):
        case, along = structure.torsion.cases[axis], np.abs(structure.floors[level].along[:, axis])
        deflections = np.abs(shares.shears[level] / shares.stiffness[level])[
            shares.rigid, :, case
        ].max(axis=0) * (along > 0.5)
        for share in (0.9, 0.7, 1e-6):
            yield np.flatnonzero(deflections >= share * deflections.max())


def check_drift(
    answer: Answer,
    structure: Structure,
    shares: Shares,
    rules: Sequence[DriftRule],
    level: int,
    height: float,
) -> None:
    for rule in rules:
        if rule.at == "edges_less_centre" and not structure.rigid:
            answer.skip(rule.id, tr("{title}: it needs the rigid model.", title=rule.title))
            continue
        moved = [movement(structure, shares, level, axis, rule.at) for axis in (0, 1)]
        axis = worst(
            np.array([moved[axis] / _allowed(rule, level, axis, height) for axis in (0, 1)])
        )
        direction, sheet = DIRECTIONS[axis], Sheet()
        title = tr("Storey movement along {axis} under the design earthquake", axis=direction)
        sheet.read("δ", title, moved[axis], "SDPWS 2015 4.3.2", SIZE)
        factor = sheet.read(
            "k", tr("The code's multiplier on it"), rule.multiplier.along(direction), rule.clause
        )
        drift = sheet.let("Δ", rule.title, "k · δ", factor * moved[axis], rule.clause, SIZE)
        limit = sheet.given("r", rule.limits.along(direction)[level])
        sheet.given("h", height, LENGTH)
        most = sheet.let("Δ_a", tr("Allowed drift"), "r · h", limit * height, rule.clause, SIZE)
        sheet.let("u", tr("Utilization"), "Δ / Δ_a", drift / most, rule.clause)
        check = Check.compare(
            rule.id, rule.title, rule.clause, SIZE, drift, most, combination=f"E{direction}"
        )
        if check.verdict == "fail":
            check.message = tr(
                "The storey is too flexible along {axis}. Add or lengthen walls, or stiffen their "
                "nailing and hold-downs.",
                axis=direction,
            )
        answer.conclude([check])
        if answer.steps is not None:
            answer.steps += sheet.steps(check=rule.id)


def check_torsion(
    answer: Answer, structure: Structure, shares: Shares, rule: Eccentricity, level: int
) -> None:
    if shares.irregularity is None:
        return
    size, title = structure.floors[level].size, tr("Torsion")
    k = [shares.stiffness[level][-1:, :, structure.torsion.cases[axis]].T for axis in (0, 1)]
    ratio = max(
        abs(float(structure.static_eccentricity(level, axis, k[axis])[0])) / size[1 - axis]
        for axis in (0, 1)
    )
    answer.values["eccentricity_ratio"] = ratio = round(float(ratio), 9)
    if rule.limit is not None:
        reason = tr(
            "The static eccentricity is {ratio} of the plan's size, and may be {most}. Balance "
            "the walls.",
            ratio=ratio,
            most=rule.limit,
        )
        answer.conclude(
            [Check.limit("eccentricity", title, rule.clause, within(ratio, rule.limit), reason)]
        )
    if rule.regular_up_to is not None and not within(ratio, rule.regular_up_to):
        answer.warn(
            "regularity_unconfirmed",
            tr(
                "The static eccentricity is {ratio} of the plan's size, over the {most} that the "
                "declared regularity allows. Review it.",
                ratio=ratio,
                most=rule.regular_up_to,
            ),
        )
    if rule.irregularity_limit is not None:
        found = float(shares.irregularity[level].max())
        reason = tr(
            "An edge drifts {ratio} times the mean, and may drift {most}. Balance the walls.",
            ratio=found,
            most=rule.irregularity_limit,
        )
        answer.conclude(
            [
                Check.limit(
                    "torsional_irregularity",
                    title,
                    rule.clause,
                    within(found, rule.irregularity_limit),
                    reason,
                )
            ]
        )
