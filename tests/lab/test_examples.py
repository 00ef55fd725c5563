import json
from pathlib import Path

import pytest

from tests.support.figures import inner
from tests.support.records import upload

EXAMPLES = Path(__file__).parents[2] / "examples/lab"


@pytest.mark.parametrize(("number", "scale"), [(1, 1.0), (2, 0.95), (3, 1.06)])
def test_the_synthetic_walls_peak_where_their_law_does(api, number, scale):
    record = upload(api, (EXAMPLES / f"synthetic-wall-{number}.csv").read_bytes())
    assert record["summary"]["cycles"] == 24
    assert inner(record["properties"]["peak_force"]) == pytest.approx(39_110 * scale, rel=0.01)


def test_the_laurel_pieces_have_their_printed_mean_density(api):
    body = json.loads((EXAMPLES / "laurel-density.json").read_bytes())
    mean = api.post("/v1/lab/moisture-density", body)["statistics"]["density"]["mean"]
    assert mean["value"] == pytest.approx(385.18, abs=0.02)
