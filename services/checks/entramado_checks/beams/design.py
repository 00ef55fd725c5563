"""One beam from its spans and loads: checked as it is, or sized."""

import math
from dataclasses import replace

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.numeric import Array, within
from entramado.results import Answer
from entramado.schemas.beams import BeamAnswer, BeamBracing, BeamRequest
from entramado.schemas.materials import Section
from entramado.stock import Stock
from entramado.units.kinds import FORCE, MOMENT, SIZE
from entramado_checks.beams.envelopes import diagrams_of, supports_of
from entramado_checks.beams.geometry import beam_of
from entramado_checks.beams.loading import (
    LoadedBeams,
    refuse_options_of_a_section,
    service_loads,
    unit_weight,
)
from entramado_checks.beams.vibration import swing
from entramado_checks.members.actions import Actions, Loading
from entramado_checks.members.answers import fill
from entramado_checks.members.single import refuse_impossible, setting_of
from entramado_checks.members.sizing import (
    SectionTable,
    credit_catalogue,
    explain_no_section,
    least_sections,
)
from entramado_checks.timber.code import Criterion, TimberCode
from entramado_checks.timber.registry import CODES
from entramado_checks.timber.rows import UNSTATED, Rows, Setting
from entramado_checks.timber.trial import Trial

_BOTH_LINES = np.zeros(2, dtype=int)
_POINTS_IN_A_SPAN = 121


def design_beam(request: BeamRequest, loading: Loading, stock: Stock, trace: bool) -> BeamAnswer:
    code, timber, answer = (
        CODES[request.code],
        stock.timber(request.material),
        BeamAnswer(section=None),
    )
    setting = setting_of(request, timber, request.options)
    code.review(setting, answer)
    answer.absorb(loading.notes)
    overhangs = [request.left, request.right].count("free")
    refuse_options_of_a_section(setting, has_span=len(request.spans) > overhangs)
    if isinstance(request.section, Section):
        refuse_impossible(request.section, "section")
        if request.sections:
            raise InvalidInput(tr('Only "auto" picks from “sections”. Remove them.'), "sections")
        table = SectionTable([request.section])
    else:
        catalogue = stock.catalogue(timber, request.sections)
        credit_catalogue(answer, catalogue)
        table = SectionTable(catalogue.sections)
    weight = unit_weight(timber, answer) if request.self_weight else 0.0
    request = request.model_copy(update={"load_sharing": _shares_load(request, code, answer)})
    loaded = _load(request, loading, code, setting, weight)
    chosen, trial = _size(request, loaded, code, setting, table)
    fill(answer, trial, loaded.actions.names, trace)
    answer.section = table.sections[chosen]
    if request.section == "auto" and answer.verdict != "pass":
        answer.section, answer.nearest = None, answer.section
        explain_no_section(answer, len(table.sections))
    _describe(answer, loaded, loading, code, trial)
    _note_limits(answer, request, loaded)
    return answer


def _shares_load(request: BeamRequest, code: TimberCode, notes: Answer) -> bool:
    if not request.load_sharing or within(request.spacing or 0, code.widest_load_sharing):
        return request.load_sharing
    message = tr(
        "Members more than {most} apart share no load, so “load_sharing” is not applied.",
        most=SIZE(code.widest_load_sharing),
    )
    notes.warn("load_sharing_not_applied", message)
    return False


def _load(
    request: BeamRequest, loading: Loading, code: TimberCode, setting: Setting, weight: float
) -> LoadedBeams:
    def limits(span: Array) -> dict[Criterion, Array]:
        found = code.deflection_limits(span, request.serves == "floor", request.brittle_finishes)
        for name, ratio in request.deflection_limits or ():
            if ratio:
                found[name] = span / ratio  # type: ignore[index]
        return found

    actions, bracing = (
        Actions(loading.cases, loading.combinations),
        request.bracing or BeamBracing(),
    )
    beams, axial = beam_of(request, loading.cases)
    top, bottom = ([UNSTATED if held is None else held] for held in (bracing.top, bracing.bottom))
    return LoadedBeams(
        beams,
        actions,
        service_loads(actions, code, setting),
        limits,
        code.adds_shear_deflection,
        top_held=np.array(top),
        bottom_held=np.array(bottom),
        tilt=np.array([request.tilt]),
        axial=axial,
        weight=np.array([weight]),
        fields={
            "load_sharing": np.array([request.load_sharing]),
            "bearing_length": np.array([request.bearing.length if request.bearing else UNSTATED]),
        },
        slope=request.slope,
        normal=actions.kinds == "wind",
        points=_POINTS_IN_A_SPAN,
    )


def _size(
    request: BeamRequest,
    loaded: LoadedBeams,
    code: TimberCode,
    setting: Setting,
    table: SectionTable,
) -> tuple[int, Trial]:
    floor = request.serves == "floor"
    least = request.least_frequency or (code.least_floor_frequency if floor else None)

    def rows_with(area: Array) -> Rows:
        rows = loaded.rows(area)
        if not floor and not least:
            return rows
        own = area[0] * loaded.weight[0] * math.cos(request.slope)
        mass = swing(loaded.beams, loaded.actions.kinds == "dead", own)
        return replace(rows, swing=mass, least_frequency=least)

    try:
        (chosen,), trial = least_sections(code, setting, rows_with, _BOTH_LINES, table)
    except InvalidInput as error:
        if error.faults[0].place[:1] != ("bracing",):
            raise
        sags = (loaded.extremes.sagging > 1).any() or error.faults[0].place[-1] == "weak"
        edge = "top" if sags and np.isnan(loaded.top_held[0]) else "bottom"
        message = tr(
            "These loads compress the edge “{edge}”, and bracing is never assumed. Give the length "
            'between its holds, or "0 m" if it is held all along.',
            edge=edge,
        )
        raise InvalidInput(message, "bracing", edge) from None
    return chosen, trial


def _describe(
    answer: BeamAnswer, loaded: LoadedBeams, loading: Loading, code: TimberCode, trial: Trial
) -> None:
    rows, cell = trial.rows, (0, 0)
    answer.values |= {
        "sagging_moment": MOMENT(np.max(rows.moment_strong)),
        "hogging_moment": MOMENT(np.min(rows.moment_strong)),
        "moment_weak": MOMENT(np.max(rows.moment_weak)),
        "shear": FORCE(np.max(rows.shear)),
    }
    stiffness, creep = None, loaded.service.creep
    if "I" in trial:
        stiffness = trial.number(code.moduli(trial)[0], cell) * trial.number("I", cell)
        creep = trial.number("Kcr", cell)
    answer.supports = supports_of(loaded, loading.cases)
    answer.diagrams = diagrams_of(loaded, stiffness, creep)


def _note_limits(answer: BeamAnswer, request: BeamRequest, loaded: LoadedBeams) -> None:
    answer.skip("connections", tr("The member's joints are checked on their own."))
    if pull := max(support.uplift for support in answer.supports):
        message = tr(
            "A support is pulled up, by as much as {force}. Tie it down.", force=FORCE(pull)
        )
        answer.warn("uplift", message)
    if np.isin(loaded.actions.kinds, ("wind", "seismic")).any():
        answer.skip("wind_deflection", tr("Deflection is checked under gravity load only."))
    if request.serves == "floor" or request.least_frequency:
        if not any(check.id == "vibration" for check in answer.checks):
            reason = tr("Vibration is not checked. That needs a span, “e” and a “least_frequency”.")
            answer.skip("vibration", reason)
        else:
            reason = tr("Only the first frequency between supports is checked, not footfall.")
            answer.skip("footfall", reason)
    if request.slope:
        message = tr("The lower support is taken to hold all the load along the slope.")
        answer.warn("rafter_thrust", message)
