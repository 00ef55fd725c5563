import pytest
from pytest import approx

from entramado.errors import InvalidInput
from entramado.schemas.time_history import MotionOptions
from entramado_analysis.history.records import read_record

G = 9806.65
HEADER = "PEER NGA\nSomewhere, 1/1/2000, Station G, 90\nACCELERATION TIME SERIES IN UNITS OF G\n"
BODY = "   .1000000E-01  -.2000000E+00   .3000000E-01\n   .0000000E+00     \n"
AT2 = HEADER + "NPTS=      4, DT=   .0200 SEC,\n" + BODY
VALUES = [0.01, -0.2, 0.03, 0]
ROWS = "0,0.01\n0.02,-0.2\n0.04,0.03\n0.06,0\n"


def read(text, **options):
    data = text if isinstance(text, bytes) else text.encode()
    return read_record(data, MotionOptions(**options), "file")


@pytest.mark.parametrize(
    ("text", "options", "unit"),
    [
        (AT2, {}, G),
        (AT2.replace("\n", "\r\n").encode("utf-16"), {"unit": "g", "step": 0.02}, G),
        (HEADER + "4   0.02000   NPTS, DT\n.10000E-01-.20000E+00 .30000D-01 0.\n", {}, G),
        (BODY, {"unit": "g", "step": 0.02}, G),
        ("time,acc (g)\n" + ROWS, {}, G),
        (
            "Sismo de prueba\n\nTiempo;Aceleración\ns;m/s²\n"
            + ROWS.replace(",", ";").replace(".", ","),
            {},
            1000,
        ),
        (ROWS.replace(",", "  "), {"unit": "cm/s2"}, 10),
        ("acc_gal,time (ms)\n0.01,0\n-0.2,20\n0.03,40\n0,60\n", {}, 10),
        ("0.01\n-0.2\n0.03\n0\n", {"unit": "in/s^2", "step": 0.02, "scale": 2}, 50.8),
        ("t,NS (g),EW (g)\n" + ROWS.replace(",", ",9,"), {"column": 3}, G),
    ],
)
def test_a_record_reads_right_however_it_was_saved(text, options, unit):
    record = read(text, **options)
    assert record.step == approx(0.02)
    assert record.acceleration / unit == approx(VALUES)


@pytest.mark.parametrize(
    ("text", "options", "place", "words"),
    [
        (AT2.replace("  4,", "  5,"), {}, "file", "says 5 points, and the file has 4"),
        (AT2.replace("ACCELERATION", "VELOCITY"), {}, "file", "velocities"),
        (AT2.replace(".3000000E-01", "***"), {}, "file", "line 5"),
        (AT2.replace(".3000000E-01", "1E999"), {}, "file", "no earthquake"),
        (AT2, {"unit": "m/s2"}, "unit", "another"),
        (BODY, {"unit": "g"}, "step", "no times"),
        (ROWS, {}, "unit", "Name the record's"),
        (ROWS, {"unit": "m/s"}, "unit", "Name the record's"),
        (ROWS.replace("0.06", "0.08"), {"unit": "g"}, "file", "row 4"),
        (ROWS.replace("0.03", "n/a"), {"unit": "g"}, "file", "row 3"),
        (ROWS.replace("0.01", "n/a"), {"unit": "g"}, "file", "row 1"),
        (ROWS.replace("-0.2", "-200"), {"unit": "g"}, "file", "200 g"),
        ("t,NS (g),EW (g)\n" + ROWS.replace(",", ",9,"), {}, "column", "which column"),
        ("time,acc\n0,\n0.02,\n", {"unit": "g", "step": 0.02}, "file", "no accelerations"),
        ("nothing here", {}, "file", "numbers"),
        ("", {}, "file", "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", {}, "file", "neither"),
    ],
)
def test_a_doubtful_record_is_refused(text, options, place, words):
    with pytest.raises(InvalidInput) as refusal:
        read(text, **options)
    assert refusal.value.faults[0].place == (place,)
    assert words in str(refusal.value.faults[0].detail)
