"""What the static methods share: a stack of weights, and the rules that a code gives it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from typing import Literal, NamedTuple, TypeVar

from entramado.errors import InvalidInput
from entramado.i18n import Text, tr
from entramado.numeric import within
from entramado.results import Check, NotPermitted
from entramado.schemas.base import ByDirection, Direction
from entramado.schemas.cases import Level
from entramado.schemas.sites.custom import Ordinate
from entramado.units.kinds import FORCE, LENGTH, TIME
from entramado_loads.workings import Workings

T = TypeVar("T")
GRAVITY = 9806.65


@dataclass(frozen=True)
class Stack:
    """A building's levels, from the lowest up, as one direction of the earthquake sees them."""

    direction: Direction
    elevations: list[float]
    weights: list[float]
    gravity: list[float]  # Dead and full live load, for stability.
    height: float  # To the middle of the roof.
    orthogonal: bool = True
    department: str | None = None
    displacements: list[float] | None = None  # Elastic, under the code's own forces.
    in_model: bool = False  # So the engineer cannot come back with the displacements.


@dataclass(frozen=True)
class Torsion:
    """The fields of `Eccentricity`, with the accidental part as a share of the plan size."""

    clause: str
    accidental: list[float]
    amplification: float = 0.0
    of_storey: bool = False
    no_relief: bool = False
    amplify_irregular: bool = False
    limit: float | None = None
    regular_up_to: float | None = None
    irregularity_limit: float | None = None


class DriftLimit(NamedTuple):
    id: str
    title: Text
    clause: str
    multiplier: float
    limits: list[float]
    at: Literal["edges", "centre", "edges_less_centre"] = "edges"


@dataclass(frozen=True)
class Earthquake:
    level: Level
    forces: list[float]
    diaphragm_forces: list[float]
    torsion: Torsion
    drift: list[DriftLimit]
    orthogonal_share: float = 0.0
    redundancy: float = 1.0
    vertical: float = 0.0  # The vertical earthquake, as a share of the dead load.
    essential: bool = False
    top_storey_factor: float = 1.0
    inelastic: float | None = None  # From elastic displacement to the real one.
    displacement_scale: float = 1.0  # If the forces changed once the displacements were known.
    limits: list[Check] = field(default_factory=list)  # Of validity, where numbers still follow.


# From a period and a suffix for its symbols, the elastic and the design ordinate, in g.
Spectrum = Callable[[float, str], tuple[float | None, float]]


def along(value: ByDirection[float] | T, direction: Direction) -> float | T:
    return value.along(direction) if isinstance(value, ByDirection) else value


def from_above(values: Sequence[float]) -> list[float]:
    """For each level, the sum from that level up."""
    return list(accumulate(reversed(values)))[::-1]


def base_shear(work: Workings, stack: Stack, coefficient: str, clause: str) -> float:
    """Write W and V, from the symbol of the coefficient."""
    numbers = range(1, len(stack.weights) + 1)
    for n, weight, elevation in zip(numbers, stack.weights, stack.elevations, strict=True):
        work.given(f"W_{n}", weight, FORCE)
        work.given(f"h_{n}", elevation, LENGTH)
    total = " + ".join(f"W_{n}" for n in numbers)
    W = work.let("W", tr("Seismic weight"), total, sum(stack.weights), clause, FORCE)
    return work.let("V", tr("Base shear"), f"{coefficient}·W", work[coefficient] * W, clause, FORCE)


def share_out(work: Workings, shares: list[tuple[str, float]], clause: str) -> list[float]:
    """Share V among the levels in proportion to these terms, each a formula and its value."""
    total = sum(value for _, value in shares)
    every = " + ".join(formula for formula, _ in shares)
    return [
        work.let(
            f"F_{n}",
            tr("Force at level {level}", level=n),
            f"V·{formula}/({every})",
            work["V"] * value / total,
            clause,
            FORCE,
        )
        for n, (formula, value) in enumerate(shares, 1)
    ]


def by_weight_and_height(work: Workings, stack: Stack, clause: str) -> list[float]:
    """Share V as weight × height, or × height^k if the sheet has a k other than 1."""
    k = work["k"] if "k" in work else 1.0  # noqa: SIM401 (a sheet has no `get`)
    power = "" if k == 1 else "^k"
    levels = enumerate(zip(stack.weights, stack.elevations, strict=True), 1)
    return share_out(work, [(f"W_{n}·h_{n}{power}", w * h**k) for n, (w, h) in levels], clause)


def diaphragm_forces(
    work: Workings, stack: Stack, forces: list[float], bounds: tuple[str, str] | None = None
) -> list[float]:
    """Each level's weight times the mean acceleration from it up, between two symbols if given."""
    count, found = len(forces), []
    levels = zip(forces, stack.weights, from_above(forces), from_above(stack.weights), strict=True)
    for n, (force, weight, shear, above) in enumerate(levels, 1):
        shears, weights = (" + ".join(f"{s}_{i}" for i in range(n, count + 1)) for s in "FW")
        formula, mean = f"({shears})/({weights})", shear / above
        if bounds:
            formula = f"min(max({formula}, {bounds[0]}), {bounds[1]})"
            mean = min(max(mean, work[bounds[0]]), work[bounds[1]])
        title = tr("Diaphragm force at level {level}", level=n)
        value = max(force, weight * mean)
        formula = f"max(F_{n}, W_{n}·{formula})"
        found.append(work.let(f"Fp_{n}", title, formula, value, "ASCE 7 12.10.1.1", FORCE))
    if not bounds:
        work.assume(
            "diaphragm_force",
            tr(
                "No diaphragm force of this code is held here. Diaphragms take the distribution "
                "of ASCE 7 12.10.1.1 without its bounds, and never less than their level's force."
            ),
        )
    return found


def rayleigh_period(weights: list[float], forces: list[float], moved: list[float]) -> float | None:
    """T = 2π·√(ΣW·δ²/(g·ΣF·δ)). None if nothing moved."""
    inertia = sum(w * x**2 for w, x in zip(weights, moved, strict=True))
    work_done = sum(f * x for f, x in zip(forces, moved, strict=True))
    return 2 * math.pi * math.sqrt(inertia / (GRAVITY * work_done)) if work_done > 0 else None


def refuse_outside(table: Sequence[Ordinate], period: float, *place: str) -> None:
    first, last = table[0].period, table[-1].period
    if not (within(first, period) and within(period, last)):
        raise InvalidInput(
            tr(
                "The period {period} lies outside your table, which runs from {first} to {last}.",
                period=TIME(period),
                first=TIME(first),
                last=TIME(last),
            ),
            *place,
        )


def site_study(code: str, soil: str, clause: str) -> NotPermitted:
    message = tr("Soil {soil} needs a spectrum from a study of the site.", soil=soil)
    return NotPermitted.because("soil", tr("Soil"), clause, message, code)


def beyond_static_method(code: str, clause: str, reason: Text) -> NotPermitted:
    title = tr("Range of the static method")
    return NotPermitted.because("static_method", title, clause, reason, code)


def refuse_if_taller(stack: Stack, limit: float, code: str, clause: str) -> None:
    if not within(stack.height, limit):
        reason = tr(
            "The static method is allowed up to {limit}, and the building is {height} high.",
            limit=LENGTH(limit),
            height=LENGTH(stack.height),
        )
        raise beyond_static_method(code, clause, reason)


def drift_limit_for_finishes(
    work: Workings, symbol: str, title: Text, brittle: bool | None
) -> float:
    """Read the limit that depends on whether brittle elements are tied to the structure."""
    if brittle is None:
        work.assume(
            "brittle_elements",
            tr(
                "No brittle element is tied to the structure. If one is, set “brittle_elements”: "
                "the drift limit is then halved."
            ),
        )
    return work.look_up(symbol, title, "brittle" if brittle else "tolerant")


def second_order(stack: Stack, forces: list[float], multiplier: float, clause: str) -> DriftLimit:
    """Second-order effects may be ignored while Δ/H ≤ 0.08·V/W, and they are not worked here."""
    storeys = zip(from_above(forces), from_above(stack.weights), strict=True)
    limits = [0.08 * shear / weight for shear, weight in storeys]
    return DriftLimit("second_order", tr("Second-order effects"), clause, multiplier, limits)
