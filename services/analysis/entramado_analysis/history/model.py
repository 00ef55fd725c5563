"""A building as floor masses and wall springs.

A floor has three freedoms: its centre of mass along x and y, and its turn times its radius of
gyration. All three are then lengths, and have the floor's mass.
"""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from entramado.errors import InvalidInput, choose
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.results import Answer
from entramado.schemas.base import Direction
from entramado.schemas.hysteresis import Saws
from entramado.schemas.time_history import ShakenStorey, WallSpring
from entramado.stock import Stock, credit
from entramado.units.kinds import LENGTH
from entramado_analysis.history.records import GRAVITY

MOST_WALLS = 1000
_FREEDOMS = ("x", "y", "rz")


class Spring(NamedTuple):
    saws: Saws | None
    stiffness: float
    length: float
    height: float | None = None


def resolve_springs(
    types: Mapping[str, WallSpring], stock: Stock, answer: Answer
) -> dict[str, Spring]:
    springs = {}
    for name, given in types.items():
        if given.assembly:
            assembly, wall = stock.tested_wall(given.assembly, "wall_types", name, "assembly")
            if not assembly.saws:
                raise InvalidInput(
                    tr("“{id}” has no SAWS parameters. Fit them to a cyclic test.", id=assembly.id),
                    *("wall_types", name, "assembly"),
                )
            credit(answer, assembly)
            springs[name] = Spring(assembly.saws, assembly.saws.k0, wall.length, wall.height)
        else:
            stiffness = given.saws.k0 if given.saws else given.stiffness
            assert stiffness and given.length
            springs[name] = Spring(given.saws, stiffness, given.length)
    return springs


class StickModel:
    """Arrays over walls run through the storeys from the ground up."""

    def __init__(
        self,
        storeys: Sequence[ShakenStorey],
        unit: float,
        springs: Mapping[str, Spring],
        only_along: Direction | None,
        answer: Answer,
    ) -> None:
        self.storeys = storeys
        self.storey = np.repeat(np.arange(len(storeys)), [len(own.walls) for own in storeys])
        if len(self.storey) > MOST_WALLS:
            raise InvalidInput(
                tr("The limit is {limit} walls in all.", limit=MOST_WALLS), "storeys"
            )
        ends = unit * np.array([(w.start, w.end) for own in storeys for w in own.walls])
        chord = ends[:, 1] - ends[:, 0]
        length = np.hypot(*chord.T)
        self.saws: list[Saws | None] = []
        self.stiffness = np.array(self._scale(springs, length, answer))
        self.along = chord / length[:, None]
        self.heights = np.array([own.height for own in storeys])

        floors = [
            self._floor(own, ends[self.storey == at].reshape(-1, 2), unit)
            for at, own in enumerate(storeys)
        ]
        self._centres, self._radii = map(np.array, zip(*floors, strict=True))
        self.kept = np.arange(3 * len(storeys))
        if only_along:
            self.kept = self.kept[_FREEDOMS.index(only_along) :: 3]
        self.mass = np.repeat([own.weight / GRAVITY for own in storeys], 3)[self.kept]
        self.deformation = self._racking(self.storey, ends[:, 0], self.along)
        levels, ways = np.repeat(np.arange(len(storeys)), 2), np.tile(np.eye(2), (len(storeys), 1))
        self.storey_drift = (
            self._racking(levels, self._centres[levels], ways) / self.heights[levels, None]
        )
        self.omega = self._frequencies()

    @property
    def is_linear(self) -> bool:
        return not any(self.saws)

    def spread(self, movements: Array) -> Array:
        """Rows of the kept freedoms, as (row, storey, freedom)."""
        every = np.zeros((len(movements), 3 * len(self.storeys)))
        every[:, self.kept] = movements
        return every.reshape(len(movements), -1, 3)

    def _scale(self, springs: Mapping[str, Spring], lengths: Array, answer: Answer) -> list[float]:
        stiffness: list[float] = []
        for level, storey in enumerate(self.storeys):
            for index, wall in enumerate(storey.walls):
                place, length = ("storeys", level, "walls", index), float(lengths[len(stiffness)])
                spring = choose(springs, wall.type, *place, "type")
                if length < 1 or (wall.length or 0) > length * 1.001:
                    raise InvalidInput(
                        tr("Wall “{id}” has no length, or less than its “length”.", id=wall.id),
                        *place,
                    )
                share = (wall.length or length) / spring.length
                stiffness.append(spring.stiffness * share)
                self.saws.append(spring.saws and spring.saws.scaled(share))
                if spring.height and abs(storey.height / spring.height - 1) > 0.1:
                    answer.warn(
                        "other_height",
                        tr(
                            "“{type}” was tested {tested} high, and is used {used} high with no "
                            "correction.",
                            type=wall.type,
                            tested=LENGTH(spring.height),
                            used=LENGTH(storey.height),
                        ),
                    )
        return stiffness

    @staticmethod
    def _floor(storey: ShakenStorey, points: Array, unit: float) -> tuple[Array, float]:
        middle = (points.min(axis=0) + points.max(axis=0)) / 2
        centre = unit * np.array(storey.mass_centre) if storey.mass_centre else middle
        return centre, storey.radius_of_gyration or float(
            np.hypot(*np.ptp(points, axis=0)) / 12**0.5
        )

    def _racking(self, storey: Array, at: Array, along: Array) -> Array:
        """How far the floor above moves past the one below, at some points, along some lines."""
        matrix = np.zeros((len(storey), len(self.storeys), 3))
        for floor, sign in ((storey, 1), (storey - 1, -1)):
            rows = np.flatnonzero(floor >= 0)
            (dx, dy), (cos, sin) = (at[rows] - self._centres[floor[rows]]).T, along[rows].T
            turn = (dx * sin - dy * cos) / self._radii[floor[rows]]
            matrix[rows, floor[rows]] = sign * np.stack([cos, sin, turn], axis=1)
        return np.ascontiguousarray(matrix.reshape(len(storey), -1)[:, self.kept])

    def _frequencies(self) -> Array:
        scaled = self.deformation / np.sqrt(self.mass)
        stiffness = scaled.T @ (self.stiffness[:, None] * scaled)
        values = np.linalg.eigvalsh(stiffness)
        if values[0] > 1e-10 * values[-1]:
            return np.sqrt(values)
        # The weakest storey's own walls, with the floor below held, show what is free.
        own = self.kept // 3
        softest = []
        for level in range(len(self.storeys)):
            walls = self.deformation[self.storey == level][:, own == level]
            values, shapes = np.linalg.eigh(walls.T @ walls)
            free = self.kept[own == level][np.abs(shapes[:, 0]).argmax()]
            softest.append((values[0], level, _FREEDOMS[free % 3]))
        _, level, direction = min(softest)
        raise InvalidInput(
            tr(
                "The building is a mechanism: the floor on storey “{id}” is free in “{direction}”. "
                "Add walls, or move it one way only with “only_along”.",
                id=self.storeys[level].id,
                direction=direction,
            ),
            *("storeys", level, "walls"),
        )
