"""Groups specimens, and takes the statistics of every figure that they have."""

import math
from datetime import datetime
from typing import Any

from entramado.errors import InvalidInput, choose, inside
from entramado.i18n import tr
from entramado.schemas.lab.records import Record
from entramado.schemas.lab.series import (
    Distribution,
    Limits,
    Method,
    Series,
    SeriesAbout,
    SeriesRequest,
    Specimen,
    SpecimenGiven,
    Statistics,
)
from entramado.sheet import Sheet
from entramado.units.kinds import LENGTH
from entramado.units.typed import read_quantity
from entramado_lab import statistics
from entramado_lab.properties import PROPERTIES, figure, inner
from entramado_lab.reduction import bilinear, joints
from entramado_lab.reduction.specimens import eeep_properties

# What a record's warning says of its specimen's figures holds for the series too.
_INHERITED = (
    "drop_not_reached",
    "asymmetric",
    "zero_offset",
    "force_offset",
    "blocks_joined",
    "jump",
    "spike",
    "approach_travel",
    "one_sided",
    "side_not_reduced",
    "out_of_order",
    "channel_chosen",
    "unit_overridden",
    "actuator_travel",
    "crushing",
    "implausible_size",
)


def build_series(
    request: SeriesRequest, records: dict[int, Record], id: str, created: datetime
) -> Series:
    with inside("specimens"):
        statistics.require_specimens(len(request.specimens))
        _refuse_misfits(request, records)
    about = {name: getattr(request, name) for name in SeriesAbout.model_fields}
    size = len(request.specimens)
    series = Series(**about, id=id, created=created, sample_size=size, specimens=[], statistics={})
    if series.kind == "wall":
        series.length, series.height = (_size(request, records, n) for n in ("length", "height"))
    for at, given in enumerate(request.specimens):
        with inside("specimens", at):
            specimen = _recorded(given, records[at]) if at in records else _reported(given, at)
            _complete(specimen, series)
        series.specimens.append(specimen)
    for name in PROPERTIES:
        if len(values := results_of(series, name)) >= statistics.FEWEST:
            series.statistics[name] = _statistics(name, values, series)
        elif values:
            series.warn(
                "too_few_results",
                tr(
                    "“{name}” has no statistics: it has {count} result(s), and needs {needed}.",
                    name=name,
                    count=len(values),
                    needed=statistics.FEWEST,
                ),
            )
    if not series.statistics:
        raise InvalidInput(series.warnings[0].message, "specimens")
    _warn(series, records)
    return series


def results_of(series: Series, name: str) -> list[float]:
    return [inner(s.properties[name]) for s in series.specimens if name in s.properties]


def _refuse_misfits(request: SeriesRequest, records: dict[int, Record]) -> None:
    seen: list[Record] = []
    for at, record in records.items():
        if record.settings.kind not in (None, request.kind):
            raise InvalidInput(
                tr("This record is of the kind “{kind}”.", kind=record.settings.kind), at, "record"
            )
        if not record.properties:
            raise InvalidInput(
                tr("This record could not be reduced. See its warnings."), at, "record"
            )
        if any(_is_same_test(record, other) for other in seen):
            raise InvalidInput(
                tr("This test is in the series already: it counts once."), at, "record"
            )
        seen.append(record)


def _is_same_test(one: Record, other: Record) -> bool:
    """The same rows of one file, however trimmed, or the same readings saved in another."""
    if one.id == other.id or one.summary == other.summary:
        return True
    places = {
        (r.sha256, r.detected.sheet, r.detected.table, r.detected.force_column)
        for r in (one, other)
    }
    first = max(record.settings.first_row or 0 for record in (one, other))
    last = min(record.settings.last_row or math.inf for record in (one, other))
    return len(places) == 1 and first < last


def _size(request: SeriesRequest, records: dict[int, Record], name: str) -> float:
    """The walls' length or height, on which all must agree."""
    stated = (record.settings for record in records.values())
    sizes = [size for each in (request, *stated) if (size := getattr(each, name))]
    if not sizes:
        raise InvalidInput(tr("This field is required. Add it."), name)
    if not math.isclose(min(sizes), max(sizes), rel_tol=0.01):
        raise InvalidInput(
            tr(
                "The walls of a series have one size, and these run from {least} to {most}.",
                least=LENGTH(min(sizes)),
                most=LENGTH(max(sizes)),
            ),
            name,
        )
    return sizes[0]


def _recorded(given: SpecimenGiven, record: Record) -> Specimen:
    assert record.envelopes and record.headline
    properties = dict(record.properties)
    for name in ("density", "moisture"):
        if value := getattr(record.settings, name):
            properties[name] = figure(name, value)
    points = getattr(record.envelopes.first, record.headline)
    return Specimen(
        name=given.name or record.name,
        record=record.id,
        revision=record.revision,
        sha256=record.sha256,
        loading=record.loading,
        synthetic=bool(record.settings.synthetic),
        properties=properties,
        points=points,
    )


def _reported(given: SpecimenGiven, at: int) -> Specimen:
    specimen = Specimen(name=given.name or str(at + 1), loading=given.loading, properties={})
    if envelope := given.envelope:
        with inside("envelope"):
            specimen.properties = eeep_properties(bilinear.eeep_of_given(envelope))
        if envelope.points:
            specimen.points = bilinear.points_of(bilinear.curve_of(envelope.points))
    for name, value in (given.values or {}).items():
        with inside("values", name):
            specimen.properties[name] = figure(name, _read(name, value))
    if not specimen.properties:
        raise InvalidInput(tr("Must not be empty."), "values")
    return specimen


def _read(name: str, given: Any) -> float:
    if kind := choose(PROPERTIES, name).kind:
        value = read_quantity(given, kind)
    elif type(given) in (int, float) and abs(given) <= 1000:
        value = float(given)
    else:
        raise InvalidInput(tr("Must be a plain number, with no quotes and no unit."))
    if value < (kind.least if kind else 1e-3):
        raise InvalidInput(tr("Must be greater than zero."))
    return value


def _complete(specimen: Specimen, series: Series) -> None:
    """Add the figures that follow from the kind of specimen."""
    known = {name: inner(value) for name, value in specimen.properties.items()}
    derived = {}
    if series.kind == "wall" and series.length and series.height:
        if "peak_force" in known:
            derived["unit_shear"] = known["peak_force"] / series.length
        elif "unit_shear" in known:
            derived["peak_force"] = known["unit_shear"] * series.length
        if "stiffness" in known:
            derived["shear_stiffness"] = known["stiffness"] * series.height / series.length
    elif series.kind == "joint" and specimen.points:
        derived["strength"] = joints.joint_strength(bilinear.curve_of(specimen.points))
    elif series.kind == "joint" and "peak_force" in known:
        slips = (known.get(n, math.inf) for n in ("peak_displacement", "ultimate_displacement"))
        if min(slips) <= joints.STRENGTH_SLIP:
            derived["strength"] = known["peak_force"]
    specimen.properties = {
        n: figure(n, value) for n, value in derived.items()
    } | specimen.properties


def _statistics(name: str, values: list[float], series: Series) -> Statistics:
    kind, distribution = PROPERTIES[name]

    def limits(method: Method, taken_as: Distribution | None) -> Limits | None:
        if not distribution or not taken_as:
            return None
        sheet = Sheet()
        with inside("specimens"):
            found = statistics.limits(values, kind, method, taken_as, sheet, name)
        if method == "en14358":
            series.add_steps(sheet.steps())
        return found

    is_large = len(values) >= statistics.FEWEST_NONPARAMETRIC
    return Statistics(
        **dict(statistics.spread(values, kind)),
        en14358=limits("en14358", distribution),
        astm_d2915=limits("astm_d2915", distribution),
        nonparametric=limits("astm_d2915", "nonparametric" if is_large else None),
    )


def _warn(series: Series, records: dict[int, Record]) -> None:
    series.recalls("ASTM D2915")
    if {"monotonic", "cyclic"} <= {specimen.loading for specimen in series.specimens}:
        series.warn("pooled_loading", tr("Monotonic and cyclic tests are pooled in this series."))
    if any(specimen.synthetic for specimen in series.specimens):
        series.warn("synthetic", tr("Some records are synthetic. Design no building with them."))
    for at, record in records.items():
        for notice in record.warnings:
            if notice.id in _INHERITED:
                name = series.specimens[at].name
                series.warn(notice.id, tr("{name}: {message}", name=name, message=notice.message))
