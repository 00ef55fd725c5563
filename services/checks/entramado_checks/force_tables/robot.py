"""Robot. Compression is positive; MY > 0 stretches the lower face."""

import re
from collections.abc import Sequence

import numpy as np

from entramado.errors import InvalidInput
from entramado.i18n import tr
from entramado.tabular import Column, Grid, Table
from entramado_checks.force_tables.layout import (
    Layout,
    classify,
    has,
    names_in,
    tables_in,
    without_totals,
)
from entramado_checks.force_tables.records import (
    Mapped,
    Reader,
    Reading,
    Records,
    Role,
    Step,
    objects,
)

_FORCES: Mapped = {
    "axial": (["FX"], -1),
    "moment_strong": (["MY"], 1),
    "moment_weak": (["MZ"], -1),
    "shear": (["FZ"], 1),
    "shear_weak": (["FY"], -1),
    "torsion": (["MX"], -1),
}
_KEY = re.compile(r"(bar|barra|barre|member|stab)\s*/[^/]+/", re.I)
_AT_POINTS = re.compile(r"/\s*(point|punto|ponto|punkt)", re.I)
_COMBINATION = re.compile(r"\(C\)|^(ULS|SLS|ALS|ACC|ELU|ELS|ELA)", re.I)


def _key(table: Table) -> Column | None:
    return next((column for column in table.columns if _KEY.match(column.heading)), None)


def _find(grids: Sequence[Grid]) -> list[Table]:
    return tables_in(grids, names_in(_FORCES), lambda t: bool(_key(t)) and has(t, "FX"))


def _role(case: str) -> Role:
    if _COMBINATION.search(case):
        return Role.COMBINATION
    return Role.MODE if re.fullmatch(r"\d+\s*/\s*\d+", case) else Role.LOAD_CASE


def _step(case: str) -> Step:
    if re.search(r"CQC|SRSS", case):
        return Step.SIGNLESS
    return Step.ENVELOPE if case.endswith(("+", "-")) else Step.TOGETHER


def _read(table: Table, _: Sequence[Grid], reading: Reading) -> Records:
    reading.warn_untried()
    table = without_totals(table, reading)
    key, reader = _key(table), Reader(table, reading)
    assert key
    parts = [text.split("/", 2) for text in reader.texts("member", key.heading)]
    for at, own in enumerate(parts):
        if len(own) < 3:
            message = tr(
                "In {place}, bar, node and case are not all given.", place=table.place(at, key)
            )
            raise InvalidInput(message)
    member, case = (objects(own[at].strip(" /") for own in parts) for at in (0, 2))
    role, step = classify(case, _role), classify(case, _step)
    case[step == Step.ENVELOPE] = [name[:-1] for name in case[step == Step.ENVELOPE]]
    if not _AT_POINTS.search(key.heading):
        reason = tr(
            "Forces at nodes miss the moment within a span. Export them at points along it."
        )
        reading.notes.lacks_input("span_moments", reason)
    return reader.records(
        member, case, np.full(len(table), np.nan), reader.forces(_FORCES), role, step
    )


ROBOT = Layout(tr("the table of forces, with “Bar/Node/Case” and FX to MZ"), _find, _read)
