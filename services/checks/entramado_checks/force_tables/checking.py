"""Checks the members of a force table, and finds the row that governs each."""

import re
from collections.abc import Iterator

import numpy as np

from entramado.errors import InvalidInput, Place, choose, inside, nearest
from entramado.i18n import tr
from entramado.numeric import Array
from entramado.results import Answer, severity
from entramado.schemas.force_tables import (
    ForceTableAnswer,
    ForceTableRequest,
    FoundForces,
    GoverningRow,
    MemberGroup,
    TableDesign,
    TableMember,
    TableUnits,
)
from entramado.schemas.materials import Section
from entramado.schemas.members import SectionForces
from entramado.stock import Stock
from entramado.tabular import name_key
from entramado.units.kinds import MOMENT
from entramado_checks.force_tables.reading import design_actions, read_records, without_envelopes
from entramado_checks.force_tables.records import (
    KINDS,
    TORSION,
    Reading,
    Records,
    Step,
    numbered,
)
from entramado_checks.members.answers import worst_cells
from entramado_checks.members.outcomes import GOVERNING, VERDICTS, answer_for, judge
from entramado_checks.members.single import (
    FORCES,
    note_omissions,
    placing_fields,
    refuse_impossible,
    setting_of,
)
from entramado_checks.members.sizing import SectionTable, credit_catalogue, least_sections
from entramado_checks.timber.registry import CODES
from entramado_checks.timber.rows import DURATIONS, Rows, Setting

_NOISE = 1e-3  # N and N·mm: an analysis program's rounding must not call for a check.


def want_materials(design: TableDesign, stock: Stock) -> None:
    if design.material:
        stock.want_timber(design.material, "design", "material")
    if isinstance(design.sections, str):
        stock.want("sections", design.sections, "design", "sections")
    for at, group in enumerate(design.members):
        if group.material:
            stock.want_timber(group.material, "design", "members", at, "material")


def check_table(request: ForceTableRequest, stock: Stock, trace: bool) -> ForceTableAnswer:
    design, reading = request.design, Reading(request.units or TableUnits())
    try:
        read = read_records(request.file.read(), request, reading)
    except InvalidInput as error:
        error.faults = [fault._replace(place=fault.place or ("file",)) for fault in error.faults]
        raise
    names = numbered(read.member)[0]
    actions = design_actions(read, design.combinations, reading)
    records = without_envelopes(actions, reading)
    answer = ForceTableAnswer(found=_found(read, actions, len(names), reading), members=[])
    answer.absorb(reading.notes)
    _note_limits(answer, request, records)
    durations, results = _durations(records, design), {}
    parts = []
    for place, own, chosen in _groups(design, records, names):
        with inside(*place):
            group = _Group(own, records.keep(chosen), durations[chosen], stock, reading, answer)
            results |= group.check(trace)
        parts.append(group.worst)
    answer.conclude(check for part in parts for check in part.checks)
    if trace and parts:
        answer.steps = max(parts, key=severity).steps
    if left := [name for name in names if name not in results]:
        reason = tr(
            "{count} member(s) have no material and section, or no combination: {names}.",
            count=len(left),
            names=left[:20],
        )
        answer.lacks_input("members", reason)
    unchecked = dict.fromkeys(("verdict", "utilization", "governing", "section", "row"))
    answer.members = [results.get(name) or TableMember(id=name, **unchecked) for name in names]
    return answer


def _found(read: Records, actions: Records, members: int, reading: Reading) -> FoundForces:
    least, most = read.forces.min(axis=0), read.forces.max(axis=0)
    return FoundForces(
        rows=reading.rows,
        members=members,
        combinations=list(dict.fromkeys(actions.case)),
        skipped=reading.skipped,
        ranges={
            name: [kind(least[at]), kind(most[at])] for at, (name, kind) in enumerate(KINDS.items())
        },
        tables=reading.tables,
    )


def _note_limits(answer: Answer, request: ForceTableRequest, records: Records) -> None:
    note_omissions(answer, True, bool(records.forces[:, FORCES.index("reaction")].any()))
    if (torsion := np.abs(records.forces[:, TORSION]).max()) > 1e3:
        reason = tr("Torsion is not checked. It reaches {torsion}.", torsion=MOMENT(torsion))
        answer.lacks_input("torsion", reason)
    code = CODES[request.design.code]
    message = (
        tr(
            "The forces are taken as factored, as {code} needs. None is factored again.",
            code=code.id,
        )
        if code.level == "strength"
        else tr("The forces are taken as service loads, as {code} needs.", code=code.id)
    )
    answer.warn("level_assumed", message)
    if request.source in ("robot", "rfem"):
        message = tr(
            "This layout was never tried on a real export. Compare a few rows with your model."
        )
        answer.warn("layout_untried", message)


def _durations(records: Records, design: TableDesign) -> Array:
    """The request's word for a combination, else the row's own, else the request's for all."""
    cases, case = numbered(records.case)
    for name in design.durations:
        if name not in cases and not design.combinations:
            choose(dict.fromkeys(cases), name, "design", "durations", name)
    places = {name: place for place, name in enumerate(DURATIONS)}
    by_key = {name_key(name): place for name, place in places.items()}
    words, word = numbered(records.duration)
    for text in words:
        if text and name_key(text) not in by_key:
            row = int(records.line[records.duration == text][0])
            hint = nearest(text, DURATIONS)
            raise InvalidInput(
                tr("In row {row}, the duration is unknown. {hint}", row=row, hint=hint), "file"
            )
    usual = places[design.duration] if design.duration else -1
    own = np.array([by_key.get(name_key(text), usual) for text in words])[word]
    named = np.array([places[design.durations[n]] if n in design.durations else -1 for n in cases])[
        case
    ]
    durations = np.where(named >= 0, named, own)
    if (durations < 0).any():
        raise InvalidInput(
            tr(
                "The table does not say how long “{name}” lasts. Give “duration”, or list it in "
                "“durations”.",
                name=records.case[durations.argmin()],
            ),
            "design",
            "duration",
        )
    return durations


def _matches(pattern: str, name: str) -> bool:
    """Only * is special, since a member's name may hold any other sign."""
    first, *middle, last = re.split(r"\*+", pattern)
    if not name.startswith(first):
        return False
    at = len(first)
    for part in middle:
        if (at := name.find(part, at)) < 0:
            return False
        at += len(part)
    return len(name) - len(last) >= at and name.endswith(last)


def _groups(
    design: TableDesign, records: Records, names: list[str]
) -> Iterator[tuple[Place, TableDesign, Array]]:
    """Each way of designing that has members: its place in the request, and its rows."""
    group_of: dict[str, int] = {}
    known = dict.fromkeys(names)
    for at, group in enumerate(design.members):
        for place, pattern in enumerate(group.match):
            wild = "*" in pattern and [name for name in names if _matches(pattern, name)]
            if not wild:
                choose(known, pattern, "design", "members", at, "match", place)
            for name in wild or [pattern]:
                group_of.setdefault(name, at)
    members, owner = numbered(records.member)
    of_row = np.array([group_of.get(name, -1) for name in members])[owner]
    for at in np.unique(of_row).tolist():
        own = design if at < 0 else _overridden(design, design.members[at])
        where: Place = ("design",) if at < 0 else ("design", "members", at)
        if own.material and own.section:
            yield where, own, of_row == at
        elif at >= 0 or not design.members:
            missing = "section" if own.material else "material"
            raise InvalidInput(tr("This field is required. Add it."), *where, missing)


def _overridden(design: TableDesign, group: MemberGroup) -> TableDesign:
    own = {name: value for name, value in group if value is not None and name != "match"}
    return design.model_copy(update=own)


class _Group:
    """Members that share a material, a section or "auto", and their bracing."""

    def __init__(
        self,
        design: TableDesign,
        records: Records,
        durations: Array,
        stock: Stock,
        reading: Reading,
        notes: Answer,
    ) -> None:
        assert design.material
        self._design, self._records, self._stock, self._notes = design, records, stock, notes
        self._code, sway = CODES[design.code], design.bracing.sway if design.bracing else None
        self._setting: Setting = setting_of(
            design, stock.timber(design.material), design.options, sway
        )
        self._code.review(self._setting, notes)
        forces = np.where(np.abs(records.forces) > _NOISE, records.forces, 0.0)
        columns = {name: np.ascontiguousarray(forces[:, at]) for at, name in enumerate(FORCES)}
        if not reading.knows_sagging:  # Hogging, in which glulam is never the stronger.
            columns["moment_strong"] = -np.abs(columns["moment_strong"])
        columns["reaction"] = np.abs(columns["reaction"])
        self._rows = Rows(durations, **columns, **placing_fields(design))
        self._names, self._owner = numbered(records.member)
        self.worst = Answer()

    def _sections(self) -> tuple[SectionTable, Array]:
        section = self._design.section
        if isinstance(section, Section):
            refuse_impossible(section, "section")
            return SectionTable([section]), np.zeros(len(self._names), dtype=int)
        catalogue = self._stock.catalogue(self._setting.timber, self._design.sections)
        credit_catalogue(self._notes, catalogue)
        table = SectionTable(catalogue.sections)
        lines = self._rows.at((np.arange(len(self._owner))[:, None],))
        return table, least_sections(
            self._code, self._setting, lambda _: lines, self._owner, table
        )[0]

    def check(self, trace: bool) -> dict[str, TableMember]:
        table, chosen = self._sections()
        rows = table.fit(self._rows, chosen[self._owner])
        found = judge(self._code, self._setting, rows)
        self._notes.absorb(found.notes)
        worst = sorted({row for _, row in found.worst.values()}) or [0]
        self.worst = answer_for(
            self._code, self._setting, rows, worst, list(map(str, worst)), trace
        )
        for check in self.worst.checks:
            row = int(check.combination or found.worst[check.id][1])
            check.combination, check.element = self._records.case[row], self._records.member[row]
        highest = np.full(len(self._names), -1.0)
        np.maximum.at(highest, self._owner, found.utilization)
        rank = np.where(found.verdict == 3, 1e9, 0) + found.utilization
        governing = worst_cells(rank[:, None], self._owner)[0].tolist()
        return {
            name: TableMember(
                id=name,
                verdict=VERDICTS[found.verdict[row]],
                utilization=utilization if utilization >= 0 else None,
                governing=GOVERNING[found.governing[row]],
                section=table.sections[section],
                row=self._row(row),
            )
            for name, row, utilization, section in zip(
                self._names, governing, highest.tolist(), chosen.tolist(), strict=True
            )
        }

    def _row(self, row: int) -> GoverningRow:
        records = self._records
        station = float(records.station[row])
        return GoverningRow(
            sheet=records.sheet[row],
            row=int(records.line[row]),
            combination=records.case[row],
            station=None if np.isnan(station) else station,
            envelope=bool(records.step[row] != Step.TOGETHER),
            forces=SectionForces(**dict(zip(FORCES, records.forces[row].tolist(), strict=False))),
        )
