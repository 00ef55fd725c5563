"""Other laboratories' files, against facts that were worked out from them with other tools."""

import pytest

from tests.support.figures import inner
from tests.support.records import upload, warned

KGF = {"force_unit": "kgf", "displacement_unit": "mm"}
LOGGER = KGF | {"force_column": 2, "displacement_column": 3, "reference_column": 4}
DRIFT = KGF | {"displacement_unit": "rad", "height": "1 m"}
SHIFTED = DRIFT | {"force_column": 17, "displacement_column": 1}
BARE = {"force_column": 2, "force_unit": "N", "displacement_column": 1, "displacement_unit": "m"}
# Settings; rows; units; greatest and least force; greatest displacement; energy; cycles.
FACTS = {
    "clt_plate_connection_SPC1.csv": ({}, 33028, "kN mm", 51.41, -52.46, 84.53, 28036, (27, 28)),
    "actuator_trial2.csv": ({}, 11287, "kN mm", 65.3276, -67.2444, 136.03, 32062, (26, 27)),
    "wall_TS1_noheader.csv": (BARE, 9281, "N m", 90695.4, -73785.4, 0.18171, 25426, (29, 34)),
    "braced_wall_AS2R1_reversed.csv": (LOGGER, 613, "kgf mm", 908, -313, 217.49, 87432, (7, 8)),
    "braced_wall_AS1C1_oneway.csv": (LOGGER, 210, "kgf mm", 629, -1, 131.94, 48829, (5, 5)),
    "braced_wall_AM2M2_monotonic.csv": (LOGGER, 196, "kgf mm", 1137, -1, 212.96, 94990, None),
    "braced_wall_AM2M2_shifted_header.dat": (
        SHIFTED,
        196,
        "kgf m",
        1137,
        -1,
        0.087819,
        39.171,
        None,
    ),
    "plywood_wall_No3b.dat": (DRIFT, 801, "kgf m", 2659, -2268, 0.065308, 246.95, (11, 12)),
    "gypsum_wall_No1b.dat": (DRIFT, 885, "kgf m", 1472, -1387, 0.066586, 218.78, (12, 13)),
    "mts793_modulus_decimal_comma.dat": (
        {},
        572,
        "kN mm",
        0.776989,
        -147.161,
        2.7125,
        -3.7186,
        (3, 3),
    ),
    "mts793_compression_decimal_comma.dat": (
        {},
        455,
        "kN mm",
        0.102814,
        -354.077,
        -0.0027925,
        1237.1,
        None,
    ),
    "instron_bluehill_cyclic.csv": ({}, 18011, "N mm", 0.35677, -52.9751, -2.0455, 271.86, (3, 3)),
    "zwick_style_tensile.csv": ({}, 18876, "N mm", 86.5222, 0.218446, 247.39, 16526, None),
    "rc_wall_Hiro75_No82.xlsx": (
        KGF | {"force_unit": "kN"},
        217,
        "kN mm",
        322.002,
        -315.776,
        37.332,
        81734,
        (12, 12),
    ),
}


@pytest.fixture
def read(api, samples):
    return lambda name, *a, **settings: upload(
        api, (samples / "lab" / name).read_bytes(), *a, **settings
    )


@pytest.mark.parametrize("name", FACTS)
def test_a_sample_gives_its_facts(read, name):
    settings, rows, units, F_max, F_min, d_max, energy, cycles = FACTS[name]
    if settings:
        assert "unit" in read(name, 422)["detail"]
    record, (force, length) = read(name, **settings), (inner(f"1 {u}") for u in units.split())
    summary = record["summary"]
    assert record["rows"] == rows
    found = [inner(summary[key]) for key in ("force_max", "force_min", "displacement_max")]
    assert found == pytest.approx([F_max * force, F_min * force, d_max * length], rel=5e-5)
    assert inner(summary["energy"]) == pytest.approx(energy * force * length, rel=1e-3)
    assert record["loading"] == ("cyclic" if cycles else "monotonic")
    assert not cycles or cycles[0] <= summary["cycles"] <= cycles[1]


def test_a_table_of_sizes_is_no_record(read):
    assert "test record" in read("not_a_record_AS1M1.csv", 422, **LOGGER)["detail"]


def test_a_drift_gives_the_curve_of_its_displacement(read):
    for record in (
        read("braced_wall_AM2M2_monotonic.csv", **LOGGER),
        read("braced_wall_AM2M2_shifted_header.dat", **SHIFTED | {"height": "2425 mm"}),
    ):
        eeep = record["eeep"]["positive"]
        found = [
            inner(eeep[key])
            for key in ("yield_force", "yield_displacement", "ultimate_displacement")
        ]
        assert found == pytest.approx([inner("966.4 kgf"), 67.88, 76.24], rel=5e-3)


@pytest.mark.parametrize(
    ("name", "warning"),
    [
        ("wall_TS1_noheader.csv", "zero_offset"),
        ("braced_wall_AS2R1_reversed.csv", "asymmetric"),
        ("braced_wall_AS1C1_oneway.csv", "force_above_envelope"),
        ("mts793_compression_decimal_comma.dat", "jump"),
    ],
)
def test_a_known_trap_is_warned_of(read, name, warning):
    assert warning in warned(read(name, **FACTS[name][0]))


def test_the_fit_follows_a_real_record(api, read):
    fit = api.post(f"/v1/lab/records/{read('actuator_trial2.csv')['id']}/fit", None)
    assert fit["error"] < 0.065
    assert fit["energy_ratio"] == pytest.approx(1, abs=0.05)
