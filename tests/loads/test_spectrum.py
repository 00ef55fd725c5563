import numpy as np
import pytest

from tests.loads.sites import seismic
from tests.support.steps import assert_steps_hold

PATH = "/v1/loads/spectrum"
SITES = [
    *(seismic("rnc-07", soil=soil) for soil in ("I", "III")),
    seismic("cscr-2010"),
    *(seismic("cscr-2010", reconstructed=True, ductility=mu) for mu in (1, 3)),
    *(seismic("nch433-2011", soil=soil, period="0.3 s") for soil in "AE"),
    seismic("nch433-2011", storeys=4),
    *(seismic("rcdf-1993", zone=zone) for zone in ("I", "II", "III")),
    seismic("asce7-16", TL="1.5 s"),
]


@pytest.mark.parametrize("site", SITES, ids=lambda site: site["code"])
def test_spectra_are_continuous(api, site):
    periods = np.linspace(0, 2 if site["code"] == "cscr-2010" else 4, 2000)
    body = site | {"periods": {"value": periods.tolist(), "unit": "s"}}
    design = np.array([point["design"] for point in api.post(PATH, body)["points"]])
    assert design.min() > 0
    # No step is much larger than the steps on either side of it.
    steps = np.abs(np.diff(design))
    assert (steps[1:-1] <= 1.5 * np.maximum(steps[:-2], steps[2:]) + 1e-5 * design.max()).all()


@pytest.mark.parametrize("site", SITES, ids=lambda site: site["code"])
def test_steps_hold(api, site):
    periods = {"value": [0, 0.05, 0.1, 0.5, 1, 2], "unit": "s"}
    assert_steps_hold(api.post(PATH, site | {"periods": periods}, trace="true")["steps"])


@pytest.mark.parametrize(
    ("site", "period", "design"),
    [
        (seismic("asce7-16"), 0, 0.4 / 6.5),
        (seismic("asce7-16"), 2, 0.3 / 6.5),
        (seismic("asce7-16"), 10, 0.6 * 8 / 100 / 6.5),
        (seismic("rcdf-1993"), 0, 0.04),
        (seismic("rcdf-1993"), 2.4, 0.08 / 1.5),
        (seismic("rnc-07", group="A"), 0.3, 1.5 * 2.7 * 1.5 * 0.3 / 3),
        (seismic("cscr-2010", reconstructed=True), 1.5, 0.18 * 2.5 * 0.6 / (2 * 1.5)),
        (seismic("nch433-2011", storeys=4), 0, 1.05 * 0.4 / (1 + 28 / 15.2)),
        (seismic("custom"), 1, 0.25),
    ],
)
def test_design_ordinate(api, site, period, design):
    [point] = api.post(PATH, site | {"periods": [f"{period} s"]})["points"]
    assert point["design"] == pytest.approx(design)


def test_no_spectrum_where_the_code_gives_none(api):
    assert api.post(PATH, seismic("nch433-2011", system="clt"))["verdict"] == "not_permitted"
    assert api.refused(PATH, seismic("nch433-2011"))["pointer"] == "/period"
    beyond = seismic("cscr-2010", reconstructed=True, periods=["2.1 s"])
    assert api.refused(PATH, beyond)["pointer"] == "/periods"
