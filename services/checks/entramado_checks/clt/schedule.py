"""The slabs of a building: strips on two supports, under any loads, with pattern loading."""

import numpy as np

from entramado.errors import inside
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.results import Answer, Check
from entramado.schemas.clt_slabs import (
    PLATE_MOMENT,
    CltSlabCheck,
    ScheduledSlab,
    SlabResults,
    SlabSchedule,
)
from entramado.schemas.layups import Layup
from entramado.stock import Stock
from entramado.units.kinds import LENGTH, LINE_LOAD, PRESSURE, SIZE
from entramado.units.symbols import METRE
from entramado_checks.beams.loading import PATTERNED, unit_weight
from entramado_checks.beams.statics import Beams, Diagrams, Loads, solve
from entramado_checks.clt import slab as rules
from entramado_checks.details.combining import Combiner
from entramado_checks.working import Working

_CODES = ("nch1198-2024", "nds-2018-asd")
_POINTS = 41


def check_slabs(schedule: SlabSchedule, stock: Stock, trace: bool) -> SlabResults:
    answers = []
    for strip in schedule.slabs:
        with inside(*strip.place):
            answers.append(_check(strip, stock.layup(strip.layup), schedule, trace))
    return SlabResults(items=answers)


def _check(strip: ScheduledSlab, layup: Layup, schedule: SlabSchedule, trace: bool) -> Answer:
    if schedule.code not in _CODES:
        message = tr("CLT slabs are covered under {codes} only.", codes=list(_CODES))
        return Answer().conclude([Check.limit("code", tr("CLT slab"), "", False, message)])
    slab = CltSlabCheck(
        code=schedule.code,
        layup=strip.layup,
        span=strip.supports[1] - strip.supports[0],
        bearing_length=strip.bearing_length,
        service=schedule.service,
    )
    combine = Combiner.of(schedule.cases, schedule.combinations)
    kinds = np.array([case.kind for case in schedule.cases])
    w, diagrams = rules.describe(slab, layup, combine.ids), solve(_beam(strip, kinds))
    found = diagrams.extremes(combine.factors)
    w.read(
        "M", rules.MOMENT, np.maximum(found.sagging, -found.hogging)[0] / METRE, "", PLATE_MOMENT
    )
    w.read("V", rules.SHEAR, found.shear[0] / METRE, "", LINE_LOAD)
    w.given("R", found.reactions[0].max(axis=0) / METRE, LINE_LOAD)
    rules.check_strength(w, slab, layup, [one.duration for one in schedule.combinations])
    is_stored = any(one.duration == "storage" for one in schedule.combinations)
    _check_deflections(w, slab, strip, diagrams, kinds, is_stored)
    if strip.serves == "floor":
        thickness = layup.properties.thickness
        own = layup.properties.self_weight or unit_weight(layup.major, w.answer) * thickness
        dead = diagrams.reactions[0].sum(axis=0) @ (kinds == "dead") / (METRE * strip.length)
        w.given("wD", max(dead, w.given("g0", own, PRESSURE)), PRESSURE)
        rules.check_vibration(w)
        if strip.length > slab.span + layup.properties.thickness * 2:
            w.answer.skip("overhang", tr("The vibration of an overhang is not checked."))
    return w.finish(trace)


def _beam(strip: ScheduledSlab, kinds: Array) -> Beams:
    def loads(rows: list[tuple[float, float, list[float]]]) -> Loads:
        start, end = np.array([row[:2] for row in rows]).reshape(-1, 2).T
        by_case = np.array([row[2] for row in rows]).reshape(-1, len(kinds))
        return Loads(np.zeros(len(rows), dtype=int), start, end, by_case)

    return Beams(
        np.array([strip.length]),
        np.array([strip.supports]),
        loads([(load.start, load.end, load.by_case) for load in strip.spread]),
        loads([(load.at, load.at, load.by_case) for load in strip.points]),
        np.isin(kinds, PATTERNED),
    )


def _check_deflections(
    w: Working,
    slab: CltSlabCheck,
    strip: ScheduledSlab,
    diagrams: Diagrams,
    kinds: Array,
    is_stored: bool,
) -> None:
    """Every variable gravity load acts in full. An overhang counts as twice its length."""
    left, right = strip.supports
    x = np.concatenate((np.linspace(left, right, _POINTS), (0, strip.length)))
    places = np.tile(x, (len(diagrams.first), 1))
    (_, moment), sag = diagrams.forces_at(places), diagrams.sag_at(places)
    share = ((x - left) / slab.span)[:, None]
    chord = moment[:, :1] * (1 - share) + moment[:, _POINTS - 1 : _POINTS] * share
    sag = (sag / w["EI"] + 1.2 * (moment - chord) / w["GA"]) / (METRE * w["KHE"])
    live = sag @ np.isin(kinds, (*PATTERNED, "snow"))
    total = w["Kcr"] * (sag @ (kinds == "dead")) + (w["Kcr"] if is_stored else 1) * live
    zones = [("", slice(0, _POINTS), slab.span), ("1", slice(-2, -1), 2 * left)]
    zones.append(("2", slice(-1, None), 2 * (strip.length - right)))
    for name, points, span in zones:
        if span > 1:
            # A tip that rises only follows the span's rotation.
            w.read(f"δL{name}", rules.DEFLECTION, max(live[:, points].max(), 0), "", SIZE)
            w.read(f"δT{name}", rules.LONG_TERM, max(total[:, points].max(), 0), "", SIZE)
            w.given(f"l{name}", span, LENGTH)
            rules.check_deflection(w, slab, f"l{name}", name)
