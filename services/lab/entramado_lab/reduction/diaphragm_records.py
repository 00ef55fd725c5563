"""Takes the readings of ASTM E455 from a diaphragm's whole record."""

from dataclasses import dataclass

import numpy as np

from entramado.errors import inside
from entramado.hysteresis.equal_energy import Curve
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.schemas.lab.common import Findings
from entramado.schemas.lab.diaphragms import DiaphragmResult, DiaphragmSetup
from entramado.schemas.lab.records import RecordSettings
from entramado.units.kinds import FORCE, SIZE
from entramado_lab.reduction import diaphragms
from entramado_lab.reduction.cycles import turning_points
from entramado_lab.reduction.signals import Signals


@dataclass(frozen=True)
class LastCycle:
    """The loading to failure, net of the supports, moved to start where the test did."""

    start: int
    d: Array
    F: Array
    residual_set: float
    unloadings: int


def last_cycle(signals: Signals, setup: DiaphragmSetup) -> LastCycle:
    with inside("support_columns"):
        d = diaphragms.net_deflection(setup, signals.displacement, signals.supports)
    F = signals.force
    rising = F[: int(F.argmax()) + 1]
    peak = abs(float(rising[-1]))
    rests = [row for row in turning_points(rising, 0.1 * peak)[1:-1] if F[row] < 0.15 * peak]
    start = int(np.flatnonzero(rising <= F[rests[-1]] + 0.002 * peak)[-1]) if rests else 0
    residual = float(d[start] - d[0])
    return LastCycle(start, d[start:] - residual, F[start:], residual, len(rests))


def reduce_diaphragm(
    signals: Signals, setup: DiaphragmSetup, settings: RecordSettings, findings: Findings
) -> DiaphragmResult:
    cycle = last_cycle(signals, setup)
    top = int(cycle.F.argmax())
    F, peak = cycle.F[: top + 1], float(cycle.F[top])
    void = _support_jump(signals, cycle, top, findings)
    loads = {"third_of_peak": 0.33 * peak, "peak": peak}
    for label, v in (("seismic_nominal", setup.seismic_shear), ("wind_nominal", setup.wind_shear)):
        if v and (load := v * diaphragms.load_per_unit_shear(setup)) <= peak:
            loads[label] = load
        elif v:
            findings.warn(
                "nominal_not_reached",
                tr("The test did not reach the nominal load of {load}.", load=FORCE(load)),
            )
    levels = []
    for label, load in sorted(loads.items(), key=lambda item: item[1]):
        net = Curve(cycle.d, F).reaches(load) if np.argmax(load <= F) < void else None
        reaction = None
        if signals.reaction is not None:
            reaction = Curve(signals.reaction[cycle.start :], F).reaches(load)
        levels.append(diaphragms.level_of(setup, label, load, net, reaction))
    if not signals.supports:
        findings.warn(
            "supports_not_measured",
            tr("With no “support_columns”, the deflection is taken to be net of the supports."),
        )
    if cycle.unloadings < 2 or top < 10 or _is_too_fast(signals, setup, cycle, top):
        findings.warn(
            "loading_departs",
            tr(
                "The loading departs from the method: two unloadings first, ten readings before "
                "the peak, and at least ten minutes to the nominal load."
            ),
        )
    name = settings.name or ""
    result = diaphragms.result_of(setup, name, levels, settings.incidents or [], findings)
    result.residual_set = cycle.residual_set
    return result


def _support_jump(signals: Signals, cycle: LastCycle, top: int, findings: Findings) -> int:
    """The row of the last cycle from which the deflections are void."""
    void = top + 1
    for gauge in signals.supports if top >= 10 else []:
        steps = np.abs(np.diff(gauge[cycle.start :][: top + 1]))
        jumps = np.flatnonzero(steps > max(0.1 * abs(cycle.d[top]), 10 * np.median(steps)))
        if len(jumps) and jumps[0] + 1 < void:
            void = int(jumps[0]) + 1
            findings.warn(
                "support_jump",
                tr(
                    "A support moves {size} at once, at {load}. Later deflections are void; the "
                    "loads stay valid.",
                    size=SIZE(steps[void - 1]),
                    load=FORCE(cycle.F[void]),
                ),
            )
    return void


def _is_too_fast(signals: Signals, setup: DiaphragmSetup, cycle: LastCycle, top: int) -> bool:
    if signals.time is None or not setup.wind_shear:
        return False
    nominal = setup.wind_shear * diaphragms.load_per_unit_shear(setup)
    load, time = min(nominal, float(cycle.F[top])), signals.time[cycle.start :]
    # A tenth is allowed for the rig's control.
    return bool(Curve(time, cycle.F).reaches(load) - time[0] < 0.9 * 600 * load / nominal)
