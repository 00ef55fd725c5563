"""From beams and their loads to the rows that a timber code checks."""

from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array, Real
from entramado.results import Answer
from entramado.schemas.materials import Timber
from entramado.units.kinds import DENSITY
from entramado.units.symbols import KGF, METRE
from entramado_checks.beams.deflections import Limits, ServiceLoads, worst_sags, zones_of
from entramado_checks.beams.statics import Beams, Diagrams, Extremes, Loads, solve
from entramado_checks.members.actions import Actions, without_noise
from entramado_checks.timber.code import TimberCode
from entramado_checks.timber.rows import Rows, Setting

PATTERNED = ("live", "roof_live")
_VARIABLE_GRAVITY = ("live", "roof_live", "snow")
_USUAL_DENSITY = 700 * KGF / METRE**3
_CANTILEVER_K = 2.1


def service_loads(actions: Actions, code: TimberCode, setting: Setting) -> ServiceLoads:
    """Unfactored gravity loads. Those that share a combination act together, in full."""
    together = (actions.factors != 0) & np.isin(actions.kinds, _VARIABLE_GRAVITY)[:, None]
    sets = np.unique(together, axis=1)
    shares = [
        code.lasting_share(setting, actions.longest_duration(at), psi_2)
        for at, psi_2 in enumerate(actions.psi_2)
    ]
    # The last case is the beam's own weight, which the dead load takes up.
    return ServiceLoads(
        np.append(actions.kinds == "dead", 0.0),
        np.vstack([sets, np.zeros(sets.shape[1])]),
        np.append(shares, 0.0),
        code.creep(setting),
    )


def refuse_options_of_a_section(setting: Setting, has_span: bool = True) -> None:
    """Refuse what can hold at one section, but not all along a beam."""
    for name in ("end_moment_ratio_strong", "end_moment_ratio_weak"):
        if getattr(setting.options, name) is not None:
            message = tr("A beam is loaded between its ends, so this is never read. Remove it.")
            raise InvalidInput(message, "options", name)
    if has_span and (setting.options.bending_case or "").startswith("cantilever"):
        message = tr("This beam has a span between supports, which this case would overrate.")
        raise InvalidInput(message, "options", "bending_case")
    if setting.options.continuous_support:
        message = tr(
            "A beam's end supports are not continuous. Remove this, and check the shear at an "
            "inner support as a member."
        )
        raise InvalidInput(message, "options", "continuous_support")


def unit_weight(timber: Timber, notes: Answer) -> float:
    if timber.density:
        return timber.density
    if timber.specific_gravity:  # At 19 % moisture, the most that dry wood holds.
        return timber.specific_gravity * 1190 * KGF / METRE**3
    message = tr(
        "“{id}” has no density. Its own weight is taken as {density}.",
        id=timber.id,
        density=DENSITY(_USUAL_DENSITY),
    )
    notes.warn("density_assumed", message)
    return _USUAL_DENSITY


@dataclass
class LoadedBeams:
    """Each beam gives two lines of rows: its greatest sagging moment, and its greatest hogging.

    The arrays have an item for each beam.
    """

    beams: Beams
    actions: Actions
    service: ServiceLoads
    limits: Limits
    with_shear_sag: bool
    top_held: Array
    bottom_held: Array
    tilt: Array
    axial: Array  # Beams by cases.
    weight: Array  # Of a unit of volume; 0 leaves the beam's own weight out.
    fields: dict[str, Array]  # Other fields of `Rows`.
    slope: float = 0.0
    normal: Array | bool = False  # The cases that tilt does not turn. With any, all tilt alike.
    points: int = 41  # In a span, at which deflection is looked at: it is then within 0.1 %.
    diagrams: Diagrams = field(init=False)
    extremes: Extremes = field(init=False)
    _last: tuple[Array, Rows] | None = None

    @cached_property
    def _bare(self) -> Diagrams:
        return solve(_with_unit_load(self.beams))

    @cached_property
    def _placing(self) -> dict[str, Any]:
        _, lengths, _ = zones_of(self.beams)
        lengths[:, [0, -1]] *= _CANTILEVER_K
        buckling = lengths.max(axis=1)
        per_beam = {
            # No stretch between points of zero moment is longer than the beam, or than two spans.
            "length": np.minimum(self.beams.length, 2 * buckling),
            "length_strong": buckling,
            "length_weak": np.minimum(np.fmin(self.top_held, self.bottom_held), buckling),
            "tilt": self.tilt,
            **self.fields,
        }
        return {
            "lateral": np.column_stack([self.top_held, self.bottom_held]).reshape(-1, 1),
            **{name: _twice(own[:, None]) for name, own in per_beam.items()},
        }

    def rows(self, area: Array) -> Rows:
        """The rows with the weight of a section of `area`, given for each line."""
        is_dead = self.actions.kinds == "dead"
        weight = area[::2] * self.weight * is_dead.any()
        if self._last and np.array_equal(self._last[0], weight):
            return self._last[1]
        self.diagrams, axial = self._bare, self.axial.copy()
        if weight.any():
            dead = int(is_dead.argmax())
            self.diagrams = self._bare.with_last_case_in(dead, weight * np.cos(self.slope))
            axial[:, dead] -= weight * self.beams.length * np.sin(self.slope)
        sags = worst_sags(
            self.beams, self.diagrams, self.service, self.limits, self.points, self.with_shear_sag
        )
        lines = (_twice(np.arange(len(weight)))[:, None],)
        rows = Rows(
            self.actions.durations,
            axial=_twice(without_noise(axial @ self.actions.factors, 1e-2)) if axial.any() else 0.0,
            sags={name: sag.at(lines) for name, sag in sags.items()},
            **self._forces(),
            **self._placing,
        )
        self._last = weight, rows
        return rows

    def factors(self, by_case: Real = 1.0) -> Array:
        """The combinations' factors, each case's scaled, with a row of nil for the unit load."""
        scaled = self.actions.factors * np.reshape(by_case, (-1, 1))
        return np.vstack([scaled, np.zeros(scaled.shape[1])])

    def along_depth(self) -> Array:
        """The factors for the part of the loads that acts along the first beam's depth."""
        return self.factors(np.where(self.normal, 1.0, np.cos(self.tilt[0])))

    def _forces(self) -> dict[str, Any]:
        self.extremes = upright = strong = self.diagrams.extremes(self.factors())
        cosine, mixed = np.cos(self.tilt)[:, None], np.any(self.normal) and self.tilt.any()
        if mixed:
            strong, cosine = self.diagrams.extremes(self.along_depth()), np.ones_like(cosine)
            upright = self.diagrams.extremes(self.factors(np.logical_not(self.normal)))
        moments = np.stack([strong.sagging, strong.hogging], axis=1)
        noise = 1e-7 * np.abs(moments).max(axis=(1, 2), keepdims=True) + 1
        moments = np.where(np.abs(moments) > noise, moments * cosine[:, None], 0.0)
        forces = {
            "moment_strong": moments.reshape(-1, moments.shape[2]),
            "shear": _twice(without_noise(strong.shear * cosine, 1e-2)),
            "reaction": _twice(without_noise(strong.reactions.max(axis=1) * cosine, 1e-2)),
        }
        if self.tilt.any():
            sine = np.abs(np.sin(self.tilt))[:, None]
            weak = np.stack([upright.sagging, -upright.hogging], axis=1)
            if mixed:  # The two axes' extremes need no longer lie together.
                weak = np.broadcast_to(weak.max(axis=1, keepdims=True), weak.shape)
            weak = np.where(weak > noise, weak * sine[:, None], 0.0)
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
