"""What a record did: how it was loaded, its cycles and its envelopes."""

from dataclasses import dataclass
from functools import cached_property

from entramado.errors import InvalidInput
from entramado.hysteresis.equal_energy import Curve
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.schemas.lab.common import Loading
from entramado.schemas.lab.records import RecordSettings
from entramado_lab.reduction import cycles, envelopes
from entramado_lab.reduction.diaphragm_records import last_cycle
from entramado_lab.reduction.signals import Signals

SIGNS = {"positive": 1, "negative": -1}
MAX_REVERSALS = 4000
_SLIGHT = 0.05  # A side whose force stays under this share of the other's was not loaded.
_OVERSHOOT = 0.1  # Nor was one that a single run entered by less than this share of the travel.


@dataclass
class History:
    d: Array
    F: Array
    given_band: float | None = None
    given_loading: Loading | None = None

    @classmethod
    def of(cls, signals: Signals, settings: RecordSettings) -> "History":
        if settings.diaphragm:
            sign = 1 if signals.force.max() >= -signals.force.min() else -1
            cycle = last_cycle(signals.towards(sign), settings.diaphragm)
            return cls(
                sign * cycle.d, sign * cycle.F, settings.dead_band, settings.loading or "monotonic"
            )
        return cls(signals.displacement, signals.force, settings.dead_band, settings.loading)

    @cached_property
    def noise(self) -> float:
        return cycles.noise(self.d) if len(self.d) > 2 else 0.0

    @cached_property
    def band(self) -> float:
        return self.given_band or cycles.dead_band(self.d, self.noise)

    @cached_property
    def turns(self) -> list[int]:
        return cycles.turning_points(self.d, self.band)

    @cached_property
    def halves(self) -> list[cycles.Half]:
        if len(self.turns) > MAX_REVERSALS:
            return []
        return cycles.half_cycles(self.d, self.F, self.turns, self.band, self.noise)

    @cached_property
    def extremes(self) -> dict[int, float]:
        """The greatest force towards each side."""
        return {1: float(self.F.max()), -1: -float(self.F.min())}

    @property
    def main_sign(self) -> int:
        return 1 if self.extremes[1] >= self.extremes[-1] else -1

    @cached_property
    def sides(self) -> list[int]:
        """The signs of the sides that were loaded."""
        least = _SLIGHT * self.extremes[self.main_sign]
        reach = _OVERSHOOT * max((half.tip.d for half in self.halves), default=0.0)

        def is_loaded(sign: int) -> bool:
            runs = [half for half in self.halves if half.sign == sign and least < half.peak.F]
            return len(runs) > 1 or any(sign == self.main_sign or h.tip.d > reach for h in runs)

        return list(filter(is_loaded, (1, -1)))

    @cached_property
    def loading(self) -> Loading:
        """Monotonic methods unload up to three times on the way, and never repeat an amplitude."""
        if self.given_loading:
            return self.given_loading
        if len(self.sides) > 1 or len(self.turns) > MAX_REVERSALS:
            return "cyclic"
        repeats = [half.repeat for half in self.halves if half.sign in self.sides and half.repeat]
        return "monotonic" if len(repeats) <= 4 and max(repeats, default=1) == 1 else "cyclic"

    @property
    def is_reversed(self) -> bool:
        return self.loading == "cyclic" and len(self.sides) == 2

    @property
    def starts_off_zero(self) -> bool:
        return abs(float(self.d[0])) > self.band

    def require_curve(self) -> None:
        """Raise the reason, if nothing can be drawn through this record."""
        if len(self.turns) < 2 or self.extremes[1] == -self.extremes[-1]:
            raise InvalidInput(tr("Its force or its displacement does not change."))
        if self.loading == "cyclic" and len(self.turns) > MAX_REVERSALS:
            raise InvalidInput(
                tr(
                    "It reverses more than {limit} times. If that is noise, widen “dead_band”.",
                    limit=MAX_REVERSALS,
                )
            )
        if self.F @ self.d < 0:
            raise InvalidInput(
                tr(
                    "Its force and its displacement have opposite signs. Give “invert_force”, "
                    "“invert_displacement” or “zero_displacement”."
                )
            )

    def envelopes(self, repeat: int = 1) -> dict[str, Curve]:
        """By side. Later cycles have envelopes only if the protocol went on repeating."""
        if self.loading == "monotonic":
            sign = self.main_sign
            curve = envelopes.monotonic_envelope(sign * self.d, sign * self.F)
            return {"positive" if sign > 0 else "negative": curve} if repeat == 1 else {}
        found = {
            side: envelopes.cyclic_envelope(self.halves, sign, repeat, self.band)
            for side, sign in SIGNS.items()
            if sign in self.sides
        }
        if self.is_reversed:
            found["average"] = envelopes.average_envelope(self.halves, repeat, self.band)
        if repeat == 1:
            return found
        least = 0.1 * max((half.tip.d for half in self.halves), default=0.0)
        return {side: c for side, c in found.items() if len(c.d) > 2 and c.d[-1] > least}

    def count_cycles(self) -> int:
        """The half cycles of the positive side, or of the only side that was loaded."""
        sign = self.sides[0] if self.sides else self.main_sign
        if self.halves and not self.starts_off_zero:
            last = len(self.turns) - 1  # A run on which the record stops closes no cycle.
            return max(1, sum(half.sign == sign and half.turn < last for half in self.halves))
        # With no true zero to measure from, count the tips that stand out of the whole range.
        band = self.given_band or 0.01 * float(self.d.max() - self.d.min())
        turns = (
            self.turns if len(self.turns) > MAX_REVERSALS else cycles.turning_points(self.d, band)
        )
        tips = sign * self.d[turns]
        return max(int((tips[1:-1] > tips[2:]).sum()), min(len(turns) - 1, 1))
