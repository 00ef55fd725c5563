import io

import numpy as np
import pytest

from tests.support.figures import inner
from tests.support.records import warned
from tests.support.steps import assert_steps_hold

VALUES, PROTOCOLS = "/v1/lab/characteristic-values", "/v1/lab/protocols"


def results(count, method="astm_d2915", distribution="normal"):
    return {"method": method, "distribution": distribution, "values": list(range(100, 100 + count))}


@pytest.mark.parametrize(
    ("n", "K"), [(3, 3.152), (5, 2.463), (10, 2.104), (20, 1.932), (30, 1.869)]
)
def test_tolerance_factors_are_the_published_ones(api, n, K):
    assert api.post(VALUES, results(n))["factor"] == pytest.approx(K, abs=6e-4)


@pytest.mark.parametrize(("n", "rank"), [(28, 1), (52, 1), (53, 2), (77, 2), (78, 3), (102, 4)])
def test_the_rank_of_the_non_parametric_limit(api, n, rank):
    assert api.post(VALUES, results(n, distribution="nonparametric"))["lower"] == 99 + rank


@pytest.mark.parametrize("method", ["en14358", "astm_d2915"])
@pytest.mark.parametrize("distribution", ["normal", "lognormal"])
def test_only_en14358_puts_a_floor_under_the_scatter(api, method, distribution):
    body = {
        "method": method,
        "distribution": distribution,
        "values": ["10 kN", "10000 N", "1000 daN"],
    }
    answer = api.post(VALUES, body, trace=True)
    drop = 0.05 * 25.5 / 8.1 if method == "en14358" else 0
    share = 1 - drop if distribution == "normal" else np.exp(-drop)
    assert inner(answer["lower"]) == pytest.approx(10_000 * share)
    assert_steps_hold(answer["steps"])


def test_two_groups_are_compared_as_welch_s_test_does(api):
    from scipy.stats import ttest_ind

    answer = api.post(VALUES, results(5) | {"compare_with": [103, 109, 111]})
    expected = ttest_ind(range(100, 105), [103, 109, 111], equal_var=False).pvalue
    assert answer["comparison"]["p_value"] == pytest.approx(expected)


@pytest.mark.parametrize(
    ("path", "body", "pointer", "words"),
    [
        (VALUES, results(2), "/values", "at least 3"),
        (VALUES, results(27, distribution="nonparametric"), "/values", "at least 28"),
        (
            VALUES,
            results(3, distribution="lognormal") | {"values": [1, 0, 2]},
            "/values",
            "above zero",
        ),
        (VALUES, results(3) | {"values": ["1 kN", "2 MPa", "1 kN"]}, "/values/1", "kind"),
        (VALUES, results(3) | {"values": ["1 kN", 2, "1 kN"]}, "/values/1", "kind"),
        (PROTOCOLS, {"reference": "60 mm", "alpha": 0.6}, "/alpha", "0.5"),
        (
            PROTOCOLS,
            {"method": "en12512", "ultimate_displacement": "9 mm"},
            "/ultimate_displacement",
            "not use",
        ),
        (PROTOCOLS, {}, "/reference", "required"),
        (
            "/v1/lab/moisture-density",
            {"specimens": [{"mass": "9 g", "dry_mass": "10 g"}]},
            "/specimens/0/dry_mass",
            "less",
        ),
        (
            "/v1/lab/moisture-density",
            {"specimens": [{"mass": "59 kg", "volume": "100 cm3"}]},
            "/specimens/0",
            "units",
        ),
    ],
)
def test_bad_input_is_refused_with_its_cause(api, path, body, pointer, words):
    error = api.refused(path, body)
    assert error["pointer"] == pointer
    assert words in error["detail"]


def test_the_sequential_phased_protocol_decays_and_then_stabilises(api):
    answer = api.post(PROTOCOLS, {"method": "astm_a", "reference": "4 mm", "last": 1.25})
    assert inner(answer["amplitudes"]) == [
        1,
        1,
        1,
        2,
        2,
        2,
        3,
        3,
        3,
        4,
        3,
        2,
        1,
        4,
        4,
        4,
        5,
        3.75,
        2.5,
        1.25,
        5,
        5,
        5,
    ]


@pytest.mark.parametrize(
    ("more", "path"),
    [({}, [0, -1, 0, 1, 0, -2, 0, 2, 0]), ({"one_sided": True}, [0, 1, 0, 2, 0])],
)
def test_a_rig_s_file_keeps_its_rate(api, more, path):
    body = {"method": "en12512", "reference": "4 in", "last": 0.5, "rate": "0.5 in/s", **more}
    file = api.client.post(f"{PROTOCOLS}/file?units=us", json=body).content
    assert file.startswith(b"time (s),cycle,displacement (in)\r\n")
    time, _, d = np.loadtxt(io.BytesIO(file), delimiter=",", skiprows=1).T
    assert d.tolist() == path
    assert np.abs(np.diff(d) / np.diff(time)) == pytest.approx(0.5)
    assert "rate_outside" in warned(api.post(PROTOCOLS, body))


def test_density_is_brought_to_12_percent(api):
    specimen = {"mass": "120 g", "dry_mass": "100 g", "sides": ["5 cm", "5 cm", "10 cm"]}
    found = api.post("/v1/lab/moisture-density", {"specimens": [specimen]})["specimens"][0]
    assert found["density_at_12"] == {"value": pytest.approx(480 * 0.96), "unit": "kg/m3"}
