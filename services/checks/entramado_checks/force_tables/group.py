"""Checks members that are designed alike, and finds the row that governs each."""

from typing import Any

import numpy as np

from entramado.numeric import Array
from entramado.results import Answer
from entramado.schemas.force_tables import (
    GoverningRow,
    TableDesign,
    TableMember,
)
from entramado.schemas.materials import Section
from entramado.schemas.members import SectionForces
from entramado.stock import Stock
from entramado_checks.force_tables.records import (
    Reading,
    Records,
    Step,
    numbered,
)
from entramado_checks.members.answers import worst_cells
from entramado_checks.members.outcomes import GOVERNING, VERDICTS, answer_for, judge
from entramado_checks.members.single import (
    FORCES,
    placing_fields,
    refuse_impossible,
    setting_of,
)
from entramado_checks.members.sizing import SectionTable, credit_catalogue, least_sections
from entramado_checks.timber.registry import CODES
from entramado_checks.timber.rows import Rows, Setting

_NOISE = 1e-3  # N and N·mm: an analysis program's rounding must not call for a check.


class CheckedGroup:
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
        columns: dict[str, Any] = {
            name: np.ascontiguousarray(forces[:, at]) for at, name in enumerate(FORCES)
        }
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
            envelope=int(records.step[row]) != Step.TOGETHER,
            forces=SectionForces(**dict(zip(FORCES, records.forces[row].tolist(), strict=False))),
        )
