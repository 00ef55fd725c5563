import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from entramado.errors import InvalidInput
from entramado.units import kinds
from entramado.units.typed import read_quantity, read_slope
from tests.support.figures import inner

KINDS = [
    kind
    for kind in vars(kinds).values()
    if isinstance(kind, kinds.Kind) and kind is not kinds.TEMPERATURE
]


@pytest.mark.parametrize(
    ("typed", "kind", "plain"),
    [
        ("116 kg/cm2", kinds.STRESS, "116 kgf/cm2"),
        ("116 kgf/cm²", kinds.STRESS, "116 kgf/cm2"),
        ("3 kN·m", kinds.MOMENT, "3 kN*m"),
        ("3 kN-m", kinds.MOMENT, "3 kN*m"),
        ("3 kNm", kinds.MOMENT, "3 kN*m"),
        ("143,94 kg-m", kinds.MOMENT, "143.94 kgf*m"),
        ("3 KN", kinds.FORCE, "3 kN"),
        ("2 tonf", kinds.FORCE, "2000 kgf"),
        ("2 tf", kinds.FORCE, "2000 kgf"),
        ("1,234,567.5 lbf", kinds.FORCE, "1234567.5 lbf"),
        ("520 plf", kinds.LINE_LOAD, "520 lbf/ft"),
        ("15/32 in", kinds.SIZE, "0.46875 in"),
        ("1 1/2 in", kinds.SIZE, "1.5 in"),
        ('1½"', kinds.SIZE, "1.5 in"),
        ("12'-6\"", kinds.LENGTH, "12.5 ft"),
        ("150mm", kinds.SIZE, "150 mm"),
        ("0,15 m", kinds.SIZE, "150 mm"),
        ("1.500 m", kinds.SIZE, "1500 mm"),
        ({"value": 3.2, "unit": "m"}, kinds.LENGTH, "3.2 m"),
    ],
)
def test_what_engineers_type_is_read(typed, kind, plain):
    assert read_quantity(typed, kind) == pytest.approx(inner(plain))


@pytest.mark.parametrize(
    ("typed", "says"),
    [
        (5, "no unit"),
        ("5", "no unit"),
        ("14,394 kgf", "14394 or 14.394"),
        ("2 ton", "short ton"),
        ("2 m", "wrong kind"),
        ("2 kgg", "Did you mean"),
        ("nan kN", "Write a quantity"),
        ("1e300 kN", "Too large"),
    ],
)
def test_what_reads_two_ways_or_none_is_refused(typed, says):
    with pytest.raises(InvalidInput) as refusal:
        read_quantity(typed, kinds.FORCE)
    assert says in str(refusal.value.faults[0].detail)


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.name)
@pytest.mark.parametrize("system", ["si", "mks", "us"])
def test_every_shown_unit_agrees_with_pint(kind, system):
    number, unit = kind.express(0.7, system)
    assert inner({"value": number, "unit": unit}) == pytest.approx(0.7, rel=1e-9)


@pytest.mark.parametrize("typed", ["33.333333 %", "4:12", "18.43495 deg"])
def test_a_slope_reads_three_ways(typed):
    assert read_slope(typed) == pytest.approx(math.atan(1 / 3))


@settings(derandomize=True, max_examples=300, database=None)
@given(st.text("0123456789 ,./-'\"eEmkNin^*²½", max_size=14))
def test_any_text_is_a_finite_number_or_a_refusal(text):
    try:
        value = read_quantity(text, kinds.SIZE)
    except InvalidInput as refusal:
        assert str(refusal.faults[0].detail)
    else:
        assert math.isfinite(value)
