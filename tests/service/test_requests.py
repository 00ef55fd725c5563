"""What every route gets: limits, uploads, downloads, problem documents and request ids."""

from pathlib import Path

import pytest

from tests.support.servers import bearer

TASKS, FORMS = "/v1/probe/tasks", "/v1/probe/forms"
FILE = {"file": ("a.csv", b"1,2")}


def test_a_body_past_the_limit_is_refused_whether_or_not_it_declares_its_size(serve):
    client = serve(max_body_bytes=100, max_batch_bytes=200, max_upload_bytes=1000)
    for body in (b" " * 101, iter([b" " * 60] * 2)):
        refused = client.post(TASKS, content=body)
        assert (refused.status_code, "100 bytes" in refused.text) == (413, True)
    batches = [client.post("/v1/probe/files", content=b"{}".ljust(size)) for size in (200, 201)]
    assert [batch.status_code for batch in batches] == [200, 413]
    assert client.post(FORMS, files={"file": ("a", b"x" * 500)}).status_code == 200
    refused = client.post(FORMS, files={"file": ("a", b"x" * 1001)})
    assert (refused.status_code, "1000 bytes" in refused.text) == (413, True)
    assert client.post(FORMS, files=FILE, data={"label": "x" * 101}).status_code == 413


def test_deep_nesting_is_refused_by_name(client):
    refused = client.post(TASKS, content=b"[" * 100_000)
    assert (refused.status_code, "32 levels" in refused.text) == (422, True)


def test_the_request_rate_is_each_organizations_own(serve):
    client = serve(auth=True, requests_per_minute=2)
    ours, theirs = bearer(client, "a", "viewer"), bearer(client, "b", "viewer")
    *allowed, refused = (client.get("/v1/me", headers=ours) for _ in range(3))
    assert [one.status_code for one in allowed] == [200, 200]
    assert (refused.status_code, "2 requests a minute" in refused.text) == (429, True)
    assert 1 <= int(refused.headers["retry-after"]) <= 30
    assert client.get("/v1/me", headers=theirs).status_code == 200
    assert client.get("/healthz").status_code == 200


def test_form_fields_are_text_or_json_as_their_schema_needs(client):
    fields = {"label": "[12]", "count": "3", "length": "2 m", "task": '{"name": "ñ"}'}
    files = [("file", ("C:\\pruebas\\muro ñ.csv", b"a\r\n")), ("file", ("../b.csv", b""))]
    answer = client.post(FORMS, data=fields, files=files).json()
    assert answer["files"] == {"muro ñ.csv": "a\r\n", "b.csv": ""}
    form = answer["form"]
    assert (form["label"], form["count"], form["task"]["name"]) == ("[12]", 3, "ñ")
    assert form["length"] == {"value": 2, "unit": "m"}
    assert not any(Path(path).exists() for path in answer["paths"])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_json_field_may_come_as_a_file_however_it_was_saved(client, encoding):
    files = FILE | {"task": ("task.json", '{"name": "Peña"}'.encode(encoding))}
    answer = client.post(FORMS, files=files, data={"count": ""}).json()
    assert (answer["form"]["task"]["name"], answer["form"]["count"]) == ("Peña", None)


@pytest.mark.parametrize(
    ("sent", "pointer", "words"),
    [
        ({"json": {}}, "", "multipart/form-data"),
        ({"files": {"task": ("t", b"{}")}}, "/file", "required"),
        ({"files": {"file": (None, b"a.csv")}}, "/file", "Must be a file"),
        ({"files": FILE, "data": {"lable": "x"}}, "/lable", "Unknown field"),
        ({"files": FILE, "data": {"task": '{"name": '}}, "/task", "Not valid JSON"),
        ({"files": FILE, "data": {"task": '{"length": 3}'}}, "/task/length", "no unit"),
        ({"files": FILE, "data": {"count": ["1", "2"]}}, "/count", "more than once"),
        ({"files": [("file", ("a", b"a"))] * 101}, "", "limit of 100"),
        (
            {
                "content": b'--b\r\nContent-Disposition: form-data; name="file"\r\n\r\n1,',
                "headers": {"Content-Type": "multipart/form-data; boundary=b"},
            },
            "",
            "cut short",
        ),
    ],
)
def test_a_bad_form_is_refused_at_its_place(client, sent, pointer, words):
    refused = client.post(FORMS, **sent)
    assert (refused.status_code, refused.headers["content-type"]) == (
        422,
        "application/problem+json",
    )
    fault = refused.json()["errors"][0]
    assert (fault["pointer"], words in fault["detail"]) == (pointer, True), fault


@pytest.mark.parametrize(
    ("name", "header"),
    [
        ("Peña.pdf", "filename=\"Pena.pdf\"; filename*=UTF-8''Pe%C3%B1a.pdf"),
        ('../a"\r\nSet-Cookie: b.pdf', 'filename="a Set-Cookie b.pdf"'),
        ("/.pdf", 'filename="entramado.pdf"'),
        ("x" * 300 + ".pdf", f'filename="{"x" * 100}.pdf"'),
    ],
)
def test_a_users_words_stay_a_file_name(client, name, header):
    answer = client.post("/v1/probe/files", json={"name": name})
    assert answer.headers["content-disposition"] == f"attachment; {header}"


def test_a_fault_of_the_server_is_logged_and_not_shown(client, caplog):
    answer = client.post(TASKS, json={"then": "raise"})
    assert (answer.status_code, answer.json()["status"]) == (500, 500)
    assert "a secret" in caplog.text and "a secret" not in answer.text


@pytest.mark.parametrize(
    ("method", "path", "status"),
    [
        ("GET", "/v1/nothing", 404),
        ("GET", TASKS, 405),
        ("GET", "/v1/jobs?units=feet", 422),
        ("GET", "/v1/jobs/a%00", 422),
        ("GET", "/v1/audit?cursor=x", 422),
    ],
)
def test_every_error_is_a_problem_document(client, method, path, status):
    answer = client.request(method, path)
    assert answer.headers["content-type"] == "application/problem+json"
    assert answer.status_code == answer.json()["status"] == status


def test_a_request_keeps_its_own_id_or_its_traces(client):
    def id_for(**headers):
        return client.get("/healthz", headers=headers).headers["x-request-id"]

    trace = "4bf92f3577b34da6a3ce929d0e0e4736"
    assert id_for(**{"X-Request-Id": "ours-1"}) == "ours-1"
    assert id_for(traceparent=f"00-{trace}-00f067aa0ba902b7-01") == trace
    assert id_for(**{"X-Request-Id": "two words"}) not in ("two words", id_for())


def test_metrics_count_by_operation_and_never_by_a_users_words(client):
    client.get("/v1/jobs/one")
    client.get("/v1/jobs/two")
    text = client.get("/metrics").text
    assert 'entramado_request_seconds_count{operation="read_job",status="404"} 2.0' in text
    assert 'entramado_jobs{status="queued"} 0.0' in text


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Host": "rebound.example"}, 403),
        ({"Origin": "https://elsewhere.example"}, 403),
        ({"Origin": "null"}, 403),
        ({"Host": "[::1]:8000", "Origin": "http://[::1]:8000"}, 200),
    ],
)
def test_with_no_keys_only_this_machines_own_pages_are_answered(client, headers, status):
    assert client.get("/v1/me", headers=headers).status_code == status


def test_a_service_that_is_not_there_is_named(client):
    answer = client.get("/v1/codes")
    assert (answer.status_code, "ENTRAMADO_LOADS_URL" in answer.text) == (503, True)
