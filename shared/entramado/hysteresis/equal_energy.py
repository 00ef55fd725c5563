"""The equivalent energy elastic-plastic (EEEP) curve of ASTM E2126, in any consistent units."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array


@dataclass(frozen=True)
class Curve:
    """Straight lines through points that start at the origin. Forces are magnitudes."""

    d: Array
    F: Array

    @classmethod
    def through(cls, d: ArrayLike, F: ArrayLike) -> "Curve":
        """The origin is put first, unless it is there."""
        d, F = np.asarray(d, dtype=float), np.asarray(F, dtype=float)
        if not len(d) or d[0] or F[0]:
            d, F = np.append(0.0, d), np.append(0.0, F)
        return cls(d, F)

    @property
    def peak(self) -> tuple[float, float]:
        at = int(self.F.argmax())
        return float(self.d[at]), float(self.F[at])

    def reaches(self, force: float) -> float:
        """The displacement at which the curve first reaches `force`, which is at most its peak."""
        at = int(np.argmax(force <= self.F))
        return self._between(at - 1, force) if at else float(self.d[0])

    def ultimate(self) -> tuple[float, bool]:
        """Where the curve falls to 80 % of its peak for good, and whether it does at all."""
        floor = 0.8 * self.F.max()
        last = int(np.flatnonzero(floor <= self.F)[-1])
        if last == len(self.F) - 1:
            return float(self.d[last]), bool(self.F[last] <= floor)
        return self._between(last, floor), True

    def cut(self, end: float) -> "Curve":
        """The curve up to a displacement."""
        beyond = np.flatnonzero(self.d > end)
        if not len(beyond):
            return self
        at = int(beyond[0])
        force = np.interp(end, self.d[at - 1 : at + 1], self.F[at - 1 : at + 1])
        return Curve(np.append(self.d[:at], end), np.append(self.F[:at], force))

    @property
    def area(self) -> float:
        return float(np.trapezoid(self.F, self.d))

    def _between(self, at: int, force: float) -> float:
        share = (force - self.F[at]) / (self.F[at + 1] - self.F[at])
        return float(self.d[at] + share * (self.d[at + 1] - self.d[at]))


@dataclass(frozen=True)
class EqualEnergy:
    peak_force: float
    peak_displacement: float
    stiffness: float
    ultimate_displacement: float
    ultimate_force: float
    area: float
    yield_force: float
    drop_reached: bool  # If not, the ultimate displacement and the ductility are lower bounds.
    fallback: bool  # No plateau has the curve's area, so the yield force is 85 % of the peak.

    @property
    def yield_displacement(self) -> float:
        return self.yield_force / self.stiffness

    @property
    def ductility(self) -> float:
        return self.ultimate_displacement / self.yield_displacement


def plateau(stiffness: float, ultimate: float, area: float) -> float | None:
    """The force of the plateau that encloses `area`, or None if the elastic line alone cannot."""
    root = ultimate**2 - 2 * area / stiffness
    if root < -1e-12 * ultimate**2:  # A straight line has a root of zero, but for rounding.
        return None
    return stiffness * (ultimate - math.sqrt(max(root, 0.0)))


def equal_energy(curve: Curve) -> EqualEnergy:
    if len(curve.d) < 3:
        raise InvalidInput(tr("The envelope has fewer than three points."))
    if not (np.isfinite(curve.d).all() and np.isfinite(curve.F).all()):
        raise InvalidInput(tr("The envelope holds a value that is not finite."))
    d_peak, P_max = curve.peak
    if P_max <= 0:
        raise InvalidInput(tr("The envelope has no force in the direction of its displacement."))
    d_04 = curve.reaches(0.4 * P_max)
    if d_04 <= 1e-9 * np.abs(curve.d).max():
        raise InvalidInput(
            tr("The envelope reaches 40 % of its peak before it moves, so it has no stiffness.")
        )
    K_e = 0.4 * P_max / d_04
    d_u, dropped = curve.ultimate()
    used = curve.cut(d_u)
    if d_u <= 0 or used.area <= 0:
        raise InvalidInput(tr("The envelope has no force in the direction of its displacement."))
    P_yield = plateau(K_e, d_u, used.area)
    return EqualEnergy(
        peak_force=P_max,
        peak_displacement=d_peak,
        stiffness=K_e,
        ultimate_displacement=d_u,
        ultimate_force=0.8 * P_max if dropped else float(curve.F[-1]),
        area=used.area,
        yield_force=P_yield or 0.85 * P_max,
        drop_reached=dropped,
        fallback=not P_yield,
    )
