"""The two studies among the examples, and a long run as a job."""

import pytest

from entramado.client import Client
from examples import clt_study, laurel_wall
from tests.support.frames import numbers
from tests.support.servers import LATER, job_when


@pytest.fixture
def entramado(api):
    return Client("http://localhost", http=api.client)


def test_the_clt_study_ranks_the_models_as_the_thesis_does(entramado, tmp_path):
    results = {key: entramado.analyse_clt_diaphragm(body) for key, body in clt_study.models()}
    assert len(results) == 36
    assert all(result.curve.converged for result in results.values())
    assert max(results, key=lambda key: results[key].eeep.stiffness) == ("C.1", 4)
    assert max(results, key=lambda key: results[key].eeep.peak_force) == ("C.1", 2)
    clt_study.plot(results, str(tmp_path / "study.svg"))
    assert "invented" in (tmp_path / "study.svg").read_text(encoding="utf-8")


def test_the_laurel_wall_says_how_far_it_is_from_the_test(entramado, tmp_path, capsys, monkeypatch):
    monkeypatch.setattr(laurel_wall, "PRIMARIES", (0.2, 1.0))
    laurel_wall.main(entramado, str(tmp_path / "wall.svg"))
    peaks = [line.split()[-3:] for line in capsys.readouterr().out.splitlines() if "Peak" in line]
    assert [tested for _, tested, _ in peaks] == ["41.50", "40.68"]
    assert all(0.6 < float(ratio) < 1 for *_, ratio in peaks)


def test_a_long_run_reports_progress_and_can_be_cancelled(api):
    from tests.system.processes import eventually

    body = laurel_wall.wall("cyclic") | {"amplitudes": ["20 mm"] * 100}
    id = api.client.post("/v1/analysis/wall-models", json=body, headers=LATER).json()["id"]
    eventually(lambda: 0 < numbers(api.get(f"/v1/jobs/{id}"))["progress"] < 1)
    api.client.post(f"/v1/jobs/{id}/cancel").raise_for_status()
    assert job_when(api.client, id, "cancelled", "succeeded")["status"] == "cancelled"
