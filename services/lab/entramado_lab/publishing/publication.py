"""Turns a series into what the materials service keeps."""

import json
from typing import Any, TypeVar

from pydantic import ValidationError

from entramado.errors import Fault, InvalidInput
from entramado.i18n import Presentation, tr
from entramado.schemas.assemblies import Assembly
from entramado.schemas.lab.curves import Fit
from entramado.schemas.lab.series import Publishing, PublishRequest, Series
from entramado.schemas.materials import Timber
from entramado.validation import faults_of, validate
from entramado_lab.publishing.assemblies import joint_entry, wall_entry
from entramado_lab.publishing.derivation import RULE, Derivation
from entramado_lab.publishing.timber import timber_entry

E = TypeVar("E", Timber, Assembly)


def prepare(series: Series, request: PublishRequest, fit: Fit | None) -> Publishing:
    """The answer, but for the revision that the entry will be given."""
    work = Derivation(series, request)
    timber = assembly = None
    if series.kind == "timber":
        timber = _entry(Timber, timber_entry(work), work)
    elif series.kind in ("wall", "joint"):
        values = (wall_entry if series.kind == "wall" else joint_entry)(
            work, fit.saws if fit else None
        )
        if fit and fit.saws:
            work.sheet.read("ε", tr("Error of the hysteresis fit, over the peak"), fit.error, RULE)
        assembly = _entry(Assembly, values, work)
    else:
        raise InvalidInput(tr("Only a series of timber, walls or joints can be published."))
    entry = timber or assembly
    assert entry and entry.tests
    answer = Publishing(
        id=entry.id,
        revision=entry.revision,
        series=series.id,
        sample_size=entry.tests.sample_size,
        timber=timber,
        assembly=assembly,
        steps=entry.tests.steps,
    )
    answer.warn(
        "needs_acceptance",
        tr(
            "These values rest on {count} specimens. An engineer must accept them before they are "
            "used in a design.",
            count=answer.sample_size,
        ),
    )
    inherited = [notice for notice in series.warnings if notice.id != "recalled_figure"]
    for notice in (*work.findings.warnings, *inherited, *(fit.warnings if fit else [])):
        answer.warn(notice.id, notice.message)
    if assembly and not assembly.saws:
        answer.warn(
            "no_hysteresis",
            tr("The entry has no hysteresis law: that needs reversed cyclic records to fit."),
        )
    return answer


def _entry(schema: type[E], values: dict[str, Any], work: Derivation) -> E:
    """The entry, held to the catalogue's own bounds as one from outside would be."""
    try:
        entry = schema(**values, **work.label())
    except ValidationError as error:
        faults = [fault for item in error.errors() for fault in faults_of(item)]
        raise _out_of_bounds(faults[0]) from None
    try:
        validate(
            schema, json.loads(entry.model_copy(update={"tests": None}).to_json(Presentation()))
        )
    except InvalidInput as error:
        raise _out_of_bounds(error.faults[0]) from None
    return entry


def _out_of_bounds(fault: Fault) -> InvalidInput:
    return InvalidInput(
        tr(
            "The entry's {place} would be out of bounds. {reason}",
            place=fault.pointer,
            reason=fault.detail,
        )
    )
