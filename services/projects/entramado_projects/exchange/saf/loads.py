"""Reads the load cases, loads and combinations of a SAF workbook."""

import re

import numpy as np

from entramado.i18n import tr
from entramado.schemas.frames import FrameCombination
from entramado_projects.exchange.account import Account
from entramado_projects.exchange.frames.conversion import leave_out
from entramado_projects.exchange.frames.structure import Axes, Case, Concentrated, Spread
from entramado_projects.exchange.plan.shapes import Vector
from entramado_projects.exchange.saf import sheets
from entramado_projects.exchange.saf.members import Members
from entramado_projects.exchange.saf.sheets import Measure, Row, Workbook, by_name

_MOST_REPEATS = 1000
_AXES = {"X": 0, "Y": 1, "Z": 2, "Mx": 0, "My": 1, "Mz": 2, "Vector": None}


class Loads:
    def __init__(self, workbook: Workbook, members: Members, account: Account) -> None:
        self._workbook, self._members, self._account = workbook, members, account
        self._structure = members.structure

    def read(self) -> None:
        for name, row in by_name(self._workbook.rows("StructuralLoadCase")):
            self._structure.cases[name] = Case(self_weight=row.word("Load type") == "selfweight")
        for sheet, read in (
            ("StructuralCurveAction", self._line),
            ("StructuralPointAction", self._force),
            ("StructuralPointMoment", self._couple),
        ):
            for row in self._workbook.rows(sheet):
                if loads := read(row):
                    row.one_of("Load case", self._structure.cases).loads += loads
                else:
                    reason = tr(
                        "Loads that are not a force or a couple on a node or bar, in a load case."
                    )
                    leave_out(self._account, "load", reason, row.name)
        self._combinations()

    def _axes(self, row: Row) -> Axes:
        if row.meaning("Coordinate system", {"Local": True, "Global": False}):
            return "local"
        return "projected" if row.word("Location") == "projection" else "global"

    def _vector(self, row: Row, value: str, vector: str, measure: Measure) -> Vector:
        axis = row.meaning("Direction", _AXES)
        if axis is None:
            given = row.numbers(vector, measure, 3)
        else:
            given = np.eye(3)[axis] * row.number(value, measure)
        on_bar = row.word("Force action") == "onbeam"
        return given if on_bar and self._axes(row) == "local" else self._members.turn @ given

    def _length(self, row: Row, column: str) -> float | None:
        """Of the bar that the load is on, if it is on one that was read."""
        if row.word("Force action") != "onbeam" or row.text(column) in self._members.omitted:
            return None
        return self._structure.length(row.one_of(column, self._structure.bars))

    def _distance(self, row: Row, column: str, length: float) -> float:
        relative = row.meaning("Coordinate definition", {"Relative": True, "Absolute": False})
        distance = row.number(column) * length if relative else row.number(column, sheets.LENGTH)
        if not -1 <= distance <= length + 1:
            raise row.fault(column, tr("the place lies beyond the bar's end."))
        return distance

    def _line(self, row: Row) -> list[Spread | Concentrated]:
        length = self._length(row, "Member")
        if length is None:
            return []
        bar = row.text("Member")
        if row.word("Extent") == "span" and len(self._structure.bars[bar].nodes) > 2:
            return []
        values = [
            self._vector(row, f"Value {n}", f"Vector {n}(X;Y;Z)", sheets.LINE_LOAD)
            for n in row.meaning("Distribution", {"Uniform": (1, 1), "Trapez": (1, 2)})
        ]
        places = [self._distance(row, name, length) for name in ("Start point", "End point")]
        if row.word("Origin") == "fromend":
            places = [length - place for place in places]
        if places[0] > places[1]:
            places, values = places[::-1], values[::-1]
        if any(row.number(f"Eccentricity {name}", blank=0) for name in ("ey", "ez")):
            reason = tr("The eccentricity of these loads: they act on the bar's axis.")
            leave_out(self._account, "eccentric_load", reason, row.name)
        return [Spread(bar, self._axes(row), (places[0], places[1]), (values[0], values[1]))]

    def _force(self, row: Row) -> list[Spread | Concentrated]:
        force = self._vector(row, "Value", "Vector (X;Y;Z)", sheets.FORCE)
        return self._point(row, np.pad(force, (0, 3)))

    def _couple(self, row: Row) -> list[Spread | Concentrated]:
        couple = self._vector(row, "Value", "Vector (X;Y;Z)", sheets.MOMENT)
        return self._point(row, np.pad(couple, (3, 0)))

    def _point(self, row: Row, actions: Vector) -> list[Spread | Concentrated]:
        if row.word("Force action") == "innode":
            row.one_of("Reference node", self._structure.nodes)
            return [Concentrated(row.text("Reference node"), actions)]
        length, count = self._length(row, "Reference member"), row.number("Repeat (n)", blank=1)
        if length is None or count > _MOST_REPEATS:
            return []
        first = self._distance(row, "Position x", length)
        step = self._distance(row, "Delta x", length) if count > 1 else 0.0
        places = [first + step * number for number in range(max(int(count), 1))]
        if row.word("Origin") == "fromend":
            places = [length - place for place in places]
        bar, axes = row.text("Reference member"), self._axes(row)
        return [Concentrated(bar, actions, place, axes) for place in places]

    def _combinations(self) -> None:
        rows = self._workbook.rows("StructuralLoadCombination")
        if not all(map(self._is_in_order, rows)):
            reason = tr(
                "Sheet “StructuralLoadCombination”: its values do not stand under their headings, "
                "or name unknown load cases."
            )
            leave_out(self._account, "combination_sheet", reason, *(row.name for row in rows))
            return
        for name, row in by_name(rows):
            if row.word("Category").startswith("according") or row.word("Type") == "envelope":
                reason = tr(
                    "Combinations whose factors are not in the file: they follow a national "
                    "standard, or are envelopes. Add the combinations of your code."
                )
                leave_out(self._account, "combination", reason, name)
                continue
            factors: dict[str, float] = {}
            for n in _terms(row):
                if case := row.text(f"Load case name {n}"):
                    factor = row.number(f"Load factor {n}")
                    for multiplier in (f"Multiplier {n}", f"Load multiplier {n}"):
                        factor *= row.number(multiplier, blank=1)
                    factors[case] = factors.get(case, 0.0) + factor
            if factors:
                name = f"{name} (combination)" if name in self._structure.cases else name
                self._structure.combinations.append(FrameCombination(id=name, factors=factors))

    def _is_in_order(self, row: Row) -> bool:
        return all(
            row.text(f"Load case name {n}") in self._structure.cases
            if row.text(f"Load case name {n}")
            else row.text(f"Load factor {n}") + row.text(f"Multiplier {n}") in ("", "0", "00")
            for n in _terms(row)
        )


def _terms(row: Row) -> list[str]:
    """The numbers that the repeated columns bear."""
    found = (re.fullmatch(r"loadcasename(\d*)", key) for key in reversed(row.sheet.columns))
    return [match[1] for match in found if match]
