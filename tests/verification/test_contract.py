"""The API's example requests, with their right answers."""

import json
import re
from pathlib import Path

import pytest

from tests.support.figures import inner
from tests.verification.worked import is_numeric

EXAMPLES = [
    pytest.param(example, id=f"{file.stem}:{example['name']}")
    for file in sorted(Path(__file__).parent.glob("contract/*.json"))
    for example in json.loads(file.read_text(encoding="utf-8"))
]


def walk(answer, path):
    for key, index, wanted in re.findall(r"([^.\[\]]+)|\[(\d+)\]|\[id=([^\]]+)\]", path):
        answer = (
            next(i for i in answer if i["id"] == wanted) if wanted else answer[key or int(index)]
        )
    return answer


@pytest.mark.parametrize("example", EXAMPLES)
def test_example(api, request, example):
    if "upload" in example:
        file = request.getfixturevalue("samples") / example["upload"].removeprefix("samples/")
        form = {
            k: v if isinstance(v, str) else json.dumps(v)
            for k, v in example.get("form", {}).items()
        }
        response = api.client.post(
            example["path"], data=form, files={"file": (file.name, file.read_bytes())}
        )
    else:
        response = api.client.post(example["path"], json=example["json"])
    assert response.status_code == example.get("status", 200), response.text[:2000]
    for path, wanted in example["expect"].items():
        obtained = walk(response.json(), path)
        if isinstance(wanted, dict) and "between" in wanted:
            assert wanted["between"][0] <= obtained <= wanted["between"][1], path
        elif isinstance(wanted, dict):
            assert wanted["contains"].lower() in json.dumps(obtained, ensure_ascii=False).lower(), (
                path
            )
        elif isinstance(wanted, float) or (is_numeric(wanted) and " " in str(wanted)):
            tolerance = example.get("rel_tol", 0.005)
            assert inner(obtained) == pytest.approx(inner(wanted), rel=tolerance, abs=1e-9), path
        else:
            assert obtained == wanted, path
