"""A building's members and beams, checked or sized together."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from entramado.errors import InvalidInput, choose, inside
from entramado.i18n import tr
from entramado.numeric import Array, within
from entramado.results import Answer, Check, most_severe, severity
from entramado.schemas.materials import Section
from entramado.schemas.members import MemberOptions, Situation
from entramado.schemas.schedule import (
    ForceSet,
    Schedule,
    Scheduled,
    ScheduledBeam,
    ScheduledMember,
    ScheduledResult,
    ScheduleResults,
)
from entramado.stock import Stock
from entramado.units.kinds import FORCE, SIZE
from entramado.validation import validate
from entramado_checks.beams.loading import (
    PATTERNED,
    LoadedBeams,
    refuse_options_of_a_section,
    service_loads,
    unit_weight,
)
from entramado_checks.beams.statics import Beams, Loads
from entramado_checks.members.actions import Actions, without_noise
from entramado_checks.members.answers import Findings
from entramado_checks.members.single import bracing_fields, refuse_impossible, setting_of
from entramado_checks.members.sizing import (
    SectionTable,
    credit_catalogue,
    explain_no_section,
    least_sections,
)
from entramado_checks.timber.code import Criterion, TimberCode
from entramado_checks.timber.registry import CODES
from entramado_checks.timber.rows import Rows, Setting
from entramado_checks.timber.trial import Trial

S = TypeVar("S", bound=Scheduled)


def want_materials(schedule: Schedule, stock: Stock) -> None:
    for item in (*schedule.members, *schedule.beams):
        stock.want_timber(item.material, *item.place, "material")
        if item.section == "auto" and isinstance(item.sections, str):
            stock.want("sections", item.sections, *item.place, "sections")


def check_schedule(schedule: Schedule, stock: Stock, trace: bool) -> ScheduleResults:
    code = choose(CODES, schedule.code, "design", "code")
    with inside("design", "options"):
        options = validate(MemberOptions, schedule.options)
    if not schedule.combinations:
        raise InvalidInput(tr("There is no load combination to check."), "combinations")
    run = _Run(
        schedule, stock, code, options, Actions(schedule.cases, schedule.combinations), trace
    )
    notes = Answer()
    members = run.each_kind(schedule.members, run.members, notes)
    beams = run.each_kind(schedule.beams, run.beams, notes)
    if schedule.beams:
        notes.warn(
            "deflection_limits",
            tr(
                "Deflection is under unfactored gravity load. Variable load may give L/360 in a "
                "floor and L/240 in a roof, and all load with creep L/240, unless the code asks "
                "for less. An overhang's L is twice its length."
            ),
        )
        notes.skip("vibration", tr("The vibration of floors is not checked."))
    return ScheduleResults(members=members, beams=beams, notes=notes)


@dataclass(frozen=True)
class _Run:
    schedule: Schedule
    stock: Stock
    code: TimberCode
    options: MemberOptions
    actions: Actions
    trace: bool

    def each_kind(
        self,
        items: Sequence[S],
        design: Callable[[list[S], Setting, Answer], list[ScheduledResult]],
        notes: Answer,
    ) -> list[ScheduledResult]:
        """Design together those of one timber that pick from the same sections, or have theirs."""
        kinds: dict[tuple[str, Hashable, bool], list[int]] = {}
        for at, item in enumerate(items):
            material = item.material if isinstance(item.material, str) else _key(item.material)
            kinds.setdefault((material, _offer(item), _sways(item)), []).append(at)
        results: dict[int, ScheduledResult] = {}
        for places in kinds.values():
            alike = [items[at] for at in places]
            timber = self.stock.timber(alike[0].material)
            situation = Situation(service=self.schedule.service)
            setting = setting_of(situation, timber, self.options, _sways(alike[0]) or None)
            try:
                self.code.review(setting, notes)
                results |= zip(places, design(alike, setting, notes), strict=True)
            except InvalidInput as error:
                of_options = error.faults[0].place[:1] == ("options",)
                with inside(*(["design"] if of_options else alike[0].place)):
                    raise
        return [results[at] for at in range(len(items))]

    def members(
        self, members: list[ScheduledMember], setting: Setting, notes: Answer
    ) -> list[ScheduledResult]:
        sets = [member.forces or [ForceSet()] for member in members]
        owner = np.repeat(np.arange(len(members)), [len(own) for own in sets])
        lines = [line for own in sets for line in own]
        fields: dict[str, Any] = {}
        for name in ForceSet.model_fields:
            by_case = self._by_case([getattr(line, name) for line in lines])
            if by_case.any():
                least = 1.0 if name.startswith("moment") else 1e-2
                fields[name] = without_noise(by_case @ self.actions.factors, least)
        described = [
            {
                **bracing_fields(member.bracing),
                "length": member.length,
                "load_sharing": member.load_sharing,
                "on_plate": member.bears_on_plate,
                "hole": member.hole,
            }
            for member in members
        ]
        for name in described[0]:
            fields[name] = np.array([own[name] for own in described])[owner, None]
        axial = fields.get("axial", 0.0)
        fields["hole"] = fields["hole"] * (axial > 0) if fields["hole"].any() else 0.0
        if fields["on_plate"].any():
            fields["reaction"] = fields["on_plate"] * np.maximum(-axial, 0.0)
        rows = Rows(self.actions.durations, **fields)
        return self._design(members, setting, lambda _: rows, owner, notes)

    def beams(
        self, beams: list[ScheduledBeam], setting: Setting, notes: Answer
    ) -> list[ScheduledResult]:
        def column(name: str) -> Array:
            return np.array([getattr(beam, name) for beam in beams])

        refuse_options_of_a_section(setting)
        heavy, floor = column("self_weight"), column("serves") == "floor"

        def limits(span: Array) -> dict[Criterion, Array]:
            found: dict[Criterion, Array] = {
                "live": span / np.where(floor, 360, 240),
                "total": span / 240,
            }
            by_use = [self.code.deflection_limits(span, use, False) for use in (True, False)]
            for name in by_use[0] | by_use[1]:
                own = np.where(floor, *(use.get(name, np.inf) for use in by_use))
                found[name] = np.minimum(own, found.get(name, np.inf))
            return found

        loaded = LoadedBeams(
            self._geometry(beams),
            self.actions,
            service_loads(self.actions, self.code, setting),
            limits,
            self.code.adds_shear_deflection,
            top_held=column("top_held"),
            bottom_held=column("bottom_held"),
            tilt=column("tilt"),
            axial=self._by_case([beam.axial for beam in beams]),
            weight=heavy * (unit_weight(setting.timber, notes) if heavy.any() else 0.0),
            fields={name: column(name) for name in ("load_sharing", "bearing_length")},
        )
        owner = np.repeat(np.arange(len(beams)), 2)
        results = self._design(beams, setting, loaded.rows, owner, notes)
        down, up = loaded.extremes.reactions.max(axis=2), loaded.extremes.uplifts.max(axis=2)
        for result, pressed, lifted in zip(results, down.tolist(), up.tolist(), strict=True):
            result.values["reactions"] = list(map(FORCE, pressed))
            result.values["uplifts"] = list(map(FORCE, lifted))
        return results

    def _by_case(self, lists: Sequence[list[float] | None]) -> Array:
        nil = [0.0] * len(self.schedule.cases)
        return np.array([own or nil for own in lists], dtype=float).reshape(len(lists), len(nil))

    def _geometry(self, beams: list[ScheduledBeam]) -> Beams:
        length = np.array([beam.length for beam in beams])
        supports = np.sort([beam.supports for beam in beams]).clip(0, length[:, None])
        if (np.diff(supports) < 1).any():
            raise InvalidInput(tr("A beam needs two supports that lie apart."))
        # An overhang of under a millimetre is the noise of a plan's geometry.
        supports[:, 0] *= supports[:, 0] >= 1
        supports[:, 1] = np.where(length - supports[:, 1] < 1, length, supports[:, 1])

        def gather(placed: list[tuple[int, float, float, list[float]]]) -> Loads:
            beam, start, end = np.array([own[:3] for own in placed]).reshape(-1, 3).T
            return Loads(beam.astype(int), start, end, self._by_case([own[3] for own in placed]))

        numbered = list(enumerate(beams))
        return Beams(
            length,
            supports,
            gather([(at, w.start, w.end, w.by_case) for at, beam in numbered for w in beam.spread]),
            gather([(at, P.at, P.at, P.by_case) for at, beam in numbered for P in beam.points]),
            np.isin(self.actions.kinds, PATTERNED),
        )

    def _design(
        self,
        items: Sequence[Scheduled],
        setting: Setting,
        rows_with: Callable[[Array], Rows],
        owner: Array,
        notes: Answer,
    ) -> list[ScheduledResult]:
        numbers: dict[str | int, int] = {}
        keys = (at if item.group is None else item.group for at, item in enumerate(items))
        group = np.array([numbers.setdefault(key, len(numbers)) for key in keys])
        room, auto = np.full(len(numbers), np.inf), items[0].section == "auto"
        if auto:
            catalogue = self.stock.catalogue(setting.timber, items[0].sections)
            credit_catalogue(notes, catalogue)
            table = SectionTable(catalogue.sections)
            np.minimum.at(room, group, [_room(item) for item in items])
            allowed = within(table.d, np.maximum(room, table.d.min())[:, None])
            chosen, trial = least_sections(
                self.code, setting, rows_with, group[owner], table, allowed
            )
            chosen = chosen[group]
        else:
            sections = [item.section for item in items if item.section != "auto"]
            for section in sections:
                refuse_impossible(section, "section")
            table, chosen = SectionTable(sections), np.arange(len(items))
            trial = self.code.check(
                table.fit(rows_with(table.area[owner]), owner[:, None]), setting
            )
        notes.absorb(trial.notes)
        findings = Findings(trial, owner, self.actions.names)
        moduli = self._moduli(trial, owner)
        results = []
        for at, (item, checks) in enumerate(zip(items, findings.lean_checks(), strict=True)):
            section = table.sections[chosen[at]]
            if section.d > room[group[at]] * (1 + 1e-9):
                checks.append(_too_deep(section.d, room[group[at]]))
            result = _result(item, section, moduli[at], checks)
            if auto and result.verdict not in ("pass", None):
                explain_no_section(result, int(allowed[group[at]].sum()))
            results.append(result)
        if self.trace:
            by_severity = sorted(range(len(items)), key=lambda at: severity(results[at]))
            for at in {group[at]: at for at in by_severity}.values():
                results[at].steps = findings.steps(at)
        return results

    def _moduli(self, trial: Trial, owner: Array) -> Sequence[float | None]:
        lines = np.flatnonzero(np.diff(owner, prepend=-1))
        if trial.timber.e is None:
            return [None] * len(lines)
        return trial.column(self.code.moduli(trial)[0], (lines, np.zeros_like(lines)))


def _sways(item: Scheduled) -> bool:
    return isinstance(item, ScheduledMember) and bool(item.bracing and item.bracing.sway)


def _offer(item: Scheduled) -> Hashable:
    """Equal for those that pick from the same sections, and None for those that have theirs."""
    if item.section != "auto":
        return None
    if isinstance(item.sections, list):
        return tuple(tuple(vars(section).values()) for section in item.sections)
    return "catalogue", item.sections


def _key(material: Any) -> str:
    return repr([(name, value) for name, value in vars(material).items() if value is not None])


def _result(
    item: Scheduled, section: Section, modulus: float | None, checks: list[Check]
) -> ScheduledResult:
    """Each id comes once in `checks`, so the verdict needs none of the work of `conclude`."""
    governing = most_severe(checks) if checks else None
    return ScheduledResult(
        id=item.id,
        section=section,
        modulus=modulus,
        checks=checks,
        verdict=governing.verdict if governing else None,
        governing=governing.id if governing else None,
        utilization=max((c.utilization for c in checks if c.utilization is not None), default=None),
    )


def _room(item: Scheduled) -> float:
    return np.inf if item.most_depth is None else item.most_depth


def _too_deep(depth: float, room: float) -> Check:
    message = tr(
        "The shallowest section is {depth} deep, and there is room for {room}.",
        depth=SIZE(depth),
        room=SIZE(room),
    )
    return Check.limit("room", tr("Room for the section"), "", False, message)
