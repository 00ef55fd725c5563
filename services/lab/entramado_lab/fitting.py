"""Fits the SAWS law to records. It imports Numba and SciPy: import it late."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from pydantic import ValidationError
from scipy.optimize import least_squares

from entramado.errors import InvalidInput
from entramado.hysteresis import saws
from entramado.hysteresis.compiling import compiled
from entramado.hysteresis.equal_energy import equal_energy
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.schemas.hysteresis import Saws
from entramado.schemas.lab.curves import Fit, Points
from entramado.units.kinds import FORCE, SIZE, STIFFNESS, System
from entramado_lab.reduction.energy import work
from entramado_lab.reduction.envelopes import thinned
from entramado_lab.reduction.history import History

NAMES = tuple(Saws.model_fields)
# K0/K_e, F0/P_max, FI/F0, DU/Δ_peak, R1, R2, R3, R4, α and β.
_START = np.array([1.3, 0.8, 0.15, 1, 0.05, -0.06, 1.1, 0.02, 0.75, 1.1])
_LEAST = np.array([0.5, 0.3, 0.01, 0.5, 0, -0.5, 0.8, 0, 0.2, 1])
_MOST = np.array([4, 1.5, 0.5, 1.5, 0.3, -0.001, 5, 0.15, 1.2, 1.5])
_STIFFNESS_AND_ALPHA = ((1.3, 0.75), (2.0, 0.55), (1.0, 0.9))
_ENVELOPE = [saws.K0, saws.F0, saws.DU, saws.R1, saws.R2]
_OPENSEES_ORDER = ("f0", "fi", "du", "k0", "r1", "r2", "r3", "r4", "alpha", "beta")


@dataclass(frozen=True)
class _Target:
    """The paths that the law must follow, and the means of their envelopes' figures."""

    paths: list[tuple[Array, Array]]
    K_e: float
    P_max: float
    d_peak: float
    descends: bool

    def parameters(self, ratios: Array) -> Array:
        F0 = ratios[saws.F0] * self.P_max
        return ratios * np.array([self.K_e, self.P_max, F0, self.d_peak, *[1.0] * 6])

    def forces(self, ratios: Array) -> list[Array]:
        law = saws.prepare(self.parameters(ratios))
        return [saws.respond(law, d) for d, _ in self.paths]


def fit(histories: Sequence[History], system: System, progress: Callable[[float], None]) -> Fit:
    """One law for all the records. Unless all are reversed, only its envelope can be found."""
    is_whole = all(history.is_reversed for history in histories)
    target = _target(histories, is_whole)
    free = list(range(len(NAMES))) if is_whole else _ENVELOPE
    tries = []
    for done, start in enumerate(_STIFFNESS_AND_ALPHA):
        progress(done / len(_STIFFNESS_AND_ALPHA))
        tries.append(_solve(target, free, *start))
    if is_whole and not (tries := [each for each in tries if _law(target.parameters(each[1]))]):
        raise InvalidInput(tr("No SAWS law with a loop follows this record."))
    error, ratios = min(tries, key=lambda each: each[0])
    parameters, forces = target.parameters(ratios), target.forces(ratios)
    law = _law(parameters) if is_whole else None
    dissipated = sum(work(*path) for path in target.paths)
    modelled = sum(work(d, F) for (d, _), F in zip(target.paths, forces, strict=True))
    place = (ratios - _LEAST) / (_MOST - _LEAST)
    sign = 1 if is_whole else histories[0].main_sign
    d, F = sign * target.paths[0][0], sign * forces[0]
    drawn = thinned(d, F, 8000)
    found = Fit(
        saws=law,
        envelope={
            "k0": STIFFNESS(parameters[saws.K0]),
            "f0": FORCE(parameters[saws.F0]),
            "du": SIZE(parameters[saws.DU]),
            "r1": float(parameters[saws.R1]),
            "r2": float(parameters[saws.R2]),
        },
        error=error,
        energy_ratio=modelled / dissipated if is_whole and dissipated > 0 else None,
        on_bounds=[NAMES[at] for at in free if not 1e-3 < place[at] < 1 - 1e-3],
        opensees=_opensees(law, system) if law else None,
        opensees_units=f"{FORCE.express(1, system)[1]}, {SIZE.express(1, system)[1]}",
        points=Points(displacement=d[drawn], force=F[drawn]),
    )
    _warn(found, target)
    return found


def _target(histories: Sequence[History], is_whole: bool) -> _Target:
    paths, eeeps = [], []
    for history in histories:
        history.require_curve()
        curves = [curve for side, curve in history.envelopes().items() if side != "average"]
        if not curves:
            raise InvalidInput(tr("The envelope has fewer than three points."))
        eeeps += [equal_energy(curve) for curve in curves]
        if is_whole:
            keep = _spaced(history.d, np.abs(history.d).max() / 50, np.array(history.turns))
            paths.append((history.d[keep], history.F[keep]))
        else:
            # What is left after failure says nothing of the descent.
            d = np.linspace(0, eeeps[-1].ultimate_displacement, 200)
            paths.append((d, np.interp(d, curves[-1].d, curves[-1].F)))
    means = np.mean([(e.stiffness, e.peak_force, e.peak_displacement) for e in eeeps], axis=0)
    descends = any(eeep.ultimate_force < 0.95 * eeep.peak_force for eeep in eeeps)
    return _Target(paths, means[0], means[1], means[2], descends)


@compiled
def _spaced(d: Array, gap: float, turns: Array) -> Array:
    """The turning points, and each row that is `gap` from the last one kept."""
    keep, last = np.zeros(len(d), np.bool_), d[0]
    keep[turns] = True
    for row in range(len(d)):
        if keep[row] or abs(d[row] - last) >= gap:
            keep[row], last = True, d[row]
    return keep


def _solve(target: _Target, free: list[int], stiffness: float, alpha: float) -> tuple[float, Array]:
    start, span = _START.copy(), _MOST - _LEAST
    start[[saws.K0, saws.ALPHA]] = stiffness, alpha
    measured = np.concatenate([F for _, F in target.paths])

    def ratios(places: Array) -> Array:
        varied = start.copy()
        varied[free] = _LEAST[free] + (places - 1) * span[free]
        return varied

    def misfit(places: Array) -> Array:
        return (np.concatenate(target.forces(ratios(places))) - measured) / target.P_max

    # Places run from 1 to 2, so that the relative step never shrinks to nothing at a bound.
    first = 1 + ((start - _LEAST) / span)[free]
    best = least_squares(misfit, first, bounds=(1, 2), diff_step=1e-3, ftol=1e-6, max_nfev=80)
    return float(np.sqrt(np.mean(best.fun**2))), ratios(best.x)


def _law(parameters: Array) -> Saws | None:
    try:
        return Saws(**dict(zip(NAMES, parameters.tolist(), strict=True)))
    except ValidationError:
        return None


def _opensees(law: Saws, system: System) -> str:
    force, length = FORCE.express(1, system)[0], SIZE.express(1, system)[0]
    sizes = {"f0": force, "fi": force, "du": length, "k0": force / length}
    numbers = (getattr(law, name) * sizes.get(name, 1) for name in _OPENSEES_ORDER)
    return "uniaxialMaterial SAWS 1 " + " ".join(f"{number:.6g}" for number in numbers)


def _warn(found: Fit, target: _Target) -> None:
    if not found.saws:
        found.warn(
            "envelope_only",
            tr("Loops need a reversed cyclic record, so only the envelope's parameters are given."),
        )
    if not target.descends:
        found.warn("r2_not_identified", tr("The record has no descent, so r2 is not identified."))
    if found.on_bounds:
        found.warn(
            "parameter_on_bound",
            tr("These parameters ended on a bound of the search: {names}.", names=found.on_bounds),
        )
    if found.error > 0.15:
        found.warn("poor_fit", tr("The error of the fit is more than 15 % of the peak force."))
