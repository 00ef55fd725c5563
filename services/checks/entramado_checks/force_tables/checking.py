"""A force table from its file to its answer."""

import numpy as np

from entramado.errors import InvalidInput, inside
from entramado.i18n import tr
from entramado.results import Answer, severity
from entramado.schemas.force_tables import (
    ForceTableAnswer,
    ForceTableRequest,
    FoundForces,
    TableDesign,
    TableMember,
    TableUnits,
)
from entramado.stock import Stock
from entramado.units.kinds import MOMENT
from entramado_checks.force_tables.assigning import (
    durations_of,
    groups_of,
    refuse_unknown_combinations,
)
from entramado_checks.force_tables.group import CheckedGroup
from entramado_checks.force_tables.reading import design_actions, read_records, without_envelopes
from entramado_checks.force_tables.records import (
    KINDS,
    TORSION,
    Reading,
    Records,
    numbered,
)
from entramado_checks.members.single import (
    FORCES,
    note_omissions,
)
from entramado_checks.timber.registry import CODES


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
    refuse_unknown_combinations(read, design)
    names = numbered(read.member)[0]
    actions = design_actions(read, design.combinations, reading)
    records = without_envelopes(actions, reading)
    answer = ForceTableAnswer(found=_found(read, actions, len(names), reading), members=[])
    answer.absorb(reading.notes)
    _note_limits(answer, request, records)
    durations, parts = durations_of(records, design), []
    results: dict[str, TableMember] = {}
    for place, own, chosen in groups_of(design, records, names):
        with inside(*place):
            group = CheckedGroup(
                own, records.keep(chosen), durations[chosen], stock, reading, answer
            )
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
    any_reaction = bool(records.forces[:, FORCES.index("reaction")].any())
    note_omissions(answer, request.design, True, any_reaction)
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
