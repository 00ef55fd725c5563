"""Files as machines write them. Each holds the same eleven readings."""

import io

import numpy as np
import openpyxl
import pytest

from tests.support.figures import inner
from tests.support.records import cyclic, text, upload, warned

D = np.array([0, 1, 3, 6, 12, 20, 32, 45, 58, 66, 75.5])
F = np.array([0, 2.6, 6.5, 11.2, 18, 24.5, 31, 36.5, 40, 35, 24])
T = np.arange(11) / 2


def rows(form, mark=".", part=slice(None)):
    lines = (
        form.format(t=t, d=d, F=f, N=1000 * f, m=d / 1000) for t, d, f in zip(T, D, F, strict=True)
    )
    return "".join(line.replace(".", mark) + "\n" for line in list(lines)[part])


MTS = (
    "Data Acquisition\t\t\tTime:\t3.5\ts\n"
    "Time\tAxial Force Command\tAxial Force\tAxial Displacement\n"
    "s\tkN\tkN\tmm\n"
)
FILES = {
    "mts-blocks": "MTS793|MPT|ENU|1|2|.|/|:|1|0|0|A\n\n"
    + MTS
    + rows("{t}\t1\t{F}\t{d}", part=slice(6))
    + "\nData Acquisition\nAxial Force\tPeak Strain\nkN\t%\n1\t2\n3\t4\n\n"
    + MTS.replace("\tAxial Displacement", "")
    + rows("{t}\t1\t{F}\t{d}", part=slice(6, None)),
    "mts-spanish": (
        "\ufeffRuta de archivo: C:\\a\nEnsayo: 1\nFecha: 1/2/2024\n\n\n"
        "Carga \tActuador \tTiempo \nkN\tmm\tseg\n"
    )
    + rows("{F}\t{d}\t{t}"),
    "bluehill-comma": 'Probeta : Ancho;"12,5";mm\n\nTiempo;Extensión;Carga\n(s);(mm);(N)\n'
    + rows('"{t}";"{d}";"{N}"', ","),
    "bluehill-results-first": (
        "Results Table 1\n,Maximum Load,Extension at Break\n,(kN),(mm)\n"
        "1,40,75.5\n\n,Time,Extension,Load\n,(s),(mm),(kN)\n"
    )
    + rows(',"{t}","{d}","{F}"'),
    "zwick": (
        '"Breite"\t11.4\t"mm"\n"Prüfzeit"\t"Standardweg"\t"Standardkraft"\n"s"\t"mm"\t"N"\n'
        + rows("{t}\t{d}\t{N}")
    ).encode("latin-1"),
    "portuguese": ("Tempo [s];Força [kN];Deslocamento [m]\n" + rows("{t};{F};{m}", ",")).encode(
        "cp1252"
    ),
    "campbell": (
        '"TOA5","CR1000","4512"\n"TIMESTAMP","RECORD","Cell","LVDT"\n'
        '"TS","RN","kN","mm"\n"","","Smp","Smp"\n'
    )
    + rows('"2024-03-01 10:00:{t}",7,{F},{d}'),
    "labview": (
        "LabVIEW Measurement\nChannels\t2\nSamples\t11\t11\n"
        "Y_Unit_Label\tNewtons\tmillimeters\nX0\t0.0\t0.0\n"
        "***End_of_Header***\nX_Value\tLoad\tSlip\tComment\n"
    )
    + rows("{t}\t{N}\t{d}"),
    "catman": "Zeit\tKanal A\tKanal B\ns\tkN\tmm\n"
    + "Sensor x\tSensor y\tSensor z\n" * 9
    + "\n"
    + rows("{t}\t{F}\t{d}", ","),
    "aligned": "# Test 4\n  Time (s)   Top slip (mm)   Jack load (kN)\n"
    + rows("  {t:8.2f} {d:12.3f} {F:14.3f}"),
    "blanks": "# slip mm load kN\n" + rows("{d} {F}", ","),
    "suffixes": "disp_mm,force_kN,\n" + rows("{d},{F},"),
    "numbered-gauges": "Load,1281,2157\nkN,mm,degC\n" + rows("{F},{d},20"),
    "units-over-names": "kN,mm\nA,B\n" + rows("{F},{d}"),
    "stage-names": "Stage,Slip (mm),Load (kN)\n" + rows("ramp,{d},{F}"),
    "units-in-preamble": "Unidad de fuerza: kN\nUnidad de desplazamiento: mm\nFuerza,Desp\n"
    + rows("{F},{d}"),
    "units-in-comment": "# Units: N, m\nforce,displacement\n" + rows("{N},{m}"),
    "units-amid-names": "Load (kN) cell 1,Displacement [mm] top\n" + rows("{F},{d}"),
    "r": "Load..kN.,Slip.mm\n" + rows("{F},{d}"),
    "padded-signs": "Load (kN),Slip (mm)\n" + rows("+  {F},+ {d}"),
    "fortran": "LOAD(N) DISP(m)\n" + rows("{F}D+03 {d}D-03"),
    "blank-lines": "Slip (mm),Load (kN)\n" + rows("{d},{F}\n"),
}


def assert_whole(record):
    assert record["rows"] == 11
    assert inner(record["summary"]["force_max"]) == pytest.approx(40_000)
    assert inner(record["summary"]["energy"]) == pytest.approx(np.trapezoid(1000 * F, D))


@pytest.mark.parametrize("form", FILES)
def test_every_form_gives_the_same_record(api, form):
    record = upload(api, FILES[form])
    assert_whole(record)
    assert "rows_skipped" not in warned(record)


def test_the_answer_says_what_was_detected_and_keeps_the_preamble_to_itself(api):
    record = upload(api, FILES["mts-blocks"])
    found = record["detected"]
    assert (found["separator"], found["decimal"], found["header_row"]) == ("tab", ".", 4)
    assert (found["force_column"], found["force_unit"], found["displacement_column"]) == (
        3,
        "kN",
        4,
    )
    assert [(table["rows"], table["blocks"]) for table in found["tables"]] == [(11, 2), (2, 1)]
    assert "other_tables" in warned(record)
    assert "MPT" not in str(record)


def test_missing_units_are_named_with_the_columns(api):
    content = text(D, F, header="Slip,Load")
    problem = upload(api, content, 422)
    assert [error["pointer"] for error in problem["errors"]] == [
        "/force_unit",
        "/displacement_unit",
    ]
    assert "1 “Slip”, 2 “Load”" in problem["errors"][0]["detail"]
    assert_whole(upload(api, content, force_unit="kN", displacement_unit="mm"))
    assert upload(api, content, 422, force_unit="mm")["errors"][0]["pointer"] == "/force_unit"


@pytest.mark.parametrize("unit", ["V", "ton"])
def test_a_unit_that_is_not_one_force_is_asked_about(api, unit):
    errors = upload(api, text(D, F, header=f"Slip (mm),Load ({unit})"), 422)["errors"]
    assert [error["pointer"] for error in errors] == ["/force_unit"]


def test_millinewtons_are_not_meganewtons(api):
    assert_whole(upload(api, text(1000 * D, 1e6 * F, header="Slip (µm),Load (mN)")))


def test_several_gauges_are_asked_about_and_one_can_be_taken_from_another(api):
    content = text(F, D + 0.1 * F, F / 100, header="Load (kN),Top (mm),Sill (cm)")
    error = upload(api, content, 422)["errors"][0]
    assert error["pointer"] == "/displacement_column"
    assert "2 “Top” (mm), 3 “Sill” (cm)" in error["detail"]
    assert_whole(upload(api, content, displacement_column="top", reference_column=3))

    preview = upload(api, content, 200, "/v1/lab/records/preview")
    assert preview["questions"] == [error]
    assert preview["detected"]["columns"][0] == {
        "number": 1,
        "name": "Load",
        "unit": "kN",
        "least": 0,
        "most": 40,
    }


@pytest.mark.parametrize(
    ("header", "field"),
    [
        ("Load (kN),Wall (mm),Base slip (mm)", "/displacement_column"),
        ("Load (kN),Position (mm),Extensometer (mm)", "/displacement_column"),
        ("Load (kN),Top displacement,Uplift (mm)", "/displacement_column"),
        ("Actuador (kN),Desplazamiento (mm),Carga vertical (kN)", "/force_column"),
        ("Carga lateral (ton),Desplazamiento (mm),Axial (kN)", "/force_column"),
        ("Carga x 1000 kgf,Desplazamiento (mm),Paso", "/force_unit"),
        ("Carga (kN),Deformación 1/100 mm,Paso", "/displacement_unit"),
        ("Units: kN; mm\nLoad (V),Slip,Step", "/force_unit"),
        ("Unit of specimen size: cm\nLoad (kN),Slip,Step", "/displacement_unit"),
    ],
)
def test_a_doubtful_channel_or_unit_is_asked_about(api, header, field):
    errors = upload(api, text(F, D, D / 50, header=header), 422)["errors"]
    assert [error["pointer"] for error in errors] == [field]


@pytest.mark.parametrize(
    ("above", "below"),
    [
        ("", "9,250,99,Max\n"),
        ("", "\n,250,99\n"),
        ("", "Peak values\n9,250,99\n"),
        ("901,901,901\nzero: 0,zero: 0,zero: 0\n", ""),
    ],
)
def test_settings_and_results_beside_the_readings_are_no_readings(api, above, below):
    d, force = cyclic([5, 10, 20])
    readings = text(np.arange(len(d)), d, force, header="")
    record = upload(api, "Step,Slip (mm),Load (kN)\n" + above + readings + below)
    assert (record["rows"], inner(record["summary"]["displacement_max"])) == (301, 20)
    assert "rows_skipped" in warned(record)


def test_readings_that_follow_on_after_a_pause_are_kept(api):
    lines = text(*cyclic([5, 10, 20])).splitlines()
    assert upload(api, "\n".join([*lines[:3], "", *lines[3:-2], "", *lines[-2:]]))["rows"] == 301


def test_negatives_in_brackets_are_refused_not_skipped(api):
    content = text(D, F) + "(1.5),(20)\n0,0\n"
    assert "row 13" in upload(api, content, 422)["errors"][0]["detail"]


def test_a_false_peak_is_pointed_out_and_a_brittle_failure_is_not(api):
    d, force = np.arange(200.0), np.append(np.arange(150.0), np.full(50, 10))
    assert "spike" not in warned(upload(api, text(d, force)))
    force[100] = 300
    [spike] = (w for w in upload(api, text(d, force))["warnings"] if w["id"] == "spike")
    assert "row 102" in spike["message"]


def test_a_drift_needs_its_height(api):
    content = text(D / 25, F, header="Deriva (%),Cortante (kN)")
    assert upload(api, content, 422)["errors"][0]["pointer"] == "/height"
    assert_whole(upload(api, content, height="2.5 m"))


def test_names_that_do_not_match_the_columns_are_not_used(api):
    content = text(D, F, header="Step,Slip (mm),Load (kN)")
    assert "Its columns are: 1, 2." in upload(api, content, 422)["errors"][0]["detail"]
    record = upload(
        api, content, force_column=2, force_unit="kN", displacement_column=1, displacement_unit="mm"
    )
    assert_whole(record)
    assert "header_misaligned" in warned(record)


def test_offsets_signs_and_trimming_apply_only_on_request(api):
    content = text([9, *(5 - D), 9], [9, *(F + 1), 9])
    raw = upload(api, content)
    assert (raw["rows"], raw["eeep"]) == (13, None)
    assert {"zero_offset", "force_offset"} <= warned(raw)
    mends = {"zero_force": True, "zero_displacement": True, "invert_displacement": True}
    mended = upload(api, content, first_row=3, last_row=13, **mends)
    assert_whole(mended)
    assert {"reason": "trimmed", "count": 2, "rows": [2, 14]} in mended["detected"]["skipped"]


@pytest.mark.parametrize(
    "line", ["7,", "NaN,NaN", "7,Overflow", "paused by operator", "Stopped,resumed later", "7"]
)
@pytest.mark.parametrize("at", [1, 6])
def test_no_row_is_left_out_in_silence(api, line, at):
    lines = text(D, F).splitlines()
    lines.insert(at, line)
    record = upload(api, "\n".join(lines))
    assert_whole(record)
    assert at + 1 in [row for skipped in record["detected"]["skipped"] for row in skipped["rows"]]
    assert (at == 1 and "7" not in line) or "rows_skipped" in warned(record)


@pytest.mark.parametrize("first", ["{t}", "10:00:{t}", "ramp"])
def test_a_row_of_totals_is_no_reading(api, first):
    record = upload(
        api, "When,Slip (mm),Load (kN)\n" + rows(first + ",{d},{F}") + "\nTotal,318,229\n"
    )
    assert_whole(record)
    assert "rows_skipped" in warned(record)


def test_a_number_with_the_other_mark_is_refused_not_skipped(api):
    content = text(D, F, header="Slip (mm);Load (kN)", separator=";").replace("36.5", "36,5")
    assert "row 9, column 2, “36,5”" in upload(api, content, 422)["errors"][0]["detail"]


def test_a_second_test_under_the_same_header_is_pointed_out(api):
    assert "blocks_joined" in warned(upload(api, text(D, F) * 2))


def test_a_workbook_with_a_sheet_for_each_specimen_is_asked_about(api):
    book = openpyxl.Workbook()
    for name in ("M1", "M2"):
        sheet = book.create_sheet(name)
        for row in (["Muro"], [], [None, "Carga", "Desplazamiento"], [None, "kN", "mm"]):
            sheet.append(row)
        for d, f in zip(D, F, strict=True):
            sheet.append([None, f if name == "M2" else f / 2, d])
    book.save(file := io.BytesIO())
    assert "M1, M2" in upload(api, file.getvalue(), 422)["errors"][0]["detail"]
    assert_whole(upload(api, file.getvalue(), sheet="M2"))


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Specimen,Load (kN),Slip (mm)\nA,1,2\nB,30,9\nC,41,12\n", "name of its own"),
        (text([12, 14, 11, 13], [41, 39, 43, 40]), "never comes near zero"),
        (text(*np.random.default_rng(1).normal(size=(2, 300))), "do not follow"),
        ("Dear colleague,\nhere is the file.\n", "no table"),
        (rows("{d} mm,{F} kN"), "units in the headings"),
        (text([0, 1], [0, 1]), "at least 3 rows"),
        (text([0, 1, 2], [0, 9.9e37, 2]), "row 3, column 2"),
    ],
    ids=["specimens", "peaks", "noise", "letter", "units-in-cells", "short", "overload"],
)
def test_a_table_that_is_no_record_yields_no_curve(api, content, cause):
    assert cause in upload(api, content, 422)["errors"][0]["detail"]
