"""Shakes a building, and reports its drifts, loops and energy."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import Text, tr
from entramado.numeric import Array
from entramado.results import Answer
from entramado.schemas.time_history import (
    EnergyBalance,
    ShakenBuilding,
    StoreyResponse,
    TimeHistoryResult,
    WallLoop,
    WallResponse,
)
from entramado.units.kinds import PERCENT, TIME
from entramado_analysis.history.model import StickModel
from entramado_analysis.history.newmark import COLLAPSED, COMPLETED, Run, integrate
from entramado_analysis.history.records import Record

COLLAPSE_DRIFT = 0.07
MOST_STEPS, MOST_WORK = 5_000_000, 1e10  # The work is steps times walls times freedoms.
MOST_LOOPS = 60
_MOST_KEPT = 8000
# Steps in the first period, which needs many to keep its phase, and in the shortest.
_STEPS_IN_A_PERIOD = np.array([100, 20])
_FREE_PERIODS, _LEAST_FREE_TIME = 20, 5.0  # After the record, for the building to come to rest.


class Shaking(NamedTuple):
    record: Record
    angle: float


def shake(
    body: ShakenBuilding,
    model: StickModel,
    motions: Sequence[Shaking],
    notes: Answer,
    progress: Callable[[float], None],
) -> TimeHistoryResult:
    periods = 2 * math.pi / model.omega
    damping = body.damping if body.damping is not None else 0.05 if model.is_linear else 0.02
    step = min(motion.record.step for motion in motions)
    parts = math.ceil(step * (_STEPS_IN_A_PERIOD / periods[[0, -1]]).max())
    lasts = max((len(own.record.acceleration) - 1) * own.record.step for own in motions)
    free = max(_FREE_PERIODS * periods[0], _LEAST_FREE_TIME)
    samples = math.ceil((lasts + free) / step)
    every = math.ceil(samples * parts / _MOST_KEPT)
    dt, steps = step / parts, every * math.ceil(samples * parts / every)
    _refuse_what_cannot_be_run(body, model, motions, steps)

    def ground(times: Array) -> Array:
        total = np.zeros((len(times), 2))
        for record, angle in motions:
            places = np.arange(len(record.acceleration))
            values = np.interp((times / record.step).round(6), places, record.acceleration, right=0)
            total += values[:, None] * np.round([math.cos(angle), math.sin(angle)], 15)
        return total

    collapse = math.inf if model.is_linear else COLLAPSE_DRIFT
    run = integrate(
        model,
        ground,
        dt=dt,
        steps=steps,
        every=every,
        damping=damping,
        collapse=collapse,
        progress=progress,
    )
    time, (supplied, *spent) = run.steps * dt, run.energy.T
    answer = TimeHistoryResult(
        outcome=("completed", "collapsed", "not_converged")[run.outcome],
        assumptions=_assumptions(damping, free),
        periods=periods.tolist(),
        records=[motion.record.summary for motion in motions],
        time=time,
        storeys=_storeys(body, model, run, time >= time[-1] - free / 2),
        energy=EnergyBalance(
            input=supplied,
            kinetic=spent[0],
            damping=spent[1],
            walls=spent[2],
            error=float(np.abs(supplied - sum(spent)).max() / max(supplied.max(), 1e-30)),
        ),
        values={"step": TIME(dt), "damping": damping, "duration": TIME(time[-1])},
    )
    answer.absorb(notes)
    _warn(answer, run.outcome)
    return answer


def _refuse_what_cannot_be_run(
    body: ShakenBuilding, model: StickModel, motions: Sequence[Shaking], steps: int
) -> None:
    most = int(min(MOST_STEPS, MOST_WORK / model.deformation.size))
    if steps > most:
        raise InvalidInput(
            tr(
                "With periods from {shortest} to {longest} the run would take {count} steps, and "
                "the limit is {limit}. Check the weights, or shorten the record.",
                shortest=TIME(2 * math.pi / model.omega[-1]),
                longest=TIME(2 * math.pi / model.omega[0]),
                count=steps,
                limit=most,
            )
        )
    if body.loops == "all" and len(model.storey) > MOST_LOOPS:
        raise InvalidInput(
            tr("Loops are listed for up to {limit} walls.", limit=MOST_LOOPS), "loops"
        )
    along = math.cos if body.only_along == "x" else math.sin
    if body.only_along and any(abs(along(motion.angle)) < 1 - 1e-9 for motion in motions):
        raise InvalidInput(tr("The ground must move the way that the floors can."), "only_along")


def _storeys(
    body: ShakenBuilding, model: StickModel, run: Run, resting: Array
) -> list[StoreyResponse]:
    movements = model.spread(run.movements).round(6)
    furthest, drift, shear = run.peaks.round(12)
    # What is left of the free vibration averages out.
    weights = np.hanning(resting.sum() + 2)[1:-1]
    residual = (model.storey_drift @ np.average(run.movements[resting], 0, weights)).reshape(-1, 2)
    storeys = []
    for level, storey in enumerate(model.storeys):
        own = np.flatnonzero(model.storey == level)
        worst = own[run.wall_peaks[0, own].argmax()]
        walls = [
            WallResponse(
                id=wall.id,
                peak_displacement=run.wall_peaks[0, at],
                peak_drift=run.wall_peaks[0, at] / storey.height,
                peak_force=run.wall_peaks[1, at],
                failed=bool(run.failed[at]),
                loop=WallLoop(
                    displacement=run.walls[:, at, 0].round(6), force=run.walls[:, at, 1].round(3)
                )
                if body.loops == "all" or (body.loops == "worst" and at == worst)
                else None,
            )
            for at, wall in zip(own, storey.walls, strict=True)
        ]
        storeys.append(
            StoreyResponse.model_validate(
                {
                    "id": storey.id,
                    "peak_displacement": _both(furthest[level].tolist()),
                    "peak_drift": _both(drift[level].tolist()),
                    "peak_wall_drift": max(wall.peak_drift for wall in walls),
                    "residual_drift": _both(residual[level].round(9).tolist())
                    if run.outcome == COMPLETED
                    else None,
                    "peak_shear": _both(shear[level].tolist()),
                    "displacement": _both(list(movements[:, level, :2].T)),
                    "walls": walls,
                }
            )
        )
    return storeys


def _both(values: Sequence[object]) -> dict[str, object]:
    return dict(zip("xy", values, strict=True))


def _warn(answer: TimeHistoryResult, outcome: int) -> None:
    worst, when = max(answer.storeys, key=lambda own: own.peak_wall_drift), TIME(answer.time[-1])
    answer.skip("design", tr("This is a model for study. It checks nothing against a code."))
    if outcome == COLLAPSED:
        answer.warn(
            "collapse",
            tr(
                "Storey “{id}” reached a drift of {drift} at {time}. That is collapse, and the run "
                "ends there.",
                id=worst.id,
                drift=PERCENT(COLLAPSE_DRIFT),
                time=when,
            ),
        )
    elif outcome != COMPLETED:
        answer.warn(
            "not_converged",
            tr(
                "The analysis stopped converging after {reached}. Only the converged part is "
                "given.",
                reached=when,
            ),
        )
    elif worst.peak_wall_drift >= COLLAPSE_DRIFT:
        answer.warn(
            "collapse",
            tr(
                "Linear walls cannot fail, but a drift of {drift} would be collapse.",
                drift=PERCENT(worst.peak_wall_drift),
            ),
        )


def _assumptions(damping: float, free: float) -> list[Text]:
    return [
        tr("The floors are rigid. Each wall is a spring along its length, scaled by that length."),
        tr("Gravity plays no part: there is no P-delta, and no rocking beyond that in the law."),
        tr(
            "Damping is {damping} at the first mode, in proportion to the mass.",
            damping=PERCENT(damping),
        ),
        tr(
            "The building swings freely for {free} after the record. The residual drift is the "
            "mean of the second half of that.",
            free=TIME(free),
        ),
    ]
