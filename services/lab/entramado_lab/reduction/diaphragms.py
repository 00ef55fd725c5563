"""Diaphragm tests by ASTM E455: a simple beam loaded at its third points, or a cantilever."""

from collections.abc import Sequence
from typing import Any, TypeVar

from entramado.errors import InvalidInput, inside
from entramado.i18n import Text, tr
from entramado.numeric import Array
from entramado.schemas.lab.common import RIGIDITY, Findings
from entramado.schemas.lab.diaphragms import (
    DiaphragmAnswer,
    DiaphragmResult,
    DiaphragmSetup,
    DiaphragmTests,
    Incident,
    Level,
    Reading,
)
from entramado.units.kinds import FORCE, INERTIA, LINE_LOAD
from entramado_lab.statistics import spread

R = TypeVar("R", float, Array)
_INCIDENTS = {
    "rerun": tr("{name} had been loaded before, in a test that was stopped."),
    "crushing": tr("{name} was crushed at a load point or support: its strength is a lower bound."),
    "extrapolated": tr("Some deflections of {name} were extrapolated, not measured."),
}


def section(setup: DiaphragmSetup) -> dict[str, Any]:
    """The rigidities. That of the chords alone makes G' comparable with the tables' Ga."""
    figures: dict[str, Any] = {}
    W = setup.width
    if chord := setup.chord:
        A, b = chord.section.area, chord.section.b * chord.section.plies
        figures["chords_rigidity"] = figures["rigidity"] = RIGIDITY(chord.e * A * W**2 / 2)
        if panel := setup.panel:
            chords = 2 * chord.e * (A * b**2 / 12 + A * ((W - b) / 2) ** 2)
            EI = panel.e * panel.thickness * W**3 / 12 + chords
            figures["composite_rigidity"] = figures["rigidity"] = RIGIDITY(EI)
            figures["inertia_as_panel"] = INERTIA(EI / panel.e)
    if setup.rigidity:
        figures["rigidity"] = RIGIDITY(setup.rigidity)
    return figures


def load_per_unit_shear(setup: DiaphragmSetup) -> float:
    return setup.width * (2 if setup.arrangement == "third_points" else 1)


def net_deflection(setup: DiaphragmSetup, deflection: R, supports: Sequence[R]) -> R:
    if not supports:
        return deflection
    needed = 2 if setup.arrangement == "third_points" else 3
    if len(supports) != needed:
        raise InvalidInput(tr("This arrangement has {count} support gauges.", count=needed))
    if needed == 2:
        return deflection - (supports[0] + supports[1]) / 2
    return deflection - supports[0] - setup.span / setup.width * (supports[1] + supports[2])


def level_of(
    setup: DiaphragmSetup, label: str | None, load: float, net: float | None, reaction: float | None
) -> Level:
    L, W, EI = setup.span, setup.width, section(setup)["rigidity"].value
    v = load / load_per_unit_shear(setup)
    is_beam = setup.arrangement == "third_points"
    bending = v * W * L**3 / EI * (23 / 648 if is_beam else 1 / 3)
    sheared = L / 3 if is_beam else L  # The length that the unit shear acts over.
    has_shear = net is not None and net - bending > 1e-9
    level = Level(
        level=label,
        load=load,
        unit_shear=v,
        net_deflection=net,
        bending_deflection=bending,
        shear_stiffness=v * sheared / (net - bending) if net and has_shear else None,
    )
    if setup.ga:
        splices = sum(each.x * each.slip for each in setup.splices) / (2 * W if is_beam else W)
        level.predicted_deflection = bending + v * sheared / setup.ga + splices
        if net is not None:
            level.measured_over_predicted = net / level.predicted_deflection
    if reaction is not None and is_beam:
        level.unit_shear_at_larger_reaction = max(reaction, load - reaction) / W
        level.reaction_imbalance = abs(reaction / (load / 2) - 1)
    return level


def result_of(
    setup: DiaphragmSetup,
    name: str,
    levels: list[Level],
    incidents: Sequence[Incident],
    findings: Findings,
) -> DiaphragmResult:
    peak = max(levels, key=lambda level: level.load)
    for incident in incidents:
        findings.warn(incident, Text(_INCIDENTS[incident].template, {"name": name}))
    if any((level.reaction_imbalance or 0) > 0.1 for level in levels):
        findings.warn(
            "reaction_imbalance",
            tr("A reaction of {name} is more than 10 % from half of the load.", name=name),
        )
    if any(level.net_deflection is not None and not level.shear_stiffness for level in levels):
        findings.warn(
            "no_shear_deflection",
            tr("Where {name} deflects no more than its bending part, it has no G'.", name=name),
        )
    if setup.arrangement == "cantilever":
        findings.recalls("ASTM E455")
    return DiaphragmResult(
        name=name,
        peak_load=peak.load,
        strength=peak.unit_shear,
        over_nominal=peak.unit_shear / setup.wind_shear if setup.wind_shear else None,
        levels=levels,
    )


def reduce_tests(tests: DiaphragmTests) -> DiaphragmAnswer:
    answer = DiaphragmAnswer(values=section(tests), specimens=[])
    for at, specimen in enumerate(tests.specimens):
        levels = []
        for index, reading in enumerate(specimen.readings):
            with inside("specimens", at, "readings", index, "supports"):
                levels.append(_level_read(tests, reading))
        answer.specimens.append(result_of(tests, specimen.name, levels, specimen.incidents, answer))
    if tests.wind_shear:
        answer.values["nominal_load"] = FORCE(tests.wind_shear * load_per_unit_shear(tests))
    if len(answer.specimens) > 1:
        for name, kind in (("peak_load", FORCE), ("strength", LINE_LOAD), ("over_nominal", None)):
            results = [getattr(specimen, name) for specimen in answer.specimens]
            if None not in results:
                answer.values[name] = dict(spread(results, kind))
    return answer


def _level_read(setup: DiaphragmSetup, reading: Reading) -> Level:
    net = net_deflection(setup, reading.deflection, reading.supports or [])
    return level_of(setup, reading.level, reading.load, net, reading.reaction)
