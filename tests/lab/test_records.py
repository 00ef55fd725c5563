"""What is kept of a record, for whom, and its plots."""

import hashlib
import json
import struct
from pathlib import Path
from xml.etree import ElementTree

import pytest
from typer.testing import CliRunner

from entramado.cli.main import app
from tests.support.api import Api
from tests.support.figures import inner
from tests.support.records import cyclic, ramps, text, upload
from tests.support.servers import LATER, bearer, finished, serving

RECORDS = "/v1/lab/records"
EXAMPLES = Path(__file__).parents[2] / "examples/lab"
PUSH = text(*ramps((0, 0), (2, 10), (22, 20), (25, 5)))


def test_the_original_bytes_are_kept(api):
    content = text(*cyclic(steps=900)).encode("utf-16")
    record = upload(api, content, name="Muro ñ", description="Clavos a 10 cm")
    assert record["size"] == len(content) > 2**20
    assert record["sha256"] == hashlib.sha256(content).hexdigest()
    assert api.client.get(f"{RECORDS}/{record['id']}/file").content == content
    assert api.get(f"{RECORDS}/{record['id']}") == record
    assert api.get(RECORDS, limit=1)["items"][0]["name"] == "Muro ñ"
    drawn = api.get(f"{RECORDS}/{record['id']}/curves")["points"]["force"]["value"]
    assert len(drawn) < record["rows"] / 8
    assert max(drawn) == pytest.approx(record["summary"]["force_max"]["value"])


def test_reducing_again_adds_a_revision_and_keeps_the_last(api):
    first = upload(api, PUSH, name="A", length="2 m")
    path = f"{RECORDS}/{first['id']}"
    second = api.post(f"{path}/reductions", {"force_unit": "kgf", "length": None}, 201)
    assert (second["revision"], second["settings"]) == (2, {"force_unit": "kgf", "name": "A"})
    assert inner(second["summary"]["force_max"]) == pytest.approx(inner("20 kgf"))
    assert api.refused(f"{path}/reductions", {"force_column": 9})["pointer"] == "/force_column"
    assert (api.get(path), api.get(path, revision=1)) == (second, first)
    assert api.client.delete(path).status_code == 204
    api.get(path, 404)


def test_a_stored_record_is_shown_in_the_reader_s_units_and_language(api):
    record = api.get(f"{RECORDS}/{upload(api, PUSH, synthetic=True)['id']}", units="us", lang="es")
    assert record["summary"]["energy"]["unit"] == "lbf*in"
    assert "sintético" in record["warnings"][0]["message"]


def test_an_upload_can_be_a_job(api):
    job = api.client.post(RECORDS, files={"file": ("a.csv", PUSH)}, headers=LATER).json()
    assert finished(api.client, job["id"])["status"] == "succeeded"
    record = api.client.get(f"/v1/jobs/{job['id']}/result").json()
    assert api.get(f"{RECORDS}/{record['id']}") == record


def test_another_organization_sees_nothing(tmp_path):
    with serving(["lab"], data_dir=tmp_path, auth=True) as client:
        api = Api(client)
        client.headers.update(bearer(client, "ours", "engineer"))
        ids = [upload(api, text(*ramps((0, 0), (2, 10), (22, n))))["id"] for n in (20, 21, 22)]
        body = {"name": "A", "kind": "joint", "specimens": [{"record": id} for id in ids]}
        series = f"/v1/lab/series/{api.post('/v1/lab/series', body, 201)['id']}"
        client.headers.update(bearer(client, "theirs", "admin"))
        record = f"{RECORDS}/{ids[0]}"
        for path in (series, record, *(f"{record}/{part}" for part in ("file", "curves", "plot"))):
            api.get(path, 404)
        for path, sent in (
            (f"{record}/fit", None),
            (f"{record}/reductions", {}),
            (f"{series}/publish", {"id": "a"}),
        ):
            api.post(path, sent, 404)
        assert client.delete(record).status_code == 404
        assert api.refused("/v1/lab/series", body)["pointer"] == "/specimens/0/record"
        assert api.get(RECORDS)["items"] == api.get("/v1/lab/series")["items"] == []


@pytest.mark.parametrize(
    ("kind", "label"),
    [
        ("loops", "Fuerza (kgf)"),
        ("envelopes", "Tercer ciclo"),
        ("bilinear", "EEEP"),
        ("fit", "SAWS"),
        ("energy", "Energía disipada (kgf·cm)"),
    ],
)
def test_plots_are_in_the_caller_s_terms_and_keep_a_name_as_text(api, kind, label):
    id = upload(api, text(*cyclic(steps=8)), name=r"--> <script>$\x$ 壁")["id"]
    svg = api.client.get(f"{RECORDS}/{id}/plot?kind={kind}&units=mks&lang=es").text
    assert label in svg
    assert not any("script" in element.tag for element in ElementTree.fromstring(svg).iter())


def test_a_plot_that_a_record_lacks_is_refused(api):
    path = f"{RECORDS}/{upload(api, PUSH)['id']}/plot"
    assert "no such curve" in api.get(path, 422, kind="energy")["detail"]


def test_the_command_reduces_a_record_and_writes_its_plot(tmp_path):
    record, plot = str(EXAMPLES / "synthetic-wall-2.csv"), tmp_path / "loops.PNG"
    result = CliRunner().invoke(app, ["lab", record, "--plot", str(plot), "--fit"])
    assert result.exit_code == 0, result.output
    assert "24 cycles" in result.stdout
    assert "uniaxialMaterial SAWS" in result.stdout
    assert struct.unpack(">II", plot.read_bytes()[16:24]) == (1650, 1200)
    result = CliRunner().invoke(app, ["lab", record, "--json", "--set", "last-row=1000"])
    assert json.loads(result.stdout)["rows"] == 997


def test_the_command_ends_with_2_on_bad_input(tmp_path):
    (record := tmp_path / "a.csv").write_text("Slip,Load\n0,0\n1,2\n2,3\n")
    result = CliRunner().invoke(app, ["lab", str(record)])
    assert result.exit_code == 2
    assert "force_unit" in result.stderr


def test_curves_follow_the_revision_whichever_was_read_last(api):
    path = f"/v1/lab/records/{upload(api, text(*ramps((0, 0), (2, 10), (22, 20))))['id']}"
    api.post(f"{path}/reductions", {"force_unit": "N"}, 201)
    for revision, peak in ((2, 20), (1, 20_000), (1, 20_000), (2, 20)):
        points = api.get(f"{path}/curves", revision=revision)["points"]
        assert max(inner(points["force"])) == pytest.approx(peak)
