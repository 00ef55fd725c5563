"""The reduction of one record. What cannot be found is left null, with the reason in a warning."""

import numpy as np

from entramado.errors import InvalidInput
from entramado.hysteresis.equal_energy import Curve
from entramado.i18n import Text, tr
from entramado.schemas.lab.curves import BySide, Eeep, Envelopes, Points, YieldPoints
from entramado.schemas.lab.records import RecordSettings, Reduction, Summary
from entramado.units.kinds import FORCE, SIZE
from entramado_lab.reduction import bilinear, ductility, energy, specimens, yielding
from entramado_lab.reduction.history import SIGNS, History
from entramado_lab.reduction.signals import Signals

_WHICH = {
    "positive": tr("The positive envelope"),
    "negative": tr("The negative envelope"),
    "average": tr("The average envelope"),
}
_RULES = {
    "monotonic": tr("The origin, and every row that sets a new greatest displacement."),
    "cyclic": tr(
        "The origin; then, for each amplitude, the cycle's greatest force if it lies beyond the "
        "last amplitude, and its tip if that is further on. Trailing cycles are left out."
    ),
}


def reduce_record(signals: Signals, settings: RecordSettings) -> Reduction:
    history = History.of(signals, settings)
    found = Reduction(
        summary=_summary(signals, history), loading=history.loading, dead_band=history.band
    )
    if settings.synthetic:
        found.warn("synthetic", tr("This record is synthetic: no test made it."))
    _warn_of_offsets(signals, history, found)
    try:
        history.require_curve()
    except InvalidInput as error:
        _not_reduced(found, "not_reduced", tr("The record"), error)
        return found
    curves = history.envelopes()
    found.envelopes = Envelopes(
        rule=_RULES[history.loading],
        first=_drawn(curves) or BySide[Points](),
        second=_drawn(history.envelopes(2)),
        third=_drawn(history.envelopes(3)),
    )
    if history.loading == "cyclic":
        _add_cycles(history, found)
    else:
        _warn_of_disorder(history, found)
    eeeps = _eeeps(curves, settings, found)
    if not eeeps:
        return found
    headline = _headline(eeeps, found)
    _warn_of_higher_force(history, eeeps, found)
    if history.loading == "monotonic" and not history.starts_off_zero:
        _warn_of_slack(curves[headline], found)
    found.properties = specimens.eeep_properties(eeeps[headline])
    specimens.apply_standards(signals, history, curves[headline], settings, found)
    if settings.diaphragm and not eeeps[headline].drop_reached:
        found.properties = {
            name: value
            for name, value in found.properties.items()
            if name in ("peak_force", "unit_shear", "shear_stiffness")
        }
        found.warn(
            "ductility_not_determined",
            tr("The record stops before the load falls, so the ductility is not determined."),
        )
        return found
    points = {
        side: yielding.yield_points(curves[side], settings.kind == "joint", settings.straight_parts)
        for side in eeeps
    }
    for side, eeep in eeeps.items():
        bilinear.warn_of(eeep, _WHICH[side], found)
        yielding.warn_of(points[side], settings.straight_parts, found)
    found.eeep, found.yield_points = BySide[Eeep](**eeeps), BySide[YieldPoints](**points)
    found.add_steps(bilinear.eeep_steps(eeeps[headline]))
    if settings.kind in (None, "wall", "joint", "diaphragm"):
        _add_ductility_class(history, points, found)
    return found


def _summary(signals: Signals, history: History) -> Summary:
    d, F = signals.displacement, signals.force
    top, bottom = int(F.argmax()), int(F.argmin())
    return Summary(
        force_max=F[top],
        force_min=F[bottom],
        displacement_at_force_max=d[top],
        displacement_at_force_min=d[bottom],
        displacement_max=d.max(),
        displacement_min=d.min(),
        energy=energy.work(d, F),
        cycles=history.count_cycles(),
    )


def _warn_of_offsets(signals: Signals, history: History, found: Reduction) -> None:
    if history.starts_off_zero:
        found.warn(
            "zero_offset",
            tr(
                "The displacement starts at {offset}, which shifts the envelopes. If that is the "
                "gauge's zero, give “zero_displacement”.",
                offset=SIZE(history.d[0]),
            ),
        )
    if abs(signals.force[0]) > 0.05 * max(history.extremes.values()):
        found.warn(
            "force_offset",
            tr(
                "The force starts at {offset}. If that is the load cell's zero, give “zero_force”.",
                offset=FORCE(signals.force[0]),
            ),
        )


def _not_reduced(found: Reduction, id: str, which: Text, error: InvalidInput) -> None:
    reason = error.faults[0].detail
    found.warn(id, tr("{which} cannot be reduced. {reason}", which=which, reason=reason))


def _drawn(curves: dict[str, Curve]) -> BySide[Points] | None:
    points = {side: bilinear.points_of(curve) for side, curve in curves.items()}
    return BySide[Points](**points) if points else None


def _add_cycles(history: History, found: Reduction) -> None:
    halves = [half for half in history.halves if half.sign in history.sides]
    found.half_cycles = {side: sum(h.sign == sign for h in halves) for side, sign in SIGNS.items()}
    found.cycles = energy.cycle_table(history.d, history.F, history.turns, halves)
    found.impairment = energy.impairments(halves) or None
    if not (found.envelopes and found.envelopes.third):
        found.warn(
            "no_third_cycles",
            tr(
                "The protocol does not go on repeating each amplitude three times, so a "
                "third-cycle envelope, and the impairment along it, are not available."
            ),
        )


def _eeeps(curves: dict[str, Curve], settings: RecordSettings, found: Reduction) -> dict[str, Eeep]:
    eeeps = {}
    for side, curve in curves.items():
        try:
            eeeps[side] = bilinear.eeep_of_curve(curve)
        except InvalidInput as error:
            _not_reduced(found, "side_not_reduced", _WHICH[side], error)
        else:
            if settings.kind in ("wall", None):
                bilinear.add_wall_figures(eeeps[side], settings.length, settings.height)
    if not curves:
        reason = InvalidInput(tr("The envelope has no force in the direction of its displacement."))
        _not_reduced(found, "not_reduced", tr("The record"), reason)
    return eeeps if eeeps.keys() - {"average"} else {}


def _headline(eeeps: dict[str, Eeep], found: Reduction) -> str:
    peaks = {side: eeeps[side].peak_force for side in SIGNS if side in eeeps}
    weaker = min(peaks, key=peaks.__getitem__)
    if len(eeeps) == 3 and peaks[weaker] >= 0.8 * max(peaks.values()):
        found.headline = "average"
        return found.headline
    if len(peaks) == 2:
        found.warn(
            "asymmetric", tr("The two sides are unlike, so the weaker one stands for the specimen.")
        )
    elif found.loading == "cyclic":
        found.warn("one_sided", tr("Only one side could be reduced; it stands for the specimen."))
    found.headline = "positive" if weaker == "positive" else "negative"
    return found.headline


def _warn_of_higher_force(history: History, eeeps: dict[str, Eeep], found: Reduction) -> None:
    for side, sign in SIGNS.items():
        if side in eeeps and history.extremes[sign] > 1.01 * eeeps[side].peak_force:
            found.warn(
                "force_above_envelope",
                tr(
                    "{which} peaks at {peak}, but the record reaches {force}.",
                    which=_WHICH[side],
                    peak=FORCE(eeeps[side].peak_force),
                    force=FORCE(history.extremes[sign]),
                ),
            )


def _warn_of_slack(envelope: Curve, found: Reduction) -> None:
    slack, elastic = (envelope.reaches(share * envelope.peak[1]) for share in (0.02, 0.4))
    if slack > elastic / 2:
        found.warn(
            "approach_travel",
            tr(
                "The first {slack} of travel carry almost no load, which lowers the stiffness and "
                "the ductility. If the rig made it, give “first_row” and “zero_displacement”.",
                slack=SIZE(slack),
            ),
        )


def _warn_of_disorder(history: History, found: Reduction) -> None:
    d, F = history.main_sign * history.d, history.main_sign * history.F
    top = int(F.argmax()) + 1
    if ((np.diff(d[:top]) < -2 * history.band) & (np.diff(F[:top]) > 0)).any():
        found.warn(
            "out_of_order",
            tr("The displacement steps back while the force rises: rows may be out of order."),
        )


def _add_ductility_class(
    history: History, points: dict[str, YieldPoints], found: Reduction
) -> None:
    third = found.envelopes.third if found.envelopes else None
    is_full = bool(history.is_reversed and third and third.positive and third.negative)
    ratios = []
    for side, sign in SIGNS.items():
        point = points[side].en12512_b if side in points else None
        if point and is_full:
            amplitude = ductility.sustained_amplitude(history.halves, sign)
            ratios.append(min(amplitude, point.ultimate_displacement) / point.displacement)
        elif point:
            ratios.append(point.ductility)
    if ratios:
        found.ductility_class = ductility.ductility_class(
            min(ratios), indicative=not is_full or len(ratios) < 2
        )
        found.recalls("EN 1998-1")
