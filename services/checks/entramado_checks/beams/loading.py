"""From beams and their loads to the rows that a timber code checks."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from entramado.i18n import tr
from entramado.numeric import Array
from entramado.results import Answer
from entramado.schemas.base import Duration
from entramado.schemas.cases import Combination, LoadCase
from entramado.schemas.materials import Timber
from entramado.units.kinds import DENSITY
from entramado.units.symbols import KGF, METRE
from entramado_checks.beams.deflections import Limits, ServiceLoads, worst_sags, zones_of
from entramado_checks.beams.statics import Beams, Diagrams, Extremes, Loads, solve
from entramado_checks.timber.code import TimberCode
from entramado_checks.timber.rows import DURATIONS, Rows, Setting

PATTERNED = ("live", "roof_live")
_VARIABLE_GRAVITY = ("live", "roof_live", "snow")
_USUAL_DENSITY = 700 * KGF / METRE**3
_CANTILEVER_K = 2.1


class Actions:
    """Load cases and their combinations, as matrices."""

    def __init__(self, cases: Sequence[LoadCase], combinations: Sequence[Combination]) -> None:
        self.kinds = np.array([case.kind for case in cases])
        self.names = [combination.id for combination in combinations]
        self.factors = np.array(
            [[own.factors.get(case.id, 0.0) for own in combinations] for case in cases]
        ).reshape(len(cases), len(combinations))
        self.durations = np.array([[DURATIONS.index(own.duration) for own in combinations]])

    def longest_duration(self, case: int) -> Duration:
        """A case lasts as long as the longest combination that holds it."""
        return DURATIONS[self.durations[0, self.factors[case] != 0].min(initial=len(DURATIONS) - 1)]

    def service_loads(self, code: TimberCode, setting: Setting) -> ServiceLoads:
        """Unfactored gravity loads. Those that share a combination act together, in full."""
        together = (self.factors != 0) & np.isin(self.kinds, _VARIABLE_GRAVITY)[:, None]
        sets = np.unique(together, axis=1)
        shares = [code.lasting_share(setting, self.longest_duration(at)) for at in range(len(sets))]
        # The last case is the beam's own weight, which the dead load takes up.
        return ServiceLoads(
            np.append(self.kinds == "dead", 0.0),
            np.vstack([sets, np.zeros(sets.shape[1])]),
            np.append(shares, 0.0),
            code.creep(setting),
        )


def without_noise(values: Array, least: float) -> Array:
    """Nil for what is only rounding noise, which must not call for a check or for bracing."""
    return np.where(np.abs(values) > least, values, 0.0)


def unit_weight(timber: Timber, notes: Answer) -> float:
    if timber.density:
        return timber.density
    # At 19 % moisture, the most that dry wood holds.
    gravity = timber.specific_gravity
    density = gravity * 1190 * KGF / METRE**3 if gravity else _USUAL_DENSITY
    if not gravity:
        message = tr(
            "“{id}” has no density. Its own weight is taken as {density}.",
            id=timber.id,
            density=DENSITY(density),
        )
        notes.warn("density_assumed", message)
    return density


@dataclass(frozen=True)
class Holds:
    """For each beam, the length between holds on its edges."""

    top: Array
    bottom: Array


class LoadedBeams:
    """Each beam gives two lines of rows: its greatest sagging moment, and its greatest hogging."""

    def __init__(
        self,
        beams: Beams,
        actions: Actions,
        holds: Holds,
        tilt: Array,
        axial: Array,
        weight: Array,
        fields: dict[str, Array],
    ) -> None:
        """
        Args:
            axial: Beams by cases.
            weight: Of a unit of each beam's volume, across the beam; 0 leaves its own weight out.
            fields: Other fields of `Rows`, with a value for each beam.
        """
        self.beams, self.actions, self._tilt = _with_unit_load(beams), actions, tilt[:, None]
        self._weight, self._axial = weight * (actions.kinds == "dead").any(), axial
        self._bare = solve(self.beams)
        self.normal_cases = np.zeros(len(actions.kinds), dtype=bool)  # Tilt does not turn these.
        _, lengths, _ = zones_of(beams)
        lengths[:, [0, -1]] *= _CANTILEVER_K
        buckling = lengths.max(axis=1)
        per_beam = {
            "length": beams.length if beams.supports.shape[1] <= 2 else buckling,
            "length_strong": buckling,
            "length_weak": np.minimum(np.minimum(holds.top, holds.bottom), buckling),
            "tilt": tilt,
            **fields,
        }
        self._fields: dict[str, Any] = {
            name: _twice(own[:, None]) for name, own in per_beam.items()
        }
        self._fields["lateral"] = np.column_stack([holds.top, holds.bottom]).reshape(-1, 1)
        self._last: tuple[Array, Rows] | None = None
        self.diagrams: Diagrams
        self.extremes: Extremes

    def rows(
        self, area: Array, code: TimberCode, loads: ServiceLoads, limits: Limits, points: int
    ) -> Rows:
        """The rows with the weight of a section of `area`, given for each line."""
        weight = area[::2] * self._weight
        if self._last and np.array_equal(self._last[0], weight):
            return self._last[1]
        self.diagrams = self._bare
        if weight.any():
            dead = int(np.argmax(self.actions.kinds == "dead"))
            self.diagrams = self._bare.with_last_case_in(dead, weight)
        shear = code.adds_shear_deflection
        sags = worst_sags(self.beams, self.diagrams, loads, limits, points, shear)
        lines = (_twice(np.arange(len(weight)))[:, None],)
        rows = Rows(
            self.actions.durations,
            axial=_twice(without_noise(self._axial @ self.actions.factors, 1e-2))
            if self._axial.any()
            else 0.0,
            sags={name: sag.at(lines) for name, sag in sags.items()},
            **self._forces(),
            **self._fields,
        )
        self._last = weight, rows
        return rows

    def factors(self, by_case: Array | float = 1.0) -> Array:
        """The combinations' factors, each case's scaled, with a row of nil for the unit load."""
        scaled = self.actions.factors * np.reshape(by_case, (-1, 1))
        return np.vstack([scaled, np.zeros(scaled.shape[1])])

    def strong_factors(self) -> Array:
        """The factors for the loads along the depth. With normal cases, all beams tilt alike."""
        return self.factors(np.where(self.normal_cases, 1.0, np.cos(self._tilt[0, 0])))

    def _forces(self) -> dict[str, Any]:
        self.extremes = upright = strong = self.diagrams.extremes(self.factors())
        cosine: Array | float = np.cos(self._tilt)
        if self.normal_cases.any():
            strong, cosine = self.diagrams.extremes(self.strong_factors()), 1.0
            upright = self.diagrams.extremes(self.factors(~self.normal_cases))
        noise = 1e-7 * np.maximum(strong.sagging, -strong.hogging).max(axis=1, keepdims=True) + 1
        moments = np.stack([strong.sagging, strong.hogging], axis=1)
        moments = np.where(np.abs(moments) > noise[:, None], moments, 0.0)
        forces = {
            "moment_strong": (moments * np.reshape(cosine, (-1, 1, 1))).reshape(
                -1, moments.shape[2]
            ),
            "shear": _twice(without_noise(strong.shear * cosine, 1e-2)),
            "reaction": _twice(without_noise(strong.reactions.max(axis=1) * cosine, 1e-2)),
        }
        if self._tilt.any():
            sine = np.abs(np.sin(self._tilt))
            weak = np.stack([upright.sagging, -upright.hogging], axis=1)
            if self.normal_cases.any():  # The two axes' extremes need no longer lie together.
                weak = np.broadcast_to(weak.max(axis=1, keepdims=True), weak.shape)
            weak = without_noise(weak * sine[:, None], 1.0)
            forces["moment_weak"] = weak.reshape(-1, weak.shape[2])
            forces["shear_weak"] = _twice(without_noise(upright.shear * sine, 1e-2))
        return forces


def _twice(by_beam: Array) -> Array:
    return np.repeat(by_beam, 2, axis=0)


def _with_unit_load(beams: Beams) -> Beams:
    """Add a last case: a load of 1 all along, which stands for the beam's own weight."""

    def widened(loads: Loads) -> Loads:
        return loads._replace(by_case=np.pad(loads.by_case, ((0, 0), (0, 1))))

    count = len(beams.length)
    unit = np.zeros((count, len(beams.patterned) + 1))
    unit[:, -1] = 1.0
    added = Loads(np.arange(count), np.zeros(count), beams.length, unit)
    return replace(
        beams,
        spread=Loads(*map(np.concatenate, zip(widened(beams.spread), added, strict=True))),
        points=widened(beams.points),
        patterned=np.append(beams.patterned, False),
    )
