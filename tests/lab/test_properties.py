import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from entramado.errors import InvalidInput
from entramado.i18n import Presentation
from entramado.schemas.lab.records import Record, RecordHead, RecordSettings
from entramado.service.tables import now
from entramado.validation import validate
from entramado_lab.records import reduce_file
from entramado_lab.reduction.cycles import turning_points
from tests.support.records import cyclic, text

seeded = settings(derandomize=True, max_examples=30, deadline=None, database=None)
HEAD = RecordHead(id="0", revision=1, name="a", file_name="a", size=0, sha256="", created=now())
protocols = st.lists(st.integers(1, 10), min_size=3, max_size=12).map(lambda a: 10 * np.sort(a))


def reduced(content, **options):
    return reduce_file(HEAD, content.encode(), validate(RecordSettings, options), lambda _: None)


@seeded
@given(
    protocols,
    st.integers(8, 300),
    st.floats(0, 0.002),
    st.sampled_from([("mm", 1), ("m", 1000), ("in", 25.4)]),
    st.integers(0, 99),
)
def test_noise_units_and_rate_do_not_change_the_cycle_count(amplitudes, steps, noise, unit, seed):
    d, F = cyclic(amplitudes, steps)
    d = d + np.random.default_rng(seed).normal(0, noise * d.max(), len(d))
    record = reduced(text(d / unit[1], F, header=f"Slip ({unit[0]}),Load (kN)"))
    assert record.summary.cycles == len(amplitudes)
    assert record.half_cycles == {"positive": len(amplitudes), "negative": len(amplitudes)}


@seeded
@given(protocols, st.floats(0.5, 1.5), st.integers(0, 99))
def test_mirroring_a_record_swaps_its_sides(amplitudes, lean, seed):
    d, F = cyclic([3, 6, *amplitudes])
    F = np.where(F > 0, lean * F, F) + np.random.default_rng(seed).normal(0, 0.05, len(d))
    one, other = reduced(text(d, F)), reduced(text(-d, -F))
    for part in ("eeep", "yield_points"):
        found, mirrored = getattr(one, part), getattr(other, part)
        assert (found.positive, found.negative) == (mirrored.negative, mirrored.positive)
        assert found.average == mirrored.average
    assert [cycle.positive for cycle in one.cycles] == [cycle.negative for cycle in other.cycles]
    assert (one.properties, one.ductility_class) == (other.properties, other.ductility_class)


@seeded
@given(st.integers(0, 999), st.integers(1, 3000), st.floats(0.1, 30))
def test_turning_points_are_those_of_the_plain_rule(seed, rows, band):
    d = np.random.default_rng(seed).normal(size=rows).cumsum().round()
    turns, direction, at = [0], 0, 0
    for row, value in enumerate(d):
        if (value - d[at]) * direction > 0:
            at = row
        elif abs(value - d[at]) > band:
            turns += [at] * abs(direction)
            direction, at = 1 if value > d[at] else -1, row
    assert turning_points(d, band) == turns + [at] * abs(direction)


cells = st.sampled_from(
    [
        "0",
        "1",
        "-2",
        "3.5",
        "4,5",
        "1,234",
        "1e308",
        "1e-300",
        "",
        "NaN",
        '"',
        "kN",
        "mm",
        "Load",
        "Slip (mm)",
        "Force (N)",
        "#",
        "Total",
        "1:30",
    ]
)
tables = st.builds(
    lambda rows, separator: "\n".join(separator.join(row) for row in rows),
    st.lists(st.lists(cells, max_size=4), max_size=14),
    st.sampled_from(",;\t "),
)
readings = st.lists(
    st.tuples(*[st.integers(-3, 6) | st.floats(-1e3, 1e3)] * 2), min_size=3, max_size=25
)
SIZES = dict.fromkeys(("length", "height", "diameter", "thickness", "span", "penetration"), "10 mm")
DIAPHRAGM = {"span": "6 m", "width": "2 m", "rigidity": "1e5 kN*m2", "wind_shear": "1 N/m"}
options = st.sampled_from(
    [
        {},
        {"force_column": 2, "force_unit": "N", "displacement_column": 1, "displacement_unit": "mm"},
        {"header_row": 2, "last_row": 9},
        {
            "loading": "cyclic",
            "straight_parts": {"elastic": ["0 mm", "1 mm"], "plastic": ["2 mm", "3 mm"]},
        },
        {"loading": "monotonic", "diaphragm": DIAPHRAGM},
        *(
            {"loading": "monotonic", "kind": kind, **SIZES}
            for kind in ("wall", "joint", "embedment")
        ),
    ]
)


@settings(seeded, max_examples=500)
@given(
    st.text(max_size=60) | tables | readings.map(lambda rows: text(*zip(*rows, strict=True))),
    options,
)
def test_any_text_gives_a_record_that_can_be_stored_or_a_refusal(content, options):
    try:
        record = reduced(content, **options)
    except InvalidInput as error:
        assert str(error.faults[0].detail)
    else:
        stored = Record.model_validate_json(record.to_json(Presentation(neutral=True)))
        assert stored.summary.force_max == pytest.approx(record.summary.force_max)
