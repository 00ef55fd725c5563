"""Yield points by EN 12512 and the other methods. Each is None where it has no answer."""

from typing import NamedTuple

import numpy as np

from entramado.hysteresis.equal_energy import Curve, plateau
from entramado.i18n import tr
from entramado.schemas.lab.common import Findings
from entramado.schemas.lab.curves import StraightParts, YieldPoint, YieldPoints

JOINT_SLIP_LIMIT = 30.0


class Line(NamedTuple):
    slope: float
    intercept: float

    def at(self, d: float) -> float:
        return self.intercept + self.slope * d

    def crosses(self, other: "Line") -> float:
        return (other.intercept - self.intercept) / (self.slope - other.slope)


def chord(curve: Curve, low: float, high: float) -> Line | None:
    """Through the points where the curve first reaches two shares of its peak."""
    F_max = curve.peak[1]
    d_low, d_high = curve.reaches(low * F_max), curve.reaches(high * F_max)
    if d_high - d_low <= 1e-9 * curve.d[-1]:
        return None
    slope = (high - low) * F_max / (d_high - d_low)
    return Line(slope, low * F_max - slope * d_low)


def yield_points(curve: Curve, is_joint: bool, parts: StraightParts | None) -> YieldPoints:
    whole, curve = curve, curve.cut(JOINT_SLIP_LIMIT) if is_joint else curve
    if curve.peak[1] <= 0:
        return YieldPoints()
    V_u, d_u = curve.ultimate()[0], whole.ultimate()[0]
    half, d_04 = 0.5 * whole.peak[1], whole.reaches(0.4 * whole.peak[1])
    return YieldPoints(
        en12512_a=_method_a(curve, V_u, parts) if parts else None,
        en12512_b=_method_b(curve, V_u),
        en12512_draft=_draft(curve, V_u),
        yasumura_kawai=_yasumura_kawai(whole, d_u),
        karacabeyli_ceccotti=_point(half, whole.reaches(half), d_u),
        csiro=_point(float(np.interp(1.25 * d_04, whole.d, whole.F)), 1.25 * d_04, d_u),
    )


def warn_of(points: YieldPoints, parts: StraightParts | None, findings: Findings) -> None:
    if lacking := [name for name, point in points if not point and (parts or name != "en12512_a")]:
        findings.warn(
            "no_yield_point",
            tr("An envelope does not bend as these methods need it to: {names}.", names=lacking),
        )
    findings.recalls("Yasumura–Kawai, Karacabeyli–Ceccotti, CSIRO")


def _point(force: float, d: float, ultimate: float) -> YieldPoint | None:
    if force <= 0 or d <= 0:
        return None
    return YieldPoint(
        force=force, displacement=d, ultimate_displacement=ultimate, ductility=ultimate / d
    )


def _tangent(curve: Curve, slope: float, end: float) -> Line:
    used = curve.cut(end)
    return Line(slope, float((used.F - slope * used.d).max()))


def _method_a(curve: Curve, V_u: float, parts: StraightParts) -> YieldPoint | None:
    if parts.plastic[1] > curve.d[-1] or min(np.diff([parts.elastic, parts.plastic])) < 1e-3:
        return None
    samples = (np.linspace(low, high, 101) for low, high in (parts.elastic, parts.plastic))
    first, second = (Line(*np.polyfit(d, np.interp(d, curve.d, curve.F), 1)) for d in samples)
    if second.slope >= 0.95 * first.slope or first.slope <= 0:
        return None
    return _point(first.at(V_y := first.crosses(second)), V_y, V_u)


def _method_b(curve: Curve, V_u: float) -> YieldPoint | None:
    if not (first := chord(curve, 0.1, 0.4)):
        return None
    V_y = first.crosses(_tangent(curve, first.slope / 6, V_u))
    return _point(first.at(V_y), V_y, V_u)


def _draft(curve: Curve, V_u: float) -> YieldPoint | None:
    if not (first := chord(curve, 0.1, 0.4)):
        return None
    d_0 = -first.intercept / first.slope
    F_y = plateau(first.slope, V_u - d_0, curve.cut(V_u).area) or 0.85 * curve.peak[1]
    return _point(F_y, d_0 + F_y / first.slope, V_u)


def _yasumura_kawai(curve: Curve, d_u: float) -> YieldPoint | None:
    first, second = chord(curve, 0.1, 0.4), chord(curve, 0.4, 0.9)
    if not first or not second or second.slope >= 0.95 * first.slope:
        return None
    P_y = first.at(first.crosses(_tangent(curve, second.slope, d_u)))
    if not 0 < P_y <= curve.peak[1] or not (point := _point(P_y, curve.reaches(P_y), d_u)):
        return None
    K = P_y / point.displacement
    point.plateau_force = plateau(K, d_u, curve.cut(d_u).area) or 0.85 * curve.peak[1]
    point.ductility = d_u * K / point.plateau_force
    return point
