"""Calls every operation of the OpenAPI document with its own example, knowing nothing else."""

import json
import re
from dataclasses import dataclass, replace

from entramado.service.registry import registered
from tests.support.servers import finished

SERVICES = sorted(registered())
_ORDER = ("post", "get", "put", "patch", "delete")
# Paths whose id is of another collection.
_BORROWED = {
    "/v1/projects/{id}/runs/{run}/compare": "/v1/projects/{id}/runs",
    "/v1/projects/report/series": "/v1/lab/series",
}
_LAST_SLOT = re.compile(r"(.*)/\{(\w+)\}")


@dataclass
class Step:
    method: str
    template: str
    operation: dict
    example: dict | None
    path: str = ""
    is_private: bool = False  # Its path names something that the walk itself made.
    response: object = None

    @property
    def name(self):
        return self.operation["operationId"]

    @property
    def request(self):
        """The example, as arguments for httpx."""
        query = {
            one["name"]: _example_of(one)
            for one in self.operation["parameters"]
            if one["in"] == "query" and one.get("required")
        }
        if self.example is None:
            return {"params": query}
        is_form = "multipart/form-data" in self.operation["requestBody"]["content"]
        return {"params": query, **(_form(self.example) if is_form else {"json": self.example})}

    def send(self, client, **more):
        return client.request(self.method, self.path, **self.request, **more)


class Walk:
    """An id in a path is that of what a POST to its collection made; or else that of the
    collection's first item; or else the parameter's example."""

    def __init__(self, client, headers=None):
        self.document = client.get("/openapi.json").json()
        self.steps = sorted(
            (
                Step(method, template, operation, _body_of(operation))
                for template, methods in self.document["paths"].items()
                for method, operation in methods.items()
            ),
            key=lambda step: (
                step.method == "delete",
                step.template.count("/"),
                _ORDER.index(step.method),
            ),
        )
        self.made, self._listed = {}, {}
        self._begin_a_job(client, headers or {})
        for step in self.steps:
            step.path = self._fill(step.template, step)
            sent = self._on_a_spare(step, client, headers) if step.method == "delete" else step
            step.response = sent.send(client, headers=headers)
            self._learn(step)

    def failures(self):
        failed = (step for step in self.steps if not step.response.is_success)
        return {step.name: (step.path, step.response.text[:300]) for step in failed}

    def _begin_a_job(self, client, headers):
        step = next(step for step in self.steps if step.template == "/v1/checks/members")
        step.path = step.template
        job = step.send(client, headers=headers | {"Prefer": "respond-async"}).json()
        self.made["/v1/jobs"] = finished(client, job["id"], headers=headers)

    def _on_a_spare(self, step, client, headers):
        """Delete another like it, so that all that the walk made is still there afterwards."""
        collection = step.template.rpartition("/")[0]
        maker = next(s for s in self.steps if (s.method, s.template) == ("post", collection))
        return replace(
            step, path=f"{maker.path}/{maker.send(client, headers=headers).json()['id']}"
        )

    def _learn(self, step):
        if step.response.is_success and "json" in step.response.headers.get("content-type", ""):
            answer = step.response.json()
            if step.response.status_code == 201:
                self.made[step.template] = answer
            elif step.method == "get" and isinstance(answer, dict) and answer.get("items"):
                self._listed[step.template] = answer["items"][0]

    def _fill(self, template, step):
        if not (slot := _LAST_SLOT.match(template)):
            return template
        collection, name = slot.groups()
        source = _BORROWED.get(collection, collection)
        parameter = next(one for one in step.operation["parameters"] if one["name"] == name)
        item = self.made.get(source, {})
        step.is_private |= bool(item)
        value = item.get(name) or item.get("id") or _example_of(parameter)
        value = self._listed.get(source, {}).get("id", value) if not item else value
        return f"{self._fill(collection, step)}/{value}{template[slot.end() :]}"


def _body_of(operation):
    for content in operation.get("requestBody", {}).get("content", {}).values():
        return content.get("example")
    return None


def _example_of(parameter):
    schema = parameter["schema"]
    return next(iter(schema.get("examples") or schema.get("enum") or [None]))


def _form(example):
    files = [
        (name, ("example", text.encode()))
        for name, value in example.items()
        if name == "file"
        for text in ([value] if isinstance(value, str) else value)
    ]
    fields = {
        name: value if isinstance(value, str) else json.dumps(value)
        for name, value in example.items()
        if name != "file"
    }
    return {"files": files, "data": fields}
