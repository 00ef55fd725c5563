from tests.verification.manual.comparison import NOT_RUN, Comparison
from tests.verification.manual.page import PAGE, manual


def test_the_manual_is_current(api):
    written = PAGE.read_text(encoding="utf-8").splitlines()
    assert written == manual(api).splitlines(), "Run: python -m tests.verification.manual"


def compared(printed, correct, obtained):
    return Comparison("M", {"printed": printed, "correct": correct, "rel_tol": 0.01}, obtained)


def test_a_value_is_shown_in_the_unit_of_the_case():
    value = compared("2 kN*m", "2 kN*m", {"value": 2010, "unit": "N*m"})
    assert value.cells() == ["2 kN·m", "2 kN·m", "2.01 kN·m", "0.5 %"]
    assert not value.departs


def test_derived_corrected_and_wrong_values_are_told_apart():
    assert compared(None, "2 kN", 2000).cells()[0] == "derived"
    assert compared("3 kN", "2 kN", 2000).cells()[0] == "**3 kN**"
    assert compared("2 kN", "2 kN", 2100).cells()[3] == "**differs**"
    assert not compared("2 kN", "2 kN", NOT_RUN).holds


def test_noise_in_the_last_bits_does_not_change_the_page():
    below, above = (compared(None, 1.2345, 1.2345 + noise) for noise in (-1e-12, 1e-12))
    assert below.cells() == above.cells()
